//! `Q` from `P` and `R`, by interpolation.

use super::forms;
use crate::base::{Context, Result, Rng};
use crate::geometry::map::{
    Parametrization, Reparametrization, affine, moving_intersections, projective, vote,
};
use crate::modular::{Attempt, BiPoly, Failure, Field, Image, Luck, Matrix, generically, kernels};
use crate::poly::{Poly, RatFun, Specialization, Tower, Trials};

/// Interpolation uses this many more points than it has unknowns.
const SPARE_POINTS: usize = 4;

/// The `Q` with `P = Q(r)`, which the caller verifies. `r` must generate a field that holds the
/// components of `p`, over which the rational functions have index `map_degree`. There are no
/// parameters.
///
/// The degree `e` of `Q` is an intersection number. Its denominator `w` is the only form of that
/// degree for which `w(r) f` is another one in `r`, where `f` is a random combination of the
/// components. The numerators follow by interpolation. Each prime costs about `e^6 / 3` operations.
pub fn recover(
    p: &Parametrization,
    r: Vec<RatFun>,
    map_degree: u64,
    ctx: &Context,
) -> Result<Reparametrization> {
    let (sections, lines) = (p.projective(ctx)?, projective(&r, ctx)?);
    let both = [&sections[..], &lines].concat();
    let reduced = |at: &Specialization| {
        Attempt::Ok([at.bivariates(&sections, p.vars())?, at.bivariates(&lines, p.vars())?])
    };
    // The caller's check makes up for any doubt.
    let points = vote(&both, p.vars(), &ctx.without_doubt(), &|at, rng| {
        let [sections, lines] = reduced(at)?;
        moving_intersections([&sections, &lines], at.field, rng, ctx)
    })?;
    let degree = (points / map_degree) as usize;
    let image =
        |at: &Specialization, rng: &mut Rng| interpolate(reduced(at)?, degree, at.field, rng, ctx);
    let (task, tower) = ("interpolating Q", Tower::of(&both));
    let found = tower.lift(task, None, &mut ctx.rng(&both[..]), ctx, &image, &mut |lifted| {
        let rows = lifted.numerators.chunks(lifted.numerators.len() / sections.len());
        let form: Vec<Poly> = rows.map(|row| forms::to_poly(row, p.vars(), &tower)).collect();
        let found = Reparametrization { q: p.with_components(affine(&form, ctx)?), r: r.clone() };
        generically(agrees_at_a_point(&found, p, &tower, ctx)?).map(|()| found)
    });
    found.or_bug(task)
}

/// Whether `Q(R)` and `P` agree at a random point modulo a new prime.
fn agrees_at_a_point(
    found: &Reparametrization,
    p: &Parametrization,
    tower: &Tower,
    ctx: &Context,
) -> Result<bool> {
    let values = |functions: &[RatFun], at: &Specialization| {
        functions.iter().map(|f| at.fraction(f)).collect::<Attempt<Vec<_>>>()
    };
    let mut trials = Trials::new(tower.generators(), &(p, (&found.q, &found.r[..])), ctx);
    trials.until_lucky("checking Q", |roots, rng| {
        let at = &roots.and_random(p.vars(), rng);
        let inner = roots.and(p.vars(), &values(&found.r, at)?);
        Ok(values(found.q.components(), &inner)? == values(p.components(), at)?)
    })
}

/// The projective components of `Q` modulo a prime, the denominator monic, from those of `P` and `R`.
fn interpolate(
    [sections, lines]: [Vec<BiPoly>; 2],
    degree: usize,
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<Image<usize>> {
    let (size, count) = (forms::count(degree), sections.len() - 1);
    let weights = field.random_vector(count, rng);
    let mut conditions = Matrix::zero(2 * size + SPARE_POINTS, 2 * size)?;
    let mut images = Vec::new();
    for k in 0..conditions.height() {
        ctx.check()?;
        let t = [field.random(rng), field.random(rng)];
        let [image, inner] = [&sections, &lines].map(|form| {
            let mut values: Vec<u64> = form.iter().map(|poly| poly.evaluate(t, field)).collect();
            let inverse = field.inv(values.pop()?)?;
            kernels::scale(field, &mut values, inverse);
            Some(values)
        });
        let (image, inner) = image.zip(inner).ok_or(Failure::Unlucky)?;
        let monomials = forms::values([inner[0], inner[1]], degree, field);
        let (left, right) = conditions.row_mut(k).split_at_mut(size);
        left.copy_from_slice(&monomials);
        kernels::add_multiple(field, right, kernels::dot(field, &weights, &image), &monomials);
        images.push(image);
    }
    let monomials = conditions.rows().take(size + SPARE_POINTS).map(|row| &row[..size]);
    let mut system = Matrix::from_rows(size + count, monomials);
    let kernel = conditions.kernel(field, ctx)?;
    generically(kernel.height() == 1)?;
    let denominator = &kernel.row(0)[size..];
    for (k, image) in images.iter().enumerate().take(system.height()) {
        let (monomials, values) = system.row_mut(k).split_at_mut(size);
        kernels::add_multiple(field, values, kernels::dot(field, monomials, denominator), image);
    }
    generically(system.echelonize(field, ctx)?.into_iter().eq(0..size))?;
    let numerators = (0..count).flat_map(|i| system.rows().map(move |row| row[size + i]));
    let shape = denominator.iter().rposition(|&c| c != 0).ok_or(Failure::Unlucky)?;
    Ok(Image { shape, residues: numerators.chain(denominator.iter().copied()).collect() })
}
