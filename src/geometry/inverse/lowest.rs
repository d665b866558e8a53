//! An inverse of the lowest degree, as a null space.

use crate::base::{Context, Error, Rng};
use crate::geometry::implicit::family::Member;
use crate::geometry::implicit::lifting::Plan;
use crate::geometry::implicit::relation::{self, Attempt, Failure, Monomial, Relation};
use crate::geometry::implicit::staircase::Staircase;

/// A relation `B(x) v - A(x)` for one variable `v`, with `A` and `B` of the lowest degree.
pub struct Lowest([Relation; 1]);

/// The monomial in the coordinates and the variables that is `monomial`, times a variable if one
/// is given.
pub fn on_graph(monomial: &[u32], at: &Member, var: Option<usize>) -> Monomial {
    let powers = (0..at.dimension).map(|k| u32::from(var == Some(k)));
    monomial.iter().copied().chain(powers).collect()
}

impl Lowest {
    /// Tries the degrees in turn, with `A` and `B` made of standard monomials, so that `B` does
    /// not vanish on the image. Among the basic solutions it takes the one with the fewest terms.
    /// The error is `NotFound` once there would be more than `budget` unknowns.
    pub fn survey(
        at: &Member,
        var: usize,
        budget: usize,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Self> {
        let mut staircase = Staircase::new(at.ambient());
        loop {
            ctx.progress("inverse of lowest degree", staircase.degree() as u64, None);
            staircase.climb(at, rng, ctx)?;
            let standard = staircase.standard();
            if 2 * standard.len() > budget {
                return Err(Error::NotFound("no inverse of low degree".into()).into());
            }
            let block = |var| standard.iter().map(move |m| on_graph(m, at, var));
            let columns: Vec<Monomial> = block(None).chain(block(Some(var))).collect();
            let kernel = relation::null_space(&columns, at, rng, ctx)?;
            let solutions = kernel.rows().map(|row| Relation::new(&columns, row));
            match solutions.min_by_key(Relation::len) {
                Some(found) if found.lead()[at.ambient() + var] == 0 => {
                    return Err(Failure::Unlucky);
                }
                Some(found) => return Ok(Self([found])),
                None => {}
            }
        }
    }
}

impl Plan for Lowest {
    fn relations(&self) -> &[Relation] {
        &self.0
    }

    fn replay(&self, at: &Member, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u64>> {
        relation::replay(&self.0, at, rng, ctx)
    }
}
