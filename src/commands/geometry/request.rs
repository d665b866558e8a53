//! The arguments that the geometry commands share: `P`, its variables, coordinates and options.

use std::slice;

use crate::base::{self, Certainty, Context};
use crate::commands::MANY;
use crate::commands::polynomials::refuse_roots;
use crate::eval::{Argument, Call, Command, Error, Result, Value, closest, has_a_value};
use crate::geometry::routes::{Forms, Method};
use crate::geometry::{Parametrization, Step};
use crate::numbers::{self, AngleVariable, Parameters, RationalForm};
use crate::poly::{RatFun, Var};

const PROJECTIVE: &str = "projective";
pub const EXTENSION: &str = "extension";
/// Options that are one word. A name in `P` that is spelled so stays a name.
const SWITCHES: [&str; 2] = [PROJECTIVE, EXTENSION];

/// What a command works on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Accepts {
    Curve,
    Surface,
    Either,
    /// Also a map in more variables, or one of projective spaces.
    Any,
}

/// A checked parametrization and options. The options allowed are those of the table's entry.
pub struct Request<'a> {
    /// It is in the variables of `angles`, and in the new `parameters`.
    pub p: Parametrization,
    pub certainty: Certainty,
    pub angles: Vec<AngleVariable>,
    pub parameters: Parameters,
    /// The values after `at=` or `point=`, written as `p` is.
    pub point: Vec<RatFun>,
    options: Vec<GivenOption<'a>>,
}

/// An option as it was given.
struct GivenOption<'a> {
    /// As the table has it: `deterministic`, `method=mubasis` or `at=`.
    entry: &'static str,
    value: Argument<'a>,
}

impl GivenOption<'_> {
    /// Options with one key exclude each other.
    fn key(&self) -> &'static str {
        let word = if SWITCHES.contains(&self.entry) { self.entry } else { "the certainty" };
        self.entry.split_once('=').map_or(word, |(key, _)| key)
    }
}

impl<'a> Request<'a> {
    /// Reads `P, VARS, options`.
    pub fn read(call: &Call<'a, '_>, accepts: Accepts) -> Result<Self> {
        let (positional, options) = split(call, &[])?;
        Self::new(call, &call.args()[0], accepts, &positional, options)
    }

    /// The same, but a word that is a name in `P` is a variable, even if it spells an option.
    pub fn read_names_first(call: &Call<'a, '_>, accepts: Accepts) -> Result<Self> {
        let (positional, options) = split(call, &Var::union(call.args()[0].value.names()))?;
        Self::new(call, &call.args()[0], accepts, &positional, options)
    }

    /// Whether a curve or a surface has a square root left that is not an algebraic number.
    pub fn has_roots(&self) -> bool {
        !self.is_projective()
            && !self.p.is_general()
            && !numbers::roots_in(self.p.components()).is_empty()
    }

    /// Runs a computation, and warns if its random choices were less safe than promised.
    pub fn run<T>(
        &self,
        call: &mut Call,
        work: impl FnOnce(&Parametrization, &Context) -> base::Result<T>,
    ) -> Result<T> {
        refuse_roots(&[self.p.components(), &self.point].concat())?;
        self.run_with_roots(call, work)
    }

    /// The same for one that takes square roots.
    pub fn run_with_roots<T>(
        &self,
        call: &mut Call,
        work: impl FnOnce(&Parametrization, &Context) -> base::Result<T>,
    ) -> Result<T> {
        note_angles(call, &self.angles)?;
        if self.p.is_general() && self.p.is_homogeneous() && !self.is_projective() {
            call.note("The components are forms of one degree, and are taken as a map of affine spaces. For a map of projective spaces, add the option `projective`");
        }
        let ctx = call.ctx().without_doubt().with_certainty(self.certainty);
        if !self.angles.is_empty() {
            ctx.record(|| {
                let meaning = |angle: &AngleVariable| format!("{} for {}", angle.var, angle.text());
                let all = Vec::from_iter(self.angles.iter().map(meaning)).join(", and ");
                Step::new(format!("All the steps write {all}. Then P is rational."))
                    .with("P", self.p.components())
            });
        }
        let outcome = work(&self.p, &ctx);
        let has_verdict = matches!(outcome, Ok(_) | Err(base::Error::Input(_)));
        if has_verdict && ctx.is_in_doubt() && !ctx.wants_proof() {
            call.warn("the input is too large for the bound of 2^-40 on the chance of an error. Several random trials agree, and `deterministic` asks for a proof");
        }
        Ok(outcome?)
    }

