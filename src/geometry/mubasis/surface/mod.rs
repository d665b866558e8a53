//! The μ-basis of a surface.
//!
//! The moving planes that follow `P` are a free module of rank `n`, the number of components. A
//! basis exists, but the `n` planes of lowest degree are rarely one: they generate the module only
//! if their minors have no common zero beyond those of `P`.
//!
//! So a basis is built one plane at a time, as a [`PartialBasis`]: planes that are independent at
//! *every* point of the affine plane. Any such list of `n - 1` extends to a basis, and the last
//! member then solves a linear system. The work is in finding the first `n - 1` with low degrees:
//!
//! - [`candidates`] fills a pool with the lowest solutions of `L . P = 0` of several shapes;
//! - [`mod@search`] tries subsets of the pool by ascending sums of degrees, within an allowance;
//! - [`minors`] decides whether planes are independent everywhere, and finds the next one.
//!
//! All of that runs modulo one prime. Each [`Plane`] remembers the linear system that singled it
//! out, so only the rows of the best basis are lifted, and the caller verifies them exactly.

mod candidates;
mod minors;
mod plane;
mod search;
mod system;

use std::rc::Rc;

use self::plane::{Origin, Plane, Surface};
use self::search::{BasisSearch, Effort, MAX_UNKNOWNS, PartialBasis};
use super::shrink::{shrink, size};
use super::vector::Vector;
use crate::base::{Context, Error, Result, limits};
use crate::geometry::letters::{about, name_of, record_stage};
use crate::geometry::map::{Parametrization, Step, affine};
use crate::modular::{Attempt, generically};
use crate::poly::{Poly, RatFun, Trials};

/// The changes `t1 -> t1 + c t2` to try, with `c` up to this.
const SHEARS: u32 = 6;

/// Moving planes that should be a basis for the surface with the projective form `form`.
///
/// The search runs along the lines on which a variable is constant. If some of those are too
/// special, it runs along other parallel lines, and for longer. That makes the result dense.
pub fn basis(p: &Parametrization, form: &[Poly], ctx: &Context) -> Result<Vec<Vec<Poly>>> {
    let trials = &mut p.trials(ctx);
    let surface = Surface { p, form };
    if let Some(best) = search(surface, 1, trials, ctx)? {
        return lifted(&best, surface, trials, ctx);
    }
    let [t1, t2] = [0, 1].map(|k| Poly::from(&p.vars()[k]));
    for c in 1..=SHEARS {
        let shift = t2.mul(&i64::from(c).into(), ctx)?;
        let (old, new) = ([&t1 + &shift], [&t1 - &shift]);
        let changed = |row: &[Poly], value: &[Poly]| -> Result<Vec<Poly>> {
            row.iter().map(|f| f.substitute(&p.vars()[..1], value, ctx)).collect()
        };
        let form = changed(form, &old)?;
        let surface = Surface { p, form: &form };
        let Some(best) = search(surface, c, trials, ctx)? else { continue };
        let sheared =
            if ctx.is_recording() { p.with_components(affine(&form, ctx)?) } else { p.clone() };
        record_stage(p, ctx, || {
            Step::new(format!("No basis is found along the lines on which a variable is constant. So put {} for {t1}, which turns P into Q.", old[0]))
                .with("Q", sheared.components())
        })?;
        let rows = about(&name_of(&sheared, ctx), ctx, || lifted(&best, surface, trials, ctx))?;
        ctx.record(|| Step::new(format!("With {} for {t1}, these planes follow P.", new[0])));
        return rows.iter().map(|row| changed(row, &new)).collect();
    }
    Err(Error::NotFound("the search for a mu-basis ended without one, though one exists".into()))
}

/// The best basis modulo one prime that so many `rounds` find.
fn search(
    surface @ Surface { p, form }: Surface,
    rounds: u32,
    trials: &mut Trials,
    ctx: &Context,
) -> Result<Option<PartialBasis>> {
    let unit = form.iter().rposition(|f| !f.is_zero() && f.degree_in(p.vars()) == 0);
    let pivot = unit.unwrap_or(form.len() - 1);
    let others = (0..form.len()).filter(|&place| place != pivot);
    let evident = others.map(|place| ratio(form, place, pivot, ctx)).collect::<Result<Vec<_>>>()?;
    let mut search = trials.until_lucky("mu-basis", |at, rng| {
        let image = Vector::of(form, p.vars(), at)?;
        limits::check_bytes("the mu-basis", 256.0 * f64::from(image.degree()).powi(2))?;
        let plane = |row: &Vec<Poly>| {
            let image = Vector::of(row, p.vars(), at)?;
            generically(image.term_count() > 0)
                .map(|()| Plane::new(image, Origin::Evident(row.clone())))
        };
        let pool = evident.iter().map(plane).collect::<Attempt<_>>()?;
        Ok(BasisSearch::new(image, pool, at.field, rng.fork(), ctx)?)
    })?;
    // Over a constant denominator, the evident planes are a basis already.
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
    let mut bases = search.finish()?;
    if bases.len() <= 1 {
        return Ok(bases.pop());
    }
    // Of several, take the one that is shortest over Q, once its coefficients are made small.
    let mut sized = Vec::new();
    for basis in bases {
        let mut rows = lifted(&basis, surface, trials, &ctx.silent())?;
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
    surface: Surface,
    trials: &mut Trials,
    ctx: &Context,
) -> Result<Vec<Vec<Poly>>> {
    let mut rows = Vec::new();
    for (plane, i) in planes.iter().zip(1..) {
        let row = plane.lifted(surface, trials, ctx)?.to_vec();
        let degree = plane.degree();
        ctx.record(|| {
            let text = match &plane.origin {
                Origin::Evident(_) => format!("The ratio of two coordinates of P, with its denominator cleared, is the moving plane L_{i}."),
                Origin::Solution(Some(jet)) => format!(
                    "Give L unknown coefficients, with degree {degree} in all and at most {} in {}. Then L . P = 0 is a linear system. Take a solution L_{i}{}.",
                    jet.cap.degree,
                    surface.p.vars()[jet.cap.var],
                    if i > 1 && i < planes.len() { " that is independent of the planes so far at every point" } else { "" },
                ),
                Origin::Solution(None) => format!(
                    "Give L unknown coefficients, with degree {degree}. Then L . P = 0 is a linear system. Take a solution L_{i}{}.",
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
