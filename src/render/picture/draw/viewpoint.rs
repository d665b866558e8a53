//! The choice of a side from which to look.

use super::Camera;
use crate::render::picture::Orientation;
use crate::render::picture::figure::Form;
use crate::render::picture::point::Point;
use crate::render::picture::still::Still;
use crate::render::picture::window::Window;

/// The usual longitude, then others that keep clear of the axes and of the diagonals.
const LONGITUDES: [f64; 8] = [55.0, 25.0, 115.0, -35.0, 145.0, -65.0, 205.0, 235.0];
const COLATITUDE: f64 = 57.0;
/// How much better a later viewpoint must be, so that rounding never decides between equals.
const GAIN: f64 = 1.04;

/// A viewpoint from which little is seen edge on of the surfaces, or else of the curves.
pub fn viewpoint(still: &Still, window: &Window) -> Orientation {
    let forms = || still.shapes.iter().map(|shape| &shape.figure.form);
    let has_surface = forms().any(|form| matches!(form, Form::Surface(_)));
    let [usual, others @ ..] =
        LONGITUDES.map(|longitude| Orientation { longitude, colatitude: COLATITUDE });
    let merit = |orientation| -> f64 {
        let counted = forms().filter(|form| has_surface == matches!(form, Form::Surface(_)));
        counted.map(|form| merit(form, window, Camera::line_of_sight(orientation))).sum()
    };
    let better = |best: (Orientation, f64), next| match merit(next) {
        merit if merit > GAIN * best.1 => (next, merit),
        _ => best,
    };
    others.into_iter().fold((usual, merit(usual)), better).0
}

fn merit(form: &Form, window: &Window, sight: Point) -> f64 {
    match form {
        Form::Label(_) => 0.0,
        // A tangent that points at the viewer looks like a cusp, and the plane of two successive
        // chords should not contain the line of sight either.
        Form::Curve(curve) => {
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
        Form::Surface(mesh) => {
            let shown = |triangle: &[usize; 3]| {
                let [a, b, c] = triangle.map(|i| window.placed(mesh.vertices[i].point));
                let normal = (b - a).cross(c - a);
                (normal.dot(sight).abs() * normal.length()).sqrt()
            };
            mesh.triangles.iter().map(shown).sum()
        }
    }
}
