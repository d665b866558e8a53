//! An argument of a command, and its reading as one kind of value or another.

use num_bigint::BigInt;

use super::{Error, Form, Result, Value, arithmetic, hints};
use crate::base::Context;
use crate::numbers;
use crate::poly::{Poly, RatFun, Var};
use crate::syntax::Location;
use crate::syntax::tree::{Expr, Kind, Operator};

/// A value with the place that it came from. Each reading fails with an error at that place.
#[derive(Clone)]
pub struct Argument<'a> {
    pub value: Value,
    expr: Option<&'a Expr>,
    location: Location,
}

impl<'a> Argument<'a> {
    pub(super) fn new(value: Value, expr: Option<&'a Expr>, location: Location) -> Self {
        Self { value, expr, location }
    }

    /// An error that points at this argument.
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.blame(Error::new(message))
    }

    /// Points an error at this argument.
    pub fn blame(&self, error: impl Into<Error>) -> Error {
        error.into().at(self.location.clone())
    }

    /// The error for an argument that is not `wanted`, as in "a list".
    pub fn expected(&self, wanted: &str) -> Error {
        self.error(format!("expected {wanted}, but got {}", self.value.brief()))
    }

    /// A part of the value, at its own place if it was written out.
    pub fn part(&self, value: &Value) -> Self {
        self.written(value, None)
    }

    fn written(&self, value: &Value, expr: Option<&'a Expr>) -> Self {
        let location =
            expr.map_or_else(|| self.location.clone(), |e| self.location.source.locate(e.span));
        Self { value: value.clone(), expr, location }
    }

    pub fn function(&self) -> Result<RatFun> {
        let refusal = || match super::Series::of(&self.value) {
            Some(_) => self.expected("a rational function").with_help(super::series::HELP),
            None => self.expected("a rational function"),
        };
        Ok(self.value.as_function().ok_or_else(refusal)?.into_owned())
    }

    pub fn poly(&self) -> Result<Poly> {
        let poly = self.value.as_function().and_then(|f| f.as_poly().cloned());
        poly.ok_or_else(|| self.expected("a polynomial"))
    }

    /// A function with no name in it.
    pub fn constant(&self) -> Result<RatFun> {
        let constant = self.value.as_function().filter(|f| numbers::is_constant(f));
        Ok(constant.ok_or_else(|| self.expected("a number"))?.into_owned())
    }

    pub fn real(&self, ctx: &Context) -> Result<RatFun> {
        let number = self.constant()?;
        if numbers::is_real(&number, ctx)? {
            Ok(number)
        } else {
            Err(self.expected("a real number"))
        }
    }

    /// The same as a value, which stays a float if it is one.
    pub fn real_value(&self, ctx: &Context) -> Result<Value> {
        if self.value.as_integer().is_some() {
            return Ok(self.value.clone());
        }
        Ok(Value::from(self.real(ctx)?).with_precision(self.value.precision()))
    }

    pub fn algebraic_number(&self) -> Result<Poly> {
        self.poly().ok().filter(Poly::is_number).ok_or_else(|| self.expected("an algebraic number"))
    }

    pub fn integer(&self) -> Result<i64> {
        self.value.as_integer().ok_or_else(|| match self.value.as_number() {
            Some(n) if n.is_integer() => {
                self.blame(Error::limit("this integer passes the limit of 2^63"))
            }
            _ => self.expected("an integer"),
        })
    }

    /// An integer of any length.
    pub fn long_integer(&self) -> Result<BigInt> {
        let whole =
            self.value.as_number().filter(|n| n.is_integer() && self.value.precision().is_none());
        Ok(whole.ok_or_else(|| self.expected("an integer"))?.into_owned().into_raw().0)
    }

    pub fn count(&self) -> Result<usize> {
        usize::try_from(self.integer()?)
            .map_err(|_| self.expected("an integer that is not negative"))
    }

    /// Whether it was written as a name.
    pub fn is_named(&self) -> bool {
        self.expr.is_some_and(|expr| expr.stem().is_some())
    }

    /// A string, or a name in backquotes.
    pub fn string(&self) -> Result<String> {
        let backquoted = || self.word()?.strip_prefix('`')?.strip_suffix('`');
        match &self.value {
            Value::String(text) => Ok(text.to_string()),
            _ => Ok(backquoted().ok_or_else(|| self.expected("a string in double quotes"))?.into()),
        }
    }

    /// The name, if the value is one.
    pub fn word(&self) -> Option<&str> {
        self.value.as_var().map(Var::name)
    }

    pub fn var(&self) -> Result<Var> {
        self.value.as_var().cloned().ok_or_else(|| match self.expr.filter(|e| e.stem().is_some()) {
            Some(name) => {
                let name = self.location.source.slice(name.span);
                self.blame(hints::has_a_value(name, &self.value, "be a variable"))
            }
            None => self.expected("a variable"),
        })
    }

    /// A variable, or a generator such as `cos(t)`.
    pub fn indeterminate(&self) -> Result<Var> {
        self.value.as_indeterminate().cloned().map_or_else(|| self.var(), Ok)
    }

    /// One variable, or a list or set of distinct ones.
    pub fn vars(&self) -> Result<Vec<Var>> {
        self.distinct(Self::var)
    }

    /// The same with generators.
    pub fn indeterminates(&self) -> Result<Vec<Var>> {
        self.distinct(Self::indeterminate)
    }

    fn distinct(&self, read: fn(&Self) -> Result<Var>) -> Result<Vec<Var>> {
        let vars: Vec<Var> = self.items().iter().map(read).collect::<Result<_>>()?;
        if Var::union(&vars).len() < vars.len() {
            return Err(self.error(format!("a variable comes twice in {}", self.value.brief())));
        }
        Ok(vars)
    }

    /// The items, if the value is a list or a set.
    pub fn collection(&self) -> Option<Vec<Self>> {
        let items = self.value.as_collection()?;
        let exprs = match self.expr.map(|expr| &expr.kind) {
            Some(Kind::List(exprs)) if exprs.len() == items.len() => &exprs[..],
            _ => &[],
        };
        Some(items.iter().enumerate().map(|(i, item)| self.written(item, exprs.get(i))).collect())
    }

    /// The items of a list or a set, or else the value alone.
    pub fn items(&self) -> Vec<Self> {
        self.collection().unwrap_or_else(|| vec![self.clone()])
    }

    /// The items of a list.
    pub fn list(&self) -> Result<Vec<Self>> {
        let items = self.collection().filter(|_| self.value.items_of(Form::List).is_some());
        items.ok_or_else(|| match self.word() {
            Some(name) => self.blame(hints::unassigned(name, "a list")),
            None => self.expected("a list"),
        })
    }

    /// A list of rational functions.
    pub fn functions(&self) -> Result<Vec<RatFun>> {
        self.list()?.iter().map(Self::function).collect()
    }

    /// The two sides, if the value is `left operator right`.
    pub fn sides(&self, operator: Operator) -> Option<[Self; 2]> {
        let (values, exprs) =
            (self.value.sides(operator)?, self.expr.and_then(|e| e.sides(operator)));
        Some([0, 1].map(|side| self.written(&values[side], exprs.map(|exprs| exprs[side]))))
    }

    /// The two sides, if the value is an equation.
    pub fn equation(&self) -> Option<[Self; 2]> {
        self.sides(Operator::Equal)
    }

    /// The left side less the right if the value is an equation, and otherwise the value.
    pub fn difference(&self, ctx: &Context) -> Result<Self> {
        let Some([left, right]) = self.equation() else { return Ok(self.clone()) };
        let difference = arithmetic::subtract(&left.value, &right.value, ctx);
        Ok(self.part(&difference.map_err(|error| self.blame(error))?))
    }

    /// The two ends of a range.
    pub fn range(&self) -> Result<[Self; 2]> {
        self.sides(Operator::Range).ok_or_else(|| self.expected("a range such as 0..1"))
    }
}
