//! From the parser's pairs to the tree of an expression.

use std::iter::Peekable;
use std::rc::Rc;

use pest::iterators::Pairs;

use super::condense::Condensed;
use super::tree::{Definition, Expr, Kind, Link, Operand, Operator};
use super::{Source, Span, SyntaxError, literal, monomials};

/// The longest run of subscripts and calls, as in `L[1][2](x)`.
const MAX_SUFFIXES: usize = 100;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/birat.pest"]
    pub struct Grammar;
}
pub use grammar::{Grammar, Rule};

pub type Pair<'a> = pest::iterators::Pair<'a, Rule>;
pub type Parts<'a> = Peekable<Pairs<'a, Rule>>;
pub type Result<T> = std::result::Result<T, SyntaxError>;

/// The next part, which the grammar guarantees.
pub fn part<'a>(parts: &mut Parts<'a>) -> Pair<'a> {
    parts.next().expect("the grammar has a part here")
}

/// The next part, if it is of this rule.
pub fn optional<'a>(parts: &mut Parts<'a>, rule: Rule) -> Option<Pair<'a>> {
    parts.next_if(|pair| pair.as_rule() == rule)
}

/// Reads a run of signs, and says whether it negates.
fn negates(parts: &mut Parts) -> bool {
    std::iter::from_fn(|| optional(parts, Rule::sign))
        .fold(false, |odd, s| odd ^ (s.as_str() == "-"))
}

fn negated(expr: Expr, is_negative: bool) -> Expr {
    if !is_negative {
        return expr;
    }
    Expr { span: expr.span, kind: Kind::Sum(vec![Operand { is_inverted: true, expr }]) }
}

/// A sum or a product, unless it has one plain operand.
fn flat(mut operands: Vec<Operand>, kind: fn(Vec<Operand>) -> Kind) -> Expr {
    let span = operands[0].expr.span.to(operands[operands.len() - 1].expr.span);
    match &operands[..] {
        [only] if !only.is_inverted => operands.remove(0).expr,
        _ => Expr { kind: kind(operands), span },
    }
}

