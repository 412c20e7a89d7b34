//! Each group's table, and which method is fastest on it.

use crypto_bigint::U320;

#[cfg(feature = "precomputed-tables")]
use super::tables;
use crate::groups::parameters::{Class, FastPaths};
use crate::groups::{Bk128, Generic128, Jac1271};
use crate::kummer::{self, Engine};

impl FastPaths for Jac1271 {
    #[cfg(feature = "precomputed-tables")]
    const TABLE: Option<&'static tables::Table> = Some(&tables::JAC1271);
    const HAS_LADDER: bool = true;

    fn many_terms(engine: Engine) -> usize {
        match engine {
            Engine::Portable => 10,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
            Engine::Avx2(_) => 22,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
            Engine::Ifma(_) => 33,
        }
    }

    /// The ladder starts at the top byte that is not zero.
    fn mul_vartime(engine: Engine, base: &Class<Self>, k: &U320) -> Class<Self> {
        let length = k.bit_width_vartime().div_ceil(8).max(1) as usize;
        kummer::mul(engine, base, &k.to_le_bytes().as_slice()[..length])
    }

    fn shift(engine: Engine, class: &Class<Self>, bits: usize) -> Class<Self> {
        Self::mul_vartime(engine, class, &U320::ONE.shl_vartime(bits as u32))
    }
}

impl FastPaths for Generic128 {
    #[cfg(feature = "precomputed-tables")]
    const TABLE: Option<&'static tables::Table> = Some(&tables::GENERIC128);

    fn many_terms(_: Engine) -> usize {
        2
    }
}

impl FastPaths for Bk128 {
    #[cfg(feature = "precomputed-tables")]
    const TABLE: Option<&'static tables::Table> = Some(&tables::BK128);

    fn many_terms(engine: Engine) -> usize {
        if engine.has_lanes() { 9 } else { 4 }
    }
}
