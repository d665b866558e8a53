//! Powers of polynomials.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow};

use crate::base::{Context, Result, limits};
use crate::poly::layout::Layout;
use crate::poly::polynomial::Terms;
use crate::poly::{Poly, size};

impl Poly {
    /// The power. One that would pass a limit is refused before any work.
    pub fn pow(&self, exponent: u32, ctx: &Context) -> Result<Self> {
        match exponent {
            0 => return Ok(Self::one()),
            1 => return Ok(self.clone()),
            _ if self.is_zero() => return Ok(Self::zero()),
            _ => {}
        }
        let degree = limits::check_degree(u64::from(self.total_degree()) * u64::from(exponent))?;
        let (numerator, denominator) = (self.content.numer(), self.content.denom());
        let content_bits = size::log2(numerator.magnitude().max(denominator.magnitude()));
        limits::check_integer_bits(content_bits * f64::from(exponent))?;
        let layout = Layout::new(self.vars().len(), degree);
        if self.term_count() > 1 {
            let bits = size::log2(&size::norm(self.integer_coefficients())) * f64::from(exponent);
            limits::check_integer_bits(bits)?;
            let bytes = size::power_terms(self, exponent) * size::term_bytes(layout, bits);
            limits::check_bytes("the power", bytes)?;
        }
        let terms = match self.term_count() {
            1 | 2 => self.binomial_power(exponent, layout, ctx)?.into(),
            _ => self.primitive().power_by_products(exponent, ctx)?.terms,
        };
        let content =
            BigRational::new_raw(Pow::pow(numerator, exponent), Pow::pow(denominator, exponent));
        Ok(Self { content, terms })
    }

    /// The power of one or two terms, each coefficient from the one before.
    fn binomial_power(&self, exponent: u32, layout: Layout, ctx: &Context) -> Result<Terms> {
        let monomials = self.terms.packed_for(self.vars(), layout);
        let (first, second) = monomials.split_at(layout.words);
        let mut power = Terms::new(self.terms.vars.clone(), layout);
        power.monomials.extend(first.iter().map(|word| word * u64::from(exponent)));
        let [a, b] = self.integer_coefficients() else {
            power.coefficients.push(BigInt::one());
            return Ok(power);
        };
        power.coefficients.push(Pow::pow(a, exponent));
        for k in 1..=exponent {
            ctx.check()?;
            let (i, j) = (u64::from(exponent - k), u64::from(k));
            power.monomials.extend(first.iter().zip(second).map(|(m, n)| i * m + j * n));
            power.coefficients.push(&power.coefficients[k as usize - 1] * (b * (i + 1)) / (a * j));
        }
        Ok(power)
    }

    /// Squares where the powers are dense. Where they grow fast, multiplying by the base again and
    /// again takes fewer products of terms.
    fn power_by_products(&self, exponent: u32, ctx: &Context) -> Result<Self> {
        if exponent == 1 {
            return Ok(self.clone());
        }
        let half = exponent / 2;
        let mut power = self.power_by_products(half, ctx)?;
        // In multiplications of words, of which writing a term costs some 30.
        let words = |p: &Self| 1.0 + (p.height() / 60) as f64;
        let per_term = (self.term_count() as f64 * words(self) + 30.0) * words(&power);
        let steps = f64::from(half) * size::power_terms(self, half + half / 2) * per_term;
        let box_cells: f64 = power
            .spans(self.vars())
            .iter()
            .map(|span| 2.0 * f64::from(span.width()) + 1.0)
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
