//! A run of plain terms, stored in a few flat arrays.

use num_rational::BigRational;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::tokens::{Token, TokenKind, Tokens};
use super::tree::{Expr, Kind};
use super::{Span, literal};
use crate::base::{Result, integer, limits};

/// A sum of terms, each a number times powers of names.
#[derive(Default)]
pub struct Monomials {
    /// The distinct names, such as `x` and `t[1]`, each with the span of its first use.
    pub names: Vec<Expr>,
    terms: Vec<Term>,
    powers: Vec<Power>,
}

struct Term {
    coefficient: BigRational,
    /// Where its powers end.
    end: usize,
}

#[derive(Clone, Copy)]
pub struct Power {
    /// A place in [`Monomials::names`].
    pub name: u32,
    pub exponent: u32,
}

impl Monomials {
    /// Each term's coefficient and powers. The degree of a term is within the limit.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&BigRational, &[Power])> {
        let mut start = 0;
        self.terms.iter().map(move |term| {
            (&term.coefficient, &self.powers[std::mem::replace(&mut start, term.end)..term.end])
        })
    }

    /// Reads the token `monomials` of the grammar, whose first term may follow a minus sign.
    pub(super) fn read(code: &str, span: Span, mut is_negative: bool) -> Result<Kind> {
        let mut run = Self::default();
        let mut places: FxHashMap<&str, u32> = FxHashMap::default();
        let mut tokens = Tokens::starting_at(&code[..span.end], span.start).peekable();
        let (mut coefficient, mut degree, mut divides) = (None, 0_u64, false);
        loop {
            let token = tokens.next();
            match token {
                Some(Token { kind: TokenKind::Number, text, .. }) => {
                    let n = literal::number(text)?;
                    coefficient = Some(times(coefficient, if divides { n.recip() } else { n })?);
                }
                Some(stem @ Token { kind: TokenKind::Word, .. }) => {
                    let index = tokens.next_if(|t| t.text == "[").and_then(|_| tokens.next());
                    let span = stem.span.to(index.and_then(|_| tokens.next()).unwrap_or(stem).span);
                    let next = run.names.len() as u32;
                    let name = *places.entry(&code[span.start..span.end]).or_insert(next);
                    if name == next {
                        run.names.push(variable(stem, index, span)?);
                    }
                    let caret = tokens.next_if(|t| matches!(t.text, "^" | "**"));
                    let digits = caret.and_then(|_| tokens.next());
                    let exponent = digits.map_or(1, |t| t.text.parse().unwrap_or(u32::MAX));
                    degree += u64::from(exponent);
                    limits::check_degree(degree)?;
                    run.powers.push(Power { name, exponent });
                }
                Some(Token { text: operator @ ("*" | "/"), .. }) => divides = operator == "/",
                _ => {
                    let size = coefficient.take().unwrap_or_else(BigRational::one);
                    let coefficient = if is_negative { -size } else { size };
                    run.terms.push(Term { coefficient, end: run.powers.len() });
                    let Some(sign) = token else { return Ok(run.simplest()) };
                    (is_negative, degree, divides) = (sign.text == "-", 0, false);
                }
            }
        }
    }

    /// A lone number or name is a node of its own.
    fn simplest(mut self) -> Kind {
        match (&self.terms[..], &self.powers[..]) {
            ([term], []) => number(term.coefficient.clone()),
            ([term], [Power { exponent: 1, .. }]) if term.coefficient.is_one() => {
                std::mem::replace(&mut self.names[0].kind, Kind::Integer(0))
            }
            _ => Kind::Monomials(Box::new(self)),
        }
    }
}

fn times(product: Option<BigRational>, factor: BigRational) -> Result<BigRational> {
    let Some(product) = product else { return Ok(factor) };
    limits::check_fraction_bits(
        product.numer().bits() + factor.numer().bits(),
        product.denom().bits() + factor.denom().bits(),
    )?;
    Ok(integer::product(&product, &factor))
}

/// The node for a number.
pub(super) fn number(n: BigRational) -> Kind {
    match i64::try_from(n.numer()) {
        Ok(small) if n.is_integer() => Kind::Integer(small),
        _ => Kind::Number(Box::new(n)),
    }
}

fn variable(stem: Token, index: Option<Token>, span: Span) -> Result<Expr> {
    let name = Expr { kind: Kind::Name(stem.text.into()), span: stem.span };
    let Some(index) = index else { return Ok(name) };
    let indices = vec![Expr { kind: number(literal::number(index.text)?), span: index.span }];
    Ok(Expr { kind: Kind::Index { base: Box::new(name), indices }, span })
}
