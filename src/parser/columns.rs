//! The columns of a table: as an index, as values, or as the bits of either.

use alloc::{collections::BTreeSet, vec, vec::Vec};
use core::ops::Range;

use super::Role::{Counter, Index, Source, State, Unknown, Value};
use super::{Cell, Cells, List, Result, Rows, Shape, Sheet, TextError, ensure, index, number};

impl Sheet<'_> {
    /// The values in the order of the index, if [the names](crate::table#the-index) point to one.
    pub(super) fn named(&self, rows: &[Cells]) -> Option<Result<List>> {
        let (names, width, bits) = (*rows.first()?, rows[0].len(), rows.len().ilog2() as usize);
        let is_alike = |row: &Cells| row.iter().map(|c| c.role).eq(names.iter().map(|c| c.role));
        (width > 1 && rows.iter().all(is_alike)).then_some(())?;
        let (column, role) = (|at| self.column(rows, at), |at: usize| names[at].role);
        // A column may stand again in another radix. Beside two more, row numbers say nothing.
        let counts = index::counts(&column(0));
        let width = if counts && (2..width).all(|at| column(at) == column(1)) { 2 } else { width };
        let has_two = width > 2 && (width != bits + 1 || self.spell(rows, 1..width).is_none());
        let is_counter = role(0) == Counter && index::is_mostly_distinct(&column(0));
        let skip = usize::from(has_two && (counts || is_counter));
        let follows_value = |at| role(skip) == Value && matches!(role(at), Source | Counter);
        let is_key = |&at: &usize| role(at).is_index() || follows_value(at);
        let key = match Vec::from_iter((skip..width).filter(is_key))[..] {
            [at] => at..at + 1,
            [_, at] if width - skip == 2 && index::counts(&column(at)) => at..width,
            ref named @ [at, ..] if named.len() == bits => at..at + bits,
            _ => return None,
        };
        let beside = if key.start == skip { key.end..width } else { skip..key.start };
        let (keys, other) = (self.spell(rows, key.clone())?, beside.end - 1);
        let rest = self.spell(rows, beside).unwrap_or_else(|| column(other));
        let pairs = |a: &[u32], b: &[u32]| BTreeSet::from_iter(a.iter().copied().zip(b.to_vec()));
        let is_all = |column: &[u32]| index::is_permutation(column, 0);
        let is_open = is_all(&rest) && is_all(&keys) && pairs(&rest, &keys) != pairs(&keys, &rest);
        let doubt = Some(Err(TextError::AmbiguousIndex));
        let is_index = match (role(other), role(key.start), index::counts(&rest)) {
            (Counter, ..) if key.start == skip && is_open && !index::counts(&keys) => return doubt,
            // Coordinates and transitions may be called `x` too, and so may a word above a list.
            _ if key.start == skip => index::is_mostly_distinct(&keys),
            (Value, Index | State | Source, true) => true,
            (Unknown, Index, true) | (Value, Counter, true) if is_open => return doubt,
            (Counter | Source, _, false) | (Index, State, false) if is_open => return doubt,
            // Values do not count from 1.
            (Unknown, Index, true) => rest[0] == 0 && index::is_permutation(&keys, 1),
            (.., true) | (_, Counter, _) => false,
            (Counter | Source, ..) => index::counts(&keys) || is_all(&rest),
            _ => index::is_mostly_distinct(&keys),
        };
        let sorted = is_index.then(|| self.sort(rows, &keys, key.start))?;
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
        let (width, fault) = (self.check_width(rows)?, index::first_fault(keys));
        let Some((at, due)) = fault else { return self.values(rows, key_width..width, key_width) };
        ensure(index::mostly_counts(keys), || TextError::UnorderedIndex)?;
        Err(self.wrong_index(rows[at][0], due, keys[at]))
    }

    /// The one value that the columns `at` give in each row, beside `keys` columns of an index.
    pub(super) fn values(&self, rows: &[Cells], at: Range<usize>, keys: usize) -> Result<List> {
        let (Range { start: mut from, end }, bits) = (at, rows.len().ilog2().max(1) as usize);
        let mut shape = if keys > 1 { Shape::TruthTable } else { Shape::Indexed };
        // The index may stand again: as the row's number and as x, or in decimal and as bits.
        let counts = |at| self.spell(rows, at).as_deref().is_some_and(index::counts);
        while let Some(n) = [1, bits].iter().find(|&n| from + n < end && counts(from..from + n)) {
            (from, shape) = (from + n, if *n > 1 { Shape::TruthTable } else { shape });
        }
        if let Some(values) = self.spell(rows, from..end).filter(|_| end - from >= bits.max(2)) {
            return Ok(List::of_values(Shape::TruthTable, values));
        }
        // So may the value, in another radix.
        let values = self.column(rows, from);
        let agree = (from + 1..end).all(|other| self.column(rows, other) == values);
        ensure(agree, || TextError::ExtraColumns { columns: end - from })?;
        Ok(List::of(shape, self.text, rows.iter().map(|row| &row[from])))
    }

    /// The rows in the order of their keys, which begin in column `at` and must have no gap.
    pub(super) fn sort<'r>(&self, rows: &[Cells<'r>], keys: &[u32], at: usize) -> Result<Rows<'r>> {
        let origin = u32::from(!keys.contains(&0));
        let (mut places, mut misfit): (Rows, _) = (vec![&[]; rows.len()], None);
        for (&row, &key) in rows.iter().zip(keys) {
            match places.get_mut(key.wrapping_sub(origin) as usize) {
                Some(place @ []) => *place = row,
                _ => misfit = misfit.or(Some((row[at], key))),
            }
        }
        let free = places.iter().position(|row| row.is_empty()).map(|free| free as u32 + origin);
        let fault = misfit.zip(free).map(|((cell, key), due)| self.wrong_index(cell, due, key));
        fault.map_or(Ok(places), Err)
    }

    pub(super) fn wrong_index(&self, key: Cell, expected: u32, found: u32) -> TextError {
        let (line, column) = key.span.place(self.text);
        TextError::WrongIndex { line, column, expected, found }
    }

    /// What these columns spell in each row: one as a number, and several if they are all bits.
    pub(super) fn spell(&self, rows: &[Cells], columns: Range<usize>) -> Option<Vec<u32>> {
        if columns.len() == 1 {
            return Some(self.column(rows, columns.start));
        }
        let append = |n: u32, cell| Some(n.checked_mul(2)? | number::read_bit(self.word(cell))?);
        rows.iter().map(|row| row.get(columns.clone())?.iter().try_fold(0, append)).collect()
    }
}
