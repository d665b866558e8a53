//! Finitely many complex solutions as the roots of one polynomial, made ready for evaluation.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::numeric::Numeric;
use super::radicals::factors;
use super::system::System;
use crate::base::ball::Ball;
use crate::base::{Context, Result};
use crate::groebner::{Representation, Zeros};
use crate::numbers::{self, Parameters};
use crate::poly::{Factor, Poly, Var, cofactors, resultant, square_free};

/// All the complex solutions, with what their points share.
pub(super) struct Variety {
    pub representation: Representation,
    pub unknowns: Vec<Var>,
    /// How many times each point counts, where there is one unknown.
    pub multiplicity: u32,
    pub parameters: Parameters,
    pub polynomial: Numeric,
    numerators: Vec<Numeric>,
    denominator: Numeric,
    /// For a polynomial in the unknowns, the factor at whose roots it vanishes, and the other.
    splittings: RefCell<FxHashMap<Poly, Rc<[Numeric; 2]>>>,
    /// Two equations in two unknowns that have no common factor, if the system is such.
    pair: Option<[Poly; 2]>,
    /// For each unknown, the irreducible factors of its eliminant.
    factors: RefCell<FxHashMap<usize, Rc<[Poly]>>>,
}

impl Variety {
    fn new(mut representation: Representation, system: &System, multiplicity: u32) -> Result<Self> {
        representation.numerators.drain(..representation.numerators.len() - system.unknowns.len());
        let numeric = |f| Numeric::new(f, &representation.root, &system.parameters);
        Ok(Self {
            unknowns: system.unknowns.clone(),
            multiplicity,
            parameters: system.parameters.clone(),
            polynomial: numeric(&representation.polynomial)?,
            numerators: representation.numerators.iter().map(numeric).collect::<Result<_>>()?,
            denominator: numeric(&representation.denominator)?,
            splittings: RefCell::default(),
            pair: None,
            factors: RefCell::default(),
            representation,
        })
    }

    /// Disjoint sets that hold the solutions. Unless the system is `saturated` first, poles may be
    /// among them.
    pub fn of(system: &System, is_saturated: bool, ctx: &Context) -> Result<Zeros<Vec<Self>>> {
        system.refuse_roots()?;
        if let Some(f) = system.polynomial(ctx)? {
            let part = |f: Factor| {
                let representation = Representation::of_roots(f.base, &system.unknowns[0]);
                Self::new(representation, system, f.multiplicity)
            };
            let parts = square_free(&f, ctx)?.factors.into_iter().map(part);
            return parts.collect::<Result<_>>().map(Zeros::Finite);
        }
        let solved = if is_saturated { &system.saturated(ctx)? } else { system };
        match Representation::of(&solved.equations, &solved.unknowns, ctx)? {
            Zeros::Finite(Some(found)) => {
                let is_plane = solved.unknowns.len() == 2 && system.unknowns.len() == 2;
                let pair = solved.equations.clone().try_into().ok().filter(|_| is_plane);
                Ok(Zeros::Finite(vec![Self { pair, ..Self::new(found, system, 1)? }]))
            }
            Zeros::Finite(None) => Ok(Zeros::Finite(Vec::new())),
            _ if !is_saturated && !system.poles.is_empty() => Self::of(system, true, ctx),
            Zeros::Infinite(dimension) => Ok(Zeros::Infinite(dimension)),
        }
    }

    /// Coordinate `k` on a disc of roots.
    pub fn coordinate(&self, k: usize, root: &Ball, bits: u64, ctx: &Context) -> Result<Ball> {
        Ok(&self.numerators[k].value(root, bits, ctx)?
            / &self.denominator.value(root, bits, ctx)?)
    }

    /// A square-free polynomial in unknown `k` whose roots include its values. For two plane curves
    /// it is the implicit equation of one on the other, which is a small resultant.
    pub fn eliminant(&self, k: usize, ctx: &Context) -> Result<Poly> {
        let own = &self.unknowns[k..=k];
        let found = match &self.pair {
            Some([f, g]) => {
                let multiple = resultant(f, g, &self.unknowns[1 - k], ctx)?;
                numbers::square_free_part(&multiple.primitive_in(own, ctx)?, ctx)?
            }
            _ => self.representation.eliminant(k, &own[0], ctx)?,
        };
        Ok(self.parameters.restore_multiple(&[found], own, ctx)?.remove(0))
    }

    /// Its irreducible factors.
    pub fn factors(&self, k: usize, ctx: &Context) -> Result<Rc<[Poly]>> {
        if let Some(known) = self.factors.borrow().get(&k) {
            return Ok(known.clone());
        }
        let found = factors(&self.eliminant(k, ctx)?, &self.unknowns[k], ctx)?;
        let found: Rc<[Poly]> = found.into_iter().map(|factor| factor.base).collect();
        self.factors.borrow_mut().insert(k, found.clone());
        Ok(found)
    }

    pub fn splitting(&self, g: &Poly, ctx: &Context) -> Result<Rc<[Numeric; 2]>> {
        if let Some(known) = self.splittings.borrow().get(g) {
            return Ok(known.clone());
        }
        let (Representation { root, polynomial, numerators, denominator }, vars) =
            (&self.representation, &self.unknowns);
        let in_root =
            g.substitute_homogeneous(vars, numerators, denominator, g.degree_in(vars), ctx)?;
        let parts = cofactors(polynomial, &in_root, ctx)?;
        let numeric = |f| Numeric::new(f, root, &self.parameters);
        let found = Rc::new([numeric(&parts.gcd)?, numeric(&parts.left)?]);
        self.splittings.borrow_mut().insert(g.clone(), found.clone());
        Ok(found)
    }
}
