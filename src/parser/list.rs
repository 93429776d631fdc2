//! The entries of a table, in order.

use alloc::vec::Vec;
use core::fmt;

use super::cell::Cell;
use super::error::{Span, TextError};
use super::number::{self, Radix};
use super::sheet::{BLOCK, Sheet};
use super::token::Tag;

/// How a text lays out its entries. The [module's page](crate::table#shapes) shows each.
///
/// ```
/// use chaotic_prng::table::{Shape, Table};
///
/// assert_eq!(Table::read("{0: 2, 1: 0, 2: 3, 3: 1}")?.shape(), Shape::Indexed);
/// assert_eq!(Table::read("1 0\n0 0\n1 1\n0 1")?.shape(), Shape::BitMatrix);
/// # Ok::<(), chaotic_prng::table::TableError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// One entry after another, on any number of lines.
    Flat,
    /// Each entry with its index.
    Indexed,
    /// Each entry as its bits, the most significant first.
    BitMatrix,
    /// Each entry with its index, and one of them or both as bits.
    TruthTable,
    /// Transitions of one digit each, with nothing between them.
    Digits,
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Flat => "a flat list",
            Self::Indexed => "a list with an index",
            Self::BitMatrix => "a bit matrix, most significant bit first",
            Self::TruthTable => "a truth table, most significant bit first",
            Self::Digits => "digits run together",
        })
    }
}

pub(crate) struct List<'a> {
    pub(crate) shape: Shape,
    pub(super) entries: Entries<'a>,
}

pub(super) enum Entries<'a> {
    /// Words of a text, not yet read in any radix.
    Words(&'a str, Vec<Span>),
    /// Values that were put together from bits, or cut from digits.
    Values(Vec<u32>),
}

impl List<'_> {
    pub(crate) fn len(&self) -> usize {
        match &self.entries {
            Entries::Words(_, words) => words.len(),
            Entries::Values(values) => values.len(),
        }
    }

    /// Whether every entry is a word of exactly `digits` characters.
    pub(crate) fn is_padded_to(&self, digits: usize) -> bool {
        matches!(&self.entries, Entries::Words(text, words)
            if words.iter().all(|word| word.of(text).len() == digits))
    }

    /// The entries in binary if they all can be, and else in decimal, as a code's are read.
    pub(crate) fn binary_or_decimal(&self) -> Result<Vec<u32>, TextError> {
        self.values(Radix::Binary).or_else(|_| self.values(Radix::Decimal))
    }

    pub(crate) fn values(&self, radix: Radix) -> Result<Vec<u32>, TextError> {
        let (text, words) = match &self.entries {
            Entries::Words(text, words) => (*text, words),
            Entries::Values(values) => return Ok(values.clone()),
        };
        // Three decimals on every entry are a format. On some, they may be thousands.
        let is_format = words.iter().all(|word| number::may_be_thousands(word.of(text)));
        let value = |span: &Span| {
            let word = span.of(text);
            let value = number::read(word, radix);
            value
                .filter(|_| is_format || !number::may_be_thousands(word))
                .ok_or_else(|| span.not_a_number(text))
        };
        words.iter().map(value).collect()
    }
}

impl<'a> Sheet<'a> {
    pub(super) fn list<'c>(&self, shape: Shape, cells: impl Iterator<Item = &'c Cell>) -> List<'a> {
        List { shape, entries: Entries::Words(self.text, cells.map(|cell| cell.span).collect()) }
    }

    /// Every number in turn, whatever the rows.
    pub(crate) fn flat(&self) -> Result<List<'a>, TextError> {
        let Some(label) = self.interruption else {
            return Ok(self.list(Shape::Flat, self.cells.iter()));
        };
        // A bare word is taken for a faulty entry, unless the lists around it are of one length.
        let before = self.cells.partition_point(|cell| cell.span.start < label.span.start);
        let is_alike = before >= 4 && self.cells.len().is_multiple_of(before);
        if !is_alike && label.tag != Tag::Name && !label.span.of(self.text).starts_with(BLOCK) {
            return Err(label.span.not_a_number(self.text));
        }
        let (line, column) = label.span.place(self.text);
        Err(TextError::SecondList { line, column })
    }

    /// Every digit in turn, if the text has nothing else and some stand together.
    pub(crate) fn digits(&self) -> Option<List<'a>> {
        let words = || self.cells.iter().map(|cell| self.word(cell));
        let is_plain = self.interruption.is_none() && !self.cells.iter().any(|cell| cell.gap.arrow);
        (is_plain && words().all(number::is_digits) && words().any(|word| word.len() > 3)).then(
            || {
                let digits = words().flat_map(str::bytes).map(|digit| u32::from(digit - b'0'));
                List { shape: Shape::Digits, entries: Entries::Values(digits.collect()) }
            },
        )
    }

    /// Whether the text can be nothing but digits: one word, or words too long for entries.
    pub(crate) fn must_be_digits(&self) -> bool {
        let is_entry = |cell| {
            let read = |radix| number::read(self.word(cell), radix);
            read(Radix::Binary).or_else(|| read(Radix::Decimal)).is_some()
        };
        self.cells.len() == 1 || self.cells.first().is_some_and(|first| !is_entry(first))
    }

    /// The first codeword, if a field gives it.
    pub(crate) fn start(&self) -> Result<Option<u32>, TextError> {
        let read = |span: Span| {
            number::read(span.of(self.text), Radix::Decimal)
                .ok_or_else(|| span.not_a_number(self.text))
        };
        self.start.map(read).transpose()
    }

    /// The likely values of `cells`, to judge a shape by: binary if they all can be.
    pub(super) fn guess<'c>(&self, cells: impl Iterator<Item = &'c Cell> + Clone) -> Vec<u32> {
        let read = |radix| cells.clone().map(move |cell| number::read(self.word(cell), radix));
        let decimal = || read(Radix::Decimal).map(|value| value.unwrap_or(u32::MAX)).collect();
        read(Radix::Binary).collect::<Option<_>>().unwrap_or_else(decimal)
    }
}
