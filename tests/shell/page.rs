//! `--html`, and its page in a browser.

use std::env;
use std::io::{self, Write};
use std::process::Command;

use serde_json::Value;

use crate::{Folder, PATIENCE};

/// Replaces the page by the sizes that the browser has given to its parts, as JSON.
const MEASURE: &str = r#"<script>
const boxes = query => [...document.querySelectorAll(query)].map(part => part.getBoundingClientRect());
const shapes = boxes("figure svg :is(path, polyline, polygon)");
const [tops, bottoms] = [boxes("mfrac > :first-child"), boxes("mfrac > :last-child")];
document.body.textContent = JSON.stringify({
    formulas: boxes("math").length,
    collapsed: boxes("math").filter(box => box.width < 2 || box.height < 2).length,
    fractions: tops.length,
    stacked: tops.filter((top, i) => top.bottom <= bottoms[i].top).length,
    drawn: shapes.filter(box => box.width > 50 && box.height > 50).length,
    requests: performance.getEntriesByType("resource").length,
    overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
});
</script>"#;

/// `$CHROMIUM`, or a Chromium on the path.
fn chromium() -> Option<Command> {
    let names = ["chromium", "chromium-browser", "google-chrome"].map(Into::into);
    let works =
        |name: &_| Command::new(name).arg("--version").output().is_ok_and(|o| o.status.success());
    env::var_os("CHROMIUM").into_iter().chain(names).find(works).map(Command::new)
}

/// Chromium refuses to start its sandbox as root.
fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout == b"0\n")
}

#[test]
fn a_browser_lays_out_the_formulas_and_draws_the_picture_of_a_lesson() {
    let Some(mut browser) = chromium() else {
        // The harness hides what `eprintln!` says in a test that passes.
        return writeln!(io::stderr(), "SKIPPED: the browser test needs Chromium").unwrap();
    };
    let folder = Folder::new();
    assert_eq!(folder.run(&["--lesson", "1", "--html", "page.html"]).status, 0);
    let page = folder.read("page.html").replace("</body>", &format!("{MEASURE}</body>"));
    let folder = folder.with("page.html", page);
    browser
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(is_root().then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", folder.path("profile").display()))
        .args(["--window-size=500,900", "--dump-dom"])
        .arg(folder.path("page.html"));
    let output = assert_cmd::Command::from_std(browser).timeout(PATIENCE).output().unwrap();
    let document = String::from_utf8(output.stdout).unwrap();
    let body = document.split_once("<body>").and_then(|(_, body)| body.split_once('}'));
    let (body, _) = body.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)));
    let sizes: Value = serde_json::from_str(&format!("{body}}}")).unwrap();

    let count = |name: &str| sizes[name].as_u64().unwrap();
    assert!(count("formulas") >= 5 && count("fractions") >= 2 && count("drawn") >= 1, "{sizes}");
    assert_eq!(count("stacked"), count("fractions"));
    assert_eq!([count("collapsed"), count("requests"), count("overflow")], [0; 3], "{sizes}");
}

#[test]
fn the_page_holds_the_session_up_to_its_error() {
    let script = "## A <b>\n# One.\n\n# Two.\nx^2; # square\nprintf(\"<i>\");\n1/0;\nunreached;";
    let folder = Folder::new().with("page.html", "old");
    let run = folder.run(&["-e", script, "--html", "page.html"]);
    assert_eq!((run.status, &*run.out), (1, "x^2\n<i>"));
    let page = folder.read("page.html");
    let parts =
        ["<h1>A &lt;b&gt;", "<p>One.</p>", "# square", "<msup>", "&lt;i&gt;", "division by zero"];
    for part in parts {
        assert!(page.contains(part), "{part} is not in {page}");
    }
    assert!(!page.contains("unreached"));
    assert_eq!(folder.path("").read_dir().unwrap().count(), 1);
}

#[test]
fn a_wrong_call_leaves_the_old_page() {
    let folder = Folder::new().with("page.html", "old");
    assert_eq!(folder.run(&["misspelt.mpl", "--html", "page.html"]).status, 2);
    assert_eq!(folder.read("page.html"), "old");
}
