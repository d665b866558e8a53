//! Maps between projective spaces, given by forms. The work is done in a chart, or on the cone.

use super::{Fiber, FiberPlace, Method, general};
use crate::base::{Context, Error, Result};
use crate::geometry::implicit::{Graph, check_coordinates};
use crate::geometry::letters::{about, conclude, name_of, record_stage};
use crate::geometry::{Parametrization, Step, listed, projective};
use crate::groebner::{self, Order};
use crate::poly::{Poly, RatFun, Tower, Var, degree_of, gcd_all};

/// Forms of one degree with no common factor.
pub struct Forms(Parametrization);

/// The map where the last variable is 1, over one of its forms.
struct Chart {
    p: Parametrization,
    /// The place of that form.
    denominator: usize,
}

/// A list without one of its items.
fn without<T: Clone>(items: &[T], place: usize) -> Vec<T> {
    [&items[..place], &items[place + 1..]].concat()
}

impl Forms {
    pub fn new(p: &Parametrization, ctx: &Context) -> Result<Self> {
        if !p.is_homogeneous() || p.vars().len() < 2 {
            return Err(Error::input(format!(
                "with `projective`, the components must be forms of one degree in two or more variables, which here are {}",
                listed(p.vars())
            )));
        }
        let mut forms = p.projective(ctx)?;
        forms.pop();
        let common = gcd_all(&forms, ctx)?;
        let reduced = forms.iter().map(|f| Ok(f.exact_div(&common, ctx)?.into()));
        let p = p.with_components(reduced.collect::<Result<_>>()?);
        if !p.is_homogeneous() {
            return Err(Error::input("the image is a point: the forms are proportional"));
        }
        Ok(Self(p))
    }

    fn chart(&self, ctx: &Context) -> Result<Chart> {
        let (forms, vars) = (self.0.components(), self.0.vars());
        let (last, earlier) = (&vars[vars.len() - 1], vars[..vars.len() - 1].to_vec());
        let forms: Vec<Poly> = forms.iter().map(|f| f.numerator().dehomogenized(last)).collect();
        let size = |&k: &usize| (forms[k].total_degree(), forms[k].term_count());
        let denominator =
            (0..forms.len()).rev().filter(|&k| !forms[k].is_zero()).min_by_key(size).unwrap_or(0);
        let quotient = |f: Poly| RatFun::new(f, forms[denominator].clone(), ctx);
        let components = without(&forms, denominator).into_iter().map(quotient);
        let p = Parametrization::unchecked(components.collect::<Result<_>>()?, earlier);
        record_stage(&self.0, ctx, || {
            Step::new(format!(
                "Put {last} = 1 in P, and divide the other forms by form number {}. That gives Q, a map of affine spaces.",
                denominator + 1
            ))
            .with("Q", p.components())
        })?;
        Ok(Chart { p, denominator })
    }

    pub fn map_degree(&self, method: Method, ctx: &Context) -> Result<u64> {
        let Chart { p, .. } = self.chart(ctx)?;
        general::check_finite(&p, Method::Default, ctx)?;
        let name = name_of(&p, ctx);
        let degree = about(&name, ctx, || super::map_degree(&p, method, ctx))?;
        ctx.record(|| {
            Step::new(format!("A generic fibre lies in the chart of {name}, so P has map degree {degree} on projective space."))
        });
        Ok(degree)
    }

    /// Homogeneous generators of the ideal of the image.
    pub fn implicitize(
        &self,
        coordinates: &[Var],
        method: Method,
        ctx: &Context,
    ) -> Result<Vec<Poly>> {
        check_coordinates(&self.0, coordinates)?;
        let (graph, dimension) =
            (Graph::new(&self.0, coordinates, ctx)?, self.0.image_dimension(ctx)?);
        if dimension + 1 != coordinates.len() || dimension < self.0.vars().len() {
            return general::implicitize(&graph, method, ctx);
        }
        let Chart { p, denominator } = self.chart(ctx)?;
        let affine = without(coordinates, denominator);
        let homogenized = |f: &Poly| {
            f.homogenized(&affine, &coordinates[denominator], f.degree_in(&affine)).primitive()
        };
        let name = name_of(&p, ctx);
        let found = about(&name, ctx, || super::implicitize(&p, &affine, method, ctx))?;
        let found = Vec::from_iter(found.iter().map(homogenized));
        conclude(ctx, || {
            let last = &coordinates[denominator];
            Step::new(format!(
                "Making the equation of {name} homogeneous with {last} gives the equation F of P."
            ))
            .with("F", &found[0])
        });
        Ok(found)
    }

