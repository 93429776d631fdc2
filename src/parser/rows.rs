//! Cuts the cells into rows.

use alloc::vec::Vec;

use super::{Cell, Cells, Result, Rows, Sheet, TextError, cell::Gap, number};

impl Sheet<'_> {
    /// Whether arrows lead from indices to values. A chain, `0 → 1 → 3`, is a flat list.
    pub(super) fn is_keyed(&self) -> bool {
        let is_chain = self.cells.windows(3).any(|three| three[1].gap.arrow && three[2].gap.arrow);
        !is_chain && self.gaps().any(|gap| gap.arrow)
    }

    /// The rows by the strongest punctuation that gives them one length, or else most of them.
    /// Failing that, they are the lines.
    pub(super) fn rows(&self) -> Rows<'_> {
        if self.is_keyed() {
            return self.keyed_rows();
        }
        let (outermost, halves) = (self.gaps().map(|gap| gap.depth).min(), self.has_halves());
        let breaks: [&dyn Fn(Gap) -> bool; 5] = [
            &|gap| gap.label,
            &|gap| Some(gap.depth) == outermost,
            &|gap| gap.row_end,
            &|gap| gap.semicolon && !halves || gap.line_end,
            &|gap| gap.line_end,
        ];
        let cut = |at: usize| self.cells.chunk_by(move |_, next| !breaks[at](next.gap));
        let even_share = |at| match usual_width(cut(at)) {
            width if width < 2 || width == self.cells.len() => 0.0,
            n => cut(at).filter(|row| row.len() == n).count() as f64 / cut(at).count() as f64,
        };
        let shares: [f64; 5] = core::array::from_fn(even_share);
        let first = |least: f64| shares.iter().position(|&share| share >= least);
        let best = first(1.0).or(first(0.75)).unwrap_or(breaks.len() - 1);
        let mut rows = Vec::with_capacity(cut(best).count());
        rows.extend(cut(best));
        rows
    }

    /// Whether one semicolon in each of several lines of bits parts inputs from outputs.
    fn has_halves(&self) -> bool {
        let is_inner = |cell: &&Cell| cell.gap.semicolon && !cell.gap.line_end;
        let is_halved = |line: Cells| line.iter().filter(is_inner).count() == 1;
        let lines = || self.cells.chunk_by(|_, next| !next.gap.line_end);
        lines().nth(1).is_some() && lines().all(is_halved) && self.is_all_bits(&[&self.cells])
    }

    /// One row for each arrow. The index may be several bits if all rows are alike.
    fn keyed_rows(&self) -> Rows<'_> {
        let arrows = Vec::from_iter((1..self.cells.len()).filter(|&at| self.cells[at].gap.arrow));
        let is_alike = arrows.windows(2).all(|pair| pair[1] - pair[0] > arrows[0]);
        let key_width = if is_alike && arrows.len() > 1 { arrows[0] } else { 1 };
        let starts = arrows.iter().map(|arrow| arrow - key_width).filter(|&start| start > 0);
        let starts: Vec<usize> = [0].into_iter().chain(starts).chain([self.cells.len()]).collect();
        starts.windows(2).map(|pair| &self.cells[pair[0]..pair[1]]).collect()
    }

    /// The likely values of a column that every row has.
    pub(super) fn column(&self, rows: &[Cells], at: usize) -> Vec<u32> {
        self.guess(rows.iter().map(|row| &row[at]))
    }

    pub(super) fn is_all_bits(&self, rows: &[Cells]) -> bool {
        rows.iter().copied().flatten().all(|cell| number::read_bit(self.word(cell)).is_some())
    }

    /// The one length that all `rows` must have.
    pub(super) fn check_width(&self, rows: &[Cells]) -> Result<usize> {
        let expected = usual_width(rows.iter().copied());
        let ragged = rows.iter().find(|row| row.len() != expected);
        ragged.map_or(Ok(expected), |row| Err(self.ragged(row, expected)))
    }

    pub(super) fn ragged(&self, row: Cells, expected: usize) -> TextError {
        TextError::RaggedRow { line: row[0].span.place(self.text).0, expected, found: row.len() }
    }
}

/// The length that most rows have, if one has a majority, by Boyer and Moore's vote.
pub(super) fn usual_width<'s>(rows: impl Iterator<Item = Cells<'s>>) -> usize {
    let vote = |(width, lead): (usize, usize), row: Cells| match lead {
        0 => (row.len(), 1),
        _ => (width, if row.len() == width { lead + 1 } else { lead - 1 }),
    };
    rows.fold((0, 0), vote).0
}
