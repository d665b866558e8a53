//! Jupyter notebooks, as files in their format 4.

use serde_json::{Value as Json, json};
use xxhash_rust::xxh3::xxh3_64;

use super::SyntaxError;

/// The name of the kernel, and of its language.
pub const KERNEL_NAME: &str = "birat";

/// What the author of a notebook has written. Outputs are no part of it.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Notebook {
    pub cells: Vec<Cell>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Cell {
    Code(String),
    Markdown(String),
}

impl Notebook {
    /// Whether the text starts as `{"key":` does, which no script can.
    pub fn is_meant_by(text: &str) -> bool {
        let after_key = || {
            let key = text.trim_start().strip_prefix('{')?.trim_start().strip_prefix('"')?;
            let rest = key.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
            rest.strip_prefix('"')?.trim_start().strip_prefix(':')
        };
        after_key().is_some_and(|rest| !rest.starts_with(['=', '-', ':']))
    }

    /// Reads the text of the file called `name`. Raw cells are left out.
    pub fn parse(name: &str, text: &str) -> Result<Self, SyntaxError> {
        let refuse = |cause: &str| SyntaxError::new(format!("cannot read {name}: {cause}"));
        let damaged = |cause: &str| refuse(&format!("it is a damaged notebook ({cause})"));
        let json: Json = serde_json::from_str(text).map_err(|cause| damaged(&cause.to_string()))?;
        let Some(cells) = json["cells"].as_array() else {
            return Err(match json["nbformat"].as_u64() {
                Some(4) => damaged("it has no list of cells"),
                Some(format) => refuse(&format!("it is a notebook in format {format}, not 4"))
                    .with_help("open it in Jupyter, and save it again"),
                None => refuse("it is JSON, but not a notebook"),
            });
        };
        let metadata = &json["metadata"];
        let language = metadata["kernelspec"]["language"].as_str();
        if let Some(language) = language.or(metadata["language_info"]["name"].as_str())
            && !["", KERNEL_NAME, "maple"].iter().any(|known| language.eq_ignore_ascii_case(known))
        {
            return Err(refuse(&format!("it is a notebook for {language}")).with_help(
                "if its cells are for birat, choose that kernel in Jupyter, and save it",
            ));
        }
        let mut notebook = Self::default();
        for (cell, number) in cells.iter().zip(1..) {
            let kind = match cell["cell_type"].as_str() {
                Some("code") => Cell::Code,
                Some("markdown") => Cell::Markdown,
                Some(_) => continue,
                None => return Err(damaged(&format!("cell {number} has no type"))),
            };
            let source = match &cell["source"] {
                Json::Array(lines) => lines.iter().map(Json::as_str).collect(),
                whole => whole.as_str().map(String::from),
            };
            let source = source.ok_or_else(|| damaged(&format!("cell {number} has no text")))?;
            notebook.cells.push(kind(source));
        }
        Ok(notebook)
    }

    /// The text of the file, with no cell run yet.
    pub fn json(&self) -> String {
        let cell = |(cell, number): (&Cell, usize)| {
            let (mut json, text) = match cell {
                Cell::Code(text) => {
                    (json!({"cell_type": "code", "execution_count": null, "outputs": []}), text)
                }
                Cell::Markdown(text) => (json!({"cell_type": "markdown"}), text),
            };
            json["id"] = format!("{number}-{:016x}", xxh3_64(text.as_bytes())).into();
            json["metadata"] = json!({});
            json["source"] = text.split_inclusive('\n').collect();
            json
        };
        let kernel =
            json!({"name": KERNEL_NAME, "display_name": KERNEL_NAME, "language": KERNEL_NAME});
        let notebook = json!({
            "cells": self.cells.iter().zip(1..).map(cell).collect::<Json>(),
            "metadata": {"kernelspec": kernel},
            "nbformat": 4,
            "nbformat_minor": 5,
        });
        format!("{notebook:#}\n")
    }

    /// Whether the text is just as [`Self::json`] wrote it. The identifier of a cell is a hash of
    /// its source, so an edit shows too.
    pub fn is_untouched(text: &str) -> bool {
        Self::parse("", text).is_ok_and(|notebook| notebook.json() == text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_notebook_reads_back_until_it_is_edited() {
        let cells = vec![Cell::Markdown("# α\n\n\"b\"".into()), Cell::Code("x := 1;\n".into())];
        let notebook = Notebook { cells };
        let text = notebook.json();
        assert!(Notebook::is_meant_by(&text) && Notebook::is_untouched(&text));
        assert_eq!(Notebook::parse("", &text).unwrap(), notebook);
        assert!(!Notebook::is_untouched(&text.replace("x := 1", "x := 2")));
    }

    #[test]
    fn a_set_of_strings_is_no_notebook() {
        for script in [r#"{"cells"}:"#, r#"{"cells", 1}: 2;"#, r#"{"a" = 1};"#, "{", ""] {
            assert!(!Notebook::is_meant_by(script), "{script}");
        }
    }
}
