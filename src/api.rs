//! The public interface. It wraps the private layers, so that they stay free to change.

use std::fmt;

use crate::base::{self, Context};
use crate::eval::{self, Event, Output, Session, Value};
use crate::geometry;
use crate::geometry::routes::{self, Method, Reduction};
use crate::poly::{RatFun, Var};
use crate::syntax::{Item, Script, Source};

/// Why a call has no result. It prints as a sentence for a person.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// A rational function with algebraic coefficients, in lowest terms. It prints in Maple's syntax.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function(RatFun);

/// A rational curve or surface. It prints as a list in Maple's syntax.
///
/// Its methods are the commands of the same names, with the default options and seed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrization(geometry::Parametrization);

/// A decomposition `P = Q(R)`, verified exactly.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reparametrization {
    /// The same curve or surface, in the variables of `P`.
    pub q: Parametrization,
    /// One function for each variable.
    pub r: Vec<Function>,
    /// The map degree of `Q`. It is 1 unless the search on a surface fell short.
    pub map_degree: u64,
}

impl Parametrization {
    /// Evaluates `text`, a list such as `[t^2, t^3]`, as functions of one or two variables. Any
    /// other name in it is a generic parameter.
    pub fn parse(text: &str, variables: &[&str]) -> Result<Self, Error> {
        let value = evaluate(text)?;
        let function = |item: &Value| Some(item.as_function()?.into_owned());
        let components: Vec<RatFun> = value
            .items_of(eval::Form::List)
            .and_then(|items| items.iter().map(function).collect())
            .ok_or_else(|| Error(format!("{} is not a list of functions", value.brief())))?;
        let vars = names(variables)?;
        if vars.len() > 2 {
            return Err(Error("a curve has one variable and a surface has two".into()));
        }
        if let Some(other) = value.generators().iter().find(|var| !var.is_algebraic()) {
            return Err(Error(format!(
                "{other} is not an algebraic number: write it with RationalForm, or as a name"
            )));
        }
        let common = |ctx: &Context| crate::numbers::common(&components, ctx);
        Ok(Self(compute(|ctx| geometry::Parametrization::new(common(ctx)?, vars, ctx))?))
    }

    /// The coordinates, as functions of the variables.
    pub fn components(&self) -> Vec<Function> {
        functions(self.0.components().to_vec())
    }

    /// The number of points in a generic fibre, wrong with probability below 2^-40.
    pub fn map_degree(&self) -> Result<u64, Error> {
        surely(|ctx| routes::map_degree(&self.0, Method::Default, ctx))
    }

    /// A proper parametrization of the same curve or surface, or the best that was found.
    pub fn proper_reparametrization(&self) -> Result<Reparametrization, Error> {
        let Reduction { found, shortfall, .. } = surely(|ctx| {
            routes::reparametrize(&self.0, Method::Default, routes::Scalars::Given, ctx)
        })?;
        let map_degree = shortfall.map_or(1, |shortfall| shortfall.map_degree);
        Ok(Reparametrization { q: Self(found.q), r: functions(found.r), map_degree })
    }

    /// The equation of a plane curve or of a surface in space, or generators of a space curve's
    /// ideal.
    pub fn implicitize(&self, coordinates: &[&str]) -> Result<Vec<Function>, Error> {
        let coordinates = names(coordinates)?;
        surely(|ctx| routes::implicitize(&self.0, &coordinates, Method::Default, ctx))
            .map(functions)
    }

    /// The variables as functions of the coordinates. It fails if the parametrization is improper.
    pub fn inverse_map(&self, coordinates: &[&str]) -> Result<Vec<Function>, Error> {
        let coordinates = names(coordinates)?;
        surely(|ctx| routes::inverse_map(&self.0, &coordinates, Method::Default, ctx))
            .map(functions)
    }

    /// Moving lines or planes whose outer product is a constant times the projective components.
    pub fn mu_basis(&self) -> Result<Vec<Vec<Function>>, Error> {
        Ok(compute(|ctx| routes::mu_basis(&self.0, ctx))?.rows.into_iter().map(functions).collect())
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Parametrization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let components: Vec<String> = self.0.components().iter().map(RatFun::to_string).collect();
        write!(f, "[{}]", components.join(", "))
    }
}

fn compute<T>(work: impl FnOnce(&Context) -> base::Result<T>) -> Result<T, Error> {
    work(&Context::default()).map_err(|error| Error(error.to_string()))
}

/// A library cannot warn, so where the bound on the chance of an error fails, it proves.
fn surely<T>(work: impl Fn(&Context) -> base::Result<T>) -> Result<T, Error> {
    compute(|ctx| match work(ctx) {
        _ if ctx.is_in_doubt() => work(&ctx.proving()),
        outcome => outcome,
    })
}

fn functions(items: Vec<impl Into<RatFun>>) -> Vec<Function> {
    items.into_iter().map(|item| Function(item.into())).collect()
}

fn names(texts: &[&str]) -> Result<Vec<Var>, Error> {
    let name = |text: &&str| {
        evaluate(text)?.as_var().cloned().ok_or_else(|| Error(format!("`{text}` is not a name")))
    };
    texts.iter().map(name).collect()
}

/// Keeps the value of a statement, and shows nothing.
struct LastResult(Option<Value>);

impl Output for LastResult {
    fn emit(&mut self, event: Event<'_>) {
        if let Event::Result(value) = event {
            self.0 = Some(value.clone());
        }
    }
}

/// The value of one expression, in a session of its own.
fn evaluate(text: &str) -> Result<Value, Error> {
    let failed = |error: eval::Error| Error(error.message.clone());
    let no_expression = || Error("the text must be one expression".into());
    let mut statements = Vec::new();
    for item in Script::new(Source::from_text("text", text)) {
        if let Item::Statement(statement) = item.map_err(|error| failed(error.into()))? {
            statements.push(statement);
        }
    }
    let [statement] = &statements[..] else { return Err(no_expression()) };
    let mut last = LastResult(None);
    let mut session = Session::new(crate::commands::TABLE, Context::default());
    session.execute(statement, &mut last).map_err(failed)?;
    last.0.ok_or_else(no_expression)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cusp_traced_twice() {
        let p = Parametrization::parse("[t^4, t^6]", &["t"]).unwrap();
        assert!(p.inverse_map(&["x", "y"]).unwrap_err().to_string().contains('2'));
        let found = p.proper_reparametrization().unwrap();
        assert_eq!((found.q.to_string().as_str(), found.map_degree), ("[t^2, t^3]", 1));
        assert_eq!(found.q.components()[0], found.r[0]);
        assert_eq!(found.q.inverse_map(&["x", "y"]).unwrap()[0].to_string(), "(y)/(x)");
        assert_eq!(found.q.mu_basis().unwrap().len(), 2);
    }

    #[test]
    fn bad_input_is_named() {
        let error = |text, variables| Parametrization::parse(text, variables).unwrap_err().0;
        assert!(error("[2t, t]", &["t"]).contains('*'));
        assert!(error("t^2", &["t"]).contains("not a list"));
        assert!(error("[t, t]; [t, 1]", &["t"]).contains("one expression"));
        assert!(error("[t, t^2]", &["t+1"]).contains("not a name"));
        assert!(error("[s+t, (s+t)^2]", &["s", "t"]).contains("not a surface"));
    }
}
