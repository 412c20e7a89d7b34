//! An independent group law: adjoin a root, and run Cantor's algorithm on the quintic there.

use std::collections::HashMap;

use genus2::curve::{Equation, Model};
use genus2::field::{Field, Ring};
use genus2::poly::{ExtensionField, PolyRing};
use genus2::{Class, Jacobian};

use crate::Word;
use crate::common::all_elements;

/// Every class over a tiny field, found by trying every triple. The identity is the first.
pub fn all_classes<F: Field>(jacobian: &Jacobian<F>) -> Vec<Class<F>> {
    let field = jacobian.field();
    let (zero, one, elements) = (|| field.zero(), || field.one(), all_elements(field));
    let pairs = || elements.iter().flat_map(|a| elements.iter().map(|b| (a.clone(), b.clone())));
    let mut classes = vec![jacobian.identity()];
    let mut offer = |u: &[_], v: &[_], d| classes.extend(jacobian.class_of_degree(u, v, d));
    for (a, b) in pairs() {
        offer(&[one()], &[zero(), zero(), a.clone(), b.clone()], 2);
        offer(&[a.clone(), one()], std::slice::from_ref(&b), 1);
        for s in &elements {
            offer(&[a.clone(), one()], &[b.clone(), zero(), zero(), s.clone()], 2);
        }
        for (c, d) in pairs() {
            offer(&[a.clone(), b.clone(), one()], &[c, d], 2);
        }
    }
    classes
}

/// `h² + 4f`.
pub fn discriminant<F: Field>(equation: &Equation<F>) -> genus2::poly::Poly<F> {
    let ring = PolyRing::new(equation.field().clone());
    let [f, h] = [equation.f(), equation.h()].map(|a| ring.bind(ring.poly(a.iter().cloned())));
    (h.square() + f.double().double()).get()
}

/// A whole group, with the index of each sum.
pub struct Table {
    pub classes: Vec<Class<Word>>,
    pub sums: Vec<Vec<usize>>,
}

impl Table {
    /// Cantor's algorithm gives the translation by each generator, and the rest are composites.
    pub fn new(jacobian: &Jacobian<Word>) -> Self {
        let (field, classes) = (jacobian.field(), all_classes(jacobian));
        let factors = PolyRing::new(field.clone()).factor(&discriminant(jacobian.equation()));
        let extension = ExtensionField::new(field.clone(), &factors.unwrap()[0].poly).unwrap();
        let embed = |list: &[_]| list.iter().map(|c| extension.embed(c)).collect::<Vec<_>>();
        let (f, h) = (embed(jacobian.equation().f()), embed(jacobian.equation().h()));
        let model = Model::new(Equation::new(extension.clone(), &f, &h).unwrap()).unwrap();
        let lift = |class: &Class<Word>| {
            let triple = class.mumford();
            model.divisor_of_degree(&embed(&triple.u), &embed(&triple.v), triple.degree).unwrap()
        };
        let divisors: Vec<_> = classes.iter().map(lift).collect();
        let index: HashMap<_, _> = divisors.iter().map(|d| format!("{d:?}")).zip(0..).collect();

        let mut rows = HashMap::from([(0, (0..classes.len()).collect::<Vec<_>>())]);
        while let Some(generator) = (0..classes.len()).find(|i| !rows.contains_key(i)) {
            let plus = |d| model.curve().add_cantor_vartime(d, &divisors[generator]).unwrap();
            let step: Vec<usize> =
                divisors.iter().map(|d| index[&format!("{:?}", plus(d))]).collect();
            for mut row in rows.values().cloned().collect::<Vec<_>>() {
                while !rows.contains_key(&step[row[0]]) {
                    row = row.iter().map(|&i| step[i]).collect();
                    rows.insert(row[0], row.clone());
                }
            }
        }
        Self { sums: (0..classes.len()).map(|i| rows[&i].clone()).collect(), classes }
    }
}
