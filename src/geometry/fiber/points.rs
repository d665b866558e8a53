//! A fibre as a Gröbner basis, as a polynomial in the first variable, and as a list of points.

use std::slice;

use crate::base::{Context, Result};
use crate::groebner::{self, FiniteAlgebra, Order, with_positive_lead};
use crate::poly::{Poly, RatFun, Tower, Trials, Var, irreducible_factors};
use crate::solving;

/// A finite set of values of the variables, at none of which a denominator vanishes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fiber {
    /// The reduced lexicographic Gröbner basis, the first variable being the greatest.
    pub basis: Vec<Poly>,
    /// The number of points with their multiplicities.
    pub length: usize,
    /// The number of distinct points.
    pub count: usize,
    /// The points whose coordinates are rational functions of the other names.
    pub rational_points: Vec<Vec<RatFun>>,
}

impl Fiber {
    /// Counts and lists the zeros of a reduced lexicographic basis.
    pub fn new(basis: Vec<Poly>, vars: &[Var], tower: &Tower, ctx: &Context) -> Result<Self> {
        let length = groebner::count_zeros(&basis, vars, Order::Plex, ctx)?;
        // Points can merge modulo a prime, but they cannot split.
        let (mut trials, mut count) = (Trials::over(&basis, vars, ctx), 0);
        for _ in 0..2 {
            if count < length {
                count = count.max(trials.until_lucky("counting points", |at, _| {
                    let all = FiniteAlgebra::from_basis(&basis, vars, Order::Plex, at, ctx)?;
                    Ok(all.reduced()?.dimension())
                })?);
            }
        }
        if count < length && ctx.wants_proof() {
            count = groebner::count_distinct_zeros(&basis, vars, ctx)?;
        }
        Ok(Self {
            rational_points: rational_points(&basis, vars, tower, ctx)?,
            basis,
            length,
            count,
        })
    }
}

/// The characteristic polynomial of `t1` on the zeros of a lexicographic basis for `t2 > t1`.
///
/// The degree in `t2` filters the quotient. From the degree of one member up to that of the next,
/// each layer is the quotient by that member's leading coefficient (Lazard, 1985).
pub fn characteristic_polynomial(
    basis: &[Poly],
    t1: &Var,
    t2: &Var,
    ctx: &Context,
) -> Result<Poly> {
    let layers = |pair: &[Poly]| {
        let lead = pair[0].leading_coefficient(t2).primitive_in(slice::from_ref(t1), ctx)?;
        with_positive_lead(&lead, slice::from_ref(t1))
            .pow(pair[1].degree(t2) - pair[0].degree(t2), ctx)
    };
    Poly::product(&basis.windows(2).map(layers).collect::<Result<Vec<_>>>()?, ctx)
}

/// The zeros of a lexicographic basis over the field of the other names.
fn rational_points(
    basis: &[Poly],
    vars: &[Var],
    tower: &Tower,
    ctx: &Context,
) -> Result<Vec<Vec<RatFun>>> {
    let roots = |f: &Poly, var: &Var| {
        let lines = irreducible_factors(f, tower, ctx)?.filter(|f| f.degree(var) == 1);
        lines.map(|line| RatFun::root(&line, var, ctx)).collect()
    };
    let mut points = solving::zeros(basis, vars, &roots, ctx)?;
    points.sort();
    Ok(points)
}
