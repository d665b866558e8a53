use super::*;
use crate::geometry::degree::likely_degree;
use crate::geometry::testing::{composite, random_map, surface};
use crate::modular::kernels;
use crate::poly::testing::ratfuns;

/// The forms that are a constant times `b` on separate fibres: the plain way.
fn multiples(
    fibers: &mut RandomFibers,
    degree: usize,
    b: impl Fn(&ModularMap, &TabulatedFiber, &UniPoly) -> UniPoly,
    curve: &Poly,
) -> Attempt<Matrix> {
    let (ctx, field, n) = (&Context::default(), fibers.at.field, fibers.map_degree);
    let (size, form) = (forms::count(degree), forms::residues(curve, &fibers.vars, &fibers.at)?);
    solve(size, n - 1, field, ctx, |k| {
        fibers.fiber(k, degree.max(curve.total_degree() as usize), ctx)?;
        let fiber = &fibers.fibers[k];
        let b =
            b(&fibers.sheared, fiber, &UniPoly::new(fiber.table.apply(&form, field))).monic(field);
        let condition = |j: usize| {
            let (mut row, weight) =
                (fiber.table.row(j)[..size].to_vec(), field.neg(b.coefficient(j)));
            kernels::add_multiple(field, &mut row, weight, fiber.table.row(b.degree()));
            row
        };
        Ok((0..n).map(condition).collect())
    })
}

#[test]
fn one_moving_fibre_gives_the_systems_that_many_fibres_do() {
    let (ctx, mut rng) = (&Context::default(), Rng::from_seed(1));
    let q = surface("(s^3+t)/(s*t+2), (t^3-s)/(s^2+t+1), s*t^2+1");
    for r in [random_map(&mut rng, "s t", 2, 2), ratfuns("s+t, s*t"), ratfuns("s^5+t, t^2/(s+1)")] {
        let p = composite(&q, &r);
        let cache = FiberCache::new(&p, likely_degree(&p, ctx).unwrap(), ctx).unwrap();
        let b = p.components()[0].denominator();
        let degree = p.components()[0].degree_in(p.vars()) as usize;
        let times_jacobian = |map: &ModularMap, fiber: &TabulatedFiber, b: &UniPoly| {
            let (algebra, equations) =
                (&fiber.algebra, map.fiber_equations(fiber.through).unwrap());
            let [f, g] =
                [0, 1].map(|i| algebra.evaluate(&map.fractions[i].denominator, ctx).unwrap());
            let jacobian = algebra.jacobian(&equations[0], &equations[1], ctx).unwrap();
            algebra.mul(
                &algebra.mul(&jacobian, &algebra.inverse(&algebra.mul(&f, &g), ctx).unwrap()),
                b,
            )
        };
        let compare = |fibers: &mut RandomFibers| {
            let system = fibers.complete(b, &Poly::one(), degree, ctx)?;
            assert!(system.height() >= 2);
            assert_eq!(system, multiples(fibers, degree, |_, _, b| b.clone(), b)?);
            let poles = Poly::product(r.iter().map(|f| f.denominator()), ctx)?.pow(3, ctx)?;
            let adjoints = fibers.adjoints(&poles, 12, ctx)?;
            assert!(adjoints.height() >= 1);
            assert_eq!(adjoints, multiples(fibers, 12, times_jacobian, &poles)?);
            Ok(())
        };
        cache.with(cache.first(), ctx, compare).unwrap();
    }
}
