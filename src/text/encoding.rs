//! From the bytes of a file to its text.

use std::prelude::rust_2024::*;

use super::error::{TextError, malformed, over_limit};
use super::limits;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
///
/// Everything we read starts with an ASCII character, so a zero among the first two bytes tells
/// UTF-16 without a mark, and its byte order.
///
/// # Errors
///
/// For any other encoding, and for more than [`limits::FILE_BYTES`].
///
/// ```
/// assert_eq!(genus2::text::decode(b"\xff\xfex\0\xb2\0").unwrap(), "x²");
/// ```
pub fn decode(bytes: &[u8]) -> Result<String, TextError> {
    decode_with(bytes, &utf8)
}

/// As [`decode`], but what is not UTF-8 becomes U+FFFD.
///
/// In the code pages of East Asia, a character's second byte may look like a backslash. With
/// `double_bytes`, a backslash right after any byte outside ASCII is taken for such a one.
pub(crate) fn decode_around_legacy_bytes(
    bytes: &[u8],
    double_bytes: bool,
) -> Result<String, TextError> {
    decode_with(bytes, &|bytes| {
        let is_second =
            |at: usize| double_bytes && at > 0 && bytes[at] == b'\\' && !bytes[at - 1].is_ascii();
        let kept: Vec<_> =
            (0..bytes.len()).filter(|&at| !is_second(at)).map(|at| bytes[at]).collect();
        Ok(String::from_utf8_lossy(&kept).into_owned())
    })
}

fn decode_with(
    bytes: &[u8],
    narrow: &dyn Fn(&[u8]) -> Result<String, TextError>,
) -> Result<String, TextError> {
    if bytes.len() > limits::FILE_BYTES {
        let limit = limits::FILE_BYTES >> 20;
        return Err(over_limit(format!("the input is larger than the limit of {limit} MiB")));
    }
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(malformed("the text is UTF-32; save it as UTF-8 or UTF-16"));
        }
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => narrow(bytes)?,
    };
    Ok(match text.strip_prefix('\u{feff}') {
        Some(rest) => rest.trim_start_matches('\u{feff}').to_owned(),
        None => text,
    })
}

fn utf8(bytes: &[u8]) -> Result<String, TextError> {
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let at = error.valid_up_to();
        let line = bytes[..at].iter().filter(|&&byte| byte == b'\n').count() + 1;
        let byte = bytes[at];
        malformed(format!(
            "byte {byte:#04x} on line {line} is not UTF-8; save the text as UTF-8 or UTF-16"
        ))
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, TextError> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err(malformed("the UTF-16 text ends in the middle of a character"));
    };
    let mut text = String::new();
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(decoded.map_err(|_| {
            let line = text.matches('\n').count() + 1;
            malformed(format!("the UTF-16 text has an unpaired surrogate on line {line}"))
        })?);
    }
    Ok(text)
}
