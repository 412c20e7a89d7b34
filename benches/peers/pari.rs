//! Torsion against PARI/GP, which is handed the division polynomial ready made.
//!
//! A row is the total over a fixed set of curves, because the cost on both sides depends on how the
//! polynomial splits. Half the curves of a `torsion3` row are random, and half have a class of
//! order 3 built in, so that lifting is timed too. One `gp` process serves a row; a round trip to
//! it costs microseconds, and a round takes it tens of milliseconds.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use genus2::crypto_bigint::{U128, U256, Uint};
use genus2::curve::Equation;
use genus2::field::{Field, PrimeField, Ring};
use genus2::poly::{Poly, PolyRing};
use genus2::torsion::{Psi, Torsion};
use genus2::{Curve, Jacobian};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

use crate::Harness;

const CURVES: usize = 8;

/// The number of roots of all the polynomials that `gp` holds.
const ROOTS: &str = "sum(i = 1, #polys, #polrootsmod(polys[i], p))";

pub fn rows(harness: &Harness) {
    let p127 = PrimeField::new(U128::MAX >> 1).expect("2^127 − 1 is prime");
    let p255 = PrimeField::new((U256::MAX >> 1) - U256::from_u8(18)).expect("2^255 − 19 is prime");
    row(harness, "torsion3_127", &p127, Psi::Three);
    row(harness, "torsion3_255", &p255, Psi::Three);
    sextic_row(harness, "torsion3_sextic", &p127);
    row(harness, "factor4_127", &p127, Psi::Four);
    row(harness, "torsion5_127", &p127, Psi::Five);
}

fn row<const LIMBS: usize>(harness: &Harness, name: &str, field: &PrimeField<LIMBS>, psi: Psi) {
    if !harness.wants(name) {
        return;
    }
    let Ok(mut gp) = Gp::start() else {
        return harness.skip(name, "cannot run `gp` (Debian's package is pari-gp)");
    };
    let ring = PolyRing::new(field.clone());
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut curves = Vec::new();
    let mut count = 0;
    gp.ask(&format!("p = {}; polys = List(); 0", decimal(&field.characteristic())));
    for index in 0..CURVES {
        let curve = match psi {
            Psi::Three if index % 2 == 1 => curve_with_order_three(&ring, &mut rng),
            _ => Curve::new(field.clone(), [(); 5].map(|()| field.random(&mut rng))),
        };
        let curve = curve.expect("a random quintic is squarefree");
        let poly = Torsion::new(&curve).division_polynomial(psi).unwrap();
        count += match psi {
            Psi::Three | Psi::Five => ring.roots(&poly).unwrap().len(),
            _ => Torsion::new(&curve).factor(psi).unwrap().len(),
        };
        gp.push(field, &poly);
        curves.push(curve);
    }

    let ours = |curve| match psi {
        Psi::Three | Psi::Five => {
            Torsion::new(curve).rational(psi.order()).unwrap().divisors().len()
        }
        _ => Torsion::new(curve).factor(psi).unwrap().len(),
    };
    let peer = match psi {
        Psi::Three | Psi::Five => ROOTS,
        _ => "sum(i = 1, #polys, matsize(factormod(polys[i], p))[1])",
    };
    assert_eq!(gp.ask(peer), count, "{name}: PARI finds another number of roots or factors");
    harness.compare(name, || curves.iter().map(ours).sum::<usize>(), || gp.ask(peer));
}

/// The same on irreducible sextics.
fn sextic_row<const LIMBS: usize>(harness: &Harness, name: &str, field: &PrimeField<LIMBS>) {
    if !harness.wants(name) {
        return;
    }
    let Ok(mut gp) = Gp::start() else {
        return harness.skip(name, "cannot run `gp` (Debian's package is pari-gp)");
    };
    let ring = PolyRing::new(field.clone());
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let (mut jacobians, mut count) = (Vec::new(), 0);
    gp.ask(&format!("p = {}; polys = List(); 0", decimal(&field.characteristic())));
    while jacobians.len() < CURVES {
        let mut random =
            |degree| ring.bind(ring.poly((0..=degree).map(|_| field.random(&mut rng))));
        let g = match jacobians.len() % 2 {
            0 => random(6),
            _ => {
                let u = random(2);
                random(3).square() - u.square() * u
            }
        };
        if ring.is_irreducible(g.element()) {
            let equation = Equation::new(field.clone(), g.element().coefficients(), &[]);
            let jacobian = Jacobian::new(equation.expect("the sextic is squarefree"));
            let poly = jacobian.torsion().division_polynomial(Psi::Three).unwrap();
            count += ring.roots(&poly).unwrap().len();
            gp.push(field, &poly);
            jacobians.push(jacobian);
        }
    }
    assert_eq!(gp.ask(ROOTS), count, "{name}: PARI finds another number of roots");
    let ours = |jacobian: &Jacobian<_>| jacobian.torsion().rational(3).unwrap().divisors().len();
    harness.compare(name, || jacobians.iter().map(ours).sum::<usize>(), || gp.ask(ROOTS));
}

/// `f = (G² − u³)/c` for a random monic cubic `G` and quadratic `u`, with `c` a square.
fn curve_with_order_three<F: Field>(
    ring: &PolyRing<F>,
    rng: &mut ChaCha8Rng,
) -> Result<Curve<F>, genus2::Error> {
    let field = ring.field();
    let mut monic = |degree| ring.poly((0..degree).map(|_| field.random(rng)).chain([field.one()]));
    loop {
        let (cubic, u) = (ring.bind(monic(3)), ring.bind(monic(2)));
        let f = (cubic.square() - u.square() * u).get();
        if field.is_square(&ring.coefficient(&f, 5)).into() {
            let f = ring.monic(&f);
            return Curve::new(field.clone(), [0, 1, 2, 3, 4].map(|i| ring.coefficient(&f, i)));
        }
    }
}

fn decimal<const LIMBS: usize>(n: &Uint<LIMBS>) -> String {
    n.to_string_radix_vartime(10)
}

/// A running `gp`, on one thread and with a stack that it never has to grow.
struct Gp {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Gp {
    fn start() -> io::Result<Self> {
        let mut child = Command::new("gp")
            .args(["-q", "-f", "-s", "64000000", "-D", "nbthreads=1", "-D", "recover=0"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let answers = BufReader::new(child.stdout.take().expect("stdout is piped"));
        Ok(Self { child, answers })
    }

    /// Appends a polynomial to the list `polys`.
    fn push<const LIMBS: usize>(
        &mut self,
        field: &PrimeField<LIMBS>,
        poly: &Poly<PrimeField<LIMBS>>,
    ) {
        let terms = poly.coefficients().iter().map(|c| decimal(&field.coordinate(c, 0)));
        self.ask(&format!("listput(polys, Polrev([{}])); 0", terms.collect::<Vec<_>>().join(",")));
    }

    /// The value of an expression, which must be a small natural number.
    fn ask(&mut self, expression: &str) -> usize {
        let input = self.child.stdin.as_mut().expect("stdin is piped");
        input.write_all(format!("{expression}\n").as_bytes()).expect("gp reads its input");
        let mut answer = String::new();
        self.answers.read_line(&mut answer).expect("gp answers");
        answer.trim().parse().expect("gp answers with a number")
    }
}

impl Drop for Gp {
    fn drop(&mut self) {
        // Waiting closes the input, at which gp exits.
        let _ = self.child.wait();
    }
}
