//! Commas, full stops and brackets whose meaning shows only in the whole of a text.

use alloc::vec::Vec;

use super::{Cell, Radix, Sheet, Span, index, number};

/// With fewer commas, it may be chance that only zeros follow them.
const FEWEST_COMMAS: usize = 4;

impl Sheet<'_> {
    /// Reads `13,00` as one number, if every comma between two digits is of that kind.
    pub(super) fn join_decimal_commas(&mut self) {
        if self.has_decimal_commas() {
            self.cells.dedup_by(|fraction, whole| {
                joined(self.text, whole, fraction).inspect(|&span| whole.span = span).is_some()
            });
        }
    }

    fn has_decimal_commas(&self) -> bool {
        let mut values = Vec::new();
        let (mut end, mut all_binary, mut all_alike) = (0, true, true);
        for pair in self.cells.windows(2) {
            let Some(span) = joined(self.text, &pair[0], &pair[1]) else { continue };
            let stands_alone = span.start >= end && pair[1].gap.depth == 0;
            match number::read(span.of(self.text), Radix::Decimal) {
                Some(value) if stands_alone => values.push(value),
                _ => return false,
            }
            all_binary &= number::read(self.word(&pair[0]), Radix::Binary).is_some();
            all_alike &= self.word(&pair[0]).len() == self.word(&pair[1]).len();
            end = span.end;
        }
        // An index, bits, binary words or transitions may stand before a true column of zeros, but
        // a table with semicolons between its columns has no commas there.
        let may_be_transitions =
            !self.is_labelled && all_alike && values.iter().all(|bit| *bit <= values.len().ilog2());
        let gaps = || self.cells.iter().skip(1).map(|cell| cell.gap);
        let has_semicolons =
            gaps().any(|gap| gap.line_end) && gaps().any(|gap| gap.semicolon && !gap.line_end);
        values.len() >= FEWEST_COMMAS
            && (has_semicolons || !all_binary && !may_be_transitions && !index::counts(&values))
    }

    /// A full stop after the last number alone closes a sentence, and makes no float of it.
    pub(super) fn drop_full_stop(&mut self) {
        let Some((last, others)) = self.cells.split_last_mut() else { return };
        if last.span.of(self.text).strip_suffix('.').is_some_and(number::is_number)
            && !others.iter().any(|cell| cell.span.of(self.text).ends_with('.'))
        {
            last.span.end -= 1;
        }
    }

    /// Whether distinct numbers stand in brackets that follow one another, as in `(0 2)(1 3)`.
    pub(super) fn has_cycles(&self) -> bool {
        let gaps = || self.cells.iter().skip(1).map(|cell| cell.gap);
        gaps().find(|gap| gap.abuts).is_some_and(|outer| gaps().any(|gap| gap.depth > outer.depth))
            && index::distinct(&self.guess(self.cells.iter())) == self.cells.len()
    }
}

/// The span of two cells that have nothing but a comma between them.
fn joined(text: &str, left: &Cell, right: &Cell) -> Option<Span> {
    let between = Span { start: left.span.end, end: right.span.start };
    (between.of(text) == ",").then_some(left.span.to(right.span))
}
