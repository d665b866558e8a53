//! Small coefficients for a basis, by lattice reduction.

use num_traits::Zero;

use crate::base::{Context, Result};
use crate::poly::lattice::{self, CoefficientMatrix};
use crate::poly::{Poly, Var, degree_of};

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
    rows.sort_by_key(|row| degree_of(row, vars));
    for own in 0..rows.len() {
        let degree = degree_of(&rows[own], vars);
        let mut multiples = Vec::new();
        for (_, row) in rows.iter().enumerate().filter(|&(i, _)| i != own) {
            let Some(room) = degree.checked_sub(degree_of(row, vars)) else { continue };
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
        let multiples = multiples.iter().map(|multiple| multiple.expanded(vars, ctx));
        let multiples = multiples.chain([Ok(rows[own].clone())]).collect::<Result<Vec<_>>>()?;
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

impl Multiple<'_> {
    fn expanded(&self, vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
        let monomial = Poly::monomial(vars, &self.shift[..vars.len()]);
        self.row.iter().map(|f| f.mul(&monomial, ctx)).collect()
    }
}

/// A short integer vector in the span of `multiples` that involves the last of them.
fn shortest(multiples: &[Vec<Poly>], vars: &[Var], ctx: &Context) -> Result<Option<Vec<Poly>>> {
    let matrix = CoefficientMatrix::of(multiples, vars);
    let Some(mut basis) = lattice::saturation(&matrix.columns(), ctx)? else { return Ok(None) };
    // One more entry tells which vectors involve the last multiple.
    for (vector, i) in basis.iter_mut().zip(1..) {
        vector.push(u8::from(i == multiples.len()).into());
    }
    lattice::reduce(&mut basis, ctx)?;
    basis.retain_mut(|vector| vector.pop().is_some_and(|weight| !weight.is_zero()));
    Ok(basis.into_iter().map(|vector| matrix.polys(vector)).min_by_key(|row| size(row)))
}
