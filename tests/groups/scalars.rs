//! Scalars against plain integer arithmetic, and their constants recomputed.

use crypto_bigint::{NonZero, U320, U1024};
use crypto_primes::{Flavor, is_prime};
use ff::{Field, FromUniformBytes, PrimeField};
use genus2::groups::{Parameters, Scalar};
use proptest::collection::vec;
use proptest::prelude::any;
use zeroize::Zeroize;

use crate::array;
use crate::common::{rng, runner};

pub fn order<G: Parameters>() -> U320 {
    U320::from_str_radix_vartime(Scalar::<G>::MODULUS.strip_prefix("0x").unwrap(), 16).unwrap()
}

/// Scalars at both ends of the range and of each word, and with long runs of equal bits.
pub fn extremes<G: Parameters>() -> Vec<Scalar<G>> {
    let powers = [1, 4, 64, 128, 249, 250, 252, 255, 256].map(|n| Scalar::from(2).pow([n]));
    let runs = [0x55, 0x77, 0x88].map(|byte| Scalar::reduce_le_bytes(&[byte; 32]));
    let neighbours = powers.into_iter().flat_map(|k| [k, k - Scalar::ONE]);
    let half = neighbours.chain(runs).chain([Scalar::TWO_INV]);
    half.flat_map(|k| [k, -k]).chain([Scalar::ZERO]).collect()
}

fn integer(bytes: &[u8]) -> U1024 {
    U1024::from_le_slice(&[bytes, &[0; 128][bytes.len()..]].concat())
}

fn power<G: Parameters>(base: Scalar<G>, exponent: U320) -> Scalar<G> {
    let bytes = exponent.to_le_bytes();
    let words = bytes.as_slice().as_chunks().0.iter().map(|word| u64::from_le_bytes(*word));
    base.pow_vartime(words.collect::<Vec<_>>())
}

/// The prime factors of `N − 1`, with multiplicity.
fn factors(group: &str) -> Vec<U320> {
    let factors = match group {
        "jac1271" => {
            "2 3 3 5 5 7 158485044896839 3624099184780259216793233921711570782655943235749880470353"
        }
        "generic128" => {
            "2 2 3 3 5 23 21099773 3687911558939 1452770073583841 \
             247413494475495820617280791382013670101"
        }
        _ => {
            "2 2 5 113 479 20357751721 66683802572677 \
             78792479407059520416308569572886993952382379937"
        }
    };
    factors.split(' ').map(|digits| U320::from_str_radix_vartime(digits, 10).unwrap()).collect()
}

fn the_constants_are_what_ff_prescribes<G: Parameters>() {
    let (order, one) = (order::<G>(), Scalar::<G>::ONE);
    let units = order - U320::ONE;
    let factors = factors(G::NAME);
    assert!(factors.iter().chain([&order]).all(|factor| is_prime(Flavor::Any, factor)));
    assert_eq!(factors.iter().fold(U320::ONE, |product, factor| product * factor), units);

    let is_primitive = |g: &Scalar<G>| {
        factors.iter().all(|factor| power(*g, units / NonZero::new(*factor).unwrap()) != one)
    };
    let (generator, s) = (Scalar::<G>::MULTIPLICATIVE_GENERATOR, Scalar::<G>::S);
    assert_eq!((1..).map(Scalar::from).find(is_primitive), Some(generator));
    assert_eq!(s, units.trailing_zeros());
    assert_eq!(Scalar::ROOT_OF_UNITY, power(generator, units >> s));
    assert_eq!(Scalar::<G>::ROOT_OF_UNITY * Scalar::ROOT_OF_UNITY_INV, one);
    assert_eq!(Scalar::DELTA, power(generator, U320::ONE << s));
    assert_eq!(Scalar::TWO_INV.double(), one);
    assert_eq!(
        (Scalar::<G>::NUM_BITS, Scalar::<G>::CAPACITY),
        (order.bit_width(), order.bit_width() - 1)
    );
}

