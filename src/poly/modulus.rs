//! Arithmetic modulo one polynomial: products, powers and compositions.

use alloc::vec;
use alloc::vec::Vec;

use crypto_bigint::Limb;

use super::convolution::{Convolution, transforms_pay};
use super::ntt::Spectrum;
use super::{Meter, Poly, PolyRing};
use crate::field::{Field, Ring, limbs};

/// How many coefficients a [`Substitution`] may store.
const STORED_COEFFICIENTS: usize = 1 << 24;

/// The ring `F[x]/(f)`, for a monic `f` of positive degree `n`. Its elements are reduced.
pub(crate) struct Modulus<F: Field> {
    ring: PolyRing<F>,
    f: Poly<F>,
    barrett: Option<Barrett<F>>,
}

/// The transforms that turn a division by a long `f` into two products.
struct Barrett<F: Field> {
    convolution: Convolution<F>,
    /// `⌊x^(2n−1)/f⌋`.
    reciprocal: Spectrum,
    /// `f` modulo `x^period − 1`. The top half of a multiple of `f` is known, so it may wrap around.
    wrapped: Spectrum,
    period: usize,
}

impl<F: Field> Modulus<F> {
    pub(crate) fn new(ring: &PolyRing<F>, f: Poly<F>) -> Self {
        let n = f.deg();
        let convolution = transforms_pay(ring.field(), n * 2 / 3)
            .then(|| Convolution::new(ring.field(), 2 * n, 4))
            .flatten();
        let barrett = convolution.map(|convolution| {
            let period = convolution.period(n).unwrap_or(2 * n);
            let reciprocal = convolution.forward(&ring.reciprocal(&f, n), 2 * n);
            let wrapped = convolution.forward(&wrap(ring.field(), f.0.clone(), period), period);
            Barrett { convolution, reciprocal, wrapped, period }
        });
        Self { ring: ring.clone(), f, barrett }
    }

    pub(crate) fn ring(&self) -> &PolyRing<F> {
        &self.ring
    }

    /// `f`.
    pub(crate) fn poly(&self) -> &Poly<F> {
        &self.f
    }

    /// The residue of any polynomial.
    pub(crate) fn reduce(&self, a: Poly<F>) -> Poly<F> {
        let (ring, n) = (&self.ring, self.f.deg());
        let pays = a.0.len() <= 2 * n && a.0.len() > n + 8;
        let Some(barrett) = self.barrett.as_ref().filter(|_| pays) else {
            return if a.0.len() <= n { a } else { ring.reduce(&a, &self.f) };
        };
        let Barrett { convolution, reciprocal, wrapped, period } = barrett;
        let top = convolution.forward(&a.0[n..], 2 * n);
        let quotient = convolution.terms(&[[&top, reciprocal]], n - 1..a.0.len() - 1);
        let quotient = convolution.forward(&quotient, *period);
        let multiple = convolution.terms(&[[&quotient, wrapped]], 0..n);
        let a = wrap(ring.field(), a.0, *period);
        ring.poly(a.iter().zip(&multiple).map(|(a, b)| ring.field.sub(a, b)))
    }

    /// `1/a`, or `None` if `a` shares a factor with `f`.
    pub(crate) fn invert(&self, a: &Poly<F>) -> Option<Poly<F>> {
        let (gcd, inverse, _) = self.ring.xgcd(a, &self.f);
        (gcd.deg() == 0).then_some(inverse)
    }

    /// `a` to the power with these bits, lowest first.
    pub(super) fn power(&self, a: &Poly<F>, bits: &[bool], meter: Meter) -> Poly<F> {
        // Products by a short `a` are nearly free, and need no window.
        let window = if a.deg() <= 1 || bits.len() < 16 { 1 } else { 3 };
        let mut powers = vec![self.one(), a.clone()];
        for i in 2..1 << window {
            powers.push(self.mul(&powers[i - 1], a));
        }
        let (mut power, count) = (self.one(), bits.len().div_ceil(window));
        for (index, bits) in bits.chunks(window).rev().enumerate() {
            power = bits.iter().fold(power, |power, _| self.square(&power));
            let digit = bits.iter().rfold(0, |digit, &bit| 2 * digit + usize::from(bit));
            if digit > 0 {
                power = self.mul(&power, &powers[digit]);
            }
            meter.step(index, count).finish();
        }
        power
    }

