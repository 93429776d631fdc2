//! The cells of a text that are data, apart from those that belong to its labels.

use alloc::{collections::BTreeMap, vec::Vec};

use super::cell::{self, Cell, Gap, Run};
use super::{List, Radix, Result, Role, Tag, TextError, Token, ensure, index, number};

/// The most numbers that may stand beside a bracketed list, as n and b do in the paper's table.
const MAX_STRAYS: usize = 3;

/// The data of a text, not yet read in any shape or radix.
#[derive(Default)]
pub(crate) struct Sheet<'a> {
    pub(super) text: &'a str,
    pub(crate) cells: Vec<Cell>,
    /// Whether a title, a header or names of rows speak for a table, and against a wrapped list.
    pub(super) is_labelled: bool,
    /// How many runs there are, or 1 if each only repeats the label of the first.
    pub(super) parts: usize,
    /// The first label amid the data, which a flat list cannot have.
    pub(super) interruption: Option<Token>,
    /// Whether the caller wants every number as an entry, whatever the rows.
    pub(crate) is_flat: bool,
    /// Every number in turn, with no comma taken for decimal, if there are no keys and no header.
    pub(crate) bare: Option<List>,
}

impl<'a> Sheet<'a> {
    /// From tokens whose labels are marked.
    pub(super) fn new(text: &'a str, tokens: Vec<Token>) -> Result<Self> {
        let (cells, mut runs) = cell::runs(text, &tokens)?;
        let is_labelled = tokens.into_iter().any(|token| token.tag == Tag::Caption);
        let first_label = runs.first().map(|run| run.label);
        let mut sheet = Self { text, cells, is_labelled, ..Self::default() };
        sheet.drop_fields(&mut runs);
        sheet.drop_axes(&mut runs);
        sheet.join(&runs);
        sheet.drop_strays();
        let lost = first_label.filter(|_| sheet.cells.is_empty());
        lost.map_or(Ok(sheet), |label| Err(label.span.unknown_layout(text)))
    }

