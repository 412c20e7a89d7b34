//! Four-way GLV multiplication on `bk128`, in constant time.
//!
//! On `y² = x⁵ + 3⁷` the map `φ: (x, y) ↦ (ζx, y)`, with `ζ⁵ = 1`, multiplies every class by a fifth
//! root of unity `λ` modulo `N`. Writing `k = k₀ + k₁λ + k₂λ² + k₃λ³` with parts of 65 bits leaves a
//! quarter of the doublings (Gallant, Lambert and Vanstone; in genus 2, Bos, Costello, Hisil and
//! Lauter). The parts are `(k, 0, 0, 0)` minus a near vector of the lattice of ways to write zero.
//! Every sum uses the complete law.

use crypto_bigint::{U128, U320, U640};
use zeroize::Zeroizing;

use crate::field::{Fp128Element, Ring};
use crate::groups::Bk128;
use crate::groups::parameters::{Class, Element, Internals};
use crate::jacobian::CompleteLaw;
use crate::jacobian::{Coordinates, Mumford, digits::WIDTH};

/// `1, ζ, …, ζ⁴`.
const ROOTS: [Element<Bk128>; 5] = {
    let zeta = Fp128Element::new(272587542215476038628250497607017581086);
    let square = zeta.times(zeta);
    [Fp128Element::new(1), zeta, square, square.times(zeta), square.times(square)]
};

/// A reduced basis of the lattice. Half the absolute sum of each column is below `2^65`, which
/// bounds the parts.
const BASIS: [[i128; 4]; 4] = [
    [14846937692295661656, -3594848993256463379, -6348282894215734611, 3619308808399705937],
    [3619308808399705937, -11227628883895955719, 7214157801656169316, 9967591702615440548],
    [2753433900959271232, -7214157801656169316, -3594848993256463379, -18441786685552125035],
    [6348282894215734611, 17575911778111690330, 13981062784855226951, -7214157801656169316],
];

/// The coordinates of `(2^SHIFT, 0, 0, 0)` in that basis, rounded.
const COORDINATES: [U320; 4] = [
    U320::from_be_hex(
        "00000000000000003ffb98d207f7391b326db7ff52894c412fd42b98ae13d5f7f507df170325b98d",
    ),
    U320::from_be_hex(
        "00000000000000000c8e978bdc46d5d45a1ca45b5cfe8f11b9fc86adc99a31645163499c916b1577",
    ),
    U320::from_be_hex(
        "0000000000000000098d8a62dacc82500f691a52ff32e739f774159c780cac57410505e86860ec23",
    ),
    U320::from_be_hex(
        "00000000000000001907759318550cd92e6905447dc457a0c0eb19c1546c00f1285856da00f78bdf",
    ),
];

const SHIFT: u32 = 318;

/// Signed digits in a part: they reach `±2^69`.
const WINDOWS: usize = 14;

/// The parts of `k < N`. They are small, so they can be computed modulo `2^128`.
fn split(k: &U320) -> [i128; 4] {
    let low = |integer: &U640| u128::from(integer.resize::<{ U128::LIMBS }>()).cast_signed();
    let half = U640::ONE.shl_vartime(SHIFT - 1);
    let mut parts = [low(&k.resize()), 0, 0, 0];
    for (vector, coordinate) in BASIS.iter().zip(&COORDINATES) {
        let product: U640 = k.concatenating_mul(coordinate);
        let nearest = low(&product.wrapping_add(&half).shr_vartime(SHIFT));
        for (part, entry) in parts.iter_mut().zip(vector) {
            *part = part.wrapping_sub(nearest.wrapping_mul(*entry));
        }
    }
    parts
}

/// `φ` applied `power` times.
fn endomorphism(pair: &Mumford<Element<Bk128>>, power: usize) -> Mumford<Element<Bk128>> {
    let turn = |entry, weight: usize| Bk128::MODEL.field().mul(entry, &ROOTS[power * weight % 5]);
    Mumford { u1: turn(&pair.u1, 1), u0: turn(&pair.u0, 2), v1: turn(&pair.v1, 4), ..*pair }
}

