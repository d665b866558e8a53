//! No script causes an internal error, a failed statement assigns nothing, and results read back.

#![no_main]

use std::sync::LazyLock;
use std::time::Duration;

use birat::internals::Context;
use birat::internals::TABLE;
use birat::internals::{Command, ErrorKind, Event, Output, Session, Table};
use birat::internals::{Item, Script, Source};

/// The statements that touch a file. Only `parse` could make them from parts.
const FILE_WORDS: [&str; 3] = ["read", "save", "include"];
/// The commands that are left out of the table, since a script can build their names.
fn touches_files(command: &Command) -> bool {
    command.name == "parse" || command.options.contains(&"file=")
}
const TIME_LIMIT: Duration = Duration::from_millis(30);

static HARMLESS: LazyLock<Vec<&[Command]>> = LazyLock::new(|| {
    let commands = TABLE.commands().filter(|command| !touches_files(command));
    commands.map(std::slice::from_ref).collect()
});

/// The results that were shown, on one line each.
#[derive(Default)]
struct Results(Vec<String>);

impl Output for Results {
    fn emit(&mut self, event: Event) {
        if let Event::Result(value) | Event::Assignment { value, .. } = event
            && !value.is_null()
            && !value.any_part(|part| part.bits() > 1 << 18)
            && value.bits() < 1 << 18
            && value.as_array().is_none_or(|array| array.items().len() < 1000)
            && self.0.len() < 8
        {
            self.0.push(value.to_string());
        }
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let source = Source::from_text("fuzz", text);
    if FILE_WORDS.iter().any(|word| source.code().contains(word)) {
        return;
    }
    let mut session =
        Session::new(Table(&HARMLESS), Context::default()).with_timeout(Some(TIME_LIMIT));
    let mut results = Results::default();
    for item in Script::new(source) {
        let Ok(Item::Statement(statement)) = item else { continue };
        let names = session.names();
        if let Err(error) = session.execute(&statement, &mut results) {
            assert!(error.kind != ErrorKind::Internal, "{error}");
            assert_eq!(session.names(), names);
            let location = error.location.as_ref().expect("an error has a place");
            assert!(location.source.text().get(location.range.clone()).is_some());
            if error.kind == ErrorKind::TimedOut {
                break;
            }
        }
    }
    for line in results.0 {
        let mut script = Script::new(Source::from_text("printed", &line));
        assert!(matches!(script.next(), Some(Ok(Item::Statement(_)))), "{line}");
        assert!(script.next().is_none(), "{line}");
    }
});
