//! The base points of a linear system with those infinitely near them, and the curves through them.

use std::slice;

use num_bigint::BigInt;

use super::forms;
use crate::base::{Context, Result, integer};
use crate::geometry::base_points::common_zeros;
use crate::poly::{Poly, PolyBuilder, Var, factor, gcd_all};

/// Conjugate points `(x : y : z)`, one for each root `a` of an irreducible polynomial.
#[derive(Clone, Debug)]
struct Orbit {
    minimal: Poly,
    coordinates: Vec<Poly>,
}

/// Which affine piece of a blow-up holds a point: `(x, x y)` or `(x y, y)`.
#[derive(Clone, Copy, Debug)]
enum Chart {
    Slope,
    Vertical,
}

/// Conjugate points of the plane, or of the blow-up of a rational point that comes earlier.
#[derive(Clone, Debug)]
pub struct Point {
    orbit: Orbit,
    /// The point that was blown up.
    pub parent: Option<usize>,
    chart: Chart,
    /// The multiplicity of the generic member of the system.
    pub multiplicity: u32,
}

impl Point {
    pub fn conjugates(&self) -> u32 {
        self.orbit.minimal.total_degree()
    }

    /// The homogeneous coordinates of a rational point.
    pub fn integer_coordinates(&self) -> [BigInt; 3] {
        let coordinates = [0, 1, 2].map(|i| self.orbit.coordinates[i].content());
        let common =
            coordinates.iter().fold(BigInt::from(1), |common, c| integer::lcm(&common, c.denom()));
        coordinates.map(|c| c.numer() * (&common / c.denom()))
    }
}

/// Points, each after its parent. Those infinitely near an irrational point are left out.
#[derive(Clone, Debug)]
pub struct Cluster {
    pub points: Vec<Point>,
    /// The two variables, then one that makes forms homogeneous.
    vars: [Var; 3],
    root: Var,
}

impl Cluster {
    /// The base points in the plane of polynomials with no common factor.
    pub fn in_plane(members: &[Poly], vars: &[Var], ctx: &Context) -> Result<Self> {
        let all = [vars[0].clone(), vars[1].clone(), Var::fresh("w", vars)];
        let mut cluster = Self { points: Vec::new(), root: Var::fresh("a", &all), vars: all };
        for zero in common_zeros(members, vars, ctx)? {
            let rename =
                |poly: &Poly| poly.renamed(zero.minimal.vars(), slice::from_ref(&cluster.root));
            let orbit = Orbit {
                minimal: rename(&zero.minimal),
                coordinates: zero.coordinates.iter().map(rename).collect(),
            };
            cluster.points.push(Point {
                orbit,
                parent: None,
                chart: Chart::Slope,
                multiplicity: zero.curve_multiplicity,
            });
        }
        Ok(cluster)
    }

    /// The same, with the points that appear as the rational ones are blown up in turn.
    pub fn resolved(members: &[Poly], vars: &[Var], ctx: &Context) -> Result<Self> {
        let mut cluster = Self::in_plane(members, vars, ctx)?;
        let degree = members.iter().map(Poly::total_degree).max().unwrap_or(0);
        let forms: Vec<Poly> = members
            .iter()
            .map(|member| member.homogenized(vars, &cluster.vars[2], degree))
            .collect();
        for k in 0..cluster.points.len() {
            cluster.blow_up(k, &forms, ctx)?;
        }
        Ok(cluster)
    }

    /// Adds a point of the plane that is no base point, and returns its number.
    pub fn add_point(&mut self, t1: i64, t2: i64) -> usize {
        let orbit = Orbit {
            minimal: Poly::from(&self.root),
            coordinates: [t1, t2, 1].map(Poly::from).into(),
        };
        self.points.push(Point { orbit, parent: None, chart: Chart::Slope, multiplicity: 0 });
        self.points.len() - 1
    }

    /// The base points on the exceptional line are the tangents that all members share.
    fn blow_up(&mut self, k: usize, forms: &[Poly], ctx: &Context) -> Result<()> {
        let point = self.points[k].clone();
        if point.conjugates() > 1 {
            return Ok(());
        }
        let local = forms
            .iter()
            .map(|form| self.centred(form, &point.orbit, ctx))
            .collect::<Result<Vec<_>>>()?;
        let [x, y, w] = self.vars.clone();
        for chart in [Chart::Slope, Chart::Vertical] {
            let strict: Vec<Poly> =
                local.iter().map(|f| self.transform(f, point.multiplicity, chart)).collect();
            let on_line = |f: &Poly| f.coefficient(&x, 0).coefficient(&w, 0);
            let strict_affine = strict
                .iter()
                .map(|f| f.substitute(slice::from_ref(&w), &[Poly::one()], ctx))
                .collect::<Result<Vec<_>>>()?;
            let directions: Vec<Poly> = match chart {
                Chart::Slope => {
                    let common =
                        gcd_all(&strict_affine.iter().map(on_line).collect::<Vec<_>>(), ctx)?;
                    factor(&common, ctx)?
                        .factors
                        .iter()
                        .map(|f| f.base.renamed(slice::from_ref(&y), slice::from_ref(&self.root)))
                        .collect()
                }
                Chart::Vertical => vec![Poly::from(&self.root)],
            };
            for minimal in directions {
                let slope = self.remainder(&Poly::from(&self.root), &minimal, ctx)?;
                let orbit = Orbit { minimal, coordinates: vec![Poly::zero(), slope, Poly::one()] };
                let mut multiplicity = 0;
                while multiplicity < point.multiplicity
                    && self.all_vanish(&strict, &orbit, multiplicity + 1, ctx)?
                {
                    multiplicity += 1;
                }
                if multiplicity > 0 {
                    self.points.push(Point { orbit, parent: Some(k), chart, multiplicity });
                    self.blow_up(self.points.len() - 1, &strict, ctx)?;
                }
            }
        }
        Ok(())
    }

