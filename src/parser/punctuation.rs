//! Commas and full stops whose meaning shows only in the whole of a text.

use alloc::vec::Vec;

use super::cell::Cell;
use super::error::Span;
use super::index;
use super::number::{self, Radix};
use super::token::Tag;

/// With fewer commas, it may be chance that only zeros follow them.
const FEWEST_COMMAS: usize = 4;

/// Reads `13,00` as one number, if every comma between two digits is of that kind.
pub(super) fn join_decimal_commas(text: &str, cells: &mut Vec<Cell>, is_labelled: bool) {
    if has_decimal_commas(text, cells, is_labelled) {
        cells.dedup_by(|fraction, whole| {
            joined(text, whole, fraction).inspect(|&span| whole.span = span).is_some()
        });
    }
}

/// The span of two cells that have nothing but a comma between them.
fn joined(text: &str, left: &Cell, right: &Cell) -> Option<Span> {
    let between = Span { start: left.span.end, end: right.span.start };
    (between.of(text) == ",").then_some(Span { end: right.span.end, ..left.span })
}

fn has_decimal_commas(text: &str, cells: &[Cell], is_labelled: bool) -> bool {
    let mut values = Vec::new();
    let (mut end, mut all_binary, mut all_alike) = (0, true, true);
    for pair in cells.windows(2) {
        let Some(span) = joined(text, &pair[0], &pair[1]) else { continue };
        let stands_alone = span.start >= end && pair[1].gap.depth == 0;
        match number::read(span.of(text), Radix::Decimal) {
            Some(value) if stands_alone => values.push(value),
            _ => return false,
        }
        all_binary &= number::read(pair[0].span.of(text), Radix::Binary).is_some();
        all_alike &= pair[0].span.of(text).len() == pair[1].span.of(text).len();
        end = span.end;
    }
    // An index, bits, binary words or transitions may stand before a true column of zeros, but a
    // table with semicolons between its columns has no commas there.
    let may_be_transitions =
        || !is_labelled && all_alike && values.iter().all(|bit| *bit <= values.len().ilog2());
    let gaps = || cells.iter().skip(1).map(|cell| cell.gap);
    let has_semicolons =
        gaps().any(|gap| gap.line_end) && gaps().any(|gap| gap.semicolon && !gap.line_end);
    values.len() >= FEWEST_COMMAS
        && (has_semicolons || !all_binary && !may_be_transitions() && !index::counts(&values))
}

/// A full stop after the last number alone closes a sentence, and makes no float of it.
pub(super) fn drop_full_stop(text: &str, cells: &mut [Cell]) {
    let has_stop = |cell: &Cell| cell.tag != Tag::Ellipsis && cell.span.of(text).ends_with('.');
    let Some((last, others)) = cells.split_last_mut() else { return };
    let span = Span { end: last.span.end - 1, ..last.span };
    if has_stop(last) && !others.iter().any(has_stop) && number::is_number(span.of(text)) {
        (last.span, last.tag) = (span, Tag::Number);
    }
}
