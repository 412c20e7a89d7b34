//! Multiplication on the whole Jacobian of `jac1271`, on every back end.

use genus2::groups::jac1271::{JacobianPoint, Point, Scalar};
use genus2::groups::{Jac1271, Parameters};
use genus2::kummer::Backend;
use proptest::prelude::*;

use crate::available;
use crate::common::{rng, runner};

#[test]
fn every_back_end_agrees_with_the_group_law() {
    let (curve, backends) = (Jac1271::curve(), available());
    let agree = |(seed, k): (u64, [u8; 32])| {
        let base = curve.random_vartime(&mut rng(seed));
        let expected = curve.mul_vartime(&base, &k)?;
        for &backend in &backends {
            let multiple = JacobianPoint::from_divisor(&base)?.mul_le_bytes_with(&k, backend)?;
            prop_assert_eq!(multiple.to_divisor(), expected, "{}", backend);
        }
        Ok(())
    };
    runner(64).run(&any::<(u64, [u8; 32])>(), agree).unwrap();
}

#[test]
fn a_batch_agrees_with_portable_multiplications() {
    let backends = available();
    let agree = |terms: Vec<[[u8; 32]; 2]>| {
        let scalar = |bytes: &[u8; 32]| Scalar::reduce_le_bytes(bytes);
        let (bases, scalars): (Vec<_>, Vec<_>) =
            terms.iter().map(|[a, k]| (Point::mul_base(&scalar(a)), scalar(k))).unzip();
        let expected =
            bases.iter().zip(&scalars).map(|(base, k)| base.mul_with(k, Backend::Portable));
        let expected = expected.collect::<Result<Vec<_>, _>>()?;
        for &backend in &backends {
            let mut points = bases.clone();
            Point::mul_batch_with(&mut points, &scalars, backend)?;
            prop_assert_eq!(&points, &expected, "{}", backend);
        }
        Ok(())
    };
    runner(8).run(&prop::collection::vec(any::<[[u8; 32]; 2]>(), 0..80), agree).unwrap();
}
