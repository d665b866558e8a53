//! Steps 1 and 2 of both algorithms: the equations `G_i` of the generic fibre, in coordinates in
//! which a resultant counts its points.

use std::slice;

use crate::base::{Context, Error, Result};
use crate::geometry::letters::{about, name_of, record_stage};
use crate::geometry::{Parametrization, Step};
use crate::modular::{Attempt, BiPoly};
use crate::poly::{Poly, RatFun, Specialization, Var, degree_of};

/// The polynomial `sum a_j(t) b_j(h)`. It is kept unexpanded, since that squares its length.
#[derive(Clone, Debug)]
pub struct Equation {
    /// The `a_j`.
    pub coefficients: Vec<Poly>,
    /// The `b_j`, written in `t`.
    pub values: Vec<Poly>,
}

/// Equations whose common zeros are the fibre through `h`, each once, and fixed points on `poles`.
#[derive(Clone, Debug)]
pub struct Equations {
    pub list: Vec<Equation>,
    pub poles: Poly,
    pub vars: Vec<Var>,
    /// The names of `h`.
    pub point: Vec<Var>,
    /// The place of the equation that is set against a combination of the others.
    pub pivot: usize,
    /// What was put for the first variable to reach general position, if anything was.
    shear: Option<Poly>,
}

impl Equation {
    fn map(&self, change: impl Fn(&Poly) -> Result<Poly>) -> Result<Self> {
        let all = |polys: &[Poly]| polys.iter().map(&change).collect::<Result<_>>();
        Ok(Self { coefficients: all(&self.coefficients)?, values: all(&self.values)? })
    }

    pub fn degree_in(&self, vars: &[Var]) -> u32 {
        degree_of(&self.coefficients, vars)
    }

    /// The sum, with `change` applied to each `a_j` and `at` to each `b_j`.
    fn sum(
        &self,
        change: impl Fn(&Poly) -> Poly,
        at: impl Fn(&Poly) -> Result<Poly>,
        ctx: &Context,
    ) -> Result<Poly> {
        let terms =
            self.coefficients.iter().zip(&self.values).map(|(a, b)| change(a).mul(&at(b)?, ctx));
        Ok(Poly::sum(&terms.collect::<Result<Vec<_>>>()?))
    }
}

impl Equations {
    /// `G_i = p_i(t) q_i(h) - q_i(t) p_i(h)` for the components `p_i / q_i` that are not constant.
    pub fn of(p: &Parametrization, ctx: &Context) -> Result<Self> {
        let (mut list, mut poles) = (Vec::new(), Poly::one());
        for f in p.moving_components() {
            let (a, b) = (f.numerator().primitive(), f.denominator().clone());
            poles = crate::poly::lcm(&poles, &b, ctx)?;
            list.push(Equation { coefficients: vec![a.clone(), -&b], values: vec![b, a] });
        }
        Ok(Self::new(p, list, poles))
    }

    pub fn new(p: &Parametrization, list: Vec<Equation>, poles: Poly) -> Self {
        Self {
            list,
            poles,
            vars: p.vars().to_vec(),
            point: p.generic_point(),
            pivot: 0,
            shear: None,
        }
    }

    /// All the polynomials that they are made of.
    pub(super) fn polys(&self) -> Vec<Poly> {
        let parts = self.list.iter().flat_map(|g| g.coefficients.iter().chain(&g.values));
        parts.chain([&self.poles]).cloned().collect()
    }

    /// The equations expanded, with `h` put equal to `point`.
    pub fn at(&self, point: &[Poly], ctx: &Context) -> Result<Vec<Poly>> {
        let at = |b: &Poly| b.substitute(&self.vars, point, ctx);
        self.list.iter().map(|g| g.sum(Poly::clone, at, ctx)).collect()
    }

    pub fn expanded(&self, ctx: &Context) -> Result<Vec<Poly>> {
        self.at(&self.point.iter().map(Poly::from).collect::<Vec<_>>(), ctx)
    }

    /// The equations modulo a prime, with `h` put equal to `point`.
    pub(super) fn reduced(&self, point: [u64; 2], at: &Specialization) -> Attempt<Vec<BiPoly>> {
        let reduce = |g: &Equation| {
            let mut sum = BiPoly::default();
            for (a, b) in g.coefficients.iter().zip(&g.values) {
                let value = at.bivariate(b, &self.vars)?.evaluate(point, at.field);
                sum.add_multiple(value, 0, &at.bivariate(a, &self.vars)?, at.field);
            }
            Ok(sum)
        };
        self.list.iter().map(reduce).collect()
    }

    /// The most terms that the expanded equations can have.
    pub(super) fn term_count(&self) -> usize {
        let pairs = self.list.iter().flat_map(|g| g.coefficients.iter().zip(&g.values));
        pairs.map(|(a, b)| a.term_count() * b.term_count()).sum()
    }

