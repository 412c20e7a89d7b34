//! A named group through its ordinary interface, on the back end that the CPU gets by default.

use chacha20::ChaCha8Rng;
use genus2::groups::ff::{Field, PrimeField};
use genus2::groups::group::cofactor::CofactorGroup;
use genus2::groups::group::{Curve, Group, GroupEncoding, UncompressedEncoding};
use genus2::groups::{
    AffinePoint, BaseTable, Bytes, Generic128, Jac1271, JacobianPoint, Parameters, Point, Scalar,
};
use genus2_taint::{Suite, Tool};
use rand_core::SeedableRng;
use subtle::{ConditionallySelectable, ConstantTimeEq};

pub fn run<G: Parameters>(suite: &mut Suite) {
    if suite.tool == Tool::Memcheck {
        scalars::<G>(suite);
        points::<G>(suite);
        multiples::<G>(suite);
    }
    // Memcheck does not reach the vector unit. The other two groups share their code for it.
    if suite.tool == Tool::Memcheck || G::NAME != Generic128::NAME {
        in_lanes::<G>(suite);
    }
    if suite.tool == Tool::Memcheck || G::NAME == Jac1271::NAME {
        encodings::<G>(suite);
    }
}

fn name<G: Parameters>(check: &str) -> String {
    format!("{}: {check}", G::NAME)
}

fn scalars<G: Parameters>(suite: &mut Suite) {
    let [a, b] = [(); 2].map(|()| Scalar::<G>::random(&mut suite.rng));
    suite.check(&name::<G>("scalar arithmetic"), &[[a, b]], |[a, b]| {
        let chosen = Scalar::conditional_select(a, b, a.ct_eq(b) | a.is_zero() | b.is_odd());
        [a + b, a - b, a * b, -a, a.square(), a.double(), chosen]
    });
    suite.check(&name::<G>("scalar inversion, roots and powers"), &[([a, b], 5)], |([a, b], n)| {
        (a.invert(), a.sqrt(), Scalar::sqrt_ratio(a, b), a.pow([*n]))
    });
    suite.check(&name::<G>("scalar bytes"), &[(a, [0x5a; 64])], |(a, wide)| {
        (Scalar::<G>::from_repr(a.to_repr()), Scalar::<G>::reduce_le_bytes(wide))
    });
    suite.check(
        &name::<G>("scalar conversions"),
        &[(a.to_repr(), -5i64, 7u128)],
        |(bytes, m, n)| {
            [Scalar::<G>::try_from(bytes.as_ref()).unwrap(), Scalar::from(*m), Scalar::from(*n)]
        },
    );
    suite.check(&name::<G>("batch inversion"), &[[a, Scalar::ZERO, b]], |&(mut scalars)| {
        (Scalar::batch_invert(&mut scalars), scalars)
    });
    suite.check(&name::<G>("comparing bytes"), &[[Bytes([1; 33]); 2]], |[a, b]| a.ct_eq(b));
}

fn points<G: Parameters>(suite: &mut Suite) {
    let [a, b] = [(); 2].map(|()| Point::<G>::random(&mut suite.rng));
    suite.check(&name::<G>("complete law"), &[(a, b, b.to_affine())], |(a, b, affine)| {
        [a + b, a - b, a + affine, a.double(), -a]
    });
    suite.check(&name::<G>("equality and selection"), &[([a, b], b.to_affine())], |([a, b], c)| {
        let choice = a.ct_eq(b) | a.is_identity() | c.ct_eq(&-c);
        (Point::conditional_select(a, b, choice), AffinePoint::conditional_select(c, &-c, choice))
    });
    suite.check(&name::<G>("normalisation"), &[[a, b]], |points| {
        let mut affine = [AffinePoint::default(); 2];
        Point::batch_normalize(points, &mut affine);
        (affine, points[0].to_affine())
    });
    suite.check(&name::<G>("to and from a divisor"), &[a], |a| {
        Point::<G>::from_divisor(&a.to_divisor()).unwrap()
    });
    suite.check(&name::<G>("random elements"), &[[0x5a; 32]], |&seed| {
        let rng = &mut ChaCha8Rng::from_seed(seed);
        (Scalar::<G>::random(rng), Point::<G>::random(rng))
    });
    suite.check(&name::<G>("subgroup and cofactor"), &[JacobianPoint::from(a)], |a| {
        (a.into_subgroup(), a.clear_cofactor())
    });
}

