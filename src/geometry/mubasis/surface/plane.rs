//! A moving plane that was found modulo one prime, and how to find it again over Q.

use std::cell::OnceCell;
use std::rc::Rc;

use super::minors::Minors;
use super::system::{self, Jet};
use crate::base::{Context, Error, Result};
use crate::geometry::Parametrization;
use crate::geometry::mubasis::vector::{Vector, lift_vectors};
use crate::modular::{Attempt, Failure, generically};
use crate::poly::{Poly, Trials};

/// A projective form, perhaps after a change of the variables. `p` only supplies the names.
#[derive(Clone, Copy)]
pub struct Surface<'a> {
    pub p: &'a Parametrization,
    pub form: &'a [Poly],
}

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
    pub fn lifted(&self, surface: Surface, trials: &mut Trials, ctx: &Context) -> Result<&[Poly]> {
        let Surface { p, form } = surface;
        if let Some(known) = self.exact.get() {
            return Ok(known);
        }
        let terms: &[_] = &self.image.entries().map(|(term, _)| term).collect::<Vec<_>>();
        let mut found = match &self.origin {
            Origin::Evident(row) => return Ok(row),
            Origin::Solution(jet) => lift_vectors(p, trials, &|at, _| {
                let form = Vector::of(form, p.vars(), at)?;
                let all = system::solutions(&form, terms, jet.as_ref(), at.field, ctx)?;
                generically(all.height() == 1)?;
                Ok(vec![system::vector(form.width, terms, all.row(0), at.field)])
            })?,
            Origin::Quotient(planes) => {
                let lifted = planes.iter().map(|plane| plane.lifted(surface, trials, ctx));
                let rows = lifted.collect::<Result<Vec<_>>>()?;
                lift_vectors(p, trials, &|at, rng| {
                    let reduced = |row: &&[Poly]| Vector::of(row, p.vars(), at);
                    let rows = rows.iter().map(reduced).collect::<Attempt<Vec<_>>>()?;
                    let rows: Vec<&Vector> = rows.iter().collect();
                    let minors = Minors::of(&rows, at.field, rng, ctx)?;
                    let quotient = minors.quotient(&reduced(&form)?, terms, rng, ctx)?;
                    Ok(vec![quotient.ok_or(Failure::Unlucky)?])
                })?
            }
        };
        let row = found.pop().ok_or_else(|| Error::internal("no moving plane was lifted"))?;
        Ok(self.exact.get_or_init(|| row))
    }
}
