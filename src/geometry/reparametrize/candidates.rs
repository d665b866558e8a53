//! Looking for `R` among the members of linear systems.

use super::fibers::FiberCache;
use super::flag::Ordered;
use super::forms;
use super::function_field::{FunctionField, fraction};
use crate::base::{Context, Result};
use crate::geometry::map::Fraction;
use crate::modular::{Luck, Matrix};

/// The third member of a net is sought among so many.
const MEMBERS_TRIED: usize = 8;
/// A new pencil is paired with so many earlier ones, the lowest first.
const PENCILS_TRIED: usize = 10;

/// Where a component of `R` comes from: member `place` over member 0, in an ordered basis.
#[derive(Clone, Debug)]
pub struct Numerator<B> {
    pub basis: B,
    pub place: usize,
}

/// An `R` modulo a prime, with the degree of its `Q`.
#[derive(Clone, Debug)]
pub struct Candidate<B> {
    pub sources: [Numerator<B>; 2],
    pub degree_of_q: usize,
}

struct Pencil<B> {
    basis: B,
    quotient: Fraction,
    degree: usize,
    /// The echelon form, which is the same for every basis of the pencil.
    span: Matrix,
}

/// The best candidate so far. `B` names an ordered basis, so that its members can be lifted later.
pub struct Candidates<B> {
    pub functions: FunctionField,
    pub best: Option<Candidate<B>>,
    pencils: Vec<Pencil<B>>,
}

impl<B: Clone> Candidates<B> {
    /// Starts a search modulo the first prime of some fibres.
    pub fn new(fibers: &FiberCache) -> Self {
        Self { functions: fibers.functions.clone(), best: None, pencils: Vec::new() }
    }

    /// Tries the nets that hold the two most special members, and pairs the pencil of those two
    /// with earlier pencils.
    pub fn consider(
        &mut self,
        basis: &B,
        ordered: &Ordered,
        degree: usize,
        ctx: &Context,
    ) -> Result<()> {
        let (members, field) = (&ordered.members, self.functions.at().field);
        let quotient = |place| fraction(members.row(place), members.row(0));
        let source = |basis: &B, place| Numerator { basis: basis.clone(), place };
        for place in 2..members.height().min(MEMBERS_TRIED) {
            if self.offer([1, place].map(quotient), [1, place].map(|k| source(basis, k)), ctx)? {
                break;
            }
        }
        let pair = [0, 1].map(|place| forms::to_bivariate(members.row(place)));
        let mut span = Matrix::from_rows(members.width(), members.rows().take(2));
        span.echelonize(field, ctx)?;
        if self.functions.fixed_part(&pair, ctx)?.degree() > 0
            || self.pencils.iter().any(|pencil| pencil.span == span)
        {
            return Ok(());
        }
        for k in 0..self.pencils.len().min(PENCILS_TRIED) {
            let earlier = &self.pencils[k];
            let sources = [source(&earlier.basis, 1), source(basis, 1)];
            self.offer([earlier.quotient.clone(), quotient(1)], sources, ctx)?;
        }
        self.pencils.push(Pencil { basis: basis.clone(), quotient: quotient(1), degree, span });
        self.pencils.sort_by_key(|pencil| pencil.degree);
        Ok(())
    }

    /// Returns whether `r` is an answer.
    fn offer(
        &mut self,
        r: [Fraction; 2],
        sources: [Numerator<B>; 2],
        ctx: &Context,
    ) -> Result<bool> {
        let Some(degree_of_q) = self.functions.degree_of_q(r, ctx).if_lucky()? else {
            return Ok(false);
        };
        if self.best.as_ref().is_none_or(|best| degree_of_q < best.degree_of_q) {
            self.best = Some(Candidate { sources, degree_of_q });
        }
        Ok(true)
    }
}
