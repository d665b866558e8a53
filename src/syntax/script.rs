//! Reading a script, one statement at a time.

use std::rc::Rc;

use pest::Parser;
use pest::error::InputLocation;

use super::build::{Builder, Grammar, Rule};
use super::condense::Condensed;
use super::extent::Extent;
use super::tokens::{Token, TokenKind, Tokens};
use super::tree::{Action, Expr, Instruction, Kind};
use super::words::names_topic;
use super::{Location, Source, Span, diagnose};

/// A generous bound on the stack that the parser uses for one level of nesting.
const STACK_PER_LEVEL: usize = 32 << 10;

/// Why some text cannot be read.
#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub message: String,
    /// What would work.
    pub help: Option<String>,
    pub location: Option<Location>,
}

impl SyntaxError {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), help: None, location: None }
    }

    pub(super) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub(super) fn at(self, location: Location) -> Self {
        Self { location: Some(location), ..self }
    }
}

/// A statement at the top level of a script.
pub struct Statement {
    source: Rc<Source>,
    span: Span,
    instruction: Instruction,
}

impl Statement {
    /// The statement with its terminator, if it has one.
    pub fn text(&self) -> &str {
        self.source.slice(self.span)
    }

    pub fn location(&self) -> Location {
        self.source.locate(self.span)
    }

    pub fn source(&self) -> &Rc<Source> {
        &self.source
    }

    pub fn instruction(&self) -> &Instruction {
        &self.instruction
    }

    /// Whether it ends in `:` and does nothing but call `assert`.
    pub fn is_silent_check(&self) -> bool {
        !self.instruction.is_shown && only_asserts(&self.instruction)
    }
}

fn only_asserts(instruction: &Instruction) -> bool {
    let all = |block: &[Instruction]| !block.is_empty() && block.iter().all(only_asserts);
    match &instruction.action {
        Action::Evaluate(Expr { kind: Kind::Call { callee, .. }, .. }) => {
            matches!(&callee.kind, Kind::Name(name) if matches!(&**name, "assert" | "ASSERT"))
        }
        Action::Loop(clauses) => all(&clauses.body),
        Action::If { branches, otherwise } => {
            branches.iter().all(|branch| all(&branch.body)) && otherwise.iter().all(only_asserts)
        }
        _ => false,
    }
}

/// What a script is made of.
pub enum Item {
    /// A comment between statements, with its `#` or `(* *)`.
    Comment(String),
    Statement(Statement),
}

/// The items of a script. After an error it goes on with the next statement.
pub struct Script {
    source: Rc<Source>,
    at: usize,
}

impl Script {
    pub fn new(source: Rc<Source>) -> Self {
        let code = source.code();
        let at = if code.starts_with("#!") { code.find('\n').unwrap_or(code.len()) } else { 0 };
        Self { source, at }
    }

    /// How many bytes of [`Source::code`] have been read.
    pub fn position(&self) -> usize {
        self.at
    }

    fn parse(&self, span: Span, extent: &Extent) -> Result<Instruction, SyntaxError> {
        if let Some(at) = extent.too_deep {
            return Err(diagnose::too_deep().at(self.source.locate(at)));
        }
        let (text, condensed) = Condensed::of(self.source.code(), span, &extent.keywords);
        let stack = (extent.depth + 8) * STACK_PER_LEVEL;
        stacker::maybe_grow(stack, stack, || match Grammar::parse(Rule::input, &text) {
            Ok(pairs) => Builder::new(&self.source, condensed).input(pairs),
            Err(error) => {
                let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
                Err(diagnose::explain(&self.source, span, condensed.original(at)))
            }
        })
    }
}

impl Iterator for Script {
    type Item = Result<Item, SyntaxError>;

    fn next(&mut self) -> Option<Self::Item> {
        let code = self.source.code();
        let first = Tokens::starting_at(code, self.at).find(|t| !matches!(t.text, ";" | ":"))?;
        if first.kind == TokenKind::Comment {
            self.at = first.span.end;
            return Some(Ok(Item::Comment(first.text.into())));
        }
        let (span, instruction) = if asks_for_help(code, first) {
            let span = help_span(code, first);
            let line = self.source.slice(span);
            let unmarked = line.trim_start_matches('?');
            let marks = (line.len() - unmarked.len()).max(1);
            let topic = line.strip_prefix("help").unwrap_or(unmarked);
            let topic = topic.trim_end_matches([';', ':']).trim().into();
            (span, Ok(Instruction { action: Action::Help { marks, topic }, span, is_shown: true }))
        } else {
            let extent = Extent::of_statement(code, first);
            let span = Span { start: first.span.start, end: extent.end };
            (span, self.parse(span, &extent))
        };
        self.at = span.end;
        let source = self.source.clone();
        Some(
            instruction.map(|instruction| Item::Statement(Statement { source, span, instruction })),
        )
    }
}

fn asks_for_help(code: &str, first: Token) -> bool {
    first.text == "?" || first.text == "help" && names_topic(code, first)
}

/// A request for help ends with its line, at a `;` or at a comment.
fn help_span(code: &str, mark: Token) -> Span {
    let rest = &code[mark.span.start..];
    let end = rest.find(['\n', ';', '#']).unwrap_or(rest.len());
    let length = if rest[end..].starts_with(';') { end + 1 } else { rest[..end].trim_end().len() };
    Span { start: mark.span.start, end: mark.span.start + length }
}

/// Asks something of the last statement, if the text ends before that statement's terminator.
fn open_statement(text: &str, ask: impl Fn(&Extent) -> bool) -> bool {
    let source = Source::from_text("", text);
    let (code, mut at) = (source.code(), 0);
    while let Some(first) = Tokens::starting_at(code, at).without_comments().next() {
        if asks_for_help(code, first) {
            at = help_span(code, first).end;
            continue;
        }
        let extent = Extent::of_statement(code, first);
        if !extent.is_closed {
            let is_continued =
                text.trim_end().ends_with('\\') && code[extent.end..].trim().is_empty();
            return is_continued || ask(&extent);
        }
        at = extent.end;
    }
    false
}

/// Whether more lines could complete the text: a bracket or a block is open, or an operator waits.
pub fn is_unfinished(text: &str) -> bool {
    open_statement(text, |extent| {
        let waits = |last: Token| match last.kind {
            TokenKind::Unclosed => true,
            TokenKind::Word => {
                (last.is_infix() && !last.is_name()) || matches!(last.text, "not" | "read" | "save")
            }
            TokenKind::Symbol => {
                last.text.starts_with(|c| "+-*/^,:<=$.@|&~".contains(c))
                    || last.text.starts_with('>') && !extent.follows_operand()
            }
            _ => false,
        };
        let is_open = extent.innermost().is_some_and(|open| open.text != "'");
        !extent.is_mismatched && (is_open || extent.is_undecided || extent.last.is_some_and(waits))
    })
}

/// Whether the text ends between statements, so that no further line can change its meaning.
pub fn ends_statement(text: &str) -> bool {
    !open_statement(text, |_| true)
}
