//! Breaking a formula into lines, which a notebook does not do by itself.

use crate::render::layout::{Layout, segments, width};

/// What is this short, such as `P :=`, stays beside a part that has several lines itself.
const LABEL_WIDTH: usize = 12;

/// Cuts a row at its operators into lines of about `room` characters. A part that is wider than
/// that gets a line of its own.
pub fn of_row(row: &[Layout], room: usize) -> Vec<&[Layout]> {
    let (mut lines, mut start, mut end, mut used) = (Vec::new(), 0, 0, 0);
    for segment in segments(row) {
        let operators = segment.lead.iter().chain(&segment.trail).count();
        let items = &row[end..end + operators + segment.body.len()];
        let needed: usize = items.iter().map(|item| width(item, room).unwrap_or(room)).sum();
        let is_beside_label = needed >= room && used <= LABEL_WIDTH;
        if used + needed > room && !is_beside_label && start < end {
            lines.push(&row[start..end]);
            (start, used) = (end, 0);
        }
        (end, used) = (end + items.len(), used + needed);
    }
    lines.push(&row[start..]);
    lines
}

/// Cuts a text at its line ends, and wherever it has filled a line: after a space, if there is one.
pub fn of_text(text: &str, room: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    for mut rest in text.split('\n') {
        while let Some((full, _)) = rest.char_indices().nth(room) {
            let line;
            (line, rest) = rest.split_at(rest[..full].rfind(' ').map_or(full, |space| space + 1));
            lines.push(line);
        }
        lines.push(rest);
    }
    lines
}
