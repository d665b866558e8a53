//! A polynomial in one variable whose coefficients are constants, made ready for evaluation.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::base::ball::Ball;
use crate::base::{Context, Error, Result, integer, limits};
use crate::numbers::Parameters;
use crate::poly::{Poly, Var};

/// The number `mantissa 2^exponent`.
#[derive(Clone, Debug)]
pub struct Dyadic {
    pub mantissa: BigInt,
    pub exponent: i64,
}

impl Dyadic {
    pub fn ball(&self) -> Ball {
        Ball::integer(self.mantissa.clone(), self.mantissa.bits().max(64)).shifted(self.exponent)
    }

    pub fn fraction(&self) -> BigRational {
        let power = |exponent: i64| BigInt::one() << exponent.max(0);
        integer::fraction(&self.mantissa * power(self.exponent), power(-self.exponent))
    }

    /// Whether it is a root. By Gauss's lemma the quotient by its linear factor is then over Z, so
    /// most numbers fail at the first division.
    fn is_root_of(&self, coefficients: &[BigInt]) -> bool {
        let (top, bottom) = self.fraction().into_raw();
        let mut carry = BigInt::zero();
        for c in coefficients.iter().rev() {
            let (quotient, rest) = (c + carry * &top).div_rem(&bottom);
            if !rest.is_zero() {
                return false;
            }
            carry = quotient;
        }
        carry.is_zero()
    }
}

/// A constant times a polynomial over Z, from its constant term up.
struct Part {
    constant: Poly,
    coefficients: Vec<BigInt>,
}

/// A sum of parts whose constants are linearly independent over Q. So it is zero at a fraction only
/// if each part is.
pub struct Numeric {
    parts: Vec<Part>,
    degree: usize,
    parameters: Parameters,
    /// The constants to 256, 512, 1024 and 2048 bits. They cost far more than a value does.
    enclosed: [OnceLock<Vec<Ball>>; 4],
}

impl Numeric {
    /// The variables of `f` other than `var` are numbers, or `parameters` that stand for them.
    pub fn new(f: &Poly, var: &Var, parameters: &Parameters) -> Result<Self> {
        let degree = f.degree(var) as usize;
        limits::check_bytes("the polynomial with all its terms", 400.0 * degree as f64)?;
        let others = Poly::others([f], std::slice::from_ref(var));
        let part = |(exponents, own): (Vec<u32>, Poly)| Part {
            constant: Poly::monomial(&others, &exponents).scaled(own.content()),
            coefficients: own.to_dense(),
        };
        let parts = f.coefficients_in(&others).into_iter().map(part).collect();
        Ok(Self { parts, degree, parameters: parameters.clone(), enclosed: Default::default() })
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn derivative(&self) -> Self {
        let part = |Part { constant, coefficients }: &Part| Part {
            constant: constant.clone(),
            coefficients: coefficients.iter().zip(0u32..).skip(1).map(|(c, k)| c * k).collect(),
        };
        let (parts, parameters) = (self.parts.iter().map(part).collect(), self.parameters.clone());
        Self {
            parts,
            degree: self.degree.saturating_sub(1),
            parameters,
            enclosed: self.enclosed.clone(),
        }
    }

    fn constants(&self, bits: u64, ctx: &Context) -> Result<Vec<Ball>> {
        let enclose = |bits| -> Result<Vec<Ball>> {
            let mut known = self.parameters.enclosures(bits, ctx)?;
            self.parts.iter().map(|part| known.poly(&part.constant)).collect()
        };
        let level = (bits.max(256).next_power_of_two() / 256).ilog2();
        let is_rational = self.parts.iter().all(|part| part.constant.is_constant());
        match self.enclosed.get(level as usize).filter(|_| !is_rational) {
            None => enclose(bits),
            Some(kept) if let Some(constants) = kept.get() => Ok(constants.clone()),
            Some(kept) => enclose(256 << level).map(|own| kept.get_or_init(|| own).clone()),
        }
    }

    /// The coefficients. Those that are zero are exact.
    pub fn coefficients(&self, bits: u64, ctx: &Context) -> Result<Vec<Ball>> {
        let mut sums = vec![Ball::integer(0, bits); self.degree + 1];
        for (part, constant) in self.parts.iter().zip(self.constants(bits, ctx)?) {
            for (sum, c) in sums.iter_mut().zip(&part.coefficients) {
                ctx.check()?;
                *sum = &*sum + &(&constant * &Ball::integer(c.clone(), bits));
            }
        }
        Ok(sums)
    }

    /// Its values on a disc, to about so many bits of its largest term.
    pub fn value(&self, x: &Ball, bits: u64, ctx: &Context) -> Result<Ball> {
        let mut terms = self.parts.iter().zip(self.constants(bits, ctx)?);
        terms.try_fold(Ball::integer(0, bits), |sum, (part, constant)| {
            Ok(&sum + &(&constant * &x.polynomial(&part.coefficients, bits, ctx)?))
        })
    }

    /// Its real value at a point, with so many bits right; `None` if that is zero. The bits that
    /// cancel are `lost`, which is only a guess for the next call.
    pub fn value_at(
        &self,
        x: &Dyadic,
        accuracy: u64,
        lost: &mut u64,
        ctx: &Context,
    ) -> Result<Option<Ball>> {
        let (point, mut is_nonzero) = (x.ball(), false);
        while *lost + accuracy <= limits::MAX_PRECISION {
            let value = self.value(&point, *lost + accuracy, ctx)?.real_part();
            if !value.may_be_zero() {
                let right = value.log_below() - value.log_radius();
                if right >= accuracy as f64 {
                    return Ok(Some(value));
                }
                *lost += (accuracy as f64 - right) as u64 + 16;
            } else if !is_nonzero && self.parts.iter().all(|part| x.is_root_of(&part.coefficients))
            {
                return Ok(None);
            } else {
                (*lost, is_nonzero) = (2 * *lost + 32, true);
            }
        }
        Err(Error::Limit(format!(
            "cannot decide where a root is within the limit of {} bits",
            limits::MAX_PRECISION
        )))
    }
}
