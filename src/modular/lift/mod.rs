//! The one loop that lifts results from prime fields to Q.

mod basis;
mod crt;
mod images;
mod lattice;

pub use basis::Basis;
pub use crt::Crt;

use std::time::{Duration, Instant};

use num_bigint::BigInt;

use self::images::Images;
use super::{Attempt, Evaluation, Failure, Field, Luck, MAX_UNLUCKY, Primes};
use crate::base::{Context, Result, Rng, Unit, parallel};

/// Threads pay only if an image takes longer than waking them, and the work so far longer than
/// starting them. The equations of dense plane curves of degree 10 and 40 took 7.8 and 31 ms if
/// waking is taken as free, and 6.8 and 36 ms with no threads.
const WAKING_THREADS: Duration = Duration::from_micros(150);
const STARTING_THREADS: Duration = Duration::from_micros(800);

/// A result modulo one prime.
pub struct Image<S> {
    /// What the residues stand for, such as a degree or a support. An unlucky prime or point must
    /// give a *smaller* shape than a lucky one; wrap it in `Reverse` where that is needed.
    pub shape: S,
    /// The same number of residues for each shape, normalized in the same way for each prime.
    pub residues: Vec<u64>,
}

/// What the residues are images of, which tells when there are enough primes.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// Integers with absolute values below `2^bits`. If every image is right, so is the result.
    Bounded { bits: u64 },
    /// Integers of unknown size.
    Integers,
    /// Fractions of unknown size, which take up to twice as many primes.
    Fractions,
}

/// The lifted numbers, times their common denominator. A residue 1 among them comes back as that.
pub struct Lifted<S> {
    pub shape: S,
    pub numerators: Vec<BigInt>,
}

/// Where the images come from.
pub struct Source<'a, S> {
    /// One that has been computed already.
    pub known: Option<(Field, Image<S>)>,
    /// Whether a prime is worth an image.
    pub suits: &'a dyn Fn(Field) -> Result<bool>,
}

impl<S> Source<'_, S> {
    pub fn any() -> Self {
        Self { known: None, suits: &|_| Ok(true) }
    }
}

/// Lifts a vector from its images modulo random primes.
///
/// `accept` verifies a candidate and builds the result, or returns `None` to ask for more primes.
///
/// Only the images of the greatest shape are kept. One random combination of the entries is
/// reconstructed as primes arrive, and the whole vector only once that has settled. An image that
/// is wrong in spite of its shape shows as a prime that divides both parts of the reconstructed
/// fraction (Böhm, Decker, Fieker and Pfister, 2015), and is dropped.
///
/// Images are computed in parallel, but drawn and examined in a fixed order, so the result is the
/// same on any number of threads. The first is computed alone, since it often suffices. `image`
/// must not record steps.
pub fn lift<S: Ord + Clone + Send + Sync, T>(
    task: &str,
    target: Target,
    rng: &mut Rng,
    ctx: &Context,
    image: impl Fn(Field, &mut Rng) -> Attempt<Image<S>> + Sync,
    mut accept: impl FnMut(Lifted<S>) -> Result<Option<T>>,
) -> Result<T> {
    let accept = &mut |lifted| accept(lifted)?.ok_or(Failure::Unlucky);
    resume(task, target, Source::any(), rng, ctx, &|&field, rng| image(field, rng), accept)
        .or_bug(task)
}

/// The same as [`lift`], where the images follow what an earlier prime showed, and one may be known
/// already. It ends as soon as that is refuted. An unlucky `accept` asks for more primes.
pub fn resume<S: Ord + Clone + Send + Sync, T>(
    task: &str,
    target: Target,
    Source { mut known, suits }: Source<S>,
    rng: &mut Rng,
    ctx: &Context,
    image: &Evaluation<Field, Image<S>>,
    accept: &mut dyn FnMut(Lifted<S>) -> Attempt<T>,
) -> Attempt<T> {
    let mut source = Draws {
        primes: Primes::new(rng, ctx),
        streams: rng.fork(),
        batch_size: 1,
        spent: Duration::ZERO,
    };
    let mut images = Images::new(target, rng.fork());
    let (mut unlucky, mut refused) = (0, 0);
    let expected = match target {
        Target::Bounded { bits } => Some((bits + 2) / u64::from(ctx.prime_bits() - 1) + 1),
        _ => None,
    };
    let progress = ctx.task(task, Unit::Prime);
    while unlucky < MAX_UNLUCKY && refused < MAX_UNLUCKY {
        ctx.check()?;
        let batch = match known.take() {
            Some((field, image)) => {
                source.primes.avoid(field);
                vec![(field, Ok(image))]
            }
            None => source.batch(image, suits, ctx)?,
        };
        for (field, outcome) in batch {
            let is_kept = match outcome {
                Err(Failure::Unlucky) => false,
                image => images.add(field, image?),
            };
            if !is_kept {
                unlucky += 1;
                continue;
            }
            unlucky = 0;
            images.check_size()?;
            progress.report(images.count() as u64, expected);
            if let Some(candidate) = images.candidate(ctx)? {
                match accept(candidate) {
                    Err(Failure::Unlucky) => refused += 1,
                    outcome => return outcome,
                }
                images.distrust();
            }
        }
    }
    Err(Failure::Unlucky)
}

