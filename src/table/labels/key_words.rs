//! The words that stand again around each key, as in `Step 1: flip bit 2`.

use alloc::vec::Vec;

use crate::table::tokens::token::{Tag, Token, count, starts_with};

/// The tokens of `Step 1:`.
const STEP: [Tag; 3] = [Tag::Word, Tag::Number, Tag::Binder];
/// With this many binders for each step, the steps are records: `Step 1: x = 0, f = 3`.
const BINDERS_OF_A_RECORD: usize = 3;

/// Turns the words that repeat around keys into ornaments, so that only keys and values are left.
///
/// The words of `f(0) = 2, f(1) = 0` and of `Step 1: flip bit 2 / Step 2: flip bit 0` go. Those of
/// `f[4] = 2, 0, 3, 1` stand only once, and stay to become a name.
pub(super) fn drop_repeated_words(text: &str, tokens: &mut [Token]) {
    let steps_are_keys = steps_are_keys(tokens);
    let mut key_starts = Vec::new();
    for at in 0..tokens.len() {
        let rest = &tokens[at..];
        if starts_with_call(rest) || steps_are_keys && starts_with(rest, &STEP) {
            key_starts.push(at);
        }
    }

    let mut repeated = Vec::new();
    for neighbours in key_starts.windows(2) {
        let before_keys = [neighbours[0], neighbours[1]];
        if !are_the_same_word(text, tokens, before_keys) {
            continue;
        }
        repeated.extend(before_keys);
        let after_keys = before_keys.map(|at| at + STEP.len());
        if are_the_same_word(text, tokens, after_keys) {
            repeated.extend(after_keys);
        }
    }
    for at in repeated {
        drop_phrase_around(tokens, at);
    }
}

/// Whether the numbers in labels such as `Step 1:` are keys.
///
/// They are in `Step 0: 2 / Step 1: 0`. They are not in `Row 1: 2 0 3 1 / Row 2: 7 5 4 6`, where a
/// few long rows have more values each than there are rows, nor before records.
fn steps_are_keys(tokens: &[Token]) -> bool {
    let steps = tokens.windows(STEP.len()).filter(|three| starts_with(three, &STEP)).count();
    // Each step has its key, and at most as many values as there are steps.
    let rows_are_short = count(tokens, &[Tag::Number]) <= steps.saturating_mul(steps + 1);
    let are_records = count(tokens, &[Tag::Binder]) >= BINDERS_OF_A_RECORD * steps;
    rows_are_short && !are_records
}

/// True for `f(0) =` and `f[0, 1] =`, but not `f(x) =`.
fn starts_with_call(tokens: &[Token]) -> bool {
    if !starts_with(tokens, &[Tag::Word, Tag::Open, Tag::Number]) {
        return false;
    }
    let inside = &tokens[2..];
    let arguments = inside.iter().take_while(|token| matches!(token.tag, Tag::Number | Tag::Comma));
    starts_with(&inside[arguments.count()..], &[Tag::Close, Tag::Binder])
}

fn are_the_same_word(text: &str, tokens: &[Token], positions: [usize; 2]) -> bool {
    let [Some(first), Some(second)] = positions.map(|at| tokens.get(at)) else { return false };
    first.tag == Tag::Word && second.tag == Tag::Word && first.span.of(text) == second.span.of(text)
}

/// Turns the word at `at` into an ornament, and with it the words that adjoin it.
fn drop_phrase_around(tokens: &mut [Token], at: usize) {
    if tokens[at].tag != Tag::Word {
        return;
    }
    let before = tokens[..at].iter().rev().take_while(|token| token.tag == Tag::Word).count();
    let after = tokens[at..].iter().take_while(|token| token.tag == Tag::Word).count();
    for token in &mut tokens[at - before..at + after] {
        token.tag = Tag::Ornament;
    }
}
