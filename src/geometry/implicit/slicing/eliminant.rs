//! Eliminating `t` from the two equations of a line.

use std::iter::once;

use super::{Slopes, random_slopes};
use crate::base::{Context, Rng, limits};
use crate::geometry::implicit::lagrange;
use crate::geometry::implicit::relation::{Attempt, Failure};
use crate::geometry::reduction::BiPoly;
use crate::modular::UniPoly;
use crate::modular::lanes::{Lanes, Pack, Scalar};

/// The common zeros of `X + a Z` and `Y + b Z`, but for the base points: `u(s) = 0` and
/// `linear[0](s) + linear[1](s) t = 0`.
pub struct Solution {
    pub u: Vec<Pack>,
    pub linear: [Vec<Pack>; 2],
}

/// Finds the resultant and the first subresultant in `t` by Euclid's algorithm at some values of
/// `s`, and interpolates them.
///
/// The base points lie on every line's preimage, so they give the resultant a factor that does
/// not depend on the line. It is learned once, as a gcd, and divided out of the values.
pub struct Eliminant {
    /// For each of `X`, `Y` and `Z` and each power of `t`, the values of its coefficient at the nodes.
    forms: [Vec<Vec<Scalar>>; 3],
    /// The inverse of the base points' factor at each node.
    weights: Vec<Scalar>,
    /// Row `k` gives the coefficient of `s^k` from the values at the nodes.
    interpolation: Vec<Vec<Scalar>>,
    /// Bounds on the lengths of `u` and of the two linear coefficients.
    lengths: [usize; 3],
}

/// A polynomial in `t` at each node: for each power of `t`, the coefficient at all the nodes.
type Rows = Vec<Vec<Pack>>;

impl Eliminant {
    pub fn new(forms: [&BiPoly; 3], lanes: &Lanes, rng: &mut Rng, ctx: &Context) -> Attempt<Self> {
        let field = lanes.field();
        let highest =
            |degree: fn(&BiPoly) -> usize| forms.map(degree).into_iter().max().unwrap_or(0);
        let (e, total) = (highest(BiPoly::second_degree), highest(BiPoly::total_degree));
        let count = 1 + e * (2 * highest(BiPoly::first_degree)).min(2 * total - e);
        let bytes = count as f64 * (16 * count + 512 * e) as f64;
        limits::check_bytes("the resultant of the parametrization", bytes)?;

        let start = field.random(rng);
        let mut points: Vec<u64> =
            (0..count as u64).map(|k| field.add(start, field.reduce_word(k))).collect();
        let values = |form: &BiPoly| -> Attempt<Vec<Vec<Scalar>>> {
            let zero = UniPoly::zero();
            let row = |j| form.rows().get(j).unwrap_or(&zero).values(&points, field, ctx);
            (0..=e).map(|j| Ok(lanes.scalars(&row(j)?))).collect()
        };
        let mut this = Self {
            forms: [values(forms[0])?, values(forms[1])?, values(forms[2])?],
            weights: vec![lanes.scalar(1); count],
            interpolation: interpolation(&points, lanes, ctx)?,
            lengths: [count; 3],
        };

        let Solution { u, linear } = this.solve(&random_slopes(lanes, rng), lanes, ctx)?;
        let base = lanes.polynomial(&u, 0).gcd(&lanes.polynomial(&u, 1), field, ctx)?;
        this.lengths = [u.len() - base.degree(), linear[0].len(), linear[1].len()];
        points.truncate(this.lengths.into_iter().max().unwrap_or(0));
        if points.len() < count {
            this.interpolation = interpolation(&points, lanes, ctx)?;
        }
        let weights =
            field.inv_all(&base.values(&points, field, ctx)?).filter(|_| this.lengths[0] > 1);
        this.weights = lanes.scalars(&weights.ok_or(Failure::Unlucky)?);
        Ok(this)
    }

    /// The degree of `u`.
    pub fn degree(&self) -> usize {
        self.lengths[0] - 1
    }

    pub fn solve(&self, slopes: &Slopes, lanes: &Lanes, ctx: &Context) -> Attempt<Solution> {
        let values = self.values(slopes, lanes, ctx)?;
        let interpolate = |i: usize| -> Attempt<Vec<Pack>> {
            ctx.check()?;
            let pairs = |k: usize| self.interpolation[k].iter().zip(&values[i]);
            let mut polynomial = lanes.sums(self.lengths[i], pairs);
            Lanes::trim(&mut polynomial);
            Ok(polynomial)
        };
        Ok(Solution { u: interpolate(0)?, linear: [interpolate(1)?, interpolate(2)?] })
    }

    /// The values of `u` and of the linear coefficients at the nodes, each up to one sign.
    ///
    /// Let the remainders `r_0, r_1, ...` have degrees `d_i` and leading coefficients `l_i`, and
    /// let `d_k = 1`. With `c` the product of `l_i^(d_(i-1) - d_(i+1))` over `0 < i < k`, the
    /// subresultant is `c l_k^(d_(k-1) - 2) r_k` and the resultant `c l_k^d_(k-1) r_(k+1)`. All
    /// nodes go in step, so that they share one inversion.
    fn values(&self, slopes: &Slopes, lanes: &Lanes, ctx: &Context) -> Attempt<[Vec<Pack>; 3]> {
        let count = self.weights.len();
        let equation = |i: usize| -> Rows {
            let row = |(x, z): (&Vec<Scalar>, &Vec<Scalar>)| {
                let mut row: Vec<Pack> = x[..count].iter().map(|x| x.splat()).collect();
                lanes.add_sums(&mut row, |node| once((&z[node], &slopes[i])));
                row
            };
            self.forms[i].iter().zip(&self.forms[2]).map(row).collect()
        };
        let (mut a, mut b) = (equation(0), equation(1));
        let mut factors = vec![lanes.one(); count];
        let mut linear = None;
        while b.len() > 1 {
            ctx.check()?;
            let (previous, degree) = (a.len() - 1, b.len() - 1);
            let leads = lanes.negated(&b[degree]);
            reduce(&mut a, &b, &lanes.inv_all(&leads).ok_or(Failure::Unlucky)?, lanes);
            let next = a.len().checked_sub(1).ok_or(Failure::Unlucky)?;
            let raise = |factors: Vec<Pack>, exponent: usize| {
                (0..exponent).fold(factors, |factors, _| lanes.products(&factors, &leads))
            };
            if degree == 1 {
                factors = raise(factors, previous.saturating_sub(2));
                linear = Some([0, 1].map(|k| lanes.products(&factors, &b[k])));
                factors = raise(factors, previous.min(2));
            } else {
                factors = raise(factors, previous - next);
            }
            std::mem::swap(&mut a, &mut b);
        }
        let [constants, slopes] = linear.ok_or(Failure::Unlucky)?;
        let resultants = lanes.products(&factors, &b[0]);
        let moving = lanes.sums(count, |node| once((&self.weights[node], &resultants[node])));
        Ok([moving, constants, slopes])
    }
}

/// Replaces `a` by its remainder modulo `b` at each node. `scales` are the values of `-1 / lc(b)`.
fn reduce(a: &mut Rows, b: &Rows, scales: &[Pack], lanes: &Lanes) {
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

fn interpolation(points: &[u64], lanes: &Lanes, ctx: &Context) -> Attempt<Vec<Vec<Scalar>>> {
    let basis = lagrange::basis(points, lanes.field(), ctx)?.transposed();
    basis.rows().map(|row| Ok(ctx.check().map(|()| lanes.scalars(row))?)).collect()
}
