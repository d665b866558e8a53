//! `Q` from `P` and `R`, by interpolation.

use super::{forms, net};
use crate::base::{Context, Result, Rng};
use crate::geometry::degree::majority;
use crate::geometry::{Parametrization, Reparametrization, projective};
use crate::modular::{Field, Image, Matrix, Primes, Target, kernels, lift};
use crate::poly::{Poly, RatFun};

/// Interpolation uses this many more points than it has unknowns.
const SPARE_POINTS: usize = 4;

/// The `Q` with `P = Q(r)`, which the caller verifies. `r` must generate a field that holds the components
/// of `p`, over which the rational functions have index `map_degree`. There are no parameters.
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
    let both = Parametrization::unchecked([p.components(), &r].concat(), p.vars().to_vec());
    let points = majority(&both, ctx, |field, rng| {
        let (sections, lines) =
            (net::reduce_all(&sections, p, field, rng)?, net::reduce_all(&lines, p, field, rng)?);
        net::moving_intersections(&sections, &lines, field, rng, ctx)
    })?;
    let degree = (points / map_degree) as usize;
    let image =
        |field: Field, rng: &mut Rng| interpolate(p, [&sections, &lines], degree, field, rng, ctx);
    lift("interpolating Q", Target::Fractions, &mut ctx.rng(&both), ctx, image, |lifted| {
        let mut form: Vec<Poly> = lifted
            .numerators
            .chunks(forms::count(degree))
            .map(|row| forms::to_poly(row, p.vars()))
            .collect();
        let w = form.pop().unwrap_or_else(Poly::one);
        let components = form
            .into_iter()
            .map(|numerator| RatFun::new(numerator, w.clone(), ctx))
            .collect::<Result<_>>()?;
        let found = Reparametrization {
            q: Parametrization::unchecked(components, p.vars().to_vec()),
            r: r.clone(),
        };
        Ok(agrees_at_a_point(&found, p, ctx)?.then_some(found))
    })
}

/// Whether `Q(R)` and `P` agree at a random point modulo a new prime.
fn agrees_at_a_point(
    found: &Reparametrization,
    p: &Parametrization,
    ctx: &Context,
) -> Result<bool> {
    let mut rng = ctx.rng(&found.q);
    let field = Primes::new(&mut rng, ctx).draw()?;
    let at = |functions: &[RatFun], point: &[u64]| -> Option<Vec<u64>> {
        let value = |part: &Poly| part.value_mod(p.vars(), point, field);
        functions
            .iter()
            .map(|f| field.div(value(f.numerator())?, value(f.denominator())?))
            .collect()
    };
    let t = [field.random(&mut rng), field.random(&mut rng)];
    let image = at(&found.r, &t).and_then(|inner| at(found.q.components(), &inner));
    Ok(image.is_some() && image == at(p.components(), &t))
}

/// The projective components of `Q` modulo a prime, the denominator monic.
fn interpolate(
    p: &Parametrization,
    maps: [&[Poly]; 2],
    degree: usize,
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Image<usize>>> {
    let (size, count) = (forms::count(degree), p.components().len());
    let specialization = crate::geometry::reduction::Specialization::random(p, field, rng);
    let reduce = |form: &[Poly]| {
        form.iter()
            .map(|poly| Ok(specialization.apply(poly)?.unwrap_or_default()))
            .collect::<Result<Vec<_>>>()
    };
    let [sections, lines] = [reduce(maps[0])?, reduce(maps[1])?];
    let weights: Vec<u64> = (0..count).map(|_| field.random(rng)).collect();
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
        let (Some(image), Some(inner)) = (image, inner) else { return Ok(None) };
        let monomials = forms::values([inner[0], inner[1]], degree, field);
        let (left, right) = conditions.row_mut(k).split_at_mut(size);
        left.copy_from_slice(&monomials);
        kernels::add_multiple(field, right, kernels::dot(field, &weights, &image), &monomials);
        images.push(image);
    }
    let mut system = Matrix::from_rows(
        size + count,
        conditions.rows().take(size + SPARE_POINTS).map(|row| &row[..size]),
    );
    let kernel = conditions.kernel(field, ctx)?;
    if kernel.height() != 1 {
        return Ok(None);
    }
    let denominator = &kernel.row(0)[size..];
    for (k, image) in images.iter().enumerate().take(system.height()) {
        let (monomials, values) = system.row_mut(k).split_at_mut(size);
        kernels::add_multiple(field, values, kernels::dot(field, monomials, denominator), image);
    }
    if !system.echelonize(field, ctx)?.into_iter().eq(0..size) {
        return Ok(None);
    }
    let numerators = (0..count).flat_map(|i| system.rows().map(move |row| row[size + i]));
    let shape = denominator.iter().rposition(|&c| c != 0).unwrap_or(0);
    Ok(Some(Image { shape, residues: numerators.chain(denominator.iter().copied()).collect() }))
}