/// `k·base`, for `k < N`.
pub(in crate::groups) fn glv_mul(base: &Class<Bk128>, k: &U320) -> Class<Bk128> {
    let law = Bk128::law();
    // Booth's digits read two's complement as it is.
    let parts = Zeroizing::new(split(k).map(i128::to_le_bytes));
    let multiples = Zeroizing::new(law.multiples(base));
    let mut product = Coordinates::identity(law.ring);
    for index in (0..WINDOWS).rev() {
        for (power, part) in parts.iter().enumerate() {
            let term = endomorphism(&law.look_up(&multiples, part, index), power);
            product = law.add_mixed(&product, &term);
        }
        if index > 0 {
            product = (0..WIDTH).fold(product, |product, _| law.double(&product));
        }
    }
    product
}

#[cfg(test)]
mod tests {
    use ff::{Field, PrimeField};
    use group::Group;
    use rand_core::SeedableRng;

    use super::*;
    use crate::groups::bk128::{Point, Scalar};

    fn lambda() -> Scalar {
        let digits =
            "24893895431946112751908708531306129191314326947766502096806978510554433990135";
        Scalar::from_str_vartime(digits).unwrap()
    }

    fn combine(parts: [i128; 4]) -> Scalar {
        parts.iter().rev().fold(Scalar::ZERO, |high, part| {
            let magnitude = Scalar::from_u128(part.unsigned_abs());
            high * lambda() + if *part < 0 { -magnitude } else { magnitude }
        })
    }

    #[test]
    fn the_endomorphism_multiplies_by_lambda() {
        let (law, g) = (Bk128::law(), Point::generator().coordinates);
        let mut multiple = g;
        for power in 0..4 {
            let image = endomorphism(&g.pair, power).lift(law.ring);
            assert!(bool::from(image.ct_eq(law.ring, &multiple)));
            multiple = law.ladder(&multiple, &lambda().to_repr());
        }
    }

    #[test]
    fn the_basis_writes_zero_and_bounds_the_parts() {
        assert_eq!(BASIS.map(combine), [Scalar::ZERO; 4]);
        for column in 0..4 {
            let reach: u128 = BASIS.iter().map(|vector| vector[column].unsigned_abs()).sum();
            assert!(reach / 2 < 1 << 65);
            // Rounded coordinates miss their target by at most that half.
            let target = if column == 0 { U640::ONE.shl_vartime(SHIFT) } else { U640::ZERO };
            let miss = BASIS.iter().zip(&COORDINATES).fold(target, |rest, (vector, coordinate)| {
                let term =
                    coordinate.concatenating_mul(&U320::from_u128(vector[column].unsigned_abs()));
                if vector[column] < 0 { rest.wrapping_add(&term) } else { rest.wrapping_sub(&term) }
            });
            assert!(miss.min(miss.wrapping_neg()) <= U640::from_u128(reach / 2));
        }
    }

    #[test]
    fn parts_are_short_and_give_the_plain_multiple() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(5);
        let edges = [Scalar::ZERO, Scalar::ONE, -Scalar::ONE, lambda(), -lambda(), Scalar::TWO_INV];
        let (law, base) = (Bk128::law(), Point::random(&mut rng).coordinates);
        for k in edges.into_iter().chain((0..100).map(|_| Scalar::random(&mut rng))) {
            let parts = split(&k.to_integer());
            assert_eq!(combine(parts), k);
            assert!(parts.iter().all(|part| part.unsigned_abs() < 1 << 65));
            let plain = law.mul(&base, &k.to_repr(), 256);
            assert!(bool::from(glv_mul(&base, &k.to_integer()).ct_eq(law.ring, &plain)));
        }
    }
}