    pub fn method(&self) -> Method {
        match self.choice("method") {
            Some("resultants") => Method::Resultants,
            Some("partial") => Method::Partial,
            Some("mubasis") => Method::MuBasis,
            Some("general") => Method::General,
            Some("basepoints") => Method::BasePoints,
            _ => Method::Default,
        }
    }

    /// Reads `P, VARS, [x, y, z], options` or `[x = ..., y = ...], VARS, options`, and returns a name for each coordinate too.
    pub fn with_coordinates(call: &Call<'a, '_>, accepts: Accepts) -> Result<(Self, Vec<Var>)> {
        let (mut positional, options) = split(call, &[])?;
        let [named, p] =
            &equation_sides(&call.args()[0])?.map_or([None, None], |sides| sides.map(Some));
        let p = p.as_ref().unwrap_or(&call.args()[0]);
        let (count, is_alone) = (p.list()?.len(), positional.len() == 1);
        // A list that stands alone holds the variables, unless it looks like coordinates.
        let given = named.as_ref().or_else(|| {
            positional.pop_if(|last| {
                let is_new = |item: &Value| !p.value.names().any(|v| item.as_var() == Some(v));
                last.value.as_collection().is_some_and(|items| {
                    !is_alone || (items.len() == count && items.iter().any(is_new))
                })
            })
        });
        let request = Self::new(call, p, accepts, &positional, options)?;
        let names = match given {
            Some(list) => list.list().and_then(|_| list.vars())?,
            None => default_coordinates(count),
        };
        let blamed = given.unwrap_or(p);
        if names.len() != count {
            let message = format!(
                "{count} coordinates are needed, one for each component, but there are {}",
                names.len()
            );
            return Err(blamed.error(message));
        }
        let example = (1..=count).map(|i| format!("X{i}")).collect::<Vec<_>>().join(", ");
        let help = format!("give the coordinates other names, as in [{example}]");
        for name in &names {
            if request.p.vars().contains(name) || p.value.names().any(|own| own == name) {
                let message = format!("`{name}` is both a parameter and a coordinate");
                return Err(blamed.error(message).with_help(help));
            }
            if let Some(value) = call.value_of(name) {
                return Err(has_a_value(name.name(), &value, "be a coordinate"));
            }
        }
        Ok((request, names))
    }

    fn new(
        call: &Call,
        p: &Argument,
        accepts: Accepts,
        positional: &[&Argument],
        options: Vec<GivenOption<'a>>,
    ) -> Result<Self> {
        let components = p.functions()?;
        let is_projective = options.iter().any(|option| option.entry == PROJECTIVE);
        let vars = match positional {
            [] if is_projective && p.value.names().next().is_some() => Var::union(p.value.names()),
            _ => variables(
                call.command(),
                p,
                positional,
                if accepts == Accepts::Any { MANY } else { 2 },
            )?,
        };
        let name = call.command().name;
        let (wanted, other) = match accepts {
            Accepts::Curve if vars.len() == 2 => {
                ("a curve, in one variable", name.replace("Curve", "Surface"))
            }
            Accepts::Surface if vars.len() == 1 => {
                ("a surface, in two variables", name.replace("Surface", "Curve"))
            }
            _ => {
                let ctx = &call.ctx();
                let RationalForm { mut functions, angles } =
                    RationalForm::of(&components, &vars, ctx).map_err(|e| p.blame(e))?;
                functions.extend(given_point(&options, &vars, &angles, components.len(), ctx)?);
                let parameters = Parameters::change(&mut functions, &vars, ctx)?;
                let point = functions.split_off(components.len());
                let p = match is_projective && functions.len() > 1 {
                    true => Parametrization::unchecked(functions, vars),
                    false => Parametrization::new(functions, vars, ctx).map_err(|e| p.blame(e))?,
                };
                let is_proved = options.iter().any(|choice| choice.entry == "deterministic");
                let certainty =
                    if is_proved { Certainty::Deterministic } else { Certainty::Probabilistic };
                return Ok(Self { p, certainty, angles, parameters, point, options });
            }
        };
        let given = vars.iter().map(Var::name).collect::<Vec<_>>().join(" and ");
        let instead = if other == name { String::new() } else { format!(", or use {other}") };
        Err(Error::new(format!("it needs {wanted}, but is given {given}"))
            .with_help(format!("call it as {}{instead}", call.command().signatures[0])))
    }

