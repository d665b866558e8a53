//! One fibre that moves along a random arc of the surface, in place of many fibres.

use super::jets::{Jet, Jets};
use super::solve_from;
use crate::base::{Context, Rng, limits};
use crate::geometry::map::{FiberAlgebra, Fraction};
use crate::geometry::reparametrize::forms;
use crate::modular::{Attempt, BiPoly, Failure, Field, Matrix, UniPoly, kernels};

/// The points of a fibre as power series, along an arc on which two independent components of `P`
/// are random series.
///
/// A function of `P` has the same series at all `n` points, so each order gives `n - 1` conditions.
/// The arc is generic, so an order that adds no condition shows that no later one would. A fibre costs
/// `d^4` operations for a surface of degree `d`. All the `m` conditions on curves with `m`
/// coefficients cost one fibre, and about `m + 20 d` products of polynomials of length `2 m`.
pub struct Germ {
    algebra: FiberAlgebra,
    field: Field,
    components: [Fraction; 2],
    /// What the components are along the arc.
    arc: [Vec<u64>; 2],
    point: [Jet; 2],
    rng: Rng,
    table: Table,
}

/// The monomials up to a degree, as series up to an order.
#[derive(Default)]
struct Table {
    degree: usize,
    order: usize,
    /// For each coordinate in the algebra and each order in turn, a row with an entry for each monomial.
    entries: Vec<u64>,
}

impl Table {
    fn rows_from(&self, coordinate: usize, order: usize) -> &[u64] {
        &self.entries[(coordinate * self.order + order) * forms::count(self.degree)..]
    }
}

/// What a curve must be proportional to on each fibre.
pub enum Model<'a> {
    Quotient {
        numerator: &'a BiPoly,
        denominator: &'a BiPoly,
    },
    /// The curve times the Jacobian determinant of the two components.
    TimesJacobian(&'a BiPoly),
}

impl Germ {
    /// Starts from the `point` with coordinates in the algebra, where the components have `values`.
    pub fn new(
        algebra: FiberAlgebra,
        point: [UniPoly; 2],
        components: [Fraction; 2],
        values: [u64; 2],
        field: Field,
        rng: Rng,
    ) -> Self {
        let ring = Jets::new(&algebra, 1, field);
        let (point, arc) = (point.map(|t| ring.constant(&t)), values.map(|value| vec![value]));
        Self { algebra, field, components, arc, point, rng, table: Table::default() }
    }

    /// The forms up to `degree` that are a constant times the model on every fibre, in the canonical
    /// form of [`Matrix::kernel`].
    pub fn multiples(&mut self, model: &Model, degree: usize, ctx: &Context) -> Attempt<Matrix> {
        let (field, size, n) = (self.field, forms::count(degree), self.algebra.dimension());
        let expected = size / (n - 1);
        let (mut pivot, mut ratios) = (0, Matrix::new(0));
        solve_from(size, expected, field, ctx, |k| {
            if k >= ratios.width() {
                let order = (expected + expected / 8 + 2).max(k + k / 2 + 1);
                self.tabulate(degree, order, ctx)?;
                (pivot, ratios) = self.ratios(model, order, ctx)?;
            }
            let (table, stride) = (&self.table, forms::count(self.table.degree));
            let condition = |j: usize| {
                let mut row = table.rows_from(j, k)[..size].to_vec();
                let weights =
                    Vec::from_iter(ratios.row(j)[..=k].iter().rev().map(|&c| field.neg(c)));
                kernels::combine(field, &mut row, &weights, table.rows_from(pivot, 0), stride);
                row
            };
            ctx.check()?;
            Ok((0..n).filter(|&j| j != pivot).map(condition).collect())
        })
    }

    /// A coordinate of the model that is a unit, and the model over it.
    fn ratios(&self, model: &Model, order: usize, ctx: &Context) -> Attempt<(usize, Jet)> {
        let ring = Jets::new(&self.algebra, order, self.field);
        let value = match *model {
            Model::Quotient { numerator, denominator } => {
                let degree = numerator.first_degree().max(denominator.first_degree());
                let at = ring.at(&self.point, degree, ctx)?;
                let inverse = ring.inverse(&at.value(denominator, &ring, ctx)?, ctx)?;
                ring.mul(&at.value(numerator, &ring, ctx)?, &inverse)
            }
            // On the fibre, the gradient of p/q is that of its equation, over q.
            Model::TimesJacobian(curve) => {
                let at =
                    ring.at(&self.point, self.first_degree().max(curve.first_degree()), ctx)?;
                let value = |f: &BiPoly| at.value(f, &ring, ctx);
                let [[a, b], [c, d]] = self.gradients(&ring, &value)?;
                let [first, second] = self.components.each_ref().map(|f| value(&f.denominator));
                let inverse = ring.inverse(&ring.mul(&first?, &second?), ctx)?;
                ring.mul(&ring.mul(&ring.cross([&a, &b], [&c, &d]), &inverse), &value(curve)?)
            }
        };
        let pivot = value.rows().position(|row| row[0] != 0).ok_or(Failure::Unlucky)?;
        Ok((pivot, ring.mul(&value, &ring.inverse(&ring.scalar(value.row(pivot)), ctx)?)))
    }

