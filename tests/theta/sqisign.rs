//! The chain of `benches/inputs/chain324.json`, for us and for `sqisign-verify`. The tests and the
//! benchmark share it.

use genus2::crypto_bigint::U512;
use genus2::field::{Field, FixedField};
use genus2::theta::{Elliptic, EllipticPoint};
use serde_json::Value;
use sqisign_verify::ec::{EcCurve, EcPoint};
use sqisign_verify::theta::chain::theta_chain_compute_and_eval;
use sqisign_verify::theta::{
    ChainMode, ThetaCoupleCurve, ThetaCouplePoint, ThetaKernelCouplePoints,
};
use sqisign_verify::{Fp2, P324_3};

/// The bytes of an element of `F_p` in the peer's encoding.
const BYTES: usize = 41;

pub fn input() -> Value {
    serde_json::from_str(include_str!("../../benches/inputs/chain324.json")).unwrap()
}

fn bytes(json: &Value) -> Vec<u8> {
    U512::from_str_radix_vartime(json.as_str().unwrap(), 10)
        .unwrap()
        .to_le_bytes()
        .as_slice()
        .to_vec()
}

/// `a + b·i`, from the little-endian bytes of `a` and `b`.
fn complex<F: Field>(field: &F, [a, b]: [&[u8]; 2]) -> F::Element {
    field.add(&field.reduce_le_bytes(a), &field.mul(&field.reduce_le_bytes(b), &field.basis(1)))
}

pub fn element<F: Field>(field: &F, json: &Value) -> F::Element {
    complex(field, [&bytes(&json[0]), &bytes(&json[1])])
}

/// The domain of a case, whose cubics are monic.
pub fn curves<F: FixedField>(field: &F, case: &Value) -> [Elliptic<F>; 2] {
    let coefficients = |n: usize| [0, 1, 2].map(|i| element(field, &case["curves"][n][i]));
    [0, 1].map(|n| Elliptic::new(field.clone(), coefficients(n)).unwrap())
}

pub fn generators<F: FixedField>(
    curves: &[Elliptic<F>; 2],
    json: &Value,
) -> [[EllipticPoint<F>; 2]; 2] {
    [0, 1].map(|generator| {
        [0, 1].map(|n| {
            let [x, y] = ["x", "y"].map(|key| element(curves[n].field(), &json[generator][n][key]));
            curves[n].point(&x, &y).unwrap()
        })
    })
}

/// The peer's form of the input.
pub struct Peer {
    k: u16,
    curves: ThetaCoupleCurve<P324_3>,
    kernel: ThetaKernelCouplePoints<P324_3>,
}

impl Peer {
    pub fn new(case: &Value) -> Self {
        let element = |json: &Value| {
            Fp2::decode(&[&bytes(&json[0])[..BYTES], &bytes(&json[1])[..BYTES]].concat()).unwrap()
        };
        let [e1, e2] = [0, 1].map(|n| EcCurve::from_a(&element(&case["curves"][n][2])).unwrap());
        let [t1, t2] = [0, 1].map(|generator| {
            let [p1, p2] =
                [0, 1].map(|n| EcPoint::from_x(element(&case["above"][generator][n]["x"])));
            ThetaCouplePoint { p1, p2 }
        });
        let (curves, kernel) = (ThetaCoupleCurve { e1, e2 }, ThetaKernelCouplePoints { t1, t2 });
        Self { k: case["k"].as_u64().unwrap() as u16, curves, kernel }
    }

    pub fn codomain(&self) -> ThetaCoupleCurve<P324_3> {
        let curves = &mut self.curves.clone();
        theta_chain_compute_and_eval(self.k, curves, &self.kernel, &[], ChainMode::Both)
            .unwrap()
            .codomain
    }

    /// Whether the peer arrives at curves with the same `j`-invariants.
    pub fn agrees<F: FixedField>(&self, ours: &[Elliptic<F>; 2]) -> bool {
        let ThetaCoupleCurve { e1, e2 } = self.codomain();
        let [a, b] = [e1, e2].map(|curve| {
            let encoding = curve.j_inv().encode();
            complex(ours[0].field(), encoding.split_at(BYTES).into())
        });
        [[a, b], [b, a]].contains(&ours.each_ref().map(Elliptic::j_invariant))
    }
}
