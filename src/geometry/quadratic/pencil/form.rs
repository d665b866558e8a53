//! A ternary quadratic form over `K[u]`, and the changes of basis that remove singular fibres.

use std::array;
use std::slice;

use super::residues::Residues;
use crate::base::{Context, Result};
use crate::poly::{Poly, RatFun, Tower, Var, determinant_by_minors};

/// A point of the line of `u`, with its conjugates.
#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    /// The roots of an irreducible polynomial.
    Finite(Poly),
    Infinity,
}

/// A member of the pencil that is two lines.
#[derive(Clone, Debug)]
pub struct SingularFiber {
    pub place: Place,
    /// The number of its conjugates.
    pub count: u32,
    /// The lines are defined over the square root of this residue.
    pub discriminant: RatFun,
    /// Whether that root is in the residue field, so that one line can be contracted.
    pub is_split: bool,
}

/// What one look at a fibre gave.
enum Outcome {
    /// The discriminant lost a root.
    Improved(Box<WeightedForm>),
    Smooth,
    Singular(Box<SingularFiber>),
}

/// A symmetric matrix of polynomials in `u`, which is a model of a conic over `K(u)`.
#[derive(Clone, Debug)]
pub struct WeightedForm {
    pub u: Var,
    pub field: Tower,
    pub entries: [[RatFun; 3]; 3],
    /// They have one parity, and the degree of an entry is at most the mean of two. The terms of
    /// that degree are the fibre at infinity, and the sum counts the singular fibres.
    pub weights: [i64; 3],
    /// The present coordinates, as linear forms in the given ones.
    pub coordinates: [RatFun; 3],
}

impl WeightedForm {
    pub fn new(form: &Poly, vars: &[Var], u: &Var, field: &Tower) -> Self {
        let entry = |i: usize, j: usize| form.derivative(&vars[i]).derivative(&vars[j]).into();
        Self {
            u: u.clone(),
            field: field.clone(),
            entries: array::from_fn(|i| array::from_fn(|j| entry(i, j))),
            weights: [form.degree(u).into(); 3],
            coordinates: array::from_fn(|i| (&vars[i]).into()),
        }
    }

    /// The determinant, up to a factor that is free of `u`.
    pub fn discriminant(&self, ctx: &Context) -> Result<Poly> {
        let row = |row: &[RatFun; 3]| Ok(RatFun::common_form(row, ctx)?[..3].to_vec());
        determinant_by_minors(&self.entries.iter().map(row).collect::<Result<Vec<_>>>()?, ctx)
    }

    /// The value at a vector of polynomials, up to a factor that is free of `u`.
    pub fn value(&self, vector: &[Poly], ctx: &Context) -> Result<Poly> {
        let entries = RatFun::common_form(self.entries.as_flattened(), ctx)?;
        let row = |row: &[Poly]| Poly::dot(row.iter().zip(vector), ctx);
        let image = entries.chunks_exact(3).map(row).collect::<Result<Vec<_>>>()?;
        Ok(Poly::dot(image.iter().zip(vector), ctx)?.primitive())
    }

    /// Changes the basis until the fibre at `place` is smooth, or is two lines on a smooth surface.
    /// With `contract`, they are left only if they are conjugate.
    ///
    /// Each change takes a root from the discriminant, so they are at most its multiplicity. A
    /// change at a finite place spoils the weights, so infinity starts from its own, and comes last.
    pub fn minimize(
        &mut self,
        place: &Place,
        contract: bool,
        ctx: &Context,
    ) -> Result<Option<SingularFiber>> {
        let degrees = self.entries.as_flattened().iter().map(|f| f.numerator().degree(&self.u));
        self.weights = [degrees.max().unwrap_or(0).into(); 3];
        loop {
            ctx.check()?;
            self.sort();
            match self.clone().improved(place, contract, ctx)? {
                Outcome::Improved(next) => *self = *next,
                Outcome::Smooth => return Ok(None),
                Outcome::Singular(fiber) => return Ok(Some(*fiber)),
            }
        }
    }

