//! Flags, streams and exit statuses, with no terminal.

use std::io::Write;

use crate::{ENDLESS, Folder, next_line, run, spawn, success};

#[test]
fn scripts_of_all_kinds_share_a_session_in_order() {
    let folder = Folder::new().with("é b.mpl", "a := a + 1:");
    let run = folder.feed(&["-e", "a := 1:", "é b.mpl", "-", "-e", "-a"], "a := 10*a;");
    assert_eq!(run, success("a := 20\n-20\n"));
}

#[test]
fn standard_input_is_the_default_script() {
    assert_eq!(Folder::new().feed(&[], "1\n+ 2;\n3: 4"), success("3\n4\n"));
    assert_eq!(Folder::new().feed(&[], ""), success(""));
}

#[test]
fn standard_input_may_be_utf_16() {
    let bytes: Vec<u8> = "\u{feff}θ;\r\n2;\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(Folder::new().feed(&[], bytes), success("θ\n2\n"));
}

#[test]
fn standard_input_may_have_a_stray_byte() {
    let bytes = ["θ := t²: # ".as_bytes(), b"B\xe9zier\n", "θ − 1;".as_bytes()].concat();
    assert_eq!(Folder::new().feed(&[], bytes), success("t^2-1\n"));
}

#[test]
fn standard_input_is_answered_as_it_arrives_and_keeps_its_line_numbers() {
    let folder = Folder::new();
    let (mut child, mut output) = spawn(folder.command(&[]));
    let mut input = child.stdin.take().unwrap();
    writeln!(input, "a := 6*\n7;").unwrap();
    assert_eq!(next_line(&mut output), "a := 42");
    writeln!(input, "1/(a-42);").unwrap();
    let errors = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
    assert!(errors.contains("<stdin>:3:"), "{errors}");
}

#[test]
fn a_failure_ends_the_script_unless_it_is_to_keep_going() {
    for failure in ["1/0", "2t"] {
        let script = format!("1; {failure}; 3;");
        let stopped = run(&["-e", &script, "-e", "4"]);
        assert_eq!((stopped.status, &*stopped.out), (1, "1\n"));
        let continued = run(&["--keep-going", "-e", &script, "-e", "4"]);
        assert_eq!((continued.status, &*continued.out), (1, "1\n3\n4\n"));
        assert_eq!(stopped.err, continued.err);
    }
}

#[test]
fn quit_ends_everything() {
    assert_eq!(Folder::new().feed(&["-i", "-e", "1; quit; 2;", "-e", "3"], "4;"), success("1\n"));
}

#[test]
fn with_i_a_pipe_stands_in_for_the_prompt() {
    let run = Folder::new().feed(&["-i", "-e", "a := 2:"], "1/0;\na;\n");
    assert_eq!((run.status, &*run.out), (1, "2\n"));
}

