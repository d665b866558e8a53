//! The equation of a plane curve, or of a surface in space, modulo primes.

use super::family::Member;
use super::lifting::Plan;
use super::relation::{self, Attempt, Failure, Relation};
use super::slicing::{Slicer, Slicing};
use super::staircase::Staircase;
use crate::base::{Context, Error, Rng};
use crate::geometry::Step;
use crate::modular::lanes::WIDTH;

/// The equation on a first prime, and the cheaper way to find it on others.
///
/// Costs are counted in products. A null space over `N` monomials takes `N^3 / 2`, so it wins for
/// a low degree, above all under a high map degree, and once the equation is known to be sparse.
pub struct Equation {
    relation: [Relation; 1],
    /// How the first prime was sliced, if it was.
    slicing: Option<Slicing>,
    slices_again: bool,
}

fn null_space_cost(columns: usize) -> f64 {
    let columns = columns as f64;
    columns * columns * (columns / 2.0 + 60.0)
}

/// For one line with `n` preimages, on an image of this degree.
fn line_cost(at: &Member, n: usize, degree: usize) -> f64 {
    let [low, high] = [at.degrees[0].min(at.degrees[1]), at.degrees[0].max(at.degrees[1])];
    let (n, low) = (n as f64, f64::from(low));
    let nodes = 2.0 * low * f64::from(high);
    nodes * (3.0 * nodes + 6.0 * low * low)
        + n * (n + 8.0) * (14.0 + 2.0 * low + 4.0 * (degree as f64).sqrt())
}

/// The number of monomials of exactly this degree.
fn layer(ambient: usize, degree: usize) -> usize {
    (1..ambient).fold(1, |count, k| count * (degree + k) / k)
}

impl Equation {
    /// Tries null spaces as long as they cost less than a first look at some lines, which have at
    /// most `volume` preimages. Then it slices if it may, and otherwise the error is `NotFound`.
    pub fn survey(
        at: &Member,
        volume: u64,
        may_slice: bool,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Self> {
        let first_look = WIDTH as f64 * line_cost(at, volume as usize, volume as usize);
        let budget = first_look.min(null_space_cost(if may_slice { 1200 } else { 300 }));
        let mut staircase = Staircase::new(at.ambient());
        loop {
            staircase.climb(at, rng, ctx)?;
            match staircase.relations() {
                [] => {}
                [found] => {
                    return Ok(Self {
                        relation: [found.clone()],
                        slicing: None,
                        slices_again: false,
                    });
                }
                _ => return Err(Failure::Unlucky),
            }
            let columns = staircase.standard().len() + layer(at.ambient(), staircase.degree() + 1);
            if null_space_cost(columns) > budget {
                break;
            }
        }
        if !may_slice {
            return Err(Error::NotFound("no equation of low degree".into()).into());
        }
        Self::slice(at, rng, ctx)
    }

    pub(super) fn slice(at: &Member, rng: &mut Rng, ctx: &Context) -> Attempt<Self> {
        let (slicer, slicing) = Slicer::survey(at, rng, ctx)?;
        let dense = slicer.equation(slicing.degree, rng, ctx)?;
        let relation = dense.relation();
        if !relation.vanishes_at(&at.sample(rng)?, at.field) {
            return Err(Failure::Unlucky);
        }
        let lines = layer(at.ambient(), slicing.degree).next_multiple_of(WIDTH) + WIDTH;
        let cost = lines as f64 * line_cost(at, slicing.preimages, slicing.degree);
        let slices_again = cost < null_space_cost(relation.len());
        Ok(Self { relation: [relation], slicing: Some(slicing), slices_again })
    }

    /// What was done on the first prime, for a reader.
    pub fn first_step(&self) -> Step {
        let (degree, terms) = (self.relation[0].degree(), self.relation[0].len());
        Step::new(match self.slicing {
            None => format!(
                "Modulo a large prime, every point P(t) gives one linear equation for the coefficients of F. Trying the degrees in turn, the first with a solution is {degree}, so that solution is irreducible. It has {terms} terms."
            ),
            Some(Slicing { preimages, .. }) => format!(
                "Modulo a large prime, a random line has {preimages} preimages apart from the base points, and P takes them to {degree} points, so F has degree {degree}. On each line of a grid through one centre, F is the minimal polynomial of the coordinate along the line on those preimages. Interpolating over the grid gives F, with {terms} terms."
            ),
        })
    }

    /// What was done on the others.
    pub fn second_step(&self) -> Step {
        let how =
            if self.slices_again { "in the same way" } else { "by a linear system on these terms" };
        Step::new(format!(
            "F is found modulo further primes {how}, until Chinese remaindering and rational reconstruction give its coefficients."
        ))
    }
}

impl Plan for Equation {
    fn relations(&self) -> &[Relation] {
        &self.relation
    }

    fn replay(&self, at: &Member, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u64>> {
        let Some(slicing) = self.slicing.filter(|_| self.slices_again) else {
            return relation::replay(&self.relation, at, rng, ctx);
        };
        let dense = slicing.slicer(at, rng, ctx)?.equation(slicing.degree, rng, ctx)?;
        let [known] = &self.relation;
        let places = known.monomials.iter().map(|m| dense.place(m));
        known.confirm(relation::restrict(&dense.entries, places)?, at, rng)
    }
}
