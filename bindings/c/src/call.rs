//! From C's pointers to values and back.
//!
//! # Safety
//!
//! Every function of this crate asks one thing of its caller: a pointer is null, or is valid for its
//! type or its stated length. Pointers may be equal, as all inputs are read before any output is
//! written.

use core::slice;

use genus2::groups::ff::PrimeField;
use genus2::groups::group::GroupEncoding;
use genus2::groups::{Error, Parameters, Point, Scalar};
use genus2::zeroize::{Zeroize, Zeroizing, zeroize_stack};

use crate::status::genus2_status::{self, *};

pub(crate) type Result<T> = core::result::Result<T, genus2_status>;

/// More stack than decoding, a sum and scalar arithmetic use. Longer operations wipe their own.
const STACK_BYTES: usize = 12 << 10;

/// A point or a scalar, which C holds as its bytes.
pub(crate) trait Encoded: Zeroize + for<'a> TryFrom<&'a [u8], Error = Error> {
    fn encode(&self, bytes: &mut [u8]);
}

impl<G: Parameters> Encoded for Scalar<G> {
    fn encode(&self, bytes: &mut [u8]) {
        bytes.copy_from_slice(self.to_repr().as_ref());
    }
}

impl<G: Parameters> Encoded for Point<G> {
    fn encode(&self, bytes: &mut [u8]) {
        bytes.copy_from_slice(self.to_bytes().as_ref());
    }
}

/// The bytes at a pointer. An empty string may be null.
pub(crate) unsafe fn bytes<'a>(start: *const u8, length: usize) -> Result<&'a [u8]> {
    match (length, start.is_null()) {
        (0, _) => Ok(&[]),
        (_, true) => Err(GENUS2_NULL_POINTER),
        // SAFETY: the caller's contract.
        (_, false) => Ok(unsafe { slice::from_raw_parts(start, length) }),
    }
}

/// Decodes a `C`, which is a structure of bytes.
#[inline(never)]
pub(crate) unsafe fn read<T: Encoded, C>(input: *const C) -> Result<T> {
    // SAFETY: the caller's contract.
    Ok(T::try_from(unsafe { bytes(input.cast(), size_of::<C>()) }?)?)
}

/// Encodes into a `C`, which need not be initialised.
#[inline(never)]
pub(crate) unsafe fn write<T: Encoded, C>(output: *mut C, value: T) -> Result<()> {
    let (value, mut buffer) = (Zeroizing::new(value), Zeroizing::new([0; 64]));
    if output.is_null() {
        return Err(GENUS2_NULL_POINTER);
    }
    let encoding = &mut buffer[..size_of::<C>()];
    value.encode(encoding);
    // SAFETY: the caller's contract.
    unsafe { output.cast::<u8>().copy_from(encoding.as_ptr(), encoding.len()) };
    Ok(())
}

/// Runs the body of a function, and overwrites the stack that it used.
#[inline(never)]
pub(crate) fn call(body: &dyn Fn() -> Result<()>) -> genus2_status {
    let status = core::hint::black_box(body)().err().unwrap_or(GENUS2_OK);
    zeroize_stack::<STACK_BYTES>();
    status
}
