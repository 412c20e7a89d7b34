//! Four elements of `F_p` or `F_p²` as one element of a ring, reduced only when they must be.

use zeroize::Zeroize;

use super::limbs::{
    EVEN, LARGEST_SIZE, LIMB_BITS, LIMB_MASK, Limbs, MOST_LIMBS, Modulus, PRODUCT_SIZE, Packed,
};
use crate::field::{Branchless, Ring};

/// The digits of an integer in each lane.
pub(super) type Digits = [[u64; MOST_LIMBS]; 8];

/// The ring of four elements of a field, with operations element by element.
///
/// Every sequence of operations is right. Sums are not reduced until their bound requires it, and
/// that bound depends only on the sequence. One Hadamard transform fits between two products.
#[derive(Clone)]
pub(crate) struct Lanes {
    pub(super) modulus: Modulus,
    extension: Extension<Limbs>,
    /// `R mod p` in every lane: a product with it only reduces.
    unit: Packed,
    /// `R² mod p` in every lane.
    radix: Limbs,
}

/// How the field extends `F_p`.
#[derive(Clone)]
pub(super) enum Extension<T> {
    /// Not at all. The odd lanes are zero.
    Trivial,
    /// By `i² = −1`.
    Gaussian,
    /// By another `i²`, which this holds four times.
    General(T),
}

impl Zeroize for Packed {
    fn zeroize(&mut self) {
        self.limbs.zeroize();
    }
}

impl Lanes {
    /// `radix` is `R² mod p`.
    pub(super) fn from_digits(
        modulus: Modulus,
        radix: [u64; MOST_LIMBS],
        extension: Extension<Digits>,
    ) -> Self {
        let radix = radix.map(|digit| modulus.cpu.splat(digit));
        let unit = modulus.single(&radix, Some(&integer_one(&modulus)));
        let mut lanes = Self { modulus, extension: Extension::Trivial, unit, radix };
        lanes.extension = match extension {
            Extension::Trivial => Extension::Trivial,
            Extension::Gaussian => Extension::Gaussian,
            Extension::General(square) => Extension::General(lanes.enter(&square).limbs),
        };
        lanes
    }

    /// The residues of integers below `p`.
    pub(super) fn enter(&self, digits: &Digits) -> Packed {
        let words = |k| self.modulus.cpu.words(core::array::from_fn(|lane| digits[lane][k]));
        self.lane_by_lane(&core::array::from_fn(words), &self.radix)
    }

    /// The integers in `0..=p` that the lanes stand for.
    pub(super) fn leave(&self, a: &Packed) -> Digits {
        let columns = self.modulus.single(&a.limbs, Some(&integer_one(&self.modulus))).limbs;
        let (mut digits, mut carries) = ([[0; MOST_LIMBS]; 8], [0u64; 8]);
        for (k, column) in columns[..self.modulus.limbs].iter().enumerate() {
            for (lane, word) in column.get().into_iter().enumerate() {
                let sum = word.wrapping_add(carries[lane]);
                (digits[lane][k], carries[lane]) = (sum & LIMB_MASK, sum >> LIMB_BITS);
            }
        }
        digits
    }

    #[inline(always)]
    fn lane_by_lane(&self, a: &Limbs, b: &Limbs) -> Packed {
        self.modulus.single(a, Some(b))
    }

    /// The same elements, at the size of a product.
    #[cold]
    fn reduced(&self, a: &Packed) -> Packed {
        if a.size > PRODUCT_SIZE { self.lane_by_lane(&a.limbs, &self.unit.limbs) } else { *a }
    }

    /// `(a+b+c+d, a−b+c−d, a+b−c−d, a−b−c+d)`, for the four elements of `x`.
    pub(crate) fn hadamard(&self, x: &Packed) -> Packed {
        if 4 * x.size > LARGEST_SIZE {
            return self.hadamard(&self.reduced(x));
        }
        self.modulus.hadamard(x)
    }

