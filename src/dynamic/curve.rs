//! A curve over a field chosen at run time.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::error::{Error, Input};
use super::field::Field;
use super::named::NamedGroup;
use crate::Jacobian;
use crate::curve::Equation;
use crate::field::Field as _;
use crate::text::{Notation, Shown, Syntax, read_integer};

/// Any curve of genus 2 over a [`Field`], with its Jacobian. Clones share it.
///
/// ```
/// use genus2::dynamic::Curve;
///
/// let typed = Curve::parse("y² = x⁶ + x + 1", Some("7"), None)?;
/// let pasted: Curve = "Hyperelliptic Curve defined by y^2 = x^6 + x + 1 over GF(7)".parse()?;
/// assert_eq!(typed, pasted);
/// assert_eq!(typed.to_string(), "y^2 = x^6 + x + 1");
/// # Ok::<(), genus2::dynamic::Error>(())
/// ```
#[derive(Clone)]
pub struct Curve(Arc<Parts>);

struct Parts {
    jacobian: Jacobian<Field>,
    notation: Notation<Field>,
    group: Option<NamedGroup>,
}

impl Curve {
    /// Reads an equation, or the name of a [group](NamedGroup), over the field that
    /// [`Field::parse`] makes of `size` and `modulus`. A curve that names its field needs neither.
    ///
    /// # Errors
    ///
    /// If a text is refused, if there is no field, or if the curve names another one than was given.
    pub fn parse(curve: &str, size: Option<&str>, modulus: Option<&str>) -> Result<Self, Error> {
        let group = NamedGroup::find(curve);
        if group.is_none() && is_a_name(curve) {
            return Err(Error::UnknownName(curve.into()));
        }
        let syntax = Syntax::parse(curve).map_err(Input::Curve.refused())?;
        let size = size.map(read_integer).transpose().map_err(Input::Size.refused())?;
        let modulus = modulus.map(Syntax::parse).transpose().map_err(Input::Modulus.refused())?;
        if let Some(group) = group {
            let size = size.unwrap_or_else(|| group.0.prime());
            return Self::named(group, Field::of_syntax(&size, modulus.as_ref(), None)?);
        }

        let named = syntax.named_field();
        let size = match (size, named) {
            (Some(size), _) => size,
            (None, Some(named)) => named.size.clone(),
            (None, None) => {
                syntax.residue_modulus().map_err(Input::Curve.refused())?.ok_or(Error::NoField)?
            }
        };
        let own = named.filter(|named| named.size == size);
        let modulus = modulus.as_ref().or(own.and_then(|own| own.modulus.as_deref()));
        let name = named.and_then(|named| {
            let is_used =
                |name: &&str| named.modulus.is_some() || syntax.has_name(&|used| used == *name);
            named.generator.filter(is_used).filter(|name| !["x", "y"].contains(name))
        });
        let field = Field::of_syntax(&size, modulus, name)?;
        // The program that printed the curve had a modulus of its own, which ours may not be.
        let has_generator = syntax.has_name(&|name| name != "x" && name != "y");
        if field.has_chosen_modulus() && own.is_some() && has_generator {
            return Err(Error::NoModulus);
        }
        field.notation().read_curve(curve).map(Self::from).map_err(Input::Curve.refused())
    }

    /// Over an extension it is the same curve, but no longer that group.
    pub(crate) fn named(group: NamedGroup, field: Field) -> Result<Self, Error> {
        if field.prime() != group.0.prime() {
            return Err(Error::OtherPrime(std::format!("{}", group.0.prime())));
        }
        let (quintic, group) =
            (group.0.quintic(&field), Some(group).filter(|_| field.degree() == 1));
        let equation = Equation::new(field, &quintic, &[]).expect("a named curve has genus 2");
        Ok(Self::new(equation.into(), group))
    }

    fn new(jacobian: Jacobian<Field>, group: Option<NamedGroup>) -> Self {
        Self(Arc::new(Parts { notation: jacobian.field().notation(), jacobian, group }))
    }

    /// The field of definition.
    pub fn field(&self) -> &Field {
        self.0.jacobian.field()
    }

    /// The way to read and print over that field.
    pub fn notation(&self) -> &Notation<Field> {
        &self.0.notation
    }

    /// The equation, which also has the curve's points and invariants.
    pub fn equation(&self) -> &Equation<Field> {
        self.0.jacobian.equation()
    }

    /// The Jacobian, for the generic functions of this crate.
    pub fn jacobian(&self) -> &Jacobian<Field> {
        &self.0.jacobian
    }

    /// The named group, if the curve was given by its name, over its prime field.
    pub fn group(&self) -> Option<NamedGroup> {
        self.0.group
    }

    /// The equation, and the `curve` of a vector file.
    pub fn show(&self) -> Shown {
        let mut shown = self.notation().curve(self.equation());
        if let Some(group) = self.group() {
            shown.json["name"] = group.name().into();
        }
        shown
    }
}

/// Whether the text is one word, which cannot be an equation.
fn is_a_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() && !"xXyY".contains(c))
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Reads a named curve, or one that names its field.
impl FromStr for Curve {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, None, None)
    }
}

impl From<Equation<Field>> for Curve {
    fn from(equation: Equation<Field>) -> Self {
        Self::new(equation.into(), None)
    }
}

impl From<Jacobian<Field>> for Curve {
    fn from(jacobian: Jacobian<Field>) -> Self {
        Self::new(jacobian, None)
    }
}

/// The same equation over the same field.
impl PartialEq for Curve {
    fn eq(&self, other: &Self) -> bool {
        self.jacobian() == other.jacobian()
    }
}

impl Eq for Curve {}

impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.show().fmt(f)
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field())
    }
}
