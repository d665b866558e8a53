//! Replays the transcripts in the README and the manual, and fails when their text is stale.
//!
//! A transcript is a fenced block tagged `birat`, or `birat pretty` and so on for another format
//! than the linear one. Lines that start with `> ` are input, and so are the indented lines that
//! finish their statement. The other lines are the output, in which `...` stands for any lines and
//! an error may be given by its first line. The blocks of a page share one session.
//!
//! `UPDATE_DOCS=1 cargo test --test documents` rewrites the stale outputs, and `DOCS=shell.md`
//! keeps to one page.

mod layers;
mod links;
mod transcript;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, io};

use transcript::{Exchange, exchanges};

/// Marks the end of an input's output. It then fails, and so leaves no trace in the session.
const MARKER: &str = r#"[printf("\nEND OF INPUT\n"), 1/0]:"#;

/// The README and the manual, but for the reference, which is generated and has its own test.
fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manual = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    manual
        .chain([root.join("README.md")])
        .filter(|path| {
            path.is_file() && path.extension().is_some_and(|extension| extension == "md")
        })
        .filter(|path| !path.ends_with("reference.md"))
        .filter(|path| env::var_os("DOCS").is_none_or(|page| path.ends_with(page)))
        .collect()
}

/// The lines that each input prints, on both streams together.
fn replay(exchanges: &[Exchange], format: &str) -> Vec<Vec<String>> {
    let folder = tempfile::tempdir().unwrap();
    let (reader, writer) = io::pipe().unwrap();
    let mut child = Command::new(env!("CARGO_BIN_EXE_birat"))
        .args(["--keep-going", "--timeout", "300", "--format", format])
        .args(exchanges.iter().flat_map(|exchange| ["-e", &exchange.input, "-e", MARKER]))
        .current_dir(&folder)
        .env("LC_ALL", "C.UTF-8")
        .stdin(Stdio::null())
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    let text = io::read_to_string(reader).unwrap().replace("<-e>", "<prompt>");
    child.wait().unwrap();

    let mut outputs = Vec::new();
    let mut lines = text.lines().peekable();
    while lines.peek().is_some() {
        let output = lines.by_ref().take_while(|line| !line.contains("END OF INPUT"));
        outputs.push(transcript::tidy(output));
        lines.next();
        while lines.next_if(|line| transcript::is_error_detail(line)).is_some() {}
    }
    outputs.resize(exchanges.len(), Vec::new());
    outputs
}

/// Each stale exchange of a page, last first, with the output that it should show.
fn stale(page: &str) -> Vec<(Exchange, Vec<String>)> {
    let exchanges = exchanges(page);
    let mut stale = Vec::new();
    for format in exchanges.iter().map(|exchange| &exchange.format).collect::<BTreeSet<_>>() {
        for (exchange, output) in exchanges.iter().zip(replay(&exchanges, format)) {
            let output = exchange.abridge(output);
            if exchange.format == *format && !exchange.shows(&output) {
                stale.push((exchange.clone(), output));
            }
        }
    }
    stale.sort_by_key(|(exchange, _)| std::cmp::Reverse(exchange.output_lines.start));
    stale
}

fn updated(page: &str, stale: &[(Exchange, Vec<String>)]) -> String {
    let mut lines: Vec<_> = page.lines().collect();
    for (exchange, output) in stale {
        lines.splice(exchange.output_lines.clone(), output.iter().map(String::as_str));
    }
    lines.join("\n") + "\n"
}

#[test]
fn the_transcripts_are_up_to_date() {
    let mut complaints = Vec::new();
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let stale = stale(&page);
        if env::var_os("UPDATE_DOCS").is_some() && !stale.is_empty() {
            fs::write(&path, updated(&page, &stale)).unwrap();
            continue;
        }
        complaints.extend(stale.iter().rev().map(|(exchange, output)| {
            let (path, line) = (path.display(), exchange.output_lines.start);
            let (shown, printed) = (exchange.output.join("\n"), output.join("\n"));
            format!("{path}:{line}: {}\nshows\n{shown}\nbut prints\n{printed}\n", exchange.input)
        }));
    }
    assert!(complaints.is_empty(), "{}\nUPDATE_DOCS=1 rewrites them.", complaints.join("\n"));
}

#[test]
fn a_stale_transcript_is_found_and_mended() {
    let page = |last: &str| {
        format!(
            "```birat\n> a := [1,\n  2]:\n> 1/0;\nError, division by zero\n> a; 3; 4;\n...\n4\n```\n\
             Text.\n```birat\n> nops(a) + %;\n{last}\n```\n"
        )
    };
    assert!(stale(&page("6")).is_empty());
    assert_eq!(updated(&page("7"), &stale(&page("7"))), page("6"));
}

#[test]
fn the_table_of_certainty_names_every_command() {
    let page =
        |name| fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(name));
    let (reference, table) = (page("reference.md").unwrap(), page("certainty.md").unwrap());
    let rows: String = table.lines().filter(|line| line.starts_with("| `")).collect();
    let groups: Vec<_> = reference.split("\n## ").skip(1).collect();
    assert!(groups.len() > 6);
    for group in groups {
        // A row may stand for the rest of a group, unless that has commands of birat's own.
        let title = group.lines().next().unwrap().to_lowercase();
        let is_covered = rows.contains(&format!("`?{title}`")) && title != "geometry";
        for command in group.lines().filter_map(|line| line.strip_prefix("### ")) {
            assert!(
                is_covered || rows.contains(&format!("`{}`", command.trim_matches('`'))),
                "{command} is missing"
            );
        }
    }
}
