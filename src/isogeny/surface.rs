//! Principally polarised abelian surfaces: the vertices of the isogeny graph.

use alloc::vec::Vec;

use rand_core::Rng;

use super::codomain::Codomain;
use super::error::IsogenyError;
use super::product::{Product, ProductPoint};
use crate::field::Field;
use crate::{Class, Jacobian};

/// A principally polarised abelian surface: a Jacobian, or a product of elliptic curves.
///
/// ```
/// use genus2::field::{Fp127, Ring};
/// use genus2::isogeny::{EllipticCurve, Product, Surface};
/// # let mut rng = <rand_chacha::ChaCha8Rng as rand_core::SeedableRng>::seed_from_u64(0);
///
/// // y² = x³ + x has 2^127 points.
/// let curve = EllipticCurve::new(Fp127, [0, 1, 0].map(|c| Fp127.integer(c)))?;
/// let surface = Surface::from(Product::Rational([curve.clone(), curve]));
/// let point = surface.random(&mut rng);
/// assert!(surface.mul_vartime(&point, &(1u128 << 127).to_le_bytes())?.is_identity());
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "which is larger depends on the field")]
pub enum Surface<F: Field> {
    /// The Jacobian of any curve of genus 2.
    Jacobian(Jacobian<F>),
    /// A product of two elliptic curves.
    Product(Product<F>),
}

/// A rational point of a [`Surface`].
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "which is larger depends on the field")]
pub enum SurfacePoint<F: Field> {
    /// A class of a Jacobian.
    Class(Class<F>),
    /// A point on each curve of a product.
    Product(ProductPoint<F>),
}

impl<F: Field> Surface<F> {
    /// The field of definition.
    pub fn field(&self) -> &F {
        match self {
            Self::Jacobian(jacobian) => jacobian.field(),
            Self::Product(product) => product.field(),
        }
    }

    /// The Jacobian, unless this is a product.
    pub fn jacobian(&self) -> Option<&Jacobian<F>> {
        match self {
            Self::Jacobian(jacobian) => Some(jacobian),
            Self::Product(_) => None,
        }
    }

    /// The name of the surface up to isomorphism over the algebraic closure: the three absolute
    /// invariants of a curve, or the two of a [product](Product::invariants).
    pub fn invariants(&self) -> Vec<F::Element> {
        match self {
            Self::Jacobian(jacobian) => jacobian.equation().invariants().absolute().into(),
            Self::Product(product) => product.invariants().into(),
        }
    }

    /// The neutral point.
    pub fn identity(&self) -> SurfacePoint<F> {
        match self {
            Self::Jacobian(jacobian) => jacobian.identity().into(),
            Self::Product(product) => product.identity().into(),
        }
    }

    /// A uniformly random point.
    pub fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> SurfacePoint<F> {
        match self {
            Self::Jacobian(jacobian) => jacobian.random(rng).into(),
            Self::Product(product) => product.random(rng).into(),
        }
    }

    /// Refuses a point of another surface.
    ///
    /// # Errors
    ///
    /// [`IsogenyError::Curve`] for a class of another Jacobian, [`IsogenyError::NotOnSurface`] for
    /// any other stranger, and [`IsogenyError::MalformedProduct`].
    pub fn check(&self, point: &SurfacePoint<F>) -> Result<(), IsogenyError> {
        match (self, point) {
            (Self::Jacobian(jacobian), SurfacePoint::Class(class)) => Ok(jacobian.check(class)?),
            (Self::Product(product), SurfacePoint::Product(point)) => {
                product.check()?;
                product.contains(point).then_some(()).ok_or(IsogenyError::NotOnSurface)
            }
            _ => Err(IsogenyError::NotOnSurface),
        }
    }

    /// `p + q`.
    ///
    /// # Errors
    ///
    /// Those of [`check`](Self::check).
    pub fn add(
        &self,
        p: &SurfacePoint<F>,
        q: &SurfacePoint<F>,
    ) -> Result<SurfacePoint<F>, IsogenyError> {
        self.check(p)?;
        self.check(q)?;
        Ok(self.sum(p, q))
    }

    /// `−point`.
    ///
    /// # Errors
    ///
    /// Those of [`check`](Self::check).
    pub fn negate(&self, point: &SurfacePoint<F>) -> Result<SurfacePoint<F>, IsogenyError> {
        self.check(point)?;
        Ok(self.opposite(point))
    }

