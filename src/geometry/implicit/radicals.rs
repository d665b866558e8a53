//! The equations of a curve or surface whose components have square roots of the variables.
//!
//! The roots generate a field, so both signs of each trace one irreducible image. Modulo a prime,
//! its points are those over the values of the variables at which the radicands are squares.

use std::slice;

use super::points::GraphPoints;
use super::relation::{self, ExponentVector};
use crate::base::{Context, Error, Result, Rng, Unit};
use crate::geometry::{Parametrization, Step};
use crate::groebner;
use crate::modular::{Attempt, Failure, Luck, MAX_UNLUCKY, Sparse, UniPoly, generically};
use crate::numbers::{self, index, radicand};
use crate::poly::{Poly, RatFun, Specialization, Trials, Var};

/// The most monomials in an equation: degree 87 for a curve, and 26 for a surface.
const MAX_COLUMNS: usize = 4000;

/// Generators of the ideal of the image.
pub fn equations(p: &Parametrization, coordinates: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
    let roots = numbers::roots_in(p.components());
    if coordinates.len() > p.vars().len() + 1 || roots.iter().any(|root| index(root) > 2) {
        return by_elimination(p, &roots, coordinates, ctx);
    }
    let equation = ctx.until_proved("the implicit equation", |ctx| {
        let equation = by_points(p, &roots, coordinates, ctx)?;
        let pullback =
            || numbers::substitute(&equation.clone().into(), coordinates, p.components(), ctx);
        Ok((!ctx.wants_proof() || pullback()?.is_zero()).then_some(equation))
    })?;
    ctx.record(|| {
        let text = format!("Modulo a large prime, every point of the image, with either sign of each root, gives one linear equation for the coefficients of F. The lowest degree with a solution is {}, so that solution is irreducible. It is lifted from further primes, and agrees with one more.", equation.degree_in(coordinates));
        Step::new(text).with("F", &equation)
    });
    Ok(vec![equation])
}

/// The relation of lowest degree among the components, as a null space on random points. It costs
/// the cube of the number of monomials.
fn by_points(
    p: &Parametrization,
    roots: &[Var],
    coordinates: &[Var],
    ctx: &Context,
) -> Result<Poly> {
    let squares = roots.iter().filter_map(radicand).flat_map(RatFun::parts);
    let mut trials = Trials::over(p.parts().chain(squares), &[p.vars(), roots].concat(), ctx);
    let solve = |columns: &[ExponentVector], at: &Specialization, rng: &mut Rng| {
        let point = |_| random_point(p, roots, at, rng, ctx);
        let points = (0..=columns.len()).map(point).collect::<Attempt<Vec<_>>>()?;
        let kernel =
            GraphPoints::of(&points, at.field).matrix(columns, ctx)?.kernel(at.field, ctx)?;
        Attempt::Ok(kernel.rows().next().map(|row| relation::on_columns(columns, row)))
    };
    let mut degree = 1;
    let progress = ctx.task("implicit equation", Unit::Degree);
    let found: Sparse = loop {
        progress.report(degree as u64, None);
        let columns: Vec<_> = relation::monomials(coordinates.len(), degree).collect();
        if let Some(found) =
            trials.until_lucky("implicit equation", |at, rng| solve(&columns, at, rng))?
        {
            break found;
        }
        let fits = |&next: &usize| relation::monomial_count(coordinates.len(), next) <= MAX_COLUMNS;
        degree = (degree + 1..=degree + 1 + degree / 4).rfind(fits).ok_or_else(|| {
            Error::Limit(format!("the equation has a degree above {degree}, which is the limit for components with square roots"))
        })?;
    };
    let columns: Vec<_> = found.monomials().rev().map(|m| m.exponents().to_vec()).collect();
    let lifted = trials.lift("implicit equation", coordinates, &|at, rng| {
        Ok(vec![solve(&columns, at, rng)?.ok_or(Failure::Refuted)?])
    })?;
    lifted[0].normalized(ctx)
}

/// The components at random values of the variables, with a random sign of each root.
fn random_point(
    p: &Parametrization,
    roots: &[Var],
    at: &Specialization,
    rng: &mut Rng,
    ctx: &Context,
) -> Attempt<Vec<u64>> {
    let field = at.field;
    for _ in 0..MAX_UNLUCKY << roots.len() {
        let mut at = at.and_random(p.vars(), rng);
        let mut attempt = || {
            for (root, square) in roots.iter().filter_map(|root| Some((root, radicand(root)?))) {
                let square = at.fraction(square)?;
                generically(field.is_quadratic_residue(square))?;
                let both = UniPoly::new(vec![field.neg(square), 0, 1]).roots(field, rng, ctx)?;
                at = at.and(slice::from_ref(root), &[both[rng.below(2) as usize]]);
            }
            p.components().iter().map(|f| at.fraction(f)).collect::<Attempt<Vec<_>>>()
        };
        if let Some(point) = attempt().if_lucky()? {
            return Ok(point);
        }
    }
    Err(Failure::Unlucky)
}

/// Eliminates the variables, an unknown for each root, and the inverse of the denominators.
fn by_elimination(
    p: &Parametrization,
    roots: &[Var],
    coordinates: &[Var],
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let taken = [&p.names(), roots, coordinates].concat();
    let unknowns: Vec<Var> =
        (0..=roots.len()).map(|k| Var::fresh(&format!("r{k}"), &taken)).collect();
    let (mut system, mut poles) = (Vec::new(), Poly::one());
    let powers =
        unknowns[1..].chunks(1).zip(roots).map(|(new, root)| Poly::monomial(new, &[index(root)]));
    let sides = p.components().iter().zip(coordinates.iter().map(Poly::from));
    for (f, value) in sides.chain(roots.iter().filter_map(radicand).zip(powers)) {
        let [above, below] = f.parts().map(|part| part.renamed(roots, &unknowns[1..]));
        system.push(&below.mul(&value, ctx)? - &above);
        poles = crate::poly::lcm(&poles, &below, ctx)?;
    }
    system.push(&poles.mul(&(&unknowns[0]).into(), ctx)? - &Poly::one());
    let polys =
        groebner::eliminate(&system, &[&unknowns, p.vars()].concat(), coordinates, &ctx.silent())?;
    ctx.record(|| {
        Step::new("With an unknown for each root, and one for the inverse of the denominators, the G_i generate the ideal of the graph. The F_i are the members of a Gröbner basis, in an elimination order, that contain only coordinates.").with_each("G", &system).with_each("F", &polys)
    });
    Ok(polys)
}
