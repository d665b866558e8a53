//! A picture in characters.

mod canvas;
mod frame;
mod shapes;

use unicode_width::UnicodeWidthStr;

use self::canvas::{Canvas, DOTS, Paint, cell_of};
use super::draw::Camera;
use super::number::rounded;
use super::point::Point;
use super::still::Still;
use super::{Picture, wrapped};
use crate::base::{Context, Result};
use crate::render::Screen;

/// Frames stand side by side if each has so many columns.
const FRAME_COLUMNS: usize = 36;

pub fn text(picture: &Picture, screen: &Screen, ctx: &Context) -> Result<String> {
    let screen = Screen { columns: screen.columns.clamp(24, 120), ..*screen };
    let (stills, is_plane) = (picture.excerpt(), picture.window.dimension == 2);
    let words = |text: &Option<String>, columns| {
        text.iter().flat_map(|own| wrapped(own, columns)).collect::<Vec<_>>()
    };
    let mut below = key(stills[stills.len() / 2], &screen);
    below.extend(words(
        &picture.axes.as_ref().filter(|_| !is_plane).map(|names| extent(picture, names)),
        screen.columns,
    ));
    below.extend(wrapped(&picture.caption(), screen.columns));
    let across = if stills.len() > 1 && screen.columns >= 2 * FRAME_COLUMNS { 2 } else { 1 };
    let (columns, bands) = (screen.columns / across, stills.len().div_ceil(across));
    let mut lines = Vec::new();
    for band in stills.chunks(across) {
        let cell = |still: &&Still| {
            let (title, caption) =
                (words(&still.title, columns - 1), words(&still.caption, columns - 1));
            // The statement and the next prompt stay on the screen too.
            let share = screen.rows.saturating_sub(below.len() + 3) / bands;
            let rows =
                share.saturating_sub(title.len() + caption.len() + if is_plane { 3 } else { 0 });
            let screen =
                Screen { columns, rows: rows.clamp(if bands > 1 { 5 } else { 8 }, 32), ..screen };
            Ok([title, drawn(picture, still, &screen, ctx)?, caption].concat())
        };
        lines.extend(side_by_side(&band.iter().map(cell).collect::<Result<Vec<_>>>()?, columns));
    }
    Ok([lines, below].concat().join("\n"))
}

fn side_by_side(cells: &[Vec<String>], columns: usize) -> Vec<String> {
    let row = |row: usize| {
        let padded = |cell: &Vec<String>| {
            let line = cell.get(row).map_or("", String::as_str);
            console::pad_str(line, columns, console::Alignment::Left, None).into_owned()
        };
        cells.iter().map(padded).collect::<String>().trim_end().to_owned()
    };
    (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(row).collect()
}

/// One frame, whose window has the rows of the screen.
fn drawn(picture: &Picture, still: &Still, screen: &Screen, ctx: &Context) -> Result<Vec<String>> {
    let is_plane = picture.window.dimension == 2;
    // A surface by itself has no axes, and fills the room.
    let bare = still.solids().next().filter(|_| !is_plane && still.shapes.len() == 1);
    let points: Vec<Point> = bare
        .iter()
        .filter(|_| !picture.is_animated())
        .flat_map(|(_, mesh)| mesh.points())
        .collect();
    let name =
        picture.axes.as_ref().filter(|_| is_plane).map_or(1, |names| names[0].width().clamp(1, 8));
    let fitted = |margin: usize| {
        let columns = screen.columns.saturating_sub(margin + 3 + name).max(8);
        let room =
            Point::planar(DOTS[0] * columns as f64 - 1.0, DOTS[1] * screen.rows as f64 - 1.0);
        Camera::new(&picture.window, picture.orientation, &points, room)
    };
    let margin =
        if is_plane { frame::label_width(&frame::plane_axes(&fitted(8)), 1) + 3 } else { 4 };
    let corner =
        Point::planar(DOTS[0] * margin as f64 + 0.5, if is_plane { DOTS[1] } else { 0.0 } + 0.5);
    let (unshifted, mut canvas) = (fitted(margin), Canvas::new(screen));
    let camera = unshifted.shifted(corner);
    shapes::lines(&mut canvas, still, &unshifted, corner, screen, ctx)?;
    match &picture.axes {
        Some(names) if is_plane => frame::plane(&mut canvas, &camera, names),
        Some(names) if bare.is_none() => frame::space(&mut canvas, &camera, names),
        _ => {}
    }
    shapes::signs(&mut canvas, still, &camera);
    if let Some(mark) = &still.mark
        && let Some(fibre) = &mark.fibre
    {
        canvas.mark(cell_of(camera.project(fibre.point)), Paint::MARK);
        if let [range] = &mark.ranges[..] {
            frame::parameter_line(&mut canvas, range, fibre, screen.columns.min(60));
        }
    }
    Ok(canvas.lines())
}

/// A bit of each shape that has a legend, and its text.
fn key(still: &Still, screen: &Screen) -> Vec<String> {
    let (mut canvas, [mut column, mut row]) = (Canvas::new(screen), [0, 0]);
    for (shape, legend) in still.legend() {
        let lines = wrapped(legend, screen.columns - 4);
        if column > 0 && (lines.len() > 1 || column + 4 + legend.width() > screen.columns) {
            (column, row) = (0, row + 1);
        }
        let start = Point::planar(DOTS[0] * column as f64, DOTS[1] * row as f64 + 2.0);
        match shape.is_dots() {
            true => canvas.mark([column + 2, row], Paint::like(shape.colour)),
            false => canvas
                .line(&[start, start + Point::planar(5.0, 0.0)], shapes::pen(shape, still, screen)),
        }
        for (line, row) in lines.iter().zip(row..) {
            canvas.write([column + 4, row], line, Paint::default());
        }
        (column, row) = (column + 7 + legend.width(), row + lines.len().saturating_sub(1));
    }
    canvas.lines()
}

/// The range of each coordinate, for a picture whose axes have no ticks.
fn extent(picture: &Picture, names: &[String; 3]) -> String {
    let sides = names.iter().zip(picture.window.bounds.0).map(|(name, side)| {
        let [low, high] = [side.low, side.high].map(|end| rounded(end, side.width() / 30.0));
        format!("{name} = {low}..{high}")
    });
    sides.collect::<Vec<_>>().join(", ")
}
