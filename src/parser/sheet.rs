//! The cells of a text that are data, apart from those that belong to its labels.

use alloc::{collections::BTreeMap, vec::Vec};

use super::cell::{self, Cell, Run};
use super::error::{Span, TextError};
use super::number::{self, Radix};
use super::token::{self, Tag, Token};
use super::{label, punctuation};

/// The most numbers that may stand beside a bracketed list, as n and b do in the paper's table.
const MAX_STRAYS: usize = 3;
/// How MATLAB starts the line above each block of a wide matrix: `Columns 14 through 16`.
pub(super) const BLOCK: &str = "Column";

/// The data of a text, not yet read in any shape or radix.
pub(crate) struct Sheet<'a> {
    pub(super) text: &'a str,
    pub(super) cells: Vec<Cell>,
    /// Whether a title, a header or names of rows speak for a table, and against a wrapped list.
    pub(super) is_labelled: bool,
    /// Whether the labels call the last column or row the index.
    pub(super) ends_with_index: bool,
    /// The first label amid the data, which a flat list cannot have.
    pub(super) interruption: Option<Token>,
    /// The field `start`, which a stored code has beside its transitions.
    pub(super) start: Option<Span>,
}

impl<'a> Sheet<'a> {
    /// For a text whose size was checked.
    pub(crate) fn new(text: &'a str) -> Result<Self, TextError> {
        let mut tokens = token::tokens(text);
        label::mark_r_prefixes(text, &mut tokens);
        label::drop_function_names(text, &mut tokens);
        label::bind_names(&mut tokens);
        label::fold_captions(text, &mut tokens);
        let (cells, mut runs) = cell::runs(text, &tokens)?;
        let is_labelled = tokens.iter().any(|token| token.tag == Tag::Caption);
        let first_word = tokens.into_iter().find(|token| token.tag == Tag::Word);

        let mut sheet = Self {
            text,
            cells,
            is_labelled,
            ends_with_index: false,
            interruption: None,
            start: None,
        };
        sheet.drop_fields(&mut runs);
        sheet.drop_axes(&mut runs);
        sheet.join(&runs);
        if let (Some(word), []) = (first_word, &sheet.cells[..]) {
            return Err(word.span.not_a_number(text));
        }
        sheet.drop_strays();
        punctuation::join_decimal_commas(text, &mut sheet.cells, sheet.is_labelled);
        punctuation::drop_full_stop(text, &mut sheet.cells);
        sheet.check_cells()?;
        Ok(sheet)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub(super) fn word(&self, cell: &Cell) -> &'a str {
        cell.span.of(self.text)
    }

