//! The inverse of a proper parametrization.
//!
//! A variable `v` is `A / B` on the image when `B v - A` vanishes on the graph and `B` does not,
//! so it is found and verified as an implicit equation is.

mod adjoint;
mod explain;
mod lowest;
#[cfg(test)]
mod tests;

use std::slice::from_ref;

use self::adjoint::Adjoints;
use self::explain::Names;
use self::lowest::Lowest;
use super::degree::likely_degree;
use super::implicit::graph::Graph;
use super::implicit::lifting::{self, Plan};
use super::implicit::verify;
use super::map::{Parametrization, Step, arguments};
use crate::base::{Context, Error, Result};
use crate::groebner::{self, Order};
use crate::modular::Luck;
use crate::poly::{Poly, RatFun, Var};
use crate::solving;

/// So many unknowns are spent on the lowest degree where adjoints can take over. For a dense plane
/// curve of degree 25, adjoints alone took 19 ms, this look before them 43 ms, and the null space
/// with no bound over 2 s.
const UNKNOWNS_FOR_HYPERSURFACES: usize = 350;
/// The same, where coordinates would have to be dropped for that. The lower degree has a price: for
/// dense space curves of degree 10 and 30 it took 8 and 600 ms, and adjoints 7 and 24 ms.
const UNKNOWNS_IN_HIGHER_DIMENSIONS: usize = 900;
/// An inverse of the lowest degree with so few terms is taken without a look at the adjoints. For
/// dense plane curves of degree 6 and 10, which lie on either side, its text was 3 and 6 times
/// theirs.
const FEW_TERMS: usize = 50;
/// Euclid's algorithm is run on a curve with a component up to this degree. For `[t^n+t, t^61+t^2]`
/// with n = 3, 5 and 8 it took 28, 37 and 64 ms, and adjoints 46 to 50 ms.
const FEW_DIVISIONS: u32 = 3;
/// The check is written out if it has at most so many terms.
const TERMS_TO_SHOW: usize = 12;

/// The variables as rational functions of the coordinates. `p` must be proper.
pub fn inverse(graph: &Graph, ctx: &Context) -> Result<Vec<RatFun>> {
    let (p, problem) = (graph.p, Inverter(graph));
    let budget = match graph.coordinates.len() - p.vars().len() {
        1 => UNKNOWNS_FOR_HYPERSURFACES,
        _ => UNKNOWNS_IN_HIGHER_DIMENSIONS,
    };
    let low = |var| match problem.of_lowest_degree(var, budget, ctx) {
        Err(Error::NotFound(_)) => Ok(None),
        found => found.map(Some),
    };
    let suits_elimination =
        |known: &Vec<Option<RatFun>>| p.is_general() && graph.is_sparse() && known.contains(&None);
    let all = |_: &Context| (0..p.vars().len()).map(low).collect();
    let known = ctx.keeping_if(all, |known| !suits_elimination(known))?;
    if suits_elimination(&known) {
        return problem.by_elimination(ctx);
    }
    let complete = |var: usize| {
        if let Some(found) = &known[var] {
            return Ok(found.clone());
        }
        if p.is_general() {
            return problem.of_lowest_degree(var, usize::MAX, ctx);
        }
        if let Some(other) = known.iter().flatten().next()
            && let Some(found) = problem.by_substitution(var, other, ctx)?
        {
            return Ok(found);
        }
        if let Some(found) = problem.by_division(ctx)? {
            return Ok(found);
        }
        match problem.by_adjoints(var, ctx) {
            Ok(None) | Err(Error::NotFound(_)) => problem.of_lowest_degree(var, usize::MAX, ctx),
            Ok(Some(found)) => Ok(found),
            Err(error) => Err(error),
        }
    };
    (0..known.len()).map(complete).collect()
}

/// One variable as a quotient of polynomials up to some degree, and how that was checked.
struct Inverse {
    value: RatFun,
    degree: u32,
    check: verify::Check,
}

/// The ways to find one variable on a graph.
struct Inverter<'a>(&'a Graph<'a>);

