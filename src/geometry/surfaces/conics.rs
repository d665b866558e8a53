//! The rationality of a surface with a pencil of conics.
//!
//! Over a field `K`, contract lines of the singular members while they are defined over the field of
//! their member. If four or more members are left, the surface is not rational over `K`
//! (Iskovskikh, 1967). With three it is a plane, with two a quadric, and with none a product.

use std::slice;

use super::centre::monoid;
use super::surface::{Surface, images};
use super::verdict::Verdict;
use crate::base::{Context, Result};
use crate::geometry::map::{Extension, MinimalModel, Step, projective};
use crate::geometry::quadratic::pencil::{
    ConicPencil, Place, SingularFiber, forms_through, lowest_sections,
};
use crate::geometry::quadratic::{self, Zero, without_squares};
use crate::numbers::{self, Roots};
use crate::poly::{Poly, RatFun, Var};

/// A constant conic with longer coefficients, in bits, takes a known point, which needs no factoring.
const SMALL_CONIC: u64 = 40;

/// The general member of a pencil: a conic over `K(u)`, in two of the coordinates. Its plane is
/// written in the same way, in all three.
pub struct Conic {
    pub equation: Poly,
    /// The two coordinates, and then `u`.
    pub names: Vec<Var>,
    /// What they are on the surface.
    pub functions: Vec<RatFun>,
}

impl Conic {
    /// `None` if it is two lines.
    pub fn verdict(&self, surface: &Surface, ctx: &Context) -> Result<Option<Verdict>> {
        let (u, w) = (&self.names[2], surface.form().vars.remove(3));
        let vars = [&self.names[..2], slice::from_ref(&w)].concat();
        let form = self.equation.homogenized(&vars[..2], &w, 2);
        let Some(mut pencil) = ConicPencil::new(&form, &vars, u, &surface.field, ctx)? else {
            return Ok(None);
        };
        let left: u32 = pencil.irreducible.iter().map(|fiber| fiber.count).sum();
        ctx.record(|| {
            Step::new(format!("Where a conic is two lines, one of them can be contracted unless they are conjugate. The number of conics that stay singular, {u} = infinity included, is {left}."))
        });
        if left < 4 {
            pencil.contract_until(&[1, 3], ctx)?;
        }
        let names = [&self.names[..], slice::from_ref(&w)].concat();
        let functions = [&self.functions[..], &[1.into()]].concat();
        let bundle = Bundle { surface, conic: self, pencil, vars, names, functions };
        bundle.verdict(ctx).map(Some)
    }
}

/// A pencil of conics on a surface.
struct Bundle<'a> {
    surface: &'a Surface,
    conic: &'a Conic,
    pencil: ConicPencil,
    /// The homogeneous coordinates of the conic.
    vars: Vec<Var>,
    /// Those and `u`, with what they are on the surface.
    names: Vec<Var>,
    functions: Vec<RatFun>,
}

