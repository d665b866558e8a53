//! Sequences `s_k = c_1 m_1^k + ... + c_t m_t^k`, on which sparse interpolation rests.

use super::univariate::add_product;
use super::{Attempt, Failure, Field, UniPoly, kernels};
use crate::base::{Context, Result};

/// A recurrence is believed once it has predicted so many terms.
const CONFIRMATIONS: usize = 2;

/// The monic polynomial of the shortest linear recurrence, whose roots are the `m_i`; `None` if
/// the sequence is too short to confirm it. The algorithm is Berlekamp and Massey's, and quadratic.
pub fn recurrence(sequence: &[u64], field: Field, ctx: &Context) -> Result<Option<UniPoly>> {
    let reversed: Vec<u64> = sequence.iter().rev().copied().collect();
    // Both are kept up to a factor, which saves the inversions.
    let (mut current, mut previous) = (vec![1], vec![1]);
    let (mut order, mut gap, mut previous_error) = (0, 1, 1);
    for k in 0..sequence.len() {
        ctx.check()?;
        let error = kernels::dot(field, &current, &reversed[sequence.len() - 1 - k..]);
        if error == 0 {
            gap += 1;
            continue;
        }
        let replaced = (2 * order <= k).then(|| current.clone());
        kernels::scale(field, &mut current, previous_error);
        current.resize(current.len().max(previous.len() + gap), 0);
        kernels::add_multiple(field, &mut current[gap..], field.neg(error), &previous);
        gap += 1;
        if let Some(replaced) = replaced {
            (previous, previous_error, order, gap) = (replaced, error, k + 1 - order, 1);
        }
    }
    current.resize(order + 1, 0);
    current.reverse();
    Ok((2 * order + CONFIRMATIONS <= sequence.len()).then(|| UniPoly::new(current).monic(field)))
}

/// The numerator of `sum s_k / z^(k+1)` over the polynomial of a recurrence. It takes as many terms
/// as the degree of that.
pub fn series_numerator(denominator: &UniPoly, sequence: &[u64], field: Field) -> UniPoly {
    let count = denominator.degree();
    let reversed: Vec<u64> = sequence[..count].iter().rev().copied().collect();
    let mut numerator = vec![0; count];
    add_product(field, &mut numerator, count, denominator.coefficients(), &reversed);
    UniPoly::new(numerator)
}

/// The `c_i` for given `m_i`, of which there are at most as many as terms. It is unlucky if two of
/// them coincide, and refuted if the later terms do not fit.
///
/// The `c_i` are the residues of the rational function with the expansion `sum s_k / z^(k+1)`.
pub fn weights_of_powers(
    bases: &[u64],
    sequence: &[u64],
    field: Field,
    ctx: &Context,
) -> Attempt<Vec<u64>> {
    let (count, denominator) = (bases.len(), UniPoly::with_roots(bases, field));
    let fits = |terms: &[u64]| kernels::dot(field, denominator.coefficients(), terms) == 0;
    if !sequence.windows(count + 1).take(CONFIRMATIONS).all(fits) {
        return Err(Failure::Refuted);
    }
    let mut weights = series_numerator(&denominator, sequence, field).values(bases, field, ctx)?;
    let slopes = denominator.derivative(field).values(bases, field, ctx)?;
    kernels::multiply(field, &mut weights, &field.inv_all(&slopes).ok_or(Failure::Unlucky)?);
    Ok(weights)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;

    #[test]
    fn a_planted_sum_is_recovered_from_just_enough_terms() {
        let (field, ctx) = (Field::new((1 << 50) - 27), Context::default());
        let mut rng = Rng::from_seed(1);
        for count in [0, 1, 2, 11, 70] {
            // The first base is zero.
            let bases: Vec<u64> = (0..count).map(|i| field.random(&mut rng) * i.min(1)).collect();
            let weights: Vec<u64> = (0..count).map(|_| field.random(&mut rng)).collect();
            let mut terms = weights.clone();
            let sequence: Vec<u64> = (0..2 * count + 2)
                .map(|_| kernels::sum_and_advance(field, &mut terms, &bases))
                .collect();
            let wanted = UniPoly::with_roots(&bases, field);
            assert_eq!(recurrence(&sequence, field, &ctx), Ok(Some(wanted)));
            assert_eq!(recurrence(&sequence[1..], field, &ctx).unwrap().is_some(), count > 0);
            assert_eq!(weights_of_powers(&bases, &sequence, field, &ctx), Ok(weights));
            if let Some(fewer) = bases.get(1..) {
                assert_eq!(weights_of_powers(fewer, &sequence, field, &ctx), Err(Failure::Refuted));
            }
        }
    }
}
