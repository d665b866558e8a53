//! Zeros of forms over number fields of low degree.

mod embeddings;
mod legendre;
mod order;
mod primes;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::form::{Form, primitive};
use super::lines::{self, Star};
use super::rational::{Vector, kernel_modulo};
use super::squares::Squares;
use crate::base::{Context, Result};
use crate::modular::{PartialFactors, is_probable_prime, proper_factor};
use crate::poly::{Poly, determinant};
use embeddings::Embeddings;
use legendre::Legendre;
use order::Order;

/// The highest degree of a field. Its lattices have three times that rank.
const MAX_DEGREE: usize = 6;
/// The conics that are tried: sections of a quadric, or one conic in other coordinates.
const CONICS: usize = 40;
/// So many of them are searched to the end.
const SEARCHES: usize = 4;
/// The products for a factor of the determinant's norm, and of a norm that another conic would avoid.
const FACTORING_WORK: u64 = 1 << 23;
const OPTIONAL_FACTORING_WORK: u64 = 1 << 17;

/// What was learnt of a form over a field.
pub enum Outcome {
    Zero(Vec<Poly>),
    /// Some completion has none.
    Anisotropic,
    Unknown,
}

struct Solver<'a> {
    form: &'a Form,
    field: &'a Squares<'a>,
    order: &'a Order<'a>,
    embeddings: Embeddings,
    /// Those that are known to divide some norm.
    primes: Vec<BigInt>,
    searches: usize,
    ctx: &'a Context,
}

/// A zero of a form with numbers as coefficients, or a proof that there is none.
///
/// A conic becomes [`Legendre`]'s equation, whose lattice takes the prime factors of two norms. It is
/// not complete. The primes over 2 and over the discriminant prove nothing, and the lattice may stay too
/// small there. A quadric gets only the proof by signs, and otherwise some of its conics are tried.
pub fn zero(form: &Form, field: &Squares, ctx: &Context) -> Result<Outcome> {
    if !(2..=MAX_DEGREE).contains(&field.tower.degree()?) || !field.parameters.is_empty() {
        return Ok(Outcome::Unknown);
    }
    let order = &Order::new(field.tower, ctx)?;
    let embeddings = Embeddings::of(order, ctx)?;
    let values = form.orthogonal_basis(ctx)?.into_iter().map(|v| form.value(&v, ctx));
    let values =
        values.map(|value| Ok(order.integral_multiple(&value?).0)).collect::<Result<Vec<_>>>()?;
    let height = values.iter().flatten().map(BigInt::bits).max().unwrap_or(0);
    if embeddings.agree_somewhere(&values, 128 + height * order.degree() as u64, ctx)? {
        return Ok(Outcome::Anisotropic);
    }
    let mut solver =
        Solver { form, field, order, embeddings, primes: vec![2.into()], searches: 0, ctx };
    let whole = order.integral_multiple(&determinant(&form.rows, ctx)?).0;
    if form.order() == 3 && !solver.learn_primes(&whole, FACTORING_WORK)? {
        return Ok(Outcome::Unknown);
    }
    let (mut rng, mut span) = (ctx.rng(&whole[..]), Vec::from_iter((0..3).map(|k| form.unit(k))));
    for _ in 0..CONICS {
        match solver.on(&span)? {
            Outcome::Anisotropic if form.order() > 3 => {}
            Outcome::Unknown if solver.searches < SEARCHES => {}
            outcome => return Ok(outcome),
        }
        let mut small =
            |_| Poly::combination(&order.basis, order.basis.iter().map(|_| rng.between(-1, 1)));
        span = (0..3).map(|_| (0..form.order()).map(&mut small).collect()).collect();
    }
    Ok(Outcome::Unknown)
}