    /// The likely values of `cells`, to judge a shape by: binary if they all can be.
    pub(super) fn guess<'c>(&self, cells: impl Iterator<Item = &'c Cell> + Clone) -> Vec<u32> {
        let words = cells.map(|cell| self.word(cell));
        let read = |radix| words.clone().map(move |word| number::read(word, radix));
        let decimal = || read(Radix::Decimal).map(|value| value.unwrap_or(u32::MAX)).collect();
        read(Radix::Binary).collect::<Option<_>>().unwrap_or_else(decimal)
    }

    /// Refuses a label amid the data.
    pub(super) fn check_undivided(&self) -> Result<()> {
        let Some(Token { tag, span }) = self.interruption else { return Ok(()) };
        // One bare word is taken for a faulty entry, unless the lists around it are of one length.
        let before = self.cells.partition_point(|cell| cell.span.start < span.start);
        let is_alike = before >= 4 && self.cells.len().is_multiple_of(before);
        let is_label = is_alike || tag == Tag::Name || span.of(self.text).contains([' ', ',']);
        ensure(is_label, || span.not_a_number(self.text))?;
        ensure(before > 1, || span.unknown_layout(self.text))?;
        let (line, column) = span.place(self.text);
        Err(TextError::SecondList { line, column })
    }

    pub(super) fn word(&self, cell: &Cell) -> &'a str {
        cell.span.of(self.text)
    }

    /// What stands between each cell and the next.
    pub(super) fn gaps(&self) -> impl Iterator<Item = Gap> {
        self.cells.iter().skip(1).map(|cell| cell.gap)
    }

    fn label(&self, run: &Run) -> &'a str {
        run.label.span.of(self.text)
    }

    fn cells_of(&self, run: &Run) -> &[Cell] {
        &self.cells[run.cells.clone()]
    }

    /// Whether MATLAB has cut a wide matrix here, with a line like `Columns 14 through 16`.
    fn is_continuation(&self, run: &Run) -> bool {
        !run.is_inline && self.label(run).starts_with("Column")
    }

    fn is_field(&self, run: &Run) -> bool {
        // A bare letter is more likely a hexadecimal digit without its prefix.
        let is_named = run.is_inline && self.label(run).len() > 1 || run.label.tag == Tag::Name;
        is_named && run.cells.len() == 1 && !self.is_continuation(run)
    }

    /// Drops the fields that describe the table. Those whose names repeat are its records.
    fn drop_fields(&mut self, runs: &mut Vec<Run>) {
        let mut uses = BTreeMap::<_, u32>::new();
        runs.iter().for_each(|run| *uses.entry(self.label(run)).or_default() += 1);
        // If there is nothing but fields, one of them may be digits that run together.
        let is_dropped = |run: &Run| self.is_field(run) && uses[self.label(run)] == 1;
        let length = |run: &&Run| self.word(&self.cells[run.cells.start]).len();
        let longest = runs.iter().max_by_key(length).filter(|run| length(run) > 3);
        let spared = longest.filter(|_| runs.iter().all(is_dropped)).map(|run| run.cells.start);
        runs.retain(|run| !is_dropped(run) || spared == Some(run.cells.start));
        for run in runs {
            if self.opens_with_field(run) {
                run.cells.start += 1;
                (run.is_inline, self.is_labelled) = (false, true);
            }
        }
    }

    /// Tells `n = 4` above a list from `f = 13` with the rest of the list below it, by the count.
    fn opens_with_field(&self, run: &Run) -> bool {
        let cells @ [first, second, ..] = self.cells_of(run) else { return false };
        let value = self.word(first);
        // The width of a code may well be its last word too.
        let is_width = self.label(run) == "n" || value.parse() == Ok(cells.len().ilog2());
        let is_whole = match cells.len() {
            2 => self.word(second).len() <= value.len() + 3,
            n => n.is_power_of_two() || !is_width && cells[2].gap.line_end && self.is_closed(cells),
        };
        run.is_inline && second.gap.line_end && second.gap.depth == 0 && !is_whole
    }

    /// Whether `cells` step from neighbour to neighbour and end where they began, as codewords may.
    fn is_closed(&self, cells: &[Cell]) -> bool {
        let (words, last) = (self.guess(cells.iter()), cells.len() - 1);
        let returns = last.is_power_of_two() && self.word(&cells[0]) == self.word(&cells[last]);
        returns && words.windows(2).all(|step| (step[0] ^ step[1]).is_power_of_two())
    }

    /// Drops the lists of row and column numbers that pandas writes before the data in JSON.
    fn drop_axes(&self, runs: &mut Vec<Run>) {
        let has_data = runs.last().is_some_and(|data| self.label(data) == "data");
        let is_axis = |run: &Run| has_data && ["index", "columns"].contains(&self.label(run));
        let fits = |(at, cell)| number::read(self.word(cell), Radix::Decimal) == Some(at);
        runs.retain(|run| !(is_axis(run) && (0..).zip(self.cells_of(run)).all(fits)));
    }

    /// Whether the runs are columns as pandas writes them in JSON, each with the same keys.
    fn share_keys(&self, runs: &[Run]) -> bool {
        let key = |pair: &[Cell]| pair.get(1).filter(|c| c.gap.arrow).map(|_| self.word(&pair[0]));
        let keys = |run| self.cells_of(run).chunks(2).map(key);
        let is_column = |run: &Run| run.label.tag == Tag::Name && run.cells.len() > 2;
        let is_alike = |run| is_column(run) && keys(run).eq(keys(&runs[0]));
        runs.len() > 1 && runs.iter().all(is_alike) && keys(&runs[0]).all(|key| key.is_some())
    }

    /// Keeps the cells of `runs`, and notes how their labels divide them.
    fn join(&mut self, runs: &[Run]) {
        let is_one_line = |run| self.cells_of(run)[1..].iter().all(|cell| !cell.gap.line_end);
        let is_one_list = runs.iter().all(|run| self.is_continuation(run) && is_one_line(run))
            || runs.iter().all(|run| self.is_field(run));
        self.interruption = runs.get(1).filter(|_| !is_one_list).map(|run| run.label);
        let repeats = runs.iter().all(|run| self.label(run) == self.label(&runs[0]));
        self.parts = if repeats || is_one_list { 1 } else { runs.len() };
        self.is_labelled |= runs.len() > 1;

        let names = Vec::from_iter(runs.iter().take(2).map(|run| index::call(self.label(run))));
        let (skip, mut kept) = (usize::from(self.share_keys(runs)), 0);
        for run in runs {
            // Of the fields of a record, only the first begins a row.
            let is_first = self.label(run) == self.label(&runs[0]);
            let is_name = matches!(run.label.tag, Tag::Word | Tag::Name);
            let names_row = if self.is_field(run) { is_first } else { is_name };
            self.cells[run.cells.start].gap.label = names_row && !self.is_continuation(run);
            let role = if repeats { Role::Unknown } else { Role::of(self.label(run), &names) };
            for at in run.cells.clone().step_by(1 + skip) {
                self.cells[kept] = Cell { role, gap: self.cells[at].gap, ..self.cells[at + skip] };
                kept += 1;
            }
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
        let is_whole = list.len() > MAX_STRAYS && list.len().is_power_of_two();
        let is_inside = || self.cells[list.clone()][1..].iter().all(|cell| cell.gap.depth > 0);
        let are_few = (1..=MAX_STRAYS).contains(&(before + after));
        if are_few && is_whole && is_inside() && !self.is_closed(&self.cells) {
            self.cells = self.cells.drain(list).collect();
        }
    }
}
