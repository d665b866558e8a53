//! Help with typing. Jupyter counts positions in characters, and the syntax layer in bytes.

use jupyter_protocol::{
    CompleteReply, CompleteRequest, InspectReply, InspectRequest, IsCompleteReply,
    JupyterMessageContent as Content,
};

use crate::base::Context;
use crate::commands::TABLE;
use crate::eval::{Session, has_page, help_page};
use crate::render::{Bundle, Expr};
use crate::shell::complete::{self, Completion, open_call};
use crate::shell::output::media;
use crate::syntax::{Script, Source, TokenKind, Tokens, is_unfinished};

/// The byte at which a cursor stands after so many characters.
fn offset(code: &str, characters: usize) -> usize {
    code.char_indices().nth(characters).map_or(code.len(), |(at, _)| at)
}

pub fn complete(request: &CompleteRequest, session: &Session) -> Content {
    let (before, after) = request.code.split_at(offset(&request.code, request.cursor_pos));
    let Completion { start, candidates } = complete::complete(before, &session.names());
    // Notebooks offer bare names, and their editors may have closed a string or a bracket already.
    let is_needless = |c| c == '(' || (matches!(c, '"' | ']') && after.starts_with(c));
    let matches = candidates.iter().map(|c| c.replacement.trim_end_matches(is_needless).into());
    let matches: Vec<String> = matches.collect();
    let cursor_end = before.chars().count();
    let cursor_start =
        if matches.is_empty() { cursor_end } else { before[..start].chars().count() };
    CompleteReply { matches, cursor_start, cursor_end, ..CompleteReply::default() }.into()
}

pub fn inspect(request: &InspectRequest, session: &Session) -> Content {
    let found = explanation(&request.code, offset(&request.code, request.cursor_pos), session);
    let (found, data) = (found.is_some(), found.map(media).unwrap_or_default());
    InspectReply { found, data, ..InspectReply::default() }.into()
}

/// The page of the command at the cursor; else that of the call around it or just before it; else
/// the value of the name there, or the page of the keyword.
fn explanation(code: &str, cursor: usize, session: &Session) -> Option<Bundle> {
    let mut touching = Tokens::new(code)
        .take_while(|token| token.span.start <= cursor)
        .filter(|token| token.kind == TokenKind::Word && token.span.end >= cursor);
    let word = touching.next().map(|token| token.text);
    let page = |topic: &str| match session.value(topic) {
        Some(value) => {
            let assignment =
                Expr::Assignment(Expr::Name(topic.into()).into(), value.layout().into());
            // A tooltip has little room, and not every client typesets it.
            Some(Bundle {
                rich: Vec::new(),
                ..Bundle::result(&assignment, &Context::default()).ok()?
            })
        }
        None if has_page(TABLE, topic) => Some(Bundle::help(&help_page(TABLE, 1, topic).ok()?)),
        None => None,
    };
    let before = &code[..cursor];
    let call = open_call(before)
        .or_else(|| open_call(before.trim_end_matches([';', ':']).strip_suffix(')')?));
    let command = word.filter(|word| TABLE.find(word).is_some());
    page(command.or(call.map(|command| command.name)).or(word)?)
}

pub fn is_complete(code: &str) -> Content {
    let reply = if is_unfinished(code) {
        // Spaces would become part of a number or a string that a backslash continues.
        IsCompleteReply::incomplete(if code.trim_end().ends_with('\\') { "" } else { "  " }.into())
    } else if Script::new(Source::from_text("", code)).any(|item| item.is_err()) {
        IsCompleteReply::invalid()
    } else {
        IsCompleteReply::complete()
    };
    reply.into()
}
