//! Coordinates in the rational torsion, and its maximal isotropic subgroups.
//!
//! `J[n](F)` has at most 256 classes here, so both come from a table of all its coordinates.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use crypto_bigint::Limb;

use super::classes::export;
use super::error::PairingError;
use crate::field::Field;
use crate::torsion::Subgroup;
use crate::torsion::ambient::Ambient;
use crate::{Class, Curve, Divisor, Error, Jacobian};

/// Coefficients in the basis of a [`Subgroup`], padded with zeros.
type Vector = [u32; 4];

impl<F: Field, C: Ambient<Field = F>> Subgroup<F, C> {
    /// The coefficients of a class in the [`basis`](Self::basis), each below the matching entry of
    /// the [`structure`](Self::structure). The torsion need not be fully rational.
    ///
    /// # Errors
    ///
    /// [`PairingError::NotTorsion`] for a class outside this group, or [`PairingError::Curve`] if
    /// the class or the group belongs to another curve.
    pub fn coordinates(&self, curve: &C, class: &C::Class) -> Result<Vec<u32>, PairingError> {
        let class = curve.export(&curve.to_jacobian(), class)?;
        let found = self.table(curve)?.into_iter().find(|(_, entry)| *entry == class);
        Ok(found.ok_or(PairingError::NotTorsion)?.0[..self.basis().len()].to_vec())
    }

    /// Every class, with its coordinates.
    fn table(&self, curve: &C) -> Result<Vec<(Vector, Class<F>)>, Error> {
        let (jacobian, basis) = export(curve, self.basis())?;
        let mut table = vec![([0; 4], jacobian.identity())];
        for (axis, (generator, &order)) in basis.iter().zip(self.structure()).enumerate() {
            for index in 0..table.len() * (order as usize - 1) {
                let (mut vector, sum) = (table[index].0, &table[index].1 + generator);
                vector[axis] += 1;
                table.push((vector, sum));
            }
        }
        Ok(table)
    }
}

/// Two generators of each subgroup `Z/n × Z/n` of rational classes on which `eₙ` is trivial, in a
/// fixed order, for `n` = 2, 3 or 4. These are kernels of `(n, n)`-isogenies. With all of `J[n]`
/// rational there are 15, 40 and 120.
///
/// A subgroup can be rational although its classes are not. For `n = 2`,
/// [`Kernel::all`](crate::isogeny::Kernel::all) lists those too.
///
/// ```
/// use genus2::crypto_bigint::U64;
/// use genus2::field::{PrimeField, Ring};
///
/// let field = PrimeField::new(U64::from_u8(13))?;
/// let curve = genus2::Curve::new(field.clone(), [0, -1, 0, 0, 0].map(|c| field.integer(c)))?;
/// assert_eq!(genus2::torsion::maximal_isotropic_subgroups(&curve, 2)?.len(), 15);
/// # Ok::<(), genus2::torsion::PairingError>(())
/// ```
///
/// # Errors
///
/// [`PairingError::Torsion`] where [`Torsion::rational`](crate::torsion::Torsion::rational) fails.
pub fn maximal_isotropic_subgroups<F: Field>(
    curve: &Curve<F>,
    n: u32,
) -> Result<Vec<[Divisor<F>; 2]>, PairingError> {
    let subgroups = curve.to_jacobian().maximal_isotropic_subgroups(n)?.into_iter();
    Ok(subgroups.map(|pair| pair.map(|class| curve.import(class))).collect())
}

impl<F: Field> Jacobian<F> {
    /// The [`maximal_isotropic_subgroups`] of any curve.
    ///
    /// # Errors
    ///
    /// [`PairingError::Torsion`] where [`Torsion::rational`](crate::torsion::Torsion::rational) fails.
    pub fn maximal_isotropic_subgroups(&self, n: u32) -> Result<Vec<[Class<F>; 2]>, PairingError> {
        let field = self.field();
        let torsion = self.torsion().rational(n)?;
        let matrix = self.pairing_matrix(torsion.basis(), n)?;
        let pairing = |a: &Vector, b: &Vector| {
            let entries = matrix.iter().zip(a).flat_map(|(row, a)| {
                row.iter().zip(b).map(move |(z, b)| field.pow_vartime(z, &[Limb::from(a * b % n)]))
            });
            entries.fold(field.one(), |product, z| field.mul(&product, &z))
        };
        let table = torsion.table(self)?;
        let vectors: Vec<_> = table.iter().map(|entry| entry.0).collect();
        let planes = planes(&vectors, torsion.structure(), n).into_iter();
        let isotropic = planes.filter(|&[i, j]| pairing(&vectors[i], &vectors[j]) == field.one());
        Ok(isotropic.map(|indices| indices.map(|index| table[index].1.clone())).collect())
    }
}

/// The first two generators, by index, of each subgroup `Z/n × Z/n`.
fn planes(vectors: &[Vector], structure: &[u32], n: u32) -> Vec<[usize; 2]> {
    let mut seen = BTreeSet::new();
    let mut planes = Vec::new();
    for (i, a) in vectors.iter().enumerate() {
        for (j, b) in vectors.iter().enumerate().skip(i + 1) {
            let combination = |k: u32| {
                let axes = structure.iter().zip(a).zip(b);
                axes.fold(0, |index, ((m, a), b)| index * m + (k / n * a + k % n * b) % m)
            };
            if (1..n * n).all(|k| combination(k) != 0) {
                let mut span: Vec<_> = (0..n * n).map(combination).collect();
                span.sort_unstable();
                if seen.insert(span) {
                    planes.push([i, j]);
                }
            }
        }
    }
    planes
}
