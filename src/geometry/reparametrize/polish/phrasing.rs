//! A descent on the length of the text of `Q` and `R`, by projective changes of some parameters.

use std::cmp::min_by_key;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::change::Change;
use super::field::{ShortBasis, short_basis};
use crate::base::{Context, Result};
use crate::geometry::map::affine;
use crate::geometry::projective;
use crate::poly::{Poly, RatFun, Tower, Var, irreducible_factors, without_common_content};

/// The descent stops after so many improvements.
const MAX_ROUNDS: usize = 32;
/// Lengths are in sixteenths of a bit of a coefficient.
const BIT: u64 = 16;
/// What a term costs besides its coefficient and degree, and a fraction bar besides its terms.
const TERM: u64 = 8 * BIT;
const BAR: u64 = 2 * TERM;
/// `Q` is the answer, so it counts this many times as much as `R`.
const WEIGHT_OF_Q: u64 = 12;
/// The parts of `Q` are searched for linear factors up to this many terms.
const MAX_FACTORED_TERMS: usize = 100;

/// `Q` and `R` in homogeneous form.
#[derive(Clone)]
pub struct Phrasing<'a> {
    /// The variables that change, then one that makes forms homogeneous.
    vars: &'a [Var],
    /// The numerator and denominator of each component of `Q`, as forms of one degree.
    q: Vec<Vec<Poly>>,
    /// What `vars` stand for.
    r: Vec<Poly>,
}

/// The length of a polynomial with integer coefficients. Only the named variables are written.
fn length(poly: &Poly, written: &[Var]) -> u64 {
    let size = |c: &BigInt| {
        let top = (c.abs() << 4u32 >> c.bits().saturating_sub(1)).to_u64().unwrap_or(0);
        BIT * c.bits() + top % BIT
    };
    // One long coefficient spoils the look of them all.
    let highest = poly.integer_coefficients().iter().map(size).max().unwrap_or(0);
    let content = size(poly.content().numer());
    let shared = TERM + content + (content + highest) / 2;
    let term =
        |(row, c): (&[u32], &BigInt)| shared + size(c) + BIT * u64::from(row.iter().sum::<u32>());
    poly.exponents(written).rows().zip(poly.integer_coefficients()).map(term).sum()
}

impl<'a> Phrasing<'a> {
    pub fn new(vars: &'a [Var], q: &[RatFun], r: &[RatFun], ctx: &Context) -> Result<Self> {
        let (affine, w) = (&vars[..r.len()], &vars[r.len()]);
        let parts = |f: &RatFun| {
            let form = |part: Poly| part.homogenized(affine, w, f.degree_in(affine));
            vec![form(f.integer_numerator()), form(f.integer_denominator())]
        };
        Ok(Self { vars, q: q.iter().map(parts).collect(), r: projective(r, ctx)? })
    }

    pub fn q(&self, ctx: &Context) -> Result<Vec<RatFun>> {
        let w = &self.vars[self.vars.len() - 1];
        let component = |f: &Vec<Poly>| {
            RatFun::from_coprime(f[0].dehomogenized(w), f[1].dehomogenized(w)).normalized(ctx)
        };
        self.q.iter().map(component).collect()
    }

    pub fn r(&self, ctx: &Context) -> Result<Vec<RatFun>> {
        affine(&self.r, ctx)
    }

    pub fn changed(&self, change: &Change, ctx: &Context) -> Result<Self> {
        let old = change.adjugate().apply(&self.vars.iter().map(Poly::from).collect::<Vec<_>>());
        self.substituted(&old, change.apply(&self.r), ctx)
    }

    /// The state in which `r` are the parameters, and the present ones are the forms `old` in them.
    fn substituted(&self, old: &[Poly], r: Vec<Poly>, ctx: &Context) -> Result<Self> {
        let mut q: Vec<Vec<Poly>> = Vec::new();
        let mut done: Vec<[Poly; 2]> = Vec::new();
        for parts in &self.q {
            let mut moved = Vec::new();
            for part in parts {
                // Components often share their denominator.
                let primitive = part.primitive();
                if done.iter().all(|[before, _]| *before != primitive) {
                    done.push([primitive.clone(), primitive.substitute(self.vars, old, ctx)?]);
                }
                let known = done.iter().filter(|[before, _]| *before == primitive);
                moved.extend(known.map(|[_, after]| after.scaled(part.content())));
            }
            q.push(without_common_content(&moved));
        }
        Ok(Self { vars: self.vars, q, r })
    }

