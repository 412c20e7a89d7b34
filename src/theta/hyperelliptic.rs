//! Secret curves of genus 2 and their classes, and the ways to and from the public types.

use core::array;

use subtle::{Choice, ConditionallySelectable, CtOption};
use zeroize::Zeroize;

use super::algebra::{
    Values, all_zero, bind, in_field, integers, inverse, is_regular, product, unless,
};
use super::secret::hidden;
use crate::field::{FixedField, Value};
use crate::{Curve, Divisor};

/// A secret curve `y² = f(x)` of genus 2. `f` is a monic quintic, except that the codomain of a
/// chain is a sextic if it has no rational Weierstrass point.
///
/// It is the domain or codomain of a chain. For the group law, convert it to a [`Curve`], whose
/// equation is public and whose classes need not be.
///
/// ```
/// use genus2::Curve;
/// use genus2::field::{Fp127, Ring};
/// use genus2::theta::Hyperelliptic;
///
/// let curve = Curve::new(Fp127, [1, 3, 0, 0, 0].map(|c| Fp127.integer(c)))?;
/// let divisor = curve.point(&Fp127.zero(), &Fp127.one())?;
/// let secret = Hyperelliptic::from(&curve);
/// let class = secret.class(divisor.u(), divisor.v()).unwrap();
/// assert_eq!(secret.to_curve_vartime(), Some(curve.clone()));
/// assert_eq!(secret.to_divisor(&curve, &class)?, divisor);
/// # Ok::<(), genus2::Error>(())
/// ```
#[derive(Clone)]
pub struct Hyperelliptic<F: FixedField> {
    pub(super) field: F,
    pub(super) f: [F::Element; 7],
}

/// A class on a [`Hyperelliptic`] curve.
#[derive(Clone)]
pub struct HyperellipticClass<F: FixedField> {
    pub(super) u: [F::Element; 3],
    pub(super) v: [F::Element; 4],
}

impl<F: FixedField> Hyperelliptic<F> {
    /// The curve `y² = x⁵ + f₄x⁴ + … + f₀`, from `[f₀, …, f₄]`, or none if it is singular.
    pub fn new(field: F, f: [F::Element; 5]) -> CtOption<Self> {
        let valid = in_field(&field, &f) & is_squarefree(&field, &f);
        CtOption::new(Self::of_quintic(field, f), valid)
    }

    fn of_quintic(field: F, [f0, f1, f2, f3, f4]: [F::Element; 5]) -> Self {
        Self { f: [f0, f1, f2, f3, f4, field.one(), field.zero()], field }
    }

    /// The field of definition.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// `[f₀, …, f₆]`.
    pub fn coefficients(&self) -> &[F::Element; 7] {
        &self.f
    }

    /// Becomes `other`, a curve over the same field, if `choice` is set.
    pub fn conditional_assign(&mut self, other: &Self, choice: Choice) {
        self.f.conditional_assign(&other.f, choice);
    }

    /// Whether `f` is a monic quintic.
    pub fn is_quintic(&self) -> Choice {
        self.field.is_zero(&self.f[6]) & self.field.ct_eq(&self.f[5], &self.field.one())
    }

    /// `[f₀, …, f₄]`.
    pub(super) fn quintic(&self) -> [F::Element; 5] {
        array::from_fn(|i| self.f[i])
    }

    /// The class with the Mumford pair `(u, v)` on a quintic, padded as [`Divisor::u`] and
    /// [`Divisor::v`] are. None if that is no class, or if the curve is a sextic.
    pub fn class(
        &self,
        u: &[F::Element; 3],
        &[v0, v1]: &[F::Element; 2],
    ) -> CtOption<HyperellipticClass<F>> {
        let class = HyperellipticClass { u: *u, v: [v0, v1, self.field.zero(), self.field.zero()] };
        CtOption::new(class, self.is_quintic() & self.contains(&class))
    }

    /// Whether a class is the identity.
    pub fn is_identity(&self, class: &HyperellipticClass<F>) -> Choice {
        all_zero(&bind(&self.field, &class.u)[1..]) & all_zero(&bind(&self.field, &class.v))
    }

    /// Whether a class lies on this curve: `u` is monic, `v` is reduced, and `u` divides `f − v²` as
    /// a form.
    pub fn contains(&self, class: &HyperellipticClass<F>) -> Choice {
        let field = &self.field;
        let ([u0, u1, u2], v) = (bind(field, &class.u), bind(field, &class.v));
        let one = field.bind(field.one());
        let square: Values<'_, F, 7> = product(field, &[&v, &v]);
        let rest: Values<'_, F, 7> = array::from_fn(|i| field.bind(self.f[i]) - square[i]);
        let remainder =
            rest[..5].iter().rfold([rest[5], rest[6]], |[r0, r1], c| [c - r1 * u0, r0 - r1 * u1]);
        let value = rest[..6].iter().rfold(rest[6], |high, c| c - high * u0);

        let pair = all_zero(&[u2 - one, v[2], v[3]]) & all_zero(&remainder);
        let point = all_zero(&[u2, u1 - one, v[1], v[2], rest[6], value]);
        let at_infinity = all_zero(&v[2..]) | all_zero(&rest[5..]);
        let constant = all_zero(&[u2, u1, u0 - one, v[0], v[1]]) & at_infinity;
        in_field(field, &class.u) & in_field(field, &class.v) & (pair | point | constant)
    }

