//! `genus2 vectors generate`.

use std::path::PathBuf;

use crate::curve::CurveArgs;
use crate::error::Result;
use crate::input;
use crate::output::{self, Report};

/// Write a vector file for a curve
///
/// It holds the sums, multiples and invalid pairs that break incomplete implementations, each
/// labelled, and the torsion. The same version, curve and seed give the same bytes.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  genus2 vectors generate --prime 10007 --curve \"y^2 = x^5 + 3*x^2 + x\" --seed 1 --output mine.json")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,

    /// Any integer
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    seed: String,

    /// The file to write. An existing one is replaced whole or not at all
    #[arg(long, short, value_name = "FILE", default_value = input::STANDARD)]
    output: PathBuf,
}

pub fn run(args: &Args) -> Result<Report> {
    let (curve, seed) = (args.curve.parse()?, input::integer("--seed", &args.seed)?);
    let text = output::with_progress("generating", |report| {
        genus2::vectors::generate(&curve, &seed, report)
    });
    output::write_file(&args.output, &text?)?;
    Ok(Report::default())
}