#[test]
fn an_error_shows_its_place_with_a_marker() {
    let run = Folder::new().with("f.mpl", "a := 1:\nθ := subs(t=0, 1/t);\n").run(&["f.mpl"]);
    insta::assert_snapshot!(run.err, @r"
    Error, (in subs) division by zero
     --> f.mpl:2:6
      |
    2 | θ := subs(t=0, 1/t);
      |      ^^^^^^^^^^^^^^
    ");
}

#[test]
fn a_huge_line_is_cut_around_the_marker() {
    let sum = "x+".repeat(50_000);
    let run = Folder::new().with("f.mpl", format!("{sum}2t+{sum}1;")).run(&["f.mpl"]);
    insta::assert_snapshot!(run.err, @r"
    Error, a `*` is missing between `2` and `t`
     --> f.mpl:1:100002
      |
    1 | ...x+x+x+x+x+x+x+x+x+x+x+2t+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x...
      |                           ^
    help: write `2*t`
    ");
}

#[test]
fn echo_prints_comments_and_statements() {
    let run = run(&["--echo", "-e", "# Two.\na := 1 +\n1: a;"]);
    assert_eq!(run, success("# Two.\n> a := 1 +\n  1:\n> a;\n2\n"));
}

#[test]
fn an_empty_line_sets_off_results_of_several_lines() {
    let run = run(&["--format", "pretty", "-e", "a; b; c/d; e/f; g"]);
    let heights: Vec<_> = run.out.split("\n\n").map(|part| part.lines().count()).collect();
    assert_eq!(heights, [2, 3, 3, 1]);
}

#[test]
fn text_stays_text_in_latex() {
    let run = run(&["--format", "latex", "--echo", "-e", "# 5%\nprintf(\"a_b\\n\"); x/y"]);
    insta::assert_snapshot!(run.out, @r#"
    5\%
    \par\texttt{printf("a\_b\textbackslash{}n");}\par
    \texttt{a\_b}\par
    \par\texttt{x/y}\par
    \[ \frac{x}{y} \]
    "#);
}

#[test]
fn colour_in_a_pipe_must_be_asked_for() {
    assert!(!run(&["-e", "1/0"]).err.contains('\x1b'));
    assert!(run(&["--color", "-e", "1/0"]).err.contains('\x1b'));
    assert!(run(&["--color", "always", "-e", "1/0"]).err.contains('\x1b'));
}

#[test]
fn a_script_after_the_colour_flag_is_run() {
    let folder = Folder::new().with("a.mpl", "1;").with("talk", "2;").with("never", "3;");
    let output = |arguments: &[&str]| folder.feed(arguments, "4;").out;
    assert_eq!(
        output(&["-e", "0", "--color", "a.mpl", "--color", "talk", "-e", "5"]),
        "0\n1\n2\n5\n"
    );
    assert_eq!(output(&["--color", "-"]), "4\n");
    assert_eq!(output(&["--color", "never", "a.mpl"]), "1\n");
    assert!(folder.run(&["--color", "a.mpl", "-e", "1/0"]).err.contains('\x1b'));
}

#[test]
fn the_seed_decides_random_choices_and_the_threads_do_not() {
    let random = |flags: &[&str]| run(&[flags, &["-e", "randpoly([x, y])"]].concat());
    assert_eq!(random(&[]), random(&["--threads", "3"]));
    assert_eq!(random(&["--seed", "5"]), random(&["--seed", "5", "--threads", "1"]));
    assert_ne!(random(&[]), random(&["--seed", "5"]));
}

#[test]
fn the_timeout_is_for_each_statement() {
    let run = run(&["--timeout", "1", "--keep-going", "-e", ENDLESS, "-e", "i"]);
    assert_eq!((run.status, &*run.out), (1, "started\ni\n"));
    assert!(
        run.err.starts_with("Error, ") && run.err.contains("each statement 1 s"),
        "{}",
        run.err
    );
}

#[test]
fn a_wrong_call_says_why_and_exits_with_2() {
    let calls: [(&[&str], &str); 13] = [
        (&["--frmat", "json"], "--format"),
        (&["--format", "xml"], "latex"),
        (&["--color", "nevr"], "never"),
        (&["--color=a.mpl"], "never"),
        (&["--color", "missing.mpl"], "no such file"),
        (&["--threads", "0"], "from 1"),
        (&["--timeout", "-1"], "positive"),
        (&["--lesson", "0"], "circle"),
        (&["missing.mpl"], "missing.mpl"),
        (&["--step"], "needs a script"),
        (&["--step", "-e", "1"], "terminal"),
        (&["--html", "talk.mpl"], "overwrite"),
        (&["--html", "nowhere/talk.html", "-e", "1"], "nowhere"),
    ];
    for (arguments, cause) in calls {
        let run = run(arguments);
        assert_eq!((run.status, &*run.out), (2, ""), "{arguments:?}");
        assert!(run.err.contains(cause), "{arguments:?}: {}", run.err);
    }
}

#[test]
fn help_and_version_go_to_standard_output() {
    assert_eq!(run(&["--version"]), success(concat!("birat ", env!("CARGO_PKG_VERSION"), "\n")));
    let help = run(&["--help"]);
    assert_eq!((help.status, &*help.err), (0, ""));
    let manual = include_str!("../../docs/shell.md");
    let flags: Vec<_> =
        help.out.split([' ', ',', ']', '\n']).filter(|word| word.starts_with("--")).collect();
    assert!(flags.contains(&"--keep-going"));
    for flag in flags {
        assert!(manual.contains(flag), "the manual lacks {flag}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    let (child, mut output) = spawn(folder.command(&["-e", "for i do print(i) end do:"]));
    assert_eq!(next_line(&mut output), "1");
    drop(output);
    let ending = child.wait_with_output().unwrap();
    assert_eq!((ending.status.code(), &*ending.stderr), (Some(0), &b""[..]));
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_is_lost_is_a_failure() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let ending = Folder::new().command(&["-e", "1"]).stdout(full).output().unwrap();
    assert_eq!(ending.status.code(), Some(1));
    assert!(String::from_utf8(ending.stderr).unwrap().contains("cannot write"));
}
