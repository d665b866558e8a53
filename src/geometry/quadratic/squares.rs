//! Square roots within a field.

use crate::base::{Context, Error, Result};
use crate::modular::Luck;
use crate::poly::{Poly, Specialization, Tower, Trials, Var, factor_over};

/// What is no square passes for one at so many primes with a chance of about `2^-24`.
const PRIMES: usize = 24;

/// The primes are short, since each test is a power.
const PRIME_BITS: u32 = 24;

/// A number field with generic parameters, and its images in some prime fields.
pub struct Squares<'a> {
    pub tower: &'a Tower,
    pub parameters: Vec<Var>,
    pub images: Vec<Specialization>,
}

impl<'a> Squares<'a> {
    pub fn new(tower: &'a Tower, parameters: Vec<Var>, ctx: &Context) -> Result<Self> {
        let names = [tower.generators(), &parameters].concat();
        let short = ctx.clone().with_prime_bits(ctx.prime_bits().min(PRIME_BITS));
        let mut trials = Trials::new(&names, &&names[..], &short);
        let images = (0..PRIMES).map(|_| Ok(trials.draw()?.0)).collect::<Result<_>>()?;
        Ok(Self { tower, parameters, images })
    }

    /// A square root in the field. Most values that have none are refuted modulo a prime.
    pub fn root(&self, f: &Poly, ctx: &Context) -> Result<Option<Poly>> {
        for at in &self.images {
            let value = at.value(f).if_lucky()?;
            if value.is_some_and(|value| value != 0 && !at.field.is_quadratic_residue(value)) {
                return Ok(None);
            }
        }
        let z = Var::fresh("z", &self.parameters);
        let binomial = &Poly::monomial(std::slice::from_ref(&z), &[2]) - f;
        let factors = match factor_over(&binomial, self.tower, ctx) {
            Err(Error::Limit(_)) => return Ok(None),
            factorization => factorization?.factors,
        };
        let linear = factors.iter().find(|factor| factor.base.degree(&z) == 1);
        let root = |f: &Poly| f.coefficient(&z, 0).exact_div(&f.coefficient(&z, 1), ctx);
        linear.map(|factor| root(&factor.base)).transpose()
    }
}
