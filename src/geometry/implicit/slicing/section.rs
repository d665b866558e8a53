//! Functions on the preimages of a line.

use super::{Slicer, Slopes};
use crate::base::Context;
use crate::modular::BiPoly;
use crate::modular::lanes::{Functional, Lanes, Pack, Quotient};
use crate::modular::{Attempt, Failure};

/// The algebra `F_p[s] / (u)` of the preimages of one line in each lane, with `t` as an element.
pub struct Section<'a> {
    slicer: &'a Slicer,
    /// Hypersurface `i` of the line is cutter `i` plus `slopes[i] Z`.
    slopes: Slopes,
    pub algebra: Quotient<'a>,
    /// `1, t, t^2, ...`, as far as they have been needed.
    powers_of_t: Vec<Vec<Pack>>,
    pub z: Vec<Pack>,
    pub z_inverse: Vec<Pack>,
    /// The coordinate along the line, `W / Z`.
    pub w: Vec<Pack>,
}

impl<'a> Section<'a> {
    pub(super) fn new(slicer: &'a Slicer, slopes: Slopes, ctx: &Context) -> Attempt<Self> {
        let lanes = &slicer.lanes;
        let quotient = |u: &[Pack]| {
            let algebra = Quotient::new(lanes, u).filter(|_| u.len() == slicer.preimages() + 1);
            algebra.ok_or(Failure::Unlucky)
        };
        let mut powers_of_t = vec![vec![lanes.one()]];
        let algebra = if let Some(eliminant) = &slicer.eliminant {
            let solution = eliminant.solve(&slopes, lanes, ctx)?;
            let algebra = quotient(&solution.u)?;
            let [constant, slope] = solution.linear.map(|c| algebra.element(c));
            let inverse = algebra.inverse(&slope, ctx)?;
            powers_of_t.push(algebra.mul(&lanes.negated(&constant), &inverse));
            algebra
        } else {
            let mut u = Vec::new();
            for (form, weight) in [(&slicer.cutters[0], lanes.one()), (&slicer.z, slopes[0])] {
                let row = form.rows().first().ok_or(Failure::Unlucky)?;
                lanes.add_product(&mut u, &lanes.scalars(row.coefficients()), &[weight]);
            }
            quotient(&u)?
        };
        let (z, z_inverse, w) = Default::default();
        let mut this = Self { slicer, slopes, algebra, powers_of_t, z, z_inverse, w };
        this.z = this.value(&slicer.z, ctx)?;
        this.z_inverse = this.algebra.inverse(&this.z, ctx)?;
        let numerator = this.value(&slicer.w, ctx)?;
        this.w = this.algebra.mul(&numerator, &this.z_inverse);
        Ok(this)
    }

    fn lanes(&self) -> &'a Lanes {
        &self.slicer.lanes
    }

    /// A polynomial in the chart's coordinates, as an element of the algebra.
    pub fn value(&mut self, poly: &BiPoly, ctx: &Context) -> Attempt<Vec<Pack>> {
        let (lanes, mut sum) = (self.lanes(), Vec::new());
        for (j, row) in poly.rows().iter().enumerate() {
            if j == self.powers_of_t.len() {
                ctx.check()?;
                let next = self.algebra.mul(&self.powers_of_t[j - 1], &self.powers_of_t[1]);
                self.powers_of_t.push(next);
            }
            lanes.add_product(&mut sum, &lanes.scalars(row.coefficients()), &self.powers_of_t[j]);
        }
        Ok(self.algebra.element(sum))
    }

    /// The coefficients, from the top, of the monic polynomial of this degree of which the
    /// characteristic polynomial of `w` is a power.
    pub fn equation(&self, degree: usize, ctx: &Context) -> Attempt<Vec<Pack>> {
        let powers = self.algebra.powers(&self.w, degree + 1, ctx)?;
        let sums = self.algebra.project(self.algebra.trace(), &powers, degree + 1, ctx)?;
        let multiplicity = self.algebra.dimension() / degree;
        self.lanes().with_power_sums(&sums, multiplicity).ok_or(Failure::Unlucky)
    }

    /// The residue along the line: the trace of an element divided by the Jacobian determinant of
    /// the line's equations.
    pub fn residue(&mut self, ctx: &Context) -> Attempt<Functional> {
        let (slicer, lanes) = (self.slicer, self.lanes());
        let mut matrix = Vec::new();
        for var in 0..slicer.cutters.len() {
            let z = self.value(&slicer.z.partial_derivative(var, lanes.field()), ctx)?;
            for (cutter, slope) in slicer.cutters.iter().zip(self.slopes) {
                let mut entry = self.value(&cutter.partial_derivative(var, lanes.field()), ctx)?;
                lanes.add_product(&mut entry, &[slope], &z);
                matrix.push(entry);
            }
        }
        let jacobian = match &matrix[..] {
            [a, b, c, d] => {
                let mut sum = Vec::new();
                lanes.add_product(&mut sum, a, d);
                lanes.add_product(&mut sum, &lanes.negated(b), c);
                self.algebra.element(sum)
            }
            _ => matrix.swap_remove(0),
        };
        Ok(self.algebra.compose(&self.algebra.trace(), &self.algebra.inverse(&jacobian, ctx)?))
    }
}
