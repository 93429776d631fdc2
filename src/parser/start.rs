//! The first codeword, where a field or a comment gives it.

use alloc::{format, vec::Vec};

use super::{Radix, Result, Sheet, Span, Tag, Token, error, label, lexer, number, token::is_among};

const FIRSTS: [&str; 4] = [" initial", " init", " first", " x0"];
const NOUNS: &str = "state word codeword value vertex node point";
/// Other things that start, as in "bits start at 1" or `start_time`.
const OTHERS: &str = "bit bits index indices numbering row rows line time date";

impl Sheet<'_> {
    /// The start of a code whose words go up to `last`, and begin with `first` if they are listed.
    pub(crate) fn start(&self, last: u32, mut first: Option<u32>) -> Result<Option<u32>> {
        let bare = || self.text.replace(['#', '%'], ",").replace("//", ",,").replace("/*", ",,");
        let fields = Some(self.starts(self.text)).filter(|all| all.iter().any(|one| !one.0));
        let mut starts = fields.unwrap_or_else(|| self.starts(&bare()));
        starts.sort_by_key(|&(is_vague, _)| is_vague);
        for (is_vague, span) in starts {
            let read = |radix| number::read(span.of(self.text), radix);
            let is_short = |&word: &u32| word <= last && span.end - span.start <= last.ilog10() + 1;
            let word = read(Radix::Decimal).filter(is_short).or(read(Radix::Binary));
            let fits = match word.or(read(Radix::Decimal)) {
                word if is_vague => first.is_some() || word.is_none_or(|w| w == 0 || w > last),
                Some(word) => *first.get_or_insert(word) == word,
                None => return Err(span.not_a_number(self.text)),
            };
            error::ensure(fits, || span.unknown_layout(self.text))?;
        }
        Ok(first)
    }

    /// Each value, entries apart, after a label of a start and any type, and whether it is vague.
    fn starts(&self, text: &str) -> Vec<(bool, Span)> {
        let mut tokens = lexer::tokens(text);
        label::bind_names(text, &mut tokens);
        let (mut rest, has_comments) = (&tokens[..], text != self.text);
        let start = |label: &[Token]| {
            rest = &rest[label.len()..];
            let last = label.last().filter(|last| matches!(last.tag, Tag::Word | Tag::Name))?;
            let (is_name, name) = (last.tag == Tag::Name, label[0].span.to(last.span));
            let name = format!(" {}", name.of(text).replace("Start", " start")).to_lowercase();
            let name = name.replace(|c: char| !c.is_alphanumeric(), " ").replace("rting", "rt");
            let is_plain = |tail: &&str| tail.split_whitespace().all(|word| is_among(word, NOUNS));
            let first = FIRSTS.iter().filter_map(|word| name.strip_prefix(word)).find(is_plain);
            let tail = name.rsplit_once(" start").map(|two| two.1).or(first.filter(|_| is_name))?;
            let is_phrase = is_among(tail.rsplit(' ').next()?, "at from with is");
            let is_vague = (is_name || is_phrase) && !name.split(' ').any(|w| is_among(w, OTHERS));
            let after = rest.iter().skip(usize::from(rest.first()?.tag == Tag::Name));
            let after = after.filter(|t| !matches!(t.tag, Tag::Comma | Tag::Semicolon | Tag::Open));
            let mut after = after.skip_while(|token| is_name && token.tag == Tag::LineEnd);
            let next = after.next().filter(|_| is_vague || is_plain(&tail))?;
            let is_nested = is_name && next.tag == Tag::Name;
            let Token { tag, span } = *if is_nested { after.next()? } else { next };
            let is_word = |word: &str| word.starts_with(['"', '\'']) || error::is_hexadecimal(word);
            let is_value = [Tag::Number, Tag::Junk].contains(&tag) || is_word(span.of(text));
            let is_entry = self.cells.binary_search_by_key(&span.start, |c| c.span.start).is_ok();
            let goes_on = after.next().is_some_and(|t| matches!(t.tag, Tag::Number | Tag::Word));
            let is_clear = is_plain(&tail) && !is_nested && !(has_comments && goes_on);
            (is_value && !is_entry).then_some((!is_clear, span))
        };
        tokens.chunk_by(|a, b| a.tag == Tag::Word && b.tag == Tag::Word).filter_map(start).collect()
    }
}
