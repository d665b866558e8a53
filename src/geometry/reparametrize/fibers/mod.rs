//! Random fibres modulo primes, as linear conditions on plane curves.

mod germ;
mod jets;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::flag::Ordered;
use super::forms;
use super::function_field::FunctionField;
use crate::base::{Context, Result, Rng};
use crate::geometry::Parametrization;
use crate::geometry::map::{FiberAlgebra, ModularMap};
use crate::modular::{Attempt, Failure, Field, Luck, Matrix, Primes, UniPoly, generically};
use crate::poly::{Poly, Specialization, Tower, Var};
use germ::{Germ, Model};

/// After so many unlucky points in a row, the prime is blamed.
const MAX_UNLUCKY_POINTS: usize = 20;

/// The fibres of one surface modulo each prime that was asked for. They are the dearest part of
/// the work, and serve every linear system.
pub struct FiberCache {
    /// The first two components are independent.
    p: Parametrization,
    tower: Tower,
    map_degree: usize,
    /// Every lift starts from this state, so that all draw the same primes and share their fibres.
    rng: Rng,
    /// Modulo the first of those primes, where the searches run.
    pub(super) functions: FunctionField,
    by_prime: Mutex<FxHashMap<Vec<u64>, SharedFibers>>,
}

/// Computed by the first thread that needs them.
type SharedFibers = Arc<Mutex<Option<RandomFibers>>>;

impl FiberCache {
    pub fn new(p: &Parametrization, map_degree: u64, ctx: &Context) -> Result<Self> {
        let tower = p.tower();
        let (rng, functions) = p.trials(ctx).until_lucky("reparametrizing", |_, rng| {
            let at = tower.draw(&mut Primes::new(&mut rng.clone(), ctx), ctx)?;
            let at = at.and_random(&p.parameters(), &mut rng.clone().fork().fork());
            Ok((rng.clone(), FunctionField::new(p, map_degree, at, ctx)?))
        })?;
        let (p, map_degree) = (p.with_independent_first(ctx)?, map_degree as usize);
        Ok(Self { p, tower, map_degree, rng, functions, by_prime: Mutex::default() })
    }

    /// The first prime, with its roots and the values of the parameters.
    pub fn first(&self) -> &Specialization {
        self.functions.at()
    }

    /// Lifts the members at `places` of the basis that `ordered` computes modulo each prime. The
    /// special ones tend to be products of curves with small coefficients, and take far fewer
    /// primes than the whole basis.
    pub fn lift_members(
        &self,
        places: &[usize],
        ctx: &Context,
        ordered: &(dyn Fn(&Specialization) -> Attempt<Ordered> + Sync),
    ) -> Result<Vec<Poly>> {
        let (task, vars) = ("lifting a linear system", self.p.vars());
        if !self.p.parameters().is_empty() {
            let members =
                self.p.trials(ctx).lift(task, vars, &|at, _| ordered(at)?.sparse(places))?;
            return members.iter().map(|member| member.normalized(ctx)).collect();
        }
        let image = |at: &Specialization, _: &mut Rng| ordered(at)?.image(places, at.field);
        let found = self.tower.lift(task, None, &mut self.rng.clone(), ctx, &image, &mut |all| {
            let members = all.numerators.chunks(all.numerators.len() / places.len());
            let member = |row| forms::to_poly(row, vars, &self.tower).normalized(ctx);
            Ok(members.map(member).collect::<Result<_>>()?)
        });
        found.or_bug(task)
    }

    /// Calls `work` with the fibres modulo one prime.
    pub fn with<T>(
        &self,
        at: &Specialization,
        ctx: &Context,
        work: impl FnOnce(&mut RandomFibers) -> Attempt<T>,
    ) -> Attempt<T> {
        // Interpolation takes too many values of the parameters to keep.
        if at.values().len() > self.tower.generators().len() && at != self.first() {
            return work(&mut RandomFibers::new(&self.p, self.map_degree, at, ctx)?);
        }
        let all = || self.by_prime.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = all().entry([at.values(), &[at.field.prime()]].concat()).or_default().clone();
        match &mut *slot.lock().unwrap_or_else(PoisonError::into_inner) {
            Some(fibers) => work(fibers),
            empty => work(empty.insert(RandomFibers::new(&self.p, self.map_degree, at, ctx)?)),
        }
    }
}

