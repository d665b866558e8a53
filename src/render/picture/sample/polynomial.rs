//! The value of a polynomial, to a guaranteed relative accuracy.

use num_bigint::BigInt;

use super::float::{Long, Wide};
use crate::base::{Context, Result};
use crate::poly::{Poly, Var};

/// The relative error of a value is below `2^-ACCURACY`.
const ACCURACY: f64 = 34.0;

/// A polynomial in up to three variables, prepared for evaluation.
pub struct Polynomial {
    poly: Poly,
    content: Wide,
    /// For each variable, the exponents that occur, in ascending order.
    exponents: [Vec<u32>; 3],
    terms: Vec<Term>,
}

struct Term {
    coefficient: Wide,
    /// The places of its exponents in [`Polynomial::exponents`].
    powers: [usize; 3],
}

impl Polynomial {
    pub fn new(poly: &Poly, vars: &[Var]) -> Self {
        let rows = poly.exponents(vars);
        let exponent = |term: usize, k: usize| rows.row(term).get(k).copied().unwrap_or(0);
        let exponents = [0, 1, 2].map(|k| {
            let mut all: Vec<u32> = (0..poly.term_count()).map(|term| exponent(term, k)).collect();
            all.sort_unstable();
            all.dedup();
            all
        });
        let term = |(i, coefficient): (usize, &BigInt)| Term {
            coefficient: coefficient.into(),
            powers: [0, 1, 2].map(|k| exponents[k].partition_point(|&e| e < exponent(i, k))),
        };
        let terms = poly.integer_coefficients().iter().enumerate().map(term).collect();
        Self { poly: poly.clone(), content: poly.content().into(), exponents, terms }
    }

    /// The binary logarithms of the sizes of the non-zero roots in one variable, roughly: the
    /// slopes of the Newton polygon.
    pub fn root_sizes(&self, k: usize) -> Vec<f64> {
        let mut points: Vec<[f64; 2]> =
            self.exponents[k].iter().map(|&e| [e.into(), 0.0]).collect();
        for term in &self.terms {
            let height = &mut points[term.powers[k]][1];
            *height = height.max(term.coefficient.log2());
        }
        let fall = |a: [f64; 2], b: [f64; 2]| (a[1] - b[1]) / (b[0] - a[0]);
        let mut hull = Vec::new();
        for point in points {
            while matches!(hull[..], [.., a, b] if fall(a, b) >= fall(b, point)) {
                hull.pop();
            }
            hull.push(point);
        }
        hull.windows(2).map(|side| fall(side[0], side[1])).collect()
    }

    /// The value at `t`.
    ///
    /// A sum of n terms of degree d, computed with p bits, is off by at most `4 (n + d + 2) 2^-p`
    /// times the sum of their absolute values. Where cancellation makes that too much, p is raised,
    /// at most until nothing is rounded. The cost is linear in n, and logarithmic in the gaps
    /// between exponents.
    pub fn at(&self, t: [f64; 3], ctx: &Context) -> Result<Wide> {
        let powers = [0, 1, 2]
            .map(|k| self.powers(k, Wide::new(t[k], 0), Wide::new(1.0, 0), |a, b| a.times(*b)));
        let terms = self.terms.iter().map(|Term { coefficient, powers: [i, j, k] }| {
            let (a, b, c) = (powers[0][*i], powers[1][*j], powers[2][*k]);
            let mantissa = coefficient.mantissa * a.mantissa * b.mantissa * c.mantissa;
            Wide { mantissa, exponent: coefficient.exponent + a.exponent + b.exponent + c.exponent }
        });
        let unit = terms.clone().map(|term| term.exponent).max().unwrap_or(0);
        let (sum, size) = (terms.map(|term| term.in_units(unit)))
            .fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
        if size == 0.0 {
            return Ok(Wide::ZERO);
        }
        let degree = u64::from(self.poly.total_degree());
        let error = Wide::new(4.0 * (self.terms.len() as u64 + degree + 2) as f64 * size, unit);
        let is_accurate = |value: Wide, bits| value.log2() >= error.log2() - bits as f64 + ACCURACY;
        // Every term is a multiple of 2^lowest, so that a unit as small as that loses nothing.
        let lowest =
            || t.map(|t| Long::from(t).exponent.min(0)).iter().sum::<i64>() * degree as i64;
        let (mut value, mut bits) = (Wide::new(sum, unit), 53);
        while !is_accurate(value, bits) && (bits == 53 || unit + 4 - bits > lowest()) {
            bits *= 3;
            value = self.precisely(t, bits as u64, unit - bits, ctx)?;
        }
        Ok(value.times(self.content))
    }

