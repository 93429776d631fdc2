//! Gathers the cells of a text into runs. A *run* is the cells between one label and the next.

use alloc::vec::Vec;
use core::{mem, ops::Range};

use super::cell::{Cell, Gap};
use crate::table::role::Role;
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
    pub(super) fn is_field(&self, text: &str) -> bool {
        let is_named = self.follows(Tag::Name) || self.is_inline && self.label_in(text).len() > 1;
        is_named && self.cells.len() == 1 && !self.is_continuation(text)
    }
}

/// All the cells of a text, and the runs into which its labels divide them.
pub(super) struct Runs {
    pub(super) cells: Vec<Cell>,
    pub(super) runs: Vec<Run>,
}

/// Gathers the runs of tokens whose labels are marked.
///
/// # Errors
/// If a bracket has no partner, an entry is empty, or a word stands among the numbers of a line.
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
            done: Runs { cells: Vec::with_capacity(cells), runs: Vec::with_capacity(most_runs) },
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
            // Only an arrow that follows a number directly, on the same line, leads from a key.
            Tag::Arrow => self.gap.arrow |= self.separators == Some(0),
            Tag::RowEnd => {
                self.gap.row_end = true;
                self.is_amid_entries = false;
            }
            Tag::LineEnd => self.end_line(),
            Tag::Binder | Tag::Comment | Tag::Ornament => {}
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
        self.end_run();
        let start = self.done.cells.len();
        self.run = Run { label: Some(label), is_inline: true, cells: start..start };
        self.separators = None;
        self.is_amid_entries = false;
    }

    fn end_run(&mut self) {
        if !self.run.cells.is_empty() {
            self.done.runs.push(Run { cells: self.run.cells.clone(), ..self.run });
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
        // After a single value with a label, as in `n 4 bits`, a word is the next label.
        self.is_amid_entries = !self.run.is_inline || self.run.cells.len() > 1;
        Ok(())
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
        let follows_round_bracket = previous.is_some_and(|token| token.span.of(self.text) == ")");
        self.gap.adjoining_brackets |= follows_round_bracket && bracket.of(self.text) == "(";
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

fn are_partners(opener: &str, closer: &str) -> bool {
    BRACKETS.iter().any(|&(open, close)| opener.starts_with(open) && closer.starts_with(close))
}
