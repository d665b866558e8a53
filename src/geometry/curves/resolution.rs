//! The singular points of a plane curve modulo a prime, with those that are infinitely near.

use super::algebra::{Algebra, trimmed};
use crate::base::{Context, Rng, limits};
use crate::modular::{Attempt, BiPoly, Failure, Field, UniPoly, generically};

/// The first homogeneous parts of a series in `u` and `v`: `jet[n][j]` belongs to `u^(n-j) v^j`.
pub type Jet = Vec<Vec<UniPoly>>;

/// Singular points of the plane that are alike.
pub struct Singularity {
    /// The multiple points that blowing up meets. The first is the point itself.
    pub cluster: Vec<MultiplePoint>,
    /// The intersection number of the curve and its polar there, less that of the curve and the
    /// vertical line. By Teissier's lemma it is one less than Milnor's number.
    excess: usize,
}

/// Conjugate multiple points, in the plane or infinitely near to it.
#[derive(Clone)]
pub struct MultiplePoint {
    pub algebra: Algebra,
    /// The point of the plane below.
    pub origin: [UniPoly; 2],
    /// The way up from there.
    pub path: Vec<BlowUp>,
    pub multiplicity: usize,
}

/// The substitution of `u (slope + v)` for `v`, after which a power of `u` is divided out.
#[derive(Clone)]
pub struct BlowUp {
    /// That of the point which is blown up.
    pub multiplicity: usize,
    /// Whether `u` and `v` are exchanged first, for a vertical tangent.
    pub is_vertical: bool,
    pub slope: UniPoly,
}

impl Singularity {
    /// The singular points of a reduced curve. It is unlucky unless the curve is monic in `t2` up
    /// to a constant, has none at infinity, and no other vertical line than a simple tangent or one
    /// through a single singular point meets it in fewer points than its degree.
    ///
    /// They lie over the repeated roots of the discriminant. A double or triple root is a node or
    /// a cusp, and all of those are taken together, with no factoring. For degree `d` that costs
    /// `d^2` products modulo a polynomial of degree `d^2`. Any other point is blown up.
    pub fn all(curve: &BiPoly, field: Field, rng: &mut Rng, ctx: &Context) -> Attempt<Vec<Self>> {
        let degree = curve.total_degree();
        generically(curve.second_degree() == degree && (degree as u64).pow(2) < field.prime())?;
        if degree < 2 {
            return Ok(Vec::new());
        }
        let part =
            |n: usize| UniPoly::new((0..=n).map(|j| curve.rows()[j].coefficient(n - j)).collect());
        let at_infinity = [part(degree), part(degree).derivative(field), part(degree - 1)];
        generically(UniPoly::gcd_all(&at_infinity, field, ctx)?.degree() == 0)?;
        let discriminant = curve.resultant(&curve.partial_derivative(1, field), field, rng, ctx)?;
        generically(!discriminant.is_zero())?;
        let mut found = Vec::new();
        for (own, order) in discriminant.layers(field, ctx)?.into_iter().zip(1..).skip(1) {
            let algebras = match order {
                _ if own.degree() == 0 => Vec::new(),
                ..=3 => vec![Algebra::new(&own, field)],
                _ => Algebra::fields(&own, field, rng, ctx)?,
            };
            for algebra in algebras {
                found.push(Self::over(curve, algebra, order, rng, ctx)?);
            }
        }
        Ok(found)
    }

    /// The points over some roots of the discriminant, which have this order.
    fn over(
        curve: &BiPoly,
        algebra: Algebra,
        order: usize,
        rng: &mut Rng,
        ctx: &Context,
    ) -> Attempt<Self> {
        let field = algebra.field;
        let fibre: Vec<UniPoly> = curve.rows().iter().map(|row| algebra.number(row)).collect();
        let repeated = algebra.repeated_part(&fibre, ctx)?;
        let contact = repeated.len();
        generically(contact > 1 && order >= contact && (order > 3 || contact == 2))?;
        let mean = field.inv(field.neg(contact as u64 - 1)).ok_or(Failure::Unlucky)?;
        let origin = [algebra.generator(), repeated[contact - 2].clone().scaled(mean, field)];
        generically(
            algebra.shifted(repeated, &origin[1], contact - 1).iter().all(UniPoly::is_zero),
        )?;
        let point = MultiplePoint { algebra, origin, path: Vec::new(), multiplicity: 2 };
        let excess = order - contact;
        if order <= 3 {
            generically(point.jet(curve, 2, ctx)?.iter().flatten().all(UniPoly::is_zero))?;
            return Ok(Self { cluster: vec![point], excess });
        }
        let mut precision = contact + 4;
        loop {
            if let Some(cluster) = point.cluster(point.jet(curve, precision, ctx)?, rng, ctx)? {
                generically(!cluster.is_empty())?;
                return Ok(Self { cluster, excess });
            }
            precision *= 2;
        }
    }

