//! Small coefficients for a basis, by lattice reduction.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::row_degree;
use crate::base::{Context, Result};
use crate::poly::{Poly, PolyBuilder, Var, lattice};

/// A lattice is reduced only if the cube of its rank, times its width and the square of its
/// entries' length in words, is below this.
const MAX_WORK: f64 = 3e8;
/// What a term costs to read, in bits of a coefficient.
const BITS_PER_TERM: u64 = 20;

/// Replaces each row by a shorter one of no higher degree, where there is one, and sorts the rows
/// by degree.
///
/// A row may be scaled, and may gain multiples of the others. The integer vectors that arise so,
/// within its degree, form a lattice. Its basis is read off by saturation, and then reduced.
pub fn shrink(rows: &mut [Vec<Poly>], vars: &[Var], ctx: &Context) -> Result<()> {
    rows.sort_by_key(|row| row_degree(row, vars));
    for own in 0..rows.len() {
        let degree = row_degree(&rows[own], vars);
        let mut multiples = Vec::new();
        for (_, row) in rows.iter().enumerate().filter(|&(i, _)| i != own) {
            let Some(room) = degree.checked_sub(row_degree(row, vars)) else { continue };
            let second = if vars.len() == 2 { room } else { 0 };
            let shifts = (0..=second).flat_map(|j| (0..=room - j).map(move |i| [i, j]));
            multiples.extend(shifts.map(|shift| Multiple { row, shift }).take(1000));
        }
        multiples.sort_by_key(|multiple| multiple.shift[0] + multiple.shift[1]);
        let width = rows[own].iter().map(Poly::term_count).sum::<usize>() as f64;
        let words = size(&rows[own]) as f64 / width / 64.0 + 1.0;
        multiples.truncate(
            ((MAX_WORK / width / words.powi(2)).cbrt() as usize).saturating_sub(1).min(60),
        );
        if multiples.is_empty() {
            continue;
        }
        multiples.push(Multiple { row: &rows[own], shift: [0, 0] });
        if let Some(shorter) =
            shortest(&multiples, vars, ctx)?.filter(|row| size(row) < size(&rows[own]))
        {
            rows[own] = shorter;
        }
    }
    Ok(())
}

/// About the length of a row as text, in bits.
pub fn size(row: &[Poly]) -> u64 {
    let of = |f: &Poly| {
        let each = BITS_PER_TERM + f.content().numer().bits();
        f.integer_coefficients().iter().map(|c| each + c.bits()).sum::<u64>()
    };
    row.iter().map(of).sum()
}

/// A row times a monomial.
struct Multiple<'a> {
    row: &'a [Poly],
    shift: [u32; 2],
}

/// A monomial at a place of a row.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Position {
    exponents: Vec<u32>,
    place: usize,
}

/// A short integer vector in the span of `multiples` that involves the last of them.
fn shortest(multiples: &[Multiple], vars: &[Var], ctx: &Context) -> Result<Option<Vec<Poly>>> {
    let all = Var::union(multiples.iter().flat_map(|m| m.row).flat_map(Poly::vars));
    let names: Vec<Var> =
        vars.iter().chain(all.iter().filter(|v| !vars.contains(v))).cloned().collect();
    let mut columns: BTreeMap<Position, Vec<BigInt>> = BTreeMap::new();
    for (i, Multiple { row, shift }) in multiples.iter().enumerate() {
        for (place, f) in row.iter().enumerate() {
            for (exponents, c) in f.exponents(&names).rows().zip(f.integer_coefficients()) {
                let mut exponents = exponents.to_vec();
                exponents.iter_mut().zip(shift).for_each(|(e, shift)| *e += shift);
                let column = columns.entry(Position { exponents, place });
                column.or_insert_with(|| vec![BigInt::zero(); multiples.len()])[i] =
                    c * f.content().numer();
            }
        }
    }
    let Some(mut basis) = saturated(&columns.values().collect::<Vec<_>>(), ctx)? else {
        return Ok(None);
    };
    // One more entry tells which vectors involve the last multiple.
    for (vector, i) in basis.iter_mut().zip(1..) {
        vector.push(u8::from(i == multiples.len()).into());
    }
    lattice::reduce(&mut basis, ctx)?;
    let row = |vector: Vec<BigInt>| -> Vec<Poly> {
        let mut builders: Vec<_> =
            multiples[0].row.iter().map(|_| PolyBuilder::new(&names)).collect();
        for (position, c) in columns.keys().zip(vector) {
            builders[position.place].push(&position.exponents, c);
        }
        builders.into_iter().map(PolyBuilder::finish).collect()
    };
    let usable = basis.into_iter().filter(|vector| !vector[columns.len()].is_zero());
    Ok(usable.map(row).min_by_key(|row| size(row)))
}

/// A basis of all the integer vectors in the span of a matrix's rows, given its columns. Its first
/// `k` vectors span what the first `k` rows do. `None` if the rows are dependent.
///
/// If the columns of a triangular `H` generate the same lattice as the matrix's, `H^-1` times the
/// matrix has integer entries and columns that generate everything.
fn saturated(columns: &[&Vec<BigInt>], ctx: &Context) -> Result<Option<Vec<Vec<BigInt>>>> {
    let rank = columns[0].len();
    let mut triangle = vec![vec![BigInt::zero(); rank]; rank];
    for &column in columns {
        ctx.check()?;
        insert(&mut triangle, column.clone());
    }
    let mut basis: Vec<Vec<BigInt>> = Vec::new();
    for i in 0..rank {
        ctx.check()?;
        if triangle[i][i].is_zero() {
            return Ok(None);
        }
        let mut row: Vec<BigInt> = columns.iter().map(|column| column[i].clone()).collect();
        basis.iter().zip(&triangle).for_each(|(earlier, h)| subtract(&mut row, &h[i], earlier));
        basis.push(row.iter().map(|c| c / &triangle[i][i]).collect());
    }
    Ok(Some(basis))
}

/// Adds a generator to a lattice in Hermite's form, whose `i`-th vector starts with `i` zeros.
fn insert(triangle: &mut [Vec<BigInt>], mut vector: Vec<BigInt>) {
    let mut changed = 0;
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

fn subtract(target: &mut [BigInt], factor: &BigInt, source: &[BigInt]) {
    if !factor.is_zero() {
        target.iter_mut().zip(source).for_each(|(t, s)| *t -= factor * s);
    }
}
