//! The table of commands. Each file holds some entries and the functions behind them.

mod angles;
mod combinat;
mod convert;
mod data;
mod equations;
mod geometry;
mod groebner;
mod ideals;
mod integers;
mod iteration;
mod lists;
mod mapping;
mod matrices;
mod numbers;
mod output;
mod plot;
mod polynomials;
mod primes;
mod printf;
mod programming;
mod rounding;
mod tables;
mod text;

use crate::eval::Table;

/// Every command, in the order of the reference.
pub static TABLE: Table = Table(&[
    geometry::degree::COMMANDS,
    geometry::reparametrization::COMMANDS,
    geometry::implicit::COMMANDS,
    geometry::parametrize::COMMANDS,
    geometry::mubasis::COMMANDS,
    geometry::fiber::COMMANDS,
    geometry::intersections::COMMANDS,
    geometry::forms::COMMANDS,
    plot::whole::COMMANDS,
    plot::graphs::COMMANDS,
    plot::implicit::COMMANDS,
    plot::points::COMMANDS,
    plot::display::COMMANDS,
    equations::exact::COMMANDS,
    equations::numeric::COMMANDS,
    numbers::COMMANDS,
    angles::COMMANDS,
    rounding::COMMANDS,
    integers::COMMANDS,
    primes::COMMANDS,
    polynomials::forms::COMMANDS,
    polynomials::factors::COMMANDS,
    polynomials::coefficients::COMMANDS,
    polynomials::division::COMMANDS,
    polynomials::elimination::COMMANDS,
    polynomials::calculus::COMMANDS,
    polynomials::sums::COMMANDS,
    polynomials::series::COMMANDS,
    polynomials::modulo::COMMANDS,
    polynomials::random::COMMANDS,
    polynomials::tools::COMMANDS,
    groebner::orders::COMMANDS,
    groebner::bases::COMMANDS,
    groebner::terms::COMMANDS,
    groebner::quotient::COMMANDS,
    ideals::COMMANDS,
    matrices::constructors::COMMANDS,
    matrices::parts::COMMANDS,
    matrices::products::COMMANDS,
    matrices::elimination::COMMANDS,
    matrices::systems::COMMANDS,
    matrices::spectrum::COMMANDS,
    matrices::polynomial::COMMANDS,
    matrices::special::COMMANDS,
    data::COMMANDS,
    iteration::COMMANDS,
    mapping::COMMANDS,
    lists::COMMANDS,
    tables::COMMANDS,
    convert::COMMANDS,
    text::COMMANDS,
    combinat::COMMANDS,
    programming::types::COMMANDS,
    programming::names::COMMANDS,
    programming::procedures::COMMANDS,
    programming::control::COMMANDS,
    programming::packages::COMMANDS,
    output::COMMANDS,
]);

/// The upper end of an arity that has none.
const MANY: usize = usize::MAX;
