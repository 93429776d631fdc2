//! What can be wrong with a text, and where.

use alloc::string::String;

/// The cure for any layout that is not read.
const PLAIN_FORM: &str = "write the entries as one list, such as [2, 0, 3, 1], or as two columns \
                          under the header `x,f`";
/// The cure for a flat list that looks like something else.
const ASK_FOR_FLAT: &str = "if they are one list, read them with `Reader::new().flat(true)`";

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
    /// A word is not a whole number, or is too large.
    #[error("line {line}, column {column}: {word:?} {}", fault_and_cure(word))]
    NotANumber {
        /// The line of the word.
        line: usize,
        /// The column at which it starts.
        column: usize,
        /// Its first 32 characters.
        word: String,
    },
    /// Two separators between numbers of one line have nothing between them.
    #[error(
        "line {line}, column {column}: the entry before this one is empty; fill it in, or delete \
         the extra separator"
    )]
    EmptyEntry {
        /// The line of the gap.
        line: usize,
        /// The column of the number after it.
        column: usize,
    },
    /// A bracket has no partner, as when a paste is cut short.
    #[error(
        "line {line}, column {column}: this bracket has no partner; check that the table is \
         complete, or delete the bracket"
    )]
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
    #[error(
        "line {line}, column {column}: a second list or block begins here; keep one whole table \
         in the text, and delete the rest"
    )]
    SecondList {
        /// The line of the label.
        line: usize,
        /// Its column.
        column: usize,
    },
    /// A row has more or fewer numbers than the others.
    #[error(
        "line {line}: this row should have {expected} numbers, but has {found}; give it as many \
         as the other rows"
    )]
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
        "line {line}, column {column}: expected index {expected}, but found {found}; check for an \
         entry that is missing, repeated or out of order"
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
         values; name the index `x` and the values `f`, or keep only one list"
    )]
    UnorderedIndex,
    /// There are several columns of values, either beside an index or below a header that numbers
    /// them.
    #[error(
        "expected one column of values, but found {columns}; this may be a grid, or several tables \
         side by side; {PLAIN_FORM}"
    )]
    ExtraColumns {
        /// How many.
        columns: usize,
    },
    /// A column is one entry too long, and starts with 0.
    #[error(
        "line {line}: cannot tell whether this 0 is a header, as pandas writes one, or the first \
         of {numbers} entries, which is one too many; if it is a header, delete it or replace it \
         by a name such as `f`"
    )]
    AmbiguousHeader {
        /// The line of the 0.
        line: usize,
        /// The length of the column with it.
        numbers: usize,
    },
    /// The numbers could be one flat list, and also a shorter table of another shape.
    #[error(
        "cannot tell whether these {numbers} numbers are one flat list, or {entries} entries with \
         an index or as bits; {ASK_FOR_FLAT}; otherwise write the header `x,f`, and below it one \
         line for each entry, with its index and its value"
    )]
    AmbiguousShape {
        /// The length of the flat list.
        numbers: usize,
        /// The length of the other table.
        entries: usize,
    },
    /// Every number is small for a map with that many entries. This happens when several smaller
    /// tables are in one text.
    #[error(
        "cannot tell whether these {numbers} numbers are one flat list: none is above {largest}, so \
         they may be smaller tables or bits that have run together; {ASK_FOR_FLAT}; otherwise \
         keep one table, and write it as two columns under the header `x,f`"
    )]
    AmbiguousWidth {
        /// The length of the flat list.
        numbers: usize,
        /// The largest of them.
        largest: u32,
    },
    /// The text is one valid code if its commas separate entries, and another if they are decimal
    /// commas.
    #[error(
        "cannot tell whether these are separating commas, or decimal commas in a shorter code, \
         since both codes are valid; put a space after each separating comma, or delete the \
         decimals"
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
         or the reverse, which gives the inverse; name the index `x` and the values `f`, or write \
         each entry as `index -> value`"
    )]
    AmbiguousIndex,
    /// A value is missing: a list has an empty string, or a table has an index and no values.
    #[error("line {line}, column {column}: a value is missing here; fill it in")]
    MissingValue {
        /// The line of the first gap.
        line: usize,
        /// Its column.
        column: usize,
    },
    /// A field or a comment may give [the start of a code](crate::table#the-start-of-a-code), but
    /// does not do so clearly.
    #[error(
        "line {line}, column {column}: cannot tell whether this is the first codeword; if it is, \
         write it as a whole number after `start =`, and if it is not, delete it or give it \
         another name"
    )]
    UnclearStart {
        /// The line of the value.
        line: usize,
        /// Its column.
        column: usize,
    },
    /// The start of a code differs from its first codeword, or from another start.
    #[error(
        "line {line}, column {column}: this says that the code starts at {start}, but the \
         codewords or an earlier start say {other}; correct or delete one of them"
    )]
    ConflictingStart {
        /// The line of the start.
        line: usize,
        /// Its column.
        column: usize,
        /// The start that stands there.
        start: u32,
        /// The first codeword, or the earlier start.
        other: u32,
    },
}

/// Why `word` was not read as a number, and what to do about it.
fn fault_and_cure(word: &str) -> &'static str {
    if is_hexadecimal(word) {
        "is not a whole number from 0 to 2^32 - 1; if it is hexadecimal, write 0x before it"
    } else if word.parse::<u32>().is_ok() {
        "is not a binary number; correct it, or do not ask for the binary radix"
    } else if word.ends_with(".000") || word.ends_with(",000") {
        "may have three decimals or be in thousands; write it with digits alone"
    } else {
        "is not a whole number from 0 to 2^32 - 1; correct it, or if it is not an entry, delete it \
         or move it into a comment after #"
    }
}

/// Whether `word` would be a number with `0x` before it, and needs that prefix.
pub(crate) fn is_hexadecimal(word: &str) -> bool {
    word.contains(char::is_alphabetic) && word.chars().all(|c| c.is_ascii_hexdigit())
}
