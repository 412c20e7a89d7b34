//! One `(2, 2)`- or `(3, 3)`-isogeny between any two surfaces.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::descent::{Descent, pairs};
use super::error::IsogenyError;
use super::maps::{Correspondence, Thirds, is_large};
use super::plane::{Basis, Plane};
use super::surface::{Surface, SurfacePoint};
use crate::Class;
use crate::field::Field;
use crate::poly::Poly;

/// The isogeny with a given [`Plane`] as its kernel, from and to any [`Surface`].
///
/// The codomain is the twist that is isogenous over the field. For a Richelot isogeny of a Jacobian
/// it is [`Kernel::codomain`](super::Kernel::codomain). The [module](super) has an example.
#[derive(Clone, Debug)]
pub struct Isogeny<F: Field> {
    /// The kernel of this isogeny, or of its dual if `is_dual`.
    plane: Arc<Plane<F>>,
    is_dual: bool,
    domain: Surface<F>,
    codomain: Surface<F>,
    engine: Engine<F>,
}

#[derive(Clone, Debug)]
enum Engine<F: Field> {
    /// Between Jacobians, where the field itself will do.
    Direct(Arc<Correspondence<F>>),
    Extended(Arc<Descent<F>>),
}

impl<F: Field> Isogeny<F> {
    /// The isogeny with this kernel.
    pub fn new(kernel: &Plane<F>) -> Self {
        Self::with_root(kernel.clone(), None)
    }

    /// The same. A known root of the domain's sextic saves the search for one.
    pub(super) fn with_root(plane: Plane<F>, root: Option<F::Element>) -> Self {
        let (codomain, engine) = match direct(&plane, root) {
            Some(direct) => (direct.codomain.clone().into(), Engine::Direct(Arc::new(direct))),
            None => {
                let descent = Descent::new(&plane);
                (descent.codomain.below.clone(), Engine::Extended(Arc::new(descent)))
            }
        };
        Self {
            domain: plane.surface.clone(),
            plane: Arc::new(plane),
            is_dual: false,
            codomain,
            engine,
        }
    }

    /// A root of the codomain's sextic, if one is known.
    pub(super) fn root(&self) -> Option<F::Element> {
        match &self.engine {
            Engine::Direct(correspondence) => correspondence.root(),
            Engine::Extended(_) => None,
        }
    }

    /// Where the isogeny starts.
    pub fn domain(&self) -> &Surface<F> {
        &self.domain
    }

    /// Where it arrives.
    pub fn codomain(&self) -> &Surface<F> {
        &self.codomain
    }

    /// The `ℓ` of this `(ℓ, ℓ)`-isogeny.
    pub fn degree(&self) -> u32 {
        self.plane.degree
    }

    /// Its kernel. That of a [dual](Self::dual) takes a search among [`Plane::all`].
    pub fn kernel(&self) -> Plane<F> {
        if !self.is_dual {
            return Plane::clone(&self.plane);
        }
        let mut killed = self.planes_by_lines_killed().into_iter().filter(|(_, lines)| *lines > 1);
        killed.next().expect("the kernel of the dual is rational").0
    }

    /// The image of any point.
    ///
    /// # Errors
    ///
    /// Those of [`Surface::check`], for a point that is not on the domain.
    pub fn image(&self, point: &SurfacePoint<F>) -> Result<SurfacePoint<F>, IsogenyError> {
        self.domain.check(point)?;
        Ok(self.map(point))
    }

    /// The image of any class, for an isogeny between Jacobians.
    ///
    /// # Errors
    ///
    /// [`IsogenyError::Split`] if the codomain is a product, and those of [`image`](Self::image).
    pub fn image_of_class(&self, class: &Class<F>) -> Result<Class<F>, IsogenyError> {
        self.image(&class.clone().into())?.class().cloned().ok_or(IsogenyError::Split)
    }

    /// The image of a point that is known to lie on the domain.
    pub(super) fn map(&self, point: &SurfacePoint<F>) -> SurfacePoint<F> {
        match (&self.engine, point) {
            (Engine::Direct(direct), SurfacePoint::Class(class)) => direct.image(class).into(),
            (Engine::Extended(descent), _) => descent.image(point),
            _ => unreachable!("points are checked on the way in"),
        }
    }

