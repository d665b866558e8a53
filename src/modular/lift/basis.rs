//! A reduced basis of a lattice that shrinks with each prime.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::modular::Field;

/// A vector stands out if it is shorter than the others by so many bits. A random lattice of rank
/// `r` has such a vector with a chance of about `2^(-GAP (r - 1))`.
const GAP: u64 = 12;
/// The long basis is reduced by so many of its leading bits.
const LEADING_BITS: u64 = 56;

/// Square, by rows.
type Words = Vec<Vec<i64>>;

/// The rows of a square matrix, nearly LLL-reduced.
pub struct Basis(Vec<Vec<BigInt>>);

impl Basis {
    /// Of all the integer vectors.
    pub fn new(rank: usize) -> Self {
        Self(identity(rank, 1).iter().map(|row| row.iter().map(|&c| c.into()).collect()).collect())
    }

    pub fn rows(&self) -> &[Vec<BigInt>] {
        &self.0
    }

    /// Passes to the vectors that are multiples, modulo a prime, of one combination of the rows.
    pub fn keep_line(&mut self, field: Field, weights: &[u64]) {
        let Some((pivot, scale)) = pivot(weights, field) else { return };
        let mut combinations = identity(weights.len(), field.prime() as i64);
        combinations[pivot] = weights.iter().map(|&c| field.mul(c, scale) as i64).collect();
        self.restrict(combinations);
    }

    /// Passes to the vectors at which a linear form is zero modulo a prime.
    pub fn keep_zeros(&mut self, field: Field, form: &[u64]) {
        let value = |row: &Vec<BigInt>| {
            field.sum_of_products(row.iter().map(|c| field.reduce(c)).zip(form.iter().copied()))
        };
        let values: Vec<u64> = self.0.iter().map(value).collect();
        let Some((pivot, scale)) = pivot(&values, field) else { return };
        let mut combinations = identity(values.len(), 1);
        for (row, &value) in combinations.iter_mut().zip(&values) {
            row[pivot] = -field.signed(field.mul(value, scale));
        }
        combinations[pivot][pivot] = field.prime() as i64;
        self.restrict(combinations);
    }

    /// The combinations are a lattice of single words, which is reduced first, so that the long
    /// entries are touched only twice.
    fn restrict(&mut self, mut combinations: Words) {
        reduce(&mut combinations, 0.0);
        self.transform(&combinations);
        let longest = self.0.iter().map(|row| length(row)).max().unwrap_or(0);
        let shift = longest.saturating_sub(LEADING_BITS);
        let leading = |n: &BigInt| (n >> shift).to_i64().unwrap_or(0);
        let mut rows = self.0.iter().map(|row| row.iter().map(leading).collect()).collect();
        let noise = if shift == 0 { 0.0 } else { (1u64 << (LEADING_BITS / 2)) as f64 };
        self.transform(&reduce(&mut rows, noise));
    }

    fn transform(&mut self, matrix: &Words) {
        let entry = |weights: &[i64], j: usize| {
            let terms = self.0.iter().zip(weights).filter(|&(_, &weight)| weight != 0);
            terms.fold(BigInt::zero(), |sum, (row, &weight)| sum + &row[j] * weight)
        };
        self.0 = matrix
            .iter()
            .map(|weights| (0..weights.len()).map(|j| entry(weights, j)).collect())
            .collect();
    }

    /// The size of the first entry, and the length in bits, of a vector that stands out.
    pub fn short_vector(&self) -> Option<(BigInt, u64)> {
        let mut rows: Vec<_> = self.0.iter().map(|row| (length(row), &row[0])).collect();
        rows.sort_unstable();
        let [(bits, first), (next, _), ..] = rows[..] else { return None };
        (bits + GAP < next && !first.is_zero()).then(|| (first.abs(), bits))
    }
}

/// The place of the first residue that is not zero, and its inverse.
fn pivot(residues: &[u64], field: Field) -> Option<(usize, u64)> {
    residues.iter().enumerate().find_map(|(k, &c)| Some((k, field.inv(c)?)))
}

fn identity(rank: usize, scale: i64) -> Words {
    (0..rank).map(|i| (0..rank).map(|j| i64::from(i == j) * scale).collect()).collect()
}

fn length(row: &[BigInt]) -> u64 {
    row.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// The algorithm of Lenstra, Lenstra and Lovász, in floating point; returns the transformation. It
/// stops early at a row shorter than `noise`. Rounding can only leave the rows less reduced, since
/// they are changed by exact unimodular steps.
fn reduce(rows: &mut Words, noise: f64) -> Words {
    let rank = rows.len();
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let fits = |rows: &Words, k: usize, q: i64, j: usize| {
        let step = |(a, b): (&i64, &i64)| a.checked_sub(b.checked_mul(q)?);
        rows[k].iter().zip(&rows[j]).all(|pair| step(pair).is_some())
    };
    let mut transformation = identity(rank, 1);
    let (mut orthogonal, mut norms, mut k) = (vec![vec![0.0; rank]; rank], vec![0.0; rank], 0);
    for _ in 0..80 * rank * rank {
        let (before, rest) = orthogonal.split_at_mut(k);
        let rest = &mut rest[0];
        let load = |rest: &mut [f64], row: &[i64]| {
            rest.iter_mut().zip(row).for_each(|(x, &c)| *x = c as f64)
        };
        load(rest, &rows[k]);
        for j in (0..k).rev() {
            let ratio = dot(rest, &before[j]) / norms[j];
            let q = (ratio + 0.5f64.copysign(ratio)) as i64;
            if q != 0 && fits(rows, k, q, j) && fits(&transformation, k, q, j) {
                for matrix in [&mut *rows, &mut transformation] {
                    let (earlier, own) = matrix.split_at_mut(k);
                    own[0].iter_mut().zip(&earlier[j]).for_each(|(a, b)| *a -= q * b);
                }
                load(rest, &rows[k]);
            }
        }
        if dot(rest, rest) <= noise * noise {
            break;
        }
        let mut ratio = 0.0;
        for (other, norm) in before.iter().zip(&norms) {
            ratio = dot(rest, other) / norm;
            rest.iter_mut().zip(other).for_each(|(x, y)| *x -= ratio * y);
        }
        norms[k] = dot(rest, rest);
        if k > 0 && norms[k] < (0.75 - ratio * ratio) * norms[k - 1] {
            rows.swap(k, k - 1);
            transformation.swap(k, k - 1);
            k -= 1;
        } else if k + 1 < rank {
            k += 1;
        } else {
            break;
        }
    }
    transformation
}
