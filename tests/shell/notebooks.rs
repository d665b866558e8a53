//! Notebooks as files, and starting the kernel. `tests/jupyter` talks to a running one.

use std::net::TcpListener;

use serde_json::{Value as Json, json};

use crate::{Folder, Run, finish, run, success};

fn notebook(cells: &[Json]) -> String {
    json!({"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}).to_string()
}

fn cell(kind: &str, source: impl Into<Json>) -> Json {
    json!({"cell_type": kind, "metadata": {}, "source": source.into()})
}

fn assert_refused(run: Run, status: i32, cause: &str) {
    assert!(run.status == status && run.out.is_empty() && run.err.contains(cause), "{run:?}");
}

#[test]
fn the_code_cells_are_replayed_each_as_its_own_input() {
    let text = notebook(&[
        cell("markdown", "# Title\rx := 9;\n\n2\\*t"),
        cell("code", vec!["x := 1 +\n", "1"]),
        cell("raw", "x := 9;"),
        cell("code", "read \"more.mpl\": x*y # done"),
    ]);
    let folder = Folder::new().with("in/talk.ipynb", &text).with("in/more.mpl", "y := 3:");
    assert_eq!(folder.run(&["in/talk.ipynb"]), success("x := 2\n6\n"));
    assert_eq!(folder.run(&["-e", "read \"in/talk.ipynb\"; x"]), success("x := 2\n6\n2\n"));
    assert_eq!(folder.with("more.mpl", "y := 4:").feed(&[], text), success("x := 2\n8\n"));
}

#[test]
fn markdown_is_echoed_and_becomes_the_prose_of_a_page() {
    let cells = [cell("markdown", "# Title\n\n2\\*t &lt; 1"), cell("code", "1 + 1")];
    let folder = Folder::new().with("talk.ipynb", notebook(&cells));
    let run = folder.run(&["talk.ipynb", "--echo", "--html", "talk.html"]);
    assert_eq!(run, success("## Title\n#\n# 2*t < 1\n\n> 1 + 1\n2\n"));
    assert!(folder.read("talk.html").contains("<h1>Title</h1>\n<p>2*t &lt; 1</p>"));
    assert_refused(folder.run(&["-e", "1", "--html", "talk.ipynb"]), 2, "overwrite a notebook");
}

#[test]
fn an_error_names_its_cell_and_does_not_reach_into_the_next() {
    let cells = ["1:", "", "2:\n[α, (", "3"].map(|code| cell("code", code));
    let folder = Folder::new().with("talk.ipynb", notebook(&cells));
    assert_refused(folder.run(&["talk.ipynb"]), 1, "--> talk.ipynb:In[2]:2:");
    assert_eq!(folder.run(&["talk.ipynb", "--keep-going"]).out, "3\n");
}

#[test]
fn what_is_no_notebook_for_birat_is_refused_whole() {
    let python = json!({"cells": [], "metadata": {"kernelspec": {"language": "python"}}});
    for (text, cause) in [
        (r#"{"cells": [{"#.into(), "a damaged notebook (EOF"),
        (r#"{"name": 1}"#.into(), "JSON, but not a notebook"),
        (r#"{"nbformat": 3, "worksheets": []}"#.into(), "in format 3"),
        (notebook(&[cell("code", "1"), cell("code", 7)]), "cell 2 has no text"),
        (python.to_string(), "a notebook for python"),
    ] {
        assert_refused(Folder::new().with("a.ipynb", text).run(&["a.ipynb"]), 2, cause);
    }
    assert_eq!(Folder::new().with("a.ipynb", r#"{"a"};"#).run(&["a.ipynb"]), success("{\"a\"}\n"));
}

#[test]
fn a_lesson_gives_the_same_results_as_a_notebook() {
    let lesson = concat!(env!("CARGO_MANIFEST_DIR"), "/sessions/lessons/2-proper.mpl");
    let folder = Folder::new();
    assert_eq!(folder.run(&[lesson, "--notebook", "a.ipynb"]), success(""));
    assert_eq!(folder.run(&["a.ipynb"]), run(&[lesson]));
    let written: Json = serde_json::from_str(&folder.read("a.ipynb")).unwrap();
    assert_eq!(written["metadata"]["kernelspec"]["name"], "birat");
    assert_eq!(written["cells"][0]["cell_type"], "markdown");
}

#[test]
fn writing_a_notebook_runs_nothing_and_replaces_no_work() {
    let folder = Folder::new().with("talk.mpl", "x := 1: save x, \"x.mpl\"; 1/0;");
    let export = |name| folder.run(&["talk.mpl", "--notebook", name]);
    assert_eq!(folder.feed(&["--notebook", "a.ipynb"], "2;"), success(""));
    assert_eq!(export("a.ipynb"), success(""));
    assert!(folder.read("a.ipynb").contains("1/0;") && !folder.path("x.mpl").exists());
    assert_refused(export("talk.mpl"), 2, "overwrite a script");
    assert_refused(export("none/a.ipynb"), 1, "its folder does not exist");

    let edited = folder.read("a.ipynb").replace("1/0", "1/2");
    let folder = folder.with("a.ipynb", &edited);
    assert_refused(folder.run(&["talk.mpl", "--notebook", "a.ipynb"]), 1, "a.ipynb exists");
    assert_eq!(folder.read("a.ipynb"), edited);
}

#[test]
fn the_kernel_is_installed_where_jupyter_looks() {
    let folder = Folder::new().with("file", "");
    let install = |place| {
        let mut command = folder.command(&["--install-kernel"]);
        command.env("JUPYTER_DATA_DIR", folder.path(place));
        finish(command, "")
    };
    assert!(install("data").out.starts_with("Installed"));
    let spec: Json = serde_json::from_str(&folder.read("data/kernels/birat/kernel.json")).unwrap();
    let program = spec["argv"][0].as_str().unwrap();
    assert!(same_file::is_same_file(program, env!("CARGO_BIN_EXE_birat")).unwrap());
    assert_eq!(spec["argv"], json!([program, "--kernel", "{connection_file}"]));
    assert_refused(install("file"), 1, "cannot make the folder");
}

#[test]
fn a_bad_connection_file_is_a_wrong_call() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    let with = |key: &str, value: Json| {
        let mut file = json!({
            "transport": "tcp", "ip": "127.0.0.1", "key": "k", "signature_scheme": "hmac-sha256",
            "shell_port": port, "control_port": 2, "stdin_port": 3, "hb_port": 4, "iopub_port": 5,
        });
        file[key] = value;
        file.to_string()
    };
    for (text, cause) in [
        ("x := 1;".into(), "it is not JSON"),
        ("{}".into(), "missing field `ip`"),
        (with("transport", "udp".into()), "`udp`"),
        (with("signature_scheme", "hmac-md5".into()), "only has `hmac-sha256`"),
        (with("ip", "".into()), "`ip` is empty"),
        (with("hb_port", 0.into()), "ports is 0"),
        (with("hb_port", 70000.into()), "70000"),
        (with("hb_port", 3.into()), "the port 3 twice"),
        (with("key", "k".into()), &format!("cannot listen on tcp://127.0.0.1:{port}")),
    ] {
        assert_refused(Folder::new().with("k.json", text).run(&["--kernel", "k.json"]), 2, cause);
    }
    assert_refused(run(&["--kernel", "k.json"]), 2, "k.json: there is no such file");
    assert_refused(run(&["--kernel", "k.json", "-i"]), 2, "cannot be used with");
}
