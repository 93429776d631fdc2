//! Finds the names of the columns.

use alloc::{vec, vec::Vec};

use super::Role::{self, Counter, Unknown, Value};
use super::{Sheet, error::is_line_break, index, token::is_among};

const SEPARATORS: [char; 5] = [',', ';', '\t', '|', '&'];
/// So many lines of words above the data may be the header, since units or types may follow it.
const MAX_LINES: usize = 3;
/// The words that show a title, as in "Part I" or "f for each x".
const TITLES: &str = "table of for part appendix section chapter figure";

impl Sheet<'_> {
    /// Gives each cell the role of its column. Names of rows, or one arrow in each, say more.
    pub(super) fn name_columns(&mut self) {
        let is_free = !self.cells.iter().any(|cell| cell.role.is_index());
        let tells = |roles: &Vec<Role>| roles.iter().any(|&role| role.is_index() || role == Value);
        let decides = |roles: &Vec<Role>| is_free && (roles.len() > 2 || !self.is_keyed());
        let roles = self.header().filter(tells).filter(decides);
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
        let counts_from = |origin| index::is_permutation(&self.column(&rows, 0), origin);
        let gap = rows[0].last_chunk().map(|[a, b]| a.span.end as usize..b.span.start as usize);
        let is_csv = gap.is_some_and(|gap| self.text[gap].contains([',', ';', '&']));
        // Unlike a table, a list that is wrapped has entries as high as the number of its rows.
        let large = self.guess(self.cells.iter()).into_iter().filter(|&n| n as usize >= rows.len());
        let is_wrapped = 16 * large.count() > self.cells.len() && !(0..=1).any(counts_from);
        let is_bits = width == 2 * rows.len().ilog2() as usize && self.is_all_bits(&rows);
        let tells = |roles: &[Role]| roles.iter().any(|role| ![Counter, Unknown].contains(role));
        let fit = |line: &str| {
            // Spaces part the names only if nothing else does, there or below.
            let is_spaced = !line.trim().contains(SEPARATORS) && (!is_csv || line.starts_with('#'));
            let mut roles = roles(line, is_spaced);
            let has_index = roles.iter().any(|role| role.is_index());
            let is_comment = line.trim_start().starts_with(['#', '%', '/']);
            // A title must neither move the index nor cut a list into rows.
            let is_title = roles.contains(&Unknown) && (is_comment || is_spaced);
            let cuts = is_wrapped && tells(&roles) && (is_comment || is_title);
            (!(cuts || is_comment && is_title && !roles[0].is_index())).then_some(())?;
            // The first column of pandas and R has no name. R may leave no room for it.
            let is_from_r = width > 2 && has_index && counts_from(1);
            if roles.len() + 1 == width && (is_from_r || !line.starts_with(char::is_alphabetic)) {
                roles.insert(0, Counter);
            }
            // `f(x) | x` may stand above the bits of both, or above one column and an empty one.
            let span = if is_bits && roles.starts_with(&[Value]) { width / 2 } else { 0 };
            let spread = || roles.iter().flat_map(|&role| vec![role; span]).collect();
            let spread = (roles.len() == 2 && has_index).then(spread);
            if width > 1 && roles.len() == width { Some(roles) } else { spread }
        };
        let lines = lines.chain(list.and_then(|list| Some(list.rsplit_once('[')?.1)));
        lines.filter_map(fit).min_by_key(|roles| (!tells(roles), roles.contains(&Unknown)))
    }
}

/// The roles of the names in a line. A title has none.
fn roles(line: &str, is_spaced: bool) -> Vec<Role> {
    let parts = |c: char| if is_spaced { c.is_whitespace() } else { SEPARATORS.contains(&c) };
    let line = line.to_ascii_lowercase().replace("next s", "next_s").replace("current s", "s");
    let names = line.split(parts).filter(|name| name.contains(char::is_alphabetic));
    let is_title = is_spaced && names.clone().any(|name| is_among(&index::call(name).0, TITLES));
    let calls = Vec::from_iter(names.clone().take(3).map(index::call));
    names.filter(|_| !is_title).map(|name| Role::of(name, &calls)).collect()
}
