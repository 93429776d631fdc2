//! The entries of a table, in order.

use alloc::vec::Vec;
use core::fmt;

use crate::table::document::Document;
use crate::table::document::cell::Cell;
use crate::table::tokens::number::{self, Radix};
use crate::table::tokens::span::Span;
use crate::text_error::TextError;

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

/// The entries, read in each radix.
#[derive(Clone)]
pub(crate) struct List {
    pub(crate) shape: Shape,
    pub(crate) length: usize,
    /// How many characters an entry has, if all have as many.
    pub(crate) digits: Option<usize>,
    binary: Result<Vec<u32>, TextError>,
    decimal: Result<Vec<u32>, TextError>,
}

impl List {
    /// From values that were put together from bits, or cut from digits.
    pub(super) fn from_values(shape: Shape, values: Vec<u32>) -> Self {
        let length = values.len();
        Self { shape, length, digits: None, binary: Ok(values.clone()), decimal: Ok(values) }
    }

    /// From one cell for each entry.
    pub(super) fn from_cells<'c>(
        shape: Shape,
        document: &Document,
        cells: impl IntoIterator<Item = &'c Cell>,
    ) -> Self {
        let spans: Vec<Span> = cells.into_iter().map(|cell| cell.span).collect();
        let have_one_length = spans.windows(2).all(|pair| pair[0].len() == pair[1].len());
        Self {
            shape,
            length: spans.len(),
            digits: spans.first().filter(|_| have_one_length).map(|span| span.len()),
            binary: read_all(document, &spans, Radix::Binary),
            decimal: read_all(document, &spans, Radix::Decimal),
        }
    }

    /// The entries in `radix`. Without one, they are binary if they all can be, as a code's are.
    pub(crate) fn values(&self, radix: Option<Radix>) -> Result<&[u32], TextError> {
        let values = match radix {
            Some(Radix::Binary) => &self.binary,
            None if self.binary.is_ok() => &self.binary,
            Some(Radix::Decimal) | None => &self.decimal,
        };
        values.as_deref().map_err(TextError::clone)
    }
}

fn read_all(document: &Document, spans: &[Span], radix: Radix) -> Result<Vec<u32>, TextError> {
    // Three decimals on every entry are a format. On only some, they may be thousands.
    let is_format = spans.iter().all(|&span| may_be_thousands(document.written(span)));
    let mut values = Vec::with_capacity(spans.len());
    for &span in spans {
        let word = document.written(span);
        match number::read(word, radix) {
            Some(value) if is_format || !may_be_thousands(word) => values.push(value),
            _ => return Err(document.not_a_number(span)),
        }
    }
    Ok(values)
}

fn may_be_thousands(word: &str) -> bool {
    word.ends_with(".000") || word.ends_with(",000")
}

/// What the recognizer of a layout answers.
pub(crate) enum Recognition {
    NotThisLayout,
    Entries(List),
    /// The text has this layout, but with a fault.
    Fault(TextError),
}

impl Recognition {
    /// Asks the `next` recognizer, if this one did not find its layout.
    pub(super) fn or_else(self, next: impl FnOnce() -> Self) -> Self {
        match self {
            Self::NotThisLayout => next(),
            found => found,
        }
    }
}

impl From<Result<List, TextError>> for Recognition {
    fn from(result: Result<List, TextError>) -> Self {
        match result {
            Ok(list) => Self::Entries(list),
            Err(fault) => Self::Fault(fault),
        }
    }
}
