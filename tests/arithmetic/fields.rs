//! Each field against the axioms, and the prime fields against `crypto-bigint`'s plain integers.

use genus2::Error;
use genus2::crypto_bigint::{Limb, NonZero, U64, U128, U256, U2048, Uint, const_monty_params};
use genus2::field::{ConstPrimeField, Field, Fp127, Fp128, PrimeField, QuadraticField, Ring};
use proptest::prelude::any;

use crate::common::{all_elements, rng, runner, small_field};

fn holds_for<F: Field>(field: &F, [a, b, c]: [F::Element; 3]) {
    let [a, b, c] = [a, b, c].map(|x| field.bind(x));
    let equations = [
        ((&a + &b) + &c, &a + (&b + &c)),
        ((&a * &b) * &c, &a * (&b * &c)),
        (&a * (&b + &c), &b * &a + &c * &a),
        (&a - &b, -&b + &a),
        (a.square(), &a * &a),
        (a.double(), &a * field.bind(field.integer(2))),
    ];
    for (left, right) in equations {
        assert_eq!(left.element(), right.element());
        assert!(bool::from(field.ct_eq(left.element(), right.element())));
    }
    let (a, square) = (a.element(), a.square().get());
    assert_eq!(field.invert(a).into_option(), field.invert_vartime(a));
    match field.invert_vartime(a) {
        Some(inverse) => assert_eq!(field.mul(a, &inverse), field.one()),
        None => assert!(bool::from(field.is_zero(a))),
    }
    assert_eq!(field.square(&field.sqrt(&square).unwrap()), square);
    assert_eq!(bool::from(field.is_square(a)), bool::from(field.sqrt(a).is_some()));
    assert_eq!(field.frobenius(a), field.pow_vartime(a, field.characteristic().as_ref()));
    assert_eq!(&field.select(a, b.element(), 0.into()), a);
    assert_eq!(&field.select(a, b.element(), 1.into()), b.element());
}

fn axioms<F: Field>(field: &F, cases: u32) {
    for edge in [0, 1, -1, 2, -2] {
        holds_for(field, [edge, -1, edge].map(|n| field.integer(n)));
    }
    let property = |seed| {
        let mut rng = rng(seed);
        holds_for(field, [(); 3].map(|()| field.random(&mut rng)));
        Ok(())
    };
    runner(cases).run(&any::<u64>(), property).unwrap();
}

/// Compares with integer arithmetic, on operands whose limbs are at their extremes both as
/// integers and in Montgomery form.
fn limb_extremes<F: Field<Integer = Uint<LIMBS>>, const LIMBS: usize>(field: &F) {
    let p = NonZero::new(field.characteristic()).unwrap();
    let element = |n: &Uint<LIMBS>| field.reduce_le_bytes(n.to_le_bytes().as_slice());
    let value = |a: &F::Element| field.coordinate(a, 0);
    let mut integers = vec![Uint::ZERO, Uint::ONE, Uint::MAX, p.get(), p.shr_vartime(1)];
    for shift in [63, 64, 126, 127, p.bit_width() - 1] {
        let power = Uint::<LIMBS>::ONE.wrapping_shl_vartime(shift);
        integers.extend([power, power.wrapping_sub(&Uint::ONE)]);
    }
    let radix_bits = p.bit_width().next_multiple_of(Limb::BITS);
    let radix = (0..radix_bits).fold(field.one(), |x, _| field.double(&x));
    let over_radix = field.invert_vartime(&radix).unwrap();
    let mut elements = vec![];
    for n in &integers {
        let a = element(n);
        assert_eq!(value(&a), n.rem_vartime(&p));
        let residue = field.mul(&a, &over_radix);
        elements.extend([field.neg(&a), a, field.neg(&residue), residue]);
    }
    for (a, b) in elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b))) {
        assert_eq!(value(&field.add(a, b)), value(a).add_mod(&value(b), &p));
        assert_eq!(value(&field.sub(a, b)), value(a).sub_mod(&value(b), &p));
        assert_eq!(value(&field.mul(a, b)), value(a).mul_mod_vartime(&value(b), &p));
    }
    for a in &elements {
        assert_eq!(field.square(a), field.mul(a, a));
        for terms in [0, 1, 2, 3, 40] {
            let sum = field.sum_of_products(std::iter::repeat_n((a, a), terms));
            assert_eq!(sum, field.mul(&field.square(a), &field.integer(terms as i64)));
        }
    }
    let largest = field.neg(&over_radix);
    let sum = field.sum_of_products(std::iter::repeat_n((&largest, &largest), 70_000));
    assert_eq!(sum, field.mul(&field.square(&largest), &field.integer(70_000)));
}

