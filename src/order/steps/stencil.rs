//! The keys of many sums `centre ± j·step`, for one inversion.
//!
//! The key of a class is a hash of `u1`, so opposite classes share it, and the rest of a sum is
//! never computed. On any model `w² = g`, let the cubic `ℓ` pass through the four points of two
//! classes. The six roots of `g − ℓ²` are their abscissas and those of the sum, so the three
//! values of `u1` add up to `(g5 − 2·ℓ3·ℓ2)/(g6 − ℓ3²)`. That takes about 12 products a key.

use alloc::vec::Vec;
use core::iter;

use crate::Class;
use crate::field::{Field, Value};

/// The key of the identity. Another class may have it too.
pub(super) const IDENTITY: u64 = 0;

/// The key of every class with a point at infinity.
const AT_INFINITY: u64 = u64::MAX;

/// A class with `u = x² + u1·x + u0`. Each pair of elements has its constant term first.
struct Affine<F: Field> {
    u: [F::Element; 2],
    v: [F::Element; 2],
    /// `x³` modulo `u`.
    cube: [F::Element; 2],
}

impl<F: Field> Affine<F> {
    fn of(class: &Class<F>) -> Option<Self> {
        let (ring, field) = (class.jacobian().equation().ring(), class.jacobian().field());
        let pair = class.pair().filter(|pair| pair.u.deg() == 2)?;
        let u = ring.monic(&pair.u);
        let [v, u] = [ring.reduce(&pair.v, &u), u].map(|a| [0, 1].map(|i| ring.coefficient(&a, i)));
        let cube = [field.mul(&u[1], &u[0]), field.sub(&field.square(&u[1]), &u[0])];
        Some(Self { u, v, cube })
    }
}

#[inline]
fn hash<F: Field>(field: &F, u1: &F::Element) -> u64 {
    let mut state = 0x243f_6a88_85a3_08d3_u64;
    for index in 0..field.degree() {
        let low = field.coordinate(u1, index).as_ref()[0];
        state = (state ^ u64::from(low)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        state ^= state >> 32;
    }
    state.wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

fn key<F: Field>(class: &Class<F>) -> u64 {
    match Affine::of(class) {
        Some(affine) => hash(class.jacobian().field(), &affine.u[1]),
        None if class.is_identity() => IDENTITY,
        None => AT_INFINITY,
    }
}

/// The multiples `1..=radius` of a step. Around a centre, position `radius + j` is
/// `centre + j·step`.
pub(super) struct Stencil<F: Field> {
    offsets: Vec<Class<F>>,
    affine: Vec<Option<Affine<F>>>,
}

/// A sum that waits for the shared inverse: its `u1` is `numerator/denominator − shift`.
struct Pending<F: Field> {
    position: usize,
    /// Already multiplied by all the denominators before this one.
    numerator: F::Element,
    denominator: F::Element,
    shift: F::Element,
}

/// Space that one thread reuses from centre to centre.
pub(super) struct Scratch<F: Field> {
    pending: Vec<Pending<F>>,
    keys: Vec<u64>,
}

impl<F: Field> Scratch<F> {
    pub(super) fn new() -> Self {
        Self { pending: Vec::new(), keys: Vec::new() }
    }
}

impl<F: Field> Stencil<F> {
    pub(super) fn new(step: &Class<F>, radius: usize) -> Self {
        let multiples = iter::successors(Some(step.clone()), |multiple| Some(multiple + step));
        let offsets: Vec<_> = multiples.take(radius).collect();
        Self { affine: offsets.iter().map(Affine::of).collect(), offsets }
    }

    /// The number of positions.
    pub(super) fn width(&self) -> usize {
        2 * self.offsets.len() + 1
    }

    /// The class at a position, by the complete law.
    pub(super) fn class(&self, centre: &Class<F>, position: usize) -> Class<F> {
        let radius = self.offsets.len();
        match position.abs_diff(radius).checked_sub(1) {
            None => centre.clone(),
            Some(index) if position > radius => centre + &self.offsets[index],
            Some(index) => centre - &self.offsets[index],
        }
    }

    /// The key at each position. The sums that the formula misses go to the complete law.
    pub(super) fn keys<'s>(&self, centre: &Class<F>, scratch: &'s mut Scratch<F>) -> &'s [u64] {
        let Scratch { pending, keys } = scratch;
        let (equation, field) = (centre.jacobian().equation(), centre.jacobian().field());
        let g = [5, 6].map(|i| equation.ring().coefficient(equation.completed(), i));
        let (radius, affine) = (self.offsets.len(), Affine::of(centre));
        keys.resize(self.width(), IDENTITY);
        keys[radius] = key(centre);

        let mut product = field.one();
        for (j, offset) in (1..).zip(&self.affine) {
            let positions = [radius + j, radius - j];
            let both = affine.as_ref().zip(offset.as_ref());
            let Some((fractions, shift)) = both.and_then(|(a, b)| fractions(field, &g, a, b))
            else {
                positions.into_iter().for_each(|at| keys[at] = key(&self.class(centre, at)));
                continue;
            };
            for (position, [numerator, denominator]) in positions.into_iter().zip(fractions) {
                let numerator = field.mul(&numerator, &product);
                product = field.mul(&product, &denominator);
                pending.push(Pending { position, numerator, denominator, shift: shift.clone() });
            }
        }
        let mut inverse = field.invert_vartime(&product).expect("no denominator is zero");
        for sum in pending.drain(..).rev() {
            let u1 = field.sub(&field.mul(&sum.numerator, &inverse), &sum.shift);
            keys[sum.position] = hash(field, &u1);
            inverse = field.mul(&inverse, &sum.denominator);
        }
        keys
    }
}

