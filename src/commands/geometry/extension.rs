//! The note on a parametrization that is not over the field of its input.

use crate::eval::Call;
use crate::geometry::{Extension, Parametrization};
use crate::numbers;
use crate::poly::{RatFun, Var};

/// Names the roots that `found` has and `given` lacks, and says why they are there. Both are in
/// the user's parameters, and `found` parametrizes a curve or a surface as `q` does.
pub fn note_extension(
    call: &mut Call,
    why: Extension,
    q: &Parametrization,
    [given, found]: [&[RatFun]; 2],
) {
    let (known, kind) = (numbers::generators(given), q.kind());
    let mut new = numbers::generators(found);
    new.retain(|var| {
        (var.is_algebraic() || numbers::radicand(var).is_some()) && !known.contains(var)
    });
    let adjoined = match &new.iter().map(Var::name).collect::<Vec<_>>()[..] {
        [] => "a root".into(),
        [only] => (*only).into(),
        [first @ .., last] => format!("{} and {last}", first.join(", ")),
    };
    let field = match given.iter().flat_map(RatFun::vars).any(|var| !var.is_name())
        || !q.parameters().is_empty()
    {
        true => "the field of its coefficients",
        false => "the rational numbers",
    };
    let reason = match why {
        Extension::NoPoint => format!("the {kind} has no smooth point over {field}"),
        Extension::Unfactored => format!(
            "whether the {kind} has a parametrization over {field} depends on the factors of an integer, which birat did not find"
        ),
        Extension::NotFound => {
            format!("birat found no parametrization over {field}, though there may be one")
        }
        Extension::Minimal(model) => {
            format!("the {kind} is not rational over {field}, where {model}")
        }
    };
    call.note(&format!("This uses {adjoined}, since {reason}"));
}
