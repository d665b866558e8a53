//! Zeros of a rational form over quadratic fields.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::gram::{Gram, Vector, combination, hyperplane, primitive, units};
use super::model::Model;
use super::sections::Sections;
use super::small::exact_root;
use super::{Isotropy, isotropy};
use crate::base::{Context, Error, Result};
use crate::geometry::quadratic::small_vectors::small_vectors;
use crate::modular::PartialFactors;

/// The sections of a quadric that are tried for one field. A fixed share of them have a point there.
const SECTIONS: usize = 200;

/// The least radicand is looked for up to this. Each obstruction rules out about half.
const MAX_RADICAND: i64 = 1 << 12;

/// The small vectors, in each basis, whose lines are tried.
const ENDS: usize = 10;

/// The vector `rational + sqrt(radicand) irrational`.
#[derive(Clone, Debug)]
pub struct Surd {
    pub rational: Vector,
    pub irrational: Vector,
    pub radicand: BigInt,
}

impl Surd {
    /// A short zero of a form for which no rational one is known. It is real if the form is indefinite.
    pub fn shortest(form: &Gram, model: &Model, ctx: &Context) -> Result<Self> {
        let (order, sign) = (form.order(), if form.is_definite() { -1 } else { 1 });
        let small = |basis: &[Vector]| {
            let weights = small_vectors(order).take(ENDS);
            Vec::from_iter(weights.map(|weights| {
                combination(&Vector::from_iter(weights.into_iter().map(Into::into)), basis)
            }))
        };
        let mut zeros = Vec::new();
        for ends in [small(&units(order)), small(&model.basis), form.orthogonal_basis()] {
            for line in (0..ends.len()).flat_map(|j| (0..j).map(move |i| [i, j])) {
                let line = line.map(|i| ends[i].clone());
                let discriminant = -form.on(&line).determinant();
                if (&discriminant * BigInt::from(sign)).is_positive() {
                    zeros.push(Self::on_line(form, &line, square_free(&discriminant, ctx)?));
                }
            }
        }
        let mut radicands =
            (1..MAX_RADICAND).map(|n| BigInt::from(sign * n)).filter(|n| !n.is_one());
        if let Some(least) = radicands.find(|n| model.is_complete() && model.is_split_by(n)) {
            zeros.extend(Self::with_radicand(form, model, &least, ctx)?);
        }
        let shortest = zeros.into_iter().min_by_key(Self::length);
        shortest.ok_or_else(|| Error::internal("no line meets a quadric"))
    }

    /// A zero over the field of the root of an integer that is no square.
    ///
    /// A line meets a conic there if the dual form takes it to minus the radicand times a square,
    /// which asks for a rational zero in four variables. On a quadric, conics are tried.
    pub fn with_radicand(
        form: &Gram,
        model: &Model,
        radicand: &BigInt,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        if !model.is_split_by(radicand) {
            return Ok(None);
        }
        if form.order() == 3 {
            let dual = model.gram.adjugate();
            let lines = Gram::from_fn(4, |i, j| match [i, j] {
                [3, 3] => radicand.clone(),
                [3, _] | [_, 3] => BigInt::zero(),
                _ => dual.rows()[i][j].clone(),
            });
            let Isotropy::Zero(zero) = isotropy(&lines, ctx)? else { return Ok(None) };
            let line = hyperplane(&zero[..3], ctx)?;
            let mut line = Vec::from_iter(line.iter().map(|v| combination(v, &model.basis)));
            form.majorant().reduce(&mut line, ctx)?;
            return Ok(Some(Self::on_line(form, &line, radicand.clone())));
        }
        if !model.is_complete() {
            return Ok(None);
        }
        let mut sections = Sections::new(model, ctx)?;
        for _ in 0..SECTIONS {
            let plane = sections.draw(ctx)?;
            let conic = form.on(&plane);
            let section = Model::new(&conic, ctx)?;
            if let Some(zero) = Self::with_radicand(&conic, &section, radicand, ctx)? {
                let [rational, irrational] =
                    [&zero.rational, &zero.irrational].map(|v| combination(v, &plane));
                return Ok(Some(Self { rational, irrational, ..zero }.simplified()));
            }
        }
        Ok(None)
    }

    /// A zero on a line whose discriminant is the radicand times a square.
    fn on_line(form: &Gram, line: &[Vector], radicand: BigInt) -> Self {
        let gram = form.on(line);
        let (a, b) = (&gram.rows()[0][0], &gram.rows()[0][1]);
        if a.is_zero() {
            let irrational = vec![BigInt::zero(); form.order()];
            return Self { rational: line[0].clone(), irrational, radicand };
        }
        let root = (-gram.determinant() / &radicand).sqrt();
        let rational = combination(&[-b, a.clone()], line);
        Self { rational, irrational: combination(&[root], line), radicand }.simplified()
    }

    /// The shorter of this point and the multiple whose last coordinate is rational, or its conjugate.
    fn simplified(self) -> Self {
        let order = self.rational.len();
        let is_used = |&i: &usize| !self.rational[i].is_zero() || !self.irrational[i].is_zero();
        let last = (0..order).rfind(is_used).unwrap_or(0);
        let times = |a: &BigInt, b: &BigInt| {
            let parts = [&self.rational, &self.irrational];
            let irrational = combination(&[b.clone(), a.clone()], parts);
            let rational = combination(&[a.clone(), b * &self.radicand], parts);
            let mut both = primitive([irrational, rational].concat());
            let rational = both.split_off(order);
            if both.iter().find(|c| !c.is_zero()).is_some_and(Signed::is_negative) {
                both = both.iter().map(|c| -c).collect();
            }
            Self { rational, irrational: both, radicand: self.radicand.clone() }
        };
        let by_conjugate = times(&self.rational[last], &-&self.irrational[last]);
        std::cmp::min_by_key(by_conjugate, times(&BigInt::one(), &BigInt::zero()), Self::length)
    }

    /// About the bits that it takes to write. The radicand comes again in every coefficient of what
    /// is made from the point, and a point at infinity is second best.
    fn length(&self) -> u64 {
        let entries = self.rational.iter().chain(&self.irrational).filter(|c| !c.is_zero());
        let is_finite = self.rational.last().is_some_and(|c| !c.is_zero());
        entries.map(|c| c.bits() + 3).sum::<u64>()
            + 2 * self.radicand.bits()
            + if is_finite { 0 } else { 2 }
    }
}

/// An integer without the square factors that are easy to find.
pub fn square_free(n: &BigInt, ctx: &Context) -> Result<BigInt> {
    let PartialFactors { primes, rest } = PartialFactors::of(n, ctx)?;
    let odd = primes.chunk_by(PartialEq::eq).filter(|equal| equal.len() % 2 == 1);
    let rest = if exact_root(&rest).is_some() { BigInt::one() } else { rest };
    Ok(odd.map(|equal| &equal[0]).product::<BigInt>() * rest * n.signum())
}
