//! What is typed at the prompt for the shell itself: lessons, and calls of `birat`.

use std::ffi::OsString;

use clap::error::ErrorKind;

use crate::eval::{Error, Session};
use crate::shell::arguments::{Arguments, Input, Manner};
use crate::shell::library::{self, Reader};
use crate::shell::runner::bare;

/// The flags of a call that the prompt can follow.
const FLAGS: [&str; 6] = ["--step", "--echo", "--lesson", "--example", "-i", "--interactive"];

#[derive(Debug, PartialEq, Eq)]
pub enum Request {
    Show(String),
    /// Scripts to run as `birat` would.
    Replay {
        inputs: Vec<Input>,
        manner: Manner,
    },
}

impl Request {
    /// `None` for input of the language, as is all that starts with a name that has a value.
    pub fn read(text: &str, session: &Session) -> Option<Result<Self, Error>> {
        let text = bare(text);
        let (word, rest) = text.split_at(text.find([' ', '(']).unwrap_or(text.len()));
        if session.value(word).is_some() || text.contains('\n') {
            return None;
        }
        let rest = rest.trim();
        let inside = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let operand = inside.unwrap_or(rest).trim_matches([' ', '"']);
        let is_about_lessons = |word| matches!(word, "lesson" | "lessons" | "example" | "examples");
        let listing = || Ok(Self::Show(library::listing(Reader::AtPrompt)));
        match word {
            "help" | "?" if is_about_lessons(operand) => Some(listing()),
            _ if is_about_lessons(word.trim_start_matches('?')) && operand.is_empty() => {
                Some(listing())
            }
            "lesson" | "example" if is_word(operand) => Some(Self::lesson(operand)),
            "birat" if is_call(rest) => Some(Self::call(rest)),
            _ => None,
        }
    }

    fn lesson(name: &str) -> Result<Self, Error> {
        let script = library::find(name).map_err(|expected| {
            Error::new(format!("there is no lesson `{name}`")).with_help(expected)
        })?;
        Ok(Self::Replay { inputs: vec![Input::BuiltIn(script)], manner: Manner::Step })
    }

    fn call(line: &str) -> Result<Self, Error> {
        let elsewhere = |what: &str| {
            let error =
                Error::new(format!("{what} works in the system's shell, not at this prompt"));
            error.with_help("type `quit`, and give the same line there")
        };
        // Without the system's shell, nothing takes quotes apart or follows a redirection.
        if line.contains(['"', '\'', '<', '>', '|']) {
            return Err(elsewhere("this call"));
        }
        let words = || line.split_whitespace();
        let arguments =
            match Arguments::read(["birat"].into_iter().chain(words()).map(OsString::from)) {
                Ok(arguments) => arguments,
                Err(text)
                    if matches!(
                        text.kind(),
                        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion
                    ) =>
                {
                    return Ok(Self::Show(text.to_string()));
                }
                Err(text) => {
                    let text = text.to_string();
                    let cause =
                        text.lines().next().unwrap_or_default().trim_start_matches("error: ");
                    return Err(Error::new(cause).with_help("`birat --help` lists the flags"));
                }
            };
        if arguments.lessons {
            return Ok(Self::Show(library::listing(Reader::AtPrompt)));
        }
        let mut flags =
            words().filter(|word| word.starts_with('-')).flat_map(|w| w.split('=').next());
        if let Some(flag) = flags.find(|flag| !FLAGS.contains(flag)) {
            return Err(elsewhere(&format!("`{flag}`")));
        }
        if arguments.inputs.is_empty() {
            return Err(
                Error::new("this is the prompt already").with_help("`lessons` lists the lessons")
            );
        }
        Ok(Self::Replay { manner: arguments.manner(), inputs: arguments.inputs })
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric) && text.chars().all(|c| c.is_alphanumeric() || c == '-')
}

/// Whether what follows `birat` is a command line, and not the rest of a formula.
fn is_call(rest: &str) -> bool {
    let first = rest.split_whitespace().next().unwrap_or_default();
    let is_flag =
        first.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic));
    is_flag
        || matches!(first, "-e" | "-i" | "-h" | "-V")
        || first.ends_with(".mpl")
        || first.ends_with(".ipynb")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Context;
    use crate::commands::TABLE;

    fn read(text: &str) -> Option<Result<Request, String>> {
        let request = Request::read(text, &Session::new(TABLE, Context::default()));
        request.map(|request| request.map_err(|error| error.message.clone()))
    }

    #[test]
    fn a_lesson_has_several_spellings() {
        let first = Request::lesson("1").unwrap();
        for text in ["lesson 1", "lesson(1);", "lesson circle", "example Circle"] {
            assert_eq!(read(text).unwrap().as_ref(), Ok(&first), "{text}");
        }
        for text in ["lessons", "?lessons", "help lessons", "examples;", "birat --lessons"] {
            assert!(matches!(read(text), Some(Ok(Request::Show(_)))), "{text}");
        }
    }

    #[test]
    fn algebra_is_left_alone() {
        for text in
            ["lesson := 1", "lesson - 1", "lesson(1) + f(2)", "birat - x", "birat", "lessons^2"]
        {
            assert_eq!(read(text), None, "{text}");
        }
    }

    #[test]
    fn what_cannot_be_done_is_named() {
        for (text, cause) in [
            ("lesson 99", "no lesson `99`"),
            ("birat --lesson 1 --seed 3", "`--seed` works in the system's shell"),
            ("birat -e '1'", "system's shell"),
            ("birat --lesons", "--lesons"),
        ] {
            assert!(read(text).unwrap().is_err_and(|message| message.contains(cause)), "{text}");
        }
    }
}
