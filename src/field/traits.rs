//! The traits that every formula in the crate is written against.

use core::fmt::Debug;

use crypto_bigint::Limb;
use rand_core::Rng;
use subtle::{Choice, ConditionallySelectable, CtOption};
use zeroize::Zeroize;

use super::limbs;

/// A commutative ring with one: all that is needed to evaluate a polynomial.
///
/// A value of the implementing type is the ring itself and holds its parameters, so elements
/// are bare data. With a modulus fixed at compile time the ring has size zero.
///
/// ```
/// use genus2::field::{Fp127, Ring};
///
/// let [x, y] = [3, 4].map(|n| Fp127.bind(Fp127.integer(n)));
/// assert_eq!((x.square() + y.square()).get(), Fp127.integer(25));
/// ```
pub trait Ring: Sized {
    /// An element. It has a meaning only together with the ring that made it.
    type Element: Clone + 'static;

    /// The additive identity.
    fn zero(&self) -> Self::Element;

    /// The multiplicative identity.
    fn one(&self) -> Self::Element;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `a − b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `a·b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `−a`.
    #[inline(always)]
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.sub(&self.zero(), a)
    }

    /// `2a`.
    #[inline(always)]
    fn double(&self, a: &Self::Element) -> Self::Element {
        self.add(a, a)
    }

    /// `a²`.
    #[inline(always)]
    fn square(&self, a: &Self::Element) -> Self::Element {
        self.mul(a, a)
    }

    /// `Σ aᵢ·bᵢ`, for any number of terms. Override it to share one reduction among them.
    #[inline(always)]
    fn sum_of_products<'a>(
        &self,
        mut terms: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)> + Clone,
    ) -> Self::Element {
        let Some((a, b)) = terms.next() else {
            return self.zero();
        };
        let mut sum = self.mul(a, b);
        for (a, b) in terms {
            sum = self.add(&sum, &self.mul(a, b));
        }
        sum
    }

    /// The image of a public integer.
    fn integer(&self, n: i64) -> Self::Element {
        let magnitude = n.unsigned_abs();
        let mut image = self.zero();
        for bit in (0..u64::BITS - magnitude.leading_zeros()).rev() {
            image = self.double(&image);
            if (magnitude >> bit) & 1 == 1 {
                image = self.add(&image, &self.one());
            }
        }
        if n < 0 { self.neg(&image) } else { image }
    }

    /// `a` to a public power, given as little-endian limbs. Constant-time in `a`.
    fn pow_vartime(&self, a: &Self::Element, exponent: &[Limb]) -> Self::Element {
        // Sliding windows of up to four bits, over the odd powers a, a³, …, a¹⁵.
        let mut remaining = limbs::bits_vartime(exponent);
        let width = if remaining > 24 { 4 } else { 1 };
        let mut odd_powers: [_; 8] = core::array::from_fn(|_| a.clone());
        let square = self.square(a);
        for i in 1..1 << (width - 1) {
            odd_powers[i] = self.mul(&odd_powers[i - 1], &square);
        }
        let mut power = self.one();
        while remaining > 0 {
            let (digit, length) = limbs::top_window(exponent, remaining, width);
            for _ in 0..length {
                power = self.square(&power);
            }
            if digit != 0 {
                power = self.mul(&power, &odd_powers[digit / 2]);
            }
            remaining -= length;
        }
        power
    }

    /// Pairs an element with this ring, so that `+`, `-` and `*` apply to it.
    #[inline(always)]
    fn bind(&self, element: Self::Element) -> Value<'_, Self> {
        Value { ring: self, element }
    }
}

/// An element paired with its ring for the length of a formula. Made by [`Ring::bind`].
///
/// `+`, `-` and `*` apply to values and to references. They compute in the ring of the left
/// operand, so both must come from one ring.
///
/// ```
/// use genus2::field::{Fp127, Ring};
///
/// let x = Fp127.bind(Fp127.integer(5));
/// assert_eq!((x * x - x.double()).get(), Fp127.integer(15));
/// ```
pub struct Value<'r, R: Ring> {
    pub(super) ring: &'r R,
    pub(super) element: R::Element,
}

/// A finite field of odd characteristic.
///
/// An implementation promises that no branch or memory index in these methods, or in those of
/// [`Ring`], depends on an element; everything constant-time in this crate rests on that.
/// The field's own parameters are public. `==` on elements must be equality in the field; it is
/// used on public data only.
///
/// The constant-time algorithms also ask for `Copy` elements, through [`FixedField`]. That keeps
/// out the heap-allocated extension fields of `poly`, which take public data only.
///
/// ```
/// use genus2::field::{Field, Fp127, Ring};
///
/// let two = Fp127.integer(2);
/// let root = Fp127.sqrt(&two).unwrap();
/// assert_eq!(Fp127.square(&root), two);
/// assert!(bool::from(Fp127.invert(&Fp127.zero()).is_none()));
/// ```
pub trait Field: Ring<Element: Eq + Debug + Zeroize> + Clone + Debug {
    /// An unsigned integer wide enough for the characteristic, such as a `crypto_bigint::Uint`.
    type Integer: AsRef<[Limb]> + Clone;

