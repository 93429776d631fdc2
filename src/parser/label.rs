//! Finds the labels among the tokens: names before a binder, and whole lines of words.

use alloc::vec::Vec;

use super::{Result, Tag, Token, error::is_hexadecimal, token::count};

/// So many numbers in a row are data, unless twice as many words stand beside them.
const SHORTEST_LIST: usize = 4;
/// So many digits in a row are data, and so many entries need letters in hexadecimal.
const LONG: usize = 16;
/// The most tokens of one name. The words of a longer one stay words.
const LONGEST_NAME: usize = 64;
const LABELS: [Tag; 2] = [Tag::Word, Tag::Name];

fn starts_with(tokens: &[Token], tags: &[Tag]) -> bool {
    tokens.iter().map(|token| token.tag).take(tags.len()).eq(tags.iter().copied())
}

fn is_line_end(token: &Token) -> bool {
    token.tag == Tag::LineEnd
}

/// Turns the `[1]` or `[1,]` with which R starts a line into a key, and drops a factor's levels.
/// Another `[1]` is the label of another list.
pub(super) fn mark_r_prefixes(text: &str, tokens: &mut [Token]) {
    let mut seen = false;
    for line in tokens.split_mut(is_line_end) {
        let close = if starts_with(line, &[Tag::Open, Tag::Number, Tag::Comma]) { 3 } else { 2 };
        let leads_to = |tag| starts_with(&line[close..], &[Tag::Close, tag]);
        let is_key = starts_with(line, &[Tag::Open, Tag::Number]) && line[0].span.of(text) == "[";
        let is_first = is_key && line[1].span.of(text) == "1";
        if (is_first || is_key && seen) && (leads_to(Tag::Number) || leads_to(Tag::Junk)) {
            line[0].tag = if seen && is_first { Tag::Name } else { Tag::Ornament };
            (line[2].tag, line[close].tag, seen) = (Tag::Ornament, Tag::Arrow, true);
        } else if seen && line.iter().take(2).any(|token| token.span.of(text) == "Levels") {
            line.iter_mut().for_each(|token| token.tag = Tag::Ornament);
        }
    }
}

/// Drops the words that repeat around keys, as in `f(0) = 13, f(1) = 10` or `Step 1: flip bit 2`.
/// Where they stand once, as in `f[16] =`, or before records or a few long rows, they are a name.
pub(super) fn drop_words_before_keys(text: &str, tokens: &mut [Token]) {
    let is_call = |rest: &[Token]| {
        let in_subscript = |token: &&Token| matches!(token.tag, Tag::Number | Tag::Comma);
        let close = || 2 + rest[2..].iter().take_while(in_subscript).count();
        starts_with(rest, &[Tag::Word, Tag::Open, Tag::Number])
            && starts_with(&rest[close()..], &[Tag::Close, Tag::Binder])
    };
    let is_step = |rest: &[Token]| starts_with(rest, &[Tag::Word, Tag::Number, Tag::Binder]);
    let steps = tokens.windows(3).filter(|three| is_step(three)).count();
    let [numbers, binders] = [Tag::Number, Tag::Binder].map(|tag| count(tokens, &[tag]));
    let is_tall = numbers <= steps.saturating_mul(steps + 1) && binders < 3 * steps;
    let has_key = |&at: &usize| is_call(&tokens[at..]) || is_tall && is_step(&tokens[at..]);
    let places: Vec<usize> = (0..tokens.len()).filter(has_key).collect();
    let word = |at| tokens.get(at).filter(|t: &&Token| t.tag == Tag::Word).map(|t| t.span.of(text));
    let is_alike = |&[a, b]: &[usize; 2]| word(a).is_some() && word(a) == word(b);
    let pairs = |p: &[usize]| [0, 3].map(|n| [p[0] + n, p[1] + n]).into_iter().take_while(is_alike);
    for at in Vec::from_iter(places.windows(2).flat_map(pairs).flatten()) {
        let last = at + tokens[at..].iter().skip(1).take_while(|t| t.tag == Tag::Word).count();
        let words = tokens[..=last].iter_mut().rev().take_while(|token| token.tag == Tag::Word);
        words.for_each(|word| word.tag = Tag::Ornament);
    }
}

/// Turns each binder into a name, which takes in the words before it, or else into an arrow.
pub(super) fn bind_names(text: &str, tokens: &mut Vec<Token>) {
    // If nearly all numbers follow the last `=`, the others are in a formula, as in `\delta(2) =`.
    let last = tokens.iter().rposition(|token| token.span.of(text) == "=").unwrap_or(0);
    let [before, after] = [&tokens[..last], &tokens[last..]].map(|t| count(t, &[Tag::Number]));
    let formula = if before < after.min(SHORTEST_LIST) { 0..last + 1 } else { 0..0 };
    let (is_loose, mut kept) = (count(tokens, &[Tag::Open]) != count(tokens, &[Tag::Close]), 0);
    for at in 0..tokens.len() {
        let mut token = tokens[at];
        if token.tag == Tag::Binder {
            token.tag = Tag::Arrow;
            if let Some(first) = name_start(&tokens[..kept], formula.contains(&at), is_loose) {
                let span = tokens[first].span.to(tokens[kept - 1].span);
                (token, kept) = (Token { tag: Tag::Name, span }, first);
            }
        }
        tokens[kept] = token;
        kept += usize::from(token.tag != Tag::Ornament);
    }
    tokens.truncate(kept);
}

