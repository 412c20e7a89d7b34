//! Dividing classes by 2, or by the characteristic.

use alloc::vec::Vec;

use super::cartier;
use super::chart::Chart;
use super::halving::Halving;
use crate::curve::PointPair;
use crate::field::{Field, Ring};
use crate::model::{Class, Jacobian};
use crate::poly::{Meter, SplitMix};

/// One class whose multiple by `prime` is `class`, if there is any.
///
/// `divide` does the same for two distinct finite points that are not branch points. Adding a
/// multiple of one of the `shifts`, which must be random classes of a large group, gives such points.
pub(super) fn quotient<F: Field>(
    class: &Class<F>,
    prime: i64,
    mut shifts: impl FnMut() -> Class<F>,
    divide: impl Fn(&PointPair<F>) -> Option<Class<F>>,
) -> Option<Class<F>> {
    let (ring, g) = (class.jacobian().equation().ring(), class.jacobian().equation().completed());
    let is_usual = |PointPair { u, .. }: &&PointPair<F>| {
        u.deg() == 2 && ring.gcd(&ring.mul(g, &ring.derivative(u)), u).deg() == 0
    };
    loop {
        let shift = shifts();
        if let Some(pair) = (class + &shift * prime).pair().filter(is_usual) {
            return Some(divide(pair)? - shift);
        }
    }
}

/// Every rational class whose multiple by `prime` lies in `group`. That must hold all the rational
/// classes of order `prime`, and at least one.
pub(super) fn preimage<F: Field>(
    jacobian: &Jacobian<F>,
    group: &[Class<F>],
    prime: i64,
    meter: Meter,
) -> Vec<Class<F>> {
    let (ring, mut rng) = (jacobian.equation().ring(), SplitMix::default());
    let mut charts =
        core::iter::repeat_with(|| Chart::random(ring, jacobian.equation().completed(), &mut rng));
    let suits =
        |chart: &Chart<F>| prime == 2 || cartier::is_triangular(&chart.equation, prime as usize);
    let Chart { equation, forward, back } = charts.find(suits).expect("there is no last chart");
    let moved = Jacobian::new(equation);
    let halving = (prime == 2).then(|| {
        let factors = ring.factor_product(&[moved.equation().completed().clone()], Meter::SILENT);
        Halving::new(&moved, factors.into_iter().map(|factor| factor.poly))
    });
    let divide = |pair: &PointPair<F>| match &halving {
        Some(halving) => halving.half(pair),
        None => cartier::divide(&moved, pair, prime as usize),
    };
    let kernel: Vec<_> = group.iter().filter(|&class| (class * prime).is_identity()).collect();
    let mut preimage = Vec::new();
    for (index, class) in group.iter().enumerate() {
        let class = moved.class_under(&forward, class);
        if let Some(part) = quotient(&class, prime, || moved.random(&mut rng), divide) {
            let part = jacobian.class_under(&back, &part);
            preimage.extend(kernel.iter().map(|&class| &part + class));
        }
        meter.step(index, group.len()).finish();
    }
    preimage
}
