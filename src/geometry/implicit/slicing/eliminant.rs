//! Eliminating `t` from the two equations of a line.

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
    nodes: Vec<Node>,
    /// Row `k` gives the coefficient of `s^k` from the values at the nodes.
    interpolation: Vec<Vec<Scalar>>,
    /// Bounds on the lengths of `u` and of the two linear coefficients.
    lengths: [usize; 3],
}

/// `X`, `Y` and `Z` as polynomials in `t`, at one value of `s`.
struct Node {
    forms: [Vec<Scalar>; 3],
    /// The inverse of the base points' factor there.
    weight: Scalar,
}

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
        let node = |&s: &u64| {
            ctx.check()?;
            let value = |row: Option<&UniPoly>| row.map_or(0, |row| row.evaluate(s, field));
            let at = |f: &BiPoly| (0..=e).map(|j| lanes.scalar(value(f.rows().get(j)))).collect();
            Ok(Node { forms: forms.map(at), weight: lanes.scalar(1) })
        };
        let mut this = Self {
            nodes: points.iter().map(node).collect::<Attempt<_>>()?,
            interpolation: interpolation(&points, lanes, ctx)?,
            lengths: [count; 3],
        };

        let Solution { u, linear } = this.solve(&random_slopes(lanes, rng), lanes, ctx)?;
        let base = lanes.polynomial(&u, 0).gcd(&lanes.polynomial(&u, 1), field, ctx)?;
        this.lengths = [u.len() - base.degree(), linear[0].len(), linear[1].len()];
        points.truncate(this.lengths.into_iter().max().unwrap_or(0));
        if points.len() < count {
            this.nodes.truncate(points.len());
            this.interpolation = interpolation(&points, lanes, ctx)?;
        }
        let values: Vec<u64> = points.iter().map(|&s| base.evaluate(s, field)).collect();
        let weights = field.inv_all(&values).filter(|_| this.lengths[0] > 1);
        for (node, weight) in this.nodes.iter_mut().zip(weights.ok_or(Failure::Unlucky)?) {
            node.weight = lanes.scalar(weight);
        }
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
            let rows = &self.interpolation[..self.lengths[i]];
            let mut polynomial = rows.iter().map(|row| lanes.dot(row, &values[i])).collect();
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
        let equations = |i: usize| -> Vec<Vec<Pack>> {
            let term = |(x, z): (&Scalar, &Scalar)| lanes.mul_add(z, &slopes[i], &x.splat());
            let at = |node: &Node| node.forms[i].iter().zip(&node.forms[2]).map(term).collect();
            self.nodes.iter().map(at).collect()
        };
        let (mut a, mut b) = (equations(0), equations(1));
        let mut factors = vec![lanes.splat(1); self.nodes.len()];
        let mut linear = [Vec::new(), Vec::new()];
        while b[0].len() > 1 {
            ctx.check()?;
            let (previous, degree) = (a[0].len() - 1, b[0].len() - 1);
            let leads: Vec<Pack> = b.iter().map(|b| lanes.neg(&b[degree])).collect();
            let inverses = lanes.inv_all(&leads).ok_or(Failure::Unlucky)?;
            for ((a, b), inverse) in a.iter_mut().zip(&b).zip(&inverses) {
                lanes.reduce(a, b, Some(inverse));
            }
            let occurs = |&k: &usize| a.iter().any(|a| a[k] != Pack::ZERO);
            let next = (0..degree).rfind(occurs).ok_or(Failure::Unlucky)?;
            a.iter_mut().for_each(|a| a.truncate(next + 1));
            let raise = |factors: &mut [Pack], exponent: usize| {
                for _ in 0..exponent {
                    factors.iter_mut().zip(&leads).for_each(|(c, lead)| *c = lanes.mul(lead, c));
                }
            };
            if degree == 1 {
                raise(&mut factors, previous.saturating_sub(2));
                let scaled =
                    |k: usize| b.iter().zip(&factors).map(|(b, c)| lanes.mul(c, &b[k])).collect();
                linear = [scaled(0), scaled(1)];
                raise(&mut factors, previous.min(2));
            } else {
                raise(&mut factors, previous - next);
            }
            std::mem::swap(&mut a, &mut b);
        }
        let [constants, slopes] = linear;
        if slopes.is_empty() {
            return Err(Failure::Unlucky);
        }
        let resultant = |((b, factor), node): ((&Vec<Pack>, &Pack), &Node)| {
            lanes.mul(&node.weight, &lanes.mul(factor, &b[0]))
        };
        Ok([b.iter().zip(&factors).zip(&self.nodes).map(resultant).collect(), constants, slopes])
    }
}

fn interpolation(points: &[u64], lanes: &Lanes, ctx: &Context) -> Attempt<Vec<Vec<Scalar>>> {
    let basis = lagrange::basis(points, lanes.field(), ctx)?.transposed();
    Ok(basis.rows().map(|row| lanes.scalars(row)).collect())
}
