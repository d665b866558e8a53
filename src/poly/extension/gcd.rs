//! Gcds over a number field.

use std::slice;

use crate::base::{Context, Result};
use crate::modular::{Attempt, Sparse, UniPoly, generically};
use crate::poly::{Cofactors, Poly, Specialization, Trials, Var};

/// The normalized gcd of two polynomials that are not zero, with their cofactors.
///
/// An image in one variable that keeps its degree has no lower gcd than they have, so one for each
/// variable proves them coprime. Otherwise the gcd's primitive part in a variable is lifted from
/// such images, the other unknowns being parameters, and is verified by division. What is left has
/// no common factor in that variable.
pub fn cofactors(a: &Poly, b: &Poly, ctx: &Context) -> Result<Cofactors> {
    let shared: Vec<Var> = a.unknowns().iter().filter(|var| b.contains(var)).cloned().collect();
    let lows = |f: &Poly| f.degree_ranges(&shared).into_iter().map(|range| range.low);
    let lows: Vec<u32> = lows(a).zip(lows(b)).map(|(i, j)| i.min(j)).collect();
    if lows.iter().any(|&low| low > 0) {
        let monomial = Poly::monomial(&shared, &lows);
        let rest = cofactors(&a.exact_div(&monomial, ctx)?, &b.exact_div(&monomial, ctx)?, ctx)?;
        return Ok(Cofactors { gcd: rest.gcd.mul(&monomial, ctx)?, ..rest });
    }
    let is_monomial = |f: &Poly| f.degree_ranges(f.unknowns()).iter().all(|r| r.width() == 0);
    if is_monomial(a) || is_monomial(b) {
        return Ok(Cofactors::coprime(a, b));
    }
    ctx.until_proved("a gcd", |ctx| {
        for var in &shared {
            let image = |at: &Specialization| common_image([a, b], var, at, ctx);
            let mut trials = Trials::over([a, b], slice::from_ref(var), ctx);
            let degree = trials.until_lucky("gcd", |at, _| image(at))?.degree() as u32;
            if degree == 0 {
                continue;
            }
            // One often divides the other, as with equal denominators.
            for f in [a, b].into_iter().filter(|f| f.degree(var) == degree) {
                if let Some(found) = Cofactors::checked(f.normalized(ctx)?, a, b, ctx)? {
                    return Ok(Some(found));
                }
            }
            let lifted = trials.lift("gcd", slice::from_ref(var), &|at, _| {
                Ok(vec![Sparse::in_one_variable(1, 0, &image(at)?)])
            })?;
            let part = Cofactors::checked(lifted[0].normalized(ctx)?, a, b, ctx)?;
            let Some(part) = part.filter(|part| part.gcd.contains(var)) else { return Ok(None) };
            let rest = crate::poly::cofactors(&part.left, &part.right, ctx)?;
            let gcd = part.gcd.mul(&rest.gcd, ctx)?;
            return Cofactors { gcd, ..rest }.with_normal_gcd(ctx).map(Some);
        }
        Ok(Some(Cofactors::coprime(a, b)))
    })
}

fn common_image(
    pair: [&Poly; 2],
    var: &Var,
    at: &Specialization,
    ctx: &Context,
) -> Attempt<UniPoly> {
    let (a, b) = (at.univariate(pair[0], var)?, at.univariate(pair[1], var)?);
    generically([a.degree(), b.degree()] == pair.map(|f| f.degree(var) as usize))?;
    Ok(a.gcd(&b, at.field, ctx)?)
}

impl Cofactors {
    /// Moves a number from the gcd to the cofactors, so that the gcd is normalized.
    pub(in crate::poly) fn with_normal_gcd(self, ctx: &Context) -> Result<Self> {
        let gcd = self.gcd.normalized(ctx)?;
        let unit = self.gcd.leading_number().exact_div(&gcd.leading_number(), ctx)?;
        Ok(Self { gcd, left: self.left.mul(&unit, ctx)?, right: self.right.mul(&unit, ctx)? })
    }
}
