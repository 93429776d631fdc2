//! Finds the entries in a text; `written_map` and `written_code` make a map or a code of them.
//! [`read`] and [`Sheet::entries`] take five stages, in linear time but for sorting. For the text
//! whose four lines are `n = 1`, `f,x`, `0,1` and `1,0`, they are these:
//!
//! 1. `lexer` cuts it into *tokens*: a word, `=`, a number, a line end, a word, a comma, and so on.
//! 2. `label` marks the *labels*, which describe the data: the name `n =` and the caption `f,x`.
//! 3. `cell` makes a *cell* of each number, and a *run* of the cells after each label. A run of one
//!    value, as `n = 1` is, is a *field*. Without its fields, the *sheet* is the cells 0, 1, 1, 0.
//! 4. `rows` cuts these in two. By the `header`, the second column is the *index*, which tells
//!    where each *entry* belongs. An index before an arrow, as in `1: 0`, is a *key*.
//! 5. `columns` sorts the rows by it, which leaves the *list* of entries 1, 0. With no header,
//!    `shape` would look for an index or for bits, and `choice` weigh that against a flat list.

// Each module uses only those above it.
mod error;
mod token;

mod index;
mod number;

mod cell;
mod label;
mod lexer;
mod list;
mod sheet;

mod punctuation;
mod rows;
mod start;

mod columns;
mod header;
mod shape;

mod choice;

use cell::{Cell, Cells, Rows};
use error::TextError;
use error::{Result, Span};
use index::Role;
use token::{Tag, Token};
pub(crate) use {error::ensure, index::is_mostly_distinct, list::List, sheet::Sheet};
pub use {list::Shape, number::Radix};

/// The longest text that is read: 16 MiB.
pub const MAX_BYTES: usize = 16 << 20;

pub(crate) fn check_size(bytes: usize) -> Result<()> {
    ensure(bytes <= MAX_BYTES, || TextError::TooLong { bytes })
}

/// The data of a text whose size was checked.
pub(crate) fn read(text: &str) -> Result<Sheet<'_>> {
    let mut tokens = lexer::tokens(text);
    label::mark_r_prefixes(text, &mut tokens);
    label::drop_words_before_keys(text, &mut tokens);
    label::bind_names(text, &mut tokens);
    label::check_prefixes(text, &tokens)?;
    label::mark_captions(text, &mut tokens);
    let mut sheet = Sheet::new(text, tokens)?;
    sheet.drop_full_stop();
    let has_records = sheet.cells.windows(2).any(|two| !two[0].gap.label && two[1].gap.label);
    let has_header = || has_records || sheet.is_labelled && sheet.header().is_some();
    sheet.bare = (sheet.may_be_flat() && !has_header()).then(|| sheet.flat()).transpose()?;
    sheet.join_decimal_commas();
    sheet.name_columns();
    let junk = sheet.cells.iter().find(|cell| !number::is_number(sheet.word(cell)));
    junk.map(|cell| cell.span.not_a_number(text)).map_or(Ok(sheet), Err)
}
