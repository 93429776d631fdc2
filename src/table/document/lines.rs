//! The lines of words above the data, among which the header may be.

use alloc::vec::Vec;

use crate::table::tokens::span::{Span, is_line_break};

/// So many lines of words above the data may be the header, since units or types may follow it.
const MOST_HEADER_LINES: usize = 3;
/// The mark with which LaTeX ends a row. It ends a line here too.
const ROW_END: &str = "\\\\";

/// A line that has a letter.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    pub(crate) words: &'a str,
    pub(crate) is_comment: bool,
}

/// The lines that may name the columns: those above the line of `first_cell`, the nearest first,
/// and then any list of strings.
///
/// A comment must be among the nearest three. Other lines are counted without the comments, so that
/// no number of comments can hide a header.
pub(super) fn above<'a>(text: &'a str, comments: &[Span], first_cell: Span) -> Vec<Line<'a>> {
    let mut lines = Vec::new();
    let mut seen = 0;
    let mut seen_outside_comments = 0;
    for span in spans_above(text, first_cell) {
        let words = span.of(text).trim_start_matches('\u{feff}');
        let Some(from_first_mark) = words.find(|c: char| !c.is_whitespace()) else { continue };
        if !words.contains(char::is_alphabetic) {
            continue;
        }
        let first_mark = span.end - (words.len() - from_first_mark) as u32;
        seen += 1;
        match first_comment_from(comments, first_mark) {
            Some(comment) if comment.start <= first_mark => {
                if seen <= MOST_HEADER_LINES {
                    lines.push(Line { words, is_comment: true });
                }
                continue;
            }
            // `f,x # sorted by f` ends in a comment. But in `item #,f,x` the mark is part of a name,
            // so the whole line is kept as well.
            Some(comment) if comment.start < span.end => {
                let remark = (span.end - comment.start) as usize;
                lines.push(Line { words: &words[..words.len() - remark], is_comment: false });
            }
            _ => {}
        }
        lines.push(Line { words, is_comment: false });
        seen_outside_comments += 1;
        if seen_outside_comments == MOST_HEADER_LINES {
            break;
        }
    }
    for is_comment in [false, true] {
        let lists = lists_of_strings(text, comments).filter(|list| list.is_comment == is_comment);
        lines.extend(lists.take(MOST_HEADER_LINES));
    }
    lines
}

/// The line that holds `cell`.
pub(super) fn around(text: &str, cell: Span) -> Span {
    let before = backwards(&text[..cell.start as usize]).next().unwrap_or(cell);
    let rest = text[cell.end as usize..].split(is_line_break).next().unwrap_or_default();
    let length_after = rest.find(ROW_END).unwrap_or(rest.len());
    Span::new(before.start as usize, cell.end as usize + length_after)
}

fn spans_above(text: &str, cell: Span) -> impl Iterator<Item = Span> {
    backwards(&text[..cell.start as usize]).skip(1)
}

/// The lines of `text`, from the last to the first.
fn backwards(text: &str) -> impl Iterator<Item = Span> {
    let lines = text.rsplit(is_line_break).flat_map(|line| line.rsplit(ROW_END));
    lines.map(move |line| Span::of_part(text, line))
}

/// What stands within each list of strings, such as the `"columns": ["f", "x"]` of pandas.
fn lists_of_strings<'a>(text: &'a str, comments: &[Span]) -> impl Iterator<Item = Line<'a>> {
    text.split(']').filter_map(move |before_bracket| {
        let (_, words) = before_bracket.rsplit_once('[')?;
        if !words.trim_end().ends_with(['"', '\'']) {
            return None;
        }
        let start = Span::of_part(text, words).start;
        let is_comment = first_comment_from(comments, start).is_some_and(|c| c.start < start);
        Some(Line { words, is_comment })
    })
}

/// The comment that holds the byte at `offset`, or else the next one.
fn first_comment_from(comments: &[Span], offset: u32) -> Option<Span> {
    comments.get(comments.partition_point(|comment| comment.end <= offset)).copied()
}
