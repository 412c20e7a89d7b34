//! What a call returns.

use core::ffi::{c_char, c_int};

use genus2::groups::Error;

/// The outcome of a call. After any but `GENUS2_OK`, its output is unchanged.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum genus2_status {
    GENUS2_OK = 0,
    /// A pointer is null, and is not that of an empty string.
    GENUS2_NULL_POINTER = 1,
    /// The bytes are not an integer below the order of the group.
    GENUS2_INVALID_SCALAR = 2,
    /// The bytes are not the encoding of an element of the group.
    GENUS2_INVALID_POINT = 3,
    /// The scalar is zero, and has no inverse.
    GENUS2_NOT_INVERTIBLE = 4,
    /// The domain separation tag is empty.
    GENUS2_INVALID_TAG = 5,
}

impl From<Error> for genus2_status {
    fn from(error: Error) -> Self {
        match error {
            Error::InvalidScalar => Self::GENUS2_INVALID_SCALAR,
            Error::EmptyTag | Error::Expansion => Self::GENUS2_INVALID_TAG,
            _ => Self::GENUS2_INVALID_POINT,
        }
    }
}

/// A status in words. The string is static, and never null.
#[unsafe(no_mangle)]
pub extern "C" fn genus2_status_message(status: c_int) -> *const c_char {
    let messages = [
        c"success",
        c"a pointer is null",
        c"the scalar is not below the order of the group",
        c"the bytes encode no element of the group",
        c"zero has no inverse",
        c"the domain separation tag is empty",
    ];
    let known = usize::try_from(status).ok().and_then(|index| messages.get(index));
    known.unwrap_or(&c"no such status").as_ptr()
}