    fn first_degree(&self) -> usize {
        let parts = self.components.iter().flat_map(|f| [&f.numerator, &f.denominator]);
        parts.map(BiPoly::first_degree).max().unwrap_or(0)
    }

    /// `value(p) - u value(q)` for each component `p / q` and its series `u`.
    fn equations(&self, ring: &Jets, value: &Value) -> Attempt<[Jet; 2]> {
        let [f, g] = &self.components;
        let first = value(&f.denominator)?;
        let second =
            if f.denominator == g.denominator { first.clone() } else { value(&g.denominator)? };
        let equation = |k: usize, denominator: &Jet| {
            let product = ring.mul(&ring.scalar(&self.arc[k]), denominator);
            Attempt::Ok(ring.sub_shifted(&value(&self.components[k].numerator)?, 0, &product))
        };
        Ok([equation(0, &first)?, equation(1, &second)?])
    }

    /// The derivatives of both equations by the first variable, and by the second.
    fn gradients(&self, ring: &Jets, value: &Value) -> Attempt<[[Jet; 2]; 2]> {
        let by = |k| self.equations(ring, &|f| value(&f.partial_derivative(k, self.field)));
        Ok([by(0)?, by(1)?])
    }

    /// Follows the arc up to an order, by Newton's iteration.
    fn extend(&mut self, order: usize, ctx: &Context) -> Attempt<()> {
        if order <= self.point[0].width() {
            return Ok(());
        }
        self.extend(order.div_ceil(2), ctx)?;
        while self.arc[0].len() < order {
            self.arc.iter_mut().for_each(|series| series.push(self.field.random(&mut self.rng)));
        }
        let (known, ring) = (self.point[0].width(), Jets::new(&self.algebra, order, self.field));
        let (at, rest) =
            (ring.at(&self.point, self.first_degree(), ctx)?, ring.with_order(order - known));
        let errors =
            self.equations(&ring, &|f| at.value(f, &ring, ctx))?.map(|e| rest.tail(&e, known));
        let [first, second] = self.gradients(&rest, &|f| at.value(f, &rest, ctx))?;
        let inverse = rest.inverse(&rest.cross(first.each_ref(), second.each_ref()), ctx)?;
        let step = |k: usize, left: &[Jet; 2], right: &[Jet; 2]| {
            let minor = rest.cross(left.each_ref(), right.each_ref());
            ring.sub_shifted(&self.point[k], known, &rest.mul(&minor, &inverse))
        };
        self.point = [step(0, &errors, &second), step(1, &first, &errors)];
        Ok(())
    }

    fn tabulate(&mut self, degree: usize, order: usize, ctx: &Context) -> Attempt<()> {
        if degree <= self.table.degree && order <= self.table.order {
            return Ok(());
        }
        let (size, n) = (forms::count(degree), self.algebra.dimension());
        limits::check_bytes("a linear system", 8.0 * size as f64 * n as f64 * order as f64)?;
        self.extend(order, ctx)?;
        let (ring, mut entries) =
            (Jets::new(&self.algebra, order, self.field), vec![0; size * n * order]);
        // The monomials of one degree, by their power of the first variable.
        let mut layer = vec![ring.scalar(&[1])];
        for k in 0..=degree {
            if k > 0 {
                layer.push(ring.mul(&layer[k - 1], &self.point[0]));
            }
            for (i, jet) in layer.iter_mut().enumerate() {
                ctx.check()?;
                if i < k {
                    *jet = ring.mul(jet, &self.point[1]);
                }
                let column = entries[forms::place([i, k - i])..].iter_mut().step_by(size);
                column.zip(jet.rows().flatten()).for_each(|(entry, &c)| *entry = c);
            }
        }
        self.table = Table { degree, order, entries };
        Ok(())
    }
}

type Value<'a> = dyn Fn(&BiPoly) -> crate::base::Result<Jet> + 'a;
