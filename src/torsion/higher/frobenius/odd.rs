//! Frobenius modulo an odd prime or 9, by its action on the generic class of that order.
//!
//! The real endomorphism `φ = π + q/π` satisfies `φ² − s₁·φ + s₂ − 2q = 0`. If `D` and `φD` are
//! independent for one class, this determines `s₁` and `s₂`. The Weil pairing makes the eigenspaces
//! of `φ` even-dimensional, so one with more than `ℓ²` classes is everything, and then `φ` is a
//! scalar. Either way the answer is a proof.

use alloc::vec;
use alloc::vec::Vec;

use super::super::chart::Chart;
use super::super::elimination::{Poles, multiples, poles};
use super::probe::{Point, Probe};
use crate::curve::Equation;
use crate::field::{Field, Ring, Value};
use crate::poly::{Meter, Modulus, Poly, PowerBasis, SplitMix};

/// `[s₁, s₂]` modulo `n`, given `q` modulo `n`. It is `None` if the coordinates drawn are unlucky or
/// the meter says to stop.
pub(super) fn attempt<F: Field>(
    equation: &Equation<F>,
    [n, q]: [i32; 2],
    rng: &mut SplitMix,
    meter: Meter,
) -> Option<[i32; 2]> {
    let chart = Chart::random(equation.ring(), equation.completed(), rng).equation;
    let poles =
        poles(&chart, &multiples(&chart, n as usize, rng)?, n as usize, meter.part(0, 8, 16))?;
    let (algebra, twist, class) = generic_class(&chart, poles, n)?;
    let images = conjugates(&algebra, &twist, class, meter.part(8, 13, 16))?;
    let over_twist = algebra.invert(&twist)?;
    let g = core::array::from_fn(|i| {
        chart.ring().scale(&over_twist, &chart.completed().coefficients()[i])
    });
    let mut probe = Probe::new(&algebra, g);

    // With Z = π²D, the relation reads (π⁴D + q²D) − s₁·φZ + s₂·Z = 0.
    let mut shifted = |high: usize, low: usize, factor: i32| {
        let multiple = probe.multiply(&images[low], (factor + n / 2) % n - n / 2)?;
        probe.add(&images[high], &multiple)
    };
    let (x, y, z) = (shifted(4, 0, q * q)?, shifted(3, 1, q)?, &images[2]);
    let line = Line::new(&mut probe, z, n)?;
    meter.part(0, 14, 16).finish();
    let socle = probe.multiply(&y, if n == 9 { 3 } else { 1 })?;
    let Some(eigenvalue) = line.logarithm(&mut probe, &socle) else {
        return line.relation(&mut probe, x, &y, meter.part(14, 16, 16));
    };
    // The pairs ±D above an eigenspace of dimension two.
    let plane = if n == 9 { 81 * 8 / 2 } else { (n * n - 1) as usize / 2 };
    if probe.live_factor().deg() <= plane {
        return None;
    }
    if n != 9 {
        return Some([2 * eigenvalue, eigenvalue * eigenvalue + 2 * q]);
    }
    // Here φ = a + 3ψ. For some such a, the map ψ on the 3-torsion is invertible.
    (0..3).map(|lift| eigenvalue / 3 + 3 * lift).find_map(|a| {
        let trace = trace_on_thirds(&mut probe, &y, z, a, plane)?;
        Some([2 * a + 3 * trace, a * a + 3 * a * trace + 2 * q])
    })
}

/// An algebra, a unit `c`, and `[u1, u0, v1, v0]` of a class on `c·y² = g`.
type GenericClass<F> = (Modulus<F>, Poly<F>, [Poly<F>; 4]);

/// The class over the algebra of the poles.
fn generic_class<F: Field>(
    equation: &Equation<F>,
    Poles { denominator, weights, moments }: Poles<F>,
    n: i32,
) -> Option<GenericClass<F>> {
    let ring = equation.ring();
    let algebra = Modulus::new(ring, Some(denominator).filter(|a| a.deg() > 0)?);
    let bind = |a| algebra.bind(algebra.reduce(a));
    let invert = |a: Value<Modulus<F>>| algebra.invert(a.element()).map(bind);
    let (s, half) = (&bind(ring.x()), &bind(ring.constant(ring.one_half())));
    let (weights, moments) = (&bind(weights), &bind(moments));
    // The weight is −8·δ·y₁y₂/n², where u = (x − s/2)² − δ.
    let centre = &(s * half);
    let spread = (centre.square() * weights - moments) * bind(ring.derivative(algebra.poly()));
    let inverse = invert(&spread * weights)?;
    let p = &(moments * spread * &inverse);
    let factor = bind(ring.integer((-n * n).into())) * half * half.square();
    let ordinates = factor * weights * weights.square() * inverse;

    let (mut r1, mut r0) = (bind(ring.zero()), bind(ring.zero()));
    for c in equation.completed().coefficients().iter().rev() {
        (r1, r0) = (&r1 * s + r0, bind(ring.constant(c.clone())) - r1 * p);
    }
    // Where two classes share s, these are the coordinates of neither.
    let excess = ordinates.square() - (&r0 + s * &r1) * &r0 - p * r1.square();
    let sound = Some(ring.gcd(algebra.poly(), excess.element())).filter(|a| a.deg() > 0)?;
    // c is the square of v at the centre.
    let twist = (r0 + centre * &r1 + ordinates) * half;
    let v1 = r1 * invert(twist.double())?;
    let v0 = bind(ring.one()) - &v1 * centre;
    let [twist, u1, u0, v1, v0] =
        [twist, -s, p.clone(), v1, v0].map(|a| ring.reduce(a.element(), &sound));
    Some((Modulus::new(ring, sound), twist, [u1, u0, v1, v0]))
}

