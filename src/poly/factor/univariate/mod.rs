//! Factors in one variable: modulo a prime, lifted to its powers, and recombined by a lattice.

mod binomial;
mod distance;
mod knapsack;
mod padic;
mod traces;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use self::knapsack::Knapsack;
use self::padic::PadicLift;
use self::traces::Traces;
use crate::base::{Context, Result, Rng};
use crate::modular::{DegreeClass, Field, Primes, UniPoly, bits_for_two_transforms};
use crate::poly::images::with_room_for;
use crate::poly::support::Deflation;
use crate::poly::{Poly, size};

/// The highest degree that is factored modulo a prime, which takes quadratic time.
pub(super) const MAX_FACTORED_DEGREE: u32 = 100_000;
/// With more local factors than this, another prime is worth a try. Measured with AVX2 on `(x^840 -
/// 1) / (x - 1)`: 0.26 s, against 0.33 with 6 here and 6.7 with the first prime.
const MANY_FACTORS: usize = 24;

/// The factors of a primitive, square-free polynomial in one variable, which does not divide it.
pub(super) fn factors(poly: &Poly, ctx: &Context) -> Result<Vec<Poly>> {
    if let Some(factors) = binomial::factors(poly, ctx)? {
        return Ok(factors);
    }
    if let Some(deflation) = Deflation::common(&[poly], poly.vars()) {
        let parts = factors(&deflation.deflate(poly), ctx)?;
        if parts.len() > 1 {
            let each = parts.iter().map(|part| factors(&deflation.inflate(part), ctx));
            return Ok(each.collect::<Result<Vec<_>>>()?.concat());
        }
    }
    if poly.total_degree() == 1 {
        return Ok(vec![poly.clone()]);
    }
    size::check_dense_degree("factorization", poly.total_degree().into(), MAX_FACTORED_DEGREE)?;
    let ctx = &*with_room_for(f64::from(poly.total_degree()) * 16.0, ctx);
    let (dense, mut rng) = (poly.to_dense(), ctx.rng(poly));
    let Some((field, classes)) = choose_prime(&dense, poly.height(), &mut rng, ctx)? else {
        return Ok(vec![poly.clone()]);
    };
    let local = classes.iter().map(|class| class.factors(field, &mut rng, ctx));
    let local = local.collect::<Result<Vec<_>>>()?.concat();
    recombine(poly, PadicLift::new(&dense, &local, field), ctx)
}

/// A prime with few factors; `None` if their degrees show that there are none over Z.
fn choose_prime(
    dense: &[BigInt],
    height: u64,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<(Field, Vec<DegreeClass>)>> {
    let count = |classes: &[DegreeClass]| classes.iter().map(DegreeClass::count).sum::<usize>();
    // Transforms begin to pay near this length. At degree 600 with AVX2 the shorter primes saved a
    // third of the instructions.
    let bits = if dense.len() > 256 { bits_for_two_transforms(dense.len()) } else { u32::MAX };
    let (mut primes, mut tried) = (Primes::new(rng, ctx).at_most(bits), Vec::new());
    // A bit for each degree that a factor over Z may have.
    let mut possible = (BigUint::one() << dense.len()) - 1u32;
    loop {
        let field = primes.draw()?;
        let image = UniPoly::reduced(dense, field).monic(field);
        if image.degree() + 1 < dense.len()
            || image.gcd(&image.derivative(field), field, ctx)?.degree() > 0
        {
            continue;
        }
        let classes = image.degree_classes(field, ctx)?;
        possible &= DegreeClass::degrees_of_products(&classes);
        if possible.count_ones() == 2 {
            return Ok(None);
        }
        tried.push((field, classes));
        tried.sort_by_key(|(_, classes)| count(classes));
        // Long coefficients make the lifting dear, and many factors the lattice. One more prime for
        // 150 bits is an estimate, from the quadratic cost of long products.
        let wanted =
            1 + (height as usize / 150).min(6) + (count(&tried[0].1) / MANY_FACTORS).min(6);
        if tried.len() >= wanted {
            return Ok(tried.into_iter().next());
        }
    }
}

/// Van Hoeij's method. The lattice shows groups of local factors that no true factor separates, so
/// a group whose product divides the polynomial is irreducible.
fn recombine(poly: &Poly, mut lifting: PadicLift, ctx: &Context) -> Result<Vec<Poly>> {
    let mut knapsack = Knapsack::new(lifting.factors().len());
    let (mut found, mut rest) = (Vec::new(), poly.clone());
    let mut is_used = vec![false; lifting.factors().len()];
    // So many traces that tell nothing cost about as much as more precision does.
    let mut patience = 2 * poly.total_degree() as usize / is_used.len().isqrt();
    let mut bits = poly.height() + 12;
    loop {
        lifting.reach(bits, ctx)?;
        let (mut traces, mut idle) = (Traces::new(&lifting), 0);
        while idle < patience {
            if idle == 0
                && let Some(mut groups) = knapsack.groups()
            {
                groups.retain(|group| !is_used[group[0]]);
                groups.sort_by_key(|group| lifting.degree(group));
                let mut left = groups.len();
                for group in groups {
                    if left > 1
                        && let Some(candidate) = candidate(&rest, &lifting, &group, ctx)?
                        && let Some(quotient) = rest.checked_div(&candidate, ctx)?
                    {
                        group.iter().for_each(|&i| is_used[i] = true);
                        found.push(candidate);
                        (rest, left) = (quotient, left - 1);
                    }
                }
                if left == 1 {
                    found.push(rest);
                    return Ok(found);
                }
            }
            let Some(column) = traces.next(ctx)? else { break };
            idle = if knapsack.add(&column, ctx)? { 0 } else { idle + 1 };
        }
        (bits, patience) = (2 * lifting.modulus().bits() - 2, 2 * patience);
    }
}

/// The integer polynomial that the product of a group stands for, if it looks like a divisor.
fn candidate(
    multiple: &Poly,
    lifting: &PadicLift,
    group: &[usize],
    ctx: &Context,
) -> Result<Option<Poly>> {
    let [leading, .., constant] = multiple.integer_coefficients() else { return Ok(None) };
    let own = &lifting.product(leading, group, 1, ctx)?[0];
    if own.is_zero() || !(leading * constant % own).is_zero() {
        return Ok(None);
    }
    let product = lifting.product(leading, group, usize::MAX, ctx)?;
    let is_small = product.iter().all(|c| c.bits() + 3 < lifting.modulus().bits());
    Ok(is_small.then(|| Poly::from_dense(&multiple.vars()[0], product).primitive()))
}