/// Where the name that ends `tokens` starts: at its first word, or at the brackets around that.
/// If the text has a loose bracket, a formula takes it in, as in `f[16 =`.
fn name_start(tokens: &[Token], is_formula: bool, is_loose: bool) -> Option<usize> {
    let (mut depth, mut has_word, mut start) = (0, false, None);
    for (at, token) in tokens.iter().enumerate().rev().take(LONGEST_NAME) {
        match token.tag {
            Tag::Word => has_word = true,
            // What follows a name is its value.
            Tag::Number | Tag::Junk if at > 0 && tokens[at - 1].tag == Tag::Name => {}
            Tag::Number | Tag::Junk => has_word |= is_formula,
            Tag::Close => (depth, has_word) = (depth + 1, has_word || is_formula && is_loose),
            Tag::Open if depth > 0 => depth -= 1,
            Tag::Open | Tag::Semicolon if is_formula && is_loose => has_word = true,
            Tag::Semicolon if is_formula && at > 0 && tokens[at - 1].tag != Tag::Number => {}
            Tag::Ellipsis | Tag::Arrow => {}
            _ if depth == 0 || is_line_end(token) => break,
            _ => {}
        }
        start = if has_word && (depth == 0 || is_formula) { Some(at) } else { start };
        has_word &= depth > 0;
    }
    start
}

/// Refuses words such as `a` and `1f` if they complete a table in hexadecimal, and are no labels.
pub(super) fn check_prefixes(text: &str, tokens: &[Token]) -> Result<()> {
    let is_word = |token: &&Token| matches!(token.tag, Tag::Word | Tag::Junk);
    let is_digits = |word: &Token| is_hexadecimal(word.span.of(text));
    let is_data = |line: &&[Token]| line.iter().filter(is_word).all(is_digits);
    let data = || tokens.split(is_line_end).filter(is_data).flatten();
    let entries = || data().filter(|token| is_word(token) || token.tag == Tag::Number).count();
    let mut words = data().filter(is_word).map(|word| word.span);
    let first = words.next().filter(|_| entries() >= LONG && entries().is_power_of_two());
    let first = first.filter(|one| words.filter(|word| word.of(text) != one.of(text)).count() > 2);
    first.map_or(Ok(()), |word| Err(word.not_a_number(text)))
}

/// Turns the tokens of each title, header and footer into captions, unless no number would remain.
pub(super) fn mark_captions(text: &str, tokens: &mut [Token]) {
    let (mut captions, mut depth, mut has_data) = (Vec::new(), 0, false);
    for line in tokens.split_mut(is_line_end) {
        // In prose, `<` need not be a bracket.
        let is = |tag, t: &Token| isize::from(t.tag == tag && !"<>".contains(t.span.of(text)));
        let opened: isize = line.iter().map(|t| is(Tag::Open, t) - is(Tag::Close, t)).sum();
        if depth == 0 && opened <= 0 && count(line, &[Tag::Word]) > 0 && is_prose(line) {
            captions.push(line);
        } else {
            (depth, has_data) = (depth + opened, has_data || count(line, &[Tag::Number]) > 0);
        }
    }
    for line in captions.into_iter().filter(|_| has_data) {
        line.fill(Token { tag: Tag::Caption, span: line[0].span.to(line[line.len() - 1].span) });
    }
}

/// Whether a line has at least as many words as numbers, and no list. A line of names and their
/// values alone is left to be read as fields.
fn is_prose(line: &[Token]) -> bool {
    let (words, numbers) = (count(line, &LABELS), count(line, &[Tag::Number]));
    let mut runs = line.split(|token| LABELS.contains(&token.tag));
    let longest = runs.clone().map(|run| count(run, &[Tag::Number, Tag::Junk])).max().unwrap_or(0);
    // A line that starts with a number is more likely a row with a fault, and so is held to more.
    let is_wordy = match runs.next().map_or(0, |run| count(run, &[Tag::Number])) {
        0 => words >= numbers && (longest < SHORTEST_LIST || words >= 2 * longest),
        _ => words > numbers && longest == 1,
    };
    let is_digits = |t: &Token| t.tag == Tag::Number && t.span.end - t.span.start >= LONG as u32;
    is_wordy && !line.iter().any(is_digits)
}
