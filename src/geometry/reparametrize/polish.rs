//! The projective change of parameters that makes `Q` and `R` shortest to read.

use std::slice;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::base::{Context, Result, integer};
use crate::geometry::{Parametrization, Reparametrization, Step, projective};
use crate::poly::{Poly, RatFun, Var, factor, lattice};

/// The descent on the length stops after so many improvements.
const MAX_ROUNDS: usize = 24;
/// A term costs as much as this many bits of a coefficient, and a unit of its degree as 1.
const TERM_COST: u64 = 8;
/// The parts of `Q` are searched for linear factors up to this many terms.
const MAX_FACTORED_TERMS: usize = 100;

/// New homogeneous parameters as integer combinations of the old ones, one in each row.
#[derive(Clone)]
struct Change(Vec<Vec<BigInt>>);

impl Change {
    fn identity(size: usize) -> Self {
        Self((0..size).map(|i| (0..size).map(|j| u8::from(i == j).into()).collect()).collect())
    }

    fn swap(size: usize, i: usize, j: usize) -> Self {
        let mut change = Self::identity(size);
        change.0.swap(i, j);
        change
    }

    /// The identity, but for one entry.
    fn with_entry(size: usize, [i, j]: [usize; 2], entry: i64) -> Self {
        let mut change = Self::identity(size);
        change.0[i][j] = entry.into();
        change
    }

    /// The inverse up to a factor, for size 2 or 3.
    fn adjugate(&self) -> Self {
        let m = &self.0;
        if let [[a, b], [c, d]] = &m.iter().map(Vec::as_slice).collect::<Vec<_>>()[..] {
            return Self(vec![vec![d.clone(), -b], vec![-c, a.clone()]]);
        }
        let at = |i: usize, j: usize| &m[i % 3][j % 3];
        let cofactor = |i: usize, j: usize| {
            at(j + 1, i + 1) * at(j + 2, i + 2) - at(j + 1, i + 2) * at(j + 2, i + 1)
        };
        Self((0..3).map(|i| (0..3).map(|j| cofactor(i, j)).collect()).collect())
    }

    fn apply(&self, polys: &[Poly]) -> Vec<Poly> {
        let row = |row: &Vec<BigInt>| {
            Poly::sum(
                &polys
                    .iter()
                    .zip(row)
                    .map(|(poly, c)| poly.scaled(&c.clone().into()))
                    .collect::<Vec<_>>(),
            )
        };
        without_common_content(self.0.iter().map(row).collect())
    }
}

fn without_common_content(polys: Vec<Poly>) -> Vec<Poly> {
    let content = polys
        .iter()
        .fold(BigRational::zero(), |content, poly| integer::fraction_gcd(&content, poly.content()));
    polys.iter().map(|poly| poly.scaled(&content.recip())).collect()
}

/// `Q` and `R` in homogeneous form.
#[derive(Clone)]
struct State<'a> {
    /// The variables, then one that makes forms homogeneous.
    vars: &'a [Var],
    /// The numerator and denominator of each component of `Q`, as forms of one degree.
    q: Vec<Vec<Poly>>,
    r: Vec<Poly>,
}

