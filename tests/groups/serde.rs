//! Serialised points and scalars are their canonical bytes, and are validated on the way in.

use ff::{Field, PrimeField};
use genus2::groups::{AffinePoint, JacobianPoint, Parameters, Point, Scalar, jac1271};
use group::cofactor::CofactorGroup;
use group::{Group, GroupEncoding};
use serde_json::{from_value, json};

use crate::common::{hex, rng};

fn values_round_trip_and_malformed_ones_are_refused<G: Parameters>() {
    let (point, scalar) = (Point::<G>::random(&mut rng(1)), Scalar::<G>::random(&mut rng(2)));
    assert_eq!(hex(&json!(point)), point.to_bytes().as_ref());
    assert_eq!(hex(&json!(scalar)), scalar.to_repr().as_ref());
    assert_eq!(from_value::<Point<G>>(json!(point)).unwrap(), point);
    assert_eq!(from_value::<AffinePoint<G>>(json!(point)).unwrap(), point.into());
    assert_eq!(from_value::<Scalar<G>>(json!(scalar)).unwrap(), scalar);

    // Zeros of the right length would be valid.
    let malformed = |length: usize| {
        ["00".repeat(length - 1), "00".repeat(length + 1), "ff".repeat(length), "0g".repeat(length)]
    };
    for text in malformed(point.to_bytes().as_ref().len()) {
        assert!(from_value::<Point<G>>(json!(text)).is_err(), "{text}");
    }
    for text in malformed(scalar.to_repr().as_ref().len()) {
        assert!(from_value::<Scalar<G>>(json!(text)).is_err(), "{text}");
    }
}

fn a_binary_format_gets_a_byte_string<G: Parameters>() {
    let point = Point::<G>::random(&mut rng(4));
    let cbor = |bytes: &[u8]| [&[0x58, bytes.len() as u8], bytes].concat();
    let read = |bytes: &[u8]| ciborium::from_reader::<Point<G>, _>(&*cbor(bytes)).ok();
    let (mut written, bytes) = (vec![], point.to_bytes());
    ciborium::into_writer(&point, &mut written).unwrap();
    assert_eq!(written, cbor(bytes.as_ref()));
    assert_eq!(read(bytes.as_ref()), Some(point));
    for length in [bytes.as_ref().len() - 1, bytes.as_ref().len() + 1] {
        assert_eq!(read(&vec![0; length]), None);
    }
}

for_each_group!(
    values_round_trip_and_malformed_ones_are_refused,
    a_binary_format_gets_a_byte_string
);

#[test]
fn a_class_outside_the_subgroup_is_not_a_point() {
    let class = jac1271::JacobianPoint::random(&mut rng(3));
    assert!(!bool::from(class.is_torsion_free()));
    assert_eq!(from_value::<JacobianPoint<_>>(json!(class)).ok(), Some(class));
    assert!(from_value::<jac1271::Point>(json!(class)).is_err());
}
