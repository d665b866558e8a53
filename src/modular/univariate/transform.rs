//! Long products by number-theoretic transforms.
//!
//! The product over Z is found modulo three fixed primes that have roots of unity, and then reduced.
//! A transform splits `x^n - 1` into factors `x^8 - w`, which leaves whole vectors to every step.

use std::sync::OnceLock;

use crate::modular::field::{Multiplier, VECTOR_LIMIT};
use crate::modular::isa::Isa;
use crate::modular::kernels::LEAF;
use crate::modular::{Field, kernels};

/// Each is 1 modulo 2^30. Their product exceeds any sum of 2^49 products of residues.
const PRIMES: [u64; 3] = [0x3_fff3_4000_0001, 0x3_fff3_0000_0001, 0x3_ffee_c000_0001];
/// A number that is no square modulo each.
const NON_SQUARES: [u64; 3] = [3, 5, 3];
/// A block of this length goes through all its steps while it is in the cache.
const CACHED: usize = 1 << 12;

/// Whether transforms beat so many products of residues, for a result of this length.
pub fn pays(field: Field, products: usize, length: usize) -> bool {
    let size = length.next_power_of_two();
    let per_step = match field.isa {
        #[cfg(target_arch = "x86_64")]
        Isa::Ifma => 32,
        #[cfg(target_arch = "x86_64")]
        Isa::Avx2 => 12,
        Isa::Portable => 20,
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

/// See [`super::add_product`]. Neither factor is empty.
pub fn add_product(field: Field, target: &mut [u64], first: usize, a: &[u64], b: &[u64]) {
    let length = a.len() + b.len() - 1;
    let wanted = first.min(length)..length.min(first + target.len());
    // What wraps around may land on coefficients that are not wanted.
    let size = wanted.end.max(length - wanted.start).max(a.len().max(b.len()));
    let size = size.next_power_of_two().max(2 * LEAF);
    // Garner's digits: the product is `d0 + d1 p0 + d2 p0 p1`.
    let mut digits: Vec<Vec<u64>> = Vec::new();
    for (index, prime) in PRIMES.into_iter().enumerate() {
        let (own, roots) = (Field { isa: field.isa, ..Field::new(prime) }, Roots::get(index, size));
        let transformed = |factor: &[u64]| {
            let mut data = vec![0; size];
            kernels::add_multiple(own, &mut data, 1, factor);
            roots.split(own, &mut data, 0);
            data
        };
        let mut product = transformed(a);
        let other = if std::ptr::eq(a, b) { product.clone() } else { transformed(b) };
        kernels::multiply_leaves(own, &mut product, &other, &roots.forward);
        roots.join(own, &mut product, 0);

        let radix = |own: Field, k: usize| {
            PRIMES[..k].iter().fold(1, |radix, &p| own.mul(radix, own.reduce_word(p)))
        };
        let leaves = (size / LEAF) as u64;
        let inverse = own.inv(own.mul(radix(own, index), leaves)).unwrap_or(0);
        let mut digit = vec![0; wanted.len()];
        kernels::add_multiple(own, &mut digit, inverse, &product[wanted.clone()]);
        for (k, lower) in digits.iter().enumerate() {
            let weight = own.mul(own.mul(inverse, leaves), radix(own, k));
            kernels::add_multiple(own, &mut digit, own.neg(weight), lower);
        }
        kernels::add_multiple(field, target, radix(field, index), &digit);
        digits.push(digit);
    }
}
