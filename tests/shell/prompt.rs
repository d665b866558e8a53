//! The prompt, through a pseudo-terminal.

use crate::pseudo_terminal::{CTRL_C, CTRL_D, Terminal, UP};
use crate::{ENDLESS, Folder};

#[test]
fn the_banner_gives_a_first_statement_that_works() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &[]);
    let statement = terminal.sees("Try").until("\r");
    terminal.sees("--lessons").types(&format!("{statement}\r")).answers("x^3+x^2-y^2");
    terminal.types("quit\r").exits_with(0);
}

#[test]
fn an_error_loses_nothing() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &[]);
    terminal.types("a := 6*7\r").answers("a := 42");
    terminal
        .types("a := 1/0; a := 5;\r")
        .sees("division by zero")
        .sees("<prompt>:1:")
        .sees("not run");
    terminal.types("a\r").answers("42").types(CTRL_D).exits_with(0);
}

#[test]
fn an_unfinished_statement_continues_on_the_next_line() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &[]);
    terminal.types("f := proc(n)\rn +\r12\\\r34\rend proc:\r");
    terminal.types("[f(1),\r2]\r").answers("[1235, 2]");
    terminal.types("(1 +\r").press(CTRL_C).types("3 + 4\r").answers("7");
}

#[test]
fn enter_on_an_empty_line_says_what_is_missing() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &[]);
    terminal.types("[6*7\r\r").sees("Not finished").sees("`[`");
    terminal.press("\t]\r").answers("[42]");
}

#[test]
fn help_and_exit_do_what_they_say_unless_they_are_assigned() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &[]);
    terminal
        .types("help\r")
        .sees("Polynomials:")
        .types("help := 42:\r")
        .types("help\r")
        .answers("42");
    terminal.types("exit()\r").exits_with(0);
}

#[test]
fn a_pasted_block_runs_as_one() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &[]);
    terminal.types("\x1b[200~> a := 1\r> + 2:\r> a·a;\x1b[201~\r").answers("9");
}

#[test]
fn lines_typed_ahead_are_not_lost() {
    let folder = Folder::new();
    Terminal::plain(&folder, &[]).types("a := 3:\rb := 4:\ra*b;\r").answers("12");
}

#[test]
fn tab_completes_commands_options_names_and_paths() {
    let folder = Folder::new().with("my scripts/curve.mpl", "6*7;");
    let mut terminal = Terminal::plain(&folder, &["-i", "-e", "twisted := [t^2, t^4]:"]);
    terminal.types("mapd\ttwi\t, t, deter\t, meth\tres\t)\r").answers("2");
    terminal.types("read \"my\tc\t\r").answers("42");
    terminal.types("IsThe\t").sees("IsTheCurveProper").sees("IsTheSurfaceProper");
}

#[test]
fn a_hint_shows_the_signature_being_typed() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &[]);
    terminal.types("MapDeg([").sees("MapDeg(P");
    // The right arrow accepts hints that are suggestions, which this one is not.
    terminal.press("\x1b[Ct^3, t^6])\r").answers("3");
}

#[test]
fn input_is_highlighted_unless_no_color_is_set() {
    let folder = Folder::new();
    let mut terminal = Terminal::spawn(folder.command(&[]));
    terminal.types("if [x]").sees("\x1b[35mif\x1b[0m").sees("\x1b[1;4;36m[\x1b[0m");

    let mut command = folder.command(&[]);
    command.env("NO_COLOR", "1");
    let shown = Terminal::spawn(command).press("if [x] then 1/0 fi\r").until("^");
    assert!(!shown.contains("\x1b[0m"), "{shown:?}");
}

#[test]
fn history_lasts_and_two_prompts_lose_none() {
    let folder = Folder::new();
    let (mut first, mut second) = (Terminal::plain(&folder, &[]), Terminal::plain(&folder, &[]));
    first.types("10 + 1\r").answers("11");
    second.types("20 +\r2\r").answers("22");
    first.types("30 + 3\r").answers("33");
    second.types(CTRL_D).exits_with(0);
    first.types(CTRL_D).exits_with(0);

    let mut third = Terminal::plain(&folder, &[]);
    third.types(UP).sees("30 + 3").press(UP).sees("20 +").press("\r").answers("22");
    assert_eq!(folder.read("history"), "#V2\n10 + 1\n20 +\\n  2\n30 + 3\n20 +\\n  2\n");
}

#[test]
fn a_full_or_damaged_history_is_recalled_and_only_added_to() {
    let entries: String = (0..10_000).map(|n| format!("{n} + 1\n")).collect();
    let old = [b"#V2\n", entries.as_bytes(), b"# B\xe9zier\ncut sh"].concat();
    let folder = Folder::new().with("history", &old);
    let (mut first, mut second) = (Terminal::plain(&folder, &[]), Terminal::plain(&folder, &[]));
    first.types(&UP.repeat(3)).press("\r").answers("10000");
    second.types("6*7\r").answers("42");
    let new = std::fs::read(folder.path("history")).unwrap();
    assert_eq!(new.strip_prefix(&*old), Some(&b"\n9999 + 1\n6*7\n"[..]));
}

