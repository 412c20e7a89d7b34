//! Exceptional classes of a canonical curve.

use std::prelude::rust_2024::*;

use rand_chacha::ChaCha20Rng;

use super::labels::{TRIES, distinct, is_irreducible};
use crate::dynamic::{Element, Field};
use crate::field::{Field as _, Ring};
use crate::poly::PolyRing;
use crate::{Curve, Divisor, Error};

type Result<T> = std::result::Result<T, Error>;

/// Sums of the named classes. A name that is there twice is added twice.
const SUMS: [(&str, &[&str]); 20] = [
    ("0", &[]),
    ("P", &["P"]),
    ("-P", &["-P"]),
    ("Q", &["Q"]),
    ("2P", &["P", "P"]),
    ("-2P", &["-P", "-P"]),
    ("P+Q", &["P", "Q"]),
    ("-P-Q", &["-P", "-Q"]),
    ("P-Q", &["P", "-Q"]),
    ("P+S", &["P", "S"]),
    ("-P+S", &["-P", "S"]),
    ("S+T", &["S", "T"]),
    ("T-(P+Q)", &["T", "-P", "-Q"]),
    ("D", &["D"]),
    ("-D", &["-D"]),
    ("W", &["W"]),
    ("W+P", &["W", "P"]),
    ("W-P", &["W", "-P"]),
    ("W+Q", &["W", "Q"]),
    ("W+W'", &["W", "W'"]),
];

pub struct Quintic<'a> {
    curve: &'a Curve<Field>,
    ring: PolyRing<Field>,
}

impl<'a> Quintic<'a> {
    pub fn new(curve: &'a Curve<Field>) -> Self {
        let ring = PolyRing::new(curve.field().clone());
        Self { curve, ring }
    }

    /// Distinct classes, each with its name.
    pub fn classes(&self, rng: &mut ChaCha20Rng) -> Result<Vec<(&'static str, Divisor<Field>)>> {
        let (curve, atoms) = (self.curve, self.atoms(rng)?);
        let mut classes = Vec::new();
        'sums: for (name, terms) in SUMS {
            let mut sum = curve.identity();
            for term in terms {
                let unsigned = term.trim_start_matches('-');
                let Some((_, atom)) = atoms.iter().find(|(name, _)| *name == unsigned) else {
                    continue 'sums;
                };
                let signed = if unsigned == *term { atom.clone() } else { curve.negate(atom)? };
                sum = curve.add_vartime(&sum, &signed)?;
            }
            classes.push((name, sum));
        }
        let factors = self.ring.factor(&curve.polynomial()).unwrap_or_default();
        if let Some(factor) = factors.iter().find(|factor| factor.poly.degree() == Some(2)) {
            classes.push((
                "conjugate Weierstrass points",
                curve.divisor(factor.poly.coefficients(), &[])?,
            ));
        }
        classes.extend(self.half_of_a_point(rng)?.map(|half| ("half of a point", half)));
        Ok(distinct(classes))
    }

    fn atoms(&self, rng: &mut ChaCha20Rng) -> Result<Vec<(&'static str, Divisor<Field>)>> {
        let (curve, ring) = (self.curve, &self.ring);
        let mut atoms: Vec<(_, Divisor<Field>)> = Vec::new();
        for name in ["P", "Q", "S", "T"] {
            let is_new = |point: &Divisor<Field>| atoms.iter().all(|(_, old)| old.u() != point.u());
            let point = (0..TRIES).filter_map(|_| self.point(rng)).find(is_new);
            atoms.extend(point.map(|point| (name, point)));
        }
        for (name, root) in
            ["W", "W'"].into_iter().zip(ring.roots(&curve.polynomial()).unwrap_or_default())
        {
            atoms.push((name, curve.point(&root, &curve.field().zero())?));
        }
        let conjugate = (0..TRIES)
            .map(|_| curve.random_vartime(rng))
            .find(|class| is_irreducible(curve.field(), class.u()));
        atoms.extend(conjugate.map(|class| ("D", class)));
        Ok(atoms)
    }

    /// The class of a point above a random `x`, if there is one with `y ≠ 0`.
    pub fn point(&self, rng: &mut ChaCha20Rng) -> Option<Divisor<Field>> {
        let field = self.curve.field();
        let x = field.random(rng);
        let y = field.sqrt(&self.curve.evaluate(&x)).into_option();
        self.curve.point(&x, &y.filter(|y| !field.is_zero_vartime(y))?).ok()
    }

    /// A class of two points whose double is one point.
    ///
    /// Let `t = x − x(P)`. A parabola `ℓ = y + m·t + s·t²` that touches the curve at `P` meets it
    /// in three more points, the roots of the cubic `(f − ℓ²)/t²`. Where the cubic's discriminant
    /// vanishes, two of them are one point `Q`, and `2(P + Q)` is the opposite of the third.
    fn half_of_a_point(&self, rng: &mut ChaCha20Rng) -> Result<Option<Divisor<Field>>> {
        let (curve, ring, field) = (self.curve, &self.ring, self.curve.field());
        let constant = |c: &Element| ring.bind(ring.constant(c.clone()));
        let integer = |n| constant(&field.integer(n));
        for point in (0..TRIES).filter_map(|_| self.point(rng)) {
            let (x, y) = (field.neg(&point.u()[0]), point.v()[0].clone());
            let taylor = ring.translate(&curve.polynomial(), &x).into_coefficients();
            let inverse = field.invert_vartime(&field.double(&y)).expect("y is not zero");
            let m = field.mul(&taylor[1], &inverse);

            // The cubic is t³ + b·t² + c·t + d, with coefficients that are polynomials in s.
            let s = ring.bind(ring.x());
            let b = constant(&taylor[4]) - s.square();
            let c = constant(&taylor[3]) - (constant(&m) * &s).double();
            let d = constant(&taylor[2]) - constant(&m).square() - (constant(&y) * &s).double();
            let discriminant = (&b * &c).square() + integer(18) * &b * &c * &d
                - integer(4) * (c.square() * &c + b.square() * &b * &d)
                - integer(27) * d.square();
            let lower = [d, c, b].map(|coefficient| coefficient.get());
            for s in ring.roots(&discriminant.get()).unwrap_or_default() {
                let cubic = lower.iter().map(|a| ring.evaluate(a, &s)).chain([field.one()]);
                let cubic = ring.poly(cubic);
                for t in ring.roots(&ring.gcd(&cubic, &ring.derivative(&cubic))).unwrap_or_default()
                {
                    let other = curve.point(
                        &field.add(&x, &t),
                        &ring.evaluate(&ring.poly([&y, &m, &s].map(Clone::clone)), &t),
                    )?;
                    let half = curve.add_vartime(&point, &other)?;
                    if half.degree() == 2 && curve.add_vartime(&half, &half)?.degree() == 1 {
                        return Ok(Some(half));
                    }
                }
            }
        }
        Ok(None)
    }
}
