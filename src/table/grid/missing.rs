//! Finds a table whose values are all missing. What is left of it is an index, which would
//! otherwise read as the identity map.

use alloc::vec::Vec;

use super::alignment::{TextColumn, text_columns};
use super::rows::Rows;
use crate::table::role::Role;
use crate::table::sequence;
use crate::table::tokens::span::Span;

/// The place where the first value should stand, if the values are missing.
pub(super) fn find(rows: Rows) -> Option<Span> {
    unfilled_label(rows).or_else(|| empty_column(rows))
}

/// Finds the gap in `x,0,1 / f,,` and in `0: / 1: / 2: / 3:`, but none in the cycle
/// `0 → 1 → 3 → 2 →`.
fn unfilled_label(rows: Rows) -> Option<Span> {
    let document = rows.document;
    let unfilled = document.unfilled()?;
    sequence::is_sequential(&document.likely_values(document.cells())).then_some(unfilled)
}

/// Finds the gap in `in,out / 0, / 1,` and in `,x,f / 0,0, / 1,1,`, but none in
/// `x,f,note / 0,1, / 1,0,`, which lacks only its notes.
fn empty_column(rows: Rows) -> Option<Span> {
    let mut under_each_line =
        rows.document.lines_above().iter().filter_map(|&line| text_columns(line, rows));
    let columns = under_each_line.find(|columns| columns.iter().any(has_role))?;
    let (empty, filled): (Vec<_>, Vec<_>) =
        columns.iter().partition(|column| column.numbers.is_empty());

    let Some(gap) = empty.iter().rfind(|column| column.role.is_some()) else {
        // Empty columns without names only pad the table, unless all there is is an index.
        let is_index_alone = rows.usual_width() == 1 && !may_hold_values(rows, filled[0]);
        return empty.last().filter(|_| is_index_alone).map(|gap| gap.span);
    };
    let lacks_values = !filled.iter().any(|column| may_hold_values(rows, column));
    (lacks_values || is_half_of_a_pair(&filled, gap)).then_some(gap.span)
}

fn has_role(column: &TextColumn) -> bool {
    column.role.is_some_and(|role| role != Role::Unknown)
}

/// A column called `f` holds values. Under any other name, a sequence is an index.
fn may_hold_values(rows: Rows, column: &TextColumn) -> bool {
    let numbers = rows.spelled_by(column.numbers.clone());
    let is_sequential = numbers.is_some_and(|numbers| sequence::is_sequential(&numbers));
    column.role == Some(Role::Value) || !is_sequential
}

/// Whether only one named column has numbers, and the names show that it needs the empty one.
///
/// That is so for `x,sbox`, `f,x` and `key,value` with the second column empty, in any order of the
/// rows. It is not so for `f,note`.
fn is_half_of_a_pair(filled: &[&TextColumn], gap: &TextColumn) -> bool {
    let named: Vec<Role> = filled.iter().filter_map(|column| column.role).collect();
    let (&[role], Some(missing)) = (&named[..], gap.role) else { return false };
    let lacks_its_values = role != Role::Value && matches!(missing, Role::Value | Role::State);
    let is_alone = filled.len() == 1;
    lacks_its_values || is_alone && (role.may_be_index() || missing.may_be_index())
}
