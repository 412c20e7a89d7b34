//! Into the theta model: curves and their points on their own Kummer surface, with no isogeny.
//!
//! A kernel of shape `(2, 2)` acts on Kummer coordinates by matrices. Scaled to be involutions, they
//! take the identity to three more vectors. The kernel permutes the coordinates in that basis, so it
//! changes the signs of their Hadamard transform.

use subtle::{Choice, CtOption};

use super::algebra::{
    Values, bind, cofactors, cross, dot, hadamard, integers, inverse, square_root, unless,
};
use super::domain::Start;
use super::gluing::{Couple, factors};
use super::jet::{IdentityJet, PointJet, Vector};
use super::quadrics::identity_jet;
use super::secret::Room;
use super::{Elliptic, EllipticPoint, Hyperelliptic, HyperellipticClass, Kummer, KummerPoint};
use crate::field::{FixedField, Value};
use crate::leak::Stack;

impl<F: FixedField> Kummer<F> {
    /// The Jacobian of a quintic in coordinates on which a kernel of shape `(2, 2)` acts by signs, and
    /// some of its classes.
    ///
    /// None if a class is not on the curve, if the two are no kernel or its quotient is a product, or
    /// if the field lacks the coordinates. It has them if it holds a half of each generator.
    pub fn from_jacobian<const N: usize>(
        curve: &Hyperelliptic<F>,
        kernel: &[HyperellipticClass<F>; 2],
        classes: &[HyperellipticClass<F>; N],
    ) -> CtOption<(Self, [KummerPoint<F>; N])> {
        Stack::holding::<(Room<F>, [[KummerPoint<F>; 4]; N])>().wiping(|| {
            let (field, (nodes, is_kernel)) = (&curve.field, curve.kernel_classes(kernel));
            let valid = kernel.iter().chain(classes).fold(is_kernel, |all, c| all & curve.holds(c));
            let [r12, r13, r23] = [(0, 1), (0, 2), (1, 2)].map(|(i, j)| {
                let [m0, m1, m2] = cross(&bind(field, &nodes[i].u), &bind(field, &nodes[j].u));
                m1.square() - m0 * m2
            });
            let nodes = nodes.map(|node| bind(field, &curve.kummer_jet(&node)[0]));
            let basis = Basis {
                identity: [0, 0, 0, 1],
                nodes,
                squares: [r12 * r13, r12 * r23],
                third: -r12,
            };
            basis.model(field, &identity_jet(field), &classes.map(|c| curve.kummer_jet(&c)), valid)
        })
    }

    /// A product in coordinates on which a gluing kernel acts by signs, and some of its points.
    ///
    /// None if a point is not on the product, if the generators do not have order 2 and differ on
    /// each curve, or if the field lacks the coordinates. It has them if it holds a half of each
    /// generator.
    pub fn from_product<const N: usize>(
        curves: &[Elliptic<F>; 2],
        kernel: &[[EllipticPoint<F>; 2]; 2],
        points: &[[EllipticPoint<F>; 2]; N],
    ) -> CtOption<(Self, [KummerPoint<F>; N])> {
        Stack::holding::<(Room<F>, [[KummerPoint<F>; 4]; N])>().wiping(|| {
            let (field, ([a, b], is_kernel)) = (curves.base_field(), factors(curves, kernel));
            let valid = kernel.iter().chain(points).fold(is_kernel, |all, p| all & curves.holds(p));
            let one = field.bind(field.one());
            let basis = Basis {
                identity: [1, 0, 0, 0],
                nodes: [2, 1, 0].map(|i| segre([a.roots[i], one], [b.roots[i], one])),
                squares: [2, 1].map(|i| a.slopes[i] * b.slopes[i]),
                third: (a.roots[1] - a.roots[2]) * (b.roots[1] - b.roots[2]),
            };
            let identity = [[1, 0, 0, 0], [0, 0, 1, 0], [0; 4], [0, 1, 0, 0]];
            let identity = identity.map(|vector| vector.map(|n| field.integer(n)));
            basis.model(field, &identity, &points.map(|point| segre_jet(field, &point)), valid)
        })
    }
}

/// A kernel in some Kummer coordinates.
struct Basis<'f, F: FixedField> {
    identity: [i64; 4],
    /// The images of the identity under two matrices, and the third point of the kernel.
    nodes: [Values<'f, F, 4>; 3],
    /// The squares of the two matrices, which are scalars.
    squares: Values<'f, F, 2>,
    /// Their product takes the identity to this multiple of the third point.
    third: Value<'f, F>,
}

impl<'f, F: FixedField> Basis<'f, F> {
    fn model<const N: usize>(
        &self,
        field: &'f F,
        identity: &IdentityJet<F>,
        points: &[PointJet<F>; N],
        mut valid: Choice,
    ) -> CtOption<(Kummer<F>, [KummerPoint<F>; N])> {
        let [s1, s2] = self.squares.map(|square| {
            let (root, exists) = square_root(field, square);
            valid &= exists;
            inverse(field, root)
        });
        let [t1, t2, t3] = [(0, s1), (1, s2), (2, s1 * s2 * self.third)]
            .map(|(i, scale)| self.nodes[i].map(|c| c * scale));
        let (forms, determinant) = cofactors(&[integers(field, self.identity), t1, t2, t3]);
        let map =
            |x: Vector<F>| hadamard(field, &forms.map(|form| dot(&form, &bind(field, &x)).get()));
        let surface = Kummer { field: field.clone(), identity: identity.map(map) };
        let points = points.map(|jet| KummerPoint(jet.map(map)));
        CtOption::new((surface, points), valid & !determinant.zero_mask())
    }
}

/// The point of `P³` that two abscissas `(X : Z)` make.
fn segre<'f, F: FixedField>(
    [a, b]: Values<'f, F, 2>,
    [c, d]: Values<'f, F, 2>,
) -> Values<'f, F, 4> {
    [a * c, a * d, b * c, b * d]
}

fn segre_jet<F: FixedField>(field: &F, point: &Couple<F>) -> PointJet<F> {
    let [zero, one] = integers(field, [0, 1]);
    let [[a, da], [b, db]] = point.map(|point| {
        let [x, y, z] = bind(field, &point.0);
        [([x * z, z.square() * z], [one, zero]), ([y.double(), zero], [zero, zero])]
            .map(|(usual, at_identity)| unless(usual, z.zero_mask(), at_identity))
    });
    [segre(a, b), segre(da, b), segre(a, db)].map(|vector| vector.map(Value::get))
}
