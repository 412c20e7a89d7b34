//! `vectors check --with`.

use std::fs;

use serde_json::{Value, json};

use crate::run::{Run, genus2_with_input, scratch};

/// Checks a command on two sums whose result is the identity, and one valid pair.
fn check(command: &str, options: &[&str]) -> Run {
    let (zero, point) = (json!({"u": [1], "v": []}), json!({"u": [0, 1], "v": [0]}));
    let file = json!({
        "format": "genus2-vectors/1", "field": {"p": 7}, "curve": {"f": [0, 1, 0, 0, 0, 1]},
        "cases": [
            {"op": "add", "note": "doubling", "a": point, "b": point, "result": zero},
            {"op": "add", "a": zero, "b": zero, "result": zero},
            {"op": "valid", "a": point, "result": true},
        ]
    });
    let arguments = [&["vectors", "check", "-", "--json", "--with", command], options].concat();
    genus2_with_input(&arguments, file.to_string().as_bytes())
}

/// A program with one reply to sums, and another to the rest.
fn replying(to_sums: &str, otherwise: &str) -> String {
    format!(
        "while read -r line; do case $line in *add*) echo '{to_sums}';; *) echo '{otherwise}';; esac; done"
    )
}

#[track_caller]
fn failed(run: Run) -> Value {
    assert_eq!(run.status, Some(1), "{run:?}");
    serde_json::from_str(&run.stdout).unwrap()
}

#[test]
fn answers_are_compared_in_any_spelling() {
    for reply in [r#"{"u": [8, 0], "v": [0]}"#, r#"{"result": {"v": [], "u": ["1"]}}"#] {
        assert_eq!(check(&replying(reply, "true"), &[]).json()["passed"], 3);
    }
    let report = failed(check(&replying(r#"{"u": [0, 1], "v": []}"#, "true"), &[]));
    assert_eq!((&report["passed"], &report["failed"]), (&json!(1), &json!(2)));
    assert_eq!(report["failures"][0]["note"], "doubling");
}

#[test]
fn the_program_sees_the_curve_but_not_the_answer() {
    let log = scratch("programs").join("lines");
    failed(check(&format!("head -n 1 >> '{}'", log.display()), &[]));
    let line = fs::read_to_string(log).unwrap();
    let line: Value = serde_json::from_str(line.lines().next().unwrap()).unwrap();
    assert!(line.as_object().unwrap().keys().eq(["field", "curve", "op", "a", "b"]));
    assert_eq!(line["field"], json!({"p": "7"}));
}

#[test]
fn a_skipped_case_is_no_pass() {
    let skip = r#"{"skip": true}"#;
    let report = check(&replying(skip, "true"), &[]).json();
    assert_eq!((&report["passed"], &report["skipped"]), (&json!(1), &json!(2)));
    check(&replying(skip, skip), &[]).refused(&["skipped every case"]);
}

#[test]
fn a_program_that_dies_or_prints_nonsense_fails_each_case() {
    for (command, cause) in [
        ("echo gave up >&2; exit 3", "gave up"),
        ("kill -s KILL $$", "signal"),
        ("no-such-program-here", "127"),
        ("yes", "no result"),
        ("cat", "no result"),
        ("printf '\\377\\n'", "no result"),
        ("exec >&-; sleep 1000", "closed its output"),
    ] {
        let report = failed(check(command, &[]));
        assert_eq!(report["failed"], 3, "{command}");
        let error = report["failures"][0]["computed"]["error"].as_str().unwrap();
        assert!(error.contains(cause), "{command}: {error}");
    }
}

#[test]
fn a_program_that_hangs_gets_no_more_cases() {
    let report = failed(check("sleep 1000 | sleep 1000", &["--timeout", "0.2"]));
    assert_eq!((&report["failed"], &report["left_out"]), (&json!(1), &json!(2)));
    assert!(report["failures"][0]["computed"]["error"].as_str().unwrap().contains("within 200ms"));
    check("true", &["--timeout", "0"]).refused(&["--timeout"]);
}
