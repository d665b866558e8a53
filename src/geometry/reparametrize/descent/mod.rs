//! The descent on linear systems: a search for `R` among the plane curves whose quotients are
//! functions of `P`.
//!
//! If `P = Q(R)` with `Q` proper, the three forms of `R` span a net of curves, and the quotient of
//! any two is constant on the fibres of `P`. Such a net is hard to solve for, since the condition on
//! `a / b` is bilinear. But once `b` is fixed it is linear in `a`, and its solutions, the
//! *completion* of `b`, are the preimage of a complete linear system on the surface. So the search
//! is one for a good `b`.
//!
//! It starts from the denominators of `P`, whose systems are too large, and descends to smaller
//! ones in three ways:
//!
//! - The member that vanishes most at a point tends to be a product. Its factors are new `b`.
//! - The adjoint system has a degree at least 3 lower, and is again given by linear conditions.
//! - A small system maps onto a surface with singular points, and projecting from those lowers it.
//!
//! In each system, triples of the most special members are tried as `R`. One is an answer if it has
//! the map degree of `P`: its field lies in that of `P`, and has the same index.
//!
//! The search runs modulo one prime, at one value of any generic parameters. A member is lifted, and
//! interpolated in those, only to be factored or as the answer.
//! Every answer is right, since the caller verifies it, but the search is not complete: it sees only
//! curves that are defined over the field of `P`. It then hands on its smallest systems, as models on
//! which conjugate curves can be found.

mod agenda;
mod divisor;
mod explain;
mod origin;
mod projection;
mod ramification;
mod unexpected;

use super::candidates::{Candidate, Candidates, Numerator};
use super::fibers::FiberCache;
use super::flag::Flag;
use super::forms;
use crate::base::{Context, Result, Unit};
use crate::geometry::{Parametrization, Step};
use crate::modular::{Attempt, Luck, Matrix};
use crate::poly::{Poly, RatFun, Specialization};
use agenda::{Agenda, FlaggedSystem, Task};
use divisor::{Divisor, PrimeDivisor};
use origin::{Move, Origins};
use ramification::Ramification;

/// After an answer, so many more tasks are done for each degree by which it might be lowered.
const TASKS_PER_DEGREE: usize = 4;
/// Systems are left out if their estimated cost, in operations modulo a prime, is above this.
const MAX_OPERATIONS: f64 = 2e10;
/// The whole search may take this many, so that it can use what it learns from its largest systems.
const ALLOWANCE: f64 = 4.0 * MAX_OPERATIONS;
/// A system that costs more than this is dear. A short cut is tried before it, and it is not worth the
/// chance of a lower answer. It is an estimate of a twentieth of a second.
const DEAR: f64 = 1e8;
/// Only systems up to this degree and dimension are searched for singular points.
const SMALL_DEGREE: usize = 12;
const SMALL_DIMENSION: usize = 16;
/// A search that fails hands on systems up to this degree.
const MAX_KEPT_DEGREE: usize = 40;

/// What a search may spend.
#[derive(Clone, Copy)]
pub struct Budget {
    pub tasks: usize,
    /// So many systems are lifted for the [`Trail`].
    pub models: usize,
}

/// How a search ended.
pub enum Ending {
    Found(Vec<RatFun>),
    Failed(Trail),
}

/// What a search with no answer leaves.
pub struct Trail {
    /// The number of systems that it tried.
    pub systems: usize,
    /// Whether those were all that it could reach, and none was left out as too much work.
    pub is_exhausted: bool,
    /// The smallest of those that map the surface to space, which adjunction ends in.
    pub smallest: Vec<Vec<Poly>>,
}

/// What a search records of each system, for tests of how far it goes.
#[cfg(test)]
pub struct SystemTried {
    pub degree: usize,
}

/// A complete linear system with no fixed curve.
struct LinearSystem {
    member: Divisor,
    degree: usize,
    /// Modulo the search's prime.
    basis: Matrix,
}

struct Descent<'a> {
    p: &'a Parametrization,
    map_degree: u64,
    degree: usize,
    ctx: &'a Context,
    fibers: FiberCache,
    first: Specialization,
    agenda: Agenda,
    origins: Origins,
    systems: Vec<LinearSystem>,
    candidates: Candidates<FlaggedSystem>,
    operations: f64,
    left_out: bool,
}

