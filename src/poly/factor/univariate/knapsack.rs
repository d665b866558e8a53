//! The lattice that tells which local factors belong together (van Hoeij, 2002).
//!
//! A true factor is a vector of zeros and ones, followed by small sums of traces. Each new trace
//! lengthens the other vectors. A last basis vector whose distance from the span of the others
//! exceeds the bound occurs in no short vector, and is dropped.
//!
//! The basis and the bound are exact. Floating point reduces the basis and proposes what to drop,
//! and [`proves_far`] confirms that in integers. If it cannot, the reduction is redone exactly.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::distance::proves_far;
use super::traces::Trace;
use crate::base::{Context, Error, Result};
use crate::poly::lattice;

/// So many bits of a trace are taken, which keeps the rounding errors of a reduction small.
const BITS: u32 = 28;
/// A vector is proposed for dropping when its squared distance passes the bound by this factor,
/// which leaves the proof room for rounding.
const MARGIN: f64 = 1.5;
/// Lovász's constant.
const QUALITY: f64 = 0.9;

pub struct Knapsack {
    /// The number of local factors.
    count: usize,
    /// The first `count` entries are multiples of `2^scale`, to outweigh the rounding of traces.
    scale: u32,
    rows: Vec<Vec<i64>>,
    /// A bound on the squared length of a true factor.
    bound: u128,
}

impl Knapsack {
    pub fn new(count: usize) -> Self {
        let scale = count.next_power_of_two().ilog2();
        let unit = |i| (0..count).map(|j| i64::from(i == j) << scale).collect();
        let bound = (count as u128) << (2 * scale);
        Self { count, scale, rows: (0..count).map(unit).collect(), bound }
    }

    /// The groups of local factors that no vector separates, if they may be the true factors.
    pub fn groups(&self) -> Option<Vec<Vec<usize>>> {
        let mut groups: FxHashMap<Vec<i64>, Vec<usize>> = FxHashMap::default();
        for j in 0..self.count {
            groups.entry(self.rows.iter().map(|row| row[j]).collect()).or_default().push(j);
        }
        (groups.len() <= self.rows.len()).then(|| groups.into_values().collect())
    }

    /// Takes in a trace, unless it would tell nothing.
    pub fn add(&mut self, column: &Trace, ctx: &Context) -> Result<bool> {
        let precision = column.error.leading_zeros();
        if precision + self.scale < 5 + self.bound.ilog2() / 2 {
            return Ok(false);
        }
        let bits = precision.min(BITS) + self.scale;
        let entry = |row: &Vec<i64>| {
            let terms = row.iter().zip(&column.fractions);
            let sum = terms.fold(0i64, |sum, (&weight, &fraction)| {
                sum.wrapping_add(
                    (weight >> self.scale).wrapping_mul((fraction >> (64 - bits)) as i64),
                )
            });
            sum << (64 - bits) >> (64 - bits)
        };
        let entries: Vec<i64> = self.rows.iter().map(entry).collect();
        // Each fraction is cut off by less than a unit.
        let error = column.error.div_ceil(1 << (64 - bits)) + self.count as u64;
        if entries.iter().all(|entry| entry.unsigned_abs() <= error) {
            return Ok(false);
        }
        self.bound += u128::from(error).pow(2);
        self.rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
        let mut modulus = vec![0; self.rows[0].len() - 1];
        modulus.push(1 << bits);
        self.rows.insert(0, modulus);
        for _ in 0..20 {
            let mut triangle = self.triangle(ctx)?;
            if !self.reduce(&mut triangle, ctx)? {
                return self.drop_far(&triangle, ctx).map(|()| true);
            }
        }
        self.drop_exactly(ctx).map(|()| true)
    }

    /// Drops the last rows that the triangle shows to be far from the others, once that is proved.
    fn drop_far(&mut self, triangle: &[Vec<f64>], ctx: &Context) -> Result<()> {
        let is_far = |k: &usize| triangle[*k][*k].powi(2) > MARGIN * self.bound as f64;
        let Some(first) = (1..triangle.len()).rev().take_while(is_far).last() else {
            return Ok(());
        };
        if !proves_far(&self.rows, triangle, first, self.bound, ctx)? {
            return self.drop_exactly(ctx);
        }
        self.rows.truncate(first);
        Ok(())
    }

    /// Reduces and drops in long integers. A squared distance is a ratio of Gram determinants.
    fn drop_exactly(&mut self, ctx: &Context) -> Result<()> {
        let long = |row: &Vec<i64>| row.iter().map(|&entry| entry.into()).collect();
        let mut rows: Vec<Vec<BigInt>> = self.rows.iter().map(long).collect();
        let minors = lattice::reduce(&mut rows, ctx)?;
        while rows.len() > 1 && minors[rows.len()] > &minors[rows.len() - 1] * self.bound {
            rows.pop();
        }
        let short = |row: &Vec<BigInt>| row.iter().map(|entry| entry.try_into().ok()).collect();
        self.rows = rows.iter().map(short).collect::<Option<_>>().ok_or_else(overflow)?;
        Ok(())
    }