fn arithmetic_equals_that_of_integers<G: Parameters>() {
    let order = NonZero::new(order::<G>().resize()).unwrap();
    let check = |(wide, short): (Vec<u8>, Vec<u8>)| {
        let [a, b] = [&wide, &short].map(|bytes| Scalar::<G>::reduce_le_bytes(bytes));
        let [x, y] = [&wide, &short].map(|bytes| integer(bytes).rem_vartime(&order));
        let minus_y = order.get() - y;
        let pairs = [(a, x), (a + b, x + y), (a - b, x + minus_y), (-b, minus_y), (a * b, x * y)];
        let folds = [([a, b].iter().sum(), x + y), ([a, b].into_iter().product(), x * y)];
        let unary = [(a.square(), x * x), (a.double(), x + x)];
        for (scalar, expected) in pairs.into_iter().chain(folds).chain(unary) {
            assert_eq!(integer(scalar.to_repr().as_ref()), expected.rem_vartime(&order));
            assert_eq!(Scalar::from_repr(scalar.to_repr()).unwrap(), scalar);
        }
        assert_eq!(bool::from(a.is_odd()), x.bit_vartime(0));
        let unit = a.invert().map(|inverse| inverse * a).into_option();
        assert_eq!(unit, (x != U1024::ZERO).then_some(Scalar::ONE));
        Ok(())
    };
    check((vec![], vec![0xff; 40])).unwrap();
    check((vec![0xff; 128], vec![])).unwrap();
    runner(200).run(&(vec(any::<u8>(), 0..=128), vec(any::<u8>(), 0..=41)), check).unwrap();

    let wide = Scalar::<G>::from_uniform_bytes(&[0xff; 64]);
    assert_eq!(wide + Scalar::ONE, Scalar::from(2).pow([512]));
    assert_eq!(Scalar::<G>::from_u128(u128::MAX), Scalar::reduce_le_bytes(&[0xff; 16]));
}

fn only_integers_below_the_order_decode<G: Parameters>() {
    let length = G::ScalarRepr::default().as_ref().len();
    assert_eq!(length as u32, order::<G>().bit_width().div_ceil(8));
    let decode = |n: U320| Scalar::<G>::from_repr(array(&n.to_le_bytes().as_slice()[..length]));
    assert_eq!(decode(order::<G>() - U320::ONE).unwrap(), -Scalar::ONE);
    for refused in [order::<G>(), order::<G>() + U320::ONE, U320::MAX] {
        assert!(bool::from(decode(refused).is_none()));
    }
}

fn square_roots_follow_the_contract_of_ff<G: Parameters>() {
    let mut rng = rng(3);
    let (zero, non_square) = (Scalar::<G>::ZERO, Scalar::MULTIPLICATIVE_GENERATOR);
    let ratio = |num, div| {
        let (is_square, root) = Scalar::<G>::sqrt_ratio(&num, &div);
        (bool::from(is_square), root.square() * div, root == zero)
    };
    for _ in 0..16 {
        let (square, div) = (Scalar::<G>::random(&mut rng).square(), Scalar::random(&mut rng));
        assert_eq!(square.sqrt().unwrap().square(), square);
        assert!(bool::from((square * non_square).sqrt().is_none()));

        let (num, other) = (square * div, square * div * non_square);
        assert_eq!(ratio(num, div), (true, num, false));
        assert_eq!(ratio(other, div), (false, other * Scalar::ROOT_OF_UNITY, false));
        assert_eq!(ratio(zero, div), (true, zero, true));
        assert_eq!(ratio(num, zero), (false, zero, true));
    }
    assert_eq!(ratio(zero, zero), (true, zero, true));
}

fn secrets_are_hidden_and_wiped<G: Parameters>() {
    let mut secret = Scalar::<G>::random(&mut rng(4));
    assert_eq!(format!("{secret:#x?}"), format!("Scalar<{}>(..)", G::NAME));
    secret.zeroize();
    assert_eq!(secret, Scalar::ZERO);
}

for_each_group!(
    the_constants_are_what_ff_prescribes,
    arithmetic_equals_that_of_integers,
    only_integers_below_the_order_decode,
    square_roots_follow_the_contract_of_ff,
    secrets_are_hidden_and_wiped,
);
