//! Extension fields of any degree, `F[t]/(modulus)`.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::{fmt, iter, mem};

use subtle::{Choice, CtOption};

use super::frobenius::Frobenius;
use super::power_basis::PowerBasis;
use super::reduction::Reduction;
use super::{Meter, Poly, PolyError, PolyRing};
use crate::field::{Field, Ring};

/// The field `F[t]/(modulus)`. An element is a [`Poly`] in `t` of lower degree than the modulus.
///
/// **Public data only.** Unlike the other implementations of [`Field`], this one is not
/// constant-time. Its elements are not `Copy`, so the constant-time algorithms do not accept it.
/// Clones share their tables.
///
/// ```
/// use genus2::field::{Field, Fp127, Ring};
/// use genus2::poly::{ExtensionField, PolyRing};
///
/// let modulus = PolyRing::new(Fp127).poly([1, 0, 1].map(|n| Fp127.integer(n)));
/// let field = ExtensionField::new(Fp127, &modulus)?;
/// let i = field.generator();
/// assert_eq!(field.square(&i), field.integer(-1));
/// assert_eq!(field.conjugate(&i), field.neg(&i));
/// # Ok::<(), genus2::poly::PolyError>(())
/// ```
#[derive(Clone)]
pub struct ExtensionField<F: Field>(Arc<Tables<F>>);

struct Tables<F: Field> {
    ring: PolyRing<F>,
    modulus: Poly<F>,
    frobenius: Frobenius<F>,
    reduction: Reduction<F>,
}

impl<F: Field> ExtensionField<F> {
    /// The extension of `base` by a root of `modulus`, which need not be monic.
    ///
    /// # Errors
    ///
    /// [`PolyError::NotIrreducible`] if `modulus` is constant or has a proper factor.
    pub fn new(base: F, modulus: &Poly<F>) -> Result<Self, PolyError> {
        let ring = PolyRing::new(base);
        let modulus = ring.monic(modulus);
        let frobenius = ring.frobenius_if_irreducible(&modulus).ok_or(PolyError::NotIrreducible)?;
        Ok(Self::with_frobenius(ring, modulus, frobenius))
    }

    /// The extension by a modulus known to be monic and irreducible.
    pub(crate) fn from_irreducible(ring: &PolyRing<F>, modulus: Poly<F>) -> Self {
        let t_to_p = match (ring.field.degree(), &modulus.0[..]) {
            // Over a prime field, t^p is the other root of a quadratic.
            (1, [_, linear, one]) => ring.neg(&ring.poly([linear.clone(), one.clone()])),
            _ => ring.x_to_p(&modulus, Meter::SILENT),
        };
        let frobenius = Frobenius::new(ring, &modulus, &t_to_p);
        Self::with_frobenius(ring.clone(), modulus, frobenius)
    }

    fn with_frobenius(ring: PolyRing<F>, modulus: Poly<F>, frobenius: Frobenius<F>) -> Self {
        let reduction = Reduction::new(&ring, &modulus);
        Self(Arc::new(Tables { ring, modulus, frobenius, reduction }))
    }

    /// The element that a sum of products of elements stands for.
    fn fold(&self, product: Poly<F>) -> Poly<F> {
        match product.0.len() < 2 * self.relative_degree() {
            true => self.0.reduction.apply(&self.0.ring, product),
            false => self.reduce(&product),
        }
    }

    /// The field that this one extends.
    pub fn base(&self) -> &F {
        self.0.ring.field()
    }

    /// The monic minimal polynomial of the generator.
    pub fn modulus(&self) -> &Poly<F> {
        &self.0.modulus
    }

    /// The degree over the base. [`Field::degree`] is the degree over `F_p`.
    pub fn relative_degree(&self) -> usize {
        self.0.modulus.deg()
    }

    /// The root `t` of the modulus.
    pub fn generator(&self) -> Poly<F> {
        self.reduce(&self.0.ring.x())
    }

    /// An element of the base, as an element of this field.
    pub fn embed(&self, c: &F::Element) -> Poly<F> {
        self.0.ring.constant(c.clone())
    }

    /// The element `a(t)`, for a polynomial of any degree.
    pub fn reduce(&self, a: &Poly<F>) -> Poly<F> {
        self.0.ring.reduce(a, &self.0.modulus)
    }

