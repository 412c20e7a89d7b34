//! What is special about a sum. It is read off the classes, so it is true in a tiny field too.

use std::prelude::rust_2024::*;

use crate::Class;
use crate::dynamic::{Element, Field};
use crate::field::{Field as _, Ring};
use crate::poly::Poly;

/// Draws before we conclude that the curve has no class of the kind we want.
pub const TRIES: usize = 400;

/// The points of a class on `w² = g`.
struct Points {
    u: Poly<Field>,
    w: Poly<Field>,
    /// `w/x³` at the point at infinity, if the class holds one of a sextic's.
    infinity: Option<Element>,
}

impl Points {
    fn of(class: &Class<Field>) -> Self {
        let (equation, pair) = (class.jacobian().equation(), class.mumford());
        let (ring, is_affine) = (equation.ring(), pair.degree + 1 == pair.u.len());
        let w = ring.add(&ring.poly(pair.v), equation.half_h());
        Self { u: ring.poly(pair.u), infinity: (!is_affine).then(|| ring.coefficient(&w, 3)), w }
    }
}

pub fn labels(a: &Class<Field>, b: &Class<Field>) -> Vec<&'static str> {
    let (sum, ring) = (a + b, a.jacobian().equation().ring());
    let (equal, opposite) = (a == b && !a.is_identity(), sum.is_identity() && !a.is_identity());
    let (partly, identity) = (!equal && !opposite, a.is_identity() || b.is_identity());
    let [a, b, sum] = [a, b, &sum].map(Points::of);

    let either = |test: &dyn Fn(&Points) -> bool| test(&a) || test(&b);
    let meet = |u: &Poly<Field>, w: &Poly<Field>| ring.gcd(u, w).degree() > Some(0);
    let is_single = |class: &Points| class.u.deg() == 1 && class.infinity.is_none();
    let is_repeated = |class: &Points| {
        meet(&class.u, &ring.derivative(&class.u))
            || (class.u.deg() == 0 && class.infinity.is_some())
    };
    let common = ring.gcd(&a.u, &b.u);
    let same_infinity = a.infinity.as_ref().zip(b.infinity.as_ref()).map(|(a, b)| a == b);
    let shared = meet(&common, &ring.sub(&a.w, &b.w)) || same_infinity == Some(true);
    let cancelling = meet(&common, &ring.add(&a.w, &b.w)) || same_infinity == Some(false);
    let labels = [
        (identity, "identity"),
        (either(&is_single), "single point"),
        (either(&|class| class.infinity.is_some()), "point at infinity"),
        (either(&is_repeated), "repeated point"),
        (either(&|class| meet(&class.u, &class.w)), "Weierstrass point"),
        (either(&|class| is_irreducible(ring.field(), class.u.coefficients())), "irreducible u"),
        (equal, "doubling"),
        (opposite, "opposite classes"),
        (partly && shared, "shared point"),
        (partly && cancelling, "opposite points"),
        (is_single(&sum), "result of degree 1"),
        (sum.infinity.is_some(), "result at infinity"),
    ];
    labels.into_iter().filter_map(|(applies, label)| applies.then_some(label)).collect()
}

pub(super) fn is_irreducible(field: &Field, u: &[Element]) -> bool {
    let [u0, u1, leading] = u else {
        return false;
    };
    let discriminant =
        field.sub(&field.square(u1), &field.double(&field.double(&field.mul(u0, leading))));
    !bool::from(field.is_square(&discriminant))
}

/// Keeps the first name of each class.
pub(super) fn distinct<C: PartialEq>(classes: Vec<(&'static str, C)>) -> Vec<(&'static str, C)> {
    let mut distinct: Vec<(&str, C)> = Vec::new();
    for (name, class) in classes {
        if distinct.iter().all(|(_, earlier)| *earlier != class) {
            distinct.push((name, class));
        }
    }
    distinct
}
