//! The descent on linear systems: a search for `R` among the plane curves whose quotients are
//! functions of `P`. `docs/reparametrization.md` explains it.

mod agenda;
mod divisor;
mod projection;
mod ramification;

use super::candidates::{Candidate, Candidates, Source};
use super::flag::{Flag, Ordered, lift_members};
use super::forms;
use super::net::Judge;
use super::sampler::Samplers;
use crate::base::{Context, Result, Rng};
use crate::geometry::{Parametrization, Step};
use crate::modular::{Field, Matrix, Primes};
use crate::poly::{Poly, RatFun};
use agenda::{Agenda, Basis, Task};
use divisor::Divisor;
use ramification::Ramification;

/// After an answer, so many more tasks are done for each degree by which it might be lowered.
const PATIENCE: usize = 4;
/// Systems are left out if their estimated cost, in operations modulo a prime, is above this.
const MAX_OPERATIONS: f64 = 2e10;
/// The whole search may take this many, so that it can use what it learns from its largest systems.
const ALLOWANCE: f64 = 4.0 * MAX_OPERATIONS;
/// Only systems up to this degree and dimension are searched for singular points.
const SMALL_DEGREE: usize = 12;
const SMALL_DIMENSION: usize = 16;

/// How a search ended.
pub enum Outcome {
    Found(Vec<RatFun>),
    /// Every system that the search could reach was tried.
    Exhausted {
        systems: usize,
    },
    /// The search used up its allowance, or left out systems as too large.
    OutOfWork {
        systems: usize,
    },
}

/// A complete linear system with no fixed curve.
struct System {
    member: Divisor,
    degree: usize,
    /// Modulo the search's prime.
    basis: Matrix,
}

struct Search<'a> {
    p: &'a Parametrization,
    map_degree: u64,
    degree: usize,
    ctx: &'a Context,
    samplers: Samplers<'a>,
    /// Every lift starts from this state, so that all draw the same primes and share their fibres.
    rng: Rng,
    field: Field,
    agenda: Agenda,
    systems: Vec<System>,
    candidates: Candidates<Basis>,
    operations: f64,
    left_out: bool,
}

/// Looks for an `R` with the fibres of `p`, which has no generic parameters, in at most `max_tasks`
/// steps. The bounds count work, not time, so the outcome is the same on every machine.
pub fn search(
    p: &Parametrization,
    map_degree: u64,
    max_tasks: usize,
    ctx: &Context,
) -> Result<Outcome> {
    let rng = ctx.rng(p);
    let field = Primes::new(&mut rng.clone(), ctx).draw()?;
    let mut search = Search {
        p,
        map_degree,
        degree: p.degree(ctx)? as usize,
        ctx,
        samplers: Samplers::new(p, map_degree),
        rng,
        field,
        agenda: Agenda::default(),
        systems: Vec::new(),
        candidates: Candidates::new(Judge::new(p, map_degree, field, ctx)?),
        operations: 0.0,
        left_out: false,
    };
    search.seed()?;
    search.run(max_tasks)
}

