//! The 48-byte Diffie–Hellman function, as SUPERCOP's `crypto_scalarmult` calls it.

use core::ffi::{c_int, c_uchar};

use genus2::kummer::{BASE_POINT, diffie_hellman, has_small_order};
use genus2::zeroize::Zeroizing;

/// The length of a point of the Kummer surface.
pub const GENUS2_KUMMER_BYTES: usize = 48;

/// The length of its scalars, of which the low 251 bits count.
pub const GENUS2_KUMMER_SCALARBYTES: usize = 32;

type Point = [u8; GENUS2_KUMMER_BYTES];

/// `q = n` times `p`. Returns 0, or -1 and leaves `q` unchanged if a pointer is null, `p` is not on
/// the surface or the result has no encoding.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn genus2_kummer_scalarmult(
    q: *mut c_uchar,
    n: *const c_uchar,
    p: *const c_uchar,
) -> c_int {
    // SAFETY: the contract of `crate::call`.
    let inputs = unsafe {
        n.cast::<[u8; GENUS2_KUMMER_SCALARBYTES]>().as_ref().zip(p.cast::<Point>().as_ref())
    };
    let shared = Zeroizing::new(inputs.and_then(|(n, p)| diffie_hellman(n, p).ok()));
    match &*shared {
        Some(shared) if !q.is_null() => {
            // SAFETY: the same, and the inputs are no longer borrowed.
            unsafe { q.copy_from(shared.as_ptr(), shared.len()) };
            0
        }
        _ => -1,
    }
}

/// `q = n` times the base point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn genus2_kummer_scalarmult_base(
    q: *mut c_uchar,
    n: *const c_uchar,
) -> c_int {
    // SAFETY: the contract of `crate::call`.
    unsafe { genus2_kummer_scalarmult(q, n, BASE_POINT.as_ptr()) }
}

/// 1 if `p` has order 1 or 2, so that its multiples hide nothing; 0 if not; -1 if it is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn genus2_kummer_has_small_order(p: *const c_uchar) -> c_int {
    // SAFETY: the contract of `crate::call`.
    let point = unsafe { p.cast::<Point>().as_ref() };
    point.map_or(-1, |point| has_small_order(point).unwrap_u8().into())
}
