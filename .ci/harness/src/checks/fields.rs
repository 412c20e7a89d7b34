//! One field for each path through the library's field arithmetic.

use genus2::crypto_bigint::{U64, U128, U256, U1024, const_monty_params};
use genus2::field::{ConstPrimeField, Fp127, Fp128, PrimeField, QuadraticField, Ring};
use genus2_taint::{Suite, check_field};

// The order of BLS12-381's groups. 2^32 divides p − 1, so a root takes many rounds.
const_monty_params!(Bls, U256, "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001");

pub fn run(suite: &mut Suite) {
    check_field(suite, "Fp127", Fp127);
    check_field(suite, "Fp128", Fp128::<173>::new().unwrap());
    check_field(suite, "ConstPrimeField", ConstPrimeField::<Bls, { U256::LIMBS }>::new().unwrap());

    let word = PrimeField::new(U64::from_u64(u64::MAX - 58)).unwrap();
    check_field(suite, "PrimeField of one word", word);
    let narrow = PrimeField::new(U128::from_u128(u128::MAX - 158)).unwrap();
    check_field(suite, "PrimeField of 128 bits", narrow.clone());
    let p25519 = U256::ONE.shl(255).wrapping_sub(&U256::from_u8(19));
    check_field(suite, "PrimeField of 255 bits", PrimeField::new(p25519).unwrap());
    let p521 = U1024::ONE.shl(521).wrapping_sub(&U1024::ONE);
    check_field(suite, "PrimeField of 521 bits in 1024", PrimeField::new(p521).unwrap());
    check_field(
        suite,
        "PrimeField of 255 bits in 1024",
        PrimeField::new(p25519.resize::<{ U1024::LIMBS }>()).unwrap(),
    );

    let gaussian = QuadraticField::new(Fp127, [Fp127.one(), Fp127.zero()]).unwrap();
    check_field(suite, "Fp127 with i^2 + 1", gaussian);
    let sparse = PrimeField::new(U256::from_u8(5).shl(248).wrapping_sub(&U256::ONE)).unwrap();
    let sparse = QuadraticField::new(sparse.clone(), [sparse.one(), sparse.zero()]).unwrap();
    check_field(suite, "PrimeField of 5*2^248 - 1 with i^2 + 1", sparse);
    let modulus = |m0| [narrow.integer(m0), narrow.one()];
    let general = (1..).find_map(|m0| QuadraticField::new(narrow.clone(), modulus(m0)).ok());
    check_field(suite, "PrimeField with i^2 + i + m", general.unwrap());
}
