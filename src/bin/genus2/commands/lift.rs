//! `genus2 lift`.

use crate::curve::CurveArgs;
use crate::error::{Place, Result};
use crate::input;
use crate::output::Report;

/// List the rational points above an x
///
/// There are two, one or none. Each prints as (x : y : 1), which `add` and `mul` read: as a class
/// on a quintic, and in a difference of two points on a sextic.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  genus2 lift --prime 1009 --curve \"y^2 = x^5 + 3*x + 1\" --x 0
  genus2 lift --prime 1009 --curve \"y^2 = x^6 + x + 1\" --x infinity")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,

    /// An element of the field, or infinity
    #[arg(long, short, allow_hyphen_values = true)]
    x: String,
}

pub fn run(args: &Args) -> Result<Report> {
    let curve = args.curve.parse()?;
    let is_infinity =
        ["infinity", "inf", "oo", "∞"].contains(&args.x.trim().to_lowercase().as_str());
    let x = (!is_infinity).then(|| input::element(&curve, "--x", &args.x)).transpose()?;
    let points = curve.equation().points_above(x.as_ref()).at("--x")?;

    let mut report = Report::over(curve.field());
    if points.is_empty() {
        report.comment("No rational point has this x.");
    }
    let points: Vec<_> = points.iter().map(|point| curve.notation().point(point)).collect();
    points.iter().for_each(|point| report.line(point));
    report.set("points", points);
    Ok(report)
}
