//! A machine word that knows which of its bits depend on a secret.

use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Not, Shl, Shr, Sub};

/// A bit of `secret` is clear only if that bit of `value` is the same for all secrets.
#[derive(Clone, Copy, Default)]
pub struct Word {
    pub value: u64,
    pub secret: u64,
}

impl Word {
    pub fn public(value: u64) -> Self {
        Self { value, secret: 0 }
    }

    pub fn is_secret(self) -> bool {
        self.secret != 0
    }

    /// A result of which every bit may depend on every bit of the operands.
    pub fn mixed(value: u64, a: Self, b: Self) -> Self {
        Self { value, secret: if a.is_secret() || b.is_secret() { !0 } else { 0 } }
    }

    /// A result in which carries run upwards.
    fn carried(value: u64, a: Self, b: Self) -> Self {
        let secret = a.secret | b.secret;
        Self { value, secret: secret | secret.wrapping_neg() }
    }

    fn map(self, function: impl Fn(u64) -> u64) -> Self {
        Self { value: function(self.value), secret: function(self.secret) }
    }

    /// The low `bits`, extended with zeros.
    pub fn unsigned(self, bits: u32) -> Self {
        self << (64 - bits) >> (64 - bits)
    }

    /// The low `bits`, extended with their sign.
    pub fn signed(self, bits: u32) -> Self {
        (self << (64 - bits)).shift_signed(64 - bits)
    }

    pub fn shift_signed(self, n: u32) -> Self {
        self.map(|word| (word as i64 >> n.min(63)) as u64)
    }

    pub fn bit(self, n: u32) -> Self {
        (self >> n).unsigned(1)
    }

    /// 1 if the word is zero, and otherwise 0. One public bit that is set settles it.
    pub fn is_zero(self) -> Self {
        let open = self.is_secret() && self.value & !self.secret == 0;
        Self { value: (self.value == 0).into(), secret: open.into() }
    }

    /// The result of a shift by `amount`, which is all secret if that is.
    pub fn by(self, amount: Self) -> Self {
        if amount.is_secret() { Self { secret: !0, ..self } } else { self }
    }
}

macro_rules! carrying {
    ($($name:ident::$method:ident by $wrapping:ident),*) => {$(
        impl $name for Word {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self::carried(self.value.$wrapping(other.value), self, other)
            }
        }
    )*};
}
carrying!(Add::add by wrapping_add, Sub::sub by wrapping_sub, Mul::mul by wrapping_mul);

impl BitAnd for Word {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        let may_be_set = (self.value | self.secret) & (other.value | other.secret);
        Self { value: self.value & other.value, secret: (self.secret | other.secret) & may_be_set }
    }
}

impl Not for Word {
    type Output = Self;

    fn not(self) -> Self {
        Self { value: !self.value, ..self }
    }
}

impl BitOr for Word {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        !(!self & !other)
    }
}

impl BitXor for Word {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        Self { value: self.value ^ other.value, secret: self.secret | other.secret }
    }
}

impl Shl<u32> for Word {
    type Output = Self;

    fn shl(self, n: u32) -> Self {
        self.map(|word| word.unbounded_shl(n))
    }
}

impl Shr<u32> for Word {
    type Output = Self;

    fn shr(self, n: u32) -> Self {
        self.map(|word| word.unbounded_shr(n))
    }
}
