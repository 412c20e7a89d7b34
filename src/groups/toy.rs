//! Small groups with every class listed, for tests.

use std::vec::Vec;

use crypto_bigint::U128;

use super::codec::{BaseField, Model};
use crate::curve::named::NamedCurve;
use crate::field::{Field, PrimeField, Ring};
use crate::jacobian::Coordinates;
use crate::{Curve, Divisor};

pub(super) type Small = PrimeField<{ U128::LIMBS }>;

impl BaseField for Small {}

pub(super) struct Toy {
    pub(super) model: Model<Small>,
    pub(super) curve: Curve<Small>,
    /// Every class, and whether the odd part of the group order kills it.
    pub(super) classes: Vec<(Divisor<Small>, bool)>,
}

impl Toy {
    /// The curve with the coefficients `f₀ … f₄`, whose Jacobian has order `cofactor·prime`.
    fn new(p: u8, f: [i64; 5], cofactor: usize, prime: u16) -> Self {
        let field = Small::new(U128::from_u8(p)).unwrap();
        let curve = Curve::new(field.clone(), f.map(|c| field.integer(c))).unwrap();
        let elements: Vec<_> = (0..p.into()).map(|n| field.integer(n)).collect();
        let pairs = || elements.iter().flat_map(|a| elements.iter().map(move |b| [*a, *b]));

        let mut classes = std::vec![curve.identity()];
        classes.extend(pairs().filter_map(|[x, y]| curve.point(&x, &y).ok()));
        for [u0, u1] in pairs() {
            classes.extend(pairs().filter_map(|v| curve.divisor(&[u0, u1, field.one()], &v).ok()));
        }
        assert_eq!(classes.len(), cofactor * usize::from(prime));
        let is_killed =
            |class| curve.mul_vartime(&class, &prime.to_le_bytes()).unwrap().is_identity();
        let classes = classes.into_iter().map(|class| (class, is_killed(class))).collect();

        let is_root = |x: &_| field.is_zero_vartime(&curve.evaluate(x));
        let roots = elements.iter().copied().filter(is_root).collect::<Vec<_>>().try_into().ok();
        let named = NamedCurve { field, f: *curve.coefficients(), has_root: cofactor > 1 };
        Self { model: Model { curve: named, roots }, curve, classes }
    }

    pub(super) fn divisor(&self, class: &Coordinates<<Small as Ring>::Element>) -> Divisor<Small> {
        self.curve.divisor_from_pair(&class.normalize(self.model.field()))
    }
}

/// Both structures, over primes that are 3 mod 4, 5 mod 8 and 1 mod 8. As on `jac1271`, 7 fills
/// its slot, and the others leave room for slots above `p`.
pub(super) fn toys() -> impl Iterator<Item = Toy> {
    [
        (7, [5, 0, 5, 1, 3], 1, 71),
        (7, [5, 4, 6, 2, 3], 16, 3),
        (11, [0, 5, 1, 3, 8], 16, 7),
        (13, [2, 3, 8, 9, 2], 1, 157),
        (13, [10, 12, 9, 3, 10], 16, 11),
        (17, [9, 5, 12, 13, 0], 1, 349),
        (19, [0, 12, 8, 18, 15], 16, 29),
    ]
    .into_iter()
    .map(|(p, f, cofactor, prime)| Toy::new(p, f, cofactor, prime))
}
