//! The table of commands. Each file holds some entries and the functions behind them.

mod angles;
mod data;
mod equations;
mod geometry;
mod groebner;
mod ideals;
mod iteration;
mod numbers;
mod output;
mod plot;
mod polynomials;
mod printf;

use crate::eval::Table;

/// Every command, in the order of the reference.
pub static TABLE: Table = Table(&[
    geometry::degree::COMMANDS,
    geometry::reparametrization::COMMANDS,
    geometry::implicit::COMMANDS,
    geometry::mubasis::COMMANDS,
    geometry::fiber::COMMANDS,
    geometry::intersections::COMMANDS,
    geometry::forms::COMMANDS,
    plot::COMMANDS,
    equations::exact::COMMANDS,
    equations::numeric::COMMANDS,
    numbers::COMMANDS,
    angles::COMMANDS,
    polynomials::forms::COMMANDS,
    polynomials::factors::COMMANDS,
    polynomials::coefficients::COMMANDS,
    polynomials::division::COMMANDS,
    polynomials::elimination::COMMANDS,
    polynomials::calculus::COMMANDS,
    polynomials::random::COMMANDS,
    groebner::orders::COMMANDS,
    groebner::bases::COMMANDS,
    groebner::terms::COMMANDS,
    ideals::COMMANDS,
    data::COMMANDS,
    iteration::COMMANDS,
    output::COMMANDS,
]);

/// The upper end of an arity that has none.
const MANY: usize = usize::MAX;
