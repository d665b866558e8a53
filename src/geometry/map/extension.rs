//! A parametrization that was found from an equation, and why it may hold new numbers.

use std::fmt;

use super::Parametrization;

/// A proper parametrization of a curve or a surface.
#[derive(Clone, Debug)]
pub struct Parametrized {
    pub q: Parametrization,
    /// Present if it is not over the field of the equation.
    pub extension: Option<Extension>,
}

/// Why numbers were adjoined to a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extension {
    /// It is proved that there is no smooth point over the field.
    NoPoint,
    /// Whether there is one depends on the factors of an integer, which were not found.
    Unfactored,
    /// A search found nothing, and it is not complete.
    NotFound,
    /// It is proved that the surface is not rational over the field.
    Minimal(MinimalModel),
}

/// A surface with K² ≤ 4 on which no curves can be contracted over its field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MinimalModel {
    /// A smooth cubic with no set of conjugate skew lines.
    Cubic,
    /// A pencil of conics with so many singular members, 4 or more, whose lines are conjugate.
    Conics { singular: u32 },
}

impl fmt::Display for MinimalModel {
    /// The reason why a surface with this model is not rational over its field.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Cubic => {
                write!(f, "it is birational to a smooth cubic with no set of conjugate skew lines")
            }
            Self::Conics { singular } => write!(
                f,
                "it is birational to a pencil of conics with {singular} singular members, none of which can be contracted"
            ),
        }
    }
}
