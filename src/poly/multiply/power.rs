//! Powers of polynomials.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow};

use super::Packed;
use crate::base::{Context, Result, integer, limits};
use crate::poly::packing::Packing;
use crate::poly::polynomial::Terms;
use crate::poly::{Poly, size};

/// The most terms in a base for the multinomial theorem. Measured on the power `n + 1` of `n`
/// scattered terms in four variables, the theorem takes 0.5 to 1.1 times as long as products for
/// `n` from 7 to 11, so the limit is not sharp.
const FEW_TERMS: usize = 10;

impl Poly {
    /// The power. One that would pass a limit is refused before any work.
    pub fn pow(&self, exponent: u32, ctx: &Context) -> Result<Self> {
        match exponent {
            0 => return Ok(Self::one()),
            1 => return Ok(self.clone()),
            _ if self.is_zero() => return Ok(Self::zero()),
            _ if self.is_algebraic() => return self.power_over_numbers(exponent, ctx),
            _ => {}
        }
        let degree = limits::check_degree(u64::from(self.total_degree()) * u64::from(exponent))?;
        let (numerator, denominator) = (self.content.numer(), self.content.denom());
        let content_bits = integer::log2(numerator.magnitude().max(denominator.magnitude()));
        limits::check_integer_bits(content_bits * f64::from(exponent))?;
        let packing = Packing::new(self.vars().len(), degree);
        if self.term_count() > 1 {
            let bits =
                integer::log2(&size::norm(self.integer_coefficients())) * f64::from(exponent);
            limits::check_integer_bits(bits)?;
            let bytes = size::power_terms(self, exponent) * size::term_bytes(packing, bits);
            limits::check_bytes("the power", bytes)?;
        }
        let count = self.term_count();
        // The factor 3 is an estimate of how many coinciding terms cost less than the products.
        let terms = if count <= 2
            || count <= FEW_TERMS
                && exponent > count as u32
                && size::multisets(count, exponent) <= 3.0 * size::monomials(self, exponent)
        {
            self.multinomial_power(exponent, packing, ctx)?.into()
        } else {
            self.primitive().power_by_products(exponent, ctx)?.terms
        };
        let content =
            BigRational::new_raw(Pow::pow(numerator, exponent), Pow::pow(denominator, exponent));
        Ok(Self { content, terms })
    }

    /// The power by the multinomial theorem, for a base whose products of terms seldom coincide.
    fn multinomial_power(&self, exponent: u32, packing: Packing, ctx: &Context) -> Result<Terms> {
        let monomials = self.terms.packed_for(self.vars(), packing);
        let mut empty = Terms::new(self.terms.vars.clone(), packing);
        if self.term_count() == 1 {
            empty.monomials.extend(monomials.iter().map(|word| word * u64::from(exponent)));
            empty.coefficients.push(BigInt::one());
            return Ok(empty);
        }
        let base = Packed { monomials: &monomials, coefficients: self.integer_coefficients() };
        expand(base, exponent, &vec![0; packing.words], BigInt::one(), &empty, ctx)
    }

    /// Squares where the powers are dense. Where they grow fast, multiplying by the base again and
    /// again takes fewer products of terms.
    fn power_by_products(&self, exponent: u32, ctx: &Context) -> Result<Self> {
        if exponent == 1 {
            return Ok(self.clone());
        }
        let half = exponent / 2;
        let mut power = self.power_by_products(half, ctx)?;
        // Estimates in multiplications of words: 30 to write a term, and 200 for a transformed cell.
        let words = |p: &Self| 1.0 + (p.height() / 60) as f64;
        let per_term = (self.term_count() as f64 * words(self) + 30.0) * words(&power);
        let steps = f64::from(half) * size::power_terms(self, half + half / 2) * per_term;
        let box_cells: f64 = power
            .degree_ranges(self.vars())
            .iter()
            .map(|range| 2.0 * f64::from(range.width()) + 1.0)
            .product();
        let square = (power.term_count() as f64 * words(&power))
            .powi(2)
            .min(200.0 * box_cells * words(&power));
        let mut reached = half;
        if square < steps {
            (power, reached) = (power.mul(&power, ctx)?, 2 * half);
        }
        (reached..exponent).try_fold(power, |power, _| power.mul(self, ctx))
    }
}

/// A term, given by `monomial` and `scale`, times a power of two or more terms. Each coefficient
/// comes from the one before, and sorted runs are merged when their lengths are alike.
fn expand(
    base: Packed,
    exponent: u32,
    monomial: &[u64],
    scale: BigInt,
    empty: &Terms,
    ctx: &Context,
) -> Result<Terms> {
    let (first, others) = base.monomials.split_at(monomial.len());
    let (a, rest) = (
        &base.coefficients[0],
        Packed { monomials: others, coefficients: &base.coefficients[1..] },
    );
    let (mut runs, mut own) = (vec![empty.clone()], Vec::new());
    let mut coefficient = scale * Pow::pow(a, exponent);
    for k in 0..=exponent {
        ctx.check()?;
        let (i, j) = (u64::from(exponent - k), u64::from(k));
        own.clear();
        own.extend(monomial.iter().zip(first).map(|(m, n)| m + i * n));
        if let [b] = rest.coefficients {
            own.iter_mut().zip(others).for_each(|(m, n)| *m += j * n);
            let next = &coefficient * (b * i) / (a * (j + 1));
            runs[0].push(&own, std::mem::replace(&mut coefficient, next));
            continue;
        }
        let next = &coefficient * i / (a * (j + 1));
        let mut run = expand(rest, k, &own, std::mem::replace(&mut coefficient, next), empty, ctx)?;
        while let Some(last) = runs.pop_if(|last| k == exponent || last.len() <= 2 * run.len()) {
            run = last.merged(run, || ctx.check())?;
        }
        runs.push(run);
    }
    Ok(runs.swap_remove(0))
}
