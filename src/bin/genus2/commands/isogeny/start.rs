//! The arguments that give the first surface.

use genus2::dynamic::{Curve, Field};
use genus2::isogeny::{Product, Surface};
use genus2::text::Shown;

use super::show::Elliptic;
use crate::curve::{CurveArgs, refusal};
use crate::error::{Place, Result};
use crate::input;
use crate::output::{Report, declaration};

#[derive(clap::Args)]
pub struct StartArgs {
    /// jac1271, generic128 or bk128; or an equation such as "y^2 = x^5 + 3*x + 1", coefficients
    /// from the constant term up, or [[f],[h]]
    #[arg(long, allow_hyphen_values = true, required_unless_present = "product")]
    curve: Option<String>,

    /// Start from the product of two elliptic curves such as "y^2 = x^3 + x". Its points are pairs
    /// such as "[(0, 0), 0]"
    #[arg(long, num_args = 2, value_names = ["E1", "E2"], action = clap::ArgAction::Set)]
    #[arg(conflicts_with = "curve", requires = "prime")]
    product: Vec<String>,

    /// The curves of --product are conjugate over the extension by this quadratic in t. Write each
    /// as [a6, a4, a2, 1]
    #[arg(long, value_name = "M", requires = "product", conflicts_with = "curve")]
    product_modulus: Option<String>,

    /// The characteristic, such as 2^127-1, or a power of it, such as 13^2. An equation needs it,
    /// unless it names its field
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    prime: Option<String>,

    /// Work over F_p^k, defined by an irreducible polynomial of degree k such as "i^2+1"
    #[arg(long, allow_hyphen_values = true)]
    modulus: Option<String>,
}

impl StartArgs {
    /// The surface, and a report that opens with it.
    pub fn parse(&self) -> Result<(Surface<Field>, Report)> {
        let (prime, modulus) = (self.prime.clone(), self.modulus.clone());
        let (surface, mut report) = match self.curve.clone() {
            Some(curve) => jacobian(&CurveArgs { curve, prime, modulus }.parse()?),
            None => self.product()?,
        };
        let invariants = surface.field().notation().elements(&surface.invariants());
        report.define("invariants", Shown::list(invariants));
        Ok((surface, report))
    }

    fn product(&self) -> Result<(Surface<Field>, Report)> {
        let prime = input::text("--prime", self.prime.as_deref().unwrap_or_default())?;
        let modulus =
            self.modulus.as_ref().map(|text| input::text("--modulus", text)).transpose()?;
        let field = Field::parse(&prime, modulus.as_deref()).or_else(refusal)?;
        let notation = field.notation();
        let texts = [
            input::text("--product", &self.product[0])?,
            input::text("--product", &self.product[1])?,
        ];
        let product = match &self.product_modulus {
            None => {
                let [a, b] = texts.map(|text| {
                    notation.read_elliptic(&text).map_err(input::with_advice).at("--product")
                });
                Product::Rational([a?, b?])
            }
            Some(text) => {
                let text = input::text("--product-modulus", text)?;
                let above = notation.read_quadratic_extension(&text).at("--product-modulus")?;
                let [a, b] =
                    texts.map(|text| notation.read_elliptic_over(&above, &text).at("--product"));
                Product::Conjugate([a?, b?])
            }
        };
        let (elliptic, surface) = (Elliptic::new(&notation, &product), Surface::from(product));
        surface.check(&surface.identity()).at("--product")?;

        let mut report = Report::default();
        report.line(declaration(&field));
        report.line("R.<x> = F[]");
        report.set("field", notation.definition());
        for (key, value) in elliptic.report("E", &mut report) {
            report.set(key, value);
        }
        Ok((surface, report))
    }
}

fn jacobian(curve: &Curve) -> (Surface<Field>, Report) {
    let (mut report, invariants) = (Report::about(curve), curve.equation().invariants());
    report.define(
        "igusa_clebsch",
        Shown::list(curve.notation().elements(&invariants.igusa_clebsch())),
    );
    (curve.jacobian().clone().into(), report)
}
