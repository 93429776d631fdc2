//! Tries the layouts that have rows and columns, from the surest evidence to the weakest.

use super::list::{Recognition, Shape};
use super::{bit_matrix, indexed, keyed, named, sideways};
use crate::table::grid::Grid;
use crate::table::grid::rows::Rows;
use crate::table::sequence;
use crate::table::tokens::token::Tag;

/// With fewer rows, a column may well be sequential by chance.
pub(super) const FEWEST_ROWS: usize = 4;

pub(super) fn recognize(grid: &Grid, rows: Rows) -> Recognition {
    let found = by_names(grid, rows)
        .or_else(|| keyed::recognize(rows))
        .or_else(|| below_numbered_header(rows))
        .or_else(|| if grid.names_index_and_values() { downwards(rows) } else { by_numbers(rows) });
    if explains_labels(&found, rows) { found } else { Recognition::NotThisLayout }
}

fn by_names(grid: &Grid, rows: Rows) -> Recognition {
    match grid.column_roles() {
        Some(roles) => named::recognize(rows, roles),
        None => Recognition::NotThisLayout,
    }
}

fn below_numbered_header(rows: Rows) -> Recognition {
    if !has_numbered_header(rows) {
        return Recognition::NotThisLayout;
    }
    by_numbers(rows.replaced_by(&rows.all[1..]))
}

/// Whether the first row numbers the columns, as pandas does where they have no names.
///
/// It does in `0,1 / 0,1 / 1,0`. It is data in `0,1 / 1,0 / 2,3`, where the index starts in it, and
/// in `0,1 / 1,1 / 0,1`, where a code returns to it.
pub(super) fn has_numbered_header(rows: Rows) -> bool {
    let [header, middle @ .., last] = rows.all else { return false };
    let entries = rows.height() - 1;
    let each_has_a_name = rows.document.parts().count >= rows.height();
    if entries < 2 || !entries.is_power_of_two() || each_has_a_name {
        return false;
    }
    // The column of row numbers has no number in the header.
    let fits_the_rows = middle.iter().all(|row| row.len() == last.len())
        && (header.len() == last.len() || header.len() + 1 == last.len());
    let numbers = rows.document.likely_values(*header);
    fits_the_rows
        && sequence::is_sequential(&numbers)
        && !sequence::is_sequential(&rows.column(0))
        && numbers != rows.document.likely_values(*last)
}

/// The layouts that show by their numbers alone, with an entry in each row or in each column.
fn by_numbers(rows: Rows) -> Recognition {
    if rows.height() < 2 || rows.usual_width() < 2 {
        return Recognition::NotThisLayout;
    }
    let has_index_column = rows.height() >= FEWEST_ROWS && sequence::is_sequential(&rows.column(0));
    if has_index_column {
        return downwards(rows);
    }
    sideways::recognize(rows).or_else(|| downwards(rows))
}

/// The layouts that have an entry in each row.
fn downwards(rows: Rows) -> Recognition {
    let is_one_bit_table = rows.height() == 2 && rows.usual_width() == 2;
    if rows.height() < FEWEST_ROWS && !is_one_bit_table {
        return Recognition::NotThisLayout;
    }
    indexed::recognize(rows).or_else(|| bit_matrix::recognize(rows))
}

/// Whether what was found accounts for the labels amid the data. If it does not, the text is taken
/// for a flat list, whose error then points to the first of them.
///
/// They may repeat the header or name most rows. A caption may also stand amid an index, as at a
/// page break. The `g =` of `f = {0: 1, 1: 0} / g = {2: 3, 3: 2}` is none of these.
fn explains_labels(found: &Recognition, rows: Rows) -> bool {
    let parts = rows.document.parts();
    let only_repeat = parts.count == 1;
    let name_most_rows = 2 * parts.count > rows.height();
    match found {
        Recognition::NotThisLayout => false,
        Recognition::Fault(_) => only_repeat || name_most_rows && !rows.document.has_keys(),
        Recognition::Entries(list) => {
            let is_caption = parts.interruption.is_some_and(|label| label.tag == Tag::Caption);
            only_repeat || name_most_rows || is_caption && list.shape != Shape::BitMatrix
        }
    }
}
