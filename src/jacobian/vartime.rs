//! The affine group law for public data: it branches on the case and inverts once.
//!
//! The cases are those of the constant-time law, and `law/slope.rs` explains them.

use super::Divisor;
use super::affine::{Affine, Linear, Pair, Second, Slope, compose, diagonal, minus, plus};
use crate::field::{Field, Value};
use crate::{Curve, Error};

/// The `x` and `y` of a point.
type Point<'a, F> = (Value<'a, F>, Value<'a, F>);

fn evaluate<'a, F: Field>([c0, c1]: &Linear<'a, F>, x: &Value<'a, F>) -> Value<'a, F> {
    c0 + c1 * x
}

impl<'a, F: Field> Pair<'a, F> {
    /// For degree 1.
    fn point(&self) -> Point<'a, F> {
        (-&self.u[0], self.v[0].clone())
    }

    /// For degree 2: the point that is left once the one at `root` is removed.
    fn other_point(&self, root: &Value<'a, F>) -> Point<'a, F> {
        let x = -(&self.u[1] + root);
        let y = evaluate(&self.v, &x);
        (x, y)
    }
}

/// Variable-time arithmetic over any field. Each method fails only with [`Error::CurveMismatch`].
impl<F: Field> Curve<F> {
    /// `a + b`, for public classes.
    ///
    /// ```
    /// use genus2::Curve;
    /// use genus2::field::{Fp127, Ring};
    ///
    /// let curve = Curve::new(Fp127, [1, 3, 0, 0, 0].map(|c| Fp127.integer(c)))?;
    /// let p = curve.point(&Fp127.zero(), &Fp127.one())?;
    /// assert_eq!(curve.add_vartime(&p, &p)?, curve.mul_vartime(&p, &[2])?);
    /// # Ok::<(), genus2::Error>(())
    /// ```
    pub fn add_vartime(&self, a: &Divisor<F>, b: &Divisor<F>) -> Result<Divisor<F>, Error> {
        self.check(&a.curve)?;
        self.check(&b.curve)?;
        let (a, b) = if a.degree() < b.degree() { (b, a) } else { (a, b) };
        Ok(match (a.degree(), b.degree()) {
            (_, 0) => a.clone(),
            (1, _) => self.add_points(self.bind(a).point(), self.bind(b).point()),
            (_, 1) => self.add_point(&self.bind(a), self.bind(b).point()),
            _ => self.add_pairs(&self.bind(a), &self.bind(b)),
        })
    }

    /// `scalar·base`, for a public class and a public little-endian scalar.
    pub fn mul_vartime(&self, base: &Divisor<F>, scalar: &[u8]) -> Result<Divisor<F>, Error> {
        self.check(&base.curve)?;
        let mut product = self.identity();
        for byte in scalar.iter().rev() {
            for bit in (0..8).rev() {
                product = self.add_vartime(&product, &product)?;
                if (byte >> bit) & 1 == 1 {
                    product = self.add_vartime(&product, base)?;
                }
            }
        }
        Ok(product)
    }

