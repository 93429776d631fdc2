//! Finds the header: the line that holds one name for each column, and nothing else.

use alloc::{vec, vec::Vec};

use super::alignment::text_columns;
use super::name_line::{self, NameLine, SEPARATORS, Style};
use super::rows::Rows;
use crate::table::document::lines::Line;
use crate::table::role::Role;
use crate::table::sequence;

/// In a table, every value is below the number of rows. If more than one in this many is not, that
/// is no typing error, and the rows are a wrapped list.
const ENTRIES_FOR_EACH_TYPING_ERROR: usize = 16;

/// A line that fits the columns.
struct Candidate {
    roles: Vec<Role>,
    /// How many lines of words stand between it and the data.
    distance: usize,
    is_comment: bool,
    /// Whether it has an unknown name, and is written as a title could be: `Model X`.
    may_be_title: bool,
}

/// The role of each column, if a line names them.
///
/// A line outside comments wins over a comment. The exception is what may be a title, above a
/// comment that names the columns: `Model X / # x f`.
pub(super) fn find(rows: Rows) -> Option<Vec<Role>> {
    let body = Body::new(rows)?;
    let lines = rows.document.lines_above().iter().enumerate();
    let candidates = lines.filter_map(|(distance, &line)| candidate(line, distance, rows, &body));
    let (comments, others) = candidates.partition(|candidate| candidate.is_comment);
    let header = match (most_telling(others), most_telling(comments)) {
        (Some(title), Some(comment)) if title.may_be_title && title.distance > comment.distance => {
            comment
        }
        (Some(header), _) | (None, Some(header)) => header,
        (None, None) => return None,
    };
    Some(header.roles)
}

/// The line that says most of the columns, and of equals the nearest. So `f,x` wins over a title
/// above it, and over a line of units below it.
fn most_telling(candidates: Vec<Candidate>) -> Option<Candidate> {
    candidates.into_iter().min_by_key(|Candidate { roles, distance, may_be_title, .. }| {
        let lacks_index = !roles.iter().any(|role| role.may_be_index());
        let lacks_known_name = !has_known_name(roles);
        let has_unknown_name = roles.contains(&Role::Unknown);
        (*may_be_title, lacks_index, lacks_known_name, has_unknown_name, *distance)
    })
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
    /// `None` unless there are several rows and several columns, all of one length.
    fn new(rows: Rows) -> Option<Self> {
        let (width, height) = (rows.common_width()?, rows.height());
        let [.., last_but_one, last] = rows.all.first()? else { return None };
        if height < 2 {
            return None;
        }
        let document = rows.document;
        let first_column = rows.column(0);
        let values = document.likely_values(document.cells());
        let too_large = values.iter().filter(|&&value| value as usize >= height).count();
        let between_numbers = document.written(last_but_one.span.until(last.span));
        Some(Self {
            width,
            has_separators: between_numbers.contains([',', ';', '&']),
            has_r_row_names: sequence::is_permutation(&first_column, 1),
            looks_wrapped: ENTRIES_FOR_EACH_TYPING_ERROR * too_large > values.len()
                && !sequence::holds_every_index(&first_column),
            is_truth_table: width == 2 * height.ilog2() as usize && rows.are_bits(),
        })
    }
}

fn candidate(line: Line, distance: usize, rows: Rows, body: &Body) -> Option<Candidate> {
    // Above `0,2` a line with only spaces is a title, unless it is a comment, as NumPy writes them.
    let names = name_line::read(line, line.is_comment || !body.has_separators)?;
    let may_be_title = names.style == Style::Words && names.roles.contains(&Role::Unknown);
    if !is_credible(line, &names, may_be_title, body) {
        return None;
    }
    let mut roles = names.roles;
    // In a title such as `Output data`, the one known word is there by chance.
    if may_be_title && roles.len() == 2 && !has_index(&roles) {
        roles.fill(Role::Unknown);
    }

    // The line may have more or fewer names than there are columns of numbers.
    if leaves_first_column_unnamed(line, &roles, body) {
        roles.insert(0, Role::Counter);
    }
    if roles.len() > body.width {
        roles = without_empty_columns(line, rows)?;
    }
    if roles.len() != body.width {
        roles = roles_under_two_names(&roles, may_be_title, body)?;
    }
    Some(Candidate { roles, distance, is_comment: line.is_comment, may_be_title })
}

/// Whether a line of names is likely to be meant as a header. A comment or a title needs more
/// evidence than a row of the table does.
fn is_credible(line: Line, names: &NameLine, may_be_title: bool, body: &Body) -> bool {
    let has_unknown_name = names.roles.contains(&Role::Unknown);
    if line.is_comment && has_unknown_name && !is_header_despite_unknown_name(names) {
        return false;
    }
    // Neither `# f x` nor `Model X` cuts the list `1 1 / 0 1 / 4 5 / 6 0` into rows.
    let is_weak = line.is_comment || may_be_title && names.is_spaced;
    !(is_weak && body.looks_wrapped && has_known_name(&names.roles))
}

/// True for the comments `# x sbox` and `# sbox x`, but not `# Model X` or `# final state`.
fn is_header_despite_unknown_name(names: &NameLine) -> bool {
    names.roles[0].is_index() || names.is_word_and_x
}

/// Whether the line lacks only a name for the row numbers.
///
/// pandas leaves room for it, as in `,x,f`, and a comment's mark may stand in its place, as in
/// `# x f`. R may leave no room, but numbers the rows from 1. The comment `# state` is only a word.
fn leaves_first_column_unnamed(line: Line, roles: &[Role], body: &Body) -> bool {
    let is_lone_comment = line.is_comment && roles.len() == 1 && !line.words.contains(SEPARATORS);
    let leaves_room = !line.words.starts_with(char::is_alphabetic) && !is_lone_comment;
    let is_from_r = body.width > 2 && has_index(roles) && body.has_r_row_names;
    roles.len() + 1 == body.width && (leaves_room || is_from_r)
}

/// The roles of the columns that have numbers: two in `f,x,note / 0,1, / 1,0,`.
fn without_empty_columns(line: Line, rows: Rows) -> Option<Vec<Role>> {
    let columns = text_columns(line, rows)?;
    let filled = columns.iter().filter(|column| !column.numbers.is_empty());
    Some(filled.map(|column| column.role.unwrap_or(Role::Counter)).collect())
}

/// The roles of the columns under a header that names only the index and the values.
///
/// `f(x) | x` names the two halves of a truth table. Above other shapes, such as two long rows, `x,f`
/// shows that there is a table, but the numbers must show where its index is.
fn roles_under_two_names(roles: &[Role], may_be_title: bool, body: &Body) -> Option<Vec<Role>> {
    let &[left, right] = roles else { return None };
    if !has_index(roles) || may_be_title {
        return None;
    }
    if body.is_truth_table && left == Role::Value {
        return Some([vec![left; body.width / 2], vec![right; body.width / 2]].concat());
    }
    Some(vec![Role::Unknown; body.width])
}

fn has_index(roles: &[Role]) -> bool {
    roles.iter().any(|role| role.is_index())
}

/// A counter's name, such as `n` or `time`, is too common to tell a header from a title.
fn has_known_name(roles: &[Role]) -> bool {
    roles.iter().any(|role| !matches!(role, Role::Counter | Role::Unknown))
}
