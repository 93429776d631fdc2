//! Reads entries as the images of a map.

use core::str::FromStr;

use crate::boolean_map::{BooleanMap, MapError, check_image_count};
use crate::table::layouts::list::List;
use crate::table::layouts::options::Options;
use crate::table::layouts::{Sheet, doubts};
use crate::table::tokens::decode::check_size;
use crate::table::tokens::number::Radix;

impl<const N: usize> BooleanMap<N> {
    /// Reads a table as [`parse`](str::parse) does, with the radix given instead of inferred.
    ///
    /// # Errors
    /// It fails if the text is over 16 MiB, is not a table of numbers in that radix, or is not a
    /// valid map.
    pub fn from_str_radix(text: &str, radix: Radix) -> Result<Self, MapError> {
        Self::from_text(text, Some(radix))
    }

    fn from_text(text: &str, radix: Option<Radix>) -> Result<Self, MapError> {
        check_size(text.len())?;
        let list = list_of_width(Sheet::read(text)?, Self::STATES.ilog2() as usize)?;
        Self::from_images(images(&list, N, radix)?)
    }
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

/// The entries of a map of `bits` bits. A plain list of the right length needs no other evidence.
fn list_of_width(sheet: Sheet, bits: usize) -> Result<List, MapError> {
    let length = 1 << bits;
    match sheet.plain_list {
        Some(list) if list.length == length => Ok(list),
        _ => {
            let options = Options { flat: false, length: Some(length) };
            let list = sheet.entries(options)?;
            check_image_count(list.length, bits)?;
            doubts::check_map(&sheet.grid, &list, options)?;
            Ok(list)
        }
    }
}

/// The entries of `list` as the images of a map of `bits` bits. They may be out of range.
///
/// Without a radix, zeros and ones are binary if each entry has `bits` digits, or if some entry
/// would be out of range in decimal. At four bits, `0010 0011` is binary, and `10 11` is in doubt.
pub(crate) fn images(list: &List, bits: usize, radix: Option<Radix>) -> Result<&[u32], MapError> {
    let images = list.values(radix)?;
    if radix.is_some() || list.digits == Some(bits) {
        return Ok(images);
    }
    let Ok(decimals) = list.values(Some(Radix::Decimal)) else { return Ok(images) };
    if decimals.iter().any(|decimal| decimal >> bits != 0) {
        return Ok(images);
    }
    match images.iter().zip(decimals).position(|(binary, decimal)| binary != decimal) {
        Some(state) => Err(MapError::AmbiguousRadix {
            state: state as u32,
            binary: images[state],
            decimal: decimals[state],
        }),
        None => Ok(images),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_width_tells_binary_from_decimal() {
        let list = Sheet::read("10 11").unwrap().plain_list.unwrap();
        assert_eq!(images(&list, 2, None), Ok(&[2, 3][..]));
        assert_eq!(images(&list, 3, None), Ok(&[2, 3][..]));
        let doubt = MapError::AmbiguousRadix { state: 0, binary: 2, decimal: 10 };
        assert_eq!(images(&list, 4, None), Err(doubt));
        assert_eq!(images(&list, 4, Some(Radix::Decimal)), Ok(&[10, 11][..]));
    }
}
