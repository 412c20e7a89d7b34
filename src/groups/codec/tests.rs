//! The formats over the whole of small groups, against definitions that share no code with them.

use std::collections::BTreeMap;

use crypto_bigint::U320;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::{BaseField, Model, UNIFORM_BYTES};
use crate::Divisor;
use crate::field::{Field, Ring};
use crate::groups::toy::{Small, Toy, toys};
use crate::groups::vector::in_lanes;
use crate::groups::{Bk128, Generic128, Jac1271, Parameters};
use crate::jacobian::Coordinates;
use crate::kummer::Engine;

impl Toy {
    /// Checks that `decode` accepts, among `inputs`, the encoding of each class and nothing else.
    fn check_format<T: Ord + core::fmt::Debug>(
        &self,
        inputs: impl Iterator<Item = T>,
        encode: impl Fn(&Model<Small>, &Pair) -> T,
        decode: impl Fn(&Model<Small>, &T, bool) -> (Pair, subtle::Choice),
    ) {
        let encoded = |class: &Divisor<Small>| encode(&self.model, &class.pair(self.model.field()));
        let mut unseen: BTreeMap<_, _> =
            self.classes.iter().map(|entry| (encoded(&entry.0), entry)).collect();
        assert_eq!(unseen.len(), self.classes.len(), "two classes share an encoding");
        for input in inputs {
            let entry = unseen.remove(&input);
            for prime_order in [false, true] {
                let (pair, is_valid) = decode(&self.model, &input, prime_order);
                let decoded = bool::from(is_valid).then(|| self.curve.divisor_from_pair(&pair));
                let expected = entry.filter(|(_, inside)| *inside || !prime_order);
                assert_eq!(decoded, expected.map(|(class, _)| *class), "{input:?}");
            }
        }
        assert!(unseen.is_empty());
    }
}

type Pair = crate::jacobian::Mumford<<Small as Ring>::Element>;

#[test]
fn decompression_accepts_exactly_what_compression_produces() {
    for toy in toys() {
        // One bit more than the format has.
        let integers = (0..1 << (2 * toy.model.field().width() + 3)).map(U320::from_u32);
        toy.check_format(integers, Model::compress, Model::decompress);
    }
}

#[test]
fn reading_words_accepts_exactly_what_writing_produces() {
    for toy in toys().filter(|toy| toy.model.field().modulus() <= 11) {
        let values = || (0..=toy.model.field().modulus()).chain([u128::MAX]);
        let pairs = || values().flat_map(|a| values().map(move |b| (a, b)));
        let words = pairs().flat_map(|(u1, u0)| pairs().map(move |(v1, v0)| [u1, u0, v1, v0]));
        toy.check_format(words, Model::words, Model::read_words);
    }
}

#[test]
fn legendre_symbols_find_the_subgroup_in_any_scaling() {
    let mut inside_with_a_weierstrass_point = 0;
    for toy in toys() {
        let field = toy.model.field();
        let (z, w) = (field.integer(3), field.integer(-2));
        for (class, inside) in &toy.classes {
            let scaled = Coordinates { pair: class.pair(field).rescale(field, &z, &w), z, w };
            assert_eq!(bool::from(toy.model.in_subgroup(&scaled)), *inside, "{class:?}");

            let at = |e| {
                class.u().iter().rev().fold(field.zero(), |s, c| field.add(&field.mul(&s, e), c))
            };
            let has_zero = toy.model.roots.iter().flatten().any(|e| field.is_zero_vartime(&at(e)));
            inside_with_a_weierstrass_point += usize::from(*inside && has_zero);
        }
    }
    assert!(inside_with_a_weierstrass_point > 0);
}

#[test]
fn the_map_adds_the_first_four_good_candidates_or_as_many_as_there_are() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for toy in toys() {
        let (field, curve) = (toy.model.field(), &toy.curve);
        let point = |x: u128, sign: u8| {
            let ys = (1..field.modulus()).filter(|y| x < field.modulus() && y % 2 == sign.into());
            ys.into_iter().find_map(|y| curve.point(&field.residue(x), &field.residue(y)).ok())
        };
        // All ones is at least p, so only the last `live` candidates can be good.
        for live in [0, 1, 2, 3, 4, 6, 9, 14, 144, 144, 144] {
            let mut bytes = [0xff; UNIFORM_BYTES];
            rng.fill_bytes(&mut bytes[..1]);
            rng.fill_bytes(&mut bytes[UNIFORM_BYTES - 16 * live..]);

            let xs = bytes[1..].chunks(16).map(|c| u128::from(c[0]) % (1 << field.width()));
            let good = xs.filter(|&x| point(x, 0).is_some()).zip(0..4);
            let points = good.map(|(x, index)| point(x, bytes[0] >> index & 1).unwrap());
            let sum = points.fold(curve.identity(), |a, b| curve.add_vartime(&a, &b).unwrap());
            let expected = curve.mul_vartime(&sum, &[1 + u8::from(toy.model.roots.is_some())]);
            assert_eq!(Ok(toy.divisor(&toy.model.map_to_group(field, &bytes))), expected);
        }
    }
}

/// Most candidates are out of range, so the good ones fall in every lane and vector.
#[test]
fn the_map_is_the_same_in_lanes() {
    fn check<G: Parameters>() {
        let (field, mut rng) = (G::MODEL.field(), ChaCha8Rng::seed_from_u64(5));
        for round in 0..40 {
            let mut bytes = [0; UNIFORM_BYTES];
            rng.fill_bytes(&mut bytes);
            for candidate in bytes[1..].as_chunks_mut().0 {
                match rng.next_u32() % (1 + 2 * round) {
                    0 => {}
                    n => {
                        *candidate = field
                            .modulus()
                            .saturating_add((n % 5).into())
                            .min(field.truncate(!0))
                            .to_le_bytes()
                    }
                }
            }
            let wide = in_lanes!(G, Engine::detect(), |lanes| G::MODEL.map_to_group(lanes, &bytes));
            assert!(bool::from(wide.ct_eq(field, &G::MODEL.map_to_group(field, &bytes))));
        }
    }
    check::<Jac1271>();
    check::<Generic128>();
    check::<Bk128>();
}
