//! The marks that R adds when it prints a vector, a matrix or a factor.

use crate::table::tokens::token::{Tag, Token, starts_with};

/// Turns the `[1]` or `[1,]` with which R starts a line into a key, and drops a factor's levels.
///
/// R always begins with `[1]`, so `[1] 2 0 / [3] 3 1` has keys and `[3] 3 1` alone has none.
pub(super) fn mark_positions(text: &str, tokens: &mut [Token]) {
    let mut is_r_output = false;
    for line in tokens.split_mut(Token::is_line_end) {
        match position_prefix(text, line) {
            Some(prefix) if is_r_output || prefix.is_one => {
                turn_into_key(&mut line[..prefix.length]);
                if is_r_output && prefix.is_one {
                    // A second `[1]` begins another list, so it divides the data as a name does.
                    line[0].tag = Tag::Name;
                }
                is_r_output = true;
            }
            _ if is_r_output && lists_levels(text, line) => {
                for token in line {
                    token.tag = Tag::Ornament;
                }
            }
            _ => {}
        }
    }
}

/// A position in square brackets, at the start of a line.
struct Prefix {
    /// How many tokens it has.
    length: usize,
    is_one: bool,
}

/// Finds the prefix of `[3] 3 1` and of `[3,] 3 1`, but none in `[3]` or `[3, 1]`.
fn position_prefix(text: &str, line: &[Token]) -> Option<Prefix> {
    let length = if starts_with(line, &[Tag::Open, Tag::Number, Tag::Close]) {
        3
    } else if starts_with(line, &[Tag::Open, Tag::Number, Tag::Comma, Tag::Close]) {
        4
    } else {
        return None;
    };
    let entry_follows = matches!(line.get(length)?.tag, Tag::Number | Tag::Junk);
    if !entry_follows || line[0].span.of(text) != "[" {
        return None;
    }
    Some(Prefix { length, is_one: line[1].span.of(text) == "1" })
}

/// Leaves the number of the prefix, and an arrow in place of its closing bracket.
fn turn_into_key(prefix: &mut [Token]) {
    for token in prefix {
        token.tag = match token.tag {
            Tag::Number => Tag::Number,
            Tag::Close => Tag::Arrow,
            _ => Tag::Ornament,
        };
    }
}

/// True for `Levels: 0 1 2 3` and `8 Levels: 0 1 ... 7`.
fn lists_levels(text: &str, line: &[Token]) -> bool {
    line.iter().take(2).any(|token| token.span.of(text) == "Levels")
}
