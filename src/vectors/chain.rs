//! Answers the cases of isogenies between products.

use std::prelude::rust_2024::*;

use super::answer::{Answer, sorted};
use super::case::{ProductChain, ProductPoint};
use super::error::{FileError, Result};
use crate::dynamic::{Element, Field, FixedTask, convert};
use crate::field::FixedField;
use crate::kummer::Backend;
use crate::theta::{Elliptic, ThetaChain};

/// The ways to run a chain: on each back end that has code of its own, from the kernel and from
/// the points above it.
const PATHS: [(Backend, [&str; 2]); 2] = [
    (Backend::Portable, ["theta portable", "theta portable, from above"]),
    (Backend::Ifma, ["theta ifma", "theta ifma, from above"]),
];

pub(super) fn answers(field: &Field, case: &ProductChain) -> Result<Vec<Answer>> {
    let answers = field.run_fixed(Task { field, case });
    answers
        .ok_or_else(|| FileError::new("chains between products need a field of degree 1 or 2"))?
}

struct Task<'a> {
    field: &'a Field,
    case: &'a ProductChain,
}

impl FixedTask for Task<'_> {
    type Output = Result<Vec<Answer>>;

    fn run<F: FixedField>(self, fixed: F) -> Self::Output {
        let Self { field, case } = self;
        let bind = |a: &Element| fixed.bind(convert(field, &fixed, a));
        // With c its leading coefficient, y² = f(x) is monic in c·x and c·y.
        let curve = |f: &[Element]| {
            let [f0, f1, f2, c] = <&[_; 4]>::try_from(f).ok()?.each_ref().map(bind);
            let coefficients = [f0 * c.square(), f1 * c, f2].map(|a| a.get());
            Some((Elliptic::new(fixed.clone(), coefficients).into_option()?, c))
        };
        let [Some((first, c0)), Some((second, c1))] = case.curves.each_ref().map(|f| curve(f))
        else {
            return Err(FileError::new("\"curves\" must be two squarefree cubics"));
        };
        let (curves, scales) = ([first, second], [c0, c1]);
        let generator = |generator: &ProductPoint| {
            let [p, q] = [0, 1].map(|i| {
                let [x, y] = generator[i].each_ref().map(|a| (bind(a) * scales[i]).get());
                curves[i].point(&x, &y).into_option()
            });
            p.zip(q)
                .map(<[_; 2]>::from)
                .ok_or_else(|| FileError::new("a generator is not on the curves"))
        };

        let mut answers = Vec::new();
        for (way, [p, q]) in [&case.kernel].into_iter().chain(&case.above).enumerate() {
            let generators = [generator(p)?, generator(q)?];
            for (backend, paths) in PATHS {
                let chain = ThetaChain::new(&curves, &generators, case.k).above(2 * way as u32);
                let Ok(chain) = chain.with_backend(backend) else {
                    continue;
                };
                let (codomain, []) = chain.to_product(&[]).into_option().ok_or_else(|| {
                    FileError::new("the generators give no chain through Jacobians to a product")
                })?;
                let invariants = codomain.map(|curve| convert(&fixed, field, &curve.j_invariant()));
                answers
                    .push(Answer::new(paths[way], sorted(field.notation().elements(&invariants))));
            }
        }
        Ok(answers)
    }
}
