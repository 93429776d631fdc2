//! The entries of a table, in order.

use alloc::vec::Vec;
use core::fmt;

use super::{Cell, Radix, Result, Span, number};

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
pub(crate) struct List {
    pub(crate) shape: Shape,
    pub(crate) length: usize,
    /// How many characters an entry has, if all have as many.
    pub(crate) digits: Option<usize>,
    binary: Result<Vec<u32>>,
    decimal: Result<Vec<u32>>,
}

impl List {
    /// From values that were put together from bits, or cut from digits.
    pub(super) fn of_values(shape: Shape, values: Vec<u32>) -> Self {
        let (length, binary) = (values.len(), Ok(values));
        Self { shape, length, digits: None, decimal: binary.clone(), binary }
    }

    pub(super) fn of<'c>(shape: Shape, text: &str, cells: impl Iterator<Item = &'c Cell>) -> Self {
        let spans = Vec::from_iter(cells.map(|cell| cell.span));
        let words = || spans.iter().map(|span| span.of(text));
        // Three decimals on every entry are a format. On some, they may be thousands.
        let may_be_thousands = |word: &str| word.ends_with(".000") || word.ends_with(",000");
        let is_format = words().all(may_be_thousands);
        let read = |span: &Span, radix| {
            let word = Some(span.of(text)).filter(|word| is_format || !may_be_thousands(word));
            word.and_then(|word| number::read(word, radix)).ok_or_else(|| span.not_a_number(text))
        };
        let values = |radix| spans.iter().map(|span| read(span, radix)).collect();
        let (binary, decimal) = (values(Radix::Binary), values(Radix::Decimal));
        let digits = words().next().map(str::len).filter(|&n| words().all(|word| word.len() == n));
        Self { shape, length: spans.len(), digits, binary, decimal }
    }

    /// Without a radix, the entries are binary if they all can be, as a code's are.
    pub(crate) fn values(&self, radix: Option<Radix>) -> Result<&[u32]> {
        let is_binary = radix.map_or(self.binary.is_ok(), |radix| radix == Radix::Binary);
        if is_binary { &self.binary } else { &self.decimal }.as_deref().map_err(Clone::clone)
    }
}
