//! `--notebook`: scripts written out as a notebook, without being run.

use std::fs;
use std::path::Path;
use std::rc::Rc;

use super::arguments::Input;
use super::entries::{Entries, Entry, prose};
use crate::eval::{Destination, Error, Result, write_file};
use crate::render::markdown;
use crate::syntax::{Cell, Notebook, Part, Source};

pub fn notebook(inputs: &[Input]) -> Result<Notebook> {
    let mut notebook = Notebook::default();
    for input in inputs {
        for part in input.source()?.parts()? {
            match part {
                Part::Script(source) => notebook.cells.extend(cells(&source)),
                Part::Markdown(text) => notebook.cells.push(Cell::Markdown(text)),
            }
        }
    }
    Ok(notebook)
}

/// People go on working in a notebook, so only one that nobody has saved since is replaced.
pub fn write(notebook: &Notebook, path: &Path) -> Result<()> {
    let is_spare = |text: String| text.is_empty() || Notebook::is_untouched(&text);
    if matches!(Destination::of(path), Destination::File(file) if file.exists())
        && !fs::read_to_string(path).is_ok_and(is_spare)
    {
        let name = path.display();
        return Err(Error::new(format!("{name} exists, and is not as --notebook left it"))
            .with_help("choose another name, or delete the file first"));
    }
    write_file(path, notebook.json())
}

/// Comments in a row make one cell, and so do statements that no empty line separates. A statement
/// keeps its remark, and one with a syntax error is kept as it is.
fn cells(source: &Rc<Source>) -> Vec<Cell> {
    let (mut entries, mut cells) = (Entries::new(source.clone()), Vec::new());
    let mut is_apart = true;
    loop {
        let start = entries.position();
        let Some(entry) = entries.next() else { break };
        let code = &source.code()[start..entries.position()];
        match (&entry, cells.last_mut()) {
            (Entry::Gap, Some(Cell::Markdown(text))) => text.push('\n'),
            (Entry::Gap, _) => {}
            (Entry::Comment(more), Some(Cell::Markdown(text))) => text.extend(["\n", &prose(more)]),
            (Entry::Comment(text), _) => cells.push(Cell::Markdown(prose(text))),
            (_, Some(Cell::Code(text))) if !is_apart => text.push_str(code),
            _ => cells.push(Cell::Code(code.trim_start().into())),
        }
        is_apart = matches!(entry, Entry::Gap);
    }
    let finished = |cell| match cell {
        Cell::Markdown(text) => Some(markdown(&text)).filter(|t| !t.is_empty()).map(Cell::Markdown),
        code => Some(code),
    };
    cells.into_iter().filter_map(finished).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_and_empty_lines_cut_a_script_into_cells() {
        let script = "#!birat\n## T\n\n# a*b\nx := 1: y;  # kept\nf := proc()\n  # inside\n\n  2\nend:\n\n\
                      2t;\n####\n(* c *) z";
        let (text, code) = (|t: &str| Cell::Markdown(t.into()), |t: &str| Cell::Code(t.into()));
        let expected = [
            text("# T\n\na\\*b"),
            code("x := 1: y;  # kept\nf := proc()\n  # inside\n\n  2\nend:"),
            code("2t;"),
            text("c"),
            code("z"),
        ];
        assert_eq!(cells(&Source::from_text("", script)), expected);
    }
}
