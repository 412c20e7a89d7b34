//! The known answers.

use genus2::curve::Model;
use genus2::torsion::Torsion;

use crate::common::vectors::{assert_passes, folder};

#[test]
fn the_torsion_of_every_model_goes_to_its_coordinates_and_back() {
    for (name, file) in folder("models") {
        assert_passes(&name);
        let curve = file.curve().unwrap();
        let model = Model::new(curve.equation().clone()).unwrap();
        for n in 2..=4 {
            let torsion = Torsion::new(model.curve()).rational(n).unwrap();
            assert_eq!(torsion.divisors().len(), curve.torsion(n).unwrap().classes().len());
            for class in torsion.divisors() {
                let typed = model.mumford(class).unwrap();
                assert_eq!(
                    model.divisor_of_degree(&typed.u, &typed.v, typed.degree).as_ref(),
                    Ok(class)
                );
            }
        }
    }
}

#[test]
fn invariants_agree_with_sagemath() {
    folder("invariants").iter().for_each(|(name, _)| assert_passes(name));
}
