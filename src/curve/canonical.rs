//! The canonical model `y² = f(x)`, with `f` a squarefree monic quintic.

use core::{array, fmt, mem};

use super::{Fingerprint, quintic};
use crate::Error;
use crate::field::Field;

/// The curve `y² = x⁵ + f₄x⁴ + f₃x³ + f₂x² + f₁x + f₀`, and the arithmetic of its Jacobian.
///
/// Classes are plain data, and the curve computes with them. Each class remembers its curve, so
/// every operation returns [`Error::CurveMismatch`] for a class of another one.
///
/// Field elements remember nothing. One that a different run-time field made is refused with
/// [`Error::NotInField`] if it is too large for this field. Otherwise it is taken for some unrelated
/// element, and validated as that: a class is on its curve either way.
///
/// ```
/// use genus2::Curve;
/// use genus2::field::{Fp127, Ring};
///
/// // (0, 1) has order 5 on y² = x⁵ + 1.
/// let curve = Curve::new(Fp127, [1, 0, 0, 0, 0].map(|c| Fp127.integer(c)))?;
/// let point = curve.projective(&curve.point(&Fp127.zero(), &Fp127.one())?)?;
/// assert_eq!(curve.normalize(&curve.mul(&point, &[5])?)?, curve.identity());
/// # Ok::<(), genus2::Error>(())
/// ```
#[derive(Clone)]
pub struct Curve<F: Field> {
    field: F,
    f: [F::Element; 5],
    fingerprint: Fingerprint,
}

impl<F: Field> Curve<F> {
    /// The curve with the coefficients `[f₀, f₁, f₂, f₃, f₄]`.
    ///
    /// # Errors
    ///
    /// [`Error::NotInField`], or [`Error::SingularCurve`] if `f` has a repeated root.
    pub fn new(field: F, f: [F::Element; 5]) -> Result<Self, Error> {
        if !f.iter().all(|c| field.contains(c).into()) {
            return Err(Error::NotInField);
        }
        if !is_squarefree(&field, &f) {
            return Err(Error::SingularCurve);
        }
        Ok(Self::new_unchecked(field, f))
    }

    /// For an `f` that is known to be squarefree.
    pub(crate) fn new_unchecked(field: F, f: [F::Element; 5]) -> Self {
        let fingerprint = Fingerprint::new(&field, &f);
        Self { field, f, fingerprint }
    }

    /// The field of definition.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// `[f₀, f₁, f₂, f₃, f₄]`.
    pub fn coefficients(&self) -> &[F::Element; 5] {
        &self.f
    }

    /// `f(x)`, in constant time.
    pub fn evaluate(&self, x: &F::Element) -> F::Element {
        quintic::evaluate(&self.field, &self.f, x)
    }

    /// `f`, with its leading one.
    #[cfg(feature = "alloc")]
    pub fn polynomial(&self) -> crate::poly::Poly<F> {
        let ring = crate::poly::PolyRing::new(self.field.clone());
        ring.poly(self.f.iter().cloned().chain([self.field.one()]))
    }

    pub(crate) fn fingerprint(&self) -> Fingerprint {
        self.fingerprint
    }

    /// Whether a class with this fingerprint is one of ours.
    pub(crate) fn check(&self, fingerprint: &Fingerprint) -> Result<(), Error> {
        (self.fingerprint == *fingerprint).then_some(()).ok_or(Error::CurveMismatch)
    }
}

/// Whether `gcd(f, f′)` is constant: Euclid's algorithm on arrays, which needs no allocator.
fn is_squarefree<F: Field>(field: &F, f: &[F::Element; 5]) -> bool {
    let degree = |a: &[F::Element; 6]| a.iter().rposition(|c| !field.is_zero_vartime(c));
    let mut a: [_; 6] = array::from_fn(|i| f.get(i).cloned().unwrap_or_else(|| field.one()));
    let mut b: [_; 6] = array::from_fn(|i| match a.get(i + 1) {
        Some(c) => field.mul(c, &field.integer(i as i64 + 1)),
        None => field.zero(),
    });
    while let Some(n) = degree(&b) {
        while let Some(m) = degree(&a).filter(|&m| m >= n) {
            let leading = a[m].clone();
            a = a.map(|c| field.mul(&c, &b[n]));
            for (a, b) in a[m - n..].iter_mut().zip(&b) {
                *a = field.sub(a, &field.mul(b, &leading));
            }
        }
        mem::swap(&mut a, &mut b);
    }
    degree(&a) == Some(0)
}

impl<F: Field> PartialEq for Curve<F> {
    fn eq(&self, other: &Self) -> bool {
        self.fingerprint == other.fingerprint
    }
}

impl<F: Field> Eq for Curve<F> {}

impl<F: Field> fmt::Debug for Curve<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Curve").field("field", &self.field).field("f", &self.f).finish()
    }
}
