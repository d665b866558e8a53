//! `Q` from `R` and points of the surface, by interpolation.

use super::forms;
use crate::base::{Context, Result, Rng};
use crate::geometry::map::{
    Parametrization, Reparametrization, affine, moving_intersections, projective, vote,
};
use crate::modular::{Attempt, Evaluation, Failure, Field, Matrix, Sparse, generically, kernels};
use crate::poly::{Poly, RatFun, Specialization, Trials, Var};

/// Interpolation uses this many more points than it has unknowns.
const SPARE_POINTS: usize = 4;

/// A point of the graph of `Q`, modulo a prime.
pub struct GraphPoint {
    pub argument: [u64; 2],
    pub value: Vec<u64>,
}

/// The `Q` with `P = Q(r)`, which the caller verifies. `r` must generate a field that holds the
/// components of `p`, over which the rational functions have index `map_degree`. Both may have
/// generic parameters.
///
/// The degree of `Q` is an intersection number, and its graph has the points `(r(t), P(t))`.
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
    let image = |at: &Specialization, rng: &mut Rng| {
        let (forms, field) = (reduced(at)?, at.field);
        let point = |rng: &mut Rng| {
            let t = [field.random(rng), field.random(rng)];
            let [value, inner] = forms.each_ref().map(|form| {
                let mut values: Vec<u64> = form.iter().map(|f| f.evaluate(t, field)).collect();
                let inverse = field.inv(values.pop()?)?;
                kernels::scale(field, &mut values, inverse);
                Some(values)
            });
            let (value, inner) = value.zip(inner).ok_or(Failure::Unlucky)?;
            Ok(GraphPoint { argument: [inner[0], inner[1]], value })
        };
        interpolate(&point, degree, field, rng, ctx)?.ok_or(Failure::Unlucky)
    };
    let (mut trials, count) = (Trials::over(&both, p.vars(), ctx), p.components().len());
    Ok(Reparametrization { q: lifted(&mut trials, p.vars(), count, &image, ctx)?, r })
}

/// The map with `count` components that has these images of [`interpolate`].
pub fn lifted(
    trials: &mut Trials,
    vars: &[Var],
    count: usize,
    image: &Evaluation<Specialization, Sparse>,
    ctx: &Context,
) -> Result<Parametrization> {
    // No name that a user can type starts with a space.
    let tag = Var::new(" component");
    let all = [std::slice::from_ref(&tag), vars].concat();
    let tagged = trials.lift("interpolating Q", &all, &|at, rng| Ok(vec![image(at, rng)?]))?;
    let form: Vec<Poly> = (0..=count as u32).map(|k| tagged[0].coefficient(&tag, k)).collect();
    Ok(Parametrization::unchecked(affine(&form, ctx)?, vars.to_vec()))
}

/// The projective components of `Q` modulo a prime, from random points of its graph; `None` if its
/// degree is above `degree`, which must not be above it. The power of a first variable tells the
/// components apart, and the denominator has the highest.
///
/// The denominator `w` is the only form of that degree `e` for which `w f` is another one, where `f`
/// is a random combination of the components. The numerators follow by interpolation. It costs
/// about `e^6 / 3` operations.
pub fn interpolate(
    point: &dyn Fn(&mut Rng) -> Attempt<GraphPoint>,
    degree: usize,
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<Option<Sparse>> {
    let size = forms::count(degree);
    let mut conditions = Matrix::zero(2 * size + SPARE_POINTS, 2 * size)?;
    let (mut images, mut weights) = (Vec::new(), Vec::new());
    for k in 0..conditions.height() {
        ctx.check()?;
        let GraphPoint { argument, value } = point(rng)?;
        weights.resize_with(value.len(), || field.random(rng));
        let monomials = forms::values(argument, degree, field);
        let (left, right) = conditions.row_mut(k).split_at_mut(size);
        left.copy_from_slice(&monomials);
        kernels::add_multiple(field, right, kernels::dot(field, &weights, &value), &monomials);
        images.push(value);
    }
    let count = weights.len();
    let monomials = conditions.rows().take(size + SPARE_POINTS).map(|row| &row[..size]);
    let mut system = Matrix::from_rows(size + count, monomials);
    let kernel = conditions.kernel(field, ctx)?;
    if kernel.height() == 0 {
        return Ok(None);
    }
    generically(kernel.height() == 1)?;
    let denominator = &kernel.row(0)[size..];
    for (k, image) in images.iter().enumerate().take(system.height()) {
        let (monomials, values) = system.row_mut(k).split_at_mut(size);
        kernels::add_multiple(field, values, kernels::dot(field, monomials, denominator), image);
    }
    generically(system.echelonize(field, ctx)?.into_iter().eq(0..size))?;
    let monomials: Vec<[usize; 2]> = forms::monomials().take(size).collect();
    let terms =
        (0..=count).rev().flat_map(|i| (0..size).rev().map(move |k| [i, k])).map(|[i, k]| {
            let c = if i == count { denominator[k] } else { system.row(k)[size + i] };
            ([i, monomials[k][0], monomials[k][1]].map(|e| e as u32), c)
        });
    Ok(Some(Sparse::new(3, terms)))
}
