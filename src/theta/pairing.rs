//! The Weil pairing on an elliptic curve, by which to choose an isotropic kernel.

use super::algebra::bind;
use super::{Elliptic, EllipticPoint};
use crate::field::{FixedField, Value};

impl<F: FixedField> Elliptic<F> {
    /// The Weil pairing of two public points that a positive little-endian `order` kills, or `None`
    /// for other points. Two points of a product are isotropic if their pairings on the two curves
    /// are inverse to each other.
    ///
    /// ```
    /// use genus2::field::{Fp127, Ring};
    /// use genus2::theta::Elliptic;
    ///
    /// let n = |n| Fp127.integer(n);
    /// let curve = Elliptic::new(Fp127, [n(0), n(-1), n(0)]).unwrap(); // y² = x³ − x
    /// let [p, q] = [0, 1].map(|x| curve.lift(&n(x)).unwrap());
    /// assert_eq!(curve.weil_pairing_vartime(&p, &q, &[2]), Some(n(-1)));
    /// assert_eq!(curve.weil_pairing_vartime(&p, &q, &[3]), None);
    /// ```
    pub fn weil_pairing_vartime(
        &self,
        p: &EllipticPoint<F>,
        q: &EllipticPoint<F>,
        order: &[u8],
    ) -> Option<F::Element> {
        let field = &self.field;
        let is_torsion = |p| self.contains(p) & self.is_identity(&self.mul(p, order));
        if !bool::from(is_torsion(p) & is_torsion(q)) || order.iter().all(|&byte| byte == 0) {
            return None;
        }
        let (Some(p), Some(q)) = (self.affine(p).into_option(), self.affine(q).into_option())
        else {
            return Some(field.one());
        };
        let [p, q] = [p, q].map(|(x, y)| bind(field, &[x, y]));
        let ([a, b], [c, d]) = (self.miller(p, q, order), self.miller(q, p, order));
        // A line vanishes only if one point is a multiple of the other.
        let Some(inverse) = field.invert_vartime((a * b * c * d).element()) else {
            return Some(field.one());
        };
        let quotient = (a * d).square() * field.bind(inverse);
        Some(if order[0] & 1 == 1 { -quotient } else { quotient }.get())
    }

    /// The function with divisor `order·(p) − order·(∞)` at `q`, as a fraction.
    fn miller<'a>(&'a self, p: Affine<'a, F>, q: Affine<'a, F>, order: &[u8]) -> [Value<'a, F>; 2] {
        let mut value = [self.field.bind(self.field.one()); 2];
        let mut multiple = None;
        for bit in order.iter().rev().flat_map(|byte| (0..8).rev().map(move |i| byte >> i & 1)) {
            value = value.map(|part| part.square());
            multiple = multiple.and_then(|r| self.line(r, r, q, &mut value));
            if bit == 1 {
                multiple = multiple.map_or(Some(p), |r| self.line(r, p, q, &mut value));
            }
        }
        value
    }

    /// Returns `a + b`, and multiplies `value` by their line over its vertical, at `q`.
    fn line<'a>(
        &'a self,
        [xa, ya]: Affine<'a, F>,
        [xb, yb]: Affine<'a, F>,
        [xq, yq]: Affine<'a, F>,
        value: &mut [Value<'a, F>; 2],
    ) -> Option<Affine<'a, F>> {
        let field = &self.field;
        let (rise, run) = match xa.element() == xb.element() {
            true => (self.derivative(xa, field.bind(field.one())), ya + yb),
            false => (yb - ya, xb - xa),
        };
        let Some(inverse) = field.invert_vartime(run.element()) else {
            value[0] = value[0] * (xq - xa);
            return None;
        };
        let slope = rise * field.bind(inverse);
        let x = slope.square() - field.bind(self.coefficients[2]) - xa - xb;
        *value = [value[0] * (yq - ya - slope * (xq - xa)), value[1] * (xq - x)];
        Some([x, slope * (xa - x) - ya])
    }
}

/// `[x, y]`.
type Affine<'a, F> = [Value<'a, F>; 2];
