//! `vectors generate`.

use serde_json::Value;

use crate::run::genus2;
use crate::vectors::check;

fn generate(curve: &[&str], seed: &str) -> String {
    genus2(&[&["vectors", "generate", "--seed", seed], curve].concat()).text()
}

fn cases(text: &str) -> Vec<Value> {
    serde_json::from_str::<Value>(text).unwrap()["cases"].as_array().unwrap().clone()
}

#[test]
fn the_seed_fixes_the_file() {
    let curve = ["--prime", "10007", "--curve", "x^5 + 3x^2 + x"];
    assert_eq!(generate(&curve, "16"), generate(&curve, "0x10"));
    assert_ne!(cases(&generate(&curve, "16")), cases(&generate(&curve, "-16")));
}

#[test]
fn files_for_all_kinds_of_curve_pass_the_check() {
    for curve in [
        &["--prime", "3", "--curve", "x^5 + x"][..],
        &["--prime", "3", "--curve", "x^5 + 2x + 2"],
        &["--prime", "5", "--modulus", "a^2 + a + 2", "--curve", "x^5 + a x + 1"],
        &["--prime", "13", "--curve", "y^2 + x^3y = 2x^6 + x^2 + x"],
        &["--prime", "2^61-1", "--curve", "y^2 + xy = 3x^5 + 1"],
        &["--prime", "3", "--curve", "2x^6 + x + 2"],
        &["--prime", "163", "--curve", "x^6 + x^2 + 1"],
        &["--prime", "27", "--curve", "x^6 + a x + 1"],
        &["--curve", "bk128"],
    ] {
        let text = generate(curve, "1");
        assert_eq!(check(text.as_bytes()).json()["passed"], cases(&text).len(), "{curve:?}");
    }
}

#[test]
fn each_exceptional_case_is_there_and_its_label_is_true() {
    let cases = cases(&generate(&["--curve", "jac1271"], "1"));
    let degree = |class: &Value| class["u"].as_array().unwrap().len() - 1;
    let check = |label: &str, holds: &dyn Fn(&Value) -> bool| {
        let mut labelled =
            cases.iter().filter(|case| case["note"].as_str().unwrap().contains(label)).peekable();
        assert!(labelled.peek().is_some() && labelled.all(holds), "{label}");
    };
    check("doubling", &|case| case["a"] == case["b"]);
    check("opposite classes", &|case| degree(&case["result"]) == 0);
    check("identity", &|case| case["result"] == case["a"] || case["result"] == case["b"]);
    check("single point", &|case| degree(&case["a"]) == 1 || degree(&case["b"]) == 1);
    check("result of degree 1", &|case| degree(&case["result"]) == 1);
    check("[half of a point] + [half of a point]", &|case| degree(&case["result"]) == 1);
    check("[P+Q] + [P-Q]: shared point, opposite points", &|case| case["a"]["u"] == case["b"]["u"]);
    check("[W+W'] + [W+W']: Weierstrass point", &|case| degree(&case["result"]) == 0);
    check("[2P] + [D]: repeated point, irreducible u", &|case| degree(&case["result"]) == 2);
    check("[k >> 0]a has degree 1", &|case| degree(&case["result"]) == 1);
    check("u not monic", &|case| case["result"] == false);
}

#[test]
fn a_sextic_gets_its_cases_at_infinity_with_or_without_a_root() {
    for curve in ["x^6 + x^2 + 1", "y^2 + x^3 y = 2x^6 + x^2 + x"] {
        let cases = cases(&generate(&["--prime", "163", "--curve", curve], "1"));
        let at_infinity = |class: &Value| class["d"] == 2;
        let check = |label: &str, holds: &dyn Fn(&Value) -> bool| {
            let mut labelled = cases
                .iter()
                .filter(|case| case["note"].as_str().unwrap().contains(label))
                .peekable();
            assert!(labelled.peek().is_some() && labelled.all(holds), "{curve}: {label}");
        };
        check("point at infinity", &|case| at_infinity(&case["a"]) || at_infinity(&case["b"]));
        check("result at infinity", &|case| at_infinity(&case["result"]));
        check("[P+Q] + [2I-(P+Q)]", &|case| case["result"]["u"][1].is_null());
        check("[I+P] + [I+Q]: point at infinity, shared point", &|case| {
            case["a"]["v"][3] == case["b"]["v"][3]
        });
        check("[I+P] + [-I+P]: point at infinity, shared point, opposite points", &|case| {
            !at_infinity(&case["result"])
        });
        check("v without its top terms", &|case| case["result"] == false);
    }
}
