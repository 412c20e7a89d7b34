//! Kernels of `(2, 2)`- and `(3, 3)`-isogenies, on any surface.

use alloc::vec::Vec;

use super::error::IsogenyError;
use super::isotropy::{check_degree, check_shape, is_isotropic};
use super::kernel::Kernel;
use super::lift::Lift;
use super::quadratics::normalized;
use super::splitting::Splitting;
use super::surface::{Surface, SurfacePoint};
use super::survey::{self, Span};
use crate::Jacobian;
use crate::curve::PointPair;
use crate::field::{Field, Ring};
use crate::poly::{ExtensionField, Poly};

/// A plane in the `ℓ`-torsion of a [`Surface`], for `ℓ` = 2 or 3, that is isotropic for the Weil
/// pairing and rational as a subgroup: the kernel of an [`Isogeny`](super::Isogeny) over the field.
///
/// ```
/// use genus2::field::{PrimeField, Ring};
/// use genus2::isogeny::{Plane, Surface};
/// use genus2::{Jacobian, crypto_bigint::U64, curve::Equation};
///
/// // y² = x⁵ + 8x³ + 2x over F₇₃
/// let field = PrimeField::new(U64::from_u8(73))?;
/// let f = [0, 2, 0, 8, 0, 1].map(|c| field.integer(c));
/// let surface = Surface::from(Jacobian::new(Equation::new(field, &f, &[])?));
/// assert_eq!(Plane::all(&surface, 3)?.len(), 40);
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plane<F: Field> {
    pub(super) surface: Surface<F>,
    pub(super) degree: u32,
    pub(super) basis: Basis<F>,
    /// The same subgroup, if it is in the 2-torsion of a Jacobian.
    pub(super) richelot: Option<Kernel<F>>,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "which is larger depends on the field")]
pub(super) enum Basis<F: Field> {
    Rational([SurfacePoint<F>; 2]),
    Lifted(Span<F>),
}

/// Two generators of a [`Plane`].
#[derive(Clone, Copy, Debug)]
pub enum Generators<'a, F: Field> {
    /// Every point of the plane is rational.
    Rational(&'a [SurfacePoint<F>; 2]),
    /// The plane is rational as a subgroup only.
    Extended {
        /// The surface over an extension that holds the points, not always the least. A product of
        /// conjugate curves has become one of rational curves.
        surface: &'a Surface<ExtensionField<F>>,
        /// The generators.
        points: &'a [SurfacePoint<ExtensionField<F>>; 2],
    },
}

impl<F: Field> Plane<F> {
    /// Every plane of this degree, in a fixed order in which those with rational points come first.
    /// There are at most 15 of degree 2, and 40 of degree 3. On a Jacobian, those of degree 2 are
    /// [`Kernel::all`].
    ///
    /// # Errors
    ///
    /// [`IsogenyError::UnsupportedDegree`], [`IsogenyError::Characteristic3`] or
    /// [`IsogenyError::MalformedProduct`].
    pub fn all(surface: &Surface<F>, degree: u32) -> Result<Vec<Self>, IsogenyError> {
        check_degree(surface.field(), degree)?;
        let spans = match surface {
            Surface::Jacobian(jacobian) if degree == 2 => {
                let kernels = Kernel::all(jacobian.equation()).into_iter();
                return Ok(kernels.map(|kernel| Self::of_kernel(jacobian, kernel)).collect());
            }
            Surface::Jacobian(jacobian) => survey::thirds(jacobian),
            Surface::Product(product) => {
                product.check()?;
                survey::of_product(surface, degree)
            }
        };
        let plane = |span: Span<F>| {
            let basis = match span.generators.each_ref().map(|point| span.lift.down(point)) {
                [Some(p), Some(q)] => Basis::Rational([p, q]),
                _ => Basis::Lifted(span),
            };
            Self { surface: surface.clone(), degree, basis, richelot: None }
        };
        let mut planes: Vec<_> = spans.into_iter().map(plane).collect();
        planes.sort_by_key(|plane| matches!(plane.basis, Basis::Lifted(_)));
        Ok(planes)
    }

