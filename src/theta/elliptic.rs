//! Secret elliptic curves in Weierstrass form, and their group law.

use rand_core::Rng;
use subtle::{Choice, ConditionallySelectable, CtOption};
use zeroize::Zeroize;

use super::algebra::{Values, all_zero, bind, in_field, integers, inverse, square_root, unless};
use super::secret::hidden;
use crate::field::{FixedField, Ring, Value};
use crate::leak::Stack;

/// The curve `y² = x³ + a₂x² + a₄x + a₆`, with a complete law that is constant-time in the curve,
/// the points and the scalars.
///
/// A secret curve cannot mark its points. One of another curve gives meaningless sums, but
/// [`Self::affine`] and the chains refuse whatever is not on their curve.
///
/// ```
/// use genus2::field::{Fp127, Ring};
/// use genus2::theta::Elliptic;
///
/// // (2, 3) has order 6 on y² = x³ + 1.
/// let n = |n| Fp127.integer(n);
/// let curve = Elliptic::new(Fp127, [n(1), n(0), n(0)]).unwrap();
/// let point = curve.point(&n(2), &n(3)).unwrap();
/// assert_eq!(curve.affine(&curve.mul(&point, &[3])).unwrap(), (n(-1), n(0)));
/// assert!(bool::from(curve.is_identity(&curve.mul(&point, &[6]))));
/// ```
#[derive(Clone)]
pub struct Elliptic<F: FixedField> {
    pub(super) field: F,
    pub(super) coefficients: [F::Element; 3],
}

/// A point of an [`Elliptic`] curve, which computes with it.
#[derive(Clone)]
pub struct EllipticPoint<F: FixedField>(
    /// `[X, Y, Z]` for the point `(X/Z², Y/Z³)`. The identity has `Z = 0` and `Y² = X³ ≠ 0`.
    pub(super) [F::Element; 3],
);

impl<F: FixedField> Elliptic<F> {
    /// The curve with the coefficients `[a₆, a₄, a₂]`, or none if it is singular.
    pub fn new(field: F, coefficients: [F::Element; 3]) -> CtOption<Self> {
        let curve = Self { field, coefficients };
        let valid = in_field(&curve.field, &coefficients) & !curve.discriminant().zero_mask();
        CtOption::new(curve, valid)
    }

    /// For a cubic that is known to be squarefree.
    pub(crate) fn new_unchecked(field: F, coefficients: [F::Element; 3]) -> Self {
        Self { field, coefficients }
    }

    /// The field of definition.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// `[a₆, a₄, a₂]`: the cubic from its constant term up, without the leading one.
    pub fn coefficients(&self) -> &[F::Element; 3] {
        &self.coefficients
    }

    /// Becomes `other`, a curve over the same field, if `choice` is set.
    pub fn conditional_assign(&mut self, other: &Self, choice: Choice) {
        self.coefficients.conditional_assign(&other.coefficients, choice);
    }

    /// The `j`-invariant.
    pub fn j_invariant(&self) -> F::Element {
        let [_, a4, a2] = bind(&self.field, &self.coefficients);
        let [three, scale] = integers(&self.field, [3, 256]);
        let c4 = a2.square() - three * a4;
        (scale * c4.square() * c4 * inverse(&self.field, self.discriminant())).get()
    }

