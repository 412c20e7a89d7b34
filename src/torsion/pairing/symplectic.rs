//! Symplectic bases of `J[n]`, by Gram–Schmidt over `Z/n`.

use alloc::vec::Vec;
use core::iter;

use crypto_bigint::Limb;

use super::classes::{Pairing, export};
use super::error::PairingError;
use crate::field::Field;
use crate::poly::compare_elements;
use crate::torsion::ambient::Ambient;
use crate::torsion::primes::prime_factors;
use crate::{Class, Curve, Divisor, Jacobian};

/// A basis `[P₁, P₂, Q₁, Q₂]` of `J[n]` with `eₙ(Pᵢ, Qᵢ) = ζ`, a primitive `n`-th root of unity.
/// Every other two of them pair to one.
///
/// ```
/// use genus2::crypto_bigint::U64;
/// use genus2::field::{PrimeField, Ring};
/// use genus2::torsion::{SymplecticBasis, Torsion};
///
/// // x⁵ − x splits modulo 13.
/// let field = PrimeField::new(U64::from_u8(13))?;
/// let curve = genus2::Curve::new(field.clone(), [0, -1, 0, 0, 0].map(|c| field.integer(c)))?;
/// let basis = SymplecticBasis::new(&curve, 2, Torsion::new(&curve).rational(2)?.basis())?;
/// let [p1, _, _, q2] = basis.classes();
/// assert_eq!(basis.coordinates(&curve.add_vartime(p1, q2)?)?, [1, 0, 0, 1]);
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SymplecticBasis<F: Field, C: Ambient<Field = F> = Curve<F>> {
    curve: C,
    n: u32,
    classes: [C::Class; 4],
    root: F::Element,
}

impl<F: Field> SymplecticBasis<F> {
    /// A symplectic basis made from any generators of `J[n]`.
    ///
    /// # Errors
    ///
    /// [`PairingError::NotFull`] if they generate less, and those of
    /// [`weil_pairing`](super::weil_pairing).
    pub fn new(curve: &Curve<F>, n: u32, generators: &[Divisor<F>]) -> Result<Self, PairingError> {
        Self::on(curve, n, generators)
    }
}

impl<F: Field> Jacobian<F> {
    /// A [`SymplecticBasis`] made from any generators of `J[n]`.
    ///
    /// # Errors
    ///
    /// Those of [`SymplecticBasis::new`].
    pub fn symplectic_basis(
        &self,
        n: u32,
        generators: &[Class<F>],
    ) -> Result<SymplecticBasis<F, Self>, PairingError> {
        SymplecticBasis::on(self, n, generators)
    }
}

impl<F: Field, C: Ambient<Field = F>> SymplecticBasis<F, C> {
    fn on(curve: &C, n: u32, generators: &[C::Class]) -> Result<Self, PairingError> {
        let (jacobian, generators) = export(curve, generators)?;
        let (classes, root) = gram_schmidt(&jacobian, n, &generators)?;
        Ok(Self {
            curve: curve.clone(),
            n,
            classes: classes.map(|class| curve.import(class)),
            root,
        })
    }

    /// `[P₁, P₂, Q₁, Q₂]`.
    pub fn classes(&self) -> &[C::Class; 4] {
        &self.classes
    }

    /// `ζ`.
    pub fn root_of_unity(&self) -> &F::Element {
        &self.root
    }

    /// The coefficients, in `0..n`, of a class in this basis.
    ///
    /// # Errors
    ///
    /// [`PairingError::NotTorsion`], or [`PairingError::Curve`] for a class of another curve.
    pub fn coordinates(&self, class: &C::Class) -> Result<[u32; 4], PairingError> {
        let (jacobian, basis) = export(&self.curve, &self.classes)?;
        let (class, pairing) = (&self.curve.export(&jacobian, class)?, Pairing::new(&jacobian));
        let log = Logarithms::new(jacobian.field(), &self.root, self.n);
        let exponent = |p, q| log.of(&pairing.of(p, q, &self.n.to_le_bytes())?);
        let [p1, p2, q1, q2] = [0, 1, 2, 3].map(|i| &basis[i]);
        Ok([exponent(class, q1)?, exponent(class, q2)?, exponent(p1, class)?, exponent(p2, class)?])
    }
}

