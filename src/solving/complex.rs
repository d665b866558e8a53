//! All the complex solutions of a system that has finitely many, as decimals.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::radicals::root_within;
use super::system::{System, listed};
use super::variety::Variety;
use crate::base::ball::Ball;
use crate::base::{Context, Error, Result};
use crate::numbers::{self, ComplexRoot, Enclosures};
use crate::poly::{Poly, RatFun, Var};

/// The complex numbers whose parts lie between those of two corners.
pub struct Rectangle {
    pub unknown: Var,
    /// The real and the imaginary part of the lower left corner, and of the upper right one.
    pub corners: [[RatFun; 2]; 2],
}

impl Rectangle {
    /// Whether it holds a value of coordinate `place`. One that is very near an edge is worked out
    /// exactly.
    fn holds(
        &self,
        root: &ComplexRoot,
        variety: &Variety,
        place: usize,
        ctx: &Context,
    ) -> Result<bool> {
        let disc = root.enclose(256, ctx)?;
        for (corner, outside) in self.corners.iter().zip([Ordering::Less, Ordering::Greater]) {
            for (k, part) in [disc.real_part(), disc.imaginary_part()].iter().enumerate() {
                let side = match (part - &Enclosures::new(256, ctx).function(&corner[k])?).sign() {
                    Some(side) => side,
                    None if k == 1 && root.is_real() => {
                        numbers::compare(&0.into(), &corner[k], ctx)?
                    }
                    None if k == 0 && root.is_imaginary(ctx)? => {
                        numbers::compare(&0.into(), &corner[k], ctx)?
                    }
                    None => {
                        let exact = root_within(
                            &variety.factors(place, ctx)?,
                            &self.unknown,
                            false,
                            |bits| root.enclose(bits, ctx),
                            ctx,
                        )?;
                        numbers::compare(&numbers::parts(&exact, ctx)?[k], &corner[k], ctx)?
                    }
                };
                if side == outside {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

/// The real and the imaginary part of each coordinate of each solution within some rectangles,
/// sorted. With one unknown, a root comes as often as its multiplicity.
///
/// A coordinate is found among the roots of its own polynomial, which tell when a part is zero.
pub fn complex_points(
    system: &System,
    rectangles: &[Rectangle],
    digits: usize,
    ctx: &Context,
) -> Result<Vec<Vec<[BigRational; 2]>>> {
    if let Some(constant) = Poly::parameters(&system.equations, &system.unknowns).first() {
        return Err(Error::input(format!(
            "complex roots need algebraic coefficients, and {constant} is not algebraic. Apply evalf to the equation first"
        )));
    }
    let mut points = Vec::new();
    for variety in listed(Variety::of(system, true, ctx)?)? {
        let found = &variety.representation;
        let roots = ComplexRoot::all(&found.polynomial, &found.root, ctx)?;
        let values = |(k, var): (usize, &Var)| match system.unknowns.len() {
            1 => Ok(roots.clone()),
            _ => ComplexRoot::all(&variety.eliminant(k, ctx)?, var, ctx),
        };
        let values = system.unknowns.iter().enumerate().map(values).collect::<Result<Vec<_>>>()?;
        'roots: for root in &roots {
            let mut point = Vec::new();
            for (k, var) in system.unknowns.iter().enumerate() {
                let disc = |bits| -> Result<Ball> {
                    variety.coordinate(k, &root.enclose(bits, ctx)?, bits, ctx)
                };
                let value = ComplexRoot::within(&values[k], disc, ctx)?;
                for rectangle in rectangles.iter().filter(|rectangle| rectangle.unknown == *var) {
                    if !rectangle.holds(&value, &variety, k, ctx)? {
                        continue 'roots;
                    }
                }
                point.push(value.decimals(digits, ctx)?);
            }
            points.extend(std::iter::repeat_n(point, variety.multiplicity as usize));
        }
    }
    points.sort();
    Ok(points)
}
