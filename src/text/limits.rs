//! Bounds on input, far above real use. They keep a refusal quick and small.

/// Bits in the characteristic.
pub const PRIME_BITS: u32 = 2048;

/// Degree of a field over `F_p`.
pub const FIELD_DEGREE: usize = 64;

/// Bits in a scalar, an exponent or any other integer, intermediate values included.
pub const INTEGER_BITS: u32 = 65_536;

/// Degree in `x` of any part of an expression.
pub const DEGREE: usize = 64;

/// Depth of brackets, signs and exponents inside each other.
pub const NESTING: usize = 256;

/// Bytes in one curve, class or number.
pub const TEXT_BYTES: usize = 256 << 10;

/// Cost of evaluating one curve, class or number, in products of coefficients.
pub const WORK: usize = 100_000;

/// Bytes in a file.
pub const FILE_BYTES: usize = 64 << 20;

/// Cases in a vector file.
pub const CASES: usize = 1_000_000;

/// Unreadable cases that are reported before the rest of a file is given up.
pub const REFUSED_CASES: usize = 20;
