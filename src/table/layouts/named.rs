//! Rows whose index shows by the name of its column, and so may stand anywhere, in any order.

use alloc::vec::Vec;
use core::ops::Range;

use super::indexed::{self, IndexColumns};
use super::list::Recognition;
use crate::table::document::cell::Cell;
use crate::table::grid::rows::{Row, Rows};
use crate::table::index::{self, Column, Pair, Verdict};
use crate::table::role::Role;
use crate::table::sequence;
use crate::text_error::TextError;

/// Recognizes `f,x / 0,1 / 1,0`, but not `a,b / 0,1 / 1,0`. The rows have one cell for each role.
pub(super) fn recognize(rows: Rows, roles: &[Role]) -> Recognition {
    let kept = without_settings(rows, roles);
    if kept.len() == roles.len() {
        return recognize_all_columns(rows, roles);
    }
    let cells: Vec<Cell> = rows.all.iter().flat_map(|row| kept.iter().map(|&at| row[at])).collect();
    let narrower: Vec<Row> = cells.chunks(kept.len()).collect();
    let roles: Vec<Role> = kept.iter().map(|&at| roles[at]).collect();
    recognize_all_columns(rows.replaced_by(&narrower), &roles)
}

/// The columns without those that only repeat a setting in every row, as n does in
/// `n,x,f / 2,0,2 / 2,1,0`.
///
/// The names must show that the table is whole without them. In `x,a,b` a constant b may be the
/// map, and in `x,b1,b0` it may be one of its bits.
fn without_settings(rows: Rows, roles: &[Role]) -> Vec<usize> {
    let all = (0..roles.len()).collect();
    let indices = roles.iter().filter(|role| role.may_be_index()).count();
    if roles.len() < 3 || rows.height() < 2 || indices != 1 {
        return all;
    }
    let names_values = roles.contains(&Role::Value);
    let is_setting = |at: usize| {
        let may_be_setting =
            roles[at] == Role::Counter || roles[at] == Role::Unknown && names_values;
        may_be_setting && is_constant_and_no_bit(&rows.column(at))
    };
    let kept: Vec<usize> = (0..roles.len()).filter(|&at| !is_setting(at)).collect();
    if kept.len() < 2 { all } else { kept }
}

fn is_constant_and_no_bit(column: &[u32]) -> bool {
    column[0] > 1 && column.iter().all(|&value| value == column[0])
}

fn recognize_all_columns(rows: Rows, roles: &[Role]) -> Recognition {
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
        // If the candidate loses, the first column is an index only by its order, as with no names.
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
    if may_number_rows
        && !only_the_first_names_values(roles)
        && has_two_numbers_after_the_first(rows, width)
    {
        1..width
    } else {
        0..width
    }
}

/// True for `f,x,count`, whose first column is sequential only if the table is sorted by value.
/// False for `y,x,f`, which has its values without that column.
fn only_the_first_names_values(roles: &[Role]) -> bool {
    roles[0] == Role::Value && !roles[1..].contains(&Role::Value)
}

/// Whether an index and a value could follow the first column. They do in `0,0,2 / 1,1,0 / …`. In
/// `0,1,0 / 1,0,0 / …` the two are the bits of one number.
fn has_two_numbers_after_the_first(rows: Rows, width: usize) -> bool {
    let bits = rows.height().ilog2() as usize;
    let are_bits_of_one = width - 1 == bits && rows.spelled_by(1..width).is_some();
    width > 2 && !are_bits_of_one
}

/// The columns of `table` whose names could make them the index: one column, or one for each bit.
fn named_index(rows: Rows, roles: &[Role], table: Range<usize>) -> Option<IndexColumns> {
    let names = &roles[table.clone()];
    let named: Vec<usize> = table.clone().filter(|&at| is_candidate(roles[at], names)).collect();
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

/// Whether a column of this `role` may be the index, in a table whose columns have these `names`.
///
/// `x` may be anywhere. `in` and `n` may be after the values, as in `out,in` and `f,n`. In a pair,
/// one of the two names may be unknown, as in `value,slot` and `sink,source`.
fn is_candidate(role: Role, names: &[Role]) -> bool {
    let is_pair = names.len() == 2;
    match (names[0], role) {
        (_, Role::Index | Role::State) => true,
        (Role::Value, Role::Source | Role::Counter) => true,
        (Role::Value, Role::Unknown) | (Role::Unknown, Role::Source) => is_pair,
        _ => false,
    }
}

/// The named index and what stands beside it, in the order of the text.
fn pair(rows: Rows, roles: &[Role], table: Range<usize>, index: &IndexColumns) -> Pair {
    let first_is_candidate = index.columns.start == table.start;
    let beside = if first_is_candidate {
        index.columns.end..table.end
    } else {
        table.start..index.columns.start
    };
    // If several columns stand beside it and are not bits, the last of them speaks for all.
    let last = beside.end - 1;
    let numbers = rows.spelled_by(beside).unwrap_or_else(|| rows.column(last));
    let rival = Column { role: roles[last], numbers };
    let named = Column { role: roles[index.columns.start], numbers: index.numbers.clone() };
    if first_is_candidate {
        Pair { first: named, other: rival, first_is_candidate }
    } else {
        Pair { first: rival, other: named, first_is_candidate }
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
