//! `printf`. Decimals are rounded from the exact number, so every digit is right.

use std::iter::Peekable;
use std::str::Chars;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Signed, Zero};

use crate::base::{Context, limits};
use crate::eval::{Argument, Call, Error, Event, Result, Value, watched};
use crate::render;

/// The largest width or precision.
const MAX_FIELD: usize = 100_000;

/// What stands between `%` and the letter.
#[derive(Default)]
struct Conversion {
    flags: String,
    width: usize,
    precision: Option<usize>,
}

pub fn printf(call: &mut Call) -> Result<Value> {
    let (format, ctx) = (&call.args()[0], &call.ctx());
    let (template, mut rest, mut text) = (format.string()?, &call.args()[1..], String::new());
    let mut chars = template.chars().peekable();
    while let Some(c) = chars.next() {
        if c != '%' || chars.next_if_eq(&'%').is_some() {
            text.push(c);
            continue;
        }
        ctx.check()?;
        let field = Conversion::read(&mut chars).map_err(|error| format.blame(error))?;
        let Some(letter) = chars.next().filter(|&letter| "aAqQscdixXofeEg".contains(letter)) else {
            let help = "use %a, %q, %s, %d, %x, %o, %f, %e or %g; %% is a percent sign";
            return Err(format.error("this format has a `%` that starts no field").with_help(help));
        };
        let count = if matches!(letter, 'q' | 'Q') { rest.len() } else { 1 };
        let taken = rest
            .split_off(..count)
            .ok_or_else(|| format.error(format!("no value is left for `%{letter}`")))?;
        let parts: Vec<String> =
            taken.iter().map(|a| field.convert(letter, a, ctx)).collect::<Result<_>>()?;
        text += &field.pad(parts.join(", "), letter);
        limits::check_bytes("the text", text.len() as f64)?;
    }
    call.emit(Event::Text(&text));
    Ok(Value::null())
}

fn number(chars: &mut Peekable<Chars>) -> Result<usize> {
    let digits: String = std::iter::from_fn(|| chars.next_if(char::is_ascii_digit)).collect();
    let n = if digits.is_empty() { Some(0) } else { digits.parse().ok() };
    n.filter(|&n| n <= MAX_FIELD).ok_or_else(|| {
        Error::limit(format!("a width or precision passes the limit of {MAX_FIELD}"))
    })
}

impl Conversion {
    fn read(chars: &mut Peekable<Chars>) -> Result<Self> {
        let flags = std::iter::from_fn(|| chars.next_if(|&c| "-+0 ".contains(c))).collect();
        let width = number(chars)?;
        Ok(Self {
            flags,
            width,
            precision: chars.next_if_eq(&'.').map(|_| number(chars)).transpose()?,
        })
    }

    fn convert(&self, letter: char, argument: &Argument, ctx: &Context) -> Result<String> {
        if "aAqQsc".contains(letter) {
            let text = match argument.string() {
                Ok(text) if !matches!(letter, 'a' | 'q') => text,
                _ => render::linear(&argument.value.layout(), ctx)?,
            };
            let most = if letter == 'c' { Some(1) } else { self.precision };
            return Ok(text.chars().take(most.unwrap_or(usize::MAX)).collect());
        }
        if let Value::Infinity { .. } = argument.value {
            return Ok(argument.value.to_string());
        }
        let n = argument.number()?;
        if !n.is_integer() && !"feEg".contains(letter) {
            return Err(argument.expected(&format!("an integer for `%{letter}`")));
        }
        let places = self.precision.unwrap_or(6);
        let digits = watched(&[&n.abs().into()], 2, ctx, move |size, _| {
            let size = size[0].numerator().content();
            Ok(match letter {
                'f' => fixed(size, places),
                'e' => scientific(size, places),
                'E' => scientific(size, places).to_uppercase(),
                'g' => general(size, places.max(1)),
                'x' => format!("{:x}", size.numer()),
                'X' => format!("{:X}", size.numer()),
                'o' => format!("{:o}", size.numer()),
                _ => size.numer().to_string(),
            })
        })?;
        let plus = ["+", " "].into_iter().find(|flag| self.flags.contains(flag)).unwrap_or("");
        Ok([if n.is_negative() { "-" } else { plus }, &digits].concat())
    }

    fn pad(&self, mut text: String, letter: char) -> String {
        let missing = self.width.saturating_sub(text.chars().count());
        let (at, filler) = match () {
            () if self.flags.contains('-') => (text.len(), " "),
            () if self.flags.contains('0') && !"aAqQsc".contains(letter) => {
                (usize::from(text.starts_with(['-', '+', ' '])), "0")
            }
            () => (0, " "),
        };
        text.insert_str(at, &filler.repeat(missing));
        text
    }
}

/// `n * 10^shift`, rounded half up.
fn rounded(n: &BigRational, shift: i64) -> BigInt {
    let scale: BigInt = BigInt::from(10).pow(shift.unsigned_abs());
    let (above, below) = if shift < 0 {
        (n.numer().clone(), n.denom() * scale)
    } else {
        (n.numer() * scale, n.denom().clone())
    };
    (above * 2 + &below) / (below * 2)
}

fn with_point(digits: &BigInt, places: usize) -> String {
    let digits = digits.to_string();
    let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    text
}

fn fixed(n: &BigRational, places: usize) -> String {
    with_point(&rounded(n, places as i64), places)
}

/// The power of ten of the first digit, once `n` is rounded to `places` more.
fn magnitude(n: &BigRational, places: usize) -> i64 {
    if n.is_zero() {
        return 0;
    }
    let bits = n.numer().bits() as f64 - n.denom().bits() as f64;
    let least = (bits * std::f64::consts::LOG10_2) as i64 - 2;
    let bound: BigInt = BigInt::from(10).pow(places + 1);
    (least..).find(|exponent| rounded(n, places as i64 - exponent) < bound).unwrap_or(least)
}

fn scientific(n: &BigRational, places: usize) -> String {
    let exponent = magnitude(n, places);
    format!("{}e{exponent:+03}", with_point(&rounded(n, places as i64 - exponent), places))
}

fn general(n: &BigRational, digits: usize) -> String {
    let exponent = magnitude(n, digits - 1);
    let text = if (-4..digits as i64).contains(&exponent) {
        fixed(n, (digits as i64 - 1 - exponent) as usize)
    } else {
        scientific(n, digits - 1)
    };
    let (mantissa, power) = text.split_at(text.find('e').unwrap_or(text.len()));
    let is_decimal = mantissa.contains('.');
    [
        if is_decimal { mantissa.trim_end_matches('0').trim_end_matches('.') } else { mantissa },
        power,
    ]
    .concat()
}
