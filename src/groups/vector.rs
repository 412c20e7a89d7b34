//! The vector ring of each named field, and the one place where a call picks it or the field.

use crate::field::{FixedField, Fp127, Fp128};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
use crate::{
    jacobian::Lanes,
    kummer::{Ifma, Ifma128},
};

/// A field that has a vector ring, on the CPUs that have one at all.
pub(crate) trait Vectorised: FixedField {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    type Wide: Lanes<Self, 8>;

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    fn wide(cpu: Ifma) -> Self::Wide;
}

impl Vectorised for Fp127 {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    type Wide = Ifma;

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    fn wide(cpu: Ifma) -> Ifma {
        cpu
    }
}

impl<const C: u32> Vectorised for Fp128<C> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    type Wide = Ifma128;

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
    fn wide(cpu: Ifma) -> Ifma128 {
        Ifma128::new::<C>(cpu)
    }
}

/// Evaluates `$body` with `$lanes` bound to the widest ring that the engine has for the group `$G`.
///
/// The body should be one call that is not inlined, so that a portable call has no vector frame.
macro_rules! in_lanes {
    ($G:ty, $engine:expr, |$lanes:ident| $body:expr) => {
        match $engine {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
            $crate::kummer::Engine::Ifma(cpu) => {
                let $lanes = &<<$G>::Base as $crate::groups::vector::Vectorised>::wide(cpu);
                $body
            }
            _ => {
                let $lanes = <$G>::MODEL.field();
                $body
            }
        }
    };
}
pub(super) use in_lanes;
