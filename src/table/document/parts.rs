//! Joins the runs that are data into one sequence of cells, and notes how labels divide it.

use alloc::vec::Vec;

use super::cell::Cell;
use super::runs::{Run, Runs};
use crate::table::role::{Name, Role};
use crate::table::tokens::token::{Tag, Token};

/// How labels divide the data.
#[derive(Clone, Copy)]
pub(crate) struct Parts {
    /// How many runs there are, or 1 if each only repeats or continues the first.
    pub(crate) count: usize,
    /// The first label amid the data, which a flat list cannot have.
    pub(crate) interruption: Option<Token>,
}

pub(super) fn parts(text: &str, all: &Runs) -> Parts {
    if is_one_list(text, all) {
        return Parts { count: 1, interruption: None };
    }
    let count = if have_one_label(text, &all.runs) { 1 } else { all.runs.len() };
    Parts { count, interruption: all.runs.get(1).and_then(|run| run.label) }
}

/// Whether the runs are a row that MATLAB has cut, or records, as in `f = 2, f = 0`. The runs of
/// `f = [2, 0], g = [3, 1]` are two lists.
fn is_one_list(text: &str, Runs { cells, runs, .. }: &Runs) -> bool {
    let is_cut_row =
        runs.iter().all(|run| run.is_continuation(text) && is_one_line(&cells[run.cells.clone()]));
    is_cut_row || runs.iter().all(|run| run.is_named_value(text))
}

fn is_one_line(cells: &[Cell]) -> bool {
    cells.iter().skip(1).all(|cell| !cell.gap.line_end)
}

fn have_one_label(text: &str, runs: &[Run]) -> bool {
    runs.windows(2).all(|pair| pair[0].label_in(text) == pair[1].label_in(text))
}

/// The cells of the runs, each with the role of its label.
pub(super) fn join(text: &str, all: Runs) -> Vec<Cell> {
    let has_keys_to_drop = are_columns_with_shared_keys(text, &all);
    let Runs { mut cells, runs, .. } = all;
    let labels_differ = !have_one_label(text, &runs);
    let first_names: Vec<Name> =
        runs.iter().take(2).map(|run| Name::new(run.label_in(text))).collect();

    // The result is never longer than what has been read, so it is written over `cells[..kept]`.
    let mut kept = 0;
    for run in &runs {
        cells[run.cells.start].gap.row_name = names_row(text, run, &runs[0]);
        let role = if labels_differ {
            Name::new(run.label_in(text)).role(&first_names)
        } else {
            Role::Unknown
        };
        // A value takes the place of its key, and so takes the gap before that key.
        let cells_per_entry = if has_keys_to_drop { 2 } else { 1 };
        for first in run.cells.clone().step_by(cells_per_entry) {
            let last = first + cells_per_entry - 1;
            cells[kept] = Cell { span: cells[last].span, role, gap: cells[first].gap };
            kept += 1;
        }
    }
    cells.truncate(kept);
    cells
}

/// Whether the label of `run` begins a row. Both do in `x 0 1 / f 1 0`. Of the fields of a record,
/// `x = 0, f = 1`, only the first does.
fn names_row(text: &str, run: &Run, first_run: &Run) -> bool {
    if run.is_named_value(text) {
        return run.label_in(text) == first_run.label_in(text);
    }
    (run.follows(Tag::Word) || run.follows(Tag::Name)) && !run.is_continuation(text)
}

/// Whether the runs are columns as pandas writes them in JSON, each with the same keys:
/// `{"x": {"0": 0, "1": 1}, "f": {"0": 1, "1": 0}}`. One such column alone needs its keys.
fn are_columns_with_shared_keys(text: &str, Runs { cells, runs, .. }: &Runs) -> bool {
    let [first, _, ..] = &runs[..] else { return false };
    let first_column = &cells[first.cells.clone()];
    runs.iter().all(|run| {
        let column = &cells[run.cells.clone()];
        run.follows(Tag::Name) && column.len() > 2 && have_the_same_keys(text, column, first_column)
    })
}

/// Whether both columns are pairs of a key and a value, with the same keys.
fn have_the_same_keys(text: &str, column: &[Cell], other: &[Cell]) -> bool {
    let ((pairs, []), (other_pairs, [])) = (column.as_chunks::<2>(), other.as_chunks::<2>()) else {
        return false;
    };
    pairs.len() == other_pairs.len()
        && pairs.iter().zip(other_pairs).all(|([key, value], [other_key, _])| {
            value.gap.arrow && key.span.of(text) == other_key.span.of(text)
        })
}
