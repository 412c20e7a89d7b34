//! One check for each path through the arithmetic on secrets.

use genus2::Curve;
use genus2::crypto_bigint::{U128, U256, U1024, const_monty_params};
use genus2::field::{ConstPrimeField, FixedField, Fp127, Fp128, PrimeField, QuadraticField, Ring};
use genus2::groups::ff::{Field as _, PrimeField as _};
use genus2::groups::group::{Group, GroupEncoding};
use genus2::groups::{Bk128, Generic128, Jac1271, Parameters, Point, Scalar};
use genus2::kummer::{BASE_POINT, diffie_hellman};
use genus2::subtle::ConditionallySelectable;

use crate::{check, result};

const P: u128 = u128::MAX - 172;

const_monty_params!(Bls, U256, "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001");

pub fn run() {
    field("Fp127", &Fp127);
    field("Fp128", &Fp128::<173>::new().unwrap());
    field("ConstPrimeField", &ConstPrimeField::<Bls, { U256::LIMBS }>::new().unwrap());
    let narrow = PrimeField::new(U128::from_u128(P)).unwrap();
    field("PrimeField of 128 bits", &narrow);
    field("PrimeField of 128 bits in 1024", &PrimeField::new(U1024::from_u128(P)).unwrap());
    let gaussian = QuadraticField::new(narrow.clone(), [narrow.one(), narrow.zero()]).unwrap();
    field("QuadraticField", &gaussian);
    curve("Curve::mul and mul_ladder", narrow);

    group::<Jac1271>("jac1271");
    group::<Bk128>("bk128");
    // All else that it runs, `bk128` runs too.
    check("generic128", &|secret| {
        result((Point::<Generic128>::generator() * Scalar::reduce_le_bytes(secret)).to_bytes());
    });
    check("kummer::diffie_hellman", &|secret| {
        result(diffie_hellman(&secret.as_chunks().0[0], &BASE_POINT).unwrap());
    });
}

fn element<F: FixedField>(field: &F, a: &F::Element) {
    for index in 0..field.degree() {
        field.coordinate(a, index).as_ref().iter().for_each(|limb| result(limb.0.to_le_bytes()));
    }
}

fn field<F: FixedField>(name: &str, field: &F) {
    check(name, &|secret| {
        let a = field.reduce_le_bytes(&secret[..33]);
        let b = field.mul(&field.reduce_le_bytes(&secret[33..]), &field.basis(field.degree() - 1));
        let (a, b) = (&field.add(&a, &b), &field.sub(&a, &b));
        let dot = field.sum_of_products([(a, b), (b, b), (a, a)].into_iter());
        let choice = field.is_zero(a) | field.ct_eq(a, b) | field.is_square(a) & field.contains(b);
        let root = field.sqrt(&field.square(a)).unwrap_or(*b);
        let results = [
            field.double(&field.neg(&dot)),
            field.select(a, b, choice),
            field.invert(&field.mul(a, b)).unwrap_or(*a),
            field.square(&field.frobenius(&root)),
        ];
        results.iter().for_each(|a| element(field, a));
    });
}

fn curve<F: FixedField>(name: &str, field: F) {
    let curve = Curve::new(field.clone(), [1, 2, 3, 4, 5].map(|c| field.integer(c))).unwrap();
    let base = curve.projective(&curve.point(&field.zero(), &field.one()).unwrap()).unwrap();
    check(name, &|secret| {
        let base = curve.mul_ladder(&base, &secret[..1]).unwrap();
        let class = curve.normalize(&curve.mul(&base, &secret[1..6]).unwrap()).unwrap();
        let class = curve.divisor(class.u(), class.v()).unwrap();
        class.u().iter().chain(class.v()).for_each(|a| element(&field, a));
    });
}

fn group<G: Parameters>(name: &str) {
    check(name, &|secret| {
        let k = Scalar::<G>::reduce_le_bytes(secret);
        let h = Scalar::<G>::hash_to_scalar(secret, b"tag").unwrap();
        let h = Scalar::from_repr((k * h + k - h.square()).to_repr()).unwrap_or(k);
        let h = Scalar::conditional_select(&-h, &h.invert().unwrap_or(k), k.is_odd());
        let point = Point::<G>::hash_to_group(secret, b"tag").unwrap() + Point::mul_base(&k);
        let point = Point::<G>::from_bytes(&point.to_bytes()).unwrap_or(point);
        result((point * h).to_bytes());
    });
}
