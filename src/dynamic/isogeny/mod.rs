//! Walks in the isogeny graph of a curve chosen at run time.

mod error;
mod graph;
mod walk;

pub use error::WalkError;
pub use graph::Graph;
pub use walk::Step;
