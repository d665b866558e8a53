//! Zeros on small lines, over any field.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::Signed;

use super::form::{Form, Line, combination, length, primitive};
use super::small_vectors::small_vectors;
use super::squares::Squares;
use crate::base::{Context, Error, Result};
use crate::modular::{Attempt, Field, Luck};
use crate::numbers;
use crate::poly::{Poly, RatFun, Specialization, square_free};

/// The lines that are tried through each coordinate point. One costs about two powers modulo a prime.
const LINES: usize = 20_000;

/// The discriminant of the lines through a coordinate point, modulo a prime. It is a quadratic form in
/// the integers that give a line's other end.
struct Discriminant {
    field: Field,
    rows: Vec<Vec<u64>>,
    scalars: Vec<u64>,
}

impl Discriminant {
    fn new(form: &Form, apex: usize, scalars: &[Poly], at: &Specialization) -> Attempt<Self> {
        let values =
            |polys: &[Poly]| polys.iter().map(|f| at.value(f)).collect::<Attempt<Vec<_>>>();
        let gram = form.rows.iter().map(|row| values(row)).collect::<Attempt<Vec<_>>>()?;
        let (field, polar) = (at.field, &gram[apex]);
        let others = || (0..form.order()).filter(|&i| i != apex);
        let entry = |i: usize, j: usize| {
            field.sub(field.mul(polar[i], polar[j]), field.mul(polar[apex], gram[i][j]))
        };
        let rows = others().map(|i| others().map(|j| entry(i, j)).collect()).collect();
        Ok(Self { field, rows, scalars: values(scalars)? })
    }

    fn may_be_square(&self, weights: &[i64]) -> bool {
        let field = self.field;
        let dot =
            |a: &[u64], b: &[u64]| field.sum_of_products(a.iter().copied().zip(b.iter().copied()));
        let weights: Vec<u64> = weights.iter().map(|&c| field.reduce_signed(c)).collect();
        let end: Vec<u64> =
            weights.chunks(self.scalars.len()).map(|c| dot(c, &self.scalars)).collect();
        let value = dot(&end, &Vec::from_iter(self.rows.iter().map(|row| dot(row, &end))));
        value == 0 || field.is_quadratic_residue(value)
    }
}

/// A zero whose coordinates, but for one, are small combinations of the field's basis and of its
/// products with each parameter. No coordinate point may be a zero.
pub fn search(form: &Form, field: &Squares, ctx: &Context) -> Result<Option<Vec<Poly>>> {
    let mut scalars: Vec<Poly> = field.tower.basis_numbers().collect();
    for number in scalars.clone() {
        for parameter in &field.parameters {
            scalars.push(number.mul(&parameter.into(), ctx)?);
        }
    }
    let mut discriminants = Vec::new();
    for apex in 0..form.order() {
        let images = field.images.iter().map(|at| Discriminant::new(form, apex, &scalars, at));
        let images = images.filter_map(|image| image.if_lucky().transpose());
        discriminants.push(images.collect::<Result<Vec<_>>>()?);
    }
    let (dimension, mut zeros) = ((form.order() - 1) * scalars.len(), Vec::new());
    let mut last = LINES;
    for (count, weights) in small_vectors(dimension).enumerate() {
        ctx.check()?;
        if count >= last {
            break;
        }
        for (apex, images) in discriminants.iter().enumerate() {
            if !images.iter().all(|image| image.may_be_square(&weights)) {
                continue;
            }
            let coordinate = |weights: &[i64]| Poly::combination(&scalars, weights.iter().copied());
            let mut end: Vec<Poly> = weights.chunks(scalars.len()).map(coordinate).collect();
            end.insert(apex, Poly::zero());
            let found = zeros_on(&Line { ends: [form.unit(apex), end] }, form, field, ctx)?;
            if !found.is_empty() {
                zeros.extend(found);
                // The other coordinate lines may have a shorter one.
                last = last.min(dimension.max(count + 1));
            }
        }
        if zeros.len() > 4 * form.order() {
            break;
        }
    }
    Ok(zeros.into_iter().min_by_key(|zero| {
        zero.iter().map(length).sum::<u64>() + if zero[zero.len() - 1].is_zero() { 8 } else { 0 }
    }))
}

