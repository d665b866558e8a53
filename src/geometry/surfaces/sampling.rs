//! What random points of a surface modulo primes tell: the relations among its functions, the fibres
//! of a map, and the inverse of one that is birational.

use std::slice;

use super::surface::Surface;
use crate::base::{Context, Error, Result, Rng};
use crate::geometry::map::{Parametrization, projective};
use crate::geometry::reparametrize::recover::{self, GraphPoint};
use crate::groebner::{self, Extent, Trace};
use crate::modular::{Attempt, Failure, Field, MAX_UNLUCKY, Matrix, Sparse, UniPoly, generically};
use crate::poly::{Poly, RatFun, Specialization, Trials, Var};

/// No parametrization of a higher degree is interpolated. All lower ones together cost 10^9
/// operations.
const MAX_INVERSE_DEGREE: usize = 24;

/// A surface modulo a prime, with some functions on it.
struct Sampler {
    field: Field,
    equation: Sparse,
    /// The coordinate that is solved for.
    solved: usize,
    fractions: Vec<[Sparse; 2]>,
}

impl Sampler {
    fn new(surface: &Surface, functions: &[RatFun], at: &Specialization) -> Attempt<Self> {
        let reduced = |f: &Poly| at.sparse(f, &surface.vars);
        let fraction = |f: &RatFun| Ok([reduced(f.numerator())?, reduced(f.denominator())?]);
        let degree = |k: &usize| surface.equation.degree(&surface.vars[*k]);
        Ok(Self {
            field: at.field,
            equation: reduced(&surface.equation)?,
            solved: (0..3).filter(|k| degree(k) > 0).min_by_key(degree).unwrap_or(0),
            fractions: functions.iter().map(fraction).collect::<Attempt<_>>()?,
        })
    }

    /// The values of the functions at a random point. A parallel to an axis has one on average.
    fn values(&self, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u64>> {
        let field = self.field;
        for _ in 0..MAX_UNLUCKY {
            let mut point = field.random_vector(3, rng);
            point[self.solved] = 1;
            let mut on_line = vec![0; self.equation.degree() as usize + 1];
            let values = self.equation.monomial_values(&point, field);
            for ((monomial, &c), value) in self.equation.terms().zip(values) {
                let slot = &mut on_line[monomial.exponents()[self.solved] as usize];
                *slot = field.mul_add(c, value, *slot);
            }
            let on_line = UniPoly::new(on_line);
            generically(!on_line.is_zero())?;
            let Some(&root) = on_line.roots(field, rng, ctx)?.first() else { continue };
            point[self.solved] = root;
            let value =
                |[a, b]: &[Sparse; 2]| field.div(a.value(&point, field), b.value(&point, field));
            if let Some(values) = self.fractions.iter().map(value).collect() {
                return Ok(values);
            }
        }
        Err(Failure::Unlucky)
    }

    /// The canonical basis of the relations among some ascending monomials in the functions.
    fn relations(
        &self,
        columns: &[Vec<u32>],
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Vec<Sparse>> {
        let monomials = Sparse::new(self.fractions.len(), columns.iter().map(|row| (row, 1)));
        let mut matrix = Matrix::new(columns.len());
        for _ in 0..columns.len() + 2 {
            ctx.check()?;
            matrix.push_row(&monomials.monomial_values(&self.values(rng, ctx)?, self.field));
        }
        let kernel = matrix.kernel(self.field, ctx)?;
        Ok(kernel.rows().map(|row| crate::geometry::implicit::on_columns(columns, row)).collect())
    }
}

impl Surface {
    pub fn trials<'a>(&self, functions: &[RatFun], ctx: &'a Context) -> Trials<'a> {
        let parts = functions.iter().flat_map(RatFun::parts);
        Trials::over(parts.chain([&self.equation]), &self.vars, ctx)
    }