impl Inverter<'_> {
    fn of_lowest_degree(&self, var: usize, budget: usize, ctx: &Context) -> Result<RatFun> {
        let Inverse { value, degree, check } = self.solve(var, ctx, &|at, rng| {
            let none = || Error::NotFound("no short inverse of low degree".into());
            let found = Lowest::survey(at, var, budget, rng, ctx)?.ok_or_else(none)?;
            // A basic solution of a large system has far longer coefficients than adjoints have.
            let terms = found.relations()[0].term_count();
            if terms > FEW_TERMS && budget == UNKNOWNS_FOR_HYPERSURFACES {
                let rival = match Adjoints::survey(at, var, rng, ctx).if_lucky() {
                    Err(Error::NotFound(_)) => None,
                    rival => rival?,
                };
                if rival.is_some_and(|rival| 2 * rival.relations()[0].term_count() <= 3 * terms) {
                    return Err(none().into());
                }
            }
            Ok(found)
        })?;
        if ctx.is_recording() {
            let (v, Names { above, below, .. }) = (&self.0.p.vars()[var], Names::of(self.0, var));
            match explain::linear_system(self.0, var, &value, degree, ctx)? {
                Some(steps) => steps.into_iter().for_each(|step| ctx.record(|| step)),
                None => ctx.record(|| {
                    self.quotient_step(var, &value, format!(
                        "For {v} = {above}/{below}, the condition {above}(P) = {v}*{below}(P) is a linear system in the coefficients of {above} and {below}. The lowest degree with a solution is {degree}."
                    ))
                }),
            }
            self.record_check(var, &value, check, ctx)?;
        }
        Ok(value)
    }

    /// All the variables, from a Gröbner basis of the graph that eliminates them.
    fn by_elimination(&self, ctx: &Context) -> Result<Vec<RatFun>> {
        let (graph, vars) = (self.0, self.0.p.vars());
        let mut system =
            graph.p.level_set(&Vec::from_iter(graph.coordinates.iter().map(RatFun::from)), ctx)?;
        system.unknowns.extend_from_slice(graph.coordinates);
        let found = ctx.silent().until_proved("an inverse", |ctx| {
            let values = solving::eliminate(&system, vars.len(), ctx)?.values;
            let Some(values) = values.into_iter().collect::<Option<Vec<_>>>() else {
                return Ok(None);
            };
            let levels = values.iter().zip(vars).map(|(f, var)| f.level(var, ctx));
            Ok(verify::vanish(&levels.collect::<Result<Vec<_>>>()?, graph, ctx)?.map(|_| values))
        })?;
        ctx.record(|| {
            let step = Step::new("A Gröbner basis of the graph, in an order that eliminates the variables, has a member that is linear in each. Solve those.");
            vars.iter().zip(&found).fold(step, |step, (var, value)| step.with(var.name(), value))
        });
        Ok(found)
    }

    /// Solves an equation that is linear in the variable, given the `other` variable.
    fn by_substitution(&self, var: usize, other: &RatFun, ctx: &Context) -> Result<Option<RatFun>> {
        let vars = self.0.p.vars();
        let (v, known) = (&vars[var], &vars[1 - var]);
        let equations = self.0.equations(ctx)?;
        let linear = equations.iter().filter(|g| g.degree(v) == 1);
        let Some(g) = linear.min_by_key(|g| (g.degree(known), g.term_count())) else {
            return Ok(None);
        };
        let found = RatFun::root(g, v, ctx)?.compose(from_ref(known), from_ref(other), ctx)?;
        ctx.record(|| {
            Step::new(format!("One component gives an equation that is linear in {v}. Solve it, and substitute for {known}."))
                .with("G", g)
                .with(v.name(), &found)
        });
        Ok(Some(found))
    }

    /// Euclid's algorithm on the two lowest equations of a curve, which keeps sparse input sparse.
    /// `None` if it would take many steps, or if it does not end in an inverse.
    fn by_division(&self, ctx: &Context) -> Result<Option<RatFun>> {
        let (graph, quiet) = (self.0, ctx.silent());
        let vars @ [t] = graph.p.vars() else { return Ok(None) };
        let mut equations = graph.equations(ctx)?;
        equations.retain(|g| g.contains(t));
        equations.sort_by_key(|g| g.degree(t));
        let [low, high, ..] = &equations[..] else { return Ok(None) };
        let are_binomials = low.term_count() == 2 && high.term_count() == 2;
        if low.degree(t) > FEW_DIVISIONS && !are_binomials {
            return Ok(None);
        }
        let (mut a, mut b) = (high.clone(), low.clone());
        while b.degree(t) > 1 {
            let rest = groebner::normal_form(&a, from_ref(&b), vars, Order::Plex, &quiet)?;
            (a, b) = (b, rest.numerator().primitive());
        }
        let slope = b.coefficient(t, 1);
        if slope.is_zero() || verify::vanish_at_random(from_ref(&slope), graph, 1, ctx)? {
            return Ok(None);
        }
        let Some(check) = verify::vanish(from_ref(&b), graph, ctx)? else {
            return Ok(None);
        };
        ctx.record(|| {
            Step::new(format!("Euclid's algorithm in {t}, on two of the equations coordinate = component, reaches a linear remainder. Its root is the inverse."))
                .with_each("G", [low, high])
                .with("L", &b)
        });
        let found = RatFun::root(&b, t, ctx)?;
        ctx.record(|| check.step("L = 0 on P").with(t.name(), &found));
        Ok(Some(found))
    }

    /// `None` if no choice of coordinates makes a proper plane curve or surface in space.
    fn by_adjoints(&self, var: usize, ctx: &Context) -> Result<Option<RatFun>> {
        let p = self.0.p;
        for places in choices(self.0.coordinates.len(), p.vars().len() + 1) {
            let components = places.iter().map(|&i| p.components()[i].clone()).collect();
            let part = match Parametrization::new(components, p.vars().to_vec(), ctx) {
                Err(Error::Input(_)) => continue,
                part => part?,
            };
            if part != *p && likely_degree(&part, ctx)? > 1 {
                continue;
            }
            let coordinates: Vec<Var> =
                places.iter().map(|&i| self.0.coordinates[i].clone()).collect();
            let graph = Graph::new(&part, &coordinates, ctx)?;
            let problem = Inverter(&graph);
            let Inverse { value, degree, check } =
                problem.solve(var, ctx, &|at, rng| Adjoints::survey(at, var, rng, ctx))?;
            if ctx.is_recording() {
                let (v, Names { above, below, .. }) = (&p.vars()[var], Names::of(&graph, var));
                let text = format!(
                    "No short quotient of low degree gives {v}. It is {above}/{below} for two adjoints of degree up to {degree}, which vanish on the double locus of the image in {}. Modulo primes they are sums of residues on each line of a grid, and are interpolated from these.",
                    arguments(&coordinates)
                );
                ctx.record(|| problem.quotient_step(var, &value, text));
                problem.record_check(var, &value, check, ctx)?;
            }
            return Ok(Some(value));
        }
        Ok(None)
    }

    /// Lifts a relation that is linear in the variable.
    fn solve<P: Plan>(
        &self,
        var: usize,
        ctx: &Context,
        survey: &lifting::Survey<P>,
    ) -> Result<Inverse> {
        let found = lifting::find("inverse", self.0, ctx, survey)?;
        let value = RatFun::root(&found.polys[0], &self.0.p.vars()[var], ctx)?;
        if verify::vanish_at_random(from_ref(&value.integer_denominator()), self.0, 8, ctx)? {
            return Err(Error::internal("the inverse's denominator vanishes on the image"));
        }
        Ok(Inverse {
            value,
            degree: found.polys[0].degree_in(self.0.coordinates),
            check: found.check,
        })
    }

    fn quotient_step(&self, var: usize, value: &RatFun, text: String) -> Step {
        let Names { above, below, .. } = Names::of(self.0, var);
        Step::new(text)
            .with(above, &value.integer_numerator())
            .with(below, &value.integer_denominator())
    }

    fn record_check(
        &self,
        var: usize,
        value: &RatFun,
        check: verify::Check,
        ctx: &Context,
    ) -> Result<()> {
        let (Graph { p, coordinates, .. }, Names { above, below, .. }) =
            (self.0, Names::of(self.0, var));
        let (v, parts) = (&p.vars()[var], [value.integer_numerator(), value.integer_denominator()]);
        let mut step = check.step(&format!("{above}(P) = {v}*{below}(P)"));
        if check == verify::Check::Substitution
            && parts.iter().map(Poly::term_count).sum::<usize>() <= TERMS_TO_SHOW
        {
            for (name, part) in [above, below].iter().zip(&parts) {
                step = step
                    .with(format!("{name}(P)"), &part.compose(coordinates, p.components(), ctx)?);
            }
        }
        ctx.record(|| step.with(v.name(), value));
        Ok(())
    }
}

/// The increasing lists of `size` numbers below `count`.
fn choices(count: usize, size: usize) -> Vec<Vec<usize>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let ending_in =
        |last| choices(last, size - 1).into_iter().map(move |rest| [rest, vec![last]].concat());
    (0..count).flat_map(ending_in).collect()
}
