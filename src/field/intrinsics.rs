//! Macros with which each vector back end wraps its instructions in a type named `Words`.
//!
//! A function with `#[target_feature]` cannot be `#[inline(always)]`, and a ladder step is only
//! fast as one block. So the proof that the CPU has the instructions travels in the type instead.

/// Defines a token that only CPU detection makes, and the `Words` that only a token makes.
macro_rules! capability {
    ($(#[$doc:meta])* $token:ident, [$($feature:tt),*], $vector:ty, $register:ident) => {
        cpufeatures::new!(cpuid, $($feature),*);

        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct $token(());

        impl $token {
            /// The proof, if this CPU gives it.
            pub(crate) fn detect() -> Option<Self> {
                cpuid::get().then_some(Self(()))
            }

            /// Runs `kernel` with the vector instructions enabled.
            ///
            /// Mark the closure, and all it calls on vectors, `#[inline(always)]`. Code that is
            /// not inlined here is still right, but makes a call for each instruction.
            #[inline(always)]
            pub(crate) fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
                #[target_feature($(enable = $feature),*)]
                #[inline(never)]
                fn with_features<T>(kernel: impl FnOnce() -> T) -> T {
                    kernel()
                }
                // SAFETY: `self` proves that the CPU has these features.
                unsafe { with_features(kernel) }
            }

            #[inline(always)]
            pub(super) fn words(self, words: [u64; size_of::<$vector>() / 8]) -> Words {
                // SAFETY: the types have one size, and every bit pattern is valid in each.
                Words(unsafe { core::mem::transmute_copy(&words) })
            }
        }

        /// A register of 64-bit words. Sums and differences wrap.
        #[derive(Clone, Copy)]
        pub(super) struct Words($vector);

        impl Words {
            /// The proof that these words carry.
            #[inline(always)]
            pub(super) fn cpu(self) -> $token {
                $token(())
            }

            /// The same words, of which the optimiser then knows nothing.
            #[inline(always)]
            pub(super) fn opaque(self) -> Self {
                #[target_feature($(enable = $feature),*)]
                #[inline]
                fn barrier(mut words: $vector) -> $vector {
                    // SAFETY: the template is a comment.
                    unsafe {
                        core::arch::asm!(
                            "/* {} */",
                            inout($register) words,
                            options(pure, nomem, nostack, preserves_flags),
                        );
                    }
                    words
                }
                // SAFETY: `self` proves that the CPU has these features.
                Self(unsafe { barrier(self.0) })
            }
        }
    };
}

/// Defines methods that are one expression of register-only intrinsics.
macro_rules! instructions {
    ($($(#[$doc:meta])* $vis:vis fn $name:ident($($argument:tt)*) -> $output:ty $body:block)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        $vis fn $name($($argument)*) -> $output {
            // SAFETY: a `Words` proves that the CPU has the instruction, and none touches memory.
            unsafe { $body }
        }
    )*};
}

/// Implements binary operators for `Words` in the same way.
macro_rules! operators {
    ($($name:ident<$right:ty> { $($method:tt)* })*) => {$(
        impl $name<$right> for Words {
            type Output = Self;
            instructions! { $($method)* }
        }
    )*};
}

pub(crate) use {capability, instructions, operators};
