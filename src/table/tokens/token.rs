//! The pieces of a text.

use super::span::Span;

/// Each opening bracket with its partner.
pub(crate) const BRACKETS: [(char, char); 5] =
    [('[', ']'), ('(', ')'), ('{', '}'), ('<', '>'), ('⟨', '⟩')];

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tag {
    /// A whole number, in any spelling: `13`, `0xd`, `13.0`.
    Number,
    /// Stands where a number would, but is none: `-3`, `2.5`, `NaN`.
    Junk,
    /// Stands for entries that are left out: `...`.
    Ellipsis,
    Word,
    /// `:`, `=`, or an arrow to the left. The next stage turns each into a `Name` or an `Arrow`.
    Binder,
    /// Leads from a key to its value: `->`, `↦`.
    Arrow,
    Comma,
    Semicolon,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// The `\\` with which LaTeX ends a row.
    RowEnd,
    LineEnd,
    /// A whole comment, with its marks.
    Comment,
    /// `""`, where no commas show that it is an empty cell.
    EmptyString,
    /// Means nothing: a space, a quote, the line of a drawn table.
    Ornament,
    /// All that stands before a binder, if it has a word: `int f[16] =`, `"images":`. Only the
    /// next stage makes these.
    Name,
    /// A whole line of words: a title, a header or a footer. Only the next stage makes these.
    Caption,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) tag: Tag,
    pub(crate) span: Span,
}

impl Token {
    pub(crate) fn is_line_end(&self) -> bool {
        self.tag == Tag::LineEnd
    }
}

/// What starts the rest of a text, and how many bytes it takes.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) tag: Tag,
    pub(super) length: usize,
}

impl Piece {
    pub(super) fn new(tag: Tag, length: usize) -> Self {
        Self { tag, length }
    }
}

/// How many of `tokens` have one of these tags.
pub(crate) fn count(tokens: &[Token], tags: &[Tag]) -> usize {
    tokens.iter().filter(|token| tags.contains(&token.tag)).count()
}

/// Whether the first of `tokens` have these tags, in this order.
pub(crate) fn starts_with(tokens: &[Token], tags: &[Tag]) -> bool {
    tokens.iter().map(|token| token.tag).take(tags.len()).eq(tags.iter().copied())
}

/// Whether `word` is in `list`, in upper or lower case.
pub(crate) fn is_among(word: &str, list: &[&str]) -> bool {
    list.iter().any(|listed| listed.eq_ignore_ascii_case(word))
}
