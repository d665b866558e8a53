//! The scripts in `sessions/`, which are also built into the program.

use std::fs;
use std::path::{Path, PathBuf};

use crate::run;

fn scripts(kind: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("sessions").join(kind);
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let scripts: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|e| e == "mpl")).collect();
    assert!(scripts.len() >= 5);
    scripts
}

/// Replays a script by its built-in name, from an empty folder, and returns what it printed.
fn replay(path: &Path) -> String {
    let file = path.file_name().unwrap().to_str().unwrap();
    let name = name(path);
    assert!(run(&["--lessons"]).out.contains(&format!(" {name} ")), "{name} is not listed");
    assert!(include_str!("../../sessions/README.md").contains(file), "{name} is not in the index");

    let run = run(&["--lesson", name]);
    assert_eq!(run.status, 0, "{name}: {}", run.err);
    assert!(run.out.contains("assert("), "{name} checks nothing");
    run.out + &run.err
}

/// The file's name, without its number and its extension.
fn name(path: &Path) -> &str {
    let stem = path.file_stem().unwrap().to_str().unwrap();
    stem.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-')
}

#[test]
fn the_lessons_replay() {
    for path in scripts("lessons") {
        insta::assert_snapshot!(name(&path), replay(&path));
    }
}

#[test]
fn the_examples_of_the_papers_replay() {
    for path in scripts("papers") {
        let output = replay(&path);
        assert!(
            output.contains("Explain(") && output.contains("\n2. "),
            "{path:?} explains nothing"
        );
    }
}

#[test]
fn a_lesson_goes_by_number_or_name_and_is_its_file() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/sessions/lessons/1-circle.mpl");
    assert_eq!(run(&["--lesson", "1"]), run(&["--echo", file]));
    assert_eq!(run(&["--lesson", "1"]), run(&["--example", "circle"]));
}
