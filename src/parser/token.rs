//! The pieces of a text.

use super::error::Span;

pub(super) const BRACKETS: [(char, char); 5] =
    [('[', ']'), ('(', ')'), ('{', '}'), ('<', '>'), ('⟨', '⟩')];

/// What a token is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tag {
    /// Means nothing, and is dropped: a space, a comment, a quote, the line of a table.
    Ornament,
    Number,
    /// Stands where a number would, but is none: `-3`, `2.5`, `NaN`.
    Junk,
    Ellipsis,
    Word,
    /// `:`, `=`, `<-` or `<=`. Labelling turns each into a `Name` or an `Arrow`.
    Binder,
    /// All that stands before a binder, if it has a word: `int f[16] =`, `"images":`.
    Name,
    /// A whole line of words: a title, a header or a footer.
    Caption,
    /// Leads from a key to its value.
    Arrow,
    Comma,
    Semicolon,
    Open,
    Close,
    /// The `\\` of LaTeX.
    RowEnd,
    LineEnd,
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) tag: Tag,
    pub(super) span: Span,
}

/// How many of `tokens` have one of these tags.
pub(super) fn count(tokens: &[Token], tags: &[Tag]) -> usize {
    tokens.iter().filter(|token| tags.contains(&token.tag)).count()
}

/// Whether `word` is in `list`, whose words are parted by spaces, in either case.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|one| one.eq_ignore_ascii_case(word.as_bytes()))
}