/// Builds the tree of one statement.
pub struct Builder<'a> {
    source: &'a Rc<Source>,
    condensed: Condensed,
    /// The procedures being built, outermost first.
    pub definitions: Vec<Definition>,
    /// The loops around this place, within the innermost procedure.
    pub loops: usize,
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a Rc<Source>, condensed: Condensed) -> Self {
        Self { source, condensed, definitions: Vec::new(), loops: 0 }
    }

    /// A pair may end with white space that the parser skipped in vain.
    pub fn span(&self, pair: &Pair) -> Span {
        let start = pair.as_span().start();
        let end = start + pair.as_str().trim_end_matches([' ', '\n', '\t']).len();
        Span { start: self.condensed.original(start), end: self.condensed.original(end) }
    }

    pub fn error(&self, span: Span, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(message).at(self.source.locate(span))
    }

    /// The expressions of a `sequence`.
    pub fn items(&mut self, sequence: Option<Pair>) -> Result<Vec<Expr>> {
        sequence.into_iter().flat_map(Pair::into_inner).map(|item| self.expression(item)).collect()
    }

    pub fn sequence(&mut self, pair: Pair) -> Result<Expr> {
        let mut items = self.items(Some(pair))?;
        let span = items[0].span.to(items[items.len() - 1].span);
        Ok(if items.len() == 1 {
            items.remove(0)
        } else {
            Expr { kind: Kind::Sequence(items), span }
        })
    }

    pub fn expression(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.into_inner().peekable();
        match optional(&mut parts, Rule::parameters) {
            Some(parameters) => self.arrow(parameters, &mut parts),
            None => self.ranked(&mut parts, 0),
        }
    }

    /// Takes in the operators of rank `least` and above.
    fn ranked(&mut self, parts: &mut Parts, least: u8) -> Result<Expr> {
        let mut left = match optional(parts, Rule::NOT) {
            Some(not) => {
                let operand = super::with_stack(|| self.ranked(parts, Operator::RANK_OF_NOT))?;
                Expr { span: self.span(&not).to(operand.span), kind: Kind::Not(Box::new(operand)) }
            }
            None => self.sum(part(parts))?,
        };
        let upcoming = |parts: &mut Parts| Operator::from_symbol(parts.peek()?.as_str());
        while let Some(rank) = upcoming(parts).map(Operator::rank).filter(|&rank| rank >= least) {
            let mut links: Vec<Link> = Vec::new();
            while let Some(operator) = upcoming(parts).filter(|operator| operator.rank() == rank) {
                let span = self.span(&part(parts));
                if let Some(last) = links.last().filter(|_| !operator.chains()) {
                    let (a, b) = (last.operator.symbol(), operator.symbol());
                    let error = self.error(span, format!("`{b}` cannot follow `{a}`"));
                    return Err(
                        error.with_help("add parentheses, or join two comparisons with `and`")
                    );
                }
                links.push(Link { operator, operand: self.ranked(parts, rank + 1)? });
            }
            let span = left.span.to(links[links.len() - 1].operand.span);
            left = Expr { kind: Kind::Chain { first: Box::new(left), links }, span };
        }
        Ok(left)
    }

    fn sum(&mut self, pair: Pair) -> Result<Expr> {
        let start = self.span(&pair).start;
        let (mut parts, mut terms) = (pair.into_inner().peekable(), Vec::new());
        while parts.peek().is_some() {
            let is_inverted = negates(&mut parts);
            let term = part(&mut parts);
            terms.push(if term.as_rule() == Rule::monomials {
                let kind = self.condensed.take(term.as_span().start(), is_inverted);
                Operand { is_inverted: false, expr: Expr { kind, span: self.span(&term) } }
            } else {
                Operand { is_inverted, expr: self.product(term)? }
            });
        }
        let mut sum = flat(terms, Kind::Sum);
        sum.span.start = start;
        Ok(sum)
    }

    fn product(&mut self, pair: Pair) -> Result<Expr> {
        let (mut parts, mut factors) = (pair.into_inner().peekable(), Vec::new());
        while parts.peek().is_some() {
            let is_inverted = optional(&mut parts, Rule::times).is_some_and(|t| t.as_str() == "/");
            let is_negative = negates(&mut parts);
            let expr = negated(self.power(part(&mut parts))?, is_negative);
            factors.push(Operand { is_inverted, expr });
        }
        Ok(flat(factors, Kind::Product))
    }

    fn power(&mut self, pair: Pair) -> Result<Expr> {
        let mut parts = pair.into_inner().peekable();
        let base = self.suffixed(&mut parts)?;
        if parts.next().is_none() {
            return Ok(base);
        }
        let is_negative = negates(&mut parts);
        let exponent = negated(self.suffixed(&mut parts)?, is_negative);
        if let Some(caret) = parts.next() {
            let error = self.error(self.span(&caret), "a power of a power needs parentheses");
            return Err(error.with_help("write `a^(b^c)` or `(a^b)^c`"));
        }
        let span = base.span.to(exponent.span);
        Ok(Expr { kind: Kind::Power { base: Box::new(base), exponent: Box::new(exponent) }, span })
    }

    fn suffixed(&mut self, parts: &mut Parts) -> Result<Expr> {
        let mut expr = self.primary(part(parts))?;
        let suffixes = std::iter::from_fn(|| parts.next_if(|pair| pair.as_rule() != Rule::caret));
        for (count, suffix) in suffixes.enumerate() {
            let (rule, span) = (suffix.as_rule(), expr.span.to(self.span(&suffix)));
            if count == MAX_SUFFIXES {
                let message = format!("subscripts and calls in a row pass the limit of {count}");
                return Err(self.error(self.span(&suffix), message));
            }
            let (base, mut inner) = (Box::new(expr), suffix.into_inner().peekable());
            let kind = match rule {
                Rule::arguments => {
                    Kind::Call { callee: base, arguments: self.items(inner.next())? }
                }
                Rule::subscript => Kind::Index { base, indices: self.items(inner.next())? },
                _ => {
                    let name = self.primary(part(&mut inner))?;
                    let quoted = Expr { span: name.span, kind: Kind::Quote(Box::new(name)) };
                    Kind::Index { base, indices: vec![quoted] }
                }
            };
            expr = Expr { kind, span };
        }
        Ok(expr)
    }

    pub fn primary(&mut self, pair: Pair) -> Result<Expr> {
        let (rule, span, text) = (pair.as_rule(), self.span(&pair), pair.as_str());
        let mut parts = pair.into_inner().peekable();
        let kind = match rule {
            Rule::number => monomials::number(
                literal::number(text).map_err(|error| self.error(span, error.to_string()))?,
            ),
            Rule::name => Kind::Name(literal::name(text)),
            Rule::string => Kind::String(literal::string(text).into()),
            Rule::ditto => Kind::Ditto(text.len() - 1),
            Rule::list => Kind::List(self.items(parts.next())?),
            Rule::set => Kind::Set(self.items(parts.next())?),
            Rule::quote => Kind::Quote(Box::new(self.expression(part(&mut parts))?)),
            Rule::procedure => self.procedure(&mut parts, span)?,
            _ => match parts.next() {
                Some(inner) => {
                    let mut inner = self.sequence(inner)?;
                    inner.span = span;
                    return Ok(inner);
                }
                None => Kind::Sequence(Vec::new()),
            },
        };
        Ok(Expr { kind, span })
    }
}
