//! The commands on sextics without a root.

use serde_json::{Value, json};

use crate::run::genus2;

const ROOTLESS: [&str; 4] = ["--prime", "101", "--curve", "[[0,1,2,0,-1],[1,1,0,1]]"];

fn on_rootless(command: &[&str]) -> Value {
    genus2(&[command, &ROOTLESS, &["--json"]].concat()).json()
}

#[test]
fn multiples_and_torsion() {
    let mul =
        ["mul", "--prime", "163", "--curve", "x^6+x^2+1", "--scalar", "2", "--divisor", "(x^2, 1)"];
    assert_eq!(genus2(&mul).text(), "(x^2 + 122, 60)");

    let found = on_rootless(&["torsion", "-n", "3", "--basis", "--support", "--geometric"]);
    assert_eq!(found["structure"], json!([3]));
    assert!(
        found["divisors"]
            .as_array()
            .unwrap()
            .contains(&json!({"u": ["1", "2", "1"], "v": ["99", "98"]}))
    );
    assert_eq!(found["supports"][1]["points"][1]["x"], "100");
    assert_eq!(found["pairing"], json!([["1"]]));
    let orbits = found["orbits"].as_array().unwrap();
    assert_eq!(orbits.iter().map(|orbit| orbit["degree"].as_u64().unwrap()).sum::<u64>(), 80);

    let curve = "y^2 + (x^3+x+1)y = x^5 + x^4";
    let found = genus2(&["torsion", "--prime", "11", "--curve", curve, "-n", "4", "--json"]).json();
    assert_eq!(found["structure"], json!([]));
}

#[test]
fn divpoly_says_which_model_it_describes() {
    let psi = on_rootless(&["divpoly", "-n", "3", "--factor"]);
    assert_eq!(psi["model"], psi["curve"]);
    // The class of order 3 has u1 = 2.
    let factors = psi["factors"].as_array().unwrap();
    assert!(factors.iter().any(|factor| factor["polynomial"] == json!(["99", "1"])));
    assert!(
        genus2(&[&["divpoly", "-n", "3"], &ROOTLESS[..]].concat())
            .text()
            .contains("model as given")
    );

    let rooted =
        genus2(&["divpoly", "-n", "3", "--prime", "101", "--curve", "x^6 + x", "--json"]).json();
    assert_eq!(rooted["model"], rooted["canonical"]);
    assert_ne!(rooted["model"], rooted["curve"]);
}
