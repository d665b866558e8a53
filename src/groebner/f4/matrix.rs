//! Macaulay matrices modulo a prime, and the remainders of their rows.

use crate::base::{Context, Result, limits};
use crate::modular::kernels::{self, Link, Triangular};
use crate::modular::{Field, Matrix};

/// The most combinations of rows that are reduced together.
pub const LANES: usize = 16;
/// An interrupt is heard after so many columns.
const COLUMNS_BETWEEN_CHECKS: usize = 512;

/// The shape of a matrix, by columns. It holds no residue, so it serves every prime.
///
/// Each rewritten monomial has a coefficient that is a sum over the rows above it, and which then
/// multiplies its own row. So a reduction is a forward substitution, at one product for each entry.
#[derive(Clone)]
pub struct Macaulay {
    /// The number of rows to be reduced.
    pub sources: usize,
    /// The number of columns that no row leads. They come last.
    pub free: usize,
    /// Where the links of each column start. They count the sources first, and then the columns.
    pub(super) bounds: Vec<u32>,
    pub(super) links: Vec<Link>,
}

impl Macaulay {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.bounds[..]) + size_of_val(&self.links[..])
    }

    fn columns(&self) -> impl DoubleEndedIterator<Item = &[Link]> {
        self.bounds.windows(2).map(|ends| &self.links[ends[0] as usize..ends[1] as usize])
    }

    /// The remainders of some sources.
    pub fn remainders_of(
        &self,
        sources: &[usize],
        weights: &[u64],
        field: Field,
        ctx: &Context,
    ) -> Result<Matrix> {
        limits::check_bytes("the normal forms", 8.0 * (sources.len() * self.free) as f64)?;
        let mut rows = Matrix::new(self.free);
        for batch in sources.chunks(LANES) {
            let unit = |source, k: usize| u64::from(source == batch[k]);
            let found = self.remainders(batch.len(), unit, weights, field, ctx)?;
            found.rows().for_each(|row| rows.push_row(row));
        }
        Ok(rows)
    }

    /// The matrix of the transposed map, in which rows and columns are both counted backwards.
    fn transposed(&self) -> Self {
        let last = (self.sources + self.bounds.len() - 2) as u32;
        let place = |link: &Link| (last - link.row) as usize - self.free;
        let mut places = vec![0; last as usize + 1 - self.free];
        self.links.iter().for_each(|link| places[place(link)] += 1);
        let mut bounds = vec![0];
        for count in &mut places {
            let start = bounds[bounds.len() - 1];
            bounds.push(start + std::mem::replace(count, start));
        }
        let mut links = vec![Link::default(); self.links.len()];
        for (column, own) in (self.sources as u32..).zip(self.columns()) {
            for link in own {
                links[places[place(link)] as usize] = Link { row: last - column, ..*link };
                places[place(link)] += 1;
            }
        }
        Self { sources: self.free, free: self.sources, bounds, links }
    }

    /// The matrix with only the first sources whose remainders span those of all, and the rows that
    /// rewrite them. The echelon form of the remainders has its pivots in the columns `leads`.
    ///
    /// Those columns of the remainders are found by the transposed matrix, at the cost of a replay.
    pub fn pruned(
        &self,
        leads: &[usize],
        weights: &[u64],
        field: Field,
        ctx: &Context,
    ) -> Result<Self> {
        let reversed: Vec<usize> = leads.iter().map(|lead| self.free - 1 - lead).collect();
        let mut columns = self.transposed().remainders_of(&reversed, weights, field, ctx)?;
        (0..leads.len()).for_each(|k| columns.row_mut(k).reverse());
        let mut numbers: Vec<Option<u32>> = vec![None; self.sources];
        let chosen = columns.echelonize(field, ctx)?;
        chosen.iter().zip(0..).for_each(|(&source, number)| numbers[source] = Some(number));
        let (mut bounds, mut links) = (vec![0], Vec::new());
        let first_free = self.bounds.len() - 1 - self.free;
        for (k, own) in self.columns().enumerate() {
            let start = links.len();
            links.extend(
                own.iter()
                    .filter_map(|link| Some(Link { row: numbers[link.row as usize]?, ..*link })),
            );
            let is_kept = links.len() > start || k >= first_free;
            numbers.push(is_kept.then_some((chosen.len() + bounds.len() - 1) as u32));
            bounds.extend(is_kept.then_some(links.len() as u32));
        }
        Ok(Self { sources: chosen.len(), free: self.free, bounds, links })
    }

    /// The remainders of `count` combinations of the sources, at most [`LANES`], one in each lane.
    /// `weight` is asked for each source and combination.
    pub fn remainders(
        &self,
        count: usize,
        mut weight: impl FnMut(usize, usize) -> u64,
        weights: &[u64],
        field: Field,
        ctx: &Context,
    ) -> Result<Matrix> {
        let (lanes, columns) = (count.next_multiple_of(4), self.bounds.len() - 1);
        let mut table = vec![0; (self.sources + columns) * lanes];
        for (source, row) in table.chunks_exact_mut(lanes).take(self.sources).enumerate() {
            row[..count].iter_mut().enumerate().for_each(|(k, x)| *x = weight(source, k));
        }
        for start in (0..columns).step_by(COLUMNS_BETWEEN_CHECKS) {
            ctx.check()?;
            let bounds = &self.bounds[start..=columns.min(start + COLUMNS_BETWEEN_CHECKS)];
            let system =
                Triangular { first: self.sources + start, bounds, links: &self.links, weights };
            kernels::substitute(field, &mut table, lanes, system);
        }
        let (mut result, rest) =
            (Matrix::zero(count, self.free)?, &table[table.len() - self.free * lanes..]);
        for k in 0..count {
            let row = result.row_mut(k).iter_mut();
            row.zip(rest.chunks_exact(lanes)).for_each(|(x, lanes)| *x = lanes[k]);
        }
        Ok(result)
    }
}
