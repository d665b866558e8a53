//! Rational functions.

use std::ops::Neg;

use num_rational::BigRational;
use num_traits::One;

use super::{Cofactors, Poly, Var, cofactors};
use crate::base::{Context, Digest, Error, Fingerprint, Result};

/// A quotient of polynomials in lowest terms, whose denominator is normalized. The form is
/// canonical, so `==` and hashes are mathematical.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RatFun {
    denominator: Poly,
    numerator: Poly,
}

impl RatFun {
    pub fn new(numerator: Poly, denominator: Poly, ctx: &Context) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if denominator.is_one() {
            return Ok(Self { numerator, denominator });
        }
        if numerator.is_zero() {
            return Ok(numerator.into());
        }
        let Cofactors { left, right, .. } = cofactors(&numerator, &denominator, ctx)?;
        Self::from_coprime(left, right).normalized(ctx)
    }

    /// The quotient of polynomials known to be coprime, the second not zero. Over a number field its
    /// form is canonical only once it is [normalized](Self::normalized).
    pub fn from_coprime(numerator: Poly, denominator: Poly) -> Self {
        Self {
            numerator: numerator.scaled(&denominator.content().recip()),
            denominator: denominator.primitive(),
        }
    }

    /// Moves a number from the denominator to the numerator.
    pub fn normalized(self, ctx: &Context) -> Result<Self> {
        if !self.denominator.is_algebraic() && self.denominator.content().is_one() {
            return Ok(self);
        }
        let unit = self.denominator.normalizer(ctx)?;
        Ok(Self {
            numerator: self.numerator.mul(&unit, ctx)?,
            denominator: self.denominator.mul(&unit, ctx)?,
        })
    }

    /// The root of a polynomial that is linear in `var`.
    pub fn root(linear: &Poly, var: &Var, ctx: &Context) -> Result<Self> {
        Self::new(-&linear.coefficient(var, 0), linear.coefficient(var, 1), ctx)
    }

    /// The numerator, which carries the rational content.
    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    /// The denominator, which is primitive.
    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    /// The numerator when both parts are written with coprime integer coefficients.
    pub fn integer_numerator(&self) -> Poly {
        self.numerator.scaled(&self.numerator.content().denom().clone().into())
    }

    /// The denominator that goes with [`Self::integer_numerator`].
    pub fn integer_denominator(&self) -> Poly {
        self.denominator.scaled(&self.numerator.content().denom().clone().into())
    }

    /// `x q - p` for the function `p / q`, with coprime integer coefficients.
    pub fn level(&self, x: &Var, ctx: &Context) -> Result<Poly> {
        Ok(&self.integer_denominator().mul(&x.into(), ctx)? - &self.integer_numerator())
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn as_poly(&self) -> Option<&Poly> {
        self.denominator.is_constant().then_some(&self.numerator)
    }

    pub fn as_constant(&self) -> Option<&BigRational> {
        self.as_poly()?.as_constant()
    }

    pub fn as_var(&self) -> Option<&Var> {
        self.as_poly()?.as_var()
    }

    /// The variables that occur, sorted.
    pub fn vars(&self) -> Vec<Var> {
        Var::union(self.numerator.vars().iter().chain(self.denominator.vars()))
    }

    /// The numerator and the denominator.
    pub fn parts(&self) -> [&Poly; 2] {
        [&self.numerator, &self.denominator]
    }

    /// Its variables other than numbers: names, and functions of names.
    pub fn indeterminates(&self) -> Vec<Var> {
        self.vars().into_iter().filter(|var| !var.is_constant()).collect()
    }

    /// Whether it is a rational function of names over Q.
    pub fn is_plain(&self) -> bool {
        self.parts().iter().all(|part| part.is_plain())
    }

    pub fn contains(&self, var: &Var) -> bool {
        self.numerator.contains(var) || self.denominator.contains(var)
    }

    /// The greater of the total degrees of the two parts in some of the variables.
    pub fn degree_in(&self, vars: &[Var]) -> u32 {
        self.numerator.degree_in(vars).max(self.denominator.degree_in(vars))
    }

    pub fn scaled(&self, factor: &BigRational) -> Self {
        let numerator = self.numerator.scaled(factor);
        if numerator.is_zero() {
            numerator.into()
        } else {
            Self { numerator, denominator: self.denominator.clone() }
        }
    }

    /// The sum. Only a factor shared by the denominators can cancel (Henrici).
    pub fn add(&self, other: &Self, ctx: &Context) -> Result<Self> {
        if self.denominator == other.denominator {
            return Self::new(&self.numerator + &other.numerator, self.denominator.clone(), ctx);
        }
        let Cofactors { gcd: shared, left: a, right: b } =
            cofactors(&self.denominator, &other.denominator, ctx)?;
        let part =
            Self::new(&self.numerator.mul(&b, ctx)? + &other.numerator.mul(&a, ctx)?, shared, ctx)?;
        Self {
            denominator: Poly::product([&part.denominator, &a, &b], ctx)?,
            numerator: part.numerator,
        }
        .normalized(ctx)
    }

    pub fn sub(&self, other: &Self, ctx: &Context) -> Result<Self> {
        self.add(&-other, ctx)
    }

    /// The product. Only factors across the two fractions can cancel.
    pub fn mul(&self, other: &Self, ctx: &Context) -> Result<Self> {
        if let (Some(a), Some(b)) = (self.as_poly(), other.as_poly()) {
            return Ok(a.mul(b, ctx)?.into());
        }
        let a = Self::new(self.numerator.clone(), other.denominator.clone(), ctx)?;
        let b = Self::new(other.numerator.clone(), self.denominator.clone(), ctx)?;
        Self {
            numerator: a.numerator.mul(&b.numerator, ctx)?,
            denominator: a.denominator.mul(&b.denominator, ctx)?,
        }
        .normalized(ctx)
    }

    pub fn inverse(&self, ctx: &Context) -> Result<Self> {
        if self.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Self::from_coprime(self.denominator.clone(), self.numerator.clone()).normalized(ctx)
    }

    pub fn div(&self, other: &Self, ctx: &Context) -> Result<Self> {
        self.mul(&other.inverse(ctx)?, ctx)
    }

    pub fn pow(&self, exponent: u32, ctx: &Context) -> Result<Self> {
        Self {
            numerator: self.numerator.pow(exponent, ctx)?,
            denominator: self.denominator.pow(exponent, ctx)?,
        }
        .normalized(ctx)
    }

    pub fn derivative(&self, var: &Var, ctx: &Context) -> Result<Self> {
        Self::new(self.slope(var, ctx)?, self.denominator.pow(2, ctx)?, ctx)
    }

    /// The derivative times the square of the denominator.
    pub fn slope(&self, var: &Var, ctx: &Context) -> Result<Poly> {
        let (n, d) = (&self.numerator, &self.denominator);
        Poly::cross([&n.derivative(var), &d.derivative(var)], [n, d], ctx)
    }
}

