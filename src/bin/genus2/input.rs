//! Reads arguments, and standard input in their place. `place` names an argument in an error.

use std::io::{self, Read};
use std::sync::atomic::{AtomicBool, Ordering};

use genus2::dynamic::{Class, Curve, Element};
use genus2::order::Integer;
use genus2::text::{self, ErrorKind, TextError, limits};

use crate::error::{Error, Place, Result};

/// The name of standard input, and of standard output.
pub const STANDARD: &str = "-";

/// Standard input, up to one byte more than the library accepts.
pub fn standard_input() -> Result<Vec<u8>> {
    static IS_SPENT: AtomicBool = AtomicBool::new(false);

    if IS_SPENT.swap(true, Ordering::Relaxed) {
        return Err(Error::new("standard input can be read only once"));
    }
    let mut bytes = Vec::new();
    io::stdin().take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The argument, or standard input for `-`.
pub fn text(place: &str, argument: &str) -> Result<String> {
    match argument {
        STANDARD => text::decode(&standard_input().at(place)?).at(place),
        _ => Ok(argument.into()),
    }
}

pub fn integer(place: &str, argument: &str) -> Result<Integer> {
    text::read_integer(&text(place, argument)?).at(place)
}

pub fn element(curve: &Curve, place: &str, argument: &str) -> Result<Element> {
    curve.notation().read_element(&text(place, argument)?).map_err(with_advice).at(place)
}

pub fn class(curve: &Curve, place: &str, argument: &str) -> Result<Class> {
    curve.parse_class(&text(place, argument)?).map_err(with_advice).at(place)
}

/// Adds the flag that may set a refusal right.
pub fn with_advice(error: TextError) -> String {
    match error.kind() {
        ErrorKind::NeedsModulus => {
            format!("{error}\n--modulus defines an extension and names its generator")
        }
        ErrorKind::OtherField => format!("{error}\na curve that names its field needs no --prime"),
        _ => error.to_string(),
    }
}
