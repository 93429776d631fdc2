//! Chooses between the flat reading of a text and the one that its shape suggests.
//!
//! Flattening a table of n-bit entries with its index, its bits or a second table gives at least
//! 2ⁿ⁺¹ numbers, of which none is above 2ⁿ and many repeat. A true map of that length rarely looks
//! so, and never if it mixes.

use alloc::vec::Vec;

use super::{Cell, Cells, List, Result, Shape, Sheet, TextError, ensure, index, number};

/// Up to so many numbers, any pattern may be chance.
const TINY: usize = 4;
/// So many bits in one list are no chance.
const AMPLE: usize = 64;

impl Sheet<'_> {
    /// Whether the numbers could be one list that is merely wrapped.
    pub(crate) fn may_be_flat(&self) -> bool {
        self.interruption.is_none() && !self.is_keyed() && !self.has_cycles()
    }

    /// Every number in turn, whatever the rows.
    pub(crate) fn flat(&self) -> Result<List> {
        self.check_undivided().map(|()| List::of(Shape::Flat, self.text, self.cells.iter()))
    }

    /// Every digit in turn, if the text has nothing else and some stand together.
    pub(crate) fn digits(&self) -> Option<List> {
        let words = || self.cells.iter().map(|cell| self.word(cell));
        let is_plain = self.interruption.is_none() && !self.cells.iter().any(|cell| cell.gap.arrow);
        let digits = || words().flat_map(str::bytes).map(|digit| u32::from(digit - b'0')).collect();
        (is_plain && words().all(number::is_digits) && words().any(|word| word.len() > 3))
            .then(|| List::of_values(Shape::Digits, digits()))
    }

    /// Whether the text can be nothing but digits: one word, or words too long for entries.
    pub(crate) fn must_be_digits(&self) -> bool {
        self.cells.len() == 1 || self.guess(self.cells.iter().take(1)) == [u32::MAX]
    }

    /// The entries, by the table's shape. `length` is how many the caller expects, if it knows.
    pub(crate) fn entries(&self, length: Option<usize>) -> Result<List> {
        ensure(self.is_flat || !self.has_cycles(), || TextError::CycleNotation)?;
        let (numbers, values) = (self.cells.len(), self.guess(self.cells.iter()));
        let rows = self.rows();
        if rows.len() == numbers && numbers > 1 && !self.is_flat {
            self.check_column(&values, length)?;
        }
        let is_expected = self.bare.is_some() && length == Some(numbers);
        if self.is_flat || is_expected || index::is_permutation(&values, 0) && self.may_be_flat() {
            return self.flat();
        }
        let list = || self.flat().and_then(|list| self.check_grid(&rows).and(Ok(list)));
        let Some(shaped) = self.shaped(&rows) else { return list() };
        if numbers != TINY || length.is_some() || self.is_labelled || !self.may_be_flat() {
            return shaped;
        }
        // Two rows of two show a shape by chance too often.
        let doubt = |list: List| Err(TextError::AmbiguousShape { numbers, entries: list.length });
        if is_narrow(&values) { shaped.and_then(doubt) } else { self.flat() }
    }

    /// Refuses 2ⁿ rows whose numbers are no list, where their count is not the fault.
    fn check_grid(&self, rows: &[Cells]) -> Result<()> {
        let body = &rows[usize::from(self.has_numbered_header(rows))..];
        let (height, has_header) = (body.len(), body.len() < rows.len());
        let is_list = self.cells.len().is_power_of_two() && !has_header;
        let is_grid = |n: usize| n.is_power_of_two() && self.column(body, 0).is_sorted_by(u32::lt);
        let grid = |columns| TextError::ExtraColumns { columns };
        match self.check_width(body) {
            _ if is_list || !height.is_power_of_two() => Ok(()),
            Ok(n @ 2..) if has_header || height > 1 && is_grid(n - 1) => Err(grid(1 << n.ilog2())),
            Ok(2..) if height >= TINY => Err(self.cells[0].span.unknown_layout(self.text)),
            Err(ragged) if height >= TINY && self.is_labelled => Err(ragged),
            _ => Ok(()),
        }
    }

    /// Refuses one column that has a number for a header, or stands beside an empty column.
    fn check_column(&self, values: &[u32], length: Option<usize>) -> Result<()> {
        let (numbers, below) = (values.len(), values.len() - 1);
        let is_one_over = below.is_power_of_two() && length.is_none_or(|length| length == below);
        let is_header = !self.is_labelled && is_one_over && below >= TINY && values[0] == 0;
        let line = || self.cells[0].span.place(self.text).0;
        ensure(!is_header, || TextError::AmbiguousHeader { line: line(), numbers })?;
        let is_open = |c: &Cell| self.text[c.span.end as usize..].starts_with([',', ';', '\t']);
        let lacks_one = || below >= TINY && index::counts(values) || self.header().is_some();
        let is_cut = self.is_labelled && self.cells.iter().all(is_open) && lacks_one();
        ensure(!is_cut || self.cells[1].gap.depth > 0, || self.ragged(&self.cells[..1], 2))
    }

    /// Refuses to take a flat `list` for a map where it looks like narrower tables run together.
    /// It is sure if each line has its position, or if it has no labels and the expected `length`.
    pub(crate) fn check_map(&self, list: &List, length: Option<usize>) -> Result<()> {
        let (numbers, values) = (list.length, list.values(None).unwrap_or_default());
        let is_placed = |two: &[Cell]| !two[0].gap.line_end || two[1].gap.arrow;
        let is_listed = self.is_flat || !self.is_keyed() && length.is_some() && !self.is_labelled;
        let is_sure = is_listed || self.is_keyed() && self.cells.windows(2).all(is_placed);
        let looks_joined = is_narrow(values) && values.iter().any(|&value| value != values[0]);
        let is_open = looks_joined && numbers > TINY && list.shape == Shape::Flat && !is_sure;
        let largest = values.iter().copied().max().unwrap_or(0);
        let is_pairs = is_open && index::counts(&Vec::from_iter(values.iter().copied().step_by(2)));
        ensure(!is_pairs, || TextError::AmbiguousShape { numbers, entries: numbers / 2 })?;
        let has_rows = || self.is_keyed() || (2..numbers).contains(&self.rows().len());
        let is_joined = is_open && (has_rows() || largest == 1 && numbers >= AMPLE);
        ensure(!is_joined, || TextError::AmbiguousWidth { numbers, largest })
    }
}

/// Whether every value would fit a table of half the length, or its index.
fn is_narrow(values: &[u32]) -> bool {
    values.iter().all(|&value| value as usize <= values.len() / 2)
}
