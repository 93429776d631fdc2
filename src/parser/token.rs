//! Cuts a text into numbers, words and punctuation, and drops comments and ornament.

use alloc::vec::Vec;

use super::error::{Span, is_line_break};
use super::latex::{self, Command};
use super::number;

pub(super) const BRACKETS: [(char, char); 5] =
    [('[', ']'), ('(', ')'), ('{', '}'), ('<', '>'), ('⟨', '⟩')];
/// What programs write where a value is missing.
const MISSING: [&str; 8] = ["na", "nan", "n/a", "none", "null", "missing", "inf", "undef"];
/// What spreadsheets write where a formula failed. Any other `#` begins a comment.
const FAILURES: [&str; 11] = [
    "#N/A", "#N/D", "#NV", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#SPILL!", "#VALUE!",
    "#WERT!",
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tag {
    Number,
    /// Stands where a number would, but is none: `-3`, `2.5`, `NaN`.
    Junk,
    Ellipsis,
    Word,
    /// `:`, `=`, `<-` or `<=`. Labelling turns each into a `Name` or an `Arrow`.
    Binder,
    /// All that stands before a binder, if it has a word: `int f[16] =`, `"images":`.
    Name,
    /// A whole line of words: a title, a header or a footer. Its span is the first word.
    Caption,
    /// Leads from an index to its value.
    Arrow,
    Comma,
    Semicolon,
    Open,
    Close,
    /// The `\\` of LaTeX.
    RowEnd,
    LineEnd,
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) tag: Tag,
    pub(super) span: Span,
}

pub(super) fn tokens(text: &str) -> Vec<Token> {
    let mut lexer = Lexer { tokens: Vec::new(), angles: 0, depth: 0 };
    let mut at = 0;
    while let Some(c) = text[at..].chars().next() {
        let (tag, length) = lexer.next(c, &text[at..]);
        let span = Span { start: at as u32, end: (at + length) as u32 };
        lexer.tokens.extend(tag.map(|tag| Token { tag, span }));
        at += length;
    }
    lexer.tokens
}

struct Lexer {
    tokens: Vec<Token>,
    /// How many `<` are open. With none, `>` is a prompt.
    angles: usize,
    /// How many other brackets are open.
    depth: usize,
}

impl Lexer {
    /// The tag and length of what starts `rest` with `c`. What means nothing has no tag.
    fn next(&mut self, c: char, rest: &str) -> (Option<Tag>, usize) {
        if let Some(special) = self.long_mark(c, rest) {
            return special;
        }
        let tag = match c {
            ',' => Some(Tag::Comma),
            ';' => Some(Tag::Semicolon),
            ':' | '=' => Some(Tag::Binder),
            '→' | '↦' => Some(Tag::Arrow),
            '…' | '⋮' | '⋯' => Some(Tag::Ellipsis),
            '>' if self.angles == 0 => None,
            _ if is_line_break(c) => Some(Tag::LineEnd),
            _ if is_blank(c) => None,
            _ if is_bracket(c) => Some(self.bracket(c)),
            _ => {
                let (word, after) = rest.split_at(word_length(rest));
                return (self.word(word, after), word.len());
            }
        };
        (tag, c.len_utf8())
    }

