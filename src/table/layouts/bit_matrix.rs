//! The layout [`Shape::BitMatrix`]: each row holds the bits of one entry.

use super::list::{List, Recognition, Shape};
use crate::table::grid::rows::Rows;

/// Two rows of bits are more likely a wrapped list, or an index with values.
const FEWEST_ENTRIES: usize = 3;

/// Recognizes `1 0 / 0 0 / 1 1 / 0 1`, but not eight such rows, whose entries would need three
/// bits. Further bits may pad an entry, up to the 32 of an integer.
pub(super) fn recognize(rows: Rows) -> Recognition {
    let possible_widths = rows.height().ilog2() as usize..=u32::BITS as usize;
    let fits = rows.height() >= FEWEST_ENTRIES && possible_widths.contains(&rows.usual_width());
    if !fits || !rows.are_bits() {
        return Recognition::NotThisLayout;
    }
    let width = match rows.check_width() {
        Ok(width) => width,
        Err(ragged) => return Recognition::Fault(ragged),
    };
    match rows.spelled_by(0..width) {
        Some(values) => Recognition::Entries(List::from_values(Shape::BitMatrix, values)),
        None => Recognition::NotThisLayout,
    }
}
