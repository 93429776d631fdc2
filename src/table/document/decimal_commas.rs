//! Commas that are decimal marks, as in `13,00`. That shows only in the whole of a text.

use alloc::vec::Vec;

use super::cell::{Cell, are_bits, gaps};
use crate::table::sequence;
use crate::table::tokens::number::{self, Radix};

/// One comma alone is no format.
const FEWEST_DECIMALS: usize = 2;

/// Two cells with nothing but a comma between them, which together spell a whole number.
struct Decimal<'c> {
    whole: &'c Cell,
    fraction: &'c Cell,
    value: u32,
}

/// Whether every comma between two digits is a decimal mark.
///
/// They are in `2,00 / 0,00` and in `0;2,0 / 1;0,0`. In `2,0,3,0` and `2,0 / 3,1` they cannot be,
/// and in `0,0 / 1,0` they more likely part an index from a column of zeros.
pub(super) fn are_decimal(text: &str, cells: &[Cell], is_labelled: bool) -> bool {
    let Some(decimals) = decimals(text, cells) else { return false };
    if decimals.len() < FEWEST_DECIMALS {
        return false;
    }
    if has_semicolons_within_lines(cells) || has_spaces_between_columns(text, cells, &decimals) {
        return true;
    }
    look_like_a_column_of_floats(text, &decimals) && !may_be_two_columns(&decimals, is_labelled)
}

/// Makes one cell of each two that have only a comma between them.
pub(super) fn join(text: &str, cells: &mut Vec<Cell>) {
    cells.dedup_by(|fraction, whole| {
        let is_one_number = between(text, whole, fraction) == ",";
        if is_one_number {
            whole.span = whole.span.through(fraction.span);
        }
        is_one_number
    });
}

/// The numbers that the commas would make, or `None` if one comma cannot be a decimal mark.
fn decimals<'c>(text: &str, cells: &'c [Cell]) -> Option<Vec<Decimal<'c>>> {
    let mut decimals: Vec<Decimal> = Vec::new();
    for (whole, fraction) in cells.iter().zip(cells.iter().skip(1)) {
        if between(text, whole, fraction) != "," {
            continue;
        }
        let has_two_commas = decimals.last().is_some_and(|last| last.fraction.span == whole.span);
        if has_two_commas {
            return None;
        }
        let value = number::read(whole.span.through(fraction.span).of(text), Radix::Decimal)?;
        decimals.push(Decimal { whole, fraction, value });
    }
    Some(decimals)
}

/// True for `0;2,0 / 1;0,0`. A table with semicolons between its columns has no commas there.
fn has_semicolons_within_lines(cells: &[Cell]) -> bool {
    gaps(cells).any(|gap| gap.line_end) && gaps(cells).any(|gap| gap.semicolon && !gap.line_end)
}

/// True for `0 2,0 / 1 0,0`, but not the four rows of bits `0 0,0 1 / 0 1,0 0 / …`, in which the
/// comma parts the inputs from the outputs.
fn has_spaces_between_columns(text: &str, cells: &[Cell], decimals: &[Decimal]) -> bool {
    let has_spaces = cells.windows(2).any(|pair| {
        between(text, &pair[0], &pair[1]).chars().all(|c| matches!(c, ' ' | '\t' | '|' | '&'))
    });
    let may_be_truth_table = decimals.len() > FEWEST_DECIMALS && are_bits(text, cells);
    has_spaces && !may_be_truth_table
}

/// True for `2,00 / 0,00` and `2,0 / 0,0 / 3,0`, but not the pairs `(2,0) (0,0) (3,0)` or the binary
/// words `10,00 / 00,00 / 11,00`.
fn look_like_a_column_of_floats(text: &str, decimals: &[Decimal]) -> bool {
    if decimals.iter().any(|decimal| decimal.fraction.span.len() > decimal.whole.span.len()) {
        return true;
    }
    let in_brackets = decimals.iter().any(|decimal| decimal.fraction.gap.depth > 0);
    let are_binary = decimals
        .iter()
        .all(|decimal| number::read(decimal.whole.span.of(text), Radix::Binary).is_some());
    decimals.len() > FEWEST_DECIMALS && !in_brackets && !are_binary
}

/// Whether the zeros may be a true column: after an index, as in `0,0 / 1,0 / 2,0`, or among the
/// transitions of a code, as in `2,0 / 1,0 / 2,0 / 1,0`. In `3,0 / 0,0 / 2,0 / 1,0` they are not.
fn may_be_two_columns(decimals: &[Decimal], is_labelled: bool) -> bool {
    let values: Vec<u32> = decimals.iter().map(|decimal| decimal.value).collect();
    let may_be_transitions = values.iter().all(|&value| value <= values.len().ilog2());
    let have_one_length =
        decimals.iter().all(|decimal| decimal.whole.span.len() == decimal.fraction.span.len());
    sequence::is_sequential(&values) || may_be_transitions && have_one_length && !is_labelled
}

fn between<'a>(text: &'a str, left: &Cell, right: &Cell) -> &'a str {
    left.span.until(right.span).of(text)
}
