//! The tests that the `group` crate ships, and its algorithms on extreme scalars. The `ff` crate
//! ships none.

use genus2::groups::{Parameters, Point};

fn curve_tests<G: Parameters>() {
    group::tests::curve_tests::<Point<G>>();
    group::tests::random_uncompressed_encoding_tests::<Point<G>>();
}

for_each_group!(curve_tests);

#[cfg(feature = "alloc")]
mod wnaf {
    use ff::Field;
    use genus2::groups::{Bk128, Generic128, Jac1271, Scalar, bk128};
    use group::{Group, Wnaf, WnafBase, WnafGroup, WnafScalar};

    use super::*;
    use crate::scalars::extremes;

    fn by_window<G: Parameters, const WIDTH: usize>(k: &Scalar<G>) -> Point<G> {
        &WnafBase::<_, WIDTH>::new(Point::<G>::generator()) * &WnafScalar::new(k)
    }

    fn conforms<G: Parameters>()
    where
        Point<G>: WnafGroup<Scalar = Scalar<G>>,
    {
        group::tests::random_wnaf_tests::<Point<G>>();
        let g = Point::<G>::generator();
        for k in extremes::<G>() {
            let expected = Point::mul_base(&k);
            assert_eq!(Wnaf::new().scalar(&k).base(g), expected);
            assert_eq!(Wnaf::new().base(g, 20).scalar(&k), expected);
            assert_eq!([by_window::<G, 2>(&k), by_window::<G, 5>(&k)], [expected; 2]);
        }
    }

    #[test]
    fn jac1271() {
        conforms::<Jac1271>();
    }

    #[test]
    fn generic128() {
        conforms::<Generic128>();
    }

    /// When this fails, the `group` crate keeps its last carry: `bk128` can be a `WnafGroup` then,
    /// and its warnings can go.
    #[test]
    fn bk128_still_needs_its_warning() {
        let lost = bk128::Scalar::from(2).pow([256]);
        let minus_one = -bk128::Scalar::ONE;
        assert_eq!(by_window::<Bk128, 4>(&minus_one), Point::mul_base(&(minus_one - lost)));
    }
}
