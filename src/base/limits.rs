//! Limits on the size of values, checked from estimates before anything is allocated.

use super::{Error, Result};

/// The highest total degree of a polynomial.
pub const MAX_DEGREE: u64 = 1_000_000_000;
/// The most bits in an integer.
pub const MAX_INTEGER_BITS: u64 = 1 << 24;
/// The most memory in one polynomial, matrix or table, in bytes.
pub const MAX_BYTES: u64 = 1 << 30;

/// Refuses a total degree above [`MAX_DEGREE`].
pub fn check_degree(degree: u64) -> Result<u32> {
    if degree > MAX_DEGREE {
        return Err(Error::Limit(format!("the degree would pass the limit of {MAX_DEGREE}")));
    }
    Ok(degree as u32)
}

/// Refuses an integer longer than [`MAX_INTEGER_BITS`].
pub fn check_integer_bits(bits: f64) -> Result<()> {
    if bits > MAX_INTEGER_BITS as f64 {
        return Err(Error::Limit(format!(
            "a number would pass the limit of {MAX_INTEGER_BITS} bits (about 5 million digits)"
        )));
    }
    Ok(())
}

/// Refuses an object, named by `what`, that is larger than [`MAX_BYTES`].
pub fn check_bytes(what: &str, bytes: f64) -> Result<()> {
    if bytes > MAX_BYTES as f64 {
        return Err(Error::Limit(format!(
            "{what} would pass the size limit of {} GiB",
            MAX_BYTES >> 30
        )));
    }
    Ok(())
}
