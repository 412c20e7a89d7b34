//! Point counting.

fn main() {}
