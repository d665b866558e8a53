//! Where a statement ends and how deep it nests, found before it is parsed.
//!
//! The end lets a script go on after a syntax error. The depth sizes the parser's stack.

use super::Span;
use super::tokens::{Token, TokenKind, Tokens};
use crate::base::limits::MAX_NESTING;

/// The outline of one statement.
#[derive(Default)]
pub struct Extent<'a> {
    pub end: usize,
    /// Whether it ended by itself, and not because the text did.
    pub is_closed: bool,
    pub depth: usize,
    /// The token at which the depth passed its limit.
    pub too_deep: Option<Span>,
    /// The brackets, blocks and arrows that are open at the end, outermost first.
    pub open: Vec<Token<'a>>,
    /// The last token that is not a comment.
    pub last: Option<Token<'a>>,
    /// Whether a bracket was closed that was not open.
    pub is_mismatched: bool,
    /// The last of the words `if`, `elif`, `then`, `else`, `end`, `local` and `global` since a
    /// terminator.
    pub keyword: &'a str,
    blocks: usize,
    signs: usize,
}

impl<'a> Extent<'a> {
    /// Outlines the statement whose first token is at `start`.
    pub fn of(code: &'a str, start: usize) -> Self {
        let mut extent = Self { end: start, ..Self::default() };
        for token in Tokens::starting_at(code, start) {
            if token.kind == TokenKind::Comment {
                extent.reach(token.text.matches("(*").count(), token);
                continue;
            }
            extent.visit(token, code);
            (extent.end, extent.last) = (token.span.end, Some(token));
            if extent.is_closed {
                break;
            }
        }
        extent
    }

    fn reach(&mut self, extra: usize, token: Token) {
        self.depth = self.depth.max(self.open.len() + extra);
        if self.depth > MAX_NESTING {
            self.too_deep.get_or_insert(token.span);
        }
    }

    fn visit(&mut self, token: Token<'a>, code: &str) {
        let signs = std::mem::take(&mut self.signs);
        // Nearly all the tokens of a long statement leave here.
        match (token.kind, token.text.as_bytes()) {
            (TokenKind::Number, _) | (TokenKind::Word, [_] | [_, b'0'..=b'9', ..]) => return,
            (_, [b'*' | b'^' | b'/']) => return,
            (_, [b'+' | b'-'] | b"not") => {
                self.signs = signs + 1;
                return self.reach(signs, token);
            }
            _ => {}
        }
        let previous = self.last.map_or("", |last| last.text);
        match token.text {
            ";" | ":" => self.keyword = "",
            "if" | "elif" | "then" | "else" | "end" | "local" | "global" if previous != "end" => {
                self.keyword = token.text
            }
            _ => {}
        }
        match token.text {
            "if" | "do" | "proc" if previous == "end" => {}
            "if" | "do" | "proc" => {
                if token.text == "do" {
                    self.open.pop_if(|open| matches!(open.text, "for" | "while"));
                }
                self.blocks += 1;
                self.push(token);
            }
            "while" if self.open.last().is_some_and(|open| open.text == "for") => {}
            "(" | "[" | "{" | "->" | "for" | "while" => self.push(token),
            "'" => self.quote(token),
            ")" | "]" | "}" => {
                self.close_arrows();
                let closes = |open: &mut Token| closer(open.text) == token.text;
                self.is_mismatched |= self.open.pop_if(closes).is_none();
            }
            "end" | "fi" | "od" if self.blocks > 0 => {
                while self.open.pop().is_some_and(|open| !matches!(open.text, "if" | "do" | "proc"))
                {
                }
                self.blocks -= 1;
            }
            "," => self.close_arrows(),
            ";" | ":" => {
                self.close_arrows();
                self.is_closed = self.blocks == 0;
            }
            "quit" | "done" | "stop" if self.last.is_none() => {
                self.is_closed = code[token.span.end..].trim_start_matches(' ').starts_with('\n');
            }
            _ => self.is_closed = token.kind == TokenKind::Unclosed && !token.text.starts_with('('),
        }
    }

    fn push(&mut self, token: Token<'a>) {
        self.open.push(token);
        self.reach(0, token);
    }

    /// A quote closes if it follows an operand, and otherwise opens.
    fn quote(&mut self, token: Token<'a>) {
        let follows_opening =
            self.open.last().map(|open| open.span) == self.last.map(|last| last.span);
        if !follows_opening
            && self.last.is_some_and(|last| last.ends_operand() || last.text == "proc")
        {
            self.close_arrows();
            self.is_mismatched |= self.open.pop_if(|open| open.text == "'").is_none();
        } else {
            self.push(token);
        }
    }

    fn close_arrows(&mut self) {
        while self.open.pop_if(|open| open.text == "->").is_some() {}
    }

    /// The innermost bracket or block that is still open.
    pub fn innermost(&self) -> Option<Token<'a>> {
        self.open.iter().rfind(|open| open.text != "->").copied()
    }
}

/// What closes a bracket or a block.
pub fn closer(opener: &str) -> &'static str {
    match opener {
        "(" => ")",
        "[" => "]",
        "{" => "}",
        "'" => "'",
        "if" => "end if",
        "proc" => "end proc",
        "do" => "end do",
        _ => "do",
    }
}