    /// The isogeny back to this very domain, such that the two compose to multiplication by `ℓ`.
    #[must_use]
    pub fn dual(&self) -> Self {
        let engine = match &self.engine {
            Engine::Direct(direct) => Engine::Direct(Arc::new(direct.dual())),
            Engine::Extended(descent) => Engine::Extended(Arc::new(descent.dual())),
        };
        let (domain, codomain) = (self.codomain.clone(), self.domain.clone());
        Self { plane: self.plane.clone(), is_dual: !self.is_dual, domain, codomain, engine }
    }

    /// The planes of the codomain that meet the kernel of the dual in the identity alone: the steps
    /// that extend this one to an `(ℓ², ℓ²)`-isogeny. If all are rational, there are `ℓ³`.
    pub fn continuations(&self) -> Vec<Plane<F>> {
        let planes = self.dual().planes_by_lines_killed().into_iter();
        planes.filter(|(_, lines)| *lines == 0).map(|(plane, _)| plane).collect()
    }

    /// Every plane of the domain, with the number of its lines that this isogeny kills.
    fn planes_by_lines_killed(&self) -> Vec<(Plane<F>, usize)> {
        // This isogeny over the field of the last plane, whose modulus comes first.
        let mut extended: Option<(Poly<F>, Descent<F>, Poly<F>)> = None;
        let mut count = |plane: &Plane<F>| match &plane.basis {
            Basis::Rational(generators) => {
                let lines = self.domain.lines(plane.degree, generators);
                lines.iter().filter(|line| self.map(line).is_identity()).count()
            }
            Basis::Lifted(span) => {
                let field = span.lift.field();
                extended.take_if(|(modulus, ..)| modulus != field.modulus());
                let (_, descent, image) = extended.get_or_insert_with(|| {
                    let (descent, image) = Descent::containing(&self.plane, field);
                    (
                        field.modulus().clone(),
                        if self.is_dual { descent.dual() } else { descent },
                        image,
                    )
                });
                let generators = span
                    .generators
                    .each_ref()
                    .map(|point| descent.domain.carry(&span.lift, image, point));
                let lines = descent.domain.above.lines(plane.degree, &generators);
                lines.iter().filter(|line| descent.map.image(line).is_identity()).count()
            }
        };
        let planes = Plane::all(&self.domain, self.degree()).expect("an isogeny's ends are sound");
        planes
            .into_iter()
            .map(|plane| (count(&plane), plane))
            .map(|(lines, plane)| (plane, lines))
            .collect()
    }
}

impl<F: Field> Plane<F> {
    /// The [codomain](Isogeny::codomain) of the isogeny with this kernel.
    pub fn codomain(&self) -> Surface<F> {
        self.richelot()
            .map_or_else(|| Isogeny::new(self).codomain, |kernel| kernel.codomain().into())
    }

    /// The [continuations](Isogeny::continuations) of the isogeny with this kernel.
    pub fn continuations(&self) -> Vec<Self> {
        match self.richelot().filter(|kernel| kernel.dual().is_ok()) {
            Some(kernel) => kernel.continuations().into_iter().map(Self::from).collect(),
            None => Isogeny::new(self).continuations(),
        }
    }
}

/// The isogeny over the field itself, if that is enough and the codomain is a Jacobian.
fn direct<F: Field>(plane: &Plane<F>, root: Option<F::Element>) -> Option<Correspondence<F>> {
    let jacobian = plane.surface.jacobian().filter(|jacobian| is_large(jacobian.field()))?;
    let (equation, Basis::Rational(generators)) = (jacobian.equation(), &plane.basis) else {
        return None;
    };
    if plane.degree == 2 {
        let mut factors = pairs(generators).map(|pair| &pair.u);
        return Correspondence::richelot(jacobian, [factors.next()?, factors.next()?]);
    }
    let search = || equation.ring().roots(equation.completed()).ok()?.into_iter().next();
    let root = if equation.degree() == 6 { Some(root.or_else(search)?) } else { None };
    let lines = plane.surface.lines(3, generators);
    let lines = pairs(&lines).collect::<Vec<_>>().try_into().ok()?;
    Correspondence::of_thirds(jacobian, Thirds::new(equation, root, lines))
}
