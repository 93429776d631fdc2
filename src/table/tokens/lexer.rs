//! The loop that cuts a text into tokens.

use alloc::vec::Vec;

use super::span::{Span, is_line_break};
use super::token::{BRACKETS, Piece, Tag, Token};
use super::{latex, number, words};

/// The marks that open a comment. Within one, they only part one remark from the next.
const COMMENT_MARKS: [char; 4] = ['#', '%', '/', '*'];

/// The tokens of `text`, without its ornaments.
pub(crate) fn tokens(text: &str) -> Vec<Token> {
    // A vector that grows by doubling would take up to three times the memory.
    let mut tokens = Vec::with_capacity(most_tokens(text));
    Lexer::new(false).cut(text, 0, &mut tokens);
    tokens
}

/// The tokens of what the `comments` of `text` say, with a line end after each comment. Where more
/// than blanks stand between two comments, so does the end of a row.
pub(crate) fn tokens_in_comments(text: &str, comments: &[Span]) -> Vec<Token> {
    let most: usize = comments.iter().map(|comment| most_tokens(comment.of(text)) + 1).sum();
    let mut tokens = Vec::with_capacity(most);
    for (at, comment) in comments.iter().enumerate() {
        let written = comment.of(text);
        let said = written.strip_suffix("*/").unwrap_or(written).trim_start_matches(COMMENT_MARKS);
        let said = Span::of_part(text, said);
        Lexer::new(true).cut(&text[..said.end as usize], said.start as usize, &mut tokens);

        let end = Span { start: said.end, end: said.end };
        tokens.push(Token { tag: Tag::LineEnd, span: end });
        let to_next = comments.get(at + 1).map(|&next| comment.until(next).of(text));
        if to_next.is_some_and(|between| !between.trim().is_empty()) {
            tokens.push(Token { tag: Tag::RowEnd, span: end });
        }
    }
    tokens
}

fn most_tokens(text: &str) -> usize {
    text.chars().filter(|&c| c != ' ').count()
}

/// Whether the mark after a word is a prime, as in `x'`, and not a quote, as in `'x'`.
fn has_prime(text: &str, word: Span) -> bool {
    text[word.end as usize..].starts_with('\'') && !text[..word.start as usize].ends_with('\'')
}

/// What the lexer remembers of the text so far.
struct Lexer {
    /// The last token, comments aside.
    previous: Tag,
    /// How many `<` are open. With none, `>` is a prompt.
    open_angles: usize,
    /// How many other brackets are open.
    open_brackets: usize,
    is_in_comment: bool,
}

impl Lexer {
    fn new(is_in_comment: bool) -> Self {
        Self { previous: Tag::LineEnd, open_angles: 0, open_brackets: 0, is_in_comment }
    }

    /// Adds the tokens of `text[start..]`.
    fn cut(mut self, text: &str, mut start: usize, tokens: &mut Vec<Token>) {
        while let Some(first) = text[start..].chars().next() {
            let (before, rest) = text.split_at(start);
            let Piece { tag, length } = if self.is_empty_string(before, rest) {
                Piece::new(Tag::EmptyString, 2)
            } else {
                self.next_piece(first, rest)
            };
            let mut span = Span::new(start, start + length);
            if tag == Tag::Word && has_prime(text, span) {
                span.end += 1;
            }
            if tag != Tag::Ornament {
                tokens.push(Token { tag, span });
            }
            if !matches!(tag, Tag::Ornament | Tag::Comment | Tag::EmptyString) {
                self.previous = tag;
            }
            start = span.end as usize;
        }
    }

    /// Whether `rest` starts with an empty string that stands for an entry.
    ///
    /// One does in `2 "" 3` and in `[2, ""]`. In the row `2,""` it is an empty cell like any other,
    /// and in `"2""3"` there is none.
    fn is_empty_string(&self, before: &str, rest: &str) -> bool {
        let Some(after) = rest.strip_prefix("\"\"").or_else(|| rest.strip_prefix("''")) else {
            return false;
        };
        let neighbours = [before.chars().next_back(), after.chars().next()];
        let punctuation = if self.open_brackets > 0 { ",;[](){}" } else { "" };
        neighbours.into_iter().flatten().all(|c| c.is_whitespace() || punctuation.contains(c))
    }

    /// The piece that starts `rest`, whose first character is `first`.
    fn next_piece(&mut self, first: char, rest: &str) -> Piece {
        if let Some(piece) = self.long_mark(first, rest) {
            return piece;
        }
        if let Some(tag) = self.single_mark(first) {
            return Piece::new(tag, first.len_utf8());
        }
        let (word, after) = rest.split_at(words::word_length(rest));
        Piece::new(self.tag_of_word(word, after), word.len())
    }

