//! The `genus2` command line. `docs/command-line.md` is its manual.
//!
//! The library reads, computes and spells. Here are the flags, the layout of each report, progress
//! bars and the exit status.

mod commands;
mod curve;
mod error;
mod input;
mod output;

use std::panic::resume_unwind;
use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use commands::{add, divpoly, info, isogeny, lift, mul, order, random, timing, torsion, vectors};
use error::Result;
use output::{Report, Status};

/// The deepest nesting over the largest field needs more than the 1 MiB that Windows gives `main`.
const STACK_BYTES: usize = 32 << 20;

/// Arithmetic, torsion and isogenies on Jacobians of genus-2 curves over finite fields
#[derive(Parser)]
#[command(
    name = "genus2",
    version,
    after_help = "\
Examples:
  genus2 mul --curve jac1271 --scalar 123456789
  genus2 torsion --prime 1009 --curve \"y^2 = x^5 - x\" -n 2

Exit status: 0 done, 1 a check failed, 2 bad input."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Print one JSON object, in the spellings of the vector files
    #[arg(long, global = true, display_order = 100)]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    Info(info::Args),
    Add(add::Args),
    Mul(mul::Args),
    Random(random::Args),
    Lift(lift::Args),
    Divpoly(divpoly::Args),
    Torsion(torsion::Args),
    #[command(flatten)]
    Order(order::Command),
    Isogeny(isogeny::Args),
    Vectors(vectors::Args),
    Timing(timing::Args),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = "\
Example:
  genus2 completions bash > genus2.bash")]
    Completions {
        /// The shell that will load the script
        shell: Shell,
    },
}

fn completions(shell: Shell) -> Report {
    let (mut script, mut report) = (Vec::new(), Report::default());
    clap_complete::generate(shell, &mut Cli::command(), "genus2", &mut script);
    report.line(String::from_utf8_lossy(&script).trim_end());
    report
}

fn run(cli: Cli) -> Result<Status> {
    let report = match cli.command {
        Command::Info(args) => info::run(&args),
        Command::Add(args) => add::run(&args),
        Command::Mul(args) => mul::run(&args),
        Command::Random(args) => random::run(&args),
        Command::Lift(args) => lift::run(&args),
        Command::Divpoly(args) => divpoly::run(&args),
        Command::Torsion(args) => torsion::run(&args),
        Command::Order(command) => order::run(&command),
        Command::Isogeny(args) => isogeny::run(&args),
        Command::Vectors(args) => vectors::run(&args),
        Command::Timing(args) => timing::run(&args),
        Command::Completions { shell } => Ok(completions(shell)),
    }?;
    let status = report.status;
    report.print(cli.json)?;
    Ok(status)
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(|| run(cli));
    let outcome = match worker {
        Ok(worker) => worker.join().unwrap_or_else(|panic| resume_unwind(panic)),
        Err(error) => Err(error.into()),
    };
    let status = outcome.unwrap_or_else(|error| {
        output::complain(error);
        Status::BadInput
    });
    ExitCode::from(status as u8)
}
