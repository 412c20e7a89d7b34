//! Binary quadratic forms, stored as polynomials of degree at most 2.

use alloc::vec::Vec;
use core::array;

use crate::field::{Field, Ring, Value};
use crate::poly::{ExtensionField, Poly, PolyRing};

/// The coefficients of a quadratic, constant term first.
pub(super) fn coefficients<'a, F: Field>(ring: &'a PolyRing<F>, a: &Poly<F>) -> [Value<'a, F>; 3] {
    array::from_fn(|i| ring.field().bind(ring.coefficient(a, i)))
}

/// `a′·b − a·b′`. Its roots are the fixed points of the involution that swaps the roots of `a` and
/// those of `b`.
pub(super) fn bracket<F: Field>(ring: &PolyRing<F>, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
    let (a, b) = (coefficients(ring, a), coefficients(ring, b));
    let minor = |i: usize, j: usize| &a[i] * &b[j] - &a[j] * &b[i];
    ring.poly([minor(1, 0), minor(2, 0).double(), minor(2, 1)].map(Value::get))
}

/// `[H₁, H₂, H₃]`.
pub(super) fn brackets<F: Field>(ring: &PolyRing<F>, g: &[Poly<F>; 3]) -> [Poly<F>; 3] {
    array::from_fn(|i| bracket(ring, &g[(i + 1) % 3], &g[(i + 2) % 3]))
}

/// `H₁·H₂·H₃/δ`, or `None` if `δ = 0`.
pub(super) fn richelot_sextic<F: Field>(
    ring: &PolyRing<F>,
    g: &[Poly<F>; 3],
    h: &[Poly<F>; 3],
) -> Option<Poly<F>> {
    // Σ Gᵢ(x)·Hᵢ(z) = −δ·(x − z)²
    let term = |i: usize| &coefficients(ring, &g[i])[2] * &coefficients(ring, &h[i])[0];
    let inverse = ring.field().invert_vartime((-(term(0) + term(1) + term(2))).element())?;
    Some(ring.mul(&ring.mul(&h[0], &h[1]), &ring.scale(&h[2], &inverse)))
}

/// The two roots `[x, z]` of a squarefree quadratic form, if they are rational. `z` is one, or zero
/// for a root at infinity, which comes first.
pub(super) fn roots<F: Field>(ring: &PolyRing<F>, a: &Poly<F>) -> Option<[[F::Element; 2]; 2]> {
    let field = ring.field();
    let [c0, c1, c2] = coefficients(ring, a);
    let affine = |x: Value<'_, F>| [x.get(), field.one()];
    if a.deg() < 2 {
        let inverse = field.bind(field.invert_vartime(c1.element())?);
        return Some([[field.one(), field.zero()], affine(-c0 * inverse)]);
    }
    let discriminant = c1.square() - (c0 * &c2).double().double();
    let radical = field.bind(field.sqrt(discriminant.element()).into_option()?);
    let inverse = field.bind(field.invert_vartime(c2.double().element())?);
    Some([&radical - &c1, -radical - c1].map(|numerator| affine(numerator * &inverse)))
}

/// Three forms made monic and sorted: the one way in which a splitting is stored.
pub(super) fn normalized<F: Field>(ring: &PolyRing<F>, forms: &[Poly<F>; 3]) -> [Poly<F>; 3] {
    let mut forms = forms.each_ref().map(|form| ring.monic(form));
    forms.sort_by(|a, b| ring.compare(a, b));
    forms
}

/// A polynomial over the base, as one over the extension.
pub(super) fn lift<F: Field>(
    ring: &PolyRing<ExtensionField<F>>,
    a: &Poly<F>,
) -> Poly<ExtensionField<F>> {
    ring.poly(a.coefficients().iter().map(|c| ring.field().embed(c)))
}

/// A polynomial over the extension as one over the base, if it is one.
pub(super) fn descend<F: Field>(
    ring: &PolyRing<F>,
    extension: &ExtensionField<F>,
    a: &Poly<ExtensionField<F>>,
) -> Option<Poly<F>> {
    let coefficients = a.coefficients().iter().map(|c| extension.to_base(c));
    Some(ring.poly(coefficients.collect::<Option<Vec<_>>>()?))
}

/// `a′·b − a·b′`, for any degrees.
pub(super) fn wronskian<F: Field>(ring: &PolyRing<F>, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
    ring.sub(&ring.mul(&ring.derivative(a), b), &ring.mul(a, &ring.derivative(b)))
}

/// A binary form of the given degree, at two polynomials `[x, z]`.
pub(super) fn substitute<F: Field>(
    ring: &PolyRing<F>,
    form: &Poly<F>,
    degree: usize,
    [x, z]: [&Poly<F>; 2],
) -> Poly<F> {
    let (mut image, mut power_of_z) = (ring.zero(), ring.one());
    for index in (0..=degree).rev() {
        image = ring
            .add(&ring.mul(&image, x), &ring.scale(&power_of_z, &ring.coefficient(form, index)));
        power_of_z = ring.mul(&power_of_z, z);
    }
    image
}
