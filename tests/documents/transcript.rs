//! Finds the transcripts in a page of Markdown.

use std::ops::Range;

/// Some input, and the output that the page shows for it.
#[derive(Clone)]
pub struct Exchange {
    pub format: String,
    pub input: String,
    pub output: Vec<String>,
    /// Where the output stands in the page, counted from 0.
    pub output_lines: Range<usize>,
}

impl Exchange {
    /// Keeps only the first line of each error, unless the page shows more.
    pub fn abridge(&self, mut output: Vec<String>) -> Vec<String> {
        if !self.output.iter().any(|line| line.trim_start().starts_with("--> ")) {
            let mut is_in_error = false;
            output.retain(|line| {
                let is_detail = is_in_error && is_error_detail(line);
                is_in_error = is_detail || line.starts_with("Error, ");
                !is_detail
            });
        }
        output
    }

    pub fn shows(&self, output: &[String]) -> bool {
        fits(&self.output, output)
    }
}

fn fits(pattern: &[String], lines: &[String]) -> bool {
    match pattern.split_first() {
        None => lines.is_empty(),
        Some((first, rest)) if first == "..." => (0..=lines.len()).any(|n| fits(rest, &lines[n..])),
        Some((first, rest)) => lines.first() == Some(first) && fits(rest, &lines[1..]),
    }
}

/// Whether this is one of the lines that follow the first of an error.
pub fn is_error_detail(line: &str) -> bool {
    let line = line.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit());
    ["--> ", "|", "help: "].iter().any(|start| line.starts_with(start))
}

/// Drops the white space that editors drop: at the ends of lines, and after the last.
pub fn tidy<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut lines: Vec<_> = lines.map(|line| line.trim_end().to_owned()).collect();
    while lines.pop_if(|line| line.is_empty()).is_some() {}
    lines
}

/// The exchanges in all the transcripts of a page.
pub fn exchanges(page: &str) -> Vec<Exchange> {
    let lines: Vec<_> = page.lines().collect();
    let find = |start: usize, is_it: fn(&str) -> bool| {
        (start..lines.len()).find(|&i| is_it(lines[i])).expect("a transcript is not closed")
    };
    let mut exchanges = Vec::new();
    for (fence, line) in lines.iter().enumerate() {
        let Some(format) = line.strip_prefix("```birat").map(str::trim) else { continue };
        let end = find(fence + 1, |line| line.starts_with("```"));
        let mut start = fence + 1;
        while start < end {
            assert!(
                lines[start].starts_with("> "),
                "line {}: a transcript starts with input",
                start + 1
            );
            let middle = start + input_length(&lines[start..end]);
            let next = find(middle, |line| line.starts_with("> ") || line.starts_with("```"));
            let input: Vec<_> = lines[start..middle].iter().map(|line| &line[2..]).collect();
            let output = tidy(lines[middle..next].iter().copied());
            exchanges.push(Exchange {
                format: if format.is_empty() { "linear" } else { format }.into(),
                input: input.join("\n"),
                output_lines: middle..middle + output.len(),
                output,
            });
            start = next;
        }
    }
    exchanges
}

/// How many of the first lines are input. Output may be indented too, but has no terminator.
fn input_length(lines: &[&str]) -> usize {
    let is_terminated =
        |line: &str| line.split(" # ").next().unwrap().trim_end().ends_with([';', ':']);
    let mut length = 0;
    for (line, count) in lines.iter().zip(1..) {
        if line.starts_with("> ?") {
            return count;
        } else if line.starts_with("> ") || (line.starts_with("  ") && is_terminated(line)) {
            length = count;
        } else if !line.starts_with("  ") {
            break;
        }
    }
    length
}
