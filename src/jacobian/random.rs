//! Uniformly random classes, by rejection.
//!
//! A monic `u` of degree at most 2 carries at most four classes. Draw `u` uniformly, draw two
//! signs to name one of the four, and try again if that one does not exist. Every class then has
//! the same chance, and about one try in four succeeds.

use rand_core::Rng;

use super::Divisor;
use crate::Curve;
use crate::field::{Field, Value};

impl<F: Field> Curve<F> {
    /// A uniformly random class of the whole Jacobian. The running time depends on the result.
    ///
    /// ```
    /// use genus2::Curve;
    /// use genus2::field::{Fp127, Ring};
    /// use rand_core::SeedableRng;
    ///
    /// let curve = Curve::new(Fp127, [1, 3, 0, 0, 0].map(|c| Fp127.integer(c)))?;
    /// let class = curve.random_vartime(&mut rand_chacha::ChaCha8Rng::seed_from_u64(1));
    /// assert_eq!(curve.divisor(class.u(), class.v()), Ok(class));
    /// # Ok::<(), genus2::Error>(())
    /// ```
    pub fn random_vartime<R: Rng + ?Sized>(&self, rng: &mut R) -> Divisor<F> {
        loop {
            let u = [(); 3].map(|()| self.field().bind(self.field().random(rng)));
            let signs = rng.next_u32();
            if let Some(class) = self.class_above(u, [signs & 1 == 1, signs & 2 == 2]) {
                return class;
            }
        }
    }

    /// The class that two signs name above a multiple of `u`.
    fn class_above<'a>(
        &'a self,
        [c0, c1, c2]: [Value<'a, F>; 3],
        signs: [bool; 2],
    ) -> Option<Divisor<F>> {
        if let Some(inverse) = self.reciprocal(&c2) {
            let u = [c0 * &inverse, c1 * inverse];
            let v = root_modulo(self.field(), self.remainder(&u[0], &u[1]), &u, signs)?;
            Some(self.of_degree_two(u, v))
        } else if signs[0] {
            None
        } else if let Some(inverse) = self.reciprocal(&c1) {
            let x = -c0 * inverse;
            let y = signed_root(self.field(), &self.evaluate(x.element()), signs[1])?;
            Some(self.of_degree_one((x, self.field().bind(y))))
        } else {
            (!signs[1] && !self.vanishes(&c0)).then(|| self.identity())
        }
    }
}

/// The square root that two signs name, of `r0 + r1·x` modulo `x² + u1·x + u0`.
///
/// Write the modulus as `t² − d`, with `t = x + u1/2`. If `(a + b·t)² = r0 + r1·t`, then the norm
/// `n = a² − d·b²` is a root of `r0² − d·r1²`, and `a² = (r0 + n)/2`.
pub(crate) fn root_modulo<'a, F: Field>(
    field: &'a F,
    [r0, r1]: [Value<'a, F>; 2],
    [u0, u1]: &[Value<'a, F>; 2],
    signs: [bool; 2],
) -> Option<[Value<'a, F>; 2]> {
    let reciprocal = |a: &F::Element| Some(field.bind(field.invert_vartime(a)?));
    let root = |a: Value<'a, F>, sign| Some(field.bind(signed_root(field, a.element(), sign)?));
    let half = reciprocal(&field.integer(2))?;
    let shift = u1 * &half;
    let d = shift.square() - u0;
    let r0 = r0 - &r1 * &shift;

    let norm = root(r0.square() - &d * r1.square(), signs[0])?;
    let a_squared = (&r0 + norm) * half;
    let (a, b) = if field.is_zero_vartime(a_squared.element()) {
        (a_squared, root(r0 * reciprocal(d.element())?, signs[1])?)
    } else {
        let a = root(a_squared, signs[1])?;
        let b = r1 * reciprocal(a.double().element())?;
        (a, b)
    };
    Some([a + &b * shift, b])
}

/// One square root for each sign. Zero has one root only, so it has none for the second sign.
pub(crate) fn signed_root<F: Field>(
    field: &F,
    square: &F::Element,
    negate: bool,
) -> Option<F::Element> {
    let root = field.sqrt(square).into_option()?;
    match negate {
        false => Some(root),
        true => (!field.is_zero_vartime(&root)).then(|| field.neg(&root)),
    }
}