    /// The discriminant of the cubic.
    pub(super) fn discriminant(&self) -> Value<'_, F> {
        let [a6, a4, a2] = bind(&self.field, &self.coefficients);
        let [n4, n18, n27] = integers(&self.field, [4, 18, 27]);
        a4.square() * (a2.square() - n4 * a4) + a6 * (a2 * (n18 * a4 - n4 * a2.square()) - n27 * a6)
    }

    /// The cubic as a form in `x` and `z`.
    fn cubic<'a>(&'a self, x: Value<'a, F>, z: Value<'a, F>) -> Value<'a, F> {
        let [a6, a4, a2] = bind(&self.field, &self.coefficients);
        x.square() * (x + a2 * z) + z.square() * (a4 * x + a6 * z)
    }

    /// The derivative of the cubic, as a form in `x` and `z`.
    pub(super) fn derivative<'a>(&'a self, x: Value<'a, F>, z: Value<'a, F>) -> Value<'a, F> {
        let [_, a4, a2] = bind(&self.field, &self.coefficients);
        x * (x + (x + a2 * z).double()) + a4 * z.square()
    }

    /// The point at infinity.
    pub fn identity(&self) -> EllipticPoint<F> {
        EllipticPoint([self.field.one(), self.field.one(), self.field.zero()])
    }

    /// The point `(x, y)`, or none if it is not on the curve.
    pub fn point(&self, x: &F::Element, y: &F::Element) -> CtOption<EllipticPoint<F>> {
        let point = EllipticPoint([*x, *y, self.field.one()]);
        CtOption::new(point, self.contains(&point))
    }

    /// One of the points above `x`, or none if the field has none.
    pub fn lift(&self, x: &F::Element) -> CtOption<EllipticPoint<F>> {
        let [x, one] = bind(&self.field, &[*x, self.field.one()]);
        self.point(x.element(), square_root(&self.field, self.cubic(x, one)).0.element())
    }

    /// A uniform point. The time tells how many abscissas were tried.
    pub fn random_vartime<R: Rng + ?Sized>(&self, rng: &mut R) -> EllipticPoint<F> {
        let field = &self.field;
        loop {
            // A uniform abscissa (x : z) and a sign name each point once, or no point.
            let ([x, z], negate) = ([(); 2].map(|()| field.random(rng)), rng.next_u32() & 1 == 1);
            if let Some(scale) = field.invert_vartime(&z) {
                match self.lift(&field.mul(&x, &scale)).into_option() {
                    Some(point) if !negate => return point,
                    Some(point) if !field.is_zero_vartime(&point.0[1]) => return self.neg(&point),
                    _ => {}
                }
            } else if !negate && !field.is_zero_vartime(&x) {
                return self.identity();
            }
        }
    }

    /// Whether a point lies on this curve.
    pub fn contains(&self, point: &EllipticPoint<F>) -> Choice {
        let [x, y, z] = bind(&self.field, &point.0);
        let on_curve = (y.square() - self.cubic(x, z.square())).zero_mask();
        in_field(&self.field, &point.0) & on_curve & !all_zero(&[x, z])
    }

    /// `(x, y)`, or none for the identity and for a point that is not on this curve.
    pub fn affine(&self, point: &EllipticPoint<F>) -> CtOption<(F::Element, F::Element)> {
        let [x, y, z] = bind(&self.field, &point.0);
        let scale = inverse(&self.field, z);
        let coordinates = ((x * scale.square()).get(), (y * scale.square() * scale).get());
        CtOption::new(coordinates, self.contains(point) & !z.zero_mask())
    }

    /// Whether a point is the identity.
    pub fn is_identity(&self, point: &EllipticPoint<F>) -> Choice {
        self.field.is_zero(&point.0[2])
    }

    /// Whether two points are equal.
    pub fn ct_eq(&self, a: &EllipticPoint<F>, b: &EllipticPoint<F>) -> Choice {
        let [[xa, ya], [xb, yb]] = self.aligned(a, b);
        all_zero(&[xa - xb, ya - yb])
    }

    /// The `X` and `Y` of two points, over the product of their `Z`.
    fn aligned(&self, a: &EllipticPoint<F>, b: &EllipticPoint<F>) -> [Values<'_, F, 2>; 2] {
        [(a, b), (b, a)].map(|(point, other)| {
            let ([x, y, _], z) = (bind(&self.field, &point.0), self.field.bind(other.0[2]));
            let z2 = z.square();
            [x * z2, y * z2 * z]
        })
    }

    /// `−a`.
    pub fn neg(&self, a: &EllipticPoint<F>) -> EllipticPoint<F> {
        EllipticPoint([a.0[0], self.field.neg(&a.0[1]), a.0[2]])
    }

    /// `2a`.
    pub fn double(&self, a: &EllipticPoint<F>) -> EllipticPoint<F> {
        let [_, a4, a2] = &self.coefficients;
        EllipticPoint(double(&self.field, [a4, a2], &a.0, 1))
    }

    /// `a + b`, for any two points.
    pub fn add(&self, a: &EllipticPoint<F>, b: &EllipticPoint<F>) -> EllipticPoint<F> {
        let field = &self.field;
        let [[xa, ya], [xb, yb]] = self.aligned(a, b);
        let [a2, za, zb] = bind(field, &[self.coefficients[2], a.0[2], b.0[2]]);
        let (run, rise) = (xb - xa, yb - ya);
        let (z, run2) = (za * zb * run, run.square());
        let x = rise.square() - a2 * z.square() - (xa + xb) * run2;
        let chord = [x, rise * (xa * run2 - x) - ya * run2 * run, z];

        let sum = unless(chord, all_zero(&[run, rise]), bind(field, &self.double(a).0));
        let sum = unless(sum, za.zero_mask(), bind(field, &b.0));
        EllipticPoint(unless(sum, zb.zero_mask(), bind(field, &a.0)).map(Value::get))
    }

    /// `scalar·base`. The scalar is little-endian, of any public length.
    pub fn mul(&self, base: &EllipticPoint<F>, scalar: &[u8]) -> EllipticPoint<F> {
        Stack::holding::<[F::Element; 256]>().wiping(|| {
            let twice = self.double(base);
            let multiples = [*base, twice, self.add(base, &twice)];
            let digits = scalar.iter().rev().flat_map(|byte| [6, 4, 2, 0].map(|at| byte >> at & 3));
            digits.fold(self.identity(), |sum, digit| {
                let mut term = self.identity();
                for (n, multiple) in (1..).zip(&multiples) {
                    term.conditional_assign(multiple, subtle::ConstantTimeEq::ct_eq(&digit, &n));
                }
                self.add(&self.double(&self.double(&sum)), &term)
            })
        })
    }
}

