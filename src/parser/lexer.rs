//! Cuts a text into numbers, words and punctuation.

use alloc::vec::Vec;

use super::{Span, Tag, Token, error::is_line_break, number, token::BRACKETS, token::is_among};

/// What programs write where a value is missing.
const MISSING: &str = "na nan n/a none null missing inf infinity undef";
/// What spreadsheets write where a formula failed.
const FAILURES: &str = "#N/A #N/D #NV #DIV/0! #NAME? #NULL! #NUM! #REF! #SPILL! #VALUE! #WERT!";
/// What may wrap each single number, as in `np.int64(13)`.
const SCALARS: &str = "int uint integer float bool str";
/// The commands of LaTeX whose arguments hold no entries.
const WITH_SETTINGS: &str = "caption cite cline cmidrule documentclass hspace label ref \
                             renewcommand rule setlength textcircled usepackage vspace";

pub(super) fn tokens(text: &str) -> Vec<Token> {
    let (mut lexer, mut at) = (Lexer { last: Tag::LineEnd, angles: 0, depth: 0 }, 0);
    // A vector that grows by doubling would take up to three times the memory.
    let mut tokens = Vec::with_capacity(text.chars().filter(|&c| c != ' ').count());
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let mark = lexer.long_mark(c, rest).or_else(|| Some((lexer.mark(c)?, c.len_utf8())));
        let (tag, mut length) = mark.unwrap_or_else(|| lexer.word(rest));
        // In `x'` the mark is a prime, and no quote.
        let has_prime = text[at + length..].starts_with('\'') && !text[..at].ends_with('\'');
        length += usize::from(has_prime && tag == Tag::Word);
        if tag != Tag::Ornament {
            tokens.push(Token { tag, span: Span { start: at as u32, end: (at + length) as u32 } });
            lexer.last = tag;
        }
        at += length;
    }
    tokens
}

struct Lexer {
    last: Tag,
    /// How many `<` are open. With none, `>` is a prompt.
    angles: usize,
    /// How many other brackets are open.
    depth: usize,
}

impl Lexer {
    /// The tag and length of a mark of several characters, if one starts `rest` with `c`.
    fn long_mark(&self, c: char, rest: &str) -> Option<(Tag, usize)> {
        let comment = || (Tag::Ornament, rest.find(is_line_break).unwrap_or(rest.len()));
        Some(match rest.as_bytes() {
            [b'#', ..] => failure_length(rest).map_or_else(comment, |length| (Tag::Junk, length)),
            [b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => comment(),
            [b'/', b'*', ..] => (Tag::Ornament, rest[2..].find("*/").map_or(rest.len(), |n| n + 4)),
            [b'-' | b'=', b'>', ..] => (Tag::Arrow, 2),
            [b'<', b'-' | b'=', ..] => (Tag::Binder, 2),
            // A shift, as in `f[1 << 4] =`.
            [b'<', b'<', ..] if self.depth > 0 && self.last == Tag::Number => (Tag::Word, 2),
            // Bold type in Markdown.
            [b'*', b'*', ..] => (Tag::Ornament, 2),
            [b'0'..=b'2', _, b':', ..] if is_time(rest) => (Tag::Word, 8),
            [b'\\', ..] => latex_command(rest),
            // The name of a column in R, `[,1]`.
            [b'[', b',', after @ ..] => {
                let end = 2 + after.iter().take_while(|byte| byte.is_ascii_digit()).count();
                (end > 2 && rest[end..].starts_with(']')).then_some((Tag::Word, end + 1))?
            }
            [b'"' | b'\'', ..] if self.last == Tag::Binder => (Tag::Word, string_length(c, rest)?),
            _ => return None,
        })
    }

    /// The tag of `c`, unless it starts a word.
    fn mark(&mut self, c: char) -> Option<Tag> {
        Some(match c {
            ',' | ';' if self.last == Tag::LineEnd => Tag::Ornament,
            ',' => Tag::Comma,
            ';' => Tag::Semicolon,
            ':' | '=' => Tag::Binder,
            '→' | '↦' => Tag::Arrow,
            '…' | '⋮' | '⋯' => Tag::Ellipsis,
            '>' if self.angles == 0 => Tag::Ornament,
            _ if is_line_break(c) => Tag::LineEnd,
            _ if is_blank(c) => Tag::Ornament,
            _ => {
                let opens = BRACKETS.iter().find(|pair| pair.0 == c || pair.1 == c)?.0 == c;
                let count = if c == '<' || c == '>' { &mut self.angles } else { &mut self.depth };
                *count = if opens { *count + 1 } else { count.saturating_sub(1) };
                if opens { Tag::Open } else { Tag::Close }
            }
        })
    }

    fn word(&self, rest: &str) -> (Tag, usize) {
        let (word, after) = rest.split_at(word_length(rest));
        let next = after.trim_start_matches(' ');
        let is_amid = matches!(self.last, Tag::Number | Tag::Comma | Tag::Semicolon);
        let stem = word.rsplit('.').next().unwrap_or(word);
        let stem = stem.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let tag = match word {
            _ if word.starts_with(char::is_alphabetic) && next.starts_with('=') => Tag::Word,
            _ if number::is_number(word) => Tag::Number,
            // Within brackets, MATLAB continues a row on the next line so.
            "..." if self.depth > 0 && next.starts_with(is_line_break) && is_amid => Tag::Ornament,
            _ if word.contains("..") => Tag::Ellipsis,
            // The corners and lines of a table, and the bullets of a list or dashes for units.
            "." | "+" => Tag::Ornament,
            "-" | "*" | "•" if self.last == Tag::LineEnd => Tag::Ornament,
            _ if word.len() > 1 && word.chars().all(|c| "-+_–—".contains(c)) => Tag::Ornament,
            _ if after.starts_with('(') && is_among(stem, SCALARS) => Tag::Ornament,
            _ if is_prose(word) && !word.contains('\'') => Tag::Word,
            _ => Tag::Junk,
        };
        (tag, word.len())
    }
}

/// Spaces of every kind, invisible marks, quotes, the lines of tables, and the paper's ⓐ to ⓩ.
fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}')
        || matches!(c, '"' | '\'' | '“' | '”' | '‘' | '’' | '`' | '$' | '&' | '~' | '|')
        || matches!(c, '─'..='╿' | 'ⓐ'..='ⓩ')
}

