//! The pages of `?`, `??` and `???`.

use super::command::member;
use super::topics::{TOPICS, Topic};
use super::{Command, Error, Group, PACKAGES, Result, Table, hints};

fn indented(lines: &[&str]) -> String {
    lines.iter().flat_map(|line| line.lines()).map(|line| format!("    {line}\n")).collect()
}

/// The page on a topic: all of it for one question mark, the usage for two, the examples for three.
pub fn page(table: Table, marks: usize, topic: &str) -> Result<String> {
    let topic = topic.trim_matches(['"', '`']).trim_end_matches("()");
    let name = match topic.split_once(":-").or_else(|| topic.split_once(',')) {
        Some((package, member)) => format!("{}[{}]", package.trim(), member.trim()),
        None => topic.into(),
    };
    if matches!(topic, "" | "help" | "index" | "commands") {
        return Ok(index(table));
    }
    let group = Group::ALL.into_iter().find(|group| group.title().eq_ignore_ascii_case(topic));
    if let Some(group) = group {
        return Ok(summaries(
            in_group(table, group).map(|command| (command.signatures[0], command)),
        ));
    }
    if PACKAGES.contains(&topic) {
        let signature = |(name, command): (&str, &'static Command)| {
            let is_own = |own: &&str| own.split('(').next().and_then(member) == Some((topic, name));
            (
                command.signatures.iter().copied().find(is_own).unwrap_or(command.signatures[0]),
                command,
            )
        };
        return Ok(summaries(table.package(topic).map(signature)));
    }
    let command = table.find(&name).or_else(|| table.find(&format!("`{name}`")));
    let part = TOPICS.iter().find(|t| t.names.contains(&topic));
    let found = (command.filter(|_| part.is_none() || table.find(&name).is_some()), part);
    let (title, Topic { summary, usage, help, examples, .. }) = match found {
        (Some(&Command { name, summary, signatures: usage, help, examples, .. }), _) => {
            (name, Topic { names: &[], summary, usage, help, examples })
        }
        (_, Some(part)) => (topic, *part),
        _ if let Some(error) = super::missing::command(&name) => return Err(error),
        _ if let Some(meant) = respelt(table, topic) => return page(table, marks, meant),
        _ => return Err(unknown(table, &name)),
    };
    let (usage, examples) = (indented(usage), indented(examples));
    Ok(match marks {
        1 => format!("{title}: {summary}.\n\n{usage}\n{}\n\nExamples:\n\n{examples}", help.trim()),
        2 => usage,
        _ => examples,
    })
}

/// The first topic that differs from this one only in capitals, hyphens or spaces.
fn respelt(table: Table, topic: &str) -> Option<&'static str> {
    let key = |name: &str| name.to_lowercase().replace('μ', "mu").replace(['-', ' '], "");
    let commands = table.commands().flat_map(|command| command.short_names().chain([command.name]));
    let parts = TOPICS.iter().flat_map(|topic| topic.names).copied();
    let wanted = key(topic);
    let is_meant =
        |name: &&str| key(name) == wanted && (has_page(table, name) || PACKAGES.contains(name));
    commands.chain(parts).chain(PACKAGES.iter().copied()).find(is_meant)
}

/// Whether a word is a command, or a part of the language with a page.
pub fn has_page(table: Table, word: &str) -> bool {
    table.find(word).is_some() || TOPICS.iter().any(|topic| topic.names.contains(&word))
}

fn in_group(table: Table, group: Group) -> impl Iterator<Item = &'static Command> {
    table.commands().filter(move |command| command.group == group)
}

fn index(table: Table) -> String {
    let mut page = String::from(
        "`?gcd` describes a command, `??gcd` shows how to call it, and `???gcd` gives examples. \
         `?geometry` says what each command of that group is for, and `?Groebner` does so for a package.\n",
    );
    for group in Group::ALL {
        let names: Vec<&str> = in_group(table, group)
            .map(|own| own.name)
            .filter(|own| member(own).is_none())
            .collect();
        if !names.is_empty() {
            page += &format!("\n{}: {}\n", group.title(), names.join(", "));
        }
    }
    page += &format!("\nPackages: {}\n", PACKAGES.join(", "));
    let topics: Vec<&str> = TOPICS.iter().map(|topic| topic.names[0]).collect();
    page + &format!("\nThe language: {}\n", topics.join(", "))
}

/// A line for each of some commands, with one of its signatures.
fn summaries<'a>(commands: impl Iterator<Item = (&'a str, &'a Command)>) -> String {
    let entry = |(signature, command): (&str, &Command)| match signature.contains('`') {
        true => format!("`` {signature} ``: {}.\n", command.summary),
        false => format!("`{signature}`: {}.\n", command.summary),
    };
    commands.map(entry).collect::<Vec<_>>().join("\n")
}

fn unknown(table: Table, topic: &str) -> Error {
    let topics = TOPICS.iter().flat_map(|topic| topic.names).copied();
    let mut close =
        hints::closest(topic, table.commands().map(|command| command.name).chain(topics));
    let word = topic.to_lowercase();
    let mut fitting: Vec<&Command> = table
        .commands()
        .filter(|c| word.len() > 3 && c.summary.to_lowercase().contains(&word))
        .collect();
    // A name that abbreviates the word comes first.
    fitting.sort_by_key(|command| !word.starts_with(command.name));
    for command in fitting {
        if !close.contains(&command.name) {
            close.push(command.name);
        }
    }
    let close: Vec<String> = close.iter().take(4).map(|name| format!("`?{name}`")).collect();
    let meant = if close.is_empty() {
        String::new()
    } else {
        format!("; did you mean {}?", close.join(" or "))
    };
    Error::new(format!("there is no help on `{topic}`{meant}")).with_help("`?` lists the topics")
}
