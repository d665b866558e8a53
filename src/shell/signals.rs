//! Ctrl-C and panics.

use std::io::{self, Write};
use std::time::Duration;
use std::{panic, process, thread};

use super::runner::Status;
use crate::base::Interrupt;

/// Makes Ctrl-C raise `interrupt`. With some `patience`, the process ends that much later, if it
/// has not by itself: it may be blocked on a pipe, where it cannot look at the flag.
pub fn catch_interrupts(interrupt: Interrupt, patience: Option<Duration>) {
    // Where no handler can be set, Ctrl-C keeps its usual effect.
    let _ = ctrlc::set_handler(move || {
        interrupt.raise();
        if let Some(patience) = patience {
            thread::sleep(patience);
            let _ = writeln!(io::stderr(), "Interrupted");
            process::exit(Status::Interrupted as i32);
        }
    });
}

/// Reports a panic in the shell itself as one line. The evaluator reports its own as errors.
pub fn report_panics_briefly() {
    panic::set_hook(Box::new(|panic| {
        let cause = panic.payload_as_str().unwrap_or("unknown cause");
        let place = panic.location().map(|place| format!(" ({place})")).unwrap_or_default();
        let _ = writeln!(io::stderr(), "Error, internal error: {cause}{place}");
    }));
}
