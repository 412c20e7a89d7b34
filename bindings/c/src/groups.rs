//! The same functions for each named group.

use genus2::groups::ff::Field;
use genus2::groups::group::Group;

use crate::call::{bytes, call, read, write};
use crate::status::genus2_status::{self, GENUS2_NOT_INVERTIBLE};

/// Exports each function as `genus2_GROUP_NAME`. Its body is a `Result`.
macro_rules! functions {
    ($group:ident; $($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) $body:block)*) => {$(
        $(#[$doc])*
        #[unsafe(export_name = concat!("genus2_", stringify!($group), "_", stringify!($name)))]
        pub unsafe extern "C" fn $name($($argument: $type),*) -> genus2_status {
            // SAFETY: the body only hands the caller's pointers to `call`'s functions.
            call(&|| unsafe { $body })
        }
    )*};
}

macro_rules! group {
    ($group:ident, $scalar:ident[$scalar_bytes:literal], $point:ident[$point_bytes:literal]) => {
        mod $group {
            use genus2::groups::$group::{Point, Scalar};

            use super::*;

            /// An integer below the order of the group, little-endian.
            #[repr(C)]
            pub struct $scalar {
                pub bytes: [u8; $scalar_bytes],
            }

            /// An element of the group, compressed. The identity is all zeros.
            #[repr(C)]
            pub struct $point {
                pub bytes: [u8; $point_bytes],
            }

            functions! {
                $group;

                /// Whether `a` is a scalar.
                fn scalar_validate(a: *const $scalar) {
                    read::<Scalar, _>(a).map(drop)
                }

                /// A little-endian integer modulo the order. 64 random bytes give a random scalar.
                fn scalar_reduce(out: *mut $scalar, integer: *const u8, length: usize) {
                    write(out, Scalar::reduce_le_bytes(bytes(integer, length)?))
                }

                /// `a + b`.
                fn scalar_add(out: *mut $scalar, a: *const $scalar, b: *const $scalar) {
                    write(out, read::<Scalar, _>(a)? + read::<Scalar, _>(b)?)
                }

                /// `a - b`.
                fn scalar_sub(out: *mut $scalar, a: *const $scalar, b: *const $scalar) {
                    write(out, read::<Scalar, _>(a)? - read::<Scalar, _>(b)?)
                }

                /// `a * b`.
                fn scalar_mul(out: *mut $scalar, a: *const $scalar, b: *const $scalar) {
                    write(out, read::<Scalar, _>(a)? * read::<Scalar, _>(b)?)
                }

                /// `-a`.
                fn scalar_negate(out: *mut $scalar, a: *const $scalar) {
                    write(out, -read::<Scalar, _>(a)?)
                }

                /// `1 / a`.
                fn scalar_invert(out: *mut $scalar, a: *const $scalar) {
                    let inverse = read::<Scalar, _>(a)?.invert().into_option();
                    write(out, inverse.ok_or(GENUS2_NOT_INVERTIBLE)?)
                }

                /// The hash of a message to a scalar, under a tag that is not empty.
                fn hash_to_scalar(
                    out: *mut $scalar,
                    message: *const u8,
                    message_length: usize,
                    tag: *const u8,
                    tag_length: usize
                ) {
                    let (message, tag) = (bytes(message, message_length)?, bytes(tag, tag_length)?);
                    write(out, Scalar::hash_to_scalar(message, tag)?)
                }

                /// Whether `p` is in the group of prime order. The identity is.
                fn point_validate(p: *const $point) {
                    read::<Point, _>(p).map(drop)
                }

                /// The generator.
                fn generator(out: *mut $point) {
                    write(out, Point::generator())
                }

                /// `p + q`.
                fn point_add(out: *mut $point, p: *const $point, q: *const $point) {
                    write(out, read::<Point, _>(p)? + read::<Point, _>(q)?)
                }

                /// `p - q`.
                fn point_sub(out: *mut $point, p: *const $point, q: *const $point) {
                    write(out, read::<Point, _>(p)? - read::<Point, _>(q)?)
                }

                /// `-p`.
                fn point_negate(out: *mut $point, p: *const $point) {
                    write(out, -read::<Point, _>(p)?)
                }

                /// `k` times `p`.
                fn mul(out: *mut $point, k: *const $scalar, p: *const $point) {
                    write(out, read::<Point, _>(p)? * read::<Scalar, _>(k)?)
                }

                /// `k` times the generator.
                fn mul_base(out: *mut $point, k: *const $scalar) {
                    write(out, Point::mul_base(&read(k)?))
                }

                /// The hash of a message to the group, under a tag that is not empty.
                fn hash_to_group(
                    out: *mut $point,
                    message: *const u8,
                    message_length: usize,
                    tag: *const u8,
                    tag_length: usize
                ) {
                    let (message, tag) = (bytes(message, message_length)?, bytes(tag, tag_length)?);
                    write(out, Point::hash_to_group(message, tag)?)
                }
            }
        }
    };
}

group!(jac1271, genus2_jac1271_scalar[32], genus2_jac1271_point[32]);
group!(generic128, genus2_generic128_scalar[33], genus2_generic128_point[33]);
group!(bk128, genus2_bk128_scalar[32], genus2_bk128_point[33]);
