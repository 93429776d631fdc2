//! Reads rows as an index with values, or as bits, where they show that shape.

use alloc::vec::Vec;

use super::{Cell, Cells, List, Result, Shape, Sheet, Tag, ensure, index, rows::usual_width};

/// With fewer rows, a column may well count by chance.
const FEWEST_ROWS: usize = 4;

impl Sheet<'_> {
    /// `None` if the rows show no shape, and an error if they show one with a fault.
    pub(super) fn shaped(&self, rows: &[Cells]) -> Option<Result<List>> {
        let below_header = || self.has_numbered_header(rows).then(|| self.unkeyed(&rows[1..]))?;
        let keyed = || self.is_keyed().then(|| self.keyed(rows));
        let unkeyed = || below_header().or_else(|| self.unkeyed(rows));
        let list = self.named(rows).or_else(keyed).or_else(unkeyed)?;
        // A label amid the data repeats the header, names a row, or is a caption amid an index.
        let goes_on = list.as_ref().is_ok_and(|list| list.shape != Shape::BitMatrix)
            && self.interruption.is_some_and(|label| label.tag == Tag::Caption);
        let names_rows = 2 * self.parts > rows.len() && (list.is_ok() || !self.is_keyed());
        (self.parts == 1 || names_rows || goes_on).then_some(list)
    }

    /// Whether the first row numbers the columns, as pandas does where they have no names.
    pub(super) fn has_numbered_header(&self, rows: &[Cells]) -> bool {
        let [header, body @ .., last] = rows else { return false };
        rows.len() > self.parts.max(2)
            && (rows.len() - 1).is_power_of_two()
            && body.iter().all(|row| row.len() == last.len())
            && (header.len()..=header.len() + 1).contains(&last.len())
            && index::counts(&self.guess(header.iter()))
            // It is data if the index starts in it, or if a code returns to it at the end.
            && !index::counts(&self.column(rows, 0))
            && self.guess(header.iter()) != self.guess(last.iter())
    }

    fn unkeyed(&self, rows: &[Cells]) -> Option<Result<List>> {
        let (height, width) = (rows.len(), usual_width(rows.iter().copied()));
        (height > 1 && width > 1).then_some(())?;
        let is_indexed = height >= FEWEST_ROWS && index::counts(&self.column(rows, 0));
        let is_tall = height >= FEWEST_ROWS || (height, width) == (2, 2);
        let wide = (!is_indexed).then(|| self.across(rows).or_else(|| self.transposed(rows)));
        wide.flatten().or_else(|| is_tall.then(|| self.downwards(rows))?)
    }

    /// Rows that each have an arrow after their key.
    fn keyed(&self, rows: &[Cells]) -> Result<List> {
        let key_width = rows[0].iter().skip(1).position(|cell| cell.gap.arrow).unwrap_or(0) + 1;
        let spelled = self.spell(rows, 0..key_width).map(|keys| (keys, key_width));
        let (keys, key_width) = spelled.unwrap_or_else(|| (self.column(rows, 0), 1));
        // Numbers that name whole lists, as widths may, are neither an index nor positions.
        let is_index = rows[0].len() <= 2 || key_width > 1 || keys.iter().any(|&key| key <= 1);
        ensure(is_index, || rows[0][0].span.unknown_layout(self.text))?;
        let leaps = keys.is_sorted() && keys.get(1).is_none_or(|next| next - keys[0] > 1);
        if rows[0].len() <= 2 || key_width > 1 || !leaps {
            let width = self.check_width(rows)?;
            return self.values(&self.sort(rows, &keys, 0)?, key_width..width, key_width);
        }
        // Each key is the position of the first of several entries, as in R's `[17]`.
        self.check_undivided()?;
        let mut due = keys[0].min(1);
        for (row, &key) in rows.iter().zip(&keys) {
            ensure(key == due, || self.wrong_index(row[0], due, key))?;
            due += row.len() as u32 - 1;
        }
        Ok(List::of(Shape::Flat, self.text, rows.iter().flat_map(|row| &row[1..])))
    }

    /// One entry to a row, after its index if it has one.
    fn downwards(&self, rows: &[Cells]) -> Option<Result<List>> {
        let width = usual_width(rows.iter().copied());
        // A row too many or too few should not hide the index.
        let [most, least] = [2 * rows.len() - 1, rows.len()].map(|n| n.ilog2() as usize);
        for key_width in [1, most, least].into_iter().filter(|bits| (1..width).contains(bits)) {
            let Some(keys) = self.spell(rows, 0..key_width) else { continue };
            // Beside more than one value, a permutation is likelier a column of a wrapped list.
            let is_shuffled = width <= 2 * key_width && index::is_shuffled(&keys);
            if index::counts(&keys) || index::mostly_counts(&keys) || is_shuffled {
                return Some(self.counted(rows, &keys, key_width));
            }
        }
        (rows.len() > 2 && (least..=32).contains(&width) && self.is_all_bits(rows)).then_some(())?;
        let bits = self.check_width(rows).map(|width| self.spell(rows, 0..width)).transpose()?;
        Some(bits.map(|values| List::of_values(Shape::BitMatrix, values)))
    }

    /// A row of indices and a row of values, once or in several blocks.
    fn across(&self, rows: &[Cells]) -> Option<Result<List>> {
        let (blocks, []) = rows.as_chunks::<2>() else { return None };
        let keys = self.guess(blocks.iter().flat_map(|[keys, _]| *keys));
        let is_index = index::counts(&keys)
            || index::mostly_counts(&keys) && rows[0].len() > 2
            || index::is_shuffled(&keys) && blocks.len() == 1;
        if let Some([keys, values]) = blocks.iter().find(|block| block[0].len() != block[1].len()) {
            return is_index.then(|| Err(self.ragged(values, keys.len())));
        }
        let cells = blocks.iter().flat_map(|block| turned(block));
        let cells: Vec<Cell> = (is_index || self.parts > 1).then(|| cells.collect())?;
        let pairs: Vec<Cells> = cells.chunks(2).collect();
        self.named(&pairs).or_else(|| is_index.then(|| self.counted(&pairs, &keys, 1)))
    }

    /// One column for each entry: n or 2n rows of 2ⁿ bits, or rows that each have a name.
    fn transposed(&self, rows: &[Cells]) -> Option<Result<List>> {
        let (width, height) = (self.check_width(rows).ok()?, rows.len());
        let bits = width.ilog2() as usize;
        let is_sized = width == 1 << bits && [bits, 2 * bits].contains(&height);
        let is_bits = is_sized && width > height && self.is_all_bits(rows);
        let cells: Vec<Cell> = (is_bits || self.parts == height).then(|| turned(rows).collect())?;
        let columns: Vec<Cells> = cells.chunks(height).collect();
        let fits = is_bits || width + 1 >= height && index::counts(&self.column(&columns, 0));
        self.named(&columns).or_else(|| fits.then(|| self.downwards(&columns))?)
    }
}

/// The cells of rows of one length, column by column.
fn turned(rows: &[Cells]) -> impl Iterator<Item = Cell> {
    (0..rows[0].len()).flat_map(move |at| rows.iter().map(move |row| row[at]))
}
