//! An isogeny that is computed over an extension, with its two ends over the field itself.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use super::codomain;
use super::halves::Halves;
use super::lift::{Lift, Lifted, evaluate, points_of};
use super::maps::{Correspondence, Framed, Map, Thirds, is_large};
use super::plane::Plane;
use super::quadratics;
use super::surface::SurfacePoint;
use super::survey::Span;
use crate::Jacobian;
use crate::curve::PointPair;
use crate::field::{Field, Ring};
use crate::poly::{ExtensionField, Poly, PolyRing, SplitMix};

/// An irreducible polynomial, whose root the extension lacks.
type Missing<F> = Poly<ExtensionField<F>>;

#[derive(Clone, Debug)]
pub(super) struct Descent<F: Field> {
    pub(super) domain: Lift<F>,
    pub(super) codomain: Lift<F>,
    pub(super) map: Map<ExtensionField<F>>,
}

impl<F: Field> Descent<F> {
    pub(super) fn new(plane: &Plane<F>) -> Self {
        Self::extending(plane, plane.span(), &mut Vec::new())
    }

    /// The same isogeny over a field that also holds `other`, and the image of that one's generator.
    pub(super) fn containing(plane: &Plane<F>, other: &ExtensionField<F>) -> (Self, Poly<F>) {
        let (mut span, mut carried) = (plane.span(), Vec::new());
        let ring = PolyRing::new(span.lift.field().clone());
        let modulus = least_factor(&ring, &quadratics::lift(&ring, other.modulus()));
        let image = adjoin(&mut span, &modulus, &mut carried);
        let mut carried = vec![image];
        (Self::extending(plane, span, &mut carried), carried.remove(0))
    }

    /// Extends the field until nothing is missing. The `carried` elements follow it.
    fn extending(plane: &Plane<F>, mut span: Span<F>, carried: &mut Vec<Poly<F>>) -> Self {
        loop {
            match Self::over(plane, &span) {
                Ok(descent) => return descent,
                Err(missing) => drop(adjoin(&mut span, &missing, carried)),
            }
        }
    }

    fn over(plane: &Plane<F>, Span { lift, generators }: &Span<F>) -> Result<Self, Missing<F>> {
        let (field, ring) = (lift.field(), &PolyRing::new(lift.field().clone()));
        // A root of the sextic may make the field large enough.
        let jacobian = lift.above.jacobian();
        let equation =
            jacobian.map(Jacobian::equation).filter(|e| plane.degree == 3 && e.degree() == 6);
        let root = equation.map(|equation| root(ring, equation.completed())).transpose()?;
        if !is_large(field) {
            let mut rng = SplitMix::default();
            let c =
                iter::repeat_with(|| field.random(&mut rng)).find(|c| (!field.is_square(c)).into());
            return Err(
                ring.poly(c.map(|c| field.neg(&c)).into_iter().chain([field.zero(), field.one()]))
            );
        }

        let lines = lift.above.lines(plane.degree, generators);
        let pairs: Vec<_> = pairs(&lines).collect();
        let (map, line) = match (jacobian, &pairs[..]) {
            (Some(jacobian), &[a, b, c, d]) => {
                Map::of_thirds(jacobian, Thirds::new(jacobian.equation(), root, [a, b, c, d]))
            }
            (Some(jacobian), _) => {
                match Correspondence::richelot(jacobian, [&pairs[0].u, &pairs[1].u]) {
                    Some(correspondence) => (Map::Jacobians(correspondence), None),
                    None => Self::split(plane, jacobian)?,
                }
            }
            (None, _) => {
                let (curves, lines) =
                    (lift.curves().expect("a product"), lines.iter().filter_map(points_of));
                Map::of_product(curves, &lines.collect::<Vec<_>>(), &lift.frame())?
            }
        };
        let root = line
            .map(|line| field.neg(&ring.coefficient(&line, 0)))
            .filter(|t| field.to_base(t).is_none());
        Ok(Self { domain: lift.clone(), codomain: Lift::descend(map.codomain(), root), map })
    }

    /// A Richelot isogeny onto the very product that its [`Kernel`](super::Kernel) names.
    fn split(
        plane: &Plane<F>,
        jacobian: &Jacobian<ExtensionField<F>>,
    ) -> Result<Framed<ExtensionField<F>>, Missing<F>> {
        let (ring, field) = (jacobian.equation().ring(), jacobian.field());
        let (covers, line) = match plane.richelot().and_then(codomain::halves).expect("δ = 0") {
            Halves::Rational(covers) => {
                (covers.map(|cover| cover.map(field, |c| field.embed(c))), None)
            }
            Halves::Conjugate(covers) => {
                let t = root(ring, &quadratics::lift(ring, covers[0].curve.field().modulus()))?;
                let covers = covers.map(|cover| cover.map(field, |c| evaluate(field, c, &t)));
                (covers, Some(ring.poly([field.neg(&t), field.one()])))
            }
        };
        Ok((Map::Split(jacobian.clone(), covers), line))
    }

    pub(super) fn dual(&self) -> Self {
        Self { domain: self.codomain.clone(), codomain: self.domain.clone(), map: self.map.dual() }
    }

    /// The image of a point that is known to lie on the domain.
    pub(super) fn image(&self, point: &SurfacePoint<F>) -> SurfacePoint<F> {
        let image: Lifted<F> = self.map.image(&self.domain.up(point));
        self.codomain.down(&image).expect("the isogeny is defined over the field")
    }
}

/// The points of those lines that are classes.
pub(super) fn pairs<F: Field>(lines: &[SurfacePoint<F>]) -> impl Iterator<Item = &PointPair<F>> {
    lines.iter().filter_map(|line| line.class()?.pair())
}

/// Moves generators to the field with a root of `h`, and returns that root.
fn adjoin<F: Field>(span: &mut Span<F>, h: &Missing<F>, carried: &mut Vec<Poly<F>>) -> Poly<F> {
    carried.push(span.lift.field().generator());
    let (lift, root) = span.lift.adjoin(h, carried);
    let image = carried.pop().expect("it was pushed above");
    let generators = span.generators.each_ref().map(|point| lift.carry(&span.lift, &image, point));
    *span = Span { lift, generators };
    root
}

fn least_factor<F: Field>(ring: &PolyRing<F>, a: &Poly<F>) -> Poly<F> {
    let factors = ring.factor(a).into_iter().flatten().map(|factor| factor.poly);
    factors.min_by_key(Poly::<F>::deg).expect("the polynomial is not constant")
}

/// A root, or else a factor of least degree.
fn root<F: Field>(ring: &PolyRing<F>, a: &Poly<F>) -> Result<F::Element, Poly<F>> {
    let factor = least_factor(ring, a);
    if factor.deg() == 1 {
        Ok(ring.field().neg(&ring.coefficient(&factor, 0)))
    } else {
        Err(factor)
    }
}
