//! Pictures: their arguments, their values and their files.

use std::fs;
use std::path::Path;

use serde_json::Value;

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
        ("[t, t^2], t=0..a", "`a` has no value"),
        ("[t, t^2], t=0..10^200", "the limit for a picture"),
        ("[t, t^2], t=10^20..10^20+1", "too short"),
        ("[t, t^2], t=1", "expected a range"),
        ("[t, t^2], 0..1", "write t=0..1"),
        ("[t, t^2], u=0..1", "`u` has a value"),
        ("[t, t^2], t=0..1, t=0..2", "must differ"),
        ("[t, t^2], fil=\"a.svg\"", "did you mean `file=`"),
        ("[t, t^2], file=\"a.gif\"", "ends in .svg"),
        ("[t, t^2], file=\"missing/a.svg\"", "folder does not exist"),
        ("[t, t^2], at=1, at=2", "given twice"),
        ("[s, t, s*t], at=1", "a list of length 2"),
        ("[t, t^2], view=[0..1]", "2 finite ranges"),
        ("[t, t^2], view=[0..1, 0..infinity]", "is unbounded"),
        ("[t, t^2, t^3], orientation=[0, infinity]", "two angles"),
        ("[t, t^2, t^3, t^4]", "P[1..3]"),
        ("[1, 2]", "is a point"),
        ("t^2", "Plot([t, f]"),
        ("P", "`P` is unassigned"),
        ("x^2 = y", "needs two ranges"),
        ("x^2 = y, x=0..1, y=0..1, at=1", "no parameters"),
    ];
    check_errors(&cases.map(|(arguments, cause)| (format!("Plot({arguments})"), cause)));
}

#[test]
fn a_mistake_in_a_scene_is_named() {
    let cases = [
        ("plot(x, x=1..1)", "is empty"),
        ("plot(x, x=0..infinity)", "is unbounded"),
        ("plot([cos(t), t, t=0..infinity])", "must be finite"),
        ("plot(a*x, x=0..1)", "`a` has no value"),
        ("plot(u, u=0..1)", "`u` has a value"),
        ("plot(x, x=0..1, color=redd)", "no colour `redd`; did you mean `red`"),
        ("plot(x, x=0..1, color=\"#12\")", "no colour"),
        ("plot(x, x=0..1, thickness=-1)", "from 0 to 50"),
        ("plot(x, x=0..1, scaling=equal)", "constrained"),
        ("plot([x, -x], x=0..1, legend=[\"one\"])", "2 texts"),
        ("plot(x = y, x=0..1)", "implicitplot"),
        ("plot(I*x, x=0..1)", "real coefficients"),
        ("plot(t -> x*t, 0..1)", "`x` has no value"),
        ("plot3d(x*y, x=0..1)", "needs two ranges"),
        ("plot3d(x*y, x=0..1, x=0..1)", "must differ"),
        ("spacecurve([t, t], t=0..1)", "three coordinates"),
        ("implicitplot(x^2+y^2 = r, x=0..1, y=0..1)", "`r` has no value"),
        ("implicitplot(x = x, x=0..1, y=0..1)", "holds everywhere"),
        ("implicitplot(x < y, x=0..1, y=0..1)", "expected an equation"),
        ("implicitplot(x = I*y, x=0..1, y=0..1)", "real coefficients"),
        ("implicitplot3d(x = y, x=0..1, y=0..1, z=-infinity..0)", "is unbounded"),
        ("pointplot([[0, 0], [1, 1, 1]])", "2 coordinates"),
        ("pointplot([[0, infinity]])", "finite"),
        ("textplot([0, 0])", "a label"),
        ("display(x^2)", "expected a picture"),
        ("display()", "no picture"),
        ("display(plot(x, x=0..1), line([0, 0, 0], [1, 1, 1]))", "in the plane and one in space"),
        ("animate(plot, [k*b*x, x=0..1], k=0..1)", "`b` has no value"),
        ("animate(plot, [k*x, x=0..1], k=1..0)", "is empty"),
        ("animate(plot, [k*x, x=0..1], k=0..1, frames=10^6)", "limit of 500"),
        ("animate(nops, [[k]], k=0..1)", "expected a picture"),
        ("animate(plot, [k*x, x=0..1], k=0..1, file=\"a.obj\")", "cannot hold an animation"),
    ];
    check_errors(&cases.map(|(call, cause)| (call.to_owned(), cause)));
}

