//! The elliptic curves from which kernels are built, exhaustively on tiny fields.

use genus2::field::{Field, Ring};
use genus2::theta::{Elliptic, EllipticPoint, Montgomery};

use crate::common::{all_elements, rng};
use crate::isomorphism::Affine;
use crate::quadratic_field;
use crate::{Small, small_field};

fn all_points(curve: &Elliptic<Small>) -> Vec<EllipticPoint<Small>> {
    let elements = all_elements(curve.field());
    let pairs = elements.iter().flat_map(|x| elements.iter().map(move |y| (x, y)));
    pairs.filter_map(|(x, y)| curve.point(x, y).into_option()).chain([curve.identity()]).collect()
}

/// The textbook law.
fn chord_and_tangent(curve: &Elliptic<Small>, a: Affine<Small>, b: Affine<Small>) -> Affine<Small> {
    let (Some(p), Some(q)) = (a, b) else {
        return a.or(b);
    };
    let field = curve.field();
    let [xp, yp, xq, yq] = [p.0, p.1, q.0, q.1].map(|c| field.bind(c));
    let [_, a4, a2] = curve.coefficients().map(|c| field.bind(c));
    let (rise, run) = match p == q {
        true => (field.bind(field.integer(3)) * xp.square() + (a2 * xp).double() + a4, yp.double()),
        false => (yq - yp, xq - xp),
    };
    let slope = rise * field.bind(field.invert_vartime(run.element())?);
    let x = slope.square() - a2 - xp - xq;
    Some((x.get(), (slope * (xp - x) - yp).get()))
}

#[test]
fn the_law_is_complete() {
    let rng = &mut rng(1);
    for field in [3, 5, 7, 11, 13].map(small_field) {
        for _ in 0..8 {
            let coefficients = [(); 3].map(|()| field.random(rng));
            let Some(curve) = Elliptic::new(field.clone(), coefficients).into_option() else {
                continue;
            };
            // Going out and back leaves projective scales other than one.
            let other = curve.random_vartime(rng);
            let rescale = |p: &_| curve.add(&curve.add(p, &other), &curve.neg(&other));
            let points: Vec<_> = all_points(&curve).iter().map(rescale).collect();
            let affine = |p: &_| curve.affine(p).into_option();
            for (i, a) in points.iter().enumerate() {
                for (j, b) in points.iter().enumerate() {
                    let sum = curve.add(a, b);
                    assert!(bool::from(curve.contains(&sum)));
                    assert_eq!(affine(&sum), chord_and_tangent(&curve, affine(a), affine(b)));
                    assert_eq!(bool::from(curve.ct_eq(a, b)), i == j);
                }
                let multiple =
                    (0..299).fold(None, |sum, _| chord_and_tangent(&curve, sum, affine(a)));
                assert_eq!(affine(&curve.mul(a, &299u16.to_le_bytes())), multiple);
                assert!(bool::from(curve.is_identity(&curve.mul(a, &[points.len() as u8]))));
            }
        }
    }
}

#[test]
fn random_points_are_uniform() {
    let (field, rng) = (small_field(7), &mut rng(2));
    let curve = Elliptic::new(field.clone(), [0, -1, 0].map(|c| field.integer(c))).unwrap();
    let draws: Vec<_> = (0..2400).map(|_| curve.random_vartime(rng)).collect();
    for point in all_points(&curve) {
        let count = draws.iter().filter(|draw| bool::from(curve.ct_eq(draw, &point))).count();
        assert!((240..360).contains(&count), "{count} draws of one point among 8");
    }
}

#[test]
fn montgomery_coordinates_go_there_and_back() {
    let field = small_field(13);
    for (a, b) in (0..13).flat_map(|a| (0..4).map(move |b| (a, b))) {
        let form = Montgomery::new(field.clone(), &field.integer(a), &field.integer(b));
        assert_eq!(bool::from(form.is_some()), b * (a * a - 4) % 13 != 0);
        let Some(form) = form.into_option() else { continue };
        let (curve, points) = (form.weierstrass(), all_points(form.weierstrass()));
        let moved =
            points.iter().filter_map(|t| Montgomery::from_weierstrass(curve, t).into_option());
        let forms: Vec<_> = moved.chain([form.clone()]).collect();
        assert!([2, 3, 4].contains(&forms.len()));
        for form in forms {
            let [a, b] = form.coefficients().map(|c| field.bind(c));
            assert!(bool::from(form.affine(&curve.identity()).is_none()));
            for point in &points[..points.len() - 1] {
                let (x, y) = form.affine(point).unwrap();
                assert!(bool::from(curve.ct_eq(&form.point(&x, &y).unwrap(), point)));
                let [x, y] = [x, y].map(|c| field.bind(c));
                assert_eq!((b * y.square()).get(), (x.square() * (x + a) + x).get());
            }
        }
    }
}

#[test]
fn the_weil_pairing_is_bilinear_alternating_and_perfect() {
    // The group of y² = x³ + x is (Z/12)².
    let (field, rng) = (quadratic_field(11), &mut rng(3));
    let curve = Elliptic::new(field.clone(), [0, 1, 0].map(|c| field.integer(c))).unwrap();
    for (n, roots) in [(12, 12), (3, 3), (4, 4)] {
        let pair = |p: &_, q: &_| curve.weil_pairing_vartime(p, q, &[n]).unwrap();
        let mut values = Vec::new();
        for _ in 0..150 {
            let [p, q, r] = [(); 3].map(|()| curve.mul(&curve.random_vartime(rng), &[12 / n]));
            assert_eq!(pair(&curve.add(&p, &q), &r), field.mul(&pair(&p, &r), &pair(&q, &r)));
            assert_eq!(field.mul(&pair(&p, &q), &pair(&q, &p)), field.one());
            if !values.contains(&pair(&p, &q)) {
                values.push(pair(&p, &q));
            }
        }
        assert_eq!(values.len(), roots);
    }
}

#[test]
fn debug_prints_no_secret() {
    let field = small_field(13);
    let curve = Elliptic::new(field.clone(), [1, 0, 0].map(|c| field.integer(c))).unwrap();
    assert_eq!(format!("{curve:?} {:?}", curve.identity()), "Elliptic { .. } EllipticPoint { .. }");
}
