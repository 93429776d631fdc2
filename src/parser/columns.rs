//! The columns of a table: as an index, as values, or as the bits of either.

use alloc::vec::Vec;
use core::ops::Range;

use super::cell::Cell;
use super::error::TextError;
use super::index::{self, Index};
use super::list::{Entries, List, Shape};
use super::rows::Cells;
use super::sheet::Sheet;

impl<'a> Sheet<'a> {
    /// The values of `rows` of one length, whose first `skip` columns are a checked index.
    pub(super) fn beside_index(
        &self,
        rows: &[Cells],
        mut skip: usize,
    ) -> Result<List<'a>, TextError> {
        let (width, state_bits) = (rows[0].len(), rows.len().ilog2() as usize);
        let mut shape = if skip > 1 { Shape::TruthTable } else { Shape::Indexed };
        // The index may stand again: as the row's number and as x, or in decimal and as bits.
        while width - skip > 1 {
            if index::counts(&self.column(rows, skip)) {
                skip += 1;
            } else if (2..width - skip).contains(&state_bits)
                && self.bits(rows, skip..skip + state_bits).as_deref().is_some_and(index::counts)
            {
                (skip, shape) = (skip + state_bits, Shape::TruthTable);
            } else {
                break;
            }
        }
        let columns = width - skip;
        if columns >= state_bits.max(2)
            && let Some(values) = self.bits(rows, skip..width)
        {
            return Ok(List { shape: Shape::TruthTable, entries: Entries::Values(values) });
        }
        // So may the value, in another radix.
        let values = self.column(rows, skip);
        if (skip + 1..width).any(|other| self.column(rows, other) != values) {
            return Err(TextError::ExtraColumns { columns });
        }
        Ok(self.list(shape, rows.iter().map(|row| &row[skip])))
    }

    /// `cell` finds the cell of each key.
    pub(super) fn check_index<'c>(
        &self,
        index: Index,
        keys: &[u32],
        cell: impl Fn(usize) -> &'c Cell,
    ) -> Result<(), TextError> {
        match index {
            Index::Exact => Ok(()),
            Index::Faulty(at, due) => Err(self.wrong_index(cell(at), due, keys[at])),
            Index::Unordered => Err(TextError::UnorderedIndex),
        }
    }

    pub(super) fn wrong_index(&self, cell: &Cell, expected: u32, found: u32) -> TextError {
        let (line, column) = cell.span.place(self.text);
        TextError::WrongIndex { line, column, expected, found }
    }

    /// The likely values of a column that every row has.
    pub(super) fn column(&self, rows: &[Cells], at: usize) -> Vec<u32> {
        self.guess(rows.iter().map(|row| &row[at]))
    }

    /// What these columns spell in each row, if every row has them and they are all bits.
    pub(super) fn bits(&self, rows: &[Cells], columns: Range<usize>) -> Option<Vec<u32>> {
        let append = |value: u32, cell| Some(value.checked_mul(2)? | self.bit(cell)?);
        rows.iter().map(|row| row.get(columns.clone())?.iter().try_fold(0, append)).collect()
    }
}
