//! Algorithm 1, SolSpace: the maps `S` of a given degree that have the
//! fibres of `P`.

use std::sync::OnceLock;

use super::explain::Run;
use crate::base::{Context, Result};
use crate::geometry::reparametrize::candidates::{Candidates, Numerator};
use crate::geometry::reparametrize::conditions::GenericFiber;
use crate::geometry::reparametrize::fibers::{FiberCache, solve};
use crate::geometry::reparametrize::flag::{Flag, Ordered};
use crate::geometry::reparametrize::forms;
use crate::geometry::{Parametrization, projective};
use crate::modular::{Attempt, Luck, Matrix};
use crate::poly::{Poly, RatFun, Specialization};

/// The point `h` at which the bilinear forms are specialized.
const POINT: [i64; 2] = [2, -3];
/// So many denominators are tried for each flag.
const DENOMINATORS: usize = 3;

/// The ordered basis of the solutions with one denominator.
#[derive(Clone)]
struct Denominator {
    denominator: Poly,
    flag: Flag,
}

/// A solution, and the degree that its `Q` will have.
pub struct Solution {
    pub s: Vec<RatFun>,
    pub degree_of_q: usize,
}

/// Solves the paper's bilinear system for one surface, degree after degree.
pub struct SolutionSpace<'a> {
    pub(super) p: &'a Parametrization,
    pub(super) map_degree: u64,
    ctx: &'a Context,
    fibers: FiberCache,
    other_route: InnerMap,
    other_curves: OnceLock<Vec<Poly>>,
    /// For a reader of small input.
    shown: Option<GenericFiber>,
    runs: usize,
}

/// Finds an inner map of a surface with the given map degree.
type InnerMap = fn(&Parametrization, u64, &Context) -> Result<Vec<RatFun>>;

impl<'a> SolutionSpace<'a> {
    /// `other_route` is asked for denominators if the paper's system does not single one out.
    pub fn new(
        p: &'a Parametrization,
        map_degree: u64,
        other_route: InnerMap,
        ctx: &'a Context,
    ) -> Result<Self> {
        let fibers = FiberCache::new(p, map_degree, ctx)?;
        let (other_curves, shown) = (OnceLock::new(), GenericFiber::shown(p, map_degree, ctx)?);
        Ok(Self { p, map_degree, ctx, fibers, other_route, other_curves, shown, runs: 0 })
    }

    /// An `S` whose denominator lies in the span of `curves`, which have the given degree.
    ///
    /// The paper asks that `E_1(t) E_3(h) - E_3(t) E_1(h)` vanish on the generic fibre. That is
    /// linear in the products `E_1 ∧ E_3`, and is solved as such. At a fixed `h` the solutions give
    /// curves through its fibre, among them the members of any `S`. With one of those as `E_3`,
    /// the system is linear in `E_1`. Last comes the test of the map degree.
    ///
    /// Sums of products solve the linear system too, and on small fibres they can hide the true
    /// solutions. Then `E_3` is taken from the curves that the other route finds.
    pub fn find(&mut self, curves: &[Poly], degree: usize) -> Result<Option<Solution>> {
        let (ctx, at) = (self.ctx, self.fibers.first());
        // Steps 2 and 7 to 12: the bilinear forms C_{1,3}.
        let Some(products) = self.products(curves, degree, at).if_lucky()? else {
            return Ok(None);
        };
        let dimension = products.height();
        let found = if dimension < 2 { None } else { self.solution(curves, degree)? };
        if ctx.is_recording() {
            let run =
                Run { number: self.runs, curves, degree, dimension, is_solved: found.is_some() };
            run.record(self.shown.as_ref(), ctx)?;
        }
        self.runs += 1;
        Ok(found)
    }

    fn solution(&self, curves: &[Poly], degree: usize) -> Result<Option<Solution>> {
        let (ctx, at) = (self.ctx, self.fibers.first());
        // Steps 13 and 14: solutions with a common E_3. They are offered to `candidates`, whose test
        // of the map degree stands for steps 3 to 6 and 15 to 40.
        let mut candidates = Candidates::new(&self.fibers);
        let at_infinity = Flag::Point([0, 1, 0].map(Poly::from).into());
        for flag in [Flag::at(0, 0), at_infinity, Flag::at(POINT[0], POINT[1])] {
            let through = |at: &Specialization| self.through_fiber(curves, degree, &flag, at);
            let count = through(at).if_lucky()?.map_or(0, |ordered| ordered.members.height());
            for place in 0..count.min(DENOMINATORS) {
                let lifted = self.fibers.lift_members(&[place], ctx, &through)?;
                self.offer(&lifted[0], degree, &mut candidates)?;
            }
            if candidates.best.is_some() {
                break;
            }
        }
        if candidates.best.is_none() {
            for curve in self.other_curves()? {
                if curve.degree_in_unknowns() as usize <= degree {
                    self.offer(curve, degree, &mut candidates)?;
                }
            }
        }
        let Some(best) = candidates.best else { return Ok(None) };
        let s =
            best.sources.iter().map(|source| self.lift(source, degree)).collect::<Result<_>>()?;
        Ok(Some(Solution { s, degree_of_q: best.degree_of_q }))
    }

