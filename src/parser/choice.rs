//! Chooses between the flat reading of a text and the one that its shape suggests.
//!
//! Flattening a table of n-bit entries with its index, its bits or a second table gives at least
//! 2ⁿ⁺¹ numbers, of which none is above 2ⁿ and many repeat. A true map of that length rarely looks
//! so, and never if it mixes.

use alloc::vec::Vec;

use super::cell::Cell;
use super::error::TextError;
use super::index;
use super::list::{List, Shape};
use super::sheet::Sheet;

/// Up to so many numbers, any pattern may be chance.
const TINY: usize = 4;
/// From so many numbers on, a column that mostly counts is no chance, whatever stands beside it.
/// For a column that counts without a fault, half as many are enough.
const AMPLE: usize = 32;

impl<'a> Sheet<'a> {
    /// Whether the numbers could be one list that is merely wrapped.
    pub(crate) fn may_be_flat(&self) -> bool {
        self.interruption.is_none() && !self.is_keyed()
    }

    /// The entries, by the table's shape. `length` is how many the caller expects, if it knows.
    pub(crate) fn entries(&self, length: Option<usize>) -> Result<List<'a>, TextError> {
        let (numbers, values) = (self.cells.len(), self.guess(self.cells.iter()));
        let rows = self.rows();
        if rows.len() == numbers && numbers > TINY {
            self.check_column(&values, length)?;
        }
        let is_permutation = self.may_be_flat() && index::is_permutation(&values, 0);
        let Some(shaped) = (!is_permutation).then(|| self.shaped(&rows)).flatten() else {
            return self.flat();
        };
        let is_expected = length.unwrap_or(TINY) == numbers;
        if !is_expected || self.is_labelled || !self.may_be_flat() {
            return shaped;
        }
        // Both readings remain, unless the shape may well have come about by chance.
        let is_weak = numbers < if shaped.is_ok() { AMPLE / 2 } else { AMPLE };
        let is_trivial = length.is_some() && (numbers <= TINY || is_constant(&values));
        if is_trivial || is_weak && !is_narrow(&values) {
            return self.flat();
        }
        Err(TextError::AmbiguousShape { numbers, entries: shaped?.len() })
    }

    /// Refuses one column that has a number for a header, or is an index beside an empty column.
    fn check_column(&self, values: &[u32], length: Option<usize>) -> Result<(), TextError> {
        let (first, below) = (self.cells[0].span, values.len() - 1);
        let is_one_over = below.is_power_of_two() && length.is_none_or(|length| length == below);
        if !self.is_labelled && is_one_over && values[0] == 0 {
            let line = first.place(self.text).0;
            return Err(TextError::AmbiguousHeader { line, numbers: values.len() });
        }
        let is_open =
            |cell: &Cell| self.text[cell.span.end as usize..].starts_with([',', ';', '\t']);
        if self.is_labelled
            && self.cells[1].gap.depth == 0
            && self.cells.iter().all(is_open)
            && index::counts(values)
        {
            return Err(self.ragged(&self.cells[..1], 2));
        }
        Ok(())
    }

    /// Refuses to take a flat `list` for a map where it looks like narrower tables run together.
    /// If the caller expects just that length, only labels speak against it.
    pub(crate) fn check_map(&self, list: &List, length: Option<usize>) -> Result<(), TextError> {
        let numbers = list.len();
        if list.shape != Shape::Flat
            || numbers != self.cells.len()
            || numbers <= TINY
            || length.is_some() && !self.is_labelled
        {
            return Ok(());
        }
        let values = self.guess(self.cells.iter());
        if !is_narrow(&values) || is_constant(&values) {
            return Ok(());
        }
        let largest = values.iter().copied().max().unwrap_or(0);
        let every_other: Vec<u32> = values.iter().copied().step_by(2).collect();
        if index::counts(&every_other) {
            return Err(TextError::AmbiguousShape { numbers, entries: numbers / 2 });
        }
        let has_rows = (2..numbers).contains(&self.rows().len());
        if has_rows || largest == 1 && numbers > AMPLE {
            return Err(TextError::AmbiguousWidth { numbers, largest });
        }
        Ok(())
    }
}

/// Whether every value would fit a table of half the length, or its index.
fn is_narrow(values: &[u32]) -> bool {
    values.iter().all(|&value| value as usize <= values.len() / 2)
}

fn is_constant(values: &[u32]) -> bool {
    values.iter().all(|&value| value == values[0])
}
