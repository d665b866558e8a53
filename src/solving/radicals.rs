//! The exact roots of a polynomial in one unknown.

use std::cmp::Ordering;
use std::slice;

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::descartes::isolate;
use super::numeric::Numeric;
use super::real_root::RealRoot;
use crate::base::ball::{Ball, refined};
use crate::base::{Context, Error, Result, limits};
use crate::numbers::{self, Enclosures, Parameters, Roots, vanishing};
use crate::poly::{Deflation, Factor, Poly, RatFun, Var, factor, square_free};

/// The irreducible factors that have the unknown. Angles and roots among the coefficients are made
/// independent for that, where they can be.
pub fn factors(f: &Poly, var: &Var, ctx: &Context) -> Result<Vec<Factor>> {
    let (mut functions, own) = (vec![f.clone().into()], slice::from_ref(var));
    let parameters = Parameters::change(&mut functions, own, ctx)?;
    let mut found = factor(functions[0].numerator(), ctx)?.factors;
    found.retain(|factor| factor.base.contains(var));
    if let [Factor { multiplicity: 1, .. }] = found[..] {
        return Ok(vec![Factor { base: f.primitive_in(own, ctx)?, multiplicity: 1 }]);
    }
    for Factor { base, .. } in &mut found {
        *base = parameters.restore_multiple(slice::from_ref(base), own, ctx)?.remove(0);
    }
    Ok(found)
}

/// The roots of a polynomial that is not zero, each as often as its multiplicity.
///
/// Those of a binomial and of a quadratic factor are radicals. The others are `RootOf`s, which take
/// no parameter.
pub fn roots(f: &Poly, var: &Var, ctx: &Context) -> Result<Vec<RatFun>> {
    let lowest = f.coefficients(var).into_keys().next().unwrap_or(0);
    limits::check_items(lowest.into())?;
    let rest = &f.exact_div(&Poly::monomial(slice::from_ref(var), &[lowest]), ctx)?;
    let mut found = vec![RatFun::from(0); lowest as usize];
    if rest.degree(var) == 1 {
        found.push(quotient(rest, var, ctx)?);
    } else if let Some(roots) = of_numeric_binomial(rest, var, ctx)? {
        found.extend(roots);
    } else {
        for Factor { base, multiplicity } in factors(rest, var, ctx)? {
            for root in of_irreducible(&base, var, ctx)? {
                found.extend(std::iter::repeat_n(root, multiplicity as usize));
            }
        }
    }
    Ok(found)
}

/// The same, each once.
pub fn distinct_roots(f: &Poly, var: &Var, ctx: &Context) -> Result<Vec<RatFun>> {
    let mut found = roots(f, var, ctx)?;
    found.dedup();
    Ok(found)
}

/// The root of one of some irreducible polynomials that lies in ever smaller discs.
pub fn root_within(
    factors: &[Poly],
    var: &Var,
    is_real: bool,
    disc: impl Fn(u64) -> Result<Ball>,
    ctx: &Context,
) -> Result<RatFun> {
    let value = |f: &Poly, bits| Enclosures::new(bits, ctx).with(var, disc(bits)?).poly(f);
    let own = vanishing(factors.to_vec(), 1, ctx, value)?.remove(0);
    if has_numbers(&own, var) && own.degree(var) > 1 && own.coefficients(var).len() > 2 {
        let is_real = own.is_plain() && own.degree(var) > 2 && is_real;
        return match is_real {
            true => real_root_within(&own, var, disc, ctx),
            false => Roots::of_irreducible(&own, var, ctx)?.within(disc, ctx),
        };
    }
    let gap = |x: &RatFun, bits| Ok(&Enclosures::new(bits, ctx).function(x)? - &disc(bits)?);
    Ok(vanishing(of_irreducible(&own, var, ctx)?, 1, ctx, gap)?.remove(0))
}

/// The same for a real root over Q, for which the complex ones are not needed.
fn real_root_within(
    f: &Poly,
    var: &Var,
    disc: impl Fn(u64) -> Result<Ball>,
    ctx: &Context,
) -> Result<RatFun> {
    let cells = isolate(&Numeric::new(f, var, &Parameters::default())?, ctx)?;
    let negative = cells.iter().filter(|root| root.ends()[0].mantissa.is_negative()).count();
    // The root is irrational, so it is at no end of a cell.
    let place = refined("which root is meant", 64, ctx, |bits| {
        let disc = disc(bits)?;
        let holds = |root: &RealRoot| {
            root.ends().map(|end| (&disc - &end.ball()).sign())
                == [Some(Ordering::Greater), Some(Ordering::Less)]
        };
        Ok(cells.iter().position(holds))
    })?;
    numbers::real_root(f, [negative, cells.len() - negative], place, disc, ctx)
}

