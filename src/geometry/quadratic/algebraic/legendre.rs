//! Legendre's equation over a number field, by the reduction of one lattice.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::embeddings::Embeddings;
use super::order::{Order, is_zero, reduced};
use super::primes::PrimeIdeal;
use crate::base::ball::Ball;
use crate::base::{Context, Result, integer};
use crate::geometry::quadratic::rational::{Gram, Vector, combination, kernel_modulo, units};
use crate::geometry::quadratic::small_vectors::small_vectors;
use crate::poly::lattice;

/// The vectors that are tried for one step at a prime that divides twice the discriminant.
const TRIES: usize = 500;

/// The form `a x^2 + b y^2 - a b z^2`, and a lattice on which its values lie in an order.
///
/// Its determinant is a square. So at a prime where it has a zero, it is unimodular on a lattice that
/// is as large as can be, and no division of the form is needed. Once that holds at almost all primes,
/// the short vectors for Hermite's majorant have values whose norm is bounded in terms of the field
/// alone, and a zero is a small combination of them.
pub struct Legendre<'a> {
    order: &'a Order<'a>,
    coefficients: [Vector; 3],
    /// A basis over Z. A row has the coordinates of `x`, `y` and `z` in turn, times the denominator.
    rows: Vec<Vector>,
    denominator: BigInt,
}

impl<'a> Legendre<'a> {
    pub fn new(a: Vector, b: Vector, order: &'a Order) -> Self {
        let last = order.mul(&a, &b).iter().map(|c| -c).collect();
        let rows = units(3 * order.degree());
        Self { order, coefficients: [a, b, last], rows, denominator: BigInt::one() }
    }

    /// Adds the multiples by the order of a vector over a denominator.
    fn insert(&mut self, vector: &[BigInt], denominator: &BigInt, ctx: &Context) -> Result<()> {
        let (n, common) = (self.order.degree(), integer::lcm(&self.denominator, denominator));
        let multiples = Vec::from_iter(vector.chunks(n).map(|c| self.order.multiples(c)));
        let new = (0..n).map(|k| {
            let row = Vector::from_iter(multiples.iter().flat_map(|own| own[k].clone()));
            combination(&[&common / denominator], [&row])
        });
        let old = self.rows.iter().map(|row| combination(&[&common / &self.denominator], [row]));
        let all: Vec<Vector> = old.chain(new).collect();
        self.rows = lattice::hermite_form(&Vec::from_iter(all.iter().map(|row| &row[..])), ctx)?;
        self.denominator = common;
        Ok(())
    }

    /// Makes the form unimodular over an odd prime that does not divide the discriminant, and divides
    /// the norm of `a b` so many times. Returns `false` if it has no zero in some completion there.
    pub fn enlarge_at(&mut self, p: &BigInt, times: u32, ctx: &Context) -> Result<bool> {
        let (order, n) = (self.order, self.order.degree());
        for ideal in PrimeIdeal::over(p, order, times + 2, ctx)? {
            let locals = self.coefficients.each_ref().map(|c| ideal.local(c));
            let denominator = p.pow(times + 1);
            // An element in one coordinate, over the root of that coefficient, rounded by `extra`.
            let placed = |k: usize, a: &[BigInt], extra: u32| {
                let factor = &denominator / p.pow((locals[k].valuation + extra) / 2);
                let mut vector = vec![BigInt::zero(); 3 * n];
                vector[k * n..][..n].clone_from_slice(&combination(&[factor], [&ideal.part(a)]));
                vector
            };
            for k in (0..3).filter(|&k| locals[k].valuation > 1) {
                self.insert(&placed(k, &order.one(), 0), &denominator, ctx)?;
            }
            if let [i, j] = Vec::from_iter((0..3).filter(|&k| locals[k].valuation % 2 == 1))[..] {
                let product = order.mul(&locals[i].unit, &locals[j].unit);
                let square = reduced(&Vector::from_iter(product.iter().map(|c| -c)), p);
                let Some(root) = ideal.square_root(&square, ctx)? else { return Ok(false) };
                let parts = [placed(i, &locals[j].unit, 1), placed(j, &root, 1)];
                self.insert(&combination(&[1.into(), 1.into()], &parts), &denominator, ctx)?;
            }
        }
        Ok(true)
    }

