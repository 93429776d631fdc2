//! Finds the names of the columns.

use alloc::vec::Vec;

use super::{Role, Sheet, error::is_line_break, index, token::is_among};

const SEPARATORS: [char; 5] = [',', ';', '\t', '|', '&'];
/// So many lines of words above the data may be the header, since units or types may follow it.
const MAX_LINES: usize = 3;

impl Sheet<'_> {
    /// Gives each cell the role of its column. Names of rows, or one arrow in each, say more.
    pub(super) fn name_columns(&mut self) {
        let is_free = self.cells.iter().all(|cell| cell.role != Role::Index);
        let decides = |roles: &Vec<Role>| is_free && (roles.len() > 2 || !self.is_keyed());
        let roles = self.header().filter(|roles| roles.contains(&Role::Index)).filter(decides);
        for (cell, &role) in self.cells.iter_mut().zip(roles.iter().flatten().cycle()) {
            cell.role = role;
        }
    }

    /// The role of each column, by a line above the rows, be it a comment, or by a list of strings.
    pub(super) fn header(&self) -> Option<Vec<Role>> {
        let rows = self.rows();
        let width = self.check_width(&rows).ok().filter(|_| rows.len() > 1)?;
        let above = self.text[..self.cells[0].span.start as usize].trim_start_matches('\u{feff}');
        let lines = above.rsplit(is_line_break).flat_map(|line| line.rsplit("\\\\")).skip(1);
        let lines = lines.filter(|line| line.contains(char::is_alphabetic)).take(MAX_LINES);
        let list = self.text.split(']').find(|list| list.trim_end().ends_with(['"', '\'']));
        let counts_from_one = index::is_permutation(&self.column(&rows, 0), 1);
        let gap = rows[0].last_chunk().map(|[a, b]| a.span.end as usize..b.span.start as usize);
        let is_csv = gap.is_some_and(|gap| self.text[gap].contains([',', ';', '&']));
        let fit = |line: &str| {
            let mut roles = roles(line, is_csv);
            // The first column of pandas and R has no name. R may leave no room for it.
            let is_from_r = width > 2 && counts_from_one && roles.contains(&Role::Index);
            if roles.len() + 1 == width && (is_from_r || !line.starts_with(char::is_alphabetic)) {
                roles.insert(0, Role::Counter);
            }
            // `x | f(x)` may stand above the bits of both, or above one column and an empty one.
            let spans = (roles.len() == 2 && roles.contains(&Role::Index)).then(Vec::new);
            if width > 1 && roles.len() == width { Some(roles) } else { spans }
        };
        let lines = lines.chain(list.and_then(|list| Some(list.rsplit_once('[')?.1)));
        lines.filter_map(fit).min_by_key(|roles| !roles.contains(&Role::Index))
    }
}

/// The roles of the names in a line. Spaces part them only if nothing else does, there or below.
fn roles(line: &str, is_csv: bool) -> Vec<Role> {
    let is_spaced = !line.trim().contains(SEPARATORS) && (!is_csv || line.starts_with('#'));
    let parts = |c: char| if is_spaced { c.is_whitespace() } else { SEPARATORS.contains(&c) };
    let line = line.to_ascii_lowercase().replace("next s", "next_s").replace("current s", "s");
    let names = line.split(parts).filter(|name| name.contains(char::is_alphabetic));
    let names = names.map(|name| (name, name.trim_matches(|c: char| !c.is_alphanumeric())));
    // Some words show a title, as in "Table I" or "f for each x". Beside `f(n)`, the index is `n`.
    let is_title = is_spaced && names.clone().any(|(_, word)| is_among(word, "table of for"));
    let argument = line.split(['(', ')']).nth(1).filter(|_| !line.contains(" ("));
    let role = |(name, word)| if Some(word) == argument { Role::Index } else { Role::of(name) };
    names.filter(|_| !is_title).map(role).collect()
}
