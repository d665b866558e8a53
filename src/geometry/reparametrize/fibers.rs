//! Random fibres modulo primes, as linear conditions on plane curves.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::flag::Ordered;
use super::forms;
use super::function_field::FunctionField;
use crate::base::{Context, Result, Rng};
use crate::geometry::Parametrization;
use crate::geometry::map::{FiberAlgebra, ModularMap};
use crate::modular::{Attempt, Field, Luck, Matrix, Primes, UniPoly, generically, kernels};
use crate::poly::{Poly, Specialization, Tower, Var};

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
    /// `p` must have no generic parameters.
    pub fn new(p: &Parametrization, map_degree: u64, ctx: &Context) -> Result<Self> {
        let tower = p.tower();
        let (rng, functions) = p.trials(ctx).until_lucky("reparametrizing", |_, rng| {
            let at = tower.draw(&mut Primes::new(&mut rng.clone(), ctx), ctx)?;
            Ok((rng.clone(), FunctionField::new(p, map_degree, at, ctx)?))
        })?;
        let (p, map_degree) = (p.with_independent_first(ctx)?, map_degree as usize);
        Ok(Self { p, tower, map_degree, rng, functions, by_prime: Mutex::default() })
    }

    /// The first prime, with its roots.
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
        let image = |at: &Specialization, _: &mut Rng| ordered(at)?.image(places, at.field);
        let task = "lifting a linear system";
        let found = self.tower.lift(task, None, &mut self.rng.clone(), ctx, &image, &mut |all| {
            let members = all.numerators.chunks(all.numerators.len() / places.len());
            let member = |row| forms::to_poly(row, self.p.vars(), &self.tower).normalized(ctx);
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
    shear: u64,
    sheared: ModularMap,
    fixed: UniPoly,
    rng: Rng,
    fibers: Vec<TabulatedFiber>,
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

    fn evaluate(&self, form: &[u64], field: Field) -> UniPoly {
        UniPoly::new(self.table.apply(form, field))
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
        let sheared = ModularMap::new(p, at)?.sheared(shear, ctx)?;
        let fixed = FiberAlgebra::fixed_part(&sheared, &mut rng, ctx)?;
        let (vars, fibers) = (p.vars().to_vec(), Vec::new());
        Ok(Self { at: at.clone(), vars, map_degree, shear, sheared, fixed, rng, fibers })
    }

    /// Fibre number `k`, tabulated at least up to `degree`.
    pub fn fiber(&mut self, k: usize, degree: usize, ctx: &Context) -> Attempt<&TabulatedFiber> {
        let mut failures = 0;
        while self.fibers.len() <= k {
            generically(failures <= MAX_UNLUCKY_POINTS)?;
            let h = self.sheared.random_point(&mut self.rng);
            match FiberAlgebra::new(&self.sheared, h, &self.fixed, &mut self.rng, ctx).if_lucky()? {
                Some(algebra) if algebra.dimension() == self.map_degree => {
                    let table = Matrix::new(0);
                    self.fibers.push(TabulatedFiber { algebra, through: h, degree: 0, table });
                }
                _ => failures += 1,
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
        let field = self.sheared.field;
        let needed = numerator.degree_in_unknowns().max(denominator.degree_in_unknowns()) as usize;
        let top = forms::residues(numerator, &self.vars, &self.at)?;
        let bottom = forms::residues(denominator, &self.vars, &self.at)?;
        self.multiples(degree, needed, ctx, |_, fiber| {
            let inverse = fiber.algebra.inverse(&fiber.evaluate(&bottom, field), ctx)?;
            Ok(fiber.algebra.mul(&fiber.evaluate(&top, field), &inverse))
        })
    }

    /// All `g` up to `degree` for which `g dt1 dt2 / b` is a 2-form on the surface.
    ///
    /// Every such form is a function of `P` times `df dg`, for two independent functions of `P`.
    /// So this is the completion of `b` times their Jacobian.
    pub fn adjoints(&mut self, b: &Poly, degree: usize, ctx: &Context) -> Attempt<Matrix> {
        let field = self.sheared.field;
        let form = forms::residues(b, &self.vars, &self.at)?;
        self.multiples(degree, b.degree_in_unknowns() as usize, ctx, |map, fiber| {
            let (algebra, equations) = (&fiber.algebra, map.fiber_equations(fiber.through)?);
            // On the fibre, the gradient of p/q is that of its equation, over q.
            let [first, second] =
                [0, 1].map(|i| algebra.evaluate(&map.fractions[i].denominator, ctx));
            let inverse = algebra.inverse(&algebra.mul(&first?, &second?), ctx)?;
            let jacobian = algebra.jacobian(&equations[0], &equations[1], ctx)?;
            Ok(algebra.mul(&algebra.mul(&jacobian, &inverse), &fiber.evaluate(&form, field)))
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
        b: impl Fn(&ModularMap, &TabulatedFiber) -> Attempt<UniPoly>,
    ) -> Attempt<Matrix> {
        let (field, size, n) = (self.sheared.field, forms::count(degree), self.map_degree);
        solve(size, n - 1, field, ctx, |k| {
            self.fiber(k, degree.max(needed), ctx)?;
            let fiber = &self.fibers[k];
            let b = b(&self.sheared, fiber)?.monic(field);
            generically(!b.is_zero())?;
            let condition = |j: usize| {
                let mut row = fiber.table.row(j)[..size].to_vec();
                let weight = field.neg(b.coefficient(j));
                kernels::add_multiple(field, &mut row, weight, fiber.table.row(b.degree()));
                row
            };
            Ok((0..n).filter(|&j| j != b.degree()).map(condition).collect())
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
    mut conditions: impl FnMut(usize) -> Attempt<Vec<Vec<u64>>>,
) -> Attempt<Matrix> {
    let mut matrix = Matrix::new(unknowns);
    let mut fibers = 0..;
    // Solutions are expected, so start with somewhat fewer conditions than unknowns.
    for k in fibers.by_ref().take(unknowns * 3 / 4 / per_fiber) {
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
