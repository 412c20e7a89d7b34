//! A reproducible file of exceptional cases for one curve.

use std::error::Error;
use std::prelude::rust_2024::*;

use rand_chacha::ChaCha20Rng;
use rand_core::Rng;
use serde_json::{Value, json};

use super::error::FileError;
use super::exceptional::{Quintic, TRIES, labels, sextic_classes};
use super::file::FORMAT;
use super::generic::factor_degrees;
use crate::curve::Model;
use crate::dynamic::{Class, Curve, Element, Field, NamedGroup, seeded};
use crate::field::Ring;
use crate::order::Integer;
use crate::text::{Pair, join};
use crate::torsion::Psi;
use crate::{Divisor, Jacobian};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The classes that serve as bases of multiples.
const BASES: [&str; 9] = ["0", "P", "2P", "D", "W", "W+P", "half of a point", "I+P", "2I"];

/// The text of a vector file for a curve.
///
/// It holds the sums, multiples and invalid pairs that break incomplete implementations, each
/// labelled, and the torsion. The same version, curve and seed give the same bytes. `progress` is
/// told the fraction done.
///
/// # Errors
///
/// If the crate refuses to compute one of the results.
pub fn generate(
    curve: &Curve,
    seed: &Integer,
    progress: &dyn Fn(f64),
) -> std::result::Result<String, FileError> {
    let mut generator = Generator { curve, rng: seeded(seed), cases: Vec::new() };
    generator.run(progress).map_err(FileError::new)?;
    let (field, curve, cases) =
        (curve.notation().definition().json, curve.show().json, generator.cases);
    let version = env!("CARGO_PKG_VERSION");
    let description =
        format!("Exceptional cases and torsion, by genus2 {version} from seed {seed}");
    let header =
        json!({"format": FORMAT, "description": description, "field": field, "curve": curve});
    let mut text = header.to_string();
    text.pop();
    Ok(format!("{text},\"cases\":[\n{}\n]}}\n", join(cases, ",\n")))
}

fn random_integer(rng: &mut ChaCha20Rng, bits: u32) -> Integer {
    (0..bits.div_ceil(32))
        .fold(0.into(), |high: Integer, _| high * (1_i64 << 32) + i64::from(rng.next_u32()))
}

fn power_of_two(exponent: u32) -> Integer {
    Integer::from(2).pow(exponent)
}

/// An exceptional class.
struct Sample {
    name: &'static str,
    class: Class,
    /// The same class on the model in which it is exceptional.
    origin: crate::Class<Field>,
}

struct Generator<'a> {
    curve: &'a Curve,
    rng: ChaCha20Rng,
    cases: Vec<Value>,
}

