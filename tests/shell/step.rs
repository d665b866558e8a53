//! `--step`, through a pseudo-terminal.

use std::fs;
use std::process::Command;

use crate::pseudo_terminal::{CTRL_C, CTRL_D, Terminal, UP};
use crate::{ENDLESS, Folder};

const KEYS: &str = "[q] quit";
const CLEAR: &str = "\x1b[H\x1b[J";
/// A terminal that does not know its size is taken to have so many.
const ROWS: usize = 24;

fn talk(script: &str) -> Folder {
    Folder::new().with("talk.mpl", script)
}

fn present(folder: &Folder) -> Terminal {
    Terminal::plain(folder, &["--step", "talk.mpl"])
}

#[test]
fn each_key_runs_one_statement() {
    let folder = talk("# First.\n6*7;\n7*8;");
    let mut terminal = present(&folder);
    assert_eq!(terminal.until("[Enter]"), "# First.\r\n> 6*7;\r\n");
    let shown = terminal.sees(KEYS).press(" ").until(KEYS);
    assert!(shown.contains("42\r\n> 7*8;") && !shown.contains("56"), "{shown:?}");
    terminal.press("\r").sees("56").exits_with(0);
}

#[test]
fn the_presenter_can_break_out_and_resume() {
    let folder = talk("a := 2: a*100; a*1000;");
    let mut terminal = present(&folder);
    terminal.sees(KEYS).press("\r").sees(KEYS).press("p");
    terminal.types("a := a + 1\r").answers("a := 3").types("1/0\r").types("resume\r");
    terminal.sees("> a*100;").sees(KEYS).press("\r").sees("300").sees(KEYS).press("p");
    terminal.types(CTRL_D).sees("> a*1000;").sees(KEYS).press("\r").sees("3000").exits_with(0);
}

#[test]
fn statements_can_be_skipped_or_run_all_at_once() {
    let folder = talk("a := 1: a := 2: a + 40; a + 50;");
    let mut terminal = present(&folder);
    terminal.sees(KEYS).press("\r").sees(KEYS).press("s").sees(KEYS).press("c");
    terminal.sees("41").sees("51").exits_with(0);
}

#[test]
fn neither_an_error_nor_ctrl_c_ends_the_demonstration() {
    let folder = talk(&format!("1/0; {ENDLESS} 6*7; 1/0;"));
    let mut terminal = present(&folder);
    terminal.sees(KEYS).press("c").sees("division by zero");
    terminal.sees(KEYS).press("\r").sees("started").press(CTRL_C).sees("Interrupted");
    terminal.sees(KEYS).press("s").sees(KEYS).press("\r").sees("42");
    terminal.sees(KEYS).press("q").exits_with(1);
}

