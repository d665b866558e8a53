//! Lifting from one root modulo each prime, for fields in which few primes split.
//!
//! Modulo the product `M` of the primes, the basis has values `b_j` and a number the value `c`. The
//! vectors `(D, n)` with `D c = Σ n_j b_j` are a lattice of determinant `M` and rank `d + 1`. The
//! number's denominator and coordinates are by far its shortest vector once `M` passes their size to
//! the power `d + 1`. So it takes no more images than split primes would. Keeping the lattice
//! reduced costs about `d^4` operations for a prime, and each entry `d` Chinese remainders.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::Tower;
use crate::base::{Context, Result, Rng, Unit, limits, parallel};
use crate::modular::{
    Attempt, Basis, Crt, Evaluation, Failure, Field, Image, Lifted, MAX_UNLUCKY, Primes, kernels,
};
use crate::poly::{Specialization, lattice};

/// No entry is believed that is so many bits longer than a combination of all of them.
const SLACK: u64 = 6;

struct Row {
    field: Field,
    /// The values of the basis.
    basis: Vec<u64>,
    residues: Vec<u64>,
}

/// The images of the greatest shape so far.
struct Images {
    rows: Vec<Row>,
    /// The probe is the combination of the entries with these small weights.
    weights: Vec<u64>,
    /// The lattice of the probe.
    probe: Basis,
    /// That of the numbers whose value is zero.
    zeros: Basis,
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
    let (mut primes, degree) = (Primes::new(rng, ctx), tower.degree()?);
    let (mut images, mut best, mut unlucky) = (Images::new(degree, 0, rng), None, 0);
    let progress = ctx.task(task, Unit::Prime);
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
        if best.replace(shape.clone()).is_none_or(|old| old < shape) {
            images = Images::new(degree, residues.len(), rng);
        }
        limits::check_bytes("the result", 8.0 * (images.rows.len() * residues.len()) as f64)?;
        images.push(Row { field: at.field, basis: tower.basis_values(&at), residues });
        progress.report(images.rows.len() as u64, None);
        let Some((denominator, bits)) = images.probe.short_vector() else { continue };
        match images
            .numerators(denominator, bits + SLACK, ctx)?
            .map(|numerators| accept(Lifted { shape, numerators }))
        {
            None | Some(Err(Failure::Unlucky)) => unlucky += 1,
            Some(outcome) => return outcome,
        }
        // A small factor of the denominator may have cancelled in the probe.
        if unlucky % 2 == 0 {
            let rows = std::mem::take(&mut images.rows);
            images = Images::new(degree, rows[0].residues.len(), rng);
            rows.into_iter().try_for_each(|row| ctx.check().map(|()| images.push(row)))?;
        }
    }
    Err(Failure::Unlucky)
}

impl Images {
    fn new(degree: usize, length: usize, rng: &mut Rng) -> Self {
        let weights = (0..length).map(|_| 1 + rng.below(64)).collect();
        Self { rows: Vec::new(), weights, probe: Basis::new(degree + 1), zeros: Basis::new(degree) }
    }

    fn push(&mut self, row: Row) {
        let value = kernels::dot(row.field, &self.weights, &row.residues);
        self.probe.keep_zeros(row.field, &[&[row.field.neg(value)], &row.basis[..]].concat());
        self.zeros.keep_zeros(row.field, &row.basis);
        self.rows.push(row);
    }

    /// The coordinates of the entries times `denominator`, if none has more than so many bits.
    ///
    /// This is Babai's rounding. The first value of the basis is 1, so `(M, 0, ...)` is a sum
    /// `Σ w_j z_j` of the short zeros, and the short vector with the value `c` is `Σ r_j z_j / M`,
    /// where `r_j` is the least residue of `c w_j`.
    fn numerators(
        &self,
        denominator: BigInt,
        bits: u64,
        ctx: &Context,
    ) -> Result<Option<Vec<BigInt>>> {
        let (zeros, fields) =
            (self.zeros.rows(), Vec::from_iter(self.rows.iter().map(|row| row.field)));
        let modulus: BigInt = fields.iter().map(|field| BigInt::from(field.prime())).product();
        let mut target = vec![BigInt::zero(); zeros.len()];
        target[0] = -&modulus;
        let weights = lattice::relation(&[zeros, &[target]].concat(), ctx)?;
        let remainder = |weight| Crt::new(fields.clone(), &(weight * &denominator));
        let remainders =
            weights[..zeros.len()].iter().map(remainder).collect::<Result<Vec<_>>>()?;
        // The low bits of the residues do not reach the quotient.
        let longest = zeros.iter().flatten().map(BigInt::bits).max().unwrap_or(0);
        let shift = modulus.bits().saturating_sub(longest + 32);
        let divisor = (modulus >> shift).max(BigInt::one());
        let entry = |k: usize| {
            ctx.check()?;
            let residue =
                |crt: &Crt| crt.signed(self.rows.iter().map(|row| row.residues[k])) >> shift;
            let residues: Vec<BigInt> = remainders.iter().map(residue).collect();
            let coordinate = |j: usize| {
                let sum: BigInt = residues.iter().zip(zeros).map(|(r, zero)| r * &zero[j]).sum();
                (sum + (&divisor >> 1u32)).div_floor(&divisor)
            };
            Ok(Vec::from_iter((0..zeros.len()).map(coordinate)))
        };
        let entries = parallel::map(self.rows.len() > 16, self.weights.len(), entry);
        let numerators = entries.into_iter().collect::<Result<Vec<_>>>()?.concat();
        Ok(numerators.iter().all(|n| n.bits() <= bits).then_some(numerators))
    }
}
