//! Wrong, ambiguous and oversized input: exit status 2, with the cause and the place.

use crate::run::{Run, genus2, genus2_with_input};

fn info(prime: &str, curve: &str) -> Run {
    genus2(&["info", "--prime", prime, "--curve", curve])
}

fn mul(scalar: &str, divisor: &str) -> Run {
    genus2(&[
        "mul",
        "--prime",
        "1009",
        "--curve",
        "x^5 + 3x + 1",
        "--scalar",
        scalar,
        "--divisor",
        divisor,
    ])
}

#[test]
fn bad_primes() {
    for (prime, cause) in [
        ("1001", "composite"),
        ("2^128+1", "composite"),
        ("15^2", "composite"),
        ("3^67", "limit of p^64"),
        ("2^4", "characteristic 2"),
        ("2", "odd prime"),
        ("1", "odd prime"),
        ("0", "odd prime"),
        ("-7", "odd prime"),
        ("7/2", "not an integer"),
        ("7/0", "division by zero"),
        ("1e9", "decimal point"),
        ("1,009", "column 2"),
        ("1 009", "column 3"),
        ("p", "expected an integer"),
        ("", "end of the text"),
        ("2^2203-1", "limit of 2048"),
    ] {
        info(prime, "x^5 + 3x + 1").refused(&["--prime", cause]);
    }
}

#[test]
fn bad_moduli() {
    for (modulus, cause) in [
        ("i^2+1", "reducible"),
        ("i^2", "reducible"),
        ("i^3+1", "the factor i + 1"),
        ("(w^2+2)(w^3+2)", "the factor w^2 + 2"),
        ("13i^2+5", "degree 0"),
        ("i^2+j", "unknown name `j`"),
    ] {
        genus2(&["info", "--prime", "13", "--modulus", modulus, "--curve", "x^5+1"])
            .refused(&["--modulus", cause]);
    }
    let over_f49 =
        |curve| genus2(&["info", "--prime", "7", "--modulus", "i^2+1", "--curve", curve]);
    over_f49("x^5 + 1/2i").refused(&["ambiguous", "column 10"]);
    over_f49("y^2 + y/2i = x^5").refused(&["ambiguous"]);
    over_f49("x^5 + $.1").refused(&["x or the field's generator"]);
}

