//! Exact division of polynomials.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::chunks::{self, Division};
use super::images::may_divide;
use super::polynomial::Terms;
use super::{Poly, size};
use crate::base::{Context, Error, Result, integer, limits};

impl Poly {
    /// The quotient, or `None` if `divisor` does not divide this polynomial. By Gauss's lemma the
    /// primitive parts divide over Z, so the first term that does not divide settles it.
    pub fn checked_div(&self, divisor: &Self, ctx: &Context) -> Result<Option<Self>> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if divisor.is_constant() || self.is_zero() {
            return Ok(Some(self.scaled(&divisor.content.recip())));
        }
        if divisor.is_algebraic() && self.terms != divisor.terms {
            return self.quotient_over_numbers(divisor, ctx);
        }
        let content = integer::product(&self.content, &divisor.content.recip());
        if self.terms == divisor.terms {
            return Ok(Some(content.into()));
        }
        if divisor.total_degree() >= self.total_degree()
            || !divisor.vars().iter().all(|var| self.contains(var))
        {
            return Ok(None);
        }
        Ok(self.primitive_quotient(divisor, ctx)?.map(|terms| terms.into_primitive_poly(content)))
    }

    /// The quotient of a division that is known to be exact.
    pub fn exact_div(&self, divisor: &Self, ctx: &Context) -> Result<Self> {
        self.checked_div(divisor, ctx)?.ok_or_else(|| Error::internal("a division was not exact"))
    }

    /// Refuses a quotient that would have to fill a huge gap between the degrees of two terms.
    ///
    /// Unless the terms above the gap are divisible themselves, the quotient has a term in every
    /// stretch of it that is as wide as the divisor.
    fn check_widest_gap(&self, divisor: &Self, ctx: &Context) -> Result<()> {
        let gaps = self.term_degrees().zip(self.term_degrees().skip(1)).map(|(a, b)| (a - b, a));
        let (gap, above) = gaps.max().unwrap_or_default();
        let count = gap.checked_div(divisor.total_degree() - divisor.order()).unwrap_or(0);
        let bytes = 2.0 * f64::from(count) * size::term_bytes(self.terms.packing, 0.0);
        limits::check_bytes("the quotient", bytes).or_else(|refusal| {
            let upper = self.map_terms(|row| (row.iter().sum::<u32>() >= above).into());
            let has_vars = divisor.vars().iter().all(|var| upper.contains(var));
            if has_vars && may_divide(divisor, &upper, ctx)? { Ok(()) } else { Err(refusal) }
        })
    }

    fn primitive_quotient(&self, divisor: &Self, ctx: &Context) -> Result<Option<Terms>> {
        let monomials = divisor.terms.packed_for(self.vars(), self.terms.packing);
        let coefficients = divisor.integer_coefficients();
        // A division that fails may run long first, if the degree is high or the numbers grow. The
        // factor is an estimate: a modular test then costs little beside the steps that it may
        // save.
        let mut doubtful =
            (self.total_degree() / divisor.total_degree()) as usize > 1000 * self.term_count();
        let mut height = self.height().saturating_sub(divisor.height()) + 8;
        loop {
            if doubtful && !may_divide(divisor, self, ctx)? {
                return Ok(None);
            }
            if doubtful {
                self.check_widest_gap(divisor, ctx)?;
            }
            limits::check_integer_bits(height as f64)?;
            let mut division = chunks::divide(&self.terms, &monomials, coefficients, height, ctx)?;
            if let Division::Likely(terms) = division {
                let quotient = terms.into_poly(BigRational::one());
                if quotient.mul(&divisor.primitive(), ctx)? == self.primitive() {
                    return Ok(Some(Arc::unwrap_or_clone(quotient.terms)));
                }
                division = Division::Unsuited;
            }
            if matches!(division, Division::Unsuited) {
                division = divide_plainly(&self.terms, &monomials, coefficients, height, ctx)?;
            }
            match division {
                Division::Exact(quotient) => return Ok(Some(quotient)),
                Division::Overflow => (doubtful, height) = (true, 2 * height + 24),
                _ => return Ok(None),
            }
        }
    }
}

