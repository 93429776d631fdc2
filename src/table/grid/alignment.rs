//! Lines a header up with the first row, by their separators. That shows which columns are empty.

use alloc::vec::Vec;
use core::ops::Range;

use super::name_line::{self, SEPARATORS};
use super::rows::Rows;
use crate::table::document::lines::Line;
use crate::table::role::Role;
use crate::table::tokens::span::Span;

/// A column of the text, as the separators count them. It may have no numbers.
pub(super) struct TextColumn {
    /// `None` if its cell of the header is empty.
    pub(super) role: Option<Role>,
    /// Its place in the first row.
    pub(super) span: Span,
    /// The columns of numbers that it holds.
    pub(super) numbers: Range<usize>,
}

/// The columns under `header`, if it is a row of cells, and the rows are lines of one length.
///
/// `x,f,note / 0,1, / 1,0,` has three columns, of which the last is empty.
pub(super) fn text_columns(header: Line, rows: Rows) -> Option<Vec<TextColumn>> {
    if !name_line::is_row_of_cells(header) || !are_even_lines(rows) {
        return None;
    }
    let separator = header.words.chars().find(|c| SEPARATORS.contains(c))?;
    let header_cells = header.words.split(separator);
    let mut roles =
        name_line::roles(header_cells.clone().filter(|cell| has_name(cell))).into_iter();

    let first_row = rows.all[0];
    let line = rows.document.line_of(&first_row[0]);
    let mut columns = Vec::new();
    let mut start = line.start as usize;
    let mut numbers_before = 0;
    for (name, written) in header_cells.zip(rows.document.written(line).split(separator)) {
        let role = if has_name(name) { roles.next() } else { None };
        let span = Span::new(start, start + written.len());
        let numbers_so_far = first_row.partition_point(|cell| cell.span.end <= span.end);
        let numbers = numbers_before..numbers_so_far;
        // A column of words, such as the names of the rows, is neither data nor empty. Nor is what
        // lies beyond the bar at each end of a line of Markdown.
        let is_margin = separator == '|' && role.is_none();
        if !numbers.is_empty() || !written.contains(char::is_alphanumeric) && !is_margin {
            columns.push(TextColumn { role, span, numbers });
        }
        start += written.len() + separator.len_utf8();
        numbers_before = numbers_so_far;
    }
    (numbers_before == first_row.len()).then_some(columns)
}

fn has_name(cell: &str) -> bool {
    cell.contains(char::is_alphabetic)
}

/// Whether there are several rows of one length, each on a line of its own.
fn are_even_lines(rows: Rows) -> bool {
    let mut gaps_between_rows = rows.all.iter().skip(1).map(|row| row[0].gap);
    rows.height() > 1
        && rows.common_width().is_some()
        && gaps_between_rows.all(|gap| gap.line_end || gap.row_end)
}
