//! A short basis of a space of vectors, over a number field with generic parameters.

use std::cmp::Reverse;
use std::slice;

use crate::base::{Context, Result, Rng};
use crate::geometry::implicit::monomials;
use crate::geometry::reparametrize::polish::short_basis;
use crate::modular::{Attempt, Matrix, Sparse, generically};
use crate::poly::{Poly, Specialization, Trials, Var, degree_of};

const TASK: &str = "reducing a lattice";
/// Vectors of a low degree are looked for while they have at most so many coefficients, and up to so
/// many of them are reduced together. Both are estimates of a second's work.
const MAX_UNKNOWNS: usize = 600;
const MAX_REDUCED: usize = 16;

/// Vectors of polynomials that span what some independent `rows` do. Their degrees in the
/// parameters are as low as a bounded search finds, and their coefficients are LLL-reduced.
pub fn short_rows(rows: &[Vec<Poly>], ctx: &Context) -> Result<Vec<Vec<Poly>>> {
    let parameters = Poly::parameters(rows.iter().flatten(), &[]);
    let space = Space { tag: Var::fresh("z", &parameters), parameters, rows, ctx };
    let mut given = Vec::new();
    for row in rows {
        let tagged = Poly::with_coefficients(&space.tag, (0..).zip(row), ctx)?;
        given.push(tagged.primitive_in(slice::from_ref(&space.tag), ctx)?);
    }
    let mut found = Vec::new();
    let highest = degree_of(&given, &space.parameters);
    for degree in (0..=highest).filter(|_| !space.parameters.is_empty()) {
        let monomials = Vec::from_iter(monomials(space.parameters.len(), degree as usize));
        if found.len() == rows.len() || monomials.len() * rows[0].len() > MAX_UNKNOWNS {
            break;
        }
        let members = space.members(&monomials, found.len())?;
        space.extend(&mut found, members)?;
    }
    if found.len() < rows.len() {
        space.extend(&mut found, given)?;
    }
    Ok(found.iter().rev().map(|f| space.entries(f)).collect())
}

/// The span of some rows. A member is written as a polynomial in `tag`.
struct Space<'a> {
    rows: &'a [Vec<Poly>],
    parameters: Vec<Var>,
    tag: Var,
    ctx: &'a Context,
}

impl Space<'_> {
    fn entries(&self, member: &Poly) -> Vec<Poly> {
        (0..self.rows[0].len() as u32).map(|k| member.coefficient(&self.tag, k)).collect()
    }

    fn values(&self, rows: &[Vec<Poly>], at: &Specialization) -> Attempt<Matrix> {
        let mut values = Matrix::new(self.rows[0].len());
        for row in rows {
            values.push_row(&row.iter().map(|c| at.value(c)).collect::<Attempt<Vec<_>>>()?);
        }
        Ok(values)
    }

    /// A basis of the members that have only these monomials, modulo a prime. At random points, until
    /// one more adds no condition, they must be in the span of the values of the rows.
    fn image(
        &self,
        monomials: &[Vec<u32>],
        at: &Specialization,
        rng: &mut Rng,
    ) -> Attempt<Vec<Sparse>> {
        let (ctx, field, width, count) = (self.ctx, at.field, self.rows[0].len(), monomials.len());
        let shape = Sparse::new(self.parameters.len(), monomials.iter().map(|row| (row, 1)));
        let (mut conditions, mut rank) = (Matrix::new(width * count), None);
        while rank != Some(conditions.height()) {
            rank = Some(conditions.height());
            for _ in 0..count {
                let point = field.random_vector(self.parameters.len(), rng);
                let normals = self
                    .values(self.rows, &at.and(&self.parameters, &point))?
                    .kernel(field, ctx)?;
                generically(normals.height() + self.rows.len() == width)?;
                let powers = shape.monomial_values(&point, field);
                for normal in normals.rows() {
                    let row =
                        normal.iter().flat_map(|&c| powers.iter().map(move |&x| field.mul(c, x)));
                    conditions.push_row(&row.collect::<Vec<_>>());
                }
            }
            conditions.echelonize(field, ctx)?;
        }
        let exponents = |k: usize| [&[(k / count) as u32], &monomials[k % count][..]].concat();
        let member = |row: &[u64]| {
            let terms = (0..row.len()).map(exponents).zip(row.iter().copied());
            Sparse::sum(1 + self.parameters.len(), terms, field)
        };
        Ok(conditions.kernel(field, ctx)?.rows().map(member).collect())
    }

    /// That basis over the number field; none if it spans no more than so many `known` dimensions.
    fn members(&self, monomials: &[Vec<u32>], known: usize) -> Result<Vec<Poly>> {
        let vars = [slice::from_ref(&self.tag), &self.parameters].concat();
        let mut trials = Trials::over(self.rows.iter().flatten(), &vars, self.ctx);
        let rank = trials.until_lucky(TASK, |at, rng| {
            let (members, field) = (self.image(monomials, at, rng)?, at.field);
            let mut point = field.random_vector(vars.len(), rng);
            let mut values = Matrix::new(members.len());
            for _ in self.rows {
                point[0] = field.random(rng);
                values.push_row(&Vec::from_iter(members.iter().map(|f| f.value(&point, field))));
            }
            Ok(values.echelonize(field, self.ctx)?.len())
        })?;
        match rank > known {
            true => trials.lift(TASK, &vars, &|at, rng| self.image(monomials, at, rng)),
            false => Ok(Vec::new()),
        }
    }

    /// Adds the shortest combinations of some members to those that are `found`, where they are
    /// independent of them.
    fn extend(&self, found: &mut Vec<Poly>, mut members: Vec<Poly>) -> Result<()> {
        if members.is_empty() {
            return Ok(());
        }
        let names: Vec<Var> = (0..members.len()).map(|k| Var::new(&format!("_{k}"))).collect();
        members.sort_by_key(|f| Reverse((f.term_count(), f.height())));
        if members.len() <= MAX_REDUCED
            && let Some(short) = short_basis(&members, &names, self.ctx)?
        {
            members = short.polys;
        }
        let known = found.len();
        found.extend(members.into_iter().rev());
        let rows: Vec<Vec<Poly>> = found.iter().map(|f| self.entries(f)).collect();
        let all = rows.iter().chain(self.rows).flatten();
        let chosen = Trials::over(all, &[], self.ctx).until_lucky(TASK, |at, _| {
            let rank = self.values(self.rows, at)?.echelonize(at.field, self.ctx)?.len();
            let chosen = self.values(&rows, at)?.transposed().echelonize(at.field, self.ctx)?;
            generically(
                rank == self.rows.len() && chosen.iter().take(known).copied().eq(0..known),
            )?;
            Ok(chosen)
        })?;
        *found = chosen.into_iter().map(|k| found[k].clone()).collect();
        Ok(())
    }
}
