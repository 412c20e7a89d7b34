//! `genus2 add`.

use crate::curve::CurveArgs;
use crate::error::Result;
use crate::input;
use crate::output::Report;

/// Add two classes
///
/// A class is (u, v), Magma's (u, v, 2), SageMath's (u, y - v) or (u, v : n), a point
/// (a : b : 1), or JSON. The sum is printed as (u, v), where y = v(x) at the roots of u.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  genus2 add --prime 1009 --curve \"y^2 = x^5 + 3*x + 1\" \"(x, 1)\" \"(x^2, 3/2*x + 1)\"")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,

    /// The first class, or - for standard input
    #[arg(value_name = "DIVISOR")]
    first: String,

    /// The second class
    #[arg(value_name = "DIVISOR")]
    second: String,
}

pub fn run(args: &Args) -> Result<Report> {
    let curve = args.curve.parse()?;
    let first = input::class(&curve, "the first class", &args.first)?;
    let second = input::class(&curve, "the second class", &args.second)?;
    Ok(Report::class(&(first + second)))
}
