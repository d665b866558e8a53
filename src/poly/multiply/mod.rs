//! Products of polynomials.

mod power;

use num_bigint::BigInt;

use super::Poly;
use super::chunks::{Digits, Fields, Kronecker, Product};
use super::packing::Packing;
use super::polynomial::Terms;
use super::size;
use crate::base::{Context, Result, integer, limits};

/// Up to this many products of terms, planning costs more than it saves. Measured in two variables
/// on 12, 24 and 90 products: 1.2, 2.4 and 5.3 µs term by term, and 2.9, 2.1 and 3.4 with a plan.
const FEW_PRODUCTS: usize = 24;

impl Poly {
    /// The product, reduced by the relations of its numbers.
    pub fn mul(&self, other: &Self, ctx: &Context) -> Result<Self> {
        let product = self.formal_product(other, ctx)?;
        if self.is_algebraic() && other.is_algebraic() { product.reduced(ctx) } else { Ok(product) }
    }

    /// The product over Q. By Gauss's lemma the primitive parts multiply.
    pub(super) fn formal_product(&self, other: &Self, ctx: &Context) -> Result<Self> {
        if let Some(factor) = self.as_constant() {
            return Ok(other.scaled(factor));
        }
        if let Some(factor) = other.as_constant() {
            return Ok(self.scaled(factor));
        }
        let degree =
            limits::check_degree(u64::from(self.total_degree()) + u64::from(other.total_degree()))?;
        let vars = self.terms.vars_with(&other.terms);
        let packing = Packing::new(vars.len(), degree);
        let (left, right) =
            (self.terms.packed_for(&vars, packing), other.terms.packed_for(&vars, packing));
        let a = Packed { monomials: &left, coefficients: self.integer_coefficients() };
        let b = Packed { monomials: &right, coefficients: other.integer_coefficients() };
        let heights = [self.height(), other.height()];
        size::check_product(&left, &right, packing, (heights[0] + heights[1]) as f64, ctx)?;
        let terms = multiply(a, b, heights, Terms::new(vars, packing), ctx)?;
        // Every variable still occurs, and the degree is the one that the packing was made for.
        Ok(Self { content: integer::product(&self.content, &other.content), terms: terms.into() })
    }

    /// The product of many polynomials.
    pub fn product<'a>(factors: impl IntoIterator<Item = &'a Self>, ctx: &Context) -> Result<Self> {
        factors.into_iter().try_fold(Self::one(), |product, factor| product.mul(factor, ctx))
    }
}

/// Terms that are packed like those of the product.
#[derive(Clone, Copy)]
struct Packed<'a> {
    monomials: &'a [u64],
    coefficients: &'a [BigInt],
}

impl Packed<'_> {
    fn len(self) -> usize {
        self.coefficients.len()
    }

    fn halves(self) -> [Self; 2] {
        let coefficients = self.coefficients.split_at(self.len() / 2);
        let monomials =
            self.monomials.split_at(self.len() / 2 * (self.monomials.len() / self.len()));
        [
            Self { monomials: monomials.0, coefficients: coefficients.0 },
            Self { monomials: monomials.1, coefficients: coefficients.1 },
        ]
    }
}

/// Fills `product` by the method that is expected to be fastest.
fn multiply(
    a: Packed,
    b: Packed,
    heights: [u64; 2],
    mut product: Terms,
    ctx: &Context,
) -> Result<Terms> {
    let summands = a.len().min(b.len());
    if summands == 1 || a.len() * b.len() <= FEW_PRODUCTS && heights[0].min(heights[1]) < 10_000 {
        return multiply_plainly(a, b, product, ctx);
    }
    let fields = [a, b].map(|factor| Fields::new(factor.monomials, product.packing));
    ctx.check()?;
    let digits = Digits::new(heights, summands);
    let plan = Product::plan(&fields, digits).filter(|_| !digits.are_many());
    // Karatsuba's method makes long products cheaper than digit by digit. The figures are
    // estimates, in multiplications of words, with 50 to allocate and merge a term.
    let per_product = 50.0 + (digits.counts[0] as f64 * digits.counts[1] as f64).powf(0.9);
    let cost = plan.as_ref().map_or(a.len() as f64 * b.len() as f64 * per_product, Product::cost);
    let coefficients = [a.coefficients, b.coefficients];
    match (Kronecker::plan(&fields, heights, cost), plan) {
        (Some(dense), _) if dense.fits() => dense.run(coefficients, &mut product, ctx)?,
        (Some(_), _) => {
            let (heights, long, short) =
                if a.len() >= b.len() { (heights, a, b) } else { ([heights[1], heights[0]], b, a) };
            let [high, low] = long.halves();
            let high = multiply(high, short, heights, product.clone(), ctx)?;
            return high.merged(multiply(low, short, heights, product, ctx)?, || ctx.check());
        }
        (None, Some(plan)) => plan.run(coefficients, &mut product, ctx)?,
        (None, None) => return multiply_plainly(a, b, product, ctx),
    }
    Ok(product)
}

/// Multiplies term by term and merges, halving the shorter factor to keep the memory low.
fn multiply_plainly(a: Packed, b: Packed, mut product: Terms, ctx: &Context) -> Result<Terms> {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if a.len() > 1 && a.len() * b.len() > 1024 {
        let [high, low] = a.halves();
        let high = multiply_plainly(high, b, product.clone(), ctx)?;
        return high.merged(multiply_plainly(low, b, product, ctx)?, || ctx.check());
    }
    if a.len() * b.len() > FEW_PRODUCTS {
        ctx.check()?;
    }
    let words = product.packing.words;
    product.monomials.reserve(a.len() * b.monomials.len());
    product.coefficients.reserve(a.len() * b.len());
    for (m, x) in a.monomials.chunks_exact(words).zip(a.coefficients) {
        for (term, (n, y)) in b.monomials.chunks_exact(words).zip(b.coefficients).enumerate() {
            if term % 1024 == 1023 || x.bits() > 64 {
                ctx.check()?;
            }
            product.monomials.extend(m.iter().zip(n).map(|(m, n)| m + n));
            product.coefficients.push(x * y);
        }
    }
    Ok(if a.len() == 1 { product } else { product.sorted() })
}

#[cfg(test)]
mod tests;
