//! Collecting images, and telling when they are enough.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::crt::Crt;
use super::lattice::{Lattice, PROBES};
use super::{Image, Lifted, Target};
use crate::base::{Context, Result, Rng, integer, limits, parallel};
use crate::modular::{Field, kernels};

/// A reconstruction is believed when the modulus has this many bits to spare.
const MARGIN: u64 = 34;
/// The images of a shorter vector are likely to cost less than a step of the lattice. An estimate:
/// a step reduces two bases of rank 5, whatever the length.
const LENGTH_FOR_LATTICE: usize = 64;
/// Remaindering is spread over threads from about so many products of words. An estimate: at a
/// nanosecond each, they take longer than waking the threads.
const WORK_FOR_THREADS: usize = 200_000;

struct Row {
    field: Field,
    residues: Vec<u64>,
}

/// What the probes tell about the entries.
struct Heights {
    denominator: BigInt,
    /// The numerators are unlikely to be longer.
    bits: u64,
}

/// The images of the greatest shape so far.
pub struct Images<S> {
    target: Target,
    shape: Option<S>,
    rows: Vec<Row>,
    rng: Rng,
    /// A probe is a combination of the entries, with one of these lists of small weights.
    weights: Vec<Vec<u64>>,
    /// The first probe, modulo `modulus`.
    probe: BigUint,
    modulus: BigUint,
    /// For the other probes. It gets one try, since entries that repeat can mislead it.
    lattice: Option<Lattice>,
    /// Fractions cost a gcd, so they are tried less often as the primes grow many.
    next_try: usize,
}

