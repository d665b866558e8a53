//! The output of a talk, let out one screen at a time, and kept so that it can be seen again.

use std::collections::VecDeque;

use unicode_width::UnicodeWidthChar;

use crate::shell::terminal::ScreenSize;

/// So many bytes may wait for a key, and so many are kept. A statement may print without end.
const CAPACITY: usize = 1 << 20;
const TAB_WIDTH: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Output,
    Error,
}

/// Text that is shown in one piece, if a screen can hold it.
#[derive(Debug, PartialEq, Eq)]
pub struct Passage {
    pub stream: Stream,
    pub text: String,
    /// Whether it is a step of `Explain`. No two share a slide.
    pub is_step: bool,
}

/// When passages are let out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pace {
    /// As far as they fit on the present slide.
    #[default]
    Stepwise,
    /// Not yet: they are joined, so that a comment comes with its statement.
    Gathering,
    /// At once.
    Running,
}

/// A slide is what one key brings to the screen.
#[derive(Default)]
pub struct Slides {
    pub pace: Pace,
    earlier: VecDeque<String>,
    present: String,
    has_step: bool,
    waiting: VecDeque<Passage>,
    waiting_bytes: usize,
}

impl Slides {
    pub fn push(&mut self, passage: Passage) {
        self.waiting_bytes += passage.text.len();
        if self.waiting_bytes > CAPACITY {
            self.pace = Pace::Running;
        }
        match self.waiting.back_mut() {
            Some(last) if self.pace == Pace::Gathering && last.stream == passage.stream => {
                last.text += &passage.text;
            }
            _ => self.waiting.push_back(passage),
        }
    }

    /// What may be shown now.
    pub fn release(&mut self, size: ScreenSize) -> Option<Passage> {
        // The last row is for the list of keys.
        let room = size.rows.saturating_sub(1).max(1);
        let next = self.waiting.front()?;
        let fits =
            || rows(&[&*self.present, &next.text].concat(), size.columns).nth(room).is_none();
        let passage = match self.pace {
            Pace::Gathering => return None,
            Pace::Running => {
                if !fits() {
                    self.turn();
                }
                self.waiting.pop_front()?
            }
            Pace::Stepwise if next.is_step && self.has_step => return None,
            Pace::Stepwise if fits() => self.waiting.pop_front()?,
            Pace::Stepwise if self.present.is_empty() => {
                let length = first_screen(&next.text, size.columns, room);
                let whole = self.waiting.front_mut()?;
                Passage { text: whole.text.drain(..length).collect(), ..*whole }
            }
            Pace::Stepwise => return None,
        };
        self.waiting_bytes -= passage.text.len();
        self.has_step |= passage.is_step;
        self.present += &passage.text;
        Some(passage)
    }

    /// Whether the last passage, shown or not, lacks a line end.
    pub fn is_mid_line(&self) -> bool {
        let last = self.waiting.back().map_or(&self.present, |passage| &passage.text);
        !last.is_empty() && !last.ends_with('\n')
    }

    pub fn is_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Whether steps of `Explain` wait.
    pub fn has_more_steps(&self) -> bool {
        self.waiting.iter().any(|passage| passage.is_step)
    }

    pub fn skip_steps(&mut self) {
        self.waiting.retain(|passage| !passage.is_step);
        self.waiting_bytes = self.waiting.iter().map(|passage| passage.text.len()).sum();
    }

    /// Begins a new slide.
    pub fn turn(&mut self) {
        self.has_step = false;
        if !self.present.is_empty() {
            // The list of keys has ended the line.
            self.present += if self.present.ends_with('\n') { "" } else { "\n" };
            self.earlier.push_back(std::mem::take(&mut self.present));
        }
        while self.earlier.iter().map(String::len).sum::<usize>() > CAPACITY {
            self.earlier.pop_front();
        }
    }

    /// How many slides there are before the present one.
    pub fn depth(&self) -> usize {
        self.earlier.len()
    }

    /// What the screen showed so many slides ago.
    pub fn screen(&self, back: usize, size: ScreenSize) -> String {
        let slides = self.earlier.iter().chain([&self.present]).rev().skip(back).take(size.rows);
        let text: String = Vec::from_iter(slides).into_iter().rev().map(String::as_str).collect();
        let rows = Vec::from_iter(rows(&text, size.columns));
        rows[(rows.len() + 1).saturating_sub(size.rows.max(2))..].concat()
    }
}

/// The bytes of a long text to show first. It ends at an empty line, if one is near.
fn first_screen(text: &str, columns: usize, room: usize) -> usize {
    let rows = Vec::from_iter(rows(text, columns).take(room));
    let gap = rows.iter().rposition(|row| *row == "\n").filter(|&gap| gap > room / 2);
    rows[..gap.map_or(rows.len(), |gap| gap + 1)].iter().map(|row| row.len()).sum()
}

/// Cuts a text where a terminal starts a new row.
fn rows(mut text: &str, columns: usize) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (mut used, mut is_colour) = (0, false);
        let end = text.char_indices().find_map(|(at, c)| {
            match c {
                '\n' => return Some(at + 1),
                '\x1b' => is_colour = true,
                _ if is_colour => is_colour = !c.is_ascii_alphabetic(),
                '\t' => used += TAB_WIDTH - used % TAB_WIDTH,
                _ => used += c.width().unwrap_or(0),
            }
            (used > columns && at > 0).then_some(at)
        });
        let row;
        (row, text) = text.split_at(end.unwrap_or(text.len()));
        Some(row).filter(|row| !row.is_empty())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIZE: ScreenSize = ScreenSize { columns: 4, rows: 4 };

    /// What each key shows of some texts, of which those that start with `#` are steps.
    fn shown(texts: &[&str]) -> Vec<String> {
        let mut slides = Slides::default();
        for &text in texts {
            let is_step = text.starts_with('#');
            slides.push(Passage { stream: Stream::Output, text: text.into(), is_step });
        }
        let slide = || {
            slides.is_waiting().then(|| {
                slides.turn();
                std::iter::from_fn(|| slides.release(SIZE)).map(|passage| passage.text).collect()
            })
        };
        std::iter::from_fn(slide).collect()
    }

    #[test]
    fn a_slide_fits_the_screen_and_has_one_step() {
        assert_eq!(shown(&["a\nb\n", "c\nd\n", "e\n"]), ["a\nb\n", "c\nd\ne\n"]);
        assert_eq!(shown(&["a\n", "#1\n", "#2\n", "b\n"]), ["a\n#1\n", "#2\nb\n"]);
        assert_eq!(shown(&["a", "b", "c", "d", "\n"]), ["abcd\n"]);
        assert_eq!(
            shown(&["\x1b[1mabcd\x1b[0m中中efghi\n"]),
            ["\x1b[1mabcd\x1b[0m中中efgh", "i\n"]
        );
    }

    #[test]
    fn endless_output_is_not_hoarded() {
        let mut slides = Slides::default();
        for _ in 0..3 * CAPACITY / 1000 {
            slides.push(Passage { stream: Stream::Output, text: "x".repeat(1000), is_step: false });
            while slides.release(SIZE).is_some() {}
        }
        assert!(!slides.is_waiting() && slides.depth() <= CAPACITY / 1000);
    }
}
