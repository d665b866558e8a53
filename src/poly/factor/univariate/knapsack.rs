//! The lattice that tells which local factors belong together (van Hoeij, 2002).
//!
//! A true factor is a vector of zeros and ones, followed by small sums of traces. Each new trace
//! lengthens the other vectors. A last basis vector whose distance from the span of the others
//! exceeds the bound occurs in no short vector, and is dropped.
//!
//! The basis is exact. Its orthogonalization is in floating point, made afresh from the reduced basis
//! before any vector is dropped, and trusted only with a wide margin.

use rustc_hash::FxHashMap;

use super::traces::Column;
use crate::base::{Context, Error, Result};

/// So many bits of a trace are taken, which keeps the rounding errors of a reduction small.
const BITS: f64 = 28.0;
/// The factor of safety on the squared length of a dropped vector.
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
    bound: f64,
}

impl Knapsack {
    pub fn new(count: usize) -> Self {
        let scale = count.next_power_of_two().ilog2();
        let unit = |i| (0..count).map(|j| i64::from(i == j) << scale).collect();
        let bound = count as f64 * 4f64.powi(scale as i32);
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
    pub fn add(&mut self, column: &Column, ctx: &Context) -> Result<bool> {
        if column.precision < 5.0 + self.bound.log2() / 2.0 - f64::from(self.scale) {
            return Ok(false);
        }
        let bits = column.precision.min(BITS) as u32 + self.scale;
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
        let error = (f64::from(bits) - column.precision).exp2() + self.count as f64;
        if entries.iter().all(|&entry| (entry as f64).abs() <= error) {
            return Ok(false);
        }
        self.bound += error * error;
        self.rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
        let mut modulus = vec![0; self.rows[0].len() - 1];
        modulus.push(1 << bits);
        self.rows.insert(0, modulus);
        for _ in 0..20 {
            let mut triangle = self.triangle(ctx)?;
            if !self.reduce(&mut triangle, ctx)? {
                let is_short = |k: &usize| triangle[*k][*k].powi(2) <= MARGIN * self.bound;
                self.rows.truncate((0..triangle.len()).rfind(is_short).unwrap_or(0) + 1);
                break;
            }
        }
        Ok(true)
    }

    /// The rows in an orthonormal basis that makes them a triangle, by modified Gram-Schmidt.
    fn triangle(&self, ctx: &Context) -> Result<Vec<Vec<f64>>> {
        let (mut units, mut triangle) = (Vec::<Vec<f64>>::new(), Vec::new());
        for row in &self.rows {
            ctx.check()?;
            let mut rest: Vec<f64> = row.iter().map(|&entry| entry as f64).collect();
            let mut coordinates = vec![0.0; self.rows.len()];
            for (unit, coordinate) in units.iter().zip(&mut coordinates) {
                *coordinate = rest.iter().zip(unit).map(|(a, b)| a * b).sum();
                rest.iter_mut().zip(unit).for_each(|(a, b)| *a -= *coordinate * b);
            }
            let length = rest.iter().map(|a| a * a).sum::<f64>().sqrt();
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
            *a = difference
                .ok_or_else(|| Error::internal("a lattice reduction lost its precision"))?;
        }
        Ok(true)
    }
}
