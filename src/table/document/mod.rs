//! Stage 3: parts the data of a text from what describes it.
//!
//! Each number becomes a *cell*. A single value with a name, such as `n = 4`, is a *field*, and is
//! not data unless its name repeats. What is left is a [`Document`], which never changes again.

// Each module uses only those above it.
pub(crate) mod cell;
mod runs;

mod cycles;
mod decimal_commas;
pub(crate) mod metadata;
pub(crate) mod parts;

use alloc::vec::Vec;

use super::labels;
use super::tokens::span::{Place, Span, is_line_break};
use super::tokens::token::Tag;
use super::tokens::{lexer, number};
use crate::text_error::TextError;
use cell::{Cell, gaps};
use parts::Parts;

/// So many lines of words above the data may be the header, since units or types may follow it.
const MOST_HEADER_LINES: usize = 3;

/// The data of a text and the words around it, not yet read in any layout or radix.
pub(crate) struct Document<'a> {
    text: &'a str,
    cells: Vec<Cell>,
    parts: Parts,
    is_labelled: bool,
}

impl<'a> Document<'a> {
    /// Takes a text of a checked size through the first three stages.
    pub(crate) fn read(text: &'a str) -> Result<Self, TextError> {
        let tokens = labels::mark(text, lexer::tokens(text))?;
        let mut runs = runs::gather(text, &tokens)?;
        let has_caption = tokens.iter().any(|token| token.tag == Tag::Caption);
        drop(tokens);

        let first_label = runs.runs.first().and_then(|run| run.label);
        metadata::drop_fields(text, &mut runs);
        let has_field_above = metadata::drop_fields_above_lists(text, &mut runs);
        metadata::drop_axes(text, &mut runs);
        if let (true, Some(label)) = (runs.runs.is_empty(), first_label) {
            // Each number has a name of its own, as in `s0 = 00, s1 = 01`.
            return Err(label.span.unknown_layout(text));
        }

        let is_labelled = has_caption || has_field_above || runs.runs.len() > 1;
        let parts = parts::parts(text, &runs);
        let mut cells = parts::join(text, runs);
        metadata::drop_strays(text, &mut cells);
        metadata::drop_full_stop(text, &mut cells);
        Ok(Self { text, cells, parts, is_labelled })
    }

    /// Whether every comma between two digits is a decimal mark.
    pub(crate) fn has_decimal_commas(&self) -> bool {
        decimal_commas::are_decimal(self.text, &self.cells, self.is_labelled)
    }

    /// The document in which `13,00` is one cell.
    pub(crate) fn with_decimal_commas(mut self) -> Self {
        decimal_commas::join(self.text, &mut self.cells);
        self
    }

    /// Refuses the first cell that is not a number.
    pub(crate) fn check_numbers(&self) -> Result<(), TextError> {
        match self.cells.iter().find(|cell| !number::is_number(self.written(cell.span))) {
            Some(junk) => Err(self.not_a_number(junk.span)),
            None => Ok(()),
        }
    }

    /// The data, in the order of the text.
    pub(crate) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub(crate) fn parts(&self) -> Parts {
        self.parts
    }

    /// Whether a title, a header or names of rows speak for a table, and against a wrapped list.
    pub(crate) fn is_labelled(&self) -> bool {
        self.is_labelled
    }

    /// Whether arrows lead from keys to values, as in `0 → 2, 1 → 0`. The chain `0 → 1 → 3` is a
    /// flat list.
    pub(crate) fn has_keys(&self) -> bool {
        let is_chain = self.cells.windows(3).any(|three| three[1].gap.arrow && three[2].gap.arrow);
        !is_chain && gaps(&self.cells).any(|gap| gap.arrow)
    }

    /// Whether the brackets hold the cycles of a permutation.
    pub(crate) fn has_cycles(&self) -> bool {
        cycles::are_cycles(self.text, &self.cells)
    }

