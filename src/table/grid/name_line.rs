//! Tells a line of names from prose.
//!
//! A line can be a header only if it holds names and nothing else. A formula, a range, an arrow, a
//! loose number or a sentence makes it prose, which says nothing of the columns.

use alloc::{string::String, vec::Vec};

use crate::table::document::lines::Line;
use crate::table::role::{Name, Role, without_remark};
use crate::table::tokens::token::is_among;

/// What parts the cells of a row, where spaces do not.
pub(super) const SEPARATORS: [char; 5] = [',', ';', '\t', '|', '&'];
/// What may stand around a line of names: the marks of comments, and decoration.
const DECORATION: &str = "#%/*-=: ";
/// What may stand around one name: quotes, emphasis, and the dollars of LaTeX.
const MARKUP: &str = "\"'“”‘’`*$#";
/// What no name holds, not even within its brackets: equations, ranges and arrows.
const FORMULA_MARKS: &[&str] =
    &["=", "..", "…", "->", "<-", "\\to ", "\\mapsto", "arrow ", "\\gets", "dots", "\\in "];
/// What a name holds only within its brackets, as in `x(t+1)`.
const OPERATORS: &str = "+*/<>:!?×÷";
/// The words that show a title or a sentence, as in "Part I" or "f for each x".
const PROSE_WORDS: &[&str] = &[
    "appendix", "chapter", "figure", "part", "section", "table", "and", "are", "as", "at", "by",
    "each", "for", "is", "of", "over", "per", "the", "this", "versus", "vs", "with",
];
/// The words that are names in `from to`, but link two names in `output to input`.
const LINKING_WORDS: &[&str] = &["to", "from", "in"];
/// A function and its argument are among the first columns, after any row numbers.
const COLUMNS_THAT_NAME_ARGUMENTS: usize = 3;

/// How a line parts its names.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// As the row of a table does: `f,x` or `| f | x |`.
    Cells,
    /// As a sentence might: `f, x` or `f x`.
    Words,
}

/// A line that holds nothing but names.
pub(super) struct NameLine {
    pub(super) roles: Vec<Role>,
    pub(super) style: Style,
    /// Whether spaces part the names, and nothing else.
    pub(super) is_spaced: bool,
    /// Whether it is one word or cell and then a lower-case `x`, as `# sbox x` is but `# Model X`
    /// is not.
    pub(super) is_word_and_x: bool,
}

/// The names in `line`, or `None` if it is prose. Spaces part the names only if nothing else does,
/// and `may_be_spaced`.
pub(super) fn read(line: Line, may_be_spaced: bool) -> Option<NameLine> {
    let words = join_names_of_two_words(without_decoration(line));
    let is_spaced = may_be_spaced && !words.trim().contains(SEPARATORS);
    let is_boundary = |c: char| if is_spaced { c.is_whitespace() } else { SEPARATORS.contains(&c) };
    let pieces = words.split(is_boundary).map(trim_markup).filter(|piece| !piece.is_empty());

    let style = if is_row_of_cells(line) { Style::Cells } else { Style::Words };
    if style == Style::Words && (!pieces.clone().all(is_name) || is_sentence(&words, is_spaced)) {
        return None;
    }
    let names = words.split(is_boundary).filter(|piece| piece.contains(char::is_alphabetic));
    let is_word_and_x = match pieces.take(3).collect::<Vec<_>>()[..] {
        [first, "x"] => style == Style::Cells || !first.contains(' '),
        _ => false,
    };
    Some(NameLine { roles: roles(names), style, is_spaced, is_word_and_x })
}

/// The role of each name. A cell that holds a formula has no known name.
pub(super) fn roles<'a>(names: impl Iterator<Item = &'a str> + Clone) -> Vec<Role> {
    let first_names: Vec<Name> =
        names.clone().take(COLUMNS_THAT_NAME_ARGUMENTS).map(Name::new).collect();
    let mut roles = Vec::new();
    for name in names {
        let role = if is_formula(trim_markup(without_remark(name))) {
            Role::Unknown
        } else {
            Name::new(name).role(&first_names)
        };
        roles.push(role);
    }
    roles
}

/// Whether a line is a row of the table, whose cells are taken for names whatever they hold.
///
/// `x,x+1` and `| x | image of x |` are rows. Prose puts a space after its commas, so `x, f = 0..3` is
/// not. A comment, or a line with such spaces, needs more evidence that it is a row.
pub(super) fn is_row_of_cells(line: Line) -> bool {
    let words = without_decoration(line);
    if !words.trim().contains(SEPARATORS) {
        return false;
    }
    let mut cells = words.split(SEPARATORS).map(without_remark).map(trim_markup);
    let names_an_index = cells.clone().any(is_name_of_an_index);
    let has_space_after_comma = words.contains(", ") || words.contains("; ");
    match (line.is_comment, has_space_after_comma) {
        (false, false) => true,
        // `# x,x+1`.
        (true, false) => names_an_index,
        // `x, image of x`.
        (false, true) => names_an_index && cells.all(|cell| cell.is_empty() || is_name(cell)),
        (true, true) => false,
    }
}

