//! A lattice on which a form has a small determinant: the minimization of Simon (2005).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::gram::{Gram, Vector, combination, units};
use super::place::{Place, is_isotropic_at_two};
use super::subspace::{Factor, Subspace};
use crate::base::{Context, Error, Result, integer};
use crate::modular::{
    PartialFactors, is_probable_prime, least_root, proper_factor, square_root_modulo,
};

/// The work for one factor of a determinant, in multiplications of words. It is an estimate of what
/// takes a second.
const FACTORING_WORK: u64 = 1 << 28;

/// A non-degenerate form in three or four variables, on a lattice where it is as near to unimodular
/// as the known factors of its determinant allow.
///
/// If nothing is left `unfactored` and there are no `obstructions`, the determinant is 1 or -1 in
/// three variables. In four, the form has rank 3 or 4 modulo every prime.
pub struct Model {
    /// In the coordinates of the given form, and reduced for its majorant.
    pub basis: Vec<Vector>,
    /// The form on that basis, without its content.
    pub gram: Gram,
    /// Places where it has no zero: all of them, if nothing is left unfactored.
    pub obstructions: Vec<Place>,
    unfactored: Vec<BigInt>,
    form: Gram,
}

/// Why the determinant does not fall any more at a modulus.
enum Stop {
    Minimal,
    Anisotropic,
    /// A square root is needed, and the modulus is not prime.
    Composite,
    Split(BigInt),
    Failed(Error),
}

impl From<Factor> for Stop {
    fn from(Factor(factor): Factor) -> Self {
        Self::Split(factor)
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl Model {
    /// With the factors that trial division, roots and gcds give.
    pub fn new(form: &Gram, ctx: &Context) -> Result<Self> {
        let mut model = Self {
            basis: units(form.order()),
            gram: form.primitive(),
            obstructions: Vec::new(),
            unfactored: Vec::new(),
            form: form.clone(),
        };
        model.obstructions.extend(form.is_definite().then_some(Place::Real));
        model.obstructions.extend((!is_isotropic_at_two(form)).then_some(Place::Two));
        let PartialFactors { mut primes, rest } =
            PartialFactors::of(&model.gram.determinant(), ctx)?;
        primes.dedup();
        primes.push(rest);
        model.minimize(primes, ctx)?;
        Ok(model)
    }

    pub fn is_complete(&self) -> bool {
        self.unfactored.is_empty()
    }

    /// Whether the root of an integer removes the known obstructions. Every quadratic extension of a
    /// completion gives the form a zero.
    pub fn is_split_by(&self, radicand: &BigInt) -> bool {
        !self.obstructions.iter().any(|place| place.has_root_of(radicand))
    }

    /// Factors what is left, until an obstruction shows or a composite resists.
    pub fn factor(&mut self, ctx: &Context) -> Result<()> {
        while let Some(n) = self.unfactored.last().filter(|_| self.obstructions.is_empty()) {
            let products = FACTORING_WORK / (n.bits().div_ceil(64).pow(2) + 10);
            let Some(factor) = proper_factor(n, products, ctx)? else { break };
            let mut moduli = vec![n / &factor, factor];
            self.unfactored.pop();
            moduli.append(&mut self.unfactored);
            self.minimize(moduli, ctx)?;
        }
        Ok(())
    }

    fn minimize(&mut self, mut moduli: Vec<BigInt>, ctx: &Context) -> Result<()> {
        while let Some(modulus) = moduli.pop() {
            let modulus = least_root(&integer::gcd(&modulus, &self.gram.determinant()), ctx)?;
            if modulus.is_one() {
                continue;
            }
            let is_prime = is_probable_prime(&modulus, ctx)?;
            let stop = loop {
                if let Err(stop) = self.step(&modulus, is_prime, ctx) {
                    break stop;
                }
            };
            match stop {
                Stop::Minimal => {}
                Stop::Anisotropic => self.obstructions.push(Place::Odd(modulus)),
                Stop::Composite => self.unfactored.push(modulus),
                Stop::Split(factor) => moduli.extend([modulus / &factor, factor]),
                Stop::Failed(error) => return Err(error),
            }
        }
        // The shortest is factored first.
        self.unfactored.sort_by(|a, b| b.cmp(a));
        self.form.majorant().reduce(&mut self.basis, ctx)?;
        self.gram = self.form.on(&self.basis).primitive();
        Ok(())
    }

    /// Divides the determinant by the modulus `p`, or by a power of it.
    ///
    /// On the vectors that reduce into a subspace of codimension `c`, the determinant is `p^(2 c)`
    /// times as large. If the form vanishes on the subspace, it can be divided by `p` there, which
    /// gains if `2 c` is below the number of variables. On a line in the kernel where it vanishes modulo
    /// `p^2`, it can be divided by that. If there is neither, the form is `f + p g`, where `g` has no
    /// zero modulo `p`, and `f` has none or has three variables.
    fn step(&mut self, p: &BigInt, is_prime: bool, ctx: &Context) -> std::result::Result<(), Stop> {
        ctx.check()?;
        let image = Subspace::of(self.gram.rows(), p)?;
        let mut kernel = image.kernel();
        if kernel.is_empty() {
            return Err(Stop::Minimal);
        }
        if 2 * kernel.len() > self.gram.order() {
            return self.restrict(&kernel, p);
        }
        if let Some(zero) = zero_modulo(&self.gram.on(&kernel).divided(p), p, is_prime, ctx)? {
            return self.restrict(&[combination(&zero, &kernel)], p);
        }
        let others = image.beside_kernel();
        if others.len() == 3 {
            return Err(Stop::Minimal);
        }
        let zero = zero_modulo(&self.gram.on(&others), p, is_prime, ctx)?;
        let zero = zero.ok_or(if is_prime { Stop::Anisotropic } else { Stop::Composite })?;
        kernel.push(combination(&zero, &others));
        self.restrict(&kernel, p)
    }

    fn restrict(&mut self, span: &[Vector], p: &BigInt) -> std::result::Result<(), Stop> {
        let rows = Subspace::of(span, p)?.preimage();
        self.gram = self.gram.on(&rows).primitive();
        self.basis = rows.iter().map(|row| combination(row, &self.basis)).collect();
        let common = integer::gcd_all(self.basis.iter().flatten());
        self.basis.iter_mut().flatten().for_each(|c| *c /= &common);
        Ok(())
    }
}

/// A zero of a form in one or two variables. Modulo a composite, only one that needs no square root.
fn zero_modulo(
    form: &Gram,
    p: &BigInt,
    is_prime: bool,
    ctx: &Context,
) -> std::result::Result<Option<Vector>, Stop> {
    if let Some(zero) = Subspace::of(form.rows(), p)?.kernel().pop() {
        return Ok(Some(zero));
    }
    let [a, b] = &form.rows()[0][..] else { return Ok(None) };
    if a.is_multiple_of(p) {
        return Ok(Some(vec![BigInt::one(), BigInt::zero()]));
    }
    let root = if is_prime { square_root_modulo(&-form.determinant(), p, ctx)? } else { None };
    Ok(root.map(|root| vec![root - b, a.clone()]))
}
