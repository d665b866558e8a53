//! The range of a parameter, as the image of the interval from 0 to 1.

use std::f64::consts::PI;
use std::fmt;

use crate::poly::Var;
use crate::render::picture::number::rounded;
use crate::render::picture::{Interval, Parameter};

/// A range with no given ends reaches this far on each side, if the surface grows along it.
const DEFAULT_REACH: f64 = 2.0;

#[derive(Clone, Debug)]
pub struct Range {
    pub var: Var,
    pub ends: Interval,
    /// If present, equal steps are equal angles in `t = scale * tan(angle)`. That reaches infinity,
    /// and goes round the usual circle at an even pace.
    scale: Option<f64>,
}

/// How a map depends on one variable.
#[derive(Clone, Copy)]
pub struct Behaviour {
    /// The size of the values near which it changes most.
    pub scale: f64,
    /// Whether it has a pole at infinity.
    pub grows: bool,
}

impl Range {
    /// Without given ends, a curve is drawn whole, and so is a surface where it stays finite.
    pub fn new(parameter: &Parameter, behaviour: Behaviour, is_curve: bool) -> Self {
        let reach = if is_curve || !behaviour.grows { f64::INFINITY } else { DEFAULT_REACH };
        let ends = parameter.range.unwrap_or(Interval { low: -reach, high: reach });
        let scale = behaviour.scale.max(ends.low).max(-ends.high);
        let is_long =
            ends.width().is_infinite() || (!behaviour.grows && ends.width() > 4.0 * scale);
        Self { var: parameter.var.clone(), ends, scale: is_long.then_some(scale) }
    }

    /// A finite range in equal steps.
    pub fn even(var: &Var, ends: Interval) -> Self {
        Self { var: var.clone(), ends, scale: None }
    }

    fn straightened(&self, t: f64) -> f64 {
        self.scale.map_or(t, |scale| (t / scale).atan())
    }

    /// The value at `share` of the way. An infinite end is a very large number.
    pub fn at(&self, share: f64) -> f64 {
        let [low, high] = [self.ends.low, self.ends.high].map(|end| self.straightened(end));
        let x = Interval { low, high }.at(share);
        self.scale.map_or(x, |scale| scale * x.tan())
    }

    /// The inverse of [`Self::at`].
    pub fn share_of(&self, t: f64) -> f64 {
        let [low, high, x] = [self.ends.low, self.ends.high, t].map(|t| self.straightened(t));
        (x - low) / (high - low)
    }

    /// Whether it holds every real number.
    pub fn is_whole(&self) -> bool {
        self.ends.low.is_infinite() && self.ends.high.is_infinite()
    }

    pub fn is_finite(&self) -> bool {
        self.ends.is_finite()
    }

    /// The value at `share` of the way as it is shown, with the digits that the range calls for.
    pub fn label(&self, share: f64) -> String {
        let is_end = !(1e-9..1.0 - 1e-9).contains(&share);
        let end = if share < 0.5 { self.ends.low } else { self.ends.high };
        let t = if is_end { end } else { self.at(share) };
        let size = self.scale.map_or(self.ends.width(), |scale| scale.max(t.abs() / 100.0));
        is_end.then(|| as_angle(t)).flatten().unwrap_or_else(|| rounded(t, 1e-4 * size))
    }
}

/// A small multiple of `Pi`, or of a simple part of it, as it is typed.
fn as_angle(t: f64) -> Option<String> {
    (1..=12).find_map(|parts| {
        let exact = t / PI * f64::from(parts);
        let count = exact.round();
        ((1.0..=1000.0).contains(&count.abs()) && (exact / count - 1.0).abs() < 1e-14).then(|| {
            let times = match count {
                1.0 => String::new(),
                -1.0 => "-".into(),
                _ => format!("{count}*"),
            };
            if parts == 1 { format!("{times}Pi") } else { format!("{times}Pi/{parts}") }
        })
    })
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_whole() {
            true => write!(f, "all real {}", self.var),
            false => write!(f, "{} = {}..{}", self.var, self.label(0.0), self.label(1.0)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_true_multiple_of_pi_is_named() {
        let angles = [2.0 * PI, -PI, PI / 2.0, -3.0 * PI / 4.0].map(as_angle);
        assert_eq!(angles.map(Option::unwrap), ["2*Pi", "-Pi", "Pi/2", "-3*Pi/4"]);
        for t in [0.0, 1.0, 355.0 / 113.0, 1e20, f64::INFINITY] {
            assert_eq!(as_angle(t), None);
        }
    }
}
