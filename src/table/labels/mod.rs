//! Stage 2: finds the labels among the tokens. A *label* describes the data and is not part of it.
//!
//! There are two kinds. A *name* stands before a binder, as `int f[16]` does before `=`. A
//! *caption* is a whole line of words, such as a title or a header. A binder that follows a bare
//! number, as in `1: 0`, becomes an arrow, and that number is a *key*.

mod captions;
mod hexadecimal;
mod key_words;
pub(crate) mod names;
mod r_output;

use alloc::vec::Vec;

use super::tokens::token::{Tag, Token};
use crate::text_error::TextError;

/// So many numbers in a row are taken for data. Three may still be a date, or a formula's terms.
const SHORTEST_LIST: usize = 4;

/// The tokens with their labels marked. No binder, ornament or comment is left among them.
pub(crate) fn mark(text: &str, mut tokens: Vec<Token>) -> Result<Vec<Token>, TextError> {
    tokens.retain(|token| token.tag != Tag::Comment);
    r_output::mark_positions(text, &mut tokens);
    key_words::drop_repeated_words(text, &mut tokens);
    names::bind(text, &mut tokens);
    hexadecimal::check_for_missing_prefixes(text, &tokens)?;
    captions::mark(text, &mut tokens);
    Ok(tokens)
}

#[cfg(test)]
mod tests {
    use super::Tag::*;
    use super::*;
    use crate::table::tokens::lexer;

    fn tags(text: &str) -> Vec<Tag> {
        mark(text, lexer::tokens(text)).unwrap().iter().map(|token| token.tag).collect()
    }

    #[test]
    fn a_binder_makes_a_name_of_words_and_a_key_of_a_number() {
        assert_eq!(tags("int f[2] = 1 0"), [Name, Number, Number]);
        assert_eq!(tags("0 = 1, 1 = 0"), [Number, Arrow, Number, Comma, Number, Arrow, Number]);
        assert_eq!(tags(r"\delta(2) = 1 0"), [Name, Number, Number]);
    }

    #[test]
    fn words_that_repeat_before_keys_are_dropped() {
        assert_eq!(tags("Step 0: flip 1\nStep 1: flip 0"), tags("0: 1\n1: 0"));
    }

    #[test]
    fn the_positions_that_r_prints_are_keys() {
        assert_eq!(tags("[1] 1\n[2] 0"), tags("1: 1\n2: 0"));
    }

    #[test]
    fn a_line_of_words_is_a_caption_but_a_named_row_is_not() {
        assert_eq!(tags("Table 3\n1 0"), [Caption, Caption, LineEnd, Number, Number]);
        assert_eq!(tags("f 1 0"), [Word, Number, Number]);
    }

    #[test]
    fn hexadecimal_digits_are_not_taken_for_a_caption() {
        let text = "f e d c b a 9 8\n7 6 5 4 3 2 1 0";
        let error = mark(text, lexer::tokens(text)).unwrap_err();
        assert_eq!(error, TextError::NotANumber { line: 1, column: 1, word: "f".into() });
    }
}
