//! What Tab offers.

use std::fs;

use rustyline::completion::Pair;

use crate::commands::TABLE;
use crate::shell::tokens::{Kind, Token, open_call, scan};
use crate::shell::vocabulary::{self, KEYWORDS, last_word};

/// Candidates to replace the text from `start` to the cursor.
#[derive(Default)]
pub struct Completion {
    pub start: usize,
    pub candidates: Vec<Pair>,
}

/// Completes the end of `text`: a path in a string, the value of an option, or else a word.
pub fn complete(text: &str, names: &[String]) -> Completion {
    let tokens: Vec<_> = scan(text).collect();
    let (start, earlier) = match tokens.split_last() {
        Some((last, earlier)) if last.kind == Kind::Name => (last.start, earlier),
        Some((last, _)) if last.kind == (Kind::String { is_closed: false }) => {
            return Completion { start: last.start + 1, candidates: paths(&last.text[1..]) };
        }
        Some((last, _)) if last.kind == Kind::Comment => return Completion::default(),
        _ => (text.len(), &tokens[..]),
    };
    let earlier: Vec<_> = earlier.iter().copied().filter(Token::is_code).map(|t| t.text).collect();
    let command = open_call(text).and_then(vocabulary::command);
    let options = command.map_or(&[][..], |command| command.options);
    let names = names.iter().map(String::as_str);
    let commands = TABLE.commands().map(|command| command.name);
    let prefix = &text[start..];

    let words: Vec<String> = match earlier[..] {
        [.., "?"] => commands.map(Into::into).collect(),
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
            if !prefix.is_empty() {
                words.extend(KEYWORDS.iter().map(|&keyword| keyword.into()));
            }
            words
        }
    };
    Completion { start, candidates: matching(words, prefix) }
}

/// The commands of a package, as `Basis` is of `Groebner`.
fn members(package: &str) -> impl Iterator<Item = &'static str> {
    let is_member =
        move |name: &&str| name.strip_prefix(package).is_some_and(|rest| rest.starts_with('['));
    TABLE.commands().map(|command| command.name).filter(is_member).map(last_word)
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
    let entries = fs::read_dir(if folder.is_empty() { "." } else { folder });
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
