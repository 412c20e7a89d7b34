//! From a size and a modulus to a field.

use std::prelude::rust_2024::*;

use crypto_bigint::Uint;

use super::element::{Element, LONG, MEDIUM, SHORT, Stored, WORD};
use super::error::{Error, Input};
use super::field::{Field, convert};
use crate::field::{PrimeField, PrimeFieldElement, QuadraticField, Ring};
use crate::order::Integer;
use crate::poly::{ExtensionField, Poly, PolyRing};
use crate::text::{Shown, Syntax, limits, read_integer};

impl Field {
    /// The field with `size` elements, or the extension of `F_p` by a root of `modulus`, whose
    /// coefficients run from the constant term up. With a modulus of degree `k`, the size may be
    /// given as `p` or as `p^k`. The generator is called `i`.
    ///
    /// # The rule for a missing modulus
    ///
    /// Order the monic polynomials of degree `k` with coefficients in `0..p` by their largest
    /// coefficient, and then lexicographically from the top coefficient down. The modulus is the
    /// first irreducible one. It is in general not Conway's, which SageMath and Magma take.
    /// The generator is called `i` if that modulus is `i² + 1`, and `a` otherwise.
    ///
    /// # Errors
    ///
    /// If the size is no power of an odd prime within the [limits], or if the modulus is reducible
    /// or does not fit the size.
    pub fn new(size: &Integer, modulus: Option<&[Integer]>) -> Result<Self, Error> {
        let base = Base::of(size)?;
        let notation = base.field.notation();
        match modulus {
            None => Ok(base.with_chosen_modulus()),
            Some(modulus) => {
                base.with_modulus(modulus.iter().map(|c| notation.reduce(c)).collect(), "i")
            }
        }
    }

    /// As [`new`](Self::new), from texts such as `2^127 - 1` and `w^2 + 1`. The variable of the
    /// modulus names the generator, unless it is `x` or `y`.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new), and [`Error::Text`].
    pub fn parse(size: &str, modulus: Option<&str>) -> Result<Self, Error> {
        let size = read_integer(size).map_err(Input::Size.refused())?;
        let modulus = modulus.map(Syntax::parse).transpose().map_err(Input::Modulus.refused())?;
        Self::of_syntax(&size, modulus.as_ref(), None)
    }

    /// `name` serves for a generator that the modulus does not name.
    pub(super) fn of_syntax(
        size: &Integer,
        modulus: Option<&Syntax>,
        name: Option<&str>,
    ) -> Result<Self, Error> {
        let base = Base::of(size)?;
        let Some(modulus) = modulus else {
            return Ok(base.with_chosen_modulus());
        };
        let coefficients =
            base.field.notation().read_modulus(modulus).map_err(Input::Modulus.refused())?;
        base.with_modulus(coefficients, modulus.root_name().or(name).unwrap_or("i"))
    }
}

/// Adjoins a root of a monic polynomial over the erased field. None if that is reducible.
type Adjoin = dyn Fn(&Field, &Poly<Field>) -> Option<Field>;

/// The prime field of a field with `p^degree` elements.
struct Base {
    field: Field,
    degree: usize,
    adjoin: Box<Adjoin>,
}

impl Base {
    fn of(size: &Integer) -> Result<Self, Error> {
        if *size < Integer::from(3) || (size % 2).is_zero() {
            return Err(Error::NotOdd);
        }
        let fits = |k: &u32| size.bits().div_ceil(*k) <= limits::PRIME_BITS;
        let mut degrees = (1..=size.bits().min(limits::FIELD_DEGREE as u32)).rev().filter(fits);
        let power = degrees.find_map(|k| Some((exact_root(size, k)?, k as usize)));
        let (p, degree) = power.ok_or(Error::PrimeTooLarge(size.bits()))?;
        match p.bits() {
            ..=64 => Self::sized::<WORD>(&p, degree, |base, erased, modulus| {
                let coefficients = modulus.coefficients().iter().map(|c| convert(erased, base, c));
                let modulus = PolyRing::new(base.clone()).poly(coefficients);
                ExtensionField::new(base.clone(), &modulus).ok().map(Field::erase)
            }),
            65..=128 => Self::sized::<SHORT>(&p, degree, over_erased),
            129..=256 => Self::sized::<MEDIUM>(&p, degree, over_erased),
            _ => Self::sized::<LONG>(&p, degree, over_erased),
        }
    }

