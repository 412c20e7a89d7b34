//! The points that make up a class.

use alloc::vec::Vec;

use super::error::TorsionError;
use crate::Class;
use crate::curve::{Curve, ModelPoint};
use crate::field::Field;
use crate::jacobian::Divisor;
use crate::poly::{ExtensionField, Meter, Poly, PolyRing};

/// The affine points `(x, y)` of a class: `x` is a root of `u`, and `y = v(x)`.
#[derive(Clone, Debug)]
pub enum Support<F: Field> {
    /// No, one or two points over the field of the curve, sorted by `x`.
    /// A repeated point is listed twice.
    Rational(Vec<(F::Element, F::Element)>),
    /// Two conjugate points, because `u` is irreducible.
    Conjugate {
        /// The quadratic extension with modulus `u`.
        field: ExtensionField<F>,
        /// The point whose `x` is the generator, and its conjugate.
        points: [(Poly<F>, Poly<F>); 2],
    },
}

/// The points of any class, torsion or not.
///
/// # Errors
///
/// [`TorsionError::Curve`] if `divisor` belongs to another curve.
///
/// ```
/// # use genus2::{Curve, crypto_bigint::U64, field::{PrimeField, Ring}};
/// # use genus2::torsion::{Support, support};
/// let field = PrimeField::new(U64::from_u16(7))?;
/// let f = [0, -1, 0, 0, 0].map(|c| field.integer(c)); // y² = x⁵ − x
/// let curve = Curve::new(field.clone(), f)?;
/// let class = curve.divisor(&[1, 0, 1].map(|c| field.integer(c)), &[])?; // (x² + 1, 0)
/// assert!(matches!(support(&curve, &class)?, Support::Conjugate { .. }));
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
pub fn support<F: Field>(
    curve: &Curve<F>,
    divisor: &Divisor<F>,
) -> Result<Support<F>, TorsionError> {
    curve.check(&divisor.curve)?;
    let ring = PolyRing::new(curve.field().clone());
    Ok(affine_points(&ring, ring.poly(divisor.u().clone()), ring.poly(divisor.v().clone())))
}

impl<F: Field> Class<F> {
    /// The affine points of this class, on the equation as it was given.
    pub fn support(&self) -> Support<F> {
        let (ring, triple) = (self.jacobian().equation().ring(), self.mumford());
        affine_points(ring, ring.poly(triple.u), ring.poly(triple.v))
    }

    /// The points at infinity that complete the [support](Self::support) on a sextic: none, one,
    /// or the same one twice.
    pub fn points_at_infinity(&self) -> Vec<ModelPoint<F::Element>> {
        let triple = self.mumford();
        let slope = triple.v.get(3).cloned().unwrap_or_else(|| self.jacobian().field().zero());
        alloc::vec![ModelPoint::Infinity { slope }; triple.degree + 1 - triple.u.len()]
    }
}

fn affine_points<F: Field>(ring: &PolyRing<F>, u: Poly<F>, v: Poly<F>) -> Support<F> {
    let roots = ring.find_roots(&u, Meter::SILENT);
    if roots.is_empty() && u.deg() == 2 {
        let field = ExtensionField::from_irreducible(ring, u);
        let x = field.generator();
        let conjugate = (field.conjugate(&x), field.conjugate(&v));
        return Support::Conjugate { field, points: [(x, v), conjugate] };
    }
    let points = roots.iter().cycle().take(u.deg()).map(|x| (x.clone(), ring.evaluate(&v, x)));
    Support::Rational(points.collect())
}
