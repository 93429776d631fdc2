//! Turns the bytes of a file into text.

use alloc::{borrow::Cow, string::String};

use crate::text_error::TextError;

/// The longest text that is read: 16 MiB.
pub const MAX_BYTES: usize = 16 << 20;

/// Refuses an input of more than [`MAX_BYTES`].
pub(crate) fn check_size(bytes: usize) -> Result<(), TextError> {
    if bytes > MAX_BYTES {
        return Err(TextError::TooLong { bytes });
    }
    Ok(())
}

/// Decodes UTF-8, UTF-16 or a legacy code page.
///
/// UTF-16 shows by its byte-order mark, or by the zero half of an ASCII character at its start.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, TextError> {
    check_size(bytes.len())?;
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => decode_utf16(bytes, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => decode_utf16(bytes, u16::from_be_bytes)?.into(),
        _ => match str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text),
            Err(_) => decode_legacy(bytes).into(),
        },
    };
    if text.contains('\0') {
        return Err(TextError::NotText);
    }
    Ok(text)
}

fn decode_utf16(bytes: &[u8], to_unit: fn([u8; 2]) -> u16) -> Result<String, TextError> {
    let (pairs, odd_byte) = bytes.as_chunks();
    if !odd_byte.is_empty() {
        return Err(TextError::NotText);
    }
    let characters = char::decode_utf16(pairs.iter().map(|&pair| to_unit(pair)));
    characters.collect::<Result<_, _>>().map_err(|_| TextError::NotText)
}

/// Takes the bytes that are not UTF-8 as Latin-1. Whatever their true code page, they are not
/// digits, so a wrong guess can only garble a label.
fn decode_legacy(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| legacy_character(byte)));
    }
    text
}

fn legacy_character(byte: u8) -> char {
    match byte {
        // Windows puts its quotes and its ellipsis where Latin-1 has control codes.
        0x91..=0x94 => '"',
        0x85 => '…',
        _ => char::from(byte),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_encoding_gives_the_same_text() {
        for bytes in [&b"0 \xc3\xa9"[..], b"0 \xe9", b"0\0 \0\xe9\0", b"\x000\0 \0\xe9"] {
            assert_eq!(decode(bytes).as_deref(), Ok("0 é"));
        }
    }

    #[test]
    fn binary_data_is_refused() {
        assert_eq!(decode(b"PK\x03\0"), Err(TextError::NotText));
        assert_eq!(decode(b"0\x001"), Err(TextError::NotText));
    }
}
