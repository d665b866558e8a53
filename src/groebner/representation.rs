//! Finitely many points as the roots of one polynomial.

use std::slice;
use std::sync::atomic::{AtomicBool, Ordering};

use super::algebra::FiniteAlgebra;
use super::f4::Trace;
use super::lifted::likely_extent;
use super::staircase::Zeros;
use crate::base::{Context, Error, Result, Rng};
use crate::modular::{
    Attempt, Failure, Field, Modulus, Sparse, UniPoly, generically, kernels, recurrence,
    series_numerator,
};
use crate::poly::{Poly, Specialization, Trials, Var};

const TASK: &str = "solving a system";
/// The weights of the last linear form that is tried have so many bits.
const MAX_WEIGHT_BITS: u32 = 48;

/// A rational univariate representation (Rouillier, 1999). There is one point for each root of a
/// square-free polynomial, at which each coordinate is a numerator over one denominator. With
/// the derivative for that, the numerators are about as long as the polynomial.
///
/// The root is a linear form in the coordinates, with integer weights.
pub struct Representation {
    pub root: Var,
    pub polynomial: Poly,
    pub numerators: Vec<Poly>,
    pub denominator: Poly,
}

impl Representation {
    /// Of the roots of a square-free polynomial.
    pub fn of_roots(polynomial: Poly, root: &Var) -> Self {
        Self {
            root: root.clone(),
            polynomial,
            numerators: vec![root.into()],
            denominator: Poly::one(),
        }
    }

    /// The square-free polynomial in `x` whose roots are the values of coordinate `k`.
    ///
    /// Modulo a prime it is the shortest recurrence of a random linear form on the coordinate's
    /// powers.
    pub fn eliminant(&self, k: usize, x: &Var, ctx: &Context) -> Result<Poly> {
        let Self { root, polynomial, numerators, denominator } = self;
        let (own, x) = (slice::from_ref(root), slice::from_ref(x));
        let gap = &denominator.mul(&root.into(), ctx)? - &numerators[k];
        if gap.checked_div(polynomial, ctx)?.is_some() {
            return Ok(polynomial.renamed(own, x));
        }
        let parts = [polynomial, &numerators[k], denominator];
        let mut found = Trials::over(parts, own, ctx).lift(TASK, x, &|at, rng| {
            let ([f, above, below], field) =
                (parts.map(|part| at.univariate(part, root)), at.field);
            let f = f?;
            generically(f.degree() == polynomial.degree(root) as usize)?;
            let modulus = Modulus::new(&f, field);
            let value = modulus.mul(&modulus.rem(above?), &below?.inverse_mod(&f, field, ctx)?);
            let (form, mut power) = (field.random_vector(f.degree(), rng), UniPoly::constant(1));
            let mut sequence = Vec::new();
            for _ in 0..2 * f.degree() + 2 {
                ctx.check()?;
                sequence.push(kernels::dot(field, &form, power.coefficients()));
                power = modulus.mul(&power, &value);
            }
            let minimal = recurrence(&sequence, field, ctx)?.ok_or(Failure::Unlucky)?;
            Ok(vec![Sparse::in_one_variable(1, 0, &minimal)])
        })?;
        Ok(found.remove(0))
    }

    /// Of the common zeros of some polynomials; `None` if there are none.
    ///
    /// The last variable is tried as the root, and of two the other as well. Then come random forms
    /// with ever longer weights: all but `n^2 / 2^b` of those with `b` bits tell `n` points apart.
    pub fn of(generators: &[Poly], vars: &[Var], ctx: &Context) -> Result<Zeros<Option<Self>>> {
        let trace = Trace::for_lifting();
        match likely_extent(generators, vars, &trace, ctx)? {
            Zeros::Infinite(dimension) => return Ok(Zeros::Infinite(dimension)),
            Zeros::Finite(0) => return Ok(Zeros::Finite(None)),
            Zeros::Finite(_) => {}
        }
        let taken = [vars, &Poly::others(generators, vars)].concat();
        let (root, index) = (Var::fresh("_T", &taken), Var::fresh("_K", &taken));
        let mut system = System {
            generators: generators.to_vec(),
            vars: vars.to_vec(),
            coordinates: vars.len(),
            is_radical: false.into(),
            basis: trace,
            products: Trace::default(),
            ctx,
        };
        let (mut trials, mut rng) = (Trials::over(generators, vars, ctx), ctx.rng(generators));
        let least_bits = if vars.len() == 2 { 0 } else { 3 };
        for bits in (least_bits..=MAX_WEIGHT_BITS).step_by(3) {
            if trials.within(1, |at, rng| system.image(at, rng))?.is_some() {
                let names = [index.clone(), root.clone()];
                let all = trials.lift(TASK, &names, &|at, rng| Ok(vec![system.image(at, rng)?]))?;
                let part = |k: usize| all[0].coefficient(&index, (vars.len() - k) as u32);
                let numerators = (1..=vars.len()).map(part).collect();
                let (polynomial, denominator) = (part(0), part(0).derivative(&root));
                return Ok(Zeros::Finite(Some(Self { root, polynomial, numerators, denominator })));
            }
            let unknowns: Vec<Poly> = vars.iter().map(Poly::from).collect();
            let weights = (0..vars.len()).map(|k| match bits {
                0 => i64::from(k == 0),
                _ => rng.between(-(1 << bits), 1 << bits),
            });
            let form = &Poly::from(&root) - &Poly::combination(&unknowns, weights);
            system.generators = [generators, &[form]].concat();
            system.vars = [vars, slice::from_ref(&root)].concat();
        }
        Err(Error::internal("no linear form tells the solutions apart"))
    }
}

