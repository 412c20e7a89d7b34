//! Overwriting the stack that a computation on secrets has used.
//!
//! Temporaries live in whichever slots the compiler picks. So the work runs in a function of its
//! own, and the stack below its caller is then overwritten, deeper than the work reaches.

use zeroize::zeroize_stack;

/// A depth of stack.
#[derive(Clone, Copy)]
pub(crate) struct Stack(fn());

impl Stack {
    /// The first `BYTES` below the caller.
    pub(crate) const fn of<const BYTES: usize>() -> Self {
        Self(zeroize_stack::<BYTES>)
    }

    /// As much as a `T` fills, and a few pages for what does not grow with it.
    pub(crate) const fn holding<T>() -> Self {
        #[inline(never)]
        fn overwrite<T>() {
            let room = core::mem::MaybeUninit::<(T, [u8; 8 << 10])>::zeroed();
            zeroize::optimization_barrier(&room);
        }
        Self(overwrite::<T>)
    }

    /// Runs `work`, then overwrites this much stack.
    ///
    /// A destructor does that, so the result goes straight to the caller's place for it, and no
    /// copy waits here meanwhile.
    #[inline(always)]
    pub(crate) fn wiping<T>(self, work: impl FnOnce() -> T) -> T {
        struct Wipe(Stack);

        impl Drop for Wipe {
            #[inline(always)]
            fn drop(&mut self) {
                (self.0.0)();
            }
        }

        #[inline(never)]
        fn apart<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        let _wipe = Wipe(self);
        apart(work)
    }
}
