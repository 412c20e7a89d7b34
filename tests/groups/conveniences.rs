//! Conversions, batches, mixed operators and the forms of hashing, against the plain operations.

use std::collections::HashSet;

use ff::{Field, PrimeField};
use genus2::groups::hash2curve::{ExpandMsg, ExpandMsgXmd, Expander};
use genus2::groups::{AffinePoint, Bytes, Error, Parameters, Point, Scalar};
use group::{Curve, Group, GroupEncoding};
use sha2::digest::consts::U16;
use sha2::{Sha256, Sha512};
use subtle::ConstantTimeEq;

use crate::common::rng;
use crate::scalars::extremes;

fn scalars_come_from_integers_and_are_keys<G: Parameters>() {
    let power = |n| Scalar::<G>::from(2).pow([n]);
    let largest: [Scalar<G>; 6] = [
        true.into(),
        u8::MAX.into(),
        u16::MAX.into(),
        u32::MAX.into(),
        u64::MAX.into(),
        u128::MAX.into(),
    ];
    assert_eq!(largest, [1, 8, 16, 32, 64, 128].map(|bits| power(bits) - Scalar::ONE));
    assert_eq!(
        [Scalar::from(i32::MIN), i64::MIN.into(), 4.into()],
        [-power(31), -power(63), power(2)]
    );

    let keys: HashSet<_> = [power(3), 8.into(), -power(3)].into();
    assert_eq!(keys.len(), 2);

    #[cfg(feature = "bits")]
    {
        use ff::PrimeFieldBits;

        let value = |bits: ff::FieldBits<_>| {
            bits.iter().rfold(Scalar::<G>::ZERO, |high, bit| high.double() + Scalar::from(*bit))
        };
        assert!(extremes::<G>().iter().all(|k| value(k.to_le_bits()) == *k));
        let order = Scalar::<G>::char_le_bits();
        assert_eq!(value(order), Scalar::ZERO);
        assert_eq!(order.last_one(), Some(Scalar::<G>::NUM_BITS as usize - 1));
    }
}

fn slices_decode_or_name_their_fault<G: Parameters>() {
    let (point, k) = (Point::<G>::random(&mut rng(1)), -Scalar::<G>::ONE);
    let (bytes, repr) = (point.to_bytes(), k.to_repr());
    assert_eq!(Point::try_from(bytes.as_ref()), Ok(point));
    assert_eq!(AffinePoint::try_from(bytes.as_ref()), Ok(point.to_affine()));
    assert_eq!(Scalar::try_from(repr.as_ref()), Ok(k));
    for found in 0..40 {
        let refusal = |expected, invalid| {
            Some(if found == expected { invalid } else { Error::WrongLength { expected, found } })
        };
        let ones = &[0xff; 40][..found];
        assert_eq!(
            Point::<G>::try_from(ones).err(),
            refusal(size_of_val(&bytes), Error::InvalidPoint)
        );
        assert_eq!(
            Scalar::<G>::try_from(ones).err(),
            refusal(size_of_val(&repr), Error::InvalidScalar)
        );
    }
}

fn batches_equal_one_at_a_time<G: Parameters>() {
    let nonzero: Vec<_> = extremes::<G>().into_iter().filter(|k| !k.is_zero_vartime()).collect();
    let next = |point: &Point<G>| Some(point + Point::generator());
    for length in [0, 1, 2, 64, 65, 130] {
        for zeros in [&[][..], &[0], &[1, 63, 64]] {
            let scalar =
                |i| if zeros.contains(&i) { Scalar::ZERO } else { nonzero[i % nonzero.len()] };
            let mut scalars: Vec<_> = (0..length).map(scalar).collect();
            let all_inverted = bool::from(Scalar::batch_invert(&mut scalars));
            assert_eq!(all_inverted, zeros.iter().all(|&i| i >= length));
            let inverses = (0..length).map(|i| scalar(i).invert().unwrap_or(Scalar::ZERO));
            assert!(inverses.eq(scalars));
        }
        let points: Vec<_> =
            std::iter::successors(Some(-Point::generator()), next).take(length).collect();
        let mut encodings = vec![G::Repr::default(); length + 1];
        assert!(Point::batch_to_bytes(&points, &mut encodings).is_err());
        Point::batch_to_bytes(&points, &mut encodings[1..]).unwrap();
        assert!(points.iter().map(Point::to_bytes).eq(encodings[1..].iter().copied()));
    }
}

fn mixed_operators_agree<G: Parameters>() {
    let rng = &mut rng(2);
    let (p, k) = (Point::<G>::random(rng), Scalar::random(rng));
    for q in [Point::random(rng), p, -p, Point::identity()] {
        let (a, b) = (p.to_affine(), q.to_affine());
        assert_eq!([a + q, a + b, [a, b].iter().sum(), [a, b].into_iter().sum()], [p + q; 4]);
        assert_eq!([a - q, a - b], [p - q; 2]);
        assert_eq!(k * b, q * k);
    }
}

fn hashes_take_parts_and_another_function<G: Parameters>() {
    let (whole, parts) = (b"one message", [&b"one"[..], b"", b" message"]);
    let point = Point::<G>::hash_to_group(whole, b"tag");
    assert_eq!(Point::hash_parts_to_group(&parts, b"tag"), point);
    assert_eq!(Point::hash_to_group_using::<ExpandMsgXmd<Sha256>>(&parts, b"tag"), point);
    assert_ne!(
        Point::hash_to_group_using::<ExpandMsgXmd<Sha512>>(&parts, b"tag").unwrap(),
        point.unwrap()
    );
    assert_eq!(Point::<G>::hash_parts_to_group(&parts, b""), Err(Error::EmptyTag));
    assert_eq!(
        Ok(Point::<G>::from_uniform_bytes(&[7; 64])),
        Point::hash_to_group(&[7; 64], b"genus2 uniform bytes")
    );

    assert_eq!(
        Scalar::<G>::hash_parts_to_scalar(&parts, b"tag"),
        Scalar::hash_to_scalar(whole, b"tag")
    );
    let mut bytes = vec![0; (Scalar::<G>::NUM_BITS as usize + 128).div_ceil(8)];
    let length = (bytes.len() as u16).try_into().unwrap();
    <ExpandMsgXmd<Sha512> as ExpandMsg<U16>>::expand_message(&[whole], &[b"tag"], length)
        .unwrap()
        .fill_bytes(&mut bytes)
        .unwrap();
    bytes.reverse();
    let scalar = Scalar::<G>::hash_to_scalar_using::<ExpandMsgXmd<Sha512>>(&parts, b"tag");
    assert_eq!(scalar, Ok(Scalar::reduce_le_bytes(&bytes)));
}

for_each_group!(
    scalars_come_from_integers_and_are_keys,
    slices_decode_or_name_their_fault,
    batches_equal_one_at_a_time,
    mixed_operators_agree,
    hashes_take_parts_and_another_function,
);

#[test]
fn bytes_compare_in_every_place() {
    let bytes = Bytes([7; 33]);
    assert!(bool::from(bytes.ct_eq(&bytes)));
    for place in 0..33 {
        let mut other = bytes;
        other[place] ^= 0x80;
        assert!(!bool::from(bytes.ct_eq(&other)));
    }
}
