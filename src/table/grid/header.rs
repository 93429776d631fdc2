//! Finds the line that names the columns.

use alloc::{vec, vec::Vec};

use super::rows::Rows;
use crate::table::role::{Name, Role};
use crate::table::sequence;
use crate::table::tokens::token::is_among;

const SEPARATORS: [char; 5] = [',', ';', '\t', '|', '&'];
/// The words that show a title, as in "Part I" or "f for each x".
const TITLE_WORDS: &[&str] =
    &["table", "of", "for", "part", "appendix", "section", "chapter", "figure"];
/// A table has no entry as high as the number of its rows, but half the entries of a wrapped list
/// are. Up to one in this many may be typing errors.
const ENTRIES_FOR_EACH_TYPING_ERROR: usize = 16;

/// The role of each column, by a line above the rows or by a list of strings.
pub(super) fn find(rows: Rows) -> Option<Vec<Role>> {
    let body = Body::new(rows)?;
    let lines = rows.document.lines_above().chain(rows.document.list_of_strings());
    let headers = lines.filter_map(|line| header_in(line, &body));
    headers.min_by_key(|roles| (!has_known_name(roles), roles.contains(&Role::Unknown)))
}

/// What the rows of numbers require of their header.
struct Body {
    width: usize,
    /// Whether commas or the like part the numbers, and not just spaces.
    has_separators: bool,
    /// Whether the first column holds the numbers from 1 on, as R's names of rows do.
    has_r_row_names: bool,
    /// Whether the entries are too large for a table of this height.
    looks_wrapped: bool,
    /// Whether each row has the bits of an index and of a value.
    is_truth_table: bool,
}

impl Body {
    fn new(rows: Rows) -> Option<Self> {
        let (width, height) = (rows.common_width()?, rows.height());
        if height < 2 {
            return None;
        }
        let document = rows.document;
        let first_column = rows.column(0);
        let values = document.likely_values(document.cells());
        let too_large = values.iter().filter(|&&value| value as usize >= height).count();
        let last_gap = rows.all[0].last_chunk().map(|[left, right]| left.span.until(right.span));
        Some(Self {
            width,
            has_separators: last_gap
                .is_some_and(|gap| document.written(gap).contains([',', ';', '&'])),
            has_r_row_names: sequence::is_permutation(&first_column, 1),
            looks_wrapped: ENTRIES_FOR_EACH_TYPING_ERROR * too_large > values.len()
                && !sequence::holds_every_index(&first_column),
            is_truth_table: width == 2 * height.ilog2() as usize && rows.are_bits(),
        })
    }
}

fn header_in(line: &str, body: &Body) -> Option<Vec<Role>> {
    // Spaces part the names only if nothing else does, there or below.
    let is_spaced =
        !line.trim().contains(SEPARATORS) && (!body.has_separators || line.starts_with('#'));
    let mut roles = roles_in(line, is_spaced);
    let has_index = roles.iter().any(|role| role.is_index());
    let is_comment = line.trim_start().starts_with(['#', '%', '/']);
    // A title must neither cut a list into rows nor move the index.
    let may_be_title = roles.contains(&Role::Unknown) && (is_comment || is_spaced);
    if body.looks_wrapped && has_known_name(&roles) && (is_comment || may_be_title) {
        return None;
    }
    if is_comment && may_be_title && !roles[0].is_index() {
        return None;
    }
    // The first column of pandas and R has no name. R may leave no room for it.
    let is_from_r = body.width > 2 && has_index && body.has_r_row_names;
    if roles.len() + 1 == body.width && (is_from_r || !line.starts_with(char::is_alphabetic)) {
        roles.insert(0, Role::Counter);
    }
    if body.width > 1 && roles.len() == body.width {
        return Some(roles);
    }
    // `f(x) | x` may stand above the bits of both, or above one column and an empty one.
    if roles.len() != 2 || !has_index {
        return None;
    }
    let bits = if body.is_truth_table && roles[0] == Role::Value { body.width / 2 } else { 0 };
    Some([vec![roles[0]; bits], vec![roles[1]; bits]].concat())
}

fn has_known_name(roles: &[Role]) -> bool {
    roles.iter().any(|role| !matches!(role, Role::Counter | Role::Unknown))
}

/// The roles of the names in a line. A title has none.
fn roles_in(line: &str, is_spaced: bool) -> Vec<Role> {
    let line = line.to_ascii_lowercase().replace("next s", "next_s").replace("current s", "s");
    let pieces =
        line.split(|c: char| if is_spaced { c.is_whitespace() } else { SEPARATORS.contains(&c) });
    let names = pieces.filter(|piece| piece.contains(char::is_alphabetic)).map(Name::new);
    if is_spaced && names.clone().any(|name| is_among(&name.stem, TITLE_WORDS)) {
        return Vec::new();
    }
    let first_names: Vec<Name> = names.clone().take(3).collect();
    names.map(|name| name.role(&first_names)).collect()
}
