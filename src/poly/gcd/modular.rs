//! The gcd from its images in one variable.

use std::cmp::Reverse;
use std::slice;

use super::{Cofactors, gcd, sparse};
use crate::base::{Context, Result, Rng, integer};
use crate::modular::{
    DegreeBounds, Failure, Field, Grid, GridAxis, Image, Target, UniPoly, generically, lift,
};
use crate::poly::images::{MAX_DENSE_DEGREE, Nested, with_room_for};
use crate::poly::{Poly, PolyBuilder, Var, size};

/// The place of the variable to keep. Short leading coefficients add little to what must be
/// interpolated, and a high degree leaves little to interpolate.
pub(super) fn main_variable(a: &Poly, b: &Poly, vars: &[Var], bounds: &DegreeBounds) -> usize {
    let tables = [a, b].map(|p| p.exponents(vars));
    let merit = |&place: &usize| {
        let tops = [0, 1].map(|i| tables[i].column(place).max().unwrap_or(0));
        let leading = [0, 1].map(|i| tables[i].column(place).filter(|&e| e == tops[i]).count());
        (
            tops[0].max(tops[1]) > MAX_DENSE_DEGREE,
            leading[0].min(leading[1]),
            Reverse(bounds.partial[place]),
        )
    };
    (0..vars.len()).min_by_key(merit).unwrap_or(0)
}

/// The gcd, perhaps without its factors that are free of `vars[main]`.
///
/// The gcd `g` of the leading coefficients is a multiple of that of the gcd `G`. So `g` times the
/// monic gcd of the images is an image of the integer polynomial `H = g G / lc(G)` (Brown, 1971).
/// No image has too low a degree, so a candidate that divides both polynomials is the answer.
pub(super) fn primitive_gcd(
    a: &Poly,
    b: &Poly,
    vars: &[Var],
    main: usize,
    bounds: &DegreeBounds,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Cofactors> {
    let var = &vars[main];
    let degree = a.degree(var).max(b.degree(var));
    size::check_dense_degree("gcd", degree.into(), MAX_DENSE_DEGREE)?;
    let leading = [a, b].map(|p| p.primitive().leading_coefficient(var));
    let lead = gcd(&leading[0], &leading[1], ctx)?;
    let scale = integer::gcd(leading[0].content().numer(), leading[1].content().numer());
    let (mut others, mut bounds) = (vars.to_vec(), bounds.clone());
    others.remove(main);
    let width = bounds.partial.remove(main) as usize + 1;
    bounds.total += u64::from(lead.total_degree());
    for (bound, var) in bounds.partial.iter_mut().zip(&others) {
        *bound =
            (*bound + u64::from(lead.degree(var))).min(a.degree(var).min(b.degree(var)).into());
    }
    // A long leading coefficient may have made the grid far larger than the gcd.
    let terms = (a.term_count() + b.term_count()) as f64;
    // The figures are estimates, from the same counts of images as in `is_sparse`.
    if others.len() > 1 && bounds.monomials() * width as f64 > 8.0 * terms + 1000.0 {
        return sparse::cofactors(a, b, vars, rng, ctx);
    }
    let ctx = &*with_room_for(4.0 * bounds.monomials() + f64::from(degree), ctx);
    let grid = Grid::new(&bounds, width, ctx)?;
    let plans = [a, b, &lead].map(|p| Nested::new(p, var, &others));
    let image = |field: Field, rng: &mut Rng| {
        let axes: Vec<GridAxis> = others.iter().map(|_| GridAxis::random(field, rng)).collect();
        let [left, right, lead] = plans.each_ref().map(|plan| plan.images(&grid, &axes, field));
        let scale = field.reduce(&scale);
        let (mut values, mut degree) = (Vec::new(), None);
        for ((left, right), lead) in left.zip(right).zip(lead) {
            let lead = field.mul(scale, lead[0]);
            let common = UniPoly::new(left).gcd(&UniPoly::new(right), field, ctx)?;
            generically(lead != 0 && !common.is_zero())?;
            generically(*degree.get_or_insert(common.degree()) == common.degree())?;
            values.extend_from_slice(common.scaled(lead, field).coefficients());
        }
        grid.interpolate(&mut values, &axes, field, ctx)?;
        Ok(Image { shape: Reverse(degree.ok_or(Failure::Unlucky)?), residues: values })
    };
    let ordered = [&others[..], slice::from_ref(var)].concat();
    lift("gcd", Target::Integers, rng, ctx, image, |lifted| {
        let mut builder = PolyBuilder::new(&ordered);
        let mut numerators = lifted.numerators.into_iter();
        for node in grid.nodes() {
            let mut row = [node, &[0]].concat();
            for coefficient in numerators.by_ref().take(lifted.shape.0 + 1) {
                builder.push(&row, coefficient);
                row[node.len()] += 1;
            }
        }
        let multiple = builder.finish().without_monomial();
        let candidate = if lead.term_count() == 1 {
            multiple.primitive()
        } else {
            multiple.primitive_in(slice::from_ref(var), ctx)?
        };
        Cofactors::checked(candidate, a, b, ctx)
    })
}
