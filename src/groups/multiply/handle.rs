//! Names for the classes of a pool, which are cheap to sort and to negate.

/// A class of the pool, or its negative: an index above three flags.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Handle(u32);

impl Handle {
    pub(super) const NEGATED: u32 = 0;
    pub(super) const IS_POINT: u32 = 1;
    pub(super) const IS_IDENTITY: u32 = 2;

    pub(super) const IDENTITY: Self = Self(1 << Self::IS_IDENTITY);

    #[inline(always)]
    pub(super) fn new(index: usize) -> Self {
        Self((index as u32) << 3)
    }

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        (self.0 >> 3) as usize
    }

    #[inline(always)]
    pub(super) fn flag(self, flag: u32) -> u8 {
        (self.0 >> flag) as u8 & 1
    }

    /// The same flags on another index.
    pub(super) fn moved_to(self, index: usize) -> Self {
        Self(Self::new(index).0 | self.0 & 7)
    }

    /// A single point if `bit` is one.
    pub(super) fn point_if(self, bit: u8) -> Self {
        Self(self.0 | u32::from(bit) << Self::IS_POINT)
    }

    /// The negative if `bit` is one.
    #[inline(always)]
    pub(super) fn negate_if(self, bit: u8) -> Self {
        Self(self.0 ^ u32::from(bit) << Self::NEGATED)
    }
}

/// A class, and the name of the sum that it belongs to.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) key: u32,
    pub(super) class: Handle,
}
