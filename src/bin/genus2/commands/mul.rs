//! `genus2 mul`.

use crate::curve::CurveArgs;
use crate::error::{Place, Result};
use crate::input;
use crate::output::Report;

/// Multiply a class by an integer
///
/// A named curve uses its tuned path, which on jac1271 is the Kummer ladder. The command line is
/// no place for secrets: it reads and prints in variable time.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  genus2 mul --curve jac1271 --scalar 123456789
  genus2 mul --prime 2^127-1 --curve \"y^2 = x^5 + 3*x + 1\" --scalar -5 --divisor \"(x, 1)\"")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,

    /// An integer of either sign, such as -5, 0xff or 2^100+1
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    scalar: String,

    /// Any class on the Jacobian, as for `add` [default: the generator of a named curve]
    #[arg(long, value_name = "D")]
    divisor: Option<String>,
}

pub fn run(args: &Args) -> Result<Report> {
    let (curve, k) = (args.curve.parse()?, input::integer("--scalar", &args.scalar)?);
    let base = match &args.divisor {
        Some(text) => input::class(&curve, "--divisor", text)?,
        None => curve
            .generator()
            .ok_or("only a named curve over F_p has a generator; give a class")
            .at("--divisor")?,
    };
    Ok(Report::class(&(base * &k)))
}
