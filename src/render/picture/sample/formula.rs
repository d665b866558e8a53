//! The value of a polynomial in angles and square roots.

use super::float::Wide;
use crate::base::{Context, Error, Result};
use crate::numbers;
use crate::poly::{Definition, Elementary, Poly, RatFun, Var};

/// Cancellation may cost a sum so many of the 53 bits, before it is computed with more.
const SPARE_BITS: f64 = 24.0;

/// A polynomial over Q in up to three variables and functions of them, prepared for evaluation.
pub struct Formula {
    poly: Poly,
    vars: Vec<Var>,
    factors: Vec<Factor>,
    terms: Vec<Term>,
}

struct Term {
    coefficient: f64,
    exponents: Vec<u32>,
}

/// A variable of the polynomial. A number in it is the place of a parameter.
enum Factor {
    Parameter(usize),
    Function { function: Elementary, slope: f64, of: usize },
    Root { parts: Box<[Formula; 2]>, exponent: f64 },
}

impl Formula {
    pub fn new(poly: &Poly, vars: &[Var], ctx: &Context) -> Result<Self> {
        let place = |var: &Var| {
            let place = vars.iter().position(|own| own == var);
            place.ok_or_else(|| Error::internal("a name in a picture has no range"))
        };
        let factor = |var: &Var| {
            Ok(match (var.definition(), numbers::radicand(var)) {
                (Some(Definition::Function(function, argument)), _) => {
                    let slope = Wide::from(argument.content()).in_units(0);
                    Factor::Function { function: *function, slope, of: place(&argument.vars()[0])? }
                }
                (_, Some(radicand)) => {
                    let radicand = real_form(radicand, ctx)?;
                    let [above, below] = radicand.parts().map(|part| Self::new(part, vars, ctx));
                    Factor::Root {
                        parts: Box::new([above?, below?]),
                        exponent: f64::from(numbers::index(var)).recip(),
                    }
                }
                _ => Factor::Parameter(place(var)?),
            })
        };
        let term = |(k, row): (usize, &[u32])| Term {
            coefficient: Wide::from(&poly.term_coefficient(k)).in_units(0),
            exponents: row.to_vec(),
        };
        Ok(Self {
            poly: poly.clone(),
            vars: vars.to_vec(),
            factors: poly.vars().iter().map(factor).collect::<Result<_>>()?,
            terms: poly.exponents(poly.vars()).rows().enumerate().map(term).collect(),
        })
    }

    /// The value at `t`. It is not a number where a radicand is negative.
    pub fn at(&self, t: [f64; 3], ctx: &Context) -> Result<f64> {
        let value = |factor: &Factor| {
            Ok(match *factor {
                Factor::Parameter(k) => t[k],
                Factor::Root { ref parts, exponent } => {
                    (parts[0].at(t, ctx)? / parts[1].at(t, ctx)?).powf(exponent)
                }
                Factor::Function { function, slope, of } => match function {
                    Elementary::Cos => (slope * t[of]).cos(),
                    Elementary::Sin => (slope * t[of]).sin(),
                    Elementary::Cosh => (slope * t[of]).cosh(),
                    Elementary::Sinh => (slope * t[of]).sinh(),
                    Elementary::Exp => (slope * t[of]).exp(),
                },
            })
        };
        let values = self.factors.iter().map(value).collect::<Result<Vec<f64>>>()?;
        let term = |term: &Term| {
            let powers = values.iter().zip(&term.exponents).map(|(x, &e)| x.powi(e as i32));
            powers.fold(term.coefficient, |product, power| product * power)
        };
        let (sum, size) = self
            .terms
            .iter()
            .map(term)
            .fold((0.0, 0.0), |(sum, size), x| (sum + x, size + x.abs()));
        if sum.abs() * SPARE_BITS.exp2() >= size || values.iter().any(|x| !x.is_finite()) {
            return Ok(sum);
        }
        numbers::value_at(&self.poly, &self.vars, &t, ctx)
    }
}

/// A function with fractions in place of its irrational numbers, far closer than a picture shows.
pub fn real_form(f: &RatFun, ctx: &Context) -> Result<RatFun> {
    if !f.vars().iter().any(Var::is_constant) {
        return Ok(f.clone());
    }
    let rounded = numbers::rounded(f, 60 + f.numerator().height() as usize / 3, ctx)?;
    if rounded.parts().iter().any(|part| part.is_algebraic()) {
        return Err(Error::input("a picture needs real coefficients, but some are not"));
    }
    Ok(rounded)
}
