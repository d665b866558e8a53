//! The Wavefront OBJ format.

use std::fmt::Write;

use super::number::rounded;
use super::{Figure, Picture, printable};

/// The vertices are in the picture's own coordinates, to eight digits of the window's size.
pub fn file(picture: &Picture) -> String {
    let mut out = format!("# {}\n", printable(&picture.caption()));
    let precision = picture.shape.window().bounds.widths() * 1e-8;
    for sample in picture.shape.samples() {
        let [x, y, z] = [0, 1, 2]
            .map(|axis| rounded(sample.point[axis], precision[axis].max(f64::MIN_POSITIVE)));
        _ = writeln!(out, "v {x} {y} {z}");
    }
    match &picture.shape {
        Figure::Surface(mesh) => {
            for [a, b, c] in &mesh.triangles {
                _ = writeln!(out, "f {} {} {}", a + 1, b + 1, c + 1);
            }
        }
        Figure::Curve(curve) => {
            let mut numbers = 1usize..;
            for arc in &curve.arcs {
                out.push('l');
                numbers.by_ref().take(arc.len()).for_each(|number| _ = write!(out, " {number}"));
                out.push('\n');
            }
        }
    }
    out
}
