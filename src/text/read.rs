//! Gives a text its meaning over a field, or on a curve.

use std::prelude::rust_2024::*;

use super::class::{self, Term, Typed};
use super::curve;
use super::error::{ErrorKind, TextError, malformed};
use super::notation::{Notation, Pair};
use super::polynomial::Evaluator;
use super::shown::join;
use super::syntax::Syntax;
use crate::curve::{Equation, ModelError, ModelPoint};
use crate::field::{Field, Ring};
use crate::{Class, Jacobian};

impl<F: Field> Notation<F> {
    /// Reads an element: an expression in integers and the generator, or a list of coordinates.
    ///
    /// # Errors
    ///
    /// If the text is neither.
    pub fn read_element(&self, text: &str) -> Result<F::Element, TextError> {
        Syntax::parse(text)?.evaluate(|root| Evaluator::new(self, "x").element(root))
    }

    /// Reads a curve.
    ///
    /// # Errors
    ///
    /// If the text is no curve of genus 2 over this field, or names another field.
    pub fn read_curve(&self, text: &str) -> Result<Equation<F>, TextError> {
        let [f, h] = curve::curve(&Syntax::parse(text)?, self)?;
        Ok(Equation::new(self.field().clone(), &f, &h)?)
    }

    pub(crate) fn read_modulus(&self, syntax: &Syntax) -> Result<Vec<F::Element>, TextError> {
        curve::modulus(syntax, self)
    }

    /// Reads a class of a Jacobian over this field, in the coordinates of its equation.
    ///
    /// # Errors
    ///
    /// If the text is no class of that Jacobian, or could be either of two.
    pub fn read_class(&self, jacobian: &Jacobian<F>, text: &str) -> Result<Class<F>, TextError> {
        let theirs = Notation::named(jacobian.field().clone(), "i");
        if theirs.definition().json != self.definition().json {
            return Err(TextError::new(
                ErrorKind::OtherField,
                "the Jacobian is over another field",
            ));
        }
        let reader = Reader { notation: self, jacobian, equation: jacobian.equation() };
        match class::class(&Syntax::parse(text)?, self)? {
            Typed::Pair(pair) => reader.pair(pair),
            Typed::Weighted(pair, n) => reader.weighted(pair, n),
            Typed::Points(points) => reader.sum(&points),
        }
    }
}

type Point<F> = ModelPoint<<F as Ring>::Element>;

struct Reader<'a, F: Field> {
    notation: &'a Notation<F>,
    jacobian: &'a Jacobian<F>,
    equation: &'a Equation<F>,
}

