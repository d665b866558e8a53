//! One real root of a square-free polynomial, and ever closer bounds on it.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::numeric::{Dyadic, Numeric};
use crate::base::ball::Ball;
use crate::base::{Context, Result};

/// The open interval from `index 2^exponent` to `(index + 1) 2^exponent`.
#[derive(Clone, Debug)]
pub struct Cell {
    pub index: BigInt,
    pub exponent: i64,
}

impl Cell {
    /// The one with this number among its `2^depth` parts.
    pub fn part(&self, depth: u64, number: impl Into<BigInt>) -> Self {
        Self {
            index: (&self.index << depth) + number.into(),
            exponent: self.exponent - depth as i64,
        }
    }

    pub fn low(&self) -> Dyadic {
        Dyadic { mantissa: self.index.clone(), exponent: self.exponent }
    }

    pub fn high(&self) -> Dyadic {
        Dyadic { mantissa: &self.index + 1, exponent: self.exponent }
    }

    pub fn middle(&self) -> Dyadic {
        self.part(1, 1).low()
    }
}

#[derive(Clone, Debug)]
pub enum RealRoot {
    Exact(Dyadic),
    /// The only root in a cell, with the polynomial's sign to the left of it.
    Within {
        cell: Cell,
        left_sign: Ordering,
    },
}

impl RealRoot {
    pub fn ends(&self) -> [Dyadic; 2] {
        match self {
            Self::Exact(x) => [x.clone(), x.clone()],
            Self::Within { cell, .. } => [cell.low(), cell.high()],
        }
    }

    /// A disc around it, with so many bits right.
    pub fn enclose(&mut self, f: &Numeric, bits: u64, ctx: &Context) -> Result<Ball> {
        self.refine(f, ctx, |cell| (bits + 1).saturating_sub(cell.index.bits()))?;
        Ok(match self {
            Self::Exact(x) => x.ball(),
            Self::Within { cell, .. } => {
                cell.middle().ball().widened(&Ball::integer(1, 64).shifted(cell.exponent - 1))
            }
        })
    }

    /// Narrows the cell until it is `missing` no more halvings.
    ///
    /// This is Abbott's quadratic interval refinement (2006). The secant points to one of `2^depth`
    /// parts. If the signs at its ends confirm that, the depth doubles, and otherwise it halves.
    pub fn refine(
        &mut self,
        f: &Numeric,
        ctx: &Context,
        missing: impl Fn(&Cell) -> u64,
    ) -> Result<()> {
        let Self::Within { cell, left_sign } = self else { return Ok(()) };
        let (mut depth, mut lost) = (cell.index.bits().max(4) / 2, cell.index.bits() + 32);
        let mut ends: Option<[Option<Ball>; 2]> = None;
        while missing(cell) > 0 {
            ctx.check()?;
            depth = depth.min(missing(cell));
            // The new ends are to serve the next secant too.
            let (accuracy, count) = (2 * depth + 8, BigInt::one() << depth);
            let mut value = |x: &Dyadic, accuracy| f.value_at(x, accuracy, &mut lost, ctx);
            let known = match ends.take() {
                Some(known) => known,
                None => [value(&cell.low(), depth + 8)?, value(&cell.high(), depth + 8)?],
            };
            let crossing = match &known {
                [Some(low), Some(high)] => (low / &(low - high)).fixed(-1 - depth as i64),
                _ => None,
            };
            let nearest = crossing.map_or(&count >> 1u32, |[twice, _]| (twice + 1) >> 1u32);
            let mut place = nearest.clamp(BigInt::one(), &count - 1);
            lost += depth;
            let mut found: [Option<Option<Ball>>; 2] = [None, None];
            // First the point that is nearest, and then its neighbour on the side of the root.
            for _ in 0..2 {
                let at_end = [place.is_zero(), place == count].iter().position(|&is| is);
                let point = cell.part(depth, place.clone()).low();
                let (side, value) = match at_end {
                    Some(side) => (side, known[side].clone()),
                    None => match f.value_at(&point, accuracy, &mut lost, ctx)? {
                        Some(value) => (usize::from(value.sign() != Some(*left_sign)), Some(value)),
                        None => {
                            *self = Self::Exact(point);
                            return Ok(());
                        }
                    },
                };
                found[side] = Some(value);
                if found.iter().all(Option::is_some) {
                    place -= side;
                } else {
                    place += 1 - 2 * side as i64;
                }
            }
            if let [Some(low), Some(high)] = found {
                (*cell, ends, depth) = (cell.part(depth, place), Some([low, high]), 2 * depth);
            } else {
                (ends, lost, depth) = (Some(known), lost - depth, depth.div_ceil(2));
            }
        }
        Ok(())
    }
}
