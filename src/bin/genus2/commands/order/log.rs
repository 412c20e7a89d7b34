//! `genus2 log`.

use genus2::dynamic::Checkpoint;
use genus2::text::Shown;

use super::known::KnownArgs;
use super::work::{Work, WorkArgs};
use crate::curve::CurveArgs;
use crate::error::Result;
use crate::input;
use crate::output::Report;

/// Find the least n >= 0 with n*BASE = TARGET
///
/// It counts the curve unless the order is given, and then takes about sqrt(l) sums for the largest
/// prime l of the order of BASE.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  genus2 log --prime 1009 --curve \"y^2 = x^5 + 3*x + 1\" \"(x, 1)\" \"(x^2, 3/2*x + 1)\"")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,

    /// Any class on the Jacobian, as for `add`
    base: String,

    /// A multiple of BASE
    target: String,

    #[command(flatten)]
    known: KnownArgs,

    #[command(flatten)]
    work: WorkArgs,
}

pub fn run(args: &Args) -> Result<Report> {
    let curve = args.curve.parse()?;
    let base = input::class(&curve, "BASE", &args.base)?;
    let target = input::class(&curve, "TARGET", &args.target)?;
    let work = Work::start(&args.work, Checkpoint::of_count(&curve))?;
    let known = args.known.parse(&curve, &work)?;
    let log = work.run(|control| {
        let order = match known.order {
            Some(order) => order,
            None => curve
                .counter()
                .with_control(control)
                .with_residues(known.residues)
                .frobenius()?
                .order(),
        };
        curve.class_group(&order, &known.factors, control)?.log(&base, &target)
    })?;
    let mut report = Report::over(curve.field());
    report.line(&log);
    report.set("result", Shown::integer(&log));
    Ok(report)
}
