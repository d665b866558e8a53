//! Algorithm 1 of Caravantes, Pérez-Díaz and Sendra: the maps `S` of a given degree that have the
//! fibres of `P`.

use std::sync::OnceLock;

use num_bigint::BigInt;

use super::candidates::{Candidates, Source};
use super::flag::{Flag, Ordered, lift_members};
use super::forms;
use super::net::Judge;
use super::sampler::{Samplers, solve};
use crate::base::{Context, Result, Rng};
use crate::geometry::{Parametrization, Step, projective};
use crate::modular::{Field, Matrix, Primes, kernels};
use crate::poly::{Poly, RatFun};

/// The point `h` at which the bilinear forms are specialized.
const POINT: [i64; 2] = [2, -3];
/// So many denominators are tried for each flag.
const DENOMINATORS: usize = 3;

/// The ordered basis of the solutions with one denominator.
#[derive(Clone)]
struct Basis {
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
    p: &'a Parametrization,
    map_degree: u64,
    ctx: &'a Context,
    samplers: Samplers<'a>,
    rng: Rng,
    field: Field,
    from_descent: OnceLock<Vec<Poly>>,
}

impl<'a> SolutionSpace<'a> {
    pub fn new(p: &'a Parametrization, map_degree: u64, ctx: &'a Context) -> Result<Self> {
        let rng = ctx.rng(p);
        let field = Primes::new(&mut rng.clone(), ctx).draw()?;
        Ok(Self {
            p,
            map_degree,
            ctx,
            samplers: Samplers::new(p, map_degree),
            rng,
            field,
            from_descent: OnceLock::new(),
        })
    }

