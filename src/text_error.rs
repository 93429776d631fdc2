//! What can be wrong with a text, and where.

use alloc::string::String;

const PLAIN_FORM: &str = "one plain list, such as [2, 0, 3, 1], is always read";

/// Why a text is not a table of numbers. Lines and columns count from 1.
///
/// ```
/// use chaotic_prng::{GrayCode, GrayCodeError, TextError};
///
/// let error = "0, 1,\n0, x".parse::<GrayCode>().unwrap_err();
/// assert!(matches!(error, GrayCodeError::Text(TextError::NotANumber { line: 2, column: 4, .. })));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TextError {
    /// The text is over 16 MiB.
    #[error("the text has {bytes} bytes, but the limit is 16 MiB")]
    TooLong {
        /// Its length.
        bytes: usize,
    },
    /// A word is no whole number, or is too large.
    #[error(
        "line {line}, column {column}: {word:?} is not a whole number from 0 to 2^32 - 1; {}",
        if is_hexadecimal(word) { "if it is hexadecimal, write 0x before it" } else { PLAIN_FORM }
    )]
    NotANumber {
        /// The line of the word.
        line: usize,
        /// The column at which it starts.
        column: usize,
        /// Its first 32 characters.
        word: String,
    },
    /// Two separators between numbers of one line have nothing between them.
    #[error("line {line}, column {column}: the entry before this one is empty")]
    EmptyEntry {
        /// The line of the gap.
        line: usize,
        /// The column of the number after it.
        column: usize,
    },
    /// A bracket has no partner, as when a paste is cut short.
    #[error("line {line}, column {column}: this bracket has no partner")]
    UnmatchedBracket {
        /// The line of the bracket.
        line: usize,
        /// Its column.
        column: usize,
    },
    /// The bytes are neither UTF-8, UTF-16 nor a legacy code page.
    #[error("this is binary data or damaged UTF-16, not text; save the table as CSV or plain text")]
    NotText,
    /// An ellipsis stands for some entries, as where a program prints a long table in part.
    #[error("line {line}, column {column}: entries are left out here; save the whole table")]
    Elided {
        /// The line of the ellipsis.
        line: usize,
        /// Its column.
        column: usize,
    },
    /// A label begins another list or block of columns, and neither is the index of the other.
    #[error("line {line}, column {column}: a second list or block begins here; save one, whole")]
    SecondList {
        /// The line of the label.
        line: usize,
        /// Its column.
        column: usize,
    },
    /// A row has more or fewer numbers than the others.
    #[error("line {line}: this row should have {expected} numbers, but has {found}")]
    RaggedRow {
        /// The line on which the row starts.
        line: usize,
        /// The length of the other rows.
        expected: usize,
        /// The length of this one.
        found: usize,
    },
    /// An index is missing, repeated, mistyped or out of its place.
    #[error(
        "line {line}, column {column}: expected index {expected}, but found {found}; \
         an entry is missing, repeated or out of order"
    )]
    WrongIndex {
        /// The line of the index.
        line: usize,
        /// Its column.
        column: usize,
        /// The index that is due.
        expected: u32,
        /// The index that stands there.
        found: u32,
    },
    /// The first column or row holds every index, but not in order.
    #[error(
        "cannot tell whether the first column or row is an index out of order or a list of \
         values; put the index first and sort by it, write `index: value`, or keep only one list"
    )]
    UnorderedIndex,
    /// Several columns of values stand beside an index, or below their own numbers.
    #[error(
        "{columns} columns stand beside the index or below column numbers: a grid, which may be \
         filled by rows or by columns, or blocks or tables side by side; {PLAIN_FORM}"
    )]
    ExtraColumns {
        /// How many.
        columns: usize,
    },
    /// A column is one entry too long, and starts with 0.
    #[error(
        "line {line}: cannot tell whether this 0 is a header, as pandas writes one, or the first \
         of {numbers} entries, which is one too many; delete the header or give it a name"
    )]
    AmbiguousHeader {
        /// The line of the 0.
        line: usize,
        /// The length of the column with it.
        numbers: usize,
    },
    /// The numbers make one flat list, and also a shorter table of another shape.
    #[error(
        "cannot tell whether these {numbers} numbers are one flat list, or {entries} entries with \
         an index or as bits; for the first, ask for a flat reading; for the second, give each \
         entry a line under a header, and expect {entries}"
    )]
    AmbiguousShape {
        /// The length of the flat list.
        numbers: usize,
        /// The length of the other table.
        entries: usize,
    },
    /// The numbers are all too small for one map of their count, as when tables stand together.
    #[error(
        "cannot tell whether these {numbers} numbers, none above {largest}, are one flat list, or \
         narrower tables, blocks or bits run together; for the first, ask for a flat reading; for \
         the second, save one whole table, with each entry on a line"
    )]
    AmbiguousWidth {
        /// The length of the flat list.
        numbers: usize,
        /// The largest of them.
        largest: u32,
    },
    /// The text is one valid code if its commas part entries, and another if they are decimal.
    #[error(
        "cannot tell whether these are separating commas, or decimal commas in a shorter code, \
         since both codes are valid; put a space after each comma, or drop the decimals"
    )]
    AmbiguousCommas,
    /// The brackets hold the cycles of a permutation, as in `(0 2)(1 3)`.
    #[error("this is cycle notation, which is not read; list the images f(0), f(1), … instead")]
    CycleNotation,
    /// The numbers are in none of the [shapes](crate::table#shapes) that are read.
    #[error("line {line}, column {column}: cannot follow the layout from here; {PLAIN_FORM}")]
    UnknownLayout {
        /// The line at which reading stopped.
        line: usize,
        /// The column there.
        column: usize,
    },
    /// Either column could be the index, and [their names](crate::table#the-index) do not tell.
    #[error(
        "cannot tell whether the first column or row is the index and the other has the values, \
         or the reverse, which gives the inverse; name the index `x` and the values `f`"
    )]
    AmbiguousIndex,
}

/// Whether `word` would be a number with `0x` before it, and needs that prefix.
pub(crate) fn is_hexadecimal(word: &str) -> bool {
    word.contains(char::is_alphabetic) && word.chars().all(|c| c.is_ascii_hexdigit())
}