impl Solver<'_> {
    fn norm(&self, a: &Vector) -> Result<BigInt> {
        Ok(self.order.tower.norm(&self.order.number(a), self.ctx)?.content().to_integer().abs())
    }

    /// Returns whether all the primes of an element's norm were found.
    fn learn_primes(&mut self, a: &Vector, work: u64) -> Result<bool> {
        let PartialFactors { primes, rest } = PartialFactors::of(&self.norm(a)?, self.ctx)?;
        self.primes.extend(primes);
        let mut pending = vec![rest];
        while let Some(mut n) = pending.pop() {
            self.primes.sort();
            self.primes.dedup();
            self.primes.iter().for_each(|p| _ = divide_out(&mut n, p));
            if n.is_one() {
                continue;
            }
            if is_probable_prime(&n, self.ctx)? {
                self.primes.push(n);
                continue;
            }
            let work = work / (1 + n.bits().pow(2) / 65536);
            let Some(factor) = proper_factor(&n, work, self.ctx)? else { return Ok(false) };
            pending.extend([n / &factor, factor]);
        }
        Ok(true)
    }

    /// The outcome for the conic in the span of three vectors.
    fn on(&mut self, span: &[Vec<Poly>]) -> Result<Outcome> {
        let Self { form, order, ctx, .. } = *self;
        let mut basis = form.orthogonalized(span, ctx)?;
        let mut values = Vec::new();
        for v in &mut basis {
            let (value, root) = order.integral_multiple(&form.value(v, ctx)?);
            if order::is_zero(&value) {
                return Ok(if v.iter().all(Poly::is_zero) {
                    Outcome::Unknown
                } else {
                    Outcome::Zero(v.clone())
                });
            }
            v.iter_mut().for_each(|c| *c = c.scaled(&root.clone().into()));
            values.push(value);
        }
        for value in &values {
            if !self.learn_primes(value, OPTIONAL_FACTORING_WORK)? {
                return Ok(Outcome::Unknown);
            }
        }
        // With the values u, v and w, take a = -v w and b = -u w. The form at (v x, u y, u v z) is then
        // -u v / w times a x^2 + b y^2 - a b z^2.
        let minus = |a: Vector| Vector::from_iter(a.iter().map(|c| -c));
        let [a, b] = [1, 0].map(|k| minus(order.mul(&values[k], &values[2])));
        let mut norm = self.norm(&order.mul(&a, &b))?;
        let height = a.iter().chain(&b).map(BigInt::bits).max().unwrap_or(0);
        if self.embeddings.agree_somewhere(&values, 128 + height * order.degree() as u64, ctx)? {
            return Ok(Outcome::Anisotropic);
        }
        let (mut equation, traces) = (Legendre::new(a, b, order), order.trace_form());
        let mut ramified = Vec::new();
        for p in &self.primes {
            match divide_out(&mut norm, p) {
                0 => {}
                _ if p.is_even() || !kernel_modulo(traces.rows(), p).is_empty() => ramified.push(p),
                times if equation.enlarge_at(p, times, ctx)? => {}
                _ => return Ok(Outcome::Anisotropic),
            }
        }
        ramified.into_iter().try_for_each(|p| equation.enlarge_by_search(p, ctx))?;
        self.searches += 1;
        let Some(rows) = equation.reduced(&self.embeddings, ctx)? else {
            return Ok(Outcome::Unknown);
        };
        let scales = [values[1].clone(), values[0].clone(), order.mul(&values[0], &values[1])];
        let vector = |row: &Vector| {
            let weights = row
                .chunks(order.degree())
                .zip(&scales)
                .map(|(c, scale)| order.number(&order.mul(c, scale)));
            let weights: Vec<Poly> = weights.collect();
            let coordinate =
                |i: usize| Poly::dot(weights.iter().zip(basis.iter().map(|v| &v[i])), ctx);
            (0..form.order()).map(coordinate).collect::<Result<Vec<Poly>>>()
        };
        let short = rows.iter().map(vector).collect::<Result<Vec<_>>>()?;
        for v in &short {
            if form.value(v, ctx)?.is_zero() {
                return Ok(Outcome::Zero(primitive(v, ctx)?));
            }
        }
        let star = |k: usize| Star::new(short[k].clone(), &short, ctx);
        let stars = [0, order.degree()].map(star).into_iter().collect::<Result<Vec<_>>>()?;
        Ok(lines::search_stars(form, &stars, self.field, ctx)?
            .map_or(Outcome::Unknown, Outcome::Zero))
    }
}

/// Removes a prime from an integer other than zero, and returns how often it was there.
fn divide_out(n: &mut BigInt, p: &BigInt) -> u32 {
    let mut times = 0;
    while n.is_multiple_of(p) {
        *n /= p;
        times += 1;
    }
    times
}