    /// An `S` whose denominator lies in the span of `curves`, which have the given degree.
    ///
    /// The paper asks that `E_1(t) E_3(h) - E_3(t) E_1(h)` vanish on the generic fibre. That is
    /// linear in the products `E_1 ∧ E_3`, and is solved as such. At a fixed `h` the solutions give
    /// curves through its fibre, among them the members of any `S`. With one of those as `E_3`,
    /// the system is linear in `E_1`. Last comes the test of the map degree.
    ///
    /// Sums of products solve the linear system too, and on small fibres they can hide the true
    /// solutions. Then `E_3` is taken from the curves that the descent finds.
    pub fn find(&self, curves: &[Poly], degree: usize) -> Result<Option<Solution>> {
        let (ctx, field) = (self.ctx, self.field);
        let Some(products) = self.products(curves, degree, field)? else { return Ok(None) };
        ctx.record(|| {
            Step::new(format!(
                "Degree {degree}: E_1 and E_3 have {} unknown coefficients each. That E_1(t) E_3(h) - E_3(t) E_1(h) vanishes on the fibre through h is a bilinear system. As a linear one in their products, its solutions have dimension {}.",
                curves.len(),
                products.height()
            ))
        });
        if products.height() < 2 {
            return Ok(None);
        }
        let mut candidates = Candidates::new(Judge::new(self.p, self.map_degree, field, ctx)?);
        let at_infinity = Flag::Point([0, 1, 0].map(BigInt::from));
        for flag in [Flag::at(0, 0), at_infinity, Flag::at(POINT[0], POINT[1])] {
            let through = |field| self.through_fiber(curves, degree, &flag, field);
            let count = through(field)?.map_or(0, |ordered| ordered.members.height());
            for place in 0..count.min(DENOMINATORS) {
                let lifted =
                    lift_members(&[place], self.p.vars(), &mut self.rng.clone(), ctx, through)?;
                self.offer(&lifted[0], degree, &mut candidates)?;
            }
            if candidates.best.is_some() {
                break;
            }
        }
        if candidates.best.is_none() {
            for curve in self.curves_from_descent()? {
                if curve.total_degree() as usize <= degree {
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
        candidates: &mut Candidates<Basis>,
    ) -> Result<()> {
        for flag in [Flag::Infinity, Flag::at(0, 0), Flag::at(3, 2)] {
            let basis = Basis { denominator: denominator.clone(), flag };
            match self.numerators(&basis, degree, self.field)? {
                Some(ordered) if ordered.members.height() > 1 => {
                    candidates.consider(&basis, &ordered, degree, self.ctx)?;
                }
                _ => break,
            }
        }
        Ok(())
    }

    fn curves_from_descent(&self) -> Result<&[Poly]> {
        if let Some(curves) = self.from_descent.get() {
            return Ok(curves);
        }
        let ctx = &self.ctx.silent();
        let r = super::by_descent(self.p, self.map_degree, ctx)?.found.r;
        let mut curves = projective(&r, ctx)?.split_off(r.len());
        curves.extend(r.iter().map(|f| f.denominator().clone()));
        curves.dedup();
        Ok(self.from_descent.get_or_init(|| curves))
    }

    fn reduce(&self, curves: &[Poly], degree: usize, field: Field) -> Matrix {
        Matrix::from_rows(
            forms::count(degree),
            curves.iter().map(|curve| forms::residues(curve, self.p.vars(), field)),
        )
    }

    /// The combinations of the `E_i ∧ E_j` that vanish on every pair of points in a fibre.
    fn products(&self, curves: &[Poly], degree: usize, field: Field) -> Result<Option<Matrix>> {
        let (ctx, n, basis) =
            (self.ctx, self.map_degree as usize, self.reduce(curves, degree, field));
        self.samplers.with(field, ctx, |sampler| {
            solve(pairs(curves.len()).count(), n - 1, field, ctx, |k| {
                let Some(fiber) = sampler.fiber(k, degree, ctx)? else { return Ok(None) };
                let values: Vec<Vec<u64>> = fiber
                    .table()
                    .rows()
                    .map(|row| basis.rows().map(|curve| kernels::dot(field, row, curve)).collect())
                    .collect();
                let wedge = |[a, b]: [usize; 2]| {
                    let minor = |[i, j]: [usize; 2]| {
                        field.sub(
                            field.mul(values[a][i], values[b][j]),
                            field.mul(values[a][j], values[b][i]),
                        )
                    };
                    pairs(curves.len()).map(minor).collect()
                };
                Ok(Some(pairs(n).take(2 * n).map(wedge).collect()))
            })
        })
    }

    /// The solutions with `POINT` put for one of their two points.
    fn through_fiber(
        &self,
        curves: &[Poly],
        degree: usize,
        flag: &Flag,
        field: Field,
    ) -> Result<Option<Ordered>> {
        let Some(products) = self.products(curves, degree, field)? else { return Ok(None) };
        let basis = self.reduce(curves, degree, field);
        let monomials = forms::values(POINT.map(|c| field.reduce(&c.into())), degree, field);
        let at_h: Vec<u64> =
            basis.rows().map(|curve| kernels::dot(field, curve, &monomials)).collect();
        let contract = |product: &[u64]| {
            let mut weights = vec![0; curves.len()];
            for ([i, j], &c) in pairs(curves.len()).zip(product) {
                weights[i] = field.mul_add(c, at_h[j], weights[i]);
                weights[j] = field.mul_add(field.neg(c), at_h[i], weights[j]);
            }
            basis.combine(&weights, field)
        };
        flag.order(
            &Matrix::from_rows(basis.width(), products.rows().map(contract)),
            degree,
            field,
            self.ctx,
        )
        .map(Some)
    }

    /// The solutions `E_1` for one `E_3`.
    fn numerators(&self, basis: &Basis, degree: usize, field: Field) -> Result<Option<Ordered>> {
        let ctx = self.ctx;
        let system = self.samplers.with(field, ctx, |sampler| {
            sampler.complete(&basis.denominator, &Poly::one(), degree, ctx)
        })?;
        system.map(|system| basis.flag.order(&system, degree, field, ctx)).transpose()
    }

    fn lift(&self, source: &Source<Basis>, degree: usize) -> Result<RatFun> {
        let ordered = |field| self.numerators(&source.basis, degree, field);
        let members = lift_members(
            &[source.place, 0],
            self.p.vars(),
            &mut self.rng.clone(),
            self.ctx,
            ordered,
        )?;
        RatFun::new(members[0].clone(), members[1].clone(), self.ctx)
    }
}

/// All `[i, j]` with `i < j < n`.
fn pairs(n: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..n).flat_map(move |i| (i + 1..n).map(move |j| [i, j]))
}
