//! Long integers in decimal.
//!
//! A number of up to [`TABLE_WORDS`] words is the sum of its words times powers of 2^64. Those
//! powers are kept in base 10^16, so each group of 16 digits is one dot product, with no division
//! in the inner loop. A longer number is first split in halves by a power of ten.

use std::sync::OnceLock;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::base::{Context, Error, Result};

const GROUP_DIGITS: usize = 16;
const GROUP: u64 = 10u64.pow(GROUP_DIGITS as u32);
/// Below 2^10, so that a dot product of words and groups fits in 128 bits.
const TABLE_WORDS: usize = 192;
/// The digits that are sure to fit in [`TABLE_WORDS`] words.
const LEAF_DIGITS: usize = TABLE_WORDS * 19;
/// Above this many bits the halves are worth a thread each.
const PARALLEL_BITS: u64 = 1 << 17;
/// Above this many bits a single division would delay an interrupt.
const DETACHED_BITS: u64 = 1 << 20;

pub(super) fn text(n: &BigUint, ctx: &Context) -> Result<String> {
    let mut digits = Vec::new();
    write(n, &mut digits, ctx)?;
    Ok(digits.into_iter().map(char::from).collect())
}

/// Appends the digits of `n`.
pub(super) fn write(n: &BigUint, out: &mut Vec<u8>, ctx: &Context) -> Result<()> {
    match n.to_u64() {
        Some(word) => write_word(word, out),
        None if n.bits() > DETACHED_BITS => out.extend(detached(n.clone(), ctx)?),
        None => write_long(n, out, ctx)?,
    }
    Ok(())
}

pub(super) fn write_word(word: u64, out: &mut Vec<u8>) {
    let start = out.len();
    out.resize(start + word.checked_ilog10().unwrap_or(0) as usize + 1, b'0');
    fill_word(word, &mut out[start..]);
}

/// Converts on another thread, which is abandoned if the computation must stop.
fn detached(n: BigUint, ctx: &Context) -> Result<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    let worker = ctx.clone();
    thread::spawn(move || {
        // A pool of its own: the shared one may be full of threads that wait here.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(rayon::current_num_threads());
        let mut digits = Vec::new();
        let done = match pool.build() {
            Ok(pool) => pool.install(|| write_long(&n, &mut digits, &worker)),
            Err(error) => Err(Error::internal(error.to_string())),
        };
        sender.send(done.map(|()| digits)).ok();
    });
    loop {
        match receiver.recv_timeout(Duration::from_millis(10)) {
            Ok(digits) => return digits,
            Err(RecvTimeoutError::Timeout) => ctx.check()?,
            Err(error) => return Err(Error::internal(error.to_string())),
        }
    }
}

fn write_long(n: &BigUint, out: &mut Vec<u8>, ctx: &Context) -> Result<()> {
    let start = out.len();
    out.resize(start + (n.bits() * 30103 / 100_000) as usize + 1, b'0');
    fill(n, &mut out[start..], ctx)?;
    let zeros = out[start..].iter().take_while(|&&digit| digit == b'0').count();
    out.drain(start..start + zeros);
    Ok(())
}

/// Writes `n` at the end of `digits`, which are all `0` and are enough for it.
fn fill(n: &BigUint, digits: &mut [u8], ctx: &Context) -> Result<()> {
    if digits.len() <= LEAF_DIGITS {
        fill_by_table(n, digits);
        return Ok(());
    }
    ctx.check()?;
    let level = ((digits.len() - 1) / LEAF_DIGITS).ilog2() as usize;
    let (high, low) = n.div_rem(power_of_ten(level));
    let (left, right) = digits.split_at_mut(digits.len() - (LEAF_DIGITS << level));
    let (mut left, mut right) = (|| fill(&high, left, ctx), || fill(&low, right, ctx));
    let (left, right) =
        if n.bits() > PARALLEL_BITS { rayon::join(left, right) } else { (left(), right()) };
    left.and(right)
}

