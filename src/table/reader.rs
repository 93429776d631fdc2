//! Reads bytes as a map or a code, and tells which they are.

use super::error::TableError;
use super::found::{Content, Kind, Table};
use super::layouts::list::List;
use super::layouts::options::Options;
use super::layouts::{Sheet, digits, doubts};
use super::tokens::decode::decode;
use super::tokens::number::Radix;
use super::values::code::{WrittenCode, resembles_code};
use super::values::{map, start};
use crate::boolean_map::{IterationGraph, Rule, bits_for_image_count, check_images};
use crate::gray_code::GrayCodeError;
use crate::text_error::TextError;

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
    /// It fails as [`Reader::read`] does.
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

    /// Sets the radix of the entries. The radix of an index column is always inferred.
    pub const fn radix(self, radix: Radix) -> Self {
        Self { radix: Some(radix), ..self }
    }

    /// Sets whether the entries are one flat list, whatever shape the rows have. No number is then
    /// taken for an index or a bit. Labels and comments are still passed over.
    pub const fn flat(self, flat: bool) -> Self {
        Self { flat, ..self }
    }

    /// Reads the bytes of a file, or a string.
    ///
    /// # Errors
    /// It fails if the input is longer than [`MAX_BYTES`](super::MAX_BYTES), if it holds no valid
    /// map or code, or if [two readings remain](super#doubts).
    pub fn read(&self, bytes: impl AsRef<[u8]>) -> Result<Table, TableError> {
        let text = decode(bytes.as_ref())?;
        self.read_sheet(&Sheet::read(&text)?)
    }

    fn read_sheet(&self, sheet: &Sheet) -> Result<Table, TableError> {
        if sheet.document().cells().is_empty() {
            return Err(TableError::Empty);
        }
        match self.kind {
            Some(Kind::Map) => self.map(sheet, &sheet.entries(self.options())?),
            Some(Kind::Code) => code(sheet, WrittenCode::find(sheet, self.options(), self.radix)?),
            None => self.map_or_code(sheet),
        }
    }

    fn options(&self) -> Options {
        Options { flat: self.flat, length: None }
    }

    fn map(&self, sheet: &Sheet, list: &List) -> Result<Table, TableError> {
        let bits = bits_for_image_count(list.length)?;
        doubts::check_map(&sheet.grid, list, self.options())?;
        let images = map::images(list, bits, self.radix)?;
        check_images(images, bits)?;
        Ok(Table(Content::Map(images.to_vec(), list.shape)))
    }

    /// Entries that are a valid code are read as one, and any others as a map. But a map that
    /// mixes is never taken for a code, and a code with a fault is never taken for a map.
    fn map_or_code(&self, sheet: &Sheet) -> Result<Table, TableError> {
        let document = sheet.document();
        let list = sheet.entries(self.options());
        let as_map = match &list {
            Ok(list) => self.map(sheet, list),
            Err(fault) => Err(fault.clone().into()),
        };
        let fault = match WrittenCode::find(sheet, self.options(), self.radix) {
            // Any two bits are a code, so that tells nothing, unless the text gives a start.
            Ok(written)
                if has_one_bit(&as_map) && !start::is_mentioned(document, &written.code) =>
            {
                return as_map;
            }
            Ok(_) if mixes(&as_map) => return Err(TableError::AmbiguousKind),
            Ok(written) => return code(sheet, written),
            Err(fault) => fault,
        };

        let has_two_codes = fault == GrayCodeError::Text(TextError::AmbiguousCommas);
        let has_digits = digits::is_only_layout(document) && digits::entries(document).is_some();
        if has_two_codes || has_digits {
            return Err(fault.into());
        }
        if list.is_ok_and(|list| resembles_code(&list)) && !mixes(&as_map) {
            return Err(if as_map.is_ok() {
                TableError::FaultyCode { fault }
            } else {
                fault.into()
            });
        }
        as_map
    }
}

fn code(sheet: &Sheet, written: WrittenCode) -> Result<Table, TableError> {
    Ok(Table(Content::Code(written.with_start_from(sheet)?)))
}

fn has_one_bit(map: &Result<Table, TableError>) -> bool {
    map.as_ref().is_ok_and(|map| map.bits() == 1)
}

/// Whether there is a map, and its walk under the paper's rule tends to the uniform distribution.
fn mixes(map: &Result<Table, TableError>) -> bool {
    let Ok(Some(images)) = map.as_ref().map(Table::images) else { return false };
    IterationGraph::new(images, Rule::Unary).check_mixing().is_ok()
}
