//! What can be wrong with a table.

use crate::boolean_map::MapError;
use crate::gray_code::GrayCodeError;
use crate::text_error::TextError;

/// Why a text cannot be read as a map or a code.
///
/// ```
/// use chaotic_prng::table::{Table, TableError};
///
/// assert_eq!(Table::read("# nothing yet"), Err(TableError::Empty));
/// let error = Table::read("3 2 1").unwrap_err();
/// assert_eq!(error.to_string(), "3 images, but a map of 2 bits needs 4");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TableError {
    /// The text has no numbers.
    #[error(
        "there are no numbers in the text, outside comments; check that this is the right file"
    )]
    Empty,
    /// The entries are not a code, and are too many for a map.
    #[error("{length} entries, but a map has at most 16 bits and 65536 images")]
    TooManyImages {
        /// The number of entries.
        length: usize,
    },
    /// The entries are a valid code, and also a map that mixes.
    #[error(
        "cannot tell whether the entries are a Gray code or the images of a map, since both are \
         valid; say which with `Reader::new().kind(…)`"
    )]
    AmbiguousKind,
    /// The entries are nearly a code, and also a map that never mixes.
    #[error(
        "the entries look like a Gray code, but {fault}; \
         if they are the images of a map, read them with `Reader::new().kind(Kind::Map)`"
    )]
    FaultyCode {
        /// Why they are not a code.
        fault: GrayCodeError,
    },
    /// The entries are not a valid map.
    #[error(transparent)]
    Map(MapError),
    /// The entries are not a valid code.
    #[error(transparent)]
    Code(GrayCodeError),
    /// The text is not a table of numbers.
    #[error(transparent)]
    Text(#[from] TextError),
}

/// A fault of the text is always [`TableError::Text`].
impl From<MapError> for TableError {
    fn from(error: MapError) -> Self {
        match error {
            MapError::Text(text) => Self::Text(text),
            MapError::TooManyImages { length } => Self::TooManyImages { length },
            other => Self::Map(other),
        }
    }
}

/// A fault of the text is always [`TableError::Text`].
impl From<GrayCodeError> for TableError {
    fn from(error: GrayCodeError) -> Self {
        if let GrayCodeError::Text(text) = error { Self::Text(text) } else { Self::Code(error) }
    }
}
