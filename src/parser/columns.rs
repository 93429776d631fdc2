//! The columns of a table: as an index, as values, or as the bits of either.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::{Cells, List, Result, Role, Shape, Sheet, TextError, index, number::read_bit};

impl Sheet<'_> {
    /// The values in the order of the index, if the labels name one.
    pub(super) fn named(&self, rows: &[Cells]) -> Option<Result<List>> {
        let (names, width) = (*rows.first()?, rows[0].len());
        let is_alike = |row: &Cells| row.iter().map(|c| c.role).eq(names.iter().map(|c| c.role));
        (width > 1 && rows.iter().all(is_alike)).then_some(())?;
        let column = |at| self.column(rows, at);
        let is_numbered = index::counts(&column(0));
        // Beside `step` alone, a `state` is the entry itself, even if it stands in two radices.
        if names[0].role != Role::Values && is_numbered && column(1) == column(width - 1) {
            return None;
        }
        // Beside two more columns, the numbers of the rows say nothing.
        let skip = usize::from(width > 2 && (is_numbered || names[0].role == Role::Counter));
        let named: Vec<usize> = (skip..width).filter(|&at| names[at].role == Role::Index).collect();
        let key = match named[..] {
            [at] => at..at + 1,
            [_, at] if width - skip == 2 && index::counts(&column(at)) => at..width,
            [at, ..] if named.len() == rows.len().ilog2() as usize => at..at + named.len(),
            _ => return None,
        };
        // Coordinates and transitions may be called `x` too, and so may a word above a wide list.
        let keys = self.spell(rows, key.clone()).filter(|keys| index::is_mostly_distinct(keys))?;
        let sorted = self.sorted(rows, &keys);
        match (skip..key.start, key.end..width) {
            _ if sorted.is_err() && key.len() == 1 && width - skip > 2 => None,
            (values, rest) | (rest, values) if rest.is_empty() => {
                (!values.is_empty()).then(|| self.values(&sorted?, values, key.len()))
            }
            _ => Some(Err(TextError::ExtraColumns { columns: width - 1 })),
        }
    }

    /// The values beside an index that has no name or arrows, and so must be in order.
    pub(super) fn counted(&self, rows: &[Cells], keys: &[u32], key_width: usize) -> Result<List> {
        let width = self.check_width(rows)?;
        match index::first_fault(keys) {
            None => self.values(rows, key_width..width, key_width),
            Some(_) if !index::mostly_counts(keys) => Err(TextError::UnorderedIndex),
            Some((at, due)) => Err(self.wrong_index(rows[at], due, keys[at])),
        }
    }

    /// The one value that the columns `at` give in each row, beside `keys` columns of an index.
    pub(super) fn values(&self, rows: &[Cells], at: Range<usize>, keys: usize) -> Result<List> {
        let (Range { mut start, end }, bits) = (at, rows.len().ilog2().max(1) as usize);
        let mut shape = if keys > 1 { Shape::TruthTable } else { Shape::Indexed };
        // The index may stand again: as the row's number and as x, or in decimal and as bits.
        let counts = |at| self.spell(rows, at).as_deref().is_some_and(index::counts);
        while let Some(n) = [1, bits].iter().find(|&n| start + n < end && counts(start..start + n))
        {
            (start, shape) = (start + n, if *n > 1 { Shape::TruthTable } else { shape });
        }
        if let Some(values) = self.spell(rows, start..end).filter(|_| end - start >= bits.max(2)) {
            return Ok(List::of_values(Shape::TruthTable, values));
        }
        // So may the value, in another radix.
        let values = self.column(rows, start);
        if (start + 1..end).any(|other| self.column(rows, other) != values) {
            return Err(TextError::ExtraColumns { columns: end - start });
        }
        Ok(self.list(shape, rows.iter().map(|row| &row[start])))
    }

    /// The rows in the order of their keys, which must count without a gap.
    pub(super) fn sorted<'r>(&self, rows: &[Cells<'r>], keys: &[u32]) -> Result<Vec<Cells<'r>>> {
        let origin = u32::from(!keys.contains(&0));
        let (mut places, mut misfit): (Vec<Cells>, _) = (vec![&[]; rows.len()], None);
        for (&row, &key) in rows.iter().zip(keys) {
            match places.get_mut(key.wrapping_sub(origin) as usize) {
                Some(place @ []) => *place = row,
                _ => misfit = misfit.or(Some((row, key))),
            }
        }
        match misfit.zip(places.iter().position(|row| row.is_empty())) {
            Some(((row, key), free)) => Err(self.wrong_index(row, free as u32 + origin, key)),
            None => Ok(places),
        }
    }

    pub(super) fn wrong_index(&self, row: Cells, expected: u32, found: u32) -> TextError {
        let key = row.iter().find(|cell| cell.role == Role::Index).unwrap_or(&row[0]);
        let (line, column) = key.span.place(self.text);
        TextError::WrongIndex { line, column, expected, found }
    }

    /// What these columns spell in each row: one as a number, and several if they are all bits.
    pub(super) fn spell(&self, rows: &[Cells], columns: Range<usize>) -> Option<Vec<u32>> {
        if columns.len() == 1 {
            return Some(self.column(rows, columns.start));
        }
        let append = |value: u32, cell| Some(value.checked_mul(2)? | read_bit(self.word(cell))?);
        rows.iter().map(|row| row.get(columns.clone())?.iter().try_fold(0, append)).collect()
    }
}
