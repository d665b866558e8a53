//! The circular and hyperbolic functions, and the exponential.
//!
//! A value has the functions of one angle for each name: of the greatest of which all that were
//! typed are multiples. The only relation is then that between a cosine and its sine.

mod functions;
mod half_angle;
mod multiples;
mod rational_form;

pub use functions::{elementary, of_pi, pi};
pub use half_angle::{in_half_angles, tidy};
pub use multiples::{Constants, are_joined, common_multiples, quadratic_power};
pub use rational_form::{AngleVariable, RationalForm};

use crate::poly::{Definition, Elementary, Poly, Var};

/// A positive fraction times a name, 1 or `Pi`, as the argument of one family of functions.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Angle {
    pub is_circular: bool,
    pub argument: Poly,
}

impl Angle {
    /// The angle of a generator that is not algebraic, with its function.
    fn of(var: &Var) -> Option<(Elementary, Self)> {
        let Definition::Function(function, argument) = var.definition()? else { return None };
        let is_circular = function.is_circular();
        (!var.is_algebraic()).then(|| (*function, Self { is_circular, argument: argument.clone() }))
    }

    /// The angles whose cosine or sine is among `vars`.
    pub fn all(vars: &[Var]) -> Vec<Self> {
        let pairs =
            vars.iter().filter_map(Self::of).filter(|(function, _)| *function != Elementary::Exp);
        Vec::from_iter(pairs.map(|(_, angle)| angle).collect::<std::collections::BTreeSet<_>>())
    }

    fn generator(&self, function: Elementary) -> Var {
        Var::defined(Definition::Function(function, self.argument.clone()), None)
    }

    /// The cosine and the sine.
    pub fn pair(&self) -> [Var; 2] {
        let functions = match self.is_circular {
            true => [Elementary::Cos, Elementary::Sin],
            false => [Elementary::Cosh, Elementary::Sinh],
        };
        functions.map(|function| self.generator(function))
    }

    /// `σ f`, where the relation is `cos^2 + σ sin^2 = 1`.
    fn signed(&self, f: &Poly) -> Poly {
        if self.is_circular { f.clone() } else { -f }
    }
}
