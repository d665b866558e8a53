//! Long products by number-theoretic transforms.
//!
//! The product over Z is found modulo up to three fixed primes with roots of unity, and reduced.
//! A transform splits `x^n - 1` into factors `x^8 - w`, which leaves whole vectors to every step.

use std::ops::Range;
use std::sync::OnceLock;

use crate::base::{Context, Result};
use crate::modular::field::{Multiplier, VECTOR_LIMIT};
use crate::modular::isa::Isa;
use crate::modular::kernels::LEAF;
use crate::modular::{Field, kernels};

/// Each is 1 modulo 2^30. Their product exceeds any sum of 2^49 products of residues.
const PRIMES: [u64; 3] = [0x3_fff3_4000_0001, 0x3_fff3_0000_0001, 0x3_ffee_c000_0001];
/// Modulo each, the inverse of the product of those before it.
const RADIX_INVERSES: [u64; 3] = [1, 0x3_fff2_fff0_0035, 0x3_3a82_ced2_4d08];
/// A number that is no square modulo each.
const NON_SQUARES: [u64; 3] = [3, 5, 3];
/// A block of this length goes through all its steps while it is in the cache. An estimate: it
/// fills a first-level cache of 32 KiB.
const CACHED: usize = 1 << 12;

/// Whether transforms beat so many products of residues, for a result of this length. Measured on
/// equal factors of 256 and 512 terms, the plain product takes 28 and 98 µs and transforms 37 and
/// 60 with AVX2; with portable code it is 88 and 315 against 95 and 209. The weight for IFMA is an
/// estimate: its plain sums gain the most, as they need no reduction for each product.
pub fn pays(field: Field, products: usize, length: usize) -> bool {
    let size = length.next_power_of_two();
    let per_step = match field.isa {
        Isa::Ifma => 32,
        Isa::Avx2 => 12,
        _ => 20,
    };
    field.prime() < VECTOR_LIMIT && products > per_step * size * size.ilog2() as usize
}

/// The roots of unity for one prime and length, in bit-reversed order, and their inverses.
struct Roots {
    forward: Vec<Multiplier>,
    backward: Vec<Multiplier>,
}

impl Roots {
    fn get(index: usize, size: usize) -> &'static Self {
        static TABLES: [[OnceLock<Roots>; 32]; 3] = [const { [const { OnceLock::new() }; 32] }; 3];
        TABLES[index][size.ilog2() as usize].get_or_init(|| {
            let (field, generator) = (Field::new(PRIMES[index]), NON_SQUARES[index]);
            let table = |generator: u64| {
                let mut roots = vec![1];
                while roots.len() < size / (2 * LEAF) {
                    let half = roots.len();
                    let root = field.pow(generator, (field.prime() - 1) / (4 * half as u64));
                    roots.extend_from_within(..);
                    kernels::scale(field, &mut roots[half..], root);
                }
                roots.into_iter().map(|root| field.multiplier(root)).collect()
            };
            let inverse = field.pow(generator, field.prime() - 2);
            Self { forward: table(generator), backward: table(inverse) }
        })
    }

    /// Transforms the block that has this place among those of its length.
    fn split(&self, field: Field, data: &mut [u64], place: usize) {
        let (mut block, size) = (data.len(), data.len());
        if size > CACHED {
            kernels::butterflies(field, data, block, &self.forward[place..]);
            let (low, high) = data.split_at_mut(size / 2);
            self.split(field, low, 2 * place);
            return self.split(field, high, 2 * place + 1);
        }
        while block > LEAF {
            kernels::butterflies(field, data, block, &self.forward[place * (size / block)..]);
            block /= 2;
        }
    }

    /// The inverse of [`Self::split`], times the number of leaves.
    fn join(&self, field: Field, data: &mut [u64], place: usize) {
        let (mut block, size) = (2 * LEAF, data.len());
        if size > CACHED {
            let (low, high) = data.split_at_mut(size / 2);
            self.join(field, low, 2 * place);
            self.join(field, high, 2 * place + 1);
            block = size;
        }
        while block <= size {
            let roots = &self.backward[place * (size / block)..];
            kernels::inverse_butterflies(field, data, block, roots);
            block *= 2;
        }
    }
}

/// Zeros that start at a cache line, so that no vector straddles two.
struct Aligned {
    words: Vec<u64>,
    range: Range<usize>,
}

impl Aligned {
    fn new(size: usize) -> Self {
        let words = vec![0u64; size + LEAF];
        let start = words.as_ptr().align_offset(8 * LEAF).min(LEAF);
        Self { words, range: start..start + size }
    }

    fn get(&mut self) -> &mut [u64] {
        &mut self.words[self.range.clone()]
    }
}

/// The product of the first `count` primes, in a field.
fn radix(field: Field, count: usize) -> u64 {
    PRIMES[..count].iter().fold(1, |radix, &p| field.mul(radix, field.reduce_word(p)))
}

/// Garner's digits of some coefficients of a product over Z, which are `d0 + d1 p0 + d2 p0 p1`.
struct Convolution {
    isa: Isa,
    size: usize,
    wanted: Range<usize>,
    digits: Vec<Vec<u64>>,
}

impl Convolution {
    fn new(isa: Isa, lengths: [usize; 2], wanted: Range<usize>) -> Self {
        let length = lengths[0] + lengths[1] - 1;
        let wanted = wanted.start.min(length)..wanted.end.min(length);
        // What wraps around may land on coefficients that are not wanted.
        let size = wanted.end.max(length - wanted.start).max(lengths[0].max(lengths[1]));
        Self { isa, size: size.next_power_of_two().max(2 * LEAF), wanted, digits: Vec::new() }
    }