/// A zero on a line between two vectors of a basis that has none itself.
pub fn between(
    form: &Form,
    basis: &[Vec<Poly>],
    field: &Squares,
    ctx: &Context,
) -> Result<Option<Vec<Poly>>> {
    for line in edges(basis) {
        if let Some(zero) = zeros_on(&line, form, field, ctx)?.pop() {
            return Ok(Some(zero));
        }
    }
    Ok(None)
}

/// The lines between the vectors of a basis, those through the last one first.
fn edges(basis: &[Vec<Poly>]) -> impl Iterator<Item = Line> {
    let line = |i: usize, j: usize| Line { ends: [basis[i].clone(), basis[j].clone()] };
    (0..basis.len()).rev().flat_map(move |j| (0..j).map(move |i| line(i, j)))
}

fn zeros_on(line: &Line, form: &Form, field: &Squares, ctx: &Context) -> Result<Vec<Vec<Poly>>> {
    let Some(root) = field.root(&line.discriminant(form, ctx)?, ctx)? else {
        return Ok(Vec::new());
    };
    let ends = [&line.foot(form, ctx)?[..], &line.ends[0]];
    let zero = |root: &Poly| primitive(&combination([&Poly::one(), root], ends, ctx)?, ctx);
    Ok(vec![zero(&root)?, zero(&-&root)?])
}

/// A zero with one square root: a short one, and a real one if the form is real and indefinite.
pub fn with_root(form: &Form, orthogonal: &[Vec<Poly>], ctx: &Context) -> Result<Vec<RatFun>> {
    let (order, mut candidates) = (form.order(), Vec::new());
    for basis in [&Vec::from_iter((0..order).map(|place| form.unit(place))), orthogonal] {
        for line in edges(basis) {
            let [outside, radicand] = without_squares(&line.discriminant(form, ctx)?, ctx)?;
            candidates.push((
                (!looks_positive(&radicand, ctx)?, length(&radicand)),
                line,
                [outside, radicand],
            ));
        }
    }
    let best = candidates.into_iter().min_by_key(|(rank, ..)| *rank);
    let (_, line, [outside, radicand]) = best.ok_or_else(|| Error::internal("there is no line"))?;
    let root = numbers::power(&radicand.into(), &BigRational::new(1.into(), 2.into()), ctx)?;
    let along = line.ends[0].iter().map(|c| c.mul(&outside, ctx)).collect::<Result<Vec<_>>>()?;
    let parts = primitive(&[along, line.foot(form, ctx)?].concat(), ctx)?;
    let coordinate = |(along, foot): (&Poly, &Poly)| {
        numbers::add(&foot.clone().into(), &numbers::mul(&root, &along.clone().into(), ctx)?, ctx)
    };
    parts.iter().zip(&parts[order..]).map(coordinate).collect()
}

/// `[a, b]` with `f = a^2 b`, where `b` has no multiple factor in the parameters.
fn without_squares(f: &Poly, ctx: &Context) -> Result<[Poly; 2]> {
    let mut outside = Poly::one();
    if !f.is_number() {
        for factor in square_free(f, ctx)?.factors {
            outside = outside.mul(&factor.base.pow(factor.multiplicity / 2, ctx)?, ctx)?;
        }
    }
    let radicand = f.exact_div(&outside.pow(2, ctx)?, ctx)?;
    Ok([outside, radicand])
}

/// Whether a number is positive, or a polynomial has some positive coefficient.
fn looks_positive(f: &Poly, ctx: &Context) -> Result<bool> {
    if f.vars().iter().all(|var| var.is_constant()) {
        return Ok(sign(f, ctx)? == Some(Ordering::Greater));
    }
    Ok((0..f.term_count()).any(|term| f.term_coefficient(term).is_positive()))
}

/// The sign of a number, if it is real.
fn sign(number: &Poly, ctx: &Context) -> Result<Option<Ordering>> {
    let number = RatFun::from(number.clone());
    numbers::is_real(&number, ctx)?.then(|| numbers::compare(&number, &0.into(), ctx)).transpose()
}
