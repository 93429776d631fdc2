//! Finds the labels among the tokens: names before a binder, and whole lines of words.

use alloc::{vec, vec::Vec};

use super::error::{Span, is_line_break};
use super::token::{Tag, Token};

/// So many numbers in a row are data, unless twice as many words stand beside them.
const SHORTEST_LIST: usize = 4;
/// So many digits in a row are data.
const SHORTEST_DIGITS: u32 = 16;
/// What people call an index.
const INDEX_NAMES: [&str; 6] = ["x", "i", "k", "index", "state", "input"];

/// Turns the `[1]` or `[1,]` with which R starts a line into an index and an arrow.
pub(super) fn mark_r_prefixes(text: &str, tokens: &mut Vec<Token>) {
    let mut seen = false;
    for line in tokens.split_mut(|token| token.tag == Tag::LineEnd) {
        let close = if starts_with(line, &[Tag::Open, Tag::Number, Tag::Comma]) { 3 } else { 2 };
        if starts_with(line, &[Tag::Open, Tag::Number])
            && starts_with(&line[close..], &[Tag::Close])
            && line.get(close + 1).is_some_and(|next| matches!(next.tag, Tag::Number | Tag::Junk))
            && line[0].span.of(text) == "["
            && (seen || line[1].span.of(text) == "1")
        {
            seen = true;
            line[0].tag = Tag::Caption;
            line[2].tag = Tag::Caption;
            line[close].tag = Tag::Arrow;
        }
    }
    // There are no true captions yet, so that tag can mark what is to go.
    tokens.retain(|token| token.tag != Tag::Caption);
}

fn starts_with(tokens: &[Token], tags: &[Tag]) -> bool {
    tokens.iter().map(|token| token.tag).take(tags.len()).eq(tags.iter().copied())
}

/// Drops the function's name from `f(0) = 13, f(1) = 10`, which leaves indices and values.
/// A subscript that stands only once, as in `f[16] =`, is part of a name.
pub(super) fn drop_function_names(text: &str, tokens: &mut Vec<Token>) {
    let is_call = |at: &usize| {
        let in_subscript = |token: &&Token| matches!(token.tag, Tag::Number | Tag::Comma);
        starts_with(&tokens[*at..], &[Tag::Word, Tag::Open, Tag::Number]) && {
            let close = at + 2 + tokens[at + 2..].iter().take_while(in_subscript).count();
            starts_with(&tokens[close..], &[Tag::Close, Tag::Binder])
        }
    };
    let calls: Vec<usize> = (0..tokens.len()).filter(is_call).collect();
    let name = |&at: &usize| tokens[at].span.of(text);
    if calls.len() > 1 && calls.iter().all(|call| name(call) == name(&calls[0])) {
        let (mut calls, mut places) = (calls.into_iter().peekable(), 0..);
        tokens.retain(|_| places.next().and_then(|at| calls.next_if_eq(&at)).is_none());
    }
}

/// The inside of one pair of brackets.
#[derive(Default)]
struct Scope {
    /// Where its opening bracket is.
    open: u32,
    /// Where the name would start if a binder came now.
    name: Option<u32>,
    has_word: bool,
}

/// Turns each binder into a name, which takes in the words before it, or else into an arrow.
pub(super) fn bind_names(tokens: &mut Vec<Token>) {
    let (mut outer, mut scope) = (vec![], Scope::default());
    let mut kept = 0;
    for at in 0..tokens.len() {
        let mut token = tokens[at];
        match token.tag {
            Tag::Word => scope.add_word(kept as u32),
            Tag::Open => {
                let inner = Scope { open: kept as u32, ..Scope::default() };
                outer.push(core::mem::replace(&mut scope, inner));
            }
            Tag::Close => {
                let inner = core::mem::replace(&mut scope, outer.pop().unwrap_or_default());
                if inner.has_word {
                    scope.add_word(inner.open);
                }
            }
            Tag::Comma | Tag::Semicolon | Tag::RowEnd | Tag::LineEnd => scope.name = None,
            Tag::Binder => match scope.name.take() {
                Some(first) => {
                    let span =
                        Span { start: tokens[first as usize].span.start, ..tokens[kept - 1].span };
                    (token, kept) = (Token { tag: Tag::Name, span }, first as usize);
                }
                None => token.tag = Tag::Arrow,
            },
            _ => {}
        }
        tokens[kept] = token;
        kept += 1;
    }
    tokens.truncate(kept);
}

