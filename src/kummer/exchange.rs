//! The 48-byte Diffie–Hellman function of Bernstein, Chuengsatiansup, Lange and Schwabe.

use subtle::{Choice, ConstantTimeEq};

use super::backend::Engine;
use super::surface::{IDENTITY, integers, invert};
use super::vector::{Vector, unrolled};
use super::{Backend, Error, surface};
use crate::field::{Field, Fp127, Fp127Element, Ring};
use crate::leak::{Stack, declassify};

/// More than an exchange uses in an optimised build.
const STACK: Stack = Stack::of::<{ 6 << 10 }>();

/// The points of order 1 or 2 that have an encoding. The other twelve have zero coordinates.
const SMALL_ORDER: [[u8; 48]; 4] = unrolled!(shift in [0, 1, 2, 3] => {
    let identity = integers(IDENTITY);
    encode(unrolled!(i in [1, 2, 3] => identity[shift].times(invert(identity[i ^ shift])).to_u128()))
});

/// The base point of [`diffie_hellman`]: its multiple by a secret scalar is the public key.
pub const BASE_POINT: [u8; 48] = encode([6, 0x6b37_3971_f8a7_1f9d_56c7_af4d_6b1e_3068, 1]);

/// Multiplies a point of the Kummer surface by a scalar, byte for byte as SUPERCOP's `kummer` does.
///
/// The point `(x : y : z : t)` is written as `x/y`, `x/z` and `x/t`, in 16 little-endian bytes
/// each. The scalar is the low 251 bits of 32 little-endian bytes. The time taken does not depend
/// on it; the point, and whether the call succeeds, are treated as public.
///
/// As with X25519, hash the result together with both public keys before using it as a key.
/// Points of the quadratic twist are accepted: its order is also 16 times a large prime. The
/// scalar is not clamped, so a peer who sends a point of even order can learn its lowest bit, and
/// with a point of order 1 or 2 can choose the result. Clear that bit to rule out the first, and
/// ask [`has_small_order`] to detect the second: unlike in X25519, that result is not all zeros.
///
/// # Errors
///
/// [`Error::NonCanonical`], [`Error::ZeroCoordinate`] or [`Error::NotOnSurface`] if the bytes are
/// not the encoding of a point. [`Error::UnencodableResult`] if the multiple has no encoding,
/// which for a random scalar has probability about `2^−125`.
///
/// ```
/// use genus2::kummer::{BASE_POINT, diffie_hellman};
///
/// let (alice, bob) = ([0x5a; 32], [0xc4; 32]); // Use random bytes.
/// let alice_public = diffie_hellman(&alice, &BASE_POINT)?;
/// let bob_public = diffie_hellman(&bob, &BASE_POINT)?;
/// assert_eq!(diffie_hellman(&alice, &bob_public)?, diffie_hellman(&bob, &alice_public)?);
/// # Ok::<(), genus2::kummer::Error>(())
/// ```
pub fn diffie_hellman(scalar: &[u8; 32], point: &[u8; 48]) -> Result<[u8; 48], Error> {
    diffie_hellman_with(Backend::detect(), scalar, point)
}

/// [`diffie_hellman`] on a chosen back end.
///
/// # Errors
///
/// Those of [`diffie_hellman`], and [`Error::Unavailable`] if this CPU cannot run the back end.
///
/// ```
/// use genus2::kummer::{BASE_POINT, Backend, diffie_hellman, diffie_hellman_with};
///
/// let public = diffie_hellman_with(Backend::Portable, &[9; 32], &BASE_POINT);
/// assert_eq!(public, diffie_hellman(&[9; 32], &BASE_POINT));
/// ```
pub fn diffie_hellman_with(
    backend: Backend,
    scalar: &[u8; 32],
    point: &[u8; 48],
) -> Result<[u8; 48], Error> {
    let (engine, inverse) = (Engine::new(backend)?, decode_vartime(point)?);
    STACK.wiping(|| {
        let (bytes, encodable) = multiply(engine, scalar, inverse);
        // The caller sees whether the call succeeds, so this branch reveals nothing more.
        if declassify(encodable) { Ok(bytes) } else { Err(Error::UnencodableResult) }
    })
}

/// Whether these bytes encode a point of small order, in constant time.
///
/// The only small orders, on the curve and on its twist, are 1 and 2. Whoever sends such a point
/// to [`diffie_hellman`] knows the result without knowing the scalar. Where both parties must
/// contribute to the secret, test either the received point or the result: the result has small
/// order just when the point has, unless the scalar is a multiple of a group's large prime.
///
/// ```
/// use genus2::kummer::{BASE_POINT, diffie_hellman, has_small_order};
///
/// let identity = diffie_hellman(&[0; 32], &BASE_POINT)?;
/// assert!(bool::from(has_small_order(&diffie_hellman(&[0x5a; 32], &identity)?)));
/// assert!(!bool::from(has_small_order(&diffie_hellman(&[0x5a; 32], &BASE_POINT)?)));
/// # Ok::<(), genus2::kummer::Error>(())
/// ```
pub fn has_small_order(point: &[u8; 48]) -> Choice {
    SMALL_ORDER.iter().fold(Choice::from(0), |found, small| found | point.ct_eq(small))
}

/// `(1, x/y, x/z, x/t)`, which is the inverse of the point and what the ladder multiplies by.
fn decode_vartime(bytes: &[u8; 48]) -> Result<Vector<'static, Fp127>, Error> {
    let mut ratios = [Fp127.one(); 4];
    for (ratio, chunk) in ratios[1..].iter_mut().zip(bytes.as_chunks().0) {
        let value = u128::from_le_bytes(*chunk);
        *ratio = Fp127Element::new(value);
        if ratio.to_u128() != value {
            return Err(Error::NonCanonical);
        }
    }
    let inverse = Vector::new(&Fp127, ratios);
    if inverse.any_zero().into() {
        Err(Error::ZeroCoordinate)
    } else if surface::quartic(inverse.projective_inverse()) == Fp127.zero() {
        Ok(inverse)
    } else {
        Err(Error::NotOnSurface)
    }
}

/// The encoding of the multiple, and whether it has one.
fn multiply(engine: Engine, scalar: &[u8; 32], inverse: Vector<'_, Fp127>) -> ([u8; 48], Choice) {
    let ends = engine.ladder(&inverse.projective_inverse().get(), &inverse.get(), scalar);
    let [double, sum] = ends.map(|end| Vector::new(&Fp127, end));
    let multiple = double.unless(Choice::from(scalar[0] & 1), sum);

    // `(yzt, xzt, xyt, xyz)` over its first entry is `(1, x/y, x/z, x/t)`.
    let [first, ratios @ ..] = multiple.projective_inverse().get();
    let scale = Fp127.invert(&first).unwrap_or(Fp127.zero());
    (encode(ratios.map(|ratio| Fp127.mul(&ratio, &scale).to_u128())), !multiple.any_zero())
}

const fn encode(ratios: [u128; 3]) -> [u8; 48] {
    let mut bytes = [0; 48];
    let [a, b, c] = ratios;
    let chunks = bytes.as_chunks_mut().0;
    (chunks[0], chunks[1], chunks[2]) = (a.to_le_bytes(), b.to_le_bytes(), c.to_le_bytes());
    bytes
}