/// A supply of random fibres modulo one prime.
pub struct RandomFibers {
    at: Specialization,
    vars: Vec<Var>,
    map_degree: usize,
    map: ModularMap,
    shear: u64,
    sheared: ModularMap,
    fixed: UniPoly,
    rng: Rng,
    fibers: Vec<TabulatedFiber>,
    /// Through the first of them.
    germ: Option<Germ>,
}

/// A fibre, with the monomials as functions on it.
pub struct TabulatedFiber {
    algebra: FiberAlgebra,
    /// The point through which it passes, after the shear.
    through: [u64; 2],
    degree: usize,
    /// A column for each monomial up to `degree`: its coordinates in the algebra.
    table: Matrix,
}

impl TabulatedFiber {
    pub fn table(&self) -> &Matrix {
        &self.table
    }

    /// The two variables, as functions on it.
    fn point(&self, shear: u64, field: Field) -> [UniPoly; 2] {
        let second = self.algebra.second();
        [UniPoly::new(vec![0, 1]).add_multiple(shear, second, field), second.clone()]
    }

    fn tabulate(&mut self, degree: usize, shear: u64, field: Field, ctx: &Context) -> Result<()> {
        let [first, second] = &self.point(shear, field);
        let mut values = vec![UniPoly::constant(1)];
        for [i, j] in forms::monomials().take(forms::count(degree)).skip(1) {
            ctx.check()?;
            let (lower, factor) = if j > 0 { ([i, j - 1], second) } else { ([i - 1, 0], first) };
            values.push(self.algebra.mul(&values[forms::place(lower)], factor));
        }
        self.table =
            Matrix::from_rows(self.algebra.dimension(), values.iter().map(UniPoly::coefficients))
                .transposed();
        self.degree = degree;
        Ok(())
    }
}

impl RandomFibers {
    fn new(
        p: &Parametrization,
        map_degree: usize,
        at: &Specialization,
        ctx: &Context,
    ) -> Attempt<Self> {
        let field = at.field;
        let mut rng = ctx.rng(&(p, field.prime()));
        let shear = field.random(&mut rng);
        let map = ModularMap::new(p, at)?;
        let sheared = map.clone().sheared(shear, ctx)?;
        let fixed = FiberAlgebra::fixed_part(&sheared, &mut rng, ctx)?;
        let (vars, fibers) = (p.vars().to_vec(), Vec::new());
        Ok(Self {
            at: at.clone(),
            vars,
            map_degree,
            map,
            shear,
            sheared,
            fixed,
            rng,
            fibers,
            germ: None,
        })
    }

    /// The fibre through a point, after the shear. It is unlucky if that is special.
    fn through(&mut self, h: [u64; 2], ctx: &Context) -> Attempt<TabulatedFiber> {
        let algebra = FiberAlgebra::new(&self.sheared, h, &self.fixed, &mut self.rng, ctx)?;
        generically(algebra.dimension() == self.map_degree)?;
        Ok(TabulatedFiber { algebra, through: h, degree: 0, table: Matrix::new(0) })
    }

    /// Fibre number `k`, tabulated at least up to `degree`.
    pub fn fiber(&mut self, k: usize, degree: usize, ctx: &Context) -> Attempt<&TabulatedFiber> {
        let mut failures = 0;
        while self.fibers.len() <= k {
            generically(failures <= MAX_UNLUCKY_POINTS)?;
            let h = self.sheared.random_point(&mut self.rng);
            match self.through(h, ctx).if_lucky()? {
                Some(fiber) => self.fibers.push(fiber),
                None => failures += 1,
            }
        }
        let fiber = &mut self.fibers[k];
        if fiber.degree < degree {
            fiber.tabulate(degree, self.shear, self.sheared.field, ctx)?;
        }
        Ok(fiber)
    }

    /// The *completion* of `b = numerator / denominator`: all `a` up to `degree` for which `a / b`
    /// is a function of `P`. The rows are in the canonical form of [`Matrix::kernel`].
    pub fn complete(
        &mut self,
        numerator: &Poly,
        denominator: &Poly,
        degree: usize,
        ctx: &Context,
    ) -> Attempt<Matrix> {
        let [top, bottom] =
            [numerator, denominator].map(|f| self.at.bivariate(&f.primitive(), &self.vars));
        self.germ(ctx)?.multiples(
            &Model::Quotient { numerator: &top?, denominator: &bottom? },
            degree,
            ctx,
        )
    }

