//! Evaluation at the nodes of a grid, one variable after another.

use crate::modular::{Field, Grid, GridAxis, kernels};
use crate::poly::{Poly, Var};

/// From so many consecutive powers on, a sum is taken in vectors. An estimate: one of the widest.
const DENSE_RUN: usize = 8;

/// The sums that putting a number for one variable calls for.
struct Stage {
    /// The variable's exponent in each term, as a place in `powers`.
    places: Vec<u32>,
    powers: Vec<u32>,
    /// Where the terms end that merge into each term of the next level.
    ends: Vec<usize>,
}

/// A plan to evaluate the primitive part of a polynomial in all variables but a main one.
///
/// Neighbouring nodes of a grid share their first coordinates, and so share most of the work.
pub(in crate::poly) struct Nested<'a> {
    poly: &'a Poly,
    order: Vec<usize>,
    levels: Vec<Stage>,
    /// The main variable's exponent in each term that is left.
    exponents: Vec<u32>,
}

impl<'a> Nested<'a> {
    pub fn new(poly: &'a Poly, main: &Var, others: &[Var]) -> Self {
        let vars: Vec<Var> = [main].into_iter().chain(others.iter().rev()).cloned().collect();
        let table = poly.exponents(&vars);
        let mut order: Vec<usize> = (0..poly.term_count()).collect();
        // Up to four exponents compare as one number.
        if vars.len() <= 4 {
            order.sort_by_cached_key(|&term| {
                table.row(term).iter().fold(0, |key, &e| key << 32 | u128::from(e))
            });
        } else {
            order.sort_unstable_by_key(|&term| table.row(term));
        }
        let mut rows: Vec<&[u32]> = order.iter().map(|&term| table.row(term)).collect();
        let mut levels = Vec::new();
        for last in (1..vars.len()).rev() {
            let mut powers: Vec<u32> = rows.iter().map(|row| row[last]).collect();
            powers.sort_unstable();
            powers.dedup();
            let places =
                rows.iter().map(|row| powers.partition_point(|&e| e < row[last]) as u32).collect();
            let mut ends = Vec::new();
            for group in rows.chunk_by(|a, b| a[..last] == b[..last]) {
                ends.push(ends.last().unwrap_or(&0) + group.len());
            }
            rows = ends.iter().map(|&end| rows[end - 1]).collect();
            levels.push(Stage { places, powers, ends });
        }
        Self { poly, order, levels, exponents: rows.iter().map(|row| row[0]).collect() }
    }

    /// The coefficients of the image at each node, from the constant up to the full degree.
    pub fn images(
        &self,
        grid: &Grid,
        axes: &[GridAxis],
        field: Field,
    ) -> impl Iterator<Item = Vec<u64>> {
        let coefficients = self.poly.integer_coefficients();
        let mut values = vec![Vec::new(); self.levels.len() + 1];
        values[0] = self.order.iter().map(|&term| field.reduce(&coefficients[term])).collect();
        let length = self.exponents.last().map_or(0, |&degree| degree as usize + 1);
        let mut powers = Vec::new();
        grid.nodes().map(move |node| {
            // In lexicographic order, the last coordinate that is not zero is the first that moved.
            let moved = node.iter().rposition(|&index| index > 0).unwrap_or(0);
            for (k, level) in self.levels.iter().enumerate().skip(moved) {
                let (done, rest) = values.split_at_mut(k + 1);
                level.raise(axes[k].value(node[k], field), &mut powers, field);
                level.evaluate(&done[k], &powers, &mut rest[0], field);
            }
            let mut image = vec![0; length];
            for (&exponent, &value) in self.exponents.iter().zip(&values[self.levels.len()]) {
                image[exponent as usize] = value;
            }
            image
        })
    }
}

impl Stage {
    fn raise(&self, x: u64, powers: &mut Vec<u64>, field: Field) {
        let (mut power, mut reached) = (1, 0);
        powers.clear();
        for &exponent in &self.powers {
            let gap = exponent - reached;
            power = field.mul(power, if gap == 1 { x } else { field.pow(x, gap.into()) });
            powers.push(power);
            reached = exponent;
        }
    }

    fn evaluate(&self, values: &[u64], powers: &[u64], merged: &mut Vec<u64>, field: Field) {
        let mut start = 0;
        merged.clear();
        merged.extend(self.ends.iter().map(|&end| {
            let (values, places) = (&values[start..end], &self.places[start..end]);
            start = end;
            // The places ascend, so the last shows whether none is left out.
            if values.len() >= DENSE_RUN && places[values.len() - 1] as usize + 1 == values.len() {
                return kernels::dot(field, values, powers);
            }
            let terms = values.iter().zip(places);
            field.sum_of_products(terms.map(|(&value, &place)| (value, powers[place as usize])))
        }));
    }
}