impl<T: Into<Poly>> From<T> for RatFun {
    fn from(value: T) -> Self {
        Self { numerator: value.into(), denominator: Poly::one() }
    }
}

impl Fingerprint for RatFun {
    fn feed(&self, digest: &mut Digest) {
        (&self.numerator, &self.denominator).feed(digest);
    }
}

impl Neg for &RatFun {
    type Output = RatFun;

    fn neg(self) -> RatFun {
        RatFun { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;
    use crate::poly::testing::{random_sparse, vars};

    #[test]
    fn field_laws_with_large_and_tiny_primes() {
        let (mut rng, names) = (Rng::from_seed(1), vars("a b c d e f g h i j k l"));
        for round in 0..60 {
            let ctx = &Context::default().with_prime_bits(if round % 2 == 0 { 50 } else { 10 });
            let (count, degree) = [(1, 5), (2, 3), (3, 2), (12, 1), (12, 900)][round % 5];
            let mut random =
                || &random_sparse(&mut rng, &names[..count], 3, degree, 9) + &99.into();
            // A shared factor makes the fractions cancel.
            let shared = random();
            let [f, g, h] = [0, 1, 1].map(|power| {
                let denominator = random().mul(&shared.pow(power, ctx).unwrap(), ctx).unwrap();
                RatFun::new(random(), denominator, ctx).unwrap()
            });
            let add = |a: &RatFun, b: &RatFun| a.add(b, ctx).unwrap();
            let mul = |a: &RatFun, b: &RatFun| a.mul(b, ctx).unwrap();
            assert_eq!(add(&add(&f, &g), &h), add(&f, &add(&g, &h)));
            assert_eq!(mul(&f, &add(&g, &h)), add(&mul(&f, &g), &mul(&f, &h)));
            assert_eq!(add(&g, &h).sub(&h, ctx).unwrap(), g);
            assert_eq!(mul(&f, &g).div(&g, ctx).unwrap(), f);
        }
    }
}
