//! The layout [`Shape::Flat`]: every number is an entry, however the list is wrapped.

use super::list::{List, Shape};
use crate::table::document::Document;
use crate::table::grid::Grid;
use crate::table::tokens::span::Place;
use crate::table::tokens::token::Tag;
use crate::text_error::TextError;

/// A word after fewer numbers is more likely a faulty entry than the label of a second list.
const SHORTEST_FIRST_LIST: usize = 4;

/// Whether the numbers could be one list. Those of `2 0 / 3 1` could, but not those of
/// `f = 2 0 / g = 3 1`, `0: 2 / 1: 0` or `(0 2)(1 3)`, nor any beside a missing value.
pub(crate) fn is_possible(grid: &Grid) -> bool {
    let document = grid.document();
    let has_gap = grid.missing_values().is_some() || document.empty_string().is_some();
    let is_divided = document.parts().interruption.is_some();
    !has_gap && !is_divided && !document.has_keys() && !document.has_cycles()
}

/// Every number in order, whatever the rows.
pub(crate) fn entries(document: &Document) -> Result<List, TextError> {
    check_whole(document)?;
    Ok(List::from_cells(Shape::Flat, document, document.cells()))
}

/// Refuses a list with a gap or a label in it.
pub(super) fn check_whole(document: &Document) -> Result<(), TextError> {
    match document.empty_string() {
        Some(gap) => Err(document.missing_value(gap)),
        None => check_uninterrupted(document),
    }
}

/// Refuses a label amid the data.
///
/// In `2 0 3 1 / inverse / 1 3 0 2` it begins a second list. In `2 / 0 / three / 1` it is one bare
/// word between lists of different lengths, and so is taken for a faulty entry.
fn check_uninterrupted(document: &Document) -> Result<(), TextError> {
    let Some(label) = document.parts().interruption else { return Ok(()) };
    let cells = document.cells();
    let before = cells.partition_point(|cell| cell.span.start < label.span.start);
    let lists_are_alike = before >= SHORTEST_FIRST_LIST && cells.len().is_multiple_of(before);
    let is_bare_word = label.tag != Tag::Name && !document.written(label.span).contains([' ', ',']);
    if is_bare_word && !lists_are_alike {
        return Err(document.not_a_number(label.span));
    }
    if before <= 1 {
        return Err(document.unknown_layout(label.span));
    }
    let Place { line, column } = document.place(label.span);
    Err(TextError::SecondList { line, column })
}