impl Generator<'_> {
    fn run(&mut self, progress: &dyn Fn(f64)) -> Result<()> {
        let model = Model::new(self.curve.equation().clone()).ok();
        let samples = match &model {
            Some(model) => self.canonical_samples(model)?,
            None => self.sextic_samples(),
        };
        self.sums(&samples, "");
        progress(0.2);
        self.multiples(&samples);
        self.pairs(&samples);
        if let Some((model, group)) = model.as_ref().zip(self.curve.group()) {
            self.subgroup(&samples, model, group)?;
        }
        progress(0.4);
        self.torsion()?;
        // The canonical curve knows nothing of the points at infinity of a sextic with a root.
        if model.is_some() && self.curve.equation().points_above(None)?.len() == 2 {
            let mut samples = self.sextic_samples();
            self.sums(&samples, "at infinity");
            samples.retain(|sample| sample.name.contains('I'));
            self.multiples(&samples);
            self.pairs(&samples);
        }
        progress(1.0);
        Ok(())
    }

    fn typed(&self, model: &Model<Field>, divisor: &Divisor<Field>) -> Result<Class> {
        Ok(self.curve.class(&model.mumford(divisor)?.into())?)
    }

    fn canonical_samples(&mut self, model: &Model<Field>) -> Result<Vec<Sample>> {
        let canonical = Jacobian::from(model.curve().clone());
        let divisors = Quintic::new(model.curve()).classes(&mut self.rng)?;
        let sample = |(name, divisor): (_, Divisor<Field>)| {
            let origin = canonical.class(divisor.u(), divisor.v())?;
            Ok(Sample { name, class: self.typed(model, &divisor)?, origin })
        };
        divisors.into_iter().map(sample).collect()
    }

    fn sextic_samples(&mut self) -> Vec<Sample> {
        let classes = sextic_classes(self.curve.jacobian(), &mut self.rng).into_iter();
        classes
            .map(|(name, origin)| Sample { name, class: self.curve.own(origin.clone()), origin })
            .collect()
    }

    /// The sums whose labels have these words.
    fn sums(&mut self, samples: &[Sample], words: &str) {
        for (a, b) in samples.iter().flat_map(|a| samples.iter().map(move |b| (a, b))) {
            let labels = match labels(&a.origin, &b.origin) {
                none if none.is_empty() => "generic".into(),
                labels => labels.join(", "),
            };
            if labels.contains(words) {
                let note = format!("[{}] + [{}]: {labels}", a.name, b.name);
                let [a, b, sum] =
                    [&a.class, &b.class, &(&a.class + &b.class)].map(|class| class.show().json);
                self.cases.push(json!({"op": "add", "note": note, "a": a, "b": b, "result": sum}));
            }
        }
    }

    /// Labelled scalars, around the size of the group.
    fn scalars(&mut self) -> Vec<(&'static str, Integer)> {
        let field = self.curve.field();
        let bits = 2 * field.prime().bits() * crate::field::Field::degree(field) as u32;
        let mut scalars: Vec<_> = [0, 1, -1, 2, 3, 4].map(|k| ("small scalar", k.into())).into();
        scalars.extend([
            ("scalar 2^64", power_of_two(64)),
            ("scalar of ones", power_of_two(bits) - 1),
            ("negative scalar", -random_integer(&mut self.rng, bits)),
            ("scalar above the order", random_integer(&mut self.rng, bits + 64)),
        ]);
        if let Some(order) = self.curve.group().map(NamedGroup::order) {
            scalars.extend([
                ("scalar N - 1", &order - 1),
                ("scalar N + 1", &order + 1),
                ("scalar 2N", &order * 2),
                ("scalar N", order),
            ]);
        }
        scalars
    }

    fn multiples(&mut self, samples: &[Sample]) {
        let scalars = self.scalars();
        for Sample { name, class, .. } in
            samples.iter().filter(|sample| BASES.contains(&sample.name))
        {
            for (label, k) in &scalars {
                self.multiple(&format!("{label}, base [{name}]"), k, class);
            }
        }
    }

    fn multiple(&mut self, note: &str, k: &Integer, base: &Class) {
        let (k, a, result) = (k.to_string(), base.show().json, (base * k).show().json);
        self.cases.push(json!({"op": "mul", "note": note, "k": k, "a": a, "result": result}));
    }

    /// Reduced pairs, and near misses.
    fn pairs(&mut self, samples: &[Sample]) {
        let ring = self.curve.equation().ring();
        for Sample { name, class, .. } in
            samples.iter().filter(|sample| BASES.contains(&sample.name))
        {
            let pair = class.generic().mumford();
            let (u, v, degree) = (ring.poly(pair.u), ring.poly(pair.v), Some(pair.degree));
            let mut variants = vec![
                ("as it is", u.clone(), v.clone()),
                ("v plus one", u.clone(), ring.add(&v, &ring.one())),
                ("u not monic", ring.double(&u), v.clone()),
                ("v not reduced", u.clone(), ring.add(&v, &u)),
                ("u is zero", ring.zero(), v.clone()),
            ];
            if name.contains('I') {
                variants.push(("v without its top terms", u.clone(), ring.reduce(&v, &u)));
            }
            for (label, u, v) in variants {
                let degree = degree.filter(|_| !u.is_zero());
                let pair: Pair<Element> =
                    Pair { degree, u: u.into_coefficients(), v: v.into_coefficients() };
                let (note, a) =
                    (format!("[{name}], {label}"), self.curve.notation().pair(&pair).json);
                let valid = self.curve.class(&pair).is_ok();
                self.cases.push(json!({"op": "valid", "note": note, "a": a, "result": valid}));
            }
        }
    }

    /// What needs the order of the group: membership, and bases on which a ladder meets a single
    /// point part of the way, as whoever picks the base can arrange.
    fn subgroup(
        &mut self,
        samples: &[Sample],
        model: &Model<Field>,
        group: NamedGroup,
    ) -> Result<()> {
        let is_member = |class: &Class| (class * &group.order()).is_identity();
        for Sample { name, class, .. } in samples {
            for (note, class) in
                [(format!("[{name}]"), class), (format!("2[{name}]"), &(class + class))]
            {
                let (a, result) = (class.show().json, is_member(class));
                self.cases
                    .push(json!({"op": "in_subgroup", "note": note, "a": a, "result": result}));
            }
        }

        let (curve, quintic) = (self.curve, Quintic::new(model.curve()));
        let points = (0..TRIES).filter_map(|_| quintic.point(&mut self.rng));
        let mut points =
            points.filter_map(|point| curve.class(&model.mumford(&point).ok()?.into()).ok());
        let Some(point) = points.find(is_member) else {
            return Ok(());
        };
        for shift in [0, 32, 128] {
            let prefix = random_integer(&mut self.rng, 224 - shift);
            let k = &prefix * power_of_two(shift) + random_integer(&mut self.rng, shift);
            for (offset, multiplier) in
                [(0, format!("k >> {shift}")), (1, format!("(k >> {shift}) + 1"))]
            {
                let base = &point * &group.invert(&(&prefix + offset));
                self.multiple(&format!("[{multiplier}]a has degree 1"), &k, &base);
            }
        }
        Ok(())
    }

    fn torsion(&mut self) -> Result<()> {
        let curve = self.curve;
        for n in 2..=4 {
            let classes: Value = curve.torsion(n)?.classes().iter().map(Class::show).collect();
            let note = format!("all that {n} kills");
            self.cases.push(json!({"op": "torsion", "note": note, "n": n, "result": classes}));
            if n > 2 && curve.equation().degree() == 5 && curve.field().prime() != n.into() {
                let (psi, note) = (
                    curve.division_polynomial(Psi::of_order(n)?, &|_| ())?.show().json,
                    format!("psi_{n}"),
                );
                let degrees = factor_degrees(curve, Psi::of_order(n)?)?;
                for (op, result) in
                    [("division_polynomial", psi), ("factor_degrees", degrees.into())]
                {
                    self.cases.push(json!({"op": op, "note": note, "n": n, "result": result}));
                }
            }
        }
        Ok(())
    }
}
