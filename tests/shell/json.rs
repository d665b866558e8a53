//! `--format json`.

use serde_json::{Value, json};

use crate::Folder;

fn objects(script: &str) -> Vec<Value> {
    let folder = Folder::new().with("f.mpl", script);
    let run =
        folder.run(&["--format", "json", "--echo", "--keep-going", "--color", "always", "f.mpl"]);
    run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_statement_gives_one_object_with_all_the_fields() {
    let objects = objects("# A comment.\na, b := x/2, 3;\nc := 1:\n");
    let first = json!({
        "input": "a, b := x/2, 3;", "file": "f.mpl", "line": 2, "ok": true,
        "result": "1/2*x, 3", "names": ["a", "b"],
        "output": [], "notes": [], "warnings": [], "error": null,
    });
    assert_eq!(objects.len(), 2);
    assert_eq!(objects[0], first);
    assert_eq!((&objects[1]["ok"], &objects[1]["result"]), (&json!(true), &Value::Null));
}

#[test]
fn errors_are_objects_too() {
    let objects = objects("1 + subs(t=0, 1/t);\n2t;\n2^(10^12);");
    let field =
        |name: &str| Value::from_iter(objects.iter().map(|object| object["error"][name].clone()));
    assert!(objects.iter().all(|object| object["ok"] == false));
    assert_eq!(field("kind"), json!(["evaluation", "syntax", "limit"]));
    assert_eq!(field("line"), json!([1, 2, 3]));
    assert_eq!((&field("command")[0], &field("column")[0]), (&json!("subs"), &json!(5)));
}

#[test]
fn output_keeps_its_order_and_text_stays_text() {
    let objects = objects(r#"for i to 2 do printf("\"}\\θ\n"); i end do;"#);
    let text = json!({"kind": "text", "text": "\"}\\θ\n"});
    assert_eq!(
        objects[0]["output"],
        json!([text, {"kind": "result", "value": "1", "names": []}, text])
    );
    assert_eq!(objects[0]["result"], "2");
}

#[test]
fn notes_steps_and_pictures_are_included() {
    let objects = objects(
        "IsTheCurveProper([t^2, t^4]); Explain(MapDeg([t^2, t^4])); Plot([t, t^2], t=0..1);",
    );
    assert_eq!(objects[0]["notes"], json!(["The map degree is 2"]));
    assert_eq!(
        (&objects[1]["output"][0]["kind"], &objects[1]["result"]),
        (&json!("step"), &json!("2"))
    );
    assert!(objects[2]["output"][0]["svg"].as_str().unwrap().contains("<svg"));
}
