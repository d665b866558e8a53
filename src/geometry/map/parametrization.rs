//! Parametrized curves and surfaces.

use std::cmp::Reverse;

use super::{Quantity, Step};
use crate::base::{Context, Digest, Error, Fingerprint, Result};
use crate::modular::{Attempt, Failure, Matrix, generically};
use crate::numbers;
use crate::poly::{
    Deflation, Poly, RatFun, Specialization, Tower, Trials, Var, degree_of, without_common_content,
};
use crate::solving::System;

/// Rational functions of one or two variables whose image is a curve or a surface, respectively.
/// Any other name in them is a generic parameter.
///
/// A few computations also take a [general](Self::is_general) map, whose image may have any
/// dimension.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrization {
    components: Vec<RatFun>,
    vars: Vec<Var>,
}

/// `P = rest(t1^a, t2^b)`, with `a` and `b` as large as can be.
pub struct Deflated<'a> {
    pub rest: Parametrization,
    pub powers: Deflation<'a>,
}

/// A decomposition `P = Q(R)`, with `Q` in the variables of `P`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reparametrization {
    pub q: Parametrization,
    /// One function for each variable.
    pub r: Vec<RatFun>,
}

impl Deflated<'_> {
    /// The map as `Q(R)`, with the powers as `R`.
    pub fn decomposition(&self) -> Reparametrization {
        let power = |var: &Var| self.powers.inflate(&var.into()).into();
        Reparametrization { q: self.rest.clone(), r: self.rest.vars.iter().map(power).collect() }
    }
}

impl Parametrization {
    /// Checks that there are two or more components, and that the image has the right dimension.
    pub fn new(components: Vec<RatFun>, vars: Vec<Var>, ctx: &Context) -> Result<Self> {
        if components.len() < 2 {
            return Err(Error::input(
                "a parametrization is a list of two or more rational functions",
            ));
        }
        if vars.is_empty() {
            return Err(Error::input("a curve has one variable and a surface has two"));
        }
        if let Some(var) =
            (1..vars.len()).find_map(|k| vars[..k].iter().find(|&var| *var == vars[k]))
        {
            return Err(Error::input(match vars.len() {
                2 => format!("the two variables must differ, but both are {var}"),
                _ => format!("the variables must differ, but {var} comes twice"),
            }));
        }
        let p = Self { components, vars };
        let names = p.vars.iter().map(Var::name).collect::<Vec<_>>().join(" or ");
        if !p.parts().flat_map(Poly::vars).any(|var| var.depends_on(&p.vars)) {
            let kind = p.kind();
            return Err(Error::input(format!(
                "the image is a point, not a {kind}: the parametrization is constant, as no component depends on {names}"
            )));
        }
        if p.vars.len() == 2 && !p.has_rank_two(ctx)? {
            return Err(Error::input(
                "the image is a curve, not a surface: the Jacobian matrix has rank 1. Parametrize it with one variable",
            ));
        }
        Ok(p)
    }

    /// The places of any two components.
    fn pairs(&self) -> impl Iterator<Item = [usize; 2]> {
        (1..self.components.len()).flat_map(|j| (0..j).map(move |i| [i, j]))
    }

