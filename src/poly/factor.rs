//! Factoring into irreducibles, in three stages.
//!
//! 1. *Squarefree*: gcds with the derivative separate the multiplicities. What has derivative zero
//!    is a `p`-th power, whose root is taken.
//! 2. *Distinct-degree*: `gcd(f, x^(q^d) − x)` collects the factors of degree `d`.
//! 3. *Equal-degree*: the trace of a random element is a constant modulo each factor. Those
//!    constants are the roots of its minimal polynomial, and one gcd for each root parts the
//!    factors. This replaces a large power modulo `f` by one modulo a polynomial `d` times smaller.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::factor_long::LONG;
use super::frobenius::Frobenius;
use super::power_basis::PowerBasis;
use super::{Meter, Poly, PolyError, PolyRing, SplitMix};
use crate::field::{Field, Ring};

/// An irreducible factor of a polynomial.
#[derive(Clone, Debug)]
pub struct Factor<F: Field> {
    /// The factor, monic.
    pub poly: Poly<F>,
    /// How many times it divides the polynomial.
    pub multiplicity: usize,
}

impl<F: Field> PartialEq for Factor<F> {
    fn eq(&self, other: &Self) -> bool {
        self.poly == other.poly && self.multiplicity == other.multiplicity
    }
}

impl<F: Field> Eq for Factor<F> {}

impl<F: Field> PolyRing<F> {
    /// The monic irreducible factors of `a`, in the order of [`compare`](Self::compare).
    /// A nonzero constant has none.
    ///
    /// # Errors
    ///
    /// [`PolyError::ZeroPolynomial`] if `a` is zero.
    pub fn factor(&self, a: &Poly<F>) -> Result<Vec<Factor<F>>, PolyError> {
        if a.is_zero() {
            return Err(PolyError::ZeroPolynomial);
        }
        Ok(self.factor_product(core::slice::from_ref(a), Meter::SILENT))
    }

    /// Whether `a` has positive degree and no proper factor.
    pub fn is_irreducible(&self, a: &Poly<F>) -> bool {
        if a.deg() >= LONG {
            let factors = self.factor_product(core::slice::from_ref(a), Meter::SILENT);
            return factors[0].poly.deg() == a.deg();
        }
        self.frobenius_if_irreducible(&self.monic(a)).is_some()
    }

    /// The Frobenius map of the field `F[x]/(f)`, or `None` if that is not a field. `f` is monic.
    pub(super) fn frobenius_if_irreducible(&self, f: &Poly<F>) -> Option<Frobenius<F>> {
        if f.deg() == 0 {
            return None;
        }
        // A reducible polynomial, squarefree or not, has a factor of at most half its degree.
        let map = Frobenius::new(self, f, &self.x_to_p(f, Meter::SILENT));
        (self.distinct_degrees(f, &map)[0].0 == f.deg()).then_some(map)
    }

    /// `x^p` modulo a monic `f` of positive degree.
    pub(super) fn x_to_p(&self, f: &Poly<F>, meter: Meter) -> Poly<F> {
        match f.deg() {
            1 => self.constant(self.field.frobenius(&self.field.neg(&f.0[0]))),
            _ => self.full_power(&self.half_power(f, meter), f),
        }
    }

    /// [`factor`](Self::factor) for a product of nonzero polynomials.
    pub(crate) fn factor_product(&self, pieces: &[Poly<F>], meter: Meter) -> Vec<Factor<F>> {
        let parts: Vec<_> = pieces.iter().flat_map(|a| self.squarefree_parts(a)).collect();
        let weight = |part: &Poly<F>| part.deg() * part.deg().min(LONG);
        let total = parts.iter().map(|(part, _)| weight(part)).sum();
        let (mut factors, mut done) = (Vec::new(), 0);
        for (part, multiplicity) in parts {
            let start = done;
            done += weight(&part);
            let found = self.factor_squarefree(part, meter.part(start, done, total));
            factors.extend(found.into_iter().map(|poly| Factor { poly, multiplicity }));
        }
        factors.sort_by(|a, b| self.compare(&a.poly, &b.poly));
        factors.dedup_by(|next, kept| {
            let repeated = next.poly == kept.poly;
            if repeated {
                kept.multiplicity += next.multiplicity;
            }
            repeated
        });
        factors
    }

