//! An isogeny of Jacobians, from the abscissas of the image of a point.
//!
//! Up to a class of order 2, the isogeny sends a point `(x, y)` to two points `(z, w)`. A form
//! `U(x, z)`, quadratic in `z`, gives their abscissas. The codomain's equation is the one on which
//! `dz/w` and `z·dz/w` pull back to `dx/y` and `x·dx/y`, and that gives the ordinates:
//!
//! ```text
//! U(x, z) = 0,        w = y·(z − x)·Uₓ(x, z)/U(x, x).
//! ```
//!
//! For a class `(u, v)`, read `x` and `y = v(x)` modulo `u`. The norm of `U` is then the quartic of
//! all four image points, the cubic through them solves four linear equations, and one reduction
//! gives the image. That fails on a few curves in the Jacobian, which hold fewer than 48 classes
//! for each point of the domain. There the image of `D` is that of `D + R` less that of `R`.

use super::thirds::Thirds;
use crate::curve::Equation;
use crate::field::{Field, Ring, Value};
use crate::isogeny::linear::{inverse, relation};
use crate::isogeny::quadratics::{brackets, richelot_sextic};
use crate::isogeny::residue::{Modulus, Residue, sum_of_four};
use crate::poly::{Poly, SplitMix};
use crate::{Class, Jacobian};

/// The field must be [large enough](super::is_large).
#[derive(Clone, Debug)]
pub(in crate::isogeny) struct Correspondence<F: Field> {
    pub(in crate::isogeny) domain: Jacobian<F>,
    pub(in crate::isogeny) codomain: Jacobian<F>,
    /// The coefficients of `1`, `z` and `z²` in `U`.
    form: [Poly<F>; 3],
    /// Their derivatives.
    derivatives: [Poly<F>; 3],
    /// A factor on `w`, by which a dual arrives at the very equation that it should.
    scale: F::Element,
    /// What the dual of a `(3, 3)`-isogeny is made from.
    thirds: Option<Thirds<F>>,
}

impl<F: Field> Correspondence<F> {
    fn new(
        [domain, codomain]: [Jacobian<F>; 2],
        form: [Poly<F>; 3],
        scale: F::Element,
        thirds: Option<Thirds<F>>,
    ) -> Self {
        let derivatives = form.each_ref().map(|a| domain.equation().ring().derivative(a));
        Self { domain, codomain, form, derivatives, scale, thirds }
    }

    /// Richelot's `U = G₁(x)·H₁(z) + G₂(x)·H₂(z)`, or `None` if the codomain is a product.
    pub(in crate::isogeny) fn richelot(
        domain: &Jacobian<F>,
        [first, second]: [&Poly<F>; 2],
    ) -> Option<Self> {
        let (ring, field) = (domain.equation().ring(), domain.field());
        let third = ring.quotient(domain.equation().completed(), &ring.mul(first, second));
        let g = [first.clone(), second.clone(), third];
        let h = brackets(ring, &g);
        let codomain = Jacobian::new(Equation::new_unchecked(ring, richelot_sextic(ring, &g, &h)?));
        let term = |i: usize, power| ring.scale(&g[i], &ring.coefficient(&h[i], power));
        let form = [0, 1, 2].map(|power| ring.add(&term(0, power), &term(1, power)));
        Some(Self::new([domain.clone(), codomain], form, field.one(), None))
    }

    /// A `(3, 3)`-isogeny, or `None` if the codomain is a product.
    pub(in crate::isogeny) fn of_thirds(domain: &Jacobian<F>, thirds: Thirds<F>) -> Option<Self> {
        let ring = domain.equation().ring();
        let codomain = Jacobian::new(Equation::new_unchecked(ring, thirds.sextic(ring)?));
        Some(Self::new(
            [domain.clone(), codomain],
            thirds.form(ring),
            ring.field().one(),
            Some(thirds),
        ))
    }

