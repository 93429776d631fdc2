//! Cycle notation, such as `(0 2)(1 3)`, which must not be taken for a list of images.

use alloc::vec::Vec;

use super::cell::{Cell, gaps, likely_values};
use crate::table::sequence;

/// Whether `cells` are the cycles of a permutation.
///
/// `(0 2)(1 3)` and `(0, 3), (1, 4, 2, 7), (5, 6)` are. `(0, 2), (1, 3)` and `((2 0) (3 1))` are
/// rows of a list.
pub(super) fn are_cycles(text: &str, cells: &[Cell], has_touching_brackets: bool) -> bool {
    let depths = || gaps(cells).map(|gap| gap.depth);
    let (Some(outer), Some(inner)) = (depths().min(), depths().max()) else { return false };
    if inner - outer != 1 {
        return false;
    }
    let groups: Vec<&[Cell]> = cells.chunk_by(|_, next| next.gap.depth > outer).collect();
    let values = likely_values(text, cells);
    let look_wrapped = look_like_a_wrapped_list(&groups);
    let start_with_least = groups.iter().all(|group| starts_with_its_least(text, group));

    let brackets_adjoin = gaps(cells).any(|gap| gap.close_then_open && gap.depth == outer);
    // Lisp writes rows of equal length within a further bracket, and puts a space between them.
    let is_typed_as_cycles = start_with_least && has_touching_brackets;
    let are_lisp_rows = outer > 0 && look_wrapped && !is_typed_as_cycles;
    let are_a_product = brackets_adjoin && !are_lisp_rows;
    let are_a_list_of_cycles = !look_wrapped && start_with_least && !values.is_sorted();
    (are_a_product || are_a_list_of_cycles) && sequence::are_distinct(&values)
}

/// Whether all groups have one length, but for the last, which may be shorter.
fn look_like_a_wrapped_list(groups: &[&[Cell]]) -> bool {
    let Some((last, others)) = groups.split_last() else { return true };
    let width = groups[0].len();
    others.iter().all(|group| group.len() == width) && last.len() <= width
}

/// Cycles are usually written so.
fn starts_with_its_least(text: &str, group: &[Cell]) -> bool {
    let values = likely_values(text, group);
    values.iter().min() == values.first()
}
