//! Large dense products and quotients, as those of polynomials in one variable.

use num_bigint::BigInt;
use num_traits::Zero;

use super::digits::Digits;
use super::division::Division;
use super::numbering::{Fields, Numbering, read_fields};
use crate::base::{Context, Result, Rng};
use crate::modular::{
    Failure, Field, Image, Target, UniPoly, generically, integer_product, integer_product_cost,
    resume,
};
use crate::poly::polynomial::Terms;
use crate::poly::support::DegreeRange;

/// The longest transform. It keeps the memory low, and the time between looks at the context.
const MAX_PLACES: f64 = (1 << 22) as f64;
/// The most cells in a dividend.
const MAX_CELLS: f64 = (1 << 20) as f64;
/// Below this cost no transform pays. An estimate: ten times the fixed cost of one prime.
const LEAST_COST: f64 = 20_000.0;
/// The bits that a sum may have modulo one, two and three primes.
const ROOMS: [u64; 3] = [49, 99, 127];

/// A plan for a product in which the digits of all cells are the coefficients of one polynomial.
pub(in crate::poly) struct Kronecker<'a> {
    fields: &'a [Fields<'a>; 2],
    digits: Digits,
    places: f64,
}

fn cells(radices: &[u32]) -> f64 {
    radices.iter().map(|&radix| f64::from(radix)).product()
}

impl<'a> Kronecker<'a> {
    /// `None` unless it is expected to cost less than `rival`.
    pub fn plan(fields: &'a [Fields<'a>; 2], heights: [u64; 2], rival: f64) -> Option<Self> {
        if rival < LEAST_COST {
            return None;
        }
        let [a, b] = fields;
        let cells = cells(&a.radices_with(b));
        let digits =
            ROOMS.iter().filter_map(|&room| Digits::within(room, heights, a.len().min(b.len())));
        let plans =
            digits.map(|digits| Self { fields, digits, places: cells * digits.stride() as f64 });
        plans.min_by(|a, b| a.cost().total_cmp(&b.cost())).filter(|plan| plan.cost() < rival)
    }

    fn cost(&self) -> f64 {
        // Halving the factors until the parts fit makes the cost quadratic again.
        let parts = (self.places / MAX_PLACES).max(1.0);
        parts * integer_product_cost(self.places, self.digits.sum_bits) + 10.0 * self.places
    }

    /// Whether it can be run. If not, the factors are to be halved.
    pub fn fits(&self) -> bool {
        self.places <= MAX_PLACES
    }

    /// Appends the product to `product`, which starts empty.
    pub fn run(
        &self,
        coefficients: [&[BigInt]; 2],
        product: &mut Terms,
        ctx: &Context,
    ) -> Result<()> {
        let ([a, b], stride) = (self.fields, self.digits.stride());
        let numbering = Numbering::whole(a.radices_with(b));
        let spread = |fields: &Fields, coefficients: &[BigInt]| {
            let mut places = vec![0; (top_cell(fields, &numbering) + 1) * stride];
            for (row, c) in fields.rows().zip(coefficients) {
                let first = numbering.address(row, &fields.ranges).cell * stride;
                self.digits.split(c, |place, digit| places[first + place] = digit);
            }
            places.truncate(places.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
            places
        };
        let (left, right) = (spread(a, coefficients[0]), spread(b, coefficients[1]));
        let sum = integer_product(&left, &right, self.digits.sum_bits, ctx)?;
        let (offsets, top) =
            (numbering.offsets(product.packing), top_cell(a, &numbering) + top_cell(b, &numbering));
        let leading = a.monomials.iter().zip(b.monomials).take(product.packing.words);
        let leading: Vec<u64> = leading.map(|(m, n)| m + n).collect();
        let origin: Vec<u64> = offsets.origin(&leading, top).collect();
        let (mut sums, mut scratch) = (Vec::new(), Vec::new());
        for cell in (0..=top).rev() {
            if (cell * stride) % 4096 < stride {
                ctx.check()?;
            }
            sums.clear();
            sums.extend((cell * stride..(cell + 1) * stride).map(&sum));
            let coefficient = self.digits.join(&sums, &mut scratch);
            if !coefficient.is_zero() {
                product.monomials.extend(offsets.monomial(&origin, cell));
                product.coefficients.push(coefficient);
            }
        }
        Ok(())
    }
}

