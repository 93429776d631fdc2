//! The start of a code: its first codeword, where a field or a comment gives it.
//!
//! Transitions do not say where the code begins, so a start that is passed over gives a wrong code.
//! One that is unclear is therefore refused.

use super::start_names::{self, Meaning};
use crate::gray_code::GrayCode;
use crate::table::document::Document;
use crate::table::labels::fields::Field;
use crate::table::tokens::number::{self, Radix};
use crate::table::tokens::span::{Place, Span};
use crate::text_error::{TextError, is_hexadecimal};

/// What one field says of the start.
#[derive(Clone, Copy)]
enum Claim {
    /// The code starts at this word.
    Start(u32),
    /// The field may give a start, which cannot be told from it.
    Unclear,
    Nothing,
}

/// The start that the text gives to transitions, whose lowest bit it numbers as `lowest_bit`.
pub(super) fn of_transitions(
    document: &Document,
    code: &GrayCode,
    lowest_bit: u8,
) -> Result<Option<u32>, TextError> {
    let claim = |field: &Field| match claim(document, field, code) {
        // Beside `1 2 1 2`, `origin = 1` may only say how the bits are numbered.
        Claim::Start(1)
            if lowest_bit == 1 && start_names::is_origin(document.written(field.label)) =>
        {
            Claim::Unclear
        }
        claim => claim,
    };
    if let Some(start) = agreed_start(document, None, claim)? {
        return Ok(Some(start));
    }
    match document.fields().iter().find(|field| matches!(claim(field), Claim::Unclear)) {
        Some(field) => {
            let Place { line, column } = document.place(field.value);
            Err(TextError::UnclearStart { line, column })
        }
        None => Ok(None),
    }
}

/// Refuses a start that is not the first of the codewords. An unclear one does no harm beside them.
pub(super) fn check_codewords(document: &Document, code: &GrayCode) -> Result<(), TextError> {
    agreed_start(document, Some(code.start()), |field| claim(document, field, code))?;
    Ok(())
}

/// Whether any field gives a start to `code`, or may give one.
pub(crate) fn is_mentioned(document: &Document, code: &GrayCode) -> bool {
    document.fields().iter().any(|field| !matches!(claim(document, field, code), Claim::Nothing))
}

/// The start on which all clear claims agree, with each other and with the one that is `known`.
/// Comments count only if no field outside them gives a start.
fn agreed_start(
    document: &Document,
    known: Option<u32>,
    claim: impl Fn(&Field) -> Claim,
) -> Result<Option<u32>, TextError> {
    for in_comments in [false, true] {
        let mut agreed = None;
        for field in document.fields().iter().filter(|field| field.is_in_comment == in_comments) {
            let Claim::Start(start) = claim(field) else { continue };
            let other = known.or(agreed).unwrap_or(start);
            if start != other {
                let Place { line, column } = document.place(field.value);
                return Err(TextError::ConflictingStart { line, column, start, other });
            }
            agreed = Some(start);
        }
        if agreed.is_some() {
            return Ok(agreed);
        }
    }
    Ok(None)
}

fn claim(document: &Document, field: &Field, code: &GrayCode) -> Claim {
    let meaning = start_names::meaning(document.written(field.label), field.has_binder);
    let last_word = code.transitions().len() as u32 - 1;
    let number = read_word(document, field.value, last_word);
    let codeword = number.filter(|&word| word <= last_word);
    match meaning {
        Meaning::Other => Claim::Nothing,
        // "# first 2 rows".
        Meaning::StartIfCodeword if field.is_partial && !field.has_binder => Claim::Nothing,
        Meaning::Start if !field.is_partial => number.map_or(Claim::Unclear, Claim::Start),
        Meaning::StartIfCodeword if !field.is_partial => match codeword {
            Some(word) => Claim::Start(word),
            None if lacks_hexadecimal_prefix(document, field.value) => Claim::Unclear,
            // `"init": "random"` and `x_0 = 0.3`.
            None => Claim::Nothing,
        },
        Meaning::UnclearUnlessOne if codeword == Some(1) => Claim::Nothing,
        // A doubt matters only if the code could start there, and does not do so anyway.
        _ if codeword.is_some_and(|word| word != 0) => Claim::Unclear,
        _ => Claim::Nothing,
    }
}

/// The value of a start. It is decimal, unless it is too large for that or has too many digits.
///
/// In a code of four bits, `10` is ten, and `0010` and `110` are binary. `true` is no number.
fn read_word(document: &Document, value: Span, last_word: u32) -> Option<u32> {
    let written = document.written(value);
    if written.starts_with(char::is_alphabetic) {
        return None;
    }
    let decimal = number::read(written, Radix::Decimal);
    let most_digits = last_word.ilog10() as usize + 1;
    if written.len() <= most_digits && decimal.is_some_and(|word| word <= last_word) {
        return decimal;
    }
    number::read(written, Radix::Binary).or(decimal)
}

fn lacks_hexadecimal_prefix(document: &Document, value: Span) -> bool {
    is_hexadecimal(document.written(value).trim_matches(['"', '\'']))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_start_is_decimal_if_it_can_be() {
        let code = GrayCode::reflected(4).unwrap();
        for (written, start) in [("10", 10), ("0010", 2), ("110", 6), ("0xa", 10)] {
            let text = ["start = ", written, ", S = [0, 1]"].concat();
            let document = Document::read(&text).unwrap();
            assert_eq!(of_transitions(&document, &code, 0), Ok(Some(start)), "{written}");
        }
    }
}
