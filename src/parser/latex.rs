//! The commands of LaTeX, which mostly mean nothing to a table's numbers.

/// Commands whose arguments hold no entries.
const WITH_SETTINGS: [&str; 14] = [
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

pub(super) enum Command {
    RowEnd,
    Arrow,
    Ellipsis,
    Other,
}

/// The command at the backslash that starts `rest`, and its length with any settings that it takes.
pub(super) fn command(rest: &str) -> (Command, usize) {
    if let Some(after) = rest.strip_prefix("\\\\") {
        return (Command::RowEnd, 2 + row_spacing(after));
    }
    let letters = rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let (name, after) = rest[1..].split_at(letters);
    let has_columns = || ["{tab", "{array", "{longtable"].iter().any(|&env| after.starts_with(env));
    let arguments = match name {
        "" => return (Command::Other, 1 + usize::from(after.starts_with([',', ';', ':', '!']))),
        "to" | "mapsto" | "rightarrow" | "longmapsto" => return (Command::Arrow, 1 + letters),
        _ if name.ends_with("dots") => return (Command::Ellipsis, 1 + letters),
        "begin" if has_columns() => 3,
        "begin" | "end" => 1,
        "multicolumn" | "multirow" => 2,
        _ if WITH_SETTINGS.contains(&name) => 3,
        _ => 0,
    };
    let settings = (0..arguments).fold(0, |at, _| at + group_length(&after[at..]));
    (Command::Other, 1 + letters + settings)
}

/// The length of the `[2pt]` that may follow the end of a row.
fn row_spacing(after: &str) -> usize {
    let end = after.bytes().take(10).position(|byte| byte == b']').map_or(0, |at| at + 1);
    let is_length = ["pt]", "ex]", "em]", "mm]", "cm]"].iter().any(|u| after[..end].ends_with(u));
    if after.starts_with('[') && is_length { end } else { 0 }
}

/// The length of the bracketed group that starts `rest`, if one does.
fn group_length(rest: &str) -> usize {
    let (open, close) = match rest.bytes().next() {
        Some(b'{') => (b'{', b'}'),
        Some(b'[') => (b'[', b']'),
        Some(b'(') => (b'(', b')'),
        _ => return 0,
    };
    let mut depth = 0;
    let closes = |byte| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth == 0
    };
    rest.bytes().position(closes).map_or(rest.len(), |at| at + 1)
}
