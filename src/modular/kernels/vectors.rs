//! What a set of instructions provides.

use crate::modular::field::{Field, Multiplier};

/// The number of residues in a pack: two of the widest vectors, which keep the multipliers busy.
pub const PACK: usize = 16;

/// A loop that is compiled once for each set of instructions, with the caller's closures inside.
pub trait Kernel {
    fn run<V: Vectors>(self, v: V);
}

/// Arithmetic on several residues at once.
///
/// A sum of products ends in one of two ways. Along a vector, `finish` gives its plain residue.
/// Across a pack, the residues stay in Montgomery's form, and `finish_over_radix` costs less.
pub trait Vectors: Copy {
    /// The number of lanes, which divides [`LEAF`](super::LEAF).
    const WIDTH: usize;
    /// The radix of Montgomery's form is 2 to this power.
    const RADIX_BITS: u64;
    /// A sum of a pack holds 2048 products, if it is folded after every so many.
    const FOLD_AFTER: Option<usize> = None;
    type Vector: Copy;
    /// A prepared factor, the same in every lane.
    type Prepared: Copy;
    /// A sum of products that is not reduced yet.
    type Sum: Copy;
    /// A sum for each vector of a pack.
    type PackSums: AsMut<[Self::Sum]>;

    fn field(self) -> Field;
    /// Reads the first residues of a slice that is not empty, with zeros past its end.
    fn load(self, source: &[u64]) -> Self::Vector;
    /// Writes as many lanes as fit.
    fn store(self, target: &mut [u64], a: Self::Vector);
    fn splat(self, a: u64) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn factor(self, multiplier: Multiplier) -> Self::Prepared;
    /// `a` may hold any numbers below 2^50.
    fn mul_by(self, a: Self::Vector, b: Self::Prepared) -> Self::Vector;
    /// The number of products that a sum has room for, at least `LEAF`.
    fn room(self) -> usize;
    fn start(self, a: Self::Vector) -> Self::Sum;
    fn accumulate(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    fn finish(self, sum: Self::Sum) -> Self::Vector;

    /// Empty sums, which only `finish_over_radix` may end.
    fn start_pack(self) -> Self::PackSums;
    /// The same residue, with room for more products.
    #[inline(always)]
    fn fold(self, sum: Self::Sum) -> Self::Sum {
        sum
    }
    /// `addend` plus the sum divided by the radix.
    fn finish_over_radix(self, sum: Self::Sum, addend: Self::Vector) -> Self::Vector;
}
