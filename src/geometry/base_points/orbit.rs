//! Conjugate points of a projective space, most often the plane.

use std::slice;

use crate::base::{Context, Error, Result};
use crate::geometry::map::projective;
use crate::groebner::{self, Order, ideal_of_points, with_positive_lead};
use crate::modular::{Attempt, Field, UniPoly, generically};
use crate::numbers::{self, Roots};
use crate::poly::{Poly, RatFun, Specialization, Tower, Trials, Var, irreducible_factors};

/// The coordinates of up to so many conjugate points are polynomials in their root, not quotients.
pub(super) const MAX_SOLVED: u32 = 8;

/// Projective points that are conjugate over the field of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Orbit {
    pub root: Var,
    /// Irreducible in `root`, with a root for each point. For a rational point it is `root` itself.
    pub minimal: Poly,
    /// The projective coordinates, as polynomials in `root`. The last is zero at infinity.
    pub coordinates: Vec<Poly>,
    /// The multiplicity, at each point, of a generic combination of the curves.
    pub curve_multiplicity: u32,
}

/// The projective points with these coordinates at the roots of a monic `modulus`.
pub(super) struct ModularOrbit {
    pub modulus: UniPoly,
    pub coordinates: [UniPoly; 3],
}

impl ModularOrbit {
    /// The same points with 1 as one coordinate. It is unlucky if that is zero at some point.
    pub fn in_chart(self, chart: usize, field: Field, ctx: &Context) -> Attempt<Self> {
        let Self { modulus, coordinates } = self;
        let scale = coordinates[chart].inverse_mod(&modulus, field, ctx)?;
        let coordinates = coordinates.map(|c| c.mul(&scale, field).rem(&modulus, field));
        Ok(Self { modulus, coordinates })
    }
}

impl Orbit {
    /// The orbits over `field` among the points with these coordinates at the roots of `poly`.
    pub fn among(
        poly: &Poly,
        root: &Var,
        coordinates: &[Poly],
        field: &Tower,
        ctx: &Context,
    ) -> Result<Vec<Self>> {
        let orbit = |minimal: Poly| {
            let (modulus, own) = (slice::from_ref(&minimal), slice::from_ref(root));
            let reduce = |f| groebner::normal_form(f, modulus, own, Order::Plex, ctx);
            let reduced = coordinates.iter().map(reduce).collect::<Result<Vec<_>>>()?;
            let scale = reduced.iter().rfind(|f| !f.is_zero()).ok_or(Error::DivisionByZero)?;
            let affine = reduced.iter().map(|f| f.div(scale, ctx)).collect::<Result<Vec<_>>>()?;
            let mut coordinates = projective(&affine, ctx)?;
            coordinates.pop();
            let minimal = if minimal.degree(root) == 1 { root.into() } else { minimal };
            Ok(Self { root: root.clone(), minimal, coordinates, curve_multiplicity: 0 })
        };
        irreducible_factors(poly, field, ctx)?.filter(|f| f.contains(root)).map(orbit).collect()
    }

    /// An order in which fewer points come first, and then shorter ones.
    pub fn complexity(&self) -> impl Ord + use<> {
        let bits = |f: &Poly| f.height() + f.content().numer().bits();
        (self.count(), self.coordinates.iter().map(bits).sum::<u64>())
    }

    /// Whether [`Self::point`] can write a point: it is rational, or lies over numbers.
    pub fn is_explicit(&self) -> bool {
        self.minimal.unknowns().len() == 1
    }

    /// The coordinates of one of the points, which is real if one is.
    pub fn point(&self, ctx: &Context) -> Result<Vec<RatFun>> {
        let coordinates: Vec<RatFun> = self.coordinates.iter().cloned().map(RatFun::from).collect();
        if self.count() == 1 {
            return Ok(coordinates);
        }
        let value = Roots::of_irreducible(&self.minimal, &self.root, ctx)?.preferably_real(ctx)?;
        numbers::substituted(&coordinates, slice::from_ref(&self.root), &[value], ctx)
    }

    /// The number of points.
    pub fn count(&self) -> u32 {
        self.minimal.degree(&self.root)
    }

    pub fn is_at_infinity(&self) -> bool {
        self.coordinates[2].is_zero()
    }

    /// The remainder by the minimal polynomial. With parameters, it is so up to a factor.
    pub fn remainder(&self, f: &Poly, ctx: &Context) -> Result<Poly> {
        let monic = self.minimal.scaled(&self.minimal.leading_number().content().recip());
        f.pseudo_remainder(&monic, &self.root, ctx)
    }

    /// The place of the last coordinate that is not zero.
    pub fn chart(&self) -> usize {
        self.coordinates.iter().rposition(|c| !c.is_zero()).unwrap_or(2)
    }

