//! Lifting from one root modulo each prime, for fields in which few primes split.
//!
//! Modulo the product `M` of the primes, the basis has values `b_j` and a number the value `c`. The
//! vectors `(n, D)` with `D c = Σ n_j b_j` are a lattice of determinant `M` and rank `d + 1`. The
//! number's coordinates and denominator are by far its shortest vector once `M` passes their size to
//! the power `d + 1`. So it takes no more images than split primes would, but reducing the lattice
//! costs about `d^4` products of long integers.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Tower;
use crate::base::{Context, Result, Rng, limits};
use crate::modular::{
    Attempt, Crt, Evaluation, Failure, Field, Image, Lifted, MAX_UNLUCKY, Primes, kernels,
};
use crate::poly::{Specialization, lattice};

/// A vector is believed when the modulus has this many bits to spare for each of its entries.
const MARGIN: u64 = 8;

/// The values of the basis, of a random combination of the entries, and of the entries.
struct Row {
    field: Field,
    values: Vec<u64>,
}

/// The same as [`Tower::lift`].
pub fn lift<S: Ord + Clone, T>(
    tower: &Tower,
    task: &str,
    rng: &mut Rng,
    ctx: &Context,
    image: &Evaluation<Specialization, Image<S>>,
    accept: &mut dyn FnMut(Lifted<S>) -> Attempt<T>,
) -> Attempt<T> {
    let (mut primes, stream, degree) = (Primes::new(rng, ctx), rng.fork(), tower.degree()?);
    let (mut rows, mut best) = (Vec::<Row>::new(), None);
    let (mut unlucky, mut next_try) = (0, 1);
    while unlucky < MAX_UNLUCKY {
        let at = tower.draw(&mut primes, ctx)?;
        let Image { shape, residues } = match image(&at, rng) {
            Ok(found) if Some(&found.shape) >= best.as_ref() => found,
            Ok(_) | Err(Failure::Unlucky) => {
                unlucky += 1;
                continue;
            }
            Err(failure) => return Err(failure),
        };
        if best.replace(shape.clone()).is_some_and(|old| old < shape) {
            rows.clear();
        }
        let (field, mut weights) = (at.field, stream.clone());
        let weights: Vec<u64> = residues.iter().map(|_| 1 + weights.below(16)).collect();
        let probe = kernels::dot(field, &weights, &residues);
        rows.push(Row { field, values: [tower.basis_values(&at), vec![probe], residues].concat() });
        ctx.progress(task, rows.len() as u64, None);
        limits::check_bytes("the result", 8.0 * (rows.len() * rows[0].values.len()) as f64)?;
        if rows.len() < next_try {
            continue;
        }
        next_try = rows.len() + 1 + rows.len() / 2;
        if let Some(numerators) = recovered(&rows, degree, ctx)? {
            match accept(Lifted { shape, numerators }) {
                Err(Failure::Unlucky) => unlucky += 1,
                outcome => return outcome,
            }
        }
    }
    Err(Failure::Unlucky)
}

/// The coordinates of all the entries, times their common denominator, if the primes are enough.
fn recovered(rows: &[Row], degree: usize, ctx: &Context) -> Result<Option<Vec<BigInt>>> {
    let crt = Crt::new(rows.iter().map(|row| row.field).collect(), &BigInt::one())?;
    let value = |k: usize| crt.signed(rows.iter().map(|row| row.values[k]));
    let modulus = BigInt::from(crt.modulus().clone());
    // The vectors with `D = 0`, which all the entries share. The first value of the basis is 1.
    let mut zeros = vec![vec![BigInt::zero(); degree + 1]; degree];
    zeros[0][0].clone_from(&modulus);
    for (j, vector) in zeros.iter_mut().enumerate().skip(1) {
        (vector[0], vector[j]) = (-value(j), BigInt::one());
    }
    lattice::reduce(&mut zeros, ctx)?;
    let (mut denominator, mut numerators) = (BigInt::one(), Vec::<BigInt>::new());
    for k in degree..rows[0].values.len() {
        let mut own = vec![BigInt::zero(); degree + 1];
        (own[0], own[degree]) = (value(k) * &denominator % &modulus, BigInt::one());
        let mut basis = [&zeros[..], &[own]].concat();
        lattice::reduce(&mut basis, ctx)?;
        let mut shortest = basis.swap_remove(0);
        // Once the denominator is known, the last entry is small.
        let scale = shortest.pop().unwrap_or_default();
        let bits = shortest.iter().map(BigInt::bits).max().unwrap_or(0) + MARGIN;
        let known = if k == degree { bits } else { MARGIN };
        if scale.is_zero() || bits * degree as u64 + scale.bits().max(known) + 32 > modulus.bits() {
            return Ok(None);
        }
        if !scale.magnitude().is_one() {
            numerators.iter_mut().for_each(|n| *n *= scale.abs());
            denominator *= scale.abs();
        }
        numerators.extend(shortest.into_iter().map(|n| n * scale.signum()));
    }
    Ok(Some(numerators.split_off(degree)))
}
