//! Constant-time arithmetic on any equation: the model that it runs on.

use alloc::sync::Arc;
use core::{array, fmt};

use super::canonical::Model;
use super::jacobian::Jacobian;
use crate::curve::{Curve, Equation, ModelError, Transform};
use crate::field::{Field, FixedField};
use crate::jacobian::InertLaw;
use crate::poly::SplitMix;

/// How many abscissas are tried for a non-square. A sextic that has one gives one on at least one
/// try in 18, by Weil's bound over the fields of more than 13 elements.
const TRIES: usize = 2048;

/// A [`Jacobian`] prepared for constant-time arithmetic on [`SecretClass`](crate::SecretClass)es.
///
/// It picks a model with a complete law: the canonical quintic if the curve has a rational
/// Weierstrass point, and otherwise a sextic whose leading coefficient is not a square. The curve
/// is public, and clones share the model.
///
/// ```
/// use genus2::curve::Equation;
/// use genus2::field::{Fp127, Ring};
/// use genus2::{Jacobian, SecretJacobian};
/// use rand_core::SeedableRng;
///
/// let f = [1, 0, 1, 0, 0, 0, 3].map(|c| Fp127.integer(c));
/// let jacobian = Jacobian::new(Equation::new(Fp127, &f, &[])?);
/// let base = jacobian.random(&mut rand_chacha::ChaCha8Rng::seed_from_u64(1));
///
/// let secret_scalar = [0x39, 0x30];
/// let product = SecretJacobian::new(&jacobian)?.class(&base)?.mul(&secret_scalar);
/// assert_eq!(product.reveal_vartime(), 12345 * &base);
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct SecretJacobian<F: FixedField>(pub(super) Arc<Prepared<F>>);

pub(super) struct Prepared<F: FixedField> {
    pub(super) jacobian: Jacobian<F>,
    pub(super) form: Form<F>,
    /// The isomorphism from `w² = g` to the model.
    pub(super) to_model: Transform<F>,
    /// The images of `1, x, x²` as a quadratic form, under the inverse isomorphism.
    pub(super) u_images: [[F::Element; 3]; 3],
    /// The images of `1` and `x` as an ordinate.
    pub(super) v_images: [[F::Element; 4]; 2],
}

/// The model.
pub(super) enum Form<F: FixedField> {
    Quintic(Curve<F>),
    Inert(InertLaw<F>),
}

impl<F: FixedField> SecretJacobian<F> {
    /// Finds the model, which takes about as long as finding the roots of the equation.
    ///
    /// # Errors
    ///
    /// [`ModelError::NoInertModel`], on a few curves over the fields of at most 13 elements.
    pub fn new(jacobian: &Jacobian<F>) -> Result<Self, ModelError> {
        let (equation, ring) = (jacobian.equation(), jacobian.equation().ring());
        let (form, [to_model, from_model]) = match Model::if_rooted(equation) {
            Some(model) => {
                (Form::Quintic(model.curve().clone()), model.transforms().map(Clone::clone))
            }
            None => {
                let maps = inert_maps(equation).ok_or(ModelError::NoInertModel)?;
                let g = maps[0].form(ring, equation.completed(), 6);
                let (leading, monic) = (ring.coefficient(&g, 6), ring.monic(&g));
                let terms = array::from_fn(|i| ring.coefficient(&monic, i + 1));
                (Form::Inert(InertLaw { field: jacobian.field().clone(), leading, terms }), maps)
            }
        };
        let image = |power: usize, degree| {
            let monomial =
                ring.poly((0..=power).map(|i| ring.field().integer((i == power).into())));
            from_model.form(ring, &monomial, degree)
        };
        let u_images = [0, 1, 2].map(|i| array::from_fn(|j| ring.coefficient(&image(i, 2), j)));
        let v_images = [0, 1].map(|i| {
            let ordinate = ring.scale(&image(i, 3), &from_model.scale);
            array::from_fn(|j| ring.coefficient(&ordinate, j))
        });
        Ok(Self(Arc::new(Prepared {
            jacobian: jacobian.clone(),
            form,
            to_model,
            u_images,
            v_images,
        })))
    }

    /// The Jacobian that this was prepared from.
    pub fn jacobian(&self) -> &Jacobian<F> {
        &self.0.jacobian
    }
}

/// An isomorphism that moves a place where `g` is not a square to infinity, and its inverse.
fn inert_maps<F: Field>(equation: &Equation<F>) -> Option<[Transform<F>; 2]> {
    let (ring, field, g) = (equation.ring(), equation.field(), equation.completed());
    let is_inert = |value: F::Element| !bool::from(field.is_square(&value));
    if is_inert(ring.coefficient(g, 6)) {
        return Some([(); 2].map(|()| Transform::scaling(field, field.one())));
    }
    let mut rng = SplitMix::default();
    let e = (0..TRIES).map(|_| field.random(&mut rng)).find(|e| is_inert(ring.evaluate(g, e)))?;
    let (zero, one) = (|| field.zero(), || field.one());
    // X = 1/(x − e), and x = e + 1/X.
    let backward = [[one(), zero()], [field.neg(&e), one()]];
    Some([[[one(), e], [zero(), one()]], backward].map(|rows| Transform { rows, scale: one() }))
}

impl<F: FixedField> fmt::Debug for SecretJacobian<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SecretJacobian").field(self.jacobian()).finish()
    }
}