impl Search<'_> {
    /// Queues each component's denominator and the common one, and the factors of all the parts.
    fn seed(&mut self) -> Result<()> {
        let mut common = Divisor::default();
        for f in self.p.moving_components() {
            let degree = f.degree_in(self.p.vars()) as usize;
            if self.cost(degree) > MAX_OPERATIONS {
                self.left_out = true;
                continue;
            }
            let [zeros, poles] =
                [f.numerator(), f.denominator()].map(|part| Divisor::of(part, degree, self.ctx));
            let poles = poles?;
            for curve in poles.curves() {
                let missing = poles.multiplicity(curve) - common.multiplicity(curve);
                common = common.plus(curve, missing.max(0));
            }
            self.agenda.take_apart(&zeros?);
            self.agenda.complete(poles, None);
        }
        self.agenda.complete(common, None);
        Ok(())
    }

    /// About the operations for a system of this degree: its fibres, and the elimination.
    fn cost(&self, degree: usize) -> f64 {
        let size = forms::count(degree) as f64;
        size / (self.map_degree - 1) as f64 * 4.0 * (self.degree as f64).powi(4)
            + size.powi(3) / 3.0
    }

    fn run(&mut self, max_tasks: usize) -> Result<Outcome> {
        let least = self.candidates.judge.least_degree(self.ctx)?;
        let (mut record, mut since_record) = (usize::MAX, 0);
        for done in 0.. {
            if let Some(best) = &self.candidates.best {
                since_record = if best.degree_of_q < record { 0 } else { since_record + 1 };
                record = best.degree_of_q;
                // The worse the answer, the more it would cost to compute and to lower.
                if since_record >= PATIENCE * record.saturating_sub(least) {
                    break;
                }
            }
            if done >= max_tasks || self.operations > ALLOWANCE {
                self.left_out = true;
                break;
            }
            let Some(task) = self.agenda.pop() else { break };
            self.ctx.progress("searching linear systems", done as u64, None);
            match task {
                Task::Complete { divisor, removed } => self.complete(divisor, removed)?,
                Task::Try(basis) => self.try_basis(&basis)?,
                Task::Split(basis) => self.split(&basis)?,
                Task::Adjoin { system } => self.adjoin(system)?,
                Task::Ramify { system } if self.candidates.best.is_none() => {
                    if let Some(r) = self.ramify(system)? {
                        return Ok(Outcome::Found(r));
                    }
                }
                Task::Ramify { .. } => {}
            }
        }
        let systems = self.systems.len();
        Ok(match &self.candidates.best {
            Some(best) => Outcome::Found(self.lift_answer(best)?),
            None if self.left_out => Outcome::OutOfWork { systems },
            None => Outcome::Exhausted { systems },
        })
    }

    fn completion(&self, divisor: &Divisor, field: Field) -> Result<Option<Matrix>> {
        let ctx = self.ctx;
        let (numerator, denominator) = (divisor.equation(1, ctx)?, divisor.equation(-1, ctx)?);
        self.samplers.with(field, ctx, |sampler| {
            sampler.complete(&numerator, &denominator, divisor.degree() as usize, ctx)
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
        let order =
            |basis: &Matrix, field| flag.order(basis, divisor.degree() as usize, field, self.ctx);
        let ordered = |field: Field| -> Result<Option<Ordered>> {
            if field == self.field {
                return order(known, field).map(Some);
            }
            self.completion(divisor, field)?.map(|basis| order(&basis, field)).transpose()
        };
        lift_members(places, self.p.vars(), &mut self.rng.clone(), self.ctx, ordered)
    }

    /// The most special member, factored over Q.
    fn special_member(&self, divisor: &Divisor, known: &Matrix, flag: &Flag) -> Result<Divisor> {
        Divisor::of(&self.lift(divisor, known, flag, &[0])?[0], divisor.degree() as usize, self.ctx)
    }

    fn complete(&mut self, divisor: Divisor, removed: Option<divisor::Curve>) -> Result<()> {
        let degree = divisor.degree() as usize;
        if self.cost(degree) > MAX_OPERATIONS {
            self.left_out = true;
            return Ok(());
        }
        self.operations += (forms::count(degree) as f64).powi(3) / 3.0;
        let Some(basis) = self.completion(&divisor, self.field)? else { return Ok(()) };
        if !divisor.is_effective() && basis.height() > 0 {
            let member = self.special_member(&divisor, &basis, &Flag::Infinity)?;
            self.agenda.complete(member, removed);
            return Ok(());
        }
        if basis.height() < 2 {
            return Ok(());
        }
        let fixed = self.fixed_curves(&divisor, &basis)?;
        if fixed.degree() > 0 {
            let moving = fixed
                .curves()
                .fold(divisor, |rest, curve| rest.plus(curve, -fixed.multiplicity(curve)));
            self.agenda.complete(moving, None);
            // What goes whenever the removed curve goes is the rest of that curve's whole preimage.
            self.agenda
                .complete(removed.iter().fold(fixed, |whole, curve| whole.plus(curve, 1)), None);
            return Ok(());
        }
        self.agenda.take_apart(&divisor);
        if self.systems.iter().all(|system| system.basis != basis) {
            self.add_system(System { member: divisor, degree, basis });
        }
        Ok(())
    }

    /// The part of a member that all members share.
    fn fixed_curves(&mut self, member: &Divisor, basis: &Matrix) -> Result<Divisor> {
        let (judge, field) = (&mut self.candidates.judge, self.field);
        let members: Vec<_> = basis.rows().map(forms::to_bivariate).collect();
        let mut common = judge.fixed_part(&members, self.ctx)?;
        let mut fixed = Divisor::default();
        for curve in member.curves() {
            let Some(equation) = curve.equation() else {
                let highest = members.iter().map(|member| member.total_degree()).max().unwrap_or(0);
                fixed = fixed.plus(curve, member.degree() - highest as i64);
                continue;
            };
            let factor = judge.on_line(&forms::to_bivariate(&forms::residues(
                equation,
                self.p.vars(),
                field,
            )));
            while factor.degree() > 0 && common.rem(&factor, field).is_zero() {
                common = common.quotient(&factor, field);
                fixed = fixed.plus(curve, 1);
            }
        }
        Ok(fixed)
    }

    fn add_system(&mut self, system: System) {
        let (number, degree, dimension) =
            (self.systems.len(), system.degree, system.basis.height());
        self.ctx.record(|| {
            let member = system.member.curves().filter_map(|curve| Some((curve.equation()?.clone(), system.member.multiplicity(curve) as u32)));
            Step::new(format!("The polynomials a of degree up to {degree} for which a/b is constant on every fibre form a linear system of dimension {dimension}."))
                .with("b", crate::geometry::Quantity::Product(member.collect()))
        });
        self.systems.push(system);
        // A pencil is the same at every flag, and its members seldom split.
        let flags =
            [(Flag::Infinity, 2), (Flag::at(0, 0), 3), (Flag::at(2, -3), 3), (Flag::at(-5, 7), 6)];
        for (flag, weight) in flags {
            self.explore(
                Basis { system: number, flag },
                degree * if dimension == 2 { weight * weight / 2 } else { weight },
            );
        }
        if degree > 3 && dimension > 2 {
            self.agenda.push(4 * degree, Task::Adjoin { system: number });
        }
        if degree <= SMALL_DEGREE && (4..=SMALL_DIMENSION).contains(&dimension) {
            self.agenda.push(4 * degree, Task::Ramify { system: number });
        }
    }

    fn explore(&mut self, basis: Basis, rank: usize) {
        self.agenda.push(rank, Task::Try(basis.clone()));
        self.agenda.push(rank + 1, Task::Split(basis));
    }

    fn try_basis(&mut self, basis: &Basis) -> Result<()> {
        let system = &self.systems[basis.system];
        self.operations += 30.0 * (system.degree as f64).powi(4);
        let ordered = basis.flag.order(&system.basis, system.degree, self.field, self.ctx)?;
        self.candidates.consider(basis, &ordered, system.degree, self.ctx)
    }

    /// The member that vanishes most at a point tends to be a product of the lowest curves through it.
    fn split(&mut self, basis: &Basis) -> Result<()> {
        let system = &self.systems[basis.system];
        self.operations += 2.0 * (forms::count(system.degree) as f64).powi(3);
        let member = self.special_member(&system.member, &system.basis, &basis.flag)?;
        self.agenda.take_apart(&member);
        Ok(())
    }

    /// The adjoint system has lower degree, and adjunction ends in a system of rational or
    /// elliptic curves.
    fn adjoin(&mut self, number: usize) -> Result<()> {
        let (ctx, system) = (self.ctx, &self.systems[number]);
        let (b, degree) = (system.member.equation(1, ctx)?, system.degree - 3);
        self.operations += 2.0 * (forms::count(degree) as f64).powi(3);
        let ordered = |field| {
            let basis =
                self.samplers.with(field, ctx, |sampler| sampler.adjoints(&b, degree, ctx))?;
            basis.map(|basis| Flag::Infinity.order(&basis, degree, field, ctx)).transpose()
        };
        if ordered(self.field)?.is_some_and(|basis| basis.members.height() > 0) {
            let member = lift_members(&[0], self.p.vars(), &mut self.rng.clone(), ctx, ordered)?;
            let member = Divisor::of(&member[0], degree, ctx)?;
            self.agenda.take_apart(&member);
            self.agenda.complete(member, None);
        }
        Ok(())
    }

    /// Queues the system's singular curves and points, and returns an answer if projecting gives one.
    fn ramify(&mut self, number: usize) -> Result<Option<Vec<RatFun>>> {
        let (System { member, degree, basis }, ctx) = (&self.systems[number], &self.ctx.silent());
        self.operations += 1000.0 * (3.0 * *degree as f64).powi(4);
        let members =
            self.lift(member, basis, &Flag::Infinity, &(0..basis.height()).collect::<Vec<_>>())?;
        let found = Ramification::of(&members, *degree, self.p.vars(), ctx)?;
        let Some(Ramification { curves, cluster }) = found else { return Ok(None) };
        let degree = *degree;
        for curve in curves.curves() {
            self.agenda.complete(member.clone().plus(curve, -1), Some(curve.clone()));
        }
        for point in cluster.points.iter().filter(|point| point.conjugates() == 1) {
            let flag = Flag::Point(point.integer_coordinates());
            self.explore(Basis { system: number, flag }, 3 * degree);
        }
        let r = projection::to_plane(&members, degree, cluster, &mut self.candidates.judge, ctx)?;
        if let Some(r) = &r {
            self.ctx.record(|| {
                Step::new(format!("The system of degree {degree} maps onto a surface with singular points. Projecting from them takes it birationally to the plane."))
                    .with("R", &r[..])
            });
        }
        Ok(r)
    }

    fn lift_answer(&self, best: &Candidate<Basis>) -> Result<Vec<RatFun>> {
        let component = |Source { basis, place }: &Source<Basis>| {
            let system = &self.systems[basis.system];
            let members = self.lift(&system.member, &system.basis, &basis.flag, &[*place, 0])?;
            RatFun::new(members[0].clone(), members[1].clone(), self.ctx)
        };
        let r = best.sources.iter().map(component).collect::<Result<Vec<_>>>()?;
        self.ctx.record(|| {
            Step::new(format!("These quotients of members of such systems have map degree {}, as P has, so they generate the same field.", self.map_degree)).with("R", &r[..])
        });
        Ok(r)
    }
}
