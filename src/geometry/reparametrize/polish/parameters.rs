//! Bases of a linear system that have a low degree in the generic parameters.

use crate::base::{Context, Result, Rng};
use crate::geometry::map::{affine, projective};
use crate::modular::{Attempt, Failure, Matrix, Sparse, generically, kernels};
use crate::poly::{Poly, RatFun, Specialization, Tower, Trials, Var, degree_of};

/// The most unknowns of a linear system. It is an estimate of a second's work.
const MAX_UNKNOWNS: usize = 1000;

/// `r`, up to a projective change that has coefficients in the parameters, with as low a degree in them
/// as is found.
///
/// An echelon basis has the minors of a short one as its coefficients, and `Q` would have their powers.
pub fn of_low_degree(r: &[RatFun], vars: &[Var], ctx: &Context) -> Result<Vec<RatFun>> {
    let parameters = Poly::parameters(r.iter().flat_map(RatFun::parts), vars);
    if parameters.is_empty() {
        return Ok(r.to_vec());
    }
    let size = |r: &Vec<RatFun>| {
        let parts = || r.iter().flat_map(RatFun::parts);
        (degree_of(parts(), &parameters), parts().map(Poly::term_count).sum::<usize>())
    };
    let lowered = affine(&lowest_basis(projective(r, ctx)?, vars, ctx)?, ctx)?;
    Ok(std::cmp::min_by_key(r.to_vec(), lowered, size))
}

/// A basis of the span over the field of the parameters, the lowest last.
///
/// The members of a given degree in the parameters are a vector space over the numbers. Each value of
/// the parameters gives linear conditions for it.
fn lowest_basis(members: Vec<Poly>, vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
    let parameters = Poly::parameters(&members, vars);
    let mut support: Vec<Vec<u32>> =
        members.iter().flat_map(|f| f.coefficients_in(vars).into_keys()).collect();
    support.sort_by_key(|row| (row.iter().sum::<u32>(), row.clone()));
    support.dedup();
    let span = Span { members: &members, vars, parameters: &parameters, support };
    let (mut basis, mut monomials) = (Vec::new(), vec![vec![0; parameters.len()]]);
    for _ in 0..=degree_of(&members, &parameters) {
        if monomials.len() * span.support.len() > MAX_UNKNOWNS || basis.len() == members.len() {
            break;
        }
        let numbers = Tower::of(&members);
        let mut trials = Trials::new(numbers.generators(), &&members[..], ctx);
        let all = [vars, &parameters].concat();
        let mut found = trials
            .lift("shortening R", &all, &|at, rng| span.with_monomials(&monomials, at, rng, ctx))?;
        found.sort_by_key(|f| (f.degree_in(vars), f.term_count()));
        span.extend(&mut basis, &found, ctx)?;
        monomials = raised(&monomials);
    }
    span.extend(&mut basis, &Vec::from_iter(members.iter().rev().cloned()), ctx)?;
    if basis.len() < members.len() {
        return Ok(members);
    }
    basis.sort_by_key(|f| std::cmp::Reverse((f.degree_in(vars), f.term_count())));
    basis.iter().map(|f| f.primitive_in(vars, ctx)).collect()
}

/// The exponents up to one more degree, the lower ones first.
fn raised(monomials: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let mut all = monomials.to_vec();
    for monomial in monomials {
        for k in 0..monomial.len() {
            all.push(monomial.clone());
            all.last_mut().into_iter().for_each(|higher| higher[k] += 1);
        }
    }
    all.sort_by_key(|row| (row.iter().sum::<u32>(), row.clone()));
    all.dedup();
    all
}

struct Span<'a> {
    members: &'a [Poly],
    vars: &'a [Var],
    parameters: &'a [Var],
    /// The monomials in `vars` that occur.
    support: Vec<Vec<u32>>,
}

impl Span<'_> {
    fn rows(&self, polys: &[Poly], at: &Specialization) -> Attempt<Matrix> {
        let mut rows = Matrix::zero(polys.len(), self.support.len())?;
        for (k, f) in polys.iter().enumerate() {
            for (monomial, &c) in at.sparse(f, self.vars)?.terms() {
                let place = self.support.iter().position(|row| row == monomial.exponents());
                rows.row_mut(k)[place.ok_or(Failure::Unlucky)?] = c;
            }
        }
        Ok(rows)
    }

    /// Adds the candidates that are independent of a basis. One point proves that they are.
    fn extend(&self, basis: &mut Vec<Poly>, candidates: &[Poly], ctx: &Context) -> Result<()> {
        let all = [basis, candidates].concat();
        let pivots = Trials::over(self.members, self.vars, ctx)
            .until_lucky("shortening R", |at, _| {
                Ok(self.rows(&all, at)?.transposed().echelonize(at.field, ctx)?)
            })?;
        *basis = pivots.into_iter().map(|k| all[k].clone()).collect();
        Ok(())
    }

    /// The canonical basis of the members whose coefficients have only these monomials.
    fn with_monomials(
        &self,
        monomials: &[Vec<u32>],
        at: &Specialization,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Vec<Sparse>> {
        let (field, size) = (at.field, self.support.len());
        let mut conditions = Matrix::new(monomials.len() * size);
        let powers = Sparse::new(self.parameters.len(), monomials.iter().map(|row| (row, 1)));
        let mut rank = usize::MAX;
        // It ends when two more values of the parameters add no condition.
        for count in [monomials.len() + 2].into_iter().chain(std::iter::repeat(2)) {
            for _ in 0..count {
                let point = field.random_vector(self.parameters.len(), rng);
                let annihilator = self
                    .rows(self.members, &at.and(self.parameters, &point))?
                    .kernel(field, ctx)?;
                generically(annihilator.height() + self.members.len() == size)?;
                let values = powers.monomial_values(&point, field);
                for linear in annihilator.rows() {
                    let mut row = vec![0; conditions.width()];
                    let blocks = row.chunks_mut(size).zip(&values);
                    blocks.for_each(|(block, &value)| {
                        kernels::add_multiple(field, block, value, linear)
                    });
                    conditions.push_row(&row);
                }
            }
            if std::mem::replace(&mut rank, conditions.echelonize(field, ctx)?.len()) == rank {
                break;
            }
        }
        let exponents = || {
            monomials.iter().flat_map(|inner| {
                self.support.iter().map(move |outer| [&outer[..], inner].concat())
            })
        };
        let width = self.vars.len() + self.parameters.len();
        let member = |row: &[u64]| Sparse::sum(width, exponents().zip(row.iter().copied()), field);
        Ok(conditions.kernel(field, ctx)?.rows().map(member).collect())
    }
}
