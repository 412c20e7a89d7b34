//! `vectors/group` on each method of a canonical curve.

use genus2::dynamic::{Element, FixedTask, convert};
use genus2::field::{FixedField, Fp127, Fp128};
use genus2::order::Integer;
use genus2::text::Pair;
use genus2::vectors::{Arithmetic, File};
use genus2::{Curve, Divisor};

use crate::common::vectors::{canonical, folder, open};

/// Answers only if all the ways to compute agree.
struct Laws<'a, F: FixedField> {
    file: &'a File,
    curve: Curve<F>,
}

impl<F: FixedField> Arithmetic for Laws<'_, F> {
    type Class = Divisor<F>;

    fn read(&self, pair: &Pair<Element>) -> Option<Divisor<F>> {
        let pair = pair.map(|c| convert(self.file.field(), self.curve.field(), c));
        self.curve.divisor(&pair.u, &pair.v).ok()
    }

    fn write(&self, class: &Divisor<F>) -> Pair<Element> {
        let pair = Pair { u: class.u().to_vec(), v: class.v().to_vec(), degree: None };
        pair.map(|c| convert(self.curve.field(), self.file.field(), c))
    }

    fn add(&self, a: &Divisor<F>, b: &Divisor<F>) -> Divisor<F> {
        let (curve, sum) = (&self.curve, self.curve.add_vartime(a, b));
        let [a, b] = [a, b].map(|class| curve.projective(class).unwrap());
        assert_eq!(curve.normalize(&curve.add(&a, &b).unwrap()), sum);
        sum.unwrap()
    }

    fn mul(&self, k: &Integer, a: &Divisor<F>) -> Divisor<F> {
        let curve = &self.curve;
        let (base, k) =
            (if k.is_negative() { curve.negate(a).unwrap() } else { *a }, k.to_le_bytes());
        let (multiple, base) = (curve.mul_vartime(&base, &k), curve.projective(&base).unwrap());
        assert_eq!(curve.normalize(&curve.mul(&base, &k).unwrap()), multiple);
        assert_eq!(curve.normalize(&curve.mul_ladder(&base, &k).unwrap()), multiple);
        multiple.unwrap()
    }
}

struct Check<'a>(&'a File);

impl FixedTask for Check<'_> {
    type Output = ();

    fn run<F: FixedField>(self, field: F) {
        let summary =
            self.0.check_arithmetic(&Laws { file: self.0, curve: canonical(self.0, field) });
        assert!(summary.is_success(), "{:?}: {summary}", self.0);
    }
}

#[test]
fn over_run_time_fields() {
    for (_, file) in folder("group") {
        file.field().run_fixed(Check(&file)).unwrap();
    }
}

#[test]
fn over_the_dedicated_fields() {
    Check(&open("group/jac1271")).run(Fp127);
    Check(&open("group/generic128")).run(Fp128::<173>::new().unwrap());
    Check(&open("group/bk128")).run(Fp128::<24935>::new().unwrap());
}
