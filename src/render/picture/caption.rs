//! What a picture shows, in words.

use super::figure::{Figure, Form};
use super::sample::{Range, is_traced_exactly};
use super::still::Still;
use super::{Object, Picture, Subject};

/// The items of an English list.
pub fn listed(items: &[String]) -> String {
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// One or two sentences, which leave the mark out.
pub fn description(picture: &Picture) -> String {
    match &picture.stills[..] {
        [still] => match &still.shapes[..] {
            [shape] if !shape.figure.ranges.is_empty() => {
                of_figure(&shape.figure, picture.window.dimension)
            }
            _ => of_several(still),
        },
        stills => {
            let ends = stills[0].caption.as_ref().zip(stills[stills.len() - 1].caption.as_ref());
            let ends = ends.filter(|(first, last)| first != last);
            let span = ends.map(|(first, last)| format!(", from {first} to {last}"));
            format!("An animation of {} frames{}.", stills.len(), span.unwrap_or_default())
        }
    }
}

fn of_figure(figure: &Figure, dimension: usize) -> String {
    let ranges = match &*figure.object {
        Object::Parametric(Subject { domain: Some(domain), .. }) => domain.clone(),
        _ => listed(&figure.ranges.iter().map(Range::to_string).collect::<Vec<_>>()),
    };
    let kind = match (&*figure.object, &figure.form, dimension) {
        (Object::Parametric(subject), ..) if subject.is_graph => "graph",
        (_, Form::Surface(_), 2) => "image",
        (_, Form::Surface(_), _) => "surface",
        _ => "curve",
    };
    let cut = if figure.form.is_cut() { ", which goes on beyond the picture" } else { "" };
    let remark = match (&*figure.object, &figure.form) {
        (Object::Implicit(locus), Form::Curve(curve)) if is_traced_exactly(locus) => {
            match (curve.arcs.is_empty(), curve.dots.is_empty()) {
                (true, true) => " It has no real point there.",
                (_, false) => {
                    " A dot stands for an isolated point, or for an oval too small to draw."
                }
                _ => "",
            }
        }
        (Object::Implicit(_), form) if form.is_empty() => {
            " No change of sign was found on the grid."
        }
        (Object::Implicit(_), Form::Curve(_)) => {
            " It is drawn from a grid, which may miss small parts."
        }
        _ => "",
    };
    format!("The {kind} for {ranges}{cut}.{remark}")
}

fn of_several(still: &Still) -> String {
    const NOUNS: [&str; 5] = ["surface", "curve", "line", "point", "label"];
    let mut counts = [0; NOUNS.len()];
    for figure in still.shapes.iter().map(|shape| &shape.figure) {
        let (kind, count) = match (&*figure.object, &figure.form) {
            (Object::Polyline(_), _) => (2, 1),
            (Object::Points(points), _) => (3, points.len()),
            (_, Form::Surface(_)) => (0, 1),
            (_, Form::Curve(_)) => (1, 1),
            (_, Form::Label(_)) => (4, 1),
        };
        counts[kind] += count;
    }
    let counted = |(count, noun): (usize, &str)| match count {
        0 => None,
        1 => Some(format!("1 {noun}")),
        _ => Some(format!("{count} {noun}s")),
    };
    let parts: Vec<String> = counts.into_iter().zip(NOUNS).filter_map(counted).collect();
    let is_cut = still.shapes.iter().any(|shape| shape.figure.form.is_cut());
    match (parts.is_empty(), is_cut) {
        (true, _) => "An empty picture.".into(),
        (_, true) => format!("A picture of {}, with more beyond its sides.", listed(&parts)),
        (_, false) => format!("A picture of {}.", listed(&parts)),
    }
}

/// Text with nothing in it that would move a cursor or end a line.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// The lines of a caption. A pair such as `(1, 2)` is not broken.
pub fn wrapped(text: &str, columns: usize) -> Vec<String> {
    let mut is_in_pair = false;
    let bind = |c: char| {
        is_in_pair = c == '(' || (is_in_pair && c != ')');
        if is_in_pair && c == ' ' { '\u{a0}' } else { c }
    };
    let bound: String = printable(text).chars().map(bind).collect();
    let options = textwrap::Options::new(columns)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(&bound, options).iter().map(|line| line.replace('\u{a0}', " ")).collect()
}
