//! Hexadecimal digits without `0x`, which would otherwise pass for labels.

use alloc::vec::Vec;

use crate::table::tokens::span::Span;
use crate::table::tokens::token::{Tag, Token, count};
use crate::text_error::{TextError, is_hexadecimal};

/// A shorter table has no entry above 9, and so needs no letters.
const FEWEST_ENTRIES_WITH_LETTERS: usize = 16;
/// So many words must differ from the first. Fewer may be the names of rows, such as `a` and `b`.
const FEWEST_OTHER_WORDS: usize = 3;

/// Refuses words that are hexadecimal digits, if they complete a table.
///
/// The first line of `f e d c b a 9 8 / 7 6 5 4 3 2 1 0` is refused, since as a caption it would
/// leave a valid shorter table. The names in `a 0 1 2 3 / b 2 0 3 1` are not.
pub(super) fn check_for_missing_prefixes(text: &str, tokens: &[Token]) -> Result<(), TextError> {
    let mut words: Vec<Span> = Vec::new();
    let mut numbers = 0;
    for line in tokens.split(Token::is_line_end) {
        if words_of(line).all(|word| is_hexadecimal(word.of(text))) {
            words.extend(words_of(line));
            numbers += count(line, &[Tag::Number]);
        }
    }
    let Some(first) = words.first() else { return Ok(()) };

    let entries = words.len() + numbers;
    let completes_table = entries >= FEWEST_ENTRIES_WITH_LETTERS && entries.is_power_of_two();
    let other_words = words.iter().filter(|word| word.of(text) != first.of(text)).count();
    if completes_table && other_words >= FEWEST_OTHER_WORDS {
        return Err(first.not_a_number(text));
    }
    Ok(())
}

fn words_of(line: &[Token]) -> impl Iterator<Item = Span> {
    line.iter().filter(|token| matches!(token.tag, Tag::Word | Tag::Junk)).map(|token| token.span)
}
