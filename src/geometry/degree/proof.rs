//! Proofs of a map degree. `docs/certainty.md` gives the arguments in full.

use crate::base::{Context, Error, Result, Rng};
use crate::geometry::reduction::{BiPoly, FiberAlgebra, ModularMap};
use crate::geometry::{Certainty, Parametrization, Step, fiber, reparametrize};
use crate::modular::{Field, Primes, UniPoly};
use crate::poly::{Poly, RatFun, Var};

/// Fibres tried for an upper bound of 1, before a slower proof is sought.
const ATTEMPTS: usize = 12;

/// The map degree, proved. `likely` only picks the proof to try first.
pub fn proved_degree(p: &Parametrization, likely: u64, ctx: &Context) -> Result<u64> {
    let moving: Vec<RatFun> = p.moving_components().cloned().collect();
    if !p.is_curve() && moving.len() == 2 {
        return degree_of_plane_map(&moving, p.vars(), ctx);
    }
    if likely == 1 && is_proved_proper(p, ctx)? {
        return Ok(1);
    }
    let found = reparametrize::for_proof(p, likely, &ctx.silent())?;
    let inner = if p.is_curve() {
        let r = &found.r[0];
        r.degree_in(p.vars()).into()
    } else {
        degree_of_plane_map(&found.r, p.vars(), &ctx.silent())?
    };
    ctx.record(|| {
        Step::new(format!("For a proof, P is written as Q(R), and that is verified exactly. R has map degree {inner}, and map degrees multiply."))
            .with("R", found.inner())
            .with("Q", found.q.components())
    });
    if is_proved_proper(&found.q, ctx)? {
        return Ok(inner);
    }
    Ok(inner * fiber::degree_by_resultants(&found.q, Certainty::Deterministic, ctx)?)
}

/// The degree of a dominant map `(f, g)` of the plane, exactly.
///
/// The roots of `Res(f - x, g - y)` that move with `x` and `y` are the first coordinates of the
/// fibre. The resultant is not expanded if one fibre modulo a prime already has as many points as
/// Bézout's theorem allows.
fn degree_of_plane_map(pair: &[RatFun], vars: &[Var], ctx: &Context) -> Result<u64> {
    let map = Parametrization::unchecked(pair.to_vec(), vars.to_vec());
    let degrees = |vars: &[Var]| [0, 1].map(|i| u64::from(pair[i].degree_in(vars)));
    let [total, first, second] = [vars, &vars[..1], &vars[1..]].map(degrees);
    let bezout = (total[0] * total[1]).min(first[0] * second[1] + first[1] * second[0]);
    let mut rng = ctx.rng(&map);
    let field = Primes::new(&mut rng, ctx).draw()?;
    let degree = if simple_fiber(&map, field, &mut rng, ctx)?
        .is_some_and(|fiber| fiber.algebra.dimension() as u64 == bezout)
    {
        bezout
    } else {
        let (names, order) =
            (map.names(), if first.iter().max() < second.iter().max() { [1, 0] } else { [0, 1] });
        let image = ["x", "y"].map(|name| Var::fresh(name, &names));
        let level = |i: usize| {
            Ok(&pair[i].numerator().primitive()
                - &pair[i].denominator().mul(&Poly::from(&image[i]), ctx)?)
        };
        let resultant = crate::poly::resultant(&level(0)?, &level(1)?, &vars[order[1]], ctx)?;
        let kept = &vars[order[0]];
        (resultant.degree(kept) - resultant.content_in(&image, ctx)?.degree(kept)).into()
    };
    ctx.record(|| {
        Step::new(format!(
            "Eliminating one variable exactly shows that this map of the plane has degree {degree}."
        ))
        .with("(f, g)", pair)
    });
    Ok(degree)
}

