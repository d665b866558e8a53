//! Zeros of a rational form over a number field, by way of Q and the quadratic subfields.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero as _};

use super::algebraic::{self, Outcome};
use super::form::{Form, primitive};
use super::rational::{Gram, Isotropy, Surd, isotropy, square_free};
use super::squares::Squares;
use super::{Extension, Zero, lines};
use crate::base::{Context, Result};
use crate::numbers;
use crate::poly::{Poly, RatFun, Tower};

/// Subfields that no generator shows are looked for up to this radicand.
const MAX_RADICAND: i64 = 200;

/// A zero of `form`, which is `gram`.
///
/// It is complete over Q, and for conics over quadratic fields. In odd degree there is a zero only
/// if there is a rational one, by Springer's theorem.
pub fn zero(form: &Form, gram: &Gram, tower: &Tower, ctx: &Context) -> Result<Zero> {
    let (model, mut extension) = match isotropy(gram, ctx)? {
        Isotropy::Zero(zero) => return Ok(Zero::in_field(zero)),
        Isotropy::Anisotropic(model) => (model, Extension::NoPoint),
        Isotropy::Unfactored(model) => (model, Extension::Unfactored),
    };
    let shortest = Surd::shortest(gram, &model, ctx)?;
    if tower.degree()? % 2 == 0 || shortest.radicand.is_one() {
        let field = Squares::new(tower, Vec::new(), ctx)?;
        if let Some(root) = field.root(&shortest.radicand.clone().into(), ctx)? {
            return with_root(&shortest, &root, ctx);
        }
        if let Some(zero) = lines::search(form, &field, ctx)? {
            return Ok(Zero::in_field(zero));
        }
        let mut is_obstructed = true;
        for radicand in radicands(tower, ctx)? {
            let Some(root) = field.root(&radicand.clone().into(), ctx)? else { continue };
            if let Some(surd) = Surd::with_radicand(gram, &model, &radicand, ctx)? {
                return with_root(&surd, &root, ctx);
            }
            is_obstructed &= !model.is_split_by(&radicand);
        }
        if tower.degree()? > 2 || !is_obstructed {
            extension = match algebraic::zero(form, &field, ctx)? {
                Outcome::Zero(zero) => return Ok(Zero::in_field(zero)),
                Outcome::Anisotropic => Extension::NoPoint,
                Outcome::Unknown if model.is_complete() => Extension::NotFound,
                Outcome::Unknown => Extension::Unfactored,
            };
        }
    }
    let radicand = RatFun::from(Poly::from(shortest.radicand));
    let root = numbers::power(&radicand, &BigRational::new(1.into(), 2.into()), ctx)?;
    let coordinate = |(a, b): (BigInt, BigInt)| {
        numbers::add(&Poly::from(a).into(), &root.scaled(&b.into()), ctx)
    };
    let parts = shortest.rational.into_iter().zip(shortest.irrational);
    Ok(Zero {
        coordinates: parts.map(coordinate).collect::<Result<_>>()?,
        extension: Some(extension),
    })
}

fn with_root(surd: &Surd, root: &Poly, ctx: &Context) -> Result<Zero> {
    let parts = surd.rational.iter().zip(&surd.irrational);
    let coordinates = parts.map(|(a, b)| &Poly::from(a.clone()) + &root.scaled(&b.clone().into()));
    Ok(Zero::in_field(primitive(&coordinates.collect::<Vec<_>>(), ctx)?))
}

/// Integers whose roots may lie in a field: the products of those that its generators show, and the
/// small ones. The radicand of a quadratic field is among them.
fn radicands(tower: &Tower, ctx: &Context) -> Result<Vec<BigInt>> {
    let mut radicands = vec![BigInt::one()];
    for relation in tower.generators().iter().filter_map(|var| var.relation()) {
        let shown = match &relation.tail[..] {
            [c, b] => &b.pow(2, ctx)? + &c.scaled(&BigInt::from(4).into()),
            [c, rest @ ..] if rest.len() % 2 == 1 && rest.iter().all(Poly::is_zero) => c.clone(),
            _ => continue,
        };
        let Some(shown) = shown.as_constant().filter(|c| !c.is_zero()) else { continue };
        for other in radicands.clone() {
            radicands.push(square_free(&(other * shown.numer() * shown.denom()), ctx)?);
        }
    }
    if tower.degree()? > 2 {
        for n in (-MAX_RADICAND..=MAX_RADICAND).filter(|&n| n != 0) {
            radicands.push(square_free(&n.into(), ctx)?);
        }
    }
    radicands.sort_by_key(|n| (n.magnitude().clone(), n.clone()));
    radicands.dedup();
    radicands.retain(|n| !n.is_one());
    Ok(radicands)
}
