//! Short path data for lines and regions.

use std::fmt::Write;

use svg::node::element::Path;

use crate::render::picture::point::Point;

/// How far a simplified line may stray, in pixels.
pub const FINE: f64 = 0.08;

/// A path through the points of each line, less those that move it by under `tolerance`.
pub fn path<L: AsRef<[Point]>>(lines: impl IntoIterator<Item = L>, tolerance: f64) -> Path {
    let mut data = String::new();
    for line in lines {
        let flat: Vec<Point> = line.as_ref().iter().map(|point| point.with(2, 0.0)).collect();
        let mut pen = [0; 2];
        for (i, point) in simplified(&flat, tolerance).into_iter().enumerate() {
            data.push_str(["M", "l", ""][i.min(2)]);
            // Steps are taken between rounded places, so that their errors do not add up.
            let tenths = [0, 1].map(|axis| (point[axis] * 10.0).round() as i64);
            for step in [tenths[0] - pen[0], tenths[1] - pen[1]] {
                let gap = if step < 0 || data.ends_with(['M', 'l']) { "" } else { " " };
                _ = write!(data, "{gap}{}", step as f64 / 10.0);
            }
            pen = tenths;
        }
    }
    Path::new().set("d", data)
}

/// The algorithm of Ramer, Douglas and Peucker: keep the farthest point from a chord, and repeat.
fn simplified(line: &[Point], tolerance: f64) -> Vec<Point> {
    let mut kept = Vec::from_iter(line.first().copied());
    let (mut start, mut ends) = (0, Vec::from_iter(line.len().checked_sub(1)));
    while let Some(&end) = ends.last() {
        let distances =
            (start + 1..end).map(|i| (line[i].distance_to_segment(line[start], line[end]), i));
        match distances.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((distance, farthest)) if distance > tolerance => ends.push(farthest),
            _ => {
                kept.push(line[end]);
                start = end;
                ends.pop();
            }
        }
    }
    kept
}
