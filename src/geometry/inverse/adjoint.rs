//! The inverse of a plane curve, or of a surface in space, as a quotient of adjoints.
//!
//! On the line `X = a Z, Y = b Z` let `J` be the Jacobian determinant of its equations and `F(w)`
//! the implicit equation. For a polynomial `h` in the `d` variables, and a `level`, put
//!
//! ```text
//! A_h(w) = sum over the preimages q of  (h Z^(d - level) / J)(q)  F(w) / (w - w(q)).
//! ```
//!
//! If the coefficients have no poles in `a, b`, this is a form of degree `D - d - 2 + level`, and
//! `A_h(P) = h C` with one `C` for all `h`, whose zeros are the double locus. Then `v = A_(v h) /
//! A_h` for a variable `v`. It is so when `h` and `v h` vanish enough at the base points, which is
//! a linear condition, and has a solution at a high enough level. Level 1 with `h = 1` serves a
//! curve, and a surface without base points, for the degrees `D - 2` and `D - 3`.

use super::lowest::on_graph;
use crate::base::{Context, Error, Rng};
use crate::geometry::implicit::graph::{Exponent, ModularGraph};
use crate::geometry::implicit::lifting::Plan;
use crate::geometry::implicit::relation::{self};
use crate::geometry::implicit::slicing::{Dense, LineGrid, Section, Slicer, Slicing, Slopes};
use crate::modular::BiPoly;
use crate::modular::lanes::{Functional, Pack, WIDTH};
use crate::modular::{Attempt, Failure, Sparse, generically};
use crate::modular::{Matrix, UniPoly};

/// The inverse for one variable on a first prime, and how it was found.
pub struct Adjoints {
    system: AdjointSystem,
    relation: [Sparse; 1],
}

struct AdjointSystem {
    slicing: Slicing,
    var: usize,
    level: u32,
    /// The monomials that `h` may have.
    support: Vec<Exponent>,
}

impl Adjoints {
    pub fn survey(at: &ModularGraph, var: usize, rng: &mut Rng, ctx: &Context) -> Attempt<Self> {
        let (slicer, slicing) = Slicer::survey(at, rng, ctx)?;
        if slicing.degree != slicing.preimages {
            return Err(Failure::Unlucky);
        }
        let mut system = AdjointSystem { slicing, var, level: 1, support: vec![[0, 0]] };
        let mut h = vec![1];
        if at.dimension == 2 {
            h = system.search(at, &slicer, rng, ctx)?;
        }
        let [numerator, denominator] = system.forms(&h, &slicer, rng, ctx)?.map(|f| f.relation());
        let parts = [(&denominator, Some(var)), (&numerator, None)];
        let terms = parts
            .into_iter()
            .flat_map(|(part, var)| part.terms().map(move |(m, &c)| (on_graph(&m, at, var), c)));
        let relation = Sparse::new(at.ambient() + at.dimension, terms);
        generically(
            !relation.is_zero()
                && relation::holds(&relation, relation.coefficients(), at, rng, ctx)?,
        )?;
        Ok(Self { system, relation: [relation] })
    }
}

impl Plan for Adjoints {
    fn relations(&self) -> &[Sparse] {
        &self.relation
    }

    fn replay(&self, at: &ModularGraph, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<u64>> {
        let (system, [known]) = (&self.system, &self.relation);
        let slicer = system.slicing.slicer(at, rng, ctx)?;
        let mut h = vec![1];
        if system.support.len() > 1 {
            let solutions = system.solutions(&slicer, rng, ctx)?;
            match solutions.height() {
                0 => return Err(Failure::Refuted),
                1 => h = solutions.row(0).to_vec(),
                _ => return Err(Failure::Unlucky),
            }
        }
        let mut coefficients = Vec::new();
        for (form, power) in system.forms(&h, &slicer, rng, ctx)?.iter().zip([0, 1]).rev() {
            let terms = known.monomials().filter(|m| m[at.ambient() + system.var] == power);
            coefficients.extend(relation::restrict(&form.entries, terms.map(|m| form.place(&m)))?);
        }
        relation::confirmed(known, coefficients, at, rng, ctx)
    }
}

impl AdjointSystem {
    fn times_var(&self, mut exponent: Exponent) -> Exponent {
        exponent[self.var] += 1;
        exponent
    }

