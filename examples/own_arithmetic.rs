//! Runs the vector files on arithmetic of your own: here, Cantor's algorithm on machine words.
//!
//! `cargo run --features vectors --example own_arithmetic [FILE…]`

use std::error::Error;

use genus2::dynamic::{Curve, Element};
use genus2::order::Integer;
use genus2::text::Pair;
use genus2::vectors::{Arithmetic, File};

fn main() -> Result<(), Box<dyn Error>> {
    let mut paths: Vec<String> = std::env::args().skip(1).collect();
    if paths.is_empty() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/vectors/group");
        paths = ["p3", "p5", "p7", "p10007"].map(|name| format!("{folder}/{name}.json")).into();
    }
    for path in paths {
        let file = File::open(&path)?;
        let law = file
            .curve()
            .and_then(Cantor::new)
            .ok_or("this law needs y^2 = quintic, and p < 2^31")?;
        let summary = file.check_arithmetic(&law);
        println!("{path}: {summary}");
        if !summary.is_success() {
            return Err("the law is wrong".into());
        }
    }
    Ok(())
}

/// The part to write for your own code.
impl Arithmetic for Cantor {
    type Class = [Poly; 2];

    fn read(&self, pair: &Pair<Element>) -> Option<[Poly; 2]> {
        let Pair { u, v, degree } = pair.map(|c| word(&self.curve, c));
        let is_reduced = u.last() == Some(&1) && v.len() < u.len() && u.len() <= 3;
        let is_valid = is_reduced
            && degree.is_none_or(|d| d + 1 == u.len())
            && self.divide(&self.excess(&v), &u)[1].is_empty();
        is_valid.then_some([u, v])
    }

    fn write(&self, class: &[Poly; 2]) -> Pair<Element> {
        let [u, v] = class.clone();
        Pair { u, v, degree: None }.map(|&c| self.curve.notation().reduce(&c.into()))
    }

    fn add(&self, a: &[Poly; 2], b: &[Poly; 2]) -> [Poly; 2] {
        self.reduce(self.compose(a, b))
    }

    fn mul(&self, k: &Integer, [u, v]: &[Poly; 2]) -> [Poly; 2] {
        let base = [u.clone(), self.dot(&[(v, &[if k.is_negative() { -1 } else { 1 }])])];
        let bits = k.to_le_bytes().into_iter().flat_map(|byte| (0..8).map(move |i| byte >> i & 1));
        bits.rfold([vec![1], vec![]], |sum, bit| {
            let double = self.add(&sum, &sum);
            if bit == 1 { self.add(&double, &base) } else { double }
        })
    }
}

fn word(curve: &Curve, c: &Element) -> i64 {
    curve.notation().coordinates(c)[0].to_u64().expect("p fits in a word") as i64
}

/// Coefficients in `0..p` from the constant term up, without zeros at the top.
type Poly = Vec<i64>;

/// The Jacobian of `y² = f` over `F_p`.
struct Cantor {
    curve: Curve,
    p: i64,
    f: Poly,
}

impl Cantor {
    fn new(curve: &Curve) -> Option<Self> {
        let (equation, p) = (curve.equation(), curve.field().prime().to_u64()?);
        let fits = p < 1 << 31 && curve.notation().generator().is_none();
        (fits && equation.degree() == 5 && equation.h().is_empty()).then(|| {
            let f = equation.f().iter().map(|c| word(curve, c)).collect();
            Self { curve: curve.clone(), p: p as i64, f }
        })
    }

    fn compose(&self, [u1, v1]: &[Poly; 2], [u2, v2]: &[Poly; 2]) -> [Poly; 2] {
        let product = |a: &Poly, b: &Poly| self.dot(&[(a, b)]);
        let [common, e1, e2] = self.gcd(u1, u2);
        let [d, c1, c2] = self.gcd(&common, &self.dot(&[(v1, &[1]), (v2, &[1])]));
        let [u, _] = self.divide(&product(u1, u2), &product(&d, &d));
        let crossed = self.dot(&[(&e1, &product(u1, v2)), (&e2, &product(u2, v1))]);
        let tangent = self.dot(&[(v1, v2), (&self.f, &[1])]);
        let [v, _] = self.divide(&self.dot(&[(&c1, &crossed), (&c2, &tangent)]), &d);
        [u, v]
    }

    fn reduce(&self, [u, v]: [Poly; 2]) -> [Poly; 2] {
        let [_, v] = self.divide(&v, &u);
        if u.len() <= 3 {
            return [self.dot(&[(&u, &[self.leading_inverse(&u)])]), v];
        }
        let [u, _] = self.divide(&self.excess(&v), &u);
        self.reduce([u, self.dot(&[(&v, &[-1])])])
    }

    /// `v² − f`.
    fn excess(&self, v: &Poly) -> Poly {
        self.dot(&[(v, v), (&self.f, &[-1])])
    }

    /// A sum of products.
    fn dot(&self, terms: &[(&[i64], &[i64])]) -> Poly {
        let mut sum = vec![0; terms.iter().map(|(a, b)| a.len() + b.len()).sum()];
        for (a, b) in terms {
            for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
                sum[i + j] = (sum[i + j] + a[i] * b[j]).rem_euclid(self.p);
            }
        }
        while sum.pop_if(|top| *top == 0).is_some() {}
        sum
    }

    /// The quotient and the remainder.
    fn divide(&self, a: &Poly, b: &Poly) -> [Poly; 2] {
        let (mut quotient, mut rest) = (Vec::new(), a.clone());
        while rest.len() >= b.len() {
            let mut term = vec![0; rest.len() - b.len()];
            term.push(-rest[rest.len() - 1] * self.leading_inverse(b) % self.p);
            quotient = self.dot(&[(&quotient, &[1]), (&term, &[-1])]);
            rest = self.dot(&[(&rest, &[1]), (&term, b)]);
        }
        [quotient, rest]
    }

    /// `[d, s, t]` with `d = s·a + t·b`, a greatest common divisor.
    fn gcd(&self, a: &Poly, b: &Poly) -> [Poly; 3] {
        if b.is_empty() {
            return [a.clone(), vec![1], vec![]];
        }
        let [quotient, rest] = self.divide(a, b);
        let [d, s, t] = self.gcd(b, &rest);
        let minus_t = self.dot(&[(&t, &[-1])]);
        [d, t, self.dot(&[(&s, &[1]), (&minus_t, &quotient)])]
    }

    /// By Fermat's little theorem.
    fn leading_inverse(&self, a: &Poly) -> i64 {
        let factor = |bit: i64| if (self.p - 2) >> bit & 1 == 1 { a[a.len() - 1] } else { 1 };
        (0..31).rfold(1, |power, bit| power * power % self.p * factor(bit) % self.p)
    }
}
