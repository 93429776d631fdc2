//! Fields: the labels that have a value after them, in the text or in its comments.

use alloc::vec::Vec;

use crate::table::tokens::span::Span;
use crate::table::tokens::token::{Tag, Token};
use crate::text_error::is_hexadecimal;

/// A label and the first value after it: `start = 2`, `initial state,2` or `# it starts at 2`.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub(crate) label: Span,
    /// A number, or what may be meant for one, such as `2.5`, `ff` or a string.
    pub(crate) value: Span,
    /// Whether a binder stands between them, as in `start = 2` but not in `start 2`.
    pub(crate) has_binder: bool,
    pub(crate) is_in_comment: bool,
    /// Whether the value is only part of what the label names, as it is in `start: {bits: 2}` and in
    /// `# start = [1, 0]`.
    pub(crate) is_partial: bool,
}

/// The fields among tokens whose names are bound, but whose captions are not yet marked.
pub(super) fn find(text: &str, tokens: &[Token], is_in_comment: bool) -> Vec<Field> {
    let fields = || {
        let mut rest = tokens;
        tokens.chunk_by(are_words).filter_map(move |label| {
            rest = &rest[label.len()..];
            field(text, label, rest, is_in_comment)
        })
    };
    // A vector that grows by doubling would take up to three times the memory.
    let mut found = Vec::with_capacity(fields().count());
    found.extend(fields());
    found
}

fn are_words(left: &Token, right: &Token) -> bool {
    left.tag == Tag::Word && right.tag == Tag::Word
}

/// The field that `label` begins, if it is one name or some words, and `rest` begins with a value.
fn field(text: &str, label: &[Token], mut rest: &[Token], is_in_comment: bool) -> Option<Field> {
    let last = label.last().filter(|last| matches!(last.tag, Tag::Word | Tag::Name))?;
    let has_binder = last.tag == Tag::Name;
    // A type may follow the name, as in `start: u32 = 2`.
    if rest.first()?.tag == Tag::Name {
        rest = &rest[1..];
    }
    let mut after = rest
        .iter()
        .filter(|token| !matches!(token.tag, Tag::Comma | Tag::Semicolon | Tag::Open))
        .skip_while(|token| has_binder && token.is_line_end());

    let mut value = after.next()?;
    let is_nested = has_binder && value.tag == Tag::Name;
    if is_nested {
        value = after.next()?;
    }
    if !may_be_value(text, value) {
        return None;
    }
    // Outside comments, the earlier stages have already made sense of what follows the value.
    let goes_on = after.next().is_some_and(|next| matches!(next.tag, Tag::Number | Tag::Word));
    Some(Field {
        label: label[0].span.through(last.span),
        value: value.span,
        has_binder,
        is_in_comment,
        is_partial: is_nested || is_in_comment && goes_on,
    })
}

/// True for `2`, `2.5`, `ff` and `"b10"`, but not `below`.
fn may_be_value(text: &str, token: &Token) -> bool {
    let written = token.span.of(text);
    matches!(token.tag, Tag::Number | Tag::Junk)
        || written.starts_with(['"', '\''])
        || is_hexadecimal(written)
}
