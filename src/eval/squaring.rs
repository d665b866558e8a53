//! Foreseeing the next pass of a loop such as `do p := p*p od`.
//!
//! The time of a product grows much faster than its size, so such a loop would run for hours before
//! any value passed a limit on size.

use std::mem::{replace, take};

use super::Value;
use crate::poly::Poly;

/// Follows the largest value that has grown, from pass to pass.
#[derive(Default)]
pub struct Squaring {
    bits: u64,
    degree: f64,
    /// By what factor its degree rose in the last pass.
    ratio: f64,
}

impl Squaring {
    /// The work of the next pass, if the value is being raised to a power in each. Otherwise 0.
    pub fn next_work(&mut self, largest: &Value) -> f64 {
        let (old_bits, old_ratio) =
            (replace(&mut self.bits, largest.bits()), take(&mut self.ratio));
        // Few passes get further, so ordinary loops pay nothing.
        if 2 * self.bits < 3 * old_bits {
            return 0.0;
        }
        let degree = highest(largest, &|p| p.total_degree().into());
        self.ratio = degree / replace(&mut self.degree, degree);
        // A degree such as n or n^2 also leaps at first, but by less each time.
        let is_steady = self.ratio >= 1.5 && (self.ratio / old_ratio - 1.0).abs() < 0.05;
        if is_steady { highest(largest, &|p| p.power_work(self.ratio.round() as u32)) } else { 0.0 }
    }
}

/// The highest measure among the polynomials in a value.
fn highest(value: &Value, measure: &impl Fn(&Poly) -> f64) -> f64 {
    match value {
        _ if value.names().next().is_none() => 0.0,
        Value::Function(f) => measure(f.value.numerator()).max(measure(f.value.denominator())),
        Value::Compound(c) => c.items().iter().map(|v| highest(v, measure)).fold(0.0, f64::max),
        _ => 0.0,
    }
}
