//! Stage 3: parts the data of a text from what describes it.
//!
//! Each number becomes a *cell*. A single value with a name, such as `n = 4`, is a *field*, and is
//! not data unless its name repeats. What is left is a [`Document`], which later stages only read.
//! If its commas turn out to be decimal marks, a second document is made from it.

// Each module uses only those above it.
pub(crate) mod cell;
mod runs;

mod cycles;
mod decimal_commas;
pub(crate) mod lines;
pub(crate) mod metadata;
pub(crate) mod parts;

use alloc::vec::Vec;

use super::labels::fields::Field;
use super::labels::{self, EmptyString, Labelled};
use super::role::Name;
use super::tokens::span::{Place, Span};
use super::tokens::token::Tag;
use super::tokens::{lexer, number};
use crate::text_error::TextError;
use cell::{Cell, gaps};
use lines::Line;
use parts::Parts;
use runs::{Marks, Runs};

/// The data of a text and the words around it, not yet read in any layout or radix.
pub(crate) struct Document<'a> {
    text: &'a str,
    cells: Vec<Cell>,
    parts: Parts,
    is_labelled: bool,
    marks: Marks,
    fields: Vec<Field>,
    lines_above: Vec<Line<'a>>,
    empty_string: Option<Span>,
    unfilled: Option<Span>,
}

impl<'a> Document<'a> {
    /// Takes a text of a checked size through the first three stages.
    pub(crate) fn read(text: &'a str) -> Result<Self, TextError> {
        let Labelled { tokens, mut fields, comments, empty_strings } =
            labels::mark(text, lexer::tokens(text))?;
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
        let (marks, unfilled) = (runs.marks, unfilled(text, &runs));
        let mut cells = parts::join(text, runs);
        metadata::drop_strays(text, &mut cells);
        metadata::drop_full_stop(text, &mut cells);

        fields.retain(|field| !is_data(&cells, field.value));
        let lines_above = match cells.first() {
            Some(first) => lines::above(text, &comments, first.span),
            None => Vec::new(),
        };
        let empty_string = first_amid_data(&cells, &empty_strings);
        Ok(Self {
            text,
            cells,
            parts,
            is_labelled,
            marks,
            fields,
            lines_above,
            empty_string,
            unfilled,
        })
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
        cycles::are_cycles(self.text, &self.cells, self.marks.has_touching_brackets)
    }

    /// Whether an arrow leads leftwards from one bare number to another, as in `2 <- 0`.
    pub(crate) fn has_left_arrow(&self) -> bool {
        self.marks.has_left_arrow
    }

    /// The labels whose values are not data, with those in comments last.
    pub(crate) fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// The lines that may name the columns, the nearest first.
    pub(crate) fn lines_above(&self) -> &[Line<'a>] {
        &self.lines_above
    }

    /// The whole line on which `cell` stands.
    pub(crate) fn line_of(&self, cell: &Cell) -> Span {
        lines::around(self.text, cell.span)
    }

    /// The first `""` that stands among the data.
    pub(crate) fn empty_string(&self) -> Option<Span> {
        self.empty_string
    }

    /// A label or an arrow that promises values which do not follow.
    pub(crate) fn unfilled(&self) -> Option<Span> {
        self.unfilled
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

    pub(crate) fn missing_value(&self, span: Span) -> TextError {
        span.missing_value(self.text)
    }

    pub(crate) fn unknown_layout(&self, span: Span) -> TextError {
        span.unknown_layout(self.text)
    }
}

/// Whether a cell begins where `word` does.
fn is_data(cells: &[Cell], word: Span) -> bool {
    cells.binary_search_by_key(&word.start, |cell| cell.span.start).is_ok()
}

fn first_amid_data(cells: &[Cell], empty_strings: &[EmptyString]) -> Option<Span> {
    empty_strings.iter().find(|empty| is_data(cells, empty.number_before)).map(|empty| empty.span)
}

/// Finds the `f` of `{"x": [0, 1], "f": []}` and the last colon of `0: / 1: / 2:`. The title in
/// `Result / map = [0, 1]` promises nothing, since the data is not called an index.
fn unfilled(text: &str, Runs { cells, runs, marks }: &Runs) -> Option<Span> {
    let is_called_index = Name::new(runs.first()?.label_in(text)).role(&[]).may_be_index();
    // `0 → 1 →` is a whole cycle.
    let dangling_arrow = marks.dangling_arrow.filter(|_| cells.len() > 2);
    dangling_arrow.or(marks.empty_value_label.filter(|_| is_called_index))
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