    fn field(&self) -> Field {
        Field { isa: self.isa, ..Field::new(PRIMES[self.digits.len()]) }
    }

    /// The transform, for the next prime, of what `write` puts into a slice of zeros.
    fn transformed(&self, write: impl FnOnce(Field, &mut [u64])) -> Aligned {
        let (field, mut data) = (self.field(), Aligned::new(self.size));
        write(field, data.get());
        Roots::get(self.digits.len(), self.size).split(field, data.get(), 0);
        data
    }

    /// Finds the next digits from the transforms of the factors.
    fn push(&mut self, mut a: Aligned, mut b: Aligned) {
        let (field, index, product) = (self.field(), self.digits.len(), a.get());
        let roots = Roots::get(index, self.size);
        kernels::multiply_leaves(field, product, b.get(), &roots.forward);
        drop(b);
        roots.join(field, product, 0);
        let leaves = (self.size / LEAF) as u64;
        // The number of leaves divides `p - 1`.
        let inverse = field.mul(RADIX_INVERSES[index], field.neg((field.prime() - 1) / leaves));
        let mut digits = product[self.wanted.clone()].to_vec();
        kernels::scale(field, &mut digits, inverse);
        for (k, lower) in self.digits.iter().enumerate() {
            let weight = field.mul(RADIX_INVERSES[index], radix(field, k));
            kernels::add_multiple(field, &mut digits, field.neg(weight), lower);
        }
        self.digits.push(digits);
    }
}

/// See [`super::add_product`]. Neither factor is empty.
///
/// A product that passes a power of two `n` by a little is found modulo `x^n - 1`. The coefficients
/// that wrap around depend only on as many leading ones of each factor, so a short product gives
/// them. With up to `n / 4` of them, the two cost at most three quarters of one of length `2 n`.
pub fn add_product(field: Field, target: &mut [u64], first: usize, a: &[u64], b: &[u64]) {
    let product = Convolution::new(field.isa, [a.len(), b.len()], first..first + target.len());
    let size = product.size / 2;
    let excess = (a.len() + b.len() - 1).saturating_sub(size);
    if size < 2 * LEAF || excess > size / 4 || first >= size || a.len().max(b.len()) > size {
        return add_cyclic_product(field, target, product, a, b);
    }
    let (mut top, end) = (vec![0; excess], product.wanted.end.min(size));
    let [high_a, high_b] = [a, b].map(|own| &own[own.len() - excess..]);
    super::add_product(field, &mut top, excess - 1, high_a, high_b);
    let (low, high) = target.split_at_mut(end - first);
    add_cyclic_product(field, low, Convolution { size, wanted: first..end, ..product }, a, b);
    kernels::add_multiple(field, low, field.neg(1), &top[first.min(excess)..]);
    kernels::add_multiple(field, high, 1, &top);
}

/// Adds the wanted coefficients of `a b` modulo `x^size - 1`.
fn add_cyclic_product(
    field: Field,
    target: &mut [u64],
    mut product: Convolution,
    a: &[u64],
    b: &[u64],
) {
    // A sum of products lies in `0..2^(bits + 1)`, which is as wide as a signed range of `bits`.
    let bits = 2 * (field.prime().ilog2() + 1) + a.len().min(b.len()).ilog2();
    for index in 0..primes_for(bits.into()).min(PRIMES.len()) {
        let [a, b] = [a, b].map(|own| {
            product.transformed(|field, data| kernels::add_multiple(field, data, 1, own))
        });
        product.push(a, b);
        kernels::add_multiple(field, target, radix(field, index), &product.digits[index]);
    }
}

/// The product of two polynomials over Z that are not empty, if its coefficients have absolute
/// values up to `2^bits`, which is at most `2^126`.
pub fn integer_product(
    a: &[i64],
    b: &[i64],
    bits: u64,
    ctx: &Context,
) -> Result<impl Fn(usize) -> i128 + use<>> {
    let mut product = Convolution::new(Isa::chosen(), [a.len(), b.len()], 0..usize::MAX);
    for _ in 0..primes_for(bits) {
        let transformed = |own: &[i64]| {
            ctx.check()?;
            Ok(product.transformed(|field, data| {
                data.iter_mut().zip(own).for_each(|(slot, &c)| *slot = field.reduce_signed(c));
            }))
        };
        let (a, b) = (transformed(a)?, transformed(b)?);
        ctx.check()?;
        product.push(a, b);
    }
    let top = Field::new(PRIMES[product.digits.len() - 1]);
    Ok(move |k: usize| {
        let mut digits =
            product.digits.iter().map(|all| all.get(k).copied().unwrap_or(0)).zip(PRIMES).rev();
        let first = digits.next().map_or(0, |(digit, _)| top.signed(digit));
        digits
            .fold(first.into(), |value: i128, (digit, p)| value * i128::from(p) + i128::from(digit))
    })
}

/// The number of primes that tell apart the integers with absolute values up to `2^bits`.
fn primes_for(bits: u64) -> usize {
    (bits + 2).div_ceil(50) as usize
}

/// The most bits of a prime modulo which factors of this length take two transforms, not three.
pub fn bits_for_two_transforms(length: usize) -> u32 {
    (98 - length.ilog2()) / 2
}

/// The time that [`integer_product`] takes for a result of this length, in multiplications of
/// words. The weights are estimates, from the number of butterflies and the width of the vectors.
pub fn integer_product_cost(length: f64, bits: u64) -> f64 {
    let steps = length.log2().ceil();
    let per_step = match Isa::chosen() {
        Isa::Ifma => 0.4,
        Isa::Avx2 => 1.0,
        _ => 3.5,
    };
    primes_for(bits) as f64 * (2000.0 + steps.exp2() * (8.0 + per_step * steps))
}
