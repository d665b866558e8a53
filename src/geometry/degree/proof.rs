//! Proofs of a map degree. `docs/certainty.md` gives the arguments in full.

use crate::base::{Context, Result, Rng};
use crate::geometry::map::{FiberAlgebra, ModularMap, Parametrization, Step};
use crate::modular::{Attempt, BiPoly, UniPoly, generically};
use crate::poly::{Poly, RatFun, Specialization, Var, resultant};

/// Fibres tried for an upper bound, before a slower proof is sought.
pub(super) const FIBERS_TRIED: u32 = 12;

/// The degree of a dominant map `(f, g)` of the plane, exactly.
///
/// The roots of `Res(f - x, g - y)` that move with `x` and `y` are the first coordinates of the
/// fibre. The resultant is not expanded if one fibre modulo a prime already has as many points as
/// Bézout's theorem allows.
pub fn degree_of_plane_map(pair: &[RatFun], vars: &[Var], ctx: &Context) -> Result<u64> {
    let map = Parametrization::unchecked(pair.to_vec(), vars.to_vec());
    let degrees = |vars: &[Var]| [0, 1].map(|i| u64::from(pair[i].degree_in(vars)));
    let [total, first, second] = [vars, &vars[..1], &vars[1..]].map(degrees);
    let bezout = (total[0] * total[1]).min(first[0] * second[1] + first[1] * second[0]);
    let fiber = map.trials(ctx).within(1, |at, rng| simple_fiber(&map, at, rng, ctx))?;
    if fiber.is_some_and(|fiber| fiber.points as u64 == bezout) {
        ctx.record(|| {
            Step::new(format!(
                "One fibre modulo a prime has as many simple points as Bézout's theorem allows, so P has map degree {bezout}."
            ))
        });
        return Ok(bezout);
    }
    let map = map.with_lower_degree_last();
    let degree = exact_eliminant(&map, &image_names(&map), ctx)?.degree(&map.vars()[0]);
    ctx.record(|| {
        Step::new(format!(
            "Eliminating {} exactly from the equations of a generic fibre leaves degree {degree} in {}, so P has map degree {degree}.",
            map.vars()[1],
            map.vars()[0]
        ))
    });
    Ok(degree.into())
}

/// New names for the values of two components.
pub(super) fn image_names(p: &Parametrization) -> [Var; 2] {
    ["x", "y"].map(|name| Var::fresh(name, &p.names()))
}

/// `Res(f - x, g - y)` in the last variable, for the first two components, without its factors
/// that are free of `x` and `y`.
pub(super) fn exact_eliminant(
    p: &Parametrization,
    image: &[Var; 2],
    ctx: &Context,
) -> Result<Poly> {
    let level = |i: usize| p.components()[i].level(&image[i], ctx);
    resultant(&level(0)?, &level(1)?, &p.vars()[1], ctx)?.primitive_in(image, ctx)
}

/// Whether a proof was found that `p` is proper.
pub fn is_proved_proper(p: &Parametrization, ctx: &Context) -> Result<bool> {
    if p.is_curve() {
        let proof =
            p.trials(ctx).within(FIBERS_TRIED, |at, rng| single_preimage(p, at, rng, ctx))?;
        let text = "One point has a single preimage, counted with multiplicity and with infinity. No fibre is smaller than the generic one, so P has map degree 1.";
        return Ok(proof.inspect(|()| ctx.record(|| Step::new(text))).is_some());
    }
    let sorted = p.with_independent_first(ctx)?;
    let pair = &sorted.components()[..2];
    let full = degree_of_plane_map(pair, p.vars(), &ctx.silent())?;
    let separates = |at: &Specialization, rng: &mut Rng| {
        let fiber = simple_fiber(&sorted, at, rng, ctx)?;
        generically(fiber.points as u64 == full && fiber.equal_images == 1)
    };
    let step = || {
        let rest = match full {
            1 => "",
            _ => {
                " One fibre of M has all its points, and the other components tell one of them from the rest."
            }
        };
        let text = format!(
            "Two components of P form the map M of the plane, and an exact count shows that M has map degree {full}.{rest} So P has map degree 1."
        );
        Step::new(text).with("M", pair)
    };
    Ok(p.trials(ctx).within(FIBERS_TRIED, separates)?.inspect(|()| ctx.record(step)).is_some())
}

/// Unlucky unless a random point of a curve has one preimage. Some equation must keep its degree,
/// so that no point of the generic fibre has gone to infinity.
fn single_preimage(
    p: &Parametrization,
    at: &Specialization,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<()> {
    let map = ModularMap::new(p, at)?;
    let equations = map.fiber_equations(map.random_point(rng))?;
    let keeps_degree =
        |(f, g): (&RatFun, &BiPoly)| g.first_degree() == f.degree_in(p.vars()) as usize;
    generically(
        p.moving_components().zip(&equations).any(keeps_degree)
            && map.count_roots(&equations, ctx)? == 1,
    )
}

/// Distinct points modulo a prime where the first two components have the same values, and a
/// non-zero Jacobian, and no component has a pole.
struct SimpleFiber {
    points: usize,
    /// At how many of them all components have the values that they have at the chosen point.
    equal_images: usize,
}

/// Finds such points, and checks every claim about them.
fn simple_fiber(
    p: &Parametrization,
    at: &Specialization,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<SimpleFiber> {
    let field = at.field;
    let map = ModularMap::new(p, at)?.sheared(field.random(rng), ctx)?;
    let projection = ModularMap { field, fractions: map.fractions[..2].to_vec() };
    let (h, fixed) = (map.random_point(rng), FiberAlgebra::fixed_part(&projection, rng, ctx)?);
    let (equations, algebra) =
        (map.fiber_equations(h)?, FiberAlgebra::new(&projection, h, &fixed, rng, ctx)?);
    let on_fiber = |poly: &BiPoly| algebra.evaluate(poly, ctx);
    let jacobian = algebra.jacobian(&equations[0], &equations[1], ctx)?;
    let mut unit = algebra.mul(&jacobian, &algebra.modulus().derivative(field));
    for fraction in &map.fractions {
        unit = algebra.mul(&unit, &on_fiber(&fraction.denominator)?);
    }
    let values = equations.iter().map(on_fiber).collect::<Result<Vec<_>>>()?;
    algebra.inverse(&unit, ctx)?;
    generically(values[..2].iter().all(UniPoly::is_zero))?;
    let equal = UniPoly::gcd_all([algebra.modulus()].into_iter().chain(&values), field, ctx)?;
    Ok(SimpleFiber { points: algebra.dimension(), equal_images: equal.degree() })
}
