//! Small surfaces, their points and their Frobenius polynomials, with no use of isogenies.

use genus2::Jacobian;
use genus2::curve::Equation;
use genus2::field::{Field, QuadraticField, Ring};
use genus2::isogeny::{EllipticCurve, Product, Surface, SurfacePoint};
use genus2::poly::{ExtensionField, PolyRing};
use rand_chacha::ChaCha8Rng;
use rand_core::Rng;

use crate::common::{Small, all_elements, rng, small_field};
use crate::counting::{elliptic_order, point_counts};
use crate::quadratic_field;

/// Mostly a sextic, and in one case out of four with a term in `y`.
pub fn random_jacobian<F: Field>(field: &F, rng: &mut ChaCha8Rng) -> Jacobian<F> {
    loop {
        let terms = if rng.next_u32().is_multiple_of(4) { 4 } else { 0 };
        let [f, h] = [7, terms].map(|n| (0..n).map(|_| field.random(rng)).collect::<Vec<_>>());
        if let Ok(equation) = Equation::new(field.clone(), &f, &h) {
            return Jacobian::new(equation);
        }
    }
}

pub fn random_elliptic<F: Field>(field: &F, rng: &mut ChaCha8Rng) -> EllipticCurve<F> {
    loop {
        if let Ok(curve) = EllipticCurve::new(field.clone(), [(); 3].map(|()| field.random(rng))) {
            return curve;
        }
    }
}

pub fn random_extension(
    field: &Small,
    degree: usize,
    rng: &mut ChaCha8Rng,
) -> ExtensionField<Small> {
    let ring = PolyRing::new(field.clone());
    loop {
        let modulus = ring.poly((0..degree).map(|_| field.random(rng)).chain([field.one()]));
        if let Ok(extension) = ExtensionField::new(field.clone(), &modulus) {
            return extension;
        }
    }
}

/// By turns a Jacobian, a product and a Weil restriction.
pub fn random_surface(field: &Small, kind: usize, rng: &mut ChaCha8Rng) -> Surface<Small> {
    match kind % 3 {
        0 => random_jacobian(field, rng).into(),
        1 => Product::Rational([(); 2].map(|()| random_elliptic(field, rng))).into(),
        _ => {
            let extension = random_extension(field, 2, rng);
            Product::weil_restriction(random_elliptic(&extension, rng)).unwrap().into()
        }
    }
}

/// The square of a supersingular curve over `F_p²`. Its group is `(Z/(p + 1))⁴`.
pub fn supersingular_square(p: u128) -> Surface<QuadraticField<Small>> {
    let (base, field, rng) = (small_field(p), quadratic_field(p), &mut rng(0));
    let mut curves = std::iter::repeat_with(|| random_elliptic(&base, rng));
    let curve = curves.find(|curve| elliptic_order(curve) as u128 == p + 1).unwrap();
    let embed = |c| field.reduce_le_bytes(&base.coordinate(&c, 0).to_le_bytes());
    let curve = EllipticCurve::new(field.clone(), curve.coefficients().map(embed)).unwrap();
    Product::Rational([curve.clone(), curve]).into()
}

/// `[s₁, s₂]` in the Frobenius polynomial `T⁴ − s₁T³ + s₂T² − q·s₁T + q²`.
pub fn frobenius<F: Field>(surface: &Surface<F>) -> [i64; 2] {
    let q = all_elements(surface.field()).len() as i64;
    match surface {
        Surface::Jacobian(jacobian) => {
            let [n1, n2] = point_counts(jacobian.equation()).map(|n| n as i64);
            let s1 = q + 1 - n1;
            [s1, (s1 * s1 - (q * q + 1 - n2)) / 2]
        }
        Surface::Product(Product::Rational(curves)) => {
            let [a, b] = curves.each_ref().map(|curve| q + 1 - elliptic_order(curve) as i64);
            [a + b, a * b + 2 * q]
        }
        Surface::Product(Product::Conjugate([curve, _])) => {
            [0, elliptic_order(curve) as i64 - q * q - 1]
        }
    }
}

/// Every point: random ones are drawn until their number is the order.
pub fn all_points<F: Field>(surface: &Surface<F>, rng: &mut ChaCha8Rng) -> Vec<SurfacePoint<F>> {
    let (q, [s1, s2]) = (all_elements(surface.field()).len() as i64, frobenius(surface));
    let mut points = vec![surface.identity()];
    while (points.len() as i64) < q * q + 1 - (q + 1) * s1 + s2 {
        let (step, subgroup) = (surface.random(rng), points.clone());
        let mut multiple = step.clone();
        while !subgroup.contains(&multiple) {
            points.extend(subgroup.iter().map(|point| surface.add(point, &multiple).unwrap()));
            multiple = surface.add(&multiple, &step).unwrap();
        }
    }
    points
}

/// 0 for a curve with a rational Weierstrass point, 1 for one without, 2 for a product, and 3 for
/// a Weil restriction.
pub fn kind<F: Field>(surface: &Surface<F>) -> usize {
    match surface {
        Surface::Jacobian(jacobian) => {
            genus2::curve::Model::new(jacobian.equation().clone()).is_err().into()
        }
        Surface::Product(Product::Rational(_)) => 2,
        Surface::Product(Product::Conjugate(_)) => 3,
    }
}
