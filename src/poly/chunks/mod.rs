//! Products and quotients, one chunk of the result at a time.
//!
//! A monomial is determined by its *fields*: the total degree, then all its exponents but the last.
//! The leading fields name a *chunk*, and the others a *cell* in it. Both names add when monomials
//! multiply. A heap merges the pairs of chunks in order, and their terms are multiplied into an
//! array of cells that fits the cache. With no leading field this is the dense array method, and
//! with all of them it is Johnson's heap method; a cost model chooses where to cut.
//!
//! A long coefficient is split into digits, which take neighbouring places in the array, so the
//! inner loop only ever multiplies machine words.
//!
//! Large dense polynomials form a single chunk, and are multiplied by transforms.

mod digits;
mod division;
mod kronecker;
mod numbering;
mod product;
mod quotient;
mod sums;

pub(super) use digits::Digits;
pub(super) use division::Division;
pub(super) use kronecker::Kronecker;
pub(super) use numbering::Fields;
pub(super) use product::Product;
pub(super) use quotient::divide;