    /// Solves for `E_1` with one `E_3`, and tries the solutions.
    fn offer(
        &self,
        denominator: &Poly,
        degree: usize,
        candidates: &mut Candidates<Denominator>,
    ) -> Result<()> {
        for flag in [Flag::Infinity, Flag::at(0, 0), Flag::at(3, 2)] {
            let basis = Denominator { denominator: denominator.clone(), flag };
            match self.numerators(&basis, degree, self.fibers.first()).if_lucky()? {
                Some(ordered) if ordered.members.height() > 1 => {
                    candidates.consider(&basis, &ordered, degree, self.ctx)?;
                }
                _ => break,
            }
        }
        Ok(())
    }

    fn other_curves(&self) -> Result<&[Poly]> {
        if let Some(curves) = self.other_curves.get() {
            return Ok(curves);
        }
        let ctx = &self.ctx.silent();
        let r = (self.other_route)(self.p, self.map_degree, ctx)?;
        let mut curves = projective(&r, ctx)?.split_off(r.len());
        curves.extend(r.iter().map(|f| f.denominator().clone()));
        curves.dedup();
        Ok(self.other_curves.get_or_init(|| curves))
    }

    fn reduce(&self, curves: &[Poly], degree: usize, at: &Specialization) -> Attempt<Matrix> {
        let rows = curves.iter().map(|curve| forms::residues(curve, self.p.vars(), at));
        Ok(Matrix::from_rows(forms::count(degree), rows.collect::<Attempt<Vec<_>>>()?))
    }

    /// The combinations of the `E_i ∧ E_j` that vanish on every pair of points in a fibre.
    fn products(&self, curves: &[Poly], degree: usize, at: &Specialization) -> Attempt<Matrix> {
        let field = at.field;
        let (ctx, n, basis) =
            (self.ctx, self.map_degree as usize, self.reduce(curves, degree, at)?);
        self.fibers.with(at, ctx, |fibers| {
            solve(pairs(curves.len()).count(), n - 1, field, ctx, |k| {
                let fiber = fibers.fiber(k, degree, ctx)?;
                let values: Vec<_> =
                    fiber.table().rows().map(|row| basis.apply(row, field)).collect();
                let wedge = |[a, b]: [usize; 2]| {
                    let product = |i: usize, j: usize| field.mul(values[a][i], values[b][j]);
                    pairs(curves.len())
                        .map(|[i, j]| field.sub(product(i, j), product(j, i)))
                        .collect()
                };
                Ok(pairs(n).take(2 * n).map(wedge).collect())
            })
        })
    }

    /// The solutions with `POINT` put for one of their two points.
    fn through_fiber(
        &self,
        curves: &[Poly],
        degree: usize,
        flag: &Flag,
        at: &Specialization,
    ) -> Attempt<Ordered> {
        let (products, field) = (self.products(curves, degree, at)?, at.field);
        let basis = self.reduce(curves, degree, at)?;
        let monomials = forms::values(POINT.map(|c| field.reduce(&c.into())), degree, field);
        let at_h = basis.apply(&monomials, field);
        let contract = |product: &[u64]| {
            let mut weights = vec![0; curves.len()];
            for ([i, j], &c) in pairs(curves.len()).zip(product) {
                weights[i] = field.mul_add(c, at_h[j], weights[i]);
                weights[j] = field.mul_add(field.neg(c), at_h[i], weights[j]);
            }
            basis.combine(&weights, field)
        };
        let system = Matrix::from_rows(basis.width(), products.rows().map(contract));
        flag.order(&system, degree, at, self.ctx)
    }

    /// The solutions `E_1` for one `E_3`.
    fn numerators(
        &self,
        basis: &Denominator,
        degree: usize,
        at: &Specialization,
    ) -> Attempt<Ordered> {
        let ctx = self.ctx;
        let system = self.fibers.with(at, ctx, |fibers| {
            fibers.complete(&basis.denominator, &Poly::one(), degree, ctx)
        })?;
        basis.flag.order(&system, degree, at, ctx)
    }

    fn lift(&self, source: &Numerator<Denominator>, degree: usize) -> Result<RatFun> {
        let ordered = |at: &Specialization| self.numerators(&source.basis, degree, at);
        let members = self.fibers.lift_members(&[source.place, 0], self.ctx, &ordered)?;
        RatFun::new(members[0].clone(), members[1].clone(), self.ctx)
    }
}

/// All `[i, j]` with `i < j < n`.
fn pairs(n: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..n).flat_map(move |i| (i + 1..n).map(move |j| [i, j]))
}