    /// `a^((q−1)/2)`, for a field of `q` elements.
    pub(crate) fn character(&self, a: &Poly<F>, meter: Meter) -> Poly<F> {
        let (bits, degree) = (self.ring.half_characteristic(), self.ring.field.degree());
        // With b = a^((p−1)/2), this is the product of b^(p^i), and a^p = a·b².
        let (mut a, mut character) = (a.clone(), self.one());
        for index in 0..degree {
            let half = self.power(&a, &bits, meter.step(index, degree));
            character = self.mul(&character, &half);
            if index + 1 < degree {
                a = self.mul(&self.square(&half), &a);
            }
        }
        character
    }

    /// `x^q`.
    pub(crate) fn x_to_q(&self, meter: Meter) -> Poly<F> {
        let x = self.reduce(self.ring.x());
        self.mul(&self.square(&self.character(&x, meter)), &x)
    }

    /// The map `a ↦ a(image)`, with a table that suits about `uses` calls.
    pub(crate) fn substitution(&self, image: &Poly<F>, uses: usize) -> Substitution<'_, F> {
        let (n, field) = (self.f.deg(), &self.ring.field);
        let room = STORED_COEFFICIENTS / (n * field.degree());
        let steps = (n * uses).isqrt().min(room).clamp(1, n);
        let mut rows = vec![Vec::new(); n];
        rows.iter_mut().for_each(|row| row.reserve_exact(steps));
        let mut giant = self.one();
        for _ in 0..steps {
            (0..n).for_each(|i| rows[i].push(self.ring.coefficient(&giant, i)));
            giant = self.mul(&giant, image);
        }
        Substitution { modulus: self, rows, giant }
    }

    /// The least recurrence of the top coefficients of `x^(n−1)·a^i`, by Shoup's power projection.
    /// It divides the minimal polynomial of `a`. It equals it if `f` is irreducible, since the first
    /// term is not zero, or if `a` separates `n` roots of `f` that are not zero.
    pub(crate) fn recurrence(&self, a: &Poly<F>) -> Poly<F> {
        let (ring, n) = (&self.ring, self.f.deg());
        let (powers, reciprocal) = (self.substitution(a, 4), ring.reciprocal(&self.f, n));
        let (mut giant, mut terms) = (ring.monomial(n - 1), Vec::new());
        while terms.len() < 2 * n {
            // The top coefficient of giant·x^i is that of 1/x^(i+1) in giant/f.
            let form = ring.product_terms(&giant.0, &reciprocal, n - 1..2 * n - 1);
            terms.extend(powers.project(form.into_iter().rev().collect()));
            giant = self.mul(&giant, &powers.giant);
        }
        let series = ring.poly(terms.into_iter().take(2 * n).rev());
        let [_, denominator] = ring.fraction(&series, &ring.monomial(2 * n), n);
        denominator
    }
}

/// `a` modulo `x^period − 1`.
fn wrap<F: Field>(field: &F, mut a: Vec<F::Element>, period: usize) -> Vec<F::Element> {
    for i in (period..a.len()).rev() {
        a[i - period] = field.add(&a[i - period], &a[i]);
    }
    a.truncate(period);
    a
}

impl<F: Field> Ring for Modulus<F> {
    type Element = Poly<F>;

    fn zero(&self) -> Poly<F> {
        self.ring.zero()
    }

    fn one(&self) -> Poly<F> {
        self.ring.one()
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.ring.add(a, b)
    }

    fn sub(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.ring.sub(a, b)
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.reduce(self.ring.mul(a, b))
    }

