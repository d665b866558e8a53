//! The base points of a linear system with those infinitely near them, and the curves through them.

use std::slice;

use num_bigint::BigInt;

use super::forms;
use crate::base::{Context, Result, integer};
use crate::geometry::base_points::{Orbit, common_zeros};
use crate::poly::{Poly, PolyBuilder, RatFun, Tower, Var, degree_of, gcd_all, irreducible_factors};

/// Which affine piece of a blow-up holds a point: `(x, x y)` or `(x y, y)`.
#[derive(Clone, Copy, Debug)]
enum BlowUpChart {
    Slope,
    Vertical,
}

/// Conjugate points of the plane, or of the blow-up of a rational point that comes earlier.
#[derive(Clone, Debug)]
pub struct ClusterPoint {
    orbit: Orbit,
    /// The point that was blown up.
    pub parent: Option<usize>,
    chart: BlowUpChart,
}

impl ClusterPoint {
    pub fn conjugates(&self) -> u32 {
        self.orbit.count()
    }

    /// The multiplicity of the generic member of the system.
    pub fn multiplicity(&self) -> u32 {
        self.orbit.curve_multiplicity
    }

    /// The homogeneous coordinates of a point that has no conjugates. Their coefficients are integers.
    pub fn coordinates(&self) -> [Poly; 3] {
        let own = &self.orbit.coordinates;
        let common = own
            .iter()
            .fold(BigInt::from(1), |common, c| integer::lcm(&common, c.content().denom()));
        [0, 1, 2].map(|i| own[i].scaled(&common.clone().into()))
    }
}

/// Points, each after its parent. Those infinitely near an irrational point are left out.
#[derive(Clone, Debug)]
pub struct Cluster {
    pub points: Vec<ClusterPoint>,
    /// The two variables, then one that makes forms homogeneous.
    vars: [Var; 3],
    root: Var,
}

impl Cluster {
    /// The base points in the plane of polynomials with no common factor.
    pub fn in_plane(members: &[Poly], vars: &[Var], ctx: &Context) -> Result<Self> {
        // No name that a user can type starts with a space.
        let (all, root) = ([vars[0].clone(), vars[1].clone(), Var::new(" w")], Var::new(" root"));
        let point = |own: Orbit| {
            let renamed = |f: &Poly| f.renamed(slice::from_ref(&own.root), slice::from_ref(&root));
            let orbit = Orbit {
                root: root.clone(),
                minimal: renamed(&own.minimal),
                coordinates: own.coordinates.iter().map(renamed).collect(),
                curve_multiplicity: own.curve_multiplicity,
            };
            ClusterPoint { orbit, parent: None, chart: BlowUpChart::Slope }
        };
        let points = common_zeros(members, vars, ctx)?.into_iter().map(point).collect();
        Ok(Self { points, root, vars: all })
    }

    /// The same, with the points that appear as the rational ones are blown up in turn.
    pub fn resolved(members: &[Poly], vars: &[Var], ctx: &Context) -> Result<Self> {
        let mut cluster = Self::in_plane(members, vars, ctx)?;
        let (degree, w) = (degree_of(members, vars), &cluster.vars[2]);
        let forms: Vec<Poly> = members.iter().map(|f| f.homogenized(vars, w, degree)).collect();
        for k in 0..cluster.points.len() {
            cluster.blow_up(k, &forms, ctx)?;
        }
        Ok(cluster)
    }

    /// Adds a point of the plane that is no base point, and returns its number.
    pub fn add_point(&mut self, t1: i64, t2: i64) -> usize {
        let orbit = self.orbit(Poly::from(&self.root), [t1, t2, 1].map(Poly::from));
        self.points.push(ClusterPoint { orbit, parent: None, chart: BlowUpChart::Slope });
        self.points.len() - 1
    }

    fn orbit(&self, minimal: Poly, coordinates: [Poly; 3]) -> Orbit {
        let (root, coordinates) = (self.root.clone(), coordinates.into());
        Orbit { root, minimal, coordinates, curve_multiplicity: 0 }
    }

