//! The command line.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use clap::error::{ContextKind, ErrorKind};
use clap::{ArgMatches, ColorChoice, CommandFactory, FromArgMatches, Parser, ValueEnum};
use same_file::Handle;

use super::library::{self, BuiltIn};
use super::piped::Portion;
use crate::base::DEFAULT_SEED;
use crate::eval::{Destination, Error, are_one_file, leads_to};
use crate::modular::check_isa;
use crate::render::Markup;
use crate::syntax::Source;

const EXAMPLES: &str = "\
Examples:
  birat                            Open the prompt
  birat -e 'MapDeg([t^2, t^4])'    Evaluate one statement
  birat --step --lesson 1          Start the course, one statement per key press
  birat talk.mpl --html talk.html  Replay a script and write it as a page
  birat talk.mpl --latex talk.tex  The same, as a document for pdflatex
  birat --install-kernel           Make birat appear in Jupyter

Exit status: 0, or 1 if a statement failed, 2 for a wrong call, 130 if interrupted.";

/// The flags that only mean something when scripts are run.
const REPLAY_FLAGS: [&str; 7] =
    ["interactive", "echo", "step", "keep_going", "format", "html", "latex"];

/// An exact algebra shell for rational curves and surfaces.
#[derive(Debug, Parser)]
#[command(name = "birat", version, after_help = EXAMPLES, args_override_self = true)]
pub struct Arguments {
    /// Scripts or Jupyter notebooks to replay; `-` is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Evaluate statements
    #[arg(short, long, value_name = "STATEMENTS", allow_hyphen_values = true)]
    eval: Vec<String>,

    /// Replay a built-in lesson or example, by its number or name
    #[arg(long, visible_alias = "example", value_name = "NAME", value_parser = library::find)]
    lesson: Vec<&'static BuiltIn>,

    /// List the built-in lessons and examples
    #[arg(long, visible_alias = "examples", exclusive = true)]
    pub lessons: bool,

    /// Stay at the prompt afterwards
    #[arg(short, long)]
    pub interactive: bool,

    /// Print each statement and comment before its result
    #[arg(long)]
    pub echo: bool,

    /// Replay one statement per key press
    #[arg(long)]
    pub step: bool,

    /// Continue after a failed statement; the exit status is still 1
    #[arg(long)]
    pub keep_going: bool,

    /// How to print results [default: pretty on a terminal, otherwise linear]
    #[arg(long, value_enum)]
    pub format: Option<Format>,

    /// Also write the session as one self-contained page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Also write the session as a document for pdflatex
    #[arg(long, value_name = "FILE")]
    latex: Option<PathBuf>,

    /// Write the scripts as a Jupyter notebook, instead of running them
    #[arg(long, value_name = "FILE", conflicts_with_all = REPLAY_FLAGS)]
    #[arg(conflicts_with_all = ["seed", "threads", "timeout"])]
    pub notebook: Option<PathBuf>,

    /// Register birat with Jupyter, for this user
    #[arg(long, exclusive = true)]
    pub install_kernel: bool,

    /// Run as a Jupyter kernel, with this connection file; Jupyter does so itself
    // Files are allowed and ignored, since `jupyter run` passes on those that it will send.
    #[arg(long, value_name = "FILE", conflicts_with_all = REPLAY_FLAGS)]
    #[arg(conflicts_with_all = ["eval", "lesson", "notebook"])]
    pub kernel: Option<PathBuf>,

    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, value_name = "WHEN", value_enum, default_value_t)]
    #[arg(num_args = 0..=1, default_missing_value = "always")]
    pub color: ColorChoice,

    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED, allow_negative_numbers = true)]
    pub seed: u64,

    /// The number of threads [default: one per core]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    pub threads: Option<usize>,

    /// Fail each statement that runs longer than this
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Option<Duration>,

    /// The scripts of all kinds, in the order of the command line.
    #[arg(skip)]
    pub inputs: Vec<Input>,
}

/// How results are printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Pretty,
    Linear,
    Latex,
    Json,
}

/// How a script is replayed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manner {
    Plain,
    Echo,
    Step,
}

/// A script that the command line names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    File(PathBuf),
    Statements(String),
    BuiltIn(&'static BuiltIn),
    Standard,
}

/// A file that the session is to be written to.
#[derive(Clone, Copy)]
pub struct PageRequest<'a> {
    pub markup: Markup,
    pub path: &'a Path,
}

/// The flag that asks for a page in this markup.
pub fn page_flag(markup: Markup) -> &'static str {
    match markup {
        Markup::Html => "--html",
        Markup::Latex => "--latex",
    }
}

impl Input {
    /// Reads all of it.
    pub fn source(&self) -> Result<Rc<Source>, Error> {
        Ok(match self {
            Self::File(path) => Source::open(path)?,
            Self::Statements(text) => Source::from_text("<-e>", text),
            Self::BuiltIn(script) => Source::from_text(script.path, script.text),
            Self::Standard => Portion::whole()?.source()?,
        })
    }
}

impl Arguments {
    /// Parses a command line. `--help` and `--version` come back as errors that print themselves.
    pub fn read(words: impl IntoIterator<Item = OsString>) -> Result<Self, clap::Error> {
        let matches = matches(words.into_iter().collect())?;
        check_isa().map_err(|error| Self::command().error(ErrorKind::InvalidValue, error))?;
        let mut arguments = Self::from_arg_matches(&matches)?;
        let positions = |id| matches.indices_of(id).into_iter().flatten();
        let files = arguments.files.drain(..).map(|path| match path.to_str() {
            Some("-") => Input::Standard,
            _ => Input::File(path),
        });
        let mut inputs: Vec<_> = positions("files")
            .zip(files)
            .chain(positions("eval").zip(arguments.eval.drain(..).map(Input::Statements)))
            .chain(positions("lesson").zip(arguments.lesson.drain(..).map(Input::BuiltIn)))
            .collect();
        inputs.sort_by_key(|&(position, _)| position);
        arguments.inputs = inputs.into_iter().map(|(_, input)| input).collect();
        let complaint = arguments.pages().find_map(|page| arguments.complaint_about(page));
        match complaint.as_deref().or_else(|| arguments.complaint()) {
            Some(text) => Err(Self::command().error(ErrorKind::ArgumentConflict, text)),
            None => Ok(arguments),
        }
    }

