//! Plain text in Maple's syntax, for messages and tests.

use std::fmt::{self, Debug, Display, Formatter};

use num_traits::{One, Signed};

use super::{Poly, RatFun};

impl Display for Poly {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        for (term, row) in self.exponents(self.vars()).rows().enumerate() {
            let c = self.term_coefficient(term);
            f.write_str(if c.is_negative() {
                "-"
            } else if term > 0 {
                "+"
            } else {
                ""
            })?;
            let mut separator = "";
            if !c.abs().is_one() || row.iter().all(|&e| e == 0) {
                write!(f, "{}", c.abs())?;
                separator = "*";
            }
            for (var, &exponent) in self.vars().iter().zip(row).filter(|&(_, &e)| e > 0) {
                write!(f, "{separator}{var}")?;
                if exponent > 1 {
                    write!(f, "^{exponent}")?;
                }
                separator = "*";
            }
        }
        Ok(())
    }
}

impl Display for RatFun {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.as_poly() {
            Some(poly) => write!(f, "{poly}"),
            None => write!(f, "({})/({})", self.integer_numerator(), self.integer_denominator()),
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
