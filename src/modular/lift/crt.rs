//! Chinese remaindering of many integers over the same primes.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::One;

use crate::base::{Error, Result};
use crate::modular::Field;
use crate::modular::field::Multiplier;

/// Up to so many primes are combined word by word, and more in a tree of such groups. Measured on
/// one integer from 1024 primes: 0.41, 0.44, 0.55 and 0.75 ms with 32, 128, 512 and 1024 here.
const GROUP: usize = 128;

/// Reconstructs an integer as the sum of `(r_i / M_i mod p_i) M_i`, where `M_i = M / p_i`.
pub struct Crt {
    weights: Vec<(Field, Multiplier)>,
    tree: Node,
}

struct Node {
    modulus: BigInt,
    kind: Subtree,
}

enum Subtree {
    /// Row `k` holds word `k` of each cofactor, and then that of `-M` in two's complement.
    Group {
        reciprocals: Vec<f64>,
        words: Vec<u64>,
    },
    Split(Box<[Node; 2]>),
}

impl Node {
    /// Also pushes the cofactor of each prime modulo that prime. `outer` is congruent to the
    /// product of the primes outside this node.
    fn new(fields: &[Field], outer: &BigUint, cofactors: &mut Vec<u64>) -> Self {
        if fields.len() > GROUP {
            let (left, right) = fields.split_at(fields.len() / 2);
            let (a, b) = (product(left), product(right));
            let left = Self::new(left, &(outer * &b % &a), cofactors);
            let right = Self::new(right, &(outer * &a % &b), cofactors);
            return Self { modulus: (a * b).into(), kind: Subtree::Split(Box::new([left, right])) };
        }
        let modulus = product(fields);
        let (height, width) = (modulus.bits() as usize / 64 + 1, fields.len() + 1);
        let mut words = vec![0; height * width];
        let mut store = |column: usize, n: &BigUint| {
            n.iter_u64_digits().enumerate().for_each(|(k, word)| words[k * width + column] = word);
        };
        store(fields.len(), &((BigUint::one() << (64 * height)) - &modulus));
        for (i, field) in fields.iter().enumerate() {
            let cofactor = &modulus / field.prime();
            store(i, &cofactor);
            cofactors.push(field.mul(field.reduce_natural(&cofactor), field.reduce_natural(outer)));
        }
        let reciprocals = fields.iter().map(|field| 1.0 / field.prime() as f64).collect();
        Self { modulus: modulus.into(), kind: Subtree::Group { reciprocals, words } }
    }

    /// The sum of `digits[i] M_i`, less the multiple of `M` that is nearest, or nearly so.
    fn combine(&self, digits: &[u64]) -> BigInt {
        match &self.kind {
            Subtree::Split(halves) => {
                let (left, right) = digits.split_at(digits.len() / 2);
                let sum = halves[0].combine(left) * &halves[1].modulus
                    + halves[1].combine(right) * &halves[0].modulus;
                match sum.sign() {
                    _ if sum.magnitude() << 1u32 <= *self.modulus.magnitude() => sum,
                    Sign::Minus => sum + &self.modulus,
                    _ => sum - &self.modulus,
                }
            }
            Subtree::Group { reciprocals, words } => combine_group(digits, reciprocals, words),
        }
    }
}

fn combine_group(digits: &[u64], reciprocals: &[f64], words: &[u64]) -> BigInt {
    let quotient: f64 = digits.iter().zip(reciprocals).map(|(&d, r)| d as i64 as f64 * r).sum();
    let quotient = u128::from((quotient + 0.5) as u64);
    let mut halves = Vec::with_capacity(2 * words.len() / digits.len().max(1));
    let mut carry = 0u128;
    for row in words.chunks_exact(digits.len() + 1) {
        let products = row.iter().zip(digits).map(|(&w, &d)| u128::from(w) * u128::from(d));
        carry += products.sum::<u128>() + quotient * u128::from(row[digits.len()]);
        halves.extend([carry as u32, (carry >> 32) as u32]);
        carry >>= 64;
    }
    if halves.last().is_some_and(|top| top >> 31 == 1) {
        halves.iter_mut().for_each(|half| *half = !*half);
        return -BigInt::from(BigUint::new(halves) + 1u32);
    }
    BigUint::new(halves).into()
}

fn product(fields: &[Field]) -> BigUint {
    if fields.len() <= GROUP {
        return fields.iter().fold(BigUint::one(), |product, field| product * field.prime());
    }
    let (left, right) = fields.split_at(fields.len() / 2);
    product(left) * product(right)
}

impl Crt {
    /// Prepares for the given distinct primes, which are below 2^56, and for residues that are to
    /// be multiplied by `scale`.
    pub fn new(fields: Vec<Field>, scale: &BigInt) -> Result<Self> {
        let mut cofactors = Vec::with_capacity(fields.len());
        let tree = Node::new(&fields, &BigUint::one(), &mut cofactors);
        let weight = |(field, cofactor): (Field, u64)| {
            Some((field, field.multiplier(field.div(field.reduce(scale), cofactor)?)))
        };
        let weights = fields.into_iter().zip(cofactors).map(weight).collect::<Option<_>>();
        Ok(Self {
            weights: weights.ok_or_else(|| Error::internal("a prime was used twice"))?,
            tree,
        })
    }

    pub fn modulus(&self) -> &BigUint {
        self.tree.modulus.magnitude()
    }

    /// The integer in `0..M` with these residues, one for each prime.
    pub fn natural(&self, residues: impl Iterator<Item = u64>) -> BigUint {
        self.signed(residues).mod_floor(&self.tree.modulus).into_parts().1
    }

    /// The integer of least absolute value with these residues, if that is below `0.49 M`.
    pub fn signed(&self, residues: impl Iterator<Item = u64>) -> BigInt {
        let digit = |(r, &(field, weight)): (u64, &(Field, Multiplier))| field.mul_by(r, weight);
        self.tree.combine(&residues.zip(&self.weights).map(digit).collect::<Vec<_>>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::{Context, Rng};
    use crate::modular::Primes;

    #[test]
    fn planted_integers_come_back_on_both_sides_of_the_group_size() {
        let mut rng = Rng::from_seed(1);
        for count in (1..40).chain([GROUP, GROUP + 1, 5 * GROUP]) {
            let mut primes = Primes::new(&mut rng, &Context::default());
            let fields: Vec<Field> = (0..count).map(|_| primes.draw().unwrap()).collect();
            let crt = Crt::new(fields.clone(), &BigInt::from(-7)).unwrap();
            let largest = BigInt::from(crt.modulus() / 15u32);
            for n in [0.into(), 1.into(), (-1).into(), &largest >> 30, -&largest, largest] {
                assert_eq!(crt.signed(fields.iter().map(|field| field.reduce(&n))), n * -7);
            }
        }
    }

    #[test]
    fn a_repeated_prime_is_an_error() {
        assert!(Crt::new([5, 7, 5].map(Field::new).into(), &BigInt::one()).is_err());
    }
}
