//! The entries of the command table.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::{Argument, Call, Error, Result, Value, closest, did_you_mean};

/// A command. Dispatch, help, completion and the reference page all come from these entries.
pub struct Command {
    /// As it is typed: `gcd` or `Groebner[Basis]`.
    pub name: &'static str,
    pub group: Group,
    /// The ways to call it, the commonest first: `gcd(a, b)`. One that starts with another name
    /// gives the command that name too.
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
    /// Its own name, and then the others that its signatures start with.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        let is_name =
            |head: &&str| head.bytes().all(|b| b.is_ascii_alphanumeric() || b"[]`_".contains(&b));
        let heads =
            self.signatures.iter().filter_map(|signature| Some(signature.split_once('(')?.0));
        [self.name].into_iter().chain(
            heads.filter(is_name).filter(|&head| head != self.name && head != split(self.name).1),
        )
    }

    /// Its names without their packages.
    pub fn short_names(&self) -> impl Iterator<Item = &'static str> {
        self.memberships().map(|own| own.name)
    }

    /// Its names, each apart from its package.
    fn memberships(&self) -> impl Iterator<Item = Membership> {
        let is_luroth = self.group == Group::Geometry && !NOT_LUROTH.contains(&self.name);
        self.names().map(move |name| match member(name) {
            Some((package, name)) => Membership { package, name },
            None => Membership { package: if is_luroth { "Luroth" } else { "" }, name },
        })
    }

    /// The help for a call that went wrong.
    pub fn usage(&self) -> String {
        format!("call it as {}", self.signatures.join(" or "))
    }

    /// The error for an option that it does not have.
    pub fn unknown_option(&self, given: &str) -> Error {
        let meant = did_you_mean(given, self.options.iter().copied());
        let error = Error::new(format!("there is no option `{given}`{meant}"));
        error.with_help(match self.options {
            [] => self.usage(),
            options => format!("the options are {}", options.join(", ")),
        })
    }

    /// The same for a whole argument, at which it points.
    pub fn refuse_option(&self, argument: &Argument) -> Error {
        let given = argument.value.brief().replace(" = ", "=");
        // Of an option that takes any value, only the key can be misspelled.
        let key = given.split_inclusive('=').next().filter(|key| {
            !closest(key, self.options.iter().copied().filter(|own| own.ends_with('='))).is_empty()
        });
        argument.blame(self.unknown_option(key.unwrap_or(&given)))
    }
}

/// The function behind a command.
#[derive(Clone, Copy)]
pub enum Run {
    /// It is given the values of its arguments.
    Values(fn(&mut Call) -> Result<Value>),
    /// The same, and its second argument is a type, whose words stand for themselves.
    Typed(fn(&mut Call) -> Result<Value>),
    /// It evaluates its arguments itself, as `seq` does.
    Syntax(fn(&mut Call) -> Result<Value>),
}

/// A chapter of the reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Geometry,
    Pictures,
    Equations,
    Numbers,
    Polynomials,
    Ideals,
    Matrices,
    Data,
    Programming,
    InputOutput,
}

impl Group {
    pub const ALL: [Self; 10] = [
        Self::Geometry,
        Self::Pictures,
        Self::Equations,
        Self::Numbers,
        Self::Polynomials,
        Self::Ideals,
        Self::Matrices,
        Self::Data,
        Self::Programming,
        Self::InputOutput,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Geometry => "Geometry",
            Self::Pictures => "Pictures",
            Self::Equations => "Equations",
            Self::Numbers => "Numbers",
            Self::Polynomials => "Polynomials",
            Self::Ideals => "Ideals",
            Self::Matrices => "Matrices",
            Self::Data => "Data",
            Self::Programming => "Programming",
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
    pub fn package(self, package: &str) -> impl Iterator<Item = (&'static str, &'static Command)> {
        self.commands().filter_map(move |command| {
            let own =
                command.memberships().find(|own| !package.is_empty() && own.package == package)?;
            Some((own.name, command))
        })
    }

    /// The command of this name. `Luroth[MapDeg]` is `MapDeg`, and `Basis` is `Groebner[Basis]`.
    pub fn find(self, name: &str) -> Option<&'static Command> {
        let (package, wanted) = split(name);
        let entries = self.commands().flat_map(|command| {
            command
                .memberships()
                .filter(|own| own.name == wanted)
                .map(move |own| (own.package, command))
        });
        choose(entries, package)
    }
}

/// A name of a command, within a package or none.
struct Membership {
    package: &'static str,
    name: &'static str,
}

/// The commands under their short names, each with its package.
pub(super) struct Directory(FxHashMap<&'static str, Vec<(&'static str, &'static Command)>>);

impl Directory {
    pub fn of(table: Table) -> Self {
        let mut commands: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for command in table.commands() {
            for own in command.memberships() {
                commands.entry(own.name).or_default().push((own.package, command));
            }
        }
        Self(commands)
    }

    /// The same as [`Table::find`], but a short name is looked for in the `loaded` packages first.
    pub fn find<'a>(
        &self,
        name: &str,
        mut loaded: impl Iterator<Item = &'a str>,
    ) -> Option<&'static Command> {
        let (package, wanted) = split(name);
        let entries = self.0.get(wanted)?.iter().copied();
        let is_open = package.is_none() && entries.len() > 1;
        let preferred = is_open.then(|| loaded.find_map(|own| choose(entries.clone(), Some(own))));
        preferred.flatten().or_else(|| choose(entries, package))
    }
}

/// Among the commands of one short name, that of a package. With none given, it is one that has no
/// package, or else the first.
fn choose(
    entries: impl Iterator<Item = (&'static str, &'static Command)>,
    package: Option<&str>,
) -> Option<&'static Command> {
    let is_in = |own: &str, command: &Command| {
        package.is_none_or(|package| {
            own == package || package == "Luroth" && command.group == Group::Geometry
        })
    };
    let fitting = entries.filter(|&(own, command)| is_in(own, command));
    fitting.min_by_key(|(own, _)| !own.is_empty()).map(|(_, command)| command)
}

/// The packages that have commands.
pub const PACKAGES: [&str; 15] = [
    "Luroth",
    "algcurves",
    "plots",
    "plottools",
    "RootFinding",
    "PolynomialTools",
    "Groebner",
    "PolynomialIdeals",
    "IdealInfo",
    "LinearAlgebra",
    "linalg",
    "VectorCalculus",
    "ListTools",
    "combinat",
    "StringTools",
];
/// The commands of the geometry that `with(Luroth)` does not list.
const NOT_LUROTH: [&str; 5] =
    ["Parametrize", "RationalForm", "Bezier", "Intersections", "SelfIntersections"];

/// The package and the short name in `Groebner[Basis]`, or in `PolynomialIdeals[IdealInfo][Variables]`.
pub fn member(name: &str) -> Option<(&str, &str)> {
    let (package, own) = name.strip_suffix(']')?.rsplit_once('[')?;
    Some((package_named(package)?, own))
}

/// The package of a name such as `linalg` or `PolynomialIdeals[IdealInfo]`.
pub fn package_named(name: &str) -> Option<&'static str> {
    let inner = name.strip_prefix("PolynomialIdeals[").and_then(|rest| rest.strip_suffix(']'));
    PACKAGES.into_iter().find(|&package| package == inner.unwrap_or(name))
}

fn split(name: &str) -> (Option<&str>, &str) {
    member(name).map_or((None, name), |(package, own)| (Some(package), own))
}
