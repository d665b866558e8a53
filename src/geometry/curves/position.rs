//! A plane curve modulo a prime, in random projective coordinates.

use super::adjoints;
use super::resolution::Singularity;
use crate::base::{Context, Result, Rng, limits};
use crate::geometry::reparametrize::forms;
use crate::modular::{Attempt, BiPoly, DegreeClass, Field, UniPoly, generically};
use crate::poly::{Poly, Specialization, Var};

/// So many lines are tried for a proof of irreducibility. Each has a fair chance to exclude any
/// one degree for a factor, since the monodromy of a generic projection is the symmetric group.
const LINES: usize = 24;

/// A reduced curve in general position, with its singular points.
pub struct GeneralCurve {
    pub field: Field,
    pub equation: BiPoly,
    pub singularities: Vec<Singularity>,
    /// They took the given equation to this one, in this order.
    shears: [Shear; 3],
}

/// The substitution of `target + factor source` for a homogeneous coordinate `target`.
#[derive(Clone, Copy)]
struct Shear {
    target: usize,
    source: usize,
    factor: u64,
}

impl Shear {
    fn substitute(self, form: &mut [u64], degree: usize, field: Field) {
        for order in 1..=degree {
            let at = |power: usize| {
                let mut exponents = [degree - order; 3];
                (exponents[self.target], exponents[self.source]) = (power, order - power);
                forms::place([exponents[0], exponents[1]])
            };
            for start in 0..order {
                for e in (start..order).rev() {
                    form[at(e)] = field.mul_add(form[at(e + 1)], self.factor, form[at(e)]);
                }
            }
        }
    }

    fn apply(self, point: &mut [UniPoly; 3], factor: u64, field: Field) {
        point[self.target] = point[self.target].add_multiple(factor, &point[self.source], field);
    }
}

impl GeneralCurve {
    /// It is unlucky unless the image of `f` is reduced and has the same degree.
    pub fn new(
        f: &Poly,
        coordinates: &[Var],
        at: &Specialization,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Self> {
        let (field, degree) = (at.field, f.degree_in(coordinates) as usize);
        limits::check_bytes("the discriminant of a curve", 64.0 * (degree as f64).powi(3))?;
        let mut form = forms::residues(f, coordinates, at)?;
        generically(form[forms::place([0, degree])..].iter().any(|&c| c != 0))?;
        // The centre of projection and the line at infinity become random.
        let shears = [[2, 0], [2, 1], [0, 1]].map(|[target, source]| Shear {
            target,
            source,
            factor: field.random(rng),
        });
        shears.iter().for_each(|shear| shear.substitute(&mut form, degree, field));
        let equation = forms::to_bivariate(&form);
        generically(equation.second_degree() == degree)?;
        let singularities = Singularity::all(&equation, field, rng, ctx)?;
        Ok(Self { field, equation, singularities, shears })
    }

    pub fn degree(&self) -> usize {
        self.equation.second_degree()
    }

    /// The given coordinates of a point, from these.
    pub fn restored(&self, mut point: [UniPoly; 3]) -> [UniPoly; 3] {
        self.shears.iter().rev().for_each(|s| s.apply(&mut point, s.factor, self.field));
        point
    }

    /// The reverse.
    pub fn moved(&self, mut point: [UniPoly; 3]) -> [UniPoly; 3] {
        self.shears.iter().for_each(|s| s.apply(&mut point, self.field.neg(s.factor), self.field));
        point
    }

    /// The arithmetic genus less the delta invariants. For several components that is the sum of
    /// their genera, less their number, plus 1.
    pub fn genus(&self) -> i64 {
        let degree = self.degree() as i64;
        let delta: usize = self.singularities.iter().map(Singularity::total_delta).sum();
        (degree - 1) * (degree - 2) / 2 - delta as i64
    }

    /// The number of components over the algebraic closure. The adjoints of degree `d - 3` are the
    /// holomorphic differentials, so they are as many as the sum of the genera.
    pub fn components(&self, rng: &mut Rng, ctx: &Context) -> Result<u32> {
        if self.is_seen_irreducible(rng, ctx)? {
            return Ok(1);
        }
        let genera = match self.degree().checked_sub(3) {
            Some(n) => adjoints::through(&self.singularities, n, self.field, ctx)?.height(),
            None => 0,
        };
        Ok((genera as i64 - self.genus() + 1) as u32)
    }

    /// Whether the factors on some lines leave no degree for a component over the prime field, and
    /// show a smooth point there, which conjugate components could not share.
    fn is_seen_irreducible(&self, rng: &mut Rng, ctx: &Context) -> Result<bool> {
        let (field, mut has_point) = (self.field, false);
        let mut possible = (num_bigint::BigUint::from(2u32) << self.degree()) - 1u32;
        for _ in 0..LINES {
            let section = self.equation.at_first(field.random(rng), field).monic(field);
            if section.distinct_roots(field, ctx)?.degree() == self.degree() {
                let degrees =
                    DegreeClass::degrees_of_products(&section.degree_classes(field, ctx)?);
                has_point |= degrees.bit(1);
                possible &= degrees;
            }
            if has_point && possible.count_ones() == 2 {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