    fn bind(&self, class: &Divisor<F>) -> Pair<'_, F> {
        let bind = |c: &[F::Element]| [0, 1].map(|i| self.field().bind(c[i].clone()));
        Pair { u: bind(class.u()), v: bind(class.v()) }
    }

    fn formulas(&self) -> Affine<'_, F> {
        let term = |index: usize| self.field().bind(self.coefficients()[index].clone());
        Affine { ring: self.field(), f2: term(2), f3: term(3), f4: Some(term(4)) }
    }

    pub(super) fn reciprocal(&self, value: &Value<'_, F>) -> Option<Value<'_, F>> {
        Some(self.field().bind(self.field().invert_vartime(value.element())?))
    }

    pub(super) fn vanishes(&self, value: &Value<'_, F>) -> bool {
        self.field().is_zero_vartime(value.element())
    }

    pub(super) fn of_degree_one(&self, (x, y): Point<'_, F>) -> Divisor<F> {
        let field = self.field();
        self.divisor_unchecked([(-x).get(), field.one(), field.zero()], [y.get(), field.zero()], 1)
    }

    pub(super) fn of_degree_two(&self, [u0, u1]: Linear<'_, F>, v: Linear<'_, F>) -> Divisor<F> {
        self.divisor_unchecked([u0.get(), u1.get(), self.field().one()], v.map(Value::get), 2)
    }

    /// Degrees 1 + 1.
    fn add_points<'a>(&'a self, (x1, y1): Point<'a, F>, (x2, y2): Point<'a, F>) -> Divisor<F> {
        let slope = if let Some(inverse) = self.reciprocal(&(&x2 - &x1)) {
            (y2 - &y1) * inverse
        } else if let Some(inverse) = self.reciprocal(&(y2 + &y1)) {
            // f modulo (x − x1)² is its tangent line.
            let [_, derivative] = self.remainder(&x1.square(), &-x1.double());
            derivative * inverse
        } else {
            return self.identity();
        };
        self.of_degree_two([&x1 * &x2, -(&x1 + x2)], [y1 - &slope * x1, slope])
    }

    /// Degrees 2 + 1.
    fn add_point<'a>(&'a self, a: &Pair<'a, F>, (x, y): Point<'a, F>) -> Divisor<F> {
        let [k0, k1, k2] = self.formulas().cofactor(a);
        let v_at_x = evaluate(&a.v, &x);
        let s = if let Some(inverse) = self.reciprocal(&(x.square() + evaluate(&a.u, &x))) {
            (y - v_at_x) * inverse
        } else if let Some(inverse) = self.reciprocal(&(y + v_at_x)) {
            (((&x + &k2) * &x + &k1) * &x + k0) * inverse
        } else {
            return self.of_degree_one(a.other_point(&x));
        };
        let u1 = k2 - s.square() + &x;
        let u0 = k1 - &s * (a.v[1].double() + &s * &a.u[1]) + x * &u1;
        let u = [u0, u1];
        let v = minus(&minus(&u, &a.u).map(|c| c * &s), &a.v);
        self.of_degree_two(u, v)
    }

    /// Degrees 2 + 2.
    fn add_pairs<'a>(&'a self, a: &Pair<'a, F>, b: &Pair<'a, F>) -> Divisor<F> {
        let (gap, v_sum, v_gap) = (minus(&a.u, &b.u), plus(&a.v, &b.v), minus(&b.v, &a.v));
        let formulas = self.formulas();
        let second = formulas.second(a, &b.u, &gap);
        let divide = |numerator: &_, divisor: &_, diagonal: &_| {
            let slope = formulas.divide(numerator, (divisor, diagonal), &b.u);
            (!self.vanishes(&slope.denominator)).then_some(slope)
        };
        let slope = divide(&v_gap, &gap, &second.diagonal).or_else(|| {
            let (k, of_sum) = (formulas.cofactor_modulo(a, &b.u), diagonal(&v_sum, &b.u));
            let both =
                || divide(&plus(&v_gap, &k), &plus(&gap, &v_sum), &(&second.diagonal + &of_sum));
            divide(&k, &v_sum, &of_sum).or_else(both)
        });
        if let Some(slope) = slope {
            return self.compose(&formulas, a, second, slope);
        }
        let [g0, g1] = if self.vanishes(&gap[1]) { v_sum } else { gap };
        let Some(inverse) = self.reciprocal(&g1) else {
            return self.identity();
        };
        let root = -g0 * inverse;
        self.add_points(a.other_point(&root), b.other_point(&root))
    }

    /// The sum along a slope. It has degree 1 if the slope is a constant.
    fn compose<'a>(
        &'a self,
        formulas: &Affine<'a, F>,
        a: &Pair<'a, F>,
        second: Second<'a, F>,
        slope: Slope<'a, F>,
    ) -> Divisor<F> {
        if let Some(inverse) = self.reciprocal(&(&slope.denominator * &slope.numerator[1])) {
            let Pair { u, v } = compose(formulas.ring, a, &second, &slope, &inverse);
            return self.of_degree_two(u, v);
        }
        let Slope { numerator: [s0, _], denominator: r } = slope;
        let s = self.reciprocal(&r).map_or(r, |inverse| s0 * inverse);
        let x = s.square() + second.trace;
        let y = -(s * (x.square() + evaluate(&a.u, &x)) + evaluate(&a.v, &x));
        self.of_degree_one((x, y))
    }
}
