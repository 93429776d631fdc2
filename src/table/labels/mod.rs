//! Stage 2: finds the labels among the tokens. A *label* describes the data and is not part of it.
//!
//! There are two kinds. A *name* stands before a binder, as `int f[16]` does before `=`. A
//! *caption* is a whole line of words, such as a title or a header. A binder that follows a bare
//! number, as in `1: 0`, becomes an arrow, and that number is a *key*.

// Each module uses only those above it.
mod key_words;
mod names;
mod r_output;

mod captions;
pub(crate) mod fields;
mod hexadecimal;

use alloc::vec::Vec;

use super::tokens::lexer;
use super::tokens::span::Span;
use super::tokens::token::{Tag, Token};
use crate::text_error::TextError;
use fields::Field;

/// A text whose labels are known.
pub(crate) struct Labelled {
    /// No binder, ornament, comment or empty string is left among these.
    pub(crate) tokens: Vec<Token>,
    /// Every label with a value after it, even if that value turns out to be data.
    pub(crate) fields: Vec<Field>,
    pub(crate) comments: Vec<Span>,
    pub(crate) empty_strings: Vec<EmptyString>,
}

/// A `""` that follows a number, and so may be a missing entry.
pub(crate) struct EmptyString {
    pub(crate) span: Span,
    pub(crate) number_before: Span,
}

/// Marks the labels among the `tokens` of `text`.
pub(crate) fn mark(text: &str, mut tokens: Vec<Token>) -> Result<Labelled, TextError> {
    let comments: Vec<Span> =
        tokens.iter().filter(|token| token.tag == Tag::Comment).map(|token| token.span).collect();
    let empty_strings = empty_strings_after_numbers(&tokens);
    // From here on, nothing that a comment says can change how the rest is read.
    tokens.retain(|token| !matches!(token.tag, Tag::Comment | Tag::EmptyString));

    r_output::mark_positions(text, &mut tokens);
    key_words::drop_repeated_words(text, &mut tokens);
    names::bind(text, &mut tokens);
    hexadecimal::check_for_missing_prefixes(text, &tokens)?;
    let fields = [fields::find(text, &tokens, false), fields_in_comments(text, &comments)].concat();
    captions::mark(text, &mut tokens);
    Ok(Labelled { tokens, fields, comments, empty_strings })
}

fn fields_in_comments(text: &str, comments: &[Span]) -> Vec<Field> {
    let mut tokens = lexer::tokens_in_comments(text, comments);
    names::bind(text, &mut tokens);
    fields::find(text, &tokens, true)
}

/// Finds the one in `2 / "" / 3`, but none in `"title": ""`.
fn empty_strings_after_numbers(tokens: &[Token]) -> Vec<EmptyString> {
    let mut found = Vec::new();
    let mut last_number = None;
    for token in tokens {
        match token.tag {
            Tag::Number => last_number = Some(token.span),
            Tag::Comma | Tag::Semicolon | Tag::LineEnd | Tag::Comment => {}
            Tag::EmptyString => {
                if let Some(number_before) = last_number.take() {
                    found.push(EmptyString { span: token.span, number_before });
                }
            }
            _ => last_number = None,
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::Tag::*;
    use super::*;

    fn tags(text: &str) -> Vec<Tag> {
        mark(text, lexer::tokens(text)).unwrap().tokens.iter().map(|token| token.tag).collect()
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
    fn fields_stand_in_the_text_and_in_its_comments() {
        let text = "# it starts at 2\nn: u8 = 3, initial state,1";
        let fields = mark(text, lexer::tokens(text)).unwrap().fields;
        let found: Vec<_> = fields.iter().map(|f| (f.label.of(text), f.value.of(text))).collect();
        assert_eq!(found, [("n", "3"), ("u8", "3"), ("initial state", "1"), ("it starts at", "2")]);
    }

    #[test]
    fn hexadecimal_digits_are_not_taken_for_a_caption() {
        let text = "f e d c b a 9 8\n7 6 5 4 3 2 1 0";
        let error = mark(text, lexer::tokens(text)).err();
        assert_eq!(error, Some(TextError::NotANumber { line: 1, column: 1, word: "f".into() }));
    }
}
