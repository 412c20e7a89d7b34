//! `genus2 vectors`: files of known answers, in the format that `vectors/README.md` specifies.

mod check;
mod generate;

use crate::error::Result;
use crate::output::Report;

/// Check or generate files of known answers
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  genus2 vectors generate --curve jac1271 --seed 1 --output jac1271.json
  genus2 vectors check jac1271.json")]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Check(check::Args),
    Generate(generate::Args),
}

pub fn run(args: &Args) -> Result<Report> {
    match &args.command {
        Command::Check(args) => check::run(args),
        Command::Generate(args) => generate::run(args),
    }
}
