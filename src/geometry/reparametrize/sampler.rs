//! Random fibres modulo primes, as linear conditions on plane curves.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::forms;
use crate::base::{Context, Result, Rng};
use crate::geometry::Parametrization;
use crate::geometry::reduction::{FiberAlgebra, ModularMap};
use crate::modular::{Field, Matrix, UniPoly, kernels};
use crate::poly::{Poly, Var};

/// After so many unlucky points in a row, the prime is blamed.
const ATTEMPTS: usize = 20;

/// The fibres of one surface modulo each prime that was asked for. They are the dearest part of
/// the work, and serve every linear system.
pub struct Samplers<'a> {
    p: &'a Parametrization,
    map_degree: usize,
    by_prime: Mutex<FxHashMap<u64, Arc<Mutex<Option<Sampler>>>>>,
}

impl<'a> Samplers<'a> {
    /// `p` must have no generic parameters.
    pub fn new(p: &'a Parametrization, map_degree: u64) -> Self {
        Self { p, map_degree: map_degree as usize, by_prime: Mutex::default() }
    }

    /// Calls `work` with the fibres modulo one prime; `None` if that prime is unlucky.
    pub fn with<T>(
        &self,
        field: Field,
        ctx: &Context,
        work: impl FnOnce(&mut Sampler) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let slot = self
            .by_prime
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(field.prime())
            .or_default()
            .clone();
        let mut sampler = slot.lock().unwrap_or_else(PoisonError::into_inner);
        if sampler.is_none() {
            *sampler = Sampler::new(self.p, self.map_degree, field, ctx)?;
        }
        sampler.as_mut().map_or(Ok(None), work)
    }
}

/// A supply of random fibres modulo one prime.
pub struct Sampler {
    vars: Vec<Var>,
    map_degree: usize,
    /// The places of two independent components.
    independent: [usize; 2],
    shear: u64,
    sheared: ModularMap,
    fixed: UniPoly,
    rng: Rng,
    fibers: Vec<Fiber>,
}

/// A fibre, with the monomials as functions on it.
pub struct Fiber {
    algebra: FiberAlgebra,
    /// The point through which it passes, after the shear.
    through: [u64; 2],
    degree: usize,
    /// A column for each monomial up to `degree`: its coordinates in the algebra.
    table: Matrix,
}

impl Fiber {
    pub fn table(&self) -> &Matrix {
        &self.table
    }

    fn evaluate(&self, form: &[u64], field: Field) -> UniPoly {
        UniPoly::new(self.table.rows().map(|row| kernels::dot(field, row, form)).collect())
    }

    fn tabulate(&mut self, degree: usize, shear: u64, field: Field, ctx: &Context) -> Result<()> {
        let second = self.algebra.second();
        let first = UniPoly::new(vec![0, 1]).add_multiple(shear, second, field);
        let mut values = vec![UniPoly::constant(1)];
        for [i, j] in forms::monomials().take(forms::count(degree)).skip(1) {
            ctx.check()?;
            let (lower, factor) = if j > 0 { ([i, j - 1], second) } else { ([i - 1, 0], &first) };
            values.push(self.algebra.mul(&values[forms::place(lower)], factor));
        }
        self.table =
            Matrix::from_rows(self.algebra.dimension(), values.iter().map(UniPoly::coefficients))
                .transposed();
        self.degree = degree;
        Ok(())
    }
}

impl Sampler {
    fn new(
        p: &Parametrization,
        map_degree: usize,
        field: Field,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let mut rng = ctx.rng(&field.prime());
        let shear = field.random(&mut rng);
        let independent = p.moving_part().independent_pair(ctx)?.unwrap_or([0, 1]);
        let sheared = ModularMap::new(p, field, &mut rng)?.sheared(shear, ctx)?;
        let fixed = FiberAlgebra::fixed_part(&sheared, &mut rng, ctx)?;
        Ok(fixed.map(|fixed| Self {
            vars: p.vars().to_vec(),
            map_degree,
            independent,
            shear,
            sheared,
            fixed,
            rng,
            fibers: Vec::new(),
        }))
    }

    /// Fibre number `k`, tabulated at least up to `degree`.
    pub fn fiber(&mut self, k: usize, degree: usize, ctx: &Context) -> Result<Option<&Fiber>> {
        let mut failures = 0;
        while self.fibers.len() <= k {
            let h = self.sheared.random_point(&mut self.rng);
            match FiberAlgebra::new(&self.sheared, h, &self.fixed, &mut self.rng, ctx)? {
                Some(algebra) if algebra.dimension() == self.map_degree => self
                    .fibers
                    .push(Fiber { algebra, through: h, degree: 0, table: Matrix::new(0) }),
                _ if failures == ATTEMPTS => return Ok(None),
                _ => failures += 1,
            }
        }
        let fiber = &mut self.fibers[k];
        if fiber.degree < degree {
            fiber.tabulate(degree, self.shear, self.sheared.field, ctx)?;
        }
        Ok(Some(fiber))
    }

