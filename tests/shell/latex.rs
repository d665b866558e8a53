//! `--latex`, and its document in pdfLaTeX.

use std::io::{self, Write};
use std::process::Command;

use crate::{Folder, PATIENCE};

/// Compiles `talk.tex`, and checks that nothing is lost or runs off the page. Gives the log.
#[track_caller]
fn compiled(folder: &Folder) -> Option<String> {
    if Command::new("pdflatex").arg("--version").output().is_err() {
        // The harness hides what `eprintln!` says in a test that passes.
        io::stderr().write_all(b"SKIPPED: the test of a document needs pdflatex\n").unwrap();
        return None;
    }
    let arguments = ["-interaction=batchmode", "-halt-on-error", "-no-shell-escape", "talk.tex"];
    let mut command = folder.program("pdflatex", &arguments);
    // The log then has no broken lines.
    command.env("max_print_line", "10000");
    let output = assert_cmd::Command::from_std(command).timeout(PATIENCE).output().unwrap();
    let log =
        String::from_utf8_lossy(&std::fs::read(folder.path("talk.log")).unwrap()).into_owned();
    assert!(output.status.success() && folder.path("talk.pdf").exists(), "{log}");
    // A font that ends in `pk` is a bitmap.
    for fault in ["Overfull", "Missing character", "pk>"] {
        assert!(!log.contains(fault), "{fault} in {log}");
    }
    Some(log)
}

fn document_of(script: &str) -> Folder {
    let folder = Folder::new().with("talk.mpl", script);
    let run = folder.run(&["talk.mpl", "--latex", "talk.tex"]);
    assert_eq!((run.status, &*run.err), (0, ""));
    folder
}

#[test]
fn a_lesson_compiles() {
    let folder = Folder::new();
    assert_eq!(folder.run(&["--lesson", "1", "--latex", "talk.tex"]).status, 0);
    let document = folder.read("talk.tex");
    for part in
        [r"\section*", r"\subsection*", r"\item", r"\frac", r"\begin{step}{2}", r"\pdfxform"]
    {
        assert!(document.contains(part), "{part} is not in {document}");
    }
    compiled(&folder);
}

#[test]
fn an_empty_session_compiles() {
    compiled(&document_of(""));
}

#[test]
fn any_text_compiles_and_none_is_run() {
    let texts = [
        r"\message{ran} \end{document} } { $ & # % _ ^ ~ ^^5cmessage{ran} [ < | > -- ?' \".into(),
        "αβγ Ωά é ñ ő ệ ą ß Жук ї 中文 😀 👩\u{200d}🔬 e\u{301} x² ≤ ∞ ＼ ﬁ \u{7f}\u{85}\u{ad}"
            .into(),
        ('\u{a1}'..'\u{500}').chain('\u{2030}'..'\u{2230}').collect(),
        "W".repeat(300),
        "x^2+".repeat(1200),
    ];
    let everywhere = |text: &String| {
        let string = text.replace('\\', r"\\");
        format!(
            "## {text}\n# {text} `{text}`\n# - {text}\n#     {text}\n\
             \"{string}\"; # {text}\nprintf(\"%s\", \"{string}\");\n"
        )
    };
    let names =
        "[α, é, Жук, 中, a_b_c, `a b`, `%#}`, x[é, `_`]]; Explain(MapDeg([a_1_2^2, a_1_2^4]));";
    let folder = document_of(&(texts.iter().map(everywhere).collect::<String>() + names));
    assert!(folder.read("talk.tex").contains(r"\missing{4E2D}"));
    if let Some(log) = compiled(&folder) {
        assert!(!log.split_whitespace().any(|word| word == "ran"), "{log}");
    }
}

#[test]
fn huge_formulas_stay_on_the_page() {
    let folder = document_of(
        "f := expand((x+y+1)^12); expand((x+y+1)^30); expand((x+y+1)^80); 7^3000; 7^300/11^300;
         f/expand((x-y)^14+1); expand((x+y+1)^25)/f; 1/f; factor(f^2*(f+1)^2); sqrt(7^200+1);
         evalf(Pi*10^400, 200); [seq(i/(i+1), i = 1..300)]; expand((W+M+1)^9);
         Matrix(3, 3, (i, j) -> expand((s+t+j)^(2*i))); Matrix(2, 2, (i, j) -> f/(x+i));
         Matrix(25, 25, (i, j) -> i-j); Matrix(3, 60, (i, j) -> i*j); Vector([seq(1/i, i = 1..90)]);
         L := x: to 300 do L := [L] end do: L;
         p := proc(x) local y; y := x^2; if y > 1 then y else -y end if end proc;
         Explain(MuBasis([(t+2)^19/(t^19+3), (t-5)^19/(t^19+3)], t));",
    );
    assert!(folder.read("talk.tex").contains("Shortened from 3321 terms."));
    compiled(&folder);
}

#[test]
fn both_pages_hold_the_session_up_to_its_error() {
    let folder = Folder::new();
    let run =
        folder.run(&["-e", "x^2; 1/0;\nunreached;", "--html", "a.html", "--latex", "talk.tex"]);
    assert_eq!((run.status, &*run.out), (1, "x^2\n"));
    for (name, formula) in [("a.html", "<msup>"), ("talk.tex", r"\formula{x^{2}}")] {
        let page = folder.read(name);
        assert!(page.contains(formula) && page.contains("division by"), "{page}");
        assert!(!page.contains("unreached"));
    }
    compiled(&folder);
}

#[test]
fn the_document_replaces_neither_a_script_nor_the_page() {
    let folder = Folder::new().with("s.txt", "read \"lib.txt\":").with("lib.txt", "1:");
    for (arguments, message) in [
        (&["s.txt", "--latex", "./s.txt"][..], "--latex would overwrite a script"),
        (&["s.txt", "--latex", "out", "--html", "./out"], "name the same file"),
    ] {
        let run = folder.run(arguments);
        assert!(run.status == 2 && run.err.contains(message), "{run:?}");
    }
    let run = folder.run(&["s.txt", "--latex", "lib.txt", "--html", "page.html"]);
    assert!(run.err.contains("--latex would overwrite this script"), "{run:?}");
    assert_eq!(folder.read("lib.txt"), "1:");
    assert!(folder.read("page.html").contains("lib.txt"));
}