    /// `beyond_quadratic` makes the extensions of degree 3 and more.
    fn sized<const LIMBS: usize>(
        p: &Integer,
        degree: usize,
        beyond_quadratic: fn(&PrimeField<LIMBS>, &Field, &Poly<Field>) -> Option<Field>,
    ) -> Result<Self, Error>
    where
        PrimeFieldElement<LIMBS>: Stored,
        [PrimeFieldElement<LIMBS>; 2]: Stored,
    {
        let base = prime_field::<LIMBS>(p).ok_or(Error::Composite)?;
        let field = Field::erase(base.clone());
        let adjoin = move |erased: &Field, modulus: &Poly<Field>| match modulus.coefficients() {
            [_, _] => Some(erased.clone()),
            [m0, m1, _] => {
                let modulus = [m0, m1].map(|c| convert(erased, &base, c));
                QuadraticField::new(base.clone(), modulus).ok().map(Field::erase)
            }
            _ => beyond_quadratic(&base, erased, modulus),
        };
        Ok(Self { field, degree, adjoin: Box::new(adjoin) })
    }

    fn with_modulus(&self, coefficients: Vec<Element>, name: &str) -> Result<Field, Error> {
        let ring = PolyRing::new(self.field.clone());
        let modulus = ring.monic(&ring.poly(coefficients));
        let degree = modulus.degree().unwrap_or(0);
        if !(1..=limits::FIELD_DEGREE).contains(&degree) {
            return Err(Error::ModulusDegree(degree));
        }
        if self.degree != 1 && self.degree != degree {
            return Err(Error::DegreeMismatch { modulus: degree, size: self.degree });
        }
        let mut field = (self.adjoin)(&self.field, &modulus).ok_or_else(|| {
            let factors = ring.factor(&modulus).unwrap_or_default();
            let least = factors.first().map_or(&modulus, |factor| &factor.poly);
            let coefficients = self.field.notation().elements(least.coefficients());
            Error::Reducible(Shown::polynomial(coefficients, name).text)
        })?;
        field.generator = name.into();
        Ok(field)
    }

    /// The search ends before the coefficients reach `p`, since some polynomial is irreducible.
    fn with_chosen_modulus(self) -> Field {
        if self.degree == 1 {
            return self.field;
        }
        let ring = PolyRing::new(self.field.clone());
        let (mut height, mut digits) = (1, vec![0; self.degree]);
        loop {
            if digits[0] != 0 && digits.contains(&height) {
                let modulus = ring.poly(digits.iter().chain(&[1]).map(|&c| self.field.integer(c)));
                if let Some(mut field) = (self.adjoin)(&self.field, &modulus) {
                    field.generator = if digits == [1, 0] { "i" } else { "a" }.into();
                    field.has_chosen_modulus = true;
                    return field;
                }
            }
            // Count up in base `height + 1`.
            let carries = digits.iter().take_while(|&&digit| digit == height).count();
            digits[..carries].fill(0);
            *digits.get_mut(carries).unwrap_or(&mut height) += 1;
        }
    }
}

fn over_erased<F>(_: &F, base: &Field, modulus: &Poly<Field>) -> Option<Field> {
    ExtensionField::new(base.clone(), modulus).ok().map(Field::erase)
}

/// None unless `p`, which fits in the limbs, is an odd prime.
pub(super) fn prime_field<const LIMBS: usize>(p: &Integer) -> Option<PrimeField<LIMBS>> {
    let mut limbs = Uint::<LIMBS>::ZERO;
    limbs.as_mut_limbs().iter_mut().zip(p.limbs()).for_each(|(limb, value)| *limb = *value);
    PrimeField::new(limbs).ok()
}

/// The `k`-th root of a positive `n`, if that is an integer.
fn exact_root(n: &Integer, k: u32) -> Option<Integer> {
    // Newton's iteration falls to the floor of the root from any start above it. The root of the
    // top bits, which fit in a double, is so close that a few steps suffice.
    let scale = Integer::from(2).pow((n.bits() / k).saturating_sub(12));
    let top = (n / scale.pow(k)).to_le_bytes();
    let top = top.iter().rfold(0.0, |high, &byte| 256.0 * high + f64::from(byte));
    let mut root = scale * (top.powf(1.0 / f64::from(k)) as i64 + 2);
    loop {
        let power = root.pow(k - 1);
        let next = (&root * i64::from(k - 1) + n / &power) / i64::from(k);
        if next >= root {
            return (power * &root == *n).then_some(root);
        }
        root = next;
    }
}
