//! Any bytes are decoded or refused, and each token of the cleaned code has a place in the text.

#![no_main]

use birat::internals::{Source, Tokens};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::from_bytes_at("fuzz", bytes, 1) else { return };
    for token in Tokens::new(source.code()) {
        let location = source.locate(token.span);
        assert!(source.text().get(location.range.clone()).is_some());
        assert!(location.line() >= 1 && location.column() >= 1);
    }
});