/// The length of the word that starts `rest`, which is at least one character.
fn word_length(rest: &str) -> usize {
    // Verilog gives a number its width, as in `4'd13`.
    let has_base = |at| matches!(rest.get(at..at + 2), Some("'b" | "'d" | "'h" | "'o"));
    let ends_word = |&(at, c): &(usize, char)| {
        !(c.is_ascii_alphanumeric() || has_base(at) && number::is_digits(&rest[..at]))
            && (is_blank(c)
                || BRACKETS.iter().any(|pair| pair.0 == c || pair.1 == c)
                || matches!(c, ',' | ';' | ':' | '=' | '#' | '\\' | '→' | '↦' | '…')
                || ["//", "/*", "->", "**"].iter().any(|mark| rest[at..].starts_with(mark)))
    };
    rest.char_indices().skip(1).find(ends_word).map_or(rest.len(), |(at, _)| at)
}

/// Tells a word, such as `x1`, `16-element`, `16×2` or a date, from a number gone wrong.
fn is_prose(word: &str) -> bool {
    let letter = |c: char| c.is_alphabetic() || c > '\x7f' && !c.is_numeric() && !"−–".contains(c);
    let letters = word.matches(letter).count();
    let is_date = letters == 0 && word.len() >= 8 && word.matches(['-', '/', '.']).count() == 2;
    let is_name = word.starts_with(|c| letter(c) || c == '_') || letters > 1;
    (is_name || is_date || word.contains('×')) && !is_among(word.trim_start_matches('-'), MISSING)
}

/// Whether `rest` starts with a time of day.
fn is_time(rest: &str) -> bool {
    let fits = |(c, top): (u8, u8)| if top == b':' { c == top } else { (b'0'..=top).contains(&c) };
    rest.len() >= 8 && rest.bytes().zip(*b"29:59:59").all(fits)
}

/// The length of a spreadsheet's error, if it fills a cell. A comment may begin like one.
fn failure_length(rest: &str) -> Option<usize> {
    let after = FAILURES.split(' ').find_map(|failure| rest.strip_prefix(failure))?;
    let next = after.trim_start_matches(|c| is_blank(c) && !is_line_break(c) || ",;".contains(c));
    let is_entry = next.len() < after.len() && next.starts_with(|c: char| c.is_ascii_digit());
    let is_last = next.is_empty() || next.starts_with(|c| is_line_break(c) || "#])}\\".contains(c));
    (is_entry || is_last).then_some(rest.len() - after.len())
}

/// The length of a quoted value that is prose, as in `"title": "Table 3"` or `dtype='<U4'`.
fn string_length(quote: char, rest: &str) -> Option<usize> {
    let end = 1 + rest[1..].find(|c| c == quote || is_line_break(c) || "[{:=".contains(c))?;
    let inside = &rest[1..end];
    let is_prose = inside.trim_start_matches(['<', '|']).starts_with(char::is_alphabetic);
    (is_prose && rest[end..].starts_with(quote) && !number::is_number(inside)).then_some(end + 1)
}

/// The command that starts `rest`, which mostly means nothing, and its length with any settings.
fn latex_command(rest: &str) -> (Tag, usize) {
    if let Some(after) = rest.strip_prefix("\\\\") {
        // A space such as `[2pt]` may follow the end of a row.
        let end = after.bytes().take(10).position(|byte| byte == b']').map_or(0, |at| at + 1);
        let is_size = ["pt]", "ex]", "em]", "mm]", "cm]"].iter().any(|u| after[..end].ends_with(u));
        return (Tag::RowEnd, if after.starts_with('[') && is_size { 2 + end } else { 2 });
    }
    let length = 1 + rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let (name, after) = (&rest[1..length], &rest[length..]);
    let has_columns = || ["{tab", "{array", "{longtable"].iter().any(|&env| after.starts_with(env));
    let arguments = match name {
        "" => return (Tag::Ornament, 1 + usize::from(after.starts_with([',', ';', ':', '!']))),
        "to" | "mapsto" | "rightarrow" | "longmapsto" => return (Tag::Arrow, length),
        _ if name.ends_with("dots") => return (Tag::Ellipsis, length),
        // A symbol, as in `\pi =` or `\pi^{-1}`.
        _ if after.trim_start_matches(' ').starts_with(['=', '^']) => return (Tag::Word, length),
        "begin" if has_columns() => 3,
        "begin" | "end" => 1,
        "multicolumn" | "multirow" => 2,
        _ if is_among(name, WITH_SETTINGS) => 3,
        _ => 0,
    };
    let settings = (0..arguments).fold(0, |at, _| at + group_length(&after[at..]));
    (Tag::Ornament, length + settings)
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