impl Bundle<'_> {
    fn verdict(&self, ctx: &Context) -> Result<Verdict> {
        if let Some(section) = self.pencil.section() {
            return self.projected_from(&section, ctx);
        }
        match self.pencil.singular_members() {
            0 => self.product(ctx),
            2 => self.quadric(ctx),
            3 => {
                ctx.record(|| Step::new("Contract lines only until three singular conics are left. On that model the equation is linear in the parameter of the pencil. So its other coordinates map the surface birationally to the plane."));
                Ok(Verdict::rational(self.quotients(&self.pencil.form.coordinates, ctx)?))
            }
            _ => self.minimal(ctx),
        }
    }

    /// The quotients of some forms by the last, as functions on the surface.
    fn quotients(&self, forms: &[RatFun], ctx: &Context) -> Result<Vec<RatFun>> {
        let (above, below) = forms.split_at(forms.len() - 1);
        let quotients = above.iter().map(|f| numbers::div(f, &below[0], ctx));
        numbers::substituted(
            &quotients.collect::<Result<Vec<_>>>()?,
            &self.names,
            &self.functions,
            ctx,
        )
    }

    fn projected_from(&self, section: &[RatFun], ctx: &Context) -> Result<Verdict> {
        let forms = forms_through(&self.pencil.form, section, ctx)?;
        let slope = numbers::div(&forms[0], &forms[1], ctx)?;
        let slope = numbers::substitute(&slope, &self.vars[2..], &[1.into()], ctx)?;
        ctx.record(|| {
            let v = &self.surface.fresh("v", 1)[0];
            Step::new(format!("The pencil has a section, which is one point on each conic. The slope {v} of the lines through it is a parameter of that conic.")).with(v.name(), &slope)
        });
        let r = [(&self.pencil.form.u).into(), slope];
        Ok(Verdict::rational(numbers::substituted(&r, &self.names, &self.functions, ctx)?))
    }

    /// The images of the surface's points under some functions.
    fn images(&self, functions: &[RatFun], ctx: &Context) -> Result<Vec<Vec<RatFun>>> {
        images(functions, &self.surface.vars, &self.surface.points(ctx)?, ctx).collect()
    }

    /// All the members are one conic, so a point of that is a section.
    fn product(&self, ctx: &Context) -> Result<Verdict> {
        let conic = self.pencil.equation(ctx)?;
        let solve = || quadratic::zero(&conic, &self.vars, &self.surface.field, ctx);
        let mut zero = if conic.height() <= SMALL_CONIC { Some(solve()?) } else { None };
        let is_open =
            |zero: &Zero| zero.extension.is_some_and(|reason| reason != Extension::NoPoint);
        if zero.as_ref().is_none_or(is_open)
            && let Some(point) =
                self.images(&self.quotients(&self.pencil.form.coordinates, ctx)?, ctx)?.first()
        {
            let coordinates = projective(point, ctx)?.into_iter().map(RatFun::from).collect();
            zero = Some(Zero { coordinates, extension: None });
        }
        let Zero { coordinates, extension } = zero.map_or_else(solve, Ok)?;
        if let Some(reason) = extension.filter(|_| !self.surface.can_adjoin(&coordinates)) {
            return Ok(Verdict::NeedsNumbers(reason));
        }
        Ok(self.projected_from(&coordinates, ctx)?.after(extension))
    }

    /// The weights are 0, 0 and 2, so with 1 for the last coordinate the equation has degree 2.
    fn quadric(&self, ctx: &Context) -> Result<Verdict> {
        let mut functions = self.quotients(&self.pencil.form.coordinates, ctx)?;
        functions.push(self.conic.functions[2].clone());
        let model = Surface {
            equation: self.pencil.equation(ctx)?.dehomogenized(&self.vars[2]),
            vars: self.conic.names.clone(),
            known: self.images(&functions, ctx)?,
            ..self.surface.clone()
        };
        ctx.record(|| {
            Step::new("A model with two singular conics is a quadric, in new coordinates.")
        });
        monoid(&model, ctx)?.pulled_back(&model.vars, &functions, ctx)
    }

    /// Adjoins a section, or the lines of one member after another if that promises a smaller field.
    fn minimal(&self, ctx: &Context) -> Result<Verdict> {
        let (surface, fibers) = (self.surface, &self.pencil.irreducible);
        let singular: u32 = fibers.iter().map(|fiber| fiber.count).sum();
        let reason = Extension::Minimal(MinimalModel::Conics { singular });
        ctx.record(|| Step::new("With four or more, the surface is not rational over this field, by Iskovskikh's theorem."));
        if !surface.has_room(2) {
            return Ok(Verdict::NeedsNumbers(reason));
        }
        // Each member that is split doubles the field of one of the conjugates that are left.
        let steps = fibers.iter().flat_map(|fiber| (1..=fiber.count).rev().map(|left| 2 * left));
        let mut by_lines = steps.take(singular as usize - 3).fold(1, u32::saturating_mul);
        let lines = if surface.has_room(by_lines) { self.lines_of_a_member(ctx)? } else { None };
        // The root of a negative number is I times another, and later steps would use both.
        let has_i = |numbers: &Vec<RatFun>| {
            numbers.len() > 1 && numbers.contains(&numbers::imaginary_unit())
        };
        if singular > 4 && lines.as_ref().is_some_and(has_i) {
            by_lines *= 2;
        }
        let is_real =
            |numbers: &[RatFun]| numbers.iter().all(|n| numbers::is_real(n, ctx).unwrap_or(false));
        let sections = lowest_sections(&self.pencil.form, ctx)?.filter(|sections| {
            let count = sections.orbit.count();
            let is_better =
                |lines: &Vec<RatFun>| count < by_lines || count == by_lines && !is_real(lines);
            sections.orbit.is_explicit()
                && surface.has_room(count)
                && lines.as_ref().is_none_or(is_better)
        });
        if let Some(sections) = sections {
            ctx.record(|| {
                Step::new(format!(
                    "The numbers of one of {} conjugate sections are adjoined.",
                    sections.orbit.count()
                ))
            });
            return Ok(self
                .projected_from(&sections.one(&surface.field, ctx)?, ctx)?
                .after(Some(reason)));
        }
        let Some(lines) = lines else { return Ok(Verdict::NeedsNumbers(reason)) };
        ctx.record(|| {
            Step::new("These numbers are adjoined, to part the lines of one such conic.")
                .with("numbers", &lines[..])
        });
        let mut values =
            [&[self.conic.equation.clone().into()], &self.conic.functions[..], &lines].concat();
        let larger = surface.joined(&mut values, ctx)?;
        let (equation, functions) = (values[0].numerator().clone(), values[1..4].to_vec());
        let conic = Conic { equation, names: self.conic.names.clone(), functions };
        let verdict =
            Verdict::by(ctx, || Ok(conic.verdict(&larger, ctx)?.unwrap_or(Verdict::Unknown)))?;
        Ok(verdict.after(Some(reason)))
    }

    /// Numbers that define the lines of a member with the fewest conjugates, real ones if possible.
    fn lines_of_a_member(&self, ctx: &Context) -> Result<Option<Vec<RatFun>>> {
        let (fibers, u) = (&self.pencil.irreducible, &self.pencil.form.u);
        let mut found = None;
        for SingularFiber { place, discriminant, .. } in
            fibers.iter().filter(|f| f.count == fibers[0].count)
        {
            let value = match place {
                Place::Finite(p) if p.degree(u) > 1 && p.unknowns().len() > 1 => continue,
                Place::Finite(p) if p.degree(u) > 1 => {
                    Roots::of_irreducible(p, u, ctx)?.preferably_real(ctx)?
                }
                _ => 0.into(),
            };
            let square = numbers::substitute(
                discriminant,
                slice::from_ref(u),
                slice::from_ref(&value),
                ctx,
            )?;
            let [_, square] =
                without_squares(&square.numerator().mul(square.denominator(), ctx)?, ctx)?;
            if !square.is_number() {
                continue;
            }
            let root = numbers::square_root(&square.into(), ctx)?;
            let numbers: Vec<RatFun> =
                numbers::generators([&value, &root]).iter().map(RatFun::from).collect();
            if numbers
                .iter()
                .try_fold(true, |all, n| Result::Ok(all && numbers::is_real(n, ctx)?))?
            {
                return Ok(Some(numbers));
            }
            found = found.or(Some(numbers));
        }
        Ok(found)
    }
}
