//! Integer lattices: their triangular, saturated and short bases.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::{Poly, PolyBuilder, Var};
use crate::base::{Context, Error, Result, Rng, integer};
use crate::modular::{Field, Image, Matrix, Target, generically, lift};

/// Vectors of integer polynomials, as the rows of a matrix with a column for each term that occurs.
pub struct CoefficientMatrix {
    names: Vec<Var>,
    places: usize,
    columns: BTreeMap<Position, Vec<BigInt>>,
}

/// A monomial at a place of a vector.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Position {
    exponents: Vec<u32>,
    place: usize,
}

impl CoefficientMatrix {
    /// The columns ascend by the exponents of `vars`, and then by those of any other names.
    pub fn of(rows: &[impl AsRef<[Poly]>], vars: &[Var]) -> Self {
        let names = [vars, &Poly::others(rows.iter().flat_map(AsRef::as_ref), vars)].concat();
        let mut columns = BTreeMap::new();
        for (i, row) in rows.iter().enumerate() {
            for (place, f) in row.as_ref().iter().enumerate() {
                for (exponents, c) in f.exponents(&names).rows().zip(f.integer_coefficients()) {
                    let column = columns.entry(Position { exponents: exponents.to_vec(), place });
                    column.or_insert_with(|| vec![BigInt::zero(); rows.len()])[i] =
                        c * f.content().numer();
                }
            }
        }
        Self { names, places: rows[0].as_ref().len(), columns }
    }

    pub fn columns(&self) -> Vec<&[BigInt]> {
        self.columns.values().map(Vec::as_slice).collect()
    }

    /// The vector of polynomials that a row stands for.
    pub fn polys(&self, row: Vec<BigInt>) -> Vec<Poly> {
        let mut builders: Vec<_> =
            (0..self.places).map(|_| PolyBuilder::new(&self.names)).collect();
        for (position, c) in self.columns.keys().zip(row) {
            builders[position.place].push(&position.exponents, c);
        }
        builders.into_iter().map(PolyBuilder::finish).collect()
    }
}

/// Hermite's form of the lattice that some vectors generate: vector `i` starts with `i` zeros.
///
/// Each generator joins by unimodular steps, and later vectors then reduce the earlier ones, so no
/// entry grows past the determinant. A generator costs the square of its length in products.
pub fn hermite_form(generators: &[&[BigInt]], ctx: &Context) -> Result<Vec<Vec<BigInt>>> {
    let rank = generators[0].len();
    let mut triangle = vec![vec![BigInt::zero(); rank]; rank];
    for generator in generators {
        ctx.check()?;
        let (mut vector, mut changed) = (generator.to_vec(), 0);
        for (i, own) in triangle.iter_mut().enumerate() {
            if !own[i].is_zero() {
                let quotient = &vector[i] / &own[i];
                subtract(&mut vector, &quotient, own);
            }
            if vector[i].is_zero() {
                continue;
            }
            let bezout = own[i].extended_gcd(&vector[i]);
            let (a, b) = (&own[i] / &bezout.gcd, &vector[i] / &bezout.gcd);
            for (u, v) in own.iter_mut().zip(&mut vector) {
                (*u, *v) = (&bezout.x * &*u + &bezout.y * &*v, &a * &*v - &b * &*u);
            }
            changed = i + 1;
        }
        for i in (0..changed).rev() {
            let (own, later) = triangle[i..].split_at_mut(1);
            for (other, j) in later.iter().zip(i + 1..).filter(|(other, j)| !other[*j].is_zero()) {
                let quotient = &own[0][j] / &other[j];
                subtract(&mut own[0], &quotient, other);
            }
        }
    }
    Ok(triangle)
}

/// A basis of all the integer vectors in the span of a matrix's rows, given its columns. Its first
/// `k` vectors span what the first `k` rows do. `None` if the rows are dependent.
///
/// If the columns of a triangular `H` generate the same lattice as the matrix's, `H^-1` times the
/// matrix has integer entries and columns that generate everything.
pub fn saturation(columns: &[&[BigInt]], ctx: &Context) -> Result<Option<Vec<Vec<BigInt>>>> {
    let (triangle, mut basis) = (hermite_form(columns, ctx)?, Vec::<Vec<BigInt>>::new());
    for (i, own) in triangle.iter().enumerate() {
        ctx.check()?;
        if own[i].is_zero() {
            return Ok(None);
        }
        let mut row: Vec<BigInt> = columns.iter().map(|column| column[i].clone()).collect();
        basis.iter().zip(&triangle).for_each(|(earlier, h)| subtract(&mut row, &h[i], earlier));
        basis.push(row.iter().map(|c| c / &own[i]).collect());
    }
    Ok(Some(basis))
}

