//! Tables that have a column for each entry. They are transposed, and then read as the others are.

use alloc::vec::Vec;

use super::indexed::{self, IndexColumns};
use super::list::Recognition;
use super::{bit_matrix, named};
use crate::table::document::cell::Cell;
use crate::table::grid::rows::{Row, Rows, transposed};
use crate::table::sequence;

pub(super) fn recognize(rows: Rows) -> Recognition {
    pairs_of_rows(rows).or_else(|| several_rows(rows))
}

/// Recognizes a row of indices above a row of values, once or in several blocks:
/// `0 1 / 2 0 / 2 3 / 3 1`, but not `2 0 / 3 1`.
fn pairs_of_rows(rows: Rows) -> Recognition {
    let (blocks, []) = rows.all.as_chunks::<2>() else { return Recognition::NotThisLayout };
    let upper_numbers = rows.document.likely_values(blocks.iter().flat_map(|[upper, _]| *upper));
    let upper_is_index = upper_rows_are_index(&upper_numbers, blocks);

    if let Some([upper, lower]) = blocks.iter().find(|[upper, lower]| upper.len() != lower.len()) {
        if !upper_is_index {
            return Recognition::NotThisLayout;
        }
        return Recognition::Fault(rows.ragged(lower, upper.len()));
    }
    let rows_have_names = rows.document.parts().count > 1;
    if !upper_is_index && !rows_have_names {
        return Recognition::NotThisLayout;
    }

    let cells: Vec<Cell> = blocks.iter().flat_map(|block| transposed(block)).collect();
    let pairs: Vec<Row> = cells.chunks(2).collect();
    let pairs = rows.replaced_by(&pairs);
    by_names_of_rows(pairs).or_else(|| {
        if !upper_is_index {
            return Recognition::NotThisLayout;
        }
        let index = IndexColumns { columns: 0..1, numbers: upper_numbers };
        indexed::entries_in_order(pairs, &index).into()
    })
}

/// True for a sequence. It may have a fault unless the rows are pairs, which are more likely to be
/// read downwards. It may be out of order if it is all in one row.
fn upper_rows_are_index(upper_numbers: &[u32], blocks: &[[Row; 2]]) -> bool {
    let rows_are_pairs = blocks[0][0].len() <= 2;
    sequence::is_sequential(upper_numbers)
        || !rows_are_pairs && sequence::is_mostly_sequential(upper_numbers)
        || blocks.len() == 1 && sequence::is_shuffled_index(upper_numbers)
}

/// Recognizes n or 2n rows of 2ⁿ bits, such as `1 0 1 0 / 0 0 1 1`, and rows that each have a
/// name. Three rows of four bits are neither.
fn several_rows(rows: Rows) -> Recognition {
    let Some(width) = rows.common_width() else { return Recognition::NotThisLayout };
    let height = rows.height();
    let bits = width.ilog2() as usize;
    let is_sized_for_bits = width.is_power_of_two() && (height == bits || height == 2 * bits);
    let are_bits = is_sized_for_bits && width > height && rows.are_bits();
    let each_has_a_name = rows.document.parts().count == height;
    if !are_bits && !each_has_a_name {
        return Recognition::NotThisLayout;
    }

    let cells: Vec<Cell> = transposed(rows.all).collect();
    let columns: Vec<Row> = cells.chunks(height).collect();
    let columns = rows.replaced_by(&columns);
    by_names_of_rows(columns).or_else(|| {
        // Many short rows with names are entries themselves, even if the first is `0 1`.
        let has_index_row = width + 1 >= height && sequence::is_sequential(&columns.column(0));
        if !are_bits && !has_index_row {
            return Recognition::NotThisLayout;
        }
        indexed::recognize(columns).or_else(|| bit_matrix::recognize(columns))
    })
}

fn by_names_of_rows(transposed: Rows) -> Recognition {
    match transposed.roles_from_labels() {
        Some(roles) => named::recognize(transposed, &roles),
        None => Recognition::NotThisLayout,
    }
}
