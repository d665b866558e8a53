//! How time and memory grow with the length of a script: `cargo bench --bench scaling`.
//!
//! Each script is run by the program at three sizes, ten times apart. The figures are the least of
//! three runs, less those of an empty script. Memory is only known on Linux.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

const SIZES: [usize; 3] = [10_000, 100_000, 1_000_000];
const RUNS: usize = 3;

/// A script made of many like parts.
struct Workload {
    name: &'static str,
    around: [&'static str; 2],
    separator: &'static str,
    part: fn(usize) -> String,
}

const WORKLOADS: &[Workload] = &[
    Workload {
        name: "terms of a sum",
        around: ["p := ", ":"],
        separator: " + ",
        part: |i| {
            format!("{}*x^{}*y^{}*z^{}", 1 + i * 7919 % 9973, i % 100, i / 100 % 100, i / 10_000)
        },
    },
    Workload {
        name: "terms in brackets",
        around: ["p := ", ":"],
        separator: " + ",
        part: |i| format!("({}/3)*x^{}*y^{}", i % 19, i % 1000, i / 1000),
    },
    Workload {
        name: "items of a list",
        around: ["L := [", "]:"],
        separator: ", ",
        part: |i| format!("{i}"),
    },
    Workload {
        name: "statements",
        around: ["", ""],
        separator: "\n",
        part: |i| format!("a{i} := {i}*x + 1:"),
    },
];

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    megabytes: f64,
}

/// The program is kept waiting for more input, so that its peak memory can still be read.
fn run(script: &std::path::Path) -> Cost {
    let start = Instant::now();
    let mut child = Command::new(env!("CARGO_BIN_EXE_birat"))
        .arg("-i")
        .arg(script)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "0\n");
    let seconds = start.elapsed().as_secs_f64();
    let status =
        std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
    let peak = status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1);
    assert!(child.wait().unwrap().success());
    Cost { seconds, megabytes: peak.map_or(f64::NAN, |kb| kb.parse::<f64>().unwrap() / 1024.0) }
}

fn cost(script: &str) -> Cost {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    writeln!(file, "{script}\n0;").unwrap();
    (0..RUNS).map(|_| run(file.path())).min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap()
}

fn main() {
    // `cargo test` only shows that the benchmark works.
    let sizes = if std::env::args().any(|word| word == "--bench") { &SIZES } else { &SIZES[..1] };
    let empty = cost("");
    println!("{:20}{:>10}{:>10}{:>8}{:>10}{:>8}", "", "count", "seconds", "ratio", "MB", "ratio");
    for Workload { name, around: [before, after], separator, part } in WORKLOADS {
        let mut last: Option<Cost> = None;
        for &size in sizes {
            let parts: Vec<String> = (0..size).map(part).collect();
            let whole = cost(&[before, &*parts.join(separator), after].concat());
            let (seconds, megabytes) =
                (whole.seconds - empty.seconds, whole.megabytes - empty.megabytes);
            let [time, memory] = last.map_or_else(Default::default, |last| {
                [seconds / last.seconds, megabytes / last.megabytes].map(|r| format!("{r:.1}"))
            });
            println!("{name:20}{size:>10}{seconds:>10.3}{time:>8}{megabytes:>10.1}{memory:>8}");
            last = Some(Cost { seconds, megabytes });
        }
    }
}