    /// A form in `vars`, in the `local` coordinates of that chart whose origin is a rational point.
    pub fn centred(&self, form: &Poly, vars: &[Var], local: &[Var], ctx: &Context) -> Result<Poly> {
        let mut values = self.coordinates.clone();
        for (k, var) in (0..3).filter(|&k| k != self.chart()).zip(local) {
            values[k] = &values[k] + &var.into();
        }
        form.substitute(vars, &values, ctx)
    }

    /// The derivatives of order `multiplicity - 1` of a form, at the points. By Euler's identity,
    /// they all vanish exactly when the form has that multiplicity there.
    pub fn derivatives(
        &self,
        form: &Poly,
        vars: &[Var; 3],
        multiplicity: u32,
        ctx: &Context,
    ) -> Result<Vec<Poly>> {
        let order = multiplicity as usize - 1;
        let at_points = |times: [usize; 3]| {
            let steps =
                times.into_iter().zip(vars).flat_map(|(k, var)| std::iter::repeat_n(var, k));
            let derivative = steps.fold(form.clone(), |f, var| f.derivative(var));
            self.remainder(&derivative.substitute(vars, &self.coordinates, ctx)?, ctx)
        };
        (0..=order)
            .flat_map(|k| (0..=k).map(move |i| [i, k - i, order - k]))
            .map(at_points)
            .collect()
    }

    /// Whether all the forms have at least this multiplicity at the points.
    pub fn is_multiple_on(
        &self,
        forms: &[Poly],
        vars: &[Var; 3],
        multiplicity: u32,
        ctx: &Context,
    ) -> Result<bool> {
        for form in forms {
            if !self.derivatives(form, vars, multiplicity, ctx)?.iter().all(Poly::is_zero) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The points modulo a prime. It is unlucky if one is lost.
    pub(super) fn reduced(&self, at: &Specialization) -> Attempt<ModularOrbit> {
        let modulus = at.univariate(&self.minimal, &self.root)?.monic(at.field);
        let [x, y, z] = [0, 1, 2].map(|k| at.univariate(&self.coordinates[k], &self.root));
        generically(modulus.degree() == self.count() as usize)?;
        Ok(ModularOrbit { modulus, coordinates: [x?, y?, z?] })
    }

    /// The equations of the points: triangular ones for `(t1 : t2 : 1)`, or at infinity one
    /// polynomial for `(t1 : 1 : 0)`, which the point `(1 : 0 : 0)` does not have.
    pub fn equations(&self, vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
        let vars = if self.is_at_infinity() { &vars[..1] } else { vars };
        let equations = match self.as_quotient(vars, ctx)? {
            Some(equations) => equations,
            None => self.lexicographic_basis(vars, ctx)?,
        };
        Ok(equations.iter().map(|f| with_positive_lead(&f.primitive(), vars)).collect())
    }

    /// For many points whose root is `t2`, its polynomial, and `t1` as a quotient.
    fn as_quotient(&self, vars: &[Var], ctx: &Context) -> Result<Option<Vec<Poly>>> {
        let ([t1, _], [x, y, z]) = (vars, &self.coordinates[..]) else { return Ok(None) };
        let defect = &z.mul(&(&self.root).into(), ctx)? - y;
        if self.count() <= MAX_SOLVED || defect.checked_div(&self.minimal, ctx)?.is_none() {
            return Ok(None);
        }
        let graph = [self.minimal.clone(), &z.mul(&t1.into(), ctx)? - x];
        Ok(Some(graph.iter().map(|f| f.renamed(slice::from_ref(&self.root), &vars[1..])).collect()))
    }

    /// Its leading terms allow no more zeros than there are points, so it is proved if it
    /// vanishes at them.
    fn lexicographic_basis(&self, vars: &[Var], ctx: &Context) -> Result<Vec<Poly>> {
        let (root, count) = (slice::from_ref(&self.root), vars.len());
        ctx.until_proved("the equations of base points", |ctx| {
            let mut trials =
                Trials::over(self.coordinates.iter().chain([&self.minimal]), root, ctx);
            let basis = trials.lift("finding base points", vars, &|at, _| {
                let points = self.reduced(at)?.in_chart(count, at.field, ctx)?;
                Ok(ideal_of_points(&points.coordinates[..count], &points.modulus, at.field, ctx)?)
            })?;
            for f in basis.iter().filter(|_| ctx.wants_proof()) {
                let (values, w) = (&self.coordinates[..count], &self.coordinates[count]);
                let value = f.substitute_homogeneous(vars, values, w, f.degree_in(vars), ctx)?;
                if !self.remainder(&value, ctx)?.is_zero() {
                    return Ok(None);
                }
            }
            Ok(Some(basis))
        })
    }
}
