//! The common denominator of several fractions at once, by lattice reduction.
//!
//! One fraction `n / d` is known from a modulus above `n d`. For `k` fractions with the same
//! denominator, the vectors `(d, n_1, ..., n_k)` with `n_i = d r_i` modulo `M` form a lattice of
//! determinant `M^k`, in which the true one stands out once its entries are below `M^(k/(k+1))`.
//! With four, that takes five eighths of the primes.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::modular::Field;

/// The number of fractions.
pub const PROBES: usize = 4;
const RANK: usize = PROBES + 1;
/// A vector stands out if it is shorter than the others by so many bits. A random lattice has such
/// a vector with a chance of about `2^(-GAP PROBES)`.
const GAP: u64 = 12;
/// The long basis is reduced by so many of its leading bits.
const LEADING_BITS: u64 = 56;

type Square<T> = [[T; RANK]; RANK];

/// A reduced basis of the lattice, kept up as primes arrive.
pub struct Lattice(Square<BigInt>);

impl Lattice {
    pub fn new() -> Self {
        Self(identity().map(|row| row.map(BigInt::from)))
    }

    /// Passes to the vectors that also fit these residues. The combinations of the basis that do
    /// are a lattice of single words, which is reduced first, so that the long entries are
    /// touched only twice.
    pub fn restrict(&mut self, field: Field, residues: [u64; PROBES]) {
        let Some(solution) = self.express(field, residues) else { return };
        let Some((pivot, scale)) = (0..RANK).find_map(|k| Some((k, field.inv(solution[k])?)))
        else {
            return;
        };
        let mut combinations = identity().map(|row| row.map(|c| c * field.prime() as i64));
        combinations[pivot] = solution.map(|c| field.mul(c, scale) as i64);
        reduce(&mut combinations, 0.0);
        self.transform(&combinations);

        let shift = self.0.iter().map(length).max().unwrap_or(0).saturating_sub(LEADING_BITS);
        let leading = |n: &BigInt| (n >> shift).to_i64().unwrap_or(0);
        let mut rows = self.0.each_ref().map(|row| row.each_ref().map(leading));
        let noise = if shift == 0 { 0.0 } else { (1u64 << (LEADING_BITS / 2)) as f64 };
        self.transform(&reduce(&mut rows, noise));
    }

    /// The combination of the basis that is `(1, residues)` modulo the prime.
    fn express(&self, field: Field, residues: [u64; PROBES]) -> Option<[u64; RANK]> {
        let mut system: [Vec<u64>; RANK] = std::array::from_fn(|j| {
            let wanted = if j == 0 { 1 } else { residues[j - 1] };
            self.0.iter().map(|row| field.reduce(&row[j])).chain([wanted]).collect()
        });
        for k in 0..RANK {
            let found = (k..RANK).find(|&i| system[i][k] != 0)?;
            system.swap(k, found);
            let pivot = system[k].clone();
            for (_, row) in system.iter_mut().enumerate().filter(|&(i, _)| i != k) {
                let factor = field.neg(row[k]);
                for (entry, &c) in row.iter_mut().zip(&pivot) {
                    *entry = field.mul_add(factor, c, field.mul(pivot[k], *entry));
                }
            }
        }
        let inverses = field.inv_all(&std::array::from_fn::<_, RANK, _>(|k| system[k][k]))?;
        Some(std::array::from_fn(|k| field.mul(system[k][RANK], inverses[k])))
    }

    fn transform(&mut self, matrix: &Square<i64>) {
        let entry = |weights: &[i64; RANK], j: usize| {
            let terms = self.0.iter().zip(weights).filter(|&(_, &weight)| weight != 0);
            terms.fold(BigInt::zero(), |sum, (row, &weight)| sum + &row[j] * weight)
        };
        self.0 = matrix.map(|weights| std::array::from_fn(|j| entry(&weights, j)));
    }

    /// The denominator and the length in bits of a vector that stands out.
    pub fn short_vector(&self) -> Option<(BigInt, u64)> {
        let mut rows = self.0.each_ref().map(|row| (length(row), &row[0]));
        rows.sort_unstable();
        let [(bits, denominator), (next, _), ..] = rows;
        (bits + GAP < next && !denominator.is_zero()).then(|| (denominator.abs(), bits))
    }
}

fn identity() -> Square<i64> {
    std::array::from_fn(|i| std::array::from_fn(|j| i64::from(i == j)))
}

fn length(row: &[BigInt; RANK]) -> u64 {
    row.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// The algorithm of Lenstra, Lenstra and Lovász, in floating point; returns the transformation.
/// It stops early at a row shorter than `noise`. Rounding can only leave the rows less reduced,
/// since they are changed by exact unimodular steps.
fn reduce(rows: &mut Square<i64>, noise: f64) -> Square<i64> {
    let dot = |a: &[f64; RANK], b: &[f64; RANK]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let subtract = |rows: &Square<i64>, k: usize, q: i64, j: usize| {
        let mut row = rows[k];
        for (entry, &other) in row.iter_mut().zip(&rows[j]) {
            *entry = entry.checked_sub(other.checked_mul(q)?)?;
        }
        Some(row)
    };
    let mut transformation = identity();
    let (mut orthogonal, mut norms, mut k) = ([[0.0; RANK]; RANK], [0.0; RANK], 0);
    for _ in 0..2000 {
        for j in (0..k).rev() {
            let ratio = dot(&rows[k].map(|c| c as f64), &orthogonal[j]) / norms[j];
            let q = (ratio + 0.5f64.copysign(ratio)) as i64;
            if q != 0
                && let Some(row) = subtract(rows, k, q, j)
                && let Some(steps) = subtract(&transformation, k, q, j)
            {
                (rows[k], transformation[k]) = (row, steps);
            }
        }
        let mut rest = rows[k].map(|c| c as f64);
        if dot(&rest, &rest) <= noise * noise {
            break;
        }
        let mut ratio = 0.0;
        for j in 0..k {
            ratio = dot(&rest, &orthogonal[j]) / norms[j];
            rest = std::array::from_fn(|i| rest[i] - ratio * orthogonal[j][i]);
        }
        (orthogonal[k], norms[k]) = (rest, dot(&rest, &rest));
        if k > 0 && norms[k] < (0.75 - ratio * ratio) * norms[k - 1] {
            rows.swap(k, k - 1);
            transformation.swap(k, k - 1);
            k -= 1;
        } else if k + 1 < RANK {
            k += 1;
        } else {
            break;
        }
    }
    transformation
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::{Context, Rng};
    use crate::modular::Primes;

    #[test]
    fn a_planted_denominator_needs_a_quarter_more_than_its_length() {
        let mut rng = Rng::from_seed(1);
        for words in [1, 2, 5, 16, 40] {
            let mut random = || (0..words).fold(BigInt::zero(), |n, _| (n << 64) + rng.word());
            let (denominator, numerators) = (random(), [(); PROBES].map(|()| random()));
            let (mut lattice, mut primes) =
                (Lattice::new(), Primes::new(&mut rng, &Context::default()));
            let mut count = 0;
            while lattice.short_vector().is_none() {
                let field = primes.draw().unwrap();
                let residue = |n| field.div(field.reduce(n), field.reduce(&denominator)).unwrap();
                lattice.restrict(field, numerators.each_ref().map(residue));
                count += 1;
                assert!(49 * (count - 1) <= 80 * words + 20, "{count} primes for {words} words");
            }
            let common = crate::base::integer::gcd_all(numerators.iter().chain([&denominator]));
            assert_eq!(lattice.short_vector().unwrap().0 * common, denominator);
        }
    }
}
