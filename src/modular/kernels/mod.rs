//! The inner loops on vectors of residues, and the code for each set of instructions.
//!
//! Each loop, here and in the [lanes](super::lanes), is written once over the operations of
//! [`Vectors`], and compiled for each set of instructions. The field knows which set to run.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod loops;
#[cfg(test)]
mod model;
mod portable;
mod vectors;

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64;

pub(super) use loops::LEAF;
pub(super) use vectors::{Kernel, PACK, Vectors};

use super::Field;
use super::field::Multiplier;
use super::isa::Isa;

/// One term of a sparse linear combination: a row of a table, times one of some weights.
#[derive(Clone, Copy, Debug, Default)]
pub struct Link {
    pub row: u32,
    pub weight: u32,
}

/// A sparse triangular system. Row `first + j` of a table is the sum of the links from `bounds[j]`
/// up to `bounds[j + 1]`, which lead to earlier rows.
#[derive(Clone, Copy)]
pub struct Triangular<'a> {
    pub first: usize,
    pub bounds: &'a [u32],
    pub links: &'a [Link],
    pub weights: &'a [u64],
}

/// Defines functions that take a field, and run the loop of the same name with its instructions.
macro_rules! dispatch {
    ($(
        $(#[$doc:meta])*
        $vis:vis fn $name:ident(field: $field:ty $(, $arg:ident: $type:ty)*) $(-> $result:ty)?;
    )*) => {$(
        $(#[$doc])*
        #[inline]
        $vis fn $name(field: $field, $($arg: $type),*) $(-> $result)? {
            #[inline(never)]
            fn portable(field: &Field, $($arg: $type),*) $(-> $result)? {
                loops::$name(portable::Portable(*field), $($arg),*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma")]
            fn avx2(field: &Field, $($arg: $type),*) $(-> $result)? {
                loops::$name(avx2::Avx2::new(field), $($arg),*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f,avx512ifma")]
            fn ifma(field: &Field, $($arg: $type),*) $(-> $result)? {
                // SAFETY: this function runs only where the processor has the instructions.
                loops::$name(unsafe { ifma::Ifma::new(field) }, $($arg),*)
            }
            #[cfg(test)]
            #[inline(never)]
            fn model(field: &Field, $($arg: $type),*) $(-> $result)? {
                // SAFETY: the model needs no instructions.
                loops::$name(unsafe { model::ifma::Ifma::new(field) }, $($arg),*)
            }
            match field.isa {
                // SAFETY: an `Isa` names only features that the processor has.
                #[cfg(target_arch = "x86_64")]
                Isa::Avx2 => unsafe { avx2(&field, $($arg),*) },
                // SAFETY: likewise.
                #[cfg(target_arch = "x86_64")]
                Isa::Ifma => unsafe { ifma(&field, $($arg),*) },
                #[cfg(test)]
                Isa::Model => model(&field, $($arg),*),
                _ => portable(&field, $($arg),*),
            }
        }
    )*};
}

dispatch! {
    /// `target += factor * source`, over the shorter of the two. The source need not be reduced,
    /// if it is below 2^50.
    pub fn add_multiple(field: Field, target: &mut [u64], factor: u64, source: &[u64]);

    /// `target *= factor`.
    pub fn scale(field: Field, target: &mut [u64], factor: u64);

    /// `target[i] *= factors[i]`, over the shorter of the two.
    pub fn multiply(field: Field, target: &mut [u64], factors: &[u64]);

    /// `target[i] += a[i] b[i]`, over the shortest of the three.
    pub fn add_products(field: Field, target: &mut [u64], a: &[u64], b: &[u64]);

    /// One step of Horner's rule at many points: `values[i] = values[i] points[i] + coefficient`.
    pub fn horner_step(field: Field, values: &mut [u64], points: &[u64], coefficient: u64);

    /// The sum of `a[i] b[i]`, over the shorter of the two.
    pub fn dot(field: Field, a: &[u64], b: &[u64]) -> u64;

    /// Returns the sum of the values, and multiplies each by its ratio.
    pub fn sum_and_advance(field: Field, values: &mut [u64], ratios: &[u64]) -> u64;

    /// `target[j] += weights[i] rows[i stride + j]` for all `i`, with one reduction for many
    /// products. This is several times faster than [`add_multiple`] row by row.
    pub fn combine(field: Field, target: &mut [u64], weights: &[u64], rows: &[u64], stride: usize);

    /// Fills rows of a table by forward substitution. A row has `lanes` residues, one for each
    /// right-hand side: 4, 8, 12 or 16.
    pub fn substitute(field: Field, table: &mut [u64], lanes: usize, system: Triangular);

    /// Adds the pointwise products of the rows of `a`, from the first, with those of `b`, from the
    /// last. Both hold the same number of rows, each as long as `target`.
    pub(super) fn convolve_rows(field: Field, target: &mut [u64], a: &[u64], b: &[u64]);

    /// `(a, b) -> (a + w b, a - w b)` on the halves of each block, with its own `w`.
    pub(super) fn butterflies(field: Field, data: &mut [u64], block: usize, roots: &[Multiplier]);

    /// `(a, b) -> (a + b, w (a - b))` on the halves of each block, with its own `w`.
    pub(super) fn inverse_butterflies(
        field: Field, data: &mut [u64], block: usize, roots: &[Multiplier]
    );

    /// Multiplies pairs of blocks of [`LEAF`] coefficients, modulo `x^LEAF - w` and `x^LEAF + w`.
    pub(super) fn multiply_leaves(
        field: Field, target: &mut [u64], factors: &[u64], roots: &[Multiplier]
    );

    /// Runs a loop that is written elsewhere. Many are so short that copying the field would show.
    pub(super) fn run(field: &Field, kernel: impl Kernel);

    /// See [`Vectors::RADIX_BITS`].
    pub(super) fn radix_bits(field: Field) -> u64;
}

#[cfg(test)]
mod tests;
