//! The entries of the command table.

use std::ops::RangeInclusive;

use super::{Argument, Call, Error, Result, Value, closest};

/// A command. Dispatch, help, completion and the reference page all come from these entries.
pub struct Command {
    /// As it is typed: `gcd` or `Groebner[Basis]`.
    pub name: &'static str,
    pub group: Group,
    /// The ways to call it, the commonest first: `gcd(a, b)`.
    pub signatures: &'static [&'static str],
    /// One line, with no full stop.
    pub summary: &'static str,
    /// Paragraphs, separated by empty lines, with code in backquotes.
    pub help: &'static str,
    /// Statements that run in order in a new session, one or more in each string.
    pub examples: &'static [&'static str],
    /// Options as they are completed: `deterministic`, `method=mubasis`, `at=`. In a call these
    /// words stand for themselves, even if the user has assigned to them. A word with no `=` does so
    /// only if it is in the fixed list in `names.rs`.
    pub options: &'static [&'static str],
    /// How many arguments it takes, options included.
    pub arity: RangeInclusive<usize>,
    pub run: Run,
}

impl Command {
    /// The help for a call that went wrong.
    pub fn usage(&self) -> String {
        format!("call it as {}", self.signatures.join(" or "))
    }

    /// The error for an option that it does not have.
    pub fn unknown_option(&self, given: &str) -> Error {
        let meant = closest(given, self.options.iter().copied());
        let meant = meant.first().map(|meant| format!("; did you mean `{meant}`?"));
        let error =
            Error::new(format!("there is no option `{given}`{}", meant.unwrap_or_default()));
        error.with_help(match self.options {
            [] => self.usage(),
            options => format!("the options are {}", options.join(", ")),
        })
    }

    /// The same for a whole argument, at which it points.
    pub fn refuse_option(&self, argument: &Argument) -> Error {
        argument.blame(self.unknown_option(&argument.value.brief().replace(" = ", "=")))
    }
}

/// The function behind a command.
#[derive(Clone, Copy)]
pub enum Run {
    /// It is given the values of its arguments.
    Values(fn(&mut Call) -> Result<Value>),
    /// It evaluates its arguments itself, as `seq` does.
    Syntax(fn(&mut Call) -> Result<Value>),
}

/// A chapter of the reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Geometry,
    Equations,
    Numbers,
    Polynomials,
    Ideals,
    Data,
    InputOutput,
}

impl Group {
    pub const ALL: [Self; 7] = [
        Self::Geometry,
        Self::Equations,
        Self::Numbers,
        Self::Polynomials,
        Self::Ideals,
        Self::Data,
        Self::InputOutput,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Geometry => "Geometry",
            Self::Equations => "Equations",
            Self::Numbers => "Numbers",
            Self::Polynomials => "Polynomials",
            Self::Ideals => "Ideals",
            Self::Data => "Data",
            Self::InputOutput => "Input and output",
        }
    }
}

/// All the commands, in the parts in which they are defined.
#[derive(Clone, Copy)]
pub struct Table(pub &'static [&'static [Command]]);

impl Table {
    pub fn commands(self) -> impl Iterator<Item = &'static Command> {
        self.0.iter().copied().flatten()
    }

    /// The commands of a package, under their short names.
    pub fn package(self, package: &str) -> impl Iterator<Item = &'static str> {
        let own = move |command: &'static Command| {
            let is_luroth = command.group == Group::Geometry && !NOT_LUROTH.contains(&command.name);
            let (home, name) = member(command.name)
                .unwrap_or((if is_luroth { "Luroth" } else { "" }, command.name));
            let is_shared = package == "PolynomialIdeals" && SHARED.contains(&name);
            (!home.is_empty() && home == package || is_shared).then_some(name)
        };
        self.commands().filter_map(own)
    }

    /// The command of this name. `Luroth[MapDeg]` is `MapDeg`, and `Basis` is `Groebner[Basis]`.
    pub fn find(self, name: &str) -> Option<&'static Command> {
        let (package, wanted) =
            member(name).map_or((None, name), |(package, own)| (Some(package), own));
        let is_in = |command: &Command, package| match package {
            "Luroth" => command.group == Group::Geometry,
            _ => self.package(package).any(|own| own == wanted),
        };
        self.commands().find(|command| {
            member(command.name).map_or(command.name, |(_, own)| own) == wanted
                && package.is_none_or(|package| is_in(command, package))
        })
    }
}

/// The packages that `with` knows.
pub const PACKAGES: [&str; 4] = ["Luroth", "Groebner", "PolynomialIdeals", "RootFinding"];
/// The commands of the geometry that `with(Luroth)` does not list.
const NOT_LUROTH: [&str; 5] =
    ["with", "RationalForm", "Bezier", "Intersections", "SelfIntersections"];
/// The commands of `Groebner` that `PolynomialIdeals` has too.
const SHARED: [&str; 4] =
    ["HilbertDimension", "IsProper", "IsZeroDimensional", "UnivariatePolynomial"];

/// The package and the short name in `Groebner[Basis]`.
pub(super) fn member(name: &str) -> Option<(&str, &str)> {
    name.strip_suffix(']')?.split_once('[')
}
