//! Bytes to text.

use binomia_algebra::compact::Collected;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::fault::{Fault, Limit};
use crate::{Error, Result, limits};

/// The text in the bytes of a file.
///
/// A byte-order mark decides between UTF-8, UTF-16 and UTF-32, and is dropped. Without one, zero
/// bytes show UTF-16 and UTF-32; other bytes are UTF-8 if they can be, and else Windows-1252.
/// Damaged bytes become U+FFFD, which the parser refuses anywhere but in a comment.
///
/// ```
/// assert_eq!(binomia::decode(b"y\xb2 = 1")?, "y² = 1");
/// assert_eq!(binomia::decode(b"\xff\xfey\0")?, "y");
/// # Ok::<(), binomia::Error>(())
/// ```
///
/// # Errors
///
/// If the bytes are not text, or are past the file size limit.
pub fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.len() > limits::INPUT_BYTES {
        return Err(Fault::exceed_unplaced(Limit::InputBytes).locate(""));
    }
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf_32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => utf_32(bytes, u32::from_be_bytes),
        _ => {
            let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
            // `encoding_rs` is built without optimization, so the common case goes around it.
            Some(match str::from_utf8(&bytes[mark..]) {
                Ok(text) if encoding == UTF_8 => text.to_owned(),
                _ => encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned(),
            })
        }
    };
    text.filter(|text| !text.contains('\0')).ok_or_else(|| {
        Error::invalid_with_help(
            "the input is not text in a known encoding",
            "save it as plain text in UTF-8",
        )
    })
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let zeros =
        |parity| bytes.iter().take(1024).skip(parity).step_by(2).filter(|&&b| b == 0).count();
    let enough = bytes.len().min(1024) / 8;
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > even.max(enough) => UTF_16LE,
        (even, odd) if even > odd.max(enough) => UTF_16BE,
        _ if is_mostly_utf_8(bytes) => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// Damaged UTF-8 must not pass for Windows-1252, in which its `y²` would be the name `yÂ`, squared.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_ok() || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii())
}

fn utf_32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    units
        .iter()
        .map(|&bytes| unit(bytes))
        .skip_while(|&code| code == 0xfeff)
        .map(char::from_u32)
        .collected()
}
