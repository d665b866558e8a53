//! Zeros on small lines, over any field.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::Signed;

use super::form::{Form, Line, combination, length, primitive};
use super::small_vectors::small_vectors;
use super::squares::Squares;
use crate::base::{Context, Error, Result};
use crate::modular::{Attempt, Field, Luck, Matrix, kernels};
use crate::numbers;
use crate::poly::{Poly, RatFun, Specialization, square_free};

/// The lines that are tried in each star. One costs about two powers modulo a prime.
const LINES: usize = 20_000;

/// The lines from a point that is no zero to the integer combinations of some others.
pub struct Star {
    apex: Vec<Poly>,
    ends: Vec<Vec<Poly>>,
}

impl Star {
    /// It leaves out the ends that are multiples of the apex.
    pub fn new(apex: Vec<Poly>, ends: &[Vec<Poly>], ctx: &Context) -> Result<Self> {
        let place = apex.iter().position(|c| !c.is_zero()).unwrap_or(0);
        let mut kept = Vec::new();
        for end in ends {
            let rest = combination([&apex[place], &-&end[place]], [end, &apex], ctx)?;
            kept.extend((!rest.iter().all(Poly::is_zero)).then(|| end.clone()));
        }
        Ok(Self { apex, ends: kept })
    }

    fn line(&self, weights: &[i64]) -> Line {
        let coordinate = |i: usize| {
            let own: Vec<Poly> = self.ends.iter().map(|end| end[i].clone()).collect();
            Poly::combination(&own, weights.iter().copied())
        };
        Line { ends: [self.apex.clone(), (0..self.apex.len()).map(coordinate).collect()] }
    }
}

/// The discriminant of the lines of a star, modulo a prime. It is a quadratic form in the other end.
struct Discriminant {
    field: Field,
    form: Matrix,
    ends: Matrix,
}

impl Discriminant {
    fn new(form: &Form, star: &Star, at: &Specialization) -> Attempt<Self> {
        let (field, order) = (at.field, form.order());
        let values =
            |polys: &Vec<Poly>| polys.iter().map(|f| at.value(f)).collect::<Attempt<Vec<_>>>();
        let matrix = |rows: &[Vec<Poly>]| {
            Attempt::Ok(Matrix::from_rows(
                order,
                rows.iter().map(values).collect::<Attempt<Vec<_>>>()?,
            ))
        };
        let (mut gram, apex) = (matrix(&form.rows)?, values(&star.apex)?);
        let polar = gram.apply(&apex, field);
        let value = kernels::dot(field, &polar, &apex);
        for (i, &c) in polar.iter().enumerate() {
            kernels::scale(field, gram.row_mut(i), field.neg(value));
            kernels::add_multiple(field, gram.row_mut(i), c, &polar);
        }
        Ok(Self { field, form: gram, ends: matrix(&star.ends)? })
    }

    fn may_be_square(&self, weights: &[i64]) -> bool {
        let field = self.field;
        let weights: Vec<u64> = weights.iter().map(|&c| field.reduce_signed(c)).collect();
        let end = self.ends.combine(&weights, field);
        let value = kernels::dot(field, &end, &self.form.apply(&end, field));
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
    let placed = |place: usize, scalar: &Poly| {
        let mut vector = vec![Poly::zero(); form.order()];
        vector[place] = scalar.clone();
        vector
    };
    let star = |apex: usize| {
        let others = (0..form.order()).filter(|&place| place != apex);
        let ends = others.flat_map(|place| scalars.iter().map(move |scalar| placed(place, scalar)));
        Star { apex: form.unit(apex), ends: ends.collect() }
    };
    search_stars(form, &Vec::from_iter((0..form.order()).map(star)), field, ctx)
}

/// The shortest of the first few zeros on the small lines of some stars.
pub fn search_stars(
    form: &Form,
    stars: &[Star],
    field: &Squares,
    ctx: &Context,
) -> Result<Option<Vec<Poly>>> {
    let mut searches = Vec::new();
    for star in stars {
        let images = field.images.iter().map(|at| Discriminant::new(form, star, at));
        let images = images.filter_map(|image| image.if_lucky().transpose());
        searches.push((star, images.collect::<Result<Vec<_>>>()?, small_vectors(star.ends.len())));
    }
    let mut zeros = Vec::new();
    for count in 0..LINES {
        ctx.check()?;
        for (star, images, lines) in &mut searches {
            let weights = lines.next().unwrap_or_default();
            if images.iter().all(|image| image.may_be_square(&weights)) {
                zeros.extend(zeros_on(&star.line(&weights), form, field, ctx)?);
            }
        }
        // Another line to a single end may have a shorter one.
        if zeros.len() > if count < stars[0].ends.len() { 4 * form.order() } else { 0 } {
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
    let foot = line.foot(form, ctx)?;
    if foot.iter().all(Poly::is_zero) {
        return Ok(Vec::new());
    }
    let Some(root) = field.root(&line.discriminant(form, ctx)?, ctx)? else {
        return Ok(Vec::new());
    };
    let ends = [&foot[..], &line.ends[0]];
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
pub fn without_squares(f: &Poly, ctx: &Context) -> Result<[Poly; 2]> {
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
