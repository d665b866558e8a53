//! The equation of a hypersurface, modulo primes.

use super::graph::ModularGraph;
use super::lifting::Plan;
use super::relation::{self};
use super::slicing::{self, Slicer, Slicing};
use super::staircase::Staircase;
use crate::base::{Context, Error, Rng, Unit};
use crate::geometry::Step;
use crate::modular::lanes::WIDTH;
use crate::modular::{Attempt, Failure, Sparse, generically};

/// The most monomials to try before the degree is known. For a cubic surface covered 16 times the
/// tries brought 58 ms down to 31, and for a dense sextic they were in vain and added 4%.
pub(super) const BLIND_COLUMNS: usize = 700;

/// The equation on a first prime, and the cheaper way to find it on others.
///
/// Costs are counted in products. A null space is cubic in the number of monomials, so it wins for
/// a low degree, above all under a high map degree, and once the equation is known to be sparse.
pub struct Hypersurface {
    relation: [Sparse; 1],
    /// How the first prime was sliced, if it was.
    slicing: Option<Slicing>,
    slices_again: bool,
}

fn null_space_cost(columns: usize) -> f64 {
    let columns = columns as f64;
    columns * columns * (columns / 7.0 + 25.0)
}

impl Hypersurface {
    /// Tries null spaces that cost less than one block of lines, which have at most
    /// `volume` preimages. The error is `NotFound` if the degree is too high for them.
    pub fn of_low_degree(
        at: &ModularGraph,
        volume: u64,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Self> {
        let first_look = WIDTH as f64 * slicing::line_cost(at, volume as usize, volume as usize);
        let budget = first_look.min(null_space_cost(BLIND_COLUMNS));
        let columns = |degree| relation::monomial_count(at.ambient(), degree);
        let fits = |&degree: &usize| null_space_cost(columns(degree)) <= budget;
        let highest = (2..=volume as usize).take_while(fits).last().unwrap_or(1);
        // Each try costs several times the one before.
        let lower = |&degree: &usize| {
            (1..degree)
                .rfind(|&lower| 5 * columns(lower) <= 3 * columns(degree) && columns(degree) > 20)
        };
        for &degree in std::iter::successors(Some(highest), lower).collect::<Vec<_>>().iter().rev()
        {
            if let Some(found) = Self::up_to_degree(degree, at, rng, ctx)? {
                return Ok(found);
            }
        }
        Err(Error::NotFound("no equation of low degree".into()).into())
    }

    /// The monomials ascend, so the first relation among them has the lowest degree.
    fn up_to_degree(
        degree: usize,
        at: &ModularGraph,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Option<Self>> {
        let columns: Vec<_> = relation::monomials(at.ambient(), degree).collect();
        let kernel = relation::null_space(&columns, at, rng, ctx)?;
        let first = kernel.rows().next().map(|row| relation::on_columns(&columns, row));
        Ok(first.map(|found| Self { relation: [found], slicing: None, slices_again: false }))
    }

    /// In any dimension, by one null space for each degree. The error is `NotFound` once the
    /// monomials are more than `budget`.
    pub fn of_lowest_degree(
        at: &ModularGraph,
        budget: usize,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Self> {
        let mut staircase = Staircase::new(at.ambient(), at.ambient() - 1);
        let progress = ctx.task("equation of lowest degree", Unit::Degree);
        while relation::monomial_count(at.ambient(), staircase.degree() + 1) <= budget {
            progress.report(staircase.degree() as u64, None);
            staircase.climb(at, rng, ctx)?;
            if let Some(found) = staircase.relations().first() {
                return Ok(Self { relation: [found.clone()], slicing: None, slices_again: false });
            }
        }
        Err(Error::NotFound("no equation of low degree".into()).into())
    }

    /// Learns the degree from a few lines, and then takes the cheaper route.
    pub fn of_any_degree(at: &ModularGraph, rng: &mut Rng, ctx: &Context) -> Attempt<Self> {
        let (slicer, slicing) = Slicer::survey(at, rng, ctx)?;
        if null_space_cost(relation::monomial_count(at.ambient(), slicing.degree))
            < slicing.cost(at)
        {
            return Self::up_to_degree(slicing.degree, at, rng, ctx)?.ok_or(Failure::Unlucky);
        }
        Self::slice(&slicer, slicing, at, rng, ctx)
    }

    pub(super) fn slice(
        slicer: &Slicer,
        slicing: Slicing,
        at: &ModularGraph,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Self> {
        let progress = ctx.task("slicing by lines", Unit::Line);
        let report = |done, total| progress.report(done, Some(total));
        let relation = slicer.equation(slicing.degree, report, rng, ctx)?.relation();
        generically(relation::holds(&relation, relation.coefficients(), at, rng, ctx)?)?;
        let slices_again = slicing.cost(at) < null_space_cost(relation.term_count());
        Ok(Self { relation: [relation], slicing: Some(slicing), slices_again })
    }

    /// What was done on the first prime, for a reader.
    pub fn first_step(&self) -> Step {
        let (degree, terms) = (self.relation[0].degree(), self.relation[0].term_count());
        Step::new(match self.slicing {
            None => format!(
                "Modulo a large prime, every point of the image gives one linear equation for the coefficients of F. The lowest degree with a solution is {degree}, so that solution is irreducible. It has {terms} terms."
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

impl Plan for Hypersurface {
    fn relations(&self) -> &[Sparse] {
        &self.relation
    }

    fn replay(&self, at: &ModularGraph, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u64>> {
        let Some(slicing) = self.slicing.filter(|_| self.slices_again) else {
            return relation::replay(&self.relation, at, rng, ctx);
        };
        let dense = slicing.slicer(at, rng, ctx)?.equation(slicing.degree, |_, _| {}, rng, ctx)?;
        let [known] = &self.relation;
        let places = known.monomials().map(|m| dense.place(&m));
        relation::confirmed(known, relation::restrict(&dense.entries, places)?, at, rng, ctx)
    }
}