    /// The engine's derivatives do not see into angles and square roots.
    fn has_rank_two(&self, ctx: &Context) -> Result<bool> {
        let is_opaque =
            |var: &Var| numbers::radicand(var).is_some() || !var.is_name() && !var.is_constant();
        if !self.parts().flat_map(Poly::vars).any(is_opaque) {
            return Ok(self.independent_pair(ctx)?.is_some());
        }
        let slope =
            |i: usize, k: usize| numbers::derivative(&self.components[i], &self.vars[k], ctx);
        let product = |i, j| numbers::mul(&slope(i, 0)?, &slope(j, 1)?, ctx);
        for [i, j] in self.pairs() {
            if !numbers::are_equal(&product(i, j)?, &product(j, i)?, ctx)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// For components whose image is known to have the right dimension.
    pub fn unchecked(components: Vec<RatFun>, vars: Vec<Var>) -> Self {
        Self { components, vars }
    }

    /// The same for other functions of these variables.
    pub fn with_components(&self, components: Vec<RatFun>) -> Self {
        Self { components, vars: self.vars.clone() }
    }

    /// The numerator and the denominator of each component.
    pub fn parts(&self) -> impl Iterator<Item = &Poly> {
        self.components.iter().flat_map(|f| [f.numerator(), f.denominator()])
    }

    pub fn components(&self) -> &[RatFun] {
        &self.components
    }

    /// The components that depend on the variables.
    pub fn moving_components(&self) -> impl Iterator<Item = &RatFun> {
        self.components.iter().filter(|f| self.vars.iter().any(|var| f.contains(var)))
    }

    /// The parametrization without its constant components.
    pub fn moving_part(&self) -> Self {
        self.with_components(self.moving_components().cloned().collect())
    }

    pub fn vars(&self) -> &[Var] {
        &self.vars
    }

    pub fn is_curve(&self) -> bool {
        self.vars.len() == 1
    }

    /// Whether it is beyond the methods for curves and surfaces.
    pub fn is_general(&self) -> bool {
        self.vars.len() > 2 || self.components.len() < 2
    }

    /// Whether the components are forms of one positive degree in the variables.
    pub fn is_homogeneous(&self) -> bool {
        let degree = degree_of(self.parts(), &self.vars);
        let is_form = |f: &RatFun| {
            f.denominator().degree_in(&self.vars) == 0
                && f.numerator().homogeneous_part(&self.vars, degree) == *f.numerator()
        };
        degree > 0 && self.components.iter().all(is_form)
    }

    /// What the image is called.
    pub fn kind(&self) -> &'static str {
        ["curve", "surface"].get(self.vars.len() - 1).unwrap_or(&"variety")
    }

    /// The field of the coefficients.
    pub fn tower(&self) -> Tower {
        Tower::of(self.parts())
    }

    /// The variables, the generic parameters and the algebraic numbers together, sorted.
    pub fn names(&self) -> Vec<Var> {
        Var::union(self.parts().flat_map(Poly::vars).chain(&self.vars))
    }

    /// The generic parameters, sorted.
    pub fn parameters(&self) -> Vec<Var> {
        Poly::parameters(self.parts(), &self.vars)
    }

    /// The numerators and then the common denominator, with no common factor over Z.
    pub fn projective(&self, ctx: &Context) -> Result<Vec<Poly>> {
        projective(&self.components, ctx)
    }

    /// The degree in the variables, over a common denominator.
    pub fn degree(&self, ctx: &Context) -> Result<u32> {
        Ok(degree_of(&self.projective(ctx)?, &self.vars))
    }

    /// If the variables occur only in powers, those powers and the map that is left.
    pub fn deflated(&self) -> Option<Deflated<'_>> {
        let powers = Deflation::common(&self.parts().collect::<Vec<_>>(), &self.vars)?;
        let deflate = |f: &RatFun| {
            RatFun::from_coprime(powers.deflate(f.numerator()), powers.deflate(f.denominator()))
        };
        Some(Deflated {
            rest: self.with_components(self.components.iter().map(deflate).collect()),
            powers,
        })
    }

    /// Whether a reader could follow exact computations on it by hand.
    pub fn is_small(&self) -> bool {
        let limit = if self.is_curve() { 16 } else { 8 };
        self.parts().all(|part| part.degree_in_unknowns() <= limit && part.term_count() <= 20)
    }

    /// The gradients at a point, each up to a factor.
    fn jacobian(&self, at: &Specialization) -> Attempt<Vec<Vec<u64>>> {
        let field = at.field;
        let gradient = |f: &RatFun| {
            let [a, b] = [f.numerator(), f.denominator()].map(Poly::primitive);
            let (top, bottom) = (at.value(&a)?, at.value(&b)?);
            let slope = |var: &Var| {
                let left = field.mul(at.value(&a.derivative(var))?, bottom);
                Ok(field.sub(left, field.mul(top, at.value(&b.derivative(var))?)))
            };
            self.vars.iter().map(slope).collect()
        };
        self.components.iter().map(gradient).collect()
    }

    /// The dimension of the image: the highest rank of the Jacobian matrix at some random points.
    /// It is never too high.
    pub fn image_dimension(&self, ctx: &Context) -> Result<usize> {
        let (mut rank, most) = (0, self.vars.len().min(self.components.len()));
        Trials::new(&self.names(), self, ctx).within(4, |at, _| {
            let mut matrix = Matrix::from_rows(self.vars.len(), self.jacobian(at)?);
            rank = rank.max(matrix.echelonize(at.field, ctx)?.len());
            generically(rank == most)
        })?;
        Ok(rank)
    }

    /// Where the map is defined and takes the value `image`, as a system in its variables.
    pub fn level_set(&self, image: &[RatFun], ctx: &Context) -> Result<System> {
        let level =
            |(f, x): (&RatFun, &RatFun)| Ok(Poly::cross(f.parts(), x.parts(), ctx)?.primitive());
        let equations = self.components.iter().zip(image).map(level).collect::<Result<_>>()?;
        let poles = self.components.iter().map(|f| f.denominator().clone()).collect();
        Ok(System::of_polynomials(self.vars.clone(), equations, poles))
    }

    /// The places of two algebraically independent components of a surface.
    ///
    /// A non-zero Jacobian minor at one point modulo a prime proves independence. Only if a few
    /// points show none are the minors expanded, so that `None` is proved as well.
    pub fn independent_pair(&self, ctx: &Context) -> Result<Option<[usize; 2]>> {
        let seen = Trials::new(&self.names(), self, ctx).within(3, |at, _| {
            let (field, rows) = (at.field, self.jacobian(at)?);
            let cross = |i: usize, j: usize| field.mul(rows[i][0], rows[j][1]);
            self.pairs().find(|&[i, j]| cross(i, j) != cross(j, i)).ok_or(Failure::Unlucky)
        })?;
        if seen.is_some() {
            return Ok(seen);
        }
        let slope = |i: usize, k: usize| self.components[i].slope(&self.vars[k], ctx);
        for [i, j] in self.pairs() {
            if slope(i, 0)?.mul(&slope(j, 1)?, ctx)? != slope(j, 0)?.mul(&slope(i, 1)?, ctx)? {
                return Ok(Some([i, j]));
            }
        }
        Ok(None)
    }