    pub fn is_projective(&self) -> bool {
        self.has(PROJECTIVE)
    }

    /// Runs one computation on forms if the option `projective` is given, and else another.
    pub fn run_either<T>(
        &self,
        call: &mut Call,
        affine: impl FnOnce(&Parametrization, &Context) -> base::Result<T>,
        projective: impl FnOnce(&Forms, &Context) -> base::Result<T>,
    ) -> Result<T> {
        self.run(call, |p, ctx| match self.is_projective() {
            true => projective(&Forms::new(p, ctx)?, ctx),
            false => affine(p, ctx),
        })
    }

    pub fn has(&self, key: &str) -> bool {
        self.find(key).is_some()
    }

    fn find(&self, key: &str) -> Option<&GivenOption<'a>> {
        self.options.iter().find(|choice| choice.key() == key)
    }

    /// The word after `key=`, which is one of those in the table's entry.
    pub fn choice(&self, key: &str) -> Option<&'static str> {
        Some(self.find(key)?.entry.split_once('=')?.1)
    }

    /// Some functions that were found, in the user's parameters.
    pub fn restored(&self, functions: &[RatFun], ctx: &Context) -> Result<Vec<RatFun>> {
        functions.iter().map(|f| Ok(self.parameters.restore(f, ctx)?)).collect()
    }
}

/// The lists of the left sides and of the right sides, if the first item is an equation.
fn equation_sides<'a>(p: &Argument<'a>) -> Result<Option<[Argument<'a>; 2]>> {
    let items = p.collection().unwrap_or_default();
    if items.first().is_none_or(|first| first.equation().is_none()) {
        return Ok(None);
    }
    let mut sides = [Vec::new(), Vec::new()];
    for item in items {
        let [name, value] = item
            .equation()
            .ok_or_else(|| item.expected("an equation, as the first item is one"))?;
        sides[0].push(Value::from(&name.var()?));
        sides[1].push(value.value);
    }
    let [names, values] = sides.map(Value::list);
    Ok(Some([p.part(&names?), p.part(&values?)]))
}

/// Says what the variables that entered through angles stand for.
pub fn note_angles(call: &mut Call, angles: &[AngleVariable]) -> Result<()> {
    for angle in angles {
        let (var, period) = (&angle.var, angle.period(&call.ctx())?);
        call.note(&format!("Here {var} stands for {}, over one period of {period}", angle.text()));
    }
    Ok(())
}

/// The point after `at=` or `point=`. One with one coordinate need not be in a list.
fn given_point(
    options: &[GivenOption],
    vars: &[Var],
    angles: &[AngleVariable],
    dimension: usize,
    ctx: &Context,
) -> Result<Vec<RatFun>> {
    let mut points = Vec::new();
    for (key, length) in [("at", vars.len()), ("point", dimension)] {
        let Some(GivenOption { value, .. }) = options.iter().find(|option| option.key() == key)
        else {
            continue;
        };
        let mut point = match value.value.as_function() {
            Some(only) if length == 1 => vec![only.into_owned()],
            _ => value.functions()?,
        };
        if point.len() != length {
            return Err(value.expected(&format!("a list of length {length} after `{key}=`")));
        }
        for (var, x) in vars.iter().zip(&mut point).filter(|_| key == "at") {
            let Some(angle) = angles.iter().find(|angle| angle.var == *var) else { continue };
            *x = match numbers::substitute(
                &angle.meaning(ctx)?,
                slice::from_ref(var),
                slice::from_ref(x),
                ctx,
            ) {
                Err(base::Error::DivisionByZero) => {
                    return Err(value
                        .error(format!("{} is infinite at {var} = {x}", angle.text()))
                        .with_help(format!(
                            "turn the angle first, as in subs({var}={var}+Pi/2, P)"
                        )));
                }
                found => found.map_err(|error| value.blame(error))?,
            };
        }
        let hidden = Var::union(numbers::generators(&point).iter().flat_map(Var::names));
        if let Some(var) = vars.iter().find(|var| hidden.contains(var)) {
            return Err(
                value.error(format!("the values of {key}= must not contain the variable {var}"))
            );
        }
        points.extend(point);
    }
    Ok(points)
}