/// The cell of the leading term.
fn top_cell(fields: &Fields, numbering: &Numbering) -> usize {
    fields.rows().next().map_or(0, |row| numbering.address(row, &fields.ranges).cell)
}

/// The expected time of [`divide`], for a dividend with these radices and so many bits. An
/// estimate, from three products for Newton's division, and from reducing and lifting each cell.
pub(super) fn quotient_cost(radices: &[u32], bits: u64) -> f64 {
    let cells = cells(radices);
    if !(256.0..=MAX_CELLS).contains(&cells) {
        return f64::INFINITY;
    }
    let division = (3.0 * integer_product_cost(cells, 126)).min(cells * cells / 16.0);
    (2.0 + bits as f64 / 60.0) * (division + cells * (30.0 + bits as f64 / 4.0))
}

/// Divides modulo primes, and lifts the quotient, whose fields must lie in `ranges`. `coefficients`
/// are the divisor's. A remainder modulo one prime shows that there is one over Z.
pub(super) fn divide(
    dividend: &Terms,
    coefficients: &[BigInt],
    [a, b]: &[Fields; 2],
    ranges: &[DegreeRange],
    ctx: &Context,
) -> Result<Division> {
    let numbering = Numbering::whole(a.ranges.iter().map(|range| range.width() + 1).collect());
    let Some(top) = top_cell(a, &numbering).checked_sub(top_cell(b, &numbering)) else {
        return Ok(Division::Inexact);
    };
    let image = |&field: &Field, _: &mut Rng| {
        let dense = |fields: &Fields, coefficients: &[BigInt]| {
            let mut residues = vec![0; top_cell(fields, &numbering) + 1];
            for (row, c) in fields.rows().zip(coefficients) {
                residues[numbering.address(row, &fields.ranges).cell] = field.reduce(c);
            }
            ctx.check().map(|()| UniPoly::new(residues))
        };
        generically(field.reduce(&coefficients[0]) != 0)?;
        let (quotient, rest) =
            dense(a, &dividend.coefficients)?.long_div_rem(&dense(b, coefficients)?, field, ctx)?;
        if !rest.is_zero() {
            return Err(Failure::Refuted);
        }
        Ok(Image { shape: (), residues: (0..=top).map(|k| quotient.coefficient(k)).collect() })
    };
    let mut rng = ctx.rng(&(dividend, coefficients));
    // Should every prime be unlucky, the plain division decides.
    let numerators = match resume(
        "division",
        Target::Integers,
        crate::modular::Source::any(),
        &mut rng,
        ctx,
        &image,
        &mut Ok,
    ) {
        Ok(lifted) => lifted.numerators,
        Err(Failure::Refuted) => return Ok(Division::Inexact),
        Err(Failure::Unlucky) => return Ok(Division::Unsuited),
        Err(Failure::Error(error)) => return Err(error),
    };
    let packing = dividend.packing;
    let (offsets, mut quotient) =
        (numbering.offsets(packing), Terms::new(dividend.vars.clone(), packing));
    let leading = dividend.monomial(0).iter().zip(b.monomials).map(|(m, n)| m.wrapping_sub(*n));
    let origin: Vec<u64> = offsets.origin(&leading.collect::<Vec<_>>(), top).collect();
    let (mut row, borrows) = (vec![0; packing.vars], packing.borrow_bits());
    for (cell, c) in numerators.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        let monomial: Vec<u64> = offsets.monomial(&origin, cell).collect();
        read_fields(packing, &monomial, &mut row);
        if monomial.iter().any(|word| word & borrows != 0)
            || !DegreeRange::all_contain(ranges, &row)
        {
            return Ok(Division::Unsuited);
        }
        quotient.push(&monomial, c);
    }
    Ok(Division::Likely(quotient))
}
