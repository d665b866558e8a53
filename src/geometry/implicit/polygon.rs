//! Newton polygons.

use super::family::Exponent;

type Point = [i64; 2];

/// A convex lattice polygon, by its vertices in counterclockwise order.
pub struct Polygon(Vec<Point>);

/// Twice the signed area of a triangle.
fn turn(a: Point, b: Point, c: Point) -> i64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

impl Polygon {
    /// The convex hull, by Andrew's monotone chain.
    pub fn hull(exponents: impl Iterator<Item = Exponent>) -> Self {
        let mut points: Vec<Point> = exponents.map(|e| e.map(i64::from)).collect();
        points.sort_unstable();
        points.dedup();
        let mut vertices = Vec::new();
        for _ in 0..2 {
            let mut chain: Vec<Point> = Vec::new();
            for &point in &points {
                while matches!(chain[..], [.., a, b] if turn(a, b, point) <= 0) {
                    chain.pop();
                }
                chain.push(point);
            }
            chain.pop();
            vertices.extend(chain);
            points.reverse();
        }
        Self(vertices)
    }

    fn edges(&self) -> impl Iterator<Item = (Point, Point)> {
        self.0.iter().copied().zip(self.0.iter().copied().cycle().skip(1))
    }

    /// Twice the area. By Kushnirenko's theorem, a line has at most so many preimages.
    pub fn volume(&self) -> u64 {
        self.edges().map(|(a, b)| turn(self.0[0], a, b).unsigned_abs()).sum()
    }

    /// The lattice points strictly inside `scale` times the polygon.
    pub fn interior(&self, scale: u32) -> Vec<Exponent> {
        let scaled = Self(self.0.iter().map(|v| v.map(|x| x * i64::from(scale))).collect());
        let [width, height] = [0, 1].map(|k| scaled.0.iter().map(|v| v[k]).max().unwrap_or(0));
        let points = (0..width).flat_map(|i| (0..height).map(move |j| [i, j]));
        let inside = points.filter(|&point| scaled.edges().all(|(a, b)| turn(a, b, point) > 0));
        inside.map(|point| point.map(|x| x as u32)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_triangle_with_points_inside_and_on_its_edges() {
        let polygon = Polygon::hull([[0, 0], [1, 1], [3, 0], [2, 1], [0, 3], [1, 0]].into_iter());
        assert_eq!(polygon.volume(), 9);
        assert_eq!(polygon.interior(1), [[1, 1]]);
        assert_eq!(polygon.interior(2).len(), 10);
    }
}