    /// The plane that two points of order `degree` generate.
    ///
    /// # Errors
    ///
    /// [`IsogenyError::NotIsotropic`], [`IsogenyError::WrongShape`] or its like in degree 3, and
    /// those of [`all`](Self::all) and [`Surface::check`].
    pub fn generated_by(
        surface: &Surface<F>,
        p: &SurfacePoint<F>,
        q: &SurfacePoint<F>,
        degree: u32,
    ) -> Result<Self, IsogenyError> {
        check_degree(surface.field(), degree)?;
        surface.check(p)?;
        surface.check(q)?;
        let generators = [p.clone(), q.clone()];
        check_shape(surface, degree, &generators)?;
        let lines = surface.lines(degree, &generators);
        if !is_isotropic(surface, &lines) {
            return Err(IsogenyError::NotIsotropic);
        }
        let richelot = surface.jacobian().filter(|_| degree == 2).and_then(|jacobian| {
            let [a, b, c] = [0, 1, 2].map(|i| Some(lines[i].class()?.pair()?.u.clone()));
            let factors = normalized(jacobian.equation().ring(), &[a?, b?, c?]);
            Some(Kernel {
                equation: jacobian.equation().clone(),
                splitting: Splitting::Rational(factors),
            })
        });
        Ok(Self { surface: surface.clone(), degree, basis: Basis::Rational(generators), richelot })
    }

    pub(super) fn of_kernel(jacobian: &Jacobian<F>, kernel: Kernel<F>) -> Self {
        fn classes<E: Field>(
            jacobian: &Jacobian<E>,
            factors: &[Poly<E>; 3],
        ) -> [SurfacePoint<E>; 2] {
            let pair = |i: usize| PointPair {
                u: factors[i].clone(),
                v: jacobian.equation().ring().zero(),
            };
            [0, 1].map(|i| jacobian.class_of_reduced(Some(pair(i))).into())
        }
        let surface = Surface::from(jacobian.clone());
        let basis = match &kernel.splitting {
            Splitting::Rational(factors) => Basis::Rational(classes(jacobian, factors)),
            Splitting::Conjugate { field, factors } => {
                let lift = Lift::new(&surface, field, None);
                let generators =
                    classes(lift.above.jacobian().expect("a Jacobian lifts to one"), factors);
                Basis::Lifted(Span { lift, generators })
            }
        };
        Self { surface, degree: 2, basis, richelot: Some(kernel) }
    }

    /// The surface that holds the plane.
    pub fn surface(&self) -> &Surface<F> {
        &self.surface
    }

    /// The order `ℓ` of its points.
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// Two generators.
    pub fn generators(&self) -> Generators<'_, F> {
        match &self.basis {
            Basis::Rational(points) => Generators::Rational(points),
            Basis::Lifted(span) => {
                Generators::Extended { surface: &span.lift.above, points: &span.generators }
            }
        }
    }

    /// The same subgroup as a splitting of the sextic, if it has degree 2 on a Jacobian.
    pub fn richelot(&self) -> Option<&Kernel<F>> {
        self.richelot.as_ref()
    }

    /// The generators over an extension, which may be trivial.
    pub(super) fn span(&self) -> Span<F> {
        match &self.basis {
            Basis::Lifted(span) => span.clone(),
            Basis::Rational(points) => {
                let lift = Lift::least(&self.surface);
                Span { generators: points.each_ref().map(|point| lift.up(point)), lift }
            }
        }
    }
}

impl<F: Field> From<Kernel<F>> for Plane<F> {
    fn from(kernel: Kernel<F>) -> Self {
        Self::of_kernel(&Jacobian::new(kernel.equation.clone()), kernel)
    }
}
