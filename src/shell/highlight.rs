//! Colours for statements, at the prompt and in an echo.

use super::terminal::Role;
use crate::commands::TABLE;
use crate::syntax::{Token, TokenKind, Tokens};

/// Longer text is pasted data: colouring it at every key press would only slow the prompt.
pub const MAX_LENGTH: usize = 4_000;

/// `text` in colour. With a `cursor`, the bracket there and its partner stand out.
pub fn highlight(text: &str, cursor: Option<usize>) -> String {
    if text.len() > MAX_LENGTH {
        return text.to_owned();
    }
    let tokens: Vec<_> = Tokens::new(text).collect();
    let (mut painted, mut end) = (String::new(), 0);
    for (token, role) in tokens.iter().zip(roles(&tokens, cursor)) {
        if let Some(role) = role {
            painted.extend([&text[end..token.span.start], &role.paint(token.text)]);
            end = token.span.end;
        }
    }
    painted + &text[end..]
}

fn roles(tokens: &[Token], cursor: Option<usize>) -> Vec<Option<Role>> {
    let partners = partners(tokens);
    let mut roles: Vec<_> = tokens
        .iter()
        .zip(&partners)
        .map(|(token, partner)| match token.kind {
            TokenKind::Word if !token.is_name() => Some(Role::Keyword),
            TokenKind::Word if TABLE.find(token.text).is_some() => Some(Role::Command),
            TokenKind::Number => Some(Role::Number),
            TokenKind::Comment | TokenKind::Unclosed if token.text.starts_with(['#', '(']) => {
                Some(Role::Comment)
            }
            TokenKind::String | TokenKind::Unclosed => Some(Role::String),
            _ if matches!(token.text, ")" | "]" | "}") && partner.is_none() => {
                Some(Role::StrayBracket)
            }
            _ => None,
        })
        .collect();
    // The bracket under the cursor comes first, then the one just typed.
    let touches = |token: &Token| [Some(token.span.start), Some(token.span.end)].contains(&cursor);
    let pairs = partners.iter().enumerate().filter_map(|(i, &partner)| Some((i, partner?)));
    if let Some((bracket, partner)) = pairs.rev().find(|&(i, _)| touches(&tokens[i])) {
        roles[bracket] = Some(Role::MatchingBracket);
        roles[partner] = Some(Role::MatchingBracket);
    }
    roles
}

/// For each token, the index of the bracket that matches it.
fn partners(tokens: &[Token]) -> Vec<Option<usize>> {
    let mut partners = vec![None; tokens.len()];
    let mut open = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        let closes = |j: &mut usize| {
            matches!((tokens[*j].text, token.text), ("(", ")") | ("[", "]") | ("{", "}"))
        };
        if matches!(token.text, "(" | "[" | "{") {
            open.push(i);
        } else if let Some(j) = open.pop_if(closes) {
            (partners[i], partners[j]) = (Some(j), Some(i));
        }
    }
    partners
}

#[cfg(test)]
mod tests {
    use super::*;

    fn starts_of(role: Role, text: &str, cursor: Option<usize>) -> Vec<usize> {
        let tokens: Vec<_> = Tokens::new(text).collect();
        let marked = tokens.iter().zip(roles(&tokens, cursor)).filter(|(_, r)| *r == Some(role));
        marked.map(|(token, _)| token.span.start).collect()
    }

    #[test]
    fn the_bracket_at_the_cursor_and_its_partner_stand_out() {
        let text = "f([a], \")\")";
        assert_eq!(starts_of(Role::MatchingBracket, text, Some(text.len())), [1, 10]);
        assert_eq!(starts_of(Role::MatchingBracket, text, Some(2)), [2, 4]);
        assert!(starts_of(Role::MatchingBracket, text, Some(0)).is_empty());
        assert!(starts_of(Role::MatchingBracket, text, None).is_empty());
    }

    #[test]
    fn a_bracket_that_closes_nothing_is_marked() {
        assert_eq!(starts_of(Role::StrayBracket, "[a)] (b", None), [2]);
    }

    #[test]
    fn keywords_and_commands_differ_from_other_names() {
        let text = "if iffy then expand(x)";
        assert_eq!(starts_of(Role::Keyword, text, None), [0, 8]);
        assert_eq!(starts_of(Role::Command, text, None), [13]);
    }
}