    /// `a` as an element of the base, or `None` if it lies outside.
    pub fn to_base(&self, a: &Poly<F>) -> Option<F::Element> {
        (a.deg() == 0).then(|| self.0.ring.coefficient(a, 0))
    }

    /// `a^q`, where `q` is the size of the base: the generator of the Galois group.
    pub fn conjugate(&self, a: &Poly<F>) -> Poly<F> {
        self.0.frobenius.power_q(&self.0.ring, a)
    }

    /// The product of the conjugates of `a`.
    pub fn norm(&self, a: &Poly<F>) -> F::Element {
        self.0.ring.resultant(&self.0.modulus, a)
    }

    /// Adjoins a root of `h`, monic and irreducible over this field, and presents the result as a
    /// simple extension of the *base*, so that types do not nest. Returns that field and the images
    /// in it of `elements`, followed by the root.
    pub(crate) fn adjoin(&self, h: &Poly<Self>, elements: &[Poly<F>]) -> (Self, Vec<Poly<F>>) {
        if h.deg() == 1 {
            let root = self.neg(&h.0[0]);
            return (self.clone(), elements.iter().cloned().chain([root]).collect());
        }
        let (ring, above) = (&self.0.ring, PolyRing::new(self.clone()));
        let degree = self.relative_degree();
        let coordinates = |a: &Poly<Self>| {
            ring.poly(a.0.iter().flat_map(|c| (0..degree).map(|i| ring.coefficient(c, i))))
        };
        // Try root + a as the generator, where a runs over the sums of distinct powers t, t², ….
        // The failures lie in cosets of the maximal subfields, which are too small to cover these.
        let mut attempt = 0_u64;
        loop {
            let digit = |i: usize| ring.field.integer(((attempt << 1 >> i) & 1) as i64);
            let generator = above.poly([ring.poly((0..degree.min(64)).map(digit)), self.one()]);
            let mut power = above.one();
            let (basis, modulus) = PowerBasis::new(ring, || {
                let next = above.mul_mod(&power, &generator, h);
                coordinates(&mem::replace(&mut power, next))
            });
            if modulus.deg() == degree * h.deg() {
                let vectors = elements.iter().cloned().chain([coordinates(&above.x())]);
                let images = vectors.map(|vector| basis.express(vector)).collect();
                return (Self::from_irreducible(ring, modulus), images);
            }
            attempt += 1;
        }
    }

    /// `a^((q−1)/2)`, where `q` is the size of the base.
    fn half_power(&self, a: &Poly<F>) -> Poly<F> {
        const WINDOW: usize = 4;
        let Tables { ring, modulus, frobenius, .. } = &*self.0;
        let powers = iter::successors(Some(self.one()), |power| Some(self.mul(power, a)));
        let powers: Vec<_> = powers.take(1 << WINDOW).collect();
        let mut half = self.one();
        for bits in ring.half_characteristic().chunks(WINDOW).rev() {
            let digit = bits.iter().rfold(0, |digit, &bit| 2 * digit + usize::from(bit));
            half = self.mul(&bits.iter().fold(half, |a, _| self.square(&a)), &powers[digit]);
        }
        ring.character(&half, modulus, frobenius)
    }

    /// A square root of a nonzero square, for the price of one power to `(p − 1)/2`.
    ///
    /// With `b = a^((q−1)/2)`, the linear map `z ↦ b·z^q` has order `n`, the relative degree, and
    /// fixes just the elements `λ/√a` with `λ` in the base. The sum `y` of an orbit is fixed, so
    /// `a·y² = λ²` leaves only a square root in the base. This is Hilbert's Theorem 90.
    fn root_of_square(&self, a: &Poly<F>) -> Option<Poly<F>> {
        let (n, b) = (self.relative_degree(), self.half_power(a));
        let orbit_sum = |z: Poly<F>| {
            (1..n).fold(z.clone(), |sum, _| self.add(&self.mul(&b, &self.conjugate(&sum)), &z))
        };
        let mut sums = (0..n).map(|i| orbit_sum(self.basis(i * self.base().degree())));
        let y = sums.find(|y| !y.is_zero())?;
        let scaled_root = self.mul(a, &y);
        let lambda = self.base().sqrt(&self.to_base(&self.mul(&scaled_root, &y))?).into_option()?;
        Some(self.0.ring.scale(&scaled_root, &self.base().invert_vartime(&lambda)?))
    }