    /// Enlarges the lattice at any prime, while a bounded search finds a vector to divide by it.
    pub fn enlarge_by_search(&mut self, p: &BigInt, ctx: &Context) -> Result<()> {
        loop {
            let products = |u: &Vector| self.rows.iter().flat_map(|v| self.product(u, v)).collect();
            let kernel = kernel_modulo(&Vec::from_iter(self.rows.iter().map(products)), p);
            if kernel.is_empty() {
                return Ok(());
            }
            let span =
                Vec::from_iter(kernel.iter().map(|weights| combination(weights, &self.rows)));
            let weights = small_vectors(span.len()).take(TRIES);
            let weights =
                weights.map(|weights| Vector::from_iter(weights.into_iter().map(Into::into)));
            let mut vectors =
                weights.filter(|w| !is_zero(&reduced(w, p))).map(|w| combination(&w, &span));
            let found =
                vectors.find(|v| self.product(v, v).iter().all(|c| c.is_multiple_of(&(p * p))));
            let Some(vector) = found else { return Ok(()) };
            self.insert(&vector, &(&self.denominator * p), ctx)?;
        }
    }

    /// The bilinear form on two vectors of the lattice.
    fn product(&self, u: &[BigInt], v: &[BigInt]) -> Vector {
        let (order, n) = (self.order, self.order.degree());
        let term = |k: usize| {
            order.mul(&order.mul(&u[k * n..][..n], &v[k * n..][..n]), &self.coefficients[k])
        };
        let (sum, square) = (
            combination(&[1, 1, 1].map(BigInt::from), &[0, 1, 2].map(term)),
            self.denominator.pow(2),
        );
        sum.iter().map(|c| c / &square).collect()
    }

    /// A basis over Z, up to a factor, that is reduced for the sum of the majorants at all embeddings.
    /// `None` if those were not found to enough bits.
    pub fn reduced(
        mut self,
        embeddings: &Embeddings,
        ctx: &Context,
    ) -> Result<Option<Vec<Vector>>> {
        let n = self.order.degree();
        // A conjugate is small only if the others are large.
        let height = self.coefficients.iter().flatten().map(BigInt::bits).max().unwrap_or(0) + 16;
        let point = (height * n as u64 + 64) as i64;
        let elements = [&self.coefficients[..], &units(n)].concat();
        let fixed = |ball: &Ball| ball.fixed(-point).map(|[centre, _]| centre);
        let parts = |ball: &Ball| Some([fixed(ball)?, fixed(&ball.times_i())?]);
        let mut coordinates = vec![Vec::<Vector>::new(); 3];
        for images in embeddings.images(&elements, 3 * point as u64, ctx)? {
            for (own, c) in coordinates.iter_mut().zip(&images) {
                let Some([x, y]) = parts(c) else { return Ok(None) };
                // The root of the coefficient's absolute value, within a factor of 2.
                let weight = (x.bits().max(y.bits()) as i64 - point) / 2;
                let basis = images[3..].iter().map(|b| parts(&b.shifted(weight)));
                let Some(basis) = basis.collect::<Option<Vec<_>>>() else { return Ok(None) };
                own.extend([0, 1].map(|k| basis.iter().map(|part| part[k].clone()).collect()));
            }
        }
        let entry = |i: usize, j: usize| match i / n == j / n {
            true => coordinates[i / n].iter().map(|linear| &linear[i % n] * &linear[j % n]).sum(),
            false => BigInt::zero(),
        };
        Gram::from_fn(3 * n, |i, j| entry(i, j) + u32::from(i == j))
            .reduce_gradually(&mut self.rows, ctx)?;
        Ok(Some(self.rows))
    }
}
