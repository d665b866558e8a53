//! Short bases of integer lattices.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::base::{Context, Error, Result};

/// Replaces independent rows by an LLL-reduced basis of the lattice that they generate, and
/// returns the Gram determinants of its first 0, 1, 2, ... rows.
///
/// It is the algorithm of Lenstra, Lenstra and Lovász with the constant 99/100, in de Weger's form,
/// whose numbers are all integers. It is exact, and meant for a few rows, which may be long.
pub fn reduce(rows: &mut [Vec<BigInt>], ctx: &Context) -> Result<Vec<BigInt>> {
    // `minors[k]` is the Gram determinant of the first `k` rows, and `ratios[k][j] / minors[j + 1]`
    // is a coefficient of the orthogonalization.
    let (mut minors, mut ratios) = (vec![BigInt::one()], Vec::<Vec<BigInt>>::new());
    for (k, row) in rows.iter().enumerate() {
        let mut own: Vec<BigInt> = Vec::new();
        for (j, other) in rows[..=k].iter().enumerate() {
            ctx.check()?;
            let product = row.iter().zip(other).map(|(a, b)| a * b).sum();
            let theirs = ratios.get(j).unwrap_or(&own);
            let step =
                |u: BigInt, i: usize| (u * &minors[i + 1] - &own[i] * &theirs[i]) / &minors[i];
            own.push((0..j).fold(product, step));
        }
        let minor = own.pop().filter(|minor| !minor.is_zero());
        minors.push(minor.ok_or_else(|| Error::internal("the rows of a lattice are dependent"))?);
        ratios.push(own);
    }
    let mut k = 1;
    while k < rows.len() {
        ctx.check()?;
        for j in (0..k).rev() {
            let quotient = (&ratios[k][j] + (&minors[j + 1] >> 1u32)).div_floor(&minors[j + 1]);
            if !quotient.is_zero() {
                subtract(rows, k, &quotient, j);
                subtract(&mut ratios, k, &quotient, j);
                ratios[k][j] -= quotient * &minors[j + 1];
            }
        }
        let ratio = ratios[k][k - 1].clone();
        let minor = (&minors[k - 1] * &minors[k + 1] + &ratio * &ratio) / &minors[k];
        if &minor * 100 >= &minors[k] * 99 {
            k += 1;
            continue;
        }
        rows.swap(k - 1, k);
        ratios.swap(k - 1, k);
        ratios[k - 1].pop();
        ratios[k].push(ratio.clone());
        for later in &mut ratios[k + 1..] {
            let old = std::mem::take(&mut later[k]);
            later[k] = (&minors[k + 1] * &later[k - 1] - &ratio * &old) / &minors[k];
            later[k - 1] = (&minor * old + &ratio * &later[k]) / &minors[k + 1];
        }
        minors[k] = minor;
        k = (k - 1).max(1);
    }
    Ok(minors)
}

/// Subtracts a multiple of an earlier row.
fn subtract(rows: &mut [Vec<BigInt>], k: usize, factor: &BigInt, j: usize) {
    let (before, own) = rows.split_at_mut(k);
    own[0].iter_mut().zip(&before[j]).for_each(|(a, b)| *a -= factor * b);
}

#[cfg(test)]
mod tests {
    use num_traits::Signed;

    use super::*;
    use crate::base::Rng;

    #[test]
    fn a_scrambled_orthogonal_basis_comes_back() {
        let mut rng = Rng::from_seed(1);
        for size in 2..7 {
            let axis = |i| (0..=size).map(|j| BigInt::from(u32::from(i == j)) << (4 * i)).collect();
            let planted: Vec<Vec<BigInt>> = (0..size).map(axis).collect();
            let mut rows = planted.clone();
            for _ in 0..60 {
                subtract(&mut rows, 1, &rng.between(-99, 99).into(), 0);
                rows.rotate_left(1);
            }
            reduce(&mut rows, &Context::default()).unwrap();
            rows.iter_mut().flatten().for_each(|entry| *entry = entry.abs());
            assert_eq!(rows, planted);
        }
    }
}