    /// A mark of several characters, if one starts `rest`.
    fn long_mark(&self, first: char, rest: &str) -> Option<Piece> {
        let piece = match rest.as_bytes() {
            [b'#' | b'%', ..] if self.is_in_comment => Piece::new(Tag::Comma, 1),
            [b'/', b'/' | b'*', ..] if self.is_in_comment => Piece::new(Tag::Comma, 2),
            [b'#', ..] => match words::spreadsheet_error_length(rest) {
                Some(length) => Piece::new(Tag::Junk, length),
                None => line_comment(rest),
            },
            [b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => line_comment(rest),
            [b'/', b'*', ..] => block_comment(rest),
            [b'-' | b'=', b'>', ..] => Piece::new(Tag::Arrow, 2),
            [b'<', b'-' | b'=', ..] => Piece::new(Tag::Binder, 2),
            // A shift, as in `f[1 << 4] =`.
            [b'<', b'<', ..] if self.open_brackets > 0 && self.previous == Tag::Number => {
                Piece::new(Tag::Word, 2)
            }
            // Bold type in Markdown.
            [b'*', b'*', ..] => Piece::new(Tag::Ornament, 2),
            [b'0'..=b'2', _, b':', ..] => Piece::new(Tag::Word, words::time_length(rest)?),
            [b'\\', ..] => latex::command(rest),
            [b'[', b',', ..] => Piece::new(Tag::Word, words::r_column_length(rest)?),
            [b'"' | b'\'', ..] if self.previous == Tag::Binder => {
                Piece::new(Tag::Word, words::quoted_prose_length(first, rest)?)
            }
            _ => return None,
        };
        Some(piece)
    }

    /// The tag of a character that is a piece by itself, and does not start a word.
    fn single_mark(&mut self, c: char) -> Option<Tag> {
        let tag = match c {
            ',' | ';' if self.previous == Tag::LineEnd => Tag::Ornament,
            ',' => Tag::Comma,
            ';' => Tag::Semicolon,
            ':' | '=' | '←' => Tag::Binder,
            '→' | '↦' => Tag::Arrow,
            '…' | '⋮' | '⋯' => Tag::Ellipsis,
            '>' if self.open_angles == 0 => Tag::Ornament,
            _ if is_line_break(c) => Tag::LineEnd,
            _ if words::is_blank(c) => Tag::Ornament,
            _ => self.bracket(c)?,
        };
        Some(tag)
    }

    /// Counts `c` as opened or closed, if it is a bracket.
    fn bracket(&mut self, c: char) -> Option<Tag> {
        let &(opener, _) = BRACKETS.iter().find(|&&(open, close)| c == open || c == close)?;
        let open = if opener == '<' { &mut self.open_angles } else { &mut self.open_brackets };
        if c == opener {
            *open += 1;
            Some(Tag::Open)
        } else {
            *open = open.saturating_sub(1);
            Some(Tag::Close)
        }
    }

    /// Tells numbers, prose and junk apart. `after` is the text that follows the word.
    fn tag_of_word(&self, word: &str, after: &str) -> Tag {
        let next = after.trim_start_matches(' ');
        // Before `=`, even `true` and `inf` are names.
        if word.starts_with(char::is_alphabetic) && next.starts_with('=') {
            return Tag::Word;
        }
        if number::is_number(word) {
            return Tag::Number;
        }
        if word.contains("..") {
            return if self.continues_row(word, next) { Tag::Ornament } else { Tag::Ellipsis };
        }
        let is_bullet = matches!(word, "-" | "*" | "•") && self.previous == Tag::LineEnd;
        let wraps_number = after.starts_with('(') && words::is_scalar_type(word);
        if is_bullet || wraps_number || words::is_drawing(word) {
            return Tag::Ornament;
        }
        if words::is_prose(word) { Tag::Word } else { Tag::Junk }
    }

    /// Whether `word` is the `...` with which MATLAB continues a row on the next line. It is in
    /// `[2 0 ... / 3 1]`, but in `[2 0 ... 3 1]` entries are left out.
    fn continues_row(&self, word: &str, next: &str) -> bool {
        let follows_entry = matches!(self.previous, Tag::Number | Tag::Comma | Tag::Semicolon);
        word == "..." && self.open_brackets > 0 && follows_entry && next.starts_with(is_line_break)
    }
}

fn line_comment(rest: &str) -> Piece {
    Piece::new(Tag::Comment, rest.find(is_line_break).unwrap_or(rest.len()))
}

/// A comment from `/*` to `*/`, or to the end of the text.
fn block_comment(rest: &str) -> Piece {
    let length = match rest[2..].find("*/") {
        Some(inside) => inside + "/**/".len(),
        None => rest.len(),
    };
    Piece::new(Tag::Comment, length)
}

#[cfg(test)]
mod tests {
    use super::Tag::*;
    use super::*;

    fn tags(text: &str) -> Vec<Tag> {
        tokens(text).iter().map(|token| token.tag).collect()
    }

    #[test]
    fn comments_are_tokens_and_ornaments_are_not() {
        assert_eq!(tags("| n = \"1\" | # bits\n"), [Word, Binder, Number, Comment, LineEnd]);
        assert_eq!(tags("/* 1\n2 */ np.int64(3)"), [Comment, Open, Number, Close]);
    }

    #[test]
    fn comments_can_be_cut_into_tokens_too() {
        let text = "## n = 2 # bits\n0 /* 1*/";
        let comments: Vec<Span> =
            tokens(text).iter().filter(|token| token.tag == Comment).map(|c| c.span).collect();
        let tags: Vec<Tag> = tokens_in_comments(text, &comments).iter().map(|t| t.tag).collect();
        assert_eq!(tags, [Word, Binder, Number, Comma, Word, LineEnd, RowEnd, Number, LineEnd]);
    }

    #[test]
    fn a_faulty_number_is_junk_and_not_a_word() {
        assert_eq!(tags("-3 2.5 NaN 2x #N/A"), [Junk; 5]);
        assert_eq!(tags("x1 16-element 2026-01-02 10:30:00 x' [,1]"), [Word; 6]);
    }

    #[test]
    fn dots_continue_a_row_only_at_the_end_of_a_line() {
        assert_eq!(tags("[2 ...\n0]"), [Open, Number, LineEnd, Number, Close]);
        assert_eq!(tags("[2 ... 0]"), [Open, Number, Ellipsis, Number, Close]);
    }

    #[test]
    fn the_settings_of_latex_are_not_entries() {
        let table = r"\begin{tabular}{*{2}{r}} 0 \mapsto 2 \\[2pt] \cline{1-2} \ldots";
        assert_eq!(tags(table), [Number, Arrow, Number, RowEnd, Ellipsis]);
    }
}
