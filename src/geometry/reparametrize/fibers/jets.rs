//! Power series over the algebra of a fibre.

use crate::base::{Context, Result};
use crate::geometry::map::FiberAlgebra;
use crate::modular::{Attempt, BiPoly, Field, Matrix, UniPoly, kernels};

/// A series up to some order: a row for each coordinate in the algebra, a column for each power.
pub type Jet = Matrix;

/// The ring of the series in `e`, cut off at `e^order`. Operands may be longer, or shorter.
pub struct Jets<'a> {
    algebra: &'a FiberAlgebra,
    field: Field,
    order: usize,
    /// Row `j` has coordinate `j` of the powers `a^n, a^(n+1), ...` of the algebra's generator.
    overflow: Matrix,
}

impl<'a> Jets<'a> {
    pub fn new(algebra: &'a FiberAlgebra, order: usize, field: Field) -> Self {
        let (n, generator) = (algebra.dimension(), UniPoly::new(vec![0, 1]));
        let mut power = UniPoly::new([vec![0; n - 1], vec![1]].concat());
        let next = |_| {
            power = algebra.mul(&power, &generator);
            power.coefficients().to_vec()
        };
        Self {
            algebra,
            field,
            order,
            overflow: Matrix::from_rows(n, (1..n).map(next)).transposed(),
        }
    }

    fn with_rows<R: AsRef<[u64]>>(&self, rows: impl IntoIterator<Item = R>) -> Jet {
        let mut jet = Matrix::new(self.order);
        for row in rows {
            jet.push_row(&row.as_ref()[..row.as_ref().len().min(self.order)]);
        }
        (jet.height()..self.algebra.dimension()).for_each(|_| jet.push_row(&[]));
        jet
    }

    pub fn constant(&self, value: &UniPoly) -> Jet {
        self.with_rows(value.coefficients().chunks(1))
    }

    /// A series over the prime field.
    pub fn scalar(&self, series: &[u64]) -> Jet {
        self.with_rows([series])
    }

    /// The terms of a series from `e^from` on, over that power.
    pub fn tail(&self, a: &Jet, from: usize) -> Jet {
        self.with_rows(a.rows().map(|row| &row[from..]))
    }

    /// `a - e^shift b`.
    pub fn sub_shifted(&self, a: &Jet, shift: usize, b: &Jet) -> Jet {
        let (mut difference, minus) = (self.tail(a, 0), self.field.neg(1));
        for (j, row) in b.rows().enumerate() {
            kernels::add_multiple(self.field, &mut difference.row_mut(j)[shift..], minus, row);
        }
        difference
    }

    /// `a b + c`, by one product of polynomials into which the rows are packed.
    fn mul_add(&self, a: &Jet, b: &Jet, mut c: Jet) -> Jet {
        let (field, n, order) = (self.field, self.algebra.dimension(), self.order);
        let stride = 2 * order - 1;
        let packed = |jet: &Jet| {
            let (mut packed, used) = (vec![0; n * stride], order.min(jet.width()));
            let slots = packed.chunks_mut(stride).zip(jet.rows());
            slots.for_each(|(slot, row)| slot[..used].copy_from_slice(&row[..used]));
            UniPoly::new(packed)
        };
        let mut product = packed(a).mul(&packed(b), field).coefficients().to_vec();
        product.resize((2 * n - 1) * stride, 0);
        for (j, weights) in self.overflow.rows().enumerate() {
            kernels::add_multiple(field, c.row_mut(j), 1, &product[j * stride..]);
            kernels::combine(field, c.row_mut(j), weights, &product[n * stride..], stride);
        }
        c
    }

    pub fn mul(&self, a: &Jet, b: &Jet) -> Jet {
        self.mul_add(a, b, self.scalar(&[]))
    }

    /// The determinant of two rows.
    pub fn cross(&self, [a, b]: [&Jet; 2], [c, d]: [&Jet; 2]) -> Jet {
        self.sub_shifted(&self.mul(a, d), 0, &self.mul(b, c))
    }

    /// The same ring, cut off elsewhere.
    pub fn with_order(&self, order: usize) -> Self {
        Self { order, overflow: self.overflow.clone(), ..*self }
    }

    /// By Newton's iteration. It is unlucky if the constant term is a zero divisor.
    pub fn inverse(&self, a: &Jet, ctx: &Context) -> Attempt<Jet> {
        if self.order == 1 {
            let constant = UniPoly::new(a.rows().map(|row| row[0]).collect());
            return Ok(self.constant(&self.algebra.inverse(&constant, ctx)?));
        }
        let known = self.order.div_ceil(2);
        let (half, rest) =
            (self.with_order(known).inverse(a, ctx)?, self.with_order(self.order - known));
        let error = rest.tail(&self.mul(a, &half), known);
        Ok(self.sub_shifted(&half, known, &rest.mul(&half, &error)))
    }

    /// Prepares to evaluate polynomials at a point, up to a degree in its first coordinate.
    pub fn at<'b>(&self, point: &'b [Jet; 2], degree: usize, ctx: &Context) -> Result<Point<'b>> {
        let mut powers = vec![self.scalar(&[1])];
        for i in 0..degree {
            ctx.check()?;
            powers.push(self.mul(&powers[i], &point[0]));
        }
        let row = |j: usize| Matrix::from_rows(self.order, powers.iter().map(|jet| jet.row(j)));
        let powers = (0..self.algebra.dimension()).map(row).collect();
        Ok(Point { powers, second: &point[1] })
    }
}

/// A point of the plane whose coordinates are series.
pub struct Point<'a> {
    /// For each coordinate in the algebra, a row for each power of the first coordinate.
    powers: Vec<Matrix>,
    second: &'a Jet,
}

impl Point<'_> {
    /// The value in a ring of no higher order, for one product for each power of the second coordinate.
    pub fn value(&self, f: &BiPoly, ring: &Jets, ctx: &Context) -> Result<Jet> {
        let field = ring.field;
        f.rows().iter().rev().try_fold(ring.scalar(&[]), |value, row| {
            ctx.check()?;
            let own = self.powers.iter().map(|powers| powers.combine(row.coefficients(), field));
            Ok(ring.mul_add(&value, self.second, ring.with_rows(own)))
        })
    }
}
