//! The arguments that give a curve.

use genus2::dynamic::{self, Curve, Input};

use crate::error::{Place, Result};
use crate::input;

#[derive(clap::Args)]
pub struct CurveArgs {
    /// jac1271, generic128 or bk128; or an equation such as "y^2 = x^5 + 3*x + 1", coefficients
    /// from the constant term up, or [[f],[h]]
    #[arg(long, allow_hyphen_values = true)]
    pub curve: String,

    /// The characteristic, such as 2^127-1, or a power of it, such as 13^2. An equation needs it,
    /// unless it names its field
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    pub prime: Option<String>,

    /// Work over F_p^k, defined by an irreducible polynomial of degree k such as "i^2+1"
    #[arg(long, allow_hyphen_values = true)]
    pub modulus: Option<String>,
}

impl CurveArgs {
    /// Checks the field and the curve.
    pub fn parse(&self) -> Result<Curve> {
        let optional = |place, argument: &Option<String>| {
            argument.as_ref().map(|argument| input::text(place, argument)).transpose()
        };
        let curve = input::text("--curve", &self.curve)?;
        let (size, modulus) =
            (optional("--prime", &self.prime)?, optional("--modulus", &self.modulus)?);
        Curve::parse(&curve, size.as_deref(), modulus.as_deref()).or_else(refusal)
    }
}

/// The refusal of a field or a curve, with the flag at fault.
pub fn refusal<T>(error: dynamic::Error) -> Result<T> {
    match (error.input(), error) {
        (_, dynamic::Error::NoField) => {
            Err("a curve given by its equation needs --prime").at("--curve")
        }
        (Input::Curve, dynamic::Error::Text(_, error)) => {
            Err(input::with_advice(error)).at("--curve")
        }
        (Input::Size, error) => Err(error).at("--prime"),
        (Input::Modulus, error) => Err(error).at("--modulus"),
        (_, error) => Err(error).at("--curve"),
    }
}
