//! Errors as text, with a marker under their source.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::terminal::{Device, Role};
use crate::eval::{Error, ErrorKind};
use crate::syntax::Location;

/// Columns for the line number and the rule beside it.
const GUTTER: usize = 10;
const ELLIPSIS: &str = "...";

/// The headline, the place, the source with a marker, and what would work.
pub fn draw_error(error: &Error, device: Device) -> String {
    let mut text = device.paint(Role::Error, &device.wrap(&error.to_string())) + "\n";
    if let Some(location) = error.location.as_ref().filter(|_| error.kind != ErrorKind::Interrupted)
    {
        text += &draw_location(location, device);
    }
    if let Some(help) = &error.help {
        text += &device.wrap(&format!("help: {help}")).replacen(
            "help",
            &device.paint(Role::Note, "help"),
            1,
        );
        text += "\n";
    }
    text
}

/// Reports an error where the session's outputs are out of reach, or may be at fault.
pub fn report_plainly(error: &Error) {
    let _ = writeln!(io::stderr(), "{error}");
}

/// A warning is one paragraph: it is about a result, not about a piece of source.
pub fn warning_text(message: &str, command: Option<&str>) -> String {
    match command {
        Some(command) => format!("Warning, (in {command}) {message}"),
        None => format!("Warning, {message}"),
    }
}

fn draw_location(location: &Location, device: Device) -> String {
    let width = device.size().columns.saturating_sub(GUTTER).max(20);
    let Excerpt { line, marked } =
        Excerpt::new(location.source.text(), location.range.clone(), width);
    let number = location.line();
    let snippet =
        Snippet::source(&line).line_start(number).annotation(AnnotationKind::Primary.span(marked));
    let renderer = if device.color { Renderer::styled() } else { Renderer::plain() };
    let drawing =
        renderer.term_width(4 * width).render(&[Group::with_level(Level::ERROR).element(snippet)]);
    // The renderer would count the column within the excerpt, so the place is written here.
    let indent = " ".repeat(number.to_string().len());
    let place = format!("{}:{number}:{}", location.source.name(), location.column());
    format!("{indent}--> {place}\n{drawing}\n")
}

/// The line on which a span starts, cut to fit the screen, and the part of it to mark.
#[derive(Debug, PartialEq)]
struct Excerpt {
    line: String,
    marked: Range<usize>,
}

impl Excerpt {
    /// Keeps about `width` characters. The time does not depend on the length of the line.
    fn new(text: &str, span: Range<usize>, width: usize) -> Self {
        let (before, after) = text.split_at(span.start);
        let left: Vec<char> =
            before.chars().rev().take_while(|&c| c != '\n').take(width + 1).collect();
        let right: Vec<char> = after.chars().take_while(|&c| c != '\n').take(width + 1).collect();
        let kept_left = left.len().min(width.saturating_sub(right.len()).max(width / 3));
        let kept_right = right.len().min(width - kept_left);

        let mut line = String::from(if kept_left < left.len() { ELLIPSIS } else { "" });
        line.extend(left[..kept_left].iter().rev());
        let start = line.len();
        line.extend(&right[..kept_right]);
        let marked = start..line.len().min(start + span.len());
        if kept_right < right.len() {
            line += ELLIPSIS;
        }
        Self { line, marked }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn excerpt(line: &str, marked: Range<usize>) -> Excerpt {
        Excerpt { line: line.into(), marked }
    }

    #[test]
    fn a_span_of_several_lines_shows_its_first() {
        assert_eq!(Excerpt::new("a;\nf(θ,\n2);", 3..11, 20), excerpt("f(θ,", 0..5));
    }

    #[test]
    fn a_long_line_is_cut_around_the_marker() {
        let text = "abcdefghijklmnopqrstuvwxyz";
        assert_eq!(Excerpt::new(text, 0..26, 6), excerpt("abcdef...", 0..6));
        assert_eq!(Excerpt::new(text, 12..13, 6), excerpt("...klmnop...", 5..6));
        assert_eq!(Excerpt::new(text, 26..26, 6), excerpt("...uvwxyz", 9..9));
    }
}
