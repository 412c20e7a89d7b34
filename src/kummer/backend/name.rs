//! The names of the back ends.

use core::fmt;

/// An implementation of the Kummer ladder, and of whatever else runs in vector lanes. All give
/// the same answers, in constant time.
///
/// Calls that take no `Backend` use [`Backend::detect`]. Naming one affects that call alone.
///
/// ```
/// use genus2::kummer::Backend;
///
/// let backend: Backend = "portable".parse()?;
/// assert!(backend.is_available() && Backend::detect().is_available());
/// # Ok::<(), genus2::kummer::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Safe Rust, for every CPU.
    Portable,
    /// AVX2, on x86-64.
    Avx2,
    /// AVX-512 with the IFMA and VL extensions, on x86-64.
    Ifma,
}

impl Backend {
    /// Every back end, whether or not this CPU can run it, the slowest first.
    pub const ALL: &[Self] = &[Self::Portable, Self::Avx2, Self::Ifma];

    /// `"portable"`, `"avx2"` or `"ifma"`: what `Display` prints and `FromStr` reads.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Ifma => "ifma",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