    fn ct_option(&self, value: Option<Poly<F>>) -> CtOption<Poly<F>> {
        let is_some = Choice::from(u8::from(value.is_some()));
        CtOption::new(value.unwrap_or_else(|| self.zero()), is_some)
    }
}

impl<F: Field> fmt::Debug for ExtensionField<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("ExtensionField");
        fields.field("base", self.base()).field("modulus", self.modulus()).finish()
    }
}

impl<F: Field> Ring for ExtensionField<F> {
    type Element = Poly<F>;

    fn zero(&self) -> Poly<F> {
        self.0.ring.zero()
    }

    fn one(&self) -> Poly<F> {
        self.0.ring.one()
    }

    fn integer(&self, n: i64) -> Poly<F> {
        self.0.ring.integer(n)
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.0.ring.add(a, b)
    }

    fn sub(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.0.ring.sub(a, b)
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.fold(self.0.ring.mul(a, b))
    }

    fn square(&self, a: &Poly<F>) -> Poly<F> {
        self.fold(self.0.ring.square(a))
    }

    fn sum_of_products<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Poly<F>, &'a Poly<F>)> + Clone,
    ) -> Poly<F> {
        self.fold(self.0.ring.sum_of_products(terms))
    }
}

/// The basis over `F_p` is that of the base, then the same times `t`, and so on.
impl<F: Field> Field for ExtensionField<F> {
    type Integer = F::Integer;

    fn characteristic(&self) -> F::Integer {
        self.base().characteristic()
    }

    fn degree(&self) -> usize {
        self.base().degree() * self.relative_degree()
    }

    fn basis(&self, index: usize) -> Poly<F> {
        if index >= self.degree() {
            return self.zero();
        }
        let (base, width) = (self.base(), self.base().degree());
        let zeros = iter::repeat_n(base.zero(), index / width);
        self.0.ring.poly(zeros.chain([base.basis(index % width)]))
    }

    fn coordinate(&self, a: &Poly<F>, index: usize) -> F::Integer {
        let width = self.base().degree();
        self.base().coordinate(&self.0.ring.coefficient(a, index / width), index % width)
    }

    fn contains(&self, a: &Poly<F>) -> Choice {
        let is_reduced = Choice::from(u8::from(a.0.len() <= self.relative_degree()));
        a.0.iter().fold(is_reduced, |all, c| all & self.base().contains(c))
    }

    fn is_zero(&self, a: &Poly<F>) -> Choice {
        Choice::from(u8::from(a.is_zero()))
    }

    fn is_zero_vartime(&self, a: &Poly<F>) -> bool {
        a.is_zero()
    }

    fn select(&self, a: &Poly<F>, b: &Poly<F>, choice: Choice) -> Poly<F> {
        if choice.into() { b.clone() } else { a.clone() }
    }

    fn invert(&self, a: &Poly<F>) -> CtOption<Poly<F>> {
        self.ct_option(self.invert_vartime(a))
    }

    fn invert_vartime(&self, a: &Poly<F>) -> Option<Poly<F>> {
        self.0.ring.invert_short(a, &self.0.modulus)
    }

    fn sqrt(&self, a: &Poly<F>) -> CtOption<Poly<F>> {
        self.ct_option(match a.is_zero() {
            true => Some(self.zero()),
            false if self.is_square(a).into() => self.root_of_square(a),
            false => None,
        })
    }

    fn is_square(&self, a: &Poly<F>) -> Choice {
        self.base().is_square(&self.norm(a))
    }

    fn frobenius(&self, a: &Poly<F>) -> Poly<F> {
        self.0.frobenius.power_p(&self.0.ring, a)
    }

    fn reduce_le_bytes(&self, bytes: &[u8]) -> Poly<F> {
        self.embed(&self.base().reduce_le_bytes(bytes))
    }

    fn random<R: rand_core::Rng + ?Sized>(&self, rng: &mut R) -> Poly<F> {
        self.0.ring.poly((0..self.relative_degree()).map(|_| self.base().random(rng)))
    }
}
