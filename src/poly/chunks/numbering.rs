//! Naming monomials by chunk and cell.

use crate::poly::packing::Packing;
use crate::poly::support::DegreeRange;

/// The most places in the array of a chunk.
const MAX_PLACES: f64 = (1 << 22) as f64;

/// The fields of some packed monomials, in descending order.
pub(in crate::poly) struct Fields<'a> {
    pub monomials: &'a [u64],
    pub ranges: Vec<DegreeRange>,
    /// The number of chunks, for each number of leading fields.
    pub chunks: Vec<f64>,
    values: Vec<u32>,
}

/// Writes the fields of a monomial to `fields`.
#[inline]
pub(super) fn read_fields(packing: Packing, monomial: &[u64], fields: &mut [u32]) {
    fields[0] = packing.degree(monomial);
    packing.unpack(monomial, &mut fields[1..]);
}

impl<'a> Fields<'a> {
    pub fn new(monomials: &'a [u64], packing: Packing) -> Self {
        let count = packing.vars;
        let (mut ranges, mut chunks) = (vec![DegreeRange::EMPTY; count], vec![0.0; count + 1]);
        let mut values = vec![0; monomials.len() / packing.words * count];
        for (term, monomial) in monomials.chunks_exact(packing.words).enumerate() {
            let (before, row) = values.split_at_mut(term * count);
            let row = &mut row[..count];
            read_fields(packing, monomial, row);
            ranges.iter_mut().zip(&*row).for_each(|(range, &value)| range.include(value));
            let previous = &before[before.len().saturating_sub(count)..];
            chunks[previous.iter().zip(&*row).position(|(a, b)| a != b).map_or(0, |i| i + 1)] +=
                1.0;
        }
        (1..=count).for_each(|cut| chunks[cut] += chunks[cut - 1]);
        Self { monomials, ranges, chunks, values }
    }

    pub fn len(&self) -> usize {
        self.values.len() / self.ranges.len()
    }

    /// How many values each field can take in the product with `other`.
    pub fn radices_with(&self, other: &Self) -> Vec<u32> {
        self.ranges.iter().zip(&other.ranges).map(|(a, b)| a.width() + b.width() + 1).collect()
    }

    pub fn rows(&self) -> impl Iterator<Item = &[u32]> {
        self.values.chunks_exact(self.ranges.len())
    }
}

/// Where a monomial lies.
#[derive(Clone, Copy)]
pub(in crate::poly) struct Address {
    pub chunk: u128,
    pub cell: usize,
}

/// What a way to cut is expected to meet.
pub(super) struct Load {
    /// Pairs of chunks.
    pub pairs: f64,
    /// Chunks of the result.
    pub chunks: f64,
}

/// A mixed-radix numbering of the monomials of a result, cut into chunk and cell.
pub(in crate::poly) struct Numbering {
    radices: Vec<u32>,
    cut: usize,
    pub cells: usize,
    /// Whether to note the cells that are written, rather than look through them all.
    pub sparse: bool,
    /// The expected time, in multiplications of digits.
    pub cost: f64,
}

impl Numbering {
    /// The cheapest numbering for `products` products of terms, each of which takes `stride` places
    /// and `work` multiplications. `None` if no chunk names fit 127 bits.
    pub(super) fn choose(
        radices: Vec<u32>,
        products: f64,
        stride: usize,
        work: usize,
        load: impl Fn(usize) -> Load,
    ) -> Option<Self> {
        let size = |radices: &[u32]| radices.iter().map(|&radix| f64::from(radix)).product::<f64>();
        let mut best: Option<Self> = None;
        for cut in (0..=radices.len()).rev() {
            let (names, cells) = (size(&radices[..cut]), size(&radices[cut..]));
            let places = cells * stride as f64;
            if places > MAX_PLACES {
                break;
            }
            if names >= 2f64.powi(127) {
                continue;
            }
            let Load { pairs, chunks } = load(cut);
            let chunks = chunks.min(names);
            let (scanning, marking) =
                (chunks * places * 1.5, products * 1.5 + chunks * cells / 64.0);
            // The weights are estimates, in multiplications of digits: up to 5 for one that misses
            // the cache, 80 for a step of the heap, and 1.5 to scan or to mark a place.
            let misses = 1.0 + (places / 50_000.0).min(4.0);
            let cost = products * work as f64 * misses
                + pairs * 80.0
                + places * 4.0
                + scanning.min(marking);
            if best.as_ref().is_none_or(|best| cost < best.cost) {
                let (cells, sparse) = (cells as usize, marking < scanning);
                best = Some(Self { radices: Vec::new(), cut, cells, sparse, cost });
            }
        }
        best.map(|best| Self { radices, ..best })
    }

    /// The numbering with a single chunk, which is Kronecker's substitution.
    pub fn whole(radices: Vec<u32>) -> Self {
        let cells = radices.iter().map(|&radix| radix as usize).product();
        Self { radices, cut: 0, cells, sparse: false, cost: 0.0 }
    }

    /// The address of a factor's monomial, counted from the low end of that factor's ranges.
    #[inline]
    pub fn address(&self, fields: &[u32], ranges: &[DegreeRange]) -> Address {
        let mut address = Address { chunk: 0, cell: 0 };
        for (i, ((&field, range), &radix)) in
            fields.iter().zip(ranges).zip(&self.radices).enumerate()
        {
            if i < self.cut {
                address.chunk = address.chunk * u128::from(radix) + u128::from(field - range.low);
            } else {
                address.cell = address.cell * radix as usize + (field - range.low) as usize;
            }
        }
        address
    }

    /// What each cell adds to a packed monomial. Packing is linear in the fields.
    pub fn offsets(&self, packing: Packing) -> Offsets {
        let words = packing.words;
        let mut table = Vec::with_capacity(self.cells * words);
        table.resize(words, 0u64);
        for (field, &radix) in self.radices.iter().enumerate().skip(self.cut).rev() {
            let mut unit = vec![0; words];
            packing.add_to_field(&mut unit, field, 1);
            packing.add_to_field(&mut unit, packing.vars, if field == 0 { 1 } else { -1 });
            for (i, step) in (0..table.len() * (radix as usize - 1)).zip(unit.iter().cycle()) {
                table.push(table[i].wrapping_add(*step));
            }
        }
        Offsets { words, table }
    }
}

/// The difference between the monomial of each cell and that of cell 0, its chunk's *origin*.
pub(in crate::poly) struct Offsets {
    words: usize,
    table: Vec<u64>,
}

impl Offsets {
    #[inline]
    pub fn monomial(&self, origin: &[u64], cell: usize) -> impl Iterator<Item = u64> {
        origin.iter().zip(&self.table[cell * self.words..]).map(|(a, b)| a.wrapping_add(*b))
    }

    #[inline]
    pub fn origin(&self, monomial: &[u64], cell: usize) -> impl Iterator<Item = u64> {
        monomial.iter().zip(&self.table[cell * self.words..]).map(|(a, b)| a.wrapping_sub(*b))
    }
}
