//! Bytes as text.

use alloc::{borrow::Cow, string::String};

use crate::TextError;

/// UTF-16 shows by its byte-order mark, or by the zero half of an ASCII character at its start.
/// Bytes that are no UTF-8 are taken as Latin-1: whatever their code page, they are no digits.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, TextError> {
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(bytes, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(bytes, u16::from_be_bytes)?.into(),
        _ => str::from_utf8(bytes).map_or_else(|_| mixed(bytes).into(), Cow::Borrowed),
    };
    if text.contains('\0') { Err(TextError::NotText) } else { Ok(text) }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, TextError> {
    let (pairs, []) = bytes.as_chunks() else { return Err(TextError::NotText) };
    let characters = char::decode_utf16(pairs.iter().map(|&pair| unit(pair)));
    characters.collect::<Result<_, _>>().map_err(|_| TextError::NotText)
}

fn mixed(bytes: &[u8]) -> String {
    let legacy = |&byte: &u8| match byte {
        // Windows puts its quotes and its ellipsis where Latin-1 has control codes.
        0x91..=0x94 => '"',
        0x85 => '…',
        _ => char::from(byte),
    };
    let chunks = bytes.utf8_chunks();
    chunks
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(legacy)))
        .collect()
}