    /// Element `k` takes element `sources[k]`. The sources are public, and below 4.
    pub(crate) fn permute(&self, a: &Packed, sources: [usize; 4]) -> Packed {
        let lanes = core::array::from_fn(|lane| (2 * sources[lane / 2] + lane % 2) as u64);
        self.modulus.permute(a, lanes, u8::MAX)
    }

    /// The product, where `i²` is `square`. Then `i·b = b₀·i + b₁·i²`.
    #[inline(never)]
    fn general_product(&self, a: &Packed, b: &Packed, square: &Limbs) -> Packed {
        let modulus = &self.modulus;
        let raised = modulus.permute(b, [0, 0, 2, 2, 4, 4, 6, 6], !EVEN);
        let linear = modulus.permute(b, [1, 1, 3, 3, 5, 5, 7, 7], u8::MAX);
        let shifted = modulus.add(&raised, &self.lane_by_lane(&linear.limbs, square));
        modulus.double(&a.limbs, &b.limbs, Some(&shifted.limbs))
    }
}

/// The integer 1 in every lane: a product with it leaves Montgomery's form.
fn integer_one(modulus: &Modulus) -> Limbs {
    core::array::from_fn(|k| modulus.cpu.splat(u64::from(k == 0)))
}

impl Ring for Lanes {
    type Element = Packed;

    fn zero(&self) -> Packed {
        Packed { limbs: [self.modulus.cpu.splat(0); MOST_LIMBS], size: 0 }
    }

    fn one(&self) -> Packed {
        self.modulus.permute(&self.unit, [0; 8], EVEN)
    }

    fn add(&self, a: &Packed, b: &Packed) -> Packed {
        if a.size + b.size > LARGEST_SIZE {
            return self.add(&self.reduced(a), &self.reduced(b));
        }
        self.modulus.add(a, b)
    }

    fn sub(&self, a: &Packed, b: &Packed) -> Packed {
        if a.size + b.size > LARGEST_SIZE {
            return self.sub(&self.reduced(a), &self.reduced(b));
        }
        self.modulus.sub(a, b)
    }

    fn mul(&self, a: &Packed, b: &Packed) -> Packed {
        match &self.extension {
            Extension::Trivial => self.modulus.single(&a.limbs, Some(&b.limbs)),
            Extension::Gaussian => self.modulus.double(&a.limbs, &b.limbs, None),
            Extension::General(square) => self.general_product(a, b, square),
        }
    }

    fn square(&self, a: &Packed) -> Packed {
        match self.extension {
            Extension::Gaussian => self.modulus.single(&a.limbs, None),
            _ => self.mul(a, a),
        }
    }
}

/// Bit `k` of a mask stands for element `k`. The upper four bits mean nothing.
impl Branchless for Lanes {
    type Mask = u8;

    fn mask(&self, value: bool) -> u8 {
        u8::from(value).wrapping_neg()
    }

    fn zero_mask(&self, a: &Packed) -> u8 {
        let digits = self.leave(a);
        // The top bit is set if the digits agree, since their differences are below 2^52.
        let equals = |a: &[u64; MOST_LIMBS], b: &[u64; MOST_LIMBS]| {
            a.iter().zip(b).fold(0, |bits, (a, b)| bits | (a ^ b)).wrapping_sub(1)
        };
        let [zero, p, ..] = &self.modulus.multiples;
        let is_zero = |lane: usize| equals(&digits[lane], zero) | equals(&digits[lane], p);
        (0..4).fold(0, |mask, k| mask | (((is_zero(2 * k) & is_zero(2 * k + 1)) >> 63) as u8) << k)
    }

    fn blend(&self, a: &Packed, b: &Packed, mask: u8) -> Packed {
        let lanes = core::array::from_fn(|lane| u64::from(mask >> (lane / 2) & 1).wrapping_neg());
        self.modulus.blend(a, b, lanes)
    }
}
