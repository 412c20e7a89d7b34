//! The Weil pairing on any Jacobian. An isomorphism keeps it, so it is computed on the canonical
//! curve, over the smallest field that has one.

use alloc::vec;
use alloc::vec::Vec;

use crypto_bigint::Limb;

use super::error::PairingError;
use super::miller::weil_pairing;
use crate::curve::{Model, PointPair};
use crate::field::Field;
use crate::poly::{ExtensionField, Poly};
use crate::torsion::ambient::Ambient;
use crate::{Class, Curve, Divisor, Error, Jacobian};

/// Pairs the classes of one Jacobian.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a computation makes one")]
pub(super) enum Pairing<F: Field> {
    Rooted(Model<F>),
    Extended(Model<ExtensionField<F>>),
}

impl<F: Field> Pairing<F> {
    pub(super) fn new(jacobian: &Jacobian<F>) -> Self {
        let equation = jacobian.equation();
        Model::if_rooted(equation).map(Self::Rooted).unwrap_or_else(|| {
            let field = equation.root_field();
            Self::Extended(Model::with_root(equation.over(&field), Some(field.generator())))
        })
    }

    /// `eₙ(p, q)`, for classes that are known to belong to the Jacobian.
    pub(super) fn of(
        &self,
        p: &Class<F>,
        q: &Class<F>,
        n: &[u8],
    ) -> Result<F::Element, PairingError> {
        match self {
            Self::Rooted(model) => {
                let [p, q] = [p, q].map(|class| model.divisor_of_pair(class.pair()));
                weil_pairing(model.curve(), &p, &q, n)
            }
            Self::Extended(model) => {
                let (ring, field) = (model.equation().ring(), model.equation().field());
                let embed =
                    |a: &Poly<F>| ring.poly(a.coefficients().iter().map(|c| field.embed(c)));
                let lift = |pair: &PointPair<F>| PointPair { u: embed(&pair.u), v: embed(&pair.v) };
                let [p, q] =
                    [p, q].map(|class| model.divisor_of_pair(class.pair().map(lift).as_ref()));
                let value = weil_pairing(model.curve(), &p, &q, n)?;
                Ok(field.to_base(&value).expect("rational classes have a rational pairing"))
            }
        }
    }

    /// The pairing of every two of them.
    pub(super) fn matrix(
        &self,
        classes: &[Class<F>],
        n: u32,
    ) -> Result<Vec<Vec<F::Element>>, PairingError> {
        let Some(field) = classes.first().map(|class| class.jacobian().field()) else {
            return Ok(Vec::new());
        };
        let mut matrix = vec![vec![field.one(); classes.len()]; classes.len()];
        // The diagonal is computed too: that checks that n kills each class.
        for (i, j) in (0..classes.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            matrix[i][j] = self.of(&classes[i], &classes[j], &n.to_le_bytes())?;
            matrix[j][i] = field.pow_vartime(&matrix[i][j], &[Limb::from(n - 1)]);
        }
        Ok(matrix)
    }
}

type Exported<F> = (Jacobian<F>, Vec<Class<F>>);

/// The Jacobian of either kind of curve, and these classes on it.
pub(super) fn export<C: Ambient>(
    curve: &C,
    classes: &[C::Class],
) -> Result<Exported<C::Field>, Error> {
    let jacobian = curve.to_jacobian();
    let classes =
        classes.iter().map(|class| curve.export(&jacobian, class)).collect::<Result<_, _>>()?;
    Ok((jacobian, classes))
}

/// The [Weil pairing](weil_pairing) of every two of `classes`: row `i`, column `j` is
/// `eₙ(classes[i], classes[j])`.
///
/// # Errors
///
/// Those of [`weil_pairing`].
///
/// ```
/// # use genus2::{Curve, crypto_bigint::U64, field::{PrimeField, Ring}};
/// # use genus2::torsion::pairing_matrix;
/// let field = PrimeField::new(U64::from_u16(1009))?;
/// let f = [0, -1, 0, 0, 0].map(|c| field.integer(c)); // y² = x⁵ − x
/// let curve = Curve::new(field.clone(), f)?;
/// let point = |x| curve.point(&field.integer(x), &field.zero());
/// let matrix = pairing_matrix(&curve, &[point(0)?, point(1)?], 2)?;
/// assert_eq!(matrix, [[1, -1], [-1, 1]].map(|row| row.map(|e| field.integer(e))));
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
pub fn pairing_matrix<F: Field>(
    curve: &Curve<F>,
    classes: &[Divisor<F>],
    n: u32,
) -> Result<Vec<Vec<F::Element>>, PairingError> {
    let (jacobian, classes) = export(curve, classes)?;
    jacobian.pairing_matrix(&classes, n)
}

impl<F: Field> Jacobian<F> {
    /// The [Weil pairing](weil_pairing) `eₙ(p, q)`. `n` is little-endian, of any size.
    ///
    /// # Errors
    ///
    /// Those of [`weil_pairing`].
    ///
    /// ```
    /// use genus2::crypto_bigint::U64;
    /// use genus2::curve::Equation;
    /// use genus2::field::{PrimeField, Ring};
    ///
    /// // x⁶ + 1 is a product of three irreducible quadratics modulo 7. They are isotropic.
    /// let field = PrimeField::new(U64::from_u8(7))?;
    /// let f = [1, 0, 0, 0, 0, 0, 1].map(|c| field.integer(c));
    /// let jacobian = genus2::Jacobian::new(Equation::new(field.clone(), &f, &[])?);
    /// let group = jacobian.torsion().rational(2)?;
    /// let [p, q] = group.basis() else { panic!("the rank is 2") };
    /// assert_eq!(jacobian.weil_pairing(p, q, &[2])?, field.one());
    /// # Ok::<(), Box<dyn core::error::Error>>(())
    /// ```
    pub fn weil_pairing(
        &self,
        p: &Class<F>,
        q: &Class<F>,
        n: &[u8],
    ) -> Result<F::Element, PairingError> {
        self.check(p).and(self.check(q))?;
        Pairing::new(self).of(p, q, n)
    }

    /// The Weil pairing of every two of `classes`: row `i`, column `j` is
    /// `eₙ(classes[i], classes[j])`.
    ///
    /// # Errors
    ///
    /// Those of [`weil_pairing`].
    pub fn pairing_matrix(
        &self,
        classes: &[Class<F>],
        n: u32,
    ) -> Result<Vec<Vec<F::Element>>, PairingError> {
        classes.iter().try_for_each(|class| self.check(class))?;
        Pairing::new(self).matrix(classes, n)
    }
}
