//! Reads the entries of a text as the images of a map, and writes them.

use core::str::FromStr;

use crate::boolean_map::{BooleanMap, MapError};
use crate::parser::{self, List, Radix};

impl<const N: usize> BooleanMap<N> {
    /// Reads a table as [`parse`](str::parse) does, with the radix given instead of inferred.
    ///
    /// # Errors
    /// If the text is over 16 MiB, is not a table of numbers in that radix, or is no valid table.
    pub fn from_str_radix(text: &str, radix: Radix) -> Result<Self, MapError> {
        Self::from_text(text, Some(radix))
    }

    fn from_text(text: &str, radix: Option<Radix>) -> Result<Self, MapError> {
        parser::check_size(text.len())?;
        let sheet = parser::read(text)?;
        if let Some(list) = sheet.bare.as_ref().filter(|list| list.length == Self::STATES) {
            return Self::from_images(read_images(list, N, radix)?);
        }
        let list = sheet.entries(Some(Self::STATES))?;
        Self::check_length(list.length)?;
        sheet.check_map(&list, Some(Self::STATES))?;
        Self::from_images(read_images(&list, N, radix)?)
    }
}

/// The entries of `list` as the images of a map of `n` bits. They may be out of range.
pub(crate) fn read_images(list: &List, n: usize, radix: Option<Radix>) -> Result<&[u32], MapError> {
    let images = list.values(radix)?;
    let is_open = |decimal: &&[u32]| list.digits != Some(n) && decimal.iter().all(|d| d >> n == 0);
    let decimal = list.values(radix.or(Some(Radix::Decimal))).ok().filter(is_open);
    let mut both = (0..).zip(images.iter().zip(decimal.unwrap_or_default()));
    if let Some((state, (&binary, &decimal))) = both.find(|(_, (b, d))| b != d) {
        return Err(MapError::AmbiguousRadix { state, binary, decimal });
    }
    Ok(images)
}

/// Reads a table of images in [any usual notation and shape](crate::table). Without keys or a
/// header for their columns, 2ᴺ numbers are the images, however they are wrapped.
///
/// A table whose digits are all 0 or 1 is binary if every entry has N digits, or if it would be out
/// of range in decimal. If both readings remain and differ, the error says so, and
/// [`from_str_radix`](BooleanMap::from_str_radix) settles it.
///
/// ```
/// use chaotic_prng::BooleanMap;
///
/// let map: BooleanMap<2> = "[2, 0, 3, 1]".parse()?;
/// assert_eq!(map, "10\t00\r\n11\t01\r\n".parse()?);
/// assert_eq!(map, "int f[4] = {0x2, 0x0, 0x3, 0x1,};".parse()?);
/// assert_eq!(map, "x,f(x)\n0,2\n1,0\n2,3\n3,1".parse()?);
/// # Ok::<(), chaotic_prng::MapError>(())
/// ```
impl<const N: usize> FromStr for BooleanMap<N> {
    type Err = MapError;

    fn from_str(text: &str) -> Result<Self, MapError> {
        Self::from_text(text, None)
    }
}
