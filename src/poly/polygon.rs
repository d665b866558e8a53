//! Convex lattice polygons.

pub type LatticePoint = [i64; 2];

/// A convex lattice polygon, by its vertices in counterclockwise order.
pub struct Polygon(Vec<LatticePoint>);

/// Twice the signed area of a triangle.
fn turn(a: LatticePoint, b: LatticePoint, c: LatticePoint) -> i128 {
    let [u, v] = [b, c].map(|end| [end[0] - a[0], end[1] - a[1]].map(i128::from));
    u[0] * v[1] - u[1] * v[0]
}

impl Polygon {
    /// The convex hull, by Andrew's algorithm: the lower chain, then the upper. It costs a sort.
    pub fn hull(mut points: Vec<LatticePoint>) -> Self {
        points.sort_unstable();
        points.dedup();
        let mut vertices = Vec::new();
        for _ in 0..2 {
            let mut chain: Vec<LatticePoint> = Vec::new();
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

    /// The ends of each edge.
    pub fn edges(&self) -> impl Iterator<Item = [LatticePoint; 2]> {
        self.0.iter().zip(self.0.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
    }

    /// Twice the area. By Kushnirenko's theorem, two curves with this Newton polygon meet in at
    /// most so many isolated points off the axes.
    pub fn volume(&self) -> u64 {
        self.edges().map(|[a, b]| turn(self.0[0], a, b) as u64).sum()
    }

    /// By Bernstein's theorem, curves with these two Newton polygons meet in at most so many isolated
    /// points off the axes.
    pub fn mixed_volume(&self, other: &Self) -> u64 {
        let sums = self.0.iter().flat_map(|a| other.0.iter().map(|b| [a[0] + b[0], a[1] + b[1]]));
        Self::hull(sums.collect()).volume().saturating_sub(self.volume() + other.volume()) / 2
    }

    /// The lattice points strictly inside `scale` times a polygon in the first quadrant, sorted.
    pub fn interior(&self, scale: u32) -> Vec<[u32; 2]> {
        let scaled = Self(self.0.iter().map(|v| v.map(|x| x * i64::from(scale))).collect());
        let [width, height] = [0, 1].map(|k| scaled.0.iter().map(|v| v[k]).max().unwrap_or(0));
        let points = (0..width).flat_map(|i| (0..height).map(move |j| [i, j]));
        let inside = points.filter(|&point| scaled.edges().all(|[a, b]| turn(a, b, point) > 0));
        inside.map(|point| point.map(|x| x as u32)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_triangle_with_points_inside_and_on_its_edges() {
        let polygon = Polygon::hull(vec![[0, 0], [1, 1], [3, 0], [2, 1], [0, 3], [1, 0]]);
        assert_eq!(polygon.volume(), 9);
        assert_eq!(polygon.interior(1), [[1, 1]]);
        assert_eq!(polygon.interior(2).len(), 10);
    }
}
