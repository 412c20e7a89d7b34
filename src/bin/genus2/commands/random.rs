//! `genus2 random`.

use std::hash::{BuildHasher, RandomState};

use genus2::order::Integer;

use crate::curve::CurveArgs;
use crate::error::Result;
use crate::input;
use crate::output::Report;

/// Draw a class, uniformly from the whole Jacobian
///
/// That includes the identity, single points, and on a named curve the classes outside the
/// subgroup of prime order. The result is no secret: it is computed and printed in variable time.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  genus2 random --prime 2^127-1 --curve \"y^2 = x^6 + x + 1\" --seed 1")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,

    /// Any integer. The same version, curve and seed give the same class [default: a fresh one]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    seed: Option<String>,
}

pub fn run(args: &Args) -> Result<Report> {
    let curve = args.curve.parse()?;
    let seed = args.seed.as_ref().map(|seed| input::integer("--seed", seed)).transpose()?;
    Ok(Report::class(&curve.random_from_seed(&seed.unwrap_or_else(fresh_seed))))
}

/// 128 bits from the operating system, by way of the keys that it gives to hash maps.
fn fresh_seed() -> Integer {
    let keys = RandomState::new();
    Integer::from_le_bytes([0, 1].map(|n: u8| keys.hash_one(n).to_le_bytes()).as_flattened())
}
