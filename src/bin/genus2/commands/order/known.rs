//! What the user already knows of a curve's order.

use std::path::PathBuf;

use genus2::dynamic::{Checkpoint, Curve};
use genus2::order::{Integer, Residue};

use super::work::{self, Work};
use crate::error::{Place, Result};
use crate::input;

#[derive(clap::Args)]
#[command(next_help_heading = "What you already know")]
pub struct KnownArgs {
    /// The order of the Jacobian. It is checked, and nothing is counted
    #[arg(long, value_name = "N", allow_hyphen_values = true, conflicts_with_all = ["residue", "merge"])]
    order: Option<String>,

    /// A divisor of the order, where that is hard to factor. May be repeated
    #[arg(long, value_name = "K")]
    factor: Vec<String>,

    /// Frobenius modulo N, as N:c0,c1,c2,c3,1 from the constant term up. May be repeated
    #[arg(long, value_name = "R")]
    residue: Vec<Residue>,

    /// Take the residues of a checkpoint that was written elsewhere. May be repeated
    #[arg(long, value_name = "FILE")]
    merge: Vec<PathBuf>,
}

pub struct Known {
    pub order: Option<Integer>,
    pub factors: Vec<Integer>,
    pub residues: Vec<Residue>,
}

impl KnownArgs {
    /// Reads the arguments, and adds the residues of the work's own checkpoint.
    pub fn parse(&self, curve: &Curve, work: &Work<'_>) -> Result<Known> {
        let mut others = Checkpoint::of_count(curve);
        for path in &self.merge {
            others.merge(&work::read(path).at(path.display())?).at(path.display())?;
        }
        Ok(Known {
            order: self.order.as_ref().map(|n| input::integer("--order", n)).transpose()?,
            factors: self
                .factor
                .iter()
                .map(|k| input::integer("--factor", k))
                .collect::<Result<_>>()?,
            residues: [&self.residue, others.residues(), work.checkpoint().residues()].concat(),
        })
    }
}
