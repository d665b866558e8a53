//! Lifting factors from a prime to its powers.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Pow, Zero};

use crate::base::{Context, Error, Result, limits};
use crate::modular::{Field, Luck, UniPoly};

/// Up to so many words, products are summed in place. An estimate: a little above it, `num-bigint`
/// turns to Karatsuba's method.
const SHORT: u64 = 24;

/// Coefficients modulo a prime power, from the constant up.
pub type Residues = Vec<BigUint>;

/// The integers modulo a prime power, and dense polynomials over them.
pub struct PrimePower(pub BigUint);

impl PrimePower {
    pub fn reduce(&self, n: &BigInt) -> BigUint {
        let residue = n.magnitude() % &self.0;
        if n.sign() == num_bigint::Sign::Minus { self.neg(&residue) } else { residue }
    }

    pub fn neg(&self, a: &BigUint) -> BigUint {
        if a.is_zero() { BigUint::ZERO } else { &self.0 - a }
    }

    /// `addend` plus the products of reduced pairs, with one reduction.
    pub fn sum<'a>(
        &self,
        addend: &BigUint,
        pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)>,
    ) -> BigUint {
        let words = self.0.bits().div_ceil(64);
        if words > SHORT {
            return pairs.fold(addend.clone(), |sum, (a, b)| sum + a * b) % &self.0;
        }
        let mut columns = [0u128; 2 * SHORT as usize + 1];
        let columns = &mut columns[..2 * words as usize + 1];
        for (a, b) in pairs {
            for (i, a) in a.iter_u64_digits().enumerate() {
                let mut high = 0;
                for (column, b) in columns[i..].iter_mut().zip(b.iter_u64_digits()) {
                    let product = u128::from(a) * u128::from(b) + high;
                    (*column, high) = (*column + u128::from(product as u64), product >> 64);
                }
                columns[i + b.iter_u64_digits().len()] += high;
            }
        }
        let (mut digits, mut carry) = (Vec::with_capacity(2 * columns.len()), 0);
        for column in columns {
            carry += *column;
            digits.extend([carry as u32, (carry >> 32) as u32]);
            carry >>= 64;
        }
        (BigUint::new(digits) + addend) % &self.0
    }

    /// The first `count` coefficients of a product.
    fn mul(&self, a: &[BigUint], b: &[BigUint], count: usize, ctx: &Context) -> Result<Residues> {
        let coefficient = |k: usize| {
            let first = (k + 1).saturating_sub(b.len());
            let pairs = a[first..].iter().zip(b[..=k - first].iter().rev());
            ctx.check().map(|()| self.sum(&BigUint::ZERO, pairs))
        };
        (0..count.min(a.len() + b.len() - 1)).map(coefficient).collect()
    }

    /// Remainder and quotient by a monic polynomial.
    fn divide(&self, mut a: Residues, divisor: &[BigUint], ctx: &Context) -> Result<[Residues; 2]> {
        let n = divisor.len() - 1;
        let negated: Residues = divisor[..n].iter().map(|c| self.neg(c)).collect();
        let mut quotient = a.split_off(n.min(a.len()));
        for i in (0..quotient.len()).rev() {
            ctx.check()?;
            quotient[i] =
                self.sum(&quotient[i], quotient[i + 1..].iter().zip(negated.iter().rev()));
        }
        for (k, c) in a.iter_mut().enumerate() {
            ctx.check()?;
            *c = self.sum(c, quotient.iter().zip(negated[..=k].iter().rev()));
        }
        Ok([a, quotient])
    }

    fn mul_mod(
        &self,
        a: &[BigUint],
        b: &[BigUint],
        g: &[BigUint],
        ctx: &Context,
    ) -> Result<Residues> {
        let [remainder, _] = self.divide(self.mul(a, b, usize::MAX, ctx)?, g, ctx)?;
        Ok(remainder)
    }
}

/// The monic factors of an integer polynomial modulo a growing power of a prime.
///
/// Each is lifted on its own by Newton's iteration: if `f = q g + r`, then `g + r / q`, taken modulo
/// `g`, has twice as many right digits. A step costs a few times `n^2` products of residues.
pub struct PadicLift<'a> {
    pub polynomial: &'a [BigInt],
    pub ring: PrimePower,
    field: Field,
    exponent: u64,
    factors: Vec<Residues>,
    /// For each factor, `1 / q` to at least half the precision; found when first needed.
    inverses: Vec<Residues>,
}

