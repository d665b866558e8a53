//! Scripts as people save and paste them, and `save` and `read`.

use std::fs;

use tempfile::TempDir;

use crate::{run, run_in};

const CLEAN: &str = "# Bézier\nP := [1 - t^2, 3*t^12]:\nlprint(\"é\", P, 123456*t^(-1));\n";
const RESULT: &str = "\"é\", [-t^2+1, 3*t^12], 123456/t\n";

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }
    folder
}

fn say(folder: &TempDir, statements: &str) -> String {
    run_in(folder.path(), &["-e", statements])
}

#[track_caller]
fn assert_reads_as_clean(bytes: &[u8]) {
    let folder = folder(&[("mes courbes/é t.mpl", bytes)]);
    assert_eq!(run_in(folder.path(), &["mes courbes/é t.mpl"]), RESULT);
    assert_eq!(say(&folder, "read \"mes courbes/é t.mpl\";"), RESULT);
}

#[test]
fn encodings_and_line_ends() {
    for text in [CLEAN.replace('\n', "\r\n"), CLEAN.replace('\n', "\r"), CLEAN.trim().into()] {
        for text in [format!("\u{feff}{text}"), text] {
            assert_reads_as_clean(text.as_bytes());
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_reads_as_clean(&text.encode_utf16().flat_map(order).collect::<Vec<_>>());
            }
        }
    }
    assert_reads_as_clean(&encoding_rs::WINDOWS_1252.encode(&CLEAN.replace('-', "–")).0);
    assert_reads_as_clean(format!("#!/usr/bin/env birat\n{CLEAN}").as_bytes());
}

#[test]
fn a_stray_byte_does_not_decide_the_encoding() {
    let pasted = CLEAN.replace("t^2,", "t²,");
    for start in ["", "\u{feff}"] {
        assert_reads_as_clean(&[start.as_bytes(), b"# caf\xe9\n", pasted.as_bytes()].concat());
    }
    assert_eq!(run(["lprint(θ, \"".as_bytes(), b"\xe9\"); # \xe9"].concat()), "θ, \"é\"\n");
    // In Windows-1252, each of these happens to be a character of UTF-8.
    let text = "# “Gauß”, «\u{a0}degré\u{a0}»\n2 ×\u{a0}t;";
    assert_eq!(run(encoding_rs::WINDOWS_1252.encode(text).0), "2*t\n");
}

#[test]
fn pasted_text() {
    for (plain, pasted) in [
        ("-", "−"),
        ("-", "–"),
        ("*", "·"),
        ("*", " × "),
        ("^12", "¹²"),
        ("^(-1)", "⁻¹"),
        ("\"é\"", "“é”"),
        (" ", "\u{a0}"),
        ("t", "t\u{200b}"),
        ("\n", "\n> "),
        (", ", ",\n> "),
        ("123", "123\\\n"),
        ("123", "123\\\r\n    "),
    ] {
        let text = CLEAN.replace(plain, pasted);
        assert_reads_as_clean(text.as_bytes());
        assert_eq!(say(&folder(&[]), &text), RESULT, "{pasted}");
    }
    assert_eq!(run("a := 1: a := ‘a’: a, \"1 − x²\", evalb(2\n> 1);"), "a, \"1 − x²\", true\n");
}

#[test]
fn what_is_not_a_script_is_named() {
    let worksheet = b"<?xml version=\"1.0\"?>\n<Worksheet>\n</Worksheet>";
    let folder = folder(&[
        ("a.mw", worksheet),
        ("b.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"),
        ("c.pdf", b"%PDF-1.7"),
        ("d/e.mpl", "1 € 2;".as_bytes()),
    ]);
    for (name, cause) in [
        ("a.mw", "a Maple worksheet"),
        ("b.png", "a binary file"),
        ("c.pdf", "a PDF document"),
        ("d", "a folder"),
        ("d/e.mpl", "U+20AC"),
    ] {
        for output in [run_in(folder.path(), &[name]), say(&folder, &format!("read \"{name}\""))] {
            assert!(output.starts_with("Error, ") && output.contains(cause), "{output}");
        }
    }
}

#[test]
fn read_is_relative_to_its_script_and_fails_as_a_whole() {
    let folder = folder(&[
        ("in/a.mpl", b"a := 1; read \"b.mpl\":"),
        ("in/b.mpl", b"b := 2;"),
        ("bad.mpl", b"a := 5:\n1/0;"),
        ("self.mpl", b"read \"self.mpl\";"),
    ]);
    assert_eq!(say(&folder, "read \"in/a.mpl\"; a + b"), "a := 1\n3\n");
    let output = say(&folder, "read \"bad.mpl\"; a");
    assert!(output.contains("bad.mpl:2:3") && output.ends_with("\na\n"), "{output}");
    assert!(run_in(folder.path(), &["self.mpl"]).contains("self.mpl reads itself"));
}

#[test]
fn saved_procedures_keep_what_they_share() {
    let folder = folder(&[]);
    let pair = "make := proc() local n; n := 10; [proc() n := n + 1 end, () -> n] end:";
    let saving =
        "up, get := op(make()): up(): f := proc(x) # twice\n 2*x end: save up, get, f, \"s\"";
    assert_eq!(say(&folder, &[pair, saving].concat()), "");
    assert_eq!(say(&folder, "read \"s\"; up(), get(), f(t), n"), "12, 12, 2*t, n\n");
}

#[test]
fn a_saved_session_replays_to_the_same_state() {
    let folder = folder(&[("lib.mpl", b"sq := x -> x^2:")]);
    let state = "lprint(%, old, sq(p), r, q, 1000*now, randpoly(y))";
    let session = "old := 1: restart; read \"lib.mpl\": p := x + 1: p := 1/0: r := randpoly(x):
        q := (1 +: q := 2: % + 1: now := time(): %%: save \"s.mpl\";";
    let first = run_in(folder.path(), &["-e", session, "-e", state]);
    fs::remove_file(folder.path().join("lib.mpl")).unwrap();
    let second = run_in(folder.path(), &["s.mpl", "-e", state]);
    assert!(second.starts_with("3, old, x^2+2*x+1, "), "{second}");
    assert!(first.ends_with(&second), "{first}\n{second}");
}

#[test]
fn a_failed_save_leaves_the_old_file_whole() {
    let folder = folder(&[("s.mpl", b"old")]);
    let saved = || fs::read_to_string(folder.path().join("s.mpl")).unwrap();
    assert!(say(&folder, "a := 1: save a, b, \"s.mpl\"").contains("`b` is unassigned"));
    assert_eq!(saved(), "old");
    say(&folder, "a := 1: save a, \"s.mpl\"");
    assert_eq!(saved(), "# birat save format 1\na := 1:\n");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

/// Files that users have saved must read for ever, so this fixture is never written again.
#[test]
fn format_1_is_still_read() {
    let folder = folder(&[("old.mpl", include_bytes!("fixtures/format-1.mpl"))]);
    assert_eq!(
        say(&folder, "read \"old.mpl\"; P; F; p; x := 'x': p; S; [none]; T[1, 2]; f(3), add2(1)"),
        "[(-t^2+1)/(t^2+1), 1/2*t[1]]\n2*(y-1)*(y+1)\n9\nx^2\n{\"a\\n\", u = 0 .. 1}, true\n[]\n5\n6, 3\n"
    );
}
