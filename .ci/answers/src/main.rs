//! `genus2 vectors check`, without the rest of the program, which takes long to build.

use std::env::{args, consts::ARCH};

use genus2::vectors::File;

fn main() {
    assert!(args().len() > 1, "no file was named");
    for path in args().skip(1) {
        let summary = File::open(&path).unwrap().check(&|_| ());
        assert!(summary.is_success(), "{ARCH}: {path}: {summary}");
        println!("{ARCH}: {path}: {} cases", summary.passed);
    }
    println!("{ARCH}: the known answers of {} files hold", args().len() - 1);
}
