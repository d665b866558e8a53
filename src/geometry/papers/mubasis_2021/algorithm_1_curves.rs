//! Algorithm 1: the proper reparametrization of a curve, from its μ-basis.

use std::slice;

use super::{at_point, basis, with_products};
use crate::base::{Context, Result};
use crate::geometry::papers::partial_2013::algorithm_prsc;
use crate::geometry::reparametrize::luroth::Decomposition;
use crate::geometry::{Parametrization, Step};
use crate::poly::{Poly, Var, gcd_all};

/// `P = Q(R)` in `t`, with any other variable as a constant. `None` if `p` is proper in `t`.
pub fn decompose(p: &Parametrization, t: &Var, ctx: &Context) -> Result<Option<Decomposition>> {
    let s = Var::fresh("s", &p.names());
    let (old, new) = (slice::from_ref(t), slice::from_ref(&s));
    let point: Vec<Poly> = p.projective(ctx)?.iter().map(|f| f.renamed(old, new)).collect();
    // Steps 1 and 2: the μ-basis, times P(s).
    let products = at_point(&basis(p, ctx)?, &point, ctx)?;
    // Step 3: their gcd.
    let common = gcd_all(&products, ctx)?.primitive_in(old, ctx)?.primitive_in(new, ctx)?;
    let degree = common.degree(t);
    ctx.record(|| {
        let text = format!("Multiply each row by P with {s} for {t}. The gcd S of the products, without factors that lack {t} or {s}, vanishes where {t} and {s} give the same point. Its degree in {t} is {degree}.");
        with_products(Step::new(text), &products).with("S", &common)
    });
    // Step 4. Steps 5 to 7 are the last three of Algorithm PRSC.
    (degree > 1).then(|| algorithm_prsc::from_gcd(p, t, &s, &common, ctx)).transpose()
}
