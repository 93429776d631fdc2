//! Gathers the cells of a text into runs. A *run* is the cells between one label and the next.

use alloc::vec::Vec;
use core::{mem, ops::Range};

use super::cell::{Cell, Gap};
use crate::table::role::{Name, Role};
use crate::table::tokens::span::{Place, Span};
use crate::table::tokens::token::{BRACKETS, Tag, Token, count};
use crate::text_error::TextError;

/// The cells that follow one label. There is at least one.
pub(super) struct Run {
    /// Only the first run can be without a label.
    pub(super) label: Option<Token>,
    /// Whether the first cell is on the label's line.
    pub(super) is_inline: bool,
    /// Its part of [`Runs::cells`].
    pub(super) cells: Range<usize>,
}

impl Run {
    /// Whether the label is of this kind.
    pub(super) fn follows(&self, tag: Tag) -> bool {
        self.label.is_some_and(|label| label.tag == tag)
    }

    /// The label as it is written, which is empty if there is none.
    pub(super) fn label_in<'a>(&self, text: &'a str) -> &'a str {
        self.label.map_or("", |label| label.span.of(text))
    }

    /// Whether MATLAB has cut a wide matrix here, with a line like `Columns 14 through 16`.
    pub(super) fn is_continuation(&self, text: &str) -> bool {
        !self.is_inline && self.label_in(text).starts_with("Column")
    }

    /// Whether this is a single value with a name, such as `n = 4` or `bits 4`. In `a 4`, the bare
    /// letter is more likely a hexadecimal digit.
    pub(super) fn is_named_value(&self, text: &str) -> bool {
        let is_named = self.follows(Tag::Name) || self.is_inline && self.label_in(text).len() > 1;
        is_named && self.cells.len() == 1 && !self.is_continuation(text)
    }
}

/// All the cells of a text, and the runs into which its labels divide them.
pub(super) struct Runs {
    pub(super) cells: Vec<Cell>,
    pub(super) runs: Vec<Run>,
    pub(super) marks: Marks,
}

/// What the punctuation and the labels show beyond the cells.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    /// Whether an arrow leads leftwards from one bare number to another, as in `2 <- 0`.
    pub(super) has_left_arrow: bool,
    /// Whether a `(` follows a `)` without a space.
    pub(super) has_touching_brackets: bool,
    /// An arrow that follows the last cell, and leads to nothing.
    pub(super) dangling_arrow: Option<Span>,
    /// The first label that names values and has no cell after it, such as the `f` of `"f": []`.
    pub(super) empty_value_label: Option<Span>,
}

/// Gathers the runs of tokens whose labels are marked.
///
/// # Errors
/// It fails if a bracket has no partner, an entry is empty, or a word stands among the numbers of a
/// line.
pub(super) fn gather(text: &str, tokens: &[Token]) -> Result<Runs, TextError> {
    let mut gatherer = Gatherer::new(text, tokens);
    let mut previous = None;
    for &token in tokens {
        gatherer.take(token, previous)?;
        previous = Some(token);
    }
    gatherer.finish()
}

struct Gatherer<'a> {
    text: &'a str,
    done: Runs,
    /// The run that is being gathered. It may have no cell yet.
    run: Run,
    /// What has stood since the last cell.
    gap: Gap,
    open_brackets: Vec<Span>,
    /// The commas and semicolons since the last cell, if that is on this line and in this run.
    separators: Option<usize>,
    /// Whether a word here would stand in the place of an entry.
    is_amid_entries: bool,
}

impl<'a> Gatherer<'a> {
    fn new(text: &'a str, tokens: &[Token]) -> Self {
        let cells = count(tokens, &[Tag::Number, Tag::Junk, Tag::Ellipsis]);
        let labels = count(tokens, &[Tag::Word, Tag::Name, Tag::Caption]);
        let most_runs = cells.min(labels) + 1;
        Self {
            text,
            done: Runs {
                cells: Vec::with_capacity(cells),
                runs: Vec::with_capacity(most_runs),
                marks: Marks::default(),
            },
            run: Run { label: None, is_inline: false, cells: 0..0 },
            gap: Gap::default(),
            open_brackets: Vec::new(),
            separators: None,
            is_amid_entries: false,
        }
    }

    fn take(&mut self, token: Token, previous: Option<Token>) -> Result<(), TextError> {
        match token.tag {
            Tag::Number | Tag::Junk | Tag::Ellipsis => self.add_cell(token.span)?,
            Tag::Word if self.is_amid_entries => return Err(token.span.not_a_number(self.text)),
            Tag::Word if self.awaits_first_cell() => self.extend_label(token.span),
            Tag::Word | Tag::Name | Tag::Caption => self.start_run(token),
            Tag::Comma => self.add_separator(),
            Tag::Semicolon => {
                self.add_separator();
                self.gap.semicolon = true;
            }
            Tag::Open => self.open_bracket(token.span, previous),
            Tag::Close => self.close_bracket(token.span)?,
            Tag::Arrow => self.add_arrow(token.span, previous),
            Tag::RowEnd => {
                self.gap.row_end = true;
                self.is_amid_entries = false;
            }
            Tag::LineEnd => self.end_line(),
            Tag::Binder | Tag::Comment | Tag::EmptyString | Tag::Ornament => {}
        }
        Ok(())
    }

