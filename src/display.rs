//! Writes lists in the form that the reader takes back.

use core::fmt::{self, Display, Formatter};

/// Writes `[a, b, c]`.
pub(crate) fn write_list(f: &mut Formatter, values: impl Iterator<Item: Display>) -> fmt::Result {
    f.write_str("[")?;
    for (position, value) in values.enumerate() {
        if position > 0 {
            f.write_str(", ")?;
        }
        write!(f, "{value}")?;
    }
    f.write_str("]")
}
