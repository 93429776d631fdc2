//! Reads bytes as a map or a code, and tells which they are.

use super::found::{Content, Kind, Table};
use super::{TableError, decode::decode};
use crate::boolean_map::{MAX_BITS, read_images};
use crate::gray_code::WrittenCode;
use crate::parser::{self, List, Sheet};
use crate::{GrayCodeError, IterationGraph, MapError, Radix, Rule, TextError};

/// Reads a [`Table`], with settings for what its text leaves in doubt.
///
/// ```
/// use chaotic_prng::table::{Kind, Reader};
///
/// // These are the codewords of a Gray code, and also the images of x ↦ x ^ (x >> 1).
/// let table = Reader::new().kind(Kind::Map).read("0 1 3 2")?;
/// assert_eq!(table.images(), Some(&[0, 1, 3, 2][..]));
/// # Ok::<(), chaotic_prng::table::TableError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Reader {
    kind: Option<Kind>,
    radix: Option<Radix>,
    flat: bool,
}

impl Table {
    /// Reads a map or a code of any width, and infers its kind, shape and radix.
    ///
    /// # Errors
    /// As for [`Reader::read`].
    pub fn read(bytes: impl AsRef<[u8]>) -> Result<Self, TableError> {
        Reader::new().read(bytes)
    }
}

impl Reader {
    /// A reader that infers everything.
    pub const fn new() -> Self {
        Self { kind: None, radix: None, flat: false }
    }

    /// Sets whether the entries are a map or a code.
    pub const fn kind(self, kind: Kind) -> Self {
        Self { kind: Some(kind), ..self }
    }

    /// Sets the radix of the entries. That of an index is always inferred.
    pub const fn radix(self, radix: Radix) -> Self {
        Self { radix: Some(radix), ..self }
    }

    /// Sets whether every number outside the labels is an entry, whatever shape the rows have.
    pub const fn flat(self, flat: bool) -> Self {
        Self { flat, ..self }
    }

    /// Reads the bytes of a file, or a string.
    ///
    /// # Errors
    /// If there are more than [`MAX_BYTES`](super::MAX_BYTES), if they hold no valid map or code,
    /// or if [two readings remain](super#doubts).
    pub fn read(&self, bytes: impl AsRef<[u8]>) -> Result<Table, TableError> {
        self.content(bytes.as_ref()).map(Table)
    }

    fn content(&self, bytes: &[u8]) -> Result<Content, TableError> {
        parser::check_size(bytes.len())?;
        let text = decode(bytes)?;
        let sheet = Sheet::new(&text)?;
        if sheet.is_empty() {
            return Err(TableError::Empty);
        }
        match self.kind {
            Some(Kind::Map) => self.map(&sheet, &self.list(&sheet)?),
            Some(Kind::Code) => Ok(Content::Code(self.code(&sheet)?)),
            None => self.either(&sheet),
        }
    }

    fn either(&self, sheet: &Sheet) -> Result<Content, TableError> {
        let list = self.list(sheet).map_err(TableError::from);
        let map = list.as_ref().map_err(Clone::clone).and_then(|list| self.map(sheet, list));
        let images = match &map {
            Ok(Content::Map { images, .. }) => Some(images),
            _ => None,
        };
        let mixes = || images.is_some_and(|images| mixes(images));
        match self.code(sheet) {
            // Any two bits are a code, so that tells nothing.
            Ok(_) if images.is_some_and(|images| images.len() == 2) => map,
            Ok(_) if mixes() => Err(TableError::AmbiguousKind),
            Ok(written) => Ok(Content::Code(written)),
            Err(fault) if sheet.must_be_digits() && sheet.digits().is_some() => Err(fault.into()),
            Err(fault) if list.is_ok_and(|list| resembles_code(&list)) && !mixes() => {
                Err(if map.is_ok() { TableError::FaultyCode { fault } } else { fault.into() })
            }
            Err(_) => map,
        }
    }

    fn list<'a>(&self, sheet: &Sheet<'a>) -> Result<List<'a>, TextError> {
        if self.flat { sheet.flat() } else { sheet.entries(None) }
    }

    fn code(&self, sheet: &Sheet) -> Result<WrittenCode, GrayCodeError> {
        match self.flat {
            true => WrittenCode::read(sheet, &sheet.flat()?, self.radix),
            false => WrittenCode::find(sheet, self.radix),
        }
    }

    fn map(&self, sheet: &Sheet, list: &List) -> Result<Content, TableError> {
        let length = list.len();
        if length > 1 << MAX_BITS {
            return Err(TableError::TooManyImages { length });
        }
        // The nearest power of two is the likeliest intent.
        let bits = (length + length / 2).ilog2().max(1) as usize;
        if length != 1 << bits {
            return Err(MapError::WrongLength { length, bits }.into());
        }
        if !self.flat {
            sheet.check_map(list, None)?;
        }
        let images = read_images(list, bits, self.radix)?;
        match (0..).zip(&images).find(|&(_, image)| image >> bits != 0) {
            Some((state, &image)) => Err(MapError::ImageOutOfRange { state, image, bits }.into()),
            None => Ok(Content::Map { images, shape: list.shape }),
        }
    }
}

fn mixes(images: &[u32]) -> bool {
    IterationGraph::new(images, Rule::Unary).check_mixing().is_ok()
}

/// Whether all but a few entries follow one another as codewords or as transitions do.
fn resembles_code(list: &List) -> bool {
    let values = list.binary_or_decimal();
    let Some(values) = values.ok().filter(|values| values.len() >= 8) else { return false };
    let bits = values.len().next_power_of_two().ilog2();
    let steps = || values.iter().zip(values.iter().cycle().skip(1));
    let jumps = steps().filter(|&(from, to)| !(from ^ to).is_power_of_two()).count();
    let high = values.iter().filter(|&&word| word as usize >= values.len() / 2).count();
    let outside = |origin| values.iter().filter(|bit| bit.wrapping_sub(origin) >= bits).count();
    let repeats = steps().filter(|(bit, next)| bit == next).count();
    // One wrong codeword makes two jumps, and one wrong transition two repeats or one outlier.
    let few = values.len() / 4;
    jumps <= few && high >= few || 2 * outside(0).min(outside(1)) + repeats <= few
}