    fn sort(&mut self) {
        let mut order = [0, 1, 2];
        order.sort_by_key(|&i| self.weights[i]);
        self.entries = order.map(|i| order.map(|j| self.entries[i][j].clone()));
        self.weights = order.map(|i| self.weights[i]);
        self.coordinates = order.map(|i| self.coordinates[i].clone());
    }

    /// Brings the fibre's kernel into the basis, adding only earlier vectors to later ones, which
    /// keeps the bounds on the degrees. A singular point of the surface is then divided out, or
    /// else a line of the fibre is.
    fn improved(mut self, place: &Place, contract: bool, ctx: &Context) -> Result<Outcome> {
        let (u, field) = (self.u.clone(), self.field.clone());
        let origin = Poly::from(&u);
        let modulus = if let Place::Finite(p) = place { p } else { &origin };
        let residues = &Residues { modulus, u: &u, field: &field, ctx };
        let mut kernel = Vec::new();
        for i in 0..3 {
            let earlier: Vec<usize> = (0..i).filter(|j| !kernel.contains(j)).collect();
            let fiber = self.fiber(place, residues)?;
            if let Some(factors) = dependence(&fiber, i, &earlier, residues)? {
                for (&j, factor) in earlier.iter().zip(factors) {
                    self.shear([i, j], &-&factor, place, ctx)?;
                }
                kernel.push(i);
            }
        }
        match kernel[..] {
            [] => return Ok(Outcome::Smooth),
            [i] if self.vanishes_twice(i, place, ctx)? => {
                self.rescale(array::from_fn(|k| if k == i { -2 } else { 0 }), place, ctx)?;
            }
            [i] => {
                let [j, k] = [[1, 2], [0, 2], [0, 1]][i];
                let fiber = self.fiber(place, residues)?;
                let [a, b, c] = [&fiber[j][j], &fiber[j][k], &fiber[k][k]];
                let discriminant = residues.mul(b, b)?.sub(&residues.mul(a, c)?, ctx)?;
                let root = residues.square_root(&discriminant)?;
                let is_split = root.is_some();
                let Some(root) = root.filter(|_| contract) else {
                    let (place, count) = (place.clone(), modulus.degree(&u));
                    let fiber = SingularFiber { place, count, discriminant, is_split };
                    return Ok(Outcome::Singular(Box::new(fiber)));
                };
                let off_line = if a.is_zero() { k } else { j };
                if !a.is_zero() && !c.is_zero() {
                    self.shear([k, j], &residues.div(&root.sub(b, ctx)?, a)?, place, ctx)?;
                }
                self.rescale(array::from_fn(|k| if k == off_line { 1 } else { -1 }), place, ctx)?;
            }
            _ => {
                let steps = array::from_fn(|k| if kernel.contains(&k) { -1 } else { 1 });
                self.rescale(steps, place, ctx)?;
            }
        }
        Ok(Outcome::Improved(Box::new(self)))
    }

    fn fiber(&self, place: &Place, residues: &Residues) -> Result<[[RatFun; 3]; 3]> {
        let mut fiber = self.entries.clone();
        for (k, f) in fiber.as_flattened_mut().iter_mut().enumerate() {
            *f = match place {
                Place::Finite(_) => residues.reduce(f)?,
                Place::Infinity => {
                    let top = (self.weights[k / 3] + self.weights[k % 3]) / 2;
                    coefficient(f, &self.u, top, residues.ctx)?
                }
            };
        }
        Ok(fiber)
    }

    /// Whether a diagonal entry that vanishes at the place does so twice.
    fn vanishes_twice(&self, i: usize, place: &Place, ctx: &Context) -> Result<bool> {
        let entry = &self.entries[i][i];
        Ok(match place {
            Place::Finite(p) => entry.numerator().checked_div(&p.pow(2, ctx)?, ctx)?.is_some(),
            Place::Infinity => coefficient(entry, &self.u, self.weights[i] - 1, ctx)?.is_zero(),
        })
    }