pub fn default_coordinates(count: usize) -> Vec<Var> {
    match ["x", "y", "z", "w"].get(..count) {
        Some(names) => names.iter().map(|name| Var::new(name)).collect(),
        None => (1..=count).map(|i| Var::new(&format!("x{i}"))).collect(),
    }
}

/// The variables that follow `p`, or else the names in it. There may be `most`, which is 2 or more.
pub fn variables(
    command: &Command,
    p: &Argument,
    given: &[&Argument],
    most: usize,
) -> Result<Vec<Var>> {
    let names = Var::union(p.value.names());
    if given.is_empty() {
        return match names.len() {
            1 | 2 => Ok(names),
            0 => Err(constant_image(p)),
            _ => Err(unclear_variables(command, p, &names)),
        };
    }
    let mut vars = Vec::new();
    for argument in given {
        let is_stray =
            |word: &&str| word.len() > 5 && !names.iter().any(|name| name.name() == *word);
        if argument.word().filter(is_stray).is_some_and(|w| !closest(w, OPTION_WORDS).is_empty()) {
            return Err(command.refuse_option(argument));
        }
        vars.extend(argument.vars()?);
        if !(1..=most).contains(&vars.len()) {
            let message = "a curve has one variable and a surface has two, but there are";
            return Err(argument
                .error(format!("{message} {}", vars.len()))
                .with_help(command.usage()));
        }
    }
    Ok(vars)
}

/// Words that are more likely a mistaken option than a variable.
const OPTION_WORDS: [&str; 9] = [
    PROJECTIVE,
    EXTENSION,
    "probabilistic",
    "deterministic",
    "resultants",
    "mubasis",
    "partial",
    "general",
    "basepoints",
];

/// Parts the arguments after `P` into those known by their place and the options. None of `names`
/// is an option.
fn split<'a>(
    call: &Call<'a, '_>,
    names: &[Var],
) -> Result<(Vec<&'a Argument<'a>>, Vec<GivenOption<'a>>)> {
    let (command, mut positional, mut options) =
        (call.command(), Vec::new(), Vec::<GivenOption>::new());
    let entry = |text: &str| command.options.iter().copied().find(|entry| *entry == text);
    for argument in &call.args()[1..] {
        let is_own = |word| call.args()[0].value.names().any(|name| name.name() == word);
        let word = argument.word().filter(|&word| {
            names.iter().all(|name| name.name() != word)
                && !(SWITCHES.contains(&word) && is_own(word))
        });
        let choice = match (argument.equation(), word.and_then(entry)) {
            (Some([key, value]), _) => {
                let key = format!("{}=", key.word().unwrap_or(""));
                let word = value.string().unwrap_or_else(|_| value.word().unwrap_or("").into());
                let entry = entry(&key).or_else(|| entry(&(key + &word)));
                GivenOption { entry: entry.ok_or_else(|| command.refuse_option(argument))?, value }
            }
            (None, Some(entry)) => GivenOption { entry, value: argument.clone() },
            (None, None) => {
                positional.push(argument);
                continue;
            }
        };
        if options.iter().any(|earlier| earlier.key() == choice.key()) {
            return Err(argument.error(format!("{} is given twice", choice.key())));
        }
        options.push(choice);
    }
    Ok((positional, options))
}

/// The error for a parametrization with too many names to take them all for variables.
fn unclear_variables(command: &Command, p: &Argument, names: &[Var]) -> Error {
    let listed = names.iter().take(8).map(Var::name).collect::<Vec<_>>().join(", ");
    let may_be_forms = command.options.contains(&PROJECTIVE)
        && p.functions()
            .is_ok_and(|all| Parametrization::unchecked(all, names.to_vec()).is_homogeneous());
    let forms = if may_be_forms {
        ", or add `projective` if these forms map projective spaces"
    } else {
        ""
    };
    p.error(format!("cannot tell which of {listed} are the variables"))
        .with_help(format!("name them, as in {}{forms}", command.signatures[0]))
}

/// The error for a parametrization with no name in it.
pub fn constant_image(p: &Argument) -> Error {
    p.error(format!("the image is a point: {} is constant", p.value.brief()))
        .with_help("if a variable has a value, clear it with t := 't';")
}