    /// The first `count` relations among the monomials in `functions` that have these ascending
    /// exponents, in `names`. They are confirmed modulo a new prime. Each prime costs a kernel.
    pub fn relations(
        &self,
        functions: &[RatFun],
        names: &[Var],
        columns: &[Vec<u32>],
        count: usize,
        ctx: &Context,
    ) -> Result<Vec<Poly>> {
        const TASK: &str = "finding a relation";
        let first = |columns: &[Vec<u32>], at: &Specialization, rng: &mut Rng| {
            let mut all = Sampler::new(self, functions, at)?.relations(columns, rng, ctx)?;
            all.truncate(count);
            Attempt::Ok(all)
        };
        let mut trials = self.trials(functions, ctx);
        let seen = trials.until_lucky(TASK, |at, rng| first(columns, at, rng))?;
        let Some(last) = seen.last() else { return Ok(Vec::new()) };
        let end = columns.iter().position(|row| row == last.lead().exponents()).unwrap_or(0);
        trials.lift(TASK, names, &|at, rng| first(&columns[..=end], at, rng))
    }

    /// An error unless a relation holds exactly.
    pub fn verify(
        &self,
        relation: &Poly,
        names: &[Var],
        functions: &[RatFun],
        ctx: &Context,
    ) -> Result<()> {
        let form = projective(functions, ctx)?;
        let (above, below) = form.split_at(names.len());
        let value = relation.substitute_homogeneous(
            names,
            above,
            &below[0],
            relation.degree_in(names),
            ctx,
        )?;
        let quotient = value.checked_div(&self.equation.primitive_in(&self.vars, ctx)?, ctx)?;
        quotient.map(drop).ok_or_else(|| Error::internal("a relation does not hold on the surface"))
    }

    /// The size of the fibre of some functions through a random point, by a Gröbner basis.
    pub fn fiber(&self, functions: &[RatFun], ctx: &Context) -> Result<Extent> {
        let (values, inverse) = (self.fresh("h", functions.len()), self.fresh("z", 1).remove(0));
        let level = |(f, value): (&RatFun, &Var)| f.level(value, ctx);
        let mut equations = functions.iter().zip(&values).map(level).collect::<Result<Vec<_>>>()?;
        let poles = projective(functions, ctx)?.pop().unwrap_or_else(Poly::one);
        equations
            .extend([self.equation.clone(), &poles.mul(&(&inverse).into(), ctx)? - &Poly::one()]);
        let unknowns = [slice::from_ref(&inverse), &self.vars].concat();
        self.trials(functions, ctx).until_lucky("counting a fibre", |at, rng| {
            let at = at.and(&values, &Sampler::new(self, functions, at)?.values(rng, ctx)?);
            groebner::extent_at(&equations, &unknowns, &at, &Trace::default(), ctx)
        })
    }

    pub fn is_birational(&self, functions: &[RatFun], ctx: &Context) -> Result<bool> {
        Ok(self.fiber(functions, ctx)? == Extent::Finite(1))
    }

    /// The parametrization in `vars` whose inverse is `r`; `None` if its degree is too high.
    pub fn inverse_of(
        &self,
        r: &[RatFun],
        vars: &[Var],
        ctx: &Context,
    ) -> Result<Option<Parametrization>> {
        let functions: Vec<RatFun> = self.vars.iter().map(RatFun::from).chain(r.to_vec()).collect();
        let image = |degree: usize, at: &Specialization, rng: &mut Rng| {
            let sampler = Sampler::new(self, &functions, at)?;
            let point = |rng: &mut Rng| {
                let values = sampler.values(rng, ctx)?;
                Ok(GraphPoint { argument: [values[3], values[4]], value: values[..3].to_vec() })
            };
            recover::interpolate(&point, degree, at.field, rng, ctx)
        };
        let mut trials = self.trials(r, ctx);
        for degree in 1..=MAX_INVERSE_DEGREE {
            if trials.until_lucky("inverting", |at, rng| image(degree, at, rng))?.is_some() {
                let exact = |at: &_, rng: &mut _| image(degree, at, rng)?.ok_or(Failure::Unlucky);
                return recover::lifted(&mut trials, vars, 3, &exact, ctx).map(Some);
            }
        }
        Ok(None)
    }
}
