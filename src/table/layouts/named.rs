//! Rows whose index shows by the name of its column, and so may stand anywhere, in any order.

use alloc::vec::Vec;
use core::ops::Range;

use super::indexed::{self, IndexColumns};
use super::list::Recognition;
use crate::table::grid::rows::Rows;
use crate::table::index::{self, Column, Pair, Verdict};
use crate::table::role::Role;
use crate::table::sequence;
use crate::text_error::TextError;

/// Recognizes `f,x / 0,1 / 1,0`, but not `a,b / 0,1 / 1,0`. The rows have one cell for each role.
pub(super) fn recognize(rows: Rows, roles: &[Role]) -> Recognition {
    if roles.len() < 2 {
        return Recognition::NotThisLayout;
    }
    let table = meaningful_columns(rows, roles);
    let Some(index) = named_index(rows, roles, table.clone()) else {
        return Recognition::NotThisLayout;
    };
    let is_first = index.columns.start == table.start;
    let is_index = match index::decide(&pair(rows, roles, table.clone(), &index)) {
        Verdict::CannotTell => return Recognition::Fault(TextError::AmbiguousIndex),
        // Coordinates and transitions may be called `x` too, and so may a word above a list.
        Verdict::First => is_first && sequence::are_mostly_distinct(&index.numbers),
        Verdict::Other => true,
    };
    if is_index { entries(rows, table, &index) } else { Recognition::NotThisLayout }
}

/// The columns without the row numbers before them, and without copies of the value after them.
fn meaningful_columns(rows: Rows, roles: &[Role]) -> Range<usize> {
    let width = roles.len();
    let first_column = rows.column(0);
    let is_sequential = sequence::is_sequential(&first_column);
    if is_sequential && indexed::are_copies(rows, 1..width) {
        return 0..2;
    }
    let may_number_rows =
        is_sequential || roles[0] == Role::Counter && sequence::are_mostly_distinct(&first_column);
    if may_number_rows && has_two_numbers_after_the_first(rows, width) {
        1..width
    } else {
        0..width
    }
}

/// Accepts `0,0,2 / 1,1,0 / …`. In `0,1,0 / 1,0,0 / …` the two are the bits of one number.
fn has_two_numbers_after_the_first(rows: Rows, width: usize) -> bool {
    let bits = rows.height().ilog2() as usize;
    let are_bits_of_one = width - 1 == bits && rows.spelled_by(1..width).is_some();
    width > 2 && !are_bits_of_one
}

/// The columns of `table` whose names could make them the index: one column, or one for each bit.
fn named_index(rows: Rows, roles: &[Role], table: Range<usize>) -> Option<IndexColumns> {
    let starts_with_value = roles[table.start] == Role::Value;
    let named: Vec<usize> =
        table.clone().filter(|&at| may_be_index(roles[at], starts_with_value)).collect();
    let bits = rows.height().ilog2() as usize;
    let columns = match named[..] {
        [only] => only..only + 1,
        // Both have such a name, as in `i,x`, and the second is in order.
        [_, second] if table.len() == 2 && sequence::is_sequential(&rows.column(second)) => {
            second..table.end
        }
        [first, ..] if named.len() == bits => first..first + bits,
        _ => return None,
    };
    IndexColumns::new(rows, columns)
}

/// `x` may be the index anywhere. `in` and `n` may be only after the values: `out,in`, `f,n`.
fn may_be_index(role: Role, follows_value: bool) -> bool {
    role.is_index() || follows_value && matches!(role, Role::Source | Role::Counter)
}

/// The named index and what stands beside it, in the order of the text.
fn pair(rows: Rows, roles: &[Role], table: Range<usize>, index: &IndexColumns) -> Pair {
    let first_is_named = index.columns.start == table.start;
    let beside = if first_is_named {
        index.columns.end..table.end
    } else {
        table.start..index.columns.start
    };
    // If several columns stand beside it and are not bits, the last of them speaks for all.
    let last = beside.end - 1;
    let numbers = rows.spelled_by(beside).unwrap_or_else(|| rows.column(last));
    let rival = Column { role: roles[last], numbers };
    let named = Column { role: roles[index.columns.start], numbers: index.numbers.clone() };
    if first_is_named {
        Pair { first: named, other: rival, first_is_named }
    } else {
        Pair { first: rival, other: named, first_is_named }
    }
}

/// The values in the order of `index`. They stand all before it, or all after it.
fn entries(rows: Rows, table: Range<usize>, index: &IndexColumns) -> Recognition {
    let sorted = indexed::sort(rows, index);
    // Among several columns, a faulty `x` may be one bit or one coordinate, and no index at all.
    if sorted.is_err() && index.columns.len() == 1 && table.len() > 2 {
        return Recognition::NotThisLayout;
    }
    let before = table.start..index.columns.start;
    let after = index.columns.end..table.end;
    let values = match (before.is_empty(), after.is_empty()) {
        (true, true) => return Recognition::NotThisLayout,
        (false, false) => {
            return Recognition::Fault(TextError::ExtraColumns { columns: table.end - 1 });
        }
        (true, false) => after,
        (false, true) => before,
    };
    match sorted {
        Ok(sorted) => indexed::values(rows.replaced_by(&sorted), values, index).into(),
        Err(fault) => Recognition::Fault(fault),
    }
}
