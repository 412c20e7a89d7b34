//! The C interface: the named groups on bytes, and the Kummer function. `docs/c.md` is its manual,
//! and `make header` writes `include/genus2.h` from these sources.
#![allow(non_camel_case_types, reason = "these are the names that C sees")]
#![allow(clippy::missing_safety_doc, reason = "one contract holds for all, and `call` states it")]

mod call;
mod groups;
mod kummer;
mod status;