#[test]
fn bad_curves() {
    for (curve, causes) in [
        ("x^2(x^3+1)", &["singular"][..]),
        ("x^3 + x + 1", &["genus"]),
        ("x^7 + 1", &["genus"]),
        ("1009x^5 + x^4 + 1", &["genus"]),
        ("0", &["genus"]),
        ("x^5 + 1/2018", &["denominator is divisible by p", "column 9"]),
        ("x^5 + 1/x", &["denominator must be a constant", "column 9"]),
        ("x^5 + 1.5", &["decimal", "column 7"]),
        ("x⁵ + 3t", &["unknown name `t`", "column 7"]),
        ("x5 + 1", &["unknown name `x5`", "`^`"]),
        ("x^5 + i", &["--modulus"]),
        ("x^5 + 3 4", &["found a number", "column 9"]),
        ("x^5 +\n (x + 1", &["`)`", "line 2, column 8"]),
        ("x^5 + ", &["end of the text"]),
        ("x^5 + 1 # note", &["unexpected character `#`"]),
        ("x^x", &["expected an integer", "column 3"]),
        ("y = x^5 + 1", &["y^2"]),
        ("1009y^2 - x^5 - 1", &["no term in y^2"]),
        ("y2 = x^5 + 1", &["unknown name `y2`"]),
        ("x^5 + x^3/2x + 1", &["ambiguous", "column 12"]),
        ("x^5 + $ + 1", &["unexpected character `$`", "column 7"]),
        ("x^5 + \\frac12", &["expected `{`"]),
        ("x^5 + \\frac{1}{1009}", &["divisible by p", "column 16"]),
        ("y^3 = x^5 + 1", &["degree in y"]),
        ("xy^2 = x^5 + 1", &["coefficient of y^2"]),
        ("y^2 = x^5 = 1", &["found `=`"]),
        ("x^5 + Mod(1, 7)", &["not that of the field", "column 14"]),
        (
            "Hyperelliptic Curve over Finite Field of size 7 defined by y^2 = x^5 + 1",
            &["not the field"],
        ),
        ("[[1,0],[3,0],0,0,0,1]", &["--modulus"]),
        (r#"{"f": [1,3,0,0,0,1], "H": [1]}"#, &["unknown key \"H\""]),
        ("jac1272", &["jac1271, generic128, bk128"]),
    ] {
        info("1009", curve).refused(&[&["--curve"], causes].concat());
    }
    info("1009", "jac1271").refused(&["--prime", "another prime"]);
    genus2(&["info", "--curve", "x^5 + 1"]).refused(&["needs --prime"]);
}

#[test]
fn bad_classes() {
    for (class, cause) in [
        ("(x, 2)", "not on the curve"),
        ("(2, 0)", "monic"),
        ("(0, 1)", "the class of a point (a, b) is (x - a, b)"),
        ("(x, x + 1)", "reduced"),
        ("(1, 1)", "reduced"),
        ("(x^3, 1)", "reduced"),
        ("(x, 1, 2)", "degree"),
        ("(x, 1, 3)", "0, 1 or 2"),
        ("(x, xy - 1)", "y - v"),
        ("(x, 1009y + 1)", "y - v"),
        ("(y, 1)", "without y"),
        ("x", "expected a class"),
        (r#"{"u": [0, 1]}"#, "expected a class"),
        (r#"{"u": [0, 1], "v": [1], "v": [-1]}"#, "twice"),
    ] {
        mul("2", class).refused(&["--divisor", cause]);
    }
    genus2(&["mul", "--prime", "7", "--curve", "x^5+1", "--scalar", "2"])
        .refused(&["--divisor", "generator"]);
}

#[test]
fn limits_are_refused_by_name() {
    mul("2^2^2^99", "(x, 1)").refused(&["--scalar", "limit of 65536 bits"]);
    mul("2^65536", "(x, 1)").refused(&["limit of 65536 bits"]);
    mul(&"9".repeat(30_000), "(x, 1)").refused(&["limit of 65536 bits"]);
    info("2^2^2^99", "x^5+1").refused(&["--prime", "limit of 65536 bits"]);
    info("7", "x^5 + 2^2^2^99").refused(&["limit of 65536 bits"]);
    info("7", "(x+1)^1000000000000").refused(&["limit of 64"]);
    info("7", &"+2^2^60000".repeat(100)).refused(&["limit of 100000 products"]);
    for opener in ["(", "[", "-", "2^", "{", "R!", "Mod(", "\\frac{", "Polrev(["] {
        let deep = opener.repeat(100_000 / opener.len());
        genus2_with_input(&["info", "--prime", "7", "--curve", "-"], deep.as_bytes())
            .refused(&["nesting", "256"]);
    }
    let long = "1+".repeat(200_000);
    genus2_with_input(&["info", "--prime", "7", "--curve", "-"], long.as_bytes())
        .refused(&["256 KiB"]);
}

#[test]
fn input_just_inside_the_limits_is_read() {
    let nested = format!("{}5{}", "(".repeat(256), ")".repeat(256));
    let five = mul("5", "(x, 1)").text();
    assert_eq!(mul(&nested, "(x, 1)").text(), five);
    assert_eq!(mul("2^65535 - 2^65535 + 5", "(x, 1)").text(), five);
    assert_eq!(mul(&format!("{}5", "1-1+".repeat(10_000)), "(x, 1)").text(), five);
    let horner = format!("x^5 + {}x{}", "2*(1 + ".repeat(255), ")".repeat(255));
    assert!(info("2^521-1", &horner).text().contains("genus 2"));
    assert_eq!(mul("5", "(x + x^64 - x^64, 1)").text(), five);
}

#[test]
fn orders_and_forms_that_do_not_exist() {
    let run =
        |arguments: &[&str]| genus2(&[arguments, &["--prime", "3", "--curve", "x^5 + x"]].concat());
    run(&["torsion", "-n", "1000"]).refused(&["-n"]);
    run(&["torsion", "-n", "1"]).refused(&["-n"]);
    run(&["divpoly", "-n", "2"]).refused(&["-n"]);
    run(&["divpoly", "-n", "4", "--form", "xy"]).refused(&["order 3 only"]);
    run(&["divpoly", "-n", "4", "--form", "mumford", "--factor"]).refused(&["univariate"]);
}

#[test]
fn a_sextic_without_a_root_has_no_quintic_forms() {
    let sextic = ["--prime", "7", "--curve", "(x^3 - 2)(x^3 - 3)"];
    genus2(&[&["divpoly", "-n", "3", "--form", "xy"], &sextic[..]].concat())
        .refused(&["root", "degree 3"]);
    assert!(genus2(&[&["info", "--json"], &sextic[..]].concat()).json()["canonical"].is_null());
}
