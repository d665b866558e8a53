//! A ring with an order of its monomials, as the commands read it and show its members.

use crate::base::Context;
use crate::commands::ideals::generator_items;
use crate::commands::polynomials::refuse_roots;
use crate::eval::{Argument, Factor, Form, Result, Shape, Value};
use crate::groebner::{Blocks, Order};
use crate::modular::Sparse;
use crate::numbers::{self, Parameters};
use crate::poly::{Poly, RatFun, Var};

/// A longer polynomial is not read term by term, so it keeps the usual order.
const MAX_SORTED_TERMS: usize = 1000;

fn distinct_vars(items: &[Argument]) -> Result<Vec<Var>> {
    let mut vars = Vec::new();
    for item in items {
        let var = item.var().map_err(|error| match item.value.as_collection() {
            Some(_) => error.with_help("write the variables out, or spread a list with op(L)"),
            None => error,
        })?;
        if vars.contains(&var) {
            return Err(item.error(format!("the variable {var} comes twice")));
        }
        vars.push(var);
    }
    Ok(vars)
}

/// The polynomials in some variables, with an order of their monomials.
pub struct OrderedRing {
    pub vars: Vec<Var>,
    pub order: Order,
}

impl OrderedRing {
    pub fn graded(vars: &[Var]) -> Self {
        Self { vars: vars.to_vec(), order: Order::Tdeg }
    }

    pub fn lexicographic(vars: &[Var]) -> Self {
        Self { vars: vars.to_vec(), order: Order::Plex }
    }

    /// A polynomial that is shown from its leading term down, with the parameters collected.
    pub fn sorted(&self, f: &Poly, ctx: &Context) -> Result<Value> {
        if f.term_count() > MAX_SORTED_TERMS {
            return Ok(f.into());
        }
        if f.is_plain() && f.vars().iter().all(|var| self.vars.contains(var)) {
            let monomials =
                Sparse::of_terms(self.vars.len(), f.exponents(&self.vars).rows().zip(0..))
                    .sorted(self.order);
            return Ok(Value::shaped(
                f.clone().into(),
                Shape::Sorted(monomials.coefficients().into()),
            ));
        }
        let mut rows: Vec<_> = f.coefficients_in(&self.vars).into_iter().collect();
        rows.sort_by(|a, b| self.order.compare_exponents(&b.0, &a.0));
        let mut terms = Vec::new();
        for (exponents, c) in rows {
            let monomial = Poly::monomial(&self.vars, &exponents);
            let term = Value::from(c.mul(&monomial, ctx)?);
            match term.structure() {
                Some(Shape::Sum(parts)) if monomial.is_one() => terms.extend(parts),
                Some(Shape::Sum(_)) => {
                    let factors = vec![Factor::new(c, 1), Factor::new(monomial, 1)];
                    terms.push(term.with_shape(Shape::Product(factors)));
                }
                _ => terms.push(term),
            }
        }
        Ok(Value::shaped(f.clone().into(), Shape::Sum(terms)))
    }

    /// The same for one that was found in other `parameters`, and matters only up to a factor.
    pub fn restored(&self, f: &Poly, parameters: &Parameters, ctx: &Context) -> Result<Value> {
        self.sorted(&parameters.restore_multiple(std::slice::from_ref(f), &self.vars, ctx)?[0], ctx)
    }

    pub fn list(&self, polys: &[Poly], parameters: &Parameters, ctx: &Context) -> Result<Value> {
        Value::list(
            polys.iter().map(|f| self.restored(f, parameters, ctx)).collect::<Result<Vec<_>>>()?,
        )
    }

    /// The order that a name such as `plex` gives to its arguments.
    pub fn named(name: &str, items: &[Argument]) -> Result<Self> {
        if name == "lexdeg" {
            let blocks = items.iter().map(Argument::list).collect::<Result<Vec<_>>>()?;
            let order =
                Order::Lexdeg(Blocks::new(blocks[..blocks.len() - 1].iter().map(Vec::len))?);
            return Ok(Self { vars: distinct_vars(&blocks.concat())?, order });
        }
        let order = match name {
            "plex" => Order::Plex,
            "grlex" => Order::Grlex(items.len()),
            _ => Order::Tdeg,
        };
        Ok(Self { vars: distinct_vars(items)?, order })
    }

    pub fn read(argument: &Argument) -> Result<Self> {
        for name in ["plex", "tdeg", "grlex", "lexdeg"] {
            if let Some(items) =
                argument.value.items_of(Form::Inert(name)).filter(|items| !items.is_empty())
            {
                let items: Vec<_> = items.iter().map(|item| argument.part(item)).collect();
                return Self::named(name, &items);
            }
        }
        Err(argument
            .expected("an order of monomials")
            .with_help("write plex(x, y, ...) or tdeg(x, y, ...), the greatest variable first"))
    }

    /// A member of the ring. Only parameters may stand in its denominator.
    pub fn member(&self, item: &Argument) -> Result<RatFun> {
        let f = item.function()?;
        let hidden = Var::union(numbers::generators([&f]).iter().flat_map(Var::names));
        match self.vars.iter().find(|var| f.denominator().contains(var) || hidden.contains(var)) {
            Some(var) => Err(item
                .expected(&format!("a polynomial in {var}"))
                .with_help("`numer` clears a denominator")),
            None => Ok(f),
        }
    }

    /// Writes members in independent parameters, and returns the way back.
    pub fn prepare(&self, members: &mut Vec<RatFun>, ctx: &Context) -> Result<Parameters> {
        let parameters = Parameters::change(members, &self.vars, ctx)?;
        refuse_roots(members).map(|()| parameters)
    }

    /// A member, which may be written as an equation.
    pub fn generator(&self, item: &Argument, ctx: &Context) -> Result<RatFun> {
        self.member(&item.difference(ctx)?)
    }

    /// Those in a list, a set or an ideal.
    pub fn generators(&self, list: &Argument, ctx: &Context) -> Result<Vec<RatFun>> {
        let items = list.collection().or_else(|| generator_items(list));
        let items = items.ok_or_else(|| list.expected("a list or a set of polynomials"))?;
        items.iter().map(|item| self.generator(item, ctx)).collect()
    }

    /// The same as polynomials in independent parameters, with the way back.
    pub fn prepared(&self, list: &Argument, ctx: &Context) -> Result<(Vec<Poly>, Parameters)> {
        let mut generators = self.generators(list, ctx)?;
        let parameters = self.prepare(&mut generators, ctx)?;
        Ok((numerators(&generators), parameters))
    }
}

pub fn numerators(members: &[RatFun]) -> Vec<Poly> {
    members.iter().map(|f| f.numerator().clone()).collect()
}
