//! Places in a text, and the errors that point to one.

use crate::text_error::TextError;

/// An error quotes at most this many characters of a word, which may be megabytes long.
const LONGEST_QUOTE: usize = 32;

/// A range of bytes in a text. The limit on a text's size lets 32 bits hold each end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

/// A line and a column, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub(crate) line: usize,
    pub(crate) column: usize,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// The place of `part`, which is a slice of `text`.
    pub(crate) fn of_part(text: &str, part: &str) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self::new(start, start + part.len())
    }

    /// The length in bytes.
    pub(crate) fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    /// The part of `text` that the span covers.
    pub(crate) fn of(self, text: &str) -> &str {
        &text[self.start as usize..self.end as usize]
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn through(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    /// From the end of this span to the start of `next`.
    pub(crate) fn until(self, next: Self) -> Self {
        Self { start: self.end, end: next.start }
    }

    /// Where the span starts. This takes linear time, so it is for errors only.
    pub(crate) fn place(self, text: &str) -> Place {
        let before = text[..self.start as usize].trim_start_matches('\u{feff}');
        let breaks = before.matches(is_line_break).count() - before.matches("\r\n").count();
        let characters = before.chars().rev().take_while(|&c| !is_line_break(c)).count();
        Place { line: breaks + 1, column: characters + 1 }
    }

    /// The error for a word that stands where a number should.
    pub(crate) fn not_a_number(self, text: &str) -> TextError {
        let Place { line, column } = self.place(text);
        let word = self.of(text);
        if is_ellipsis(word) {
            TextError::Elided { line, column }
        } else if is_verilog_number(word) {
            TextError::UnknownLayout { line, column }
        } else {
            TextError::NotANumber { line, column, word: word.chars().take(LONGEST_QUOTE).collect() }
        }
    }

    /// The error for a place where a value should stand, and none does.
    pub(crate) fn missing_value(self, text: &str) -> TextError {
        let Place { line, column } = self.place(text);
        TextError::MissingValue { line, column }
    }

    /// The error for a layout that cannot be followed from here on.
    pub(crate) fn unknown_layout(self, text: &str) -> TextError {
        let Place { line, column } = self.place(text);
        TextError::UnknownLayout { line, column }
    }
}

pub(crate) fn is_line_break(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// True for `...`, `⋮` and `\ldots`, but not `2.5`.
fn is_ellipsis(word: &str) -> bool {
    word.contains("..") || word.starts_with(['…', '⋮', '⋯']) || word.ends_with("dots")
}

/// True for `4'd13`, which is a whole number in a notation that is not read, but not `x'`.
fn is_verilog_number(word: &str) -> bool {
    word.split_once('\'').is_some_and(|(width, _)| width.parse::<u32>().is_ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_counts_characters_and_every_kind_of_line_break() {
        let text = "\u{feff}a\r\nb\rc\né x";
        let last = Span::new(text.len() - 1, text.len());
        assert_eq!(last.place(text), Place { line: 4, column: 3 });
        assert_eq!(Span::new(3, 4).place(text), Place { line: 1, column: 1 });
    }
}
