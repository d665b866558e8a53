//! The `birat` program.

use std::process::ExitCode;

/// Long integers are made and dropped by the million, which this allocator does faster.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    birat::run(std::env::args_os())
}