    /// About the length of the text.
    pub fn length(&self) -> u64 {
        let (affine, w) = self.vars.split_at(self.vars.len() - 1);
        let component = |parts: &Vec<Poly>| {
            let is_polynomial = parts[1].vars().iter().all(|var| *var == w[0]);
            let bar = match (is_polynomial, parts[1].content().abs().is_one()) {
                (true, true) => 0,
                (true, false) => BAR / 2,
                (false, _) => BAR,
            };
            length(&parts[0], affine) + length(&parts[1], affine) + bar
        };
        let parts_of_r = self.r.iter().chain(self.r.last());
        // Nobody writes R with a number in front, only to save one in Q.
        let bottom = self.r[affine.len()].content();
        let scale = |top: &Poly| match top.content() / bottom {
            ratio if !ratio.is_integer() => BAR,
            ratio if !ratio.abs().is_one() => BAR / 4,
            _ => 0,
        };
        let scales: u64 = self.r.iter().map(scale).sum();
        WEIGHT_OF_Q * (self.q.iter().map(component).sum::<u64>() + scales)
            + parts_of_r.map(|part| length(part, affine)).sum::<u64>()
    }

    /// The shortest of this state and its changes.
    fn best_of(&self, changes: impl IntoIterator<Item = Change>, ctx: &Context) -> Result<Self> {
        let mut best = self.clone();
        for change in changes {
            best = min_by_key(best, self.changed(&change, ctx)?, Self::length);
        }
        Ok(best)
    }

    /// The choices of another denominator.
    fn swaps(&self) -> impl Iterator<Item = Change> + use<> {
        let size = self.vars.len();
        (0..size - 1).map(move |i| Change::swap(size, i, size - 1))
    }

    /// Makes the components of `R` an LLL-reduced basis of the integer polynomials in their span.
    pub fn reduced(&self, ctx: &Context) -> Result<Self> {
        let saturated = self.changed(&Change::saturating(&self.r, ctx)?, ctx)?;
        saturated.changed(&Change::reducing(&saturated.r, ctx)?, ctx)
    }

    /// The same over the number field of `R`, if it has one and that is affordable.
    pub fn over_field(&self, ctx: &Context) -> Result<Option<Self>> {
        if !self.r.iter().any(Poly::is_algebraic) {
            return Ok(None);
        }
        let Some(ShortBasis { polys, old }) = short_basis(&self.r, self.vars, ctx)? else {
            return Ok(None);
        };
        let state = self.substituted(&old, polys, ctx)?;
        // Its length is that of the normalized quotients, as they will be written.
        Self::new(self.vars, &state.q(ctx)?, &state.r(ctx)?, ctx).map(Some)
    }

    /// For each variable, all the partial derivatives of `Q`, told apart by powers of a new name.
    fn gradient(&self, ctx: &Context) -> Result<Vec<Poly>> {
        let names = Var::union(self.q.iter().flatten().flat_map(Poly::vars).chain(self.vars));
        let tag = Var::fresh("z", &names);
        let slope = |var: &Var| {
            let slopes: Vec<Poly> = self.q.iter().flatten().map(|f| f.derivative(var)).collect();
            Poly::with_coefficients(&tag, (0..).zip(&slopes), ctx)
        };
        self.vars.iter().map(slope).collect()
    }

    /// Lattice reduction of the partial derivatives of `Q`. If they are dependent modulo a prime,
    /// `Q` is a cone there, and saturating them first removes that prime from its coefficients.
    fn with_reduced_gradient(&self, ctx: &Context) -> Result<Self> {
        let saturated =
            self.changed(&Change::saturating(&self.gradient(ctx)?, ctx)?.dual(), ctx)?;
        let reduced = |state: &Self| {
            let state =
                state.changed(&Change::reducing(&state.gradient(ctx)?, ctx)?.dual(), ctx)?;
            state.best_of(self.swaps(), ctx)
        };
        Ok(min_by_key(reduced(self)?, reduced(&saturated)?, Self::length))
    }

