//! The μ-basis of a curve: the Popov basis of the kernel of a row of polynomials.

use super::vector::{Term, Vector, lift_vectors};
use crate::base::{Context, Result, limits};
use crate::geometry::Parametrization;
use crate::modular::{Attempt, Failure, Field, UniPoly, generically, kernels};
use crate::poly::{Poly, degree_of};

/// Moving lines of the lowest degrees for the curve with the projective form `form`.
pub fn basis(p: &Parametrization, form: &[Poly], ctx: &Context) -> Result<Vec<Vec<Poly>>> {
    let degree = degree_of(form, p.vars());
    limits::check_bytes("the mu-basis", 256.0 * f64::from(degree + 1) * form.len().pow(2) as f64)?;
    lift_vectors(p, &mut p.trials(ctx), &|at, _| {
        let images = form.iter().map(|f| at.univariate(f, &p.vars()[0]));
        let rows = kernel(&images.collect::<Attempt<Vec<_>>>()?, at.field, ctx)?;
        let has_full_degree = rows.iter().map(Vector::degree).sum::<u32>() == degree;
        generically(has_full_degree && rows.len() + 1 == form.len()).map(|()| rows)
    })
}

/// A vector `L` for which a power of `t` divides `L . P`.
struct Approximant {
    /// The coefficients by degree, and then from the last place to the first. The last is 1.
    coefficients: Vec<u64>,
    /// `L . P` over that power, from its highest coefficient down. It is empty if it is zero.
    residual: Vec<u64>,
}

impl Approximant {
    fn error(&self) -> u64 {
        self.residual.last().copied().unwrap_or(0)
    }

    /// Cancels the lowest coefficient of the residual with a multiple of `pivot`, and drops it.
    fn cancel(&mut self, pivot: &Self, inverse: u64, field: Field) {
        let factor = field.neg(field.mul(self.error(), inverse));
        if factor != 0 {
            kernels::add_multiple(field, &mut self.coefficients, factor, &pivot.coefficients);
            let missing = pivot.residual.len().saturating_sub(self.residual.len());
            self.residual.splice(..0, std::iter::repeat_n(0, missing));
            let start = self.residual.len() - pivot.residual.len();
            kernels::add_multiple(field, &mut self.residual[start..], factor, &pivot.residual);
        }
        self.residual.pop();
        let zeros = self.residual.iter().take_while(|&&c| c == 0).count();
        self.residual.drain(..zeros);
    }
}

/// The reduced basis of the vectors `L` with `L . form = 0`, by Beckermann and Labahn's order basis.
///
/// The equations are imposed one power of `t` at a time. The lowest row that fails one mends the
/// others, and is then multiplied by `t`. The rows keep their leading terms in distinct places, so
/// their degrees are minimal. For degree `d` that is at most `2 d` steps of `n d` operations.
fn kernel(form: &[UniPoly], field: Field, ctx: &Context) -> Attempt<Vec<Vector>> {
    let width = form.len();
    let unit = |place: usize| {
        let residual = form[place].coefficients().iter().rev().copied().collect();
        Approximant { coefficients: [vec![0; width - 1 - place], vec![1]].concat(), residual }
    };
    let mut rows: Vec<Approximant> = (0..width).map(unit).collect();
    while rows.iter().filter(|row| !row.residual.is_empty()).count() > 1 {
        ctx.check()?;
        let failing = (0..width).filter(|&i| rows[i].error() != 0);
        let Some(lowest) = failing.min_by_key(|&i| rows[i].coefficients.len()) else {
            rows.iter_mut().for_each(|row| _ = row.residual.pop());
            continue;
        };
        let mut pivot = rows.swap_remove(lowest);
        let inverse = field.inv(pivot.error()).ok_or(Failure::Unlucky)?;
        rows.iter_mut().for_each(|row| row.cancel(&pivot, inverse, field));
        pivot.coefficients.splice(..0, std::iter::repeat_n(0, width));
        rows.push(pivot);
    }
    let solved = rows.into_iter().filter(|row| row.residual.is_empty());
    let mut rows: Vec<Vec<u64>> = solved.map(|row| row.coefficients).collect();
    interreduce(&mut rows, width, field, ctx)?;
    let term = |i: usize| Term { exponents: [(i / width) as u32, 0], place: width - 1 - i % width };
    let vector = |row: Vec<u64>| Vector::new(width, (0..).map(term).zip(row), field);
    Ok(rows.into_iter().map(vector).collect())
}

/// Sorts the rows, and removes from each the multiples of the others' leading terms. The result
/// depends only on the module, so it can be lifted.
fn interreduce(rows: &mut [Vec<u64>], width: usize, field: Field, ctx: &Context) -> Result<()> {
    rows.sort_by_key(Vec::len);
    for k in 1..rows.len() {
        let (lower, row) = rows[..=k].split_at_mut(k);
        for end in (1..row[0].len()).rev() {
            ctx.check()?;
            let divides =
                |other: &&Vec<u64>| other.len() <= end && other.len() % width == end % width;
            if let Some(other) = lower.iter().find(divides) {
                let factor = field.neg(row[0][end - 1]);
                kernels::add_multiple(field, &mut row[0][end - other.len()..], factor, other);
            }
        }
    }
    Ok(())
}
