//! The pairs of classes, and how an input of each is drawn.

use genus2::field::FixedField;
use genus2::leak::Class;
use genus2::poly::PolyRing;
use genus2::{Curve, Divisor};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::Rng;

use crate::error::Result;

/// How many random classes stand for the ordinary ones.
pub const ORDINARY: usize = 64;

/// The most bits that a scalar of low weight has set, and one of high weight has clear.
const WEIGHT: usize = 8;

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Classes {
    /// The fixed scalar 1 against random scalars
    #[default]
    Scalar,
    /// Scalars with at most 8 bits set against scalars with at most 8 bits clear
    Weight,
    /// Degenerate bases (the identity, single and repeated points, order 2) against ordinary ones
    Base,
}

impl Classes {
    pub fn names(self) -> [&'static str; 2] {
        match self {
            Self::Scalar => ["fixed scalar", "random scalars"],
            Self::Weight => ["low weight", "high weight"],
            Self::Base => ["degenerate bases", "ordinary bases"],
        }
    }

    /// A little-endian scalar below `2^bits`.
    pub fn scalar(self, class: Class, bits: usize, rng: &mut ChaCha8Rng) -> Vec<u8> {
        let mut bytes = vec![0; bits.div_ceil(8)];
        match (self, class) {
            (Self::Scalar, Class::First) => bytes[0] = 1,
            (Self::Scalar, Class::Second) | (Self::Base, _) => rng.fill_bytes(&mut bytes),
            (Self::Weight, _) => {
                for bit in (0..WEIGHT.min(bits.div_ceil(4))).map(|_| below(bits, rng)) {
                    bytes[bit / 8] |= 1 << (bit % 8);
                }
                if class == Class::Second {
                    bytes.iter_mut().for_each(|byte| *byte = !*byte);
                }
            }
        }
        bytes[(bits - 1) / 8] &= u8::MAX >> (bits.wrapping_neg() % 8);
        bytes
    }

    pub fn base<B: Clone>(self, class: Class, bases: &Bases<B>, rng: &mut ChaCha8Rng) -> B {
        let pool = match (self, class) {
            (Self::Base, Class::First) => &bases.degenerate,
            _ => &bases.ordinary,
        };
        pool[below(pool.len(), rng)].clone()
    }
}

fn below(limit: usize, rng: &mut ChaCha8Rng) -> usize {
    (rng.next_u64() % limit as u64) as usize
}

/// Classes of a Jacobian, in the form that an operation takes. Neither list is empty.
pub struct Bases<B> {
    pub degenerate: Vec<B>,
    pub ordinary: Vec<B>,
}

impl<B> Bases<B> {
    pub fn new<F: FixedField>(
        curve: &Curve<F>,
        rng: &mut ChaCha8Rng,
        convert: impl Fn(&Divisor<F>) -> Result<B>,
    ) -> Result<Self> {
        let degenerate = degenerate(curve, rng)?.iter().map(&convert).collect::<Result<_>>()?;
        let ordinary = (0..ORDINARY).map(|_| convert(&curve.random_vartime(rng)));
        Ok(Self { degenerate, ordinary: ordinary.collect::<Result<_>>()? })
    }
}

/// The sums of two from: the identity, a random point and the Weierstrass points. On `jac1271`
/// twelve of them have a zero Kummer coordinate.
fn degenerate<F: FixedField>(curve: &Curve<F>, rng: &mut ChaCha8Rng) -> Result<Vec<Divisor<F>>> {
    let field = curve.field();
    let above = |x| curve.point(&x, &field.sqrt(&curve.evaluate(&x)).into_option()?).ok();
    // A curve over a tiny field may have no affine point.
    let point = (0..ORDINARY).find_map(|_| above(field.random(rng)));
    let roots = PolyRing::new(field.clone()).roots(&curve.polynomial())?;
    let terms = roots.into_iter().filter_map(above).chain(point).chain([curve.identity()]);
    let terms: Vec<_> = terms.collect();
    let pairs = terms.iter().enumerate().flat_map(|(i, a)| terms[i..].iter().map(move |b| (a, b)));
    pairs.map(|(a, b)| Ok(curve.add_vartime(a, b)?)).collect()
}

#[cfg(test)]
mod tests {
    use genus2::groups::{Jac1271, Parameters};
    use rand_chacha::rand_core::SeedableRng;

    use super::*;

    #[test]
    fn the_scalars_are_what_their_classes_say() {
        let rng = &mut ChaCha8Rng::seed_from_u64(0);
        let mut weight = |classes: Classes, class| {
            let bytes = classes.scalar(class, 249, rng);
            assert!(bytes.len() == 32 && bytes[31] < 2);
            bytes.iter().map(|byte| byte.count_ones()).sum::<u32>()
        };
        assert_eq!(weight(Classes::Scalar, Class::First), 1);
        assert!((90..160).contains(&weight(Classes::Scalar, Class::Second)));
        assert!((1..=8).contains(&weight(Classes::Weight, Class::First)));
        assert!((241..249).contains(&weight(Classes::Weight, Class::Second)));
    }

    #[test]
    fn the_degenerate_bases_have_every_degree_and_all_of_order_two() {
        let curve = Jac1271::curve();
        let bases = degenerate(&curve, &mut ChaCha8Rng::seed_from_u64(0)).unwrap();
        let count = |test: &dyn Fn(&Divisor<_>) -> bool| bases.iter().filter(|d| test(d)).count();
        assert_eq!([1, 2].map(|degree| count(&|class| class.degree() == degree)), [6, 16]);
        assert_eq!(count(&|class| !class.is_identity() && curve.negate(class) == Ok(*class)), 15);
    }
}
