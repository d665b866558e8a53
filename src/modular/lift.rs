//! The one loop that lifts results from prime fields to Q.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};
use rayon::prelude::*;

use super::crt::Crt;
use super::{Field, Primes, kernels};
use crate::base::{Context, Error, Result, Rng, integer, limits};

/// A reconstruction is believed when the modulus has this many bits to spare.
const MARGIN: u64 = 34;
/// So many unlucky primes in a row, or refused candidates, point to a bug.
const PATIENCE: u32 = 200;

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
    /// Fractions of unknown size, which take about twice as many primes.
    Fractions,
}

/// The lifted numbers, over a common denominator, which is 1 unless they are fractions.
pub struct Lifted<S> {
    pub shape: S,
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

/// Lifts a vector from its images modulo random primes.
///
/// `image` returns `None` if it notices an unlucky prime or point. `accept` verifies a candidate
/// and builds the result, or returns `None` to ask for more primes.
///
/// Only the images of the greatest shape are kept. One random combination of the entries is
/// reconstructed as primes arrive, and the whole vector only once that has settled. An image that
/// is wrong in spite of its shape shows as a prime that divides both parts of the reconstructed
/// fraction (Böhm, Decker, Fieker and Pfister, 2015), and is dropped.
///
/// Images are computed in parallel, but drawn and examined in a fixed order, so the result is the
/// same on any number of threads. The first is computed alone, since it often suffices. `image`
/// must not record steps.
pub fn lift<S: Ord + Clone + Send, T>(
    task: &str,
    target: Target,
    rng: &mut Rng,
    ctx: &Context,
    image: impl Fn(Field, &mut Rng) -> Result<Option<Image<S>>> + Sync,
    mut accept: impl FnMut(Lifted<S>) -> Result<Option<T>>,
) -> Result<T> {
    let mut primes = Primes::new(rng, ctx);
    let mut streams = rng.fork();
    let mut images = Images::new(rng.fork());
    let (mut unlucky, mut refused) = (0, 0);
    let mut batch_size = 1;
    let expected = match target {
        Target::Bounded { bits } => Some(bits / u64::from(ctx.prime_bits() - 1) + 1),
        _ => None,
    };
    while unlucky < PATIENCE && refused < PATIENCE {
        ctx.check()?;
        let mut jobs = (0..batch_size)
            .map(|_| Ok((primes.draw()?, streams.fork())))
            .collect::<Result<Vec<_>>>()?;
        let started = std::time::Instant::now();
        let run = |(field, rng): &mut (Field, Rng)| (*field, image(*field, rng));
        let batch: Vec<_> = if batch_size == 1 {
            jobs.iter_mut().map(run).collect()
        } else {
            jobs.par_iter_mut().map(run).collect()
        };
        // Threads pay only for images that take longer than waking them does.
        if batch_size == 1 && started.elapsed().as_micros() > 200 {
            batch_size = rayon::current_num_threads();
        }
        for (field, outcome) in batch {
            if !outcome?.is_some_and(|image| images.add(field, image)) {
                unlucky += 1;
                continue;
            }
            unlucky = 0;
            images.check_size()?;
            ctx.progress(task, images.rows.len() as u64, expected);
            if let Some(candidate) = images.candidate(target, ctx)? {
                if let Some(result) = accept(candidate)? {
                    return Ok(result);
                }
                refused += 1;
                images.distrust();
            }
        }
    }
    Err(Error::internal(format!("{task}: no prime gave a result that passed its check")))
}

struct Row {
    field: Field,
    residues: Vec<u64>,
}

/// The images of the greatest shape so far.
struct Images<S> {
    shape: Option<S>,
    rows: Vec<Row>,
    rng: Rng,
    weights: Vec<u64>,
    /// The combination of the entries with `weights`, modulo `modulus`.
    probe: BigUint,
    modulus: BigUint,
    /// Fractions cost a gcd, so they are tried less often as the primes grow many.
    next_try: usize,
}

impl<S: Ord + Clone> Images<S> {
    fn new(rng: Rng) -> Self {
        Self {
            shape: None,
            rows: Vec::new(),
            rng,
            weights: Vec::new(),
            probe: BigUint::zero(),
            modulus: BigUint::one(),
            next_try: 0,
        }
    }

    /// Returns whether the image was kept.
    fn add(&mut self, field: Field, image: Image<S>) -> bool {
        match Some(&image.shape).cmp(&self.shape.as_ref()) {
            Ordering::Less => return false,
            Ordering::Equal => {}
            Ordering::Greater => {
                self.shape = Some(image.shape);
                self.restart(image.residues.len(), Vec::new());
            }
        }
        self.push(Row { field, residues: image.residues });
        true
    }

    /// Starts again from `rows`, with a new probe.
    fn restart(&mut self, length: usize, rows: Vec<Row>) {
        self.weights = (0..length).map(|_| 1 + self.rng.below(64)).collect();
        (self.probe, self.modulus, self.next_try) = (BigUint::zero(), BigUint::one(), 0);
        self.rows.clear();
        rows.into_iter().for_each(|row| self.push(row));
    }

