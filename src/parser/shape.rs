//! Reads rows as an index with values, or as bits, where they show that shape.

use alloc::{vec, vec::Vec};

use super::cell::Cell;
use super::error::TextError;
use super::index::{self, Index};
use super::list::{Entries, List, Shape};
use super::rows::{Cells, usual_width};
use super::sheet::Sheet;

/// `None` if the rows do not show the shape, and an error if they show it with a fault.
pub(super) type Reading<'a> = Option<Result<List<'a>, TextError>>;

/// With fewer rows, a column may well count by chance.
const FEWEST_ROWS: usize = 4;

impl<'a> Sheet<'a> {
    pub(super) fn shaped(&self, rows: &[Cells]) -> Reading<'a> {
        if self.is_keyed() {
            return Some(self.keyed(rows));
        }
        let below_header = self.has_numbered_header(rows).then(|| self.unkeyed(&rows[1..]));
        match below_header.flatten().or_else(|| self.unkeyed(rows)) {
            Some(Ok(list)) => Some(Ok(list)),
            other => self.index_last(rows).map(Ok).or(other),
        }
    }

    /// The values, if the last column or the second row counts and its label calls it the index.
    /// The numbers alone could as well be a table that is sorted by value.
    fn index_last(&self, rows: &[Cells]) -> Option<List<'a>> {
        let width =
            (self.ends_with_index && rows.len() > 1).then(|| self.check_width(rows).ok())??;
        if let [values, keys] = rows {
            let is_named = keys[0].gap.label && index::counts(&self.guess(keys.iter()));
            return is_named.then(|| self.list(Shape::Indexed, values.iter()));
        }
        (width > 1 && index::counts(&self.column(rows, width - 1))).then_some(())?;
        let turned = rows.iter().flat_map(|row| row[width - 1..].iter().chain(&row[..width - 1]));
        let cells: Vec<Cell> = turned.copied().collect();
        self.beside_index(&cells.chunks(width).collect::<Vec<_>>(), 1).ok()
    }

    /// Whether the first row numbers the columns, as pandas does where they have no names.
    fn has_numbered_header(&self, rows: &[Cells]) -> bool {
        let [header, body @ ..] = rows else { return false };
        let words = |row| self.guess(<[Cell]>::iter(row));
        body.len() > 1
            && body.len().is_power_of_two()
            && body.iter().all(|row| row.len() == body[0].len())
            && (header.len()..=header.len() + 1).contains(&body[0].len())
            && index::counts(&words(header))
            // It is data if the index starts in it, or if a code returns to it at the end.
            && !index::counts(&self.column(rows, 0))
            && words(header) != words(body[body.len() - 1])
    }

    fn unkeyed(&self, rows: &[Cells]) -> Reading<'a> {
        let width = usual_width(rows.iter().copied());
        if rows.len() < 2 || width < 2 {
            return None;
        }
        if rows.len() >= FEWEST_ROWS && Index::of(&self.column(rows, 0)) == Some(Index::Exact) {
            return self.downwards(rows);
        }
        let is_square = rows.len() == 2 && width == 2;
        self.across(rows)
            .or_else(|| self.transposed(rows))
            .or_else(|| (rows.len() >= FEWEST_ROWS || is_square).then(|| self.downwards(rows))?)
    }

    /// Rows that each have an arrow after their index.
    fn keyed(&self, rows: &[Cells]) -> Result<List<'a>, TextError> {
        let key_width = rows[0].iter().skip(1).take_while(|cell| !cell.gap.arrow).count() + 1;
        let is_bit_key = (2..rows[0].len()).contains(&key_width);
        let (keys, key_width) = match is_bit_key.then(|| self.bits(rows, 0..key_width)).flatten() {
            Some(keys) => (keys, key_width),
            None => (self.column(rows, 0), 1),
        };
        let leaps = keys.is_sorted() && keys.get(1).is_none_or(|next| next - keys[0] > 1);
        if rows[0].len() > 2 && key_width == 1 && leaps {
            return self.positioned(rows, &keys);
        }
        self.check_width(rows)?;
        self.beside_index(&self.sorted(rows, &keys)?, key_width)
    }

    /// Rows whose key is the position of the first of several entries, as in R's `[17]`.
    fn positioned(&self, rows: &[Cells], keys: &[u32]) -> Result<List<'a>, TextError> {
        let mut due = keys[0].min(1);
        for (row, &key) in rows.iter().zip(keys) {
            if key != due {
                return Err(self.wrong_index(&row[0], due, key));
            }
            due += row.len() as u32 - 1;
        }
        Ok(self.list(Shape::Flat, rows.iter().flat_map(|row| &row[1..])))
    }

    /// The rows in the order of their keys, which must count without a gap.
    fn sorted<'r>(&self, rows: &[Cells<'r>], keys: &[u32]) -> Result<Vec<Cells<'r>>, TextError> {
        let origin = u32::from(!keys.contains(&0));
        let mut places = vec![None; rows.len()];
        let mut misfit = None;
        for (&row, &key) in rows.iter().zip(keys) {
            match places.get_mut(key.wrapping_sub(origin) as usize) {
                Some(place @ None) => *place = Some(row),
                _ => misfit = misfit.or(Some((&row[0], key))),
            }
        }
        match misfit.zip(places.iter().position(Option::is_none)) {
            Some(((cell, key), free)) => Err(self.wrong_index(cell, free as u32 + origin, key)),
            None => Ok(places.into_iter().flatten().collect()),
        }
    }

    /// One entry to a row, after its index if it has one.
    fn downwards(&self, rows: &[Cells]) -> Reading<'a> {
        let width = usual_width(rows.iter().copied());
        // A row too many or too few should not hide the index.
        let state_bits = [rows.len().next_power_of_two(), rows.len()].map(|n| n.ilog2() as usize);
        let input_bits = state_bits.into_iter().filter(|bits| (2..width).contains(bits));
        let inputs = input_bits.filter_map(|bits| Some((self.bits(rows, 0..bits)?, bits)));
        for (keys, key_width) in [(self.column(rows, 0), 1)].into_iter().chain(inputs) {
            // Beside more than one value, a permutation is likelier a column of a wrapped list.
            let is_likely = |&index: &Index| index != Index::Unordered || width <= 2 * key_width;
            if let Some(index) = Index::of(&keys).filter(is_likely) {
                let checked = self.check_index(index, &keys, |at| &rows[at][0]);
                let checked = self.check_width(rows).and(checked);
                return Some(checked.and_then(|()| self.beside_index(rows, key_width)));
            }
        }
        if rows.len() == 2 || !(state_bits[1]..=32).contains(&width) || !self.is_all_bits(rows) {
            return None;
        }
        let list = |values| List { shape: Shape::BitMatrix, entries: Entries::Values(values) };
        self.check_width(rows).map(|width| self.bits(rows, 0..width).map(list)).transpose()
    }

    /// A row of indices above a row of values, once or in several blocks.
    fn across(&self, rows: &[Cells]) -> Reading<'a> {
        let (blocks, []) = rows.as_chunks::<2>() else { return None };
        let cells: Vec<&Cell> = blocks.iter().flat_map(|[keys, _]| *keys).collect();
        let keys = self.guess(cells.iter().copied());
        let index = Index::of(&keys).filter(|index| match index {
            Index::Exact => true,
            Index::Faulty(..) => rows[0].len() > 2,
            Index::Unordered => blocks.len() == 1,
        })?;
        if let Some([keys, values]) = blocks.iter().find(|block| block[0].len() != block[1].len()) {
            return Some(Err(self.ragged(values, keys.len())));
        }
        let list = self.list(Shape::Indexed, blocks.iter().flat_map(|[_, values]| *values));
        Some(self.check_index(index, &keys, |at| cells[at]).map(|()| list))
    }

    /// n or 2n rows of 2ⁿ bits: one column for each entry.
    fn transposed(&self, rows: &[Cells]) -> Reading<'a> {
        let (width, height) = (rows[0].len(), rows.len());
        let state_bits = width.ilog2() as usize;
        let fits = width.is_power_of_two() && [state_bits, 2 * state_bits].contains(&height);
        let is_wide = width > height && rows.iter().all(|row| row.len() == width);
        if !(fits && is_wide && self.is_all_bits(rows)) {
            return None;
        }
        let cells: Vec<Cell> =
            (0..width).flat_map(|at| rows.iter().map(move |row| row[at])).collect();
        self.downwards(&cells.chunks(height).collect::<Vec<_>>())
    }
}
