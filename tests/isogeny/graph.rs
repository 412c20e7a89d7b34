//! The superspecial graphs.

use genus2::curve::Equation;
use genus2::field::{QuadraticField, Ring};
use genus2::isogeny::{Isogeny, Kernel, Plane, Surface};

use crate::common::{Small, rng};
use crate::surfaces::supersingular_square;
use crate::{quadratic_field, superspecial};

/// The number of superspecial curves of genus 2: Ibukiyama, Katsura and Oort, theorem 3.3.
fn superspecial_curves(p: i64) -> i64 {
    if p == 5 {
        return 1;
    }
    let inert = |d: i64| i64::from((1..p).all(|x| (x * x - d) % p != 0));
    let corrections = -180 * inert(-1) + 720 * inert(-2) + 320 * inert(-3);
    ((p - 1) * (p * p + 25 * p + 166) + corrections + 2304 * i64::from(p % 5 == 4)) / 2880
}

#[test]
fn a_walk_reaches_every_superspecial_curve() {
    for p in [5, 7, 11, 13, 17, 23, 29, 37] {
        let field = quadratic_field(p);
        // y² = x⁵ − x is superspecial for p ≡ 5, 7 mod 8, and y² = x⁶ − 1 for p ≡ 5 mod 6.
        let start = match p % 8 {
            5 | 7 => Equation::from(&superspecial::start(&field)),
            _ => {
                Equation::new(field.clone(), &[-1, 0, 0, 0, 0, 0, 1].map(|c| field.integer(c)), &[])
                    .unwrap()
            }
        };
        let (mut names, mut pending) = (vec![start.invariants().absolute()], vec![start]);
        while let Some(equation) = pending.pop() {
            let kernels = Kernel::all(&equation);
            assert_eq!(kernels.len(), 15);
            for next in kernels.iter().filter_map(|kernel| kernel.codomain().equation().cloned()) {
                let name = next.invariants().absolute();
                if !names.contains(&name) {
                    names.push(name);
                    pending.push(next);
                }
            }
        }
        assert_eq!(names.len() as i64, superspecial_curves(p as i64), "p = {p}");
    }
}

type Fp2 = QuadraticField<Small>;

/// One surface for each vertex that isogenies of this degree reach from a product.
fn vertices(p: u128, degree: u32) -> Vec<Surface<Fp2>> {
    let (rng, mut found) = (&mut rng(1), vec![supersingular_square(p)]);
    let (mut names, mut visited) = (vec![found[0].invariants()], 0);
    while let Some(surface) = found.get(visited).cloned() {
        let planes = Plane::all(&surface, degree).unwrap();
        assert_eq!(planes.len(), if degree == 2 { 15 } else { 40 });
        for isogeny in planes.iter().map(Isogeny::new) {
            // These surfaces have the most automorphisms, and so the most special kernels.
            let point = surface.random(rng);
            let back = isogeny.dual().image(&isogeny.image(&point).unwrap());
            assert_eq!(back, surface.mul_vartime(&point, &[degree as u8]));
            let name = isogeny.codomain().invariants();
            if !names.contains(&name) {
                names.push(name);
                found.push(isogeny.codomain().clone());
            }
        }
        visited += 1;
    }
    found
}

fn both_graphs_close_up(primes: &[u128]) {
    for &p in primes {
        let [two, three] = [2, 3].map(|degree| vertices(p, degree));
        let curves = two.iter().filter(|surface| surface.jacobian().is_some()).count();
        assert_eq!(curves as i64, superspecial_curves(p as i64), "p = {p}");
        let elliptic = (p / 12) as usize + usize::from(p % 3 == 2) + usize::from(p % 4 == 3);
        assert_eq!(two.len() - curves, elliptic * (elliptic + 1) / 2, "p = {p}");
        assert_eq!(two.len(), three.len(), "p = {p}");
        let names: Vec<_> = two.iter().map(Surface::invariants).collect();
        assert!(three.iter().all(|surface| names.contains(&surface.invariants())), "p = {p}");
    }
}

#[test]
fn the_graphs_of_degree_2_and_3_have_the_same_vertices() {
    both_graphs_close_up(&[5, 7, 11, 13, 17]);
}

#[test]
#[ignore = "takes a minute"]
fn so_do_larger_graphs() {
    both_graphs_close_up(&[19, 23, 29, 31, 37, 41, 43, 47]);
}

#[test]
fn continuations_avoid_the_kernel_of_the_dual() {
    let rng = &mut rng(2);
    // Modulo 13, the points of order 3 are not rational.
    for (p, degree) in [(11, 2), (11, 3), (13, 3)] {
        let planes = Plane::all(&supersingular_square(p), degree).unwrap();
        for plane in [&planes[0], &planes[planes.len() - 1]] {
            let (isogeny, next) = (Isogeny::new(plane), plane.continuations());
            assert_eq!(next.len() as u32, degree.pow(3));
            assert_eq!(isogeny.dual().continuations().len(), next.len());
            let back = Isogeny::new(&isogeny.dual().kernel());
            assert_eq!(back.codomain().invariants(), plane.surface().invariants());
            let point = plane.surface().random(rng);
            let there_and_back = back.image(&isogeny.image(&point).unwrap()).unwrap();
            // That is `degree` times an isomorphism, on a group of exponent p + 1.
            if (p + 1) % u128::from(degree) == 0 {
                let cofactor = [(p as u8 + 1) / degree as u8];
                assert!(
                    back.codomain().mul_vartime(&there_and_back, &cofactor).unwrap().is_identity()
                );
            }
        }
    }
}