impl State<'_> {
    fn changed(&self, change: &Change, ctx: &Context) -> Result<Self> {
        let old = change.adjugate().apply(&self.vars.iter().map(Poly::from).collect::<Vec<_>>());
        let mut q: Vec<Vec<Poly>> = Vec::new();
        let mut done: Vec<[Poly; 2]> = Vec::new();
        for parts in &self.q {
            let mut moved = Vec::new();
            for part in parts {
                // Components often share their denominator.
                let primitive = part.primitive();
                if done.iter().all(|[before, _]| *before != primitive) {
                    done.push([primitive.clone(), primitive.substitute(self.vars, &old, ctx)?]);
                }
                moved.extend(
                    done.iter()
                        .filter(|[before, _]| *before == primitive)
                        .map(|[_, after]| after.scaled(part.content())),
                );
            }
            q.push(without_common_content(moved));
        }
        Ok(Self { vars: self.vars, q, r: change.apply(&self.r) })
    }

    /// About the length of the text. `Q` is the answer, so it counts twice.
    fn length(&self) -> u64 {
        let affine = &self.vars[..self.vars.len() - 1];
        let length = |poly: &Poly| -> u64 {
            let content = poly.content().numer().bits();
            let term = |(row, c): (&[u32], &BigInt)| {
                TERM_COST + content + c.bits() + u64::from(row.iter().sum::<u32>())
            };
            poly.exponents(affine).rows().zip(poly.integer_coefficients()).map(term).sum()
        };
        2 * self.q.iter().flatten().map(length).sum::<u64>()
            + self.r.iter().chain(self.r.last()).map(length).sum::<u64>()
    }

    fn affine_r(&self, ctx: &Context) -> Result<Vec<RatFun>> {
        let Some((bottom, tops)) = self.r.split_last() else { return Ok(Vec::new()) };
        tops.iter().map(|top| RatFun::new(top.clone(), bottom.clone(), ctx)).collect()
    }

    /// The shortest of this state and its changes.
    fn best_of(&self, changes: impl IntoIterator<Item = Change>, ctx: &Context) -> Result<Self> {
        let mut best = self.clone();
        for change in changes {
            best = std::cmp::min_by_key(best, self.changed(&change, ctx)?, Self::length);
        }
        Ok(best)
    }

    /// The choices of another denominator.
    fn swaps(&self) -> impl Iterator<Item = Change> + use<> {
        let size = self.vars.len();
        (0..size - 1).map(move |i| Change::swap(size, i, size - 1))
    }

    /// Makes the components of `R` an LLL-reduced basis of the integer polynomials in their span.
    ///
    /// The columns of their coefficients generate a lattice with a basis `T`, and `T^-1` times the
    /// components is a basis of those polynomials. Unit vectors ride along through the reduction.
    fn reduced(&self, ctx: &Context) -> Result<Self> {
        let size = self.r.len();
        let basis = triangular_basis(columns(&self.r), size);
        let transposed = Change(
            (0..size).map(|i| basis.iter().map(|column| column[i].clone()).collect()).collect(),
        );
        let saturated = self.changed(&transposed.adjugate(), ctx)?;
        let columns = columns(&saturated.r);
        let weight = 8 + columns.iter().flatten().map(BigInt::bits).max().unwrap_or(0) * 2;
        let row = |(i, unit): (usize, Vec<BigInt>)| {
            unit.into_iter().chain(columns.iter().map(|column| &column[i] << weight)).collect()
        };
        let mut rows: Vec<Vec<BigInt>> =
            Change::identity(size).0.into_iter().enumerate().map(row).collect();
        lattice::reduce(&mut rows, ctx)?;
        saturated.changed(&Change(rows.iter().rev().map(|row| row[..size].to_vec()).collect()), ctx)
    }

    /// The changes that make a linear factor of a part of `Q` a coordinate.
    fn visible_lines(&self, ctx: &Context) -> Result<Vec<Change>> {
        let mut parts: Vec<Poly> = self
            .q
            .iter()
            .flatten()
            .filter(|part| (2..=MAX_FACTORED_TERMS).contains(&part.term_count()))
            .map(Poly::primitive)
            .collect();
        parts.sort_unstable();
        parts.dedup();
        let mut changes = Vec::new();
        for part in parts {
            for line in factor(&part, ctx)?.factors.iter().map(|f| &f.base).filter(|f| {
                f.total_degree() == 1
                    && f.term_count() > 1
                    && f.vars().iter().all(|var| self.vars.contains(var))
            }) {
                let row: Vec<BigInt> = self
                    .vars
                    .iter()
                    .map(|var| line.coefficient(var, 1).content().to_integer())
                    .collect();
                for i in (0..row.len()).filter(|&i| !row[i].is_zero()) {
                    let mut change = Change::identity(row.len());
                    change.0[i].clone_from(&row);
                    changes.push(change.clone());
                    change.0.swap(i, row.len() - 1);
                    changes.push(change);
                }
            }
        }
        Ok(changes)
    }

    /// The shortest state one move away: a shear, a new denominator, or a scaling.
    fn improved(&self, ctx: &Context) -> Result<Self> {
        let size = self.vars.len();
        let places = (0..size).flat_map(|i| (0..size).map(move |j| [i, j]));
        let entries = |[i, j]: [usize; 2]| {
            if i == j { [2, 3] } else { [1, -1] }
                .map(|entry| Change::with_entry(size, [i, j], entry))
        };
        self.best_of(places.flat_map(entries).chain(self.swaps()), ctx)
    }
}

