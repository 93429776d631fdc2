//! The numbers of a text, each with the punctuation before it, in runs from one label to the next.

use alloc::vec::Vec;
use core::mem;

use super::{Result, Role, Span, Tag, TextError, Token, ensure, token::BRACKETS, token::count};

/// What stands between a cell and the one before it.
#[derive(Clone, Copy, Default)]
pub(super) struct Gap {
    pub(super) line_end: bool,
    pub(super) row_end: bool,
    pub(super) semicolon: bool,
    pub(super) arrow: bool,
    /// A `)` with nothing but `(` after it.
    pub(super) abuts: bool,
    /// A label that may name a row.
    pub(super) label: bool,
    /// The fewest brackets that are open at any point of the gap.
    pub(super) depth: u8,
}

#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub(super) span: Span,
    /// What its label calls it.
    pub(super) role: Role,
    pub(super) gap: Gap,
}

/// A row.
pub(super) type Cells<'s> = &'s [Cell];
pub(super) type Rows<'s> = Vec<Cells<'s>>;

/// The cells that follow one label.
pub(super) struct Run {
    /// Ornament, if the text starts without one.
    pub(super) label: Token,
    /// Whether the first cell is on the label's line.
    pub(super) is_inline: bool,
    pub(super) cells: core::ops::Range<usize>,
}

/// # Errors
/// If a bracket has no partner, an entry is empty, or a word stands among the numbers of a line.
pub(super) fn runs(text: &str, tokens: &[Token]) -> Result<(Vec<Cell>, Vec<Run>)> {
    let unmatched = |(line, column)| TextError::UnmatchedBracket { line, column };
    let empty = |(line, column)| TextError::EmptyEntry { line, column };
    let length = count(tokens, &[Tag::Number, Tag::Junk, Tag::Ellipsis]);
    let labels = length.min(count(tokens, &[Tag::Word, Tag::Name, Tag::Caption]));
    let (mut cells, mut runs) = (Vec::with_capacity(length), Vec::with_capacity(labels + 1));
    let label = Token { tag: Tag::Ornament, span: Span { start: 0, end: 0 } };
    let mut run = Run { label, is_inline: false, cells: 0..0 };
    let (mut open, mut gap) = (Vec::<Span>::new(), Gap::default());
    let depth = |open: &[Span]| u8::try_from(open.len()).unwrap_or(u8::MAX);
    // Commas and semicolons since the last cell of this line and run, if there is one.
    let mut separators = None;
    // Whether a word here would stand in the place of an entry.
    let mut amid_entries = false;
    for (at, &Token { tag, span }) in tokens.iter().enumerate() {
        // A label goes on over words and their brackets, as in `f(x)`, but not from `x <-` to `c(`.
        let is_pending = run.is_inline && run.cells.is_empty();
        if is_pending && run.label.tag == Tag::Word && matches!(tag, Tag::Word | Tag::Close) {
            run.label.span.end = span.end;
        }
        match tag {
            Tag::Number | Tag::Junk | Tag::Ellipsis => {
                ensure(separators <= Some(1_u32), || empty(span.place(text)))?;
                let next = Gap { depth: depth(&open), ..Gap::default() };
                cells.push(Cell { span, role: Role::Unknown, gap: mem::replace(&mut gap, next) });
                run.cells.end = cells.len();
                separators = Some(0);
                amid_entries = !run.is_inline || run.cells.len() > 1;
            }
            Tag::Word if amid_entries => return Err(span.not_a_number(text)),
            Tag::Word if is_pending => {}
            Tag::Word | Tag::Name | Tag::Caption => {
                let (label, at) = (Token { tag, span }, cells.len());
                let ended = mem::replace(&mut run, Run { label, is_inline: true, cells: at..at });
                runs.extend(Some(ended).filter(|run| !run.cells.is_empty()));
                (separators, amid_entries) = (None, false);
            }
            Tag::Comma => separators = separators.map(|count| count + 1),
            Tag::Semicolon => (separators, gap.semicolon) = (separators.map(|n| n + 1), true),
            Tag::Open => {
                gap.abuts |= at > 0 && tokens[at - 1].span.of(text) == ")" && span.of(text) == "(";
                open.push(span);
                amid_entries = false;
            }
            Tag::Close => {
                let first = |span: Span| span.of(text).chars().next().unwrap_or(' ');
                let pairs = |&opener: &Span| BRACKETS.contains(&(first(opener), first(span)));
                open.pop().filter(pairs).ok_or_else(|| unmatched(span.place(text)))?;
                (gap.depth, amid_entries) = (gap.depth.min(depth(&open)), false);
            }
            // Only an arrow from a number on the same line leads from a key.
            Tag::Arrow => gap.arrow |= separators == Some(0),
            Tag::RowEnd => (gap.row_end, amid_entries) = (true, false),
            Tag::LineEnd => {
                run.is_inline &= !run.cells.is_empty();
                (gap.line_end, separators, amid_entries) = (true, None, false);
            }
            Tag::Binder | Tag::Ornament => {}
        }
    }
    runs.extend(Some(run).filter(|run| !run.cells.is_empty()));
    open.pop().map_or(Ok((cells, runs)), |span| Err(unmatched(span.place(text))))
}
