//! The commands of LaTeX, most of which mean nothing to a table.

use super::token::{Piece, Tag, is_among};

/// The commands whose arguments hold no entries.
const COMMANDS_WITH_SETTINGS: &[&str] = &[
    "caption",
    "cite",
    "cline",
    "cmidrule",
    "documentclass",
    "hspace",
    "label",
    "ref",
    "renewcommand",
    "rule",
    "setlength",
    "textcircled",
    "usepackage",
    "vspace",
];
/// The beginnings of the environments that take a list of columns, as in `\begin{tabular}{rr}`.
const ENVIRONMENTS_WITH_COLUMNS: &[&str] = &["{tab", "{array", "{longtable"];
/// The ways in which a length such as `[2pt]` ends.
const LENGTH_ENDINGS: &[&str] = &["pt]", "ex]", "em]", "mm]", "cm]"];
/// A length such as `[-12.25pt]` has at most this many bytes.
const LONGEST_LENGTH: usize = 10;

/// The command that starts `rest`, with any settings that follow it.
pub(super) fn command(rest: &str) -> Piece {
    if let Some(after) = rest.strip_prefix("\\\\") {
        return Piece::new(Tag::RowEnd, 2 + row_spacing_length(after));
    }
    let length = 1 + rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let (name, after) = (&rest[1..length], &rest[length..]);
    match name {
        // `\,` and its like are spaces.
        "" if after.starts_with([',', ';', ':', '!']) => Piece::new(Tag::Ornament, 2),
        "" => Piece::new(Tag::Ornament, 1),
        "to" | "mapsto" | "rightarrow" | "longmapsto" => Piece::new(Tag::Arrow, length),
        "gets" | "mapsfrom" | "leftarrow" | "longleftarrow" => Piece::new(Tag::Binder, length),
        _ if name.ends_with("dots") => Piece::new(Tag::Ellipsis, length),
        _ if is_symbol(after) => Piece::new(Tag::Word, length),
        _ => Piece::new(Tag::Ornament, length + settings_length(name, after)),
    }
}

/// Whether a command names something, given the text after it. `\pi =` and `\pi^{-1}` do, but
/// `\hline 0` does not.
fn is_symbol(after: &str) -> bool {
    after.trim_start_matches(' ').starts_with(['=', '^'])
}

/// The length of the extra space after the end of a row: that of `[2pt]`, but 0 for `[2, 0]`.
fn row_spacing_length(after: &str) -> usize {
    if !after.starts_with('[') {
        return 0;
    }
    let Some(close) = after.bytes().take(LONGEST_LENGTH).position(|byte| byte == b']') else {
        return 0;
    };
    let group = &after[..=close];
    if LENGTH_ENDINGS.iter().any(|ending| group.ends_with(ending)) { group.len() } else { 0 }
}

/// The length of those arguments of the command `name` that hold no entries.
fn settings_length(name: &str, after: &str) -> usize {
    let has_columns = ENVIRONMENTS_WITH_COLUMNS.iter().any(|start| after.starts_with(start));
    let arguments = match name {
        "begin" if has_columns => 3,
        "begin" | "end" => 1,
        "multicolumn" | "multirow" => 2,
        _ if is_among(name, COMMANDS_WITH_SETTINGS) => 3,
        _ => 0,
    };
    let mut length = 0;
    for _ in 0..arguments {
        length += group_length(&after[length..]);
    }
    length
}

/// The length of the bracketed group that starts `rest`, or 0 if none does.
fn group_length(rest: &str) -> usize {
    let (open, close) = match rest.chars().next() {
        Some('[') => ('[', ']'),
        Some('(') => ('(', ')'),
        Some('{') => ('{', '}'),
        _ => return 0,
    };
    let mut depth = 0;
    for (at, c) in rest.char_indices() {
        depth += i32::from(c == open) - i32::from(c == close);
        if depth == 0 {
            return at + 1;
        }
    }
    rest.len()
}
