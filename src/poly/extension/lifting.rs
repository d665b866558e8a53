//! The way back from prime fields to a number field.

use super::{Tower, one_root};
use crate::base::{Context, Result, Rng};
use crate::modular::{
    Attempt, Evaluation, Failure, Field, Image, Lifted, Matrix, Primes, Source, Target,
    generically, resume,
};
use crate::poly::Specialization;

/// Primes that split completely are looked for if at least about one in so many does. Telling
/// takes some 50 µs for a prime, so each then costs 15 ms at most.
const SPLIT_RARITY: usize = 300;

impl Tower {
    /// Lifts a vector of numbers from its images, as [`resume`] does. In the result each entry has
    /// as many numerators as the degree: its coordinates. An image that is `known` serves only Q.
    ///
    /// Modulo a prime that splits completely, the values under the `d` embeddings determine the
    /// coordinates, so a prime costs `d` images. One prime in the order of the Galois group splits.
    /// Where that is too few, [`one_root`] takes over.
    pub fn lift<S: Ord + Clone + Send + Sync, T>(
        &self,
        task: &str,
        known: Option<(Field, Image<S>)>,
        rng: &mut Rng,
        ctx: &Context,
        image: &Evaluation<Specialization, Image<S>>,
        accept: &mut dyn FnMut(Lifted<S>) -> Attempt<T>,
    ) -> Attempt<T> {
        if !self.splits_often(ctx)? {
            return one_root::lift(self, task, rng, ctx, image, accept);
        }
        let coordinates = |&field: &Field, rng: &mut Rng| {
            let embeddings = self.embeddings(field, ctx)?.ok_or(Failure::Unlucky)?;
            let first = image(&embeddings[0], rng)?;
            if self.is_rational() {
                return Ok(first);
            }
            let mut values = Matrix::from_rows(first.residues.len(), [&first.residues]);
            for at in &embeddings[1..] {
                let Image { shape, residues } = image(at, rng)?;
                generically(shape == first.shape)?;
                values.push_row(&residues);
            }
            let (matrix, values) = (self.interpolation(&embeddings, ctx)?, values.transposed());
            let residues = values.rows().flat_map(|row| matrix.combine(row, field)).collect();
            Ok(Image { residues, ..first })
        };
        let source = Source {
            known: known.filter(|_| self.is_rational()),
            suits: &|field| Ok(self.embeddings(field, ctx)?.is_some()),
        };
        resume(task, Target::Fractions, source, rng, ctx, &coordinates, accept)
    }

    fn splits_often(&self, ctx: &Context) -> Result<bool> {
        let degree = self.degree()?;
        if self.group_bound() <= SPLIT_RARITY as f64 {
            return Ok(true);
        }
        // A Galois field has few conjugates, and the other route is slow in a high degree.
        let mut primes = Primes::new(&mut ctx.rng(self.generators()), ctx);
        for _ in 0..SPLIT_RARITY.max(degree * degree.min(32)) {
            ctx.check()?;
            if self.embeddings(primes.draw()?, ctx)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
