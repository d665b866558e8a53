//! A polynomial as one in the variable of a grading.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::Pow;
use rustc_hash::FxHashMap;

use super::{Grading, Monomials};
use crate::base::{Context, Result, limits};
use crate::modular::{Attempt, Failure, Field, UniPoly, kernels};
use crate::poly::{Poly, Var};

/// The terms with the same power of `x`.
struct Level {
    power: usize,
    terms: Range<usize>,
}

/// The terms of a primitive part, by ascending powers of `x`, of which the lowest is taken as 0.
pub(in crate::poly) struct Graded<'a> {
    pub vars: &'a [Var],
    pub grading: &'a Grading,
    pub monomials: Monomials,
    pub(super) poly: &'a Poly,
    order: Vec<u32>,
    levels: Vec<Level>,
}

/// The images of a polynomial when each term is multiplied by its own ratio again and again.
pub(in crate::poly) struct Progression<'a> {
    graded: &'a Graded<'a>,
    field: Field,
    values: Vec<u64>,
    ratios: Vec<u64>,
}

impl<'a> Graded<'a> {
    /// The degree of the grading must allow dense images.
    pub fn new(
        poly: &'a Poly,
        vars: &'a [Var],
        monomials: &Monomials,
        grading: &'a Grading,
    ) -> Self {
        let grades = monomials.grades(&grading.weights);
        let low = grades.iter().copied().min().unwrap_or(0);
        let mut places = vec![0; grading.degree as usize + 1];
        grades.iter().for_each(|grade| places[(grade - low) as usize] += 1);
        let (mut levels, mut start) = (Vec::new(), 0);
        for (power, place) in places.iter_mut().enumerate().filter(|(_, count)| **count > 0) {
            levels.push(Level { power, terms: start..start + *place });
            (*place, start) = (start, start + *place);
        }
        let mut order = vec![0; grades.len()];
        for (grade, term) in grades.iter().zip(0..) {
            let place = &mut places[(grade - low) as usize];
            order[*place] = term;
            *place += 1;
        }
        Self { vars, grading, monomials: monomials.reordered(&order), poly, order, levels }
    }

    /// The degree in `x`.
    pub fn degree(&self) -> usize {
        self.levels.last().map_or(0, |level| level.power)
    }

    /// The most terms with the same power of `x`.
    pub fn longest_level(&self) -> usize {
        self.levels.iter().map(|level| level.terms.len()).max().unwrap_or(0)
    }

    fn coefficient(&self, term: usize) -> &BigInt {
        &self.poly.integer_coefficients()[self.order[term] as usize]
    }

    /// The coefficient of the last term.
    pub(super) fn leading_coefficient(&self) -> &BigInt {
        self.coefficient(self.order.len() - 1)
    }

    pub fn leading_exponents(&self) -> Vec<u32> {
        self.monomials.row(self.order.len() - 1)
    }

    /// The coefficients in `x` over Z, from the constant up, at a point.
    pub fn image(&self, point: &[i64], ctx: &Context) -> Result<Vec<BigInt>> {
        let bits = |(&high, x): (&u32, &i64)| f64::from(high) * (x.abs() as f64).log2();
        let bits: f64 = self.monomials.highs.iter().zip(point).map(bits).sum();
        limits::check_integer_bits(bits)?;
        limits::check_bytes("an image of the polynomial", bits / 8.0 * self.order.len() as f64)?;
        let mut powers: Vec<FxHashMap<u32, BigInt>> = vec![FxHashMap::default(); point.len()];
        let mut image = vec![BigInt::ZERO; self.degree() + 1];
        for Level { power, terms } in &self.levels {
            for term in terms.clone() {
                ctx.check()?;
                let mut value = self.coefficient(term).clone();
                for (place, &x) in point.iter().enumerate().filter(|&(_, &x)| x != 1) {
                    let e = self.monomials.column(place)[term];
                    value *=
                        &*powers[place].entry(e).or_insert_with(|| Pow::pow(BigInt::from(x), e));
                }
                image[*power] += value;
            }
        }
        Ok(image)
    }

    /// The terms modulo a prime at a point, over the last one. It is unlucky if that is zero.
    pub fn values(&self, point: &[u64], field: Field) -> Attempt<Vec<u64>> {
        let inverse =
            field.inv(field.reduce(self.leading_coefficient())).ok_or(Failure::Unlucky)?;
        let mut values: Vec<u64> =
            (0..self.order.len()).map(|term| field.reduce(self.coefficient(term))).collect();
        kernels::multiply(field, &mut values, &self.monomials.relative_values(point, field)?);
        kernels::scale(field, &mut values, inverse);
        Ok(values)
    }

    pub fn progression(&self, values: Vec<u64>, ratios: Vec<u64>, field: Field) -> Progression<'_> {
        Progression { graded: self, field, values, ratios }
    }
}

impl Progression<'_> {
    /// Returns the current image, and moves on. It costs one multiplication for each term.
    pub fn advance(&mut self) -> UniPoly {
        let mut image = vec![0; self.graded.degree() + 1];
        for Level { power, terms } in &self.graded.levels {
            let (values, ratios) = (&mut self.values[terms.clone()], &self.ratios[terms.clone()]);
            image[*power] = kernels::sum_and_advance(self.field, values, ratios);
        }
        UniPoly::new(image)
    }
}
