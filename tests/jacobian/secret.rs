//! The constant-time law on any equation.

use genus2::curve::{Equation, ModelError};
use genus2::field::{Field, FixedField, Fp127, QuadraticField, Ring};
use genus2::poly::PolyRing;
use genus2::{Error, Jacobian, SecretJacobian};

use crate::common::{all_elements, rng};
use crate::counting::Counting;
use crate::reference::{Table, all_classes, discriminant};
use crate::{
    field, has_root, integers, jacobian, random_jacobian, random_rootless, small_jacobians,
};

#[test]
fn the_law_equals_the_reference_on_every_pair_with_any_scaling() {
    let (mut rng, mut sextics) = (rng(7), 0);
    for jacobian in small_jacobians() {
        let Ok(secret) = SecretJacobian::new(&jacobian) else { continue };
        sextics += usize::from(!has_root(&jacobian));
        let (field, Table { classes, sums }) = (jacobian.field(), Table::new(&jacobian));
        let mut scaled = |class| {
            let [z, w] = [(); 2].map(|()| field.random(&mut rng));
            secret.class(class).unwrap().rescale(&z, &w).unwrap()
        };
        let [left, right] = [(); 2].map(|()| classes.iter().map(&mut scaled).collect::<Vec<_>>());
        for (i, a) in left.iter().enumerate() {
            assert_eq!(a.reveal_vartime(), classes[i]);
            assert_eq!(a.double().reveal_vartime(), classes[sums[i][i]]);
            for (j, b) in right.iter().enumerate() {
                assert!(
                    bool::from((a + b).ct_eq(&left[sums[i][j]]).unwrap()),
                    "{jacobian:?} {i} {j}"
                );
                assert_eq!(bool::from(a.ct_eq(b).unwrap()), i == j);
            }
        }
    }
    assert!(sextics > 80);
}

#[test]
fn only_a_sextic_of_nonzero_squares_is_refused() {
    let (field, mut refusals) = (field(3), 0);
    for index in 0..3i64.pow(7) {
        let g = integers(&field, &[0, 1, 2, 3, 4, 5, 6].map(|i| index / 3i64.pow(i)));
        let Ok(equation) = Equation::new(field.clone(), &g, &[]) else { continue };
        let (ring, sextic) = (PolyRing::new(field.clone()), discriminant(&equation));
        let values = all_elements(&field).into_iter().map(|x| ring.evaluate(&sextic, &x));
        let all_squares = values.chain([g[6]]).all(|value| value == field.one());
        let error = SecretJacobian::new(&equation.into()).err();
        assert_eq!(error, all_squares.then_some(ModelError::NoInertModel));
        refusals += usize::from(all_squares);
    }
    assert!(refusals > 0);
}

fn check_multiples<F: FixedField>(field: &F) {
    let mut rng = rng(8);
    for jacobian in [
        random_rootless(field, &mut rng),
        random_rootless(field, &mut rng),
        random_jacobian(field, &mut rng),
    ] {
        let base = jacobian.random(&mut rng);
        let secret = SecretJacobian::new(&jacobian).unwrap().class(&base).unwrap();
        for scalar in [&[][..], &[0], &[1], &[0xff; 9], &[0x5a, 0xc3, 0x10, 0x80]] {
            assert_eq!(secret.mul(scalar).reveal_vartime(), base.mul_vartime(scalar));
            assert_eq!(secret.mul_ladder(scalar).coordinates(), secret.mul(scalar).coordinates());
        }
        assert_eq!((secret.double() - secret.mul(&[3])).reveal_vartime(), -base);
        assert_eq!(*(&secret - secret.clone()).coordinates(), [field.zero(); 7]);
    }
}

#[test]
fn multiples_equal_the_public_ones() {
    check_multiples(&Fp127);
    check_multiples(&field(17));
    check_multiples(&QuadraticField::new(field(7), [field(7).one(), field(7).zero()]).unwrap());
}

#[test]
fn the_sextic_law_is_one_program_of_the_published_length() {
    let field = Counting::new(7);
    let jacobian: Jacobian<_> = random_rootless(&field, &mut rng(9));
    let secret = SecretJacobian::new(&jacobian).unwrap();
    let classes: Vec<_> = all_classes(&jacobian).iter().map(|c| secret.class(c).unwrap()).collect();
    let traces =
        |a: &genus2::SecretClass<_>, b| [field.trace_of(|| a + b), field.trace_of(|| a.double())];
    let multiples = |a: &genus2::SecretClass<_>, k: u8| {
        field.trace_of(|| (a.mul(&[k]).coordinates(), a.mul_ladder(&[k])))
    };
    let expected = traces(&classes[0], &classes[0]);
    for (a, k) in classes.iter().zip([0, 1, 0x42, 0xff].into_iter().cycle()) {
        assert!(classes.iter().all(|b| traces(a, b) == expected));
        assert_eq!(multiples(a, k), multiples(&classes[0], 7));
    }
    let counts = expected.map(|trace| ['M', 'S', 'I'].map(|letter| trace.matches(letter).count()));
    assert_eq!(counts, [[100, 11, 0], [48, 7, 0]]);
}

#[test]
fn curves_do_not_mix_and_debug_hides_the_class() {
    let identity = |p| SecretJacobian::new(&jacobian(p, &[1, 1, 0, 0, 0, 0, 3], &[])).unwrap();
    let (ours, theirs) = (identity(17).identity(), identity(19).identity());
    assert!(bool::from((&ours + identity(17).identity()).is_identity()));
    assert_eq!(ours.checked_sub(&theirs).err(), Some(Error::CurveMismatch));
    assert_eq!(ours.ct_eq(&theirs).err(), Some(Error::CurveMismatch));
    assert_eq!(ours.select(&theirs, 0.into()).err(), Some(Error::CurveMismatch));
    assert_eq!(identity(17).class(&theirs.reveal_vartime()).err(), Some(Error::CurveMismatch));
    assert_eq!(format!("{ours:?}"), "SecretClass { .. }");
}
