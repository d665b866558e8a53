//! The factors of an image in one variable, and their lift along a curve.

use num_bigint::BigInt;
use num_traits::Zero;

use super::univariate;
use crate::base::{Context, Result, Rng};
use crate::modular::{Attempt, Failure, Field, SeriesLift, UniPoly, generically};
use crate::poly::images::{Graded, Progression};
use crate::poly::{Poly, gcd};

/// The irreducible factors of the image at an integer point, by ascending degree.
pub struct Split<'a> {
    pub graded: &'a Graded<'a>,
    point: Vec<i64>,
    pub parts: Vec<Vec<BigInt>>,
}

/// The factors along a curve through the point.
pub struct LiftedBranch<'a> {
    pub field: Field,
    derivatives: Progression<'a>,
    lift: SeriesLift,
    factorials: Vec<u64>,
}

impl LiftedBranch<'_> {
    /// The number of terms that are known in each series.
    pub fn length(&self) -> usize {
        self.lift.precision()
    }

    /// Goes on to `length` terms. It is unlucky if the prime is too small for so many.
    pub fn extend(&mut self, length: usize, ctx: &Context) -> Attempt<()> {
        let field = self.field;
        for k in self.length()..length {
            let factorial = field.mul(self.factorials[k - 1], field.reduce_word(k as u64));
            let inverse = field.inv(factorial).ok_or(Failure::Unlucky)?;
            self.factorials.push(factorial);
            self.lift.step(&self.derivatives.advance().scaled(inverse, field), ctx)?;
        }
        Ok(())
    }

    /// The derivatives of one coefficient of a factor.
    pub fn sequence(&self, part: usize, power: usize) -> Vec<u64> {
        let series = self.lift.series(part, power).zip(&self.factorials);
        series.map(|(c, &factorial)| self.field.mul(c, factorial)).collect()
    }
}

impl<'a> Split<'a> {
    /// Factors a square-free image of full degree. Points start small where the degrees are high,
    /// to keep the numbers short, and grow with each round.
    pub fn draw(graded: &'a Graded<'a>, round: u32, rng: &mut Rng, ctx: &Context) -> Result<Self> {
        let (grading, highs) = (graded.grading, &graded.monomials.highs);
        let degrees: u64 = highs.iter().map(|&high| u64::from(high)).sum();
        let degree = (degrees - u64::from(highs[grading.pivot])).clamp(1, u32::MAX.into()) as u32;
        let (var, mut bits) = (&graded.vars[0], f64::from((240 / degree).min(7) + round));
        loop {
            let most = bits.min(60.0).exp2() as i64;
            let point = grading.point(1, || rng.between(1, most) * (2 * rng.between(0, 1) - 1));
            let image = graded.image(&point, ctx)?;
            bits += 0.5;
            if image[0].is_zero() || image[graded.degree()].is_zero() {
                continue;
            }
            let image = Poly::from_dense(var, image).primitive();
            if gcd(&image, &image.derivative(var), ctx)?.is_one() {
                let mut parts = univariate::factors(&image, ctx)?;
                parts.sort_by_key(Poly::total_degree);
                let parts = parts.iter().map(Poly::to_dense).collect();
                return Ok(Self { graded, point, parts });
            }
        }
    }

    pub fn residues(&self, field: Field) -> Vec<u64> {
        self.point.iter().map(|&x| field.reduce_signed(x)).collect()
    }

    /// `length` terms of the lift with these speeds `w`.
    pub fn branch(
        &self,
        speeds: &[u64],
        length: usize,
        field: Field,
        ctx: &Context,
    ) -> Attempt<LiftedBranch<'a>> {
        let (graded, point) = (self.graded, self.residues(field));
        generically(!point.contains(&0))?;
        let values = graded.values(&point, field)?;
        let starts = self.parts.iter().map(|part| UniPoly::reduced(part, field).monic(field));
        let lift = SeriesLift::new(&starts.collect::<Vec<_>>(), field, ctx)?;
        let ratios = graded.monomials.relative_grades(speeds, field);
        let mut derivatives = graded.progression(values, ratios, field);
        derivatives.advance();
        let mut branch = LiftedBranch { field, derivatives, lift, factorials: vec![1] };
        branch.extend(length, ctx).map(|()| branch)
    }

    pub fn random_speeds(&self, field: Field, rng: &mut Rng) -> Vec<u64> {
        self.graded.grading.point(0, || field.random(rng))
    }
}
