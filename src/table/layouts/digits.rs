//! The layout [`Shape::Digits`]: the transitions of a code, with nothing between them.

use super::flat;
use super::list::{List, Shape};
use crate::table::document::Document;
use crate::table::document::metadata::LONGEST_ORDINARY_NUMBER;
use crate::table::tokens::number;

/// Every digit in order, if the text has nothing else and some stand together.
///
/// That is so in `0102 0102`, but not in `0 1 0 2` or `0: 0102`. Digits can have no fault.
pub(crate) fn entries(document: &Document) -> Option<List> {
    let cells = document.cells();
    if flat::check_whole(document).is_err() || cells.iter().any(|cell| cell.gap.arrow) {
        return None;
    }
    let words = cells.iter().map(|cell| document.written(cell.span));
    let stand_together = words.clone().any(|word| word.len() > LONGEST_ORDINARY_NUMBER);
    if !stand_together || !words.clone().all(number::is_digits) {
        return None;
    }
    let digits = words.flat_map(str::bytes).map(|digit| u32::from(digit - b'0'));
    Some(List::from_values(Shape::Digits, digits.collect()))
}

/// Whether the text can have no other layout, since it is one word, or begins with one that is too
/// large for an entry. `01020102` can have no other, but `0102 0102` can.
pub(crate) fn is_only_layout(document: &Document) -> bool {
    match document.cells() {
        [] => false,
        [_] => true,
        [first, ..] => document.likely_values([first]) == [u32::MAX],
    }
}
