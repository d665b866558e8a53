//! Irrational points in a note: exactly, and as decimals.

use crate::base::{self, Context};
use crate::eval::{Result, Value};
use crate::geometry::listed;
use crate::numbers::{self, Roots};
use crate::poly::{Poly, RatFun, Var};
use crate::{render, solving};

/// Up to so many irrational points are worked out for a note. More would not be read.
pub const MAX_NAMED: usize = 16;
/// A longer coordinate is written as a root of its own polynomial, if that is shorter.
const SHORT: usize = 60;
const DIGITS: usize = 10;

/// The zeros of a lexicographic basis that has finitely many, with numbers as coefficients.
pub fn zeros(basis: &[Poly], vars: &[Var], ctx: &Context) -> base::Result<Vec<Vec<RatFun>>> {
    solving::zeros(basis, vars, &|f, var| roots(f, var, ctx), ctx)
}

pub fn roots(f: &Poly, var: &Var, ctx: &Context) -> base::Result<Vec<RatFun>> {
    match f.degree(var) {
        1 => Ok(vec![RatFun::root(f, var, ctx)?]),
        _ => Roots::of(f, var, ctx)?.all(ctx),
    }
}

/// The points that `find` gives, or none if their fields pass a limit.
pub fn within_limits(
    find: impl FnOnce() -> base::Result<Vec<Vec<RatFun>>>,
) -> Result<Vec<Vec<RatFun>>> {
    match find() {
        Err(base::Error::Limit(_)) => Ok(Vec::new()),
        found => Ok(found?),
    }
}

/// A point as a user types it. One coordinate needs no list.
pub fn written(coordinates: impl IntoIterator<Item = String>) -> String {
    match &Vec::from_iter(coordinates)[..] {
        [only] => only.clone(),
        all => listed(all),
    }
}

/// Some points, each followed by its decimals if it is irrational and has no name in it.
pub fn named(points: &[Vec<RatFun>], ctx: &Context) -> Result<String> {
    let exact =
        |x: &RatFun| Ok(render::linear_abridged(&Value::from(shortest(x, ctx)?).layout(), ctx)?);
    let decimal = |x: &RatFun| {
        Ok(if x.as_constant().is_some_and(|n| n.is_integer()) {
            x.into()
        } else {
            Value::float(x, DIGITS, ctx)?
        }
        .to_string())
    };
    let both = |point: &Vec<RatFun>| {
        let exact = written(point.iter().map(exact).collect::<Result<Vec<_>>>()?);
        if !point.iter().all(numbers::is_constant) || point.iter().all(RatFun::is_plain) {
            return Ok(exact);
        }
        let decimals = written(point.iter().map(decimal).collect::<Result<Vec<_>>>()?);
        Ok(if decimals == exact { exact } else { format!("{exact} (about {decimals})") })
    };
    Ok(points.iter().map(both).collect::<Result<Vec<_>>>()?.join(", "))
}

fn shortest(x: &RatFun, ctx: &Context) -> base::Result<RatFun> {
    let length = |x: &RatFun| x.to_string().len();
    let is_long = |number: &&Poly| number.term_count() > 1 && length(x) > SHORT;
    let Some(number) = x.as_poly().filter(|f| f.is_number()).filter(is_long) else {
        return Ok(x.clone());
    };
    let z = Var::new("z");
    let roots = Roots::of(&numbers::minimal_polynomial(number, &z, ctx)?, &z, ctx)?;
    let own = roots.nearest(x, ctx)?.map(|index| roots.written(index, ctx)).transpose()?;
    Ok(own.filter(|own| length(own) < length(x)).unwrap_or_else(|| x.clone()))
}