/// Long division, with the remainder in a tree. The arguments are those of [`chunks::divide`].
fn divide_plainly(
    dividend: &Terms,
    monomials: &[u64],
    coefficients: &[BigInt],
    height: u64,
    ctx: &Context,
) -> Result<Division> {
    let packing = dividend.packing;
    let own = dividend.monomials.chunks_exact(packing.words).map(<[u64]>::to_vec);
    let mut rest: BTreeMap<Vec<u64>, BigInt> =
        own.zip(dividend.coefficients.iter().cloned()).collect();
    let mut quotient = Terms::new(dividend.vars.clone(), packing);
    while let Some((top, c)) = rest.pop_last() {
        if c.is_zero() {
            continue;
        }
        let shift: Vec<u64> = top.iter().zip(monomials).map(|(a, b)| a.wrapping_sub(*b)).collect();
        let (q, r) = c.div_rem(&coefficients[0]);
        if !r.is_zero() || shift.iter().any(|word| word & packing.borrow_bits() != 0) {
            return Ok(Division::Inexact);
        }
        if q.bits() > height {
            return Ok(Division::Overflow);
        }
        for (m, d) in monomials.chunks_exact(packing.words).zip(coefficients).skip(1) {
            ctx.check()?;
            *rest.entry(m.iter().zip(&shift).map(|(m, s)| m + s).collect()).or_default() -= &q * d;
        }
        quotient.push(&shift, q);
        let terms = (quotient.len() + rest.len()) as f64;
        limits::check_bytes("the quotient", terms * size::term_bytes(packing, height as f64))?;
    }
    Ok(Division::Exact(quotient))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;
    use crate::poly::Var;
    use crate::poly::testing::{poly, shapes, vars};

    #[test]
    fn a_product_divides_by_its_factors_and_a_changed_one_does_not() {
        let ctx = Context::default();
        for [a, b, c] in shapes(1) {
            let product = a.mul(&b, &ctx).unwrap();
            assert_eq!(product.checked_div(&a, &ctx).unwrap().as_ref(), Some(&b));
            for change in [poly("1"), c] {
                let quotient = (&product + &change).checked_div(&b, &ctx).unwrap();
                assert_eq!(quotient.is_some(), change.checked_div(&b, &ctx).unwrap().is_some());
            }
        }
    }

    #[test]
    fn the_quotient_may_have_longer_coefficients_than_the_dividend() {
        let quotient = poly("(x^9-1)^40").exact_div(&poly("(x-1)^40"), &Context::default());
        assert_eq!(quotient.unwrap(), poly("((x^9-1)/(x-1))^40"));
    }

    #[test]
    fn large_dense_quotients() {
        let (mut rng, x) = (Rng::from_seed(1), vars("x"));
        let [a, b] = [(); 2].map(|()| {
            let dense = (0..4000).map(|_| BigInt::from(rng.between(-9, 9)).pow(31));
            Poly::from_dense(&x[0], dense).to_form(&Var::new("y"), 4000)
        });
        for ctx in [Context::default(), Context::default().with_prime_bits(12)] {
            let product = a.mul(&b, &ctx).unwrap();
            assert!(product.checked_div(&a, &ctx).unwrap().as_ref() == Some(&b));
            assert!((&product + &poly("x^4000*y^4000")).checked_div(&a, &ctx).unwrap().is_none());
        }
    }

    #[test]
    fn a_huge_gap_is_refused_only_if_the_quotient_fills_it() {
        let divide = |text| poly(text).checked_div(&poly("x-1"), &Context::default());
        assert!(matches!(divide("x^999999999-1"), Err(Error::Limit(_))));
        assert_eq!(divide("(x^999999999+2)*(x-1)"), Ok(Some(poly("x^999999999+2"))));
    }

    #[test]
    fn a_hopeless_division_of_huge_degree_ends_at_once() {
        for divisor in ["x-1", "x-2", "x^2+x+1"] {
            let quotient = poly("x^999999999+3").checked_div(&poly(divisor), &Context::default());
            assert_eq!(quotient, Ok(None));
        }
    }
}
