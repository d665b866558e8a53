//! The equation of a plane curve, or of a surface in space, by exact resultants.

use super::graph::Graph;
use super::verify;
use crate::base::{Context, Error, Result};
use crate::geometry::{Parametrization, Quantity, Step};
use crate::poly::{Poly, Var, resultant};

/// A polynomial that vanishes on the graph, with the coordinate that only it contains.
struct Condition {
    poly: Poly,
    coordinate: Var,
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
    ctx.record(|| {
        Step::new("Clear the denominator in each equation coordinate = component. The image is what remains when the variables are eliminated.")
            .with_each("G", &polys)
    });
    let condition = |(poly, x): (Poly, &Var)| Condition { poly, coordinate: x.clone() };
    let mut conditions: Vec<Condition> =
        polys.into_iter().zip(graph.coordinates).map(condition).collect();
    let is_free = |c: &Condition| p.vars().iter().all(|var| !c.poly.contains(var));
    for (stem, next) in [("G", "R"), ("R", "S")] {
        if conditions.iter().any(is_free) {
            break;
        }
        eliminate(&mut conditions, p.vars(), [stem, next], budget, ctx)?;
    }
    let last = conditions.iter().find(|c| is_free(c));
    let last = &last.ok_or_else(|| Error::internal("a variable was not eliminated"))?.poly;

    let found = vanishing_factor(last, graph, ctx)?;
    ctx.record(|| {
        Step::new("The implicit equation is the irreducible polynomial that is left.")
            .with("F", &found)
    });
    Ok(found)
}

/// The irreducible factor that vanishes on the graph, for a polynomial that has exactly one. A
/// point at which the others do not vanish is then a proof.
pub fn vanishing_factor(poly: &Poly, graph: &Graph, ctx: &Context) -> Result<Poly> {
    let factors =
        crate::poly::factor_over(poly, &graph.p.tower(), &ctx.silent())?.factors.into_iter();
    let mut factors: Vec<_> = factors.map(|f| (f.base, f.multiplicity)).collect();
    if !matches!(factors[..], [(_, 1)]) {
        ctx.record(|| {
        Step::new("Factor the last polynomial. A factor that does not vanish at the points P(t) is extraneous, and a power only repeats the equation.")
                .with("factors", Quantity::Product(factors.clone()))
   });
    }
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

/// Replaces the conditions, labelled `stem`, by one fewer, labelled `next`, that lack a variable.
fn eliminate(
    conditions: &mut Vec<Condition>,
    vars: &[Var],
    [stem, next]: [&str; 2],
    budget: f64,
    ctx: &Context,
) -> Result<()> {
    let Some(pivot) = Pivot::choose(conditions.iter().map(|c| &c.poly), vars) else {
        return Ok(());
    };
    let (used, var) = (conditions.remove(pivot.place).poly, &pivot.var);
    for (i, condition) in conditions.iter_mut().enumerate() {
        let (own, other) = (i + 1 + usize::from(i >= pivot.place), pivot.place + 1);
        let label = format!("{next}_{}", i + 1);
        if !condition.poly.contains(var) {
            ctx.record(|| {
                Step::new(format!("{stem}_{own} is already free of {var}."))
                    .with(label, &condition.poly)
            });
            continue;
        }
        let degrees = f64::from(used.degree(var)) * f64::from(condition.poly.degree(var));
        if degrees * (used.term_count() + condition.poly.term_count()) as f64 > budget {
            return Err(Error::NotFound("a resultant is too large".into()));
        }
        let full = resultant(&used, &condition.poly, var, &ctx.silent())?;
        condition.poly = full.primitive_in(std::slice::from_ref(&condition.coordinate), ctx)?;
        ctx.record(|| {
            let text = format!(
                "Take the resultant of {stem}_{other} and {stem}_{own} with respect to {var}"
            );
            if full == condition.poly {
                return Step::new(format!("{text}.")).with(label, &full);
            }
            let dropped = if full.primitive() == condition.poly.primitive() {
                "its constant factor".into()
            } else {
                format!("its factors that are free of {}", condition.coordinate)
            };
            Step::new(format!("{text}, and drop {dropped}."))
                .with("resultant", &full)
                .with(label, &condition.poly)
        });
    }
    Ok(())
}
