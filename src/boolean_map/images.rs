//! Tables of images, at a width that need not be known until run time.
//!
//! Whatever builds a map or its matrix checks its input with these functions.

use alloc::{vec, vec::Vec};

use super::error::MapError;
use crate::gray_code::GrayCode;

/// The widest map.
pub(crate) const MAX_BITS: usize = 16;

/// The width of the map that has `length` images.
pub(crate) fn bits_for_image_count(length: usize) -> Result<usize, MapError> {
    if length > 1 << MAX_BITS {
        return Err(MapError::TooManyImages { length });
    }
    // If the length is wrong, the error names the nearest one that a map can have.
    let bits = (length + length / 2).max(2).ilog2() as usize;
    check_image_count(length, bits)?;
    Ok(bits)
}

/// Checks that `length` images are one for each state of `bits` bits.
pub(crate) fn check_image_count(length: usize, bits: usize) -> Result<(), MapError> {
    if length != 1 << bits {
        return Err(MapError::WrongLength { length, bits });
    }
    Ok(())
}

/// Checks that `images` is the table of a map of `bits` bits.
pub(crate) fn check_images(images: &[u32], bits: usize) -> Result<(), MapError> {
    check_image_count(images.len(), bits)?;
    for (state, &image) in (0..).zip(images) {
        check_image(state, image, bits)?;
    }
    Ok(())
}

/// Checks that the image of one state fits in `bits` bits.
pub(super) fn check_image(state: u32, image: u32, bits: usize) -> Result<(), MapError> {
    if image >> bits != 0 {
        return Err(MapError::ImageOutOfRange { state, image, bits });
    }
    Ok(())
}

/// The table of the map that flips every bit of a state, except the one that `code` flips next.
pub(crate) fn images_without_cycle(code: &GrayCode) -> Result<Vec<u32>, MapError> {
    if code.bits() > MAX_BITS {
        return Err(MapError::CodeTooWide { bits: code.bits() });
    }
    let states = code.transitions().len();
    let all_bits = states as u32 - 1;
    let mut images = vec![0; states];
    for (state, held_bit) in code.codewords().zip(code.transitions()) {
        images[state as usize] = state ^ all_bits ^ (1 << held_bit);
    }
    Ok(images)
}
