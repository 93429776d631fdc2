//! The layouts [`Shape::Indexed`] and [`Shape::TruthTable`]: each row has an index and a value,
//! each as one number or as bits.
//!
//! This file finds an index that shows by its order, and has what all indexed layouts share.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::list::{List, Recognition, Shape};
use crate::table::grid::rows::{Row, Rows};
use crate::table::sequence;
use crate::text_error::TextError;

/// The columns that hold an index, and the number that they give in each row.
pub(super) struct IndexColumns {
    pub(super) columns: Range<usize>,
    pub(super) numbers: Vec<u32>,
}

impl IndexColumns {
    /// `None` if there are several columns, and they are not all bits.
    pub(super) fn new(rows: Rows, columns: Range<usize>) -> Option<Self> {
        Some(Self { numbers: rows.spelled_by(columns.clone())?, columns })
    }
}

/// Recognizes rows that begin with an index: `0 2 / 1 0 / 2 3 / 3 1`, but not `2 0 / 3 1`.
pub(super) fn recognize(rows: Rows) -> Recognition {
    let width = rows.usual_width();
    // A row too many or too few should not hide the index, so the bits are rounded both ways.
    let bits_rounded_up = rows.height().next_power_of_two().ilog2() as usize;
    let bits_rounded_down = rows.height().ilog2() as usize;
    for index_width in [1, bits_rounded_up, bits_rounded_down] {
        if !(1..width).contains(&index_width) {
            continue;
        }
        let Some(index) = IndexColumns::new(rows, 0..index_width) else { continue };
        if looks_like_an_index(&index, width) {
            return entries_in_order(rows, &index).into();
        }
    }
    Recognition::NotThisLayout
}

/// True for a sequence, even one with a fault or out of order. But beside more than one value, a
/// permutation is more likely the first column of a wrapped list.
fn looks_like_an_index(index: &IndexColumns, width: usize) -> bool {
    let has_one_value = width <= 2 * index.columns.len();
    sequence::is_sequential(&index.numbers)
        || sequence::is_mostly_sequential(&index.numbers)
        || has_one_value && sequence::is_shuffled_index(&index.numbers)
}

/// The values after an index that has no name and no arrows, and so must be in order.
pub(super) fn entries_in_order(rows: Rows, index: &IndexColumns) -> Result<List, TextError> {
    let width = rows.check_width()?;
    match sequence::first_break(&index.numbers) {
        None => values(rows, index.columns.end..width, index),
        Some(at) if sequence::is_mostly_sequential(&index.numbers) => {
            let found = index.numbers[at.position];
            Err(rows.wrong_index(&rows.all[at.position][0], at.expected, found))
        }
        Some(_) => Err(TextError::UnorderedIndex),
    }
}

/// The rows in the order of their index, which runs from 0 or 1 and must have no gap.
pub(super) fn sort<'a>(rows: Rows<'a>, index: &IndexColumns) -> Result<Vec<Row<'a>>, TextError> {
    let origin = u32::from(!index.numbers.contains(&0));
    let mut sorted: Vec<Option<Row>> = vec![None; rows.height()];
    // The first row whose index is out of range, or has come before.
    let mut misfit = None;
    for (&row, &number) in rows.all.iter().zip(&index.numbers) {
        match sorted.get_mut(number.wrapping_sub(origin) as usize) {
            Some(place @ None) => *place = Some(row),
            _ => misfit = misfit.or(Some((row, number))),
        }
    }
    if let (Some((row, found)), Some(gap)) = (misfit, sorted.iter().position(Option::is_none)) {
        return Err(rows.wrong_index(&row[index.columns.start], origin + gap as u32, found));
    }
    Ok(sorted.into_iter().flatten().collect())
}

/// The one value that `columns` give in each of the sorted `rows`.
pub(super) fn values(
    rows: Rows,
    mut columns: Range<usize>,
    index: &IndexColumns,
) -> Result<List, TextError> {
    let bits = rows.height().ilog2().max(1) as usize;
    let mut index_has_bits = index.columns.len() > 1;
    while let Some(width) = repeated_index_width(rows, columns.clone(), bits) {
        columns.start += width;
        index_has_bits |= width > 1;
    }

    if columns.len() >= bits.max(2)
        && let Some(values) = rows.spelled_by(columns.clone())
    {
        return Ok(List::from_values(Shape::TruthTable, values));
    }
    if !are_copies(rows, columns.clone()) {
        return Err(TextError::ExtraColumns { columns: columns.len() });
    }
    let shape = if index_has_bits { Shape::TruthTable } else { Shape::Indexed };
    Ok(List::from_cells(shape, rows.document, rows.all.iter().map(|row| &row[columns.start])))
}

/// How many of the first `columns` only give the index again, as one number or as its bits.
///
/// The second column does in `1 0 2 / 2 1 0 / …`, where the first numbers the rows. The last column
/// never does, so that `0 0 / 1 1` is the identity.
fn repeated_index_width(rows: Rows, columns: Range<usize>, bits: usize) -> Option<usize> {
    [1, bits].into_iter().filter(|&width| width < columns.len()).find(|&width| {
        let numbers = rows.spelled_by(columns.start..columns.start + width);
        numbers.is_some_and(|numbers| sequence::is_sequential(&numbers))
    })
}

/// Whether these columns all hold the same numbers, as `2 0x2 10` does in three radixes.
pub(super) fn are_copies(rows: Rows, columns: Range<usize>) -> bool {
    let first = rows.column(columns.start);
    columns.skip(1).all(|other| rows.column(other) == first)
}