    /// The same curve as a public one, or `None` for a sextic.
    pub fn to_curve_vartime(&self) -> Option<Curve<F>> {
        let is_quintic = bool::from(self.is_quintic());
        is_quintic.then(|| Curve::new(self.field.clone(), self.quintic()).ok())?
    }

    /// A class on the result of [`Self::to_curve_vartime`]. That makes this curve public, and
    /// the class stays secret.
    ///
    /// # Errors
    ///
    /// [`Error::CurveMismatch`](crate::Error::CurveMismatch) for another curve, and those of
    /// [`Curve::divisor`] for a class of another curve.
    pub fn to_divisor(
        &self,
        curve: &Curve<F>,
        class: &HyperellipticClass<F>,
    ) -> Result<Divisor<F>, crate::Error> {
        if self.to_curve_vartime().as_ref() != Some(curve) {
            return Err(crate::Error::CurveMismatch);
        }
        curve.divisor(&class.u, &class.v)
    }
}

impl<F: FixedField> HyperellipticClass<F> {
    /// The class of the points at the roots of a quadratic form, with `y` given by a cubic form.
    /// Zero forms give the identity.
    pub(super) fn from_forms<'f>(field: &'f F, u: Values<'f, F, 3>, v: Values<'f, F, 4>) -> Self {
        let [zero, one] = integers(field, [0, 1]);
        let (below_two, below_one) = (u[2].zero_mask(), all_zero(&u[1..]));
        let scale = inverse(field, u[2].unless(below_two, u[1]));
        let u = unless(u.map(|c| c * scale), below_one, [one, zero, zero]);

        let ([u0, u1, _], [v0, v1, v2, v3]) = (u, v);
        let quotient = v2 - v3 * u1;
        let pair = [v0 - quotient * u0, v1 - v3 * u0 - quotient * u1, zero, zero];
        let point = [v0 - u0 * (v1 - u0 * v2), zero, zero, v3];
        let v = unless(unless(pair, below_two, point), below_one, [zero, zero, v2, v3]);
        Self { u: u.map(Value::get), v: v.map(Value::get) }
    }

    /// The coefficients of the monic `u`, from the constant term up and padded with zeros.
    pub fn u(&self) -> &[F::Element; 3] {
        &self.u
    }

    /// The coefficients of `v`, likewise. Those of `x²` and `x³` are zero, unless the class has
    /// points at infinity on a sextic: they then give `y` there.
    pub fn v(&self) -> &[F::Element; 4] {
        &self.v
    }
}

/// Whether multiplying by `f′` is invertible modulo `f`.
fn is_squarefree<F: FixedField>(field: &F, f: &[F::Element; 5]) -> Choice {
    let (f, [zero, two, three, four, five]) = (bind(field, f), integers(field, [0, 2, 3, 4, 5]));
    let mut rows = [[f[1], two * f[2], three * f[3], four * f[4], five]; 5];
    for n in 1..5 {
        let [a, b, c, d, top] = rows[n - 1];
        rows[n] = array::from_fn(|i| [zero, a, b, c, d][i] - top * f[i]);
    }
    is_regular(rows)
}

impl<F: FixedField> From<&Curve<F>> for Hyperelliptic<F> {
    fn from(curve: &Curve<F>) -> Self {
        Self::of_quintic(curve.field().clone(), *curve.coefficients())
    }
}

hidden!(Hyperelliptic, HyperellipticClass);

impl<F: FixedField> Copy for HyperellipticClass<F> {}

impl<F: FixedField> ConditionallySelectable for HyperellipticClass<F> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        let u = ConditionallySelectable::conditional_select(&a.u, &b.u, choice);
        Self { u, v: ConditionallySelectable::conditional_select(&a.v, &b.v, choice) }
    }
}

/// Leaves an equation that every chain refuses.
impl<F: FixedField> Zeroize for Hyperelliptic<F> {
    fn zeroize(&mut self) {
        self.f.zeroize();
    }
}

/// Leaves a pair that every chain refuses.
impl<F: FixedField> Zeroize for HyperellipticClass<F> {
    fn zeroize(&mut self) {
        self.u.zeroize();
        self.v.zeroize();
    }
}
