//! Theorem 7: the implicit equation from a μ-basis, by univariate resultants.

use std::slice;

use super::moving_forms;
use crate::base::{Context, Error, Result};
use crate::geometry::Step;
use crate::geometry::implicit::Graph;
use crate::geometry::implicit::resultants::vanishing_factor;
use crate::poly::{Poly, Var, resultant, square_free};

/// The paper's last resultant is taken if it has at most this degree in the third coordinate. That
/// keeps the printed route while it is quick: for `[s^n+t, t^2+s, s*t+s]` with n = 2, 3 and 5 it
/// took 20, 46 and 930 ms, and the shorter one 10 to 15 ms.
const MAX_PAIRS: u32 = 25;

/// The irreducible equation of a plane curve, or of a surface in space.
pub fn implicitize(graph: &Graph, ctx: &Context) -> Result<Poly> {
    let (p, coordinates) = (graph.p, graph.coordinates);
    if coordinates.len() != p.vars().len() + 1 {
        return Err(Error::input(
            "method=mubasis finds the equation of a plane curve, or of a surface with three components. Leave out method= for other dimensions",
        ));
    }
    let forms = moving_forms(graph, ctx)?;
    let [f, h] = ["f", "h"].map(|name| Var::fresh(name, &[&p.names(), coordinates].concat()));
    if let Some(constant) = forms.iter().find(|form| form.degree_in(p.vars()) == 0) {
        let equation = constant.primitive_in(coordinates, ctx)?;
        ctx.record(|| {
            Step::new(format!("One row is constant, so it gives the equation {f}."))
                .with(f.name(), &equation)
        });
        return Ok(equation);
    }
    let (multiple, text) = match p.vars() {
        [t] => (
            resultant(&forms[0], &forms[1], t, ctx)?,
            format!(
                "Up to a constant, their resultant {h} in {t} is the equation {f} to the power of the map degree."
            ),
        ),
        vars => (
            eliminant(forms, graph, ctx)?,
            format!(
                "{h} is what eliminating {} from T_12 and K leaves. Exactly one of its irreducible factors vanishes on the surface, and that is the equation {f}.",
                vars[1]
            ),
        ),
    };
    let equation = vanishing_factor(&multiple, graph, ctx)?;
    ctx.record(|| Step::new(text).with(h.name(), &multiple).with(f.name(), &equation));
    Ok(equation)
}

/// A multiple of the equation of a surface.
///
/// The paper removes the extraneous factors as a content in two more variables. That fails where
/// `G_1` and `G_2` have common zeros on the curve `r_3 = 0`, so each resultant is factored instead.
fn eliminant(mut forms: Vec<Poly>, graph: &Graph, ctx: &Context) -> Result<Poly> {
    let (p, coordinates) = (graph.p, graph.coordinates);
    let (t1, t2) = (&p.vars()[0], &p.vars()[1]);
    let unlucky = || Error::internal("the mu-basis does not determine a coordinate");
    let [i, j] = p.independent_pair(ctx)?.ok_or_else(unlucky)?;
    let (plane, last) = ([i, j].map(|k| coordinates[k].clone()), &coordinates[3 - i - j]);
    let g3 = forms.remove(forms.iter().position(|form| form.contains(last)).ok_or_else(unlucky)?);
    let without_last = |form: &Poly| eliminated(form, &g3, last, ctx)?.primitive_in(&plane, ctx);
    let (g1, g2) = (without_last(&forms[0])?, without_last(&forms[1])?);
    ctx.record(|| {
            Step::new(format!("G_3 is the lowest of them that contains {last}. Eliminating {last} from the other two with it gives G_1 and G_2."))
                .with_each("G", [&g1, &g2, &g3])
        });

    let without = |var| vanishing_factor(&eliminated(&g1, &g2, var, ctx)?, graph, ctx);
    let (s12, t12) = (without(t2)?, without(t1)?);
    ctx.record(|| {
            Step::new(format!("S_12 and T_12 are what eliminating {t2}, or {t1}, from G_1 and G_2 leaves, without the factors that do not vanish on P. They give {t1} and {t2} at the points with given {} and {}.", plane[0], plane[1]))
                .with("S_12", &s12)
                .with("T_12", &t12)
        });

    let lowest = [("G_1", &g1), ("G_2", &g2)]
        .into_iter()
        .filter(|(_, g)| g.contains(t1))
        .min_by_key(|(_, g)| g.degree(t1));
    let (name, first) =
        lowest.filter(|_| s12.degree(t1) * t12.degree(t2) > MAX_PAIRS).unwrap_or(("S_12", &s12));
    // Several factors of K may vanish on the graph, so none is picked.
    let k = eliminated(&g3, first, t1, ctx)?.primitive_in(slice::from_ref(last), ctx)?;
    let k = Poly::product(square_free(&k, ctx)?.factors.iter().map(|f| &f.base), ctx)?;
    ctx.record(|| {
            let text = match (g3.contains(t1), name) {
                (false, _) => format!("G_3 is already free of {t1}, so K is G_3 without repeated factors, or those that lack {last}."),
                (_, "S_12") => format!("K is the resultant of S_12 and G_3 in {t1}, without repeated factors, or those that lack {last}."),
                _ => format!("K is the resultant of {name} and G_3 in {t1}, without repeated factors, or those that lack {last}. The paper's S_12 in place of {name} would give a much larger one."),
            };
            Step::new(text).with("K", &k)
        });
    eliminated(&k, &t12, t2, ctx)?.primitive_in(slice::from_ref(last), ctx)
}

/// The resultant in `var`. If one of the two lacks `var`, that is a power of it, and it is returned.
fn eliminated(a: &Poly, b: &Poly, var: &Var, ctx: &Context) -> Result<Poly> {
    match [a, b].into_iter().find(|f| !f.contains(var)) {
        Some(free) => Ok(free.clone()),
        None => resultant(a, b, var, ctx),
    }
}
