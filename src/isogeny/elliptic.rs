//! Elliptic curves, as the factors of a product.

use rand_core::Rng;

use super::linear::inverse;
use crate::Error;
use crate::field::{Field, Ring, Value};
use crate::jacobian::random::signed_root;
use crate::poly::{Poly, PolyRing};

/// A point `(x, y)`, or `None` for the point at infinity.
pub(super) type Point<F> = Option<(<F as Ring>::Element, <F as Ring>::Element)>;

/// The curve `y² = x³ + a₂x² + a₄x + a₆`, as a factor of a [`Product`](super::Product).
#[derive(Clone, Debug)]
pub struct EllipticCurve<F: Field> {
    ring: PolyRing<F>,
    coefficients: [F::Element; 3],
}

impl<F: Field> EllipticCurve<F> {
    /// The curve with the coefficients `[a₆, a₄, a₂]`.
    ///
    /// # Errors
    ///
    /// [`Error::SingularCurve`] if the cubic has a repeated root, and [`Error::NotInField`].
    ///
    /// ```
    /// use genus2::field::{Fp127, Ring};
    /// use genus2::isogeny::EllipticCurve;
    ///
    /// let curve = EllipticCurve::new(Fp127, [0, 1, 0].map(|c| Fp127.integer(c)))?; // y² = x³ + x
    /// assert_eq!(curve.j_invariant(), Fp127.integer(1728));
    /// # Ok::<(), genus2::Error>(())
    /// ```
    pub fn new(field: F, coefficients: [F::Element; 3]) -> Result<Self, Error> {
        let ring = PolyRing::new(field);
        ring.checked_poly(&coefficients)?;
        let curve = Self { ring, coefficients };
        let is_singular = curve.field().is_zero_vartime(curve.discriminant().element());
        if is_singular { Err(Error::SingularCurve) } else { Ok(curve) }
    }

    /// The curve of a cubic that is known to be monic and squarefree.
    pub(super) fn of_cubic(ring: &PolyRing<F>, cubic: &Poly<F>) -> Self {
        Self { ring: ring.clone(), coefficients: [0, 1, 2].map(|i| ring.coefficient(cubic, i)) }
    }

    /// The field of definition.
    pub fn field(&self) -> &F {
        self.ring.field()
    }

    /// `[a₆, a₄, a₂]`: the cubic from its constant term up, without the leading one.
    pub fn coefficients(&self) -> &[F::Element; 3] {
        &self.coefficients
    }

    /// The `j`-invariant.
    pub fn j_invariant(&self) -> F::Element {
        let (field, [_, a4, a2]) = (self.field(), self.values());
        let n = |n| field.bind(field.integer(n));
        let c4 = a2.square() - n(3) * a4;
        (n(256) * c4.square() * c4 * inverse(field, &self.discriminant())).get()
    }

