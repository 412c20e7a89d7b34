//! Multiplication on the Jacobian: project, run the ladder, lift. The caller wipes the stack.

use subtle::Choice;

use super::backend::Engine;
use super::lift::Base;
use crate::field::{Fp127, Fp127Element};
use crate::jacobian::Coordinates;

/// `[k]·base` for the low 251 bits `k` of the little-endian `scalar`, and any class of `jac1271`.
/// Constant-time in both. The scalar is not empty, and the time follows its length.
#[inline(never)]
pub(crate) fn mul(
    engine: Engine,
    base: &Coordinates<Fp127Element>,
    scalar: &[u8],
) -> Coordinates<Fp127Element> {
    let (base, point) = Base::project(&Fp127, base);
    let ends = engine.ladder(&point.get(), &point.projective_inverse().get(), scalar);
    base.lift(ends, Choice::from(scalar[0] & 1))
}

/// Replaces each point by [`mul`] of it and the scalar with the same index.
pub(crate) fn mul_batch(
    engine: Engine,
    points: &mut [Coordinates<Fp127Element>],
    scalars: &[[u8; 32]],
) {
    debug_assert_eq!(points.len(), scalars.len());
    let done = match engine {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(genus2_portable)))]
        Engine::Ifma(cpu) => super::lanes::mul_batch(cpu, points, scalars),
        _ => 0,
    };
    for (point, scalar) in points.iter_mut().zip(scalars).skip(done) {
        *point = mul(engine, point, scalar);
    }
}
