//! Frobenius modulo a small number, and the Chinese remainder theorem on such residues.

use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use super::error::Result;
use super::frobenius::write_quartic;
use super::{Frobenius, Integer, OrderError, ParseError};

/// The Frobenius polynomial modulo a small number.
///
/// As text it is the modulus and the five coefficients from the constant term up, as in
/// `5:4,2,2,1,1`. A residue of a curve that is counted over a subfield refers to that field, and
/// ends in `:subfield`. The alternate form `{:#}` prints the polynomial.
///
/// ```
/// use genus2::order::Residue;
///
/// let residue: Residue = "5:4,2,2,1,1".parse()?;
/// assert_eq!(Residue::new(5, [4, 2, 2, 1, 1]), Some(residue));
/// assert_eq!(format!("{residue:#}"), "T^4 + T^3 + 2*T^2 + 2*T + 4");
/// # Ok::<(), genus2::order::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Residue {
    modulus: u32,
    coefficients: [u32; 5],
    /// Whether the field is the one that the count descends to, rather than the curve's own.
    pub(super) subfield: bool,
}

impl Residue {
    /// The residue with these coefficients, constant term first. It is `None` unless they are
    /// below the modulus and the last is one.
    pub fn new(modulus: u32, coefficients: [u32; 5]) -> Option<Self> {
        let valid = coefficients[4] == 1 && coefficients.iter().all(|&c| c < modulus);
        valid.then_some(Self { modulus, coefficients, subfield: false })
    }

    /// The modulus.
    pub fn modulus(&self) -> u32 {
        self.modulus
    }

    /// The coefficients in `0..modulus`, from the constant term to the leading one.
    pub fn coefficients(&self) -> [u32; 5] {
        self.coefficients
    }

    pub(super) fn of(frobenius: &Frobenius, modulus: u32) -> Self {
        let coefficients = frobenius.coefficients().map(|c| c.residue(modulus));
        Self { modulus, coefficients, subfield: false }
    }

    pub(super) fn in_subfield(self, subfield: bool) -> Self {
        Self { subfield, ..self }
    }

    /// A polynomial over `F_q` with the same `s1` and `s2` modulo the modulus.
    pub(super) fn lift(&self, q: &Integer) -> Frobenius {
        let [_, _, s2, minus_s1, _] = self.coefficients.map(Integer::from);
        Frobenius { q: q.clone(), s1: -minus_s1, s2 }
    }

    /// Refuses a residue that is not that of `frobenius`.
    pub(super) fn check(&self, frobenius: &Frobenius) -> Result<()> {
        let agrees = Self::of(frobenius, self.modulus).coefficients == self.coefficients;
        agrees.then_some(()).ok_or(OrderError::WrongResidue(self.modulus))
    }
}

impl fmt::Display for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() {
            return write_quartic(f, &self.coefficients.map(Integer::from));
        }
        let [c0, c1, c2, c3, c4] = self.coefficients;
        let suffix = if self.subfield { ":subfield" } else { "" };
        write!(f, "{}:{c0},{c1},{c2},{c3},{c4}{suffix}", self.modulus)
    }
}

impl FromStr for Residue {
    type Err = ParseError;

    fn from_str(text: &str) -> core::result::Result<Self, ParseError> {
        let read = || {
            let bare = text.strip_suffix(":subfield");
            let (modulus, list) = bare.unwrap_or(text).split_once(':')?;
            let number = |digits: &str| digits.trim().parse().ok();
            let coefficients: Vec<u32> = list.split(',').map(number).collect::<Option<_>>()?;
            let residue = Self::new(number(modulus)?, coefficients.try_into().ok()?)?;
            Some(residue.in_subfield(bare.is_some()))
        };
        read().ok_or(ParseError("a residue N:c0,c1,c2,c3,1 with each coefficient below N"))
    }
}

/// What some residues say together: `χ` is `lift` modulo `modulus`.
#[derive(Clone, Debug)]
pub(super) struct Congruence {
    pub(super) modulus: Integer,
    pub(super) lift: Frobenius,
}

impl Congruence {
    /// Combines residues, whose moduli may share factors. It is `None` if two disagree.
    pub(super) fn of(q: &Integer, residues: &[Residue]) -> Option<Self> {
        let zero = || Integer::from(0);
        let mut lift = Frobenius { q: q.clone(), s1: zero(), s2: zero() };
        let mut modulus = Integer::from(1);
        for residue in residues {
            let (n, other) = (residue.modulus, residue.lift(q));
            let (common, cofactor) = bezout(modulus.residue(n).into(), n.into());
            for (known, new) in [(&mut lift.s1, other.s1), (&mut lift.s2, other.s2)] {
                let gap = new - &*known;
                if !(&gap % common).is_zero() {
                    return None;
                }
                *known = &*known + &modulus * (gap / common * cofactor % i64::from(n));
            }
            modulus = modulus * (i64::from(n) / common);
        }
        Some(Self { modulus, lift })
    }
}

/// The gcd of `a` and `b`, and an `x` for which `a·x` is that gcd modulo `b`.
fn bezout(a: i64, b: i64) -> (i64, i64) {
    let (mut previous, mut current) = ((a, 1), (b, 0));
    while current.0 != 0 {
        let quotient = previous.0 / current.0;
        (previous, current) =
            (current, (previous.0 - quotient * current.0, previous.1 - quotient * current.1));
    }
    previous
}