    fn long_mark(&self, c: char, rest: &str) -> Option<(Option<Tag>, usize)> {
        let line_length = || rest.find(is_line_break).unwrap_or(rest.len());
        Some(match rest.as_bytes() {
            [b'#', ..] => match FAILURES.iter().find(|&failure| rest.starts_with(failure)) {
                Some(failure) => (Some(Tag::Junk), failure.len()),
                None => (None, line_length()),
            },
            [b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => (None, line_length()),
            [b'/', b'*', ..] => (None, rest[2..].find("*/").map_or(rest.len(), |at| at + 4)),
            [b'-' | b'=', b'>', ..] => (Some(Tag::Arrow), 2),
            [b'<', b'-' | b'=', ..] => (Some(Tag::Binder), 2),
            // A shift, as in `f[1 << 4] =`.
            [b'<', b'<', ..] if self.depth > 0 && self.last() == Tag::Number => {
                (Some(Tag::Word), 2)
            }
            // Bold type in Markdown.
            [b'*', b'*', ..] => (None, 2),
            // A time of day.
            [
                b'0'..=b'2',
                b'0'..=b'9',
                b':',
                b'0'..=b'5',
                b'0'..=b'9',
                b':',
                b'0'..=b'5',
                b'0'..=b'9',
                ..,
            ] => (Some(Tag::Word), 8),
            [b'\\', ..] => match latex::command(rest) {
                (Command::RowEnd, length) => (Some(Tag::RowEnd), length),
                (Command::Arrow, length) => (Some(Tag::Arrow), length),
                (Command::Ellipsis, length) => (Some(Tag::Ellipsis), length),
                (Command::Other, length) => (None, length),
            },
            [b'[', b',', ..] => (Some(Tag::Word), r_column_length(rest)?),
            [b'"' | b'\'', ..] if self.last() == Tag::Binder => {
                (Some(Tag::Word), string_length(c, rest)?)
            }
            _ => return None,
        })
    }

    fn bracket(&mut self, c: char) -> Tag {
        let opens = BRACKETS.iter().any(|pair| pair.0 == c);
        let count = if c == '<' || c == '>' { &mut self.angles } else { &mut self.depth };
        *count = if opens { *count + 1 } else { count.saturating_sub(1) };
        if opens { Tag::Open } else { Tag::Close }
    }

    fn word(&self, word: &str, after: &str) -> Option<Tag> {
        if word.starts_with(char::is_alphabetic) && after.trim_start_matches(' ').starts_with('=') {
            return Some(Tag::Word);
        }
        if number::is_number(word) {
            return Some(Tag::Number);
        }
        if word.contains("..") {
            // Within brackets, MATLAB continues a row on the next line so.
            let continues = word == "..."
                && self.depth > 0
                && matches!(self.last(), Tag::Number | Tag::Comma | Tag::Semicolon)
                && after.trim_start_matches(' ').starts_with(is_line_break);
            return (!continues).then_some(Tag::Ellipsis);
        }
        let is_bullet = matches!(word, "-" | "*" | "•") && self.last() == Tag::LineEnd;
        let is_rule = word.len() > 1 && word.chars().all(|c| "-+_–—".contains(c));
        let is_type = after.starts_with('(') && is_scalar_type(word);
        if word == "." || word == "+" || is_bullet || is_rule || is_type {
            return None;
        }
        Some(if is_prose(word) { Tag::Word } else { Tag::Junk })
    }

    fn last(&self) -> Tag {
        self.tokens.last().map_or(Tag::LineEnd, |token| token.tag)
    }
}

/// Spaces of every kind, invisible marks, quotes, the lines of tables, and the paper's ⓐ to ⓩ.
fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}')
        || matches!(c, '"' | '\'' | '“' | '”' | '‘' | '’' | '`' | '$' | '&' | '~' | '|')
        || matches!(c, '─'..='╿' | 'ⓐ'..='ⓩ')
}

fn is_bracket(c: char) -> bool {
    BRACKETS.iter().any(|pair| pair.0 == c || pair.1 == c)
}

/// The length of the word that starts `rest`, which is at least one character.
fn word_length(rest: &str) -> usize {
    let ends_word = |&(at, c): &(usize, char)| {
        !c.is_ascii_alphanumeric()
            && (is_blank(c)
                || is_bracket(c)
                || matches!(c, ',' | ';' | ':' | '=' | '#' | '\\' | '→' | '↦' | '…')
                || ["//", "/*", "->", "**"].iter().any(|mark| rest[at..].starts_with(mark)))
    };
    rest.char_indices().skip(1).find(ends_word).map_or(rest.len(), |(at, _)| at)
}

/// Tells a word, such as `x1`, `16-element`, `16×2` or a date, from a number gone wrong.
fn is_prose(word: &str) -> bool {
    if MISSING.iter().any(|mark| word.trim_start_matches('-').eq_ignore_ascii_case(mark)) {
        return false;
    }
    let is_letter =
        |c: char| c.is_alphabetic() || !(c.is_ascii() || c.is_numeric() || "−–".contains(c));
    word.starts_with(|c| is_letter(c) || c == '_')
        || word.contains('×')
        || word.chars().filter(|&c| is_letter(c)).count() > 1
        || word.matches(['-', '/', '.']).count() == 2
            && word.len() >= 8
            && !word.contains(is_letter)
}

/// Whether `word` may wrap each single number, as in `np.int64(13)`.
fn is_scalar_type(word: &str) -> bool {
    let name = word.rsplit('.').next().unwrap_or(word);
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    ["int", "uint", "integer", "float", "bool", "str"].iter().any(|t| name.eq_ignore_ascii_case(t))
}

/// The length of a column's name in R, `[,1]`.
fn r_column_length(rest: &str) -> Option<usize> {
    let digits = rest[2..].bytes().take_while(u8::is_ascii_digit).count();
    (digits > 0 && rest[2 + digits..].starts_with(']')).then_some(digits + 3)
}

/// The length of a quoted value that is prose, as in `"title": "Table 3"` or `dtype='<U4'`.
fn string_length(quote: char, rest: &str) -> Option<usize> {
    let end = 1 + rest[1..].find(|c| c == quote || is_line_break(c) || "[{:=".contains(c))?;
    let inside = &rest[1..end];
    let is_prose = inside.trim_start_matches(['<', '|']).starts_with(char::is_alphabetic);
    (is_prose && rest[end..].starts_with(quote) && !number::is_number(inside)).then_some(end + 1)
}