#[test]
fn dedicated_fields() {
    axioms(&Fp127, 200);
    limb_extremes(&Fp127);
    axioms(&Fp128::<173>::new().unwrap(), 200);
    limb_extremes(&Fp128::<173>::new().unwrap());
    axioms(&Fp128::<24935>::new().unwrap(), 200);
    limb_extremes(&Fp128::<24935>::new().unwrap());
    // The largest offset that gives a prime.
    limb_extremes(&Fp128::<4294967265>::new().unwrap());
    axioms(&Fp128::<4294967265>::new().unwrap(), 20);
}

#[test]
fn run_time_fields() {
    let goldilocks = (1 << 64) - (1 << 32) + 1;
    for p in [3, 5, 17, 65537, goldilocks, (1 << 127) - 1, 159u128.wrapping_neg()] {
        axioms(&small_field(p), 30);
        limb_extremes(&small_field(p));
    }
    for p in [3, 65537, (1 << 61) - 1, (1 << 63) + 29, 59u64.wrapping_neg()] {
        let one_limb = PrimeField::new(U64::from_u64(p)).unwrap();
        axioms(&one_limb, 30);
        limb_extremes(&one_limb);
    }
    // 2^192 divides p − 1.
    let stark = U256::ONE.shl(251) + U256::from_u8(17).shl(192) + U256::ONE;
    for p in [stark, U256::from_u8(5).shl(248) - U256::ONE, U256::from_u8(189).wrapping_neg()] {
        axioms(&PrimeField::new(p).unwrap(), 10);
        limb_extremes(&PrimeField::new(p).unwrap());
    }
    let full_limbs = U2048::ONE.shl(576) - U2048::from_u16(789);
    for p in [U2048::from_u8(3), full_limbs] {
        let field = PrimeField::new(p).unwrap();
        axioms(&field, 3);
        limb_extremes(&field);
        assert_eq!(field.element(&(p + U2048::ONE)), field.one());
    }
}

#[test]
fn compile_time_fields() {
    const_monty_params!(Goldilocks, U64, "ffffffff00000001");
    const_monty_params!(Fifteen, U64, "000000000000000f");
    let field = ConstPrimeField::<Goldilocks, { U64::LIMBS }>::new().unwrap();
    axioms(&field, 50);
    limb_extremes(&field);
    let composite = ConstPrimeField::<Fifteen, { U64::LIMBS }>::new();
    assert_eq!(composite.unwrap_err(), Error::CompositeModulus);
}

#[test]
fn declared_fields() {
    genus2::prime_field!(mersenne = "2^127 - 1");
    genus2::prime_field!(one_mod_four = "2^64 + 13");
    genus2::prime_field!(fifteen = "3*5");
    let field = mersenne::fp2().unwrap();
    assert_eq!(field.characteristic(), Fp127.characteristic());
    assert_eq!(field.square(&field.basis(1)), field.integer(-1));
    axioms(&field, 20);
    let field = one_mod_four::fp2().unwrap();
    assert_eq!(field.square(&field.basis(1)), field.integer(2));
    assert_eq!(fifteen::fp2().unwrap_err(), Error::CompositeModulus);
}

