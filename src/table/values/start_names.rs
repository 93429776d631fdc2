//! The names by which a text gives a code's first codeword.

use alloc::{string::String, vec::Vec};

use crate::table::tokens::token::is_among;

/// The words of a start's name. The page of `table` shows this list.
///
/// A name is one of the first two kinds of word, with any nouns after it: `start`, `start_value`,
/// `initial state`, `first codeword`.
const START_WORDS: [(Part, &[&str]); 3] = [
    (Part::Start, &["start", "starting"]),
    (Part::Beginning, &["begin", "beginning", "first", "init", "initial", "origin", "x0"]),
    (Part::Noun, &["codeword", "node", "point", "state", "value", "vertex", "word"]),
];
/// The verbs that speak of a start, but do not name one: "the code starts at 2".
const VERBS: &[&str] = &["starts", "begins"];
/// The words that may lead from a phrase to its number without saying that they are equal.
const PREPOSITIONS: &[&str] = &["at", "from", "with"];
/// What may be joined to the front of a start's name, as in `gray_start`.
const WORDS_FOR_A_CODE: &[&str] =
    &["code", "gray", "cycle", "path", "walk", "my", "s", "v", "w", "x"];
/// Other things that start, in the singular: "positions start at 1", `start_time`, `warm_start`.
const OTHER_SUBJECTS: &[&str] = &[
    "bit",
    "cold",
    "column",
    "coordinate",
    "count",
    "counting",
    "date",
    "dimension",
    "hot",
    "index",
    "indexing",
    "indices",
    "line",
    "lsb",
    "msb",
    "number",
    "numbering",
    "page",
    "position",
    "rng",
    "row",
    "seed",
    "temperature",
    "time",
    "warm",
];

/// The entries of a list of transitions, in the singular. They may "start at 1" in either sense.
const WORDS_FOR_A_TRANSITION: &[&str] = &["flip", "step", "transition"];
/// So many characters before a number hold any name of a start. The limit bounds the memory.
const LONGEST_LABEL: usize = 128;

/// What a word contributes to a start's name.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// It names a start by itself.
    Start,
    /// It names a start before a noun. By itself it may name other things too.
    Beginning,
    Noun,
}

/// What a label says of the number after it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    /// It is the start: `start`, `initial state`.
    Start,
    /// It is the start if it is a codeword at all: `origin`, `x_0`.
    StartIfCodeword,
    /// It may or may not be the start: `start_here`, "starts at".
    Unclear,
    /// It is the number of the lowest bit if it is 1, and otherwise unclear: "transitions start at".
    UnclearUnlessOne,
    /// It is something else: `n`, `start_time`, `first_bit`.
    Other,
}

/// One word of a label, in lower case.
struct Word {
    text: String,
    /// Whether it makes one identifier with the word before it, as in `warm_start` and `warmStart`.
    is_joined: bool,
}

/// A label, cut at the word that speaks of a start.
struct Phrase<'w> {
    before: &'w [Word],
    key: &'w Word,
    after: &'w [Word],
    /// The word that leads on to the number, if there is one.
    link: Link,
}

#[derive(Clone, Copy, PartialEq)]
enum Link {
    /// `start 2`.
    None,
    /// `start = 2`.
    Binder,
    /// `start is 2`.
    Is,
    /// `starts at 2`.
    Preposition,
}

/// What `label` says of the number after it. `has_binder` tells `start = 2` from `start 2`.
pub(super) fn meaning(label: &str, has_binder: bool) -> Meaning {
    let words = words(label);
    let Some(phrase) = Phrase::new(&words, has_binder) else { return Meaning::Other };
    if phrase.is_about_something_else() {
        return Meaning::Other;
    }
    match part(&phrase.key.text) {
        Some(Part::Beginning) if phrase.after.is_empty() => phrase.meaning_of_bare_beginning(),
        // `initial_guess` is not a start, but `initial_state_hex` may be.
        Some(Part::Beginning) if !phrase.after.iter().any(is_noun) => Meaning::Other,
        _ if phrase.is_plain_name() => Meaning::Start,
        // In "start of part 2", nothing leads from the start to the number.
        _ if phrase.link == Link::None && !phrase.has_only_nouns() => Meaning::Other,
        _ if phrase.before.iter().any(|word| is_listed(word, WORDS_FOR_A_TRANSITION)) => {
            Meaning::UnclearUnlessOne
        }
        _ => Meaning::Unclear,
    }
}