#[test]
fn the_scripts_results_are_back_after_a_detour_and_in_a_saved_session() {
    let folder = talk(r#"1: 2: 3: L := [%, %%, %%%]; save "s.mpl";"#);
    let mut terminal = present(&folder);
    terminal.sees(KEYS).press("\r").sees(KEYS).press("\r").sees(KEYS).press("\r");
    terminal.sees(KEYS).press("p").types("% + 4; 8; 9;\r").answers("7").types("resume\r");
    terminal.sees(KEYS).press("c").sees("L := [3, 2, 1]").exits_with(0);
    assert_eq!(folder.run(&["-e", r#"read "s.mpl": L"#]).out.lines().last(), Some("[3, 2, 1]"));
}

#[test]
fn each_key_gives_one_step_of_an_explanation() {
    let folder = talk("Explain(MapDeg([t^2, t^4])); % + 40;");
    let mut terminal = present(&folder);
    let first = terminal.sees(KEYS).press("\r").until(KEYS);
    assert!(first.contains("1. ") && !first.contains("\n2. "), "{first:?}");
    terminal.press("p").types("7\r").types(CTRL_D).sees(CLEAR).sees("\n1. ").sees(KEYS);
    let second = terminal.press("\r").until(KEYS);
    assert!(second.contains("2. ") && !second.contains("3. "), "{second:?}");
    let rest = terminal.press("s").until(KEYS);
    assert!(rest.contains("2\r\n> % + 40;") && !rest.contains("3. "), "{rest:?}");
    terminal.press("\r").sees("42").exits_with(0);
}

#[test]
fn no_key_shows_more_than_a_screen_and_nothing_is_lost() {
    let comment = "# A line of prose.\n".repeat(10);
    let script = format!(
        "for i to 60 do i end do;\n{comment}7^4000;\n{comment}Plot([t, t^2]);\n{comment}end_;"
    );
    let folder = talk(&script);
    let mut command = folder.command(&["--color=never", "--format=linear", "--step", "talk.mpl"]);
    // The harness takes each byte for a character.
    command.env("LC_ALL", "C");
    let mut terminal = Terminal::spawn(command);
    let mut all = terminal.until(KEYS);
    while !all.contains("> end_;") {
        let slide = terminal.press("\r").until(KEYS);
        let rows = |line: &str| console::measure_text_width(line.trim_start()).div_ceil(80).max(1);
        assert!(slide.lines().map(rows).sum::<usize>() <= ROWS, "{slide}");
        // A comment stays with its statement.
        assert!(!slide.contains("prose") || slide.contains("prose.\r\n> "), "{slide}");
        all += &slide;
    }
    assert!(
        (1..=60).all(|i| all.contains(&format!("{i}\r\n"))) && all.contains("400001\r"),
        "{all}"
    );
    assert_eq!(all.matches("prose").count(), 30);
}

#[test]
fn going_back_shows_earlier_screens_and_runs_nothing_twice() {
    let folder = talk("a := 100; a := a + 1; a := a + 1;");
    let mut terminal = present(&folder);
    terminal.sees(KEYS).press("\r").sees(KEYS).press("\r").sees("101").sees(KEYS);
    let earlier = terminal.press(UP).sees(CLEAR).until(KEYS);
    assert!(earlier.contains("\na := 100") && !earlier.contains("101"), "{earlier:?}");
    assert!(!terminal.press("b").until(KEYS).contains("\na := 100"));
    terminal.press("b").sees(KEYS).press("\r").sees(KEYS).press("\r").sees("101").sees(KEYS);
    terminal.press("\r").sees("a := 102").exits_with(0);
}

#[test]
fn stray_keys_do_nothing() {
    let folder = talk("6*7; 7*8;");
    let mut terminal = present(&folder);
    // The codes of F1, F2, F4 and Ctrl-Right end in the letters of commands.
    terminal.sees(KEYS).press("x.7\té\x1bOP\x1bOQ\x1bOS\x1b[15~\x1b[1;5C");
    let shown = terminal.press("s").until("Skipped");
    assert!(!shown.contains("42"), "{shown:?}");
    terminal.sees(KEYS).press("\x1b[6~").sees("56").exits_with(0);
}

#[test]
fn keys_pressed_during_a_long_wait_are_dropped() {
    let folder = talk(r#"read "pipe"; 6*7;"#);
    assert!(Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
    let mut command = folder.sh("stty echo; exec \"$0\" --step talk.mpl");
    command.env("NO_COLOR", "1");
    let mut terminal = Terminal::spawn(command);
    // The terminal's echo shows that the key has arrived.
    terminal.sees(KEYS).press("\r").sees("(Ctrl-C stops)").press("qqq").sees("qqq");
    fs::write(folder.path("pipe"), "1:").unwrap();
    terminal.sees(KEYS).press("\r").sees("42").exits_with(0);
}

#[test]
fn a_silent_assertion_takes_no_key_and_is_seen_only_if_it_fails() {
    let folder = talk(
        "6*7;\nassert(% = 42):\nfor i to 2 do assert(i > 0) end do:\n\
         7*8;\nassert(% = 56):\n8*9;\nassert(% = 0):\nassert(true);",
    );
    let mut terminal = present(&folder);
    let shown = terminal.sees(KEYS).press("\r").until(KEYS);
    assert!(shown.contains("42\r\n> 7*8;"), "{shown:?}");
    // What is skipped is not checked.
    assert!(!terminal.press("s").until(KEYS).contains("assert"));
    terminal.press("\r").sees("72").sees("Error").sees("> assert(true);").sees(KEYS);
    terminal.press("\r").exits_with(1);
}
