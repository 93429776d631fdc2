//! Drops the numbers that describe a table and are not its data.

use alloc::{collections::BTreeMap, vec::Vec};

use super::cell::{Cell, are_closed_cycle};
use super::runs::{Run, Runs};
use crate::table::tokens::number::{self, Radix};

/// A longer word may be digits that have run together, as the two-bit code `0101` is.
pub(crate) const LONGEST_ORDINARY_NUMBER: usize = 3;
/// The most numbers that may stand beside a bracketed list. The paper's table has two, n and b,
/// and a row's own number may make a third.
const MOST_STRAYS: usize = 3;

/// Drops the fields that describe the table, such as the `n = 2` of `n = 2, f = [2, 0, 3, 1]`.
/// Fields whose names repeat, as in `x = 0, f = 1 / x = 1, f = 0`, are records, and stay.
pub(super) fn drop_fields(text: &str, Runs { cells, runs, .. }: &mut Runs) {
    let mut uses = BTreeMap::<&str, u32>::new();
    for run in runs.iter() {
        *uses.entry(run.label_in(text)).or_default() += 1;
    }
    let is_metadata = |run: &Run| run.is_named_value(text) && uses[run.label_in(text)] == 1;

    if !runs.iter().all(is_metadata) {
        runs.retain(|run| !is_metadata(run));
        return;
    }
    // There is nothing but fields, so one may be the data: `n = 2, S = 0101`.
    let longest = runs.drain(..).max_by_key(|run| cells[run.cells.start].span.len());
    runs.extend(longest.filter(|run| cells[run.cells.start].span.len() > LONGEST_ORDINARY_NUMBER));
}

/// Drops the value of a field that has a list directly below it, and so shares that list's run.
/// Returns whether there was one.
pub(super) fn drop_fields_above_lists(text: &str, Runs { cells, runs, .. }: &mut Runs) -> bool {
    let mut has_dropped = false;
    for run in runs {
        if starts_with_field(text, run, &cells[run.cells.clone()]) {
            run.cells.start += 1;
            run.is_inline = false;
            has_dropped = true;
        }
    }
    has_dropped
}

/// Whether the first cell is alone on its label's line, and the list below is whole without it.
///
/// True for `n = 2 / 2 0 3 1`, but not for `f = 2 / 0 3 1`, whose list needs its first number.
fn starts_with_field(text: &str, run: &Run, cells: &[Cell]) -> bool {
    let [_, second, ..] = cells else { return false };
    let first_is_alone = run.is_inline && second.gap.line_end && second.gap.depth == 0;
    first_is_alone && !first_is_an_entry(text, run, cells)
}

/// Whether the first of two or more `cells` belongs to the list that the others are in.
fn first_is_an_entry(text: &str, run: &Run, cells: &[Cell]) -> bool {
    if let [first, second] = cells {
        // In `n = 3 / 01020102` the second word is the whole code.
        return second.span.len() <= first.span.len() + LONGEST_ORDINARY_NUMBER;
    }
    let is_called_n = run.label_in(text) == "n";
    let equals_width = cells[0].span.of(text).parse() == Ok(cells.len().ilog2());
    if cells.len().is_power_of_two() {
        // In `n = 2 / 2 0 3` the width must not make up for a lost entry.
        return !(is_called_n && equals_width);
    }
    // `S = 0 / 1 / 3 / 2 / 0` returns to its first codeword. `bits = 2 / 0 / 1 / 3 / 2` only seems
    // to.
    let is_one_column = cells[2].gap.line_end;
    !is_called_n && !equals_width && is_one_column && are_closed_cycle(text, cells)
}

/// Drops the lists of row and column numbers that pandas writes before the data in JSON, as in
/// `{"index": [0, 1], "data": [1, 0]}`. The list in `"index": [1, 0]` says something, and stays.
pub(super) fn drop_axes(text: &str, Runs { cells, runs, .. }: &mut Runs) {
    if runs.last().is_none_or(|last| last.label_in(text) != "data") {
        return;
    }
    runs.retain(|run| {
        let is_axis = matches!(run.label_in(text), "index" | "columns");
        !is_axis || !are_their_positions(text, &cells[run.cells.clone()])
    });
}

fn are_their_positions(text: &str, cells: &[Cell]) -> bool {
    let values = cells.iter().map(|cell| number::read(cell.span.of(text), Radix::Decimal));
    values.zip(0..).all(|(value, position)| value == Some(position))
}

/// Drops the few numbers that stand outside the brackets of a list that is whole without them,
/// as in `[2, 0, 3, 1] 2 20`. The last number of `[0, 1, 3, 2] 0` closes a cycle, and stays.
pub(super) fn drop_strays(text: &str, cells: &mut Vec<Cell>) {
    let Some((_, after_first)) = cells.split_first() else { return };
    let before = after_first.iter().take_while(|cell| has_bare_gap(cell)).count();
    let after = after_first.iter().rev().take_while(|cell| has_bare_gap(cell)).count();
    if !(1..=MOST_STRAYS).contains(&(before + after)) {
        return;
    }
    let Some(list) = cells.get(before..cells.len() - after) else { return };
    let is_whole = list.len() > MOST_STRAYS && list.len().is_power_of_two();
    let is_bracketed = list.iter().skip(1).all(|cell| cell.gap.depth > 0);
    if is_whole && is_bracketed && !are_closed_cycle(text, cells) {
        cells.truncate(cells.len() - after);
        cells.drain(..before);
    }
}

/// Whether no bracket, arrow or row's name ties a cell to the one before it.
fn has_bare_gap(cell: &Cell) -> bool {
    cell.gap.depth == 0 && !cell.gap.arrow && !cell.gap.row_name
}

/// Drops a full stop that closes a sentence, as in `00, 01, 11, 10.`. In `2. 0. 3. 1.` each number
/// has one, so they are floats.
pub(super) fn drop_full_stop(text: &str, cells: &mut [Cell]) {
    let Some((last, others)) = cells.split_last_mut() else { return };
    let has_full_stop = last.span.of(text).strip_suffix('.').is_some_and(number::is_number);
    if has_full_stop && !others.iter().any(|cell| cell.span.of(text).ends_with('.')) {
        last.span.end -= 1;
    }
}
