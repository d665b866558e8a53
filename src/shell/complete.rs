//! What Tab offers.

use std::fs;
use std::path::Path;

use rustyline::completion::Pair;

use crate::commands::TABLE;
use crate::eval::Command;
use crate::syntax::{KEYWORDS, TokenKind, Tokens};

/// Candidates to replace the text from `start` to the cursor.
#[derive(Default)]
pub struct Completion {
    pub start: usize,
    pub candidates: Vec<Pair>,
}

/// Completes the end of `text`: a path in a string, the value of an option, or else a word.
pub fn complete(text: &str, names: &[String]) -> Completion {
    let mut tokens: Vec<_> = Tokens::new(text).collect();
    let touching =
        tokens.pop_if(|last| last.span.end == text.len() && last.kind != TokenKind::Symbol);
    let start = match touching {
        None => text.len(),
        Some(last) if last.kind == TokenKind::Word => last.span.start,
        Some(last) if last.kind == TokenKind::Unclosed && last.text.starts_with('"') => {
            return Completion { start: last.span.start + 1, candidates: paths(&last.text[1..]) };
        }
        Some(_) => return Completion::default(),
    };
    let earlier: Vec<_> = tokens.iter().map(|token| token.text).collect();
    let command = open_call(text);
    let options = command.map_or(&[][..], |command| command.options);
    let names = names.iter().map(String::as_str);
    let commands = TABLE.commands().flat_map(|command| command.short_names().chain([command.name]));
    let commands = commands.filter(|name| !name.starts_with('`'));
    let prefix = &text[start..];

    let words: Vec<String> = match earlier[..] {
        [.., "?"] | ["help"] => commands.map(Into::into).collect(),
        [.., package, "["] if members(package).next().is_some() => {
            members(package).map(|name| format!("{name}](")).collect()
        }
        [.., key, "="] if values(options, key).next().is_some() => {
            values(options, key).map(Into::into).collect()
        }
        _ => {
            let keys = options.iter().filter_map(|option| option.split_inclusive('=').next());
            let mut words: Vec<_> = names.chain(keys).map(String::from).collect();
            // After a comma, the few words that fit there should not drown in all the commands.
            if !prefix.is_empty() || command.is_none() {
                words.extend(commands.map(|name| format!("{name}(")));
            }
            if !prefix.is_empty() && command.is_none() {
                words.extend(KEYWORDS.iter().map(|&keyword| keyword.into()));
            }
            words
        }
    };
    Completion { start, candidates: matching(words, prefix) }
}

/// The innermost command whose arguments are still open at the end of `text`.
pub fn open_call(text: &str) -> Option<&'static Command> {
    let mut open = Vec::new();
    let mut name = None;
    for token in Tokens::new(text).without_comments() {
        match token.text {
            "(" => open.push(name),
            "[" | "{" => open.push(None),
            ")" | "]" | "}" => drop(open.pop()),
            _ => {}
        }
        // In `Groebner[Basis](`, the name comes before a closing bracket.
        if token.text != "]" {
            name = token.is_name().then_some(token.text);
        }
    }
    open.into_iter().rev().flatten().find_map(|name| TABLE.find(name))
}

/// The commands of a package, as `Basis` is of `Groebner`.
fn members(package: &str) -> impl Iterator<Item = &'static str> {
    TABLE.package(package).map(|(name, _)| name)
}

/// The words that may follow `key=`.
fn values<'a>(options: &'a [&str], key: &'a str) -> impl Iterator<Item = &'a str> {
    let values =
        options.iter().filter_map(move |option| option.strip_prefix(key)?.strip_prefix('='));
    values.filter(|value| !value.is_empty())
}

/// The words that start with `prefix`; if there are none, those that do in another case.
fn matching(mut words: Vec<String>, prefix: &str) -> Vec<Pair> {
    if words.iter().any(|word| word.starts_with(prefix)) {
        words.retain(|word| word.starts_with(prefix));
    } else {
        words.retain(|word| word.to_lowercase().starts_with(&prefix.to_lowercase()));
    }
    words.sort();
    words.dedup();
    let pair =
        |word: String| Pair { display: word.trim_end_matches('(').into(), replacement: word };
    words.into_iter().map(pair).collect()
}

/// The files and folders that continue `typed`. A file closes the string.
fn paths(typed: &str) -> Vec<Pair> {
    let (folder, prefix) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let entries = fs::read_dir(match (folder.strip_prefix("~/"), dirs::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => Path::new(".").join(folder),
    });
    let candidate = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let escaped = name.replace('\\', "\\\\").replace('"', "\\\"");
        let is_hidden = name.starts_with('.') && prefix.is_empty();
        let (shown, typed) = if entry.path().is_dir() { ("/", '/') } else { ("", '"') };
        (escaped.starts_with(prefix) && !is_hidden).then(|| Pair {
            display: name + shown,
            replacement: format!("{folder}{escaped}{typed}"),
        })
    };
    let mut candidates: Vec<_> =
        entries.into_iter().flatten().flatten().filter_map(candidate).collect();
    candidates.sort_by(|a, b| a.display.cmp(&b.display));
    candidates
}

#[cfg(test)]
mod tests {
    use super::*;

    fn completed(text: &str) -> Vec<String> {
        let Completion { start, candidates } = complete(text, &["θeta".into()]);
        candidates.iter().map(|pair| format!("{}{}", &text[..start], pair.replacement)).collect()
    }

    #[test]
    fn a_word_is_completed_for_its_place() {
        assert_eq!(completed("1+θ"), ["1+θeta"]);
        assert_eq!(completed("whi"), ["while"]);
        assert_eq!(completed("resul"), ["resultant("]);
        assert_eq!(completed("Determ"), ["Determinant("]);
        assert_eq!(completed("?resul"), ["?resultant"]);
        assert_eq!(completed("Groebner[NormalF"), ["Groebner[NormalForm]("]);
        assert_eq!(completed("MapDeg(P, method = m"), ["MapDeg(P, method = mubasis"]);
        assert!(completed("# resul").is_empty());
    }

    #[test]
    fn the_innermost_open_command_is_found() {
        let name = |text| open_call(text).map(|command| command.name);
        assert_eq!(name(r#"gcd(lcm("\")", (* ) *) [f(1, (2 # )"#), Some("lcm"));
        assert_eq!(name("gcd(lcm(x), "), Some("gcd"));
        assert_eq!(name("Groebner[Basis]([x"), Some("Groebner[Basis]"));
        assert_eq!(name("gcd(x) * (1"), None);
    }

    #[test]
    fn options_are_offered_in_their_command_only() {
        assert_eq!(completed("MapDeg(P, determ"), ["MapDeg(P, deterministic"]);
        assert!(completed("gcd(P, determinis").is_empty());
    }
}
