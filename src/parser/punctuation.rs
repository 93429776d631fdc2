//! Commas, full stops and brackets whose meaning shows only in the whole of a text.

use alloc::vec::Vec;

use super::{Cell, Cells, Radix, Sheet, index, number};

impl Sheet<'_> {
    /// Reads `13,00` as one number, if every comma between two digits is of that kind.
    pub(super) fn join_decimal_commas(&mut self) {
        let (text, are_decimal) = (self.text, self.has_decimal_commas());
        self.cells.dedup_by(|fraction, whole| {
            let is_one = are_decimal && between(text, whole, fraction) == ",";
            is_one.then(|| whole.span.end = fraction.span.end).is_some()
        });
    }

    fn has_decimal_commas(&self) -> bool {
        let (mut values, mut end, mut is_spaced, mut is_padded) = (Vec::new(), 0, false, false);
        let (mut all_binary, mut all_alike, mut all_outside) = (true, true, true);
        for (left, right) in self.cells.iter().zip(self.cells.iter().skip(1)) {
            let (gap, span) = (between(self.text, left, right), left.span.to(right.span));
            is_spaced |= gap.chars().all(|c| matches!(c, ' ' | '\t' | '|' | '&'));
            if gap != "," {
                continue;
            }
            let value = number::read(span.of(self.text), Radix::Decimal);
            let Some(value) = value.filter(|_| span.start >= end) else { return false };
            values.push(value);
            all_binary &= number::read(self.word(left), Radix::Binary).is_some();
            all_alike &= self.word(left).len() == self.word(right).len();
            is_padded |= self.word(left).len() < self.word(right).len();
            (end, all_outside) = (span.end, all_outside && right.gap.depth == 0);
        }
        // An index, bits, binary words or transitions may stand before a true column of zeros, but
        // a table with semicolons between its columns, or spaces and more than bits, has no commas.
        let is_low = values.iter().all(|bit| *bit <= values.len().ilog2());
        let may_be_column = index::counts(&values) || is_low && all_alike && !self.is_labelled;
        let is_likely = is_padded || values.len() > 2 && all_outside && !all_binary;
        let has_semicolons = self.gaps().any(|gap| gap.line_end)
            && self.gaps().any(|gap| gap.semicolon && !gap.line_end);
        is_spaced &= values.len() == 2 || !self.is_all_bits(&[&self.cells]);
        values.len() > 1 && (is_spaced || has_semicolons || is_likely && !may_be_column)
    }

    /// A full stop after the last number alone closes a sentence, and makes no float of it.
    pub(super) fn drop_full_stop(&mut self) {
        let Some((last, others)) = self.cells.split_last_mut() else { return };
        let stem = |cell: &Cell| cell.span.of(self.text).strip_suffix('.');
        if stem(last).is_some_and(number::is_number) && others.iter().all(|c| stem(c).is_none()) {
            last.span.end -= 1;
        }
    }

    /// Whether distinct numbers stand in brackets that follow one another, as in `(0 2)(1 3)`, or
    /// in groups too uneven for a wrapped list that each begin with their least, as cycles do.
    pub(super) fn has_cycles(&self) -> bool {
        let outer = self.gaps().map(|gap| gap.depth).min().unwrap_or(0);
        let has_groups = self.gaps().map(|gap| gap.depth - outer).max() == Some(1);
        let groups = || self.cells.chunk_by(|_, next| next.gap.depth > outer);
        let values = |cells: Cells| self.guess(cells.iter());
        let wrapped = self.cells.chunks(groups().next().map_or(1, <[Cell]>::len));
        let is_uneven = || !groups().map(<[Cell]>::len).eq(wrapped.clone().map(<[Cell]>::len));
        let least_leads = || groups().map(values).all(|cycle| cycle.iter().min() == cycle.first());
        // Within a further bracket, even groups are rows, as Lisp writes them.
        let are_rows = || outer > 0 && !is_uneven() && !(least_leads() && self.text.contains(")("));
        let abut = || self.gaps().any(|gap| gap.abuts && gap.depth == outer) && !are_rows();
        let are_listed = || is_uneven() && least_leads() && !values(&self.cells).is_sorted();
        let are_distinct = || index::distinct(&values(&self.cells)) == self.cells.len();
        has_groups && (abut() || are_listed()) && are_distinct()
    }
}

fn between<'a>(text: &'a str, left: &Cell, right: &Cell) -> &'a str {
    &text[left.span.end as usize..right.span.start as usize]
}
