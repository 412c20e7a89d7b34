//! The same curve over the field that its coefficients generate, on arithmetic of one word.

use alloc::vec::Vec;
use core::iter;

use crypto_bigint::U64;

use super::Integer;
use super::frobenius::characteristic;
use crate::Jacobian;
use crate::curve::Equation;
use crate::field::{Field, PrimeField, Ring};
use crate::poly::{ExtensionField, PolyRing, SplitMix};

type WordField = PrimeField<{ U64::LIMBS }>;
type Word = <WordField as Ring>::Element;

/// A model `w² = g` of a curve over its field of definition.
pub(super) enum Descent {
    Prime(Jacobian<WordField>),
    Extension(Jacobian<ExtensionField<WordField>>),
}

/// Moves a curve to a smaller field, or to faster arithmetic. That needs `p < 2^64`.
pub(super) fn descend<F: Field>(equation: &Equation<F>) -> Option<Descent> {
    let (field, g) = (equation.field(), equation.completed().coefficients());
    let prime = WordField::new(U64::from_u64(characteristic(field).to_u64()?)).ok()?;
    let coordinates = |a: &F::Element| -> Option<Vec<Word>> {
        let value = |index| Integer::from_limbs(field.coordinate(a, index).as_ref()).to_u64();
        (0..field.degree()).map(|i| Some(prime.element(&U64::from_u64(value(i)?)))).collect()
    };
    let degree = degree_of_definition(field, g);
    if degree == 1 {
        let g: Vec<_> = g.iter().map(|c| Some(coordinates(c)?[0])).collect::<Option<_>>()?;
        return Some(Descent::Prime(Jacobian::new(Equation::new(prime, &g, &[]).ok()?)));
    }
    if degree == field.degree() {
        return None;
    }
    // Write θ^degree and the coefficients in the powers of a generator θ of the subfield.
    let mut rng = SplitMix(0);
    let mut solutions = loop {
        let theta = trace(field, degree, &field.random(&mut rng));
        let powers = iter::successors(Some(field.one()), |power| Some(field.mul(power, &theta)));
        let columns = powers.take(degree + 1).chain(g.iter().cloned());
        let columns = columns.map(|a| coordinates(&a)).collect::<Option<_>>()?;
        if let Some(solutions) = express(&prime, columns, degree) {
            break solutions.into_iter();
        }
    };
    let ring = PolyRing::new(prime.clone());
    let modulus = ring.poly(solutions.next()?.iter().map(|c| prime.neg(c)).chain([prime.one()]));
    let subfield = ExtensionField::new(prime, &modulus).ok()?;
    let g: Vec<_> = solutions.map(|coefficient| ring.poly(coefficient)).collect();
    Some(Descent::Extension(Jacobian::new(Equation::new(subfield, &g, &[]).ok()?)))
}

/// The degree over `F_p` of the field that these elements generate.
fn degree_of_definition<F: Field>(field: &F, elements: &[F::Element]) -> usize {
    let mut conjugates = elements.to_vec();
    let fixes = |_: &usize| {
        conjugates.iter_mut().for_each(|c| *c = field.frobenius(c));
        conjugates == elements
    };
    (1..=field.degree() / 2).find(fixes).unwrap_or(field.degree())
}

/// The trace of `a` down to the subfield of this degree.
fn trace<F: Field>(field: &F, degree: usize, a: &F::Element) -> F::Element {
    let conjugates = iter::successors(Some(a.clone()), |c| Some(field.frobenius(c)));
    conjugates.take(field.degree()).step_by(degree).fold(field.zero(), |sum, c| field.add(&sum, &c))
}

/// The coordinates of the later columns in the first `rank`, which span them if they are
/// independent. If they are not, it is `None`.
fn express(field: &WordField, mut columns: Vec<Vec<Word>>, rank: usize) -> Option<Vec<Vec<Word>>> {
    for step in 0..rank {
        let height = columns[step].len();
        let row = (step..height).find(|&row| !field.is_zero_vartime(&columns[step][row]))?;
        columns.iter_mut().for_each(|column| column.swap(step, row));
        let pivot = columns[step].clone();
        let inverse = field.invert_vartime(&pivot[step])?;
        for column in &mut columns {
            let scale = field.mul(&column[step], &inverse);
            for (entry, multiplier) in column.iter_mut().zip(&pivot) {
                *entry = field.sub(entry, &field.mul(&scale, multiplier));
            }
            column[step] = scale;
        }
    }
    Some(columns[rank..].iter().map(|column| column[..rank].to_vec()).collect())
}
