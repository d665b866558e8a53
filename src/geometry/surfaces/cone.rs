//! Cones, and cylinders, whose vertex is at infinity. One is as rational as its base curve.

use super::centre::planes_through;
use super::families;
use super::surface::Surface;
use super::verdict::Verdict;
use crate::base::{Context, Result};
use crate::geometry::curves::{self, Form, text_length};
use crate::geometry::map::{Parametrization, Parametrized, Step, affine};
use crate::poly::{Poly, RatFun, Var};
use crate::{linear, numbers};

pub struct Cone<'a> {
    surface: &'a Surface,
    /// In homogeneous coordinates.
    vertex: Vec<RatFun>,
}

/// A plane section that misses the vertex.
struct Base {
    equation: Poly,
    coordinates: Vec<Var>,
    /// The place of the coordinate that is constant on it.
    fixed: usize,
}

impl<'a> Cone<'a> {
    /// A form is a cone if its derivative in some direction is zero.
    pub fn of(surface: &'a Surface, ctx: &Context) -> Result<Option<Self>> {
        let Form { poly: form, vars: all } = surface.form();
        let slopes: Vec<RatFun> = all.iter().map(|var| form.derivative(var).into()).collect();
        let vertex = linear::relations(&slopes, &all, ctx)?.pop();
        Ok(vertex
            .map(|vertex| Self { surface, vertex: vertex.into_iter().map(RatFun::from).collect() }))
    }

    fn is_cylinder(&self) -> bool {
        self.vertex[3].is_zero()
    }

    /// The quotients of the planes through the vertex are constant on its lines.
    pub fn verdict(&self, ctx: &Context) -> Result<Verdict> {
        let base = affine(&planes_through(self.surface, &self.vertex, ctx)?, ctx)?;
        let what = "The surface is a cone or a cylinder, and two functions that are constant on its lines are";
        families::over_curve(self.surface, &base, what, ctx)
    }

    /// For a cylinder it is in a coordinate plane, and for a cone it is the curve at infinity.
    fn base(&self) -> Base {
        let Surface { equation, vars, .. } = self.surface;
        let fixed =
            self.vertex[..3].iter().rposition(|c| !c.is_zero()).filter(|_| self.is_cylinder());
        let equation = match fixed {
            Some(k) => equation.coefficient(&vars[k], 0),
            None => equation.homogeneous_part(vars, self.surface.degree()).dehomogenized(&vars[2]),
        };
        let fixed = fixed.unwrap_or(2);
        Base { equation, coordinates: [&vars[..fixed], &vars[fixed + 1..]].concat(), fixed }
    }

    /// A lower bound on the genus of the base, which is almost surely exact.
    pub fn genus(&self, ctx: &Context) -> Result<i64> {
        let Base { equation, coordinates, .. } = self.base();
        Ok(curves::genus(&equation, &coordinates, &ctx.silent())?.genus)
    }

    /// For a base of genus 0. The first variable runs along that, and the second along the lines.
    pub fn parametrized(&self, vars: &[Var], ctx: &Context) -> Result<Parametrized> {
        let Base { equation, coordinates, fixed } = self.base();
        let Parametrized { q, extension } = curves::parametrize(
            &equation,
            &coordinates,
            &vars[0],
            &self.surface.field,
            &ctx.silent(),
        )?;
        let mut base = q.components().to_vec();
        base.insert(fixed, i64::from(!self.is_cylinder()).into());
        let line = |start: &[RatFun], direction: &[RatFun]| {
            let moved = |(p, v)| numbers::add(p, &numbers::mul(v, &(&vars[1]).into(), ctx)?, ctx);
            numbers::common(
                &start.iter().zip(direction).map(moved).collect::<Result<Vec<_>>>()?,
                ctx,
            )
        };
        let (text, point, components) = if self.is_cylinder() {
            let direction = self.vertex[..3].to_vec();
            (
                "a cylinder in the direction V, over the plane curve C",
                direction.clone(),
                line(&base, &direction)?,
            )
        } else {
            let vertex = self.vertex[..3].iter().map(|c| c.div(&self.vertex[3], ctx));
            let vertex = vertex.collect::<Result<Vec<_>>>()?;
            let cleared =
                Vec::from_iter(numbers::cleared(&base, ctx)?.into_iter().map(RatFun::from));
            let choices = [line(&vertex, &cleared)?, line(&vertex, &base)?];
            let shortest = choices.into_iter().min_by_key(|q| text_length(q)).unwrap_or_default();
            ("a cone with the vertex V, and its lines have the directions C", vertex, shortest)
        };
        ctx.record(|| {
            Step::new(format!("The surface is {text}.")).with("V", &point[..]).with("C", &base[..])
        });
        Ok(Parametrized { q: Parametrization::unchecked(components, vars.to_vec()), extension })
    }
}
