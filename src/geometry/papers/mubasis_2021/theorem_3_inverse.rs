//! Theorem 3: the inverse of a proper parametrization, from its μ-basis.

use std::slice;

use num_rational::BigRational;

use super::{moving_forms, product_names};
use crate::base::{Context, Error, Result};
use crate::geometry::Step;
use crate::geometry::implicit::{Graph, verify};
use crate::geometry::letters::record_apart;
use crate::geometry::papers::degree_2004::pencil_of;
use crate::poly::{Poly, RatFun, Var, resultant};

/// The changes `t1 -> t1 + c t2` to try where the paper's coordinates are not in general position.
const SHEARS: i64 = 8;
/// The random points at which a coefficient must vanish to count as zero on the image.
const TRIALS: u32 = 4;

/// The variables as rational functions of the coordinates, verified exactly. `p` must be proper.
pub fn inverse(graph: &Graph, ctx: &Context) -> Result<Vec<RatFun>> {
    let (p, inversion) = (graph.p, Inversion { graph, ctx });
    let named = product_names(p).into_iter().zip(moving_forms(graph, ctx)?);
    let mut forms = Vec::from_iter(named.map(|(name, poly)| Form { name, poly }));
    // A constant row is an equation of the image, and says nothing about the variables.
    forms.retain(|form| form.poly.degree_in(p.vars()) > 0);
    let found = match p.vars() {
        [t] => inversion.of_curve(forms, t)?.map(|root| vec![root]),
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

/// A row times the point of the image.
#[derive(Clone)]
struct Form {
    name: String,
    poly: Poly,
}

/// A linear form in the variables that is sought as a root in `var`.
struct Unknown<'a> {
    var: &'a Var,
    wanted: Poly,
    /// What a reader sees in place of `var`, which has another meaning after a change of coordinates.
    shown: Var,
    /// The paper's letter for the gcd.
    letter: &'static str,
}

impl<'a> Unknown<'a> {
    fn plain(var: &'a Var, letter: &'static str) -> Self {
        Self { var, wanted: var.into(), shown: var.clone(), letter }
    }

    fn show(&self, f: &Poly) -> Poly {
        f.renamed(slice::from_ref(self.var), slice::from_ref(&self.shown))
    }

    /// Goes on from a step that has said of which polynomials the gcd is taken.
    fn explained(&self, mut step: Step, Root { gcd, value }: &Root) -> Step {
        step.text += " In Euclid's algorithm for that, a coefficient counts as zero if it vanishes on the image. ";
        step.text += &match gcd.degree(self.var) {
            1 => format!("{} is linear, and its root is {}.", self.letter, self.shown),
            _ => format!(
                "The other roots of {} are constant or repeated, so {} follows from their sum.",
                self.letter, self.shown
            ),
        };
        step.text += " Putting P for the coordinates confirms that exactly.";
        step.with(self.letter, &self.show(gcd)).with(self.shown.name(), value)
    }
}

/// An unknown as a function of the coordinates, and the gcd that it is a root of.
struct Root {
    gcd: Poly,
    value: RatFun,
}

impl Inversion<'_> {
    fn of_curve(&self, forms: Vec<Form>, t: &Var) -> Result<Option<RatFun>> {
        let unknown = Unknown::plain(t, "S");
        let found = self.root(forms.into_iter().map(|form| form.poly).collect(), &unknown)?;
        let step = |root| unknown.explained(Step::new(format!("S is their gcd in {t}.")), root);
        found.iter().for_each(|root| self.ctx.record(|| step(root)));
        Ok(found.map(|root| root.value))
    }

    fn of_surface(&self, forms: &[Form]) -> Result<Option<Vec<RatFun>>> {
        let (vars, ctx) = (self.graph.p.vars(), self.ctx);
        let (t1, t2) = (&vars[0], &vars[1]);
        let first = self.by_resultant(forms, &Unknown::plain(t1, "S"), t2)?;
        let second = self.by_resultant(forms, &Unknown::plain(t2, "T"), t1)?;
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
            let shown = Var::fresh(
                &format!("u{c}"),
                &[&self.graph.p.names(), self.graph.coordinates].concat(),
            );
            let unknown = Unknown { var: t1, wanted: new, shown, letter: "S" };
            let change = |Form { name, poly }: &Form| {
                let poly = poly.substitute(&vars[..1], slice::from_ref(&old), ctx)?;
                Ok(Form { name: name.clone(), poly })
            };
            let changed = forms.iter().map(change).collect::<Result<Vec<_>>>()?;
            let found = ctx.tentatively(|ctx| {
                ctx.record(|| {
                    Step::new(format!(
                        "The coordinates are not in general position, so {} is sought. Call it {}, and for the next step put {} for {t1}.",
                        unknown.wanted,
                        unknown.shown,
                        unknown.show(&old)
                    ))
                });
                self.by_resultant(&changed, &unknown, t2)
            })?;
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

    /// Eliminates `other` with each form in turn as the first, until that leaves the unknown as a root.
    fn by_resultant(
        &self,
        forms: &[Form],
        unknown: &Unknown,
        other: &Var,
    ) -> Result<Option<RatFun>> {
        let ctx = self.ctx;
        let z = Var::fresh("Z", &[&self.graph.p.names(), self.graph.coordinates].concat());
        let mut forms = forms.to_vec();
        for _ in 0..forms.len() {
            let rest = forms[1..].iter().map(|form| &form.poly);
            let pencil = Poly::with_coefficients(&z, (0..).zip(rest), ctx)?;
            let whole = resultant(&forms[0].poly, &pencil, other, ctx)?;
            let Some(root) = self.root(whole.coefficients(&z).into_values().collect(), unknown)?
            else {
                forms.rotate_left(1);
                continue;
            };
            let step = || {
                let Unknown { letter, shown, .. } = unknown;
                let rest = pencil_of(forms[1..].iter().map(|form| form.name.clone()), z.name());
                let step = Step::new(format!(
                    "U is the resultant in {other} of {} and {rest}. Its coefficients in {z} all vanish at the preimage, and {letter} is their gcd in {shown}.",
                    forms[0].name
                ));
                unknown.explained(step.with("U", &unknown.show(&whole)), &root)
            };
            record_apart(ctx, step)?;
            return Ok(Some(root.value));
        }
        Ok(None)
    }

    /// The function that is the unknown on the image, from polynomials that vanish there.
    ///
    /// Their gcd should have just that root. It may be repeated, and base points may add constant
    /// roots, so the sum of the roots is taken, and compared with the unknown exactly.
    fn root(&self, polys: Vec<Poly>, unknown: &Unknown) -> Result<Option<Root>> {
        let (p, ctx, Unknown { var: t, wanted, .. }) = (self.graph.p, self.ctx, unknown);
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
        Ok(found.map(|value| Root { gcd: common, value }))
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
