//! The numbers of a text, each with the punctuation before it, in runs from one label to the next.

use alloc::{vec, vec::Vec};
use core::mem;

use super::error::{Span, TextError};
use super::token::{BRACKETS, Tag, Token};

/// What stands between a cell and the one before it.
#[derive(Clone, Copy, Default)]
pub(super) struct Gap {
    pub(super) line_end: bool,
    pub(super) row_end: bool,
    pub(super) semicolon: bool,
    pub(super) arrow: bool,
    /// A label that may name a row.
    pub(super) label: bool,
    /// The fewest brackets that are open at any point of the gap.
    pub(super) depth: u8,
}

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub(super) span: Span,
    /// A number, junk or an ellipsis.
    pub(super) tag: Tag,
    pub(super) gap: Gap,
}

/// The cells that follow one label.
pub(super) struct Run {
    pub(super) label: Option<Token>,
    /// Whether the first cell is on the label's line.
    pub(super) is_inline: bool,
    pub(super) cells: core::ops::Range<usize>,
}

/// # Errors
/// If a bracket has no partner, an entry is empty, or a word stands among the numbers of a line.
pub(super) fn runs(text: &str, tokens: &[Token]) -> Result<(Vec<Cell>, Vec<Run>), TextError> {
    let unmatched = |span: Span| {
        let (line, column) = span.place(text);
        TextError::UnmatchedBracket { line, column }
    };
    let mut cells = Vec::new();
    let mut runs = vec![];
    let mut run = Run { label: None, is_inline: false, cells: 0..0 };
    let mut open: Vec<Span> = Vec::new();
    let mut gap = Gap::default();
    // Commas and semicolons since the last cell of this line and run, if there is one.
    let mut separators = None;
    // Whether a word here would stand in the place of an entry.
    let mut amid_entries = false;
    for &token in tokens {
        let Token { tag, span } = token;
        match tag {
            Tag::Number | Tag::Junk | Tag::Ellipsis => {
                if separators > Some(1_u32) {
                    let (line, column) = span.place(text);
                    return Err(TextError::EmptyEntry { line, column });
                }
                let next = Gap { depth: depth(&open), ..Gap::default() };
                cells.push(Cell { span, tag, gap: mem::replace(&mut gap, next) });
                run.cells.end = cells.len();
                separators = Some(0);
                amid_entries = run.label.is_none() || !run.is_inline || run.cells.len() > 1;
            }
            Tag::Word if amid_entries => return Err(span.not_a_number(text)),
            Tag::Word | Tag::Name | Tag::Caption => {
                let next =
                    Run { label: Some(token), is_inline: true, cells: cells.len()..cells.len() };
                runs.extend(Some(mem::replace(&mut run, next)).filter(|run| !run.cells.is_empty()));
                (separators, amid_entries) = (None, false);
            }
            Tag::Comma | Tag::Semicolon => {
                separators = separators.map(|count| count + 1);
                gap.semicolon |= tag == Tag::Semicolon;
            }
            Tag::Open => {
                open.push(span);
                amid_entries = false;
            }
            Tag::Close => {
                let pairs = |opener: Span| {
                    let (opener, closer) = (opener.of(text), span.of(text));
                    BRACKETS
                        .iter()
                        .any(|pair| opener.starts_with(pair.0) && closer.starts_with(pair.1))
                };
                open.pop().filter(|&opener| pairs(opener)).ok_or_else(|| unmatched(span))?;
                gap.depth = gap.depth.min(depth(&open));
                amid_entries = false;
            }
            // Only an arrow from a number on the same line leads from an index.
            Tag::Arrow | Tag::Binder => gap.arrow |= separators == Some(0),
            Tag::RowEnd => (gap.row_end, amid_entries) = (true, false),
            Tag::LineEnd => {
                run.is_inline &= !run.cells.is_empty();
                (gap.line_end, separators, amid_entries) = (true, None, false);
            }
        }
    }
    if let Some(span) = open.pop() {
        return Err(unmatched(span));
    }
    runs.extend(Some(run).filter(|run| !run.cells.is_empty()));
    Ok((cells, runs))
}

fn depth(open: &[Span]) -> u8 {
    u8::try_from(open.len()).unwrap_or(u8::MAX)
}
