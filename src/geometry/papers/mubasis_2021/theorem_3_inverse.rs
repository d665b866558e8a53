//! Theorem 3: the inverse of a proper parametrization, from its μ-basis.

use std::slice;

use num_rational::BigRational;

use super::moving_forms;
use crate::base::{Context, Error, Result};
use crate::geometry::Step;
use crate::geometry::implicit::{Graph, verify};
use crate::poly::{Poly, RatFun, Var, resultant};

/// The changes `t1 -> t1 + c t2` to try where the paper's coordinates are not in general position.
const SHEARS: i64 = 8;
/// The random points at which a coefficient must vanish to count as zero on the image.
const TRIALS: u32 = 4;

/// The variables as rational functions of the coordinates, verified exactly. `p` must be proper.
pub fn inverse(graph: &Graph, ctx: &Context) -> Result<Vec<RatFun>> {
    let (p, inversion) = (graph.p, Inversion { graph, ctx });
    let mut forms = moving_forms(graph, ctx)?;
    // A constant row is an equation of the image, and says nothing about the variables.
    forms.retain(|form| form.degree_in(p.vars()) > 0);
    let found = match p.vars() {
        [t] => inversion.root(forms, t, &t.into(), "S")?.map(|root| vec![root]),
        _ => inversion.of_surface(&forms)?,
    };
    found.ok_or_else(|| {
        Error::NotFound("the resultants of the mu-basis have extraneous roots in every direction that was tried. Leave out method= for another route".into())
    })
}

struct Inversion<'a> {
    graph: &'a Graph<'a>,
    ctx: &'a Context,
}