    /// All `g` up to `degree` for which `g dt1 dt2 / b` is a 2-form on the surface.
    ///
    /// Every such form is a function of `P` times `df dg`, for two independent functions of `P`.
    /// So this is the completion of `b` times their Jacobian.
    pub fn adjoints(&mut self, b: &Poly, degree: usize, ctx: &Context) -> Attempt<Matrix> {
        let curve = self.at.bivariate(&b.primitive(), &self.vars)?;
        self.germ(ctx)?.multiples(&Model::TimesJacobian(&curve), degree, ctx)
    }

    fn germ(&mut self, ctx: &Context) -> Attempt<&mut Germ> {
        if self.germ.is_none() {
            self.fiber(0, 0, ctx)?;
            let (field, fiber) = (self.at.field, &self.fibers[0]);
            let value = |k: usize| {
                let (f, h) = (&self.sheared.fractions[k], fiber.through);
                let value =
                    field.div(f.numerator.evaluate(h, field), f.denominator.evaluate(h, field));
                value.ok_or(Failure::Unlucky)
            };
            self.germ = Some(Germ::new(
                fiber.algebra.clone(),
                fiber.point(self.shear, field),
                [0, 1].map(|k| self.map.fractions[k].clone()),
                [value(0)?, value(1)?],
                field,
                self.rng.fork(),
            ));
        }
        self.germ.as_mut().ok_or(Failure::Unlucky)
    }

    /// The curves through the whole fibre of a point that have only some `monomials`, up to `degree`.
    /// They are in the canonical form of [`Matrix::kernel`] for the order of those.
    pub fn curves_through(
        &mut self,
        [t1, t2]: [i64; 2],
        monomials: &[[usize; 2]],
        degree: usize,
        ctx: &Context,
    ) -> Attempt<Matrix> {
        let field = self.at.field;
        let [t1, t2] = [t1, t2].map(|t| field.reduce_signed(t));
        let mut fiber = self.through([field.sub(t1, field.mul(self.shear, t2)), t2], ctx)?;
        fiber.tabulate(degree, self.shear, field, ctx)?;
        let places: Vec<usize> = monomials.iter().map(|&monomial| forms::place(monomial)).collect();
        let chosen = |row: &[u64]| Vec::from_iter(places.iter().map(|&place| row[place]));
        let kernel =
            Matrix::from_rows(places.len(), fiber.table.rows().map(chosen)).kernel(field, ctx)?;
        let mut curves = Matrix::zero(kernel.height(), forms::count(degree))?;
        for (k, row) in kernel.rows().enumerate() {
            places.iter().zip(row).for_each(|(&place, &c)| curves.row_mut(k)[place] = c);
        }
        Ok(curves)
    }
}

/// The vectors that meet the conditions from every fibre, in the canonical form of
/// [`Matrix::kernel`]. A random fibre that adds no condition shows that there are no more.
pub fn solve(
    unknowns: usize,
    per_fiber: usize,
    field: Field,
    ctx: &Context,
    conditions: impl FnMut(usize) -> Attempt<Vec<Vec<u64>>>,
) -> Attempt<Matrix> {
    // Solutions are expected, so start with somewhat fewer conditions than unknowns.
    solve_from(unknowns, unknowns * 3 / 4 / per_fiber, field, ctx, conditions)
}

/// The same, where the conditions from the `first` few are eliminated together.
fn solve_from(
    unknowns: usize,
    first: usize,
    field: Field,
    ctx: &Context,
    mut conditions: impl FnMut(usize) -> Attempt<Vec<Vec<u64>>>,
) -> Attempt<Matrix> {
    let mut matrix = Matrix::new(unknowns);
    let mut fibers = 0..;
    for k in fibers.by_ref().take(first) {
        conditions(k)?.iter().for_each(|row| matrix.push_row(row));
    }
    let mut basis = matrix.kernel(field, ctx)?;
    for k in fibers {
        let rows = conditions(k)?;
        let on_basis = |row: &Vec<u64>| basis.apply(row, field);
        let weights =
            Matrix::from_rows(basis.height(), rows.iter().map(on_basis)).kernel(field, ctx)?;
        if weights.height() == basis.height() {
            break;
        }
        basis = Matrix::from_rows(unknowns, weights.rows().map(|row| basis.combine(row, field)));
    }
    Ok(basis)
}