/// `10^(LEAF_DIGITS * 2^level)`.
fn power_of_ten(level: usize) -> &'static BigUint {
    static POWERS: [OnceLock<BigUint>; 32] = [const { OnceLock::new() }; 32];
    POWERS[level].get_or_init(|| match level {
        0 => BigUint::from(10u32).pow(LEAF_DIGITS as u32),
        _ => power_of_ten(level - 1).pow(2),
    })
}

fn fill_by_table(n: &BigUint, digits: &mut [u8]) {
    let words = n.to_u64_digits();
    let mut columns = table(words.len()).iter();
    let mut carry = 0u128;
    for group in digits.rchunks_mut(GROUP_DIGITS) {
        if let Some(Column { first, groups }) = columns.next() {
            let pairs = words.iter().skip(*first).zip(groups);
            carry += pairs.map(|(&word, &g)| u128::from(word) * u128::from(g)).sum::<u128>();
        }
        let rest = carry / u128::from(GROUP);
        fill_word((carry - rest * u128::from(GROUP)) as u64, group);
        carry = rest;
    }
}

/// One group of digits of each power of 2^64, from the `first` power that is long enough.
struct Column {
    first: usize,
    groups: Vec<u64>,
}

/// The columns for at least `words` powers. Small numbers do not wait for the full table.
fn table(words: usize) -> &'static [Column] {
    const STEP: usize = 32;
    static TABLES: [OnceLock<Vec<Column>>; TABLE_WORDS / STEP] = [const { OnceLock::new() }; _];
    let size = words.saturating_sub(1) / STEP;
    TABLES[size].get_or_init(|| {
        let (mut columns, mut power) = (Vec::<Column>::new(), vec![1u64]);
        for first in 0..(size + 1) * STEP {
            columns.resize_with(power.len(), || Column { first, groups: Vec::new() });
            let mut carry = 0u128;
            for (column, group) in columns.iter_mut().zip(&mut power) {
                column.groups.push(*group);
                carry += u128::from(*group) << 64;
                (*group, carry) = ((carry % u128::from(GROUP)) as u64, carry / u128::from(GROUP));
            }
            while carry > 0 {
                power.push((carry % u128::from(GROUP)) as u64);
                carry /= u128::from(GROUP);
            }
        }
        columns
    })
}

/// Writes the last digits of `word`, two at a time.
#[inline]
fn fill_word(mut word: u64, digits: &mut [u8]) {
    let mut pairs = digits.rchunks_exact_mut(2);
    for pair in &mut pairs {
        let last = (word % 100) as u8;
        pair.copy_from_slice(&[b'0' + last / 10, b'0' + last % 10]);
        word /= 100;
    }
    if let [digit] = pairs.into_remainder() {
        *digit = b'0' + (word % 10) as u8;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::{Interrupt, Rng};

    #[test]
    fn agrees_with_the_plain_conversion_around_every_cut_off() {
        let mut rng = Rng::from_seed(1);
        let lengths = (0..70).chain([127, 128, 188, 189, 190, 191, 192, 193, 379, 380, 800, 2100]);
        for words in lengths.chain([DETACHED_BITS as usize / 64 + 1]) {
            let random = BigUint::new((0..2 * words).map(|_| rng.word() as u32).collect());
            let round = BigUint::from(10u32).pow(19 * words as u32);
            let full = (BigUint::from(1u32) << (64 * words)) - 1u32;
            for n in [random, &round - 1u32, round, full] {
                assert_eq!(text(&n, &Context::default()).unwrap(), n.to_string(), "{words} words");
            }
        }
    }

    #[test]
    fn a_huge_number_can_be_interrupted() {
        let interrupt = Interrupt::default();
        interrupt.raise();
        let ctx = Context::default().with_interrupt(interrupt);
        assert_eq!(text(&(BigUint::from(1u32) << (1 << 23)), &ctx), Err(Error::Interrupted));
    }
}
