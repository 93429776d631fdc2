//! A view of cells as rows, and the columns that they make.

use alloc::vec::Vec;
use core::ops::Range;

use crate::table::document::Document;
use crate::table::document::cell::Cell;
use crate::table::role::Role;
use crate::table::tokens::number;
use crate::table::tokens::span::Place;
use crate::text_error::TextError;

/// One row. It has at least one cell.
pub(crate) type Row<'a> = &'a [Cell];

/// Rows of a document's cells. They need not have one length.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    pub(crate) document: &'a Document<'a>,
    pub(crate) all: &'a [Row<'a>],
}

impl<'a> Rows<'a> {
    /// Other rows of the same document.
    pub(crate) fn replaced_by(self, all: &'a [Row<'a>]) -> Self {
        Self { all, ..self }
    }

    /// How many rows there are.
    pub(crate) fn height(self) -> usize {
        self.all.len()
    }

    /// The length that most rows have.
    pub(crate) fn usual_width(self) -> usize {
        usual_width(self.all.iter().copied())
    }

    /// The length of the rows, if they all have the same.
    pub(crate) fn common_width(self) -> Option<usize> {
        let width = self.usual_width();
        self.all.iter().all(|row| row.len() == width).then_some(width)
    }

    /// The length of the rows, or an error for the first row that differs from most.
    pub(crate) fn check_width(self) -> Result<usize, TextError> {
        let width = self.usual_width();
        match self.all.iter().find(|row| row.len() != width) {
            Some(row) => Err(self.ragged(row, width)),
            None => Ok(width),
        }
    }

    /// The likely values of a column that every row has.
    pub(crate) fn column(self, at: usize) -> Vec<u32> {
        self.document.likely_values(self.all.iter().map(|row| &row[at]))
    }

    /// The number that these columns spell in each row. One column is a number by itself. Several
    /// must all be bits, of which the first is the most significant.
    pub(crate) fn spelled_by(self, columns: Range<usize>) -> Option<Vec<u32>> {
        if columns.len() == 1 {
            return Some(self.column(columns.start));
        }
        self.all.iter().map(|row| self.number_from_bits(row.get(columns.clone())?)).collect()
    }

    fn number_from_bits(self, bits: &[Cell]) -> Option<u32> {
        let mut number: u32 = 0;
        for cell in bits {
            number = number.checked_mul(2)? | number::read_bit(self.document.written(cell.span))?;
        }
        Some(number)
    }

    pub(crate) fn are_bits(self) -> bool {
        self.document.are_bits(self.all.iter().copied().flatten())
    }

    /// The role that labels give each column, if they do so alike in every row, as in records.
    pub(crate) fn roles_from_labels(self) -> Option<Vec<Role>> {
        let roles: Vec<Role> = self.all.first()?.iter().map(|cell| cell.role).collect();
        let are_alike = self.all.iter().all(|row| row.iter().map(|cell| &cell.role).eq(&roles));
        are_alike.then_some(roles)
    }

    /// The error for a row that does not have the `expected` length.
    pub(crate) fn ragged(self, row: Row, expected: usize) -> TextError {
        let line = self.document.place(row[0].span).line;
        TextError::RaggedRow { line, expected, found: row.len() }
    }

    /// The error for an index that should be `expected`.
    pub(crate) fn wrong_index(self, index: &Cell, expected: u32, found: u32) -> TextError {
        let Place { line, column } = self.document.place(index.span);
        TextError::WrongIndex { line, column, expected, found }
    }
}

/// The length that most rows have, if one has a majority, by Boyer and Moore's vote.
pub(super) fn usual_width<'a>(rows: impl Iterator<Item = Row<'a>>) -> usize {
    let mut candidate = 0;
    let mut lead = 0_usize;
    for row in rows {
        if lead == 0 {
            candidate = row.len();
        }
        if row.len() == candidate {
            lead += 1;
        } else {
            lead -= 1;
        }
    }
    candidate
}

/// The cells of rows that have one length, column by column.
pub(crate) fn transposed(rows: &[Row]) -> impl Iterator<Item = Cell> {
    (0..rows[0].len()).flat_map(move |at| rows.iter().map(move |row| row[at]))
}
