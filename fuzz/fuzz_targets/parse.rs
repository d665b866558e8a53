//! Any text is parsed or refused with a place, and a statement parses again by itself.

#![no_main]

use birat::internals::{Item, Script, Source, is_unfinished};

libfuzzer_sys::fuzz_target!(|text: &str| {
    is_unfinished(text);
    for item in Script::new(Source::from_text("fuzz", text)) {
        match item {
            Ok(Item::Statement(statement)) => {
                let mut again = Script::new(Source::from_text("again", statement.text()));
                assert!(matches!(again.next(), Some(Ok(Item::Statement(_)))));
            }
            Ok(Item::Comment(_)) => {}
            Err(error) => {
                let location = error.location.expect("a syntax error has a place");
                assert!(location.source.text().get(location.range).is_some());
            }
        }
    }
});
