//! Where the search gets its moving planes.

use std::rc::Rc;

use super::plane::{Origin, Plane};
use super::search::{BasisSearch, PartialBasis, growing};
use super::system::{self, Cap, Jet, terms_up_to};
use crate::base::Result;
use crate::geometry::mubasis::vector::{Term, Vector};
use crate::modular::Matrix;

/// Planes of a higher degree in one variable have too many terms to be found.
const MAX_DEGREE_ON_A_LINE: u32 = 48;
/// The random jets to try for each degree.
const RANDOM_JETS: i64 = 2;

impl BasisSearch<'_> {
    pub fn random_point(&mut self) -> [u64; 2] {
        [self.field.random(&mut self.rng), self.field.random(&mut self.rng)]
    }

    /// Those of `planes` that are independent of the earlier ones at `point`, up to a basis.
    pub fn independent(
        &self,
        planes: impl IntoIterator<Item = Rc<Plane>>,
        point: [u64; 2],
    ) -> Result<Vec<Rc<Plane>>> {
        let planes: Vec<_> = planes.into_iter().collect();
        let values = planes.iter().map(|plane| plane.image.value(point, self.field));
        let mut columns = Matrix::from_rows(self.form.width, values).transposed();
        let pivots = if planes.is_empty() {
            Vec::new()
        } else {
            columns.echelonize(self.field, self.ctx)?
        };
        Ok(pivots.into_iter().map(|i| planes[i].clone()).collect())
    }

    fn solutions(
        &self,
        form: &Vector,
        unknowns: &[Term],
        jet: Option<&Jet>,
    ) -> Result<Vec<Rc<Plane>>> {
        let all = system::solutions(form, unknowns, jet, self.field, self.ctx)?;
        let image = |row| system::vector(form.width, unknowns, row, self.field);
        Ok(all.rows().map(|row| Plane::new(image(row), Origin::Solution(jet.cloned()))).collect())
    }

    /// Adds the lowest members of a Gröbner basis of the moving planes, in the order by degree.
    ///
    /// With base points they must generate the module there, so each `round` looks further.
    pub fn add_lowest_planes(&mut self, round: u32) -> Result<()> {
        self.begin_stage(round > 0);
        let (point, mut planes, mut rank) = (self.random_point(), Vec::new(), 0);
        for degree in growing(1, self.form.degree() * (2 + round) / 2 + 1) {
            let unknowns = terms_up_to(degree, None, self.form.width);
            if !self.may_solve(unknowns.len()) {
                break;
            }
            planes = self.solutions(&self.form, &unknowns, None)?;
            let was_enough = rank == self.rank() && !self.has_base_points;
            let lowest = self.independent(planes.iter().cloned(), point)?;
            rank = lowest.len();
            let missing = (self.rank() - rank) as u32 * (degree + 1);
            self.floor =
                self.floor.max(lowest.iter().map(|plane| plane.degree()).sum::<u32>() + missing);
            if was_enough {
                break;
            }
        }
        let mut leading: Vec<Term> = Vec::new();
        for plane in planes {
            let Some(term) = plane.image.lead() else { continue };
            if !leading.iter().any(|other| other.divides(term)) {
                leading.push(term);
                self.keep(&plane);
            }
        }
        Ok(())
    }

    /// Adds the `count` independent planes of the lowest degrees that satisfy `jet`, and returns
    /// them if they could be afforded.
    fn add_lowest_with(&mut self, jet: &Jet, count: usize) -> Result<Option<Vec<Rc<Plane>>>> {
        for degree in growing(jet.cap.degree + 1, self.ceiling()) {
            let unknowns = terms_up_to(degree, Some(jet.cap), self.form.width);
            if !self.may_solve(unknowns.len()) {
                break;
            }
            let point = self.random_point();
            let lowest =
                self.independent(self.solutions(&self.form, &unknowns, Some(jet))?, point)?;
            if lowest.len() >= count {
                lowest.iter().for_each(|plane| self.keep(plane));
                return Ok(Some(lowest));
            }
        }
        Ok(None)
    }

    /// The planes that satisfy `jet` on a random line along its variable.
    fn on_a_line(&mut self, jet: &Jet) -> Result<PlaneSpace> {
        let (point, other) = (self.random_point(), 1 - jet.cap.var);
        let form = self.form.restricted(other, point[other], self.field);
        let unknowns = terms_up_to(jet.cap.degree, Some(Cap { var: other, degree: 0 }), form.width);
        let planes = self.solutions(&form, &unknowns, Some(jet))?;
        Ok(PlaneSpace { dimension: planes.len(), rank: self.independent(planes, point)?.len() })
    }

    /// Adds the planes of the lowest degrees in `var`, and tries bases made of them.
    ///
    /// Over the rational functions in the other variable, `P` is a curve, and its μ-basis is part
    /// of a basis except on finitely many lines, where the degrees of the curve's μ-basis jump. A
    /// generic jet spreads these degrees evenly. If it leaves just `n - 1` planes of the lowest
    /// degree, a jump takes two conditions, and one variable cannot be expected to meet both. So
    /// those planes are independent everywhere. Each `round` allows one more degree in `var`.
    pub fn add_planes_along(&mut self, var: usize, round: u32) -> Result<()> {
        self.begin_stage(false);
        let (n, width) = (self.rank(), self.form.width);
        let free = |degree| Jet { cap: Cap { var, degree }, series: Vec::new() };
        let (mut lowest, mut rank) = (Vec::new(), 0);
        let mut degree = 0;
        while rank < n {
            self.met_limit |= degree > MAX_DEGREE_ON_A_LINE;
            if degree > MAX_DEGREE_ON_A_LINE || self.ceiling() <= self.floor {
                return Ok(());
            }
            let reached = self.on_a_line(&free(degree))?.rank;
            if reached > rank && round == 0 {
                let planes = self.add_lowest_with(&free(degree), reached)?;
                lowest.extend(planes.filter(|planes| planes.len() + 1 == n));
            }
            (rank, degree) = (reached, degree + 1);
        }
        let cap = Cap { var, degree: degree - 1 + round };
        let for_last = Cap { var, degree: cap.degree + 1 };
        self.begin_stage(true);
        for planes in lowest {
            self.try_planes(&planes, for_last)?;
        }
        let length = (self.on_a_line(&free(cap.degree))?.dimension + 1).saturating_sub(n);
        let mut jets: Vec<Jet> =
            (0..width).map(|place| Jet::at_place(cap, length, place, width)).collect();
        for bound in 1..=RANDOM_JETS {
            jets.push(Jet::random(cap, length, bound << round, width, &mut self.rng));
        }
        for jet in jets {
            if self.spend(0.0)
                && self.on_a_line(&jet)? == (PlaneSpace { dimension: n - 1, rank: n - 1 })
                && let Some(planes) = self.add_lowest_with(&jet, n - 1)?
            {
                self.try_planes(&planes, for_last)?;
            }
        }
        Ok(())
    }

    fn try_planes(&mut self, planes: &[Rc<Plane>], cap: Cap) -> Result<()> {
        let mut partial = PartialBasis::new();
        for plane in planes.iter().take(self.rank() - 1) {
            let Some(longer) = self.extended(&partial, plane, Some(cap))? else { return Ok(()) };
            partial = longer;
        }
        self.complete(&partial, Some(cap))
    }
}

/// The size of a space of moving planes.
#[derive(PartialEq, Eq)]
struct PlaneSpace {
    /// Over the constants.
    dimension: usize,
    /// Over the polynomials.
    rank: usize,
}
