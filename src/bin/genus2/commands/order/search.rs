//! `genus2 search`.

use genus2::Jacobian;
use genus2::dynamic::{Checkpoint, Curve, Field};
use genus2::order::Search;
use genus2::text::Shown;
use serde_json::Value;

use super::count::orders;
use super::work::{Work, WorkArgs};
use crate::error::{Place, Result};
use crate::output::Report;
use crate::{curve, input};

/// Find a curve whose Jacobian has prime order, or a prime times a cofactor
///
/// The seed gives a sequence of curves y^2 = x^5 + ..., and the result is the first that fits. It
/// is the same on every machine.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  genus2 search --prime 1000003 --seed 1
  genus2 search --prime 1009 --cofactor 4 --twist")]
pub struct Args {
    /// The characteristic, such as 2^31-1, or a power of it, such as 13^2
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    prime: String,

    /// Work over F_p^k, defined by an irreducible polynomial of degree k such as "i^2+1"
    #[arg(long, allow_hyphen_values = true)]
    modulus: Option<String>,

    /// Any integer
    #[arg(long, value_name = "S", default_value = "0", allow_hyphen_values = true)]
    seed: String,

    /// The order is to be this number times a prime
    #[arg(long, value_name = "H", default_value = "1", allow_hyphen_values = true)]
    cofactor: String,

    /// The twist's order is to be a prime too, times the factor gcd(H, 2q + 2) that it must share
    #[arg(long)]
    twist: bool,

    #[command(flatten)]
    work: WorkArgs,
}

pub fn run(args: &Args) -> Result<Report> {
    let modulus = args.modulus.as_ref().map(|text| input::text("--modulus", text)).transpose()?;
    let field = Field::parse(&input::text("--prime", &args.prime)?, modulus.as_deref())
        .or_else(curve::refusal)?;
    let seed = input::integer("--seed", &args.seed)?.to_string();
    let cofactor = input::integer("--cofactor", &args.cofactor)?;
    let word = cofactor
        .to_u64()
        .filter(|&h| h > 0)
        .ok_or("this must be from 1 to 2^64 - 1")
        .at("--cofactor")?;

    let work = Work::start(&args.work, Checkpoint::of_search(&field, &seed, word, args.twist))?;
    let search =
        Search::new(field, seed.as_bytes()).with_cofactor(word).with_prime_twist(args.twist);
    let search = search.starting_at(work.checkpoint().next_index());
    let found = work.run(|control| search.with_control(control).run())?;

    let curve = Curve::from(Jacobian::from(found.curve));
    let mut report = Report::about(&curve);
    report.comment(format_args!("This is curve {} of the seed {seed}.", found.index));
    report.set("seed", seed);
    report.set("index", found.index);
    orders(&mut report, &curve, &found.frobenius);
    report.define("cofactor", Shown::integer(&cofactor));
    report.define("subgroup_order", Shown::integer(&found.prime));
    match &found.embedding_degree {
        Some(degree) => report.define("embedding_degree", Shown::integer(degree)),
        None => {
            report.comment(
                "The subgroup's order is the characteristic, which makes logarithms easy.",
            );
            report.set("embedding_degree", Value::Null);
        }
    }
    report.comment(format_args!("Pollard's rho method takes about 2^{:.1} sums.", found.rho_bits));
    report.set("rho_bits", (found.rho_bits * 100.0).round() / 100.0);
    Ok(report)
}
