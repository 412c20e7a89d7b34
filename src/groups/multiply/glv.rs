//! Four-way GLV multiplication on `bk128`, in constant time.
//!
//! On `y² = x⁵ + 3⁷` the map `φ: (x, y) ↦ (ζx, y)`, with `ζ⁵ = 1`, multiplies every class by a fifth
//! root of unity `λ` modulo `N`. Writing `k = k₀ + k₁λ + k₂λ² + k₃λ³` with parts of 65 bits leaves a
//! quarter of the doublings (Gallant, Lambert and Vanstone; in genus 2, Bos, Costello, Hisil and
//! Lauter). The parts are `(k, 0, 0, 0)` minus a near vector of the lattice of ways to write zero.
//! Every sum uses the complete law.

use crypto_bigint::{U128, U320, U640};

use super::windows::Recoded;
use crate::field::{Fp128, Fp128Element};

type Element = Fp128Element<24935>;

/// `1, ζ, …, ζ⁴`.
const ROOTS: [Element; 5] = {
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

/// The parts of `k < N`. They are small, so they can be computed in two's complement.
fn split(k: &U320) -> [U128; 4] {
    let low = |integer: &U640| integer.resize::<{ U128::LIMBS }>();
    let half = U640::ONE.shl_vartime(SHIFT - 1);
    let mut parts = [k.resize(), U128::ZERO, U128::ZERO, U128::ZERO];
    for (vector, coordinate) in BASIS.iter().zip(&COORDINATES) {
        let product: U640 = k.concatenating_mul(coordinate);
        let nearest = low(&product.wrapping_add(&half).shr_vartime(SHIFT));
        for (part, entry) in parts.iter_mut().zip(vector) {
            *part =
                part.wrapping_sub(&nearest.wrapping_mul(&U128::from_u128(entry.cast_unsigned())));
        }
    }
    parts
}

/// A scalar as its four parts. Booth's digits read two's complement as it is.
pub(in crate::groups) struct Parts([[u8; 16]; 4]);

impl Parts {
    pub(in crate::groups) fn of(k: &U320) -> Self {
        Self(split(k).map(|part| part.to_le_bytes().into()))
    }
}

impl Recoded<Fp128<24935>> for Parts {
    /// `φ`, `φ²` and `φ³`. The weights of `u1`, `u0` and `v1` are 1, 2 and −1.
    const IMAGES: &'static [[Element; 3]] = &[
        [ROOTS[1], ROOTS[2], ROOTS[4]],
        [ROOTS[2], ROOTS[4], ROOTS[3]],
        [ROOTS[3], ROOTS[1], ROOTS[2]],
    ];

    /// They reach `±2^69`.
    const WINDOWS: usize = 14;

    fn part(&self, index: usize) -> &[u8] {
        &self.0[index]
    }
}

#[cfg(test)]
mod tests {
    use ff::{Field, PrimeField};
    use group::Group;
    use rand_core::SeedableRng;

    use super::*;
    use crate::groups::Bk128;
    use crate::groups::bk128::{Point, Scalar};
    use crate::groups::parameters::Internals;
    use crate::jacobian::{CompleteLaw, Mumford};
    use crate::kummer::Engine;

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
        for [for_u1, for_u0, for_v1] in Parts::IMAGES {
            let Mumford { u1, u0, v1, .. } = g.pair;
            let (u1, u0, v1) = (u1.times(*for_u1), u0.times(*for_u0), v1.times(*for_v1));
            multiple = law.ladder(&multiple, &lambda().to_repr());
            let image = Mumford { u1, u0, v1, ..g.pair }.lift(law.ring);
            assert!(bool::from(image.ct_eq(law.ring, &multiple)));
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
            let parts = Parts::of(&k.to_integer()).0.map(i128::from_le_bytes);
            assert_eq!(combine(parts), k);
            assert!(parts.iter().all(|part| part.unsigned_abs() < 1 << 65));
            let plain = law.mul(&base, &k.to_repr(), 256);
            assert!(bool::from(
                Bk128::mul(Engine::Portable, &base, &k.to_integer()).ct_eq(law.ring, &plain)
            ));
        }
    }
}
