//! Lenstra's elliptic curve method, on Montgomery's curves with Suyama's parameters.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::residues::Residues;
use crate::base::{Context, Result, integer};
use crate::modular::small_primes;

/// The second stage takes giant steps of this length.
const STRIDE: u64 = 210;

/// The second stage reaches so many times as far as the first, and then costs about as much.
const REACH: u64 = 50;

/// The products that both stages take, for each unit of the first one's bound.
const PRODUCTS_PER_UNIT: u64 = 34;

/// A point without its second coordinate, so that it stands for its negative too.
#[derive(Clone)]
struct Point<T> {
    x: T,
    z: T,
}

/// `B y^2 = x^3 + A x^2 + x`.
struct Curve<'a, R: Residues> {
    ring: &'a R,
    /// `(A + 2) / 4`
    constant: R::Residue,
}

/// A proper factor of the modulus, which is no prime power, if about so many products find one.
///
/// A curve shows a prime `p` if the order of its point modulo `p` has one prime below [`REACH`] times
/// a bound, and the others below the bound. The bound rises from curve to curve, so the cost depends on
/// the least prime: `exp(sqrt(2 log p log log p))` products, by the usual heuristic.
pub fn factor<R: Residues>(ring: &R, products: u64, ctx: &Context) -> Result<Option<BigInt>> {
    let (mut odd_primes, mut primes) = (small_primes(), vec![2]);
    let (mut spent, mut count) = (0, 0);
    while spent < products {
        let bound = 20 + count * count / 2;
        while primes[primes.len() - 1] < bound {
            primes.extend(odd_primes.next().map(|field| field.prime()));
        }
        let common = with_curve(ring, 6 + count, &primes, ctx)?;
        if !common.is_one() && common != *ring.modulus() {
            return Ok(Some(common));
        }
        (spent, count) = (spent + PRODUCTS_PER_UNIT * bound, count + 1);
    }
    Ok(None)
}

/// The divisor of the modulus that one curve shows. Its order is a multiple of 12.
fn with_curve<R: Residues>(ring: &R, sigma: u64, primes: &[u64], ctx: &Context) -> Result<BigInt> {
    let (n, bound) = (ring.modulus(), primes[primes.len() - 1]);
    let (u, v) = (BigInt::from(sigma * sigma - 5), BigInt::from(4 * sigma));
    let denominator: BigInt = u.pow(3) * &v * 16;
    let Some(inverse) = denominator.modinv(n) else { return Ok(integer::gcd(&denominator, n)) };
    let curve =
        Curve { ring, constant: ring.reduce(&((&v - &u).pow(3) * (&u * 3 + &v) * inverse)) };
    let mut point = Point { x: ring.reduce(&u.pow(3)), z: ring.reduce(&v.pow(3)) };
    for &p in primes {
        ctx.check()?;
        point = curve.multiple(&point, p.pow(bound.ilog(p)));
        // Small factors would all show at once, if one looked only at the end.
        if p < 50 || p == bound {
            let common = integer::gcd(&ring.associate(&point.z), n);
            if !common.is_one() {
                return Ok(common);
            }
        }
    }
    Ok(integer::gcd(&ring.associate(&curve.second_stage(&point, bound * REACH, ctx)?), n))
}

impl<R: Residues> Curve<'_, R> {
    fn double(&self, p: &Point<R::Residue>) -> Point<R::Residue> {
        let ring = self.ring;
        let [plus, minus] = [ring.add(&p.x, &p.z), ring.sub(&p.x, &p.z)].map(|a| ring.mul(&a, &a));
        let gap = ring.sub(&plus, &minus);
        let z = ring.mul(&gap, &ring.add(&minus, &ring.mul(&self.constant, &gap)));
        Point { x: ring.mul(&plus, &minus), z }
    }

    /// The sum of two points whose difference is known.
    fn sum(&self, [p, q, difference]: [&Point<R::Residue>; 3]) -> Point<R::Residue> {
        let ring = self.ring;
        let a = ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let b = ring.mul(&ring.add(&p.x, &p.z), &ring.sub(&q.x, &q.z));
        let [plus, minus] = [ring.add(&a, &b), ring.sub(&a, &b)].map(|a| ring.mul(&a, &a));
        Point { x: ring.mul(&difference.z, &plus), z: ring.mul(&difference.x, &minus) }
    }

    /// A positive multiple, by Montgomery's ladder.
    fn multiple(&self, p: &Point<R::Residue>, times: u64) -> Point<R::Residue> {
        let (mut low, mut high) = (p.clone(), self.double(p));
        for bit in (0..times.ilog2()).rev() {
            let middle = self.sum([&low, &high, p]);
            (low, high) = match times >> bit & 1 {
                0 => (self.double(&low), middle),
                _ => (middle, self.double(&high)),
            };
        }
        low
    }

    /// A residue that vanishes modulo each prime where the point has a prime order up to `reach`.
    /// Such an order is `i STRIDE ± j`, and then those two multiples have the same first coordinate.
    fn second_stage(&self, p: &Point<R::Residue>, reach: u64, ctx: &Context) -> Result<R::Residue> {
        let (ring, twice) = (self.ring, self.double(p));
        let (mut before, mut odd, mut babies) = (p.clone(), p.clone(), Vec::new());
        for j in (1..STRIDE / 2).step_by(2) {
            if j.gcd(&STRIDE) == 1 {
                babies.push((odd.clone(), ring.mul(&odd.x, &odd.z)));
            }
            (odd, before) = (self.sum([&odd, &twice, &before]), odd);
        }
        let stride = self.multiple(p, STRIDE);
        let (mut giant, mut next, mut product) =
            (stride.clone(), self.double(&stride), p.z.clone());
        for _ in 0..reach / STRIDE {
            ctx.check()?;
            let own = ring.mul(&giant.x, &giant.z);
            for (baby, theirs) in &babies {
                let mixed = ring.mul(&ring.sub(&giant.x, &baby.x), &ring.add(&giant.z, &baby.z));
                product = ring.mul(&product, &ring.add(&ring.sub(&mixed, &own), theirs));
            }
            (next, giant) = (self.sum([&next, &stride, &giant]), next);
        }
        Ok(product)
    }
}