/// Whether `label` is the word `origin`, which may also give the number of the lowest bit.
pub(super) fn is_origin(label: &str) -> bool {
    words(label).last().is_some_and(|word| word.text == "origin")
}

impl<'w> Phrase<'w> {
    /// `None` if no word speaks of a start.
    fn new(words: &'w [Word], has_binder: bool) -> Option<Self> {
        let (last, others) = words.split_last()?;
        let (link, words) = match last.text.as_str() {
            "is" => (Link::Is, others),
            word if is_among(word, PREPOSITIONS) => (Link::Preposition, others),
            _ if has_binder => (Link::Binder, words),
            _ => (Link::None, words),
        };
        let is_start =
            |word: &Word| part(&word.text) == Some(Part::Start) || is_among(&word.text, VERBS);
        let is_beginning = |word: &Word| part(&word.text) == Some(Part::Beginning);
        let at =
            words.iter().rposition(is_start).or_else(|| words.iter().rposition(is_beginning))?;
        Some(Self { before: &words[..at], key: &words[at], after: &words[at + 1..], link })
    }

    /// Whether something other than the code is what starts.
    ///
    /// True for `start_time`, `warm_start` and "positions start at". Not for "2-bit code starting
    /// at", nor for "on 3 bits start =", where the other subject may belong to an earlier phrase.
    fn is_about_something_else(&self) -> bool {
        if self.after.iter().any(is_other_subject) {
            return true;
        }
        let follows_the_code = self.before.last().is_some_and(is_word_for_a_code);
        let could_stand_alone = part(&self.key.text) == Some(Part::Start)
            && !self.key.is_joined
            && self.has_only_nouns()
            && self.link != Link::Preposition;
        self.before.iter().any(is_other_subject) && !follows_the_code && !could_stand_alone
    }

    /// True for `start`, `gray_start` and "the first codeword is", but not `foo_start`, `start_here`
    /// or "starts at".
    fn is_plain_name(&self) -> bool {
        // "The first value is 1" more likely speaks of the list below it.
        let is_first_value = self.key.text == "first"
            && self.after.iter().any(|word| word.text == "value")
            && self.link != Link::Binder;
        part(&self.key.text).is_some()
            && self.has_only_nouns()
            && !self.has_foreign_qualifier()
            && self.link != Link::Preposition
            && !is_first_value
    }

    /// The meaning of `origin`, `first` or the like, with no noun after it.
    fn meaning_of_bare_beginning(&self) -> Meaning {
        let stands_alone = self.before.is_empty() || self.key.is_joined;
        match self.link {
            _ if self.has_foreign_qualifier() => Meaning::Other,
            Link::Binder | Link::None if stands_alone => Meaning::StartIfCodeword,
            // "Only the first 2".
            Link::None => Meaning::Other,
            Link::Binder | Link::Is | Link::Preposition => Meaning::Unclear,
        }
    }

    /// Whether only nouns follow the key word, as in `start_value` and "first code word".
    fn has_only_nouns(&self) -> bool {
        let Some((last, others)) = self.after.split_last() else { return true };
        is_noun(last) && others.iter().all(|word| is_noun(word) || is_word_for_a_code(word))
    }

    /// True for `foo_start` and `warm start`, but not `gray_start` or `const int start`.
    fn has_foreign_qualifier(&self) -> bool {
        let Some(qualifier) = self.before.last() else { return false };
        self.key.is_joined && !is_word_for_a_code(qualifier) || is_other_subject(qualifier)
    }
}

