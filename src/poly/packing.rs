//! Packing exponents into machine words.

/// How a monomial is packed: its total degree, then its exponents, from the top of the first word.
///
/// Comparing the words then compares monomials in graded lexicographic order, and adding them
/// multiplies. Every field keeps its top bit clear, so that a subtraction shows a borrow there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Packing {
    pub vars: usize,
    pub words: usize,
    per_word: usize,
    bits: u32,
}

impl Packing {
    /// The widest fields among the packings with the fewest words for this total degree.
    pub fn new(vars: usize, degree: u32) -> Self {
        let needed = (33 - degree.leading_zeros()).max(2) as usize;
        let words = (vars + 1).div_ceil(64 / needed);
        let per_word = (vars + 1).div_ceil(words);
        Self { vars, words, per_word, bits: (64 / per_word as u32).min(32) }
    }

    #[inline]
    fn shift(self, slot: usize) -> u32 {
        (self.per_word - 1 - slot) as u32 * self.bits
    }

    #[inline]
    fn mask(self) -> u64 {
        (1 << self.bits) - 1
    }

    /// Appends the monomial with these exponents to `words`.
    #[inline]
    pub fn pack(self, exponents: &[u32], words: &mut Vec<u64>) {
        let (mut word, mut filled) = (exponents.iter().map(|&e| u64::from(e)).sum::<u64>(), 1);
        for &exponent in exponents {
            if filled == self.per_word {
                words.push(word);
                (word, filled) = (0, 0);
            }
            word = word << self.bits | u64::from(exponent);
            filled += 1;
        }
        words.push(word << self.shift(filled - 1));
    }

    #[inline]
    pub fn unpack(self, monomial: &[u64], exponents: &mut [u32]) {
        let (mut word, mut slot) = (0, 1);
        for exponent in exponents {
            if slot == self.per_word {
                (word, slot) = (word + 1, 0);
            }
            *exponent = (monomial[word] >> self.shift(slot) & self.mask()) as u32;
            slot += 1;
        }
    }

    /// One variable's exponent in each of some monomials.
    #[inline]
    pub fn column(self, monomials: &[u64], place: usize) -> impl Iterator<Item = u32> {
        let (word, shift) = ((place + 1) / self.per_word, self.shift((place + 1) % self.per_word));
        monomials.chunks_exact(self.words).map(move |m| (m[word] >> shift & self.mask()) as u32)
    }

    #[inline]
    pub fn degree(self, monomial: &[u64]) -> u32 {
        (monomial[0] >> self.shift(0)) as u32
    }

    /// Adds `amount` to a field of the monomial, modulo the word size. Field 0 is the degree.
    pub fn add_to_field(self, monomial: &mut [u64], field: usize, amount: i64) {
        let word = &mut monomial[field / self.per_word];
        *word = word.wrapping_add((amount as u64) << self.shift(field % self.per_word));
    }

    /// The top bit of every field in a word.
    pub fn borrow_bits(self) -> u64 {
        (0..self.per_word).map(|slot| 1 << (self.shift(slot) + self.bits - 1)).sum()
    }
}