/// `2ⁿ·(X, Y, Z)` on the curve with `[a₄, a₂]`, for any point, by six products and three squares
/// a doubling. The coefficients are carried along as `a₄Z⁴` and `a₂Z²`.
pub(super) fn double<R: Ring<Element: Copy>>(
    ring: &R,
    [a4, a2]: [&R::Element; 2],
    point: &[R::Element; 3],
    n: u32,
) -> [R::Element; 3] {
    let [mut x, mut y, mut z] = *point;
    let z2 = ring.square(&z);
    let (mut a4, mut a2) = (ring.mul(a4, &ring.square(&z2)), ring.mul(a2, &z2));
    for _ in 0..n {
        let factor = ring.add(&x, &ring.double(&ring.add(&x, &a2)));
        let slope = ring.add(&ring.mul(&x, &factor), &a4);
        // Everything is rescaled by 2Y, whose square is `scale`.
        let half_scale = ring.double(&ring.square(&y));
        let scale = ring.double(&half_scale);
        let (old_x, old_y) = (ring.mul(&x, &scale), ring.double(&ring.square(&half_scale)));
        z = ring.mul(&z, &ring.double(&y));
        a2 = ring.mul(&a2, &scale);
        a4 = ring.mul(&a4, &ring.double(&old_y));
        x = ring.sub(&ring.square(&slope), &ring.add(&a2, &ring.double(&old_x)));
        y = ring.sub(&ring.mul(&slope, &ring.sub(&old_x, &x)), &old_y);
    }
    [x, y, z]
}

hidden!(Elliptic, EllipticPoint);

impl<F: FixedField> Copy for EllipticPoint<F> {}

impl<F: FixedField> ConditionallySelectable for EllipticPoint<F> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(ConditionallySelectable::conditional_select(&a.0, &b.0, choice))
    }
}

/// Leaves a singular curve, which every chain refuses.
impl<F: FixedField> Zeroize for Elliptic<F> {
    fn zeroize(&mut self) {
        self.coefficients.zeroize();
    }
}

/// Leaves a point that no curve contains.
impl<F: FixedField> Zeroize for EllipticPoint<F> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}
