//! `vectors check`: what passes, what fails, and what is never counted as a pass.

use std::fs;

use serde_json::{Value, json};

use crate::run::{Known, ROOT, Run, genus2, genus2_with_input, scratch};

pub fn check(bytes: &[u8]) -> Run {
    genus2_with_input(&["vectors", "check", "-", "--json"], bytes)
}

/// A shipped file, cut down to the first case of one operation.
fn one_case(name: &str, op: &str) -> Value {
    let known = Known::read(name);
    let mut file = known.0.clone();
    file["cases"] = json!([known.cases(op)[0]]);
    file
}

#[test]
fn every_shipped_case_passes() {
    let mut cases = 0;
    for folder in fs::read_dir(format!("{ROOT}/vectors")).unwrap() {
        for file in fs::read_dir(folder.unwrap().path()).into_iter().flatten() {
            let path = file.unwrap().path();
            if path.extension().is_some_and(|end| end == "json") {
                let file: Value = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
                cases += file["cases"].as_array().unwrap().len();
            }
        }
    }
    let report = genus2(&["vectors", "check", "vectors", "--json"]).json();
    assert!(cases >= 3267);
    assert_eq!(report["passed"], cases);
    let [run, skipped] =
        ["run", "skipped"].map(|key| report["backends"][key].as_array().unwrap().len());
    assert_eq!(run + skipped, genus2::kummer::Backend::ALL.len());
}

/// Changes a result, and keeps its shape.
fn spoil(result: &mut Value) {
    match result {
        Value::Bool(verdict) => *verdict = !*verdict,
        Value::Number(_) => *result = json!(1000),
        Value::String(digits) => {
            let last = if digits.pop() == Some('1') { '2' } else { '1' };
            digits.push(last);
        }
        Value::Array(items) => spoil(&mut items[0]),
        Value::Object(class) => spoil(&mut class["u"]),
        Value::Null => *result = json!({"u": ["1"], "v": []}),
    }
}

#[test]
fn a_wrong_answer_to_any_operation_is_named() {
    for (name, ops) in [
        ("group/jac1271", &["add", "mul", "valid", "in_subgroup"][..]),
        ("kummer/jac1271", &["kummer_dh"]),
        ("torsion/p7_0", &["torsion", "division_polynomial", "factor_degrees"]),
        ("models/p10_sextic", &["torsion_count"]),
        ("invariants/p1009_with_h", &["igusa_clebsch", "kohel_invariants", "absolute_invariants"]),
        ("encoding/bk128", &["encode", "decode", "hash_to_group", "hash_to_scalar"]),
    ] {
        for op in ops {
            let mut file = one_case(name, op);
            let mut wrong = file["cases"][0].clone();
            spoil(&mut wrong["result"]);
            file["cases"].as_array_mut().unwrap().push(wrong);
            let run = genus2_with_input(&["vectors", "check", "-"], file.to_string().as_bytes());
            assert_eq!(run.status, Some(1), "{op}: {run:?}");
            assert!(
                run.stdout.contains(&format!("case 2 ({op}"))
                    && run.stdout.contains("passed: 1, failed: 1")
            );
        }
    }
}

#[test]
fn a_named_multiple_runs_on_every_path() {
    let mut file = one_case("group/jac1271", "mul");
    spoil(&mut file["cases"][0]["result"]);
    let report: Value = serde_json::from_str(&check(file.to_string().as_bytes()).stdout).unwrap();
    let paths = report["failures"][0]["paths"].as_array().unwrap();
    let generic = [json!("generic vartime"), json!("generic constant-time")];
    assert!(
        generic
            .iter()
            .chain(report["backends"]["run"].as_array().unwrap())
            .all(|path| paths.contains(path))
    );
}

#[test]
fn a_torsion_list_is_a_set_in_any_order() {
    let mut file = one_case("torsion/p7_0", "torsion");
    let mut status = |change: fn(&mut Vec<Value>)| {
        change(file["cases"][0]["result"].as_array_mut().unwrap());
        check(file.to_string().as_bytes()).status
    };
    assert_eq!(status(|classes| classes.reverse()), Some(0));
    assert_eq!(status(|classes| classes.push(classes[0].clone())), Some(1));
    assert_eq!(status(|classes| classes.truncate(1)), Some(1));
}

