//! The point that a fibre lies over.

use crate::base::{Context, Error, Result};
use crate::geometry::{Parametrization, listed};
use crate::poly::RatFun;

/// Which fibre is meant. Any other name in the values is a generic parameter.
#[derive(Clone, Debug)]
pub enum FiberPlace {
    /// Through `h`, or through `(h1, h2)`.
    Generic,
    /// Through these values of the variables.
    At(Vec<RatFun>),
    /// Over this point.
    Point(Vec<RatFun>),
}

impl FiberPlace {
    /// The point that the fibre lies over.
    pub fn image(&self, p: &Parametrization, ctx: &Context) -> Result<Vec<RatFun>> {
        let check = |option: &str, values: &[RatFun], count: usize, each: &str| {
            if values.len() != count {
                return Err(Error::input(format!(
                    "{option}= takes one value for each {each}: {count}, not {}",
                    values.len()
                )));
            }
            match p.vars().iter().find(|var| values.iter().any(|value| value.contains(var))) {
                Some(var) => Err(Error::input(format!(
                    "the values of {option}= must not contain the variable {var}: use numbers or other names"
                ))),
                None => Ok(()),
            }
        };
        match self {
            Self::Generic => {
                Ok(p.components().iter().map(|f| f.renamed(p.vars(), &p.generic_point())).collect())
            }
            Self::Point(point) => {
                check("point", point, p.components().len(), "component").map(|()| point.clone())
            }
            Self::At(values) => {
                check("at", values, p.vars().len(), "variable")?;
                let value = |(f, number): (&RatFun, usize)| match f.compose(p.vars(), values, ctx) {
                    Err(Error::DivisionByZero) => Err(Error::input(format!(
                        "{} is a pole of P: the denominator of P[{number}] vanishes there. Take values where P is defined",
                        if let [value] = &values[..] { value.to_string() } else { listed(values) }
                    ))),
                    value => value,
                };
                p.components().iter().zip(1..).map(value).collect()
            }
        }
    }
}
