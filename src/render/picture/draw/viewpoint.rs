//! The choice of a side from which to look.

use super::Camera;
use crate::render::picture::point::Point;
use crate::render::picture::{Figure, Orientation};

/// The usual longitude, then others that keep clear of the axes and of the diagonals.
const LONGITUDES: [f64; 8] = [55.0, 25.0, 115.0, -35.0, 145.0, -65.0, 205.0, 235.0];
const COLATITUDE: f64 = 57.0;
/// How much better a later viewpoint must be, so that rounding never decides between equals.
const GAIN: f64 = 1.04;

/// A viewpoint from which little of the shape is seen edge on.
pub fn viewpoint(shape: &Figure) -> Orientation {
    let [usual, others @ ..] =
        LONGITUDES.map(|longitude| Orientation { longitude, colatitude: COLATITUDE });
    let merit = |orientation| merit(shape, Camera::line_of_sight(orientation));
    let better = |best: (Orientation, f64), next| match merit(next) {
        merit if merit > GAIN * best.1 => (next, merit),
        _ => best,
    };
    others.into_iter().fold((usual, merit(usual)), better).0
}

fn merit(shape: &Figure, sight: Point) -> f64 {
    let window = shape.window();
    match shape {
        // A tangent that points at the viewer looks like a cusp, and the plane of two successive
        // chords should not contain the line of sight either.
        Figure::Curve(curve) => {
            let (mut least, mut turning) = (1.0, 0.0);
            for three in curve.arcs.iter().flat_map(|arc| arc.windows(3)) {
                let [a, b] = [0, 1].map(|i| window.drawn(three[i + 1].point - three[i].point));
                if a.length() > 1e-6 {
                    least = a.direction().cross(sight).length().min(least);
                    turning += a.direction().cross(b.direction()).dot(sight).abs();
                }
            }
            least.sqrt() * (0.1 + turning)
        }
        Figure::Surface(mesh) => {
            let shown = |triangle: &[usize; 3]| {
                let [a, b, c] = triangle.map(|i| window.placed(mesh.vertices[i].point));
                let normal = (b - a).cross(c - a);
                (normal.dot(sight).abs() * normal.length()).sqrt()
            };
            mesh.triangles.iter().map(shown).sum()
        }
    }
}
