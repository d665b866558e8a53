//! The common denominator of several fractions at once, by lattice reduction.
//!
//! One fraction `n / d` is known from a modulus above `n d`. For `k` fractions with the same
//! denominator, the vectors `(d, n_1, ..., n_k)` with `n_i = d r_i` modulo `M` form a lattice of
//! determinant `M^k`, in which the true one stands out once its entries are below `M^(k/(k+1))`.
//! With four, that takes five eighths of the primes.

use num_bigint::BigInt;

use super::Basis;
use crate::modular::Field;

/// The number of fractions.
pub const PROBES: usize = 4;
const RANK: usize = PROBES + 1;

/// A reduced basis of the lattice, kept up as primes arrive.
pub struct Lattice(Basis);

impl Lattice {
    pub fn new() -> Self {
        Self(Basis::new(RANK))
    }

    /// Passes to the vectors that also fit these residues.
    pub fn restrict(&mut self, field: Field, residues: [u64; PROBES]) {
        if let Some(solution) = self.express(field, residues) {
            self.0.keep_line(field, &solution);
        }
    }

    /// The combination of the basis that is `(1, residues)` modulo the prime.
    fn express(&self, field: Field, residues: [u64; PROBES]) -> Option<[u64; RANK]> {
        let mut system: [Vec<u64>; RANK] = std::array::from_fn(|j| {
            let wanted = if j == 0 { 1 } else { residues[j - 1] };
            self.0.rows().iter().map(|row| field.reduce(&row[j])).chain([wanted]).collect()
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

    /// The denominator and the length in bits of a vector that stands out.
    pub fn short_vector(&self) -> Option<(BigInt, u64)> {
        self.0.short_vector()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::{Context, Rng};
    use crate::modular::Primes;
    use num_traits::Zero;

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
