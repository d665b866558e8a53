//! A whole polynomial on one line: the path that large results take.

use std::borrow::Cow;
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::decimal;
use crate::base::{Context, Error, Result, integer, parallel};
use crate::poly::{Exponents, Poly};

/// The work in one batch of terms, in words of coefficient. Batches are printed in parallel.
const BATCH_WORDS: u64 = 1 << 13;

/// The terms in Maple's syntax, in an order of their numbers. If they continue a sum, the first has
/// a sign in any case.
pub(super) fn text(poly: &Poly, order: &[usize], continues: bool, ctx: &Context) -> Result<String> {
    let printer = Printer { poly, order, exponents: poly.exponents(poly.vars()), continues, ctx };
    let batches = batches(poly, order);
    if let [only] = &batches[..] {
        return printer.terms(only.clone());
    }
    let texts = parallel::map(true, batches.len(), |k| printer.terms(batches[k].clone()));
    Ok(texts.into_iter().collect::<Result<Vec<_>>>()?.concat())
}

fn batches(poly: &Poly, order: &[usize]) -> Vec<Range<usize>> {
    let content = poly.content().numer().bits() + poly.content().denom().bits();
    let (mut batches, mut start, mut words) = (Vec::new(), 0, 0);
    for (term, c) in order.iter().map(|&term| &poly.integer_coefficients()[term]).enumerate() {
        words += 2 + (c.bits() + content) / 64;
        if words >= BATCH_WORDS || term + 1 == poly.term_count() {
            batches.push(start..term + 1);
            (start, words) = (term + 1, 0);
        }
    }
    batches
}

struct Printer<'a> {
    poly: &'a Poly,
    order: &'a [usize],
    exponents: Exponents,
    continues: bool,
    ctx: &'a Context,
}

impl Printer<'_> {
    fn terms(&self, terms: Range<usize>) -> Result<String> {
        self.ctx.check()?;
        let mut out = Vec::new();
        for term in terms {
            self.term(term, &mut out)?;
        }
        String::from_utf8(out).map_err(|error| Error::internal(error.to_string()))
    }

    fn term(&self, place: usize, out: &mut Vec<u8>) -> Result<()> {
        let term = self.order[place];
        let (content, c) = (self.poly.content(), &self.poly.integer_coefficients()[term]);
        if c.is_negative() != content.is_negative() {
            out.push(b'-');
        } else if place > 0 || self.continues {
            out.push(b'+');
        }
        let start = out.len();
        let (mut top, mut bottom) = (Cow::Borrowed(c), None::<BigInt>);
        if !content.is_integer() {
            let common = integer::gcd(c, content.denom());
            top = Cow::Owned(c / &common);
            bottom = Some(content.denom() / common).filter(|bottom| !bottom.is_one());
        }
        if !content.numer().magnitude().is_one() {
            top = Cow::Owned(&*top * content.numer());
        }
        let row = self.exponents.row(term);
        if !top.magnitude().is_one() || bottom.is_some() || row.iter().all(|&e| e == 0) {
            decimal::write(top.magnitude(), out, self.ctx)?;
        }
        if let Some(bottom) = bottom {
            out.push(b'/');
            decimal::write(bottom.magnitude(), out, self.ctx)?;
        }
        for (var, &exponent) in self.poly.vars().iter().zip(row).filter(|&(_, &e)| e > 0) {
            if out.len() > start {
                out.push(b'*');
            }
            out.extend_from_slice(var.name().as_bytes());
            if exponent > 1 {
                out.push(b'^');
                decimal::write_word(exponent.into(), out);
            }
        }
        Ok(())
    }
}