    /// The *completion* of `b = numerator / denominator`: all `a` up to `degree` for which `a / b`
    /// is a function of `P`. The rows are in the canonical form of [`Matrix::kernel`].
    pub fn complete(
        &mut self,
        numerator: &Poly,
        denominator: &Poly,
        degree: usize,
        ctx: &Context,
    ) -> Result<Option<Matrix>> {
        let field = self.sheared.field;
        let needed = numerator.total_degree().max(denominator.total_degree()) as usize;
        let [top, bottom] =
            [numerator, denominator].map(|part| forms::residues(part, &self.vars, field));
        self.multiples(degree, needed, ctx, |_, fiber| {
            let inverse = fiber.algebra.inverse(&fiber.evaluate(&bottom, field), ctx)?;
            Ok(inverse.map(|inverse| fiber.algebra.mul(&fiber.evaluate(&top, field), &inverse)))
        })
    }

    /// All `g` up to `degree` for which `g dt1 dt2 / b` is a 2-form on the surface.
    ///
    /// Every such form is a function of `P` times `df dg`, for two independent functions of `P`.
    /// So this is the completion of `b` times their Jacobian.
    pub fn adjoints(&mut self, b: &Poly, degree: usize, ctx: &Context) -> Result<Option<Matrix>> {
        let field = self.sheared.field;
        let form = forms::residues(b, &self.vars, field);
        let pair = self.independent;
        self.multiples(degree, b.total_degree() as usize, ctx, |map, fiber| {
            let (algebra, equations) = (&fiber.algebra, map.fiber_equations(fiber.through));
            let Some(equations) = equations else { return Ok(None) };
            // On the fibre, the gradient of p/q is that of its equation, over q.
            let poles = pair.map(|i| algebra.evaluate(&map.fractions[i].denominator, ctx));
            let [first, second] = poles;
            let Some(inverse) = algebra.inverse(&algebra.mul(&first?, &second?), ctx)? else {
                return Ok(None);
            };
            let jacobian = algebra.jacobian(&equations[pair[0]], &equations[pair[1]], ctx)?;
            Ok(Some(algebra.mul(&algebra.mul(&jacobian, &inverse), &fiber.evaluate(&form, field))))
        })
    }

    /// The forms up to `degree` that are a constant times `b` on every fibre. `b` may use the
    /// monomials up to degree `needed`.
    ///
    /// On each random fibre of `n` points this says that two vectors of the algebra are parallel:
    /// `n - 1` linear conditions.
    fn multiples(
        &mut self,
        degree: usize,
        needed: usize,
        ctx: &Context,
        b: impl Fn(&ModularMap, &Fiber) -> Result<Option<UniPoly>>,
    ) -> Result<Option<Matrix>> {
        let (field, size, n) = (self.sheared.field, forms::count(degree), self.map_degree);
        solve(size, n - 1, field, ctx, |k| {
            if self.fiber(k, degree.max(needed), ctx)?.is_none() {
                return Ok(None);
            }
            let fiber = &self.fibers[k];
            let Some(b) = b(&self.sheared, fiber)?.filter(|b| !b.is_zero()) else {
                return Ok(None);
            };
            let b = b.monic(field);
            let condition = |j: usize| {
                let mut row = fiber.table.row(j)[..size].to_vec();
                let weight = field.neg(b.coefficient(j));
                kernels::add_multiple(
                    field,
                    &mut row,
                    weight,
                    &fiber.table.row(b.degree())[..size],
                );
                row
            };
            Ok(Some((0..n).filter(|&j| j != b.degree()).map(condition).collect()))
        })
    }
}

/// The vectors that meet the conditions from every fibre, in the canonical form of
/// [`Matrix::kernel`]. A random fibre that adds no condition shows that there are no more.
pub fn solve(
    unknowns: usize,
    per_fiber: usize,
    field: Field,
    ctx: &Context,
    mut conditions: impl FnMut(usize) -> Result<Option<Vec<Vec<u64>>>>,
) -> Result<Option<Matrix>> {
    let mut matrix = Matrix::new(unknowns);
    let mut fibers = 0..;
    // Solutions are expected, so start with somewhat fewer conditions than unknowns.
    for k in fibers.by_ref().take(unknowns * 3 / 4 / per_fiber) {
        let Some(rows) = conditions(k)? else { return Ok(None) };
        rows.iter().for_each(|row| matrix.push_row(row));
    }
    let mut basis = matrix.kernel(field, ctx)?;
    for k in fibers {
        let Some(rows) = conditions(k)? else { return Ok(None) };
        let on_basis = |row: &Vec<u64>| {
            basis.rows().map(|vector| kernels::dot(field, row, vector)).collect::<Vec<_>>()
        };
        let weights =
            Matrix::from_rows(basis.height(), rows.iter().map(on_basis)).kernel(field, ctx)?;
        if weights.height() == basis.height() {
            break;
        }
        basis = Matrix::from_rows(unknowns, weights.rows().map(|row| basis.combine(row, field)));
    }
    Ok(Some(basis))
}
