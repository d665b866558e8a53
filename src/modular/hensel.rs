//! Hensel's lifting of a factorization to power series.

use super::{Attempt, Field, Modulus, Nodes, UniPoly, kernels};
use crate::base::{Context, Result, limits};

/// The monic factors of a polynomial in `x` whose coefficients are power series in `t`.
///
/// Each step adds one power of `t`. The products of the factors are kept by their values at `n`
/// points, where `n` is the degree in `x`, so step `k` costs `k n` multiplications for each factor,
/// besides some products of polynomials (Bernardin, 1998).
pub struct SeriesLift {
    field: Field,
    nodes: Nodes,
    degree: usize,
    precision: usize,
    factors: Vec<LiftedFactor>,
}

/// Each table has one row for each power of `t`.
struct LiftedFactor {
    modulus: Modulus,
    /// The inverse of the product of the other factors, at `t = 0`.
    inverse: UniPoly,
    /// The coefficients below the leading one.
    coefficients: Vec<u64>,
    values: Vec<u64>,
    /// The values of the product of the factors before this one.
    before: Vec<u64>,
}

impl SeriesLift {
    /// Starts from two or more monic factors at `t = 0`. It is unlucky unless they are coprime.
    pub fn new(starts: &[UniPoly], field: Field, ctx: &Context) -> Attempt<Self> {
        let product = starts.iter().fold(UniPoly::constant(1), |a, b| a.mul(b, field));
        let degree = product.degree();
        let points: Vec<u64> = (0..degree as u64).map(|k| field.reduce_word(k)).collect();
        let nodes = Nodes::new(&points, field, ctx)?;
        let (mut factors, mut before) = (Vec::new(), vec![1; degree]);
        for start in starts {
            let inverse = product.quotient(start, field).inverse_mod(start, field, ctx)?;
            let values = nodes.evaluate(start, ctx)?;
            let mut through = values.clone();
            kernels::multiply(field, &mut through, &before);
            factors.push(LiftedFactor {
                modulus: Modulus::new(start, field),
                inverse,
                coefficients: start.coefficients()[..start.degree()].to_vec(),
                values,
                before: std::mem::replace(&mut before, through),
            });
        }
        Ok(Self { field, nodes, degree, precision: 1, factors })
    }

    /// The number of terms that are known in each series.
    pub fn precision(&self) -> usize {
        self.precision
    }

    /// The series that is the coefficient of `x^power` in a factor, below the leading one.
    pub fn series(&self, factor: usize, power: usize) -> impl Iterator<Item = u64> {
        let LiftedFactor { modulus, coefficients, .. } = &self.factors[factor];
        coefficients[power..].iter().step_by(modulus.polynomial().degree()).copied()
    }

    /// Takes in the polynomial's next coefficient in `t`, whose degree is below `n`.
    pub fn step(&mut self, coefficient: &UniPoly, ctx: &Context) -> Result<()> {
        let (field, n) = (self.field, self.degree);
        let entries = self.factors.len() * n * self.precision;
        limits::check_bytes("the series of the factors", 24.0 * entries as f64)?;
        // The part of each partial product that comes from lower powers of `t` alone.
        let mut known = vec![0; self.factors.len() * n];
        let mut product = vec![0; n];
        for (factor, known) in self.factors.iter().zip(known.chunks_exact_mut(n)).skip(1) {
            ctx.check()?;
            kernels::convolve_rows(field, known, &factor.before[n..], &factor.values[n..]);
            kernels::multiply(field, &mut product, &factor.values);
            kernels::add_multiple(field, &mut product, 1, known);
        }
        let error = coefficient.sub(&self.nodes.interpolate(&product, ctx)?, field);
        let mut before: &[u64] = &vec![0; n];
        for (factor, through) in self.factors.iter_mut().zip(known.chunks_exact_mut(n)) {
            let LiftedFactor { modulus, inverse, coefficients, .. } = factor;
            let term = modulus.mul(&modulus.rem(error.clone()), inverse);
            coefficients.extend((0..modulus.polynomial().degree()).map(|i| term.coefficient(i)));
            let values = self.nodes.evaluate(&term, ctx)?;
            kernels::add_products(field, through, before, &factor.values);
            kernels::add_products(field, through, &factor.before, &values);
            factor.values.extend(values);
            factor.before.extend_from_slice(before);
            before = through;
        }
        self.precision += 1;
        Ok(())
    }
}
