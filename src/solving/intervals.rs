//! Intervals that isolate the real roots of one polynomial.

use std::slice;

use num_rational::BigRational;

use super::descartes::isolate;
use super::numeric::Numeric;
use super::real_root::{Cell, RealRoot};
use crate::base::{Context, Result};
use crate::numbers::{self, Parameters};
use crate::poly::{Poly, Var};

/// Disjoint closed intervals with dyadic ends, ascending, of which each holds one real root of a
/// polynomial that is not zero. None is longer than `2^exponent`, if that is given.
pub fn isolating_intervals(
    f: &Poly,
    var: &Var,
    parameters: &Parameters,
    exponent: Option<i64>,
    ctx: &Context,
) -> Result<Vec<[BigRational; 2]>> {
    let f = numbers::square_free_part(&f.primitive_in(slice::from_ref(var), ctx)?, ctx)?;
    let f = &Numeric::new(&f, var, parameters)?;
    let mut roots = isolate(f, ctx)?;
    let ends = |root: &RealRoot| root.ends().map(|end| end.fraction());
    for k in 0..roots.len() {
        let excess = |cell: &Cell| exponent.map_or(0, |e| (cell.exponent - e).max(0) as u64);
        roots[k].refine(f, ctx, excess)?;
        let mut halvings = 1;
        while k > 0 && ends(&roots[k - 1])[1] == ends(&roots[k])[0] {
            for root in &mut roots[k - 1..=k] {
                let start = root.ends()[0].exponent;
                root.refine(f, ctx, |cell| (cell.exponent - start + halvings).max(0) as u64)?;
            }
            halvings *= 2;
        }
    }
    Ok(roots.iter().map(ends).collect())
}