    /// Forms in the coordinates, one for each variable.
    pub fn inverse_map(
        &self,
        coordinates: &[Var],
        method: Method,
        ctx: &Context,
    ) -> Result<Vec<RatFun>> {
        check_coordinates(&self.0, coordinates)?;
        let Chart { p, denominator } = self.chart(ctx)?;
        general::check_finite(&p, Method::Default, ctx)?;
        let affine = without(coordinates, denominator);
        let inverse = || super::inverse_map(&p, &affine, method, ctx);
        let name = name_of(&p, ctx);
        let forms = projective(&about(&name, ctx, inverse)?, ctx)?;
        let (degree, last) = (degree_of(&forms, &affine), &coordinates[denominator]);
        let forms =
            Vec::from_iter(forms.iter().map(|f| f.homogenized(&affine, last, degree).into()));
        ctx.record(|| {
            Step::new(format!("Put the inverse of {name} over a common denominator, which comes last, and make the polynomials homogeneous with {last}. They are the inverse of P."))
                .with("inverse", &forms[..] as &[RatFun])
        });
        Ok(forms)
    }

    /// The names of a generic point, whose last coordinate is 1.
    pub fn generic_point(p: &Parametrization) -> Vec<Var> {
        without(&p.generic_point(), p.vars().len() - 1)
    }

    /// The homogeneous ideal of a fibre without the base points. Its points are counted once each,
    /// in the chart of their last coordinate that is not zero.
    pub fn fiber(&self, place: &FiberPlace, ctx: &Context) -> Result<Fiber> {
        let (p, vars, one) = (&self.0, self.0.vars(), RatFun::from(1));
        let generic =
            Self::generic_point(p).iter().map(RatFun::from).chain([one.clone()]).collect();
        let image = match place {
            FiberPlace::Generic => FiberPlace::At(generic).image(p, ctx)?,
            _ => place.image(p, ctx)?,
        };
        let Some(j) = image.iter().rposition(|x| !x.is_zero()) else {
            return Err(Error::input(match place {
                FiberPlace::At(values) => {
                    format!("all the forms vanish at {}, so it has no image", listed(values))
                }
                _ => "a projective point has a coordinate that is not zero".into(),
            }));
        };
        let over = |items: &[RatFun]| {
            items.iter().map(|f| f.div(&items[j], ctx)).collect::<Result<Vec<_>>>()
        };
        let pole = p.components()[j].numerator();
        // A form that is zero has no preimage for such a point, which its pole then shows.
        let mut system = match pole.is_zero() {
            true => p.level_set(&image, ctx)?,
            false => p.with_components(over(p.components())?).level_set(&over(&image)?, ctx)?,
        };
        system.poles = vec![pole.clone()];
        let basis = general::level_basis(&system, &image, 1, ctx)?;
        ctx.record(|| {
            Step::new("B is the lexicographic Gröbner basis of the points at which the forms are proportional to X, and not all zero.")
                .with("X", &image[..])
                .with_each("B", &basis)
        });
        let tower = Tower::of(p.parts().chain(image.iter().flat_map(RatFun::parts)));
        let mut whole = Fiber { basis, length: 0, count: 0, rational_points: Vec::new() };
        for k in (0..vars.len()).rev() {
            let end: Vec<Poly> = (k..vars.len()).map(|i| i64::from(i == k).into()).collect();
            let restricted = whole.basis.iter().map(|f| f.substitute(&vars[k..], &end, ctx));
            let restricted = restricted.collect::<Result<Vec<_>>>()?;
            let basis = groebner::basis(&restricted, &vars[..k], Order::Plex, ctx)?;
            if basis.iter().all(|f| f.degree_in(vars) > 0) {
                let part = Fiber::new(basis, &vars[..k], &tower, ctx)?;
                let end = end.iter().cloned().map(RatFun::from);
                let points = part.rational_points.into_iter();
                whole
                    .rational_points
                    .extend(points.map(|start| start.into_iter().chain(end.clone()).collect()));
                whole.count += part.count;
            }
        }
        Ok(Fiber { length: whole.count, ..whole })
    }
}
