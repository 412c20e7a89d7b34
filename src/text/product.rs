//! Products of elliptic curves, and the points of any surface.

use std::prelude::rust_2024::*;

use serde_json::{Value, json};

use super::curve;
use super::error::{Fault, TextError, malformed};
use super::notation::{Notation, Pair};
use super::polynomial::Evaluator;
use super::shown::Shown;
use super::syntax::Syntax;
use super::tree::{Kind, Node};
use crate::field::Field;
use crate::isogeny::{EllipticCurve, Product, ProductPoint, Surface, SurfacePoint};
use crate::poly::{ExtensionField, Poly, PolyRing};

/// Reads one element of a curve's field.
type Element<'a, E> = &'a dyn Fn(&Node) -> Result<E, Fault>;

/// A point of an elliptic curve, or infinity.
type Point<E> = Option<(E, E)>;

const SHAPE: &str = "an elliptic curve is y^2 = x^3 + a2*x^2 + a4*x + a6, its coefficients \
                     [a6, a4, a2, 1], or [0, a2, 0, a4, a6]";

impl<F: Field> Notation<F> {
    /// Reads a curve `y² = x³ + a₂x² + a₄x + a₆`: an equation, the list `[a₆, a₄, a₂, 1]`, or
    /// SageMath's `EllipticCurve([0, a₂, 0, a₄, a₆])`.
    ///
    /// # Errors
    ///
    /// If the text is none of these, or the curve is singular.
    pub fn read_elliptic(&self, text: &str) -> Result<EllipticCurve<F>, TextError> {
        let syntax = Syntax::parse(without_constructor(text))?;
        if let Some(list) = coefficients(&syntax.root) {
            let element = |node: &Node| Evaluator::new(self, "x").element(node);
            return elliptic(
                self.field(),
                &syntax.evaluate(|_| list.iter().map(element).collect::<Result<Vec<_>, _>>())?,
            );
        }
        match curve::curve(&syntax, self)? {
            [f, h] if f.len() == 4 && h.is_empty() => elliptic(self.field(), &f),
            _ => Err(malformed(SHAPE)),
        }
    }

    /// Reads the quadratic extension of this field by a polynomial in `t`.
    ///
    /// # Errors
    ///
    /// If the text is no irreducible quadratic.
    pub fn read_quadratic_extension(&self, text: &str) -> Result<ExtensionField<F>, TextError> {
        let modulus = Syntax::parse(text)?.evaluate(|root| self.polynomial_in_t(root))?;
        let field =
            (modulus.deg() == 2).then(|| ExtensionField::new(self.field().clone(), &modulus).ok());
        field
            .flatten()
            .ok_or_else(|| malformed("the modulus must be an irreducible quadratic in t"))
    }

    /// Reads a curve over an extension, as a list whose entries are polynomials in `t`.
    ///
    /// # Errors
    ///
    /// As for [`read_elliptic`](Self::read_elliptic).
    pub fn read_elliptic_over(
        &self,
        field: &ExtensionField<F>,
        text: &str,
    ) -> Result<EllipticCurve<ExtensionField<F>>, TextError> {
        let syntax = Syntax::parse(without_constructor(text))?;
        let cause = "over an extension, write the curve as [a6, a4, a2, 1] or [0, a2, 0, a4, a6]";
        let list = coefficients(&syntax.root).ok_or_else(|| malformed(cause))?;
        let element = |node: &Node| Ok(field.reduce(&self.polynomial_in_t(node)?));
        elliptic(
            field,
            &syntax.evaluate(|_| list.iter().map(element).collect::<Result<Vec<_>, _>>())?,
        )
    }

    /// Reads a class of a Jacobian, or a point `[P, Q]` of a product. There each entry is `(x, y)`,
    /// `{"x": …, "y": …}` or `(x : y : 1)`, and infinity is `0`, `null` or `(0 : 1 : 0)`.
    ///
    /// # Errors
    ///
    /// If the text is no point of that surface.
    pub fn read_surface_point(
        &self,
        surface: &Surface<F>,
        text: &str,
    ) -> Result<SurfacePoint<F>, TextError> {
        let point = match surface {
            Surface::Jacobian(jacobian) => return Ok(self.read_class(jacobian, text)?.into()),
            Surface::Product(Product::Rational(_)) => {
                let element = |node: &Node| Evaluator::new(self, "x").element(node);
                ProductPoint::Rational(
                    Syntax::parse(text)?
                        .evaluate(|root| two_points(self.field(), root, &element))?,
                )
            }
            Surface::Product(Product::Conjugate([curve, _])) => {
                let element = |node: &Node| Ok(curve.field().reduce(&self.polynomial_in_t(node)?));
                ProductPoint::Conjugate(
                    Syntax::parse(text)?
                        .evaluate(|root| two_points(curve.field(), root, &element))?,
                )
            }
        };
        let point = point.into();
        surface.check(&point).map_err(|error| malformed(error.to_string()))?;
        Ok(point)
    }

