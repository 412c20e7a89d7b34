//! The ladder in safe Rust, on [`Fp127`], whose every result is reduced.

use subtle::Choice;

use super::turns;
use crate::field::Fp127;
use crate::kummer::surface::{
    DUAL_IDENTITY_INVERSE, IDENTITY, IDENTITY_INVERSE, Point, integer, integers, table,
};
use crate::kummer::vector::Vector;

/// Multiplies by small constants. Their top halves are zero, which the compiler makes use of.
#[inline(always)]
fn scale(point: Vector<'_, Fp127>, factors: [i64; 4]) -> Vector<'_, Fp127> {
    let magnitudes = Vector::new(&Fp127, table!(i => integer(factors[i].abs())));
    let product = (point * magnitudes).0;
    Vector(table!(i => if factors[i] < 0 { -product[i] } else { product[i] }))
}

#[inline(never)]
pub(super) fn ladder(base: &Point, inverse: &Point, scalar: &[u8]) -> [Point; 2] {
    let inverse = Vector::new(&Fp127, *inverse);
    let mut double = Vector::new(&Fp127, integers(IDENTITY));
    let mut sum = Vector::new(&Fp127, *base);
    for turn in turns(scalar) {
        let (a, b) = (double.hadamard(), sum.hadamard());
        let doubled = a.unless(Choice::from(turn), b);
        sum = scale(a * b, DUAL_IDENTITY_INVERSE).hadamard().square() * inverse;
        double = scale(doubled.square(), DUAL_IDENTITY_INVERSE).hadamard().square();
        double = scale(double, IDENTITY_INVERSE);
    }
    [double.get(), sum.get()]
}
