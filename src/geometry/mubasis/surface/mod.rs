//! The μ-basis of a surface.
//!
//! The moving planes that follow `P` are a free module of rank `n`, the number of components. If
//! `n - 1` of them are independent at every point, the last member of a basis solves a linear
//! system. A search modulo one prime looks for the lowest such planes, and only its best result is
//! lifted.

mod candidates;
mod minors;
mod plane;
mod search;
mod system;

use std::rc::Rc;

use self::plane::{Origin, Plane};
use self::search::{Effort, Flag, MAX_UNKNOWNS, Search};
use super::shrink::{shrink, size};
use super::vector::Vector;
use crate::base::{Context, Error, Result, Rng, limits};
use crate::geometry::{Parametrization, Step};
use crate::groebner::Sample;
use crate::modular::Primes;
use crate::poly::{Poly, RatFun};

/// The changes `t1 -> t1 + c t2` to try, with `c` up to this.
const SHEARS: u32 = 6;

/// Moving planes that should be a basis for the surface with the projective form `form`.
///
/// The search runs along the lines on which a variable is constant. If some of those are too
/// special, it runs along other parallel lines, and for longer. That makes the result dense.
pub fn basis(
    p: &Parametrization,
    form: &[Poly],
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Vec<Vec<Poly>>> {
    if let Some(best) = search(p, form, 1, rng, ctx)? {
        return lifted(&best, p, form, rng, ctx);
    }
    let [t1, t2] = [0, 1].map(|k| Poly::from(&p.vars()[k]));
    for c in 1..=SHEARS {
        let shift = t2.mul(&i64::from(c).into(), ctx)?;
        let (old, new) = ([&t1 + &shift], [&t1 - &shift]);
        let changed = |row: &[Poly], value: &[Poly]| -> Result<Vec<Poly>> {
            row.iter().map(|f| f.substitute(&p.vars()[..1], value, ctx)).collect()
        };
        let form = changed(form, &old)?;
        let Some(best) = search(p, &form, c, rng, ctx)? else { continue };
        ctx.record(|| {
            Step::new("No basis is found along the lines on which a variable is constant. So change the variables, and change them back in the end.")
                .with(format!("old {}", p.vars()[0]), &old[0])
                .with("P", &form[..])
        });
        return lifted(&best, p, &form, rng, ctx)?.iter().map(|row| changed(row, &new)).collect();
    }
    Err(Error::NotFound("the search for a mu-basis ended without one, though one exists".into()))
}

/// The best basis modulo one prime that so many `rounds` find. `p` only supplies the names.
fn search(
    p: &Parametrization,
    form: &[Poly],
    rounds: u32,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Flag>> {
    let parameters = p.parameters();
    let sample = Sample::random(Primes::new(rng, ctx).draw()?, &parameters, rng);
    let image = Vector::of(form, p.vars(), &sample);
    limits::check_bytes("the mu-basis", 256.0 * f64::from(image.degree()).powi(2))?;
    let mut search = Search::new(image, sample.field, rng.fork(), ctx)?;

    let evident =
        |row: Vec<Poly>| Plane::new(Vector::of(&row, p.vars(), &sample), Origin::Evident(row));
    let unit = form.iter().rposition(|f| !f.is_zero() && f.degree_in(p.vars()) == 0);
    let pivot = unit.unwrap_or(form.len() - 1);
    let others = (0..form.len()).filter(|&place| place != pivot);
    let planes = others.map(|place| Ok(evident(ratio(form, place, pivot, ctx)?)));
    search.pool = planes.collect::<Result<_>>()?;
    if search.pool.iter().any(|plane| plane.image.terms.is_empty()) {
        return Ok(None);
    }
    search.best = unit.map(|_| search.pool.clone());

    let mut vars = [0, 1];
    vars.sort_by_key(|&k| form.iter().map(|f| f.degree(&p.vars()[k])).max());
    for round in 0..rounds {
        search.add_lowest_planes(round)?;
        search.combine(Effort::Usual)?;
        for var in vars {
            search.add_planes_along(var, round)?;
        }
        search.combine(if rounds == 1 { Effort::Thorough } else { Effort::Usual })?;
        if search.best.is_some() {
            break;
        }
        if search.met_limit {
            return Err(Error::Limit(format!(
                "the mu-basis of this surface would pass the limit of {MAX_UNKNOWNS} unknown coefficients in a moving plane. MapDeg, InverseMap and Implicitize do not need one"
            )));
        }
    }
    smallest(search.finish()?, p, form, rng, ctx)
}

/// The basis that is shortest over Q, once its coefficients are made small.
fn smallest(
    mut bases: Vec<Flag>,
    p: &Parametrization,
    form: &[Poly],
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Flag>> {
    if bases.len() <= 1 {
        return Ok(bases.pop());
    }
    let mut sized = Vec::new();
    for basis in bases {
        let mut rows = lifted(&basis, p, form, rng, &ctx.silent())?;
        shrink(&mut rows, p.vars(), ctx)?;
        sized.push((rows.iter().map(|row| size(row)).sum::<u64>(), basis));
    }
    Ok(sized.into_iter().min_by_key(|(size, _)| *size).map(|(_, basis)| basis))
}

/// The plane that fixes the ratio of two coordinates.
fn ratio(form: &[Poly], place: usize, pivot: usize, ctx: &Context) -> Result<Vec<Poly>> {
    let ratio = RatFun::new(form[place].clone(), form[pivot].clone(), ctx)?;
    let mut row = vec![Poly::zero(); form.len()];
    (row[place], row[pivot]) = (ratio.integer_denominator(), -&ratio.integer_numerator());
    Ok(row)
}

/// The planes over Q, with a step for each.
fn lifted(
    planes: &[Rc<Plane>],
    p: &Parametrization,
    form: &[Poly],
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Vec<Vec<Poly>>> {
    let mut rows = Vec::new();
    for (plane, i) in planes.iter().zip(1..) {
        let row = plane.lifted(p, form, rng, ctx)?.to_vec();
        let degree = plane.degree();
        ctx.record(|| {
            let text = match &plane.origin {
                Origin::Evident(_) => "The ratio of two coordinates, with its denominator cleared, is a moving plane.".to_owned(),
                Origin::Solution(Some(jet)) => format!(
                    "Give L unknown coefficients, with degree {degree} in all and at most {} in {}. Then L . P = 0 is a linear system. Take a solution{}.",
                    jet.cap.degree,
                    p.vars()[jet.cap.var],
                    if i > 1 { " that is independent of the planes so far at every point" } else { "" },
                ),
                Origin::Solution(None) => format!(
                    "Give L unknown coefficients, with degree {degree}. Then L . P = 0 is a linear system. Take a solution{}.",
                    if i > 1 && i < planes.len() { " that is independent of the planes so far at every point" } else { "" },
                ),
                Origin::Quotient(_) if i == planes.len() => format!(
                    "The outer product of the planes so far with one more, L, is linear in L. That it be a constant times P is a linear system, which has a solution of degree {degree}."
                ),
                Origin::Quotient(_) => format!(
                    "A further solution of L . P = 0 depends on the planes so far along a curve. Subtracting multiples of them and dividing by the curve's equation leaves a plane of degree {degree}."
                ),
            };
            Step::new(text).with(format!("L_{i}"), &row[..])
        });
        rows.push(row);
    }
    Ok(rows)
}