fn multiples<G: Parameters>(suite: &mut Suite) {
    let (point, k) = (Point::<G>::random(&mut suite.rng), Scalar::<G>::random(&mut suite.rng));
    suite.check(&name::<G>("mul"), &[(point, k)], |(point, k)| point * k);
    suite.check(&name::<G>("mul_le_bytes"), &[(point, [0x5a; 48])], |(point, integer)| {
        point.mul_le_bytes(integer)
    });
    suite.check(&name::<G>("building a table"), &[(point, k)], |(point, k)| {
        BaseTable::new(point) * k
    });
    suite.check(&name::<G>("batch encoding"), &[[point, Point::identity()]], |points| {
        let mut encodings = [G::Repr::default(); 2];
        Point::batch_to_bytes(points, &mut encodings).unwrap();
        encodings
    });
    suite.check(&name::<G>("decoding a slice"), &[point.to_bytes()], |bytes| {
        Point::<G>::try_from(bytes.as_ref()).unwrap()
    });
    suite.check(&name::<G>("from uniform bytes"), &[[0x5a; 64]], Point::<G>::from_uniform_bytes);
}

/// What runs in vector lanes where the CPU has them.
fn in_lanes<G: Parameters>(suite: &mut Suite) {
    let (point, k) = (Point::<G>::random(&mut suite.rng), Scalar::<G>::random(&mut suite.rng));
    let scalars = [k, Scalar::ZERO, -Scalar::ONE];
    suite.check(&name::<G>("mul_base"), &scalars, Point::<G>::mul_base);
    let table = BaseTable::new(&point);
    suite.check(&name::<G>("multiples from a table"), &scalars[..2], |k| &table * k);

    // `mul_batch` and the sum have their products from one function.
    let terms = [([point, -point, Point::identity()], scalars), ([point; 3], [k; 3])];
    suite.check(&name::<G>("multiscalar_mul"), &terms, |(points, scalars)| {
        Point::multiscalar_mul(scalars, points).unwrap()
    });
    if suite.tool == Tool::Memcheck {
        suite.check(&name::<G>("mul_batch"), &terms, |&(mut points, scalars)| {
            Point::mul_batch(&mut points, &scalars).unwrap();
            points
        });
    }
    let inputs = [0x5a, 0xc4].map(|byte| ([byte; 70], [byte; 20]));
    suite.check(&name::<G>("hashing"), &inputs, |(message, tag)| {
        let scalar = Scalar::<G>::hash_to_scalar(message, tag).unwrap();
        (scalar, Point::<G>::hash_to_group(message, tag).unwrap())
    });
}

fn encodings<G: Parameters>(suite: &mut Suite) {
    let points = [Point::<G>::random(&mut suite.rng), Point::identity()];
    suite.check(&name::<G>("encoding"), &points, |point| {
        (point.to_bytes(), point.to_uncompressed())
    });
    let [valid, identity] = points.map(|point| (point.to_bytes(), point.to_uncompressed()));
    let mut invalid = valid;
    invalid.0.as_mut().fill(0xff);
    invalid.1.fill(0xff);
    suite.check(&name::<G>("decoding"), &[valid, identity, invalid], |(short, long)| {
        [Point::<G>::from_bytes(short), Point::from_uncompressed(long)]
    });
    if suite.tool == Tool::Memcheck {
        suite.check(&name::<G>("decoding any class"), &[valid], |(short, long)| {
            [JacobianPoint::<G>::from_bytes(short), JacobianPoint::from_uncompressed(long)]
        });
    }
}
