//! The constant-time law on any equation.

use genus2::crypto_bigint::U256;
use genus2::field::{Fp127, PrimeField};
use genus2_taint::{Suite, check_sextics};

pub fn run(suite: &mut Suite) {
    check_sextics(suite, "Fp127", Fp127);
    let p255 = (U256::MAX >> 1) - U256::from_u8(18);
    check_sextics(suite, "PrimeField, 255 bits", PrimeField::new(p255).unwrap());
}