    /// A class, or `[P, Q]` with `(x, y)` or `0` for each.
    pub fn surface_point(&self, point: &SurfacePoint<F>) -> Shown {
        match point {
            SurfacePoint::Class(class) => self.class(class),
            SurfacePoint::Product(ProductPoint::Rational(points)) => {
                show_points(points, &|a| self.element(a))
            }
            SurfacePoint::Product(ProductPoint::Conjugate(points)) => {
                show_points(points, &|a| self.extended(2, a))
            }
        }
    }

    /// The same for a surface over an extension of this field, whose generator is `t`. None for a
    /// point of conjugate curves over that extension.
    pub fn extended_point(
        &self,
        degree: usize,
        point: &SurfacePoint<ExtensionField<F>>,
    ) -> Option<Shown> {
        let element = |a: &Poly<F>| self.extended(degree, a);
        match point {
            SurfacePoint::Class(class) => Some(Pair::from(class.mumford()).map(element).into()),
            SurfacePoint::Product(ProductPoint::Rational(points)) => {
                Some(show_points(points, &element))
            }
            SurfacePoint::Product(ProductPoint::Conjugate(_)) => None,
        }
    }

    fn polynomial_in_t(&self, node: &Node) -> Result<Poly<F>, Fault> {
        let coefficients = Evaluator::new(self, &self.free_name("t")).univariate(node)?;
        Ok(PolyRing::new(self.field().clone()).poly(coefficients))
    }
}

/// The list in `EllipticCurve(F, […])`, or any other text as it is.
fn without_constructor(text: &str) -> &str {
    let list = || text.get(text.find('[')?..=text.rfind(']')?);
    text.trim_start().starts_with("EllipticCurve(").then(list).flatten().unwrap_or(text)
}

/// The entries of a list of four or five, which may be the `f` of an object.
fn coefficients(node: &Node) -> Option<&[Node]> {
    match &node.kind {
        Kind::List(items) if matches!(items.len(), 4 | 5) => Some(items),
        Kind::Object(members) => coefficients(node.fields(members, ["f", "j"]).ok()?[0]?),
        _ => None,
    }
}

fn elliptic<E: Field>(field: &E, list: &[E::Element]) -> Result<EllipticCurve<E>, TextError> {
    let coefficients = match list {
        [a6, a4, a2, one] if *one == field.one() => [a6, a4, a2],
        [a1, a2, a3, a4, a6] if field.is_zero_vartime(a1) && field.is_zero_vartime(a3) => {
            [a6, a4, a2]
        }
        _ => return Err(malformed(SHAPE)),
    };
    EllipticCurve::new(field.clone(), coefficients.map(Clone::clone))
        .map_err(|error| malformed(error.to_string()))
}

fn two_points<E: Field>(
    field: &E,
    node: &Node,
    element: Element<'_, E::Element>,
) -> Result<[Point<E::Element>; 2], Fault> {
    match &node.kind {
        Kind::List(items) | Kind::Tuple(items) if items.len() == 2 => {
            Ok([point(field, &items[0], element)?, point(field, &items[1], element)?])
        }
        _ => Err(node.fault("a point of a product is [P, Q], such as [(1, 2), 0]")),
    }
}

fn point<E: Field>(
    field: &E,
    node: &Node,
    element: Element<'_, E::Element>,
) -> Result<Point<E::Element>, Fault> {
    let refusal = || node.fault("a point of an elliptic curve is (x, y), or 0 for infinity");
    match &node.kind {
        Kind::Integer(n) if n.to_u64() == Some(0) => Ok(None),
        Kind::Name(name) if name == "null" => Ok(None),
        Kind::List(items) | Kind::Tuple(items) if items.len() == 2 => {
            Ok(Some((element(&items[0])?, element(&items[1])?)))
        }
        Kind::Object(members) => match node.fields(members, ["x", "y"])? {
            [Some(x), Some(y)] => Ok(Some((element(x)?, element(y)?))),
            _ => Err(refusal()),
        },
        Kind::Point(triple) => {
            let [x, y, z] = [element(&triple[0])?, element(&triple[1])?, element(&triple[2])?];
            match field.invert_vartime(&z) {
                Some(unit) => Ok(Some((field.mul(&x, &unit), field.mul(&y, &unit)))),
                None if field.is_zero_vartime(&x) && !field.is_zero_vartime(&y) => Ok(None),
                None => Err(refusal()),
            }
        }
        _ => Err(refusal()),
    }
}

fn show_points<E>(points: &[Point<E>; 2], element: &dyn Fn(&E) -> Shown) -> Shown {
    let show = |point: &Point<E>| match point.as_ref().map(|(x, y)| [x, y].map(element)) {
        Some([x, y]) => {
            Shown { text: format!("({x}, {y})"), json: json!({"x": x.json, "y": y.json}) }
        }
        None => Shown { text: "0".into(), json: Value::Null },
    };
    Shown::list(points.iter().map(show).collect())
}