    fn square(&self, a: &Poly<F>) -> Poly<F> {
        self.reduce(self.ring.square(a))
    }

    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Poly<F>, &'a Poly<F>)> + Clone,
    ) -> Poly<F> {
        self.reduce(self.ring.sum_of_products(terms))
    }
}

/// Composition with a fixed polynomial `h`, by Brent and Kung's baby and giant steps.
pub(crate) struct Substitution<'a, F: Field> {
    modulus: &'a Modulus<F>,
    /// Row `i` holds the coefficient of `x^i` in each of `1, h, …, h^(k−1)`.
    rows: Vec<Vec<F::Element>>,
    /// `h^k`.
    giant: Poly<F>,
}

impl<F: Field> Substitution<'_, F> {
    /// The values of a linear form at `1, h, …, h^(k−1)`.
    fn project(&self, form: Vec<F::Element>) -> Vec<F::Element> {
        let field = &self.modulus.ring.field;
        let mut values = vec![field.zero(); self.rows[0].len()];
        // A few rows at a time stay in the cache.
        for (rows, weights) in self.rows.chunks(64).zip(form.chunks(64)) {
            for (j, value) in values.iter_mut().enumerate() {
                let terms = rows.iter().map(|row| &row[j]).zip(weights);
                *value = field.add(value, &field.sum_of_products(terms));
            }
        }
        values
    }

    /// `a(h)`.
    pub(crate) fn apply(&self, a: &Poly<F>) -> Poly<F> {
        let (ring, modulus) = (&self.modulus.ring, self.modulus);
        let blocks: Vec<_> = a.0.chunks(self.rows[0].len()).rev().collect();
        let mut image = ring.zero();
        // Several blocks share each pass over the table.
        for blocks in blocks.chunks(16) {
            let mut values = vec![Vec::new(); blocks.len()];
            for row in &self.rows {
                for (block, value) in blocks.iter().zip(&mut values) {
                    value.push(ring.field.sum_of_products(block.iter().zip(row)));
                }
            }
            for value in values {
                image = ring.add(&modulus.mul(&image, &self.giant), &ring.trimmed(value));
            }
        }
        image
    }
}

impl<F: Field> PolyRing<F> {
    /// `a` to a power, given as little-endian limbs, modulo `modulus`. It is `None` if that is zero.
    pub fn pow_mod(&self, a: &Poly<F>, exponent: &[Limb], modulus: &Poly<F>) -> Option<Poly<F>> {
        let bits = (0..limbs::bits_vartime(exponent)).map(|i| limbs::bit(exponent, i));
        self.modulo(modulus, |modulus| {
            modulus.power(&modulus.reduce(a.clone()), &bits.collect::<Vec<_>>(), Meter::SILENT)
        })
    }

    /// `a(b)` modulo `modulus`, or `None` if that is zero.
    ///
    /// ```
    /// use genus2::field::{Fp127, Ring};
    /// use genus2::poly::PolyRing;
    ///
    /// let ring = PolyRing::new(Fp127);
    /// let poly = |list: &[i64]| ring.poly(list.iter().map(|&c| Fp127.integer(c)));
    /// // (x + 1)² is 2x modulo x² + 1.
    /// let image = ring.compose_mod(&poly(&[0, 0, 1]), &poly(&[1, 1]), &poly(&[1, 0, 1]));
    /// assert_eq!(image, Some(poly(&[0, 2])));
    /// ```
    pub fn compose_mod(&self, a: &Poly<F>, b: &Poly<F>, modulus: &Poly<F>) -> Option<Poly<F>> {
        self.modulo(modulus, |modulus| modulus.substitution(&modulus.reduce(b.clone()), 1).apply(a))
    }

    fn modulo(&self, f: &Poly<F>, work: impl FnOnce(&Modulus<F>) -> Poly<F>) -> Option<Poly<F>> {
        Some(match f.degree()? {
            0 => self.zero(),
            _ => work(&Modulus::new(self, self.monic(f))),
        })
    }
}
