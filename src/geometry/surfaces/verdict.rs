//! What is known of a surface's rationality.

use std::fmt;

use crate::base::{Context, Result};
use crate::geometry::map::{Extension, letters};
use crate::numbers;
use crate::poly::{RatFun, Var};

/// No number field of a higher degree is built. A general cubic with a rational line needs 16.
pub const MAX_EXTENSION: usize = 32;

#[derive(Clone, Debug)]
pub enum Verdict {
    /// Two functions that map the surface birationally to the plane.
    Rational {
        r: Vec<RatFun>,
        extension: Option<Extension>,
    },
    /// It is rational over the complex numbers, but that takes numbers that were not adjoined.
    NeedsNumbers(Extension),
    Irrational(Irrationality),
    Unknown,
}

/// A proof that a surface is not rational.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Irrationality {
    /// No curve of positive genus is the image of a plane, by Lüroth's theorem.
    MapsOntoCurve { genus: i64 },
    /// It has a regular 2-form, as its degree is at least 4, and nodes ask nothing of one.
    OnlyNodes { degree: u32, is_smooth: bool },
}

impl fmt::Display for Irrationality {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::MapsOntoCurve { genus } => write!(f, "it maps onto a curve of genus {genus}"),
            Self::OnlyNodes { degree, is_smooth } => {
                let points =
                    if is_smooth { "no singular point" } else { "no singular points but nodes" };
                write!(f, "it has degree {degree} and {points}, so its geometric genus is positive")
            }
        }
    }
}

impl Verdict {
    pub fn rational(r: Vec<RatFun>) -> Self {
        Self::Rational { r, extension: None }
    }

    /// The verdict of a method, whose steps are shown only if it has one.
    pub fn by(ctx: &Context, method: impl FnOnce() -> Result<Self>) -> Result<Self> {
        ctx.keeping_if(
            |ctx| letters::apart(ctx, method),
            |verdict| !matches!(verdict, Self::Unknown),
        )
    }

    /// This verdict, or if there is none, that of another method.
    pub fn or_else(self, ctx: &Context, next: impl FnOnce() -> Result<Self>) -> Result<Self> {
        if let Self::Unknown = self { Self::by(ctx, next) } else { Ok(self) }
    }

    /// The verdict on a model whose coordinates `names` are these functions of the surface.
    pub fn pulled_back(self, names: &[Var], functions: &[RatFun], ctx: &Context) -> Result<Self> {
        let Self::Rational { r, extension } = self else { return Ok(self) };
        Ok(Self::Rational { r: numbers::substituted(&r, names, functions, ctx)?, extension })
    }

    /// The verdict over a smaller field, which was extended for this reason, if there is one.
    pub fn after(self, reason: Option<Extension>) -> Self {
        match self {
            Self::Rational { r, extension } => {
                Self::Rational { r, extension: reason.or(extension) }
            }
            Self::NeedsNumbers(own) => Self::NeedsNumbers(reason.unwrap_or(own)),
            other => other,
        }
    }
}