    pub fn point(&self) -> &MultiplePoint {
        &self.cluster[0]
    }

    /// The delta invariants of all these points together, by Noether's formula.
    pub fn total_delta(&self) -> usize {
        let own =
            |p: &MultiplePoint| p.algebra.degree() * p.multiplicity * (p.multiplicity - 1) / 2;
        self.cluster.iter().map(own).sum()
    }

    /// That of each point.
    pub fn delta(&self) -> usize {
        self.total_delta() / self.point().algebra.degree()
    }

    /// The number of branches at each point, from Milnor's formula `mu = 2 delta - branches + 1`.
    pub fn branches(&self) -> usize {
        (2 * self.delta()).saturating_sub(self.excess)
    }
}

impl MultiplePoint {
    /// So many homogeneous parts of the curve's equation around a point of the plane.
    fn jet(&self, curve: &BiPoly, precision: usize, ctx: &Context) -> Attempt<Jet> {
        let Self { algebra, origin: [_, y], .. } = self;
        let (field, size) = (algebra.field, 32.0 + 8.0 * algebra.degree() as f64);
        limits::check_bytes("a singular point", size * (precision as f64).powi(2))?;
        let mut jet: Jet = (1..=precision).map(|count| vec![UniPoly::zero(); count]).collect();
        let mut derivative = curve.clone();
        let weights = field.inverse_factorials(precision.min(curve.total_degree() + 1));
        for (i, weight) in weights.ok_or(Failure::Unlucky)?.into_iter().enumerate() {
            ctx.check()?;
            let row = derivative.rows().iter().map(|c| algebra.number(c).scaled(weight, field));
            for (j, c) in algebra.shifted(row.collect(), y, precision - i).into_iter().enumerate() {
                jet[i + j][j] = c;
            }
            derivative = derivative.partial_derivative(0, field);
        }
        Ok(jet)
    }

    /// The multiple points at and above this one; `None` if the jet is too short to tell. Only a
    /// repeated tangent can lead to another, and a blow-up uses as many parts as the multiplicity.
    fn cluster(&self, jet: Jet, rng: &mut Rng, ctx: &Context) -> Attempt<Option<Vec<Self>>> {
        let (mut pending, mut cluster) = (vec![(self.clone(), jet)], Vec::new());
        while let Some((mut point, jet)) = pending.pop() {
            let is_present = |part: &Vec<UniPoly>| part.iter().any(|c| !c.is_zero());
            let Some(multiplicity) = jet.iter().position(is_present) else { return Ok(None) };
            if multiplicity < 2 {
                continue;
            }
            point.multiplicity = multiplicity;
            let cone = trimmed(jet[multiplicity].clone());
            if cone.len() < multiplicity {
                let turned = jet.iter().map(|part| part.iter().rev().cloned().collect()).collect();
                pending.push(point.clone().blown_up(turned, true, UniPoly::zero(), ctx)?);
            }
            let repeated = match cone.len() {
                3.. => point.algebra.repeated_part(&cone, ctx)?,
                _ => Vec::new(),
            };
            for tangent in point.algebra.roots(&repeated, rng, ctx)? {
                let mut above = Self { algebra: tangent.algebra.clone(), ..point.clone() };
                let slopes = above.path.iter_mut().map(|step| &mut step.slope);
                let mut jet = jet.clone();
                for number in slopes.chain(&mut above.origin).chain(jet.iter_mut().flatten()) {
                    *number = tangent.embedded(number);
                }
                pending.push(above.blown_up(jet, false, tangent.root, ctx)?);
            }
            cluster.push(point);
        }
        Ok(Some(cluster))
    }

    /// The point in the direction of a tangent, with the jet of the strict transform there.
    fn blown_up(
        mut self,
        jet: Jet,
        is_vertical: bool,
        slope: UniPoly,
        ctx: &Context,
    ) -> Attempt<(Self, Jet)> {
        let (multiplicity, precision) = (self.multiplicity, jet.len() - self.multiplicity);
        let mut strict: Jet = (1..=precision).map(|count| vec![UniPoly::zero(); count]).collect();
        for (i, part) in jet.into_iter().skip(multiplicity).enumerate() {
            ctx.check()?;
            let row = self.algebra.shifted(trimmed(part), &slope, precision - i);
            for (j, c) in row.into_iter().enumerate() {
                strict[i + j][j] = c;
            }
        }
        self.path.push(BlowUp { multiplicity, is_vertical, slope });
        Ok((self, strict))
    }
}
