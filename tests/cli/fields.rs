//! Fields of any degree, `lift`, `random` and `completions`.

use serde_json::json;

use crate::run::{Known, genus2};

#[test]
fn a_prime_power_gets_a_modulus_and_every_output_names_it() {
    let field = json!({"p": "13", "modulus": ["2", "0", "1"]});
    for size in ["169", "13^2"] {
        for command in [
            &["info"][..],
            &["add", "0", "0"],
            &["random"],
            &["lift", "--x", "a"],
            &["torsion", "-n", "2"],
        ] {
            let arguments = [command, &["--prime", size, "--curve", "x^6 + x + a"]].concat();
            assert!(genus2(&arguments).text().contains("F.<a> = GF(13^2, modulus=[2, 0, 1])"));
            assert_eq!(genus2(&[&arguments[..], &["--json"]].concat()).json()["field"], field);
        }
    }
    let info =
        |modulus| genus2(&["info", "--prime", "13^2", "--modulus", modulus, "--curve", "x^5+1"]);
    assert!(info("w^2 + 5").text().starts_with("F.<w> = GF(13^2, modulus=[5, 0, 1])"));
    info("w^3 + 2").refused(&["--modulus", "degree 3", "p^2"]);
}

#[test]
fn a_result_reads_back_with_the_line_that_names_the_modulus() {
    let curve = ["--prime", "3^5", "--curve", "x^6 + x + a"];
    for format in [&[][..], &["--json"]] {
        let class = genus2(&[&["random", "--seed", "1"], &curve[..], format].concat()).text();
        assert_eq!(genus2(&[&["add", &class, "0"], &curve[..], format].concat()).text(), class);
    }
}

#[test]
fn sums_in_extensions_of_any_degree() {
    let known = Known::read("extension/p11_degree5");
    for case in known.cases("add") {
        let sum = known.run(&["add", &case["a"].to_string(), &case["b"].to_string(), "--json"]);
        assert_eq!(sum.json(), json!({"result": case["result"]}));
    }
    // (0, 1) has order 5.
    for size in ["3^64", "(2^127-1)^3", "(2^521-1)^3"] {
        let mul =
            ["mul", "--prime", size, "--curve", "x^5+1", "--scalar", "7", "--divisor", "(x, 1)"];
        assert!(genus2(&mul).text().ends_with("\n(x^2, 1)"), "{size}");
    }
}

#[test]
fn lift_lists_two_points_one_or_none() {
    let lift = |curve, x| {
        genus2(&["lift", "--prime", "11", "--curve", curve, "--x", x, "--json"]).json()["points"]
            .take()
    };
    assert_eq!(
        lift("y^2 + y = x^5 + 1", "-10"),
        json!([{"x": "1", "y": "1"}, {"x": "1", "y": "9"}])
    );
    assert_eq!(lift("x^5 + 1", "-1"), json!([{"x": "10", "y": "0"}]));
    assert_eq!(lift("x^5 + 1", "1"), json!([]));
    assert_eq!(lift("x^6 + 3", "infinity"), json!([{"slope": "1"}, {"slope": "10"}]));
    let text = genus2(&["lift", "--prime", "11", "--curve", "x^5 + 1", "--x", "0"]).text();
    assert_eq!(text, "(0 : 1 : 1)\n(0 : 10 : 1)");
    genus2(&["lift", "--prime", "11", "--curve", "x^5 + 1", "--x", "x"]).refused(&["--x"]);
}

#[test]
fn random_follows_its_seed_and_is_fresh_without_one() {
    let random =
        |options: &[&str]| genus2(&[&["random", "--curve", "jac1271"], options].concat()).text();
    assert_eq!(random(&["--seed", "16"]), random(&["--seed", "0x10"]));
    assert_ne!(random(&["--seed", "16"]), random(&["--seed", "-16"]));
    assert_ne!(random(&[]), random(&[]));
}

#[test]
fn completions_know_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = genus2(&["completions", shell]).text();
        assert!(script.contains("divpoly") && script.contains("geometric"), "{shell}");
    }
}
