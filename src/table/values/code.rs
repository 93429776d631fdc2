//! Reads entries as the codewords or the transitions of a code.

use alloc::vec::Vec;
use core::str::FromStr;

use super::start;
use crate::gray_code::{GrayCode, GrayCodeError, bits_for_length};
use crate::table::layouts::list::{List, Shape};
use crate::table::layouts::options::Options;
use crate::table::layouts::{Sheet, digits, flat};
use crate::table::sequence;
use crate::table::tokens::decode::check_size;
use crate::table::tokens::number::Radix;
use crate::text_error::TextError;

/// A list is nearly a code if at most one entry in this many is at fault.
const ENTRIES_FOR_EACH_FAULT: usize = 4;

/// Reads transitions or codewords in [any usual notation and shape](crate::table).
///
/// The contents settle the form. Codewords are distinct and transitions repeat; transitions count
/// from 1, as the paper's do, if none is 0; codewords are binary if all their digits are 0 or 1.
/// The first codeword may stand again at the end.
///
/// ```
/// use chaotic_prng::GrayCode;
///
/// let code: GrayCode = "S = 3,1,3,2,3,1,3,2".parse()?;
/// assert_eq!(code, "[2, 0, 2, 1, 2, 0, 2, 1]".parse()?);
/// assert_eq!(code, "000 100 101 001 011 111 110 010".parse()?);
/// assert_eq!(code, "31323132".parse()?);
/// # Ok::<(), chaotic_prng::GrayCodeError>(())
/// ```
impl FromStr for GrayCode {
    type Err = GrayCodeError;

    fn from_str(text: &str) -> Result<Self, GrayCodeError> {
        check_size(text.len())?;
        let sheet = Sheet::read(text)?;
        let written = WrittenCode::find(&sheet, Options::default(), None)?;
        Ok(written.with_start_from(&sheet)?.code)
    }
}

/// A code, and how a text gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WrittenCode {
    pub(crate) code: GrayCode,
    pub(crate) shape: Shape,
    pub(crate) form: Form,
}

/// What the entries of a code are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Codewords,
    Transitions {
        /// The number that the text gives the lowest bit: 0 or 1.
        lowest_bit: u8,
    },
}

impl WrittenCode {
    /// The code in a text. If that gives transitions, the code starts at 0.
    ///
    /// Decimal commas can leave two valid readings, since a code in which every other transition
    /// is 0 stays one without those.
    pub(crate) fn find(
        sheet: &Sheet,
        options: Options,
        radix: Option<Radix>,
    ) -> Result<Self, GrayCodeError> {
        let found = Self::find_in_any_layout(sheet, options, radix);
        let cells = sheet.document().cells().len();
        let with_separating_commas = sheet.plain_list.as_ref().filter(|list| list.length > cells);
        let Some(Ok(other)) = with_separating_commas.map(|list| Self::from_list(list, radix))
        else {
            return found;
        };
        if found.is_ok_and(|found| found != other) {
            return Err(TextError::AmbiguousCommas.into());
        }
        Ok(other)
    }

    /// A wrong layout hardly ever gives a valid code, so each can be tried. If all fail, the error
    /// is that of the likeliest.
    fn find_in_any_layout(
        sheet: &Sheet,
        options: Options,
        radix: Option<Radix>,
    ) -> Result<Self, GrayCodeError> {
        let document = sheet.document();
        if flat::is_possible(&sheet.grid)
            && let Ok(code) = Self::from_list(&flat::entries(document)?, radix)
        {
            return Ok(code);
        }
        let likeliest = match sheet.entries(options) {
            Ok(list) => Self::from_list(&list, radix),
            Err(fault) => Err(fault.into()),
        };
        if likeliest.is_err()
            && let Some(list) = digits::entries(document)
        {
            let from_digits = Self::from_list(&list, radix);
            if from_digits.is_ok() || digits::is_only_layout(document) {
                return from_digits;
            }
        }
        likeliest
    }

    /// Moves transitions to the start that the text gives them. Codewords must begin with it.
    pub(crate) fn with_start_from(self, sheet: &Sheet) -> Result<Self, GrayCodeError> {
        let document = sheet.document();
        let Form::Transitions { lowest_bit } = self.form else {
            start::check_codewords(document, &self.code)?;
            return Ok(self);
        };
        match start::of_transitions(document, &self.code, lowest_bit)? {
            Some(start) => Ok(Self { code: self.code.starting_at(start)?, ..self }),
            None => Ok(self),
        }
    }

