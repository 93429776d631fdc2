//! Where a word ends, and whether it is prose or a number gone wrong.

use super::number;
use super::span::is_line_break;
use super::token::{BRACKETS, is_among};

/// What programs write where a value is missing.
const MISSING_VALUES: &[&str] =
    &["na", "nan", "n/a", "none", "null", "missing", "inf", "infinity", "undef"];
/// What spreadsheets write where a formula failed.
const SPREADSHEET_ERRORS: &[&str] = &[
    "#N/A", "#N/D", "#NV", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#SPILL!", "#VALUE!",
    "#WERT!",
];
/// The types that may wrap each single number, as in `np.int64(13)`.
const SCALAR_TYPES: &[&str] = &["int", "uint", "integer", "float", "bool", "str"];
/// The marks of two characters that end a word.
const LONG_MARKS: &[&str] = &["//", "/*", "->", "**"];
/// A date has at least this many characters, as `1.1.2026` has.
const SHORTEST_DATE: usize = 8;
/// The highest digit that each place of a time of day can have.
const HIGHEST_TIME: &[u8] = b"29:59:59";

/// Spaces of every kind, invisible marks, quotes, the lines of tables, and the paper's ⓐ to ⓩ.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}')
        || matches!(c, '"' | '\'' | '“' | '”' | '‘' | '’' | '`' | '$' | '&' | '~' | '|')
        || matches!(c, '─'..='╿' | 'ⓐ'..='ⓩ')
}

/// The length of the word that starts `rest`, which is at least one character.
pub(super) fn word_length(rest: &str) -> usize {
    for (at, c) in rest.char_indices().skip(1) {
        let (before, after) = rest.split_at(at);
        if !c.is_ascii_alphanumeric() && !is_verilog_base(before, after) && ends_word(c, after) {
            return at;
        }
    }
    rest.len()
}

/// Whether the quote that starts `after` is part of a number, as in `4'd13`, unlike in `'4','d'`.
fn is_verilog_base(before: &str, after: &str) -> bool {
    matches!(after.get(..2), Some("'b" | "'d" | "'h" | "'o")) && number::is_digits(before)
}

/// Whether `rest`, whose first character is `c`, begins with something that no word can hold.
fn ends_word(c: char, rest: &str) -> bool {
    is_blank(c)
        || BRACKETS.iter().any(|&(open, close)| c == open || c == close)
        || matches!(c, ',' | ';' | ':' | '=' | '#' | '\\' | '→' | '↦' | '←' | '…')
        || LONG_MARKS.iter().any(|mark| rest.starts_with(mark))
}

/// True for `x1`, `16-element`, `16×2` and dates, but not `-3`, `2x` or `NaN`.
pub(super) fn is_prose(word: &str) -> bool {
    if word.contains('\'') || is_among(word.trim_start_matches('-'), MISSING_VALUES) {
        return false;
    }
    let letters = word.matches(is_letter).count();
    let is_name = word.starts_with(|c| is_letter(c) || c == '_') || letters > 1;
    let is_date =
        letters == 0 && word.len() >= SHORTEST_DATE && word.matches(['-', '/', '.']).count() == 2;
    is_name || is_date || word.contains('×')
}

/// Beyond ASCII, all but digits and minus signs are taken for letters.
fn is_letter(c: char) -> bool {
    c.is_alphabetic() || !c.is_ascii() && !c.is_numeric() && !matches!(c, '−' | '–')
}

/// True for the corners and lines of a drawn table, `+`, `—` and `--+--`, but not the minus sign
/// `-`.
pub(super) fn is_drawing(word: &str) -> bool {
    let is_line = word.len() > 1 && word.chars().all(|c| "-+_–—".contains(c));
    is_line || word == "." || word == "+"
}

/// True for `np.int64` and `float`, but not `np.array`.
pub(super) fn is_scalar_type(word: &str) -> bool {
    let name = word.rsplit('.').next().unwrap_or(word);
    is_among(name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'), SCALAR_TYPES)
}

/// The length of the time of day that starts `rest`: that of `10:30:00`, but none for `10:3`.
pub(super) fn time_length(rest: &str) -> Option<usize> {
    let time = rest.as_bytes().get(..HIGHEST_TIME.len())?;
    let fits = time.iter().zip(HIGHEST_TIME).all(|(byte, &highest)| match highest {
        b':' => *byte == b':',
        _ => (b'0'..=highest).contains(byte),
    });
    fits.then_some(time.len())
}

/// The length of a spreadsheet's error that fills a cell, as in `#N/A,3`. The comment
/// `#N/A cells were removed` only begins like one.
pub(super) fn spreadsheet_error_length(rest: &str) -> Option<usize> {
    let error = SPREADSHEET_ERRORS.iter().find(|&error| rest.starts_with(error))?;
    let after = &rest[error.len()..];
    let next = after.trim_start_matches(|c| is_blank(c) && !is_line_break(c) || ",;".contains(c));
    let entry_follows = next.len() < after.len() && next.starts_with(|c: char| c.is_ascii_digit());
    let is_last = next.is_empty() || next.starts_with(|c| is_line_break(c) || "#])}\\".contains(c));
    (entry_follows || is_last).then_some(error.len())
}

/// The length of a quoted value that is prose, such as `"Table 3"` or `'<U4'`, unlike `"0110"`.
pub(super) fn quoted_prose_length(quote: char, rest: &str) -> Option<usize> {
    let end = 1 + rest[1..].find(|c| c == quote || is_line_break(c) || "[{:=".contains(c))?;
    let inside = &rest[1..end];
    let is_closed = rest[end..].starts_with(quote);
    let has_letter_first = inside.trim_start_matches(['<', '|']).starts_with(char::is_alphabetic);
    (is_closed && has_letter_first && !number::is_number(inside)).then_some(end + 1)
}

/// The length of the name that R gives a column, `[,1]`.
pub(super) fn r_column_length(rest: &str) -> Option<usize> {
    let after = rest.strip_prefix("[,")?;
    let digits = after.bytes().take_while(u8::is_ascii_digit).count();
    (digits > 0 && after[digits..].starts_with(']')).then_some("[,]".len() + digits)
}
