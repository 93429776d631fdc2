//! Cuts the cells into rows.

use alloc::vec::Vec;

use super::cell::{Cell, Gap};
use super::error::TextError;
use super::number;
use super::sheet::Sheet;

pub(super) type Cells<'s> = &'s [Cell];

impl Sheet<'_> {
    /// Whether arrows lead from indices to values. A chain, `0 → 1 → 3`, is a flat list.
    pub(super) fn is_keyed(&self) -> bool {
        let mut gaps = self.cells.iter().skip(1).map(|cell| cell.gap);
        let is_chain = self.cells.windows(3).any(|three| three[1].gap.arrow && three[2].gap.arrow);
        !is_chain && gaps.any(|gap| gap.arrow)
    }

    /// The rows by the strongest punctuation that gives them one length, or else most of them.
    /// Failing that, they are the lines.
    pub(super) fn rows(&self) -> Vec<Cells<'_>> {
        if self.is_keyed() {
            return self.keyed_rows();
        }
        let outermost = self.cells.iter().skip(1).map(|cell| cell.gap.depth).min();
        let halves = self.has_halves();
        let breaks: [&dyn Fn(Gap) -> bool; 5] = [
            &|gap| gap.label,
            &|gap| Some(gap.depth) == outermost,
            &|gap| gap.row_end,
            &|gap| gap.semicolon && !halves || gap.line_end,
            &|gap| gap.line_end,
        ];
        let cut = |at: usize| self.cells.chunk_by(move |_, next| !breaks[at](next.gap));
        let even_share = |at| {
            let width = usual_width(cut(at));
            let (even, all) = (cut(at).filter(|row| row.len() == width).count(), cut(at).count());
            if width > 1 && all > 1 { even as f64 / all as f64 } else { 0.0 }
        };
        let shares: [f64; 5] = core::array::from_fn(even_share);
        let best =
            [1.0, 0.75].iter().find_map(|least| shares.iter().position(|share| share >= least));
        cut(best.unwrap_or(breaks.len() - 1)).collect()
    }

    /// Whether one semicolon in each of several lines of bits parts inputs from outputs.
    fn has_halves(&self) -> bool {
        let is_inner = |cell: &&Cell| cell.gap.semicolon && !cell.gap.line_end;
        let is_halved = |line: Cells| line.iter().filter(is_inner).count() == 1;
        let lines = || self.cells.chunk_by(|_, next| !next.gap.line_end);
        lines().nth(1).is_some() && lines().all(is_halved) && self.is_all_bits(&[&self.cells])
    }

    /// One row for each arrow. The index may be several bits if all rows are alike.
    fn keyed_rows(&self) -> Vec<Cells<'_>> {
        let arrows: Vec<usize> =
            (1..self.cells.len()).filter(|&at| self.cells[at].gap.arrow).collect();
        let key_width = arrows[0];
        let is_alike = arrows.windows(2).all(|pair| pair[1] - pair[0] > key_width);
        let mut starts: Vec<usize> = match is_alike && arrows.len() > 1 {
            true => arrows.iter().map(|arrow| arrow - key_width).collect(),
            false => arrows.iter().map(|arrow| arrow - 1).collect(),
        };
        if starts[0] > 0 {
            starts.insert(0, 0);
        }
        starts.push(self.cells.len());
        starts.windows(2).map(|pair| &self.cells[pair[0]..pair[1]]).collect()
    }

    pub(super) fn is_all_bits(&self, rows: &[Cells]) -> bool {
        rows.iter().copied().flatten().all(|cell| self.bit(cell).is_some())
    }

    pub(super) fn bit(&self, cell: &Cell) -> Option<u32> {
        number::read_bit(self.word(cell))
    }

    /// The one length that all `rows` must have.
    pub(super) fn check_width(&self, rows: &[Cells]) -> Result<usize, TextError> {
        let expected = usual_width(rows.iter().copied());
        match rows.iter().find(|row| row.len() != expected) {
            Some(row) => Err(self.ragged(row, expected)),
            None => Ok(expected),
        }
    }

    pub(super) fn ragged(&self, row: Cells, expected: usize) -> TextError {
        TextError::RaggedRow { line: row[0].span.place(self.text).0, expected, found: row.len() }
    }
}

/// The length that most rows have, if one has a majority, by Boyer and Moore's vote.
pub(super) fn usual_width<'s>(rows: impl Iterator<Item = Cells<'s>>) -> usize {
    let vote = |(width, lead): (usize, usize), row: Cells| match lead {
        0 => (row.len(), 1),
        _ if row.len() == width => (width, lead + 1),
        _ => (width, lead - 1),
    };
    rows.fold((0, 0), vote).0
}
