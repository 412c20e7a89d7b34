//! Secret multiples of any bases by the complete law, one in each lane.
//!
//! A scalar is a sum of parts, each to be multiplied by an image of the base, and each in signed
//! digits. One affine table of the base serves all parts, and they share their doublings.

use core::array::from_fn;

use crate::field::FixedField;
use crate::jacobian::digits::{WIDTH, signed_digit};
use crate::jacobian::{Coordinates, CoordinatesOver, Lanes, Law, MumfordOver};

/// The multiples `1·P … 16·P`.
const MULTIPLES: usize = 1 << (WIDTH - 1);

/// A scalar in parts.
pub(in crate::groups) trait Recoded<F: FixedField> {
    /// For each part after the first, the factors of `u1`, `u0` and `v1` in its image of a class.
    const IMAGES: &'static [[F::Element; 3]];

    /// Digits in a part.
    const WINDOWS: usize;

    /// A part, in little-endian two's complement.
    fn part(&self, index: usize) -> &[u8];
}

/// A scalar below `2^260` in one part.
impl<F: FixedField> Recoded<F> for [u8; 33] {
    const IMAGES: &'static [[F::Element; 3]] = &[];
    const WINDOWS: usize = 52;

    fn part(&self, _: usize) -> &[u8] {
        self
    }
}

/// Replaces each of at most `N` bases by its multiple.
#[inline(never)]
pub(in crate::groups) fn mul<F: FixedField, R: Lanes<F, N>, S: Recoded<F>, const N: usize>(
    law: &Law<'_, F>,
    lanes: &R,
    bases: &mut [Coordinates<F::Element>],
    scalars: &[S],
) {
    let wide = lanes.spread(law);
    let mut multiples = [lanes.gather(bases); MULTIPLES];
    fill(law.ring, &wide, &mut multiples);

    let mut product = lanes.gather(&[Coordinates::identity(law.ring)]);
    for index in (0..S::WINDOWS).rev() {
        for part in 0..=S::IMAGES.len() {
            let scalar = |lane: usize| scalars[lane.min(scalars.len() - 1)].part(part);
            let digits = from_fn(|lane| signed_digit(scalar(lane), index, WIDTH));
            let image = part.checked_sub(1).map(|image| &S::IMAGES[image]);
            product = wide.add_mixed(&product, &look_up(lanes, &multiples, digits, image));
        }
        for _ in 0..if index > 0 { WIDTH } else { 0 } {
            product = wide.double(&product);
        }
    }
    bases.copy_from_slice(&lanes.scatter(&product)[..bases.len()]);
}

/// Turns copies of a base into its affine multiples. Every later sum repays the one inversion.
#[inline(never)]
fn fill<F: FixedField, R: Lanes<F, N>, const N: usize>(
    field: &F,
    law: &Law<'_, R>,
    multiples: &mut [CoordinatesOver<R>; MULTIPLES],
) {
    for n in 2..=MULTIPLES {
        multiples[n - 1] = match n % 2 {
            0 => law.double(&multiples[n / 2 - 1]),
            _ => law.add(&multiples[n - 2], &multiples[0]),
        };
    }
    let mut scratch = [multiples[0].z; MULTIPLES];
    law.ring.make_affine(field, multiples, &mut scratch);
}

/// The image of the multiple for each lane's digit. It reads every entry.
#[inline(always)]
fn look_up<F: FixedField, R: Lanes<F, N>, const N: usize>(
    lanes: &R,
    multiples: &[CoordinatesOver<R>; MULTIPLES],
    digits: [(u32, u8); N],
    image: Option<&[F::Element; 3]>,
) -> MumfordOver<R> {
    lanes.kernel(
        #[inline(always)]
        || {
            // A zero digit keeps an ordinary entry under its flag, so that no sum runs on zeros.
            let mut found = multiples[0].pair;
            for (n, entry) in (1..).zip(multiples).skip(1) {
                let wanted = lanes.mask_where(|lane| is_equal(digits[lane].0, n));
                found = found.unless(lanes, wanted, &entry.pair);
            }
            found.is_identity =
                found.is_identity | lanes.mask_where(|lane| is_equal(digits[lane].0, 0));
            if let Some(&[for_u1, for_u0, for_v1]) = image {
                found.u1 = lanes.mul(&found.u1, &lanes.pack(&[for_u1; N]));
                found.u0 = lanes.mul(&found.u0, &lanes.pack(&[for_u0; N]));
                found.v1 = lanes.mul(&found.v1, &lanes.pack(&[for_v1; N]));
            }
            found.negate_if(lanes, lanes.mask_where(|lane| digits[lane].1))
        },
    )
}

/// One if two numbers below `2^31` are equal, and zero if not.
#[inline(always)]
fn is_equal(a: u32, b: u32) -> u8 {
    ((a ^ b).wrapping_sub(1) >> 31) as u8
}
