//! Algorithm 1: the proper reparametrization of a curve, from its μ-basis.

use std::slice;

use super::{at_point, basis};
use crate::base::{Context, Result};
use crate::geometry::map::{Parametrization, Reparametrization, Step, arguments};
use crate::geometry::mubasis::explain::row_names;
use crate::geometry::papers::partial_2013::algorithm_prsc;
use crate::poly::{Poly, Var, gcd_all};

/// `P = Q(R)` in `t`, with any other variable as a constant. `None` if `p` is proper in `t`.
pub fn decompose(p: &Parametrization, t: &Var, ctx: &Context) -> Result<Option<Reparametrization>> {
    let s = algorithm_prsc::second_variable(p, t);
    let (old, new) = (slice::from_ref(t), slice::from_ref(&s));
    let point: Vec<Poly> = p.projective(ctx)?.iter().map(|f| f.renamed(old, new)).collect();
    // Steps 1 and 2: the μ-basis, times P(s).
    let products = at_point(&basis(p, ctx)?, &point, ctx)?;
    // Step 3: their gcd.
    let common = gcd_all(&products, ctx)?.primitive_in(old, ctx)?.primitive_in(new, ctx)?;
    let degree = common.degree(t);
    let products = || {
        let at = arguments(&Vec::from_iter(
            p.vars().iter().map(|v| if v == t { &s } else { v }).cloned(),
        ));
        let labels = row_names(p).into_iter().map(|row| format!("{row} . P({at})"));
        let text = format!(
            "Multiply each row by P({at}). The gcd S of the products, without factors that lack {t} or {s}, vanishes where {t} and {s} give the same point."
        );
        Step::new(text).with_named(labels, &products)
    };
    // Step 4. Steps 5 to 7 are the last three of Algorithm PRSC.
    (degree > 1).then(|| algorithm_prsc::from_gcd(p, t, &s, &common, products, ctx)).transpose()
}
