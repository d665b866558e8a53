//! The real solutions of a system that has finitely many, each known to any precision.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use num_rational::BigRational;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::descartes::isolate;
use super::numeric::{Dyadic, Numeric};
use super::radicals::{factors, root_within};
use super::real_root::{Cell, RealRoot};
use super::system::{System, too_many};
use crate::base::ball::{Ball, refined};
use crate::base::{Context, Result};
use crate::groebner::{Extent, Representation};
use crate::numbers::{self, Parameters, vanishing};
use crate::poly::{Factor, Poly, RatFun, Var, cofactors, determinant, resultant, square_free};

/// All the complex solutions, with what their points share.
pub(super) struct Variety {
    pub representation: Representation,
    pub unknowns: Vec<Var>,
    /// How many times each point counts, where there is one unknown.
    pub multiplicity: u32,
    parameters: Parameters,
    polynomial: Numeric,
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

    /// Disjoint sets that hold the solutions, or else the dimension of those. Unless the system is
    /// `saturated` first, poles may be among them.
    pub fn of(
        system: &System,
        is_saturated: bool,
        ctx: &Context,
    ) -> Result<std::result::Result<Vec<Self>, usize>> {
        system.refuse_roots()?;
        if let Some(f) = system.polynomial(ctx)? {
            let part = |f: Factor| {
                let representation = Representation::of_roots(f.base, &system.unknowns[0]);
                Self::new(representation, system, f.multiplicity)
            };
            return square_free(&f, ctx)?
                .factors
                .into_iter()
                .map(part)
                .collect::<Result<_>>()
                .map(Ok);
        }
        let solved = if is_saturated { &system.saturated(ctx)? } else { system };
        match Representation::of(&solved.equations, &solved.unknowns, ctx)? {
            Ok(found) => {
                let pair = solved
                    .equations
                    .clone()
                    .try_into()
                    .ok()
                    .filter(|_| solved.unknowns.len() == 2 && system.unknowns.len() == 2);
                Ok(Ok(vec![Self { pair, ..Self::new(found, system, 1)? }]))
            }
            Err(Extent::Finite(_)) => Ok(Ok(Vec::new())),
            Err(_) if !is_saturated && !system.poles.is_empty() => Self::of(system, true, ctx),
            Err(Extent::Infinite(dimension)) => Ok(Err(dimension)),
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

    fn splitting(&self, g: &Poly, ctx: &Context) -> Result<Rc<[Numeric; 2]>> {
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

/// The real solutions of a system.
pub enum RealSolutions {
    /// In no order.
    Finite(Vec<RealPoint>),
    /// The complex solutions have this dimension.
    Infinite(usize),
}

impl RealSolutions {
    /// Those within the bounds, for a system with real constants as coefficients. Infinitely many
    /// complex solutions are not searched for real ones.
    ///
    /// The root of the representation is a real linear form, and its polynomials are real. So a
    /// solution is real exactly if its root is.
    pub fn of(system: &System, ctx: &Context) -> Result<Self> {
        let varieties = match Variety::of(system, false, ctx)? {
            Ok(varieties) => varieties,
            Err(dimension) => return Ok(Self::Infinite(dimension)),
        };
        let mut points = Vec::new();
        for variety in varieties.into_iter().map(Rc::new) {
            for root in isolate(&variety.polynomial, ctx)? {
                let point =
                    RealPoint { variety: variety.clone(), root: root.into(), bits: 64.into() };
                if point.is_admitted(system, ctx)? {
                    points.push(point);
                }
            }
        }
        Ok(Self::Finite(points))
    }

    pub fn finite(self) -> Result<Vec<RealPoint>> {
        match self {
            Self::Finite(points) => Ok(points),
            Self::Infinite(dimension) => Err(too_many(dimension, "so they cannot be listed")),
        }
    }
}

/// A real solution.
pub struct RealPoint {
    variety: Rc<Variety>,
    root: RefCell<RealRoot>,
    /// The precision that a coordinate has needed so far, beyond what was asked.
    bits: std::cell::Cell<u64>,
}

impl RealPoint {
    pub fn multiplicity(&self) -> u32 {
        self.variety.multiplicity
    }

    fn is_admitted(&self, system: &System, ctx: &Context) -> Result<bool> {
        for bound in &system.bounds {
            let sign = self.sign(bound.numerator(), ctx)?;
            if sign.is_ne() && sign != self.sign(bound.denominator(), ctx)? {
                return Ok(false);
            }
        }
        for pole in &system.poles {
            if self.sign(pole, ctx)?.is_eq() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn enclose_root(&self, bits: u64, ctx: &Context) -> Result<Ball> {
        self.root.borrow_mut().enclose(&self.variety.polynomial, bits, ctx)
    }

    /// A disc around coordinate `k`. The bits that the denominator loses are made up for.
    fn enclose(&self, k: usize, bits: u64, ctx: &Context) -> Result<Ball> {
        refined("the digits of a solution", self.bits.get(), ctx, |extra| {
            self.bits.set(extra);
            let root = self.enclose_root(bits + extra, ctx)?;
            let found = self.variety.coordinate(k, &root, bits + extra, ctx)?;
            Ok((found.log_radius() < found.log_above().max(0.0) - bits as f64).then_some(found))
        })
    }

    /// The exact sign of a polynomial in the unknowns. Where a disc does not show it, a gcd splits
    /// the roots into those at which it vanishes and the others.
    pub fn sign(&self, g: &Poly, ctx: &Context) -> Result<Ordering> {
        if let Some(constant) = g.as_constant() {
            return Ok(constant.cmp(&BigRational::zero()));
        }
        let mut is_nonzero = false;
        refined("a sign at a solution", 32, ctx, |bits| {
            let mut known = self.variety.parameters.enclosures(bits + 32, ctx)?;
            for (k, var) in
                self.variety.unknowns.iter().enumerate().filter(|(_, var)| g.contains(var))
            {
                known = known.with(var, self.enclose(k, bits, ctx)?);
            }
            let sign = known.poly(g)?.sign();
            // Only a linear polynomial is quick to test exactly.
            let is_due = bits >= 256 + 2 * g.height() || g.degree_in(&self.variety.unknowns) <= 1;
            if sign.is_none() && is_due && !std::mem::replace(&mut is_nonzero, true) {
                let factors = self.variety.splitting(g, ctx)?;
                let value =
                    |&k: &usize, bits| factors[k].value(&self.enclose_root(bits, ctx)?, bits, ctx);
                return Ok(
                    (vanishing(vec![0, 1], 1, ctx, value)? == [0]).then_some(Ordering::Equal)
                );
            }
            Ok(sign)
        })
    }

    /// Whether some columns of real polynomials are dependent here, by their Gram determinant.
    pub fn are_dependent(&self, columns: &[Vec<Poly>], ctx: &Context) -> Result<bool> {
        let row = |a: &Vec<Poly>| columns.iter().map(|b| Poly::dot(a.iter().zip(b), ctx)).collect();
        let square = match columns[0].len().cmp(&columns.len()) {
            Ordering::Less => return Ok(true),
            Ordering::Equal => columns,
            Ordering::Greater => &columns.iter().map(row).collect::<Result<Vec<_>>>()?,
        };
        Ok(self.sign(&determinant(square, ctx)?, ctx)?.is_eq())
    }

    /// The coordinates, to so many significant digits.
    pub fn decimals(&self, digits: usize, ctx: &Context) -> Result<Vec<BigRational>> {
        let decimal = |(k, var): (usize, &Var)| {
            let first = self.enclose(k, 4 * digits as u64 + 64, ctx)?;
            if first.may_be_zero() && self.sign(&var.into(), ctx)?.is_eq() {
                return Ok(BigRational::zero());
            }
            numbers::decimal_of(digits, true, ctx, |bits| match bits <= 4 * digits as u64 + 64 {
                true => Ok(first.real_part()),
                false => Ok(self.enclose(k, bits, ctx)?.real_part()),
            })
        };
        self.variety.unknowns.iter().enumerate().map(decimal).collect()
    }

    /// The ends of an interval around each coordinate, which is no longer than `2^exponent`.
    pub fn intervals(&self, exponent: i64, ctx: &Context) -> Result<Vec<[BigRational; 2]>> {
        let interval = |k| {
            refined("the digits of a solution", 32, ctx, |bits| {
                let Some([centre, radius]) = self.enclose(k, bits, ctx)?.fixed(exponent - 4) else {
                    return Ok(None);
                };
                let end = |mantissa| Dyadic { mantissa, exponent: exponent - 4 }.fraction();
                Ok((radius.bits() <= 3).then(|| [end(&centre - &radius), end(&centre + &radius)]))
            })
        };
        (0..self.variety.unknowns.len()).map(interval).collect()
    }

    /// Irreducible polynomials in unknown `k`, of which one has its value as a root.
    pub fn factors(&self, k: usize, ctx: &Context) -> Result<Rc<[Poly]>> {
        self.variety.factors(k, ctx)
    }

    /// The exact coordinates, each as a root of its own polynomial.
    pub fn exact(&self, ctx: &Context) -> Result<Vec<RatFun>> {
        let coordinate = |(k, var): (usize, &Var)| {
            root_within(&self.factors(k, ctx)?, var, true, |bits| self.enclose(k, bits, ctx), ctx)
        };
        self.variety.unknowns.iter().enumerate().map(coordinate).collect()
    }
}

/// Disjoint closed intervals with dyadic ends, ascending, of which each holds one real root of a
/// polynomial that is not zero. None is longer than `2^exponent`, if that is given.
pub fn isolating_intervals(
    f: &Poly,
    var: &Var,
    parameters: &Parameters,
    exponent: Option<i64>,
    ctx: &Context,
) -> Result<Vec<[BigRational; 2]>> {
    let f = numbers::square_free_part(&f.primitive_in(std::slice::from_ref(var), ctx)?, ctx)?;
    let f = &Numeric::new(&f, var, parameters)?;
    let mut roots = isolate(f, ctx)?;
    let ends = |root: &RealRoot| root.ends().map(|end| end.fraction());
    for k in 0..roots.len() {
        let excess = |cell: &Cell| exponent.map_or(0, |e| (cell.exponent - e).max(0) as u64);
        roots[k].refine(f, ctx, excess)?;
        let mut halvings = 1;
        while k > 0 && ends(&roots[k - 1])[1] == ends(&roots[k])[0] {
            for root in &mut roots[k - 1..=k] {
                let start = root.ends()[0].exponent;
                root.refine(f, ctx, |cell| (cell.exponent - start + halvings).max(0) as u64)?;
            }
            halvings *= 2;
        }
    }
    Ok(roots.iter().map(ends).collect())
}
