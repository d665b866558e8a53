//! The search for the basis of lowest degrees, modulo one prime.
//!
//! It is a branch and bound on the sum of the degrees. The `floor` is what no basis can go below,
//! the ceiling is the best basis so far, and the search ends when they meet or the allowance runs
//! out. Work that is needed for a first answer is never refused. Work that could only shrink an
//! answer is, so a large input gets a basis soon and a small one gets the best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::minors::Minors;
use super::plane::{Origin, Plane};
use super::system::{Cap, terms_up_to};
use crate::base::{Context, Result, Rng};
use crate::geometry::mubasis::vector::{Term, Vector};
use crate::modular::{Field, Luck};

/// The most unknowns in a linear system.
pub const MAX_UNKNOWNS: usize = 2400;
/// The operations that one stage may spend on a result that is not needed, only smaller.
const ALLOWANCE: f64 = 1e8;
/// Up to so many terms, a basis is compared with others of the same degrees.
const READABLE_TERMS: usize = 120;
const MAX_TIES: usize = 12;
/// With more unknowns, a bound on the degree in one variable is used where one is known. It made no
/// clear difference to dense surfaces of degree 4 and 5, and brought degree 6 from 810 to 670 ms.
const UNKNOWNS_WITHOUT_CAP: usize = 250;
/// The operations that any test of some planes is taken to cost.
const OVERHEAD: f64 = 2e5;

/// Moving planes that are part of a basis.
pub type PartialBasis = Vec<Rc<Plane>>;

fn degree_sum(partial: &[Rc<Plane>]) -> u32 {
    partial.iter().map(|plane| plane.degree()).sum()
}

/// About the operations for the minors of `size` rows whose degrees add up to `degree`.
fn minors_cost(size: usize, degree: u32) -> f64 {
    let products = (size as f64).powi(4) / 2.0;
    OVERHEAD
        + products * (f64::from(degree) / 2.0).powi(2) * (f64::from(degree).powi(2) / 32.0 + 150.0)
}

/// How long subsets of the pool are tried.
#[derive(Clone, Copy)]
pub enum Effort {
    Slight,
    Usual,
    /// Longer if there is no basis yet, since the next resort gives a much larger one.
    Thorough,
}

/// The state of the search.
pub struct BasisSearch<'a> {
    pub form: Vector,
    pub field: Field,
    pub rng: Rng,
    pub ctx: &'a Context,
    /// Planes of low degree, in the order in which they were found.
    pub pool: Vec<Rc<Plane>>,
    pub best: Option<PartialBasis>,
    /// Other bases with the degrees of the best, once they are looked for.
    ties: Option<Vec<PartialBasis>>,
    /// No basis has a lower sum of degrees.
    pub floor: u32,
    /// Whether a system was left unsolved for its size.
    pub met_limit: bool,
    /// Whether there may be base points in the affine plane.
    pub has_base_points: bool,
    /// The planes `P_j x_i - P_i x_j`, which generate the module away from base points.
    koszul: Vec<Vector>,
    allowance: f64,
    /// Whether the allowance is ignored for as long as there is no basis.
    is_needed: bool,
    /// What came of the planes at these places of the pool.
    tried: FxHashMap<Vec<usize>, Option<PartialBasis>>,
}

impl<'a> BasisSearch<'a> {
    pub fn new(
        form: Vector,
        pool: Vec<Rc<Plane>>,
        field: Field,
        rng: Rng,
        ctx: &'a Context,
    ) -> Result<Self> {
        let pairs = (0..form.width).flat_map(|j| (0..j).map(move |i| [i, j]));
        let relation = |[i, j]: [usize; 2]| {
            let moved = |(term, c): (Term, u64)| match term.place {
                place if place == i => Some((Term { place: j, ..term }, field.neg(c))),
                place => (place == j).then_some((Term { place: i, ..term }, c)),
            };
            Vector::new(form.width, form.entries().filter_map(moved), field)
        };
        let mut search = Self {
            koszul: pairs.map(relation).collect(),
            has_base_points: true,
            floor: form.degree(),
            form,
            field,
            rng,
            ctx,
            pool,
            best: None,
            ties: None,
            met_limit: false,
            allowance: ALLOWANCE,
            is_needed: false,
            tried: FxHashMap::default(),
        };
        let form = search.form.clone();
        if search.spend(f64::from(form.degree()).powi(3))
            && let Some(entries) = Minors::of(&[&form], field, &mut search.rng, ctx).if_lucky()?
        {
            search.has_base_points = !search.are_coprime_everywhere(&entries)?;
        }
        Ok(search)
    }

    /// The number of planes in a basis.
    pub fn rank(&self) -> usize {
        self.form.width - 1
    }