impl<F: Field> Reader<'_, F> {
    fn pair(&self, pair: Pair<F::Element>) -> Result<Class<F>, TextError> {
        let pair = self.monic(pair);
        pair.class(self.jacobian)
            .map_err(|error| TextError::new(ErrorKind::Model(error), self.explain(&pair, error)))
    }

    /// Why a pair is no class, and what may have been meant.
    fn explain(&self, pair: &Pair<F::Element>, error: ModelError) -> String {
        let is_sextic = self.equation.degree() == 6;
        let lack = match pair.degree {
            _ if !is_sextic => None,
            Some(2) if pair.v.len() <= 2 => {
                Some("v lacks the cubic term that picks a point at infinity")
            }
            Some(d @ ..2) if d + 1 != pair.u.len() => {
                return format!(
                    "the third entry is read as Magma's degree, which is 2 on a sextic, or 0 for \
                     the identity; if it is SageMath's weight, write (u, v : {d})"
                );
            }
            _ if pair.v.len() > 2 => Some("the top terms of v fit no point at infinity"),
            _ if pair.u.len() == 2 => Some("on a sextic a class has two points, and this has one"),
            _ => None,
        };
        match lack.zip(self.completions(pair)) {
            Some((lack, candidates)) => format!("{lack}: {candidates}"),
            None if pair.u.len() > 1 || pair.v.len() > 1 => error.to_string(),
            None if is_sextic => format!("{error}; a point (a, b) is written (a : b : 1)"),
            None => format!("{error}; the class of a point (a, b) is (x - a, b)"),
        }
    }

    /// A constant `u` stays as it is: it may be the abscissa of a point.
    fn monic(&self, pair: Pair<F::Element>) -> Pair<F::Element> {
        let ring = self.equation.ring();
        match pair.u.len() {
            0 | 1 => pair,
            _ => Pair { u: ring.monic(&ring.poly(pair.u)).into_coefficients(), ..pair },
        }
    }

    /// The classes in which points at infinity make up for what `u` lacks, in words. None if `u`
    /// lacks nothing, or if its point is not on the curve.
    fn completions(&self, pair: &Pair<F::Element>) -> Option<String> {
        let (ring, field) = (self.equation.ring(), self.equation.field());
        let affine = match &pair.u[..] {
            [one] if *one == field.one() => None,
            [constant, _] => {
                let x = field.neg(constant);
                let y = ring.evaluate(&ring.poly(pair.v.iter().cloned()), &x);
                Some(Some(ModelPoint::Affine { x, y }).filter(|p| self.is_on(p))?)
            }
            _ => return None,
        };
        let complete = |infinity: &Point<F>| {
            let class =
                self.jacobian.class_of_points(affine.as_ref().unwrap_or(infinity), infinity);
            Some(self.notation.class(&class.ok()?))
        };
        let candidates: Vec<_> = self.at_infinity().iter().filter_map(complete).collect();
        Some(match candidates.is_empty() {
            true => "this curve has no rational point at infinity, so u must have degree 2".into(),
            false => format!("write {}", join(candidates, " or ")),
        })
    }

    /// SageMath's `(u, v : n)` is the points of `(u, v)`, `n` times `∞₊` and `2 − deg u − n` times
    /// `∞₋`, less `∞₊ + ∞₋`. Which point is `∞₊` is not printed.
    fn weighted(&self, pair: Pair<F::Element>, n: usize) -> Result<Class<F>, TextError> {
        if self.equation.degree() == 5 {
            return Err(malformed("(u, v : n) is a class on a sextic; on a quintic write (u, v)"));
        }
        let pair = self.monic(pair);
        let missing = 3_usize.saturating_sub(pair.u.len());
        if n > missing {
            return Err(malformed("in (u, v : n), n counts points at infinity: at most 2 - deg u"));
        }
        if 2 * n == missing {
            let degree = Some(2 - missing);
            return self.pair(Pair { degree, ..pair });
        }
        let candidates = self.completions(&pair).ok_or(ModelError::NotOnCurve)?;
        let cause = "(u, v : n) does not say which point at infinity SageMath counts by n";
        Err(TextError::new(ErrorKind::Ambiguous, format!("{cause}: {candidates}")))
    }

    fn sum(&self, terms: &[Term<F::Element>]) -> Result<Class<F>, TextError> {
        // Subtracting a point adds its opposite, and takes away the two at infinity.
        let mut points = Vec::new();
        for (minus, coordinates) in terms {
            let point = self.point(coordinates)?;
            points.push(if *minus { self.opposite(&point) } else { point });
        }
        let subtracted = terms.iter().filter(|(minus, _)| *minus).count();
        if self.equation.degree() == 5 {
            points.extend(self.at_infinity());
        } else if 2 * subtracted != terms.len() {
            return Err(self.unbalanced(&points));
        }
        let mut sum = self.jacobian.identity();
        for [p, q] in points.as_chunks().0 {
            sum = &sum + &self.jacobian.class_of_points(p, q)?;
        }
        Ok(sum)
    }

    /// The refusal of points on a sextic that do not have degree zero.
    fn unbalanced(&self, points: &[Point<F>]) -> TextError {
        let mut cause = String::from(
            "a sextic has no one point at infinity to subtract, so points make a class only as a \
             difference, such as (a : b : 1) - (c : d : 1)",
        );
        if let [point] = points {
            for infinity in self.at_infinity() {
                let other = self.opposite(&infinity);
                if let Ok(class) = self.jacobian.class_of_points(point, &other) {
                    let (infinity, class) =
                        (self.notation.point(&infinity), self.notation.class(&class));
                    cause += &format!("; this point minus {infinity} is {class}");
                }
            }
        }
        TextError::new(ErrorKind::Ambiguous, cause)
    }

    /// Magma and today's SageMath give `Y` the weight 3. Older SageMath works in the plane, where
    /// a quintic's point at infinity is `(0 : 1 : 0)`.
    fn point(&self, [x, y, z]: &[F::Element; 3]) -> Result<Point<F>, TextError> {
        let field = self.equation.field();
        let weighted = |unit: &F::Element| field.mul(y, &field.mul(unit, &field.square(unit)));
        let mut readings = match (field.invert_vartime(z), field.invert_vartime(x)) {
            (Some(unit), _) => [weighted(&unit), field.mul(y, &unit)]
                .map(|y| ModelPoint::Affine { x: field.mul(x, &unit), y })
                .into(),
            (None, Some(unit)) => vec![ModelPoint::Infinity { slope: weighted(&unit) }],
            (None, None) if field.is_zero_vartime(y) => Vec::new(),
            (None, None) => self.at_infinity(),
        };
        readings.retain(|point| self.is_on(point));
        readings.dedup();
        match &readings[..] {
            [point] => Ok(point.clone()),
            [] => Err(TextError::new(
                ErrorKind::Model(ModelError::NotOnCurve),
                "not on the curve: the point does not satisfy its equation over this field",
            )),
            both => {
                let both = join(both.iter().map(|point| self.notation.point(point)), " or ");
                let cause = format!("the point has two readings: write {both}");
                Err(TextError::new(ErrorKind::Ambiguous, cause))
            }
        }
    }

    fn at_infinity(&self) -> Vec<Point<F>> {
        self.equation.points_above(None).unwrap_or_default()
    }

    fn is_on(&self, point: &Point<F>) -> bool {
        self.jacobian.class_of_points(point, point).is_ok()
    }

    /// The other point with the same abscissa.
    fn opposite(&self, point: &Point<F>) -> Point<F> {
        let x = if let ModelPoint::Affine { x, .. } = point { Some(x) } else { None };
        let both = self.equation.points_above(x).unwrap_or_default();
        both.into_iter().find(|other| other != point).unwrap_or_else(|| point.clone())
    }
}
