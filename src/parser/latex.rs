//! The commands of LaTeX, which mostly mean nothing to a table's numbers.

use super::token::{BRACKETS, Tag, is_among};

/// Commands whose arguments hold no entries.
const WITH_SETTINGS: &str = "caption cite cline cmidrule documentclass hspace label ref \
                             renewcommand rule setlength textcircled usepackage vspace";

/// The command at the backslash that starts `rest`, and its length with any settings that it takes.
pub(super) fn command(rest: &str) -> (Tag, usize) {
    if let Some(after) = rest.strip_prefix("\\\\") {
        return (Tag::RowEnd, 2 + row_spacing(after));
    }
    let letters = rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let (name, after) = rest[1..].split_at(letters);
    let has_columns = || ["{tab", "{array", "{longtable"].iter().any(|&env| after.starts_with(env));
    let arguments = match name {
        "" => return (Tag::Ornament, 1 + usize::from(after.starts_with([',', ';', ':', '!']))),
        "to" | "mapsto" | "rightarrow" | "longmapsto" => return (Tag::Arrow, 1 + letters),
        _ if name.ends_with("dots") => return (Tag::Ellipsis, 1 + letters),
        // A symbol, as in `\pi =` or `\pi^{-1}`.
        _ if after.trim_start_matches(' ').starts_with(['=', '^']) => {
            return (Tag::Word, 1 + letters);
        }
        "begin" if has_columns() => 3,
        "begin" | "end" => 1,
        "multicolumn" | "multirow" => 2,
        _ if is_among(name, WITH_SETTINGS) => 3,
        _ => 0,
    };
    let settings = (0..arguments).fold(0, |at, _| at + group_length(&after[at..]));
    (Tag::Ornament, 1 + letters + settings)
}

/// The length of the `[2pt]` that may follow the end of a row.
fn row_spacing(after: &str) -> usize {
    let end = after.bytes().take(10).position(|byte| byte == b']').map_or(0, |at| at + 1);
    let is_length = ["pt]", "ex]", "em]", "mm]", "cm]"].iter().any(|u| after[..end].ends_with(u));
    if after.starts_with('[') && is_length { end } else { 0 }
}

/// The length of the bracketed group that starts `rest`, if one does.
fn group_length(rest: &str) -> usize {
    let pair = BRACKETS[..3].iter().find(|pair| rest.starts_with(pair.0));
    let Some(&(open, close)) = pair else { return 0 };
    let mut depth = 0;
    let closes = |c| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    };
    rest.find(closes).map_or(rest.len(), |at| at + 1)
}
