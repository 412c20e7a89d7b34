//! Uniformly random classes on any equation, by rejection.
//!
//! A quadratic form `u` carries at most four classes, which two signs name. Draw `u` and the signs
//! uniformly, and try again if that class does not exist. A constant `u` carries at most two, so
//! it has room for the identity.

use rand_core::Rng;

use super::class::Class;
use super::jacobian::Jacobian;
use super::point::Place;
use crate::curve::PointPair;
use crate::field::{Field, Value};
use crate::jacobian::random::{root_modulo, signed_root};
use crate::poly::Poly;

impl<F: Field> Jacobian<F> {
    /// A uniformly random class of the whole group. The running time depends on the result.
    pub fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Class<F> {
        loop {
            let u = self.equation().ring().poly([(); 3].map(|()| self.field().random(rng)));
            let signs = rng.next_u32();
            if let Some(class) = self.class_above(&u, [signs & 1 == 1, signs & 2 == 2]) {
                return class;
            }
        }
    }

    /// The class that two signs name above a polynomial of degree at most 2, if there is one.
    /// Each class has exactly one such name with a monic `u`.
    pub(crate) fn class_above(&self, u: &Poly<F>, signs: [bool; 2]) -> Option<Class<F>> {
        let (equation, field) = (self.equation(), self.field());
        let (ring, g) = (equation.ring(), equation.completed());
        let place = |x: Option<F::Element>, sign| {
            Some(Place { w: signed_root(field, &equation.value(g, 6, x.as_ref()), sign)?, x })
        };
        let u = ring.monic(u);
        let pair = match u.degree()? {
            0 if signs[0] => return (!signs[1]).then(|| self.identity()),
            0 => place(None, signs[1]).and_then(|p| equation.join(p.clone(), p))?,
            1 => {
                let x = field.neg(&ring.coefficient(&u, 0));
                equation.join(place(Some(x), signs[1])?, place(None, signs[0])?)?
            }
            _ => {
                let low = |a: &Poly<F>| [0, 1].map(|i| field.bind(ring.coefficient(a, i)));
                let v = root_modulo(field, low(&ring.reduce(g, &u)), &low(&u), signs)?;
                PointPair { v: ring.poly(v.map(Value::get)), u }
            }
        };
        Some(self.class_of_reduced(Some(pair)))
    }
}
