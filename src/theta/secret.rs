//! Keeping secrets out of logs and off the stack.

use crate::field::Ring;

/// Implements a `Debug` that prints the names of these types alone.
macro_rules! hidden {
    ($($name:ident),*) => {$(
        impl<F: $crate::field::FixedField> core::fmt::Debug for $name<F> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}
pub(super) use hidden;

/// More stack than the scalar parts of a chain use in an optimised build.
pub(super) type Room<F> = [<F as Ring>::Element; 1024];
