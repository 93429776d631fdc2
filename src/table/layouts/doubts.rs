//! Refuses a flat reading where the numbers look like something else.
//!
//! A table of n-bit entries that is flattened with its index, its bits or a second table has at
//! least 2ⁿ⁺¹ numbers, of which none is above 2ⁿ and many repeat. A true map of that length rarely
//! looks so, and never if it mixes.

use alloc::vec::Vec;

use super::list::{List, Shape};
use super::options::Options;
use super::tabular::{FEWEST_ROWS, has_numbered_header};
use crate::table::document::Document;
use crate::table::document::cell::Cell;
use crate::table::grid::Grid;
use crate::table::grid::rows::Rows;
use crate::table::sequence;
use crate::text_error::TextError;

/// In so few numbers, any pattern may be chance.
pub(super) const TINY: usize = 4;
/// A flat list of so many zeros and ones is the bits of a table, and not a map by chance.
const FEWEST_SURE_BITS: usize = 64;

/// Whether every value would fit a table of half the length, or its index.
pub(super) fn are_narrow(values: &[u32]) -> bool {
    values.iter().all(|&value| value as usize <= values.len() / 2)
}

/// Gives a better error than the wrong count of a list, if the numbers stand in 2ⁿ rows.
///
/// `0 3 4 7 0 / 4 2 6 5 1` is a numbered grid. `2 0 3 / 1 1` is only a list of the wrong length.
pub(super) fn check_grid(rows: Rows) -> Result<(), TextError> {
    let document = rows.document;
    let has_header = has_numbered_header(rows);
    let body = if has_header { rows.replaced_by(&rows.all[1..]) } else { rows };
    let is_list = document.cells().len().is_power_of_two() && !has_header;
    if is_list || !body.height().is_power_of_two() {
        return Ok(());
    }
    let is_tall = body.height() >= FEWEST_ROWS;
    match body.check_width() {
        Ok(1) => Ok(()),
        Ok(width) if has_header || has_numbered_rows(body, width) => {
            Err(TextError::ExtraColumns { columns: 1 << width.ilog2() })
        }
        Ok(_) if is_tall => Err(document.unknown_layout(document.cells()[0].span)),
        Err(ragged) if is_tall && document.is_labelled() => Err(ragged),
        _ => Ok(()),
    }
}

/// Whether a rising column stands before 2ᵏ others.
fn has_numbered_rows(rows: Rows, width: usize) -> bool {
    rows.height() > 1 && (width - 1).is_power_of_two() && rows.column(0).is_sorted_by(u32::lt)
}

/// Refuses a single column that is one entry too long and starts with 0, since pandas writes that
/// header for a series without a name. `0 / 2 / 0 / 3 / 1` is refused, and `f / 0 / 2 / …` is not.
pub(super) fn check_for_header_zero(
    document: &Document,
    values: &[u32],
    options: Options,
) -> Result<(), TextError> {
    let below = values.len() - 1;
    let is_one_too_long = below >= FEWEST_ROWS
        && below.is_power_of_two()
        && options.length.is_none_or(|length| length == below);
    if is_one_too_long && values[0] == 0 && !document.is_labelled() {
        let line = document.place(document.cells()[0].span).line;
        return Err(TextError::AmbiguousHeader { line, numbers: values.len() });
    }
    Ok(())
}

/// Refuses to take a flat `list` for a map where it looks like narrower tables run together.
///
/// `0 2 1 0 2 3 3 1` may be an index with values, and `2 0 3 1 / 1 3 0 2` may be two tables.
/// `2 0 3 1 1 3 0 2` on one line is a map.
pub(crate) fn check_map(grid: &Grid, list: &List, options: Options) -> Result<(), TextError> {
    let document = grid.document();
    let numbers = list.length;
    if list.shape != Shape::Flat || numbers <= TINY || is_surely_flat(document, options) {
        return Ok(());
    }
    let Ok(values) = list.values(None) else { return Ok(()) };
    let is_constant = values.iter().all(|&value| value == values[0]);
    if !are_narrow(values) || is_constant {
        return Ok(());
    }

    let every_other: Vec<u32> = values.iter().copied().step_by(2).collect();
    if sequence::is_sequential(&every_other) {
        return Err(TextError::AmbiguousShape { numbers, entries: numbers / 2 });
    }
    let largest = values.iter().copied().max().unwrap_or(0);
    let has_rows = document.has_keys() || (2..numbers).contains(&grid.height());
    let are_bits = largest == 1 && numbers >= FEWEST_SURE_BITS;
    if has_rows || are_bits {
        return Err(TextError::AmbiguousWidth { numbers, largest });
    }
    Ok(())
}

/// Whether the caller asked for a flat list, or each line has its position, or the list has no
/// labels and the length that the caller expects.
fn is_surely_flat(document: &Document, options: Options) -> bool {
    if options.flat {
        return true;
    }
    if !document.has_keys() {
        return options.length.is_some() && !document.is_labelled();
    }
    each_line_starts_with_a_key(document.cells())
}

fn each_line_starts_with_a_key(cells: &[Cell]) -> bool {
    let mut line_starts = cells.windows(2).filter(|pair| pair[0].gap.line_end);
    line_starts.all(|pair| pair[1].gap.arrow)
}
