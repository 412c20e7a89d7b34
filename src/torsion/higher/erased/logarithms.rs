//! Arithmetic on public data in a small extension field, by tables of logarithms.
//!
//! For a generator `g`, a product adds exponents, and `g^a + g^b = g^a·(1 + g^(b−a))` takes one
//! look-up of Zech's logarithm. Neither depends on the degree of the field, or on its basis.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use crypto_bigint::Limb;

use crate::field::{Field, Ring};
use crate::poly::{SplitMix, word_at};
use crate::torsion::count::{characteristic, element, size};

/// The largest field that gets tables. They take 12 bytes an element.
const MOST_ELEMENTS: u64 = 1 << 21;

/// `3^13 < 2^21 < 3^14`.
const MOST_DEGREE: usize = 13;

/// `g^e` is `e`, from 1 to `q − 1`, and zero is 0.
pub(in super::super) type Exponent = u32;

/// The field. The *number* of an element has its coordinates for digits in base `p`.
pub(in super::super) struct Logarithms {
    pub(super) p: u32,
    pub(super) degree: usize,
    /// `q − 1`.
    order: u32,
    /// For each exponent, that of its element plus one.
    successors: Vec<Exponent>,
    /// For each exponent, the number of its element.
    numbers: Vec<u32>,
    /// For each number, the exponent of its element.
    exponents: Vec<Exponent>,
}

impl Logarithms {
    /// The tables of `field`, if it is small and not prime.
    pub(in super::super) fn of<F: Field>(field: &F) -> Option<Self> {
        let (q, degree) = (size(field), field.degree());
        if degree == 1 || q > MOST_ELEMENTS {
            return None;
        }
        // A product by g is linear, so it is known from the low digits alone and the high ones alone.
        let (p, g) = (characteristic(field), generator(field));
        let image = |number| digits(field, &field.mul(&element(field, number), &g));
        let radix = p.pow(degree as u32 / 2);
        let low: Vec<_> = (0..radix).map(image).collect();
        let high: Vec<_> = (0..q / radix).map(|number| image(number * radix)).collect();
        Some(Self::new(p as u32, degree, &low, &high))
    }

    fn new(p: u32, degree: usize, low: &[Digits], high: &[Digits]) -> Self {
        let (radix, q) = (low.len() as u32, low.len() * high.len());
        let (mut numbers, mut exponents, mut number) = (vec![0; q], vec![0; q], 1);
        for (exponent, slot) in (0..).zip(&mut numbers).skip(1) {
            let parts = [&low[(number % radix) as usize], &high[(number / radix) as usize]];
            let digit = |i: usize| {
                let sum = parts[0][i] + parts[1][i];
                sum.min(sum.wrapping_sub(p))
            };
            number = (0..degree).rfold(0, |number, i| number * p + digit(i));
            (*slot, exponents[number as usize]) = (number, exponent);
        }
        let successor = |&n: &u32| exponents[(n + 1 - if n % p == p - 1 { p } else { 0 }) as usize];
        let successors = numbers.iter().map(successor).collect();
        Self { p, degree, order: q as u32 - 1, successors, numbers, exponents }
    }

    /// The exponent of an element of the field that these tables were made from.
    pub(in super::super) fn enter<F: Field>(&self, field: &F, a: &F::Element) -> Exponent {
        self.numbered(digits(field, a).iter().rfold(0, |number, digit| number * self.p + digit))
    }

    pub(in super::super) fn leave<F: Field>(&self, field: &F, a: &Exponent) -> F::Element {
        element(field, self.numbers[*a as usize].into())
    }

    /// The element with this number, or zero if there is none.
    fn numbered(&self, number: u32) -> Exponent {
        self.exponents.get(number as usize).copied().unwrap_or(0)
    }

    pub(super) fn basis(&self, index: usize) -> Exponent {
        self.numbered(self.p.saturating_pow(index as u32))
    }

