//! `--step`, through a pseudo-terminal.

use crate::pseudo_terminal::{CTRL_C, CTRL_D, Terminal};
use crate::{ENDLESS, Folder};

const KEYS: &str = "[q] quit";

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
