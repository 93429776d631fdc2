//! Captions: whole lines of words, such as titles, headers and footers.

use alloc::vec::Vec;

use super::names::SHORTEST_LIST;
use crate::table::tokens::token::{Tag, Token, count};

/// A number of so many digits is a code whose transitions have run together, and so it is data.
const SHORTEST_RUN_OF_DIGITS: usize = 16;
/// A sentence may quote a list, if it has this many words for each number of that list.
const WORDS_FOR_EACH_LISTED_NUMBER: usize = 2;
const WORDS: [Tag; 2] = [Tag::Word, Tag::Name];

/// Turns every token of a caption into one that spans the whole line.
///
/// If no number would be left, nothing is a caption, since the data then stands in a sentence.
pub(super) fn mark(text: &str, tokens: &mut [Token]) {
    let mut captions = Vec::new();
    let mut open_brackets = 0;
    let mut has_data = false;
    for line in tokens.split_mut(Token::is_line_end) {
        let opened = brackets_opened(text, line);
        if open_brackets == 0
            && opened <= 0
            && (is_caption(line) || defines_function_of_x(text, line))
        {
            captions.push(line);
        } else {
            open_brackets += opened;
            has_data |= count(line, &[Tag::Number]) > 0;
        }
    }
    if !has_data {
        return;
    }
    for line in captions {
        let span = line[0].span.through(line[line.len() - 1].span);
        line.fill(Token { tag: Tag::Caption, span });
    }
}

/// How many more brackets the line opens than it closes. In prose, `<` and `>` need not be any.
fn brackets_opened(text: &str, line: &[Token]) -> isize {
    let mut opened = 0;
    for token in line.iter().filter(|token| !matches!(token.span.of(text), "<" | ">")) {
        match token.tag {
            Tag::Open => opened += 1,
            Tag::Close => opened -= 1,
            _ => {}
        }
    }
    opened
}

/// Whether a line has at least as many words as numbers, and no list.
///
/// `Table 3 (n = 4)` and `x,f(x)` are captions. `f 2 0 3 1` is a row with a name. `n = 4, b = 32`
/// has only names and their values, which the next stage takes as fields.
fn is_caption(line: &[Token]) -> bool {
    if count(line, &[Tag::Word]) == 0 || line.iter().any(is_run_of_digits) {
        return false;
    }
    let words = count(line, &WORDS);
    let numbers = count(line, &[Tag::Number]);
    let mut between_words = line.split(|token| WORDS.contains(&token.tag));
    let lists = between_words.clone().map(|part| count(part, &[Tag::Number, Tag::Junk]));
    let longest_list = lists.max().unwrap_or(0);

    // A line that starts with a number is more likely a row with a fault, such as `0,two`.
    let starts_with_number =
        between_words.next().is_some_and(|part| count(part, &[Tag::Number]) > 0);
    if starts_with_number {
        return words > numbers && longest_list == 1;
    }
    let outweighs_list = words >= WORDS_FOR_EACH_LISTED_NUMBER * longest_list;
    words >= numbers && (longest_list < SHORTEST_LIST || outweighs_list)
}

/// True for `f(x) = 3x + 1`, whose only word is glued to a number, but not `f = 3x 1 0 2`.
fn defines_function_of_x(text: &str, line: &[Token]) -> bool {
    let has_term_in_x = line.iter().any(|token| {
        let written = token.span.of(text);
        token.tag == Tag::Junk && written.contains('x') && !written.starts_with("0x")
    });
    let is_short = count(line, &[Tag::Number, Tag::Junk]) < SHORTEST_LIST;
    line.first().is_some_and(|first| first.tag == Tag::Name) && has_term_in_x && is_short
}

fn is_run_of_digits(token: &Token) -> bool {
    token.tag == Tag::Number && token.span.len() >= SHORTEST_RUN_OF_DIGITS
}