/// Replaces independent rows by an LLL-reduced basis of the lattice that they generate, and
/// returns the Gram determinants of its first 0, 1, 2, ... rows.
///
/// It is the algorithm of Lenstra, Lenstra and Lovász with the constant 99/100, in de Weger's form,
/// whose numbers are all integers. It is exact, and meant for a few rows, which may be long.
pub fn reduce(rows: &mut [Vec<BigInt>], ctx: &Context) -> Result<Vec<BigInt>> {
    reduce_by(rows, dot, ctx)
}

/// The same for any positive definite inner product.
pub fn reduce_by(
    rows: &mut [Vec<BigInt>],
    inner_product: impl Fn(&[BigInt], &[BigInt]) -> BigInt,
    ctx: &Context,
) -> Result<Vec<BigInt>> {
    // `minors[k]` is the Gram determinant of the first `k` rows, and `ratios[k][j] / minors[j + 1]`
    // is a coefficient of the orthogonalization.
    let (mut minors, mut ratios) = (vec![BigInt::one()], Vec::<Vec<BigInt>>::new());
    for (k, row) in rows.iter().enumerate() {
        let mut own: Vec<BigInt> = Vec::new();
        for (j, other) in rows[..=k].iter().enumerate() {
            ctx.check()?;
            let product = inner_product(row, other);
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
                subtract_row(rows, k, &quotient, j);
                subtract_row(&mut ratios, k, &quotient, j);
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

/// The linear relation among `n + 1` vectors, the first `n` of which are a basis of the space: its
/// weights are coprime integers, and the last is positive. A prime costs `n^3` operations.
pub fn relation(vectors: &[Vec<BigInt>], ctx: &Context) -> Result<Vec<BigInt>> {
    let rank = vectors.len() - 1;
    let image = |field: Field, _: &mut Rng| {
        let rows =
            vectors.iter().map(|vector| Vec::from_iter(vector.iter().map(|c| field.reduce(c))));
        let kernel = Matrix::from_rows(rank, rows).transposed().kernel(field, ctx)?;
        generically(kernel.height() == 1 && kernel.row(0)[rank] == 1)?;
        Ok(Image { shape: (), residues: kernel.row(0).to_vec() })
    };
    lift(
        "solving a linear system",
        Target::Fractions,
        &mut ctx.rng(&vectors[rank][..]),
        ctx,
        image,
        |lifted| {
            let weights = lifted.numerators;
            let is_zero = |j: usize| {
                vectors.iter().zip(&weights).map(|(v, w)| &v[j] * w).sum::<BigInt>().is_zero()
            };
            let common = integer::gcd_all(&weights);
            Ok((0..rank).all(is_zero).then(|| weights.iter().map(|w| w / &common).collect()))
        },
    )
}

pub fn dot(u: &[BigInt], v: &[BigInt]) -> BigInt {
    u.iter().zip(v).map(|(a, b)| a * b).sum()
}

fn subtract(target: &mut [BigInt], factor: &BigInt, source: &[BigInt]) {
    if !factor.is_zero() {
        target.iter_mut().zip(source).for_each(|(t, s)| *t -= factor * s);
    }
}

/// Subtracts a multiple of an earlier row.
fn subtract_row(rows: &mut [Vec<BigInt>], k: usize, factor: &BigInt, j: usize) {
    let (before, own) = rows.split_at_mut(k);
    subtract(&mut own[0], factor, &before[j]);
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
                subtract_row(&mut rows, 1, &rng.between(-99, 99).into(), 0);
                rows.rotate_left(1);
            }
            reduce(&mut rows, &Context::default()).unwrap();
            rows.iter_mut().flatten().for_each(|entry| *entry = entry.abs());
            assert_eq!(rows, planted);
        }
    }
}