impl<'a> PadicLift<'a> {
    /// Starts from coprime factors modulo a prime that does not divide the leading coefficient.
    pub fn new(polynomial: &'a [BigInt], local: &[UniPoly], field: Field) -> Self {
        let factors = local.iter().map(|factor| widened(factor, factor.degree() + 1)).collect();
        let ring = PrimePower(field.prime().into());
        Self { polynomial, ring, field, exponent: 1, factors, inverses: Vec::new() }
    }

    pub fn modulus(&self) -> &BigUint {
        &self.ring.0
    }

    pub fn factors(&self) -> &[Residues] {
        &self.factors
    }

    /// The degree of the product of some factors.
    pub fn degree(&self, group: &[usize]) -> usize {
        group.iter().map(|&i| self.factors[i].len() - 1).sum()
    }

    /// The first `count` coefficients of `scale` times that product, as least integers.
    pub fn product(
        &self,
        scale: &BigInt,
        group: &[usize],
        count: usize,
        ctx: &Context,
    ) -> Result<Vec<BigInt>> {
        let ring = &self.ring;
        let times =
            |product: Residues, &i: &usize| ring.mul(&product, &self.factors[i], count, ctx);
        let product = group.iter().try_fold(vec![ring.reduce(scale)], times)?;
        let half = &ring.0 >> 1;
        let least = |c: BigUint| if c > half { -BigInt::from(ring.neg(&c)) } else { c.into() };
        Ok(product.into_iter().map(least).collect())
    }

    /// Lifts until the modulus has about so many bits.
    pub fn reach(&mut self, bits: u64, ctx: &Context) -> Result<()> {
        limits::check_integer_bits(2.0 * bits as f64)?;
        limits::check_bytes("the lifted factors", (bits * self.polynomial.len() as u64) as f64)?;
        let goal = (bits as f64 / (self.field.prime() as f64).log2()).ceil() as u64;
        while self.exponent < goal {
            let halves = std::iter::successors(Some(goal), |&exponent| Some(exponent.div_ceil(2)));
            let next = halves.take(64).find(|&exponent| exponent <= 2 * self.exponent);
            self.step(next.unwrap_or(goal), ctx)?;
        }
        Ok(())
    }

    fn step(&mut self, exponent: u64, ctx: &Context) -> Result<()> {
        let (old, field) = (&self.ring, self.field);
        let new = PrimePower(Pow::pow(BigUint::from(field.prime()), exponent));
        let whole: Residues = self.polynomial.iter().map(|c| new.reduce(c)).collect();
        for (i, factor) in self.factors.iter_mut().enumerate() {
            let [remainder, quotient] = new.divide(whole.clone(), factor, ctx)?;
            if self.exponent == 1 {
                let narrow = |p: &Residues| {
                    UniPoly::new(p.iter().map(|c| field.reduce_natural(c)).collect())
                };
                let inverse =
                    narrow(&quotient).inverse_mod(&narrow(factor), field, ctx).if_lucky()?;
                let inverse =
                    inverse.ok_or_else(|| Error::internal("local factors are not coprime"))?;
                self.inverses.push(widened(&inverse, factor.len() - 1));
            } else {
                let quotient = quotient.into_iter().map(|c| c % &old.0).collect();
                let [quotient, _] = old.divide(quotient, factor, ctx)?;
                let product = old.mul_mod(&quotient, &self.inverses[i], factor, ctx)?;
                let mut correction: Residues = product.iter().map(|c| old.neg(c)).collect();
                correction[0] = (&correction[0] + 2u32) % &old.0;
                self.inverses[i] = old.mul_mod(&correction, &self.inverses[i], factor, ctx)?;
            }
            let error: Residues = remainder.iter().map(|c| c.div_floor(&old.0)).collect();
            let digits = old.mul_mod(&error, &self.inverses[i], factor, ctx)?;
            for (c, digit) in factor.iter_mut().zip(digits) {
                *c = (digit * &old.0 + &*c) % &new.0;
            }
            debug_assert!(factor.last().is_some_and(BigUint::is_one));
        }
        (self.ring, self.exponent) = (new, exponent);
        Ok(())
    }
}

fn widened(polynomial: &UniPoly, length: usize) -> Residues {
    (0..length).map(|k| polynomial.coefficient(k).into()).collect()
}
