//! Finds where one row ends and the next begins.

use alloc::vec::Vec;

use super::rows::{Row, usual_width};
use crate::table::document::Document;
use crate::table::document::cell::{Gap, gaps};

/// If no punctuation gives all rows one length, this share of them will do. The others are then
/// likely to be faults, which an error should point to.
const MOST_ROWS: f64 = 0.75;

/// A kind of punctuation that may end a row.
#[derive(Clone, Copy)]
enum Break {
    RowName,
    /// A gap in which no more brackets than this are open.
    Bracket(u8),
    LatexRowEnd,
    SemicolonOrLineEnd,
    LineEnd,
}

impl Break {
    fn is_in(self, gap: Gap) -> bool {
        match self {
            Self::RowName => gap.row_name,
            Self::Bracket(depth) => gap.depth <= depth,
            Self::LatexRowEnd => gap.row_end,
            Self::SemicolonOrLineEnd => gap.semicolon || gap.line_end,
            Self::LineEnd => gap.line_end,
        }
    }

    fn cut<'a>(self, document: &'a Document) -> impl Iterator<Item = Row<'a>> + Clone {
        document.cells().chunk_by(move |_, next| !self.is_in(next.gap))
    }
}

/// The length of each row.
pub(super) fn row_lengths(document: &Document) -> Vec<u32> {
    if document.has_keys() {
        return keyed_row_lengths(document);
    }
    best_break(document).cut(document).map(|row| row.len() as u32).collect()
}

/// The strongest punctuation that gives all rows one length, or else most of them. Failing that,
/// the rows are the lines.
///
/// The rows of `[[0, / 2], [1, / 0]]` end at brackets. Those of `[2, 0, / 3, 1]` end with the lines.
fn best_break(document: &Document) -> Break {
    let outermost = gaps(document.cells()).map(|gap| gap.depth).min().unwrap_or(0);
    let semicolon =
        if has_halved_lines(document) { Break::LineEnd } else { Break::SemicolonOrLineEnd };
    let strongest_first =
        [Break::RowName, Break::Bracket(outermost), Break::LatexRowEnd, semicolon, Break::LineEnd];
    let shares = strongest_first.map(|kind| share_of_even_rows(document, kind));
    for least_share in [1.0, MOST_ROWS] {
        if let Some(best) = shares.iter().position(|&share| share >= least_share) {
            return strongest_first[best];
        }
    }
    Break::LineEnd
}

/// The share of the rows that have the usual length. It is 0 for a single row or column.
fn share_of_even_rows(document: &Document, kind: Break) -> f64 {
    let rows = kind.cut(document);
    let width = usual_width(rows.clone());
    if width < 2 || width == document.cells().len() {
        return 0.0;
    }
    rows.clone().filter(|row| row.len() == width).count() as f64 / rows.count() as f64
}

/// Whether one semicolon in each of several lines of bits parts the inputs from the outputs, as in
/// `0 0; 1 0 / 0 1; 0 0`. In `0 2; 1 0 / 2 3; 3 1` it ends a row.
fn has_halved_lines(document: &Document) -> bool {
    let mut lines = Break::LineEnd.cut(document);
    lines.clone().nth(1).is_some()
        && lines.all(has_one_inner_semicolon)
        && document.are_bits(document.cells())
}

fn has_one_inner_semicolon(line: Row) -> bool {
    line.iter().filter(|cell| cell.gap.semicolon && !cell.gap.line_end).count() == 1
}

/// One row for each arrow, which begins with the key before that arrow.
///
/// A key has as many cells as stand before the first arrow, if there is room for that between all
/// the others. It has two in `0 0 → 2 / 0 1 → 0`, and one in `4 0 → 2 / 1 → 0`.
fn keyed_row_lengths(document: &Document) -> Vec<u32> {
    let cells = document.cells();
    let after_arrows: Vec<usize> = (1..cells.len()).filter(|&at| cells[at].gap.arrow).collect();
    let first_key_width = after_arrows[0];
    let has_room = after_arrows.windows(2).all(|pair| pair[1] - pair[0] > first_key_width);
    let key_width = if has_room && after_arrows.len() > 1 { first_key_width } else { 1 };

    let mut lengths = Vec::with_capacity(after_arrows.len() + 1);
    let mut start = 0;
    for end in after_arrows.iter().map(|at| at - key_width).chain([cells.len()]) {
        if end > start {
            lengths.push((end - start) as u32);
        }
        start = end;
    }
    lengths
}