/// Two numerators, each with its nonzero denominator.
type Fractions<E> = [[E; 2]; 2];

/// `u1` of `a + b` and of `a − b`, as two fractions and what to subtract from each. It is `None` if
/// the classes share an abscissa, or if a result has a point at infinity.
#[inline]
fn fractions<F: Field>(
    field: &F,
    [g5, g6]: &[F::Element; 2],
    a: &Affine<F>,
    b: &Affine<F>,
) -> Option<(Fractions<F::Element>, F::Element)> {
    let gap = |x: &F::Element, y: &F::Element| field.bind(field.sub(x, y));
    let dot = |[a, b]: [&Value<'_, F>; 2], [c, d]: [&Value<'_, F>; 2]| {
        let terms = [(a.element(), b.element()), (c.element(), d.element())];
        field.bind(field.sum_of_products(terms.iter().copied()))
    };
    // Modulo each u, ℓ is v. The difference is ℓ3·Δcube − ℓ2·Δu = Δv, which Cramer's rule solves.
    let (minus_u0, u1) = (gap(&b.u[0], &a.u[0]), gap(&a.u[1], &b.u[1]));
    let (cube0, cube1) = (gap(&a.cube[0], &b.cube[0]), gap(&a.cube[1], &b.cube[1]));
    let resultant = dot([&cube0, &u1], [&cube1, &minus_u0]);
    let (minus_cube0, scale) = (-cube0, resultant.square().get());
    let (g5, g6) = (field.mul(g5, &scale), field.mul(g6, &scale));
    let fraction = |v0: F::Element, v1: F::Element| {
        let (v0, v1) = (field.bind(v0), field.bind(v1));
        let l3 = dot([&v0, &u1], [&v1, &minus_u0]);
        let l2 = dot([&v0, &cube1], [&v1, &minus_cube0]);
        [field.sub(&g5, (l2 * &l3).double().element()), field.sub(&g6, l3.square().element())]
    };
    let sum = fraction(field.sub(&a.v[0], &b.v[0]), field.sub(&a.v[1], &b.v[1]));
    let difference = fraction(field.add(&a.v[0], &b.v[0]), field.add(&a.v[1], &b.v[1]));
    let degenerate =
        [&scale, &sum[1], &difference[1]].into_iter().any(|c| field.is_zero_vartime(c));
    (!degenerate).then(|| ([sum, difference], field.add(&a.u[1], &b.u[1])))
}
