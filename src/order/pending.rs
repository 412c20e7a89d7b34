//! The residues from torsion are not connected yet: no modulus is offered.

pub(super) enum TorsionError {
    #[allow(dead_code)]
    Stopped,
    Unsupported,
}

pub(super) const fn has_frobenius_modulo(_: u32) -> bool {
    false
}

pub(super) fn frobenius_modulo<T>(
    _: &T,
    _: u32,
    _: &dyn Fn(f64) -> bool,
) -> Result<[u32; 2], TorsionError> {
    Err(TorsionError::Unsupported)
}