    /// Step 1: the equations with a suitable one as the pivot, after a change of coordinates if
    /// there is none. The resultant in `t2` with a suitable equation has a root for each point of
    /// the fibre, and no other root that moves with `h`. The first is taken if `is_shown`, as in the
    /// paper, and otherwise the one of lowest degree.
    pub fn in_general_position(self, is_shown: bool, ctx: &Context) -> Result<Self> {
        if self.vars.len() == 1 {
            return Ok(self);
        }
        let [t1, t2] = [0, 1].map(|k| Poly::from(&self.vars[k]));
        // Only roots of the forms of top degree are bad slopes.
        let slopes = self.list.iter().map(|g| i64::from(g.degree_in(&self.vars))).sum::<i64>() + 1;
        for c in 0..=slopes {
            let change = [&t1 + &t2.mul(&c.into(), ctx)?, t2.clone()];
            let changed = if c == 0 { self.clone() } else { self.substituted(&change, ctx)? };
            let Some(pivot) = changed.suitable(is_shown, ctx)? else { continue };
            return Ok(Self { pivot, shear: (c > 0).then(|| change[0].clone()), ..changed });
        }
        Err(Error::internal("no change of coordinates puts the fibre in general position"))
    }

    /// Runs a `count` on these equations of `p`. After a change of coordinates they are those of
    /// another map, so a reader is shown that, and the way back to `p`.
    pub fn with_shear_explained(
        &self,
        p: &Parametrization,
        ctx: &Context,
        count: impl FnOnce(&Context) -> Result<Option<u64>>,
    ) -> Result<Option<u64>> {
        let Some(shear) = self.shear.as_ref().filter(|_| ctx.is_recording()) else {
            return count(ctx);
        };
        let ([t1, t2], value) = ([&self.vars[0], &self.vars[1]], [RatFun::from(shear.clone())]);
        let changed = p.components().iter().map(|f| f.compose(&self.vars[..1], &value, ctx));
        let q = p.with_components(changed.collect::<Result<_>>()?);
        record_stage(p, ctx, || {
            Step::new(format!(
                "The curves that cut out a fibre of P pass through the point at infinity (0:1:0), where a resultant in {t2} miscounts. So first put {shear} for {t1}, which gives P(R) = Q."
            ))
            .with("R", &[shear.clone(), t2.into()][..])
            .with("Q", q.components())
        })?;
        let degree = about(&name_of(&q, ctx), ctx, || count(ctx))?;
        if let Some(degree) = degree {
            ctx.record(|| {
                Step::new(format!(
                    "A linear change of the variables keeps the map degree, so P has map degree {degree}."
                ))
            });
        }
        Ok(degree)
    }

    /// Whether the coordinates were changed.
    pub fn is_sheared(&self) -> bool {
        self.shear.is_some()
    }

    fn substituted(&self, values: &[Poly], ctx: &Context) -> Result<Self> {
        let change = |f: &Poly| f.substitute(&self.vars, values, ctx);
        let list = self.list.iter().map(|g| g.map(change)).collect::<Result<_>>()?;
        Ok(Self { list, poles: change(&self.poles)?, ..self.clone() })
    }

    /// A suitable equation. It contains `t2`, no root of its leading coefficient
    /// in `t2` moves with `h`, and its curve is smooth at `t = h`.
    fn suitable(&self, is_shown: bool, ctx: &Context) -> Result<Option<usize>> {
        let mut places: Vec<usize> = (0..self.list.len()).collect();
        places.sort_by_key(|&i| if is_shown { 0 } else { self.list[i].degree_in(&self.vars) });
        for i in places {
            if self.has_fixed_asymptotes(&self.list[i], ctx)?
                && self.is_smooth(&self.list[i], ctx)?
            {
                return Ok(Some(i));
            }
        }
        Ok(None)
    }

    fn has_fixed_asymptotes(&self, g: &Equation, ctx: &Context) -> Result<bool> {
        let t2 = &self.vars[1];
        for power in (1..=g.degree_in(slice::from_ref(t2))).rev() {
            let at_h = |b: &Poly| Ok(b.renamed(&self.vars, &self.point));
            let leading = g.sum(|a| a.coefficient(t2, power), at_h, ctx)?;
            if !leading.is_zero() {
                return Ok(leading.primitive_in(&self.vars, ctx)?.degree_in(&self.point) == 0);
            }
        }
        Ok(false)
    }

    fn is_smooth(&self, g: &Equation, ctx: &Context) -> Result<bool> {
        for var in &self.vars {
            if !g.sum(|a| a.derivative(var), |b| Ok(b.clone()), ctx)?.is_zero() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
