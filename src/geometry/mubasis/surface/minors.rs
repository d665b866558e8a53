//! The maximal minors of some moving planes, modulo a prime.
//!
//! Moving planes are part of a basis if they are independent at every point of the affine plane,
//! which is to say that their minors have no common zero. A further plane `b` may depend on them
//! along a curve `δ = 0`, where `δ` is the gcd of the larger minors, and at isolated points. The
//! curve can be removed, since `b` is `δ c` modulo the first planes for some `c`.

use super::system;
use crate::base::{Context, Result, Rng};
use crate::geometry::mubasis::vector::{Term, Vector};
use crate::modular::{Attempt, BiPoly, Field, Luck, Matrix, Nodes, UniPoly, generically, kernels};
use crate::poly::determinant_by_products;

/// Lines and points to draw beyond those that would suffice if none were special.
const SPARE: usize = 4;

/// Three random combinations of the maximal minors of some rows, which have the common zeros of
/// all. They are taken at `(x + shear y, y)`, which makes them monic in `y` up to a constant.
pub struct Minors<'a> {
    rows: &'a [&'a Vector],
    field: Field,
    shear: u64,
    combinations: Vec<BiPoly>,
    /// The degree of `δ`.
    pub gcd_degree: usize,
}

/// The combinations on a line `x = constant`, and `δ` there.
struct Restriction {
    x: u64,
    combinations: Vec<UniPoly>,
    gcd: UniPoly,
}