    /// Coprime monic squarefree polynomials, with the powers in which they make up `a`.
    fn squarefree_parts(&self, a: &Poly<F>) -> Vec<(Poly<F>, usize)> {
        let (mut f, mut scale) = (self.monic(a), 1);
        let mut parts = Vec::new();
        while f.deg() > 0 {
            let mut repeated = self.gcd(&f, &self.derivative(&f));
            // The factors whose multiplicity is prime to p, and at least `multiplicity`.
            let mut present = self.quotient(&f, &repeated);
            let mut multiplicity = scale;
            while present.deg() > 0 {
                let staying = self.gcd(&present, &repeated);
                if staying.deg() < present.deg() {
                    parts.push((self.quotient(&present, &staying), multiplicity));
                }
                repeated = self.quotient(&repeated, &staying);
                present = staying;
                multiplicity += scale;
            }
            if repeated.deg() == 0 {
                break;
            }
            // What is left is a polynomial in x^p, so p is no larger than its degree.
            let p = self.field.characteristic().as_ref()[0].0 as usize;
            let root = |c: &F::Element| {
                (1..self.field.degree()).fold(c.clone(), |c, _| self.field.frobenius(&c))
            };
            f = self.poly(repeated.0.iter().step_by(p).map(root));
            scale *= p;
        }
        parts
    }

    fn factor_squarefree(&self, f: Poly<F>, meter: Meter) -> Vec<Poly<F>> {
        if f.deg() <= 2 {
            let roots = self.find_roots(&f, meter);
            let linear = |root| self.sub(&self.x(), &self.constant(root));
            return if roots.is_empty() {
                vec![f]
            } else {
                roots.into_iter().map(linear).collect()
            };
        }
        if f.deg() >= LONG {
            return self.factor_long(f, meter);
        }
        let x_to_p = self.x_to_p(&f, meter.part(0, 3, 4));
        let map = Frobenius::new(self, &f, &x_to_p);
        let groups = self.distinct_degrees(&f, &map);
        let mut factors = Vec::new();
        for (index, (degree, group)) in groups.iter().enumerate() {
            let meter = meter.step(3, 4).step(index, groups.len());
            factors.extend(self.equal_degree(group, *degree, &map, meter));
        }
        factors
    }

    /// For each degree `d` that occurs, ascending, the product of the factors of degree `d`.
    fn distinct_degrees(&self, f: &Poly<F>, map: &Frobenius<F>) -> Vec<(usize, Poly<F>)> {
        let (mut rest, mut power) = (f.clone(), self.x());
        let mut groups = Vec::new();
        let mut degree = 1;
        while 2 * degree <= rest.deg() {
            power = map.power_q(self, &power);
            let group = self.gcd(&self.sub(&power, &self.x()), &rest);
            if group.deg() > 0 {
                rest = self.quotient(&rest, &group);
                groups.push((degree, group));
            }
            degree += 1;
        }
        if rest.deg() > 0 {
            groups.push((rest.deg(), rest));
        }
        groups
    }

    /// The factors of `group`, all of one `degree`. `map` works modulo a multiple of it.
    fn equal_degree(
        &self,
        group: &Poly<F>,
        degree: usize,
        map: &Frobenius<F>,
        mut meter: Meter,
    ) -> Vec<Poly<F>> {
        let mut rng = SplitMix::default();
        let (mut pending, mut factors) = (vec![group.clone()], Vec::new());
        while let Some(mut part) = pending.pop() {
            if part.deg() == degree {
                factors.push(part);
                continue;
            }
            let seed = match degree {
                1 => self.x(),
                _ => self.poly((0..part.deg()).map(|_| self.field.random(&mut rng))),
            };
            let trace =
                (1..degree).fold(seed.clone(), |t, _| self.add(&map.power_q(self, &t), &seed));
            let trace = self.reduce(&trace, &part);
            let minimal = if degree == 1 { part.clone() } else { self.minimal(&trace, &part) };

            let mut values = Vec::new();
            self.split_roots(&minimal, &mut values, &mut rng, meter.part(0, 7, 8));
            meter = meter.step(7, 8);
            for value in values {
                let found = self.gcd(&part, &self.sub(&trace, &self.constant(value)));
                part = self.quotient(&part, &found);
                pending.push(found);
            }
        }
        factors
    }

    /// The minimal polynomial of `a` modulo `f`.
    fn minimal(&self, a: &Poly<F>, f: &Poly<F>) -> Poly<F> {
        let mut power = self.one();
        let next_power = || {
            let next = self.mul_mod(&power, a, f);
            mem::replace(&mut power, next)
        };
        PowerBasis::new(self, next_power).1
    }
}
