//! Telling where `try`, `module`, `until` and `help` are keywords.
//!
//! A script may use them as names, so each is a keyword only before what could not follow a name.

use super::tokens::{Token, TokenKind, Tokens};

/// How many tokens are searched for a `catch` or an `end try`, where nothing nearer decides.
const LOOK_AHEAD: usize = 2000;

/// What a word is at its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Name,
    Keyword,
    /// The text ends too soon to tell.
    Undecided,
}

fn after<'a>(code: &'a str, word: Token) -> impl Iterator<Item = Token<'a>> {
    Tokens::starting_at(code, word.span.end).without_comments()
}

fn reading(is_keyword: bool) -> Reading {
    if is_keyword { Reading::Keyword } else { Reading::Name }
}

/// Whether a token can begin a statement, and cannot go on with an expression.
fn only_begins(token: Token) -> bool {
    match token.kind {
        TokenKind::Symbol => matches!(token.text, "{" | "%" | "'"),
        _ => !token.is_infix() && !matches!(token.text, "end" | "fi" | "od" | "else" | "elif"),
    }
}

/// Reads a `try` that begins a statement.
pub fn read_try<'a>(code: &'a str, word: Token) -> Reading {
    let mut tokens = after(code, word);
    let Some(next) = tokens.next() else { return Reading::Undecided };
    if !matches!(next.text, "(" | "[" | "-" | "+" | "<" | ":-" | "$") {
        return reading(only_begins(next));
    }
    // No name could stand in these pairs.
    let mut last = next;
    let mut is_telling = |token: Token<'a>| match (std::mem::replace(&mut last, token), token) {
        (first, second) if first.text == "catch" => second.kind == TokenKind::String,
        (first, second) if second.text == "catch" => first.ends_operand(),
        (first, second) => (first.text, second.text) == ("end", "try"),
    };
    reading(tokens.take(LOOK_AHEAD).any(&mut is_telling))
}

/// Whether what follows an `until` at the start of a statement can only be a condition.
pub fn begins_condition(code: &str, word: Token) -> bool {
    after(code, word).next().is_some_and(only_begins)
}

/// Whether what follows a `help` at the start of a statement, on its line, can only be a topic.
pub fn names_topic(code: &str, word: Token) -> bool {
    Tokens::starting_at(code, word.span.end).next().is_some_and(|next| {
        let is_word = matches!(next.kind, TokenKind::Word | TokenKind::String);
        (is_word || next.text == "%")
            && only_begins(next)
            && !code[word.span.end..next.span.start].contains('\n')
    })
}

/// Reads a `module`.
pub fn read_module(code: &str, word: Token) -> Reading {
    let tokens: Vec<Token> = after(code, word).take(5).collect();
    let texts: Vec<&str> = tokens.iter().map(|token| token.text).collect();
    match texts[..] {
        ["(", ")"] => Reading::Undecided,
        [_, "(", ")", ..] => reading(tokens[0].is_name() && !tokens[0].is_infix()),
        ["(", ")", "end", "module", ..] | ["(", ")", ";" | ":", "local" | "global", ..] => {
            Reading::Keyword
        }
        ["(", ")", ";" | ":", "export" | "option" | "options" | "description" | "uses", _] => {
            reading(only_begins(tokens[4]))
        }
        ["(", ")", next, ..] => reading(
            tokens[2].is_name() && !tokens[2].is_infix() || matches!(next, "local" | "global"),
        ),
        _ => Reading::Name,
    }
}