impl Inversion<'_> {
    fn of_surface(&self, forms: &[Poly]) -> Result<Option<Vec<RatFun>>> {
        let (vars, ctx) = (self.graph.p.vars(), self.ctx);
        let (t1, t2) = (&vars[0], &vars[1]);
        let first = self.by_resultant(forms, [t1, t2], &t1.into(), "S")?;
        let second = self.by_resultant(forms, [t2, t1], &t2.into(), "T")?;
        let unit = |i: i64| [1 - i, i];
        let mut known: Vec<Combination> = (first.into_iter().map(|f| (0, f)))
            .chain(second.map(|f| (1, f)))
            .map(|(i, value)| Combination { weights: unit(i), value })
            .collect();
        for c in 1..=SHEARS {
            if known.len() == 2 {
                break;
            }
            let shift = Poly::from(t2).scaled(&BigRational::from_integer(c.into()));
            let (old, new) = (&Poly::from(t1) + &shift, &Poly::from(t1) - &shift);
            ctx.record(|| {
                Step::new("The coordinates are not in general position, so change them.")
                    .with(format!("old {t1}"), &old)
            });
            let change = |form: &Poly| form.substitute(&vars[..1], slice::from_ref(&old), ctx);
            let changed = forms.iter().map(change).collect::<Result<Vec<_>>>()?;
            let found = self.by_resultant(&changed, [t1, t2], &new, "S")?;
            known.extend(found.map(|value| Combination { weights: [1, -c], value }));
        }
        let [a, b] = &known[..] else { return Ok(None) };
        let determinant = a.weights[0] * b.weights[1] - a.weights[1] * b.weights[0];
        let part = |f: &RatFun, weight: i64| {
            f.scaled(&BigRational::new(weight.into(), determinant.into()))
        };
        let solve = |u, v| part(&a.value, u).add(&part(&b.value, v), ctx);
        Ok(Some(vec![solve(b.weights[1], -a.weights[1])?, solve(-b.weights[0], a.weights[0])?]))
    }

    /// Eliminates `other` with each form in turn as the first, until that leaves `wanted` as a root.
    fn by_resultant(
        &self,
        forms: &[Poly],
        [t, other]: [&Var; 2],
        wanted: &Poly,
        label: &str,
    ) -> Result<Option<RatFun>> {
        let ctx = self.ctx;
        let z = Var::fresh("Z", &[&self.graph.p.names(), self.graph.coordinates].concat());
        let mut forms = forms.to_vec();
        for _ in 0..forms.len() {
            let pencil = Poly::with_coefficients(&z, (0..).zip(&forms[1..]), ctx)?;
            let whole = resultant(&forms[0], &pencil, other, ctx)?;
            ctx.record(|| {
                Step::new(format!("Take the resultant in {other} of G and H, which combines the other polynomials with powers of {z}. Its coefficients in {z} all vanish at the preimage."))
                    .with("G", &forms[0])
                    .with("H", &pencil)
                    .with("Res", &whole)
            });
            if let Some(found) =
                self.root(whole.coefficients(&z).into_values().collect(), t, wanted, label)?
            {
                return Ok(Some(found));
            }
            forms.rotate_left(1);
        }
        Ok(None)
    }

    /// The function that is `wanted` on the image, from polynomials in `t` that vanish there.
    ///
    /// Their gcd should have just that root. It may be repeated, and base points may add constant
    /// roots, so the sum of the roots is taken, and compared with `wanted` exactly.
    fn root(
        &self,
        polys: Vec<Poly>,
        t: &Var,
        wanted: &Poly,
        label: &str,
    ) -> Result<Option<RatFun>> {
        let (p, ctx) = (self.graph.p, self.ctx);
        let Some(common) = self.gcd_on_image(polys, t)? else { return Ok(None) };
        let degree = common.degree(t);
        let sum =
            RatFun::new(-&common.coefficient(t, degree - 1), common.coefficient(t, degree), ctx)?;
        let on_image = sum.compose(self.graph.coordinates, p.components(), ctx)?;
        let slope = on_image.derivative(t, ctx)?;
        let offset = on_image.sub(&slope.mul(&wanted.clone().into(), ctx)?, ctx)?;
        let is_linear =
            !slope.is_zero() && p.vars().iter().all(|v| !slope.contains(v) && !offset.contains(v));
        let found = is_linear.then(|| sum.sub(&offset, ctx)?.div(&slope, ctx)).transpose()?;
        ctx.record(|| {
            let outcome = match (&found, degree) {
                (None, _) => "It has an extraneous root, so try again",
                (_, 1) => "It is linear, and its root is the inverse. Putting P for the coordinates confirms that exactly",
                _ => "Its other roots are constant or repeated, so the inverse follows from their sum. Putting P for the coordinates confirms that exactly",
            };
            let step = Step::new(format!("{label} is their gcd in {t} by Euclid's algorithm, where a coefficient counts as zero if it vanishes on the image. {outcome}."))
                .with(label, &common);
            found.iter().fold(step, |step, root| step.with(t.name(), root))
        });
        Ok(found)
    }

    /// The gcd in `t` over the functions on the image; `None` if it is zero or constant.
    fn gcd_on_image(&self, polys: Vec<Poly>, t: &Var) -> Result<Option<Poly>> {
        let mut polys = polys.iter().map(|f| self.trimmed(f, t)).collect::<Result<Vec<_>>>()?;
        loop {
            polys.retain(|f| !f.is_zero());
            polys.sort_by_key(|f| (f.degree(t), f.total_degree(), f.term_count()));
            // There is a common root, so a linear polynomial is the gcd already.
            if polys.len() <= 1 || polys[0].degree(t) <= 1 {
                return Ok(polys.into_iter().next().filter(|f| f.contains(t)));
            }
            for i in 1..polys.len() {
                polys[i] = self.trimmed(&polys[i].pseudo_remainder(&polys[0], t, self.ctx)?, t)?;
            }
        }
    }

    /// `f` without the powers of `t` whose coefficients vanish on the image, and without factors
    /// that are free of `t` or of the coordinates.
    fn trimmed(&self, f: &Poly, t: &Var) -> Result<Poly> {
        let (ctx, all, mut terms) = (self.ctx, f.coefficients(t), Vec::new());
        for (&power, c) in &all {
            if !verify::vanish_at_random(slice::from_ref(c), self.graph, TRIALS, ctx)? {
                terms.push((power, c));
            }
        }
        let kept = Poly::with_coefficients(t, terms, ctx)?;
        kept.primitive_in(slice::from_ref(t), ctx)?.primitive_in(self.graph.coordinates, ctx)
    }
}

/// A linear form in the variables, as a function of the coordinates.
struct Combination {
    weights: [i64; 2],
    value: RatFun,
}