/// The captions of the pictures that a script shows, each followed by the texts in its drawing.
fn pictures(script: &str) -> Vec<String> {
    let run = run(&["--format", "json", "-e", script]);
    assert_eq!(run.status, 0, "{run:?}");
    let records = run.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let outputs =
        records.flat_map(|record| record["output"].as_array().cloned().unwrap_or_default());
    outputs.filter_map(|output| Some(texts(output["svg"].as_str()?).join(" | "))).collect()
}

fn texts(svg: &str) -> Vec<String> {
    let pieces = svg.split('<').filter_map(|element| element.split_once('>'));
    pieces.map(|(_, text)| text.trim().to_owned()).filter(|text| !text.is_empty()).collect()
}

#[test]
fn each_of_maples_forms_is_drawn() {
    let cases = [
        ("plot(sin(t))", "The graph for t = -2*Pi..2*Pi."),
        ("plot(x -> x^2, 0..1)", "The graph for x = 0..1."),
        ("plot([x -> abs(x), cos], -1..1)", "A picture of 1 curve and 1 line."),
        ("animate(plot, [sin(k*x), x=0..1], k=0..Pi, frames=3)", "An animation of 3 frames"),
        ("plot(sqrt(1-x^2), x=-2..2)", "The graph for x = -2..2."),
        ("plot(sin(x)/x, x=-9..9)", "The graph for x = -9..9."),
        ("plot(tan(x), x=0..3)", "The graph for x = 0..3, which goes on"),
        ("plot([cos(t), sin(t)], t=0..1)", "A picture of 2 curves."),
        ("plot([t, 1/t, t=0..infinity], 0..2, 0..2)", "The curve for t = 0..infinity, which"),
        (
            "plot({x, [t, t^2, t=0..1], [[0, 1], [1, 0]]}, x=0..1)",
            "A picture of 2 curves and 1 line.",
        ),
        ("plot([1, 2], [3, 4], style=point)", "A picture of 2 points."),
        ("plot(1, t=0..Pi, coords=polar)", "The curve for t = 0..Pi."),
        ("plot3d([s, t, s*t], s=0..1, t=0..1-s)", "The surface for s = 0..1 and t = 0..-s+1."),
        ("plot3d({x, y}, x=0..1, y=0..1, style=wireframe)", "A picture of 2 surfaces."),
        ("spacecurve({[t, t, t, t=0..1], [t, 0, t^2]}, t=0..1)", "A picture of 2 curves."),
        ("pointplot(Matrix([[0, 0, 0], [1, 2, 3]]))", "A picture of 2 points."),
        ("textplot([[0, 0, \"a\"], [1, 1, y = x, align={above, left}]])", "A picture of 2 labels."),
        (
            "implicitplot(x^2+y^2+1, x=0..1, y=0..1)",
            "The curve for x = 0..1 and y = 0..1. It has no real point",
        ),
        (
            "implicitplot((x-Pi)^2+(y-sqrt(2))^2, x=0..4, y=0..4)",
            "The curve for x = 0..4 and y = 0..4. A dot",
        ),
        (
            "implicitplot(sin(x) = y, x=0..4, y=0..4)",
            "The curve for x = 0..4 and y = 0..4. It is drawn from a grid",
        ),
        ("display([])", "An empty picture."),
        (
            "animate(plot, [sin(k*x), x=0..1], k=1..2, frames=3)",
            "An animation of 3 frames, from k = 1 to k = 2.",
        ),
    ];
    let shown = pictures(&cases.map(|(call, _)| format!("{call};")).concat());
    assert_eq!(shown.len(), cases.len());
    for (picture, (call, caption)) in shown.iter().zip(cases) {
        assert!(picture.starts_with(caption), "{call}: {picture}");
    }
}