/// Whether the coefficients are algebraic numbers.
fn has_numbers(f: &Poly, var: &Var) -> bool {
    f.unknowns() == slice::from_ref(var)
}

/// Minus the constant term over the leading coefficient.
fn quotient(f: &Poly, var: &Var, ctx: &Context) -> Result<RatFun> {
    numbers::div(&(-&f.coefficient(var, 0)).into(), &f.leading_coefficient(var).into(), ctx)
}

/// `None` for another polynomial, or if the radicals would pass the limit on their field.
fn of_numeric_binomial(f: &Poly, var: &Var, ctx: &Context) -> Result<Option<Vec<RatFun>>> {
    if !has_numbers(f, var) || f.coefficients(var).len() != 2 {
        return Ok(None);
    }
    match all_radicals(&quotient(f, var, ctx)?, f.degree(var), ctx) {
        Err(Error::Limit(_)) => Ok(None),
        found => found.map(Some),
    }
}

fn of_irreducible(f: &Poly, var: &Var, ctx: &Context) -> Result<Vec<RatFun>> {
    let degree = f.degree(var);
    if degree == 1 {
        return Ok(vec![quotient(f, var, ctx)?]);
    }
    if let Some(roots) = of_numeric_binomial(f, var, ctx)? {
        return Ok(roots);
    }
    if has_numbers(f, var) {
        return Roots::of_irreducible(f, var, ctx)?.all(ctx);
    }
    let mut found = Vec::new();
    if let Some(powers) = Deflation::common(&[f], slice::from_ref(var)) {
        for power in of_irreducible(&powers.deflate(f), var, ctx)? {
            found.extend(all_radicals(&power, powers.index() as u32, ctx)?);
        }
    } else if degree == 2 {
        let [c, b, a] = [0, 1, 2].map(|k| f.coefficient(var, k));
        let twice = |f: &Poly| f + f;
        let discriminant =
            numbers::tidy(Poly::cross([&b, &twice(&a)], [&twice(&c), &b], ctx)?.into(), ctx)?;
        for root in all_radicals(&discriminant, 2, ctx)? {
            let above = numbers::sub(&root, &b.clone().into(), ctx)?;
            found.push(numbers::div(&above, &twice(&a).into(), ctx)?);
        }
    } else {
        let other = Poly::parameters([f], slice::from_ref(var)).swap_remove(0);
        let remedy = if other.is_constant() { "fsolve gives decimals" } else { "Give it a value" };
        return Err(Error::input(format!(
            "cannot write the roots of an irreducible polynomial of degree {degree} in {var} whose coefficients have {other}, as a RootOf takes only algebraic numbers. {remedy}"
        )));
    }
    Ok(found)
}

/// The solutions of `x^index = power`: one radical times each root of unity. As all are wanted, a
/// power with that exponent may leave the radicand.
fn all_radicals(power: &RatFun, index: u32, ctx: &Context) -> Result<Vec<RatFun>> {
    let (mut outside, mut inside) = (RatFun::from(1), power.clone());
    for (part, is_above) in
        power.parts().into_iter().zip([true, false]).filter(|(part, _)| !part.is_number())
    {
        for Factor { base, multiplicity } in square_free(part, ctx)?.factors {
            let whole = RatFun::from(base.pow(multiplicity / index, ctx)?);
            let whole = if is_above { whole } else { whole.inverse(ctx)? };
            (inside, outside) =
                (inside.div(&whole.pow(index, ctx)?, ctx)?, outside.mul(&whole, ctx)?);
        }
    }
    if index == 2 {
        let below = RatFun::from(inside.denominator().clone());
        inside = numbers::mul(&inside.numerator().clone().into(), &below, ctx)?;
        outside = outside.div(&below, ctx)?;
    }
    let exponent = BigRational::new(One::one(), index.into());
    // An odd root of a negative number is best written as minus the real one.
    let is_negated = index % 2 == 1 && inside.as_constant().is_some_and(Signed::is_negative);
    let (outside, inside) = if is_negated { (-&outside, -&inside) } else { (outside, inside) };
    let first = numbers::mul(&outside, &numbers::power(&inside, &exponent, ctx)?, ctx)?;
    let turned = |k: u32| {
        let unit = numbers::power(
            &(-1).into(),
            &(&exponent * BigRational::from_integer((2 * k).into())),
            ctx,
        )?;
        numbers::mul(&first, &unit, ctx)
    };
    (0..index).map(turned).collect()
}
