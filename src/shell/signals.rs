//! Ctrl-C, and the signals that end the process.

use std::io::{self, IsTerminal};
use std::time::Duration;
use std::{process, thread};

use super::diagnostic::report_plainly;
use super::output::Pages;
use super::runner::Status;
use crate::base::{self, Interrupt};

/// How long an interrupted script may take to end by itself.
const TIME_TO_STOP: Duration = Duration::from_millis(150);
/// How long a page may delay the end. It may be going to a pipe that nobody reads.
const TIME_TO_WRITE: Duration = Duration::from_secs(5);

/// Makes Ctrl-C raise `interrupt`, in a session that goes on afterwards.
pub fn interrupt_statements(interrupt: Interrupt) {
    // A person at the terminal needs the key, even if whoever started the prompt ignores it.
    if io::stdin().is_terminal() {
        interrupt_always(interrupt);
    } else {
        let _ = ctrlc::try_set_handler(move || interrupt.raise());
    }
}

/// The same, also where SIGINT is inherited as ignored.
pub fn interrupt_always(interrupt: Interrupt) {
    let _ = ctrlc::set_handler(move || interrupt.raise());
}

/// Makes SIGINT raise `interrupt`, and end the process if that does not: it may be blocked on a
/// pipe, where it cannot look at the flag.
pub fn interrupt_script(interrupt: Interrupt, pages: Pages) {
    // This fails, and so changes nothing, in a background job that inherits an ignored SIGINT.
    let _ = ctrlc::try_set_handler(move || {
        interrupt.raise();
        thread::sleep(TIME_TO_STOP);
        let end = || {
            report_plainly(&base::Error::Interrupted.into());
            process::exit(Status::Interrupted as i32);
        };
        write_and_end(&pages, end);
    });
}

/// Writes the pages before SIGTERM or SIGHUP has its effect. Call it before any thread is started,
/// since each must inherit the blocking of these signals.
#[cfg(unix)]
pub fn write_on_termination(pages: Pages) {
    use nix::sys::signal::{SigSet, Signal, raise};

    let signals = SigSet::from_iter([Signal::SIGTERM, Signal::SIGHUP]);
    let listen = move || {
        while let Ok(signal) = signals.wait() {
            // No handler is set, so the process runs on if it was told to, as by `nohup`.
            write_and_end(&pages, move || {
                let signals = SigSet::from(signal);
                let _ = signals.thread_unblock().and(raise(signal)).and(signals.thread_block());
            });
        }
    };
    if signals.thread_block().is_ok() && thread::Builder::new().spawn(listen).is_err() {
        let _ = signals.thread_unblock();
    }
}

#[cfg(not(unix))]
pub fn write_on_termination(_: Pages) {}

fn write_and_end(pages: &Pages, end: impl Fn() + Copy + Send + 'static) {
    let _ = thread::Builder::new().spawn(move || {
        thread::sleep(TIME_TO_WRITE);
        end();
    });
    pages.write_before(|written| {
        let _ = written.inspect_err(report_plainly);
        end();
    });
}