    /// The characteristic `p`.
    fn characteristic(&self) -> Self::Integer;

    /// The degree over `F_p`.
    fn degree(&self) -> usize {
        1
    }

    /// Element `index` of the field's basis over `F_p`, and zero past its end.
    /// The basis starts with one.
    fn basis(&self, index: usize) -> Self::Element {
        if index == 0 { self.one() } else { self.zero() }
    }

    /// Coordinate `index` of `a` in that basis, in `0..p`, and zero past its end.
    fn coordinate(&self, a: &Self::Element, index: usize) -> Self::Integer;

    /// Whether `a` is stored as an element of this field must be.
    ///
    /// Fields given at run time share their element type, so `a` may have been made in another.
    /// This detects that only if its limbs are out of range here. Otherwise it is taken for some
    /// element of this field, in general not the one of the same value.
    ///
    /// ```
    /// use genus2::crypto_bigint::U64;
    /// use genus2::field::{Field, PrimeField, Ring};
    ///
    /// let small = PrimeField::new(U64::from_u8(7))?;
    /// let large = PrimeField::new(U64::from_u32(1_000_003))?;
    /// assert!(bool::from(small.contains(&small.integer(5))));
    /// assert!(!bool::from(small.contains(&large.integer(5))));
    /// # Ok::<(), genus2::Error>(())
    /// ```
    fn contains(&self, a: &Self::Element) -> Choice {
        let _ = a;
        Choice::from(1)
    }

    /// Whether `a = 0`.
    fn is_zero(&self, a: &Self::Element) -> Choice;

    /// `b` if `choice` is set, and `a` if not.
    fn select(&self, a: &Self::Element, b: &Self::Element, choice: Choice) -> Self::Element;

    /// `1/a`, or none for zero.
    fn invert(&self, a: &Self::Element) -> CtOption<Self::Element>;

    /// One of the square roots of `a`, always the same one, or none if it has none.
    fn sqrt(&self, a: &Self::Element) -> CtOption<Self::Element>;

    /// Whether `a` is a square. Zero is one.
    fn is_square(&self, a: &Self::Element) -> Choice {
        self.sqrt(a).is_some()
    }

    /// `a^p`.
    fn frobenius(&self, a: &Self::Element) -> Self::Element {
        match self.degree() {
            1 => a.clone(),
            _ => self.pow_vartime(a, self.characteristic().as_ref()),
        }
    }

    /// Whether `a = b`.
    #[inline(always)]
    fn ct_eq(&self, a: &Self::Element, b: &Self::Element) -> Choice {
        self.is_zero(&self.sub(a, b))
    }

    /// Whether a public `a` is zero.
    #[inline(always)]
    fn is_zero_vartime(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// `1/a` for a public `a`, or `None` for zero.
    fn invert_vartime(&self, a: &Self::Element) -> Option<Self::Element> {
        self.invert(a).into()
    }

    /// The image of a little-endian integer of any length. Only the length is public.
    fn reduce_le_bytes(&self, bytes: &[u8]) -> Self::Element {
        let (zero, one) = (self.zero(), self.one());
        let mut image = self.zero();
        for byte in bytes.iter().rev() {
            for bit in (0..8).rev() {
                let digit = self.select(&zero, &one, Choice::from((byte >> bit) & 1));
                image = self.add(&self.double(&image), &digit);
            }
        }
        image
    }

    /// `(a₀ + a₁·i)²` where `i² = −1`. The prime fields leave its sums unreduced. Not stable.
    #[doc(hidden)]
    #[inline(always)]
    fn gaussian_square(&self, [a0, a1]: &[Self::Element; 2]) -> [Self::Element; 2] {
        [self.mul(&self.add(a0, a1), &self.sub(a0, a1)), self.double(&self.mul(a0, a1))]
    }

    /// A random element. Each coordinate is within `2^−128` of uniform.
    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Element {
        let blocks = limbs::bits_vartime(self.characteristic().as_ref()).div_ceil(128) + 1;
        let radix = self.square(&self.square(&self.integer(1 << 32)));
        let mut block = [0; 16];
        let mut element = self.zero();
        for index in 0..self.degree() {
            let mut coordinate = self.zero();
            for _ in 0..blocks {
                rng.fill_bytes(&mut block);
                let shifted = self.mul(&coordinate, &radix);
                coordinate = self.add(&shifted, &self.reduce_le_bytes(&block));
            }
            element = self.add(&element, &self.mul(&coordinate, &self.basis(index)));
        }
        block.zeroize();
        element
    }
}

/// A [`Field`] whose elements have a fixed size: they are `Copy`, and `subtle` can select between
/// them. Every such field implements this trait.
pub trait FixedField: Field<Element: ConditionallySelectable> {}

impl<F: Field<Element: ConditionallySelectable>> FixedField for F {}
