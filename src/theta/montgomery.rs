//! Montgomery coordinates on an elliptic curve.

use subtle::{Choice, CtOption};
use zeroize::Zeroize;

use super::algebra::{bind, in_field, integers, inverse, square_root};
use super::secret::hidden;
use super::{Elliptic, EllipticPoint};
use crate::field::FixedField;

/// The curve `B·y² = x³ + A·x² + x`, as other coordinates on an [`Elliptic`] curve, which does the
/// arithmetic. Everything is constant-time.
///
/// ```
/// use genus2::field::{Fp127, Ring};
/// use genus2::theta::Montgomery;
///
/// // (1, 2) is a half of (0, 0) on 2y² = x³ + 6x² + x.
/// let n = |n| Fp127.integer(n);
/// let curve = Montgomery::new(Fp127, &n(6), &n(2)).unwrap();
/// let double = curve.weierstrass().double(&curve.point(&n(1), &n(2)).unwrap());
/// assert_eq!(curve.affine(&double).unwrap(), (n(0), n(0)));
/// ```
#[derive(Clone)]
pub struct Montgomery<F: FixedField> {
    /// Has the coordinates `(origin + B·x, B²·y)`.
    curve: Elliptic<F>,
    origin: F::Element,
    /// `[A, B]`.
    coefficients: [F::Element; 2],
}

impl<F: FixedField> Montgomery<F> {
    /// The curve with these `A` and `B`, or none if `B·(A² − 4) = 0`.
    pub fn new(field: F, a: &F::Element, b: &F::Element) -> CtOption<Self> {
        let (origin, coefficients) = (field.zero(), [*a, *b]);
        let curve = Elliptic { coefficients: [origin, field.square(b), field.mul(a, b)], field };
        let valid = in_field(&curve.field, &coefficients) & !curve.discriminant().zero_mask();
        CtOption::new(Self { curve, origin, coefficients }, valid)
    }

    /// Montgomery coordinates in which a point of order 2 is `(0, 0)`. There are none for another
    /// point, or if the derivative of the cubic there is not a square.
    pub fn from_weierstrass(curve: &Elliptic<F>, origin: &EllipticPoint<F>) -> CtOption<Self> {
        let field = &curve.field;
        let ([x, y, z], [one, three]) = (bind(field, &origin.0), integers(field, [1, 3]));
        let x = x * inverse(field, z.square());
        let (b, exists) = square_root(field, curve.derivative(x, one));
        let a = (three * x + field.bind(curve.coefficients[2])) * inverse(field, b);
        let valid: Choice = curve.contains(origin) & y.zero_mask() & exists;
        let coefficients = [a.get(), b.get()];
        CtOption::new(Self { curve: curve.clone(), origin: x.get(), coefficients }, valid)
    }

    /// `[A, B]`.
    pub fn coefficients(&self) -> &[F::Element; 2] {
        &self.coefficients
    }

    /// The curve to which the points belong. If `B = 1` and this came from [`Self::new`], it has
    /// the same coordinates.
    pub fn weierstrass(&self) -> &Elliptic<F> {
        &self.curve
    }

    /// The point with these Montgomery coordinates, or none if it is not on the curve.
    pub fn point(&self, x: &F::Element, y: &F::Element) -> CtOption<EllipticPoint<F>> {
        let field = &self.curve.field;
        let given = in_field(field, &[*x, *y]);
        let [x, y, origin, b] = bind(field, &[*x, *y, self.origin, self.coefficients[1]]);
        let point = EllipticPoint([(origin + b * x).get(), (b.square() * y).get(), field.one()]);
        CtOption::new(point, given & self.curve.contains(&point))
    }

    /// The Montgomery coordinates of a point, or none as for [`Elliptic::affine`].
    pub fn affine(&self, point: &EllipticPoint<F>) -> CtOption<(F::Element, F::Element)> {
        let field = &self.curve.field;
        let [x, y, z] = bind(field, &point.0);
        let [origin, b] = bind(field, &[self.origin, self.coefficients[1]]);
        let scale = inverse(field, b * z.square());
        let coordinates =
            (((x - origin * z.square()) * scale).get(), (y * z * scale.square()).get());
        CtOption::new(coordinates, self.curve.contains(point) & !z.zero_mask())
    }
}

hidden!(Montgomery);

impl<F: FixedField> Zeroize for Montgomery<F> {
    fn zeroize(&mut self) {
        self.curve.zeroize();
        self.origin.zeroize();
        self.coefficients.zeroize();
    }
}
