//! Lowest terms, through the tangent of half an angle.
//!
//! Polynomials in a cosine and a sine do not factor uniquely: `sin^2 = (1 - cos)(1 + cos)`. But with
//! `τ` that tangent, `cos = (1 - σ τ^2) / (1 + σ τ^2)` and `sin = 2 τ / (1 + σ τ^2)`, and fractions
//! in `τ` have one lowest form. `σ` is 1 for a circular angle, and -1 for a hyperbolic one.

use std::slice;

use num_rational::BigRational;

use super::{Angle, quadratic_power};
use crate::base::{Context, Result};
use crate::numbers::arithmetic::{folded, simpler};
use crate::poly::{Poly, RatFun, Var, cofactors, degree_of};

/// The most angles in a denominator that is cancelled in their tangents. Each doubles its terms.
const MAX_CANCELLED_ANGLES: usize = 8;

impl Angle {
    /// A name that reads as the tangent of the half angle.
    pub fn half_tangent_name(&self) -> Var {
        let half = self.argument.scaled(&BigRational::new(1.into(), 2.into()));
        Var::new(&format!("{}({half})", if self.is_circular { "tan" } else { "tanh" }))
    }

    /// That tangent, as `sin / (1 + cos)`.
    pub fn half_tangent(&self, ctx: &Context) -> Result<RatFun> {
        let [cosine, sine] = self.pair().each_ref().map(Poly::from);
        RatFun::new(sine, &cosine + &Poly::one(), ctx)
    }

    /// `1 + σ τ^2`.
    fn secant(&self, tangent: &Var) -> Poly {
        &self.signed(&Poly::monomial(slice::from_ref(tangent), &[2])) + &Poly::one()
    }

    /// The cosine and the sine of a multiple of the angle, as functions of the `tangent`.
    pub fn multiple_in(&self, tangent: &Var, times: u32, ctx: &Context) -> Result<[RatFun; 2]> {
        let secant = self.secant(tangent);
        let [even, odd] = quadratic_power(
            &Poly::one(),
            &(&Poly::one() - &secant),
            2 * self.checked(times)?,
            ctx,
        )?;
        let below = secant.pow(times, ctx)?;
        Ok([even, odd.mul(&tangent.into(), ctx)?].map(|f| RatFun::from_coprime(f, below.clone())))
    }

    /// Polynomials in the tangent as ones in the cosine and the sine, all times one factor.
    ///
    /// For degree `2 m` they are multiplied by `(1 + cos)^m`, and `τ^2 (1 + cos) = σ (1 - cos)`.
    pub fn whole_angle_forms(
        &self,
        polys: &[Poly],
        tangent: &Var,
        ctx: &Context,
    ) -> Result<Vec<Poly>> {
        let vars = slice::from_ref(tangent);
        let half = degree_of(polys, vars).div_ceil(2);
        let [cosine, sine] = self.pair().each_ref().map(Poly::from);
        let (square, scale) = ([self.signed(&(&Poly::one() - &cosine))], &Poly::one() + &cosine);
        let form = |f: &Poly| {
            let coefficients = f.coefficients(tangent);
            let part = |parity: u32| {
                let terms =
                    coefficients.iter().filter(|(k, _)| *k % 2 == parity).map(|(k, c)| (k / 2, c));
                let degree = half.saturating_sub(parity);
                Poly::with_coefficients(tangent, terms, ctx)?
                    .substitute_homogeneous(vars, &square, &scale, degree, ctx)
            };
            Ok(&part(0)? + &part(1)?.mul(&sine, ctx)?)
        };
        polys.iter().map(form).collect()
    }

    /// The form with no power of the sine, or for `place` 0 of the cosine.
    fn without_powers(&self, f: &Poly, place: usize, ctx: &Context) -> Result<Poly> {
        let pair = self.pair();
        let other = Poly::monomial(&pair[1 - place..][..1], &[2]);
        let square = match place {
            0 => &Poly::one() - &self.signed(&other),
            _ => self.signed(&(&Poly::one() - &other)),
        };
        Ok(folded(f, &pair[place], 2, &square.into(), ctx)?.numerator().clone())
    }
}