/// Looks for an `R` with the fibres of `p`. The bounds count work, not time, so the outcome is the
/// same on every machine.
pub fn search(
    p: &Parametrization,
    map_degree: u64,
    budget: Budget,
    ctx: &Context,
) -> Result<Ending> {
    let fibers = FiberCache::new(p, map_degree, ctx)?;
    let mut search = Descent {
        p,
        map_degree,
        degree: p.degree(ctx)? as usize,
        ctx,
        first: fibers.first().clone(),
        candidates: Candidates::new(&fibers),
        fibers,
        agenda: Agenda::default(),
        origins: Origins::default(),
        systems: Vec::new(),
        operations: 0.0,
        left_out: false,
    };
    search.seed()?;
    search.run(budget)
}

impl Descent<'_> {
    /// Keeps for a reader how a divisor was reached.
    fn note(&mut self, divisor: &Divisor, by: Move, parent: Option<&Divisor>) {
        if self.ctx.is_recording() {
            self.origins.note(divisor, by, parent);
        }
    }

    /// Queues each curve of a member, and what is left without it.
    fn take_apart(&mut self, member: &Divisor) {
        for curve in member.curves() {
            let (factor, rest) =
                (Divisor::default().plus(curve, 1), member.clone().plus(curve, -1));
            self.note(&factor, Move::Factor, Some(member));
            self.note(&rest, Move::Cofactor, Some(member));
            self.agenda.complete(factor, None);
            self.agenda.complete(rest, Some(curve.clone()));
        }
    }

    /// Queues each component's denominator and the common one, and the factors of all the parts.
    fn seed(&mut self) -> Result<()> {
        let mut common = Divisor::default();
        for (place, f) in self.p.components().iter().enumerate() {
            let degree = f.degree_in(self.p.vars()) as usize;
            if degree == 0 {
                continue;
            }
            if self.cost(degree) > MAX_OPERATIONS {
                self.left_out = true;
                continue;
            }
            let [zeros, poles] = [f.numerator(), f.denominator()]
                .map(|part| Divisor::of(part, degree, self.p, self.ctx));
            let (zeros, poles) = (zeros?, poles?);
            for curve in poles.curves() {
                let missing = poles.multiplicity(curve) - common.multiplicity(curve);
                common = common.plus(curve, missing.max(0));
            }
            self.note(&poles, Move::Denominator(place), None);
            self.note(&zeros, Move::Numerator(place), None);
            self.take_apart(&zeros);
            self.agenda.complete(poles, None);
        }
        self.note(&common, Move::CommonDenominator, None);
        if self.cost(self.degree) > DEAR {
            self.seed_from_below(&common)?;
        }
        self.agenda.complete(common, None);
        Ok(())
    }

    /// Queues the cheap systems that may spare the search its dear ones: those of an unexpected curve
    /// through a fibre, or of no curve if `P` has poles at infinity, with the line there added.
    fn seed_from_below(&mut self, poles: &Divisor) -> Result<()> {
        let (p, infinity) = (self.p, PrimeDivisor::at_infinity());
        let mut divisor = match unexpected::curve(p, self.map_degree, &self.fibers, self.ctx)? {
            Some(curve) => Divisor::of(&curve, curve.degree_in(p.vars()) as usize, p, self.ctx)?,
            None if poles.multiplicity(&infinity) > 0 => Divisor::default(),
            None => return Ok(()),
        };
        self.note(&divisor, Move::Unexpected, None);
        self.take_apart(&divisor);
        self.agenda.complete(divisor.clone(), None);
        while self.cost(divisor.degree() as usize) <= DEAR {
            let raised = divisor.clone().plus(&infinity, 1);
            self.note(&raised, Move::Raised, Some(&divisor));
            divisor = raised;
            self.agenda.complete(divisor.clone(), None);
        }
        Ok(())
    }

    /// About the operations for a system of this degree: its conditions, and the elimination.
    fn cost(&self, degree: usize) -> f64 {
        let size = forms::count(degree) as f64;
        let products = size + 20.0 * self.degree as f64;
        300.0 * size * products + size.powi(3) / 3.0
    }

    /// The highest degree of a system so far.
    fn highest(&self) -> usize {
        self.systems.iter().map(|system| system.degree).max().unwrap_or(0)
    }

    /// Takes the cheapest task until none is left, the allowance is spent, or an answer has stood
    /// for long enough. The first answer often has a higher degree than one that comes soon after.
    fn run(&mut self, budget: Budget) -> Result<Ending> {
        // It only tells when to stop, so after bad luck the trivial bound serves.
        let least = self.candidates.functions.least_degree(self.ctx).if_lucky()?.unwrap_or(1);
        let (mut record, mut since_record) = (usize::MAX, 0);
        let progress = self.ctx.task("searching linear systems", Unit::Step);
        for done in 0.. {
            if let Some(best) = &self.candidates.best {
                since_record = if best.degree_of_q < record { 0 } else { since_record + 1 };
                record = best.degree_of_q;
                // The worse the answer, the more it would cost to compute and to lower.
                if since_record >= TASKS_PER_DEGREE * record.saturating_sub(least) {
                    break;
                }
            }
            if done >= budget.tasks || self.operations > ALLOWANCE {
                self.left_out = true;
                break;
            }
            let Some(task) = self.agenda.pop() else { break };
            progress.report(done as u64, None);
            match task {
                Task::Complete { divisor, removed } => self.complete(divisor, removed)?,
                Task::Try(basis) => self.try_basis(&basis)?,
                Task::Split(basis) => self.split(&basis)?,
                Task::Adjoin { system } => self.adjoin(system)?,
                Task::Ramify { system } if self.candidates.best.is_none() => {
                    if let Some(r) = self.ramify(system)? {
                        return Ok(Ending::Found(r));
                    }
                }
                Task::Ramify { .. } => {}
            }
        }
        Ok(match &self.candidates.best {
            Some(best) => Ending::Found(self.lift_answer(best)?),
            None => Ending::Failed(self.trail(budget.models)?),
        })
    }

    fn trail(&self, count: usize) -> Result<Trail> {
        let is_small = |system: &&LinearSystem| {
            system.degree <= MAX_KEPT_DEGREE
                && (4..=SMALL_DIMENSION).contains(&system.basis.height())
        };
        let mut small = Vec::from_iter(self.systems.iter().filter(is_small));
        small.sort_by_key(|system| (system.basis.height(), system.degree));
        let smallest = small.iter().take(count).map(|system| self.members(system));
        let smallest = smallest.collect::<Result<_>>()?;
        Ok(Trail { systems: self.systems.len(), is_exhausted: !self.left_out, smallest })
    }

    /// Lifts a whole basis.
    fn members(&self, LinearSystem { member, basis, .. }: &LinearSystem) -> Result<Vec<Poly>> {
        self.lift(member, basis, &Flag::Infinity, &Vec::from_iter(0..basis.height()))
    }

    /// The forms `a` of the divisor's degree for which `a` over its equation is a function of `P`.
    fn completion(&self, divisor: &Divisor, at: &Specialization) -> Attempt<Matrix> {
        let ctx = self.ctx;
        let (numerator, denominator) = (divisor.equation(1, ctx)?, divisor.equation(-1, ctx)?);
        self.fibers.with(at, ctx, |fibers| {
            fibers.complete(&numerator, &denominator, divisor.degree() as usize, ctx)
        })
    }

    /// Lifts members of the completion of a divisor.
    fn lift(
        &self,
        divisor: &Divisor,
        known: &Matrix,
        flag: &Flag,
        places: &[usize],
    ) -> Result<Vec<Poly>> {
        let ordered = |at: &Specialization| {
            let order = |basis: &Matrix| flag.order(basis, divisor.degree() as usize, at, self.ctx);
            if *at == self.first { order(known) } else { order(&self.completion(divisor, at)?) }
        };
        self.fibers.lift_members(places, self.ctx, &ordered)
    }

    /// The most special member, factored.
    fn special_member(&self, divisor: &Divisor, known: &Matrix, flag: &Flag) -> Result<Divisor> {
        Divisor::of(
            &self.lift(divisor, known, flag, &[0])?[0],
            divisor.degree() as usize,
            self.p,
            self.ctx,
        )
    }

    /// Completes a divisor, and keeps the system if it is new and has no fixed curve. `removed` is
    /// the curve that was taken from a member to leave this divisor.
    fn complete(&mut self, divisor: Divisor, removed: Option<PrimeDivisor>) -> Result<()> {
        let degree = divisor.degree() as usize;
        if self.cost(degree) > MAX_OPERATIONS {
            self.left_out = true;
            return Ok(());
        }
        if self.cost(degree) > DEAR && self.candidates.best.is_some() && degree > self.highest() {
            return Ok(());
        }
        self.operations += (forms::count(degree) as f64).powi(3) / 3.0;
        let Some(basis) = self.completion(&divisor, &self.first).if_lucky()? else { return Ok(()) };
        // A divisor with a negative part is no curve, but any member of its completion is.
        if !divisor.is_effective() && basis.height() > 0 {
            let member = self.special_member(&divisor, &basis, &Flag::Infinity)?;
            self.note(&member, Move::SpecialMember, Some(&divisor));
            self.agenda.complete(member, removed);
            return Ok(());
        }
        if basis.height() < 2 {
            return Ok(());
        }
        let Some(fixed) = self.fixed_curves(&divisor, &basis).if_lucky()? else { return Ok(()) };
        if fixed.degree() > 0 {
            let moving = fixed
                .curves()
                .fold(divisor.clone(), |rest, curve| rest.plus(curve, -fixed.multiplicity(curve)));
            // What goes whenever the removed curve goes is the rest of that curve's whole preimage.
            let whole = removed.iter().fold(fixed, |whole, curve| whole.plus(curve, 1));
            self.note(&moving, Move::MovingPart, Some(&divisor));
            self.note(&whole, Move::FixedPart, Some(&divisor));
            self.agenda.complete(moving, None);
            self.agenda.complete(whole, None);
            return Ok(());
        }
        self.take_apart(&divisor);
        if self.systems.iter().all(|system| system.basis != basis) {
            self.add_system(LinearSystem { member: divisor, degree, basis });
        }
        Ok(())
    }

    /// The part of a member that all members share.
    fn fixed_curves(&mut self, member: &Divisor, basis: &Matrix) -> Attempt<Divisor> {
        let (functions, field) = (&mut self.candidates.functions, self.first.field);
        let members: Vec<_> = basis.rows().map(forms::to_bivariate).collect();
        let mut common = functions.fixed_part(&members, self.ctx)?;
        let mut fixed = Divisor::default();
        for curve in member.curves() {
            let Some(equation) = curve.equation() else {
                let highest = members.iter().map(|member| member.total_degree()).max().unwrap_or(0);
                fixed = fixed.plus(curve, member.degree() - highest as i64);
                continue;
            };
            let factor = functions.on_line(&functions.reduce(equation)?);
            while factor.degree() > 0 && common.rem(&factor, field).is_zero() {
                common = common.quotient(&factor, field);
                fixed = fixed.plus(curve, 1);
            }
        }
        Ok(fixed)
    }

    /// Queues the work on a new system. A rank is about the degree, times a weight that puts the
    /// cheap and often useful tasks first. The points are arbitrary: any that are not special serve.
    fn add_system(&mut self, system: LinearSystem) {
        let (number, degree, dimension) =
            (self.systems.len(), system.degree, system.basis.height());
        #[cfg(test)]
        self.ctx.record(|| SystemTried { degree });
        self.systems.push(system);
        // A pencil is the same at every flag, and its members seldom split.
        let flags =
            [(Flag::Infinity, 2), (Flag::at(0, 0), 3), (Flag::at(2, -3), 3), (Flag::at(-5, 7), 6)];
        for (flag, weight) in flags {
            let weight = if dimension == 2 { weight * weight / 2 } else { weight };
            self.explore(FlaggedSystem { system: number, flag }, degree * weight);
        }
        if degree > 3 && dimension > 2 {
            self.agenda.push(4 * degree, Task::Adjoin { system: number });
        }
        if degree <= SMALL_DEGREE && (4..=SMALL_DIMENSION).contains(&dimension) {
            self.agenda.push(4 * degree, Task::Ramify { system: number });
        }
    }

    fn explore(&mut self, basis: FlaggedSystem, rank: usize) {
        self.agenda.push(rank, Task::Try(basis.clone()));
        self.agenda.push(rank + 1, Task::Split(basis));
    }

    /// Looks for `R` among the first members.
    fn try_basis(&mut self, basis: &FlaggedSystem) -> Result<()> {
        let system = &self.systems[basis.system];
        self.operations += 30.0 * (system.degree as f64).powi(4);
        let ordered = basis.flag.order(&system.basis, system.degree, &self.first, self.ctx);
        let Some(ordered) = ordered.if_lucky()? else { return Ok(()) };
        self.candidates.consider(basis, &ordered, system.degree, self.ctx)
    }

    /// The member that vanishes most at a point tends to be a product of the lowest curves through
    /// it.
    fn split(&mut self, basis: &FlaggedSystem) -> Result<()> {
        let system = &self.systems[basis.system];
        self.operations += 2.0 * (forms::count(system.degree) as f64).powi(3);
        let member = self.special_member(&system.member, &system.basis, &basis.flag)?;
        self.note(&member, Move::SpecialMember, Some(&system.member.clone()));
        self.take_apart(&member);
        Ok(())
    }

    /// The adjoint system has lower degree, and adjunction ends in a system of rational or
    /// elliptic curves.
    fn adjoin(&mut self, number: usize) -> Result<()> {
        let (ctx, system) = (self.ctx, &self.systems[number]);
        let (b, degree) = (system.member.equation(1, ctx)?, system.degree - 3);
        self.operations += 2.0 * (forms::count(degree) as f64).powi(3);
        let ordered = |at: &Specialization| {
            let basis = self.fibers.with(at, ctx, |fibers| fibers.adjoints(&b, degree, ctx))?;
            Flag::Infinity.order(&basis, degree, at, ctx)
        };
        if ordered(&self.first).if_lucky()?.is_some_and(|basis| basis.members.height() > 0) {
            let member = self.fibers.lift_members(&[0], ctx, &ordered)?;
            let member = Divisor::of(&member[0], degree, self.p, ctx)?;
            self.note(&member, Move::Adjoint, Some(&system.member.clone()));
            self.take_apart(&member);
            self.agenda.complete(member, None);
        }
        Ok(())
    }

    /// Queues the system's singular curves and points, and returns an answer if projecting gives one.
    fn ramify(&mut self, number: usize) -> Result<Option<Vec<RatFun>>> {
        let (system @ LinearSystem { member, degree, .. }, ctx) =
            (&self.systems[number], &self.ctx.silent());
        self.operations += 1000.0 * (3.0 * *degree as f64).powi(4);
        let members = self.members(system)?;
        let found = Ramification::of(&members, *degree, self.p, ctx)?;
        let Some(Ramification { curves, cluster }) = found else { return Ok(None) };
        let (degree, member) = (*degree, member.clone());
        for curve in curves.curves() {
            let rest = member.clone().plus(curve, -1);
            self.note(&rest, Move::Unramified, Some(&member));
            self.agenda.complete(rest, Some(curve.clone()));
        }
        for point in cluster.points.iter().filter(|point| point.conjugates() == 1) {
            let flag = Flag::Point(point.coordinates().into());
            self.explore(FlaggedSystem { system: number, flag }, 3 * degree);
        }
        let r =
            projection::to_plane(&members, degree, cluster, &mut self.candidates.functions, ctx)?;
        if r.is_some() {
            self.explain(&[number])?;
            self.ctx.record(|| {
                Step::new("That system maps onto a surface with singular points. Projecting from them, and then from other points, leaves three of its members, which map it birationally to the plane.")
            });
        }
        Ok(r)
    }

    fn lift_answer(&self, best: &Candidate<FlaggedSystem>) -> Result<Vec<RatFun>> {
        let component = |Numerator { basis, place }: &Numerator<FlaggedSystem>| {
            let system = &self.systems[basis.system];
            let members = self.lift(&system.member, &system.basis, &basis.flag, &[*place, 0])?;
            RatFun::new(members[0].clone(), members[1].clone(), self.ctx)
        };
        let r = best.sources.iter().map(component).collect::<Result<Vec<_>>>()?;
        let mut used = Vec::from_iter(best.sources.iter().map(|source| source.basis.system));
        used.dedup();
        self.explain(&used)?;
        Ok(r)
    }
}
