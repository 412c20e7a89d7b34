//! The Weil pairing, and the symplectic geometry that it gives to `J[n]`. Public data only.

mod classes;
mod error;
mod isotropic;
mod miller;
mod place;
mod symplectic;

pub use classes::pairing_matrix;
pub use error::PairingError;
pub use isotropic::maximal_isotropic_subgroups;
pub use miller::weil_pairing;
pub use symplectic::SymplecticBasis;
