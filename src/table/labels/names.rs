//! Names: all that stands before a binder, if it has a word.

use alloc::vec::Vec;

use crate::table::tokens::token::{Tag, Token, count};

/// So many numbers in a row are taken for data. Three may still be a date, or a formula's terms.
pub(super) const SHORTEST_LIST: usize = 4;
/// The most tokens of one name. The limit keeps the time linear, and no declaration comes near it.
const LONGEST_NAME: usize = 64;

/// Turns each binder into a name, which takes in the tokens before it, or else into an arrow.
/// Ornaments are dropped on the way.
pub(super) fn bind(text: &str, tokens: &mut Vec<Token>) {
    let formula_length = formula_length(text, tokens);
    let has_unmatched_bracket = count(tokens, &[Tag::Open]) != count(tokens, &[Tag::Close]);

    // The result is never longer than what has been read, so it is written over `tokens[..kept]`.
    let mut kept = 0;
    for at in 0..tokens.len() {
        let mut token = tokens[at];
        if token.tag == Tag::Ornament {
            continue;
        }
        if token.tag == Tag::Binder {
            let leniency = match (at < formula_length, has_unmatched_bracket) {
                (false, _) => Leniency::None,
                (true, false) => Leniency::Formula,
                (true, true) => Leniency::DamagedFormula,
            };
            match name_start(&tokens[..kept], leniency) {
                Some(first) => {
                    let span = tokens[first].span.through(tokens[kept - 1].span);
                    token = Token { tag: Tag::Name, span };
                    kept = first;
                }
                None => token.tag = Tag::Arrow,
            }
        }
        tokens[kept] = token;
        kept += 1;
    }
    tokens.truncate(kept);
}

/// How many tokens at the start of the text are a formula, whose numbers are not data.
///
/// If nearly all numbers follow the last `=`, what leads up to it is one, as in
/// `\delta(2) = 2, 0, 3, 1`. In `0 = 2, 1 = 0` there is none.
fn formula_length(text: &str, tokens: &[Token]) -> usize {
    let Some(last_equals) = tokens.iter().rposition(|token| token.span.of(text) == "=") else {
        return 0;
    };
    let numbers_before = count(&tokens[..last_equals], &[Tag::Number]);
    let numbers_after = count(&tokens[last_equals..], &[Tag::Number]);
    if numbers_before < numbers_after.min(SHORTEST_LIST) { last_equals + 1 } else { 0 }
}

/// What may begin a name, besides a word.
#[derive(Clone, Copy, PartialEq)]
enum Leniency {
    /// Nothing may.
    None,
    /// In a formula, a number may.
    Formula,
    /// If the text also has an unmatched bracket, brackets and semicolons may: `f[16 =`.
    DamagedFormula,
}

/// What a token does to the name that is being gathered from right to left.
enum Effect {
    /// The name reaches at least this far.
    Extends,
    /// The token is in the name only if something further left extends it.
    Neutral,
    /// The name has ended.
    Ends,
}

/// Where the name that ends `tokens` starts: at its first word, or at the brackets around that.
///
/// The tokens are read from right to left. In `n = 2, int f[4]`, the `]`, the 4 and the `[` are
/// neutral. The words `f` and `int` extend the name, and the comma ends it. In `{0: 2, 1` the 1 is
/// neutral and the comma ends the search, so there is no name.
fn name_start(tokens: &[Token], leniency: Leniency) -> Option<usize> {
    let mut start = None;
    let mut depth = 0;
    // Whether the brackets that we are in hold something that extends the name.
    let mut is_extended = false;
    for at in (0..tokens.len()).rev().take(LONGEST_NAME) {
        let previous = at.checked_sub(1).map(|before| tokens[before].tag);
        match effect(tokens[at].tag, previous, depth, leniency) {
            Effect::Extends => is_extended = true,
            Effect::Neutral => {}
            Effect::Ends => break,
        }
        match tokens[at].tag {
            Tag::Close => depth += 1,
            Tag::Open if depth > 0 => depth -= 1,
            _ => {}
        }
        if is_extended && (depth == 0 || leniency != Leniency::None) {
            start = Some(at);
        }
        if depth == 0 {
            is_extended = false;
        }
    }
    start
}

/// The effect of a token, given the tag before it and how many of the name's brackets enclose it.
fn effect(tag: Tag, previous: Option<Tag>, depth: usize, leniency: Leniency) -> Effect {
    let in_formula = leniency != Leniency::None;
    let is_damaged = leniency == Leniency::DamagedFormula;
    match tag {
        Tag::Word => Effect::Extends,
        // What follows another name is its value, as 2 is in `n = 2 f =`.
        Tag::Number | Tag::Junk if in_formula && previous != Some(Tag::Name) => Effect::Extends,
        Tag::Number | Tag::Junk | Tag::Ellipsis | Tag::Arrow => Effect::Neutral,
        Tag::Open if depth > 0 => Effect::Neutral,
        Tag::Open | Tag::Close | Tag::Semicolon if is_damaged => Effect::Extends,
        Tag::Close => Effect::Neutral,
        // A semicolon after a word ends no data, as in `the map; f =`.
        Tag::Semicolon if in_formula && previous.is_some_and(|tag| tag != Tag::Number) => {
            Effect::Neutral
        }
        Tag::LineEnd => Effect::Ends,
        _ if depth > 0 => Effect::Neutral,
        _ => Effect::Ends,
    }
}
