//! Chinese remaindering of many integers over the same primes.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::Field;

/// Reconstructs an integer as the sum of `(r_i / M_i mod p_i) M_i`, where `M_i = M / p_i`.
pub struct Crt {
    fields: Vec<Field>,
    cofactors: Vec<BigUint>,
    weights: Vec<u64>,
    modulus: BigUint,
}

impl Crt {
    /// Prepares for the given distinct primes, and for residues that are to be multiplied by `scale`.
    pub fn new(fields: Vec<Field>, scale: &BigInt) -> Self {
        let modulus = fields.iter().fold(BigUint::one(), |product, field| product * field.prime());
        let cofactors: Vec<BigUint> = fields.iter().map(|field| &modulus / field.prime()).collect();
        let weight = |(field, cofactor): (&Field, &BigUint)| {
            field.div(field.reduce(scale), field.reduce_natural(cofactor)).unwrap_or(0)
        };
        let weights = fields.iter().zip(&cofactors).map(weight).collect();
        Self { fields, cofactors, weights, modulus }
    }

    pub fn modulus(&self) -> &BigUint {
        &self.modulus
    }

    /// The integer in `0..M` with these residues, one for each prime.
    pub fn natural(&self, residues: impl Iterator<Item = u64>) -> BigUint {
        let parts = residues
            .enumerate()
            .map(|(i, r)| &self.cofactors[i] * self.fields[i].mul(r, self.weights[i]));
        parts.sum::<BigUint>() % &self.modulus
    }

    /// The integer of least absolute value with these residues.
    pub fn signed(&self, residues: impl Iterator<Item = u64>) -> BigInt {
        let value = self.natural(residues);
        let complement = &self.modulus - &value;
        if complement < value { -BigInt::from(complement) } else { value.into() }
    }
}
