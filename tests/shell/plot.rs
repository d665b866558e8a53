//! `Plot`: its arguments and its files.

use std::fs;
use std::path::Path;

use crate::{Folder, run};

#[test]
fn a_file_is_written_beside_the_script_that_names_it() {
    let script = r#"Plot([t, 1/t], file="a.svg"); Plot([s, t, s*t], s=0..1, t, file="b.OBJ");"#;
    let folder = Folder::new().with("talk/a.svg", "old").with("talk/plots.mpl", script);
    let run = folder.run(&["talk/plots.mpl"]);
    assert_eq!((run.status, run.out.matches("Wrote talk").count()), (0, 2), "{run:?}");
    assert!(folder.read("talk/a.svg").starts_with("<svg"));
    assert!(folder.read("talk/b.OBJ").starts_with("# The surface for s = 0..1 and t = -2..2.\nv "));
    assert_eq!(folder.path("talk").read_dir().unwrap().count(), 3);
}

#[test]
fn a_failed_picture_leaves_the_old_file() {
    let folder = Folder::new().with("a.svg", "old");
    assert_eq!(folder.run(&["-e", r#"Plot([t, 10^400*t^2], file="a.svg")"#]).status, 1);
    assert_eq!(folder.read("a.svg"), "old");
}

#[test]
fn a_mistake_is_named() {
    let cases = [
        ("[a*t, t^2], t=0..1", "`a` has no value and no range"),
        ("[a*s, b*t, 1]", "`a`, `b`, `s`, `t` have no value"),
        ("[t, t^2], t=1..0", "is empty"),
        ("[t, t^2], t=infinity..infinity", "is empty"),
        ("[t, t^2], t=0..a", "expected a number"),
        ("[t, t^2], t=0..10^200", "the limit for a picture"),
        ("[t, t^2], t=10^20..10^20+1", "too short"),
        ("[t, t^2], t=1", "expected a range"),
        ("[t, t^2], 0..1", "write t=0..1"),
        ("[t, t^2], u=0..1", "`u` has a value"),
        ("[t, t^2], t=0..1, t=0..2", "must differ"),
        ("[t, t^2], fil=\"a.svg\"", "did you mean `file=`"),
        ("[t, t^2], file=\"a.png\"", "ends in .svg"),
        ("[t, t^2], file=\"missing/a.svg\"", "folder does not exist"),
        ("[t, t^2], at=1, at=2", "given twice"),
        ("[s, t, s*t], at=1", "a list of length 2"),
        ("[t, t^2], view=[0..1]", "2 finite ranges"),
        ("[t, t^2], view=[0..1, 0..infinity]", "2 finite ranges"),
        ("[t, t^2, t^3], orientation=[0, infinity]", "two angles"),
        ("[t, t^2, t^3, t^4]", "P[1..3]"),
        ("[1, 2]", "is a point"),
        ("t^2", "Plot([t, f]"),
        ("P", "`P` is unassigned"),
    ];
    let script: String =
        cases.iter().map(|(arguments, _)| format!("Plot({arguments});\n")).collect();
    let run = run(&["--keep-going", "-e", "u := 3:", "-e", &script]);
    let errors: Vec<&str> = run.err.split("Error, (in Plot)").skip(1).collect();
    assert_eq!((errors.len(), &*run.out), (cases.len(), ""), "{}", run.err);
    for (error, (_, cause)) in errors.iter().zip(cases) {
        assert!(error.contains(cause), "{cause} is not in {error}");
    }
}

#[test]
fn the_pictures_of_the_manual_are_those_that_its_statements_make() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    let page = fs::read_to_string(docs.join("output.md")).unwrap();
    let statements = page.lines().filter_map(|line| line.strip_prefix("> "));
    let folder = Folder::new().with("page.mpl", statements.collect::<Vec<_>>().join("\n"));
    assert_eq!(folder.run(&["page.mpl"]).status, 0);
    // Coordinates may differ in their last digit from one system's tangent function to another's.
    let texts = |svg: &str| -> Vec<String> {
        let pieces = svg.split('<').filter_map(|element| element.split_once('>'));
        pieces.map(|(_, text)| text.trim().to_owned()).filter(|text| !text.is_empty()).collect()
    };
    for name in ["circle.svg", "torus.svg", "poles.svg", "enneper.svg"] {
        let (made, kept) = (folder.read(name), docs.join("images").join(name));
        if std::env::var_os("UPDATE_DOCS").is_some() {
            fs::write(&kept, &made).unwrap();
        }
        assert_eq!(texts(&made), texts(&fs::read_to_string(kept).unwrap()), "{name} is stale");
    }
}
