//! Relations over Q: learn their terms on one prime, replay on others, lift and verify.

use super::family::{Family, Member};
use super::relation::{self, Attempt, Failure, Monomial, Relation};
use super::{parameters, verify};
use crate::base::{Context, Error, Result, Rng};
use crate::geometry::Certainty;
use crate::modular::{Field, Image, Lifted, Primes, Target, resume};
use crate::poly::{Poly, PolyBuilder, Var};

/// So many surveys that are unlucky or refuted point to a bug.
const SURVEYS: usize = 100;

/// What the first prime showed: some relations, and how to find them again.
pub trait Plan: Sync {
    fn relations(&self) -> &[Relation];

    /// The relations' coefficients for another prime or other parameters, the last being 1.
    fn replay(&self, at: &Member, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u64>>;
}

/// Verified relations, with the plan that led to them.
pub struct Found<P> {
    /// Primitive, also in the generic parameters.
    pub polys: Vec<Poly>,
    pub plan: P,
    pub check: verify::Check,
}

/// What the residues of an image stand for.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    /// So many terms, and for each coefficient of the plan its monomials in the parameters. These
    /// are left out if there are no parameters.
    Terms(usize, Vec<Vec<Monomial>>),
    /// It outranks every other shape, so that the lifting ends.
    Refuted,
}

/// Finds polynomials that vanish on the graph of the family. `names` are those of the coordinates
/// and then of the variables, as far as the relations use them.
pub fn find<P: Plan>(
    task: &str,
    family: &Family,
    names: &[Var],
    certainty: Certainty,
    ctx: &Context,
    survey: impl Fn(&Member, &mut Rng) -> Attempt<P>,
) -> Result<Found<P>> {
    let mut rng = ctx.rng(&(family.p, names));
    let mut primes = Primes::new(&mut rng, ctx);
    for _ in 0..SURVEYS {
        let field = primes.draw()?;
        let first = family.at_random(field, &mut rng).and_then(|at| survey(&at, &mut rng));
        let Some(plan) = Failure::settle(first)? else { continue };
        let image = |field, rng: &mut Rng| match image(family, &plan, field, rng, ctx) {
            Ok(image) => Ok(Some(image)),
            Err(Failure::Unlucky) => Ok(None),
            Err(Failure::Refuted) => Ok(Some(Image { shape: Shape::Refuted, residues: vec![] })),
            Err(Failure::Error(error)) => Err(error),
        };
        let accept = |lifted| {
            let Some(polys) = assemble(lifted, plan.relations(), family, names, ctx)? else {
                return Ok(Some(None));
            };
            let check = verify::vanish(&polys, family, names, certainty, ctx)?;
            Ok(check.map(|check| Some((polys, check))))
        };
        let known = surveyed(plan.relations(), field).filter(|_| family.parameters.is_empty());
        let known = known.map(|image| (field, image));
        if let Some((polys, check)) =
            resume(task, Target::Fractions, known, &mut rng, ctx, image, accept)?
        {
            return Ok(Found { polys, plan, check });
        }
    }
    Err(Error::internal(format!("{task}: no two primes agreed")))
}

/// The image that the survey has found already.
fn surveyed(relations: &[Relation], field: Field) -> Option<Image<Shape>> {
    let monic = |r: &Relation| relation::monic(r.coefficients.clone(), field).ok();
    let residues = relations.iter().map(monic).collect::<Option<Vec<_>>>()?.concat();
    Some(Image { shape: Shape::Terms(residues.len(), Vec::new()), residues })
}

fn image(
    family: &Family,
    plan: &impl Plan,
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<Image<Shape>> {
    let ratios = |values: &[u64], rng: &mut Rng| plan.replay(&family.at(values, field)?, rng, ctx);
    if family.parameters.is_empty() {
        let residues = ratios(&[], rng)?;
        return Ok(Image { shape: Shape::Terms(residues.len(), Vec::new()), residues });
    }
    let entries = parameters::interpolate(family.parameters.len(), field, rng, ctx, ratios)?;
    let residues: Vec<u64> = entries.iter().flat_map(|e| &e.coefficients).copied().collect();
    let monomials = entries.into_iter().map(|entry| entry.monomials).collect();
    Ok(Image { shape: Shape::Terms(residues.len(), monomials), residues })
}

/// The lifted polynomials, unless the plan was refuted.
fn assemble(
    lifted: Lifted<Shape>,
    relations: &[Relation],
    family: &Family,
    names: &[Var],
    ctx: &Context,
) -> Result<Option<Vec<Poly>>> {
    let Shape::Terms(_, inner) = lifted.shape else { return Ok(None) };
    let (mut inner, mut numbers) = (inner.iter(), lifted.numerators.into_iter());
    let (constant, mut exponents) = (vec![Monomial::new()], Vec::new());
    let mut polys = Vec::new();
    for relation in relations {
        let mut builder = PolyBuilder::new(&[names, &family.parameters].concat());
        for outer in &relation.monomials {
            for (inner, c) in inner.next().unwrap_or(&constant).iter().zip(&mut numbers) {
                exponents.clear();
                exponents.extend(outer.iter().chain(inner));
                builder.push(&exponents, c);
            }
        }
        let poly = builder.finish().primitive();
        // Several relations share one denominator, of which each may need only a part.
        let is_primitive = relations.len() == 1 || family.parameters.is_empty();
        polys.push(if is_primitive { poly } else { poly.primitive_in(names, ctx)? });
    }
    Ok(polys.iter().all(|poly| !poly.is_zero()).then_some(polys))
}