fn part(word: &str) -> Option<Part> {
    START_WORDS.iter().find(|(_, words)| is_among(word, words)).map(|&(part, _)| part)
}

fn is_noun(word: &Word) -> bool {
    part(&word.text) == Some(Part::Noun)
}

fn is_word_for_a_code(word: &Word) -> bool {
    is_among(&word.text, WORDS_FOR_A_CODE)
}

fn is_other_subject(word: &Word) -> bool {
    is_listed(word, OTHER_SUBJECTS)
}

/// Whether `word` or its singular is in `list`.
fn is_listed(word: &Word, list: &[&str]) -> bool {
    let singular = word.text.strip_suffix('s').unwrap_or(&word.text);
    is_among(&word.text, list) || is_among(singular, list)
}

/// The words of a label. `initial_state`, `initialState` and `initialstate` each have two.
fn words(label: &str) -> Vec<Word> {
    let mut words = Vec::new();
    for word in cut_at_marks_and_capitals(end_of(label)) {
        match noun_at_the_end(&word.text) {
            Some(at) => words.extend([
                Word { text: word.text[..at].into(), is_joined: word.is_joined },
                Word { text: word.text[at..].into(), is_joined: true },
            ]),
            None => words.push(word),
        }
    }
    words
}

/// The last characters of a label, which may be a whole line of any length.
fn end_of(label: &str) -> &str {
    let cut = label.char_indices().rev().nth(LONGEST_LABEL);
    cut.map_or(label, |(at, _)| &label[at..])
}

/// Cuts a label at all but letters and digits, and where a capital follows a small letter.
fn cut_at_marks_and_capitals(label: &str) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    let mut previous = ' ';
    for c in label.chars() {
        let is_new_capital = previous.is_lowercase() && c.is_uppercase();
        match words.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(word) if previous.is_alphanumeric() && !is_new_capital => {
                word.text.extend(c.to_lowercase());
            }
            // `x_0`, `x^0` and `x[0]` are all `x0`.
            Some(word) if word.text == "x" && c == '0' => word.text.push(c),
            last => {
                let is_joined = last.is_some() && (is_new_capital || matches!(previous, '_' | '-'));
                words.push(Word { text: c.to_lowercase().collect(), is_joined });
            }
        }
        previous = c;
    }
    words
}

/// Where the noun begins in a name that is written as one word: `startstate`, but not `estate`.
fn noun_at_the_end(word: &str) -> Option<usize> {
    let [_, _, (_, nouns)] = START_WORDS;
    let mut fronts = nouns.iter().filter_map(|noun| word.strip_suffix(noun));
    fronts.find(|front| matches!(part(front), Some(Part::Start | Part::Beginning))).map(str::len)
}

#[cfg(test)]
mod tests {
    use super::Meaning::*;
    use super::*;

    #[test]
    fn a_label_has_one_of_four_meanings() {
        for (label, expected) in [
            ("start", Start),
            ("const int START", Start),
            ("gray_start", Start),
            ("startState", Start),
            ("initialstate", Start),
            ("let initial_state", Start),
            ("the first code word is", Start),
            ("origin", StartIfCodeword),
            ("x_{0}", StartIfCodeword),
            ("start_here", Unclear),
            ("foo_start", Unclear),
            ("the code starts at", Unclear),
            ("the first value is", Unclear),
            ("a 2-bit Gray code starting at", Unclear),
            ("first codeword (decimal)", Unclear),
            ("transitions start at", UnclearUnlessOne),
            ("warm_start", Other),
            ("start_time", Other),
            ("positions start at", Other),
            ("MSB first", Other),
            ("first_bit", Other),
            ("restart", Other),
        ] {
            assert_eq!(meaning(label, true), expected, "{label}");
        }
    }

    #[test]
    fn the_page_shows_every_word() {
        let page = include_str!("../page.md");
        for (_, words) in START_WORDS {
            let listed: Vec<String> = words.iter().map(|word| ["`", word, "`"].concat()).collect();
            assert!(page.contains(&listed.join(", ")), "{words:?}");
        }
    }
}
