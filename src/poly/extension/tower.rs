//! A number field, and its images modulo primes.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use crate::base::{Context, Result, Rng, limits};
use crate::modular::{Field, Luck, Matrix, Primes, UniPoly};
use crate::poly::{Poly, PolyBuilder, Relation, Specialization, Var};

/// A number field, given by generators. The relation of each is irreducible over the earlier ones.
///
/// Its basis is the monomials in which each exponent is below the degree of the relation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tower(Vec<Var>);

impl Tower {
    /// The field of the algebraic numbers among `vars`, and of those in their relations.
    pub fn generated<'a>(vars: impl IntoIterator<Item = &'a Var>) -> Self {
        let mut pending: Vec<&Var> = vars.into_iter().filter(|var| var.is_algebraic()).collect();
        let mut found = BTreeSet::new();
        while let Some(var) = pending.pop() {
            if let Some(relation) = var.relation().filter(|_| found.insert(var)) {
                pending.extend(relation.tail.iter().flat_map(Poly::vars));
            }
        }
        Self(found.into_iter().cloned().collect())
    }

    /// The field of the coefficients.
    pub fn of<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> Self {
        Self::generated(polys.into_iter().flat_map(Poly::numbers))
    }

    pub fn generators(&self) -> &[Var] {
        &self.0
    }

    pub fn is_rational(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn degrees(&self) -> impl Iterator<Item = u32> {
        self.0.iter().filter_map(Var::relation).map(|relation| relation.degree())
    }

    /// The degree over Q, which must be within the limit.
    pub fn degree(&self) -> Result<usize> {
        let degree = self.degrees().map(f64::from).product();
        limits::check_field_degree(degree).map(|()| degree as usize)
    }

    /// A bound on the order of the Galois group. That of a relation has at most `n!` elements, and
    /// it counts once for each conjugate of the relation.
    pub(super) fn group_bound(&self) -> f64 {
        let order = |relation: &Relation| {
            let conjugates: f64 = Self::of(&relation.tail).degrees().map(f64::from).product();
            (1..=relation.degree()).map(f64::from).product::<f64>().powf(conjugates)
        };
        self.0.iter().filter_map(Var::relation).map(order).product()
    }

    /// A bound, in bits, on the conjugates of a basis monomial times a denominator that makes it
    /// integral. By Cauchy's bound, a root is at most one more than the coefficients of its relation.
    pub fn height(&self) -> f64 {
        self.0.iter().filter_map(Var::relation).fold(0.0, |below, relation| {
            let bits = |c: &Poly| {
                (c.height() + c.content().numer().bits() + c.content().denom().bits()) as f64
                    + (c.term_count().max(1) as f64).log2()
                    + if c.is_constant() { 0.0 } else { below }
            };
            below + f64::from(relation.degree()) * relation.tail.iter().map(bits).sum::<f64>()
        })
    }

    /// The exponents of the basis. The first generator's changes fastest.
    pub(super) fn basis(&self) -> Vec<Vec<u32>> {
        self.degrees().fold(vec![Vec::new()], |rows, degree| {
            (0..degree)
                .flat_map(|e| rows.iter().map(move |row| [&row[..], &[e]].concat()))
                .collect()
        })
    }

    /// The basis itself.
    pub fn basis_numbers(&self) -> impl Iterator<Item = Poly> {
        self.basis().into_iter().map(|row| Poly::monomial(&self.0, &row))
    }

    /// The integer coordinates of a number's primitive part.
    pub fn coordinates(&self, number: &Poly) -> Vec<BigInt> {
        let degrees: Vec<u32> = self.degrees().collect();
        let mut coordinates = vec![BigInt::ZERO; degrees.iter().product::<u32>() as usize];
        for (row, c) in number.exponents(&self.0).rows().zip(number.integer_coefficients()) {
            let place = row.iter().zip(&degrees).rfold(0, |place, (e, n)| place * n + e);
            coordinates[place as usize].clone_from(c);
        }
        coordinates
    }

    /// The polynomial with these monomials in `vars`. Each takes as many of the `coordinates` as
    /// the degree of the field.
    pub fn polynomial(
        &self,
        vars: &[Var],
        monomials: impl IntoIterator<Item: AsRef<[u32]>>,
        coordinates: &mut impl Iterator<Item = BigInt>,
    ) -> Poly {
        let (mut builder, basis) = (PolyBuilder::new(&[vars, &self.0].concat()), self.basis());
        let mut exponents = Vec::new();
        for monomial in monomials {
            for (row, c) in basis.iter().zip(&mut *coordinates) {
                exponents.clear();
                exponents.extend(monomial.as_ref().iter().chain(row));
                builder.push(&exponents, c);
            }
        }
        builder.finish()
    }

    /// The values of the basis, where the generators have theirs.
    pub(super) fn basis_values(&self, at: &Specialization) -> Vec<u64> {
        let field = at.field;
        self.degrees().zip(at.values()).fold(vec![1], |values, (degree, &root)| {
            let powers = field.powers(root, degree as usize);
            powers.iter().flat_map(|&x| values.iter().map(move |&y| field.mul(x, y))).collect()
        })
    }

    /// The next prime modulo which the relations have a root, with that root for each generator.
    /// At least about one prime in `d` does, by Chebotarev's theorem.
    pub fn draw(&self, primes: &mut Primes, ctx: &Context) -> Result<Specialization> {
        self.degree()?;
        'primes: loop {
            ctx.check()?;
            let mut at = Specialization::modulo(primes.draw()?);
            for generator in self.0.chunks(1) {
                let Some(&root) = roots(&generator[0], &at, 1, ctx)?.first() else {
                    continue 'primes;
                };
                at = at.and(generator, &[root]);
            }
            return Ok(at);
        }
    }

    /// All the ways to put roots for the generators, if they are as many as the degree.
    pub(super) fn embeddings(
        &self,
        field: Field,
        ctx: &Context,
    ) -> Result<Option<Vec<Specialization>>> {
        let mut embeddings = vec![Specialization::modulo(field)];
        for (generator, degree) in self.0.chunks(1).zip(self.degrees()) {
            let is_rational = generator[0].depth() == 1;
            let (mut longer, mut found) = (Vec::new(), Vec::new());
            for at in &embeddings {
                if !is_rational || found.is_empty() {
                    found = roots(&generator[0], at, degree as usize, ctx)?;
                }
                if found.is_empty() {
                    return Ok(None);
                }
                longer.extend(found.iter().map(|&root| at.and(generator, &[root])));
            }
            embeddings = longer;
        }
        Ok(Some(embeddings))
    }

    /// The matrix that takes a number's values under all the embeddings, as a row, to its coordinates.
    pub(super) fn interpolation(
        &self,
        embeddings: &[Specialization],
        ctx: &Context,
    ) -> Result<Matrix> {
        let degree = embeddings.len();
        let row = |(k, at): (usize, &Specialization)| {
            let unit = (0..degree).map(|j| u64::from(j == k));
            self.basis_values(at).into_iter().chain(unit).collect::<Vec<_>>()
        };
        let mut both = Matrix::from_rows(2 * degree, embeddings.iter().enumerate().map(row));
        both.echelonize(embeddings[0].field, ctx)?;
        Ok(Matrix::from_rows(degree, both.rows().map(|row| &row[degree..])).transposed())
    }
}

/// The distinct roots of a generator's relation, ascending; none if they are fewer than `least`.
fn roots(generator: &Var, at: &Specialization, least: usize, ctx: &Context) -> Result<Vec<u64>> {
    let (field, tail) = (at.field, generator.relation().map_or(&[][..], |r| &r.tail));
    let negated = tail.iter().map(|c| Ok(field.neg(at.value(c)?))).chain([Ok(1)]);
    let Some(coefficients) = negated.collect::<crate::modular::Attempt<Vec<_>>>().if_lucky()?
    else {
        return Ok(Vec::new());
    };
    let linear = UniPoly::new(coefficients).linear_part(field, ctx)?;
    if linear.count() < least {
        return Ok(Vec::new());
    }
    linear.roots(field, &mut Rng::from_seed(field.prime()), ctx)
}