impl<S: Ord + Clone> Images<S> {
    pub fn new(target: Target, rng: Rng) -> Self {
        Self {
            target,
            shape: None,
            rows: Vec::new(),
            rng,
            weights: Vec::new(),
            probe: BigUint::zero(),
            modulus: BigUint::one(),
            lattice: None,
            next_try: 0,
        }
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    fn length(&self) -> usize {
        self.weights.first().map_or(0, Vec::len)
    }

    fn has_fractions(&self) -> bool {
        matches!(self.target, Target::Fractions)
    }

    /// Returns whether the image was kept.
    pub fn add(&mut self, field: Field, image: Image<S>) -> bool {
        match Some(&image.shape).cmp(&self.shape.as_ref()) {
            Ordering::Less => return false,
            Ordering::Equal => {}
            Ordering::Greater => {
                let length = image.residues.len();
                self.shape = Some(image.shape);
                self.restart(length, Vec::new());
                if self.has_fractions() && length >= LENGTH_FOR_LATTICE {
                    self.lattice = Some(Lattice::new());
                    (0..PROBES).for_each(|_| self.add_probe(length));
                }
            }
        }
        self.push(Row { field, residues: image.residues })
    }

    fn add_probe(&mut self, length: usize) {
        self.weights.push((0..length).map(|_| 1 + (self.rng.word() & 63)).collect());
    }

    /// Starts again from `rows`, with a new probe.
    fn restart(&mut self, length: usize, rows: Vec<Row>) {
        self.weights.clear();
        self.add_probe(length);
        (self.probe, self.modulus) = (BigUint::zero(), BigUint::one());
        (self.lattice, self.next_try) = (None, 0);
        self.rows.clear();
        for row in rows {
            self.push(row);
        }
    }

    /// Returns whether the prime is new. One that is not tells nothing.
    fn push(&mut self, row: Row) -> bool {
        let field = row.field;
        let Some(inverse) = field.inv(field.reduce_natural(&self.modulus)) else { return false };
        let probe = |k: usize| match field.prime() {
            65.. => kernels::dot(field, &self.weights[k], &row.residues),
            _ => {
                let reduced = self.weights[k].iter().map(|&w| field.reduce_word(w));
                kernels::dot(field, &reduced.collect::<Vec<_>>(), &row.residues)
            }
        };
        let error = field.sub(probe(0), field.reduce_natural(&self.probe));
        if let Some(lattice) = &mut self.lattice {
            lattice.restrict(field, std::array::from_fn(|k| probe(k + 1)));
        }
        self.probe += &self.modulus * field.mul(error, inverse);
        self.modulus *= field.prime();
        self.rows.push(row);
        true
    }

    /// After a refusal, the oldest image goes: whichever is wrong, it goes in the end.
    pub fn distrust(&mut self) {
        let rows = self.rows.split_off(1);
        let wanted = rows.len() + 3;
        self.restart(self.length(), rows);
        self.next_try = wanted;
    }

    pub fn check_size(&self) -> Result<()> {
        limits::check_integer_bits(self.modulus.bits() as f64)?;
        limits::check_bytes("the result", 8.0 * self.rows.len() as f64 * self.length() as f64)
    }

    /// The size of the entries, once the probes have settled.
    fn settled(&mut self) -> Option<Heights> {
        let integers = |bits| Heights { denominator: BigInt::one(), bits };
        if let Target::Bounded { bits } = self.target {
            return (self.modulus.bits() > bits + 2).then(|| integers(bits));
        }
        let bits = self.probe.bits().min((&self.modulus - &self.probe).bits());
        if bits + MARGIN < self.modulus.bits() {
            return Some(integers(bits));
        }
        let short = self.lattice.as_ref().and_then(Lattice::short_vector);
        let size = match short.filter(|(_, bits)| bits + MARGIN < self.modulus.bits()) {
            Some((denominator, bits)) => Heights { denominator, bits },
            None => self.reconstruct_probe()?,
        };
        let is_good = |row: &Row| row.field.reduce(&size.denominator) != 0;
        if self.rows.iter().all(is_good) {
            return self.has_fractions().then_some(size);
        }
        let good = std::mem::take(&mut self.rows).into_iter().filter(is_good).collect();
        self.restart(self.length(), good);
        None
    }

    fn reconstruct_probe(&mut self) -> Option<Heights> {
        let count = self.rows.len();
        if count < self.next_try {
            return None;
        }
        let pause = match self.lattice {
            _ if !self.has_fractions() => count,
            Some(_) => count / 8,
            None => count / 32,
        };
        self.next_try = count + 1 + pause;
        let found = integer::reconstruct(&self.probe, &self.modulus, MARGIN)?;
        Some(Heights { denominator: found.denominator, bits: found.numerator.bits() })
    }

    /// The lifted vector, if the images seem to be enough.
    pub fn candidate(&mut self, ctx: &Context) -> Result<Option<Lifted<S>>> {
        let Some(Heights { mut denominator, bits }) = self.settled() else { return Ok(None) };
        // With the denominator known, the numerators need only some of the primes.
        let enough = (bits + 2 * MARGIN).div_ceil(u64::from(ctx.prime_bits() - 1)) as usize;
        let mut rows = &self.rows[..enough.min(self.rows.len())];
        loop {
            let crt = Crt::new(rows.iter().map(|row| row.field).collect(), &denominator)?;
            let column = |j: usize| rows.iter().map(move |row| row.residues[j]);
            let entry = |j| ctx.check().map(|()| crt.signed(column(j)));
            let is_long = self.length() * rows.len().pow(2) >= WORK_FOR_THREADS;
            let numerators = parallel::map(is_long, self.length(), entry);
            let numerators = numerators.into_iter().collect::<Result<Vec<_>>>()?;
            let is_large = |n: &BigInt| n.bits() + MARGIN / 2 > crt.modulus().bits();
            let is_bounded = matches!(self.target, Target::Bounded { .. });
            let Some(j) = numerators.iter().position(is_large).filter(|_| !is_bounded) else {
                return Ok(self.shape.clone().map(|shape| Lifted { shape, numerators }));
            };
            if rows.len() < self.rows.len() {
                rows = &self.rows;
                continue;
            }
            // A small factor of the denominator may have cancelled in the probes.
            let found = integer::reconstruct(&crt.natural(column(j)), crt.modulus(), MARGIN);
            let has_room = self.has_fractions() && denominator.bits() < crt.modulus().bits();
            match found.filter(|found| has_room && !found.denominator.is_one()) {
                Some(found) => denominator *= found.denominator,
                None => break,
            }
        }
        let rows = std::mem::take(&mut self.rows);
        self.restart(self.length(), rows);
        Ok(None)
    }
}
