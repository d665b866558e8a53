//! The lessons and examples that are built into the program.

use std::fmt::Write;

/// A script from the folder `sessions`.
#[derive(Debug, PartialEq, Eq)]
pub struct BuiltIn {
    /// What `--lesson` calls it.
    pub name: &'static str,
    /// What messages call it.
    pub path: &'static str,
    pub text: &'static str,
}

macro_rules! built_in {
    ($($name:literal: $path:literal),* $(,)?) => {
        &[$(BuiltIn { name: $name, path: $path, text: include_str!(concat!("../../sessions/", $path)) }),*]
    };
}

/// The course, in order.
static LESSONS: &[BuiltIn] = built_in! {
    "circle": "lessons/1-circle.mpl",
    "proper": "lessons/2-proper.mpl",
    "moving-lines": "lessons/3-moving-lines.mpl",
    "surfaces": "lessons/4-surfaces.mpl",
    "covers": "lessons/5-covers.mpl",
    "bezier": "lessons/6-bezier.mpl",
    "equations": "lessons/7-equations.mpl",
    "conics": "lessons/8-conics.mpl",
};

/// The examples of the papers.
static EXAMPLES: &[BuiltIn] = built_in! {
    "degree": "papers/degree.mpl",
    "partial": "papers/partial.mpl",
    "luroth": "papers/luroth.mpl",
    "mubasis": "papers/mubasis.mpl",
    "birational": "papers/birational.mpl",
};

impl BuiltIn {
    /// A script's first line is its title.
    fn title(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches(['#', ' '])
    }
}

/// The script with this name, or the lesson with this number.
pub fn find(name: &str) -> Result<&'static BuiltIn, String> {
    let all = || LESSONS.iter().chain(EXAMPLES);
    let by_number = name.parse().ok().and_then(|number: usize| LESSONS.get(number.checked_sub(1)?));
    by_number.or_else(|| all().find(|script| script.name.eq_ignore_ascii_case(name))).ok_or_else(
        || {
            let names: Vec<_> = all().map(|script| script.name).collect();
            format!("expected a number from 1 to {}, or one of {}", LESSONS.len(), names.join(", "))
        },
    )
}

/// Where a listing is read. Its advice has to work there.
#[derive(Clone, Copy)]
pub enum Reader {
    InSystemShell,
    AtPrompt,
}

/// What `--lessons` prints.
pub fn listing(reader: Reader) -> String {
    let mut text = String::from("Lessons:\n");
    for (lesson, number) in LESSONS.iter().zip(1..) {
        let _ = writeln!(text, "  {number}  {:<14}{}", lesson.name, lesson.title());
    }
    text += "\nExamples from the papers:\n";
    for example in EXAMPLES {
        let _ = writeln!(text, "     {:<14}{}", example.name, example.title());
    }
    text += "\nRun one by its number or name:";
    text + match reader {
        Reader::AtPrompt => {
            "
  lesson 1                one statement per key press
  birat --example luroth  all at once
"
        }
        Reader::InSystemShell => {
            "
  birat --step --lesson 1                   one statement per key press
  birat --example luroth                    all at once
  birat --lesson 1 --html circle.html       as a page to hand out
  birat --lesson 1 --notebook circle.ipynb  as a notebook for Jupyter
"
        }
    }
}
