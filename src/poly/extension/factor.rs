//! Square-free parts and factors over a number field.

use std::collections::BTreeMap;
use std::slice;

use num_bigint::BigUint;

use super::Tower;
use crate::base::{Context, Error, Result, limits};
use crate::modular::{DegreeClass, generically};
use crate::poly::factor::Factor;
use crate::poly::{self, Cofactors, Factorization, Poly, Trials, Var, cofactors};

/// So many images are factored before a norm is. Each costs far less than the norm.
const IMAGES: usize = 8;

/// The irreducible factors over a field that holds the coefficients. They are normalized.
pub fn factor_over(f: &Poly, tower: &Tower, ctx: &Context) -> Result<Factorization> {
    if tower.is_rational() {
        return poly::factor(f, ctx);
    }
    let normal = f.normalized(ctx)?;
    let coarse = match normal.is_algebraic() {
        true => coprime_parts(&normal, ctx)?,
        false => poly::factor(&normal, ctx)?.factors,
    };
    let mut factors = Vec::new();
    for Factor { base, multiplicity } in coarse {
        let bases = irreducible(&base, tower, ctx)?;
        factors.extend(bases.into_iter().map(|base| Factor { base, multiplicity }));
    }
    factors.sort_by_cached_key(|factor| (factor.base.degree_in_unknowns(), factor.clone()));
    with_unit(f, factors, ctx)
}

/// The product of the irreducible factors of each multiplicity, by ascending multiplicity.
pub fn square_free(f: &Poly, ctx: &Context) -> Result<Factorization> {
    let mut products = BTreeMap::new();
    for Factor { base, multiplicity } in coprime_parts(&f.normalized(ctx)?, ctx)? {
        let product = products.entry(multiplicity).or_insert_with(Poly::one);
        *product = product.mul(&base, ctx)?.normalized(ctx)?;
    }
    let factors = products.into_iter().map(|(multiplicity, base)| Factor { base, multiplicity });
    with_unit(f, factors.collect(), ctx)
}

fn with_unit(f: &Poly, factors: Vec<Factor>, ctx: &Context) -> Result<Factorization> {
    let unit = factors.iter().try_fold(f.leading_number(), |unit, factor| {
        unit.exact_div(&factor.base.leading_number().pow(factor.multiplicity, ctx)?, ctx)
    })?;
    Ok(Factorization { unit, factors })
}

/// Coprime square-free factors, by Yun's algorithm in one variable after another. Every factor of
/// a part has the part's first variable.
fn coprime_parts(f: &Poly, ctx: &Context) -> Result<Vec<Factor>> {
    let Some(var) = f.unknowns().first() else { return Ok(Vec::new()) };
    let content = f.content_in(slice::from_ref(var), ctx)?;
    let (mut parts, whole) = (coprime_parts(&content, ctx)?, f.exact_div(&content, ctx)?);
    let Cofactors { left: mut rest, right: mut slope, .. } =
        cofactors(&whole, &whole.derivative(var), ctx)?;
    for multiplicity in 1.. {
        if rest.is_number() {
            break;
        }
        let Cofactors { gcd: base, left, right } =
            cofactors(&rest, &(&slope - &rest.derivative(var)), ctx)?;
        (rest, slope) = (left, right);
        parts.extend((!base.is_number()).then_some(Factor { base, multiplicity }));
    }
    Ok(parts)
}

/// The factors of a square-free polynomial, all of which have its first variable.
///
/// This is Trager's algorithm (1976). After a shift of that variable by a number, the norm is
/// square-free, and each of its factors over Q is the norm of one factor, which a gcd recovers. It
/// costs a factorization over Q in `d` times the degree.
fn irreducible(f: &Poly, tower: &Tower, ctx: &Context) -> Result<Vec<Poly>> {
    let var = &f.vars()[..1];
    if is_seen_irreducible(f, &var[0], tower, ctx)? {
        return Ok(vec![f.normalized(ctx)?]);
    }
    if u64::from(f.degree_in_unknowns()) * tower.degree()? as u64 > limits::MAX_NORM_DEGREE {
        return Err(Error::Limit(format!(
            "to factor over a number field, the degree times that of the field would pass the limit of {}",
            limits::MAX_NORM_DEGREE
        )));
    }
    let generators: Vec<Poly> = tower.generators().iter().map(Poly::from).collect();
    let (x, mut rng) = (Poly::from(&var[0]), ctx.rng(f));
    for reach in i64::from(!f.is_algebraic()).. {
        let shift =
            Poly::combination(&generators, generators.iter().map(|_| rng.between(-reach, reach)));
        let moved = f.substitute(var, &[&x + &shift], ctx)?;
        let norms = poly::factor(&tower.norm(&moved, ctx)?, ctx)?.factors;
        if norms.iter().any(|norm| norm.multiplicity > 1) {
            continue;
        }
        let (mut rest, mut factors) = (moved, Vec::new());
        for norm in &norms[..norms.len() - 1] {
            let Cofactors { gcd, left, .. } = cofactors(&rest, &norm.base, ctx)?;
            factors.push(gcd);
            rest = left;
        }
        factors.push(rest);
        let back = |g: &Poly| g.substitute(var, &[&x - &shift], ctx)?.normalized(ctx);
        return factors.iter().map(back).collect();
    }
    Err(Error::internal("no shift makes a norm square-free"))
}

/// Whether images in one variable prove it irreducible: the degree of a factor is a sum of degrees
/// of factors in each of them.
fn is_seen_irreducible(f: &Poly, var: &Var, tower: &Tower, ctx: &Context) -> Result<bool> {
    let degree = f.degree(var) as usize;
    if degree == 1 || degree as u64 > limits::MAX_NORM_DEGREE {
        return Ok(degree == 1);
    }
    let names = [&f.vars()[1..], tower.generators()].concat();
    let mut trials = Trials::new(&names, f, ctx);
    let mut possible = (BigUint::from(2u32) << degree) - 1u32;
    for _ in 0..IMAGES {
        let classes = trials.until_lucky("factoring", |at, _| {
            let image = at.univariate(f, var)?.monic(at.field);
            generically(image.distinct_roots(at.field, ctx)?.degree() == degree)?;
            Ok(image.degree_classes(at.field, ctx)?)
        })?;
        possible &= DegreeClass::degrees_of_products(&classes);
        if possible.count_ones() == 2 {
            return Ok(true);
        }
    }
    Ok(false)
}