/// For each monomial that occurs, its coefficients in some integer polynomials.
fn columns(polys: &[Poly]) -> Vec<Vec<BigInt>> {
    let names = Var::union(polys.iter().flat_map(Poly::vars));
    let mut columns = std::collections::BTreeMap::new();
    for (i, poly) in polys.iter().enumerate() {
        for (row, c) in poly.exponents(&names).rows().zip(poly.integer_coefficients()) {
            columns.entry(row.to_vec()).or_insert_with(|| vec![BigInt::zero(); polys.len()])[i] =
                c * poly.content().numer();
        }
    }
    columns.into_values().collect()
}

/// A basis of the lattice of full rank that some vectors generate, by Euclid's algorithm in each
/// coordinate.
fn triangular_basis(mut vectors: Vec<Vec<BigInt>>, size: usize) -> Vec<Vec<BigInt>> {
    let pivot = |i: usize| {
        let mut pivot = vec![BigInt::zero(); size];
        for vector in &mut vectors {
            while !vector[i].is_zero() {
                let quotient = pivot[i].div_floor(&vector[i]);
                pivot.iter_mut().zip(vector.iter()).for_each(|(p, v)| *p -= &quotient * v);
                std::mem::swap(&mut pivot, vector);
            }
        }
        pivot
    };
    (0..size).map(pivot).collect()
}

/// A map with no generic parameters, up to a projective change that shrinks its coefficients.
pub fn shortened(r: Vec<RatFun>, vars: &[Var], ctx: &Context) -> Result<Vec<RatFun>> {
    let all = [vars, &[Var::fresh("w", vars)]].concat();
    let start = State { vars: &all, q: Vec::new(), r: projective(&r, ctx)? };
    let reduced = start.reduced(ctx)?;
    if 5 * reduced.length() < 4 * start.length() { reduced.affine_r(ctx) } else { Ok(r) }
}

/// The same decomposition in other projective coordinates, in which it is short.
///
/// A user who composed small integers has an `R` that is a short basis of its lattice, so lattice
/// reduction comes close. A descent on the length of the text does the rest.
pub fn polished(found: &Reparametrization, ctx: &Context) -> Result<Reparametrization> {
    let (vars, size) = (found.q.vars(), found.r.len() + 1);
    let taken = Var::union(
        found.q.names().iter().chain(&found.r.iter().flat_map(RatFun::vars).collect::<Vec<_>>()),
    );
    let all = [vars, &[Var::fresh("w", &taken)]].concat();
    let w = &all[size - 1];
    let parts = |f: &RatFun| {
        let degree = f.numerator().degree_in(vars).max(f.denominator().degree_in(vars));
        vec![
            f.integer_numerator().homogenized(vars, w, degree),
            f.integer_denominator().homogenized(vars, w, degree),
        ]
    };
    let start = State {
        vars: &all,
        q: found.q.components().iter().map(parts).collect(),
        r: projective(&found.r, ctx)?,
    };
    let reduced = start.reduced(ctx)?;
    let mut state =
        std::cmp::min_by_key(start, reduced.best_of(reduced.swaps(), ctx)?, State::length);
    for _ in 0..MAX_ROUNDS {
        let mut next = state.improved(ctx)?;
        if next.length() == state.length() {
            next = state.best_of(state.visible_lines(ctx)?, ctx)?;
        }
        if next.length() == state.length() {
            break;
        }
        state = next;
    }
    // Signs and order cost nothing, so take those that a person would.
    let mut signs = Change::identity(size);
    for i in (0..size).filter(|&i| state.r[i].content().is_negative()) {
        signs.0[i][i] = -BigInt::one();
    }
    let degree = |i: usize, k: usize| state.r[i].degree(&vars[k]);
    if size == 3 && degree(0, 0) + degree(1, 1) < degree(0, 1) + degree(1, 0) {
        signs.0.swap(0, 1);
    }
    let state = state.changed(&signs, ctx)?;
    let affine = |form: &Poly| form.substitute(slice::from_ref(w), &[Poly::one()], ctx);
    let q = state
        .q
        .iter()
        .map(|parts| Ok(RatFun::from_coprime(affine(&parts[0])?, affine(&parts[1])?)))
        .collect::<Result<_>>()?;
    let r = state.affine_r(ctx)?;
    let polished = Reparametrization { q: Parametrization::unchecked(q, vars.to_vec()), r };
    if polished != *found {
        ctx.record(|| {
            Step::new("A projective change of the new parameters keeps the map degree of Q, and makes the formulas shorter.")
                .with("R", &polished.r[..])
                .with("Q", polished.q.components())
        });
    }
    Ok(polished)
}
