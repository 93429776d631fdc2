//! What a text turned out to hold.

use alloc::vec::Vec;
use core::fmt;

use super::layouts::list::Shape;
use super::values::code::{Form, WrittenCode};
use crate::boolean_map::{BooleanMap, MapError, Rule};
use crate::gray_code::GrayCode;
use crate::markov::MarkovMatrix;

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

/// A valid map or code whose width is known only at run time. Its `Display` text says how it was
/// read.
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
        match self.0 {
            Content::Map(..) => Kind::Map,
            Content::Code(_) => Kind::Code,
        }
    }

    /// How the text laid out the entries.
    pub fn shape(&self) -> Shape {
        match &self.0 {
            Content::Map(_, shape) => *shape,
            Content::Code(written) => written.shape,
        }
    }

    /// The width of a state.
    pub fn bits(&self) -> usize {
        match &self.0 {
            Content::Map(images, _) => images.len().ilog2() as usize,
            Content::Code(written) => written.code.bits(),
        }
    }

    /// The images f(0), f(1), …, if it is a map.
    pub fn images(&self) -> Option<&[u32]> {
        match &self.0 {
            Content::Map(images, _) => Some(images),
            Content::Code(_) => None,
        }
    }

    /// The code, if it is one.
    pub fn code(&self) -> Option<&GrayCode> {
        match &self.0 {
            Content::Map(..) => None,
            Content::Code(written) => Some(&written.code),
        }
    }

    /// The map. For a code, that is [the cube without the code's cycle](BooleanMap::from_gray_code).
    ///
    /// # Errors
    /// It fails if N is not [`bits`](Self::bits).
    pub fn to_map<const N: usize>(&self) -> Result<BooleanMap<N>, MapError> {
        match &self.0 {
            Content::Map(images, _) => BooleanMap::from_images(images),
            Content::Code(written) => BooleanMap::from_gray_code(&written.code),
        }
    }

    /// The Markov matrix of [the map](Self::to_map) under `rule`. The width need not be known when
    /// the program is built.
    ///
    /// ```
    /// use chaotic_prng::{Rule, mixing, table::Table};
    ///
    /// let table = Table::read("[13, 10, 9, 14, 3, 11, 1, 12, 15, 4, 7, 5, 2, 6, 0, 8]")?;
    /// assert_eq!(mixing::mixing_time(&table.matrix(Rule::Unary)?, 1e-6)?, 30);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// It fails if the table is a code of more than 16 bits.
    pub fn matrix(&self, rule: Rule) -> Result<MarkovMatrix, MapError> {
        match &self.0 {
            Content::Map(images, _) => MarkovMatrix::from_images(images, rule),
            Content::Code(written) => MarkovMatrix::from_code(&written.code, rule),
        }
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bits = self.bits();
        let article = if matches!(bits, 8 | 11 | 18) { "an" } else { "a" };
        write!(f, "{article} {bits}-bit ")?;
        match &self.0 {
            Content::Map(..) => write!(f, "map: images")?,
            Content::Code(written) => match written.form {
                Form::Codewords => write!(f, "Gray code: codewords")?,
                Form::Transitions { lowest_bit } => {
                    write!(f, "Gray code: transitions from {lowest_bit}")?;
                }
            },
        }
        write!(f, ", as {}", self.shape())
    }
}
