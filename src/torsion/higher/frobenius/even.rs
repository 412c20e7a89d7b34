//! Frobenius modulo a power of two, as a matrix on a basis that is found by halving.
//!
//! If the roots of `g` lie in degree `d`, the classes of order `2^k` lie in degree `d·2^(k−1)`. The
//! fields are a tower of square roots: if `t` is not a square, and the degree is even, neither is `√t`.

use alloc::vec;
use alloc::vec::Vec;

use super::super::chart::Chart;
use super::super::dividing::quotient;
use super::super::halving::Halving;
use crate::curve::{Equation, PointPair};
use crate::field::{Field, Ring};
use crate::model::{Class, Jacobian};
use crate::poly::{ExtensionField, Meter, Poly, PolyRing, SplitMix};
use crate::torsion::span::extend;

type Extended<F> = Jacobian<ExtensionField<F>>;

/// `[s₁, s₂]` modulo `2^exponent`. It is `None` if the meter says to stop.
pub(super) fn attempt<F: Field>(
    equation: &Equation<F>,
    exponent: u32,
    rng: &mut SplitMix,
    meter: Meter,
) -> Option<[i32; 2]> {
    let ring = equation.ring();
    let ground = Jacobian::new(Chart::random(ring, equation.completed(), rng).equation);
    let factors = ring.factor_product(&[ground.equation().completed().clone()], Meter::SILENT);
    let degree = (1..).find(|d| factors.iter().all(|factor| d % factor.poly.deg() == 0))?;
    let mut fields =
        core::iter::repeat_with(|| ExtensionField::random(ring, degree << (degree % 2), rng));
    let field = fields.find(|field| !bool::from(field.is_square(&field.generator())))?;
    let mut jacobian = Jacobian::new(ground.equation().over(&field));

    let above = jacobian.equation().ring();
    let mut roots = above.find_roots(jacobian.equation().completed(), Meter::SILENT);
    let linear = |ring: &PolyRing<ExtensionField<F>>, root: &Poly<F>| {
        ring.sub(&ring.x(), &ring.constant(root.clone()))
    };
    let pair = |root| PointPair {
        u: above.mul(&linear(above, &roots[0]), &linear(above, root)),
        v: above.zero(),
    };
    let mut basis: Vec<_> =
        roots[1..5].iter().map(|root| jacobian.class_of_pair(Some(&pair(root)))).collect();

    for level in 1..exponent {
        if jacobian.field().relative_degree() < degree << level {
            let spread = |a: &Poly<F>| {
                ring.poly(a.coefficients().iter().flat_map(|c| [c.clone(), ring.field().zero()]))
            };
            let field = ExtensionField::from_irreducible(ring, spread(jacobian.field().modulus()));
            jacobian = Jacobian::new(ground.equation().over(&field));
            roots = roots.iter().map(spread).collect();
            basis = basis
                .iter()
                .map(|class| class.base_change(&jacobian, spread).ok())
                .collect::<Option<_>>()?;
        }
        let (field, above) = (jacobian.field(), jacobian.equation().ring());
        let halving = Halving::new(&jacobian, roots.iter().map(|root| linear(above, root)));
        let mut shift = || {
            ground
                .random(rng)
                .base_change(&jacobian, |c| field.embed(c))
                .expect("it is the same curve")
        };
        // A level costs about four times the one before.
        let stretch = meter.part(1 << (2 * level - 2), 1 << (2 * level), 1 << (2 * exponent - 2));
        for (index, class) in basis.iter_mut().enumerate() {
            *class = quotient(class, 2, &mut shift, |pair| halving.half(pair))
                .filter(|_| !meter.is_stopped())?;
            stretch.step(index, 4).finish();
        }
    }

    let m = matrix(&jacobian, &basis, exponent)?;
    let minors = (0..4).flat_map(|i| (0..i).map(move |j| (i, j)));
    Some([
        (0..4).map(|i| m[i][i]).sum(),
        minors.map(|(i, j)| m[i][i] * m[j][j] - m[i][j] * m[j][i]).sum(),
    ])
}

/// The coordinates of the image of each class of a basis of order `2^exponent`, bit by bit.
fn matrix<F: Field>(
    jacobian: &Extended<F>,
    basis: &[Class<ExtensionField<F>>],
    exponent: u32,
) -> Option<Vec<[i32; 4]>> {
    let top = 1 << (exponent - 1);
    let feet =
        basis.iter().fold(vec![jacobian.identity()], |span, class| extend(span, &(class * top), 2));
    let row = |class: &Class<ExtensionField<F>>| {
        let mut rest = class.conjugate();
        let mut row = [0; 4];
        for bit in 0..exponent {
            let foot = &rest * (top >> bit);
            let place = feet.iter().position(|known| *known == foot)?;
            let used = (0..4).filter(|i| (place >> i) & 1 == 1);
            used.clone().for_each(|i| row[i] += 1 << bit);
            rest -= used.fold(jacobian.identity(), |sum, i| sum + &basis[i]) * (1 << bit);
        }
        Some(row)
    };
    basis.iter().map(row).collect()
}