/// Draws primes and random streams in a fixed order. The clock decides only how many are worked
/// on at once.
struct Draws {
    primes: Primes,
    streams: Rng,
    batch_size: usize,
    spent: Duration,
}

impl Draws {
    fn batch<I: Send + Sync>(
        &mut self,
        image: &Evaluation<Field, I>,
        suits: &dyn Fn(Field) -> Result<bool>,
        ctx: &Context,
    ) -> Result<Vec<(Field, Attempt<I>)>> {
        let job = |_| loop {
            ctx.check()?;
            let field = self.primes.draw()?;
            if suits(field)? {
                return Ok((field, self.streams.fork()));
            }
        };
        let jobs = (0..self.batch_size).map(job).collect::<Result<Vec<_>>>()?;
        let run = |k: usize| (jobs[k].0, image(&jobs[k].0, &mut jobs[k].1.clone()));
        let started = Instant::now();
        let batch = parallel::map(true, jobs.len(), run);
        let elapsed = started.elapsed();
        self.spent += elapsed;
        if elapsed > WAKING_THREADS && self.spent > STARTING_THREADS {
            self.batch_size = rayon::current_num_threads();
        }
        Ok(batch)
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;
    use crate::base::integer;

    /// One prime in `spoil` lies outright, one gives a smaller shape, and one gives up.
    fn lift_planted(
        planted: &[BigRational],
        target: Target,
        spoil: u64,
        ctx: &Context,
    ) -> Vec<BigRational> {
        let image = |field: Field, rng: &mut Rng| {
            let residues: Option<Vec<u64>> =
                planted.iter().map(|n| field.reduce_fraction(n)).chain([Some(1)]).collect();
            let image = match rng.below(spoil) {
                0 => Some(Image {
                    shape: 1,
                    residues: (0..=planted.len()).map(|_| field.random(rng)).collect(),
                }),
                1 => Some(Image { shape: 0, residues: vec![1] }),
                2 => None,
                _ => residues.map(|residues| Image { shape: 1, residues }),
            };
            image.ok_or(Failure::Unlucky)
        };
        let accept = |Lifted { shape, mut numerators }: Lifted<u8>| {
            let denominator = numerators.pop().unwrap();
            let fractions =
                numerators.into_iter().map(|n| integer::fraction(n, denominator.clone()));
            Ok((shape == 1).then(|| fractions.collect()))
        };
        lift("test", target, &mut ctx.rng(planted), ctx, image, accept).unwrap()
    }

    #[test]
    fn survives_unlucky_and_lying_primes() {
        for seed in 0..20 {
            let ctx = Context::default().with_seed(seed).with_prime_bits(if seed % 2 == 0 {
                16
            } else {
                50
            });
            let mut rng = Rng::from_seed(seed);
            let length = if seed % 4 < 2 { 9 } else { 70 };
            let integers: Vec<BigInt> =
                (0..length).map(|_| BigInt::from(rng.between(-999_999, 999_999)).pow(9)).collect();
            let over = |d: u32| {
                integers
                    .iter()
                    .zip(1u32..)
                    .map(|(n, i)| integer::fraction(n.clone(), BigInt::from(i).pow(d)))
                    .collect::<Vec<_>>()
            };
            assert_eq!(lift_planted(&over(0), Target::Integers, 12, &ctx), over(0));
            assert_eq!(lift_planted(&over(7), Target::Fractions, 12, &ctx), over(7));
            assert_eq!(
                lift_planted(&over(0), Target::Bounded { bits: 180 }, u64::MAX, &ctx),
                over(0)
            );
        }
    }

    #[test]
    fn a_long_vector_takes_fewer_primes_unless_its_entries_repeat() {
        let (ctx, mut rng) = (Context::default(), Rng::from_seed(1));
        let mut random = || (0..20).fold(BigInt::from(1), |n, _| (n << 50) + rng.below(1 << 50));
        let (denominator, numerators) = (random(), [(); 100].map(|()| random()));
        for (distinct, most) in [(100, 29), (2, 44), (1, 44)] {
            let entry =
                |i: usize| integer::fraction(numerators[i % distinct].clone(), denominator.clone());
            let planted: Vec<BigRational> = (0..100).map(entry).collect();
            let kept = std::sync::Mutex::new(0);
            let image = |field: Field, _: &mut Rng| {
                *kept.lock().unwrap() += 1;
                let residues = planted.iter().map(|n| field.reduce_fraction(n).unwrap());
                Ok(Image { shape: (), residues: residues.collect() })
            };
            let lifted =
                lift("test", Target::Fractions, &mut ctx.rng(&planted[..]), &ctx, image, |l| {
                    Ok(Some(l))
                })
                .unwrap();
            let common = planted.iter().fold(BigInt::from(1), |d, n| integer::lcm(&d, n.denom()));
            let over = |n: BigInt| integer::fraction(n, common.clone());
            assert_eq!(lifted.numerators.iter().cloned().map(over).collect::<Vec<_>>(), planted);
            assert!(*kept.lock().unwrap() < most + rayon::current_num_threads());
        }
    }
}
