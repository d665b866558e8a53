//! The scripts in `sessions/`, which are also built into the program.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{Folder, run};

fn scripts(kind: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("sessions").join(kind);
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let scripts: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|e| e == "mpl")).collect();
    assert!(scripts.len() >= 5);
    scripts
}

/// Replays each script by its built-in name, from an empty folder.
fn replay(kind: &str) {
    let (listing, index) = (run(&["--lessons"]).out, include_str!("../../sessions/README.md"));
    for path in scripts(kind) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let name = stem.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-');
        assert!(listing.contains(&format!(" {name} ")), "{name} is not built in");
        assert!(index.contains(&format!("{kind}/{stem}.mpl")), "{name} is not in the index");

        let run = Folder::new().run(&["--lesson", name]);
        assert_eq!(run.status, 0, "{name}: {}", run.err);
        assert!(run.out.contains("assert("), "{name} checks nothing");
        insta::assert_snapshot!(format!("{kind}-{name}"), run.out + &run.err);
    }
}

#[test]
fn the_lessons_replay() {
    replay("lessons");
}

#[test]
fn the_examples_of_the_papers_replay() {
    replay("papers");
}

#[test]
fn a_lesson_goes_by_number_or_name_and_is_its_file() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/sessions/lessons/1-circle.mpl");
    assert_eq!(run(&["--lesson", "1"]), run(&["--echo", file]));
    assert_eq!(run(&["--lesson", "1"]), run(&["--example", "circle"]));
}
