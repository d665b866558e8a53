//! A hash of explicit bytes, from which random choices are seeded.
//!
//! The standard `Hash` will not do: what it writes depends on the word size, the byte order and
//! the version of Rust. Here every number is eight bytes, the lowest first, and every sequence
//! starts with its length.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// So many bytes are hashed at a time. The hash of one block is the seed of the next.
const BLOCK: usize = 1 << 12;

/// A value that random choices can depend on.
pub trait Fingerprint {
    fn feed(&self, digest: &mut Digest);
}

/// The bytes so far.
pub struct Digest {
    seed: u64,
    block: Vec<u8>,
}

impl Digest {
    pub(super) fn of(input: &(impl Fingerprint + ?Sized), seed: u64) -> u64 {
        let mut digest = Self { seed, block: Vec::with_capacity(BLOCK) };
        input.feed(&mut digest);
        xxh3_64_with_seed(&digest.block, digest.seed)
    }
}

impl Fingerprint for u64 {
    #[inline]
    fn feed(&self, digest: &mut Digest) {
        if digest.block.len() == BLOCK {
            digest.seed = xxh3_64_with_seed(&digest.block, digest.seed);
            digest.block.clear();
        }
        digest.block.extend_from_slice(&self.to_le_bytes());
    }
}

impl Fingerprint for usize {
    fn feed(&self, digest: &mut Digest) {
        (*self as u64).feed(digest);
    }
}

impl Fingerprint for str {
    fn feed(&self, digest: &mut Digest) {
        self.len().feed(digest);
        self.bytes().for_each(|byte| u64::from(byte).feed(digest));
    }
}

impl Fingerprint for BigInt {
    fn feed(&self, digest: &mut Digest) {
        let words = self.iter_u64_digits();
        (2 * words.len() + usize::from(self.is_negative())).feed(digest);
        words.for_each(|word| word.feed(digest));
    }
}

impl Fingerprint for BigRational {
    fn feed(&self, digest: &mut Digest) {
        (self.numer(), self.denom()).feed(digest);
    }
}

impl<T: Fingerprint> Fingerprint for [T] {
    fn feed(&self, digest: &mut Digest) {
        self.len().feed(digest);
        self.iter().for_each(|item| item.feed(digest));
    }
}

impl<T: Fingerprint, const N: usize> Fingerprint for [T; N] {
    fn feed(&self, digest: &mut Digest) {
        self[..].feed(digest);
    }
}

impl<T: Fingerprint + ?Sized> Fingerprint for &T {
    fn feed(&self, digest: &mut Digest) {
        (**self).feed(digest);
    }
}

impl<A: Fingerprint, B: Fingerprint> Fingerprint for (A, B) {
    fn feed(&self, digest: &mut Digest) {
        self.0.feed(digest);
        self.1.feed(digest);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bytes_are_the_documented_ones() {
        let input = ("ab", [BigInt::from(-5) << 64, BigInt::ZERO]);
        let words: [u64; 8] = [2, 97, 98, 2, 5, 0, 5, 0];
        assert_eq!(
            Digest::of(&input, 7),
            xxh3_64_with_seed(&words.map(u64::to_le_bytes).concat(), 7)
        );
    }

    #[test]
    fn every_word_of_a_long_input_counts() {
        let hash = |place| {
            Digest::of(&(0..1500).map(|i| u64::from(i == place)).collect::<Vec<_>>()[..], 1)
        };
        assert_eq!((0..1500).map(hash).collect::<std::collections::BTreeSet<_>>().len(), 1500);
    }
}
