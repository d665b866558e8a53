//! What `save`, `Plot` and `--html` write to: links, streams, and never a script.

use std::fs;
use std::os::unix::fs::symlink;

use crate::{Folder, finish, success};

/// Each way to write `out.svg`, and how what it writes ends.
const WRITERS: [(&str, &str); 3] = [
    (r#"-e 'a := 1: save a, "out.svg":'"#, "a := 1:"),
    (r#"-e 'Plot([t, t^2], file="out.svg"):'"#, "</svg>"),
    ("-e 1: --html out.svg", "</html>"),
];

#[test]
fn the_page_never_replaces_a_script() {
    let folder = Folder::new().with("s.txt", "1;").with("other.mpl", "2;");
    symlink("s.txt", folder.path("soft")).unwrap();
    symlink("other.mpl", folder.path("other.html")).unwrap();
    fs::hard_link(folder.path("s.txt"), folder.path("hard")).unwrap();
    for call in [
        "s.txt --html ./s.txt",
        "other.mpl s.txt --html \"$PWD/s.txt\"",
        "s.txt --html soft",
        "soft --html s.txt",
        "s.txt --html hard",
        "--html s.txt <s.txt",
        "s.txt --html other.html",
    ] {
        let run = finish(folder.sh(&format!("\"$0\" {call}")), "");
        assert!(run.status == 2 && run.err.contains("overwrite a script"), "{call}: {run:?}");
    }
    assert_eq!([folder.read("s.txt"), folder.read("other.mpl")], ["1;", "2;"]);
}

#[test]
fn the_page_never_replaces_a_script_that_another_reads() {
    let folder = Folder::new().with("s.txt", "read \"lib.txt\";").with("lib.txt", "2;");
    let run = finish(folder.sh("\"$0\" s.txt --html ./lib.txt"), "");
    assert!(run.out == "2\n" && run.err.contains("no page is written"), "{run:?}");
    assert_eq!(folder.read("lib.txt"), "2;");
}

#[test]
fn dangling_links_are_written_through() {
    for (writer, end) in WRITERS {
        let folder = Folder::new().with("in/other", "");
        symlink("in/link", folder.path("out.svg")).unwrap();
        symlink("target", folder.path("in/link")).unwrap();
        assert_eq!(finish(folder.sh(&format!("\"$0\" {writer}")), "").status, 0);
        assert!(folder.read("in/target").trim_end().ends_with(end), "{writer}");
        assert!(folder.path("out.svg").is_symlink() && folder.path("in/link").is_symlink());
    }
}

#[test]
fn a_link_that_leads_nowhere_is_an_error_and_stays() {
    for (target, cause) in [("out.svg", "link"), ("nowhere/target", "folder does not exist")] {
        let folder = Folder::new();
        symlink(target, folder.path("out.svg")).unwrap();
        for (writer, _) in WRITERS {
            let run = finish(folder.sh(&format!("\"$0\" {writer}")), "");
            assert!(run.err.contains("cannot write out.svg") && run.err.contains(cause), "{run:?}");
        }
        assert!(folder.path("out.svg").is_symlink());
    }
}

#[test]
fn a_log_keeps_what_comes_before_and_after() {
    for (target, descriptor, redirection) in [
        ("/dev/stdout", 1, ">"),
        ("/dev/stdout", 1, ">>"),
        ("log", 1, ">"),
        ("/dev/stderr", 2, "2>"),
        ("/dev/fd/3", 3, "3>>"),
    ] {
        for (writer, end) in WRITERS {
            let folder = Folder::new();
            symlink(target, folder.path("out.svg")).unwrap();
            let echo = format!(">&{descriptor} echo");
            let line = format!("({echo} before; \"$0\" {writer}; {echo} after) {redirection}log");
            finish(folder.sh(&line), "");
            let log = folder.read("log");
            let is_whole = log.starts_with("before\n") && log.ends_with("after\n");
            assert!(is_whole && log.contains(end), "{line}: {log}");
        }
    }
}

#[test]
fn a_pipe_is_written_to() {
    let run = Folder::new().run(&["-e", r#"a := 1; save a, "/dev/stdout"; 2"#]);
    assert_eq!(run, success("a := 1\n# birat save format 1\na := 1:\n2\n"));
}