    /// The base points on the exceptional line are the tangents that all members share.
    fn blow_up(&mut self, k: usize, forms: &[Poly], ctx: &Context) -> Result<()> {
        let point = self.points[k].clone();
        if point.conjugates() > 1 {
            return Ok(());
        }
        let local = forms.iter().map(|f| point.orbit.centred(f, &self.vars, &self.vars, ctx));
        let local = local.collect::<Result<Vec<_>>>()?;
        let [x, y, w] = self.vars.clone();
        for chart in [BlowUpChart::Slope, BlowUpChart::Vertical] {
            let strict: Vec<Poly> =
                local.iter().map(|f| self.transform(f, point.multiplicity(), chart)).collect();
            let directions: Vec<Poly> = match chart {
                BlowUpChart::Slope => {
                    let on_line = |f: &Poly| f.coefficient(&x, 0).dehomogenized(&w);
                    let common = gcd_all(&strict.iter().map(on_line).collect::<Vec<_>>(), ctx)?;
                    let (old, new) = (slice::from_ref(&y), slice::from_ref(&self.root));
                    irreducible_factors(&common, &Tower::of(&local), ctx)?
                        .filter(|f| f.contains(&y))
                        .map(|f| f.renamed(old, new))
                        .collect()
                }
                BlowUpChart::Vertical => vec![Poly::from(&self.root)],
            };
            for minimal in directions {
                let mut orbit =
                    self.orbit(minimal, [Poly::zero(), Poly::from(&self.root), Poly::one()]);
                if orbit.count() == 1 {
                    let slope = RatFun::root(&orbit.minimal, &self.root, ctx)?;
                    let [above, below] = slope.parts().map(Poly::clone);
                    orbit = self.orbit(Poly::from(&self.root), [Poly::zero(), above, below]);
                }
                for m in 1..=point.multiplicity() {
                    if !orbit.is_multiple_on(&strict, &self.vars, m, ctx)? {
                        break;
                    }
                    orbit.curve_multiplicity = m;
                }
                if orbit.curve_multiplicity > 0 {
                    self.points.push(ClusterPoint { orbit, parent: Some(k), chart });
                    self.blow_up(self.points.len() - 1, &strict, ctx)?;
                }
            }
        }
        Ok(())
    }

    /// The transform of a centred polynomial in a chart of the blow-up, as a form again. Terms
    /// below the multiplicity are dropped.
    fn transform(&self, local: &Poly, multiplicity: u32, chart: BlowUpChart) -> Poly {
        let plane = &self.vars[..2];
        let names = [plane, &Poly::others([local], plane)].concat();
        let mut builder = PolyBuilder::new(&names);
        for (row, c) in local.exponents(&names).rows().zip(local.integer_coefficients()) {
            let mut row = row.to_vec();
            if let Some(order) = (row[0] + row[1]).checked_sub(multiplicity) {
                row[matches!(chart, BlowUpChart::Vertical) as usize] = order;
                builder.push(&row, c.clone());
            }
        }
        let strict = builder.finish();
        strict.homogenized(plane, &self.vars[2], strict.degree_in(plane).max(multiplicity))
    }

    /// A basis of the curves of a degree that have at least the given multiplicities, one for each
    /// point.
    pub fn curves_through(
        &self,
        degree: usize,
        multiplicities: &[u32],
        ctx: &Context,
    ) -> Result<Vec<Poly>> {
        self.members_through(&forms::basis(degree, &self.vars[..2]), degree, multiplicities, ctx)
    }

    /// The same among the combinations of some independent curves. The conditions on their unknown
    /// weights are linear, and are solved exactly.
    pub fn members_through(
        &self,
        members: &[Poly],
        degree: usize,
        multiplicities: &[u32],
        ctx: &Context,
    ) -> Result<Vec<Poly>> {
        let plane = &self.vars[..2];
        let unknowns: Vec<Var> = (0..members.len()).map(|k| Var::new(&format!(" c{k}"))).collect();
        let weights: Vec<Poly> = unknowns.iter().map(Poly::from).collect();
        let mut general = Poly::dot(members.iter().zip(&weights), ctx)?;
        let in_plane = general.homogenized(plane, &self.vars[2], degree as u32);
        let mut conditions = Vec::new();
        let mut forms: Vec<Poly> = Vec::new();
        for (point, &multiplicity) in self.points.iter().zip(multiplicities) {
            let form = match point.parent {
                _ if multiplicity == 0 => Poly::zero(),
                None => in_plane.clone(),
                Some(k) => {
                    let local = self.points[k].orbit.centred(&forms[k], &self.vars, plane, ctx)?;
                    self.transform(&local, multiplicities[k], point.chart)
                }
            };
            if multiplicity > 0 {
                for derivative in point.orbit.derivatives(&form, &self.vars, multiplicity, ctx)? {
                    conditions.extend(derivative.coefficients(&self.root).into_values());
                }
            }
            forms.push(form);
        }
        while let Some(condition) = conditions.pop() {
            ctx.check()?;
            let Some(unknown) = unknowns.iter().filter(|var| condition.contains(var)).max() else {
                continue;
            };
            let condition = condition.primitive_in(&unknowns, ctx)?;
            let pivot = condition.coefficient(unknown, 1);
            for other in
                conditions.iter_mut().chain([&mut general]).filter(|other| other.contains(unknown))
            {
                let weight = other.coefficient(unknown, 1);
                *other = match pivot.is_number() {
                    true => &*other - &weight.exact_div(&pivot, ctx)?.mul(&condition, ctx)?,
                    false => Poly::cross([other, &weight], [&condition, &pivot], ctx)?
                        .primitive_in(&unknowns, ctx)?,
                };
            }
        }
        general.coefficients_in(&unknowns).values().map(|f| f.primitive_in(plane, ctx)).collect()
    }
}
