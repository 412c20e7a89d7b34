//! The commands that count.

use crate::error::Result;
use crate::output::Report;

#[derive(clap::Subcommand)]
pub enum Command {}

pub fn run(command: &Command) -> Result<Report> {
    match *command {}
}
