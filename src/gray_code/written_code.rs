//! Codes as text.

use alloc::vec::Vec;
use core::{fmt, str::FromStr};

use super::{GrayCode, GrayCodeError, bits_for_length};
use crate::parser::{self, List, Radix, Shape, Sheet, write_list};

/// Writes the transitions, counted from 0; or the codewords, if the first is not 0.
///
/// The result parses back if it is within 16 MiB, as it is for every code of up to 20 bits.
impl fmt::Display for GrayCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.start {
            0 => write_list(f, self.transitions.iter()),
            _ => write_list(f, self.codewords()),
        }
    }
}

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
        parser::check_size(text.len())?;
        Ok(WrittenCode::find(&Sheet::new(text)?, None)?.code)
    }
}

/// A code, and how a text gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WrittenCode {
    pub(crate) code: GrayCode,
    pub(crate) shape: Shape,
    /// The number of the lowest bit, if the text gave transitions.
    pub(crate) origin: Option<u8>,
}

impl WrittenCode {
    /// A wrong reading does not give a valid code by chance, so each can be tried in turn.
    pub(crate) fn find(sheet: &Sheet, radix: Option<Radix>) -> Result<Self, GrayCodeError> {
        let read = |list| Self::read(sheet, &list, radix);
        if sheet.may_be_flat()
            && let Ok(code) = read(sheet.flat()?)
        {
            return Ok(code);
        }
        let shaped = sheet.entries(None).map_err(GrayCodeError::from).and_then(read);
        shaped.or_else(|error| match sheet.digits().map(read) {
            Some(digits) if digits.is_ok() || sheet.must_be_digits() => digits,
            _ => Err(error),
        })
    }

    pub(crate) fn read(
        sheet: &Sheet,
        list: &List,
        radix: Option<Radix>,
    ) -> Result<Self, GrayCodeError> {
        let mut values = match radix {
            Some(radix) => list.values(radix)?,
            None => list.binary_or_decimal()?,
        };
        if list.shape == Shape::Digits || !is_mostly_distinct(&values) {
            let (code, origin) = from_written_transitions(&values)?;
            let code = code.starting_at(sheet.start()?.unwrap_or(0))?;
            return Ok(Self { code, shape: list.shape, origin: Some(origin) });
        }
        if values.len() > 2
            && (values.len() - 1).is_power_of_two()
            && values.last() == values.first()
        {
            values.pop();
        }
        Ok(Self { code: GrayCode::from_codewords(&values)?, shape: list.shape, origin: None })
    }
}

/// Tells codewords from transitions even where some are mistyped, so that the error fits the form.
fn is_mostly_distinct(values: &[u32]) -> bool {
    let mut distinct = values.to_vec();
    distinct.sort_unstable();
    distinct.dedup();
    distinct.len() > values.len() / 2
}

/// The code, and the number that its lowest bit has in `values`.
fn from_written_transitions(values: &[u32]) -> Result<(GrayCode, u8), GrayCodeError> {
    let bits = bits_for_length(values.len())?;
    if let Some(index) = values.iter().position(|&bit| bit > bits as u32) {
        return Err(GrayCodeError::BitOutOfRange { index, bit: values[index], bits });
    }
    let find = |bit| values.iter().position(|&value| value == bit);
    let origin = match (find(0), find(bits as u32)) {
        (Some(zero), Some(top)) => return Err(GrayCodeError::AmbiguousOrigin { zero, top, bits }),
        (Some(_), None) => 0,
        (None, _) => 1,
    };
    let transitions: Vec<u8> = values.iter().map(|&bit| bit as u8 - origin).collect();
    Ok((GrayCode::from_transitions(&transitions)?, origin))
}
