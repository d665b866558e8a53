//! A moving plane that was found modulo one prime, and how to find it again over Q.

use std::cell::OnceCell;
use std::rc::Rc;

use super::minors::Minors;
use super::system::{self, Jet};
use crate::base::{Context, Error, Result, Rng};
use crate::geometry::Parametrization;
use crate::geometry::mubasis::vector::{Vector, lift_vectors};
use crate::groebner::Sample;
use crate::poly::Poly;

/// A moving plane that follows the surface.
pub struct Plane {
    pub image: Vector,
    pub origin: Origin,
    exact: OnceCell<Vec<Poly>>,
}

/// What singles a plane out among those with the terms of its image, up to a factor.
pub enum Origin {
    /// It can be read off the parametrization.
    Evident(Vec<Poly>),
    /// It follows the surface, and satisfies the jet if there is one.
    Solution(Option<Jet>),
    /// It is the [quotient](Minors::quotient) of these planes.
    Quotient(Vec<Rc<Plane>>),
}

impl Plane {
    pub fn new(image: Vector, origin: Origin) -> Rc<Self> {
        Rc::new(Self { image, origin, exact: OnceCell::new() })
    }

    pub fn degree(&self) -> u32 {
        self.image.degree()
    }

    /// The plane over Q. Other primes solve for the terms that the first one found, and no others.
    pub fn lifted(
        &self,
        p: &Parametrization,
        form: &[Poly],
        rng: &mut Rng,
        ctx: &Context,
    ) -> Result<&[Poly]> {
        if let Some(known) = self.exact.get() {
            return Ok(known);
        }
        let terms = &self.image.terms;
        let reduced = |row: &[Poly], sample: &Sample| Vector::of(row, p.vars(), sample);
        let mut found = match &self.origin {
            Origin::Evident(row) => return Ok(row),
            Origin::Solution(jet) => lift_vectors(p, rng, ctx, |sample, _| {
                let (field, form) = (sample.field, reduced(form, sample));
                let all = system::solutions(&form, terms, jet.as_ref(), field, ctx)?;
                Ok((all.height() == 1)
                    .then(|| vec![system::vector(form.width, terms, all.row(0), field)]))
            })?,
            Origin::Quotient(planes) => {
                let lifted = planes.iter().map(|plane| plane.lifted(p, form, rng, ctx));
                let rows = lifted.collect::<Result<Vec<_>>>()?;
                lift_vectors(p, rng, ctx, |sample, rng| {
                    let rows: Vec<Vector> = rows.iter().map(|row| reduced(row, sample)).collect();
                    let rows: Vec<&Vector> = rows.iter().collect();
                    let Some(minors) = Minors::of(&rows, sample.field, rng, ctx)? else {
                        return Ok(None);
                    };
                    let found = minors.quotient(&reduced(form, sample), terms, rng, ctx)?;
                    Ok(found.map(|vector| vec![vector]))
                })?
            }
        };
        let row = found.pop().ok_or_else(|| Error::internal("no moving plane was lifted"))?;
        Ok(self.exact.get_or_init(|| row))
    }
}
