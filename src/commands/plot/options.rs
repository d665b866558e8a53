//! The ranges and the options in the call of a picture.

use std::collections::BTreeMap;

use super::ranges::{Sweep, is_range};
use crate::eval::{Argument, Call, Error, Result, did_you_mean};

/// As the table of commands lists them.
pub const OPTIONS: &[&str] = &[
    "color=",
    "colour=",
    "thickness=",
    "linestyle=solid",
    "linestyle=dot",
    "linestyle=dash",
    "linestyle=dashdot",
    "symbolsize=",
    "style=line",
    "style=point",
    "style=surface",
    "style=wireframe",
    "legend=",
    "title=",
    "caption=",
    "labels=",
    "view=",
    "scaling=constrained",
    "scaling=unconstrained",
    "axes=boxed",
    "axes=none",
    "orientation=",
    "file=",
];
/// What birat does in any case.
const GRANTED: &str = "discont=true gridlines=true adaptive=true coords=cartesian symbol=solidcircle \
    symbol=solidsphere symbol=circle symbol=sphere symbol=point";
const SAMPLING: &str = "numpoints grid gridrefine crossingrefine resolution sample";

/// The arguments that follow what is to be drawn.
#[derive(Default)]
pub struct Options<'a> {
    pub sweeps: Vec<Sweep<'a>>,
    given: BTreeMap<String, Argument<'a>>,
}

/// A word or a string, in lower case.
pub fn word(argument: &Argument) -> String {
    argument.value.as_text().unwrap_or_else(|| argument.value.brief()).to_lowercase()
}

/// A string as it is, and any other value as it is printed.
pub fn text(argument: &Argument) -> Result<String> {
    let text = argument.value.to_text().map_err(|error| argument.blame(error))?;
    match text.chars().count() {
        ..=1000 => Ok(text),
        _ => Err(argument.error("this text passes 1000 characters, the limit for a picture")),
    }
}

impl<'a> Options<'a> {
    /// Sorts the arguments into ranges and options. Beside the common options it takes the command's `own`.
    /// Any other gets a warning.
    pub fn read(call: &mut Call, arguments: &[Argument<'a>], own: &[&str]) -> Result<Self> {
        Self::sorted(call, arguments, own, false)
    }

    /// The same for the arguments after the first, where an unknown option is an error.
    pub fn strictly(call: &mut Call<'a, '_>, own: &[&str]) -> Result<Self> {
        Self::sorted(call, &call.args()[1..], own, true)
    }

    fn sorted(
        call: &mut Call,
        arguments: &[Argument<'a>],
        own: &[&str],
        is_strict: bool,
    ) -> Result<Self> {
        let mut options = Self::default();
        let keys = || {
            OPTIONS.iter().filter_map(|option| option.split('=').next()).chain(own.iter().copied())
        };
        for argument in arguments {
            let option = argument.equation().filter(|[key, value]| match key.word() {
                Some("view") => true,
                Some(name) => {
                    !is_range(&value.value)
                        && (keys().any(|own| own == name) || !mentions(call, name))
                }
                None => false,
            });
            let (key, value) = match option {
                Some([key, value]) => (key.value.to_string().replace("colour", "color"), value),
                None if !is_strict
                    && argument
                        .word()
                        .is_some_and(|name| own.contains(&name) || name == "discont") =>
                {
                    (word(argument), argument.part(&true.into()))
                }
                None => {
                    let items = if is_strict { argument.items() } else { vec![argument.clone()] };
                    options
                        .sweeps
                        .extend(items.iter().map(Sweep::read).collect::<Result<Vec<_>>>()?);
                    continue;
                }
            };
            let written = format!("{key}={}", word(&value));
            if GRANTED.split(' ').any(|own| own == written) {
                continue;
            }
            if SAMPLING.split(' ').any(|own| own == key) {
                call.warn_once(&format!(
                    "the option `{key}` is ignored: birat chooses the samples itself"
                ));
            } else if !keys().any(|own| own == key) {
                if is_strict {
                    return Err(argument.blame(call.command().unknown_option(&format!("{key}="))));
                }
                call.warn_once(&format!(
                    "the option `{key}` is ignored{}",
                    did_you_mean(&key, keys())
                ));
            } else if options.given.insert(key.clone(), value).is_some() {
                return Err(argument.error(format!("{key} is given twice")));
            }
        }
        Ok(options)
    }

    /// The same for a command that takes no range.
    pub fn alone(call: &mut Call, arguments: &[Argument<'a>], own: &[&str]) -> Result<Self> {
        let options = Self::read(call, arguments, own)?;
        options.at_most(0, call).map(|()| options)
    }

    /// Fails if there are more ranges than this.
    pub fn at_most(&self, count: usize, call: &Call) -> Result<()> {
        self.sweeps.get(count).map_or(Ok(()), |extra| {
            Err(extra
                .argument
                .expected("an option such as color=red")
                .with_help(call.command().usage()))
        })
    }

    /// The same if there are fewer.
    pub fn exactly(&self, count: usize, call: &Call) -> Result<()> {
        if self.sweeps.len() < count {
            let wanted = ["a range", "two ranges", "three ranges"][count - 1];
            let message =
                format!("it needs {wanted} such as x=-2..2, but is given {}", self.sweeps.len());
            return Err(Error::new(message).with_help(call.command().usage()));
        }
        self.at_most(count, call)
    }

    pub fn get(&self, key: &str) -> Option<&Argument<'a>> {
        self.given.get(key)
    }

    pub fn is(&self, key: &str, value: &str) -> bool {
        self.get(key).is_some_and(|own| word(own) == value)
    }

    pub fn is_on(&self, key: &str) -> Result<bool> {
        self.get(key).map_or(Ok(false), |value| choice(value, &[("true", true), ("false", false)]))
    }
}

/// Whether a name occurs in what is to be drawn.
fn mentions(call: &Call, name: &str) -> bool {
    call.args().iter().take(1).flat_map(|first| first.value.names()).any(|own| own.name() == name)
}

pub fn choice<T: Copy>(argument: &Argument, choices: &[(&str, T)]) -> Result<T> {
    let given = word(argument);
    choices.iter().find(|own| own.0 == given).map(|own| own.1).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|own| own.0).collect();
        argument.expected(&format!("one of {}", names.join(", ")))
    })
}
