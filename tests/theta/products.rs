//! Chains from a product.

use genus2::field::{Field, FixedField, Ring};
use genus2::theta::{Elliptic, Kummer, ThetaChain};
use rand_chacha::ChaCha8Rng;

use crate::common::rng;
use crate::instance::{Couple, Instance};
use crate::isomorphism::agree_elliptic;
use crate::superspecial::power_of_two;
use crate::{backends, quadratic_field};

const P: u128 = 3 * (1 << 43) - 1;

/// Two random points and their sum, points with an identity, and a generator.
fn sample<F: FixedField>(instance: &Instance<F>, rng: &mut ChaCha8Rng) -> [Couple<F>; 7] {
    let curve = &instance.curves[0];
    let ([a, b, c, d], zero) = ([(); 4].map(|()| curve.random_vartime(rng)), curve.identity());
    let sum = [curve.add(&a, &c), curve.add(&b, &d)];
    [[a, b], [c, d], sum, [a, zero], [zero, b], [zero; 2], instance.kernel[1]]
}

/// Whether two products with marked points are the same, up to the order of their factors.
pub fn agree<F: FixedField>(
    ours: (&[Elliptic<F>; 2], &[Couple<F>]),
    theirs: (&[Elliptic<F>; 2], &[Couple<F>]),
) -> bool {
    let affine = |(curves, points): (&[Elliptic<F>; 2], &[Couple<F>]), n: usize| -> Vec<_> {
        points.iter().map(|point| curves[n].affine(&point[n]).into_option()).collect()
    };
    let same = |i: usize, j: usize| {
        agree_elliptic((&ours.0[i], &affine(ours, i)), (&theirs.0[j], &affine(theirs, j)))
    };
    (same(0, 0) && same(1, 1)) || (same(0, 1) && same(1, 0))
}

#[test]
fn there_and_back_multiplies_by_the_degree() {
    let (field, rng) = (quadratic_field(P), &mut rng(1));
    for k in [1, 2, 3, 4, 5, 20, 43] {
        let instance = Instance::random(&field, (P + 1) >> k, k, rng);
        let (curve, points) = (&instance.curves[0], sample(&instance, rng));
        let multiples = points.map(|point| point.map(|p| curve.mul(&p, &power_of_two(k))));
        let (_, dual_kernel) = instance.dual();
        for backend in backends() {
            let forth = instance.chain().with_backend(backend).unwrap();
            let (middle, classes) = forth.to_jacobian(&points).unwrap();
            let back = ThetaChain::new(&middle, &dual_kernel, k).with_backend(backend).unwrap();
            let (end, images) = back.to_product(&classes).unwrap();
            assert!(agree((&end, &images), (&instance.curves, &multiples)), "k = {k}");
            assert!(bool::from(forth.to_product(&[]).is_none() & back.to_jacobian(&[]).is_none()));
        }
    }
}

#[test]
fn images_respect_sums_and_raise_pairings() {
    let (field, rng, k) = (quadratic_field(P), &mut rng(2), 12);
    let instance = Instance::random(&field, (P + 1) >> k, k, rng);
    let points = sample(&instance, rng);
    let (codomain, images) = instance.chain().to_jacobian(&points).unwrap();
    let jacobian = codomain.to_jacobian_vartime().unwrap();
    let [x, y, sum, left, right, zero, killed] =
        images.map(|image| codomain.to_class_vartime(&jacobian, &image).unwrap());
    assert!(&x + &y == sum && &left + &right == x && zero.is_identity() && killed.is_identity());

    let order = (P + 1).to_le_bytes();
    let [a, b] = [0, 1]
        .map(|n| instance.curves[n].weil_pairing_vartime(&points[0][n], &points[1][n], &order));
    let raised = (0..k).fold(field.mul(&a.unwrap(), &b.unwrap()), |z, _| field.square(&z));
    assert_ne!(field.square(&raised), field.one());
    assert_eq!(jacobian.weil_pairing(&x, &y, &order).unwrap(), raised);
}

#[test]
fn bad_kernels_give_the_flag() {
    let (field, rng, k) = (quadratic_field(P), &mut rng(3), 8);
    let instance = Instance::random(&field, (P + 1) >> k, k, rng);
    let (curve, [g, h]) = (&instance.curves[0], instance.kernel);
    let [[p, zero], [q, _]] = instance.complement;
    let stranger = Instance::random(&field, (P + 1) >> k, k, rng);
    let mut kernels = vec![
        ([g, h], k - 1),
        ([g, h], k + 1),
        ([g, h], 0),
        ([g, g], k),
        ([g, h.map(|point| curve.double(&point))], k),
        ([g, [zero; 2]], k),
        (stranger.kernel, k),
        // These are isotropic, but their first step arrives at a product.
        ([[p, zero], [zero, p]], k),
        ([[p, p], [q, curve.neg(&q)]], k),
    ];
    let halves = [p, q].map(|point| [curve.mul(&point, &power_of_two(k - 1)); 2]);
    kernels.push((halves, 1));
    // Each of these fails to be isotropic at another step.
    for bit in 1..k {
        kernels.push(([g, [curve.add(&h[0], &curve.mul(&q, &power_of_two(bit))), h[1]]], k));
    }
    for backend in backends() {
        let works = |kernel: &[Couple<_>; 2], k, point| {
            let chain = ThetaChain::new(&instance.curves, kernel, k).with_backend(backend).unwrap();
            bool::from(chain.to_kummer(&[point]).is_some())
        };
        assert!(works(&[g, h], k, g) && !works(&[g, h], k, stranger.kernel[0]));
        for (index, (kernel, k)) in kernels.iter().enumerate() {
            assert!(!works(kernel, *k, g), "kernel {index}");
        }
    }
}

#[test]
fn curves_and_points_go_into_the_theta_model_and_back() {
    let (field, rng) = (quadratic_field(P), &mut rng(4));
    let instance = Instance::random(&field, P.div_ceil(2), 1, rng);
    let points = sample(&instance, rng);
    let (surface, images) =
        Kummer::from_product(&instance.curves, &instance.kernel, &points).unwrap();
    let (curves, back) = surface.to_product(&images).unwrap();
    assert!(agree((&curves, &back), (&instance.curves, &points)));
    assert!(bool::from(
        Kummer::from_product(&instance.curves, &[instance.kernel[0]; 2], &[]).is_none()
    ));

    // A point of another surface does not land on the curves.
    let (other, strangers) = instance.chain().to_kummer(&points).unwrap();
    assert!(bool::from(
        surface.to_product(&strangers).is_none() & other.to_jacobian(&images).is_none()
    ));
    assert!(surface.null_point().iter().all(|c| !field.is_zero_vartime(c)));
}
