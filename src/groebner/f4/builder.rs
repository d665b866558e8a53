//! Building a Macaulay matrix: multiples of polynomials, with one column for each monomial.

use hashbrown::HashTable;

use super::matrix::{LANES, Macaulay};
use crate::base::{Context, Result, Rng, limits};
use crate::modular::kernels::Link;
use crate::modular::{Monomial, Order, Sparse};

/// An interrupt is heard after so many entries.
const ENTRIES_BETWEEN_CHECKS: usize = 4096;

/// A polynomial whose coefficients stand in a shared pool. The first is -1, so that the others say
/// what the leading monomial is rewritten to.
#[derive(Clone)]
pub struct Rule {
    pub support: Sparse<()>,
    /// The place of the first coefficient.
    pub offset: u32,
    hashes: Vec<u64>,
    mask: u64,
}

impl Rule {
    /// The first of some rules that rewrites a monomial.
    pub fn divisor<'a>(rules: &[&'a Self], monomial: Monomial) -> Option<&'a Self> {
        let absent = !monomial.mask();
        let fits = |rule: &&Self| rule.mask & absent == 0 && rule.support.lead().divides(monomial);
        rules.iter().copied().find(fits)
    }
}

/// Hashes monomials so that the hash of a product is the sum of those of its factors.
pub struct Hasher(Vec<u64>);

impl Hasher {
    pub fn new(width: usize) -> Self {
        let mut rng = Rng::from_seed(0);
        Self((0..width).map(|_| rng.word()).collect())
    }

    fn hash(&self, monomial: Monomial) -> u64 {
        let terms = self.0.iter().zip(monomial.exponents());
        terms.fold(0, |sum, (weight, &e)| sum.wrapping_add(weight.wrapping_mul(e.into())))
    }

    pub fn rule(&self, support: Sparse<()>, offset: usize) -> Rule {
        let hashes = support.monomials().map(|m| self.hash(m)).collect();
        Rule { mask: support.lead().mask(), support, offset: offset as u32, hashes }
    }
}

/// The monomials of one matrix, numbered as they are met.
struct Columns {
    stride: usize,
    words: Vec<u32>,
    hashes: Vec<u64>,
    table: HashTable<u32>,
}

impl Columns {
    fn monomial(&self, column: u32) -> Monomial<'_> {
        Monomial(&self.words[column as usize * self.stride..][..self.stride])
    }

    /// The column of a product with this hash.
    #[inline]
    fn find(&mut self, a: Monomial, b: Monomial, hash: u64) -> u32 {
        let product = || a.0.iter().zip(b.0).map(|(a, b)| a + b);
        let is_it = |&column: &u32| {
            product().zip(self.monomial(column).0).fold(0, |differ, (a, b)| differ | (a ^ b)) == 0
        };
        if let Some(&column) = self.table.find(hash, is_it) {
            return column;
        }
        let column = self.hashes.len() as u32;
        self.words.extend(product());
        self.hashes.push(hash);
        self.table.insert_unique(hash, column, |&column| self.hashes[column as usize]);
        column
    }
}

/// Some terms of a multiple of a rule.
#[derive(Clone, Copy)]
struct Row {
    /// Where their columns start, and how many they are.
    start: usize,
    length: usize,
    /// Where their coefficients start.
    offset: u32,
}

/// A matrix that is being built.
pub struct Builder<'a> {
    hasher: &'a Hasher,
    columns: Columns,
    entries: Vec<u32>,
    /// The rows that are to be reduced.
    sources: Vec<Row>,
    /// For each column so far, the tail of the row that it leads.
    pivots: Vec<Option<Row>>,
    ctx: &'a Context,
}

impl<'a> Builder<'a> {
    pub fn new(hasher: &'a Hasher, ctx: &'a Context) -> Self {
        let (stride, table) = (hasher.0.len() + 1, HashTable::new());
        let columns = Columns { stride, words: Vec::new(), hashes: Vec::new(), table };
        Self { hasher, columns, entries: Vec::new(), sources: Vec::new(), pivots: Vec::new(), ctx }
    }

