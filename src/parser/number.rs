//! The spellings of one whole number.

use super::token::is_among;

/// The base of numbers written without a `0b` or `0x` prefix.
///
/// ```
/// use chaotic_prng::{BooleanMap, Radix};
///
/// let text = "10 ".repeat(16);
/// assert_eq!(BooleanMap::<4>::from_str_radix(&text, Radix::Binary)?.images()[0], 2);
/// assert_eq!(BooleanMap::<4>::from_str_radix(&text, Radix::Decimal)?.images()[0], 10);
/// # Ok::<(), chaotic_prng::MapError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Radix {
    /// Base 2.
    Binary,
    /// Base 10.
    Decimal,
}

/// The marks of an integer's type in C, R and Rust.
const SUFFIXES: &str = "u ul ull l ll u8 u16 u32 u64 usize i8 i16 i32 i64";

/// Whether `word` is a number in some radix, or digits that have run together.
pub(super) fn is_number(word: &str) -> bool {
    is_digits(word) || read(word, Radix::Decimal).or_else(|| read(word, Radix::Binary)).is_some()
}

pub(super) fn is_digits(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn read(word: &str, radix: Radix) -> Option<u32> {
    if is_digits(word) {
        return u32::from_str_radix(word, if radix == Radix::Binary { 2 } else { 10 }).ok();
    } else if word.starts_with(char::is_alphabetic) {
        let word = word.strip_prefix("np.").unwrap_or(word).trim_end_matches('_');
        return (0..).zip(["false", "true"]).find(|b| word.eq_ignore_ascii_case(b.1)).map(|b| b.0);
    }
    let typed = word.find(['u', 'U', 'l', 'L', 'i']).filter(|&at| is_among(&word[at..], SUFFIXES));
    let word = typed.map_or(word, |at| word[..at].trim_end_matches('_'));
    let (digits, base) = match (word.split_at_checked(2), radix) {
        (Some(("0b" | "0B", digits)), _) => (digits, 2),
        (Some(("0x" | "0X", digits)), _) => (digits, 16),
        (_, Radix::Binary) => (word, 2),
        (_, Radix::Decimal) if word.contains(['.', ',', 'e', 'E']) => return read_float(word),
        (_, Radix::Decimal) => (word, 10),
    };
    u32::from_str_radix(digits, base).ok()
}

/// A whole number that is written as a float, with a decimal point or comma.
fn read_float(word: &str) -> Option<u32> {
    let value: f64 = word.parse().or_else(|_| word.replace(',', ".").parse()).ok()?;
    (f64::from(value as u32) == value).then_some(value as u32)
}

/// The value of a word that is a single bit. `01` is none: it is a word of two bits.
pub(super) fn read_bit(word: &str) -> Option<u32> {
    read(word, Radix::Decimal).filter(|&bit| bit < 2 && (word.len() == 1 || !is_digits(word)))
}
