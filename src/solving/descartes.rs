//! The isolation of real roots, by Descartes' rule of signs.
//!
//! The signs of a polynomial's Bernstein coefficients on an interval change at least as often as it
//! has roots there, and by an even number more. Bisection ends with 0 or 1 change in each part. The
//! coefficients are kept in fixed point, with a bound on their error (Eigenwillig, Kettner, Krandick,
//! Mehlhorn, Schmitt and Wolpert, 2005), so a bisection costs `n^2 / 2` short additions.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::casteljau;
use super::numeric::{Dyadic, Numeric};
use super::real_root::{Cell, RealRoot};
use crate::base::ball::{Ball, refined};
use crate::base::{Context, Result, Unit, integer, limits};

/// Coefficients are computed anew when the largest has fewer bits than this above their error.
const LEAST_BITS: u64 = 24;
/// They then get so many.
const KEPT_BITS: u64 = 128;
/// Newton's method is tried once so many bisections in a row have not split a cluster.
const PATIENCE: u32 = 8;

/// A sign, where `Equal` is exactly zero and `None` is not known.
type Sign = Option<Ordering>;

/// The fewest and the most changes that some signs may have.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Changes {
    least: usize,
    most: usize,
}

impl Changes {
    fn of(signs: impl Iterator<Item = Sign>) -> Self {
        let (mut changes, mut last, mut unknown) = (Self { least: 0, most: 0 }, None, 0);
        for sign in signs.filter(|&sign| sign != Some(Ordering::Equal)) {
            if sign.is_none() {
                unknown += 1;
                continue;
            }
            let differs = usize::from(last.is_some() && last != sign);
            changes.least += differs;
            changes.most += unknown + usize::from(last.is_some() && (unknown + differs) % 2 == 1);
            (last, unknown) = (sign, 0);
        }
        Self { most: changes.most + unknown, ..changes }
    }
}

/// The polynomial on a cell.
struct Piece {
    cell: Cell,
    /// A positive multiple of the Bernstein coefficients, each within `error`.
    coefficients: Vec<BigInt>,
    error: u64,
    /// The exact signs at the ends.
    ends: [Ordering; 2],
    /// How many of its ancestors in a row had as many changes.
    stalls: u32,
}

impl Piece {
    fn sign(&self, k: usize) -> Sign {
        let c = &self.coefficients[k];
        match k {
            0 => Some(self.ends[0]),
            _ if k + 1 == self.coefficients.len() => Some(self.ends[1]),
            _ => (*c.magnitude() > self.error.into()).then(|| c.cmp(&BigInt::ZERO)),
        }
    }

    fn signs(&self) -> impl Iterator<Item = Sign> {
        (0..self.coefficients.len()).map(|k| self.sign(k))
    }

    fn height(&self) -> u64 {
        self.coefficients.iter().map(BigInt::bits).max().unwrap_or(0)
    }
}

struct Isolator<'a> {
    f: &'a Numeric,
    ctx: &'a Context,
}

/// The real roots of a square-free polynomial with real coefficients, ascending.
pub fn isolate(f: &Numeric, ctx: &Context) -> Result<Vec<RealRoot>> {
    let coefficients = refined("the signs of the coefficients", 64, ctx, |bits| {
        let all = f.coefficients(bits, ctx)?;
        let is_known = |c: &Ball| c.sign().is_some() || c.log_above() == f64::NEG_INFINITY;
        Ok(all.iter().all(is_known).then_some(all))
    })?;
    let (isolator, n) = (Isolator { f, ctx }, f.degree());
    // By Fujiwara's bound, no root is more than twice the largest of these roots.
    let size =
        |k: usize| (coefficients[k].log_above() - coefficients[n].log_below()) / (n - k) as f64;
    let exponent = (0..n)
        .map(size)
        .filter(|size| size.is_finite())
        .reduce(f64::max)
        .map_or(0, |size| size.floor() as i64 + 3);
    let mut roots = Vec::new();
    for side in [-1, 0] {
        let sign = |(k, c): (usize, &Ball)| match c.sign() {
            Some(sign) if side < 0 && k % 2 == 1 => Some(sign.reverse()),
            sign => sign.or(Some(Ordering::Equal)),
        };
        let signs: Vec<Sign> = coefficients.iter().enumerate().map(sign).collect();
        let cell = Cell { index: side.into(), exponent };
        let [inner, outer] = [signs[0], signs[n]].map(|sign| sign.unwrap_or(Ordering::Equal));
        if side == 0 && inner.is_eq() {
            roots.push(RealRoot::Exact(Dyadic { mantissa: BigInt::ZERO, exponent: 0 }));
        }
        match Changes::of(signs.into_iter()).most {
            0 => {}
            1 => {
                let left_sign = if side < 0 { outer } else { outer.reverse() };
                roots.push(RealRoot::Within { cell, left_sign });
            }
            _ => {
                let ends = if side < 0 { [outer, inner] } else { [inner, outer] };
                isolator.search(isolator.piece(cell, ends)?, &mut roots)?;
            }
        }
    }
    Ok(roots)
}

