//! The ways to write a curve, and the modulus of a field.

use std::prelude::rust_2024::*;

use super::coefficients::{Coefficients, Element};
use super::error::{ErrorKind, Fault, TextError};
use super::polynomial::Evaluator;
use super::syntax::Syntax;
use super::tree::{Kind, Node};
use crate::field::Ring;

/// `f` and `h` of `y² + h·y = f`, from the constant term up and without zeros at the top.
type Sides<C> = [Vec<Element<C>>; 2];

/// Reads an equation, `f` alone, a list of coefficients, `[f, h]` or `{"f": …, "h": …}`.
/// The genus is not checked.
pub(super) fn curve<C: Coefficients>(syntax: &Syntax, over: &C) -> Result<Sides<C>, TextError> {
    check_field(syntax, over)?;
    syntax.evaluate(|root| {
        let mut evaluator = Evaluator::new(over, "x");
        let root = evaluator.unreduced(root)?;
        let (f, h) = match &root.kind {
            Kind::Object(members) => match root.fields(members, ["f", "h", "name"])? {
                [Some(f), h, _] => (f, h),
                _ => return Err(root.fault("the curve has no \"f\"")),
            },
            Kind::List(items) | Kind::Tuple(items) if items.len() == 2 => {
                (&items[0], Some(&items[1]))
            }
            Kind::List(_) => (root, None),
            _ => return equation(over, &mut evaluator, root),
        };
        Ok([evaluator.univariate(f)?, h.map_or(Ok(vec![]), |h| evaluator.univariate(h))?])
    })
}

/// Reads a polynomial in any one variable, or a list.
pub(super) fn modulus<C: Coefficients>(
    syntax: &Syntax,
    over: &C,
) -> Result<Vec<Element<C>>, TextError> {
    let variable = syntax.root.find_name(&|_| true).unwrap_or("x");
    syntax.evaluate(|root| Evaluator::new(over, variable).univariate(root))
}

/// A pasted curve may name the field in use, or its prime field.
fn check_field<C: Coefficients>(syntax: &Syntax, over: &C) -> Result<(), TextError> {
    let Some(named) = syntax.named_field() else {
        return Ok(());
    };
    let difference = match over.finite() {
        None => "it is finite".into(),
        Some((p, _)) if named.size == p => return Ok(()),
        Some((p, 1)) => format!("it has {} elements, not {p}", named.size),
        Some((p, k)) if named.size != p.pow(k as u32) => {
            format!("it has {} elements, not {p}^{k}", named.size)
        }
        Some(_) => match &named.modulus {
            Some(stated) if !over.is_root(&modulus(stated, over)?) => "its modulus differs".into(),
            _ => return Ok(()),
        },
    };
    let cause = format!("this is not the field that was given: {difference}");
    syntax.evaluate(|_| Err(TextError::new(ErrorKind::OtherField, cause).at(named.at)))
}

/// Brings `c·y² + … = …` to the form `y² + h·y = f`. An expression without `y` is `f`.
fn equation<C: Coefficients>(
    over: &C,
    evaluator: &mut Evaluator<C>,
    node: &Node,
) -> Result<Sides<C>, Fault> {
    let [constant, linear, quadratic] = evaluator.rows(node)?;
    match &quadratic[..] {
        [] if !node.has_y() && !matches!(node.kind, Kind::Equation(_)) => Ok([constant, vec![]]),
        [] => Err(node.fault("the equation has no term in y^2 over this field")),
        [c] => Ok([
            evaluator.divided(node, &constant, &over.ring().neg(c))?,
            evaluator.divided(node, &linear, c)?,
        ]),
        _ => Err(node.fault("the coefficient of y^2 must be a constant")),
    }
}
