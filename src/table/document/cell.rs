//! One number of a text, with the punctuation before it.

use alloc::vec::Vec;

use crate::table::role::Role;
use crate::table::tokens::number::{self, Radix};
use crate::table::tokens::span::Span;

/// What stands between a cell and the one before it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Gap {
    pub(crate) line_end: bool,
    /// The `\\` of LaTeX.
    pub(crate) row_end: bool,
    pub(crate) semicolon: bool,
    /// An arrow, which makes the cell before it a key.
    pub(crate) arrow: bool,
    /// A `)` with nothing but `(` after it.
    pub(crate) close_then_open: bool,
    /// A label that may name a row.
    pub(crate) row_name: bool,
    /// The fewest brackets that are open at any point of the gap.
    pub(crate) depth: u8,
}

/// A number, or something that stands in a number's place.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub(crate) span: Span,
    /// The role of the label that it follows, if the text has several different labels.
    pub(crate) role: Role,
    pub(crate) gap: Gap,
}

/// What stands between each cell and the next.
pub(crate) fn gaps(cells: &[Cell]) -> impl Iterator<Item = Gap> {
    cells.iter().skip(1).map(|cell| cell.gap)
}

/// The likely values of `cells`, by which a layout is judged before the radix is known.
///
/// They are binary if they all can be, and otherwise decimal. A word that does not fit in 32 bits
/// saturates, so it is too large for any table.
pub(crate) fn likely_values<'c>(
    text: &str,
    cells: impl IntoIterator<Item = &'c Cell, IntoIter: Clone>,
) -> Vec<u32> {
    let words = cells.into_iter().map(|cell| cell.span.of(text));
    if let Some(binary) = words.clone().map(|word| number::read(word, Radix::Binary)).collect() {
        return binary;
    }
    words.map(|word| number::read(word, Radix::Decimal).unwrap_or(u32::MAX)).collect()
}

/// Whether every cell is a single bit.
pub(crate) fn are_bits<'c>(text: &str, cells: impl IntoIterator<Item = &'c Cell>) -> bool {
    cells.into_iter().all(|cell| number::read_bit(cell.span.of(text)).is_some())
}

/// Whether `cells` are the codewords of a cycle with the first one again at the end, such as
/// `0 1 3 2 0`. Such a list is one entry longer than a power of two, and is whole all the same.
pub(super) fn are_closed_cycle(text: &str, cells: &[Cell]) -> bool {
    let [first, .., last] = cells else { return false };
    if !(cells.len() - 1).is_power_of_two() || first.span.of(text) != last.span.of(text) {
        return false;
    }
    likely_values(text, cells).windows(2).all(|step| (step[0] ^ step[1]).is_power_of_two())
}
