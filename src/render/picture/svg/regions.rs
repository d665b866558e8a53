//! The outlines of the regions of equal value in a grid of pixels.

use std::collections::BTreeMap;

use crate::base::{Context, Result};
use crate::render::picture::point::Point;

/// Right, down, left and up: the way along the top, right, bottom and left side of a pixel.
const HEADINGS: [[isize; 2]; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];

/// For each value, the closed lines around its pixels and around their holes.
///
/// A line goes clockwise round a region, through the middles of the pixels' sides, which turns
/// stairs into slopes. Each side is walked once, so the cost is linear in the number of pixels.
pub fn outlines(
    values: &[Option<u32>],
    width: usize,
    ctx: &Context,
) -> Result<BTreeMap<u32, Vec<Vec<Point>>>> {
    let index = |[x, y]: [isize; 2]| y as usize * width + x as usize;
    let value = |[x, y]: [isize; 2]| {
        ((0..width as isize).contains(&x) && y >= 0).then(|| *values.get(index([x, y]))?)?
    };
    let step =
        |[x, y]: [isize; 2], side: usize| [x + HEADINGS[side % 4][0], y + HEADINGS[side % 4][1]];
    let mut is_top_walked = vec![false; values.len()];
    let mut regions = BTreeMap::<u32, Vec<Vec<Point>>>::new();
    for (i, &own) in values.iter().enumerate() {
        let Some(key) = own.filter(|_| i < width || values[i - width] != own) else { continue };
        if is_top_walked[i] {
            continue;
        }
        ctx.check()?;
        let start = [i % width, i / width].map(|n| n as isize);
        let (mut pixel, mut side, mut line) = (start, 0, Vec::new());
        loop {
            let outside = step(pixel, side + 3);
            let [x, y] = [0, 1].map(|axis| (pixel[axis] + outside[axis] + 1) as f64 / 2.0);
            line.push(Point::planar(x, y));
            if (pixel, side) == (start, 0) && line.len() > 1 {
                break;
            }
            is_top_walked[index(pixel)] |= side == 0;
            let (ahead, diagonal) = (step(pixel, side), step(outside, side));
            (pixel, side) = match () {
                () if value(diagonal) == own => (diagonal, (side + 3) % 4),
                () if value(ahead) == own => (ahead, side),
                () => (pixel, (side + 1) % 4),
            };
        }
        regions.entry(key).or_default().push(line);
    }
    Ok(regions)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ring_has_two_outlines_and_its_filling_one() {
        let mut values = [Some(1); 9];
        values[4] = Some(2);
        let regions = outlines(&values, 3, &Context::default()).unwrap();
        let sides = |key| regions[&key].iter().map(|line| line.len() - 1).collect::<Vec<_>>();
        assert_eq!((sides(1), sides(2)), (vec![12, 4], vec![4]));
        assert_eq!(regions[&2][0][..2], [Point::planar(1.5, 1.0), Point::planar(2.0, 1.5)]);
    }
}