#[test]
fn a_picture_is_a_value_that_keeps_its_variables() {
    let script = r#"p := plot(x^2, x=0..Pi, title="kept"): q := animate(plot, [k*x, x=0..1], k=0..1, frames=2):
        x := 3: p; L := [p, q]: print(L[1]); save x, L, "saved.mpl":
        restart: x := 5: plot := 7: read "saved.mpl": display(op(L));"#;
    let shown = pictures(script);
    assert_eq!(shown.len(), 3);
    assert!(shown[0].starts_with("The graph for x = 0..Pi.") && shown[0] == shown[1]);
    assert!(shown[2].starts_with("An animation of 2 frames") && shown[2].contains("kept"));
}

#[test]
fn a_script_keeps_its_own_names() {
    let script =
        "plot := x -> x+1: line := 2: display := [1]: color := 4: plot(line), display, color;";
    assert_eq!(run(&["-e", script]).out, "3, [1], 4\n");
    assert!(
        pictures("Plot([color, title, color*title], color=0..1, title=0..2);")[0]
            .contains("title = 0..2")
    );
}

#[test]
fn what_is_not_honoured_gets_a_warning() {
    let script =
        "plot(x, x=0..1, font=[TIMES, 9], numpoints=9, colr=red, style=point, discont=true):
        animate(plot, [x/k, x=0..1, filled=true], k=0..1, frames=3):";
    let run = run(&["-e", script]);
    assert_eq!((run.status, run.err.matches("Warning").count()), (0, 6), "{run:?}");
    for part in
        ["`font` is ignored", "did you mean `color`", "`style=point`", "k = 0 is empty: division"]
    {
        assert!(run.err.contains(part), "{part} is not in {}", run.err);
    }
}

#[test]
fn a_png_has_the_colours_of_its_scene() {
    let folder = Folder::new();
    let script = r##"display(line([0, 0], [1, 1], color="#123456", thickness=9), title="W", file="a.png");"##;
    assert_eq!(folder.run(&["-e", script]).status, 0);
    let image = resvg::tiny_skia::Pixmap::load_png(folder.path("a.png")).unwrap();
    let count = |rgb: [u8; 3]| image.data().chunks(4).filter(|pixel| pixel[..3] == rgb).count();
    let title = &image.data()[..4 * 1680 * 80];
    assert!(
        image.width() == 1680
            && count([0x12, 0x34, 0x56]) > 10_000
            && title.iter().any(|&c| c < 99)
    );
}

fn check_errors(cases: &[(String, &str)]) {
    let script: String = cases.iter().map(|(call, _)| format!("{call};\n")).collect();
    let run = run(&["--keep-going", "-e", "u := 3:", "-e", &script]);
    let errors: Vec<&str> = run.err.split("Error, ").skip(1).collect();
    assert_eq!((errors.len(), &*run.out), (cases.len(), ""), "{}", run.err);
    for (error, (_, cause)) in errors.iter().zip(cases) {
        assert!(error.contains(cause), "{cause} is not in {error}");
    }
}

#[test]
fn the_pictures_of_the_manual_are_those_that_its_statements_make() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    let page = fs::read_to_string(docs.join("pictures.md")).unwrap();
    let statements = page.lines().filter_map(|line| line.strip_prefix("> "));
    let folder = Folder::new().with("page.mpl", statements.collect::<Vec<_>>().join("\n"));
    assert_eq!(folder.run(&["page.mpl"]).status, 0);
    // Coordinates may differ in their last digit from one system's tangent function to another's.
    for name in page.split("src=\"images/").skip(1).filter_map(|rest| rest.split('"').next()) {
        let (made, kept) = (folder.read(name), docs.join("images").join(name));
        if std::env::var_os("UPDATE_DOCS").is_some() {
            fs::write(&kept, &made).unwrap();
        }
        assert_eq!(texts(&made), texts(&fs::read_to_string(kept).unwrap()), "{name} is stale");
    }
}