/// A function of the tangents of some half angles, in lowest terms.
fn in_tangents(f: &RatFun, angles: &[Angle], ctx: &Context) -> Result<RatFun> {
    let [mut above, mut below] = f.parts().map(Poly::clone);
    for angle in angles {
        let (pair, tangent) = (angle.pair(), angle.half_tangent_name());
        let (secant, twice) = (angle.secant(&tangent), &Poly::from(&tangent) + &(&tangent).into());
        let (values, degree) =
            ([&Poly::from(2) - &secant, twice], degree_of([&above, &below], &pair));
        for part in [&mut above, &mut below] {
            *part = part.substitute_homogeneous(&pair, &values, &secant, degree, ctx)?;
        }
    }
    RatFun::new(above, below, ctx)
}

/// The same for all its angles.
pub fn in_half_angles(f: &RatFun, ctx: &Context) -> Result<RatFun> {
    in_tangents(f, &Angle::all(&f.vars()), ctx)
}

/// A short form of a function whose angles are joined. It is 0 if the function is.
///
/// With no power of a sine, a polynomial has one form. A denominator with angles is cancelled in
/// their tangents, unless that makes the function longer, as it does `cos / (1 + sin)`.
pub fn tidy(f: &RatFun, ctx: &Context) -> Result<RatFun> {
    let angles = Angle::all(&f.vars());
    let reduce =
        |f: &Poly| angles.iter().try_fold(f.clone(), |f, angle| angle.without_powers(&f, 1, ctx));
    let reduced = with_parts(f, reduce, ctx)?;
    let shorten = |f: &Poly| {
        angles.iter().try_fold(f.clone(), |f, angle| {
            // Polynomials g(y) and g(1 - y) have more terms together than their degree.
            if 4 * f.term_count() <= f.degree(&angle.pair()[0]) as usize {
                return Ok(f);
            }
            let other = angle.without_powers(&f, 0, ctx)?;
            Ok(std::cmp::min_by_key(f, other, Poly::term_count))
        })
    };
    let (short, below) =
        (with_parts(&reduced, shorten, ctx)?, Angle::all(reduced.denominator().vars()));
    if !(1..=MAX_CANCELLED_ANGLES).contains(&below.len()) {
        return Ok(short);
    }
    let mut parts = in_tangents(&reduced, &below, ctx)?.parts().map(Poly::clone).to_vec();
    for angle in &below {
        let tangent = angle.half_tangent_name();
        balance(&mut parts, &angle.secant(&tangent), ctx)?;
        parts = angle.whole_angle_forms(&parts, &tangent, ctx)?;
    }
    let cancelled = RatFun::new(shorten(&parts[0])?, shorten(&parts[1])?, ctx)?;
    Ok(simpler(short, cancelled))
}

fn with_parts(f: &RatFun, change: impl Fn(&Poly) -> Result<Poly>, ctx: &Context) -> Result<RatFun> {
    let (above, below) = (change(f.numerator())?, change(f.denominator())?);
    if [&above, &below] == f.parts() { Ok(f.clone()) } else { RatFun::new(above, below, ctx) }
}

/// Where `1 + σ τ^2` splits, makes the denominator hold its two factors equally often, so that
/// `1 / (cosh + sinh)` becomes `cosh - sinh`.
fn balance(parts: &mut [Poly], secant: &Poly, ctx: &Context) -> Result<()> {
    let mut rest = parts[1].clone();
    loop {
        let found = cofactors(&rest, secant, ctx)?;
        if found.gcd.is_one() {
            return Ok(());
        }
        for part in parts.iter_mut().filter(|_| !found.right.is_number()) {
            *part = part.mul(&found.right, ctx)?;
        }
        rest = found.left;
    }
}