    /// The nearest lines with a letter above the data, the nearest first.
    pub(crate) fn lines_above(&self) -> impl Iterator<Item = &'a str> {
        let end = self.cells.first().map_or(0, |cell| cell.span.start as usize);
        let above = self.text[..end].trim_start_matches('\u{feff}');
        let lines = above.rsplit(is_line_break).flat_map(|line| line.rsplit("\\\\")).skip(1);
        lines.filter(|line| line.contains(char::is_alphabetic)).take(MOST_HEADER_LINES)
    }

    /// What stands within the first list of strings, such as `["x", "f"]`.
    pub(crate) fn list_of_strings(&self) -> Option<&'a str> {
        let list = self.text.split(']').find(|list| list.trim_end().ends_with(['"', '\'']))?;
        list.rsplit_once('[').map(|(_, inside)| inside)
    }

    /// Whether a comma, a semicolon or a tab follows `cell` directly.
    pub(crate) fn has_separator_after(&self, cell: &Cell) -> bool {
        self.text[cell.span.end as usize..].starts_with([',', ';', '\t'])
    }

    /// The whole text.
    pub(crate) fn text(&self) -> &'a str {
        self.text
    }

    /// A cell or a label as it is written.
    pub(crate) fn written(&self, span: Span) -> &'a str {
        span.of(self.text)
    }

    /// See [`cell::likely_values`].
    pub(crate) fn likely_values<'c>(
        &self,
        cells: impl IntoIterator<Item = &'c Cell, IntoIter: Clone>,
    ) -> Vec<u32> {
        cell::likely_values(self.text, cells)
    }

    /// Whether every one of `cells` is a single bit.
    pub(crate) fn are_bits<'c>(&self, cells: impl IntoIterator<Item = &'c Cell>) -> bool {
        cell::are_bits(self.text, cells)
    }

    pub(crate) fn place(&self, span: Span) -> Place {
        span.place(self.text)
    }

    pub(crate) fn not_a_number(&self, span: Span) -> TextError {
        span.not_a_number(self.text)
    }

    pub(crate) fn unknown_layout(&self, span: Span) -> TextError {
        span.unknown_layout(self.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The cells as they are written, parted by spaces.
    fn data(document: &Document) -> alloc::string::String {
        let words: Vec<&str> = document.cells().iter().map(|c| document.written(c.span)).collect();
        words.join(" ")
    }

    #[test]
    fn what_describes_the_table_is_not_data() {
        for text in [
            "n = 2, f = [2, 0, 3, 1], b = 20",
            "n = 2\n2 0 3 1",
            "f = 2\n0 3 1",
            "[2, 0, 3, 1] 2 20",
            r#"{"index": [0, 1, 2, 3], "data": [2, 0, 3, 1]}"#,
            "The images are 2, 0, 3, 1.",
        ] {
            assert_eq!(data(&Document::read(text).unwrap()), "2 0 3 1", "{text}");
        }
    }

    #[test]
    fn labels_divide_the_data_unless_they_name_records() {
        let rows = Document::read("x 0 1\nf 1 0").unwrap().parts();
        assert_eq!((rows.count, rows.interruption.is_some()), (2, true));
        let records = Document::read("x = 0, f = 1\nx = 1, f = 0").unwrap().parts();
        assert_eq!((records.count, records.interruption.is_some()), (1, false));
    }

    #[test]
    fn commas_are_decimal_only_if_all_are() {
        let column = Document::read("2,00\n0,00").unwrap();
        assert!(column.has_decimal_commas());
        assert_eq!(data(&column.with_decimal_commas()), "2,00 0,00");
        for text in ["2,0,3,0", "2,0\n3,1", "0,0\n1,0\n2,0", "(2,0) (0,0) (3,0)"] {
            assert!(!Document::read(text).unwrap().has_decimal_commas(), "{text}");
        }
    }

    #[test]
    fn cycles_are_told_from_rows() {
        for (text, has_cycles) in [
            ("(0 2)(1 3)", true),
            ("(0, 3), (1, 4, 2, 7), (5, 6)", true),
            ("(0, 2), (1, 3)", false),
            ("((2 0) (3 1))", false),
        ] {
            assert_eq!(Document::read(text).unwrap().has_cycles(), has_cycles, "{text}");
        }
    }
}
