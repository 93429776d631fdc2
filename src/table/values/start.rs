//! The first codeword, where a field or a comment gives it.

use alloc::{format, string::String, vec::Vec};

use crate::table::document::Document;
use crate::table::labels::names;
use crate::table::tokens::number::{self, Radix};
use crate::table::tokens::token::{Tag, Token, is_among};
use crate::table::tokens::{lexer, span::Span};
use crate::text_error::{TextError, is_hexadecimal};

const FIRSTS: [&str; 4] = [" initial", " init", " first", " x0"];
const NOUNS: &[&str] = &["state", "word", "codeword", "value", "vertex", "node", "point"];
/// Other things that start, as in "bits start at 1" or `start_time`.
const OTHERS: &[&str] =
    &["bit", "bits", "index", "indices", "numbering", "row", "rows", "line", "time", "date"];

/// A value after the label of a start.
struct Mention {
    is_vague: bool,
    value: Span,
}

/// The start of a code whose words go up to `last`, and begin with `first` if they are listed.
pub(crate) fn find(
    document: &Document,
    last: u32,
    mut first: Option<u32>,
) -> Result<Option<u32>, TextError> {
    let text = document.text();
    let mut found = mentions(document, text);
    if found.iter().all(|mention| mention.is_vague) {
        let uncommented = text.replace(['#', '%'], ",").replace("//", ",,").replace("/*", ",,");
        found = mentions(document, &uncommented);
    }
    found.sort_by_key(|mention| mention.is_vague);
    for Mention { is_vague, value } in found {
        let decimal = number::read(value.of(text), Radix::Decimal);
        let is_short = value.len() as u32 <= last.ilog10() + 1;
        let binary = number::read(value.of(text), Radix::Binary);
        let fits = match decimal.filter(|&word| word <= last && is_short).or(binary).or(decimal) {
            word if is_vague => first.is_some() || word.is_none_or(|w| w == 0 || w > last),
            Some(word) => *first.get_or_insert(word) == word,
            None => return Err(document.not_a_number(value)),
        };
        if !fits {
            return Err(document.unknown_layout(value));
        }
    }
    Ok(first)
}

fn mentions(document: &Document, text: &str) -> Vec<Mention> {
    let mut tokens = lexer::tokens(text);
    tokens.retain(|token| token.tag != Tag::Comment);
    names::bind(text, &mut tokens);
    let has_comments = text != document.text();
    let mut found = Vec::new();
    let mut rest = &tokens[..];
    for label in tokens.chunk_by(|a, b| a.tag == Tag::Word && b.tag == Tag::Word) {
        rest = &rest[label.len()..];
        found.extend(mention(text, label, rest, has_comments));
    }
    let cells = document.cells();
    found.retain(|one| cells.binary_search_by_key(&one.value.start, |c| c.span.start).is_err());
    found
}

fn mention(text: &str, label: &[Token], rest: &[Token], has_comments: bool) -> Option<Mention> {
    let last = label.last().filter(|last| matches!(last.tag, Tag::Word | Tag::Name))?;
    let is_name = last.tag == Tag::Name;
    let name = normalized(label[0].span.through(last.span).of(text));
    let first =
        FIRSTS.iter().filter_map(|word| name.strip_prefix(word)).find(|tail| is_plain(tail));
    let tail = name.rsplit_once(" start").map(|(_, tail)| tail).or(first.filter(|_| is_name))?;
    let is_phrase = is_among(tail.rsplit(' ').next()?, &["at", "from", "with", "is"]);
    let may_be_start = (is_name || is_phrase) && !name.split(' ').any(|w| is_among(w, OTHERS));
    if !may_be_start && !is_plain(tail) {
        return None;
    }
    let after = rest.iter().skip(usize::from(rest.first()?.tag == Tag::Name));
    let after = after.filter(|t| !matches!(t.tag, Tag::Comma | Tag::Semicolon | Tag::Open));
    let mut after = after.skip_while(|token| is_name && token.is_line_end());
    let next = after.next()?;
    let is_nested = is_name && next.tag == Tag::Name;
    let Token { tag, span } = *if is_nested { after.next()? } else { next };
    let word = span.of(text);
    if !matches!(tag, Tag::Number | Tag::Junk)
        && !word.starts_with(['"', '\''])
        && !is_hexadecimal(word)
    {
        return None;
    }
    let goes_on = after.next().is_some_and(|t| matches!(t.tag, Tag::Number | Tag::Word));
    let is_vague = !is_plain(tail) || is_nested || has_comments && goes_on;
    Some(Mention { is_vague, value: span })
}

fn normalized(label: &str) -> String {
    let label = format!(" {}", label.replace("Start", " start")).to_lowercase();
    label.replace(|c: char| !c.is_alphanumeric(), " ").replace("rting", "rt")
}

fn is_plain(tail: &str) -> bool {
    tail.split_whitespace().all(|word| is_among(word, NOUNS))
}
