//! Numbers as an axis or a caption shows them.

use super::Interval;

/// `x` with no digit finer than `precision`, and no needless zeros.
pub fn rounded(x: f64, precision: f64) -> String {
    if x.is_infinite() {
        return if x < 0.0 { "-infinity" } else { "infinity" }.into();
    }
    if x.abs() < precision / 2.0 {
        return "0".into();
    }
    let last = (precision.log10() + 1e-9).floor();
    let trimmed = |digits: &str| match digits.contains('.') {
        true => digits.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => digits.to_owned(),
    };
    if (1e-4..1e6).contains(&x.abs()) {
        return trimmed(&format!("{x:.*}", (-last).clamp(0.0, 15.0) as usize));
    }
    let text = format!("{x:.*e}", (x.abs().log10().floor() - last).clamp(0.0, 12.0) as usize);
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    format!("{}e{exponent}", trimmed(digits))
}

/// Text about numbers, with the proper signs for minus and infinity.
pub fn typeset(text: &str) -> String {
    text.replace('-', "−").replace("infinity", "∞")
}

/// A labelled value on an axis.
pub struct Tick {
    pub value: f64,
    pub label: String,
}

/// The multiples of 1, 2 or 5 times a power of ten that cut the interval into at most `parts`,
/// or into a few more if there would not be two of them.
pub fn ticks(interval: Interval, parts: f64) -> Vec<Tick> {
    let least = interval.width() / parts.max(1.0);
    let decade = 10f64.powf(least.log10().floor());
    let multiples = |step: f64| {
        (interval.low / step - 1e-6).ceil() as i64..=(interval.high / step + 1e-6).floor() as i64
    };
    let steps = [10.0, 5.0, 2.0, 1.0, 0.5].map(|factor| factor * decade);
    let fitting = steps.iter().rposition(|&step| step >= 0.999 * least).unwrap_or(0);
    let step = steps[fitting..].iter().find(|&&step| multiples(step).count() > 1);
    let step = step.copied().unwrap_or(0.2 * decade);
    let tick = |value| Tick { value, label: rounded(value, step) };
    multiples(step).map(|n| tick(n as f64 * step)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(low: f64, high: f64, parts: f64) -> String {
        let ticks = ticks(Interval { low, high }, parts);
        ticks.into_iter().map(|tick| tick.label).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_distinct() {
        assert_eq!(labels(-1.1, 1.1, 5.0), "-1 -0.5 0 0.5 1");
        assert_eq!(labels(0.0, 0.3, 3.0), "0 0.1 0.2 0.3");
        assert_eq!(labels(1000.001, 1000.003, 2.0), "1000.001 1000.002 1000.003");
        assert_eq!(labels(0.0, 1.6e30, 4.0), "0 5e29 1e30 1.5e30");
        assert_eq!(labels(-3e-9, 3e-9, 3.0), "-2e-9 0 2e-9");
        assert_eq!(labels(-0.9, 0.9, 1.0), "-0.5 0 0.5");
    }
}
