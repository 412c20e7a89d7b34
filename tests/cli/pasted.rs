//! Points, and the classes, primes and fields that SageMath, Magma and PARI print.

use serde_json::json;

use crate::run::{Run, genus2};

fn on_quintic(class: &str) -> Run {
    genus2(&["add", "--prime", "37", "--curve", "x^5+12*x^4+13*x^3+15*x^2+33*x", class, "(1)"])
}

fn on_sextic(class: &str) -> Run {
    genus2(&["add", "--prime", "7", "--curve", "x^6+x+1", class, "(1)"])
}

#[test]
fn a_point_of_a_quintic_is_itself_minus_infinity() {
    for text in [
        "(2 : 11 : 1)",
        "[2:11:1]",
        "(4 : 88 : 2)",
        "(4 : 22 : 2)",
        "(2 : 11 : 1) - (0 : 1 : 0)",
        "(0 : 1 : 0) - (2 : -11 : 1)",
        "(2 : 11 : 1) + (0 : 0 : 1) + (0 : 0 : 1)",
        "J((2 : 11 : 1))",
        "J![C![2 : 11 : 1], (1 : 0 : 0)]",
        r#"{"x": "2", "y": "11"}"#,
    ] {
        assert_eq!(on_quintic(text).text(), "(x + 35, 11)", "{text}");
    }
    for text in ["(0 : 1 : 0)", "(1 : 0 : 0)", "0", "(0)", "J!0", "J(0)"] {
        assert_eq!(on_quintic(text).text(), "(1, 0)", "{text}");
    }
    for text in ["(2 : 12 : 1)", "(1 : 1 : 0)", "(0 : 0 : 0)"] {
        on_quintic(text).refused(&["not on the curve"]);
    }
    // As 6² = −1, the weights 1 and 3 give opposite ordinates.
    on_quintic("(12 : 66 : 6)").refused(&["two readings", "(2 : 11 : 1)", "(2 : 26 : 1)"]);
}

#[test]
fn magma_s_and_pari_s_classes_and_a_u_that_is_not_monic() {
    for text in [
        "J![x + 35, 11]",
        "D := J ! [x - 2, F!11];",
        "elt<J | x + 35, 11, 1>",
        "elt<J | x + 35, 11>",
        "D = J(x - 2, y - 11)",
        "[x + 35, 11]*Mod(1, 37)",
        "Mod([x + 35, 11], 37)",
        "(3x - 6, 11)",
        "(2 - x, y - 11)",
    ] {
        assert_eq!(on_quintic(text).text(), "(x + 35, 11)", "{text}");
    }
    on_quintic("[x + 35, 11]*Mod(1, 41)").refused(&["not that of the field"]);
    on_quintic("[x + 35, 11]*Mod(2, 37)").refused(&["Mod(1, p) only"]);
    on_quintic("(2, 11)").refused(&["(x - a, b)"]);
    on_quintic("(x + 35, 11 : 0)").refused(&["on a quintic"]);
    assert_eq!(on_sextic("elt<J | x, x^3 + 1, 2>").text(), "(x, x^3 + 1, 2)");
}

#[test]
fn sagemath_s_weight_is_read_where_it_has_one_meaning() {
    assert_eq!(on_sextic("(x^2, 4*x + 1 : 0)").text(), "(x^2, 4*x + 1)");
    assert_eq!(on_sextic("J(x^2, 4*x + 1, 0)").text(), "(x^2, 4*x + 1)");
    assert_eq!(on_sextic("(1, 0 : 1)").text(), "(1, 0)");
    for text in ["(x, 1 : 0)", "(x, 1 : 1)"] {
        on_sextic(text).refused(&["(x, x^3 + 1, 2) or (x, 6*x^3 + 1, 2)"]);
    }
    for text in ["(1, 0 : 0)", "(1, 0 : 2)"] {
        on_sextic(text).refused(&["(1, x^3, 2) or (1, 6*x^3, 2)"]);
    }
    on_sextic("(x^2, 4*x + 1 : 1)").refused(&["at most 2 - deg u"]);
    on_sextic("(x, 2 : 0)").refused(&["not on the curve"]);
    on_sextic("(1, 0, 1)").refused(&["Magma's degree", "(u, v : 1)"]);
}

#[test]
fn on_a_sextic_points_make_a_class_as_a_difference() {
    assert_eq!(on_sextic("(0 : 1 : 1) - (0 : 6 : 1)").text(), "(x^2, 4*x + 1)");
    assert_eq!(on_sextic("(0 : 1 : 1) - (1 : 1 : 0)").text(), "(x, 6*x^3 + 1, 2)");
    assert_eq!(on_sextic("(1 : 1 : 0) - (1 : 6 : 0)").text(), "(1, x^3, 2)");
    on_sextic("(0 : 1 : 1)").refused(&["difference", "(x, 6*x^3 + 1, 2)", "(x, x^3 + 1, 2)"]);
    on_sextic("(0 : 1 : 1) - (0 : 1 : 0)").refused(&["(1 : 1 : 0) or (1 : 6 : 0)"]);
}