#[test]
fn what_cannot_be_checked_is_no_pass() {
    for (pointer, value, cause) in [
        ("/format", json!("genus2-vectors/2"), "genus2-vectors/1"),
        ("/cases", json!([]), "no cases"),
        ("/cases/0/op", json!("subtract"), "unknown operation"),
        ("/cases/0", json!({"op": "add"}), "\"a\" is missing"),
        ("/cases/0/a", json!({"u": ["0", "1"], "v": ["1"]}), "not on the curve"),
        ("/cases/0/a/u/0", json!(1.5e40), "all its digits"),
        ("/field/p", json!("1001"), "composite"),
        ("/field/p", json!("1009"), "not those of jac1271"),
        ("/curve/f/0", json!("1"), "not those of jac1271"),
        ("/curve/name", json!("bk128"), "not those of bk128"),
        ("/curve/name", json!("mine"), "\"name\""),
        ("/curve", json!({"f": [1, 3, 0, 0, 0, 1], "H": [1]}), "unknown key \"H\""),
    ] {
        let mut file = one_case("group/jac1271", "add");
        *file.pointer_mut(pointer).unwrap() = value;
        check(file.to_string().as_bytes()).refused(&[cause]);
    }
    let mut unnamed = one_case("kummer/jac1271", "kummer_dh");
    unnamed["curve"]["name"] = Value::Null;
    check(unnamed.to_string().as_bytes()).refused(&["case 1", "kummer_dh"]);

    check(b"").refused(&["empty"]);
    check(b"{\n\"format\": ").refused(&["line 2"]);
    check(b"```json\n{}\n```").refused(&["line 1", "```json"]);
    check(b"{\"cases\": 1, \"cases\": 2}").refused(&["twice"]);
    check(b"{\n\"description\": \"\xe9\"}").refused(&["line 2", "UTF-8"]);
    check(&[b'['; 100_000]).refused(&["JSON"]);
    check(&vec![b' '; (64 << 20) + 1]).refused(&["64 MiB"]);
    let empty = scratch("empty");
    genus2(&["vectors", "check", "vectors/kummer", empty.to_str().unwrap()])
        .refused(&["no .json files"]);
    genus2(&["vectors", "check", "missing.json"]).refused(&["missing.json"]);
}

/// Turns decimal strings into JSON numbers.
fn unquote(value: &mut Value) {
    match value {
        Value::String(text) => *value = text.parse().map_or(value.clone(), Value::Number),
        Value::Array(items) => items.iter_mut().for_each(unquote),
        Value::Object(members) => members.values_mut().for_each(unquote),
        _ => {}
    }
}

#[test]
fn encodings_and_numbers_do_not_change_the_result() {
    let mut file = one_case("group/p521", "mul");
    let text = format!("{file:#}").replace('\n', "\r\n");
    let marked = format!("\u{feff}{text}");
    unquote(&mut file);
    assert!(file["field"]["p"].is_number());
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let variants: [Vec<u8>; 6] = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        utf16(&text, u16::to_be_bytes),
        marked.into(),
        file.to_string().into(),
    ];
    for bytes in variants {
        assert_eq!(check(&bytes).json()["passed"], 1);
    }

    // A small double is exact. A large one may have lost digits.
    let mut count = one_case("models/p10_sextic", "torsion_count");
    count["field"]["p"] = json!(1009.0);
    assert_eq!(check(count.to_string().as_bytes()).json()["passed"], 1);
    count["field"]["p"] = serde_json::from_str("9007199254740992.0").unwrap();
    check(count.to_string().as_bytes()).refused(&["\"p\"", "all its digits"]);
}

#[test]
fn the_example_in_the_specification_passes() {
    let page = fs::read_to_string(format!("{ROOT}/vectors/README.md")).unwrap();
    let example = page.split("```json").nth(1).unwrap().split("```").next().unwrap();
    assert_eq!(check(example.as_bytes()).json()["passed"], 1);
}

#[test]
fn notes_in_a_legacy_code_page_change_nothing() {
    let mut file = one_case("group/p7", "add");
    file["cases"][0]["note"] = json!("@");
    let text = file.to_string();
    let (before, after) = text.split_once('@').unwrap();
    // Windows-1252, then Shift JIS, where a character may end in the byte of a backslash.
    for note in [&b"Weierstra\xdf \x96 \xe9\\n"[..], b"\x93\x5f\x95\x5c"] {
        assert_eq!(
            check(&[before.as_bytes(), note, after.as_bytes()].concat()).json()["passed"],
            1
        );
    }
    let (before, after) = text.split_once("\"7").unwrap();
    check(&[before.as_bytes(), b"\"\xa07", after.as_bytes()].concat()).refused(&["\"p\"", "0xa0"]);
}

#[test]
fn a_file_says_its_own_modulus() {
    let mut file = one_case("extension/p3_degree3", "add");
    file["field"]["p"] = json!("27");
    check(file.to_string().as_bytes()).refused(&["\"p\"", "give the prime"]);
    file["field"] = json!({"p": "27"});
    check(file.to_string().as_bytes()).refused(&["\"p\"", "\"modulus\""]);
    file["field"] = json!({"p": "3", "modulus": [1, 0, 0, 1]});
    check(file.to_string().as_bytes()).refused(&["\"modulus\"", "factor i + 1"]);
}
