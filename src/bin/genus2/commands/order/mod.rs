//! The commands that count.

mod count;
mod known;
mod log;
mod search;
mod work;

use crate::error::Result;
use crate::output::Report;

#[derive(clap::Subcommand)]
pub enum Command {
    Order(count::Args),
    Log(log::Args),
    Search(search::Args),
}

pub fn run(command: &Command) -> Result<Report> {
    match command {
        Command::Order(args) => count::run(args),
        Command::Log(args) => log::run(args),
        Command::Search(args) => search::run(args),
    }
}
