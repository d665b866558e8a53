//! Euclid's algorithm on many pairs of polynomials at once.

use super::{Lanes, Pack};
use crate::base::Context;
use crate::modular::{Attempt, Failure};

/// A polynomial at each of some nodes, in each lane: for each power of its variable, the
/// coefficient at all the nodes.
pub type PolysAtNodes = Vec<Vec<Pack>>;

/// The last two subresultants, at each node.
pub struct Subresultants {
    pub resultant: Vec<Pack>,
    /// The coefficients of the one of degree 1, up to a sign, if a remainder has that degree.
    pub linear: Option<[Vec<Pack>; 2]>,
}

impl Lanes {
    /// The subresultants of polynomials that are not empty. The remainders have the same degrees
    /// at all but finitely many nodes, so they run in step and share one inversion. It is unlucky
    /// if they do not. For degree `d`, a node costs `d^2` products.
    ///
    /// Let the remainders `r_0, r_1, ...` have degrees `d_i` and leading coefficients `l_i`. Then
    /// `Res(r_(i-1), r_i)` is `±l_i^(d_(i-1) - d_(i+1)) Res(r_i, r_(i+1))`. If `d_k = 1`, the
    /// subresultant of degree 1 is the product of those factors for `i < k`, times
    /// `l_k^(d_(k-1) - 2) r_k`.
    pub fn subresultants(
        &self,
        mut a: PolysAtNodes,
        mut b: PolysAtNodes,
        ctx: &Context,
    ) -> Attempt<Subresultants> {
        let raised = |factors: Vec<Pack>, base: &[Pack], exponent: usize| {
            (0..exponent).fold(factors, |factors, _| self.products(&factors, base))
        };
        let (mut factors, mut signs, mut linear) = (vec![self.one(); a[0].len()], 0, None);
        if a.len() < b.len() {
            signs = (a.len() - 1) * (b.len() - 1);
            std::mem::swap(&mut a, &mut b);
        }
        while b.len() > 1 {
            ctx.check()?;
            let (previous, degree) = (a.len() - 1, b.len() - 1);
            let leads = self.negated(&b[degree]);
            reduce(&mut a, &b, &self.inv_all(&leads).ok_or(Failure::Unlucky)?, self);
            let Some(next) = a.len().checked_sub(1) else {
                return Ok(Subresultants { resultant: vec![Pack::ZERO; leads.len()], linear });
            };
            let early = if degree == 1 { previous.saturating_sub(2) } else { 0 };
            factors = raised(factors, &leads, early);
            if degree == 1 {
                linear = Some([0, 1].map(|k| self.products(&factors, &b[k])));
            }
            factors = raised(factors, &leads, previous - next - early);
            signs += previous * degree + previous - next;
            std::mem::swap(&mut a, &mut b);
        }
        let resultant = raised(factors, &b[0], a.len() - 1);
        Ok(Subresultants {
            resultant: if signs % 2 == 1 { self.negated(&resultant) } else { resultant },
            linear,
        })
    }
}

/// Replaces `a` by its remainder modulo `b` at each node. `scales` are the values of `-1 / lc(b)`.
fn reduce(a: &mut PolysAtNodes, b: &PolysAtNodes, scales: &[Pack], lanes: &Lanes) {
    let n = b.len() - 1;
    // The negated quotient takes the place of the terms that it cancels.
    for k in (0..a.len()).rev() {
        let (lower, higher) = a.split_at_mut(k + 1);
        let quotient = &higher[n.saturating_sub(k + 1)..];
        let divisor = &b[..n.min(k + 1)];
        let pairs = || quotient.iter().zip(divisor.iter().rev());
        lanes.add_sums(&mut lower[k], |node| pairs().map(move |(q, b)| (&q[node], &b[node])));
        if k >= n {
            lower[k] = lanes.products(&lower[k], scales);
        }
    }
    a.truncate(n);
    while a.pop_if(|top| top.iter().all(|c| *c == Pack::ZERO)).is_some() {}
}