    /// The primitive part's value, with products cut to `bits` and terms to multiples of `2^unit`.
    fn precisely(&self, t: [f64; 3], bits: u64, unit: i64, ctx: &Context) -> Result<Wide> {
        let powers = [0, 1, 2]
            .map(|k| self.powers(k, t[k].into(), 1.0.into(), |a: &Long, b| a.times(b, bits)));
        let mut sum = BigInt::ZERO;
        for (term, coefficient) in self.terms.iter().zip(self.poly.integer_coefficients()) {
            ctx.check()?;
            let [a, b, c] = [0, 1, 2].map(|k| &powers[k][term.powers[k]]);
            let mut product = a.times(b, bits).times(c, bits);
            product.mantissa *= coefficient;
            sum += product.in_units(unit);
        }
        Ok(Wide::from(&sum).times(Wide::new(1.0, unit)))
    }

    /// The powers of `base` that variable `k` needs, each from the one before it.
    fn powers<T: Clone>(&self, k: usize, base: T, one: T, times: impl Fn(&T, &T) -> T) -> Vec<T> {
        let (mut power, mut reached) = (one, 0);
        let next = |&exponent: &u32| {
            let (mut gap, mut square) = (exponent - reached, base.clone());
            while gap > 0 {
                if gap % 2 == 1 {
                    power = times(&power, &square);
                }
                gap /= 2;
                if gap > 0 {
                    square = times(&square, &square);
                }
            }
            reached = exponent;
            power.clone()
        };
        self.exponents[k].iter().map(next).collect()
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;
    use crate::base::Rng;
    use crate::poly::testing::{poly, random_dense, vars};

    fn value(p: &Poly, [s, t]: [f64; 2]) -> Wide {
        Polynomial::new(p, &vars("s t")).at([s, t, 1.0], &Context::default()).unwrap()
    }

    #[test]
    fn agrees_with_exact_arithmetic_under_heavy_cancellation() {
        let (mut rng, ctx, names) = (Rng::from_seed(1), Context::default(), vars("s t"));
        for round in 0..20 {
            let flat = poly("(s+3*t-1)/7").pow(round, &ctx).unwrap();
            let p = flat.mul(&random_dense(&mut rng, &names, 3, 1000), &ctx).unwrap();
            let t = [0.1, 0.3 + 0.5f64.powi(3 * round as i32)];
            let exact = t.map(|t| Poly::from(BigRational::from_float(t).unwrap()));
            let exact = p.substitute(&names, &exact, &ctx).unwrap();
            let ratio = value(&p, t).over(exact.as_constant().unwrap().into());
            assert!((ratio - 1.0).abs() < 1e-10, "round {round}: {ratio}");
        }
    }

    #[test]
    fn a_root_gives_exactly_zero() {
        for text in ["0", "(2*s-1)^30*(t+7)", "t^1000000-1", "s*t*(t-1)"] {
            assert_eq!(value(&poly(text), [0.5, 1.0]).mantissa, 0.0, "{text}");
        }
    }

    #[test]
    fn nothing_overflows() {
        let [top, bottom] = ["3*10^500*t^1000000", "10^500*t^999999+1"].map(poly);
        let quotient = value(&top, [0.0, 5.0]).over(value(&bottom, [0.0, 5.0]));
        assert!((quotient - 15.0).abs() < 1e-8, "{quotient}");
    }
}
