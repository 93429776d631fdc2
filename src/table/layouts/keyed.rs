//! Rows that each have an arrow after their key. The key is an index, as in `0: 2`, or the position
//! of the first of several entries, as in R's `[17] 2 0 3`.

use super::flat;
use super::indexed::{self, IndexColumns};
use super::list::{List, Recognition, Shape};
use crate::table::grid::rows::Rows;
use crate::table::index;
use crate::text_error::TextError;

/// Recognizes `{1: 0, 0: 1}` and `[1] 2 0 / [3] 3 1`, but not the chain `0 → 1 → 3 → 2`.
pub(super) fn recognize(rows: Rows) -> Recognition {
    if rows.document.has_keys() { entries(rows).into() } else { Recognition::NotThisLayout }
}

fn entries(rows: Rows) -> Result<List, TextError> {
    let keys = keys(rows);
    let first_row = rows.all[0];
    let has_several_values = keys.columns.len() == 1 && first_row.len() > 2;
    // Keys that name whole lists, as the width does in `{"2": [0, 1, 3, 2]}`, are no index.
    if has_several_values && keys.numbers.iter().all(|&key| key > 1) {
        return Err(rows.document.unknown_layout(first_row[0].span));
    }
    if has_several_values && are_positions(&keys.numbers) {
        return entries_after_positions(rows, &keys.numbers);
    }
    let width = rows.check_width()?;
    // `2 <- 0` may say that the image of 2 is 0, as an assignment does, or that 2 is the image of 0.
    if rows.document.has_left_arrow()
        && let Some(values) = rows.spelled_by(keys.columns.end..width)
        && index::has_two_readings(&keys.numbers, &values)
    {
        return Err(TextError::AmbiguousIndex);
    }
    let sorted = indexed::sort(rows, &keys)?;
    indexed::values(rows.replaced_by(&sorted), keys.columns.end..width, &keys)
}

/// The bits before each arrow, or else the first number of each row.
fn keys(rows: Rows) -> IndexColumns {
    let first_arrow = rows.all[0].iter().skip(1).position(|cell| cell.gap.arrow);
    let as_bits = first_arrow.and_then(|last| IndexColumns::new(rows, 0..last + 1));
    as_bits.unwrap_or_else(|| IndexColumns { columns: 0..1, numbers: rows.column(0) })
}

/// Whether the keys rise by more than one, as `1 3 5` do, or there is only one. If the keys are
/// `0 1 2`, the numbers after each are the bits of one entry.
fn are_positions(keys: &[u32]) -> bool {
    keys.is_sorted() && keys.get(1).is_none_or(|second| second - keys[0] > 1)
}

/// The flat list, if each row begins where the one before it ended.
fn entries_after_positions(rows: Rows, positions: &[u32]) -> Result<List, TextError> {
    flat::check_whole(rows.document)?;
    let mut expected = positions[0].min(1);
    for (row, &position) in rows.all.iter().zip(positions) {
        if position != expected {
            return Err(rows.wrong_index(&row[0], expected, position));
        }
        expected += row.len() as u32 - 1;
    }
    let entries = rows.all.iter().flat_map(|row| &row[1..]);
    Ok(List::from_cells(Shape::Flat, rows.document, entries))
}