    /// Adds a lift of a residue times basis vector `j` to vector `i`.
    fn shear(
        &mut self,
        [i, j]: [usize; 2],
        residue: &RatFun,
        place: &Place,
        ctx: &Context,
    ) -> Result<()> {
        let gap = if *place == Place::Infinity { self.weights[i] - self.weights[j] } else { 0 };
        let power = Poly::monomial(slice::from_ref(&self.u), &[gap as u32 / 2]);
        let factor = residue.mul(&power.into(), ctx)?;
        let sum = |a: &RatFun, b: &RatFun| a.add(&factor.mul(b, ctx)?, ctx);
        for k in 0..3 {
            self.entries[i][k] = sum(&self.entries[i][k], &self.entries[j][k])?;
        }
        for row in &mut self.entries {
            row[i] = sum(&row[i], &row[j])?;
        }
        self.coordinates[j] = sum(&self.coordinates[j], &-&self.coordinates[i])?;
        Ok(())
    }

    /// Multiplies each entry by a local parameter, to the mean of two `steps` of one parity.
    fn rescale(&mut self, steps: [i64; 3], place: &Place, ctx: &Context) -> Result<()> {
        let Place::Finite(p) = place else {
            self.weights = array::from_fn(|k| self.weights[k] + steps[k]);
            return Ok(());
        };
        let times = |f: &mut RatFun, exponent: i64| {
            let power = p.pow(exponent.unsigned_abs() as u32, ctx)?;
            let change = if exponent < 0 { Poly::exact_div } else { Poly::mul };
            *f = RatFun::from_coprime(change(f.numerator(), &power, ctx)?, f.denominator().clone());
            Result::Ok(())
        };
        for (k, f) in self.entries.as_flattened_mut().iter_mut().enumerate() {
            times(f, (steps[k / 3] + steps[k % 3]) / 2)?;
        }
        let most = steps.into_iter().max().unwrap_or(0);
        self.coordinates.iter_mut().zip(steps).try_for_each(|(x, step)| times(x, (most - step) / 2))
    }
}

/// The coefficient of a power of `u`, in a function whose denominator is free of it.
pub fn coefficient(f: &RatFun, u: &Var, power: i64, ctx: &Context) -> Result<RatFun> {
    let Ok(power) = u32::try_from(power) else { return Ok(0.into()) };
    RatFun::new(f.numerator().coefficient(u, power), f.denominator().clone(), ctx)
}

/// Row `i` as a combination of up to two independent `earlier` rows, if it is one.
fn dependence(
    rows: &[[RatFun; 3]; 3],
    i: usize,
    earlier: &[usize],
    residues: &Residues,
) -> Result<Option<Vec<RatFun>>> {
    let ctx = residues.ctx;
    let minor = |[a, b]: [usize; 2], [k, l]: [usize; 2]| {
        residues.mul(&rows[a][k], &rows[b][l])?.sub(&residues.mul(&rows[a][l], &rows[b][k])?, ctx)
    };
    let mut factors = Vec::new();
    if let [j] = *earlier {
        let k = rows[j].iter().position(|c| !c.is_zero()).unwrap_or(0);
        factors.push(residues.div(&rows[i][k], &rows[j][k])?);
    } else if let [a, b] = *earlier {
        for columns in [[0, 1], [0, 2], [1, 2]] {
            let pivot = minor([a, b], columns)?;
            if !pivot.is_zero() {
                factors.push(residues.div(&minor([i, b], columns)?, &pivot)?);
                factors.push(residues.div(&minor([a, i], columns)?, &pivot)?);
                break;
            }
        }
    }
    for (k, entry) in rows[i].iter().enumerate() {
        let mut rest = entry.clone();
        for (&j, factor) in earlier.iter().zip(&factors) {
            rest = rest.sub(&residues.mul(factor, &rows[j][k])?, ctx)?;
        }
        if !rest.is_zero() {
            return Ok(None);
        }
    }
    Ok(Some(factors))
}
