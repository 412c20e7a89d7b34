//! The list of `(3, 3)`-kernels, against linear algebra in `J[3]`.

use genus2::curve::{Equation, Model, ModelError};
use genus2::field::Ring;
use genus2::isogeny::{Plane, Surface};
use genus2::poly::{Poly, PolyRing};
use genus2::torsion::pairing_matrix;
use genus2::{Class, Jacobian};
use rand_chacha::ChaCha8Rng;

use crate::common::{Small, rng, small_field};
use crate::surfaces::{frobenius, kind, random_extension, random_jacobian};

/// A vector of `F₃⁴`, from its number.
fn digits(index: usize) -> [usize; 4] {
    [1, 3, 9, 27].map(|weight| index / weight % 3)
}

/// The number of isotropic planes that Frobenius fixes, from its matrix and that of the pairing.
fn stable_planes(jacobian: &Jacobian<Small>, rng: &mut ChaCha8Rng) -> usize {
    let torsion = jacobian.torsion().geometric(3).unwrap();
    // The stabiliser of a plane in GSp₄(F₃) has exponent 72.
    if 72 % torsion.field_degree() != 0 {
        return 0;
    }
    let root_degree = match Model::new(jacobian.equation().clone()) {
        Err(ModelError::NoRationalRoot { extension_degree }) => extension_degree,
        _ => 1,
    };
    let degree = (1..).map(|n| n * torsion.field_degree()).find(|d| d % root_degree == 0).unwrap();
    let field = match torsion.orbits().last().filter(|orbit| orbit.degree() == degree) {
        Some(orbit) => orbit.curve().field().clone(),
        None => random_extension(jacobian.field(), degree, rng),
    };
    let (ring, above) =
        (PolyRing::new(field.clone()), jacobian.base_change(&field, |c| field.embed(c)).unwrap());
    let lift = |a: &Poly<Small>| ring.poly(a.coefficients().iter().map(|c| field.embed(c)));
    let map = |class: &Class<_>, map: &dyn Fn(&Poly<Small>) -> Poly<Small>| {
        let m = class.mumford();
        let [u, v] = [m.u, m.v].map(|a: Vec<Poly<Small>>| a.iter().map(map).collect::<Vec<_>>());
        above.class_of_degree(&u, &v, m.degree).unwrap()
    };
    let conjugate = |class: &Class<_>| map(class, &|c| field.conjugate(c));

    // Entry i of the table has the coordinates `digits(i)`.
    let (mut table, mut orbits) = (vec![above.identity()], torsion.orbits().iter().rev());
    while table.len() < 81 {
        let orbit = orbits.next().unwrap();
        let root = match orbit.curve().field().modulus() {
            modulus if modulus == field.modulus() => field.generator(),
            modulus => ring.roots(&lift(modulus)).unwrap().remove(0),
        };
        let mut class = map(orbit.representative(), &|c| ring.evaluate(&lift(c), &root));
        while !table.contains(&class) {
            (0..2 * table.len()).for_each(|index| table.push(&table[index] + &class));
            class = conjugate(&class);
        }
    }
    let model = Model::new(above.equation().clone()).unwrap();
    let basis = [1, 3, 9, 27].map(|index| table[index].mumford());
    let basis = basis.map(|m| model.divisor_of_degree(&m.u, &m.v, m.degree).unwrap());
    let pairings = pairing_matrix(model.curve(), &basis, 3).unwrap().concat();
    let zeta = pairings.iter().find(|&z| *z != field.one()).unwrap();
    let logarithm = |z| [&field.one(), zeta, z].iter().position(|&power| power == z).unwrap();
    let logarithms: Vec<_> = pairings.iter().map(logarithm).collect();
    let images: Vec<_> =
        table.iter().map(conjugate).map(|c| table.iter().position(|d| *d == c).unwrap()).collect();

    let is_kernel = |&(a, b): &(usize, usize)| {
        let (x, y) = (digits(a), digits(b));
        let span: Vec<_> =
            (0..9).map(|n| [0, 1, 2, 3].map(|i| (n / 3 * x[i] + n % 3 * y[i]) % 3)).collect();
        let pairing: usize = (0..16).map(|n| x[n / 4] * logarithms[n] * y[n % 4]).sum();
        !span[1..].contains(&[0; 4])
            && pairing.is_multiple_of(3)
            && [a, b].iter().all(|&index| span.contains(&digits(images[index])))
    };
    // A plane has 48 bases.
    (0..81).flat_map(|a| (0..81).map(move |b| (a, b))).filter(is_kernel).count() / 48
}

/// Checks one curve, and returns its number of kernels.
fn check(jacobian: &Jacobian<Small>, rng: &mut ChaCha8Rng) -> usize {
    let surface = Surface::from(jacobian.clone());
    let (planes, expected) = (Plane::all(&surface, 3).unwrap(), frobenius(&surface));
    assert_eq!(planes.len(), stable_planes(jacobian, rng), "{jacobian:?}");
    for plane in &planes {
        assert_eq!(frobenius(&plane.codomain()), expected, "{plane:?}");
    }
    planes.len()
}

fn sweep(curves: usize, primes: &[u128]) {
    let (rng, mut kernels) = (&mut rng(15), [0; 2]);
    for &p in primes.iter().cycle().take(curves) {
        let jacobian = random_jacobian(&small_field(p), rng);
        kernels[kind(&jacobian.clone().into())] += check(&jacobian, rng);
    }
    assert!(kernels.iter().all(|&count| count > curves / 5), "{kernels:?}");
}

#[test]
fn every_stable_plane_is_found_and_keeps_the_frobenius_polynomial() {
    sweep(200, &[5, 7, 11, 13]);
}

#[test]
#[ignore = "takes minutes"]
fn on_a_thousand_curves() {
    sweep(1000, &[5, 7, 11, 13, 17, 19, 23, 29, 31, 37]);
}

#[test]
fn a_curve_with_all_forty() {
    let field = small_field(73);
    let f = [0, 2, 0, 8, 0, 1].map(|c| field.integer(c));
    assert_eq!(check(&Jacobian::new(Equation::new(field, &f, &[]).unwrap()), &mut rng(0)), 40);
}