    /// Finds the lowest level with an `h`, and returns its coefficients. Along the axes and at
    /// infinity, the condition is that `s t h` lies inside `level` times the Newton polygon.
    fn search(
        &mut self,
        at: &ModularGraph,
        slicer: &Slicer,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Vec<u64>> {
        for level in 1..=self.slicing.degree as u32 + 8 {
            let inside = at.polygon().interior(level);
            let fits = |&&point: &&Exponent| inside.binary_search(&self.times_var(point)).is_ok();
            self.support = inside.iter().filter(fits).map(|point| point.map(|e| e - 1)).collect();
            self.level = level;
            let solutions = self.solutions(slicer, rng, ctx)?;
            let weight = |row: &&[u64]| row.iter().filter(|&&c| c != 0).count();
            if let Some(h) = solutions.rows().min_by_key(weight) {
                let terms = self.support.iter().zip(h).filter(|&(_, &c)| c != 0);
                let coefficients;
                (self.support, coefficients) = terms.map(|(&e, &c)| (e, c)).unzip();
                return Ok(coefficients);
            }
        }
        Err(Error::NotFound("no quotient of adjoint surfaces inverts the map".into()).into())
    }

    /// The `h` for which the residues of `h w^i` and `v h w^i` are polynomials in the slope `a`, of
    /// degree at most `i + level - 3`, for more values of `b` than the level.
    fn solutions(&self, slicer: &Slicer, rng: &mut Rng, ctx: &Context) -> Attempt<Matrix> {
        let (lanes, field, width) = (&slicer.lanes, slicer.lanes.field(), self.support.len());
        let exponents =
            self.support.iter().copied().chain(self.support.iter().map(|&e| self.times_var(e)));
        let monomials =
            exponents.map(|e| polynomial(&[e], &[1], slicer, ctx)).collect::<Attempt<Vec<_>>>()?;
        let (degree, level) = (self.slicing.degree, self.level as usize);
        let lines = (degree + level + 4).next_multiple_of(WIDTH);
        let mut conditions = Matrix::new(width);
        for _ in 0..=level {
            let [a, b] = [(); 2].map(|()| field.random(rng));
            // For each power of `w`, a row for each line and a column for each monomial.
            let mut tables = vec![Matrix::zero(lines, 2 * width)?; degree];
            for first in (0..lines).step_by(WIDTH) {
                let slope = |lane| field.add(a, field.reduce_word((first + lane) as u64));
                let mut section = slicer
                    .section(&[lanes.pack(std::array::from_fn(slope)), lanes.splat(b)], ctx)?;
                let values =
                    monomials.iter().map(|m| section.value(m, ctx)).collect::<Attempt<Vec<_>>>()?;
                let mut form = self.weighted_residue(&mut section, slicer, ctx)?;
                for table in &mut tables {
                    ctx.check()?;
                    for (column, value) in values.iter().enumerate() {
                        for (word, line) in
                            section.algebra.apply(&form, value).0.into_iter().zip(first..)
                        {
                            table.row_mut(line)[column] = word;
                        }
                    }
                    form = section.algebra.compose(&form, &section.w);
                }
            }
            for (i, table) in tables.iter().enumerate() {
                // The differences of the next order vanish.
                let order = (i + level).saturating_sub(2);
                let step = UniPoly::new(vec![field.neg(1), 1]);
                let weights = (0..order).fold(UniPoly::constant(1), |w, _| w.mul(&step, field));
                for shift in 0..lines - order {
                    let row =
                        table.combine(&[&vec![0; shift], weights.coefficients()].concat(), field);
                    row.chunks(width.max(1)).for_each(|half| conditions.push_row(half));
                }
            }
            conditions.echelonize(field, ctx)?;
        }
        Ok(conditions.kernel(field, ctx)?)
    }

    /// The residue of a function times `Z^(d - level)`.
    fn weighted_residue(
        &self,
        section: &mut Section,
        slicer: &Slicer,
        ctx: &Context,
    ) -> Attempt<Functional> {
        let (dimension, level) = (slicer.dimension(), self.level as usize);
        let residue = section.residue(ctx)?;
        let factor = if level < dimension { &section.z } else { &section.z_inverse };
        Ok((0..level.abs_diff(dimension))
            .fold(residue, |form, _| section.algebra.compose(&form, factor)))
    }

    /// `A_(-v h)` and `A_h`, reduced modulo the implicit equation.
    fn forms(
        &self,
        h: &[u64],
        slicer: &Slicer,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<[Dense; 2]> {
        let (lanes, degree) = (&slicer.lanes, self.slicing.degree);
        let shifted: Vec<Exponent> = self.support.iter().map(|&e| self.times_var(e)).collect();
        let negated: Vec<u64> = h.iter().map(|&c| lanes.field().neg(c)).collect();
        let polys = [
            polynomial(&shifted, &negated, slicer, ctx)?,
            polynomial(&self.support, h, slicer, ctx)?,
        ];
        let length = (degree + self.level as usize).checked_sub(slicer.dimension() + 1);
        let length = length.filter(|&length| length > 0).ok_or(Failure::Unlucky)?;
        let restrict = |slopes: &Slopes| {
            let mut section = slicer.section(slopes, ctx)?;
            let equation = section.equation(degree, ctx)?;
            let residue = self.weighted_residue(&mut section, slicer, ctx)?;
            let powers = section.algebra.powers(&section.w, 2 * degree, ctx)?;
            let mut adjoint = |poly| -> Attempt<Vec<Pack>> {
                let value = section.value(poly, ctx)?;
                let form = section.algebra.compose(&residue, &value);
                // `F(w) / (w - w(q))` is the polynomial part of `F(w) sum w(q)^i / w^(i + 1)`.
                let (series, mut product) =
                    (section.algebra.project(form, &powers, degree, ctx)?, Vec::new());
                lanes.add_product(&mut product, &series, &equation);
                let mut coefficients: Vec<Pack> = product[..degree].iter().rev().copied().collect();
                coefficients.resize(length, Pack::ZERO);
                coefficients.reverse();
                Ok(coefficients)
            };
            Ok([adjoint(&polys[0])?, adjoint(&polys[1])?])
        };
        let mut tables = LineGrid::new(slicer, length - 1, rng).forms(restrict, |_, _| {}, ctx)?;
        if length > degree {
            let equation = slicer.equation(degree, |_, _| {}, rng, ctx)?.relation();
            for table in &mut tables {
                table.reduce(&equation, lanes.field(), ctx)?;
            }
        }
        Ok(tables)
    }
}

/// The polynomial with these terms, in the slicer's chart.
fn polynomial(
    support: &[Exponent],
    coefficients: &[u64],
    slicer: &Slicer,
    ctx: &Context,
) -> Attempt<BiPoly> {
    let degrees = support.iter().fold([0, 0], |[a, b], &[i, j]| [a.max(i), b.max(j)]);
    let (field, terms) = (slicer.lanes.field(), support.iter().zip(coefficients.iter().copied()));
    slicer.chart.apply(BiPoly::sum(terms, degrees, field)?, field, ctx)
}
