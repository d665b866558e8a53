//! Any bytes are decoded or refused, and each token of the cleaned code has a place in the text.

#![no_main]

use birat::internals::{Part, Source, Tokens};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(parts) = Source::from_bytes_at("fuzz", bytes, 1).and_then(Source::parts) else { return };
    for part in parts {
        let Part::Script(source) = part else { continue };
        for token in Tokens::new(source.code()) {
            let location = source.locate(token.span);
            assert!(source.text().get(location.range.clone()).is_some());
            assert!(location.line() >= 1 && location.column() >= 1);
        }
    }
});
