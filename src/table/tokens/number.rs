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
const TYPE_SUFFIXES: &[&str] =
    &["u", "ul", "ull", "l", "ll", "u8", "u16", "u32", "u64", "usize", "i8", "i16", "i32", "i64"];

/// Whether `word` is a number in some radix, or digits that have run together.
pub(crate) fn is_number(word: &str) -> bool {
    is_digits(word) || read(word, Radix::Decimal).is_some() || read(word, Radix::Binary).is_some()
}

pub(crate) fn is_digits(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// The value of `word`, if it is a whole number below 2³². A prefix overrides `radix`.
pub(crate) fn read(word: &str, radix: Radix) -> Option<u32> {
    if is_digits(word) {
        return read_digits(word, radix);
    }
    if word.starts_with(char::is_alphabetic) {
        return read_truth_value(word);
    }
    let word = without_type(word);
    match word.split_at_checked(2) {
        Some(("0b" | "0B", digits)) => u32::from_str_radix(digits, 2).ok(),
        Some(("0x" | "0X", digits)) => u32::from_str_radix(digits, 16).ok(),
        _ if radix == Radix::Decimal && word.contains(['.', ',', 'e', 'E']) => read_float(word),
        _ => read_digits(word, radix),
    }
}

/// The value of a word that is a single bit, such as `1`, `1.0` or `True`. The word `01` is not
/// one, since it has two bits.
pub(crate) fn read_bit(word: &str) -> Option<u32> {
    if is_digits(word) && word.len() != 1 {
        return None;
    }
    read(word, Radix::Decimal).filter(|&value| value < 2)
}

fn read_digits(digits: &str, radix: Radix) -> Option<u32> {
    match radix {
        Radix::Binary => u32::from_str_radix(digits, 2).ok(),
        Radix::Decimal => digits.parse().ok(),
    }
}

/// Reads `true` and `False`, and NumPy's `np.True_`.
fn read_truth_value(word: &str) -> Option<u32> {
    let word = word.strip_prefix("np.").unwrap_or(word).trim_end_matches('_');
    if word.eq_ignore_ascii_case("false") {
        Some(0)
    } else if word.eq_ignore_ascii_case("true") {
        Some(1)
    } else {
        None
    }
}

/// Cuts `13L` and `13_u8` down to `13`.
fn without_type(word: &str) -> &str {
    match word.find(['u', 'U', 'l', 'L', 'i']) {
        Some(at) if is_among(&word[at..], TYPE_SUFFIXES) => word[..at].trim_end_matches('_'),
        _ => word,
    }
}

/// Reads `13.0`, `13,00` and `1.3e1`, but not `13.5`.
fn read_float(word: &str) -> Option<u32> {
    let value: f64 = word.parse().or_else(|_| word.replace(',', ".").parse()).ok()?;
    let whole = value as u32;
    (f64::from(whole) == value).then_some(whole)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_number() {
        for word in ["13", "013", "0xd", "0b1101", "13.", "13,00", "1.3e1", "13L", "13_u8"] {
            assert_eq!(read(word, Radix::Decimal), Some(13), "{word}");
        }
        assert_eq!(read("1101", Radix::Binary), Some(13));
    }

    #[test]
    fn only_whole_numbers_of_32_bits_are_read() {
        for word in ["-3", "2.5", "4294967296", "13x", "d"] {
            assert_eq!(read(word, Radix::Decimal), None, "{word}");
        }
    }

    #[test]
    fn a_bit_has_one_digit() {
        let bits = ["0", "1.0", "np.True_", "01", "2"].map(read_bit);
        assert_eq!(bits, [Some(0), Some(1), Some(1), None, None]);
    }
}