    /// `scalar·point`, for a little-endian scalar of any length.
    ///
    /// # Errors
    ///
    /// Those of [`check`](Self::check).
    pub fn mul_vartime(
        &self,
        point: &SurfacePoint<F>,
        scalar: &[u8],
    ) -> Result<SurfacePoint<F>, IsogenyError> {
        self.check(point)?;
        let bits = scalar.iter().flat_map(|byte| (0..8).map(move |i| (byte >> i) & 1 == 1));
        Ok(bits.rfold(self.identity(), |high, bit| {
            let double = self.sum(&high, &high);
            if bit { self.sum(&double, point) } else { double }
        }))
    }

    /// `p + q`, for points that are known to lie on the surface.
    pub(super) fn sum(&self, p: &SurfacePoint<F>, q: &SurfacePoint<F>) -> SurfacePoint<F> {
        match (self, p, q) {
            (_, SurfacePoint::Class(p), SurfacePoint::Class(q)) => (p + q).into(),
            (Self::Product(product), SurfacePoint::Product(p), SurfacePoint::Product(q)) => {
                product.add(p, q).into()
            }
            _ => unreachable!("points are checked on the way in"),
        }
    }

    /// `−point`, likewise.
    pub(super) fn opposite(&self, point: &SurfacePoint<F>) -> SurfacePoint<F> {
        match (self, point) {
            (_, SurfacePoint::Class(class)) => (-class).into(),
            (Self::Product(product), SurfacePoint::Product(point)) => product.neg(point).into(),
            _ => unreachable!("points are checked on the way in"),
        }
    }

    /// `degree·point`, likewise, for a degree of 2 or 3.
    pub(super) fn times(&self, degree: u32, point: &SurfacePoint<F>) -> SurfacePoint<F> {
        (1..degree).fold(point.clone(), |multiple, _| self.sum(&multiple, point))
    }

    /// One point from each line of the plane `⟨p, q⟩` over `F₂` or `F₃`.
    pub(super) fn lines(&self, degree: u32, [p, q]: &[SurfacePoint<F>; 2]) -> Vec<SurfacePoint<F>> {
        let difference = (degree == 3).then(|| self.sum(p, &self.opposite(q)));
        [p.clone(), q.clone(), self.sum(p, q)].into_iter().chain(difference).collect()
    }
}

impl<F: Field> SurfacePoint<F> {
    /// Whether this is the neutral point.
    pub fn is_identity(&self) -> bool {
        match self {
            Self::Class(class) => class.is_identity(),
            Self::Product(point) => matches!(
                point,
                ProductPoint::Rational([None, None]) | ProductPoint::Conjugate([None, None])
            ),
        }
    }

    /// The class, unless this is a point of a product.
    pub fn class(&self) -> Option<&Class<F>> {
        match self {
            Self::Class(class) => Some(class),
            Self::Product(_) => None,
        }
    }
}

impl<F: Field> From<Jacobian<F>> for Surface<F> {
    fn from(jacobian: Jacobian<F>) -> Self {
        Self::Jacobian(jacobian)
    }
}

impl<F: Field> From<Product<F>> for Surface<F> {
    fn from(product: Product<F>) -> Self {
        Self::Product(product)
    }
}

impl<F: Field> From<Codomain<F>> for Surface<F> {
    fn from(codomain: Codomain<F>) -> Self {
        match codomain {
            Codomain::Jacobian(model) => Self::Jacobian(model.into()),
            Codomain::Sextic(equation) => Self::Jacobian(equation.into()),
            Codomain::Product(product) => Self::Product(product),
        }
    }
}

impl<F: Field> From<Class<F>> for SurfacePoint<F> {
    fn from(class: Class<F>) -> Self {
        Self::Class(class)
    }
}

impl<F: Field> From<ProductPoint<F>> for SurfacePoint<F> {
    fn from(point: ProductPoint<F>) -> Self {
        Self::Product(point)
    }
}

/// The same equations. For isomorphism, compare [`Surface::invariants`].
impl<F: Field> PartialEq for Surface<F> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Jacobian(a), Self::Jacobian(b)) => a == b,
            (Self::Product(a), Self::Product(b)) => a == b,
            _ => false,
        }
    }
}

impl<F: Field> Eq for Surface<F> {}

impl<F: Field> PartialEq for SurfacePoint<F> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Class(a), Self::Class(b)) => a == b,
            (Self::Product(a), Self::Product(b)) => a == b,
            _ => false,
        }
    }
}

impl<F: Field> Eq for SurfacePoint<F> {}