    fn push(&mut self, row: Row) {
        let field = row.field;
        let weights: Vec<u64> = self.weights.iter().map(|&w| field.reduce_word(w)).collect();
        let error = field
            .sub(kernels::dot(field, &weights, &row.residues), field.reduce_natural(&self.probe));
        self.probe +=
            &self.modulus * field.div(error, field.reduce_natural(&self.modulus)).unwrap_or(0);
        self.modulus *= field.prime();
        self.rows.push(row);
    }

    /// After a refusal, the oldest image goes: whichever is wrong, it goes in the end.
    fn distrust(&mut self) {
        let rows = self.rows.split_off(1);
        let wanted = rows.len() + 3;
        self.restart(self.weights.len(), rows);
        self.next_try = wanted;
    }

    fn check_size(&self) -> Result<()> {
        limits::check_integer_bits(self.modulus.bits() as f64)?;
        limits::check_bytes("the result", 8.0 * self.rows.len() as f64 * self.weights.len() as f64)
    }

    /// The probe's denominator, once it has settled.
    fn settled_denominator(&mut self, target: Target) -> Option<BigInt> {
        if let Target::Bounded { bits } = target {
            return (self.modulus.bits() > bits + 1).then(BigInt::one);
        }
        if self.probe.bits().min((&self.modulus - &self.probe).bits()) + MARGIN
            < self.modulus.bits()
        {
            return Some(BigInt::one());
        }
        if self.rows.len() < self.next_try {
            return None;
        }
        let pause = if matches!(target, Target::Fractions) {
            self.rows.len() / 32
        } else {
            self.rows.len()
        };
        self.next_try = self.rows.len() + 1 + pause;
        let found = integer::reconstruct(&self.probe, &self.modulus, MARGIN)?;
        let is_good = |row: &Row| row.field.reduce(&found.denominator) != 0;
        if self.rows.iter().all(is_good) {
            return matches!(target, Target::Fractions).then_some(found.denominator);
        }
        let good = std::mem::take(&mut self.rows).into_iter().filter(is_good).collect();
        self.restart(self.weights.len(), good);
        None
    }

    fn candidate(&mut self, target: Target, ctx: &Context) -> Result<Option<Lifted<S>>> {
        let (Some(mut denominator), Some(shape)) =
            (self.settled_denominator(target), self.shape.clone())
        else {
            return Ok(None);
        };
        let rows = &self.rows;
        let column = |j: usize| rows.iter().map(move |row| row.residues[j]);
        loop {
            let crt = Crt::new(rows.iter().map(|row| row.field).collect(), &denominator);
            let entry = |j| ctx.check().map(|()| crt.signed(column(j)));
            let length = self.weights.len();
            let numerators: Vec<BigInt> = if length * rows.len() * rows.len() < 20_000 {
                (0..length).map(entry).collect::<Result<_>>()?
            } else {
                (0..length).into_par_iter().map(entry).collect::<Result<_>>()?
            };
            let is_large = |n: &BigInt| n.bits() + MARGIN / 2 > crt.modulus().bits();
            let large = numerators
                .iter()
                .position(is_large)
                .filter(|_| !matches!(target, Target::Bounded { .. }));
            let Some(j) = large else { return Ok(Some(Lifted { shape, numerators, denominator })) };
            // A small factor of the denominator may have cancelled in the probe.
            match integer::reconstruct(&crt.natural(column(j)), crt.modulus(), MARGIN) {
                Some(found)
                    if matches!(target, Target::Fractions)
                        && !found.denominator.is_one()
                        && denominator.bits() < crt.modulus().bits() =>
                {
                    denominator *= found.denominator
                }
                _ => {
                    let rows = std::mem::take(&mut self.rows);
                    self.restart(length, rows);
                    return Ok(None);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;

    /// One prime in `spoil` lies outright, one gives a smaller shape, and one gives up.
    fn lift_planted(
        planted: &[BigRational],
        target: Target,
        spoil: u64,
        ctx: &Context,
    ) -> Vec<BigRational> {
        let image = |field: Field, rng: &mut Rng| {
            let residues: Option<Vec<u64>> =
                planted.iter().map(|n| field.reduce_fraction(n)).collect();
            Ok(match rng.below(spoil) {
                0 => Some(Image {
                    shape: 1,
                    residues: planted.iter().map(|_| field.random(rng)).collect(),
                }),
                1 => Some(Image { shape: 0, residues: vec![1] }),
                2 => None,
                _ => residues.map(|residues| Image { shape: 1, residues }),
            })
        };
        let accept = |lifted: Lifted<u8>| {
            let fractions = lifted
                .numerators
                .into_iter()
                .map(|n| integer::fraction(n, lifted.denominator.clone()));
            Ok((lifted.shape == 1).then(|| fractions.collect()))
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
            let integers: Vec<BigInt> =
                (0..9).map(|_| BigInt::from(rng.between(-999_999, 999_999)).pow(9)).collect();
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
}