    /// The abscissa of a Weierstrass point of the codomain, where one is known and finite.
    pub(in crate::isogeny) fn root(&self) -> Option<F::Element> {
        self.thirds.as_ref()?.root(self.domain.equation().ring())
    }

    /// The isogeny back to the domain.
    pub(in crate::isogeny) fn dual(&self) -> Self {
        let (ring, field) = (self.domain.equation().ring(), self.domain.field());
        let thirds = self.thirds.as_ref().map(|thirds| thirds.dual(ring));
        let transposed = |i| ring.poly(self.form.iter().map(|a| ring.coefficient(a, i)));
        let (degree, form) = match &thirds {
            Some(thirds) => (3, thirds.form(ring)),
            None => (2, [0, 1, 2].map(transposed)),
        };
        let scale = inverse(field, &field.bind(field.mul(&field.integer(degree), &self.scale)));
        Self::new([self.codomain.clone(), self.domain.clone()], form, scale.get(), thirds)
    }

    /// The image of any class of the domain.
    pub(in crate::isogeny) fn image(&self, class: &Class<F>) -> Class<F> {
        let mut rng = SplitMix::default();
        self.usual_image(class).unwrap_or_else(|| {
            loop {
                let shift = self.domain.random(&mut rng);
                if let Some((a, b)) =
                    self.usual_image(&(class + &shift)).zip(self.usual_image(&shift))
                {
                    break a - b;
                }
            }
        })
    }

    fn usual_image(&self, class: &Class<F>) -> Option<Class<F>> {
        let (ring, field) = (self.domain.equation().ring(), self.domain.field());
        let Some(pair) = class.pair() else {
            return Some(self.codomain.identity());
        };
        let modulus = Modulus::new(field, &pair.u)?;
        let form = self.form.each_ref().map(|a| modulus.residue(field, a));
        let diagonal = form[..2].iter().rfold(form[2].clone(), |high, [c0, c1]| {
            let [r0, r1] = modulus.times_x(&high);
            [r0 + c0, r1 + c1]
        });
        let v = modulus.residue(field, &ring.scale(&pair.v, &self.scale));
        let (ratio, norm) = modulus.divide(&v, &diagonal);
        if field.is_zero_vartime(norm.element()) {
            return None;
        }

        // U = low + x·high, and norm·w = (z − x)·slopes = w_low + x·w_high.
        let parts = |residues: &[Residue<'_, F>; 3]| {
            [0, 1].map(|i| ring.poly(residues.iter().map(|residue| residue[i].element().clone())))
        };
        let slopes =
            self.derivatives.each_ref().map(|a| modulus.mul(&ratio, &modulus.residue(field, a)));
        let (shifted, slopes) =
            (parts(&slopes.each_ref().map(|s| modulus.times_x(s))), parts(&slopes));
        let times_z = |a: &Poly<F>| {
            ring.poly([field.zero()].into_iter().chain(a.coefficients().iter().cloned()))
        };
        let [w_low, w_high] = [0, 1].map(|i| ring.sub(&times_z(&slopes[i]), &shifted[i]));
        let [low, high] = parts(&form);

        // Add to w the multiple (a + x·b)·U that leaves no term in x.
        let vectors = [high.clone(), times_z(&high), low.clone(), times_z(&low), w_high];
        let [c0, c1, b0, b1, last] = relation(ring, &vectors)?;
        let a = ring.poly([c0 + &modulus.u1 * &b0, c1 + &modulus.u1 * &b1].map(Value::get));
        let u0_b = ring.poly([b0, b1].map(|b| (b * &modulus.u0).get()));
        let multiple = ring.sub(&ring.mul(&a, &low), &ring.mul(&u0_b, &high));
        let cubic = ring.add(&ring.scale(&w_low, last.element()), &multiple);

        let (sextic, quartic) =
            (self.codomain.equation().completed(), modulus.norm(ring, &low, &high));
        let sum = sum_of_four(ring, sextic, &quartic, &cubic, &(last * norm));
        Some(self.codomain.class_of_pair(Some(&sum)))
    }
}
