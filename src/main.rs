//! The `birat` program.

use std::process::ExitCode;
use std::{env, panic};

/// Long integers are made and dropped by the million, which this allocator does faster.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    // The library reports a panic as an internal error, and leaves the hook to the program.
    if env::var_os("RUST_BACKTRACE").is_none_or(|wish| wish == "0") {
        panic::set_hook(Box::new(|_| {}));
    }
    birat::run(env::args_os())
}
