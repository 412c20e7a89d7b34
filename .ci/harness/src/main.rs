//! The library's own checks.

mod checks;

use genus2::groups::{Bk128, Generic128, Jac1271};

fn main() -> std::process::ExitCode {
    genus2_taint::run(|suite| {
        checks::fields::run(suite);
        checks::groups::run::<Jac1271>(suite);
        checks::groups::run::<Generic128>(suite);
        checks::groups::run::<Bk128>(suite);
        checks::ladders::run(suite);
        checks::sextics::run(suite);
        checks::chains::run(suite);
    })
}
