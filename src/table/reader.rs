//! Reads bytes as a map or a code, and tells which they are.

use alloc::{borrow::Cow, string::String};

use super::{Kind, Table, TableError, found::Content::Code, found::Content::Map};
use super::{written_code::WrittenCode, written_map::read_images};
use crate::boolean_map::MAX_BITS;
use crate::parser::{self, List, Sheet, ensure};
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
        parser::check_size(bytes.as_ref().len())?;
        let text = decode(bytes.as_ref())?;
        let mut sheet = parser::read(&text)?;
        sheet.is_flat = self.flat;
        let code = || WrittenCode::find(&sheet, self.radix)?.started(&sheet);
        match self.kind {
            _ if sheet.cells.is_empty() => Err(TableError::Empty),
            Some(Kind::Map) => self.map(&sheet, &sheet.entries(None)?),
            Some(Kind::Code) => Ok(Table(Code(code()?))),
            None => self.either(&sheet),
        }
    }

    fn either(&self, sheet: &Sheet) -> Result<Table, TableError> {
        let list = sheet.entries(None).map_err(TableError::from);
        let map = list.as_ref().map_err(Clone::clone).and_then(|list| self.map(sheet, list));
        let images = map.as_ref().ok().and_then(Table::images);
        let graph = || images.map(|images| IterationGraph::new(images, Rule::Unary));
        let mixes = || graph().is_some_and(|graph| graph.check_mixing().is_ok());
        match WrittenCode::find(sheet, self.radix) {
            // Any two bits are a code, so that tells nothing.
            Ok(_) if matches!(images, Some([_, _])) && sheet.start(1, None) == Ok(None) => map,
            Ok(_) if mixes() => Err(TableError::AmbiguousKind),
            Ok(written) => Ok(Table(Code(written.started(sheet)?))),
            Err(doubt @ GrayCodeError::Text(TextError::AmbiguousCommas)) => Err(doubt.into()),
            Err(fault) if sheet.must_be_digits() && sheet.digits().is_some() => Err(fault.into()),
            Err(fault) if list.is_ok_and(|list| resembles_code(&list)) && !mixes() => {
                Err(if map.is_ok() { TableError::FaultyCode { fault } } else { fault.into() })
            }
            Err(_) => map,
        }
    }

    fn map(&self, sheet: &Sheet, list: &List) -> Result<Table, TableError> {
        let length = list.length;
        ensure(length <= 1 << MAX_BITS, || TableError::TooManyImages { length })?;
        // The nearest power of two is the likeliest intent.
        let bits = (length + length / 2).ilog2().max(1) as usize;
        ensure(length == 1 << bits, || MapError::WrongLength { length, bits })?;
        sheet.check_map(list, None)?;
        let images = read_images(list, bits, self.radix)?;
        match (0..).zip(images).find(|&(_, image)| image >> bits != 0) {
            Some((state, &image)) => Err(MapError::ImageOutOfRange { state, image, bits }.into()),
            None => Ok(Table(Map(images.to_vec(), list.shape))),
        }
    }
}

/// Whether all but a few entries follow one another as codewords or as transitions do.
fn resembles_code(list: &List) -> bool {
    let Ok(values) = list.values(None) else { return false };
    let bits = values.len().next_power_of_two().ilog2();
    let steps = || values.iter().zip(values.iter().cycle().skip(1));
    let jumps = steps().filter(|&(from, to)| !(from ^ to).is_power_of_two()).count();
    let high = values.iter().filter(|&&word| word as usize >= values.len() / 2).count();
    let outside = |origin| values.iter().filter(|bit| bit.wrapping_sub(origin) >= bits).count();
    let repeats = steps().filter(|(bit, next)| bit == next).count();
    // One wrong codeword makes two jumps, and one wrong transition two repeats or one outlier.
    let few = values.len() / 4;
    few > 1 && (jumps <= few && high >= few || 2 * outside(0).min(outside(1)) + repeats <= few)
}

/// UTF-16 shows by its byte-order mark, or by the zero half of an ASCII character at its start.
/// Bytes that are no UTF-8 are taken as Latin-1: whatever their code page, they are no digits.
fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, TextError> {
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(bytes, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(bytes, u16::from_be_bytes)?.into(),
        _ => str::from_utf8(bytes).map_or_else(|_| mixed(bytes).into(), Cow::Borrowed),
    };
    if text.contains('\0') { Err(TextError::NotText) } else { Ok(text) }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, TextError> {
    let (pairs, []) = bytes.as_chunks() else { return Err(TextError::NotText) };
    let characters = char::decode_utf16(pairs.iter().map(|&pair| unit(pair)));
    characters.collect::<Result<_, _>>().map_err(|_| TextError::NotText)
}

fn mixed(bytes: &[u8]) -> String {
    let legacy = |&byte: &u8| match byte {
        // Windows puts its quotes and its ellipsis where Latin-1 has control codes.
        0x91..=0x94 => '"',
        0x85 => '…',
        _ => char::from(byte),
    };
    let chunks = bytes.utf8_chunks().map(|chunk| (chunk.valid(), chunk.invalid()));
    chunks.flat_map(|(text, rest)| text.chars().chain(rest.iter().map(legacy))).collect()
}
