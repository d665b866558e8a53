//! Exact solutions, from a lexicographic basis.

use std::slice;

use super::radicals::{distinct_roots, roots};
use super::system::{Problem, System, too_many};
use crate::base::{Context, Result};
use crate::groebner::{self, Order, Zeros};
use crate::numbers;
use crate::poly::{Poly, RatFun, Var};

/// Some roots of a polynomial in one variable, each once.
pub type RootFinder<'a> = dyn Fn(&Poly, &Var) -> Result<Vec<RatFun>> + 'a;

/// The zeros of a lexicographic basis that has finitely many, as far as `roots` finds their
/// coordinates. The basis ascends.
///
/// Given the later coordinates, the first member whose leading coefficient in a variable does not
/// vanish has exactly the values of that variable as roots (Gianni, 1987; Kalkbrener, 1987).
pub fn zeros(
    basis: &[Poly],
    vars: &[Var],
    roots: &RootFinder,
    ctx: &Context,
) -> Result<Vec<Vec<RatFun>>> {
    let mut points = vec![Vec::new()];
    for (k, var) in vars.iter().enumerate().rev() {
        let members = basis.iter().filter(|f| f.contains(var) && f.degree_in(&vars[..k]) == 0);
        for end in std::mem::take(&mut points) {
            let restrict = |f: Poly| numbers::substitute(&f.into(), &vars[k + 1..], &end, ctx);
            for member in members.clone() {
                if !restrict(member.leading_coefficient(var))?.is_zero() {
                    let found = roots(restrict(member.clone())?.numerator(), var)?;
                    points.extend(found.iter().map(|x| [slice::from_ref(x), &end].concat()));
                    break;
                }
            }
        }
    }
    Ok(points)
}

/// The values of the unknowns at each solution, for generic parameters. An unknown that is free has
/// itself as its value. One equation in one unknown gives a root as often as its multiplicity.
pub fn solve(problem: &Problem, ctx: &Context) -> Result<Vec<Vec<RatFun>>> {
    let system = System::new(problem, ctx)?;
    if let ([var], [f], []) = (&problem.unknowns[..], &problem.zero[..], &system.poles[..])
        && !f.is_zero()
    {
        return Ok(roots(f.numerator(), var, ctx)?.into_iter().map(|x| vec![x]).collect());
    }
    if system.refuse_roots().is_err()
        && let Some(root) = numbers::roots_in(problem.zero.iter().chain(&problem.nonzero)).pop()
    {
        return with_unknown_for(&root, problem, ctx);
    }
    if let Some(f) = system.polynomial(ctx)? {
        let f = system.parameters.restore_multiple(&[f], &system.unknowns, ctx)?.remove(0);
        let found = if system.equations.len() == 1 { roots } else { distinct_roots };
        return Ok(found(&f, &system.unknowns[0], ctx)?.into_iter().map(|x| vec![x]).collect());
    }
    match finite(&system, ctx)? {
        Zeros::Finite(points) => Ok(points),
        Zeros::Infinite(dimension) => {
            families(system, ctx)?.ok_or_else(|| too_many(dimension, "which solve cannot describe"))
        }
    }
}

/// The solutions for a coefficient that is a root, whose relation the engine does not know. It
/// becomes an unknown with that relation, and of its values only the root itself is kept.
fn with_unknown_for(root: &Var, problem: &Problem, ctx: &Context) -> Result<Vec<Vec<RatFun>>> {
    let new = [Var::fresh("_R", &problem.unknowns)];
    let renamed =
        |all: &[RatFun]| Vec::from_iter(all.iter().map(|f| f.renamed(slice::from_ref(root), &new)));
    let mut larger = Problem {
        unknowns: [&problem.unknowns[..], &new].concat(),
        zero: renamed(&problem.zero),
        nonzero: renamed(&problem.nonzero),
        bounds: Vec::new(),
    };
    let power = Poly::monomial(&new, &[numbers::index(root)]).into();
    numbers::radicand(root).iter().try_for_each(|radicand| larger.equate(&power, radicand, ctx))?;
    let mut found = Vec::new();
    for mut point in solve(&larger, ctx)? {
        if let Some(value) = point.pop()
            && numbers::are_equal(&value, &root.into(), ctx)?
        {
            found.push(point);
        }
    }
    Ok(found)
}

