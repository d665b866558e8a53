//! Quadratic forms over Z.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::base::{Context, Result, integer};
use crate::poly::lattice::{self, dot};

/// The bits of a Gram matrix that one round of a gradual reduction sees. It is an estimate.
const LEADING_BITS: u64 = 64;

pub type Vector = Vec<BigInt>;

/// A form `q(v) = v G v` in a few variables, by its symmetric matrix `G`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gram(Vec<Vector>);

impl Gram {
    pub fn from_fn(order: usize, mut entry: impl FnMut(usize, usize) -> BigInt) -> Self {
        Self((0..order).map(|i| (0..order).map(|j| entry(i, j)).collect()).collect())
    }

    pub fn order(&self) -> usize {
        self.0.len()
    }

    pub fn rows(&self) -> &[Vector] {
        &self.0
    }

    /// The linear form `G v`.
    pub fn polar(&self, v: &[BigInt]) -> Vector {
        self.0.iter().map(|row| dot(row, v)).collect()
    }

    pub fn product(&self, u: &[BigInt], v: &[BigInt]) -> BigInt {
        dot(u, &self.polar(v))
    }

    pub fn value(&self, v: &[BigInt]) -> BigInt {
        self.product(v, v)
    }

    /// The form in the coordinates of some vectors.
    pub fn on(&self, basis: &[Vector]) -> Self {
        let polars: Vec<Vector> = basis.iter().map(|v| self.polar(v)).collect();
        Self::from_fn(basis.len(), |i, j| dot(&basis[i], &polars[j]))
    }

    pub fn content(&self) -> BigInt {
        integer::gcd_all(self.0.iter().flatten())
    }

    pub fn divided(&self, divisor: &BigInt) -> Self {
        Self::from_fn(self.order(), |i, j| &self.0[i][j] / divisor)
    }

    pub fn primitive(&self) -> Self {
        self.divided(&self.content().max(BigInt::one()))
    }

    fn cofactor(&self, row: usize, column: usize) -> BigInt {
        let skip = |i: usize, gap: usize| i + usize::from(i >= gap);
        let entry = |i, j| self.0[skip(i, row)][skip(j, column)].clone();
        let minor = Self::from_fn(self.order() - 1, entry).determinant();
        if (row + column).is_multiple_of(2) { minor } else { -minor }
    }

    pub fn determinant(&self) -> BigInt {
        match self.0.first() {
            Some(row) => row.iter().enumerate().map(|(j, c)| c * self.cofactor(0, j)).sum(),
            None => BigInt::one(),
        }
    }

    /// The dual form. Its value at a primitive linear form is the determinant on that hyperplane.
    pub fn adjugate(&self) -> Self {
        Self::from_fn(self.order(), |i, j| self.cofactor(i, j))
    }

    /// An orthogonal basis over Q of a non-degenerate form. Each pivot is as large as any entry that
    /// is left, so the directions are far from dependent, however skew the form is.
    pub fn orthogonal_basis(&self) -> Vec<Vector> {
        let (mut rest, mut basis) = (units(self.order()), Vec::new());
        while !rest.is_empty() {
            let Self(entries) = self.on(&rest);
            let places = (0..rest.len()).flat_map(|i| (i..rest.len()).map(move |j| [i, j]));
            let [i, j] =
                places.max_by_key(|&[i, j]| (entries[i][j].abs(), i == j)).unwrap_or_default();
            let mut pivot = rest[i].clone();
            if i != j {
                let agree =
                    (&entries[i][i] + &entries[j][j]).is_negative() == entries[i][j].is_negative();
                let weights = [1, if agree { 1 } else { -1 }].map(BigInt::from);
                pivot = combination(&weights, [&rest[i], &rest[j]]);
            }
            rest.remove(i);
            let value = self.value(&pivot);
            for v in &mut rest {
                *v = combination(&[value.clone(), -self.product(v, &pivot)], [&*v, &pivot]);
            }
            let common = integer::gcd_all(rest.iter().flatten());
            rest.iter_mut().flatten().for_each(|c| *c /= &common);
            basis.push(primitive(pivot));
        }
        basis
    }

