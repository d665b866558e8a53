//! Plain text in Maple's syntax, for messages and tests.

use std::cmp::Reverse;
use std::fmt::{self, Debug, Display, Formatter};

use num_traits::{One, Signed};

use super::{Definition, Poly, RatFun, Var};

/// The order in which a polynomial is written.
pub struct WrittenOrder {
    /// Within a term: numbers, then names, then functions of names.
    pub vars: Vec<Var>,
    /// The numbers of the terms. Those with one monomial stand together, the real ones first.
    pub terms: Vec<usize>,
}

impl Poly {
    pub fn written_order(&self) -> WrittenOrder {
        let (mut vars, mut terms) = (self.vars().to_vec(), Vec::from_iter(0..self.term_count()));
        if !self.is_plain() {
            let is_unit = |var: &Var| matches!(var.definition(), Some(Definition::ImaginaryUnit));
            vars.sort_by_key(|var| (!var.is_constant(), !var.is_algebraic(), !is_unit(var)));
            let (exponents, count) =
                (self.exponents(&vars), vars.partition_point(Var::is_constant));
            terms.sort_by_cached_key(|&term| {
                let (constant, monomial) = exponents.row(term).split_at(count);
                let (number, transcendental) =
                    constant.split_at(vars.partition_point(Var::is_algebraic));
                let graded = |row| (<[u32]>::iter(row).sum::<u32>(), row);
                let is_imaginary = is_unit(&vars[0]) && number[0] > 0;
                (
                    Reverse(graded(monomial)),
                    is_imaginary,
                    Reverse(graded(transcendental)),
                    graded(number).0,
                    Reverse(number),
                )
            });
        }
        WrittenOrder { vars, terms }
    }
}

impl Display for Poly {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let WrittenOrder { vars, terms } = self.written_order();
        let exponents = self.exponents(&vars);
        for (place, term) in terms.into_iter().enumerate() {
            let (row, c) = (exponents.row(term), self.term_coefficient(term));
            f.write_str(if c.is_negative() {
                "-"
            } else if place > 0 {
                "+"
            } else {
                ""
            })?;
            let mut separator = "";
            if !c.abs().is_one() || row.iter().all(|&e| e == 0) {
                write!(f, "{}", c.abs())?;
                separator = "*";
            }
            for (var, &exponent) in vars.iter().zip(row).filter(|&(_, &e)| e > 0) {
                write!(f, "{separator}{}", var.power_text(exponent))?;
                separator = "*";
            }
        }
        Ok(())
    }
}

/// The alternate form leaves out the brackets that are plainly needless.
impl Display for RatFun {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.as_poly() {
            Some(poly) => write!(f, "{poly}"),
            None => {
                let (above, below) = (self.integer_numerator(), self.integer_denominator());
                let fenced = |part: &Poly, is_bare| {
                    if is_bare && f.alternate() { part.to_string() } else { format!("({part})") }
                };
                let is_name = below.as_var().is_some_and(Var::is_name);
                let text = format!(
                    "{}/{}",
                    fenced(&above, above.term_count() == 1),
                    fenced(&below, is_name)
                );
                f.write_str(&text)
            }
        }
    }
}

impl Debug for Poly {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Debug for RatFun {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