    /// The changes that make a linear factor of a part of `Q` a coordinate.
    fn visible_lines(&self, ctx: &Context) -> Result<Vec<Change>> {
        let is_short = |part: &&Poly| {
            !part.is_algebraic() && (2..=MAX_FACTORED_TERMS).contains(&part.term_count())
        };
        let mut parts: Vec<Poly> =
            self.q.iter().flatten().filter(is_short).map(Poly::primitive).collect();
        parts.sort_unstable();
        parts.dedup();
        let is_line = |f: &Poly| {
            f.total_degree() == 1
                && f.term_count() > 1
                && f.vars().iter().all(|var| self.vars.contains(var))
        };
        let mut changes = Vec::new();
        for part in parts {
            for line in irreducible_factors(&part, &Tower::default(), ctx)?.filter(is_line) {
                let coefficient = |var| line.coefficient(var, 1).content().to_integer();
                let row: Vec<BigInt> = self.vars.iter().map(coefficient).collect();
                for i in (0..row.len()).filter(|&i| !row[i].is_zero()) {
                    let mut change = Change::identity(row.len());
                    change.0[i].clone_from(&row);
                    changes.push(change.clone());
                    change.0.swap(i, row.len() - 1);
                    changes.push(change);
                }
            }
        }
        Ok(changes)
    }

    /// Makes each shear in turn, with a step that doubles while the text gets shorter.
    fn sheared(&self, ctx: &Context) -> Result<Self> {
        let (size, mut state) = (self.vars.len(), self.clone());
        let places = (0..size).flat_map(|i| (0..size).map(move |j| [i, j]));
        for place in places.filter(|[i, j]| i != j) {
            for sign in [1, -1] {
                for doublings in 0..40 {
                    let shear = Change::with_entry(size, place, sign << doublings);
                    let next = state.changed(&shear, ctx)?;
                    if next.length() >= state.length() {
                        break;
                    }
                    state = next;
                }
            }
        }
        state.best_of(self.swaps(), ctx)
    }

    /// A shorter state, by the cheapest kind of move that finds one.
    fn improved(&self, ctx: &Context) -> Result<Option<Self>> {
        let neighbours = |p| self.best_of(Change::neighbours(self.vars.len(), p), ctx);
        let moves: [&dyn Fn() -> Result<Self>; 5] = [
            &|| self.sheared(ctx),
            &|| self.with_reduced_gradient(ctx),
            &|| self.best_of(self.visible_lines(ctx)?, ctx),
            &|| neighbours(2),
            &|| neighbours(3),
        ];
        for attempt in moves {
            let next = attempt()?;
            if next.length() < self.length() {
                return Ok(Some(next));
            }
        }
        Ok(None)
    }

    /// A user who composed small integers has an `R` that is a short basis of its lattice, so
    /// lattice reduction comes close. Small moves do the rest.
    pub fn shortest(mut self, ctx: &Context) -> Result<Self> {
        if let Some(short) = self.over_field(ctx)? {
            self = min_by_key(self, short, Self::length);
        }
        let reduced = self.reduced(ctx)?;
        let mut state = min_by_key(self, reduced.best_of(reduced.swaps(), ctx)?, Self::length);
        for _ in 0..MAX_ROUNDS {
            let Some(next) = state.improved(ctx)? else { break };
            state = next;
        }
        state.tidied(ctx)
    }

    /// Signs and order cost nothing, so take those that a person would.
    fn tidied(&self, ctx: &Context) -> Result<Self> {
        let size = self.vars.len();
        let mut change = Change::identity(size);
        for i in (0..size).filter(|&i| self.r[i].content().is_negative()) {
            change.0[i][i] = BigInt::from(-1);
        }
        let degree = |i: usize, k: usize| self.r[i].degree(&self.vars[k]);
        if size == 3 {
            let lean = (degree(0, 0) + degree(1, 1)).cmp(&(degree(0, 1) + degree(1, 0)));
            // Where R does not pair the new parameters with the old, the lower function comes first.
            let is_paired = (0..2).any(|i| (0..2).any(|k| degree(i, k) == 0));
            let total = |i: usize| self.r[i].degree_in(&self.vars[..2]);
            let rise = total(1).cmp(&total(0));
            let order = if is_paired { lean } else { rise.then(lean) };
            if order.is_lt() {
                change.0.swap(0, 1);
            }
        }
        self.changed(&change, ctx)
    }
}
