//! The generic algorithms over the whole of small groups, where special sums are common.

use std::vec::Vec;

use crypto_bigint::U320;
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::handle::{Handle, Term};
use super::odd_digits::{COUNT, OddDigits};
use super::pool::Pool;
use super::tables::{self, ROUNDS, Round};
use super::windows::{self, Recoded};
use super::{fixed_base, pippenger};
use crate::Divisor;
use crate::field::Ring;
use crate::groups::toy::{Small, Toy, toys};
use crate::jacobian::CoordinatesOver;

impl Toy {
    /// Weighted coordinates of every class.
    fn weighted(&self) -> Vec<CoordinatesOver<Small>> {
        let field = self.model.field();
        let (z, w) = (field.integer(3), field.integer(-2));
        let pairs = self.classes.iter().map(|(class, _)| class.pair(field).rescale(field, &z, &w));
        pairs.map(|pair| CoordinatesOver::<Small> { pair, z, w }).collect()
    }

    fn times(&self, class: &CoordinatesOver<Small>, k: &[u8]) -> Divisor<Small> {
        self.curve.mul_vartime(&self.divisor(class), k).unwrap()
    }
}

impl Recoded<Small> for [u8; 2] {
    const IMAGES: &'static [[<Small as Ring>::Element; 3]] = &[];
    const WINDOWS: usize = 4;

    fn part(&self, _: usize) -> &[u8] {
        self
    }
}

#[test]
fn windows_multiply_every_class() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for toy in toys().take(4) {
        for base in toy.weighted() {
            for k in [0, 1, u16::MAX, rng.next_u32() as u16].map(u16::to_le_bytes) {
                let mut product = [base];
                windows::mul(&toy.model.curve.law(), toy.model.field(), &mut product, &[k]);
                assert_eq!(toy.divisor(&product[0]), toy.times(&base, &k));
            }
        }
    }
}

#[test]
fn a_table_multiplies_every_class_of_prime_order() {
    let (toy, mut rng) = (toys().next().unwrap(), ChaCha8Rng::seed_from_u64(2));
    let (law, mut table) = (toy.model.curve.law(), std::vec![Round::EMPTY; ROUNDS]);
    for base in &toy.weighted()[1..] {
        let points: [_; COUNT] = tables::fill(&law, base, &mut table);
        for _ in 0..3 {
            let k = rng.next_u64() | 1;
            let digits = OddDigits::new(&U320::from_u64(k));
            let multiple = fixed_base::mul_completely(&law, law.ring, (&table, &points), &digits);
            assert_eq!(toy.divisor(&multiple), toy.times(base, &k.to_le_bytes()));
        }
    }
}

#[test]
fn a_pool_adds_every_pair() {
    for toy in toys().take(5) {
        let (field, classes) = (toy.model.field(), toy.weighted());
        let mut pool = Pool::new(&toy.model.curve.law(), &toy.model.curve.f, field, 0);
        let handles = pool.insert(classes.iter().copied());
        let pairs: Vec<_> = (1..classes.len()).flat_map(|a| (1..=a).map(move |b| [a, b])).collect();
        let difference = |(key, &[a, b]): (u32, &[usize; 2])| {
            [handles[a], handles[b].negate_if(1)].map(|class| Term { key, class })
        };
        let mut terms = (0..).zip(&pairs).flat_map(difference).collect();
        pool.merge(&mut terms);

        let mut found = std::vec![Handle::IDENTITY; pairs.len()];
        terms.iter().for_each(|term| found[term.key as usize] = term.class);
        for (&[a, b], handle) in pairs.iter().zip(found) {
            let (a, b) = (&toy.classes[a].0, toy.curve.negate(&toy.classes[b].0).unwrap());
            let difference =
                toy.curve.divisor_from_pair(&pool.get([handle]).lift(field).normalize(field));
            assert_eq!(Ok(difference), toy.curve.add_cantor_vartime(a, &b));
        }
    }
}

#[test]
fn buckets_sum_the_multiples_of_every_class() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for toy in toys() {
        let (law, mut classes) = (toy.model.curve.law(), toy.weighted());
        for (length, bytes) in [(1, 4), (2, 0), (9, 32), (30, 1), (classes.len(), 3)] {
            let mut scalars = std::vec![[0; 40]; length];
            scalars.iter_mut().for_each(|k| rng.fill_bytes(&mut k[..bytes]));
            let products =
                classes.iter().zip(&scalars).map(|(base, k)| toy.times(base, &k[..bytes]));
            let expected = products.reduce(|a, b| toy.curve.add_vartime(&a, &b).unwrap());
            let (curve, bases) = ((&law, &toy.model.curve.f), classes[..length].iter().copied());
            let sum =
                pippenger::sum_vartime(curve, law.ring, &scalars, bases, |_, _| unreachable!());
            assert_eq!(Some(toy.divisor(&sum)), expected);
            classes.rotate_left(7);
        }
    }
}
