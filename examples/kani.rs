//! Represents an isogeny of degree 3^69 by the images of two points, and evaluates its dual from
//! those alone, by Kani's lemma.
//!
//! Let `φ: E₀ → E` have odd degree `d`, and let `γ` be an endomorphism of `E₀` of degree `2ᵏ − d`.
//! Then `{(γP, φP) : P ∈ E₀[2ᵏ]}` is the kernel of an isogeny `E₀ × E → E₀ × E′` whose first
//! component is `(P, Q) ↦ γ̂P + φ̂Q`. So a chain of `k` steps gives `φ̂Q`, whatever the factors of `d`.
//!
//! ```text
//! cargo run --release --example kani
//! ```

use genus2::field::{Field, Ring, Value};
use genus2::theta::{Elliptic, EllipticPoint, ThetaChain};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

// Over F_p², every curve here has the group (Z/(p + 1))².
genus2::prime_field!(p226 = "65 * 2^110 * 3^69 - 1");
const COFACTOR: u128 = 65;
const K: u32 = 110;
const THIRDS: u32 = 69;
const DEGREE: u128 = 3u128.pow(THIRDS);

/// `γ = a + b·ι`, where `ι² = −1` on `E₀: y² = x³ + x`.
const GAMMA: [u128; 2] = [12892817990595629, 17247153114760710];
const _: () = assert!(GAMMA[0].pow(2) + GAMMA[1].pow(2) + DEGREE == 1 << K);

type Curve = Elliptic<p226::Fp2>;
type Point = EllipticPoint<p226::Fp2>;

fn main() -> Result<(), genus2::Error> {
    let (field, rng) = (p226::fp2()?, &mut ChaCha8Rng::seed_from_u64(0));
    let start = Elliptic::new(field.clone(), [0, 1, 0].map(|c| field.integer(c))).unwrap();
    let basis = loop {
        let [p, q] =
            [(); 2].map(|()| times(&start, &start.random_vartime(rng), &[COFACTOR, DEGREE]));
        let [a, b] = [p, q].map(|point| times(&start, &point, &[1 << (K - 1)]));
        if start.weil_pairing_vartime(&a, &b, &[2]) != Some(field.one()) {
            break [p, q];
        }
    };

    // The owner of φ publishes its codomain and the images of the basis. One more point is for the check.
    let kernel = loop {
        let point = times(&start, &start.random_vartime(rng), &[COFACTOR, 1 << K]);
        if !bool::from(start.is_identity(&times(&start, &point, &[DEGREE / 3]))) {
            break point;
        }
    };
    let point = start.random_vartime(rng);
    let (end, [phi_p, phi_q, phi_point]) = velu(&start, kernel, [basis[0], basis[1], point]);
    println!("φ has degree 3^{THIRDS}, and is represented by two points of order 2^{K}.");

    let back = evaluate_dual(&start, &basis, &end, &[phi_p, phi_q], &phi_point);
    assert!(bool::from(start.ct_eq(&back, &times(&start, &point, &[DEGREE]))));
    println!("Its dual, evaluated from them at φ(R) for a random R, gives 3^{THIRDS}·R.");
    Ok(())
}

/// `φ̂(point)`, from the images of a basis of `E₀[2ᵏ]` under `φ`.
fn evaluate_dual(
    start: &Curve,
    basis: &[Point; 2],
    end: &Curve,
    images: &[Point; 2],
    point: &Point,
) -> Point {
    let gamma = basis.map(|p| gamma(start, &p));
    let (domain, kernel) = ([start.clone(), end.clone()], [0, 1].map(|i| [gamma[i], images[i]]));
    let points =
        [[start.identity(), *point], [gamma[0], end.identity()], [gamma[1], end.identity()]];
    let (codomain, mapped) = ThetaChain::new(&domain, &kernel, K).to_product(&points).unwrap();

    // One factor is E₀ in other coordinates. Two known values of γ̂ give the change.
    let n = usize::from(codomain[0].j_invariant() != start.j_invariant());
    let [[x, y], [x1, y1], [x2, _]] = mapped.map(|image| affine(&codomain[n], &image[n]));
    let [[u1, v1], [u2, _]] = basis.map(|p| affine(start, &times(start, &p, &[(1 << K) - DEGREE])));
    let x = u1 + (x - x1) * (u2 - u1) * inverse(start, x2 - x1);
    start.point(x.element(), (y * v1 * inverse(start, y1)).element()).unwrap()
}

fn gamma(start: &Curve, point: &Point) -> Point {
    let ([x, y], i) = (affine(start, point), start.field().bind(start.field().basis(1)));
    let turned = start.point((-x).element(), (i * y).element()).unwrap();
    start.add(&times(start, point, &GAMMA[..1]), &times(start, &turned, &GAMMA[1..]))
}

/// The isogeny whose kernel a point of order `3^THIRDS` generates, by Vélu's formulas for degree 3.
fn velu(start: &Curve, mut kernel: Point, mut points: [Point; 3]) -> (Curve, [Point; 3]) {
    let (field, mut curve) = (start.field(), start.clone());
    let n = |n| field.bind(field.integer(n));
    for left in (0..THIRDS).rev() {
        let [x0, y0] = affine(&curve, &times(&curve, &kernel, &[3u128.pow(left)]));
        let [a6, a4, _] = curve.coefficients().map(|c| field.bind(c));
        let (t, u) = (n(6) * x0.square() + a4.double(), n(4) * y0.square());
        let coefficients = [a6 - n(7) * (u + x0 * t), a4 - n(5) * t, n(0)].map(Value::get);
        let next = Elliptic::new(field.clone(), coefficients).unwrap();
        let map = |point: Point| {
            let [x, y] = affine(&curve, &point);
            let s = inverse(&curve, x - x0);
            let (x, y) = (x + s * (t + u * s), y * (n(1) - s.square() * (t + (u * s).double())));
            next.point(x.element(), y.element()).unwrap()
        };
        points = points.map(map);
        if left > 0 {
            kernel = map(kernel);
        }
        curve = next;
    }
    (curve, points)
}

fn times(curve: &Curve, point: &Point, factors: &[u128]) -> Point {
    factors.iter().fold(*point, |point, n| curve.mul(&point, &n.to_le_bytes()))
}

fn affine<'a>(curve: &'a Curve, point: &Point) -> [Value<'a, p226::Fp2>; 2] {
    <[_; 2]>::from(curve.affine(point).unwrap()).map(|c| curve.field().bind(c))
}

fn inverse<'a>(curve: &'a Curve, a: Value<'a, p226::Fp2>) -> Value<'a, p226::Fp2> {
    curve.field().bind(curve.field().invert(a.element()).unwrap())
}