/// Equations whose last variable is to be the root.
struct System<'a> {
    generators: Vec<Poly>,
    vars: Vec<Var>,
    /// The number of variables that were given.
    coordinates: usize,
    /// Whether a prime has shown that no point is multiple.
    is_radical: AtomicBool,
    basis: Trace,
    products: Trace,
    ctx: &'a Context,
}

impl System<'_> {
    /// The monic polynomial and the numerators, as the coefficients of the descending powers of a
    /// first variable. It is unlucky if the root does not tell the points apart.
    fn image(&self, at: &Specialization, rng: &mut Rng) -> Attempt<Sparse> {
        let Self { generators, vars, ctx, .. } = self;
        let algebra = FiniteAlgebra::new(generators, vars, at, &self.basis, ctx)?;
        let dimension = algebra.dimension();
        generically(dimension > 0)?;
        let parts = match self.parts(&algebra, &self.products, at.field, rng) {
            Err(Failure::Unlucky) => {
                generically(!self.is_radical.load(Ordering::Relaxed))?;
                let reduced = algebra.reduced()?;
                self.is_radical.store(reduced.dimension() == dimension, Ordering::Relaxed);
                generically(reduced.dimension() < dimension)?;
                self.parts(&reduced, &Trace::default(), at.field, rng)?
            }
            parts => parts?,
        };
        let terms = (0..parts.len() as u32).rev().zip(&parts).flat_map(|(k, f)| {
            f.coefficients().iter().enumerate().rev().map(move |(e, &c)| ([k, e as u32], c))
        });
        Ok(Sparse::new(2, terms))
    }

    /// If the root `T` has a minimal polynomial of the algebra's dimension, it generates the
    /// algebra. For a linear form `L`, a coordinate `x` is then the quotient of the numerators of
    /// `sum L(x T^k) / z^(k+1)` and `sum L(T^k) / z^(k+1)` (Bostan, Salvy and Schost, 2003).
    fn parts(
        &self,
        algebra: &FiniteAlgebra,
        trace: &Trace,
        field: Field,
        rng: &mut Rng,
    ) -> Attempt<Vec<UniPoly>> {
        let ctx = self.ctx;
        let coordinates =
            (0..self.coordinates).map(|k| algebra.variable(k)).collect::<Result<Vec<_>>>()?;
        let by_root = algebra.multiplication(self.vars.len() - 1, trace)?;
        let sequences = by_root.sequences(&coordinates, algebra.dimension(), rng, ctx)?;
        generically(sequences.recurrence.degree() == algebra.dimension())?;
        let polynomial = sequences.recurrence.distinct_roots(field, ctx)?.monic(field);
        let modulus = Modulus::new(&polynomial, field);
        let numerator = |terms: &[u64]| {
            series_numerator(&sequences.recurrence, terms, field).rem(&polynomial, field)
        };
        let inverse = numerator(&sequences.of_one).inverse_mod(&polynomial, field, ctx)?;
        let scale = modulus.mul(&inverse, &polynomial.derivative(field));
        let numerators =
            sequences.of_elements.iter().map(|terms| modulus.mul(&numerator(terms), &scale));
        Ok([polynomial.clone()].into_iter().chain(numerators).collect())
    }
}