    pub fn manner(&self) -> Manner {
        match self {
            Self { step: true, .. } => Manner::Step,
            Self { echo: true, .. } => Manner::Echo,
            _ => Manner::Plain,
        }
    }

    pub fn pages(&self) -> impl Iterator<Item = PageRequest<'_>> {
        [(Markup::Html, &self.html), (Markup::Latex, &self.latex)]
            .into_iter()
            .filter_map(|(markup, path)| Some(PageRequest { markup, path: path.as_deref()? }))
    }

    /// Why a page must not be written.
    fn complaint_about(&self, PageRequest { markup, path }: PageRequest) -> Option<String> {
        let (victim, script) = match () {
            () if self.is_script(path) => ("script", "talk.mpl"),
            () if path.exists() && has_type(path, "ipynb") => ("notebook", "talk.ipynb"),
            () => return None,
        };
        let flag = page_flag(markup);
        let (kind, name) = match markup {
            Markup::Html => ("page", "talk.html"),
            Markup::Latex => ("document", "talk.tex"),
        };
        Some(format!(
            "{flag} would overwrite a {victim}; name the {kind}, as in `{flag} {name} {script}`"
        ))
    }

    /// Why arguments that are each valid cannot be followed.
    fn complaint(&self) -> Option<&'static str> {
        if let (Some(html), Some(latex)) = (&self.html, &self.latex)
            && would_collide(html, latex)
        {
            Some("--html and --latex name the same file")
        } else if self.notebook.as_deref().is_some_and(|notebook| self.is_script(notebook)) {
            Some(
                "--notebook would overwrite a script; name the notebook, as in `--notebook talk.ipynb talk.mpl`",
            )
        } else if self.notebook.is_some() && self.inputs.is_empty() && io::stdin().is_terminal() {
            Some("--notebook needs a script, as in `birat --lesson 1 --notebook circle.ipynb`")
        } else if !self.step {
            None
        } else if self.inputs.is_empty() || self.inputs.contains(&Input::Standard) {
            Some(
                "--step needs a script, as in `birat --step talk.mpl` or `birat --step --lesson 1`",
            )
        } else if !(io::stdin().is_terminal() && io::stderr().is_terminal()) {
            Some("--step reads keys from a terminal; without one, use --echo")
        } else {
            None
        }
    }

    /// Whether a file is named like a script, or is one that this call reads.
    fn is_script(&self, path: &Path) -> bool {
        let is_mpl = |path: &Path| has_type(path, "mpl");
        let is_given = |input: &Input| matches!(input, Input::File(script) if script == path || are_one_file(path, script));
        is_mpl(path)
            || path.canonicalize().is_ok_and(|target| is_mpl(&target))
            || self.inputs.iter().any(is_given)
            || Handle::stdin().is_ok_and(|input| leads_to(path, &input))
    }
}

/// Whether what is written under one name would replace what is written under the other.
fn would_collide(path: &Path, other: &Path) -> bool {
    let place = |path| match Destination::of(path) {
        Destination::File(file) => {
            let file = std::path::absolute(file).ok()?;
            Some(file.parent()?.canonicalize().ok()?.join(file.file_name()?))
        }
        _ => None,
    };
    place(path).is_some_and(|own| Some(own) == place(other))
}

fn has_type(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// `--color` may go without a value, so the word after it may be a script instead.
fn matches(mut words: Vec<OsString>) -> Result<ArgMatches, clap::Error> {
    Arguments::command().try_get_matches_from(&words).or_else(|error| {
        let refused = error.get(ContextKind::InvalidValue).map(ToString::to_string);
        let is_script = |word: &OsString| {
            let text = word.to_string_lossy();
            let is_misspelt = text.chars().all(char::is_alphabetic) && !Path::new(word).exists();
            refused.as_deref() == Some(&text) && !is_misspelt
        };
        let flag = words.windows(2).position(|pair| pair[0] == "--color" && is_script(&pair[1]));
        words[flag.ok_or(error)?] = "--color=always".into();
        matches(words)
    })
}

fn threads(text: &str) -> Result<usize, &'static str> {
    let count = text.parse().ok().filter(|count| (1..=1024).contains(count));
    count.ok_or("expected a whole number from 1 to 1024")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a positive number of seconds, such as 10 or 0.5")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(words: &[&str]) -> Result<Arguments, clap::Error> {
        Arguments::read(["birat"].iter().chain(words).map(OsString::from))
    }

    #[test]
    fn scripts_keep_the_order_of_the_command_line() {
        let arguments = read(&["-e", "-x", "a.mpl", "--echo", "-", "-e", "2"]).unwrap();
        let expected = [
            Input::Statements("-x".into()),
            Input::File("a.mpl".into()),
            Input::Standard,
            Input::Statements("2".into()),
        ];
        assert_eq!(arguments.inputs, expected);
    }

    #[test]
    fn a_timeout_is_positive_and_finite() {
        assert_eq!(seconds("0.5"), Ok(Duration::from_millis(500)));
        for text in ["0", "-1", "inf", "nan", "1e300", "soon"] {
            assert!(seconds(text).is_err(), "{text}");
        }
    }
}