fn finite(system: &System, ctx: &Context) -> Result<Zeros<Vec<Vec<RatFun>>>> {
    let System { equations, unknowns, parameters, .. } = &system.saturated(ctx)?;
    match groebner::extent(equations, unknowns, ctx)? {
        Zeros::Infinite(dimension) => return Ok(Zeros::Infinite(dimension)),
        Zeros::Finite(0) => return Ok(Zeros::Finite(Vec::new())),
        Zeros::Finite(_) => {}
    }
    let inverses = &unknowns[..unknowns.len() - system.unknowns.len()];
    let mut basis = groebner::basis_without(equations, unknowns, Order::Plex, inverses.len(), ctx)?;
    for f in &mut basis {
        *f = parameters.restore_multiple(slice::from_ref(f), unknowns, ctx)?.remove(0);
    }
    zeros(&basis, &system.unknowns, &|f, var| distinct_roots(f, var, ctx), ctx).map(Zeros::Finite)
}

/// Infinitely many solutions, if they are graphs over the free unknowns.
///
/// An equation that is linear in an unknown, with a coefficient free of all unknowns, is solved for
/// it. The equations that are left must have finitely many solutions in their own unknowns.
fn families(mut system: System, ctx: &Context) -> Result<Option<Vec<Vec<RatFun>>>> {
    let all = system.unknowns.clone();
    if system.equations.iter().all(|f| f.degree_in(&all) == 1) {
        system.equations = groebner::basis(&system.equations, &all, Order::Plex, ctx)?;
    }
    let mut values: Vec<RatFun> = all.iter().map(RatFun::from).collect();
    let is_solvable =
        |f: &Poly, x: &Var| f.degree(x) == 1 && f.coefficient(x, 1).degree_in(&all) == 0;
    while let Some((f, x)) = all.iter().find_map(|x| {
        Some((system.equations.iter().find(|f| is_solvable(f, x))?, slice::from_ref(x)))
    }) {
        let value = [RatFun::root(f, &x[0], ctx)?];
        for f in system.equations.iter_mut().chain(&mut system.poles).filter(|f| f.contains(&x[0]))
        {
            *f = f.compose(x, &value, ctx)?.numerator().primitive();
        }
        for f in values.iter_mut().filter(|f| f.contains(&x[0])) {
            *f = f.compose(x, &value, ctx)?;
        }
        system.equations.retain(|f| !f.is_zero());
    }
    let (bound, free): (Vec<Var>, Vec<Var>) =
        all.into_iter().partition(|x| system.equations.iter().any(|f| f.contains(x)));
    // A pole with a free unknown spoils a whole family only where all its coefficients vanish.
    let (poles, moving): (Vec<Poly>, Vec<Poly>) =
        system.poles.iter().cloned().partition(|f| f.degree_in(&free) == 0);
    let core = System { unknowns: bound, poles, ..system };
    let points = match core.unknowns.is_empty() {
        true => vec![Vec::new()],
        false => match finite(&core, ctx)? {
            Zeros::Finite(points) => points,
            Zeros::Infinite(_) => return Ok(None),
        },
    };
    let mut found = Vec::new();
    for point in points {
        let at = |f: &RatFun| {
            numbers::substitute(&core.parameters.restore(f, ctx)?, &core.unknowns, &point, ctx)
        };
        let poles = moving.iter().map(|f| at(&f.clone().into())).collect::<Result<Vec<_>>>()?;
        if !poles.iter().any(RatFun::is_zero) {
            found.push(values.iter().map(at).collect::<Result<_>>()?);
        }
    }
    Ok(Some(found))
}
