//! `vectors/encoding` and `vectors/group`, on each group's own paths.

use genus2::groups::Parameters;

use crate::common::vectors::assert_passes;

fn encoding_and_hashing<G: Parameters>() {
    assert_passes(&format!("encoding/{}", G::NAME));
}

fn arithmetic<G: Parameters>() {
    assert_passes(&format!("group/{}", G::NAME));
}

for_each_group!(encoding_and_hashing, arithmetic);