    /// The product of a rule and a monomial, without its first `skipped` terms.
    fn row(&mut self, rule: &Rule, shift: &[u32], skipped: usize) -> Result<Row> {
        let (start, shift) = (self.entries.len(), Monomial(shift));
        let (length, hash) = (rule.hashes.len() - skipped, self.hasher.hash(shift));
        if start / ENTRIES_BETWEEN_CHECKS < (start + length) / ENTRIES_BETWEEN_CHECKS {
            self.ctx.check()?;
        }
        // An entry is kept twice, and a column has its monomial and its lanes.
        let column_bytes = 4 * self.columns.stride + 8 * LANES + 48;
        let bytes = 12 * (start + length) + column_bytes * self.columns.hashes.len();
        limits::check_bytes("a matrix for the Gröbner basis", bytes as f64)?;
        let terms = rule.support.monomials().zip(&rule.hashes).skip(skipped);
        let columns = &mut self.columns;
        self.entries.extend(terms.map(|(m, own)| columns.find(m, shift, own.wrapping_add(hash))));
        Ok(Row { start, length, offset: rule.offset + skipped as u32 })
    }

    /// Adds the multiple of a rule with this leading monomial, as a row to be reduced.
    pub fn add_source(&mut self, rule: &Rule, lead: Monomial) -> Result<()> {
        limits::check_degree(lead.degree().into())?;
        let row = self.row(rule, &lead.over(rule.support.lead()), 0)?;
        self.sources.push(row);
        Ok(())
    }

    /// Adds it as the row that rewrites that monomial.
    pub fn add_pivot(&mut self, rule: &Rule, lead: Monomial) -> Result<()> {
        let shift = lead.over(rule.support.lead());
        let column =
            self.columns.find(Monomial(&shift), rule.support.lead(), self.hasher.hash(lead));
        self.pivots.resize(self.columns.hashes.len(), None);
        self.pivots[column as usize] = Some(self.row(rule, &shift, 1)?);
        Ok(())
    }

    /// Gives each monomial that can be rewritten a row that does it, by the first of `rules` that
    /// fits. Returns the matrix, and the other monomials in descending order.
    pub fn finish(mut self, rules: &[&Rule], order: Order) -> Result<(Macaulay, Sparse<()>)> {
        let mut column = 0;
        while column < self.columns.hashes.len() {
            self.pivots.resize(self.columns.hashes.len(), None);
            let monomial = self.columns.monomial(column as u32);
            if self.pivots[column].is_none()
                && let Some(rule) = Rule::divisor(rules, monomial)
            {
                limits::check_degree(monomial.degree().into())?;
                let shift = monomial.over(rule.support.lead());
                self.pivots[column] = Some(self.row(rule, &shift, 1)?);
            }
            column += 1;
        }
        self.transposed(order)
    }

    /// Sorts the entries by their columns, in linear time.
    fn transposed(self, order: Order) -> Result<(Macaulay, Sparse<()>)> {
        let Self { columns, entries, sources, pivots, ctx, .. } = self;
        let (mut led, mut free): (Vec<u32>, Vec<u32>) =
            (0..pivots.len() as u32).partition(|&column| pivots[column as usize].is_some());
        let keys: Vec<u64> =
            (0..pivots.len() as u32).map(|k| order.key(columns.monomial(k))).collect();
        for part in [&mut led, &mut free] {
            part.sort_unstable_by(|&a, &b| {
                let by_key = keys[b as usize].cmp(&keys[a as usize]);
                by_key.then_with(|| order.compare(columns.monomial(b), columns.monomial(a)))
            });
            ctx.check()?;
        }
        let mut places = vec![0u32; pivots.len()];
        for run in entries.chunks(256 * ENTRIES_BETWEEN_CHECKS) {
            ctx.check()?;
            run.iter().for_each(|&column| places[column as usize] += 1);
        }
        let mut bounds = vec![0];
        for &column in led.iter().chain(&free) {
            let start = bounds[bounds.len() - 1];
            bounds.push(start + std::mem::replace(&mut places[column as usize], start));
        }
        let mut links = vec![Link::default(); entries.len()];
        let rows = sources.iter().chain(led.iter().flat_map(|&column| &pivots[column as usize]));
        for (row, &Row { start, length, offset }) in (0..).zip(rows) {
            if row % 256 == 0 {
                ctx.check()?;
            }
            for (weight, &column) in (offset..).zip(&entries[start..][..length]) {
                links[places[column as usize] as usize] = Link { row, weight };
                places[column as usize] += 1;
            }
        }
        let mut standard = Sparse::with_capacity(columns.stride - 1, free.len());
        free.iter().for_each(|&column| standard.push(columns.monomial(column), ()));
        Ok((Macaulay { sources: sources.len(), free: free.len(), bounds, links }, standard))
    }
}
