//! The limits hold in the library, on the stack of an ordinary thread.

use genus2::dynamic::{Curve, Error, Field};
use genus2::order::Integer;
use genus2::text::{ErrorKind, limits, read_integer};
use genus2::vectors::File;

#[test]
fn oversized_texts_are_refused_as_such() {
    let curve = Curve::parse("x^5 + 1", Some("2^521-1"), None).unwrap();
    let openers =
        ["(", "[", "-", "2^", "{", "J!", "Mod(", "\\frac{", "(1:", "elt<J|", "nextprime("];
    let deep = openers.map(|opener| opener.repeat(100_000 / opener.len()));
    let large = [
        "2^2^2^99".into(),
        "9".repeat(30_000),
        "1+".repeat(200_000),
        "+2^2^60000".repeat(100),
        "next_prime(2^2048)".into(),
    ];
    for text in deep.iter().chain(&large) {
        assert_eq!(read_integer(text).unwrap_err().kind(), ErrorKind::Limit, "{text:.20}");
        assert_eq!(curve.notation().read_curve(text).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(
            curve.parse_class(&format!("({text}, 0)")).unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
    for text in ["((x+1)^65, 0)".into(), format!("(0:1:1){}", "+(0:1:1)".repeat(1000))] {
        assert_eq!(curve.parse_class(&text).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert_eq!(read_integer(&"+nextprime(9)".repeat(10_000)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn the_deepest_nesting_is_read() {
    let horner = format!("x^5 + {}x{}", "2*(1 + ".repeat(255), ")".repeat(255));
    assert!(Curve::parse(&horner, Some("(2^521-1)^2"), None).is_ok());
}

#[test]
fn oversized_fields_and_files_are_refused() {
    assert_eq!(Field::parse("2^2203-1", None), Err(Error::PrimeTooLarge(2203)));
    assert_eq!(Field::parse("2^65535+1", None), Err(Error::PrimeTooLarge(65536)));
    assert_eq!(Field::parse("3^65", None), Err(Error::Composite));
    let modulus = vec![Integer::from(1); limits::FIELD_DEGREE + 2];
    assert_eq!(Field::new(&3.into(), Some(&modulus)), Err(Error::ModulusDegree(65)));

    let refusal = |bytes: &[u8]| File::parse(bytes).unwrap_err().to_string();
    assert!(refusal(&vec![b' '; limits::FILE_BYTES + 1]).contains("64 MiB"));
    let file = |cases| {
        format!(
            r#"{{"format": "genus2-vectors/1", "field": {{"p": 7}}, "cases": [{}0]}}"#,
            "0,".repeat(cases)
        )
    };
    assert!(refusal(file(limits::CASES).as_bytes()).contains("limit of 1000000"));
    let summary = File::parse(file(1000)).unwrap().check(&|_| ());
    assert_eq!((summary.errors.len(), summary.is_success()), (limits::REFUSED_CASES + 1, false));
}
