//! Reads the entries of a text as the codewords or transitions of a code, and writes them.

use alloc::vec::Vec;
use core::str::FromStr;

use crate::gray_code::{GrayCode, GrayCodeError, bits_for_length};
use crate::parser::{self, List, Radix, Shape, Sheet, is_mostly_distinct};
use crate::text_error::TextError;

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
        let sheet = parser::read(text)?;
        Ok(WrittenCode::find(&sheet, None)?.started(&sheet)?.code)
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
    /// A wrong reading gives no valid code by chance, so each can be tried in turn. Decimal commas
    /// are the exception: a code in which every other transition is 0 stays one without those.
    pub(crate) fn find(sheet: &Sheet, radix: Option<Radix>) -> Result<Self, GrayCodeError> {
        let read = |list: List| Self::read(&list, radix);
        let flat = sheet.may_be_flat().then(|| read(sheet.flat()?));
        let found = flat.filter(Result::is_ok).unwrap_or_else(|| read(sheet.entries(None)?));
        let digits = || sheet.digits().map(read).filter(|d| d.is_ok() || sheet.must_be_digits());
        let found = found.or_else(|error| digits().unwrap_or(Err(error)));
        let unjoined = sheet.bare.as_ref().filter(|list| list.length > sheet.cells.len());
        match (unjoined.map(|list| Self::read(list, radix)), found) {
            (Some(Ok(bare)), Ok(found)) if bare != found => Err(TextError::AmbiguousCommas.into()),
            (Some(Ok(bare)), _) => Ok(bare),
            (_, found) => found,
        }
    }

    /// Moves transitions to the start that the text gives them. Codewords must begin with it.
    pub(crate) fn started(self, sheet: &Sheet) -> Result<Self, GrayCodeError> {
        let first = self.origin.is_none().then_some(self.code.start());
        let start = sheet.start(self.code.transitions().len() as u32 - 1, first)?;
        Ok(Self { code: self.code.starting_at(start.unwrap_or(0))?, ..self })
    }

    fn read(list: &List, radix: Option<Radix>) -> Result<Self, GrayCodeError> {
        let (values, shape) = (list.values(radix)?, list.shape);
        if shape != Shape::Digits && is_mostly_distinct(values) {
            let last = values.len() - 1;
            let is_closed = last > 1 && last.is_power_of_two() && values[last] == values[0];
            let code = GrayCode::from_codewords(if is_closed { &values[..last] } else { values })?;
            return Ok(Self { code, shape, origin: None });
        }
        let bits = bits_for_length(values.len())?;
        if let Some(index) = values.iter().position(|&bit| bit > bits as u32) {
            return Err(GrayCodeError::BitOutOfRange { index, bit: values[index], bits });
        }
        let find = |bit| values.iter().position(|&value| value == bit);
        if let Some((zero, top)) = find(0).zip(find(bits as u32)) {
            return Err(GrayCodeError::AmbiguousOrigin { zero, top, bits });
        }
        let origin = u8::from(find(0).is_none());
        let transitions: Vec<u8> = values.iter().map(|&bit| bit as u8 - origin).collect();
        Ok(Self { code: GrayCode::from_transitions(&transitions)?, shape, origin: Some(origin) })
    }
}
