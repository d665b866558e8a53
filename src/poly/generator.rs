//! Variables that stand for something: `I`, `Pi`, radicals, roots, and functions of angles.
//!
//! The engine reads only the relation of an algebraic number, and takes any other generator for an
//! unknown. The definitions are for the layer of numbers, and for printing.

use std::fmt::{self, Display, Formatter};
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;

use super::{Poly, RatFun, Var};
use crate::base::Context;
use crate::base::ball::Ball;

/// What a generator is, in terms of other variables.
#[derive(Clone, Debug)]
pub enum Definition {
    ImaginaryUnit,
    Pi,
    /// The principal root. No radicand is a negative number, but for -1.
    Radical {
        radicand: RatFun,
        index: u32,
    },
    /// A root of a polynomial in `_Z`. With no index it is the first, until `allvalues` is asked.
    Root {
        polynomial: Poly,
        index: Option<u32>,
        place: IsolatedRoot,
    },
    /// A function of a positive fraction times a name, `Pi` or 1.
    Function(Elementary, Poly),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Elementary {
    Cos,
    Sin,
    Cosh,
    Sinh,
    Exp,
}

/// One root of a square-free polynomial over Z.
#[derive(Clone, Debug)]
pub struct IsolatedRoot {
    /// From the constant up.
    pub coefficients: Arc<[BigInt]>,
    /// It holds the root, and Newton's method converges from its centre.
    pub disc: Ball,
    /// No other root is within `2^clearance` of the disc.
    pub clearance: f64,
}

/// The monic minimal polynomial of an algebraic number, over the field of some others.
#[derive(Clone, Debug)]
pub struct Relation {
    /// The power of the number whose exponent is the degree, as a sum of the lower ones times these.
    pub tail: Vec<Poly>,
}

pub(super) struct Generator {
    pub definition: Definition,
    pub relation: Option<Relation>,
    pub names: Vec<Var>,
    pub rank: Rank,
    /// One number has other relations over other fields, and each is a variable of its own.
    pub key: u64,
}

/// A generator comes after those in its relation, and a square root after those in its radicand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    is_algebraic: bool,
    depth: usize,
}

impl Generator {
    pub fn new(name: &str, definition: Definition, relation: Option<Relation>) -> Self {
        let parts = definition.parts();
        let tail = relation.as_ref().map_or(&[][..], |relation| &relation.tail);
        let below = relation.as_ref().map_or_else(|| parts.clone(), |_| Poly::others(tail, &[]));
        let depths = below.iter().filter(|var| var.is_algebraic() == relation.is_some());
        let depth = depths.map(Var::depth).max().unwrap_or(0) + 1;
        Self {
            names: Var::union(parts.iter().flat_map(Var::names)),
            rank: Rank { is_algebraic: relation.is_some(), depth },
            key: Context::default().rng(&(name, (&parts[..], tail))).word(),
            definition,
            relation,
        }
    }

    pub fn depth(&self) -> usize {
        self.rank.depth
    }
}

impl Definition {
    /// The unknown of a `RootOf`.
    pub fn unknown() -> Var {
        Var::new("_Z")
    }

    /// The variables in it.
    pub fn parts(&self) -> Vec<Var> {
        match self {
            Self::ImaginaryUnit | Self::Pi => Vec::new(),
            Self::Radical { radicand, .. } => radicand.vars(),
            Self::Root { polynomial, .. } => Poly::others([polynomial], &[Self::unknown()]),
            Self::Function(_, argument) => argument.vars().to_vec(),
        }
    }
}

impl Relation {
    /// From a polynomial in `var` whose leading coefficient is rational.
    pub fn new(minimal: &Poly, var: &Var) -> Self {
        let mut coefficients = minimal.coefficients(var);
        let (degree, leading) = coefficients.pop_last().unwrap_or((0, Poly::one()));
        let scale = -leading.content().recip();
        let entry = |k| coefficients.get(&k).map_or_else(Poly::zero, |c| c.scaled(&scale));
        Self { tail: (0..degree).map(entry).collect() }
    }

    pub fn degree(&self) -> u32 {
        self.tail.len() as u32
    }

    /// The minimal polynomial in a new variable.
    pub fn polynomial(&self, var: &Var, ctx: &Context) -> crate::base::Result<Poly> {
        let power = Poly::monomial(std::slice::from_ref(var), &[self.degree()]);
        Ok(&power - &Poly::with_coefficients(var, (0..).zip(&self.tail), ctx)?)
    }
}

impl Elementary {
    pub fn is_circular(self) -> bool {
        matches!(self, Self::Cos | Self::Sin)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Cos => "cos",
            Self::Sin => "sin",
            Self::Cosh => "cosh",
            Self::Sinh => "sinh",
            Self::Exp => "exp",
        }
    }
}

impl Var {
    /// The text of a power. That of a radical has one exponent, as Maple reads no `a^b^c`.
    pub fn power_text(&self, exponent: u32) -> String {
        match self.definition() {
            Some(Definition::Radical { radicand, index }) => radical(radicand, exponent, *index),
            _ if exponent == 1 => self.to_string(),
            _ => format!("{self}^{exponent}"),
        }
    }
}

fn radical(radicand: &RatFun, exponent: u32, index: u32) -> String {
    let (common, text) = (exponent.gcd(&index), format!("{radicand:#}"));
    match [exponent / common, index / common] {
        [1, 2] => format!("sqrt({text})"),
        [p, q]
            if radicand.as_var().is_some_and(|var| {
                var.definition().is_none_or(|own| matches!(own, Definition::Pi))
            }) || text.bytes().all(|c| c.is_ascii_digit()) =>
        {
            format!("{text}^({p}/{q})")
        }
        [p, q] => format!("({text})^({p}/{q})"),
    }
}

impl Display for Definition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::ImaginaryUnit => f.write_str("I"),
            Self::Pi => f.write_str("Pi"),
            Self::Radical { radicand, index } => f.write_str(&radical(radicand, 1, *index)),
            Self::Root { polynomial, index: None, .. } => write!(f, "RootOf({polynomial})"),
            Self::Root { polynomial, index: Some(index), .. } => {
                write!(f, "RootOf({polynomial}, index = {index})")
            }
            Self::Function(function, argument) => write!(f, "{}({argument})", function.name()),
        }
    }
}
