//! The equation of a plane curve, or of a surface in space, by exact resultants.

use super::graph::Graph;
use super::verify;
use crate::base::{Context, Error, Result};
use crate::geometry::{Parametrization, Quantity, Step, letters};
use crate::poly::{Poly, Var, factor_over, resultant};

/// A polynomial that vanishes on the graph, with the coordinate that only it contains.
struct Condition {
    poly: Poly,
    coordinate: Var,
    name: String,
    /// The steps that led to it, if someone is reading. Those of the last one alone are shown.
    steps: Vec<Step>,
}

/// The equation and the variable to eliminate with.
struct Pivot {
    place: usize,
    var: Var,
}

impl Pivot {
    /// The one of lowest positive degree, and then with the fewest terms.
    fn choose<'a>(polys: impl Iterator<Item = &'a Poly>, vars: &[Var]) -> Option<Self> {
        let pairs = polys.enumerate().flat_map(|(place, g)| {
            vars.iter().map(move |var| (g.degree(var), g.term_count(), place, var))
        });
        let (_, _, place, var) = pairs.filter(|pair| pair.0 > 0).min()?;
        Some(Self { place, var: var.clone() })
    }
}

/// The lowest positive degree that a component has in a variable.
pub fn pivot_degree(p: &Parametrization) -> u32 {
    let degrees =
        p.components().iter().flat_map(|f| p.vars().chunks(1).map(|var| f.degree_in(var)));
    degrees.filter(|&degree| degree > 0).min().unwrap_or(0)
}

/// Eliminates the variables one after another, and picks the factor that vanishes on the image.
///
/// Each resultant is cleared of the factors that lack its own coordinate. These cannot vanish on
/// the graph, and without them the next resultant is not zero.
///
/// The extraneous factors of a surface may have far higher degree than its equation, unless a
/// component has low degree in a variable. But sparse input stays sparse.
///
/// The error is `NotFound` at a resultant whose two degrees times its input's terms pass `budget`.
pub fn equation(graph: &Graph, budget: f64, ctx: &Context) -> Result<Poly> {
    let (p, polys) = (graph.p, graph.equations(ctx)?);
    let start = ctx.is_recording().then(|| {
        Step::new("Clear the denominator in each equation coordinate = component. The image is what remains when the variables are eliminated.")
            .with_each("G", &polys)
    });
    let condition = |((poly, x), i): ((Poly, &Var), u32)| Condition {
        poly,
        coordinate: x.clone(),
        name: format!("G_{i}"),
        steps: Vec::new(),
    };
    let mut conditions =
        Vec::from_iter(polys.into_iter().zip(graph.coordinates).zip(1..).map(condition));
    let is_free = |c: &Condition| p.vars().iter().all(|var| !c.poly.contains(var));
    for _ in p.vars() {
        if !conditions.iter().any(is_free) {
            eliminate(&mut conditions, p.vars(), budget, ctx)?;
        }
    }
    let last = conditions.into_iter().find(is_free);
    let Condition { poly, name, steps, .. } =
        last.ok_or_else(|| Error::internal("a variable was not eliminated"))?;
    let factors = factors_of(&poly, graph, ctx)?;
    let found = vanishing_one(factors.clone(), graph, ctx)?;

    let is_derived = !steps.is_empty();
    start.into_iter().chain(steps).for_each(|step| ctx.record(|| step));
    if is_derived && found == poly {
        letters::rename(&name, "F", ctx);
        ctx.record(|| Step::new("F is irreducible, so it is the implicit equation of P."));
    } else if matches!(factors[..], [(_, 1)]) {
        ctx.record(|| {
            Step::new(format!("{name} is free of the variables and irreducible, so up to a constant it is the implicit equation F."))
                .with("F", &found)
        });
    } else {
        ctx.record(|| {
            Step::new(format!("Factor {name}. A factor that does not vanish on P is extraneous, and a power only repeats the equation. That leaves the implicit equation F."))
                .with("factors", Quantity::Product(factors))
                .with("F", &found)
        });
    }
    Ok(found)
}

/// The irreducible factor that vanishes on the graph, for a polynomial that has exactly one. A
/// point at which the others do not vanish is then a proof.
pub fn vanishing_factor(poly: &Poly, graph: &Graph, ctx: &Context) -> Result<Poly> {
    vanishing_one(factors_of(poly, graph, ctx)?, graph, ctx)
}

fn factors_of(poly: &Poly, graph: &Graph, ctx: &Context) -> Result<Vec<(Poly, u32)>> {
    let factors = factor_over(poly, &graph.p.tower(), ctx)?.factors;
    Ok(factors.into_iter().map(|f| (f.base, f.multiplicity)).collect())
}

fn vanishing_one(mut factors: Vec<(Poly, u32)>, graph: &Graph, ctx: &Context) -> Result<Poly> {
    let mut trials = 0;
    while factors.len() > 1 {
        trials += 1;
        for k in (0..factors.len()).rev() {
            if !verify::vanish_at_random(std::slice::from_ref(&factors[k].0), graph, trials, ctx)? {
                factors.remove(k);
            }
        }
    }
    Ok(factors.pop().ok_or_else(|| Error::internal("no factor vanishes on the image"))?.0)
}

/// Replaces the conditions by one fewer that lack a variable.
fn eliminate(
    conditions: &mut Vec<Condition>,
    vars: &[Var],
    budget: f64,
    ctx: &Context,
) -> Result<()> {
    let Some(pivot) = Pivot::choose(conditions.iter().map(|c| &c.poly), vars) else {
        return Ok(());
    };
    let (used, var) = (conditions.remove(pivot.place), &pivot.var);
    let is_last = conditions.len() == 1;
    for (own, i) in conditions.iter_mut().filter(|own| own.poly.contains(var)).zip(1..) {
        let degrees = f64::from(used.poly.degree(var)) * f64::from(own.poly.degree(var));
        if degrees * (used.poly.term_count() + own.poly.term_count()) as f64 > budget {
            return Err(Error::NotFound("a resultant is too large".into()));
        }
        let full = resultant(&used.poly, &own.poly, var, ctx)?;
        own.poly = full.primitive_in(std::slice::from_ref(&own.coordinate), ctx)?;
        let label = if is_last { "E".into() } else { format!("E_{i}") };
        let (first, second) = (&used.name, std::mem::replace(&mut own.name, label));
        if ctx.is_recording() {
            let text = format!("Take the resultant of {first} and {second} with respect to {var}");
            let step = if full == own.poly {
                Step::new(format!("{text}."))
            } else if full.primitive() == own.poly.primitive() {
                Step::new(format!("{text}, up to a constant factor."))
            } else {
                Step::new(format!(
                    "{text}, and drop its factors that are free of {}.",
                    own.coordinate
                ))
                .with(format!("Res({first}, {second})"), &full)
            };
            own.steps.extend(used.steps.iter().cloned().chain([step.with(&own.name, &own.poly)]));
        }
    }
    Ok(())
}
