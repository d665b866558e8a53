//! The rings of coefficients. Over the exact ones, no step divides: denominators are cleared.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::base::{Context, Error, Result, integer, limits};
use crate::modular::{Field, Sparse, kernels};
use crate::poly::{self, Poly, PolyBuilder, Var};

/// An integral domain with gcds.
pub trait Ring: Copy {
    type Element: Clone + PartialEq;

    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn product(&self, a: &Self::Element, b: &Self::Element, ctx: &Context)
    -> Result<Self::Element>;
    fn difference(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    /// The least `[x, y]` with `x a = y b`.
    fn cofactors(
        &self,
        a: &Self::Element,
        b: &Self::Element,
        ctx: &Context,
    ) -> Result<[Self::Element; 2]>;
    /// About how many words an element takes.
    fn words(&self, _: &Self::Element) -> u64 {
        1
    }
    /// Divides by the content, and by a unit that makes the first element canonical.
    fn normalize(&self, elements: &mut [Self::Element], ctx: &Context) -> Result<()>;
}

/// A ring that holds the coefficients of polynomials over Z exactly.
pub trait Exact: Ring<Element: Into<Poly>> {
    /// The primitive part of `f`, its terms in any order.
    fn import(&self, f: &Poly, vars: &[Var]) -> Sparse<Self::Element>;
    fn export(&self, f: &Sparse<Self::Element>, vars: &[Var], ctx: &Context) -> Result<Poly>;
}

#[derive(Clone, Copy)]
pub struct Integers;

/// Polynomials in the parameters, over a number field.
#[derive(Clone, Copy)]
pub struct Polynomials;

impl Ring for Field {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn product(&self, a: &u64, b: &u64, _: &Context) -> Result<u64> {
        Ok(self.mul(*a, *b))
    }

    fn difference(&self, a: u64, b: u64) -> u64 {
        self.sub(a, b)
    }

    fn cofactors(&self, a: &u64, b: &u64, _: &Context) -> Result<[u64; 2]> {
        Ok([1, if *b == 1 { *a } else { self.div(*a, *b).ok_or(Error::DivisionByZero)? }])
    }

    fn normalize(&self, elements: &mut [u64], _: &Context) -> Result<()> {
        if let Some(inverse) = elements.first().and_then(|&first| self.inv(first)) {
            kernels::scale(*self, elements, inverse);
        }
        Ok(())
    }
}

impl Ring for Integers {
    type Element = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::zero()
    }

    fn one(&self) -> BigInt {
        BigInt::one()
    }

    fn product(&self, a: &BigInt, b: &BigInt, ctx: &Context) -> Result<BigInt> {
        let bits = a.bits() + b.bits();
        if bits > 4096 {
            ctx.check()?;
            limits::check_integer_bits(bits as f64)?;
        }
        Ok(a * b)
    }

    fn difference(&self, a: BigInt, b: BigInt) -> BigInt {
        a - b
    }

    fn words(&self, a: &BigInt) -> u64 {
        a.bits() / 64 + 1
    }

    fn cofactors(&self, a: &BigInt, b: &BigInt, _: &Context) -> Result<[BigInt; 2]> {
        let common = integer::gcd(a, b) * b.signum();
        Ok([b / &common, a / &common])
    }

    fn normalize(&self, elements: &mut [BigInt], ctx: &Context) -> Result<()> {
        let Some(first) = elements.first() else { return Ok(()) };
        let content = integer::gcd_all(&*elements) * first.signum();
        if !content.is_one() {
            for element in elements {
                ctx.check()?;
                *element /= &content;
            }
        }
        Ok(())
    }
}

impl Exact for Integers {
    fn import(&self, f: &Poly, vars: &[Var]) -> Sparse<BigInt> {
        let (exponents, coefficients) = (f.exponents(vars), f.integer_coefficients().iter());
        Sparse::of_terms(vars.len(), exponents.rows().zip(coefficients.cloned()))
    }

    fn export(&self, f: &Sparse<BigInt>, vars: &[Var], _: &Context) -> Result<Poly> {
        let mut builder = PolyBuilder::new(vars);
        f.terms().for_each(|(monomial, c)| builder.push(monomial.exponents(), c.clone()));
        Ok(builder.finish())
    }
}

impl Ring for Polynomials {
    type Element = Poly;

    fn zero(&self) -> Poly {
        Poly::zero()
    }

    fn one(&self) -> Poly {
        Poly::one()
    }

    fn product(&self, a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly> {
        a.mul(b, ctx)
    }

    fn difference(&self, a: Poly, b: Poly) -> Poly {
        &a - &b
    }

    fn words(&self, a: &Poly) -> u64 {
        a.term_count() as u64 * ((a.height() + a.content().numer().bits()) / 64 + 1)
    }

    fn cofactors(&self, a: &Poly, b: &Poly, ctx: &Context) -> Result<[Poly; 2]> {
        let common = poly::gcd(a, b, ctx)?.scaled(b.content());
        Ok([b.exact_div(&common, ctx)?, a.exact_div(&common, ctx)?])
    }

    fn normalize(&self, elements: &mut [Poly], ctx: &Context) -> Result<()> {
        let Some(first) = elements.first() else { return Ok(()) };
        let number = poly::common_content(&*elements);
        let number = if first.content().is_negative() { -number } else { number };
        let content = poly::gcd_all(&*elements, ctx)?.scaled(&number);
        for element in &mut *elements {
            *element = element.exact_div(&content, ctx)?;
        }
        let leading = elements[0].leading_number();
        if !leading.is_constant() {
            let inverse = leading.reciprocal(ctx)?;
            for element in &mut *elements {
                *element = element.mul(&inverse, ctx)?;
            }
            elements.clone_from_slice(&poly::without_common_content(elements));
        }
        Ok(())
    }
}

impl Exact for Polynomials {
    fn import(&self, f: &Poly, vars: &[Var]) -> Sparse<Poly> {
        let terms = f.primitive().coefficients_in(vars);
        Sparse::of_terms(vars.len(), terms)
    }

    fn export(&self, f: &Sparse<Poly>, vars: &[Var], ctx: &Context) -> Result<Poly> {
        let monomials: Vec<Poly> = f.monomials().map(|m| Poly::monomial(vars, &m)).collect();
        Poly::dot(f.coefficients().iter().zip(&monomials), ctx)
    }
}