impl Isolator<'_> {
    fn search(&self, whole: Piece, roots: &mut Vec<RealRoot>) -> Result<()> {
        let (mut pending, mut last_end) = (vec![whole], None);
        let progress = self.ctx.task("isolating real roots", Unit::Root);
        while let Some(mut piece) = pending.pop() {
            progress.report(roots.len() as u64, None);
            let mut changes = Changes::of(piece.signs());
            let is_blurred = piece.height() < u64::from(piece.error.ilog2()) + LEAST_BITS;
            if changes.least < changes.most && is_blurred {
                piece = Piece { stalls: piece.stalls, ..self.piece(piece.cell, piece.ends)? };
                changes = Changes::of(piece.signs());
            }
            if changes.most > 1 || changes.least < changes.most {
                if piece.stalls >= PATIENCE && changes.least == changes.most {
                    piece = self.zoomed(piece, changes)?;
                }
                pending.extend(self.halves(piece, changes)?.into_iter().rev());
                continue;
            }
            if last_end == Some(Ordering::Equal) {
                roots.push(RealRoot::Exact(piece.cell.low()));
            }
            last_end = Some(piece.ends[1]);
            let left_sign = piece.signs().flatten().find(|sign| sign.is_ne());
            if let Some(left_sign) = left_sign.filter(|_| changes.most == 1) {
                roots.push(RealRoot::Within { cell: piece.cell, left_sign });
            }
        }
        Ok(())
    }

    fn sign_at(&self, x: &Dyadic) -> Result<Ordering> {
        let value = self.f.value_at(x, 1, &mut (2 * x.mantissa.bits() + 64), self.ctx)?;
        Ok(value.and_then(|value| value.sign()).unwrap_or(Ordering::Equal))
    }

    /// A new coefficient is a mean of old ones, so only its rounding adds to the error.
    fn halves(&self, piece: Piece, changes: Changes) -> Result<[Piece; 2]> {
        let Piece { cell, coefficients, error, ends, stalls } = piece;
        let ([left, right], n) = (casteljau::halves(&coefficients, self.ctx)?, self.f.degree());
        let error = error + casteljau::error(n);
        let middle = match *left[n].magnitude() > error.into() {
            true => left[n].cmp(&BigInt::ZERO),
            false => self.sign_at(&cell.middle())?,
        };
        Ok([(0, left, [ends[0], middle]), (1, right, [middle, ends[1]])].map(
            |(k, coefficients, ends)| {
                let half = Piece { cell: cell.part(1, k), coefficients, error, ends, stalls: 0 };
                let is_stalled = Changes::of(half.signs()).most >= changes.least;
                Piece { stalls: if is_stalled { stalls + 1 } else { 0 }, ..half }
            },
        ))
    }

    /// A far smaller piece that has all the changes of this one, and so all its roots.
    ///
    /// Newton's step for a root of that multiplicity points to one of `2^depth` parts, and the depth
    /// doubles while that is right (Sagraloff and Mehlhorn, 2016).
    fn zoomed(&self, mut piece: Piece, changes: Changes) -> Result<Piece> {
        let (derivative, mut depth, ctx) = (self.f.derivative(), u64::from(PATIENCE) / 2, self.ctx);
        while depth >= u64::from(PATIENCE) / 2 && piece.ends.iter().all(|end| end.is_ne()) {
            let (x, mut lost) = (piece.cell.low(), 2 * piece.cell.index.bits() + 64);
            let value = self.f.value_at(&x, depth + 8, &mut lost, ctx)?;
            let slope = derivative.value_at(&x, depth + 8, &mut lost, ctx)?;
            let step = value.zip(slope).and_then(|(value, slope)| {
                let step = &(&value / &slope) * &Ball::integer(-(changes.most as i64), 64);
                step.fixed(piece.cell.exponent - depth as i64)
            });
            let Some([number, _]) = step.filter(|[n, _]| !n.is_negative() && n.bits() <= depth)
            else {
                break;
            };
            let cell = piece.cell.part(depth, number);
            let ends = [self.sign_at(&cell.low())?, self.sign_at(&cell.high())?];
            match (ends == piece.ends).then(|| self.piece(cell, ends)).transpose()? {
                Some(part) if Changes::of(part.signs()) == changes => {
                    (piece, depth) = (part, 2 * depth)
                }
                _ => depth /= 4,
            }
        }
        Ok(Piece { stalls: 0, ..piece })
    }

    /// The piece on a cell, from the polynomial itself. Its values at the ends get [`KEPT_BITS`].
    ///
    /// The variable is scaled so that the cell is within 1. The shift to its low end and the change
    /// of basis then multiply an error by less than `16 n^2 2^n` together.
    fn piece(&self, cell: Cell, ends: [Ordering; 2]) -> Result<Piece> {
        let (n, ctx) = (self.f.degree(), self.ctx);
        let growth = n as u64 + 2 * u64::from((n + 2).ilog2() + 1) + 4;
        let depth = cell.index.bits().max(cell.high().mantissa.bits());
        let scale = cell.exponent + depth as i64;
        refined("where the roots are", KEPT_BITS + 2 * (growth + depth), ctx, |bits| {
            limits::check_bytes("the search for real roots", 8.0 * n as f64 * bits as f64)?;
            let terms = self.f.coefficients(bits + 8, ctx)?.into_iter().zip(0..);
            let terms: Vec<Ball> = terms.map(|(c, k)| c.shifted(k * scale)).collect();
            let largest = terms.iter().map(Ball::log_above).fold(f64::MIN, f64::max);
            let fixed = terms.iter().map(|c| c.fixed(largest as i64 - bits as i64));
            let Some(fixed) = fixed.collect::<Option<Vec<_>>>() else { return Ok(None) };
            let noise = growth + fixed.iter().map(|[_, radius]| radius.bits()).max().unwrap_or(0);
            let mut c: Vec<BigInt> = fixed.into_iter().map(|[centre, _]| centre).collect();
            // On a short cell, the higher terms of the Taylor series are below a unit.
            let terms = n.min(((bits + growth) / depth + 1) as usize);
            for low in (0..terms).filter(|_| !cell.index.is_zero()) {
                for j in (low..n).rev() {
                    let carried = (&c[j + 1] * &cell.index) >> depth;
                    c[j] += carried;
                    if bits > 1 << 14 || j == low {
                        ctx.check()?;
                    }
                }
            }
            for ((c, binomial), k) in c.iter_mut().zip(integer::binomials(n)).zip(0..) {
                *c = (&*c >> (k * depth)) / binomial;
            }
            for low in 0..n {
                ctx.check()?;
                for j in (low..n).rev() {
                    let (own, next) = c.split_at_mut(j + 1);
                    next[0] += &own[j];
                }
            }
            let at_ends = [&c[0], &c[n]].into_iter().zip(ends).filter(|(_, end)| end.is_ne());
            let height = at_ends.map(|(c, _)| c.bits()).min().unwrap_or_else(|| c[1].bits());
            if height < noise + KEPT_BITS {
                return Ok(None);
            }
            let coefficients = c.into_iter().map(|c| c >> (height - KEPT_BITS)).collect();
            Ok(Some(Piece { cell: cell.clone(), coefficients, error: 2, ends, stalls: 0 }))
        })
    }
}
