//! The zeros of a function, as lines or as a mesh.

use super::contour::Contour;
use super::formula::real_form;
use super::lattice::Lattice;
use super::map::Part;
use super::mesh::{welded, wires};
use super::{Curve, Fineness, Mesh};
use crate::base::{Context, Result};
use crate::numbers;
use crate::render::picture::point::Point;
use crate::render::picture::window::{Bounds, Window};
use crate::render::picture::{Interval, Locus};
use crate::solving::{Place, trace};

/// The squares along each side, for a curve that is not algebraic.
const SQUARES: usize = 400;
/// A component that is smaller than this share of the window is drawn as a dot.
const SPECK: f64 = 0.006;
/// The level lines cut the box into so many layers, which divides the number of cells.
const LAYERS: f64 = 12.0;

/// Whether the variables stand in no angle and under no root.
pub fn is_traced_exactly(locus: &Locus) -> bool {
    let generators = numbers::generators([&locus.function]);
    generators.iter().all(|var| !var.depends_on(&locus.vars) && numbers::radicand(var).is_none())
}

/// A function with the same zeros, whose sign changes across all of them if it can be made to.
fn signed(locus: &Locus, ctx: &Context) -> Result<Part> {
    let mut f = locus.function.numerator().clone();
    if f.degree_in_unknowns() > 0 {
        f = numbers::square_free_part(&f, ctx)?;
    }
    Part::new(real_form(&f.into(), ctx)?.numerator(), &locus.vars, ctx)
}

/// The curve within `sides`.
pub fn implicit_curve(locus: &Locus, sides: &[Interval], ctx: &Context) -> Result<Curve> {
    let given = [Some(sides[0]), Some(sides[1]), None];
    let window = Window::new(Some(Bounds::of(sides)), &given, 2, None)?;
    real_form(&locus.function, ctx)?;
    let curve = if is_traced_exactly(locus) {
        let vars = [0, 1].map(|k| locus.vars[k].clone());
        let tracing =
            trace(&locus.function, &vars, &[0, 1].map(|k| sides[k].low..sides[k].high), ctx)?;
        let points =
            |places: &Vec<Place>| places.iter().map(|&[x, y]| Point::planar(x, y)).collect();
        let (mut lines, mut dots): (Vec<Vec<Point>>, Vec<Point>) =
            (Vec::new(), points(&tracing.isolated));
        for arcs in &tracing.components {
            let arcs: Vec<Vec<Point>> = arcs.iter().map(points).collect();
            let bounds = Bounds::around(arcs.iter().flatten().copied());
            match bounds.filter(|own| window.drawn(own.widths()).length() < SPECK) {
                Some(speck) => dots.push(speck.centre()),
                None => lines.extend(arcs),
            }
        }
        Curve::through(&lines, &dots, &window)
    } else {
        let function = signed(locus, ctx)?;
        let lines = Contour::new(&Lattice::new(&function, sides, SQUARES, 1, ctx)?).lines(ctx)?;
        Curve::through(&lines, &[], &window)
    };
    Ok(Curve { bounds: Some(window.bounds), is_cut: false, ..curve })
}

/// The surface within `sides`, with its level lines.
pub fn implicit_surface(
    locus: &Locus,
    sides: &[Interval],
    fineness: Fineness,
    ctx: &Context,
) -> Result<Mesh> {
    let function = signed(locus, ctx)?;
    let lattice = Lattice::new(&function, sides, fineness.cubes, fineness.parts, ctx)?;
    // Where the surface passes through a node, triangles without area would spoil the shading.
    let grid = welded(&Contour::new(&lattice).triangles(ctx)?, |sample| Some(sample.place * 1e6));
    let wires = wires(&grid, &[LAYERS; 3]);
    let mesh = Mesh::of(grid, wires, ctx)?;
    Ok(Mesh { bounds: mesh.bounds.or(Some(Bounds::of(sides))), is_oriented: true, ..mesh })
}
