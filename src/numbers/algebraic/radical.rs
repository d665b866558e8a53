//! Radicals of numbers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};

use super::{cyclotomic, imaginary_unit, minimal_over, root_of};
use crate::base::{Context, Result, limits};
use crate::numbers::enclosure::Enclosures;
use crate::numbers::power::integer_power;
use crate::numbers::{add, elementary, mul, pi};
use crate::poly::{Definition, Elementary, Poly, RatFun, Tower};

/// Powers of the primes below this are taken out of a radicand. What that misses only shows in how
/// a number is written.
const TRIAL_DIVISORS: u32 = 1 << 12;

/// A power of a positive integer.
struct Power {
    base: BigInt,
    exponent: BigRational,
}

/// A power of a positive fraction, as a fraction times a power of one radical of an integer.
///
/// The radicand is no power of anything whose exponent divides the index. So its binomial is
/// irreducible, by Capelli's theorem.
pub fn power_of_fraction(
    base: &BigRational,
    exponent: &BigRational,
    ctx: &Context,
) -> Result<RatFun> {
    let mut powers = coprime_powers(base.numer(), exponent, ctx)?;
    powers.extend(coprime_powers(base.denom(), &-exponent, ctx)?);
    let (mut whole, mut step) = (RatFun::from(1), BigRational::zero());
    for Power { base, exponent } in &mut powers {
        let floor = exponent.floor();
        whole = whole.mul(&integer_power(&base.clone().into(), floor.numer(), ctx)?, ctx)?;
        *exponent -= floor;
        step = crate::base::integer::fraction_gcd(&step, exponent);
    }
    if step.is_zero() {
        return Ok(whole);
    }
    limits::check_field_degree(step.denom().to_f64().unwrap_or(f64::INFINITY))?;
    let small = |n: &BigInt| n.to_u32().unwrap_or(0);
    let share = |power: &Power| Pow::pow(&power.base, small((&power.exponent / &step).numer()));
    let (radicand, index) =
        (Poly::from(powers.iter().map(share).product::<BigInt>()), small(step.denom()));
    let definition = Definition::Radical { radicand: radicand.clone().into(), index };
    let root = root_of(&binomial(&radicand, index), definition)?;
    whole.mul(&root.pow(small(step.numer()), ctx)?.into(), ctx)
}

/// `n^exponent` as powers of small primes, and of one number that is no power by a divisor of the
/// exponent's denominator.
fn coprime_powers(n: &BigInt, exponent: &BigRational, ctx: &Context) -> Result<Vec<Power>> {
    let (mut rest, mut powers) = (n.clone(), Vec::new());
    for divisor in (2..TRIAL_DIVISORS).map(BigInt::from) {
        let mut count = BigInt::zero();
        while rest.is_multiple_of(&divisor) {
            // Squaring the divisor takes a high power out in few steps.
            let (mut power, mut times) = (divisor.clone(), BigInt::one());
            while rest.is_multiple_of(&power) {
                ctx.check()?;
                (rest, count) = (rest / &power, count + &times);
                (power, times) = (&power * &power, times * 2);
            }
        }
        if !count.is_zero() {
            powers.push(Power { base: divisor, exponent: exponent * count });
        }
        if rest.is_one() {
            return Ok(powers);
        }
    }
    let mut exponent = exponent.clone();
    for k in 2..=rest.bits() as u32 / TRIAL_DIVISORS.ilog2() {
        while exponent.denom().is_multiple_of(&k.into()) {
            ctx.check()?;
            let root = rest.nth_root(k);
            if Pow::pow(&root, k) != rest {
                break;
            }
            (rest, exponent) = (root, exponent * BigInt::from(k));
        }
    }
    powers.push(Power { base: rest, exponent });
    Ok(powers)
}

fn binomial(radicand: &Poly, index: u32) -> Poly {
    &Poly::monomial(&[Definition::unknown()], &[index]) - radicand
}

/// `(-1)^exponent`: in square roots where its cosine and sine have them, as Maple writes it.
pub fn power_of_minus_one(exponent: &BigRational, ctx: &Context) -> Result<RatFun> {
    let order = exponent.denom() * 2;
    if matches!(exponent.denom().to_u32(), Some(2 | 3 | 4 | 6)) {
        let part = |function| elementary(function, &pi().scaled(exponent), ctx);
        let imaginary = mul(&imaginary_unit(), &part(Elementary::Sin)?, ctx)?;
        return add(&part(Elementary::Cos)?, &imaginary, ctx);
    }
    let minimal = cyclotomic(&order, 1, ctx)?;
    let index = exponent.denom().to_u32().unwrap_or(1);
    let root = root_of(&minimal, Definition::Radical { radicand: (-1).into(), index })?;
    integer_power(&root.into(), &exponent.numer().mod_floor(&order), ctx)
}

/// The principal root of an irrational number that is not negative. It is written in the field of
/// the number if it lies there.
pub fn radical(number: &Poly, index: u32, ctx: &Context) -> Result<RatFun> {
    // Powers come out of the content, as they do out of an integer.
    let exponent = BigRational::new(1.into(), index.into());
    let scale =
        power_of_fraction(&number.content().abs(), &exponent, ctx)?.numerator().content().clone();
    let number = &number.scaled(&Pow::pow(&scale, index).recip());
    let root = |bits| Enclosures::new(bits, ctx).poly(number)?.root(index, ctx);
    let minimal = minimal_over(&binomial(number, index), &Tower::of([number]), root, ctx)?;
    Ok(root_of(&minimal, Definition::Radical { radicand: number.clone().into(), index })?
        .scaled(&scale)
        .into())
}