    /// Whether this line has a label, and no cell after it yet.
    fn awaits_first_cell(&self) -> bool {
        self.run.is_inline && self.run.cells.is_empty()
    }

    /// A label that is a word goes on over more words and their brackets, as in `f(x) 2 0`. A name
    /// has ended with its binder, so the `c` of `f <- c(2, 0)` is not part of it.
    fn extend_label(&mut self, more: Span) {
        if let Some(Token { tag: Tag::Word, span }) = &mut self.run.label {
            *span = span.through(more);
        }
    }

    fn start_run(&mut self, label: Token) {
        // Every token of a caption spans the whole line, and only the first begins a run.
        if self.run.label.is_some_and(|current| current.span == label.span) {
            return;
        }
        self.end_run();
        let start = self.done.cells.len();
        self.run = Run { label: Some(label), is_inline: true, cells: start..start };
        self.separators = None;
        self.is_amid_entries = false;
    }

    fn end_run(&mut self) {
        if !self.run.cells.is_empty() {
            self.done.runs.push(Run { cells: self.run.cells.clone(), ..self.run });
        } else if self.done.marks.empty_value_label.is_none()
            && Name::new(self.run.label_in(self.text)).role(&[]) == Role::Value
        {
            self.done.marks.empty_value_label = self.run.label.map(|label| label.span);
        }
    }

    fn add_cell(&mut self, span: Span) -> Result<(), TextError> {
        if self.separators.is_some_and(|separators| separators > 1) {
            let Place { line, column } = span.place(self.text);
            return Err(TextError::EmptyEntry { line, column });
        }
        let next_gap = Gap { depth: self.depth(), ..Gap::default() };
        let gap = mem::replace(&mut self.gap, next_gap);
        self.done.cells.push(Cell { span, role: Role::Unknown, gap });
        self.run.cells.end = self.done.cells.len();
        self.separators = Some(0);
        self.done.marks.dangling_arrow = None;
        // After a single value with a label, as in `n 4 bits`, a word is the next label.
        self.is_amid_entries = !self.run.is_inline || self.run.cells.len() > 1;
        Ok(())
    }

    /// Only an arrow that follows a number on the same line, with no comma between, makes it a key.
    fn add_arrow(&mut self, arrow: Span, previous: Option<Token>) {
        if self.separators != Some(0) {
            return;
        }
        self.gap.arrow = true;
        self.done.marks.dangling_arrow = Some(arrow);
        // After a bracket it is an assignment, as in `f[0] <- 2`.
        let follows_bare_number = previous.is_some_and(|token| token.tag == Tag::Number);
        self.done.marks.has_left_arrow |= follows_bare_number && points_left(arrow.of(self.text));
    }

    fn add_separator(&mut self) {
        if let Some(separators) = &mut self.separators {
            *separators += 1;
        }
    }

    fn depth(&self) -> u8 {
        u8::try_from(self.open_brackets.len()).unwrap_or(u8::MAX)
    }

    fn open_bracket(&mut self, bracket: Span, previous: Option<Token>) {
        if let Some(Token { span: before, .. }) = previous
            && before.of(self.text) == ")"
            && bracket.of(self.text) == "("
        {
            self.gap.close_then_open = true;
            self.done.marks.has_touching_brackets |= before.end == bracket.start;
        }
        self.open_brackets.push(bracket);
        self.is_amid_entries = false;
    }

    fn close_bracket(&mut self, bracket: Span) -> Result<(), TextError> {
        if self.awaits_first_cell() {
            self.extend_label(bracket);
        }
        let opener = self.open_brackets.pop();
        if !opener.is_some_and(|opener| are_partners(opener.of(self.text), bracket.of(self.text))) {
            return Err(self.unmatched(bracket));
        }
        self.gap.depth = self.gap.depth.min(self.depth());
        self.is_amid_entries = false;
        Ok(())
    }

    fn end_line(&mut self) {
        if self.run.cells.is_empty() {
            self.run.is_inline = false;
        }
        self.gap.line_end = true;
        self.separators = None;
        self.is_amid_entries = false;
    }

    fn finish(mut self) -> Result<Runs, TextError> {
        if let Some(&bracket) = self.open_brackets.last() {
            return Err(self.unmatched(bracket));
        }
        self.end_run();
        Ok(self.done)
    }

    fn unmatched(&self, bracket: Span) -> TextError {
        let Place { line, column } = bracket.place(self.text);
        TextError::UnmatchedBracket { line, column }
    }
}

fn points_left(arrow: &str) -> bool {
    matches!(arrow, "<-" | "<=" | "←" | "\\gets" | "\\mapsfrom") || arrow.ends_with("leftarrow")
}

fn are_partners(opener: &str, closer: &str) -> bool {
    BRACKETS.iter().any(|&(open, close)| opener.starts_with(open) && closer.starts_with(close))
}