/// `[P₁, P₂, Q₁, Q₂]` and `ζ`.
fn gram_schmidt<F: Field>(
    jacobian: &Jacobian<F>,
    n: u32,
    generators: &[Class<F>],
) -> Result<([Class<F>; 4], F::Element), PairingError> {
    let (field, pairing) = (jacobian.field(), Pairing::new(jacobian));
    let pair = |p: &_, q: &_| pairing.of(p, q, &n.to_le_bytes());
    let [p1, q1] = hyperbolic_pair(jacobian, &pairing, n, generators)?;
    let root = pair(&p1, &q1)?;

    let log = Logarithms::new(field, &root, n);
    let project = |class: &Class<F>| -> Result<_, PairingError> {
        let (along_p, along_q) = (log.of(&pair(&q1, class)?)?, log.of(&pair(class, &p1)?)?);
        Ok(class + &p1 * i64::from(along_p) + &q1 * i64::from(along_q))
    };
    let complement = generators.iter().map(project).collect::<Result<Vec<_>, _>>()?;
    let [p2, q2] = hyperbolic_pair(jacobian, &pairing, n, &complement)?;
    let multiple = Logarithms::new(field, &pair(&p2, &q2)?, n).of(&root)?;
    Ok(([p1, p2, q1, q2 * i64::from(multiple)], root))
}

/// Two combinations of `classes` whose pairing has exact order `n`. For each prime, two of the
/// classes will do, and the Chinese remainder theorem joins those choices.
fn hyperbolic_pair<F: Field>(
    jacobian: &Jacobian<F>,
    pairing: &Pairing<F>,
    n: u32,
    classes: &[Class<F>],
) -> Result<[Class<F>; 2], PairingError> {
    let field = jacobian.field();
    if field.is_zero_vartime(&field.integer(n.into())) {
        return Err(PairingError::NotCoprime);
    }
    let matrix = pairing.matrix(classes, n)?;
    let mut pair = [jacobian.identity(), jacobian.identity()];
    for prime in prime_factors(n.into()).into_iter().map(|prime| prime as u32) {
        let mut cofactor = n;
        while cofactor.is_multiple_of(prime) {
            cofactor /= prime;
        }
        let is_full =
            |z: &F::Element| field.pow_vartime(z, &[Limb::from(n / prime)]) != field.one();
        let mut rows = matrix.iter().enumerate();
        let found = rows.find_map(|(i, row)| Some([i, row.iter().position(is_full)?]));
        for (sum, index) in pair.iter_mut().zip(found.ok_or(PairingError::NotFull)?) {
            *sum += &classes[index] * i64::from(cofactor);
        }
    }
    Ok(pair)
}

/// Discrete logarithms to a base of exact order `n`, by baby steps and giant steps.
struct Logarithms<'a, F: Field> {
    field: &'a F,
    /// The first `⌊√n⌋` powers of the base with their exponents, sorted by value.
    baby_steps: Vec<(F::Element, u32)>,
    /// The base to the power `−⌊√n⌋`.
    giant_step: F::Element,
    n: u32,
}

impl<'a, F: Field> Logarithms<'a, F> {
    fn new(field: &'a F, base: &F::Element, n: u32) -> Self {
        let powers = iter::successors(Some(field.one()), |power| Some(field.mul(power, base)));
        let mut baby_steps: Vec<_> = powers.zip(0..n.isqrt()).collect();
        baby_steps.sort_by(|a, b| compare_elements(field, &a.0, &b.0));
        let giant_step = field.pow_vartime(base, &[Limb::from(n - n.isqrt())]);
        Self { field, baby_steps, giant_step, n }
    }

    fn of(&self, root_of_unity: &F::Element) -> Result<u32, PairingError> {
        let mut rest = root_of_unity.clone();
        for stride in (0..self.n).step_by(self.baby_steps.len()) {
            let order = |step: &(F::Element, u32)| compare_elements(self.field, &step.0, &rest);
            if let Ok(index) = self.baby_steps.binary_search_by(order) {
                return Ok(stride + self.baby_steps[index].1);
            }
            rest = self.field.mul(&rest, &self.giant_step);
        }
        Err(PairingError::NotTorsion)
    }
}
