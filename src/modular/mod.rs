//! Word-size prime fields, polynomials and matrices over them, and lifting to Q.

mod attempt;
mod bivariate;
mod exponential;
mod factoring;
mod field;
mod grid;
mod hensel;
mod isa;
pub mod kernels;
pub mod lanes;
mod lift;
mod matrix;
mod monomial;
mod nodes;
mod primes;
mod resultant;
mod sparse;
mod univariate;
mod zippel;

pub use attempt::{Attempt, Evaluation, Failure, Luck, MAX_UNLUCKY, generically};
pub use bivariate::BiPoly;
pub use exponential::{recurrence, series_numerator, weights_of_powers};
pub use factoring::{PartialFactors, least_root, prime_factors, proper_factor};
pub use field::Field;
pub use grid::{DegreeBounds, Grid, GridAxis};
pub use hensel::SeriesLift;
pub use isa::check_isa;
pub use lift::{Basis, Crt, Image, Lifted, Source, Target, lift, resume};
pub use matrix::Matrix;
pub use monomial::{Blocks, Monomial, Order};
pub use nodes::Nodes;
pub use primes::{Primes, is_probable_prime, is_residue, small_primes, square_root_modulo};
pub use sparse::{Sparse, normalize};
pub use univariate::{
    DegreeClass, Modulus, UniPoly, bits_for_two_transforms, integer_product, integer_product_cost,
};
pub use zippel::BlackBox;
