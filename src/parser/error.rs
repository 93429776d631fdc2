//! Places in a text.

pub(super) use crate::text_error::{TextError, is_hexadecimal};

pub(super) type Result<T> = core::result::Result<T, TextError>;

/// A range of bytes in a text.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    pub(super) fn of(self, text: &str) -> &str {
        &text[self.start as usize..self.end as usize]
    }

    /// From the start of this span to the end of `last`.
    pub(super) fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }

    /// The line and the column. This takes linear time, so it is for errors only.
    pub(super) fn place(self, text: &str) -> (usize, usize) {
        let before = text[..self.start as usize].trim_start_matches('\u{feff}');
        let breaks = before.matches(is_line_break).count() - before.matches("\r\n").count();
        let column = before.chars().rev().take_while(|&c| !is_line_break(c)).count();
        (breaks + 1, column + 1)
    }

    pub(super) fn not_a_number(self, text: &str) -> TextError {
        let ((line, column), word) = (self.place(text), self.of(text));
        let is_dots = word.contains("..") || word.starts_with(['…', '⋮', '⋯']);
        match word.split_once('\'') {
            _ if is_dots || word.ends_with("dots") => TextError::Elided { line, column },
            Some((width, _)) if width.parse::<u32>().is_ok() => self.unknown_layout(text),
            _ => TextError::NotANumber { line, column, word: word.chars().take(32).collect() },
        }
    }

    pub(super) fn unknown_layout(self, text: &str) -> TextError {
        let (line, column) = self.place(text);
        TextError::UnknownLayout { line, column }
    }
}

pub(crate) fn ensure<E>(holds: bool, error: impl FnOnce() -> E) -> core::result::Result<(), E> {
    holds.then_some(()).ok_or_else(error)
}

pub(super) fn is_line_break(c: char) -> bool {
    c == '\n' || c == '\r'
}
