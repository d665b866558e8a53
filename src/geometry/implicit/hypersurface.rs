//! The equation of a plane curve, or of a surface in space, modulo primes.

use super::lifting::Plan;
use super::relation::{self, Attempt, Relation};
use super::specialization::Specialization;
use super::staircase::Staircase;
use crate::base::{Context, Rng};

/// The equation on a first prime.
pub struct Equation {
    relation: [Relation; 1],
}

impl Equation {
    pub fn survey(at: &Specialization, rng: &mut Rng, ctx: &Context) -> Attempt<Self> {
        let mut staircase = Staircase::new(at.ambient());
        while staircase.relations().is_empty() {
            staircase.climb(at, rng, ctx)?;
        }
        match staircase.relations() {
            [relation] => Ok(Self { relation: [relation.clone()] }),
            _ => Err(relation::Failure::Unlucky),
        }
    }
}

impl Plan for Equation {
    fn relations(&self) -> &[Relation] {
        &self.relation
    }

    fn replay(&self, at: &Specialization, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u64>> {
        relation::replay(&self.relation, at, rng, ctx)
    }
}
