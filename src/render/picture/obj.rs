//! The Wavefront OBJ format.

use std::fmt::Write;

use super::figure::Form;
use super::number::rounded;
use super::still::Still;
use super::{Picture, printable};

/// The vertices are in the picture's own coordinates, to eight digits of the window's size.
pub fn file(picture: &Picture, still: &Still) -> String {
    let mut out = format!("# {}\n", printable(&picture.caption()));
    let (precision, mut first) = (picture.window.bounds.widths() * 1e-8, 1);
    let forms = still.shapes.iter().map(|shape| &shape.figure.form);
    for (form, number) in forms.filter(|form| !matches!(form, Form::Label(_))).zip(1..) {
        if still.shapes.len() > 1 {
            _ = writeln!(out, "o object{number}");
        }
        let samples = form.samples();
        for sample in &samples {
            let [x, y, z] = [0, 1, 2]
                .map(|axis| rounded(sample.point[axis], precision[axis].max(f64::MIN_POSITIVE)));
            _ = writeln!(out, "v {x} {y} {z}");
        }
        if let Form::Surface(mesh) = form {
            for [a, b, c] in &mesh.triangles {
                _ = writeln!(out, "f {} {} {}", a + first, b + first, c + first);
            }
        } else if let Form::Curve(curve) = form {
            let mut numbers = first..;
            let lines = curve.arcs.iter().map(|arc| ('l', arc.len()));
            for (kind, count) in lines.chain(curve.dots.iter().map(|_| ('p', 1))) {
                out.push(kind);
                numbers.by_ref().take(count).for_each(|number| _ = write!(out, " {number}"));
                out.push('\n');
            }
        }
        first += samples.len();
    }
    out
}
