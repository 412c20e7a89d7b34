//! `order`, `log` and `search`.

use std::fs;

use serde_json::{Value, json};

use crate::run::{Known, Run, genus2, scratch};

const F37: [&str; 4] = ["--prime", "37", "--curve", "x^5+12*x^4+13*x^3+15*x^2+33*x"];
const LARGE: [&str; 4] = ["--prime", "2^127-1", "--curve", "x^6 + x + 1"];

fn run(command: &str, curve: [&str; 4], rest: &[&str]) -> Run {
    genus2(&[&[command], &curve[..], rest].concat())
}

#[test]
fn the_text_and_the_json_of_a_count() {
    let curve = ["--prime", "3", "--curve", "2*x^6+2*x^5+2*x+1"];
    let text = run("order", curve, &[]).text();
    assert!(text.ends_with("frobenius = T^4 - T^2 + 9\norder = 9\ntwist_order = 9"), "{text}");
    assert_eq!(
        run("order", curve, &["--json"]).json()["frobenius"],
        json!(["9", "0", "-1", "0", "1"])
    );

    let output = run(
        "order",
        ["--prime", "49", "--curve", "x^6+4*x^5+10*x^4+10*x^3+5*x^2+2*x+1"],
        &["--json"],
    )
    .json();
    assert_eq!(output["order"], "1953");
    assert!(output["field"]["modulus"].is_array());
}

#[test]
fn structure_class_orders_and_logarithms() {
    let output = run("order", F37, &["--structure", "--divisor", "(x+27, 18)", "--json"]).json();
    assert_eq!([&output["order"], &output["class_order"]], ["1904", "238"]);
    assert_eq!(output["structure"], json!(["2", "2", "2", "238"]));
    let generator = output["generators"][3].to_string();
    assert_eq!(
        run("order", F37, &["--divisor", &generator, "--json"]).json()["class_order"],
        "238"
    );

    let target = run("mul", F37, &["--divisor", "(x+27, 18)", "--scalar", "-1"]).text();
    assert_eq!(run("log", F37, &["(x+27, 18)", &target]).text(), "237");
    assert_eq!(
        run("log", F37, &["(x+27, 18)", &target, "--order", "1904", "--json"]).json()["result"],
        "237"
    );
    run("log", F37, &["(x+35, 11)", &target]).refused(&["not a multiple"]);
}

#[test]
fn a_given_order_is_checked() {
    assert_eq!(run("order", F37, &["--order", "1904", "--json"]).json()["proved"], true);
    for wrong in ["1666", "238", "0", "-1904"] {
        run("order", F37, &["--order", wrong]).refused(&["--order", "not the order"]);
    }
    // The group is (Z/(p + 1))², and the prime (p + 1)/8 is too large for a proof.
    let curve = ["--prime", "10141204801825835211973625715703", "--curve", "x^5 + x"];
    let output = run(
        "order",
        curve,
        &["--order", "(10141204801825835211973625715703 + 1)^2", "--divisor", "(x, 0)", "--json"],
    )
    .json();
    assert_eq!((&output["proved"], &output["class_order"]), (&json!(false), &json!("2")));
}

#[test]
fn the_named_groups_know_their_orders() {
    for name in ["generic128", "bk128"] {
        let order = &genus2(&["info", "--curve", name, "--json"]).json()["order"];
        let output = genus2(&["order", "--curve", name, "--structure", "--json"]).json();
        assert_eq!((&output["order"], &output["structure"]), (order, &json!([order])));
    }
}

#[test]
fn long_work_is_refused_at_once() {
    run("order", LARGE, &[]).refused(&["years", "--long"]);
    run("order", LARGE, &["--modulo", "37"]).refused(&["--modulo", "37", "31"]);
    run("order", LARGE, &["--modulo", "1"]).refused(&["--modulo"]);
    genus2(&["search", "--prime", "2^127-1"]).refused(&["--long"]);
    assert!(
        run("order", LARGE, &["--estimate", "--json"]).json()["seconds"].as_f64().unwrap() > 1e9
    );
}

#[test]
fn residues_travel_in_arguments_and_files() {
    let (known, folder) = (Known::read("order/p24bit"), scratch("residues"));
    let (path, expected) = (folder.join("five.json"), &known.cases("frobenius")[0]["result"]);
    let file = path.to_str().unwrap();
    let piece = known.run(&["order", "--modulo", "5", "--checkpoint", file, "--json"]).json();
    assert_eq!(
        (&piece["frobenius"], piece.get("order")),
        (&json!(["4", "2", "3", "1", "1"]), None)
    );

    for given in [
        ["--residue", piece["residue"].as_str().unwrap()],
        ["--merge", file],
        ["--checkpoint", file],
    ] {
        assert_eq!(
            known.run(&[&["order", "--json"], &given[..]].concat()).json()["frobenius"],
            *expected
        );
    }
    known.run(&["order", "--residue", "5:4,2,0,1,1"]).refused(&["modulo 5 is wrong"]);
    known.run(&["order", "--residue", "5:4,2"]).refused(&["--residue", "expected a residue"]);

    let saved = fs::read_to_string(&path).unwrap();
    run("order", F37, &["--checkpoint", file]).refused(&["five.json", "another curve"]);
    assert_eq!(fs::read_to_string(&path).unwrap(), saved);
    fs::write(&path, saved.replace("5:4,2,3", "5:4,2,4")).unwrap();
    known.run(&["order", "--checkpoint", file]).refused(&["modulo 5 is wrong"]);
    fs::write(&path, &saved[..saved.len() / 2]).unwrap();
    known.run(&["order", "--checkpoint", file]).refused(&["five.json", "not a checkpoint"]);
    run("order", F37, &["--checkpoint", &format!("{file}/below")]).refused(&["below"]);
}

#[test]
fn a_search_is_reproducible_and_resumes() {
    let path = scratch("search").join("search.json");
    let search = || {
        let flags = ["--prime", "1009", "--seed", "1", "--cofactor", "2", "--twist", "--json"];
        genus2(&[&["search", "--checkpoint", path.to_str().unwrap()], &flags[..]].concat()).json()
    };
    let found = search();
    let counted =
        run("order", ["--prime", "1009", "--curve", &found["curve"].to_string()], &["--json"])
            .json();
    assert_eq!(counted["frobenius"], found["frobenius"]);
    for key in ["order", "twist_order"] {
        let half = found[key].as_str().unwrap().parse::<u32>().unwrap() / 2;
        assert!((2..=half.isqrt()).all(|d| !half.is_multiple_of(d)));
    }
    assert!(found["embedding_degree"].is_string() && found["rho_bits"].as_f64().unwrap() > 9.0);
    assert_eq!(search(), found);

    let mut checkpoint: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    checkpoint["next"] = (found["index"].as_u64().unwrap() + 1).into();
    fs::write(&path, checkpoint.to_string()).unwrap();
    assert!(search()["index"].as_u64() > found["index"].as_u64());
    genus2(&["search", "--prime", "1009", "--cofactor", "0"]).refused(&["--cofactor"]);
}
