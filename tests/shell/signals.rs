//! Signals to a script that computes, or that waits for input.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Output};

use nix::sys::signal::Signal::{self, SIGHUP, SIGINT, SIGTERM};
use nix::unistd::Pid;

use crate::{ENDLESS, Folder, next_line, spawn};

const BUSY_AND_WAITING: [[&str; 3]; 2] = [["--keep-going", "-e", ENDLESS], ["-e", "started", "-"]];

fn send(signal: Signal, child: &Child) {
    nix::sys::signal::kill(Pid::from_raw(child.id() as i32), signal).unwrap();
}

fn ended_by(signal: Signal, folder: &Folder, arguments: &[&str]) -> Output {
    let (mut child, mut output) = spawn(folder.command(arguments));
    let _open_input = child.stdin.take();
    assert_eq!(next_line(&mut output), "started");
    send(signal, &child);
    child.wait_with_output().unwrap()
}

#[test]
fn an_interrupted_script_exits_with_130() {
    for arguments in BUSY_AND_WAITING {
        let ending = ended_by(SIGINT, &Folder::new(), &arguments);
        assert_eq!(ending.status.code(), Some(130));
        assert!(ending.stderr.starts_with(b"Interrupted\n"));
    }
}

#[test]
fn the_page_so_far_is_written_and_the_signal_has_its_usual_effect() {
    for signal in [SIGINT, SIGTERM, SIGHUP] {
        for arguments in BUSY_AND_WAITING {
            let folder = Folder::new();
            let arguments =
                [&["--html", "page.html", "--latex", "page.tex", "-e", "handout:"], &arguments[..]]
                    .concat();
            let status = ended_by(signal, &folder, &arguments).status;
            assert_eq!(
                status.code().or(status.signal().map(|n| 128 + n)),
                Some(128 + signal as i32)
            );
            let page = folder.read("page.html");
            assert!(page.contains("handout") && page.contains("</html>"), "{signal}: {page}");
            assert!(folder.read("page.tex").contains("handout"), "{signal}");
            assert_eq!(folder.path("").read_dir().unwrap().count(), 2);
        }
    }
}

#[test]
fn signals_that_the_caller_ignores_are_ignored() {
    for flags in ["", "-i", "--html page.html"] {
        let folder = Folder::new();
        let (mut child, mut output) =
            spawn(folder.sh(&format!("trap '' INT HUP TERM; exec \"$0\" {flags}")));
        let mut input = child.stdin.take().unwrap();
        writeln!(input, "started;").unwrap();
        assert_eq!(next_line(&mut output), "started");
        for signal in [SIGINT, SIGHUP, SIGTERM] {
            send(signal, &child);
        }
        writeln!(input, "add(1, i=1..10^5);").unwrap();
        drop(input);
        assert_eq!(next_line(&mut output), "100000");
        assert!(child.wait().unwrap().success());
    }
}