impl<'a> Minors<'a> {
    /// It is unlucky too if the rows are dependent everywhere.
    pub fn of(rows: &'a [&'a Vector], field: Field, rng: &mut Rng, ctx: &Context) -> Attempt<Self> {
        let matrix = |rng: &mut Rng| {
            projected(rows, &random_forms(rows.len(), rows[0].width, field, rng), field)
        };
        Self::from_matrices(rows, matrix, field, rng, ctx)
    }

    /// The same for the coordinates of the rows in a basis, times a common factor. This differs at
    /// a base point whose ideal needs three generators, where all moving planes are dependent.
    ///
    /// A determinant of `n` moving planes is that of their coordinates, times a fixed polynomial.
    /// So the rows are filled up with random combinations of planes that generate the module.
    pub fn in_module(
        rows: &'a [&'a Vector],
        generators: &[&Vector],
        field: Field,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Self> {
        let width = rows[0].width;
        let forms = random_forms(width - 1, width, field, rng);
        let generators = projected(generators, &forms, field);
        let matrix = |rng: &mut Rng| {
            let mut combination = |_| {
                let mut sum = vec![BiPoly::default(); forms.len()];
                for generator in &generators {
                    let weight = field.random(rng);
                    for (sum, entry) in sum.iter_mut().zip(generator) {
                        sum.add_multiple(weight, 0, entry, field);
                    }
                }
                sum
            };
            let filling: Vec<_> = (rows.len()..forms.len()).map(&mut combination).collect();
            [projected(rows, &forms, field), filling].concat()
        };
        Self::from_matrices(rows, matrix, field, rng, ctx)
    }

    fn from_matrices(
        rows: &'a [&'a Vector],
        matrix: impl Fn(&mut Rng) -> Vec<Vec<BiPoly>>,
        field: Field,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Self> {
        let shear = field.random_nonzero(rng);
        let dot = |pairs: &[[&BiPoly; 2]]| {
            let mut sum = BiPoly::default();
            for [a, b] in pairs {
                ctx.check()?;
                sum.add_multiple(1, 0, &a.mul(b, field), field);
            }
            Ok(sum)
        };
        let difference = |a: &BiPoly, b: &BiPoly| {
            let mut result = a.clone();
            result.add_multiple(field.neg(1), 0, b, field);
            result
        };
        let mut combinations: Vec<BiPoly> = Vec::new();
        for _ in 0..3 {
            let minor = determinant_by_products(&matrix(rng), dot, difference)?
                .sheared(shear, field, ctx)?;
            let degree = combinations.first().unwrap_or(&minor).total_degree();
            generically(
                !minor.is_zero() && [minor.second_degree(), minor.total_degree()] == [degree; 2],
            )?;
            combinations.push(minor);
        }
        let mut minors = Self { rows, field, shear, combinations, gcd_degree: usize::MAX };
        for _ in 0..2 {
            minors.gcd_degree =
                minors.gcd_degree.min(minors.line(field.random(rng), ctx)?.gcd.degree());
        }
        Ok(minors)
    }

    /// The degree of the minors once `δ` is removed.
    pub fn reduced_degree(&self) -> usize {
        self.combinations[0].second_degree() - self.gcd_degree
    }

    fn line(&self, x: u64, ctx: &Context) -> Result<Restriction> {
        let field = self.field;
        let combinations: Vec<_> = self.combinations.iter().map(|f| f.at_first(x, field)).collect();
        let gcd = match self.gcd_degree {
            0 => UniPoly::constant(1),
            _ => UniPoly::gcd_all(&combinations, field, ctx)?,
        };
        Ok(Restriction { x, combinations, gcd })
    }

    /// Whether the minors have no common zero once `δ` is removed: whether the resultants of the
    /// first combination with the two others are coprime. It costs the fourth power of their degree.
    pub fn are_coprime_everywhere(&self, rng: &mut Rng, ctx: &Context) -> Result<bool> {
        let (field, count) = (self.field, self.reduced_degree().pow(2) + 1);
        let (mut points, mut values) = (Vec::new(), [Vec::new(), Vec::new()]);
        let start = field.random(rng);
        for step in 0..(2 * count + SPARE) as u64 {
            let line = self.line(field.reduce_word(start + step), ctx)?;
            if line.gcd.degree() != self.gcd_degree {
                continue;
            }
            let [first, others @ ..] =
                [0, 1, 2].map(|i| line.combinations[i].quotient(&line.gcd, field));
            for (list, other) in values.iter_mut().zip(others) {
                list.push(first.resultant(&other, field, ctx)?);
            }
            points.push(line.x);
            if points.len() == count {
                let Some(nodes) = Nodes::new(&points, field, ctx).if_lucky()? else { break };
                let [a, b] = values.map(|list| nodes.interpolate(&list, ctx));
                return Ok(a?.gcd(&b?, field, ctx)? == UniPoly::constant(1));
            }
        }
        Ok(false)
    }

    /// The lowest moving plane `c` on `unknowns` for which the last row `b` is `δ c` modulo the
    /// others, up to a constant `λ`.
    ///
    /// At a random point, a random linear form `w` that vanishes on the other rows gives the
    /// condition `δ w(c) = λ w(b)`, which is linear in `λ` and the coefficients of `c`.
    pub fn quotient(
        &self,
        form: &Vector,
        unknowns: &[Term],
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<Option<Vector>> {
        let (field, width) = (self.field, form.width);
        let Some((last, others)) = self.rows.split_last() else { return Ok(None) };
        let planes = system::solutions(form, unknowns, None, field, ctx)?;
        let degree = unknowns.last().map_or(0, |term| term.degree()) as usize;
        let mut conditions = Matrix::new(planes.height() + 1);
        for _ in 0..planes.height() + planes.height() / 16 + SPARE {
            ctx.check()?;
            let (line, y) = (self.line(field.random(rng), ctx)?, field.random(rng));
            let point = [field.mul_add(self.shear, y, line.x), y];
            let values = Matrix::from_rows(width, others.iter().map(|row| row.value(point, field)));
            let forms = values.kernel(field, ctx)?;
            if line.gcd.degree() != self.gcd_degree || forms.height() + others.len() != width {
                continue;
            }
            let weights: Vec<u64> = forms.rows().map(|_| field.random_nonzero(rng)).collect();
            let mut w = forms.combine(&weights, field);
            let mut condition = vec![kernels::dot(field, &w, &last.value(point, field))];
            kernels::scale(field, &mut w, line.gcd.evaluate(y, field));
            let [s, t] = point.map(|x| field.powers(x, degree + 1));
            let at = |&Term { exponents: [i, j], place }: &Term| {
                field.mul(w[place], field.mul(s[i as usize], t[j as usize]))
            };
            let on_terms: Vec<u64> = unknowns.iter().map(at).collect();
            condition.extend(planes.apply(&on_terms, field));
            conditions.push_row(&condition);
        }
        let solutions = conditions.kernel(field, ctx)?;
        let lowest = solutions.rows().find(|solution| solution[0] != 0);
        let plane = |solution: &[u64]| planes.combine(&solution[1..], field);
        let found = lowest.map(|solution| system::vector(width, unknowns, &plane(solution), field));
        Ok(found.filter(|found| found.term_count() > 0))
    }
}

fn random_forms(count: usize, width: usize, field: Field, rng: &mut Rng) -> Vec<Vec<u64>> {
    (0..count).map(|_| field.random_vector(width, rng)).collect()
}

/// The values of some constant linear forms on each row.
fn projected(rows: &[&Vector], forms: &[Vec<u64>], field: Field) -> Vec<Vec<BiPoly>> {
    rows.iter().map(|row| forms.iter().map(|form| row.dot(form, field)).collect()).collect()
}