    pub(super) fn coordinate(&self, a: Exponent, index: usize) -> u32 {
        self.numbers[a as usize] / self.p.saturating_pow(index as u32) % self.p
    }

    pub(super) fn reduce_le_bytes(&self, bytes: &[u8]) -> Exponent {
        let step = |high: u64, chunk: &[u8]| {
            chunk.iter().rfold(high, |high, &byte| high << 8 | u64::from(byte)) % u64::from(self.p)
        };
        self.numbered(bytes.chunks(6).rfold(0, step) as u32)
    }

    pub(super) fn frobenius(&self, a: Exponent) -> Exponent {
        // `q·p ≤ 2^31.5` fits.
        if a == 0 { 0 } else { (a * self.p - 1) % self.order + 1 }
    }

    pub(super) fn invert(&self, a: Exponent) -> Option<Exponent> {
        (a != 0).then(|| self.wrap(2 * self.order - a))
    }

    pub(super) fn sqrt(&self, a: Exponent) -> Option<Exponent> {
        a.is_multiple_of(2).then_some(a / 2)
    }

    /// A sum of products. Four sums take the terms in turn, so that their look-ups overlap.
    #[inline(always)]
    pub(super) fn sum(&self, terms: impl Iterator<Item = (Exponent, Exponent)>) -> Exponent {
        let [a, b, c, d] = terms.fold([0; 4], |[oldest, b, c, d], (x, y)| {
            [b, c, d, self.add(&oldest, &self.mul(&x, &y))]
        });
        self.add(&self.add(&a, &b), &self.add(&c, &d))
    }

    /// From `1..=2(q − 1)` to `1..=q − 1`.
    #[inline(always)]
    fn wrap(&self, a: u32) -> Exponent {
        core::hint::select_unpredictable(a > self.order, a.wrapping_sub(self.order), a)
    }
}

impl Ring for Logarithms {
    type Element = Exponent;

    fn zero(&self) -> Exponent {
        0
    }

    fn one(&self) -> Exponent {
        self.order
    }

    #[inline(always)]
    fn add(&self, &a: &Exponent, &b: &Exponent) -> Exponent {
        if a == 0 || b == 0 {
            return a | b;
        }
        self.mul(&a, &self.successors[self.wrap(self.order + b - a) as usize])
    }

    #[inline(always)]
    fn sub(&self, a: &Exponent, b: &Exponent) -> Exponent {
        self.add(a, &self.mul(b, &(self.order / 2)))
    }

    #[inline(always)]
    fn mul(&self, &a: &Exponent, &b: &Exponent) -> Exponent {
        if a == 0 || b == 0 { 0 } else { self.wrap(a + b) }
    }

    #[inline(always)]
    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Exponent, &'a Exponent)> + Clone,
    ) -> Exponent {
        self.sum(terms.map(|(&a, &b)| (a, b)))
    }
}

impl fmt::Debug for Logarithms {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "GF({}^{})", self.p, self.degree)
    }
}

type Digits = [u32; MOST_DEGREE];

fn digits<F: Field>(field: &F, a: &F::Element) -> Digits {
    let digit = |index| word_at(field.coordinate(a, index).as_ref(), 0) as u32;
    core::array::from_fn(|index| if index < field.degree() { digit(index) } else { 0 })
}

/// An element of order `q − 1`.
fn generator<F: Field>(field: &F) -> F::Element {
    let (order, mut rng) = (size(field) - 1, SplitMix::default());
    let (mut rest, mut cofactors) = (order, Vec::new());
    while let Some(prime) = (2..=rest).find(|&divisor| rest.is_multiple_of(divisor)) {
        cofactors.push(Limb((order / prime) as _));
        rest /= prime;
    }
    loop {
        let g = field.random(&mut rng);
        let is_one = |&cofactor: &Limb| field.pow_vartime(&g, &[cofactor]) == field.one();
        if !field.is_zero_vartime(&g) && !cofactors.iter().any(is_one) {
            return g;
        }
    }
}
