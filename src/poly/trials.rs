//! Random specializations for one computation.

use super::{Poly, Specialization, Tower, Var};
use crate::base::{Context, Error, Fingerprint, Result, Rng};
use crate::modular::{Attempt, Luck, MAX_UNLUCKY, Primes};

/// A supply of new primes, each with roots for the algebraic numbers and random values for the
/// parameters.
///
/// It is seeded with the polynomials that are to be reduced, so none of them can be built to suit
/// what is drawn for it.
pub struct Trials<'a> {
    pub(super) ctx: &'a Context,
    pub(super) parameters: Vec<Var>,
    pub(super) tower: Tower,
    pub(super) rng: Rng,
    primes: Primes,
}

impl<'a> Trials<'a> {
    /// For some polynomials in `vars`. Their other names are the parameters.
    pub fn over<'p>(
        polys: impl IntoIterator<Item = &'p Poly>,
        vars: &[Var],
        ctx: &'a Context,
    ) -> Self {
        let polys: Vec<&Poly> = polys.into_iter().collect();
        Self::new(&Poly::others(polys.iter().copied(), vars), &(&polys[..], vars), ctx)
    }

    /// For the numbers and parameters in `names`, and an `input` that determines all that is to be
    /// reduced.
    pub fn new(names: &[Var], input: &impl Fingerprint, ctx: &'a Context) -> Self {
        let mut rng = ctx.rng(input);
        let parameters = names.iter().filter(|name| !name.is_algebraic()).cloned().collect();
        Self {
            ctx,
            parameters,
            tower: Tower::generated(names),
            primes: Primes::new(&mut rng, ctx),
            rng,
        }
    }

    /// The next specialization, with random numbers of its own.
    pub fn draw(&mut self) -> Result<(Specialization, Rng)> {
        let at = self
            .tower
            .draw(&mut self.primes, self.ctx)?
            .and_random(&self.parameters, &mut self.rng);
        Ok((at, self.rng.fork()))
    }

    /// The first lucky outcome among so many draws.
    pub fn within<T>(
        &mut self,
        draws: u32,
        mut attempt: impl FnMut(&Specialization, &mut Rng) -> Attempt<T>,
    ) -> Result<Option<T>> {
        for _ in 0..draws {
            let (at, mut rng) = self.draw()?;
            if let Some(found) = attempt(&at, &mut rng).if_lucky()? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// The first lucky outcome of an attempt that almost every draw suits.
    pub fn until_lucky<T>(
        &mut self,
        task: &str,
        attempt: impl FnMut(&Specialization, &mut Rng) -> Attempt<T>,
    ) -> Result<T> {
        self.within(MAX_UNLUCKY, attempt)?
            .ok_or_else(|| Error::internal(format!("{task}: every prime was unlucky")))
    }
}