    /// Codewords are distinct, and transitions repeat.
    fn from_list(list: &List, radix: Option<Radix>) -> Result<Self, GrayCodeError> {
        let (values, shape) = (list.values(radix)?, list.shape);
        if shape != Shape::Digits && sequence::are_mostly_distinct(values) {
            let code = GrayCode::from_codewords(without_return_to_start(values))?;
            return Ok(Self { code, shape, form: Form::Codewords });
        }
        let lowest_bit = lowest_bit(values)?;
        let transitions: Vec<u8> = values.iter().map(|&bit| bit as u8 - lowest_bit).collect();
        let code = GrayCode::from_transitions(&transitions)?;
        Ok(Self { code, shape, form: Form::Transitions { lowest_bit } })
    }
}

/// Cuts `0 1 3 2 0` down to `0 1 3 2`, but leaves `0 1 3 0`.
fn without_return_to_start(codewords: &[u32]) -> &[u32] {
    match codewords.split_last() {
        Some((last, cycle))
            if cycle.len() > 1 && cycle.len().is_power_of_two() && *last == cycle[0] =>
        {
            cycle
        }
        _ => codewords,
    }
}

/// The number that `transitions` give the lowest bit: 0 in `0 1 0 1`, and 1 in `1 2 1 2`.
fn lowest_bit(transitions: &[u32]) -> Result<u8, GrayCodeError> {
    let bits = bits_for_length(transitions.len())?;
    if let Some(index) = transitions.iter().position(|&bit| bit > bits as u32) {
        return Err(GrayCodeError::BitOutOfRange { index, bit: transitions[index], bits });
    }
    let first_zero = transitions.iter().position(|&bit| bit == 0);
    let first_top = transitions.iter().position(|&bit| bit == bits as u32);
    match (first_zero, first_top) {
        (Some(zero), Some(top)) => Err(GrayCodeError::AmbiguousOrigin { zero, top, bits }),
        (Some(_), None) => Ok(0),
        (None, _) => Ok(1),
    }
}

/// Whether all but a few entries follow one another as codewords or as transitions do.
///
/// `0 1 3 2 6 7 5 5` resembles a code. Four entries never do, since any fault is a large part.
pub(crate) fn resembles_code(list: &List) -> bool {
    let Ok(values) = list.values(None) else { return false };
    let most_faults = values.len() / ENTRIES_FOR_EACH_FAULT;
    most_faults > 1
        && (resemble_codewords(values, most_faults) || resemble_transitions(values, most_faults))
}

/// One wrong codeword makes two jumps. Half of all codewords have their top bit set, and no
/// transition is so large.
fn resemble_codewords(values: &[u32], most_faults: usize) -> bool {
    let jumps = cyclic_pairs(values).filter(|(from, to)| !(from ^ to).is_power_of_two()).count();
    let large = values.iter().filter(|&&word| word as usize >= values.len() / 2).count();
    jumps <= most_faults && large >= most_faults
}

/// One wrong transition repeats up to two neighbours, or else is out of range, which weighs as much.
fn resemble_transitions(values: &[u32], most_faults: usize) -> bool {
    let bits = values.len().next_power_of_two().ilog2();
    let outside_from_0 = values.iter().filter(|&bit| !(0..bits).contains(bit)).count();
    let outside_from_1 = values.iter().filter(|&bit| !(1..=bits).contains(bit)).count();
    let repeats = cyclic_pairs(values).filter(|(bit, next)| bit == next).count();
    2 * outside_from_0.min(outside_from_1) + repeats <= most_faults
}

/// Each value with the next, and the last with the first.
fn cyclic_pairs(values: &[u32]) -> impl Iterator<Item = (u32, u32)> {
    values.iter().copied().zip(values.iter().copied().cycle().skip(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn find(text: &str) -> Result<WrittenCode, GrayCodeError> {
        WrittenCode::find(&Sheet::read(text)?, Options::default(), None)
    }

    #[test]
    fn the_entries_show_their_form() {
        for (text, form) in [
            ("0 1 3 2 0", Form::Codewords),
            ("0 1 0 1", Form::Transitions { lowest_bit: 0 }),
            ("1212", Form::Transitions { lowest_bit: 1 }),
        ] {
            let written = find(text).unwrap();
            assert_eq!((Ok(written.code), written.form), (GrayCode::reflected(2), form), "{text}");
        }
    }

    #[test]
    fn a_code_with_one_fault_still_resembles_one() {
        for (text, resembles) in
            [("0 1 3 2 6 7 5 5", true), ("0 1 0 2 0 1 0 9", true), ("3 4 7 0 2 6 5 1", false)]
        {
            let list = Sheet::read(text).unwrap().plain_list.unwrap();
            assert_eq!(resembles_code(&list), resembles, "{text}");
        }
    }
}
