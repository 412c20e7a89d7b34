//! What the forms of the torsion classes give: a division polynomial, classes and Galois orbits.

use alloc::vec;
use alloc::vec::Vec;

use super::erased::Erased;
use super::family::Family;
use super::home::Home;
use super::locate::Question;
use crate::field::{Field, Ring};
use crate::model::{Class, Jacobian};
use crate::poly::{ExtensionField, Meter, Poly, PolyRing, SplitMix};

/// The stretch of the progress bar for one family. The first is by far the largest.
fn share(meter: Meter, index: usize) -> Meter {
    if index == 0 { meter } else { Meter::SILENT }
}

/// The classes above `u` that `n` kills.
fn torsion_above<F: Field>(jacobian: &Jacobian<F>, u: &Poly<F>, n: u32) -> Vec<Class<F>> {
    let mut classes = Vec::new();
    for signs in [[false, false], [true, false], [false, true]] {
        let class = jacobian.class_above(u, signs).filter(|class| !classes.contains(class));
        if let Some(class) = class.filter(|a| !a.is_identity() && (a * i64::from(n)).is_identity())
        {
            classes.extend([-&class, class]);
        }
    }
    classes
}

/// The division polynomial, in this ring.
pub(super) struct DivisionPolynomial<'a, F: Field>(pub(super) &'a PolyRing<F>);

impl<'a> Question for DivisionPolynomial<'_, Erased<'a>> {
    type Answer = Option<Poly<Erased<'a>>>;

    const SHARE: usize = 2;

    fn answer<'h>(
        &self,
        home: &Home<'h>,
        families: &[Family<Erased<'h>>],
        meter: Meter,
    ) -> Self::Answer {
        let ring = &home.ring;
        let product = families.iter().enumerate().fold(ring.one(), |product, (index, family)| {
            ring.mul(&product, &family.division_polynomial(ring, share(meter, index)))
        });
        home.descend(self.0, &product)
    }
}

/// The rational classes that a number kills.
pub(super) struct Rational<'a, F: Field>(pub(super) &'a Jacobian<F>, pub(super) u32);

impl<'a> Question for Rational<'_, Erased<'a>> {
    type Answer = Vec<Class<Erased<'a>>>;

    const ONLY_RATIONAL: bool = true;
    const SHARE: usize = 4;

    fn answer<'h>(
        &self,
        home: &Home<'h>,
        families: &[Family<Erased<'h>>],
        meter: Meter,
    ) -> Self::Answer {
        let ring = &home.ring;
        let Self(jacobian, n) = *self;
        let base = jacobian.equation().ring();
        let mut forms: Vec<_> = (families.iter().enumerate())
            .flat_map(|(index, family)| family.rational(ring, share(meter, index)))
            .filter_map(|u| home.descend(base, &u))
            .collect();
        // Where n is the characteristic, a form is listed once for each pair above it.
        forms.sort_by(|a, b| base.compare(a, b));
        forms.dedup();
        forms
            .iter()
            .flat_map(|u| torsion_above(jacobian, u, n))
            .chain([jacobian.identity()])
            .collect()
    }
}

/// One class from each Galois orbit of those that a prime kills, over its smallest field.
pub(super) struct Orbits<'a, F: Field>(pub(super) &'a Jacobian<F>, pub(super) u32);

impl<'a> Question for Orbits<'_, Erased<'a>> {
    type Answer = Vec<Class<ExtensionField<Erased<'a>>>>;

    const SHARE: usize = 15;

    fn answer<'h>(
        &self,
        home: &Home<'h>,
        families: &[Family<Erased<'h>>],
        meter: Meter,
    ) -> Self::Answer {
        let ring = &home.ring;
        let base = self.0.equation().ring();
        // Over an extension an orbit may come in several parts, which descend to one description.
        let mut forms: Vec<(ExtensionField<Erased>, Vec<Poly<Erased>>)> = Vec::new();
        for (index, family) in families.iter().enumerate() {
            for (algebra, u) in family.orbits(ring, share(meter.step(0, 4), index)) {
                let lift = |c: &_| ring.constant(home.lift(c));
                let expand = |a: &Poly<Erased>| {
                    base.poly(a.coefficients().iter().flat_map(|c| home.expand(c)))
                };
                let (field, u) = ExtensionField::generated(base, &algebra, &u, lift, expand);
                if !forms
                    .iter()
                    .any(|(known, form)| known.modulus() == field.modulus() && *form == u)
                {
                    forms.push((field, u));
                }
            }
        }
        let mut classes = Vec::new();
        for (index, (field, u)) in forms.iter().enumerate().take_while(|_| !meter.is_stopped()) {
            classes.extend(self.above(field, u));
            meter.part(1, 4, 4).step(index, forms.len()).finish();
        }
        classes
    }
}

impl<F: Field> Orbits<'_, F> {
    /// The orbits above a form whose coefficients generate `least`. Two square roots reach them all.
    fn above(&self, least: &ExtensionField<F>, u: &[Poly<F>]) -> Vec<Class<ExtensionField<F>>> {
        let Self(jacobian, n) = *self;
        let (mut field, mut u, mut rng) = (least.clone(), u.to_vec(), SplitMix::default());
        let (mut orbits, mut found) = (Vec::new(), 0);
        for level in 0..3 {
            let ring = PolyRing::new(field.clone());
            let extended = Jacobian::new(jacobian.equation().over(&field));
            let mut seen = vec![];
            for class in torsion_above(&extended, &ring.poly(u.clone()), n) {
                let mut v = class.pair().map_or(ring.zero(), |pair| pair.v.clone());
                if seen.contains(&v) {
                    continue;
                }
                // The conjugates that keep u. Fewer than 2^level mean a smaller field.
                let known = seen.len();
                while !seen.contains(&v) {
                    let conjugate = |c: &Poly<F>| {
                        (0..least.relative_degree()).fold(c.clone(), |c, _| field.conjugate(&c))
                    };
                    let next = if level == 0 {
                        v.clone()
                    } else {
                        ring.poly(v.coefficients().iter().map(conjugate))
                    };
                    seen.push(core::mem::replace(&mut v, next));
                }
                if seen.len() - known == 1 << level {
                    orbits.push(class);
                    found += 1 << level;
                }
            }
            if found == 4 || (found == 2 && level == 1) {
                break;
            }
            let minus_square = field.neg(&ring.non_square(&mut rng));
            (field, u) = field.adjoin(&ring.poly([minus_square, field.zero(), field.one()]), &u);
            u.pop();
        }
        orbits
    }
}