    /// The sum of degrees to beat.
    pub fn ceiling(&self) -> u32 {
        let wants_ties = self.ties.as_ref().is_some_and(|ties| ties.len() < MAX_TIES);
        self.best.as_deref().map_or(u32::MAX, |best| degree_sum(best) + u32::from(wants_ties))
    }

    /// The best basis. If it is short enough to read, some others of the same degrees follow, since
    /// one prime cannot tell which has the smallest coefficients.
    pub fn finish(mut self) -> Result<Vec<PartialBasis>> {
        let terms: usize = self.best.iter().flatten().map(|plane| plane.image.term_count()).sum();
        if (1..=READABLE_TERMS).contains(&terms) {
            self.tried.clear();
            self.ties = Some(Vec::new());
            self.combine(Effort::Slight)?;
        }
        Ok(self.best.into_iter().chain(self.ties.into_iter().flatten()).collect())
    }

    /// Renews the allowance. A stage that `is_needed` goes beyond it until there is a basis.
    pub fn begin_stage(&mut self, is_needed: bool) {
        (self.allowance, self.is_needed) = (ALLOWANCE, is_needed);
    }

    /// Whether so many operations may be spent. They are counted, not timed.
    pub fn spend(&mut self, operations: f64) -> bool {
        if self.is_needed && self.best.is_none() && !self.met_limit {
            return true;
        }
        let is_allowed = self.ceiling() > self.floor && operations <= self.allowance;
        self.allowance -= if is_allowed { operations } else { OVERHEAD };
        is_allowed
    }

    /// Whether a linear system with so many unknowns may be solved.
    pub fn may_solve(&mut self, unknowns: usize) -> bool {
        self.met_limit |= self.is_needed && unknowns > MAX_UNKNOWNS;
        unknowns <= MAX_UNKNOWNS && self.spend((unknowns as f64).powi(3) / 4.0)
    }

    /// Adds a plane to the pool, unless it is there already.
    pub fn keep(&mut self, plane: &Rc<Plane>) {
        let (field, new) = (self.field, &plane.image.marked);
        let is_same = |other: &Rc<Plane>| {
            new.has_monomials_of(&other.image.marked)
                && new.is_proportional_to(&other.image.marked, field)
        };
        if !self.pool.iter().any(is_same) {
            self.pool.push(plane.clone());
        }
    }

    /// Takes the first planes of a basis, finds the last one, and keeps the result if it is better.
    pub fn complete(&mut self, partial: &PartialBasis, cap: Option<Cap>) -> Result<()> {
        let point = self.random_point();
        let sorted = self.sorted_pool().into_iter().map(|i| self.pool[i].clone());
        let all = self.independent(partial.iter().cloned().chain(sorted), point)?;
        if let Some(seed) = all.get(partial.len())
            && let Some(basis) = self.extended(partial, seed, cap)?
        {
            let is_tie =
                self.best.as_ref().is_some_and(|best| degree_sum(best) == degree_sum(&basis));
            match &mut self.ties {
                Some(ties) if is_tie => ties.push(basis),
                ties => {
                    ties.iter_mut().for_each(Vec::clear);
                    self.best = Some(basis);
                }
            }
        }
        Ok(())
    }

    /// The partial basis with one more plane, which spans what `seed` does over the rational
    /// functions. `None` if there is none, or if it cannot lead to a better basis.
    pub fn extended(
        &mut self,
        partial: &PartialBasis,
        seed: &Rc<Plane>,
        cap: Option<Cap>,
    ) -> Result<Option<PartialBasis>> {
        let (planes, ctx) = ([&partial[..], std::slice::from_ref(seed)].concat(), self.ctx);
        let Some(highest) = self.ceiling().checked_sub(degree_sum(partial) + 1) else {
            return Ok(None);
        };
        if !self.spend(minors_cost(planes.len(), degree_sum(&planes))) {
            return Ok(None);
        }
        let rows: Vec<&Vector> = planes.iter().map(|plane| &plane.image).collect();
        let Some(minors) = Minors::of(&rows, self.field, &mut self.rng, ctx).if_lucky()? else {
            return Ok(None);
        };
        // The minors of a whole basis are the parametrization, and may vanish at base points.
        if planes.len() < self.rank() && !self.is_part_of_a_basis(&rows, &minors)? {
            return Ok(None);
        }
        // With no common curve to remove, the seed itself serves.
        if minors.gcd_degree == 0 {
            return Ok((seed.degree() <= highest).then_some(planes));
        }
        // Otherwise a linear system gives the quotient by that curve. Its degree is not known, and
        // with no ceiling yet the tries need an end.
        let highest = highest.min(3 * (degree_sum(&planes) + self.form.degree()));
        for degree in growing(seed.degree(), highest) {
            let mut unknowns = terms_up_to(degree, None, self.form.width);
            if unknowns.len() > UNKNOWNS_WITHOUT_CAP {
                unknowns = terms_up_to(degree, cap, self.form.width);
            }
            if !self.may_solve(unknowns.len()) {
                break;
            }
            let _solving = super::system::task(&unknowns, ctx);
            if let Some(image) = minors.quotient(&self.form, &unknowns, &mut self.rng, ctx)? {
                let last = Plane::new(image, Origin::Quotient(planes.clone()));
                return Ok(Some([&partial[..], &[last]].concat()));
            }
        }
        Ok(None)
    }