/// The class and its first four images under Frobenius, which multiplies `√c` by `c^((q−1)/2)`.
fn conjugates<F: Field>(
    algebra: &Modulus<F>,
    twist: &Poly<F>,
    class: [Poly<F>; 4],
    meter: Meter,
) -> Option<Vec<Point<F>>> {
    let character = algebra.character(twist, meter.step(0, 10));
    let frobenius = algebra.substitution(&algebra.x_to_q(meter.step(1, 10)), 16);
    let mut classes = vec![class];
    for index in 0..4 {
        if meter.is_stopped() {
            return None;
        }
        let [u1, u0, v1, v0] = classes[index].each_ref().map(|c| frobenius.apply(c));
        classes.push([u1, u0, algebra.mul(&v1, &character), algebra.mul(&v0, &character)]);
        meter.step(index + 1, 5).finish();
    }
    Some(
        classes.into_iter().map(|[u1, u0, v1, v0]| Some([u1, u0, v1, v0, algebra.one()])).collect(),
    )
}

/// The multiples `0, Z, …, (n − 1)/2·Z` of a class of exact order `n`.
struct Line<F: Field>(Vec<Point<F>>);

impl<F: Field> Line<F> {
    /// `None` unless `z` has that order.
    fn new(probe: &mut Probe<F>, z: &Point<F>, n: i32) -> Option<Self> {
        let mut multiples = vec![None];
        for index in 0..=n as usize / 2 {
            multiples.push(Some(probe.add(&multiples[index], z)??));
        }
        let next = multiples.pop()?;
        (probe.compare(&next, multiples.last()?) == -1).then_some(Self(multiples))
    }

    /// `k` with `point = k·Z`.
    fn logarithm(&self, probe: &mut Probe<F>, point: &Point<F>) -> Option<i32> {
        let signs = self.0.iter().map(|multiple| probe.compare(point, multiple));
        (0..).zip(signs).find(|&(_, sign)| sign != 0).map(|(k, sign)| k * sign)
    }

    /// `[t, d]` with `x − t·y + d·Z = 0`.
    fn relation(
        &self,
        probe: &mut Probe<F>,
        mut x: Point<F>,
        y: &Point<F>,
        meter: Meter,
    ) -> Option<[i32; 2]> {
        let (step, n) = (probe.negate(y), 2 * self.0.len() - 1);
        for t in (0..n).take_while(|_| !meter.is_stopped()) {
            if let Some(k) = self.logarithm(probe, &x) {
                return Some([t as i32, -k]);
            }
            x = probe.add(&x, &step)?;
            meter.step(t, n).finish();
        }
        None
    }
}

/// Half the trace of the map `ψ` that takes `3Z` to `Y − a·Z`. To apply it twice, its formula is read
/// off these two points.
fn trace_on_thirds<F: Field>(
    probe: &mut Probe<F>,
    y: &Point<F>,
    z: &Point<F>,
    a: i32,
    plane: usize,
) -> Option<i32> {
    let (third, multiple) = (probe.multiply(z, 3)?, probe.multiply(z, -a)?);
    let image = probe.add(y, &multiple)?;
    if let Some(eigenvalue) = Line::new(probe, &third, 3)?.logarithm(probe, &image) {
        return (probe.live_factor().deg() > plane).then_some(2 * eigenvalue);
    }
    let ring = probe.algebra.ring();
    let algebra = Modulus::new(ring, probe.live_factor());
    let divide = |list: &[Poly<F>], by: &Poly<F>| {
        let inverse = algebra.invert(by)?;
        Some(
            list.iter()
                .map(|c| algebra.mul(&algebra.reduce(c.clone()), &inverse))
                .collect::<Vec<_>>(),
        )
    };
    let [third, image] = [third?, image?].map(|point| divide(&point, &point[4]));
    let (third, image) = (third?, image?);

    // Whatever depends only on ±3Z is a polynomial in its u1.
    let mut power = algebra.one();
    let (basis, minimal) = PowerBasis::new(ring, || {
        let next = algebra.mul(&power, &third[0]);
        core::mem::replace(&mut power, next)
    });
    let at_image = algebra.substitution(&image[0], 1);
    let moved = |a: &Poly<F>| Some(at_image.apply(&basis.try_express(a.clone())?));
    // The image must be among the classes that the formula was read from.
    let ratios = divide(&[third[3].clone(), image[2].clone(), image[3].clone()], &third[2])?;
    let v = |ratio| Some(algebra.mul(&moved(ratio)?, &image[2]));
    if !at_image.apply(&minimal).is_zero()
        || moved(&third[1])? != image[1]
        || v(&ratios[0])? != image[3]
    {
        return None;
    }
    let second =
        [moved(&image[0])?, moved(&image[1])?, v(&ratios[1])?, v(&ratios[2])?, algebra.one()];
    let mut probe = Probe::new(&algebra, probe.g.clone().map(|c| algebra.reduce(c)));
    let line = Line::new(&mut probe, &third.try_into().ok(), 3)?;
    Some(line.relation(&mut probe, Some(second), &image.try_into().ok(), Meter::SILENT)?[0])
}