#[test]
fn a_history_that_cannot_be_kept_is_only_a_warning() {
    let folder = Folder::new().with("history/in the way", "");
    Terminal::plain(&folder, &[]).sees("Warning, the history").types("6*7\r").answers("42");
}

#[test]
fn ctrl_c_stops_a_statement_and_changes_nothing() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &["-i", "-e", "i := 42:"]);
    for _ in 0..2 {
        terminal
            .types(&format!("{ENDLESS}\r"))
            .answers("started")
            .press(CTRL_C)
            .sees("Interrupted");
        terminal.types("i\r").answers("42");
    }
    terminal.types(CTRL_D).exits_with(0);
}

#[test]
fn long_work_shows_progress_and_erases_it() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &["-e", ENDLESS]);
    let last = terminal.sees("(Ctrl-C stops)").press(CTRL_C).until("Interrupted");
    assert!(last.trim_end().ends_with("\x1b[2K"), "{last:?}");
    terminal.exits_with(130);
}

#[test]
fn the_prompt_follows_a_failed_script() {
    let folder = Folder::new().with("f.mpl", "a := 42: 1/0; a := 0:");
    let mut terminal = Terminal::plain(&folder, &["-i", "f.mpl"]);
    terminal.sees("f.mpl:1:").types("a\r").answers("42").types(CTRL_D).exits_with(1);
}

#[test]
fn the_prompt_does_not_overwrite_an_unfinished_line() {
    let folder = Folder::new();
    Terminal::plain(&folder, &[]).types("printf(\"%d\", 6*7)\r").answers("42").sees("\n");
}

#[test]
fn the_page_is_up_to_date_at_every_prompt() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &["--html", "page.html"]);
    terminal.types("x/y\r").answers("x/y").types("");
    assert!(folder.read("page.html").contains("<mfrac>"));
}

#[test]
fn a_page_that_goes_to_a_stream_is_written_once() {
    let folder = Folder::new();
    let mut terminal = Terminal::spawn(folder.sh("$0 --html /dev/fd/3 3>log"));
    terminal.types("x/y\r").types("x/z\r").types(CTRL_D).exits_with(0);
    assert_eq!(folder.read("log").matches("</html>").count(), 1);
}

#[test]
fn a_huge_result_is_elided_on_a_terminal_only() {
    let statement = "expand((x+y+z+1)^30)";
    let folder = Folder::new();
    let shown = Terminal::spawn(folder.command(&["-e", statement])).until("lprint");
    assert!(shown.contains("5456") && shown.len() < 20_000, "{shown}");
    assert!(folder.run(&["--format", "pretty", "-e", statement]).out.len() > 100_000);
}

#[test]
fn all_that_the_banner_and_the_list_of_lessons_advise_works_at_the_prompt() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &[]);
    let advice = terminal.sees("Lessons  ").until(" lists them");
    let (start, list) = advice.split_once(" starts the course, ").unwrap();
    terminal.types(&format!("{start}\r")).sees("## Tracing").sees("[q] quit").press("q");
    terminal.types(&format!("{list}\r")).sees("moving-lines").sees("or name:\r\n");
    let [stepwise, at_once] = [" one statement", " all at once"].map(|end| terminal.until(end));
    terminal.types(&format!("{stepwise}\r")).sees("## Tracing").sees("[q] quit").press("q");
    terminal.types(&format!("{}\r", at_once.lines().last().unwrap())).sees("## The examples of");
    terminal.types("birat --step --lesson 2\r").sees("## Making").sees("[q] quit").press("p");
    terminal.types("lesson 3\r").sees("under way").types("resume\r").sees("[q] quit").press("q");
    terminal.types("birat --lesson 1 --html a.html\r").sees("`--html` works in the system's shell");
    terminal.types("birat --help\r").sees("--latex").types("quit\r").exits_with(0);
}

#[test]
fn a_lesson_neither_sees_nor_costs_the_users_names() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &["-i", "-e", "t := 3: C := 42:"]);
    let shown = terminal.types("birat --lesson 1\r").until("Type resume");
    assert!(shown.contains("Exercises") && !shown.contains("Error"), "{shown}");
    terminal.types("MapDeg(C)\r").answers("1").types("resume\r").types("C\r").answers("42");
    terminal.types("lessons := 5: birat := 6:\r").types("lessons\r").answers("5");
    terminal.types("lesson := n -> n + 1:\r").types("lesson(1)\r").answers("2");
}

#[test]
fn help_takes_a_topic_in_any_usual_form() {
    let folder = Folder::new();
    let mut terminal = Terminal::plain(&folder, &[]);
    for request in ["help MuBasis", "help(MuBasis);", "?mubasis", "help mu-basis", "help MuBa\t"] {
        terminal.types(&format!("{request}\r")).sees("\nMuBasis: ");
    }
    terminal.types("help if\r").sees("\nif: ");
    let script = "help := 7: help mod 4; helper := help: helper;";
    assert_eq!(folder.run(&["-e", script]).out, "3\n7\n");
    assert!(folder.feed(&[], "help gcd\n").out.starts_with("gcd: "));
}