    /// The coefficients of a diagonal form that is equivalent over Q.
    pub fn diagonal(&self) -> Vec<BigInt> {
        self.orthogonal_basis().iter().map(|v| self.value(v)).collect()
    }

    pub fn is_definite(&self) -> bool {
        self.diagonal().windows(2).all(|pair| pair[0].sign() == pair[1].sign())
    }

    /// A multiple of Hermite's majorant, which has the absolute values of the diagonal form. That
    /// bounds the form and has the same determinant, so the form is small on a basis reduced for it.
    pub fn majorant(&self) -> Self {
        let basis = self.orthogonal_basis();
        let values: Vec<BigInt> = basis.iter().map(|v| self.value(v).abs()).collect();
        let common = values.iter().fold(BigInt::one(), |common, n| integer::lcm(&common, n));
        let polars: Vec<Vector> = basis.iter().map(|v| self.polar(v)).collect();
        let entry = |i: usize, j: usize| {
            polars.iter().zip(&values).map(|(l, value)| &common / value * &l[i] * &l[j]).sum()
        };
        Self::from_fn(self.order(), entry).primitive()
    }

    /// Makes a basis LLL-reduced for a positive definite form.
    pub fn reduce(&self, basis: &mut [Vector], ctx: &Context) -> Result<()> {
        lattice::reduce_by(basis, |u, v| self.product(u, v), ctx).map(drop)
    }

    /// Nearly the same for many long vectors, by their leading bits, as in Lehmer's gcd. The numbers in
    /// each reduction stay short, and it is repeated while the vectors shrink.
    pub fn reduce_gradually(&self, basis: &mut Vec<Vector>, ctx: &Context) -> Result<()> {
        let (order, mut before) = (basis.len(), u64::MAX);
        loop {
            let Self(gram) = self.on(basis);
            let lengths = || (0..order).map(|i| gram[i][i].bits());
            if std::mem::replace(&mut before, lengths().sum()) <= before {
                return Ok(());
            }
            let dropped = lengths().max().unwrap_or(0).saturating_sub(LEADING_BITS);
            // The diagonal makes up for the rounding, so that the form stays definite.
            let leading =
                |i: usize, j: usize| (&gram[i][j] >> dropped) + order * usize::from(i == j);
            let mut change = units(order);
            Self::from_fn(order, leading).reduce(&mut change, ctx)?;
            *basis = change.iter().map(|row| combination(row, &*basis)).collect();
        }
    }
}

pub fn units(order: usize) -> Vec<Vector> {
    Gram::from_fn(order, |i, j| u32::from(i == j).into()).0
}

pub fn combination<'a>(
    weights: &[BigInt],
    vectors: impl IntoIterator<Item = &'a Vector>,
) -> Vector {
    let mut sum = Vector::new();
    for (weight, vector) in weights.iter().zip(vectors) {
        sum.resize(vector.len(), BigInt::zero());
        sum.iter_mut().zip(vector).for_each(|(own, c)| *own += weight * c);
    }
    sum
}

/// The multiple with coprime entries, of which the last that is not zero is positive.
pub fn primitive(v: Vector) -> Vector {
    let Some(last) = v.iter().rfind(|c| !c.is_zero()) else { return v };
    let common = integer::gcd_all(&v) * last.signum();
    v.iter().map(|c| c / &common).collect()
}

/// A basis of the integer vectors on which a linear form vanishes.
pub fn hyperplane(linear: &[BigInt], ctx: &Context) -> Result<Vec<Vector>> {
    let (linear, units) = (primitive(linear.to_vec()), units(linear.len()));
    let pairs = (0..linear.len()).flat_map(|i| (0..i).map(move |j| [i, j]));
    let generators: Vec<Vector> = pairs
        .map(|[i, j]| combination(&[linear[j].clone(), -&linear[i]], [&units[i], &units[j]]))
        .collect();
    let mut rows = lattice::hermite_form(&Vec::from_iter(generators.iter().map(|v| &v[..])), ctx)?;
    rows.retain(|row| !row.iter().all(Zero::is_zero));
    Ok(rows)
}
