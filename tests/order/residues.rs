//! Frobenius modulo small numbers, and residues that are handed in.

use genus2::groups::{Jac1271, Parameters};
use genus2::order::{Counter, Frobenius, OrderError, Residue};

use crate::common::rng;
use crate::{count, extension, integer, jacobian, random_jacobian, word};

fn reduce(frobenius: &Frobenius, n: u32) -> Residue {
    let coefficients =
        frobenius.coefficients().map(|c| (c % i64::from(n)).to_u64().unwrap() as u32);
    Residue::new(n, coefficients).unwrap()
}

/// The residue with `s2` off by one.
fn spoil(residue: Residue) -> Residue {
    let mut coefficients = residue.coefficients();
    coefficients[2] = (coefficients[2] + 1) % residue.modulus();
    Residue::new(residue.modulus(), coefficients).unwrap()
}

#[test]
fn the_cartier_manin_matrix_agrees_with_the_count() {
    let mut rng = rng(9);
    for (p, degree) in [(3, 1), (3, 3), (3, 4), (5, 2), (5, 3), (11, 2), (101, 1)] {
        for jacobian in [5, 6, 6].map(|d| random_jacobian(&extension(p, degree), d, &mut rng)) {
            let counter = Counter::new(&jacobian);
            // These fields are counted point by point, without the matrix.
            assert_eq!(counter.modulo(p as u32), Ok(reduce(&count(&jacobian), p as u32)));
            let residue = counter.residue(p as u32).unwrap();
            assert!(counter.with_residues([residue]).frobenius().is_ok());
        }
    }
}

#[test]
fn residues_from_torsion_agree_with_the_count() {
    let mut rng = rng(15);
    let field = word(65521);
    let special = [[0, 1, 0, 0, 0, 1, 0], [1, 0, 0, 0, 0, 1, 0], [7, 0, 5, 0, 3, 0, 1]];
    let general = [5, 6, 6].map(|degree| random_jacobian(&field, degree, &mut rng));
    for jacobian in general.into_iter().chain(special.map(|f| jacobian(&field, &f))) {
        for n in [2, 3, 4, 5, 8] {
            assert_eq!(Counter::new(&jacobian).residue(n), Ok(reduce(&count(&jacobian), n)));
        }
    }
}

#[test]
fn residues_of_jac1271_agree_with_its_orders() {
    // Each order is 16 times a prime.
    let order = integer("0x3fffffffffffffffccb2967df38ad6b2d3d8036065eab00b88cf4b47bf3fa43") * 16;
    let twist_order =
        integer("1809251394333065553571917326471206521441306174399683558571672623546356726339")
            * 16;
    let counter = Counter::new(&Jac1271::curve().into());
    let frobenius = counter.frobenius().unwrap();
    assert_eq!([frobenius.order(), frobenius.twist_order()], [order, twist_order]);
    for n in [3, 4, 5, 7] {
        assert_eq!(counter.residue(n), Ok(reduce(&frobenius, n)));
    }
}

#[test]
fn a_residue_over_a_subfield_is_lifted() {
    let jacobian = jacobian(&extension(65521, 3), &[3, 1, 4, 1, 5, 9, 2]);
    let (counter, frobenius) = (Counter::new(&jacobian), count(&jacobian));
    let (small, large) = (counter.residue(3).unwrap(), counter.modulo(3).unwrap());
    assert!(small.to_string().ends_with(":subfield"));
    assert_eq!(large, reduce(&frobenius, 3));
    assert_eq!(counter.with_residues([small, large]).frobenius(), Ok(frobenius));
    let wrong = Counter::new(&jacobian).with_residues([spoil(large)]);
    assert_eq!(wrong.frobenius(), Err(OrderError::WrongResidue(3)));
}

#[test]
fn a_small_field_allows_any_modulus() {
    let jacobian = random_jacobian(&word(1009), 6, &mut rng(10));
    for n in [2, 3, 4, 6, 37, 1009, u32::MAX] {
        assert_eq!(Counter::new(&jacobian).modulo(n), Ok(reduce(&count(&jacobian), n)));
    }
    for n in [0, 1] {
        assert_eq!(Counter::new(&jacobian).modulo(n), Err(OrderError::UnsupportedModulus(n)));
    }
}

#[test]
fn right_residues_are_used_and_wrong_ones_detected() {
    let mut rng = rng(11);
    for p in [7, 139, 1009, 65521, 4_194_301] {
        let jacobian = random_jacobian(&word(p), 6, &mut rng);
        let frobenius = count(&jacobian);
        let with = |residues: &[Residue]| {
            Counter::new(&jacobian).with_residues(residues.to_vec()).frobenius()
        };
        for moduli in [&[3][..], &[4, 6, 5], &[1001, 1 << 31], &[u32::MAX, 1 << 31]] {
            let mut residues: Vec<_> = moduli.iter().map(|&n| reduce(&frobenius, n)).collect();
            assert_eq!(with(&residues).as_ref(), Ok(&frobenius));
            residues[0] = spoil(residues[0]);
            let errors = [OrderError::WrongResidue(moduli[0]), OrderError::InconsistentResidues];
            assert!(errors.contains(&with(&residues).unwrap_err()), "{p} {moduli:?}");
        }
    }
}

#[test]
fn large_residues_put_a_large_field_within_reach() {
    // y² = x⁶ + 3x⁴ + 5x² + 7 over F_(2^61 − 1), from its two elliptic quotients, by PARI.
    let jacobian = jacobian(&word((1 << 61) - 1), &[7, 0, 5, 0, 3, 0, 1]);
    let residues = ["1000003:68627,84585,285273,388786,1", "10007:9914,5805,3425,3920,1"]
        .map(|text| text.parse().unwrap());
    let frobenius = Counter::new(&jacobian).with_residues(residues).frobenius().unwrap();
    assert_eq!(frobenius.order(), integer("5316911974018617664693539819973832505"));
}

#[test]
fn malformed_residues_are_refused() {
    for text in [
        "",
        "5",
        "5:1,2,3,4",
        "5:1,2,3,5,1",
        "5:1,2,3,4,2",
        "1:0,0,0,0,1",
        "0:0,0,0,0,1",
        "5:1,2,3,4,1:x",
    ] {
        assert!(text.parse::<Residue>().is_err(), "{text}");
    }
    let text = "5:1,2,3,4,1:subfield";
    assert_eq!(text.parse::<Residue>().unwrap().to_string(), text);
}
