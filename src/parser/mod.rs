//! Tables as people save them. Codes and maps share this reader and writer, and
//! [`table`](crate::table) documents what it accepts.
//!
//! A text passes through the groups of modules below in order. All take linear time, but for one
//! sorted set of names.

// Words.
mod error;
mod number;

mod latex;
mod token;

// Labels, and the cells that remain without them.
mod cell;
mod label;

mod index;
mod punctuation;
mod sheet;

// Rows and columns, and the entries that they hold.
mod list;
mod rows;

mod columns;
mod shape;

mod choice;

use core::fmt;

pub use error::TextError;
pub(crate) use list::List;
pub use list::Shape;
pub use number::Radix;
pub(crate) use sheet::Sheet;

/// The longest text that is read: 16 MiB.
pub const MAX_BYTES: usize = 16 << 20;

pub(crate) fn check_size(bytes: usize) -> Result<(), TextError> {
    if bytes > MAX_BYTES { Err(TextError::TooLong { bytes }) } else { Ok(()) }
}

/// Writes `[a, b, c]`.
pub(crate) fn write_list(
    f: &mut fmt::Formatter<'_>,
    values: impl Iterator<Item: fmt::Display>,
) -> fmt::Result {
    f.write_str("[")?;
    for (index, value) in values.enumerate() {
        write!(f, "{}{value}", if index == 0 { "" } else { ", " })?;
    }
    f.write_str("]")
}