fn without_decoration(line: Line<'_>) -> &str {
    line.words.trim_matches(|c| DECORATION.contains(c))
}

fn is_name_of_an_index(cell: &str) -> bool {
    is_name(cell) && Name::new(cell).role(&[]).may_be_index()
}

/// Lets `next state  current state` be two names, where spaces part the names.
fn join_names_of_two_words(words: &str) -> String {
    let mut joined = String::from(words);
    for first_word in ["next", "Next", "NEXT", "current", "Current", "CURRENT"] {
        for initial in ["s", "S"] {
            let (apart, together) =
                ([first_word, initial].join(" "), [first_word, initial].join("_"));
            joined = joined.replace(&apart, &together);
        }
    }
    joined
}

fn trim_markup(piece: &str) -> &str {
    let is_drawing = |c| matches!(c, '─'..='╿');
    let bare =
        piece.trim_matches(|c: char| c.is_whitespace() || is_drawing(c) || MARKUP.contains(c));
    // A star by itself multiplies.
    if piece.trim() == "*" { piece } else { bare }
}

/// True for `x1`, `S-box`, `x(t+1)` and `time (s)`, but not `x+1`, `0..3` or `iteration 500`.
fn is_name(piece: &str) -> bool {
    let has_loose_number = outside_brackets(piece)
        .split_whitespace()
        .any(|word| word.starts_with(|c: char| c.is_ascii_digit()));
    piece.contains(char::is_alphabetic) && !is_formula(piece) && !has_loose_number
}

/// True for `x+1`, `x - y`, `x = 0` and `x → y`, but not `S-box`, `f^-1` or `x(t+1)`.
fn is_formula(piece: &str) -> bool {
    let is_mathematical = |c| matches!(c, '←'..='⋿' | '⟰'..='⟿');
    if piece.contains(is_mathematical) || FORMULA_MARKS.iter().any(|mark| piece.contains(mark)) {
        return true;
    }
    let outside = outside_brackets(piece);
    outside.contains(|c| OPERATORS.contains(c)) || has_minus_sign(&outside)
}

/// A dash is a minus sign, unless it leads on to a letter or stands in an exponent.
fn has_minus_sign(text: &str) -> bool {
    text.match_indices('-').any(|(at, _)| {
        !text[at + 1..].starts_with(char::is_alphabetic) && !text[..at].ends_with('^')
    })
}

/// `text` without its brackets and what they hold.
fn outside_brackets(text: &str) -> String {
    let mut outside = String::new();
    let mut depth = 0_usize;
    for c in text.chars() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 => outside.push(c),
            _ => {}
        }
    }
    outside
}

/// True for `f for each x`, `output to input` and `Output, input.`, but not `n from to`.
fn is_sentence(line: &str, is_spaced: bool) -> bool {
    let outside = outside_brackets(line);
    let words = outside.split(|c: char| c.is_whitespace() || SEPARATORS.contains(&c));
    let mut words = words.map(trim_markup).filter(|word| !word.is_empty());
    if line.trim_end().ends_with('.') || words.clone().any(|word| is_among(word, PROSE_WORDS)) {
        return true;
    }
    match [words.next(), words.next(), words.next(), words.next()] {
        [_, Some(middle), Some(last), None] if is_spaced => {
            is_among(middle, LINKING_WORDS) && Name::new(last).role(&[]).is_index()
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::Role::*;
    use super::*;

    fn roles_in(words: &str) -> Option<Vec<Role>> {
        read(Line { words, is_comment: words.starts_with('#') }, true).map(|line| line.roles)
    }

    #[test]
    fn names_may_have_markup_brackets_and_decoration() {
        for line in [
            "# f x",
            "# --- f(x), x ---",
            "| **f** | *x* |",
            r"$\pi^{-1}(i)$ & $i$",
            "output (0..3),input (0..3)",
            "Next State  x",
        ] {
            assert_eq!(roles_in(line), Some([Value, Index].into()), "{line}");
        }
    }

    #[test]
    fn anything_but_names_makes_prose() {
        for line in [
            "# f(x) = x",
            "# f(x) * x",
            "# f(x), x-1",
            "# f(x), x (0..3)",
            "# f <- x",
            r"# $f(x) \mapsto x$",
            "# Result, iteration 500",
            "# output: index",
            "# f of x",
            "# output to input",
            "# Output, input.",
            "S(x), x = 0..3",
        ] {
            assert_eq!(roles_in(line), None, "{line}");
        }
    }

    #[test]
    fn a_formula_in_a_row_of_cells_is_an_unknown_name() {
        assert_eq!(roles_in("x+1,x"), Some([Unknown, Index].into()));
        assert_eq!(roles_in("# x,f(x) = 3x"), Some([Index, Unknown].into()));
    }
}