/// Whether a proof was found that `p` is proper.
fn is_proved_proper(p: &Parametrization, ctx: &Context) -> Result<bool> {
    let mut rng = ctx.rng(p);
    let mut primes = Primes::new(&mut rng, ctx);
    if p.is_curve() {
        for _ in 0..ATTEMPTS {
            if has_single_preimage(p, primes.draw()?, &mut rng, ctx)? {
                ctx.record(|| Step::new("One point has a single preimage, counted with multiplicity and with infinity. No fibre is smaller than the generic one, so the map degree is 1."));
                return Ok(true);
            }
        }
        return Ok(false);
    }
    let mut components: Vec<RatFun> = p.moving_components().cloned().collect();
    components.sort_by_key(|f| f.degree_in(p.vars()));
    let sorted = Parametrization::unchecked(components.clone(), p.vars().to_vec());
    let [i, j] = sorted
        .independent_pair(ctx)?
        .ok_or_else(|| Error::internal("a surface has no independent components"))?;
    components.swap(0, i);
    components.swap(1, j);
    let full = degree_of_plane_map(&components[..2], p.vars(), ctx)?;
    let sorted = Parametrization::unchecked(components, p.vars().to_vec());
    for _ in 0..ATTEMPTS {
        let Some(fiber) = simple_fiber(&sorted, primes.draw()?, &mut rng, ctx)? else { continue };
        if fiber.algebra.dimension() as u64 == full && fiber.equal_images == 1 {
            ctx.record(|| Step::new("One fibre of that map has all its points, and the other components tell them apart. So the map degree is 1."));
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether a random point of a curve modulo a prime has one preimage. Some equation must keep its
/// degree, so that no point of the generic fibre has gone to infinity.
fn has_single_preimage(
    p: &Parametrization,
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<bool> {
    let map = ModularMap::new(p, field, rng)?;
    let Some(equations) = map.fiber_equations(map.random_point(rng)) else { return Ok(false) };
    let degree = |f: &RatFun| f.degree_in(p.vars()) as usize;
    let keeps_degree = p
        .moving_components()
        .zip(&equations)
        .any(|(f, equation)| equation.first_degree() == degree(f));
    let common = equations.iter().try_fold(UniPoly::zero(), |common, equation| {
        common.gcd(&equation.rows()[0], field, ctx)
    })?;
    Ok(keeps_degree && common.degree() == 1)
}

/// Distinct points modulo a prime where the first two components have the same values, and a
/// non-zero Jacobian, and no component has a pole.
struct SimpleFiber {
    algebra: FiberAlgebra,
    /// At how many of them all components have the values that they have at the chosen point.
    equal_images: usize,
}

/// Finds such points, and checks every claim about them.
fn simple_fiber(
    p: &Parametrization,
    field: Field,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<SimpleFiber>> {
    let map = ModularMap::new(p, field, rng)?.sheared(field.random(rng), ctx)?;
    let projection = ModularMap { field, fractions: map.fractions[..2].to_vec() };
    let h = map.random_point(rng);
    let (Some(fixed), Some(equations)) =
        (FiberAlgebra::fixed_part(&projection, rng, ctx)?, map.fiber_equations(h))
    else {
        return Ok(None);
    };
    let Some(algebra) = FiberAlgebra::new(&projection, h, &fixed, rng, ctx)? else {
        return Ok(None);
    };
    let on_fiber = |poly: &BiPoly| algebra.evaluate(poly, ctx);
    let jacobian = algebra.jacobian(&equations[0], &equations[1], ctx)?;
    let mut unit = algebra.mul(&jacobian, &algebra.modulus().derivative(field));
    for fraction in &map.fractions {
        unit = algebra.mul(&unit, &on_fiber(&fraction.denominator)?);
    }
    let values = equations.iter().map(on_fiber).collect::<Result<Vec<_>>>()?;
    if algebra.inverse(&unit, ctx)?.is_none() || !values[..2].iter().all(UniPoly::is_zero) {
        return Ok(None);
    }
    let equal = values
        .iter()
        .try_fold(algebra.modulus().clone(), |common, value| common.gcd(value, field, ctx))?;
    Ok(Some(SimpleFiber { equal_images: equal.degree(), algebra }))
}
