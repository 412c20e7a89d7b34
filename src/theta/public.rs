//! Chains on public data, with an allocator: any number of points, and the kernel of every step.

use alloc::vec;
use alloc::vec::Vec;

use super::algebra::bind;
use super::domain::Domain;
use super::gluing::Couple;
use super::jet::IdentityJet;
use super::quad::{Portable, Quad};
use super::sextic::Sextic;
use super::splitting::{Splitting, nodal};
use super::{Elliptic, Hyperelliptic, HyperellipticClass, KummerPoint, ThetaChain};
use crate::curve::{Equation, ModelError, PointPair};
use crate::field::{FixedField, Ring};
use crate::poly::PolyRing;
use crate::{Class, Error, Jacobian};

/// Where a chain arrives, with the images.
pub(crate) enum Arrival<F: FixedField> {
    Product([Elliptic<F>; 2], Vec<Couple<F>>),
    Jacobian(Jacobian<F>, Vec<Class<F>>),
}

impl<F: FixedField, D: Domain<F>> ThetaChain<'_, F, D> {
    /// The codomain, whichever kind it is, or `None` if the chain fails.
    pub(crate) fn arrive_vartime(&self, points: &[D::Point]) -> Option<Arrival<F>> {
        let field = self.domain.base_field();
        let mut images = vec![KummerPoint::empty(field); points.len()];
        let (surface, valid) = self.run(points, &mut images, None);
        bool::from(valid).then_some(())?;
        if bool::from(surface.is_product()) {
            let (splitting, is_rational) = Splitting::new(field, &surface.identity);
            let images = images.iter().map(|image| splitting.point(&image.0)).collect();
            return bool::from(is_rational).then(|| Arrival::Product(splitting.curves(), images));
        }
        let (sextic, _) = Sextic::new(field, &surface.identity);
        let curve = sextic.curve();
        let jacobian = curve.to_jacobian_vartime().ok()?;
        let class =
            |image: &KummerPoint<F>| curve.to_class_vartime(&jacobian, &sextic.class(&image.0));
        let images = images.iter().map(class).collect::<Result<_, _>>().ok()?;
        Some(Arrival::Jacobian(jacobian, images))
    }
}

impl<F: FixedField> Hyperelliptic<F> {
    /// The Jacobian of the same equation as a public one, for a quintic or a sextic.
    ///
    /// # Errors
    ///
    /// Those of [`Equation::new`], for a curve that has been wiped.
    pub fn to_jacobian_vartime(&self) -> Result<Jacobian<F>, ModelError> {
        Equation::new(self.field.clone(), &self.f, &[]).map(Jacobian::new)
    }

    /// A class as a public one, on the result of [`Self::to_jacobian_vartime`].
    ///
    /// # Errors
    ///
    /// [`Error::CurveMismatch`] for another Jacobian, and [`Error::NotOnCurve`] for a class of
    /// another curve.
    pub fn to_class_vartime(
        &self,
        jacobian: &Jacobian<F>,
        class: &HyperellipticClass<F>,
    ) -> Result<Class<F>, Error> {
        let ring = jacobian.equation().ring();
        if *jacobian.equation()
            != Equation::new_unchecked(&PolyRing::new(self.field.clone()), ring.poly(self.f))
        {
            return Err(Error::CurveMismatch);
        }
        bool::from(self.contains(class)).then_some(()).ok_or(Error::NotOnCurve)?;
        let pair = PointPair { u: ring.poly(class.u), v: ring.poly(class.v) };
        Ok(jacobian.class_of_pair((!bool::from(self.is_identity(class))).then_some(&pair)))
    }
}

/// The three quadratics of a Richelot kernel, each up to a constant.
pub(crate) type Quadratics<F> = [[<F as Ring>::Element; 3]; 3];

/// A padded Mumford pair `(u, v)`.
pub(crate) type Pair<F> = ([<F as Ring>::Element; 3], [<F as Ring>::Element; 2]);

/// The kernels of the `k` steps from a quintic, or `None` if the chain fails.
///
/// Richelot's formulas keep the differentials `dx/y` and `x·dx/y` up to a common factor, as the jets
/// do. So all the curves that they give have one line of abscissas, and these forms are on it. After
/// a step, the cone of the identity is that line, and the step's kernel is where the cone meets the
/// planes through the identity and two points of the dual kernel.
pub(crate) fn splittings<F: FixedField>(
    curve: Hyperelliptic<F>,
    generators: &[Pair<F>; 2],
    k: u32,
) -> Option<Vec<Quadratics<F>>> {
    let [p, q] = generators.each_ref().map(|(u, v)| curve.class(u, v).into_option());
    let (field, mut splittings) = (&curve.field, Vec::new());
    let mut observer = |[null, jet @ ..]: &IdentityJet<F>| {
        let scale = bind(field, &Portable(field).projective_inverse(null));
        let [w11, w12, w22] = jet.each_ref().map(|w| nodal(field, &scale, w));
        splittings.push([1, 2, 3].map(|t| [w22[t].get(), (-w12[t]).get(), w11[t].get()]));
    };
    let (_, valid) = ThetaChain::new(&curve, &[p?, q?], k).run(&[], &mut [], Some(&mut observer));
    bool::from(valid).then_some(splittings)
}
