//! The one way back from specializations to polynomials over Q(parameters).

use std::ops::Range;

use num_traits::signum;

use super::{Poly, Specialization, Tower, Trials, Var};
use crate::base::{Context, Result, Rng};
use crate::modular::{
    Attempt, BlackBox, Evaluation, Failure, Field, Image, Lifted, Sparse, generically, normalize,
};

/// What the residues of an image stand for. An unlucky prime loses terms.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Support {
    terms: usize,
    /// For each coefficient in turn, its monomials in the parameters, if there are any.
    monomials: Vec<Sparse<()>>,
}

impl Trials<'_> {
    /// Finds polynomials in `vars` from their images, each up to a factor. The result agrees with
    /// one more image, at a new prime and a new point.
    ///
    /// `image` must be the image of one computation over Q(parameters) for almost all draws, so it
    /// may use its random numbers only in ways that do not show in its result.
    pub fn lift(
        &mut self,
        task: &str,
        vars: &[Var],
        image: &Evaluation<Specialization, Vec<Sparse>>,
    ) -> Result<Vec<Poly>> {
        let (ctx, parameters, tower) = (self.ctx, self.parameters.clone(), &self.tower.clone());
        self.until_lucky(task, |first, rng| {
            let (surveyed, stream) = (image(first, rng)?, rng.word());
            let replay = |at: &Specialization, rng: &mut Rng| {
                let polys = image(at, rng)?;
                let is_alike =
                    polys.iter().zip(&surveyed).all(|(f, known)| f.has_monomials_of(known));
                generically(is_alike && polys.len() == surveyed.len())
                    .map(|()| coefficients(&polys))
            };
            let lifting =
                Lifting { task, vars, parameters: &parameters, tower, surveyed: &surveyed, ctx };
            lifting.run(first.field, rng, &replay, &mut |polys| {
                let mut fresh = Trials::new(
                    &[&parameters, tower.generators()].concat(),
                    &(&polys[..], stream),
                    ctx,
                );
                let (at, wanted) =
                    fresh.until_lucky(task, |at, rng| Ok((at.clone(), image(at, rng)?)))?;
                at.confirm(&polys, vars, &wanted).map(|()| polys)
            })
        })
    }
}

fn coefficients(polys: &[Sparse]) -> Vec<u64> {
    polys.iter().flat_map(Sparse::coefficients).copied().collect()
}

impl Specialization {
    /// Refuted unless some polynomials in `vars` have these images, each up to a factor.
    pub fn confirm(&self, polys: &[Poly], vars: &[Var], images: &[Sparse]) -> Attempt<()> {
        let mut agree = polys.len() == images.len();
        for (f, wanted) in polys.iter().zip(images) {
            agree &= self.sparse(f, vars)?.is_proportional_to(wanted, self.field);
        }
        if agree { Ok(()) } else { Err(Failure::Refuted) }
    }
}

/// Polynomials in `vars` that are to be found, over a number field and the `parameters`.
pub struct Lifting<'a> {
    pub task: &'a str,
    pub vars: &'a [Var],
    pub parameters: &'a [Var],
    pub tower: &'a Tower,
    /// Their images at a first specialization, none of them zero.
    pub surveyed: &'a [Sparse],
    pub ctx: &'a Context,
}

impl Lifting<'_> {
    /// Lifts the polynomials, which were surveyed over the `first` field, until `accept` takes
    /// them. `replay` gives their coefficients elsewhere, one polynomial after another and each up
    /// to a factor. They come back primitive, in the parameters too. With no parameters, the
    /// coefficient that led in the survey is positive.
    ///
    /// Each prime replays the survey, at as many values of the parameters as Zippel's
    /// interpolation needs. The primes are as many as the length of the coefficients calls for.
    pub fn run<T>(
        &self,
        first: Field,
        rng: &mut Rng,
        replay: &Evaluation<Specialization, Vec<u64>>,
        accept: &mut dyn FnMut(Vec<Poly>) -> Attempt<T>,
    ) -> Attempt<T> {
        let Self { task, parameters, tower, surveyed, ctx, .. } = *self;
        let next =
            |end: &mut usize, f: &Sparse| Some(std::mem::replace(end, *end + f.term_count())..*end);
        let groups: &[Range<usize>] = &surveyed.iter().scan(0, next).collect::<Vec<_>>();
        let monic = |mut residues: Vec<u64>, field| {
            groups.iter().try_for_each(|group| normalize(&mut residues[group.clone()], field))?;
            Attempt::Ok(residues)
        };
        let image_of = |residues: Vec<u64>, monomials| Image {
            shape: Support { terms: residues.len(), monomials },
            residues,
        };
        let image = |at: &Specialization, rng: &mut Rng| {
            let field = at.field;
            let ratios = |values: &[u64], rng: &mut Rng| {
                monic(replay(&at.and(parameters, values), rng)?, field)
            };
            if parameters.is_empty() {
                return Ok(image_of(ratios(&[], rng)?, Vec::new()));
            }
            let entries = BlackBox { ratios: &ratios, groups, field, ctx }
                .interpolate(parameters.len(), rng)?;
            let (monomials, residues): (_, Vec<_>) =
                entries.into_iter().map(Sparse::into_parts).unzip();
            Ok(image_of(residues.concat(), monomials))
        };
        if groups.is_empty() {
            return accept(Vec::new());
        }
        let mut known = None;
        if parameters.is_empty() {
            known = Some((first, image_of(monic(coefficients(surveyed), first)?, Vec::new())));
        }
        tower.lift(task, known, rng, ctx, &image, &mut |lifted| accept(self.assemble(lifted)?))
    }

    fn assemble(&self, lifted: Lifted<Support>) -> Result<Vec<Poly>> {
        let (mut inner, mut numbers) =
            (lifted.shape.monomials.iter(), lifted.numerators.into_iter());
        let constant = Sparse::of_terms(0, [([0; 0], ())]);
        let assembled = |f: &Sparse| {
            self.ctx.check()?;
            let monomials = f.monomials().flat_map(|outer| {
                let own = inner.next().unwrap_or(&constant).monomials();
                own.map(move |inner| [outer.exponents(), inner.exponents()].concat())
            });
            let poly = self.tower.polynomial(
                &[self.vars, self.parameters].concat(),
                monomials,
                &mut numbers,
            );
            Ok(poly.primitive().scaled(&signum(poly.content().clone())))
        };
        self.surveyed.iter().map(assembled).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{poly, vars};

    #[test]
    fn planted_polynomials_are_recovered_from_their_images() {
        let x = vars("x");
        let sparse = "(a^9*b*c+d^7)*x^2+(e^8*a-f^6)*x+c^5*f";
        for texts in [
            ["(a^3*b+7)*x^2+(123456789123456789*b^2-a)*x+1", "x-a^5*b", "1"],
            [sparse, "3*x-1", "x"],
        ] {
            let planted = texts.map(poly);
            for bits in [18, 50] {
                let ctx = Context::default().with_prime_bits(bits);
                let image = |at: &Specialization, _: &mut Rng| {
                    planted.iter().map(|f| at.sparse(f, &x)).collect()
                };
                assert_eq!(
                    Trials::over(&planted, &x, &ctx).lift("test", &x, &image).unwrap(),
                    planted
                );
            }
        }
    }
}