#[test]
fn a_triple_without_its_cubic_term_is_offered_both() {
    let add = |curve, class| genus2(&["add", "--prime", "11", "--curve", curve, class, "0"]);
    let candidates = ["(x + 10, x^3 + 4, 2)", "(x + 10, 10*x^3 + 6, 2)"];
    let run = add("x^6+x+1", "(x + 10, 5, 2)");
    assert!(!run.stderr.contains("satisfy"));
    run.refused(&["cubic term", candidates[0], candidates[1]]);
    for candidate in candidates {
        assert_eq!(add("x^6+x+1", candidate).text(), candidate);
    }
    add("x^6+x+1", "(x + 10, 2x^3 + 3, 2)").refused(&["top terms", candidates[0]]);
    add("x^6+x+1", "(x + 10, 4, 2)").refused(&["does not satisfy"]);
    add("2x^6+x+1", "(x, 1, 2)").refused(&["no rational point at infinity"]);
}

#[test]
fn each_system_s_next_prime() {
    for (text, p) in [
        ("next_prime(7)", "11"),
        ("NextPrime(7)", "11"),
        ("nextprime(7)", "7"),
        ("previous_prime(7)", "5"),
        ("precprime(7)", "7"),
        ("p = next_prime(2^64)", "18446744073709551629"),
        ("nextprime(2^127 - 20)", "170141183460469231731687303715884105727"),
    ] {
        let info = genus2(&["info", "--prime", text, "--curve", "x^5 - x", "--json"]).json();
        assert_eq!(info["field"]["p"], p, "{text}");
    }
}

const SENTENCE: &str =
    "Hyperelliptic Curve over Finite Field of size 7 defined by y^2 + x*y = x^5 + 1";

#[test]
fn a_curve_that_names_its_field_needs_no_prime() {
    let expected = genus2(&["info", "--prime", "7", "--curve", "[x^5 + 1, x]"]).text();
    for text in [
        SENTENCE,
        "Hyperelliptic Curve defined by y^2 + x*y = x^5 + 1 over GF(7)",
        "[x^5 + 1, x]*Mod(1, 7)",
        "Mod(1, 2^3 - 1)*[x^5 + 1, x]",
        "[Mod(1, 7)*x^5 + Mod(1, 7), Mod(1, 7)*x]",
        "R.<x> = GF(7)[]; H = HyperellipticCurve(x^5 + 1, x)",
        "P<x> := PolynomialRing(GF(7)); C := HyperellipticCurve(x^5 + 1, x);",
        "# old line ends\rF = GF(7)\rR.<x> = F[]\rC = HyperellipticCurve(x^5 + 1, x)",
        "F = GF(7)\nR.<x> = F[]\nC = HyperellipticCurve(x^5 + 1, x)\n",
    ] {
        assert_eq!(genus2(&["info", "--curve", text]).text(), expected, "{text}");
        assert_eq!(genus2(&["info", "--prime", "7", "--curve", text]).text(), expected);
        genus2(&["info", "--prime", "11", "--curve", text]).refused(&["field", "--prime"]);
    }
    genus2(&["info", "--prime", "11", "--curve", SENTENCE]).refused(&["7 elements, not 11"]);
}

#[test]
fn a_pasted_extension_never_gets_a_guessed_modulus() {
    let info = |options: &[&str]| genus2(&[&["info", "--json"], options].concat());
    let sage = "Hyperelliptic Curve over Finite Field in z2 of size 7^2 defined by y^2 = x^5 + z2";
    info(&["--curve", sage]).refused(&["--modulus", "F.modulus()"]);
    let read = info(&["--curve", sage, "--modulus", "x^2 + 6x + 3"]).json();
    assert_eq!(
        (&read["field"]["modulus"], &read["curve"]["f"][0]),
        (&json!(["3", "6", "1"]), &json!(["0", "1"]))
    );

    let ours = "F.<w> = GF(7^2, modulus=[3, 6, 1])\nR.<x> = F[]\nC = HyperellipticCurve(x^5 + w)";
    assert_eq!(info(&["--curve", ours]).json(), read);
    info(&["--curve", ours, "--modulus", "w^2 + 1"]).refused(&["modulus differs"]);
    let magma = "Hyperelliptic Curve defined by y^2 = x^5 + 1 over GF(7, 2)";
    assert_eq!(info(&["--curve", magma]).json()["field"]["modulus"], json!(["1", "0", "1"]));
}