    /// The rows in an orthonormal basis that makes them a triangle, by modified Gram-Schmidt.
    fn triangle(&self, ctx: &Context) -> Result<Vec<Vec<f64>>> {
        let (mut units, mut triangle) = (Vec::<Vec<f64>>::new(), Vec::new());
        for row in &self.rows {
            ctx.check()?;
            let mut rest: Vec<f64> = row.iter().map(|&entry| entry as f64).collect();
            let mut coordinates = vec![0.0; self.rows.len()];
            for (unit, coordinate) in units.iter().zip(&mut coordinates) {
                *coordinate = dot(&rest, unit);
                rest.iter_mut().zip(unit).for_each(|(a, b)| *a -= *coordinate * b);
            }
            let length = dot(&rest, &rest).sqrt();
            coordinates[units.len()] = length;
            units.push(rest.into_iter().map(|a| a / length).collect());
            triangle.push(coordinates);
        }
        Ok(triangle)
    }

    /// The algorithm of Lenstra, Lenstra and Lovász, with a rotation to restore the triangle after
    /// each swap. Returns whether anything changed.
    fn reduce(&mut self, triangle: &mut [Vec<f64>], ctx: &Context) -> Result<bool> {
        let (mut k, mut changed) = (1, false);
        while k < self.rows.len() {
            ctx.check()?;
            changed |= self.shorten(triangle, k, k - 1)?;
            let (a, b) = (triangle[k][k - 1], triangle[k][k]);
            if a * a + b * b >= QUALITY * triangle[k - 1][k - 1].powi(2) {
                for j in (0..k - 1).rev() {
                    changed |= self.shorten(triangle, k, j)?;
                }
                k += 1;
                continue;
            }
            self.rows.swap(k - 1, k);
            triangle.swap(k - 1, k);
            let length = (a * a + b * b).sqrt();
            let (cos, sin) = (a / length, b / length);
            for row in &mut triangle[k - 1..] {
                (row[k - 1], row[k]) =
                    (cos * row[k - 1] + sin * row[k], cos * row[k] - sin * row[k - 1]);
            }
            (k, changed) = ((k - 1).max(1), true);
        }
        Ok(changed)
    }

    /// Subtracts from row `k` the nearest multiple of row `j`, if that is worth it.
    #[inline]
    fn shorten(&mut self, triangle: &mut [Vec<f64>], k: usize, j: usize) -> Result<bool> {
        if triangle[k][j].abs() <= 0.55 * triangle[j][j].abs() {
            return Ok(false);
        }
        let ratio = triangle[k][j] / triangle[j][j];
        let quotient = (ratio + 0.5f64.copysign(ratio)) as i64;
        let (before, own) = triangle.split_at_mut(k);
        own[0].iter_mut().zip(&before[j][..=j]).for_each(|(a, b)| *a -= quotient as f64 * b);
        let (before, own) = self.rows.split_at_mut(k);
        for (a, b) in own[0].iter_mut().zip(&before[j]) {
            let difference = b.checked_mul(quotient).and_then(|product| a.checked_sub(product));
            *a = difference.ok_or_else(overflow)?;
        }
        Ok(true)
    }
}

/// In four sums, so that no addition waits for the last.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        (0..4).for_each(|i| sums[i] += a[i] * b[i]);
    }
    a_rest.iter().zip(b_rest).map(|(a, b)| a * b).chain(sums).sum()
}

fn overflow() -> Error {
    Error::internal("the entries of a lattice outgrew a word")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;

    fn with_rows(rows: Vec<Vec<i64>>, bound: u128) -> Knapsack {
        Knapsack { count: rows.len(), scale: 0, rows, bound }
    }

    #[test]
    fn a_distance_is_proved_up_to_its_exact_value_and_no_further() {
        let (mut rng, ctx) = (Rng::from_seed(1), Context::default());
        for count in 2..14 {
            let mut row =
                |_| (0..count + 2).map(|_| rng.between(-1 << 20, 1 << 20).into()).collect();
            let mut rows: Vec<Vec<BigInt>> = (0..count).map(&mut row).collect();
            let minors = lattice::reduce(&mut rows, &ctx).unwrap();
            let short = |row: &Vec<BigInt>| row.iter().map(|c| c.try_into().unwrap()).collect();
            let knapsack = with_rows(rows.iter().map(short).collect(), 0);
            let (honest, first) = (knapsack.triangle(&ctx).unwrap(), count / 2);
            let least = (first..count).map(|k| &minors[k + 1] / &minors[k]).min().unwrap();
            let least = u128::try_from(least).unwrap();
            let proves = |triangle: &[_], bound| {
                proves_far(&knapsack.rows, triangle, first, bound, &ctx).unwrap()
            };
            assert!(proves(&honest, least - least / 1000));
            for factor in [1.0, 1.001, 2.0, 1e-9, 1e30, 0.0, f64::NAN] {
                let mut wrong = honest.clone();
                (first..count).for_each(|k| wrong[k][k] *= factor);
                assert!(!proves(&wrong, least + 1), "{count}, {factor}");
            }
        }
    }

    #[test]
    fn a_wrong_triangle_drops_only_what_is_far() {
        // The second row looks far from the first, but their difference is short.
        let rows = vec![vec![9, 0, 0], vec![9, 1, 0], vec![0, 0, 50]];
        let wrong = [vec![9.0, 0.0, 0.0], vec![0.0, 50.0, 0.0], vec![0.0, 0.0, 50.0]];
        let mut knapsack = with_rows(rows, 81);
        knapsack.drop_far(&wrong, &Context::default()).unwrap();
        assert_eq!(knapsack.rows, [[0, 1, 0], [9, 0, 0]]);
    }
}
