//! Our time over a peer's, for each headline operation: `cargo bench --bench peers [-- ROW…]`.
//!
//! Ours and the peer's run in turn in one process, and each keeps its best of many short rounds,
//! so a noisy machine moves both alike.

mod chains;
mod fields;
mod groups;
mod harness;
mod kummer;
mod pari;
mod sextic;

use harness::Harness;

fn main() {
    let harness = Harness::from_arguments();
    println!("back end: {}", genus2::kummer::Backend::detect());
    kummer::rows(&harness);
    groups::rows(&harness);
    fields::rows(&harness);
    chains::rows(&harness);
    pari::rows(&harness);
    sextic::rows(&harness);
}