#[test]
fn a_compile_time_field_agrees_with_the_operators_of_its_elements() {
    // The top limb is unused, and must still count in the Montgomery radix.
    const_monty_params!(Padded, U128, "0000000000000000ffffffff00000001");
    let field = ConstPrimeField::<Padded, { U128::LIMBS }>::new().unwrap();
    let mut rng = rng(0);
    for _ in 0..50 {
        let [a, b] = [(); 2].map(|()| field.random(&mut rng));
        assert_eq!([field.mul(&a, &b), field.sub(&a, &b)], [a * b, a - b]);
        assert_eq!(field.invert(&a).unwrap(), a.invert().unwrap());
        assert_eq!(field.coordinate(&a, 0), a.retrieve());
    }
}

#[test]
fn inverses_and_symbols_are_right_throughout_small_fields() {
    for p in [3, 5, 7, 11, 13, 127, 251, 257, 1009] {
        let field = small_field(p);
        for a in &all_elements(&field)[..] {
            let euler = field.pow_vartime(a, &[Limb::from_u32(p as u32 / 2)]);
            assert_eq!(bool::from(field.is_square(a)), euler != field.integer(-1));
            let product = field.invert(a).into_option().map(|inverse| field.mul(a, &inverse));
            assert_eq!(product, (*a != field.zero()).then(|| field.one()));
        }
    }
}

#[test]
fn elements_out_of_range_are_recognised() {
    let (small, large) = (small_field(1009), small_field((1 << 127) - 1));
    let foreign = large.random(&mut rng(0));
    assert!(all_elements(&small).iter().all(|a| small.contains(a).into()));
    assert!(bool::from(large.contains(&foreign) & !small.contains(&foreign)));
    let field = QuadraticField::new(small.clone(), [small.integer(-11), small.zero()]).unwrap();
    assert!(bool::from(field.contains(&field.basis(1))));
    for a in [[foreign, small.one()], [small.one(), foreign]] {
        assert!(!bool::from(field.contains(&a)));
        // The answers mean nothing, but there are some.
        let _ = (field.sqrt(&a), field.invert_vartime(&a), field.sub(&a, &field.square(&a)));
    }
}

#[test]
fn quadratic_fields() {
    axioms(&QuadraticField::new(Fp127, [Fp127.one(), Fp127.zero()]).unwrap(), 50);
    for p in [3, 5, 7, 17] {
        let base = small_field(p);
        let elements = all_elements(&base);
        let mut irreducible = 0;
        for modulus in elements.iter().flat_map(|&a| elements.iter().map(move |&b| [a, b])) {
            let field = match QuadraticField::new(base.clone(), modulus) {
                Ok(field) => field,
                Err(error) => {
                    assert_eq!(error, Error::ReducibleModulus);
                    continue;
                }
            };
            irreducible += 1;
            axioms(&field, 2);
            let all = all_elements(&field);
            let squares = all.iter().filter(|a| field.sqrt(a).is_some().into()).count();
            assert_eq!(squares, all.len().div_ceil(2));
        }
        assert_eq!(irreducible, p * (p - 1) / 2);
    }
}

#[test]
fn bad_moduli_are_refused() {
    let refusal = |p| PrimeField::new(U128::from_u128(p)).unwrap_err();
    for even in [0, 2, 4, 1 << 127] {
        assert_eq!(refusal(even), Error::EvenModulus);
    }
    // A square, a Carmichael number and a strong pseudoprime to the first nine prime bases.
    for composite in [1, 9, 561, 3825123056546413051, u128::MAX] {
        assert_eq!(refusal(composite), Error::CompositeModulus);
    }
    assert_eq!(Fp128::<0>::new(), Err(Error::EvenModulus));
    assert_eq!(Fp128::<174>::new(), Err(Error::EvenModulus));
    assert_eq!(Fp128::<175>::new(), Err(Error::CompositeModulus));
}
