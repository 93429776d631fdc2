//! Stage 4: cuts the cells of a document into rows, and gives each column its name.

// Each module uses only those above it.
pub(crate) mod rows;

mod breaks;
mod name_line;

mod alignment;

mod header;
mod missing;

use alloc::vec::Vec;

use super::document::Document;
use super::role::Role;
use super::tokens::span::Span;
use rows::{Row, Rows};

/// A document in rows.
pub(crate) struct Grid<'a> {
    document: Document<'a>,
    row_lengths: Vec<u32>,
    has_header: bool,
    column_roles: Option<Vec<Role>>,
    missing_values: Option<Span>,
}

impl<'a> Grid<'a> {
    pub(crate) fn new(document: Document<'a>) -> Self {
        let row_lengths = breaks::row_lengths(&document);
        let all = cut(&document, &row_lengths);
        let rows = Rows { document: &document, all: &all };
        let header = header::find(rows);
        let has_header = header.is_some();
        let column_roles = match header {
            Some(roles) if header_decides(&roles, &document) => Some(roles),
            _ => rows.roles_from_labels(),
        };
        let missing_values = missing::find(rows);
        Self { document, row_lengths, has_header, column_roles, missing_values }
    }

    pub(crate) fn document(&self) -> &Document<'a> {
        &self.document
    }

    pub(crate) fn into_document(self) -> Document<'a> {
        self.document
    }

    pub(crate) fn height(&self) -> usize {
        self.row_lengths.len()
    }

    pub(crate) fn rows(&self) -> Vec<Row<'_>> {
        cut(&self.document, &self.row_lengths)
    }

    /// Whether a line names the columns, even if it is with names that say nothing.
    pub(crate) fn has_header(&self) -> bool {
        self.has_header
    }

    /// The role of each column, unless the rows differ in their lengths or in their labels.
    pub(crate) fn column_roles(&self) -> Option<&[Role]> {
        self.column_roles.as_deref()
    }

    /// Whether there are two columns, and their names make one the index and the other the values.
    pub(crate) fn names_index_and_values(&self) -> bool {
        match self.column_roles() {
            Some([Role::Value, other] | [other, Role::Value]) => other.may_be_index(),
            _ => false,
        }
    }

    /// Where the first value should stand, if the table has an index and no values.
    pub(crate) fn missing_values(&self) -> Option<Span> {
        self.missing_values
    }
}

fn cut<'d>(document: &'d Document, row_lengths: &[u32]) -> Vec<Row<'d>> {
    let mut rows = Vec::with_capacity(row_lengths.len());
    let mut rest = document.cells();
    for &length in row_lengths {
        let (row, below) = rest.split_at(length as usize);
        rows.push(row);
        rest = below;
    }
    rows
}

/// Whether the header says more of the columns than the rows themselves do.
///
/// `f,x` does above `0,1 / 1,0`. It does not above the keys `0: 1 / 1: 0`, nor where a label in
/// the rows names the index. `a,b` says nothing.
fn header_decides(roles: &[Role], document: &Document) -> bool {
    let says_something = roles.iter().any(|&role| role.may_be_index() || role == Role::Value);
    let labels_name_index = document.cells().iter().any(|cell| cell.role.is_index());
    let keys_are_index = roles.len() <= 2 && document.has_keys();
    says_something && !labels_name_index && !keys_are_index
}

#[cfg(test)]
mod tests {
    use super::Role::*;
    use super::*;

    fn grid(text: &str) -> Grid<'_> {
        Grid::new(Document::read(text).unwrap())
    }

    #[test]
    fn the_strongest_even_punctuation_ends_the_rows() {
        for (text, lengths) in [
            ("[[0,\n2], [1,\n0]]", &[2, 2][..]),
            ("[2, 0, 3,\n1]", &[3, 1]),
            ("0 2; 1 0\n2 3; 3 1", &[2, 2, 2, 2]),
            ("0 0; 1 0\n0 1; 0 0", &[4, 4]),
            ("0 0 → 2, 0 1 → 0", &[3, 3]),
        ] {
            assert_eq!(grid(text).row_lengths, lengths, "{text}");
        }
    }

    #[test]
    fn headers_and_records_name_the_columns() {
        for (text, roles) in [
            ("f,x\n0,1\n1,0", &[Value, Index][..]),
            (",f,x\n0,0,1\n1,1,0", &[Counter, Value, Index]),
            ("f = 0, x = 1\nf = 1, x = 0", &[Value, Index]),
            ("f,x\n0: 1\n1: 0", &[Unknown, Unknown]),
            ("Part I\n0 1\n1 0", &[Unknown, Unknown]),
            ("# f(x) = x\n0 1\n1 0", &[Unknown, Unknown]),
            ("# f x\nx,sbox\n0,1\n1,0", &[Index, Unknown]),
            ("Model X\n# f x\n0 1\n1 0", &[Value, Index]),
            ("f,x # sorted\n# a\n# b\n# c\n0,1\n1,0", &[Value, Index]),
        ] {
            assert_eq!(grid(text).column_roles(), Some(roles), "{text}");
        }
    }

    #[test]
    fn only_an_empty_column_of_values_is_missing() {
        assert_eq!(grid("in,out\n0,\n1,").missing_values(), Some(Span::new(9, 9)));
        assert_eq!(grid("x,f,note\n0,0,\n1,1,").missing_values(), None);
    }
}