    fn all_vanish(
        &self,
        forms: &[Poly],
        orbit: &Orbit,
        multiplicity: u32,
        ctx: &Context,
    ) -> Result<bool> {
        for form in forms {
            if !self.derivatives(form, orbit, multiplicity, ctx)?.iter().all(Poly::is_zero) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A form in affine coordinates whose origin is a rational point.
    fn centred(&self, form: &Poly, orbit: &Orbit, ctx: &Context) -> Result<Poly> {
        let mut values = orbit.coordinates.clone();
        let chart = values.iter().rposition(|c| !c.is_zero()).unwrap_or(2);
        for (value, var) in values
            .iter_mut()
            .enumerate()
            .filter(|&(i, _)| i != chart)
            .map(|(_, value)| value)
            .zip(&self.vars)
        {
            *value = &*value + &Poly::from(var);
        }
        form.substitute(&self.vars, &values, ctx)
    }

    /// The transform of a centred polynomial in a chart of the blow-up, as a form again. Terms
    /// below the multiplicity are dropped.
    fn transform(&self, local: &Poly, multiplicity: u32, chart: Chart) -> Poly {
        let plane = &self.vars[..2];
        let names: Vec<Var> = plane
            .iter()
            .chain(local.vars().iter().filter(|var| !plane.contains(var)))
            .cloned()
            .collect();
        let mut builder = PolyBuilder::new(&names);
        for (row, c) in local.exponents(&names).rows().zip(local.integer_coefficients()) {
            let mut row = row.to_vec();
            if let Some(order) = (row[0] + row[1]).checked_sub(multiplicity) {
                row[matches!(chart, Chart::Vertical) as usize] = order;
                builder.push(&row, c.clone());
            }
        }
        let strict = builder.finish();
        strict.homogenized(plane, &self.vars[2], strict.degree_in(plane).max(multiplicity))
    }

    /// The derivatives of order `multiplicity - 1` at the points. By Euler's identity, they all
    /// vanish exactly when the form has that multiplicity there.
    fn derivatives(
        &self,
        form: &Poly,
        orbit: &Orbit,
        multiplicity: u32,
        ctx: &Context,
    ) -> Result<Vec<Poly>> {
        let order = multiplicity as usize - 1;
        let at_points = |[i, j]: [usize; 2]| {
            let vars = [i, j, order - i - j]
                .into_iter()
                .zip(&self.vars)
                .flat_map(|(times, var)| std::iter::repeat_n(var, times));
            let derivative = vars.fold(form.clone(), |f, var| f.derivative(var));
            self.remainder(
                &derivative.substitute(&self.vars, &orbit.coordinates, ctx)?,
                &orbit.minimal,
                ctx,
            )
        };
        forms::monomials().take(forms::count(order)).map(at_points).collect()
    }

    fn remainder(&self, poly: &Poly, minimal: &Poly, ctx: &Context) -> Result<Poly> {
        let (root, monic) =
            (slice::from_ref(&self.root), minimal.scaled(&minimal.term_coefficient(0).recip()));
        let mut rest = poly.clone();
        while let Some(excess) = rest.degree(&self.root).checked_sub(monic.total_degree()) {
            rest = &rest
                - &Poly::product(
                    [
                        &rest.leading_coefficient(&self.root),
                        &Poly::monomial(root, &[excess]),
                        &monic,
                    ],
                    ctx,
                )?;
        }
        Ok(rest)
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
        let unknowns: Vec<Var> =
            (0..members.len()).map(|k| Var::fresh(&format!("c{k}"), plane)).collect();
        let terms = members.iter().zip(&unknowns).map(|(member, c)| member.mul(&c.into(), ctx));
        let mut general = Poly::sum(&terms.collect::<Result<Vec<_>>>()?);
        let in_plane = general.homogenized(plane, &self.vars[2], degree as u32);
        let mut conditions = Vec::new();
        let mut forms: Vec<Poly> = Vec::new();
        for (point, &multiplicity) in self.points.iter().zip(multiplicities) {
            let form = match point.parent {
                _ if multiplicity == 0 => Poly::zero(),
                None => in_plane.clone(),
                Some(k) => self.transform(
                    &self.centred(&forms[k], &self.points[k].orbit, ctx)?,
                    multiplicities[k],
                    point.chart,
                ),
            };
            if multiplicity > 0 {
                for derivative in self.derivatives(&form, &point.orbit, multiplicity, ctx)? {
                    conditions.extend(derivative.coefficients(&self.root).into_values());
                }
            }
            forms.push(form);
        }
        while let Some(condition) = conditions.pop() {
            ctx.check()?;
            let Some(unknown) = condition.vars().last() else { continue };
            let solved = condition.scaled(&condition.coefficient(unknown, 1).content().recip());
            for other in
                conditions.iter_mut().chain([&mut general]).filter(|other| other.contains(unknown))
            {
                *other = &*other - &other.coefficient(unknown, 1).mul(&solved, ctx)?;
            }
        }
        Ok(general.coefficients_in(&unknowns).values().map(Poly::primitive).collect())
    }
}
