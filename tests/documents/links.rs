//! The links between the pages, and the index.

use std::fs;
use std::path::Path;

use crate::pages;

/// The targets of a page's links, but for those to the web and those in fenced blocks.
fn links(page: &str) -> impl Iterator<Item = &str> {
    let prose = page.split("```").step_by(2).flat_map(|part| part.split("](").skip(1));
    let targets = prose.filter_map(|rest| Some(rest.split_once(')')?.0));
    targets.filter(|target| {
        !target.contains("://") && (target.contains(".md") || target.starts_with('#'))
    })
}

/// What GitHub makes of a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.chars().filter(|&c| c.is_alphanumeric() || "-_".contains(c)).collect()
}

#[test]
fn every_link_has_its_page_and_heading() {
    let mut broken = Vec::new();
    for path in pages() {
        for link in links(&fs::read_to_string(&path).unwrap()) {
            let (file, place) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_place = |page: String| {
                let mut headings = page.lines().filter(|line| line.starts_with('#'));
                place.is_empty() || headings.any(|heading| anchor(heading) == place)
            };
            if !fs::read_to_string(target).is_ok_and(has_place) {
                broken.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_index_links_every_page() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    let index = fs::read_to_string(docs.join("README.md")).unwrap();
    for path in pages().iter().filter(|path| !path.ends_with("README.md")) {
        let name = path.file_name().unwrap().to_str().unwrap();
        assert!(links(&index).any(|link| link.starts_with(name)), "{name} is not in the index");
    }
}
