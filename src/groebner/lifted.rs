//! Bases that are found modulo primes, which escapes the growth of intermediate coefficients, and
//! their proofs.

use super::algebra::FiniteAlgebra;
use super::division::PolyRing;
use super::exact::{contains_all, count_zeros, exactly, is_basis_for};
use super::f4::Trace;
use super::staircase::Extent;
use crate::base::{Context, Result};
use crate::modular::{Attempt, Field, Order, Sparse, generically};
use crate::poly::{Poly, Specialization, Trials, Var};

/// The order is changed by linear algebra in quotients up to this dimension. That is cubic, so it
/// loses on very sparse input: 56 ms against 4 in dimension 1,444.
const MAX_QUOTIENT: u64 = 1500;

/// Whether the lexicographic basis is best found by linear algebra in the quotient.
pub fn suits_linear_algebra(extent: Extent, order: Order) -> bool {
    order == Order::Plex && extent <= Extent::Finite(MAX_QUOTIENT)
}

/// The traces of the stages on the way to a basis.
struct Stages {
    graded: Trace,
    forms: Trace,
    affine: Trace,
}

impl Stages {
    /// The reduced basis of generators that are sorted by `Tdeg`.
    ///
    /// A basis that eliminates is far harder to find directly than one by degree, so it starts from
    /// that. Its homogeneous forms generate those of the whole ideal, and keep the degrees down.
    fn basis(&self, polys: PolyRing<Field>, generators: &[Sparse]) -> Result<Vec<Sparse>> {
        let by_degree = PolyRing { order: Order::Tdeg, ..polys };
        let graded = by_degree.f4(generators, &self.graded)?;
        let Some(width) = graded.first().map(Sparse::width).filter(|_| polys.order != Order::Tdeg)
        else {
            return Ok(graded);
        };
        let mut basis: Vec<Sparse> = graded.iter().map(|f| f.sorted(polys.order)).collect();
        if basis.iter().zip(&graded).any(|(f, g)| f.lead() != g.lead()) {
            if suits_linear_algebra(Extent::of(&graded, width, polys.ctx)?, polys.order) {
                return FiniteAlgebra::with_basis(graded, width, by_degree)?.lexicographic_basis();
            }
            let forms: Vec<Sparse> = basis.iter().map(Sparse::homogenized).collect();
            basis = polys.f4(&forms, &self.forms)?.iter().map(Sparse::dehomogenized).collect();
        }
        polys.reduced_basis(&basis, &self.affine)
    }
}

/// The members of the reduced basis that are free of so many first variables, by F4 modulo primes.
/// They agree with the basis modulo one more prime.
pub fn likely_basis(
    generators: &[Poly],
    vars: &[Var],
    order: Order,
    eliminated: usize,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let [graded, forms, affine] = [(); 3].map(|()| Trace::for_lifting());
    let stages = Stages { graded, forms, affine };
    lift(generators, vars, order, ctx, &|polys, images| {
        let by_degree: Vec<Sparse> = images.iter().map(|f| f.sorted(Order::Tdeg)).collect();
        let mut basis = stages.basis(polys, &by_degree)?;
        basis.retain(|f| f.lead()[..eliminated].iter().all(|&e| e == 0));
        Ok(basis)
    })
}

/// A basis from what is computed on the images of some generators.
type Images<'a> = dyn Fn(PolyRing<Field>, Vec<Sparse>) -> Result<Vec<Sparse>> + Sync + 'a;

fn lift(
    generators: &[Poly],
    vars: &[Var],
    order: Order,
    ctx: &Context,
    basis: &Images,
) -> Result<Vec<Poly>> {
    let found =
        Trials::over(generators, vars, ctx).lift("lifting a Gröbner basis", vars, &|at, _| {
            let polys = PolyRing::at(at, order, ctx);
            Ok(basis(polys, polys.images(generators, vars, at)?)?)
        })?;
    if Poly::others(&found, vars).is_empty() {
        return Ok(found);
    }
    // The sign and the leading number are those that the exact algorithm chooses.
    exactly!(&found, vars, order, ctx, |polys| {
        let members = polys.import(&found, vars).into_iter().map(|f| polys.normalized(f));
        polys.export(&members.collect::<Result<Vec<_>>>()?, vars)
    })
}

/// The reduced basis with Arnold's proof (2003), which needs forms.
///
/// Let `G` be lifted from the basis modulo `p` of the ideal `I` of the homogenized generators. If
/// `G` is a Gröbner basis and reduces the generators to zero, its ideal holds `I`. In each degree
/// it has the dimension that `I` has modulo `p`, and `I` has no less over Q. So the two are equal.
/// The checks cost one reduction over Z for each pair of the basis.
pub fn proved_basis(
    generators: &[Poly],
    vars: &[Var],
    order: Order,
    ctx: &Context,
) -> Result<Vec<Poly>> {
    let w = Var::fresh("w", &[vars, &Poly::others(generators, vars)].concat());
    let forms: Vec<Poly> =
        generators.iter().map(|f| f.homogenized(vars, &w, f.degree_in(vars))).collect();
    let all = [vars, &[w]].concat();
    let basis = ctx.until_proved("a Gröbner basis", |ctx| {
        // The proof needs a whole run modulo a prime, which each record has had.
        let trace = Trace::for_lifting();
        let basis = lift(&forms, &all, order, ctx, &|polys, images| polys.f4(&images, &trace))?;
        Ok(is_basis_for(&basis, &forms, &all, order, ctx)?.then_some(basis))
    })?;
    exactly!(&basis, &all, order, ctx, |polys| polys
        .export(&polys.dehomogenized(&polys.import(&basis, &all))?, vars))
}

/// The lexicographic basis from a `tdeg` one with finitely many zeros. It is proved once its
/// members are seen to be in the ideal, and their leading monomials to leave no more standard than
/// it has zeros.
pub fn proved_change_of_order(graded: &[Poly], vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
    let count = count_zeros(graded, vars, Order::Tdeg, ctx)?;
    ctx.until_proved("a change of order", |ctx| {
        let basis = likely_basis(graded, vars, Order::Plex, 0, ctx)?;
        let is_sure = count_zeros(&basis, vars, Order::Plex, ctx)? == count
            && contains_all(graded, &basis, vars, Order::Tdeg, ctx)?;
        Ok(is_sure.then_some(basis))
    })
}

/// The size of the set of common zeros, on which the images modulo two primes agree.
pub fn likely_extent(
    generators: &[Poly],
    vars: &[Var],
    trace: &Trace,
    ctx: &Context,
) -> Result<Extent> {
    let mut seen = Vec::new();
    Trials::over(generators, vars, ctx).until_lucky("counting solutions", |at, _| {
        let extent = extent_at(generators, vars, at, trace, ctx)?;
        let is_known = seen.contains(&extent);
        seen.push(extent);
        generically(is_known).map(|()| extent)
    })
}

/// The same for one specialization.
pub fn extent_at(
    generators: &[Poly],
    vars: &[Var],
    at: &Specialization,
    trace: &Trace,
    ctx: &Context,
) -> Attempt<Extent> {
    let polys = PolyRing::at(at, Order::Tdeg, ctx);
    Ok(Extent::of(&polys.f4(&polys.images(generators, vars, at)?, trace)?, vars.len(), ctx)?)
}
