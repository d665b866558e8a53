//! Writing the functions of several multiples of an angle in those of one.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::Angle;
use crate::base::{Context, Error, Result, integer, limits};
use crate::numbers::arithmetic::Rewriting;
use crate::poly::{Elementary, Poly, RatFun, Var};

/// Functions of numbers are left apart if one angle is more than so many times the common one.
const NEAR: u32 = 8;

/// What becomes of functions of numbers, such as `cos(0.123)` and `cos(0.4567)`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Constants {
    Joined,
    /// They would be polynomials of a high degree. Discs can show that a value is not zero instead.
    LeftIfFar,
}

/// The generators of one family whose angles are multiples of one name or number.
#[derive(Default)]
struct Multiples<'a> {
    members: Vec<(&'a Var, Elementary, BigRational)>,
    unit: BigRational,
    has_exponential: bool,
}

impl Multiples<'_> {
    fn is_joined(&self) -> bool {
        let suits = |function: &Elementary| (*function == Elementary::Exp) == self.has_exponential;
        self.members.iter().all(|(_, function, turn)| *turn == self.unit && suits(function))
    }
}

fn grouped(vars: &[Var]) -> BTreeMap<Angle, Multiples<'_>> {
    let mut groups = BTreeMap::<Angle, Multiples>::new();
    for (var, (function, angle)) in vars.iter().filter_map(|var| Some((var, Angle::of(var)?))) {
        let turn = angle.argument.content().clone();
        let group =
            groups.entry(Angle { argument: angle.argument.primitive(), ..angle }).or_default();
        group.unit = integer::fraction_gcd(&group.unit, &turn);
        group.has_exponential |= function == Elementary::Exp;
        group.members.push((var, function, turn));
    }
    groups
}

/// Whether there is one angle for each name or number.
pub fn are_joined(vars: &[Var]) -> bool {
    grouped(vars).values().all(Multiples::is_joined)
}

/// What to put for the functions among `vars`, so that there is one angle for each name or number.
/// Hyperbolic functions become exponentials if there is one beside them.
pub fn common_multiples(vars: &[Var], constants: Constants, ctx: &Context) -> Result<Rewriting> {
    let mut rewriting = Rewriting::new();
    for (base, group) in grouped(vars).into_iter().filter(|(_, group)| !group.is_joined()) {
        let times =
            |turn: &BigRational| (turn / &group.unit).to_integer().to_u32().unwrap_or(u32::MAX);
        let highest = group.members.iter().map(|(_, _, turn)| times(turn)).max().unwrap_or(0);
        let is_number = base.argument.vars().iter().all(Var::is_constant);
        if constants == Constants::LeftIfFar && is_number && highest > NEAR {
            continue;
        }
        let angle = Angle { argument: base.argument.scaled(&group.unit), ..base };
        for (var, function, turn) in &group.members {
            let image = if group.has_exponential {
                exponential_form(*function, &angle.generator(Elementary::Exp), times(turn), ctx)?
            } else {
                let [cosine, sine] = angle.pair().each_ref().map(Poly::from);
                let square = &cosine.pow(2, ctx)? - &Poly::one();
                let [even, odd] =
                    quadratic_power(&cosine, &square, angle.checked(times(turn))?, ctx)?;
                let is_cosine = matches!(function, Elementary::Cos | Elementary::Cosh);
                if is_cosine { even } else { odd.mul(&sine, ctx)? }.into()
            };
            if image.as_var() != Some(var) {
                rewriting.insert((*var).clone(), image);
            }
        }
    }
    Ok(rewriting)
}

impl Angle {
    /// Refuses a multiple of the angle that is too high to be written out.
    pub(super) fn checked(&self, multiple: u32) -> Result<u32> {
        if multiple > limits::MAX_MULTIPLE {
            return Err(Error::Limit(format!(
                "an angle would pass the limit of {} times {}, in whose functions it has to be written",
                limits::MAX_MULTIPLE,
                self.argument
            )));
        }
        Ok(multiple)
    }
}

/// A hyperbolic function of a multiple of an angle, in the exponential of that angle.
pub fn exponential_form(
    function: Elementary,
    exp: &Var,
    times: u32,
    ctx: &Context,
) -> Result<RatFun> {
    let power = RatFun::from(exp).pow(times, ctx)?;
    let inverse = match function {
        Elementary::Cosh => power.inverse(ctx)?,
        Elementary::Sinh => -&power.inverse(ctx)?,
        _ => return Ok(power),
    };
    Ok(power.add(&inverse, ctx)?.scaled(&BigRational::new(1.into(), 2.into())))
}

/// `[A, B]` with `(a + r)^exponent = A + B r`, where `r^2` is `square`. By de Moivre's formula these
/// are Chebyshev's polynomials, if `a` is a cosine and `square` is `a^2 - 1`.
pub fn quadratic_power(a: &Poly, square: &Poly, exponent: u32, ctx: &Context) -> Result<[Poly; 2]> {
    if exponent.is_zero() {
        return Ok([Poly::one(), Poly::zero()]);
    }
    let [x, y] = quadratic_power(a, square, exponent / 2, ctx)?;
    let (even, odd) =
        (Poly::dot([[&x, &x], [&y.mul(&y, ctx)?, square]], ctx)?, (&x + &x).mul(&y, ctx)?);
    if exponent.is_multiple_of(2) {
        return Ok([even, odd]);
    }
    Ok([Poly::dot([[&even, a], [&odd, square]], ctx)?, &even + &odd.mul(a, ctx)?])
}