impl Scope {
    fn add_word(&mut self, at: u32) {
        self.name.get_or_insert(at);
        self.has_word = true;
    }
}

/// Turns each title, header and footer into one token, unless that would leave no number.
pub(super) fn fold_captions(text: &str, tokens: &mut [Token]) {
    let mut captions = Vec::new();
    let (mut start, mut depth, mut has_data) = (0, 0_isize, false);
    for line in tokens.split(|token| token.tag == Tag::LineEnd) {
        // In prose, `<` need not be a bracket.
        let step = |token: &Token| match token.tag {
            _ if matches!(token.span.of(text), "<" | ">") => 0,
            Tag::Open => 1,
            Tag::Close => -1,
            _ => 0,
        };
        let opened: isize = line.iter().map(step).sum();
        match caption(line).or_else(|| dashes(text, line)) {
            Some(word) if depth == 0 && opened <= 0 => {
                captions.push((start..start + line.len(), word))
            }
            _ => {
                depth += opened;
                has_data |= line.iter().any(|token| token.tag == Tag::Number);
            }
        }
        start += line.len() + 1;
    }
    if has_data {
        for (line, span) in captions {
            tokens[line].fill(Token { tag: Tag::Caption, span });
        }
    }
}

/// The first word of a line that is prose: it has at least as many words as numbers, and no list.
fn caption(line: &[Token]) -> Option<Span> {
    let is_label = |token: &Token| matches!(token.tag, Tag::Word | Tag::Name);
    let numbers = |tokens: &[Token]| tokens.iter().filter(|t| t.tag == Tag::Number).count();
    let entries = |run: &[Token]| numbers(run) + run.iter().filter(|t| t.tag == Tag::Junk).count();
    // A line of names and their values alone is left to be read as fields.
    line.iter().find(|token| token.tag == Tag::Word)?;
    let first = line.iter().position(is_label)?;
    let words = line.iter().filter(|token| is_label(token)).count();
    let longest = line.split(is_label).map(entries).max()?;
    // A line that starts with a number is more likely a row with a fault, and so is held to more.
    let is_prose = match numbers(&line[..first]) {
        0 => words >= numbers(line) && (longest < SHORTEST_LIST || words >= 2 * longest),
        _ => words > numbers(line) && longest == 1,
    };
    let is_digits =
        |t: &Token| t.tag == Tag::Number && t.span.end - t.span.start >= SHORTEST_DIGITS;
    (is_prose && !line.iter().any(is_digits)).then_some(line[first].span)
}

/// The first dash of a line that has nothing else, such as the units below a header.
fn dashes(text: &str, line: &[Token]) -> Option<Span> {
    let is_separator = |token: &&Token| matches!(token.tag, Tag::Comma | Tag::Semicolon);
    let mut marks = line.iter().filter(|token| !is_separator(token)).map(|token| token.span);
    marks.clone().next().filter(|_| marks.all(|mark| mark.of(text) == "-"))
}

/// Whether `label` names an index; or for a header, whether its last of several names does.
pub(super) fn names_index(text: &str, label: Token) -> bool {
    let is_index = |name: &str| INDEX_NAMES.iter().any(|index| name.eq_ignore_ascii_case(index));
    if label.tag != Tag::Caption {
        return is_index(label.span.of(text));
    }
    let header = text[label.span.start as usize..].split(is_line_break).next().unwrap_or("");
    let names = header.split(|c: char| c.is_whitespace() || ",;|&$\"\\".contains(c));
    names.filter(|name| !name.is_empty()).skip(1).last().is_some_and(is_index)
}