    /// Whether `rows` are part of a basis once the gcd of their `minors` is removed.
    fn is_part_of_a_basis(&mut self, rows: &[&Vector], minors: &Minors) -> Result<bool> {
        if !self.has_base_points {
            return self.are_coprime_everywhere(minors);
        }
        let highest =
            self.pool.iter().map(|plane| plane.degree()).fold(self.form.degree(), u32::max);
        if !self.spend(minors_cost(self.rank(), self.rank() as u32 * highest)) {
            return Ok(false);
        }
        let generators: Vec<&Vector> =
            self.pool.iter().map(|plane| &plane.image).chain(&self.koszul).collect();
        let minors = Minors::in_module(rows, &generators, self.field, &mut self.rng, self.ctx);
        minors.if_lucky()?.map_or(Ok(false), |minors| self.are_coprime_everywhere(&minors))
    }

    fn are_coprime_everywhere(&mut self, minors: &Minors) -> Result<bool> {
        let degree = minors.reduced_degree() as f64;
        Ok(self.spend(degree.powi(3) * (8.0 * degree + 800.0))
            && minors.are_coprime_everywhere(&mut self.rng, self.ctx)?)
    }

    /// The places in the pool, from the simplest plane up.
    fn sorted_pool(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.pool.len()).collect();
        order.sort_by_key(|&i| (self.pool[i].degree(), self.pool[i].image.term_count()));
        order
    }

    /// Tries the subsets of the pool as the first planes of a basis, by ascending sums of degrees.
    ///
    /// Each choice has two successors: take its next plane, if that extends the partial basis, or
    /// pass over it. The pool ascends, so a choice's estimate never overstates what it leads to,
    /// and the first that reaches the ceiling ends the search.
    pub fn combine(&mut self, effort: Effort) -> Result<()> {
        self.begin_stage(false);
        match effort {
            Effort::Slight => self.allowance /= 4.0,
            Effort::Thorough if self.best.is_none() => {
                self.allowance *= 8.0;
                // A refusal may have been for lack of allowance.
                self.tried.retain(|_, partial| partial.is_some());
            }
            _ => {}
        }
        let order = self.sorted_pool();
        let mut queue = BinaryHeap::from([Reverse(Subset::default())]);
        while let Some(Reverse(choice)) = queue.pop() {
            if choice.estimate >= self.ceiling() || !self.spend(0.0) {
                break;
            }
            let partial = self.tried.get(&choice.taken).cloned().flatten().unwrap_or_default();
            let taken = [&choice.taken[..], &[order[choice.next]]].concat();
            if !self.tried.contains_key(&taken) {
                let longer =
                    self.extended(&partial, &self.pool[order[choice.next]].clone(), None)?;
                if let Some(longer) =
                    longer.as_ref().filter(|longer| longer.len() + 1 == self.rank())
                {
                    self.complete(longer, None)?;
                }
                self.tried.insert(taken.clone(), longer);
            }
            let Some(&following) = order.get(choice.next + 1) else { continue };
            let longer =
                self.tried[&taken].as_ref().filter(|longer| longer.len() + 1 < self.rank());
            for (partial, taken) in
                longer.map(|longer| (longer, taken)).into_iter().chain([(&partial, choice.taken)])
            {
                let missing = self.rank() - partial.len();
                let estimate = degree_sum(partial) + missing as u32 * self.pool[following].degree();
                queue.push(Reverse(Subset { estimate, missing, next: choice.next + 1, taken }));
            }
        }
        Ok(())
    }
}

/// Some planes of the pool, and the next one to try with them.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Subset {
    /// The sum of degrees if the missing planes are as low as the next.
    estimate: u32,
    missing: usize,
    next: usize,
    taken: Vec<usize>,
}

/// Degrees that grow by about a quarter, from `first` to `last`.
pub fn growing(first: u32, last: u32) -> impl Iterator<Item = u32> {
    let next = move |&degree: &u32| (degree < last).then(|| last.min(degree + 1 + degree / 4));
    std::iter::successors(Some(first.min(last)), next)
}