    /// The moving part of a surface, with two independent components of low degree first.
    pub fn with_independent_first(&self, ctx: &Context) -> Result<Self> {
        let mut sorted = self.moving_part();
        sorted.components.sort_by_key(|f| f.degree_in(&self.vars));
        let pair = sorted.independent_pair(ctx)?;
        let [i, j] =
            pair.ok_or_else(|| Error::internal("a surface has no independent components"))?;
        sorted.components.swap(0, i);
        sorted.components.swap(1, j);
        Ok(sorted)
    }

    /// The same map with the variable of lower degree last. That is the one to eliminate, as
    /// Euclid's algorithm is quadratic in its degree.
    pub fn with_lower_degree_last(&self) -> Self {
        let mut vars = self.vars.clone();
        vars.sort_by_cached_key(|var| Reverse(self.parts().map(|part| part.degree(var)).max()));
        Self::unchecked(self.components.clone(), vars)
    }

    /// Names for a generic value of the variables that are not in the map: `h`, or `h1`, `h2` and
    /// so on.
    pub fn generic_point(&self) -> Vec<Var> {
        let (taken, count) = (self.names(), self.vars.len());
        let name = |k| if count == 1 { "h".into() } else { format!("h{k}") };
        (1..=count).map(|k| Var::fresh(&name(k), &taken)).collect()
    }

    /// Random primes, with values for the generic parameters.
    pub fn trials<'a>(&self, ctx: &'a Context) -> Trials<'a> {
        Trials::over(self.parts(), &self.vars, ctx)
    }
}

impl Fingerprint for Parametrization {
    fn feed(&self, digest: &mut Digest) {
        (self.components(), self.vars()).feed(digest);
    }
}

/// The numerators of some functions and then their common denominator, with no common factor over Z.
pub fn projective(functions: &[RatFun], ctx: &Context) -> Result<Vec<Poly>> {
    Ok(without_common_content(&RatFun::common_form(functions, ctx)?))
}

/// The quotients of some polynomials by the last of them.
pub fn affine(form: &[Poly], ctx: &Context) -> Result<Vec<RatFun>> {
    let Some((bottom, tops)) = form.split_last() else { return Ok(Vec::new()) };
    tops.iter().map(|top| RatFun::new(top.clone(), bottom.clone(), ctx)).collect()
}

impl Reparametrization {
    /// `P` as `P(identity)`.
    pub fn identity(p: &Parametrization) -> Self {
        Self { q: p.clone(), r: p.vars.iter().map(RatFun::from).collect() }
    }

    /// `R` as a step shows it: one function for a curve, a list for a surface.
    pub fn inner(&self) -> Quantity {
        Quantity::of_map(&self.r)
    }

    /// A step that shows `R` and `Q`.
    pub fn step(&self, text: impl Into<String>) -> Step {
        Step::new(text).with("R", self.inner()).with("Q", self.q.components())
    }

    /// Combines this decomposition with one of its `Q`.
    pub fn then(self, next: Self, ctx: &Context) -> Result<Self> {
        let r =
            next.r.iter().map(|f| f.compose(&self.q.vars, &self.r, ctx)).collect::<Result<_>>()?;
        Ok(Self { q: next.q, r })
    }

    /// An error unless `P = Q(R)`, which every route is meant to ensure.
    pub fn verify(&self, p: &Parametrization, ctx: &Context) -> Result<()> {
        if *self == Self::identity(p) || self.holds_for(p, ctx)? {
            return Ok(());
        }
        Err(Error::internal("Q(R) is not P"))
    }

    /// Whether `P = Q(R)` exactly. Each component is compared by cross-multiplication, with no gcd.
    fn holds_for(&self, p: &Parametrization, ctx: &Context) -> Result<bool> {
        let form = projective(&self.r, ctx)?;
        let (values, w) = (&form[..self.r.len()], &form[self.r.len()]);
        for (outer, wanted) in self.q.components.iter().zip(&p.components) {
            let degree = outer.degree_in(&p.vars);
            let image = |f: &Poly| f.substitute_homogeneous(&p.vars, values, w, degree, ctx);
            let (a, b) = (image(outer.numerator())?, image(outer.denominator())?);
            // The wanted fraction is in lowest terms, so its parts divide these, with one cofactor.
            match b.checked_div(wanted.denominator(), ctx)? {
                Some(cofactor) if !b.is_zero() && wanted.numerator().mul(&cofactor, ctx)? == a => {}
                _ => return Ok(false),
            }
        }
        Ok(self.q.components.len() == p.components.len())
    }
}
