//! The curves of `vectors/torsion` as canonical curves. The program's tests check the files.

use genus2::field::{Field, Ring};
use genus2::poly::{Factor, Poly, PolyRing};
use genus2::torsion::{Psi, Torsion};

use crate::common::vectors::{canonical, folder};
use crate::{assert_same_classes, check_subgroup};

fn product<F: Field>(ring: &PolyRing<F>, factors: &[Factor<F>]) -> Poly<F> {
    let repeated = factors.iter().flat_map(|f| std::iter::repeat_n(&f.poly, f.multiplicity));
    repeated.fold(ring.one(), |product, factor| ring.mul(&product, factor))
}

#[test]
fn a_canonical_curve_has_the_known_torsion_and_factors() {
    for (name, file) in folder("torsion") {
        let (curve, ring) =
            (canonical(&file, file.field().clone()), PolyRing::new(file.field().clone()));
        let torsion = Torsion::new(&curve);
        for n in 2..=4 {
            let (group, context) = (torsion.rational(n).unwrap(), format!("{name}: {n}"));
            let known = file.curve().unwrap().torsion(n).unwrap();
            let known = known.classes().iter().map(|class| class.pair());
            let known: Vec<_> =
                known.map(|pair| curve.divisor(&pair.u, &pair.v).unwrap()).collect();
            assert_same_classes(group.divisors(), &known, &context);
            check_subgroup(&curve, &group, &context);
            if let Ok(psi) = Psi::of_order(n)
                && file.field().prime().bits() < 128
            {
                let factors = torsion.factor(psi).unwrap();
                assert_eq!(Ok(product(&ring, &factors)), torsion.division_polynomial(psi));
            }
        }
    }
}
