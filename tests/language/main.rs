//! Tests of the language, through the program.

/// Compares some output with the stored one. `cargo insta review` accepts a change.
macro_rules! snapshot {
    ($output:expr) => {
        insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!($output) })
    };
}

mod certainty;
mod commands;
mod containers;
mod curves;
mod equations;
mod errors;
mod everyday;
mod explain;
mod files;
mod ideals;
mod intersections;
mod limits;
mod maps;
mod matrices;
mod meaning;
mod numbers;
mod programs;
mod properties;
mod reference;

use std::io;
use std::path::Path;
use std::process::{Command, Stdio};

/// What the program prints in a folder, on both streams together. It goes on after errors.
fn run_in(folder: &Path, arguments: &[&str]) -> String {
    let (reader, writer) = io::pipe().unwrap();
    let mut child = Command::new(env!("CARGO_BIN_EXE_birat"))
        .args(["--keep-going", "--color", "never"])
        .args(arguments)
        .current_dir(folder)
        .env("LC_ALL", "C.UTF-8")
        .stdin(Stdio::null())
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    let output = io::read_to_string(reader).unwrap();
    let status = child.wait().unwrap();
    assert!(matches!(status.code(), Some(0..=2)), "{status}: {output}");
    output
}

/// What a script prints.
fn run(script: impl AsRef<[u8]>) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("test.mpl"), script).unwrap();
    run_in(folder.path(), &["test.mpl"])
}

/// What each of some inputs prints, after a `restart`.
fn run_each<'a>(inputs: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let next = r#"restart: printf("<next>\n"):"#;
    let arguments: Vec<&str> = inputs.into_iter().flat_map(|i| ["-e", i, "-e", next]).collect();
    let output = run_in(tempfile::tempdir().unwrap().path(), &arguments);
    let outputs: Vec<String> = output.split_terminator("<next>\n").map(String::from).collect();
    assert_eq!(4 * outputs.len(), arguments.len(), "{output}");
    outputs
}

fn lines(table: &str) -> impl Iterator<Item = &str> {
    table.lines().map(str::trim).filter(|line| !line.is_empty())
}

/// Checks lines of the form `input => output`, in which ` | ` parts the lines of the output. An
/// output that starts with `!` is some words of an error.
#[track_caller]
fn check(table: &str) {
    let cases: Vec<_> = lines(table).map(|line| line.split_once(" => ").expect(line)).collect();
    let mut complaints = String::new();
    for ((input, wanted), output) in cases.iter().zip(run_each(cases.iter().map(|case| case.0))) {
        let found = output.lines().collect::<Vec<_>>().join(" | ");
        let is_right = match wanted.strip_prefix('!') {
            Some(words) => found.starts_with("Error, ") && found.contains(words),
            None => found == *wanted,
        };
        if !is_right {
            complaints += &format!("\n{input}\n  wanted {wanted}\n  found  {found}");
        }
    }
    assert!(complaints.is_empty(), "{complaints}");
}
