//! The complex roots of a polynomial as decimals, which need neither its factors nor their order.

use num_rational::BigRational;
use num_traits::Zero;

use super::isolation::enclose_root;
use super::roots::{roots_of_norm, which_root};
use super::vanishing_factor;
use crate::base::ball::Ball;
use crate::base::{Context, Result};
use crate::numbers::enclosure::{Enclosures, vanishing};
use crate::numbers::float::decimal_of;
use crate::poly::{Cofactors, Definition, IsolatedRoot, Poly, Var, cofactors};

/// A root of a polynomial with algebraic coefficients.
#[derive(Clone)]
pub struct ComplexRoot(IsolatedRoot);

impl ComplexRoot {
    /// Those of a square-free polynomial, in no order.
    pub fn all(f: &Poly, var: &Var, ctx: &Context) -> Result<Vec<Self>> {
        let (zero, others) = roots_of_norm(f, ctx)?;
        let roots = zero.into_iter().chain(others).map(Self).collect();
        vanishing(roots, f.degree(var) as usize, ctx, |root, bits| {
            Enclosures::new(bits, ctx).with(var, root.enclose(bits, ctx)?).poly(f)
        })
    }

    /// The one among `roots` that lies in ever smaller discs.
    pub fn within(
        roots: &[Self],
        disc: impl Fn(u64) -> Result<Ball>,
        ctx: &Context,
    ) -> Result<Self> {
        Ok(roots[which_root(roots.iter().map(|root| &root.0).collect(), disc, ctx)?].clone())
    }

    pub fn enclose(&self, bits: u64, ctx: &Context) -> Result<Ball> {
        enclose_root(&self.0, bits, ctx)
    }

    /// A disc that meets an axis is far nearer to its mirror image than to another root. So the root
    /// is on that axis if its mirror image is a root, as its conjugate is.
    pub fn is_real(&self) -> bool {
        self.0.disc.imaginary_part().sign().is_none()
    }

    /// Whether its real part is zero.
    pub fn is_imaginary(&self, ctx: &Context) -> Result<bool> {
        Ok(self.0.disc.sign().is_none() && self.has_opposite(ctx)?)
    }

    /// The real and the imaginary part, each to so many significant digits.
    pub fn decimals(&self, digits: usize, ctx: &Context) -> Result<[BigRational; 2]> {
        let part = |is_zero: bool, pick: fn(&Ball) -> Ball| match is_zero {
            true => Ok(BigRational::zero()),
            false => decimal_of(digits, true, ctx, |bits| Ok(pick(&self.enclose(bits, ctx)?))),
        };
        Ok([
            part(self.is_imaginary(ctx)?, Ball::real_part)?,
            part(self.is_real(), Ball::imaginary_part)?,
        ])
    }

    /// Whether its negative is a root of the same polynomial over Z.
    fn has_opposite(&self, ctx: &Context) -> Result<bool> {
        let z = [Definition::unknown()];
        let f = Poly::from_dense(&z[0], self.0.coefficients.iter().cloned());
        let Cofactors { gcd, left, .. } =
            cofactors(&f, &f.substitute(&z, &[-&Poly::from(&z[0])], ctx)?, ctx)?;
        if gcd.is_constant() || left.is_constant() {
            return Ok(left.is_constant());
        }
        Ok(vanishing_factor(vec![gcd.clone(), left], |bits| self.enclose(bits, ctx), ctx)? == gcd)
    }
}
