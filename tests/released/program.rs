//! The flags and JSON keys in `program.json`, which `scripts/released/write_program.py` took from
//! the released program.

use std::collections::BTreeSet;
use std::process::{Command, Output};

use serde_json::{Value, from_slice, from_str, from_value};

fn released(part: &str) -> Vec<Value> {
    let mut file: Value = from_str(include_str!("program.json")).unwrap();
    let entries: Vec<_> = from_value(file[part].take()).unwrap();
    assert!(!entries.is_empty());
    entries
}

fn strings(list: &Value) -> Vec<String> {
    from_value(list.clone()).unwrap()
}

fn genus2(arguments: &[String]) -> Output {
    let scratch = concat!(env!("CARGO_TARGET_TMPDIR"), "/released");
    let arguments = arguments.iter().map(|argument| argument.replace("FILE", scratch));
    let mut command = Command::new(env!("CARGO_BIN_EXE_genus2"));
    command.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap()
}

/// Collects the path and the type of each leaf.
fn keys(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Object(members) => {
            return members.iter().for_each(|(key, v)| keys(v, &format!("{path}.{key}"), found));
        }
        Value::Array(members) => {
            members.iter().for_each(|member| keys(member, &format!("{path}[]"), found));
            "array"
        }
        Value::String(_) => "string",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::Null => "null",
    };
    found.insert(format!("{path}: {kind}"));
}

/// The parser reads in order, so it refuses a flag or a value before it reaches `--help`.
#[test]
fn every_flag_is_still_read() {
    let is_read =
        |flag: Vec<String>| genus2(&[flag, vec!["--help".into()]].concat()).status.success();
    let gone = Vec::from_iter(released("flags").into_iter().filter(|flag| !is_read(strings(flag))));
    assert!(gone.is_empty(), "{gone:?}");
    assert!(!is_read(vec!["mul".into(), "--no-such-flag".into()]));
    assert!(!is_read(vec!["timing".into(), "--op".into(), "no-such-value".into()]));
}

#[test]
fn every_key_is_still_printed_with_its_type() {
    let mut complaints = vec![];
    for run in released("runs") {
        let (output, mut found) = (genus2(&strings(&run["arguments"])), BTreeSet::new());
        keys(&from_slice(&output.stdout).unwrap_or_default(), "", &mut found);
        let gone =
            Vec::from_iter(strings(&run["keys"]).into_iter().filter(|key| !found.contains(key)));
        if !gone.is_empty() {
            let error = String::from_utf8_lossy(&output.stderr);
            complaints.push(format!("{} lacks {gone:?} {error}", run["arguments"]));
        }
    }
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}