    /// That of the cubic.
    fn discriminant(&self) -> Value<'_, F> {
        let (field, [a6, a4, a2]) = (self.field(), self.values());
        let n = |n| field.bind(field.integer(n));
        a4.square() * (a2.square() - n(4) * &a4)
            + &a6 * (&a2 * (n(18) * &a4 - n(4) * a2.square()) - n(27) * &a6)
    }

    pub(super) fn ring(&self) -> &PolyRing<F> {
        &self.ring
    }

    /// `[a₆, a₄, a₂]`, with operators.
    pub(super) fn values(&self) -> [Value<'_, F>; 3] {
        self.coefficients.clone().map(|c| self.field().bind(c))
    }

    pub(super) fn cubic(&self) -> Poly<F> {
        self.ring.poly(self.coefficients.iter().cloned().chain([self.field().one()]))
    }

    /// The curve with the images of these coefficients, if all have one.
    pub(super) fn map<E: Field>(
        &self,
        field: &E,
        map: impl Fn(&F::Element) -> Option<E::Element>,
    ) -> Option<EllipticCurve<E>> {
        let [a6, a4, a2] = self.coefficients.each_ref().map(map);
        Some(EllipticCurve { ring: PolyRing::new(field.clone()), coefficients: [a6?, a4?, a2?] })
    }

    /// The image of the curve under `(x, y) ↦ (unit²·x + shift, unit³·y)`.
    pub(super) fn moved(&self, unit: &Value<'_, F>, shift: &Value<'_, F>) -> Self {
        let (ring, [a6, a4, a2], square) = (&self.ring, self.values(), unit.square());
        let scaled = [a6 * square.square() * &square, a4 * square.square(), a2 * &square];
        let scaled = ring.poly(scaled.map(Value::get).into_iter().chain([self.field().one()]));
        Self::of_cubic(ring, &ring.translate(&scaled, (-shift).element()))
    }

    /// Whether the fields agree. The products with the last basis element spell out a modulus.
    pub(super) fn has_field_of(&self, other: &Self) -> bool {
        let (a, b) = (self.field(), other.field());
        let product = |field: &F, i| field.mul(&field.basis(a.degree() - 1), &field.basis(i));
        a.characteristic().as_ref() == b.characteristic().as_ref()
            && a.degree() == b.degree()
            && (1..a.degree()).all(|i| product(a, i) == product(b, i))
    }

    pub(super) fn contains(&self, point: &Point<F>) -> bool {
        let field = self.field();
        point.as_ref().is_none_or(|(x, y)| {
            bool::from(field.contains(x) & field.contains(y))
                && field.square(y) == self.ring.evaluate(&self.cubic(), x)
        })
    }

    pub(super) fn neg(&self, point: &Point<F>) -> Point<F> {
        point.as_ref().map(|(x, y)| (x.clone(), self.field().neg(y)))
    }

    /// The slope of the tangent at `(x, y)`, unless that is vertical.
    pub(super) fn tangent(&self, x: &F::Element, y: &F::Element) -> Option<Value<'_, F>> {
        let (field, [_, a4, a2]) = (self.field(), self.values());
        let x = field.bind(x.clone());
        let derivative = (x.double() + &x + a2.double()) * x + a4;
        Some(derivative * field.bind(field.invert_vartime(&field.double(y))?))
    }

    pub(super) fn add(&self, p: &Point<F>, q: &Point<F>) -> Point<F> {
        let field = self.field();
        let (Some((x1, y1)), Some((x2, y2))) = (p, q) else {
            return p.as_ref().or(q.as_ref()).cloned();
        };
        let slope = match field.invert_vartime(&field.sub(x2, x1)) {
            Some(inverse) => field.bind(field.mul(&field.sub(y2, y1), &inverse)),
            None if y1 == y2 => self.tangent(x1, y1)?,
            None => return None,
        };
        let [x1, y1, x2] = [x1, y1, x2].map(|c| field.bind(c.clone()));
        self.sum_on_line(&slope, [&x1, &y1], &(&x1 + x2))
    }

    /// The sum of two points, from the line through them and the sum of their abscissas.
    pub(super) fn sum_on_line<'a>(
        &'a self,
        slope: &Value<'a, F>,
        [x, y]: [&Value<'a, F>; 2],
        abscissas: &Value<'a, F>,
    ) -> Point<F> {
        let [_, _, a2] = self.values();
        let third = slope.square() - a2 - abscissas;
        let ordinate = slope * (x - &third) - y;
        Some((third.get(), ordinate.get()))
    }

    /// A uniformly random point. Each has one name: an abscissa `x/z` and a sign.
    pub(super) fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Point<F> {
        let field = self.field();
        loop {
            let (x, z, negate) = (field.random(rng), field.random(rng), rng.next_u32() & 1 == 1);
            let Some(inverse) = field.invert_vartime(&z) else {
                if negate || field.is_zero_vartime(&x) {
                    continue;
                }
                return None;
            };
            let x = field.mul(&x, &inverse);
            if let Some(y) = signed_root(field, &self.ring.evaluate(&self.cubic(), &x), negate) {
                return Some((x, y));
            }
        }
    }
}

/// The same coefficients over the same field.
impl<F: Field> PartialEq for EllipticCurve<F> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients && self.has_field_of(other)
    }
}

impl<F: Field> Eq for EllipticCurve<F> {}
