//! Stage 6: finds the layout of a grid, and with it the entries in their order.
//!
//! Each layout has a *recognizer*, which answers "not this layout", the entries, or a fault. The
//! flat list fits any numbers at all, so [`Sheet::entries`] weighs it against the others.

// Each module uses only those above it.
pub(crate) mod list;
pub(crate) mod options;

mod bit_matrix;
pub(crate) mod flat;
mod indexed;

pub(crate) mod digits;
mod keyed;
mod named;
mod sideways;

mod tabular;

pub(crate) mod doubts;

use super::document::Document;
use super::grid::Grid;
use super::grid::rows::Rows;
use super::sequence;
use crate::text_error::TextError;
use list::{List, Recognition};
use options::Options;

/// A text after all the stages that do not depend on what the caller expects of it.
pub(crate) struct Sheet<'a> {
    pub(crate) grid: Grid<'a>,
    /// Every number in order, with no comma taken for a decimal mark. A text with keys, records or
    /// a header has no such reading.
    pub(crate) plain_list: Option<List>,
}

impl<'a> Sheet<'a> {
    /// Reads a text whose size has been checked.
    pub(crate) fn read(text: &'a str) -> Result<Self, TextError> {
        let mut grid = Grid::new(Document::read(text)?);
        let plain_list =
            if may_be_plain_list(&grid) { Some(flat::entries(grid.document())?) } else { None };
        // Under `x,f`, the commas of `1,0 / 0,0 / 3,0 / 2,0` part those two columns.
        if !grid.names_index_and_values() && grid.document().has_decimal_commas() {
            grid = Grid::new(grid.into_document().with_decimal_commas());
        }
        grid.document().check_numbers()?;
        Ok(Self { grid, plain_list })
    }

    pub(crate) fn document(&self) -> &Document<'a> {
        self.grid.document()
    }

    /// The entries, in the layout that the text most likely has.
    pub(crate) fn entries(&self, options: Options) -> Result<List, TextError> {
        let document = self.document();
        if options.flat {
            return flat::entries(document);
        }
        if document.has_cycles() {
            return Err(TextError::CycleNotation);
        }
        if let Some(gap) = self.grid.missing_values() {
            return Err(document.missing_value(gap));
        }
        let values = document.likely_values(document.cells());
        let rows = Rows { document, all: &self.grid.rows() };
        let is_one_column = rows.height() == values.len() && values.len() > 1;
        if is_one_column {
            doubts::check_for_header_zero(document, &values, options)?;
        }

        // Every other layout repeats some number, so a permutation is a flat list.
        let is_permutation = sequence::is_permutation(&values, 0) && flat::is_possible(&self.grid);
        let has_expected_length = self.plain_list.is_some() && options.length == Some(values.len());
        if is_permutation || has_expected_length {
            return flat::entries(document);
        }

        let tabular = match tabular::recognize(&self.grid, rows) {
            Recognition::Entries(list) => Ok(list),
            Recognition::Fault(fault) => Err(fault),
            Recognition::NotThisLayout => {
                let list = flat::entries(document)?;
                doubts::check_grid(rows)?;
                return Ok(list);
            }
        };
        if self.is_tiny_list(options) {
            return self.weigh_tiny_list(tabular, &values);
        }
        tabular
    }

    /// Whether the text may be a plain list of four numbers, and the caller expects no length.
    fn is_tiny_list(&self, options: Options) -> bool {
        let has_four = self.document().cells().len() == doubts::TINY;
        has_four && self.plain_list.is_some() && options.length.is_none()
    }

    /// Two rows of two show an index by chance too often.
    ///
    /// `0 1 / 1 3` is a list, since no table of two entries has a 3. `0 1 / 1 0` is in doubt, unless
    /// a label vouches for the table.
    fn weigh_tiny_list(
        &self,
        tabular: Result<List, TextError>,
        values: &[u32],
    ) -> Result<List, TextError> {
        if !doubts::are_narrow(values) {
            return flat::entries(self.document());
        }
        if self.document().is_labelled() {
            return tabular;
        }
        Err(TextError::AmbiguousShape { numbers: values.len(), entries: tabular?.length })
    }
}

/// Whether nothing but line breaks groups the numbers. True for `2 0 / 3 1` under any title, but
/// not under a header, nor for records.
fn may_be_plain_list(grid: &Grid) -> bool {
    let document = grid.document();
    let has_records =
        document.cells().windows(2).any(|pair| !pair[0].gap.row_name && pair[1].gap.row_name);
    let has_header = document.is_labelled() && grid.has_header();
    flat::is_possible(grid) && !has_records && !has_header
}

#[cfg(test)]
mod tests {
    use super::list::Shape;
    use super::*;

    fn entries(text: &str, options: Options) -> Result<List, TextError> {
        Sheet::read(text)?.entries(options)
    }

    #[test]
    fn each_layout_gives_the_same_entries() {
        for (shape, text) in [
            (Shape::Flat, "2 0\n3 1"),
            (Shape::Flat, "[1] 2 0\n[3] 3 1"),
            (Shape::Indexed, "0 2\n1 0\n2 3\n3 1"),
            (Shape::Indexed, "0 1\n2 0\n2 3\n3 1"),
            (Shape::Indexed, "{1: 0, 0: 2, 2: 3, 3: 1}"),
            (Shape::Indexed, "f,x\n0,1\n1,3\n2,0\n3,2"),
            (Shape::Indexed, ",0\n0,2\n1,0\n2,3\n3,1"),
            (Shape::BitMatrix, "1 0\n0 0\n1 1\n0 1"),
            (Shape::BitMatrix, "1 0 1 0\n0 0 1 1"),
            (Shape::TruthTable, "0 0 1 0\n0 1 0 0\n1 0 1 1\n1 1 0 1"),
        ] {
            let list = entries(text, Options::default()).unwrap();
            assert_eq!((list.shape, list.values(None)), (shape, Ok(&[2, 0, 3, 1][..])), "{text}");
        }
    }

    #[test]
    fn a_fault_of_a_layout_is_not_read_as_a_flat_list() {
        let error = entries("{0: 2, 1: 0, 1: 3, 3: 1}", Options::default()).err();
        let wrong = TextError::WrongIndex { line: 1, column: 14, expected: 2, found: 1 };
        assert_eq!(error, Some(wrong));
    }

    #[test]
    fn the_options_settle_two_rows_of_two() {
        let length = |options| entries("0 1\n1 0", options).map(|list| list.length);
        assert_eq!(
            length(Options::default()),
            Err(TextError::AmbiguousShape { numbers: 4, entries: 2 })
        );
        assert_eq!(length(Options { flat: true, length: None }), Ok(4));
        assert_eq!(length(Options { flat: false, length: Some(2) }), Ok(2));
    }
}
