//! Dense interpolation in several variables.

use super::{Attempt, Failure, Field, generically, kernels};
use crate::base::{Context, Result, Rng, limits};

/// Bounds on the degrees of a polynomial.
#[derive(Clone, Debug)]
pub struct DegreeBounds {
    pub partial: Vec<u64>,
    pub total: u64,
}

impl DegreeBounds {
    /// The number of monomials within the bounds, or a little more.
    pub fn monomials(&self) -> f64 {
        let mut degrees = self.partial.clone();
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        // The variables of highest degree fill at most a simplex, and the others a box.
        let (mut simplex, mut count) = (1.0, 1.0f64);
        for (&degree, k) in degrees.iter().zip(1..) {
            simplex *= (self.total + k) as f64 / k as f64;
            count = (count * (degree + 1) as f64).min(simplex);
        }
        count
    }
}

/// The values that one variable takes: an arithmetic progression.
#[derive(Clone, Copy, Debug)]
pub struct GridAxis {
    start: u64,
    step: u64,
}

impl GridAxis {
    pub fn random(field: Field, rng: &mut Rng) -> Self {
        Self { start: field.random(rng), step: field.random_nonzero(rng) }
    }

    pub fn value(self, index: u32, field: Field) -> u64 {
        field.mul_add(field.reduce_word(index.into()), self.step, self.start)
    }
}

/// The exponent vectors within some [`DegreeBounds`], in lexicographic order. Each stands both for
/// a monomial and for a point, whose coordinates it indexes on the axes.
///
/// The set is closed under lowering an exponent, so the values at the points determine a polynomial
/// in the monomials: divided differences never look outside the set.
pub struct Grid {
    len: usize,
    dimension: usize,
    nodes: Vec<u32>,
    /// For each variable, the nodes line by line in its direction.
    lines: Vec<Vec<u32>>,
}

impl Grid {
    /// A grid that will carry `width` values at each node, unless it would pass the size limit.
    pub fn new(bounds: &DegreeBounds, width: usize, ctx: &Context) -> Result<Self> {
        let dimension = bounds.partial.len();
        let bytes = bounds.monomials() * 8.0 * (width + dimension + 4) as f64;
        limits::check_bytes("a dense polynomial of these degrees", bytes)?;
        let mut grid = Self { len: 0, dimension, nodes: Vec::new(), lines: Vec::new() };
        let (mut node, mut total) = (vec![0u32; dimension], 0);
        'nodes: loop {
            grid.nodes.extend_from_slice(&node);
            grid.len += 1;
            if grid.len.is_multiple_of(1 << 16) {
                ctx.check()?;
            }
            for (exponent, &bound) in node.iter_mut().zip(&bounds.partial).rev() {
                if u64::from(*exponent) < bound && total < bounds.total {
                    (*exponent, total) = (*exponent + 1, total + 1);
                    continue 'nodes;
                }
                total -= u64::from(std::mem::take(exponent));
            }
            break;
        }
        grid.lines = (0..dimension)
            .map(|variable| grid.lines_along(variable, ctx))
            .collect::<Result<_>>()?;
        Ok(grid)
    }

    /// Among the nodes that agree before `variable`, those with the next index of it are in the same
    /// order, with some left out. So a line is followed by moving one cursor for each index.
    fn lines_along(&self, variable: usize, ctx: &Context) -> Result<Vec<u32>> {
        let (mut order, mut cursors) = (Vec::with_capacity(self.len), Vec::new());
        let mut start = 0;
        while start < self.len {
            let prefix = &self.node(start)[..variable];
            let mut end = start;
            cursors.clear();
            while end < self.len && self.node(end).starts_with(prefix) {
                if self.node(end)[variable] as usize == cursors.len() {
                    cursors.push(end..end);
                }
                end += 1;
                cursors.last_mut().into_iter().for_each(|cursor| cursor.end = end);
            }
            for first in cursors[0].clone() {
                ctx.check()?;
                let suffix = &self.node(first)[variable + 1..];
                for cursor in &mut cursors {
                    if cursor.start == cursor.end || !self.node(cursor.start).ends_with(suffix) {
                        break;
                    }
                    order.extend(cursor.next().map(|index| index as u32));
                }
            }
            start = end;
        }
        Ok(order)
    }

    pub fn node(&self, index: usize) -> &[u32] {
        &self.nodes[index * self.dimension..][..self.dimension]
    }

    pub fn nodes(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        (0..self.len).map(|index| self.node(index))
    }

    /// Turns the values of some polynomials, node by node, into their coefficients. It is unlucky
    /// if the field is too small. It costs the sum of the partial degrees for each value.
    pub fn interpolate(
        &self,
        values: &mut [u64],
        axes: &[GridAxis],
        field: Field,
        ctx: &Context,
    ) -> Attempt<()> {
        let width = values.len() / self.len;
        let longest = self.nodes.iter().max().map_or(0, |&index| u64::from(index));
        generically(longest < field.prime())?;
        let mut copy = Vec::new();
        for (variable, axis) in axes.iter().enumerate() {
            let gaps: Vec<u64> = (1..=longest).map(|k| field.mul(k, axis.step)).collect();
            let inverses = field.inv_all(&gaps).ok_or(Failure::Unlucky)?;
            self.for_each_line(variable, values, |line| {
                for (start, &inverse) in (width..line.len()).step_by(width).zip(&inverses) {
                    ctx.check()?;
                    line[start - width..line.len() - width].clone_into(&mut copy);
                    kernels::scale(field, &mut line[start..], inverse);
                    kernels::add_multiple(field, &mut line[start..], field.neg(inverse), &copy);
                }
                Ok(())
            })?;
        }
        // From Newton's basis to monomials, by Horner's rule.
        for (variable, axis) in axes.iter().enumerate() {
            self.for_each_line(variable, values, |line| {
                for k in (0..line.len() / width - 1).rev() {
                    ctx.check()?;
                    line[(k + 1) * width..].clone_into(&mut copy);
                    let factor = field.neg(axis.value(k as u32, field));
                    kernels::add_multiple(field, &mut line[k * width..], factor, &copy);
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    fn for_each_line(
        &self,
        variable: usize,
        values: &mut [u64],
        mut change: impl FnMut(&mut [u64]) -> Result<()>,
    ) -> Result<()> {
        let width = values.len() / self.len;
        let mut line = Vec::new();
        for nodes in
            self.lines[variable].chunk_by(|_, &next| self.node(next as usize)[variable] > 0)
        {
            line.clear();
            nodes
                .iter()
                .for_each(|&i| line.extend_from_slice(&values[i as usize * width..][..width]));
            change(&mut line)?;
            for (&i, row) in nodes.iter().zip(line.chunks_exact(width)) {
                values[i as usize * width..][..width].copy_from_slice(row);
            }
        }
        Ok(())
    }
}