    fn label(&self, run: &Run) -> &'a str {
        run.label.map_or("", |label| label.span.of(self.text))
    }

    /// Whether MATLAB has cut a wide matrix here.
    fn is_continuation(&self, run: &Run) -> bool {
        !run.is_inline && self.label(run).starts_with(BLOCK)
    }

    /// Whether `run` is one value with a name, such as `n = 4`.
    fn is_field(&self, run: &Run) -> bool {
        // A bare letter is more likely a hexadecimal digit without its prefix.
        let is_word = run.is_inline && self.label(run).len() > 1;
        let is_named = run.label.is_some_and(|label| is_word || label.tag == Tag::Name);
        is_named && run.cells.len() == 1 && !self.is_continuation(run)
    }

    /// Drops the fields that describe the table. Those whose names repeat are its records.
    fn drop_fields(&mut self, runs: &mut Vec<Run>) {
        let mut counts = BTreeMap::<&str, usize>::new();
        for run in runs.iter() {
            *counts.entry(self.label(run)).or_default() += 1;
        }
        // If there is nothing but fields, one of them may be digits that run together.
        let is_dropped = |run: &Run| self.is_field(run) && counts[self.label(run)] == 1;
        let length = |run: &&Run| self.word(&self.cells[run.cells.start]).len();
        let longest = runs.iter().max_by_key(length).filter(|run| length(run) > 3);
        let spared = longest.filter(|_| runs.iter().all(is_dropped)).map(|run| run.cells.start);

        let (mut start, mut has_title) = (None, false);
        runs.retain_mut(|run| {
            let opens_with_field = self.opens_with_field(run);
            if (opens_with_field || self.is_field(run)) && self.label(run) == "start" {
                start = Some(self.cells[run.cells.start].span);
            }
            if opens_with_field {
                run.cells.start += 1;
                (run.is_inline, has_title) = (false, true);
            }
            opens_with_field || !is_dropped(run) || spared == Some(run.cells.start)
        });
        self.start = start;
        self.is_labelled |= has_title;
    }

    /// Tells `n = 4` above a list from `f = 13` with the rest of the list below it, by the count.
    fn opens_with_field(&self, run: &Run) -> bool {
        let cells = &self.cells[run.cells.clone()];
        let [first, second, ..] = cells else { return false };
        let is_whole = match cells.len() {
            2 => self.word(second).len() <= self.word(first).len() + 3,
            length => length.is_power_of_two() || self.is_closed_code(cells),
        };
        run.is_inline && second.gap.line_end && second.gap.depth == 0 && !is_whole
    }

    /// Whether `cells` step to a neighbour and end where they began, as codewords may.
    fn is_closed_code(&self, cells: &[Cell]) -> bool {
        let [first, second, .., last] = cells else { return false };
        let steps = |radix| {
            let read = |cell| number::read(self.word(cell), radix);
            read(first).zip(read(second)).is_some_and(|(from, to)| (from ^ to).is_power_of_two())
        };
        self.word(first) == self.word(last)
            && (cells.len() - 1).is_power_of_two()
            && (steps(Radix::Binary) || steps(Radix::Decimal))
    }

    /// Drops the lists of row and column numbers that pandas writes before the data in JSON.
    fn drop_axes(&self, runs: &mut Vec<Run>) {
        let is_axis = |pair: &&[Run]| {
            let cells = &self.cells[pair[0].cells.clone()];
            let is_keyed = cells.get(1).is_some_and(|cell| cell.gap.arrow);
            let counts = |(at, cell): (usize, &Cell)| {
                number::read(self.word(cell), Radix::Decimal)
                    == Some(at as u32 >> u32::from(is_keyed))
            };
            let fits = match is_keyed {
                true => cells.len() == pair[1].cells.len(),
                false => ["index", "columns"].contains(&self.label(&pair[0])),
            };
            fits && pair[0].label.is_some_and(|label| label.tag == Tag::Name)
                && (is_keyed || runs.last().is_some_and(|data| self.label(data) == "data"))
                && cells.iter().enumerate().all(counts)
        };
        let axes = runs.windows(2).take_while(|pair| is_axis(pair)).count();
        runs.drain(..axes);
    }

    /// Keeps the cells of `runs`, and notes how their labels divide them.
    fn join(&mut self, runs: &[Run]) {
        let is_one_line =
            |run: &Run| self.cells[run.cells.clone()][1..].iter().all(|c| !c.gap.line_end);
        let continues = runs.iter().all(|run| self.is_continuation(run) && is_one_line(run));
        let mut later = runs.iter().skip(1).filter(|run| !continues && !self.is_field(run));
        self.interruption = later.next().and_then(|run| run.label);
        self.is_labelled |= runs.len() > 1;
        let last = runs.last().and_then(|run| run.label);
        self.ends_with_index = last.is_some_and(|last| label::names_index(self.text, last));

        let mut kept = 0;
        for run in runs {
            // Of the fields of a record, only the first begins a row.
            let names_row = match self.is_field(run) {
                true => self.label(run) == self.label(&runs[0]),
                false => run.label.is_some_and(|label| label.tag != Tag::Caption),
            };
            self.cells.copy_within(run.cells.clone(), kept);
            self.cells[kept].gap.label = names_row && !self.is_continuation(run);
            kept += run.cells.len();
        }
        self.cells.truncate(kept);
    }

    /// Drops the few numbers that stand outside the brackets of a list that is whole without them.
    fn drop_strays(&mut self) {
        let is_outside = |cell: &&Cell| cell.gap.depth == 0 && !cell.gap.arrow && !cell.gap.label;
        let Some((_, rest)) = self.cells.split_first() else { return };
        let before = rest.iter().take_while(is_outside).count();
        let after = rest.iter().rev().take_while(is_outside).count();
        let list = before..self.cells.len().saturating_sub(after);
        if (1..=MAX_STRAYS).contains(&(before + after))
            && !self.is_closed_code(&self.cells)
            && list.len() > MAX_STRAYS
            && list.len().is_power_of_two()
            && self.cells[list.clone()][1..].iter().all(|cell| cell.gap.depth > 0)
        {
            self.cells.truncate(list.end);
            self.cells.drain(..list.start);
        }
    }

    fn check_cells(&self) -> Result<(), TextError> {
        match self.cells.iter().find(|cell| cell.tag != Tag::Number) {
            None => Ok(()),
            Some(cell) if cell.tag == Tag::Ellipsis => {
                let (line, column) = cell.span.place(self.text);
                Err(TextError::Elided { line, column })
            }
            Some(cell) => Err(cell.span.not_a_number(self.text)),
        }
    }
}
