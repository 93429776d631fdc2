//! What a text turned out to hold.

use alloc::vec::Vec;
use core::fmt;

use self::Content::{Code, Map};
use super::written_code::WrittenCode;
use crate::{BooleanMap, GrayCode, MapError, parser::Shape};

/// What a table's entries stand for.
///
/// ```
/// use chaotic_prng::table::{Kind, Table};
///
/// assert_eq!(Table::read("2 0 3 1")?.kind(), Kind::Map);
/// assert_eq!(Table::read("0 1 3 2")?.kind(), Kind::Code);
/// # Ok::<(), chaotic_prng::table::TableError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// The images of a [`BooleanMap`].
    Map,
    /// The codewords or transitions of a [`GrayCode`].
    Code,
}

/// A valid map or code whose width is known only at run time. It displays as how it was read.
///
/// ```
/// use chaotic_prng::{BooleanMap, GrayCode, table::Table};
///
/// let table = Table::read("01020102")?;
/// assert_eq!(table.code(), Some(&GrayCode::reflected(3)?));
/// assert_eq!(table.to_map::<3>()?, BooleanMap::from_gray_code(&GrayCode::reflected(3)?)?);
/// assert_eq!(table.to_string(), "a 3-bit Gray code: transitions from 0, as digits run together");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table(pub(super) Content);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Map(Vec<u32>, Shape),
    Code(WrittenCode),
}

impl Table {
    /// Whether it is a map or a code.
    pub fn kind(&self) -> Kind {
        if self.code().is_some() { Kind::Code } else { Kind::Map }
    }

    /// How the text laid out the entries.
    pub fn shape(&self) -> Shape {
        let (Map(_, shape) | Code(WrittenCode { shape, .. })) = self.0;
        shape
    }

    /// The width of a state.
    pub fn bits(&self) -> usize {
        let images = self.images().unwrap_or_default();
        self.code().map_or_else(|| images.len().ilog2() as usize, GrayCode::bits)
    }

    /// The images f(0), f(1), …, if it is a map.
    pub fn images(&self) -> Option<&[u32]> {
        if let Map(images, _) = &self.0 { Some(images) } else { None }
    }

    /// The code, if it is one.
    pub fn code(&self) -> Option<&GrayCode> {
        if let Code(written) = &self.0 { Some(&written.code) } else { None }
    }

    /// The map; or for a code, [the cube without it](BooleanMap::from_gray_code).
    ///
    /// # Errors
    /// If N is not [`bits`](Self::bits).
    pub fn to_map<const N: usize>(&self) -> Result<BooleanMap<N>, MapError> {
        match &self.0 {
            Map(images, _) => BooleanMap::from_images(images),
            Code(written) => BooleanMap::from_gray_code(&written.code),
        }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bits = self.bits();
        write!(f, "{} {bits}-bit ", if matches!(bits, 8 | 11 | 18) { "an" } else { "a" })?;
        match self.0 {
            Map(..) => write!(f, "map: images"),
            Code(WrittenCode { origin: None, .. }) => write!(f, "Gray code: codewords"),
            Code(WrittenCode { origin: Some(n), .. }) => {
                write!(f, "Gray code: transitions from {n}")
            }
        }?;
        write!(f, ", as {}", self.shape())
    }
}
