//! What a kernel is given: the states, the map, and one segment of the source.

use super::strides::Strides;
use crate::boolean_map::BooleanMap;
use crate::engine::simd::{ByteTable, Row};
use crate::maps;

/// The walkers' low bytes, and their high bytes.
pub(crate) type States = [Row; 2];

/// A map, in the forms that the kernels read.
#[derive(Clone)]
pub(crate) struct Tables {
    /// For the portable kernel, where it is in use and has one.
    pub(super) strides: Option<Strides>,
    /// For the vector kernel: x ^ f(x), the bits that can flip in each state.
    pub(crate) flips: ByteTable,
}

/// Seeding a preset should not wait for its table.
static FAST_FLIPS: ByteTable = flips::<8>(maps::FAST.images);

impl Tables {
    pub(super) fn new<const N: usize>(map: &BooleanMap<N>) -> Self {
        let is_fast = map.images() == maps::FAST.images;
        let flips = if is_fast { FAST_FLIPS } else { flips::<N>(map.images()) };
        Self { flips, strides: None }
    }
}

const fn flips<const N: usize>(images: &[u32]) -> ByteTable {
    let mut entries = [0; 256];
    let mut state = 0;
    while state < images.len() && state < 256 {
        entries[state] = (images[state] ^ state as u32) as u8;
        state += 1;
    }
    ByteTable::new::<N>(entries)
}

/// The part of a round that one call of the source pays for: as many fields for every walker.
pub(super) struct Segment<'a> {
    pub(super) images: &'a [u32],
    pub(super) tables: &'a Tables,
    pub(super) states: &'a mut States,
    /// Whole blocks of rows. Only as many as the fields need are fresh.
    pub(super) rows: &'a [Row],
    pub(super) fields: usize,
    /// The index of the first block in its round.
    pub(super) first_block: usize,
    /// Where fields are rejected: the steps that each walker may still take.
    pub(super) budgets: &'a mut Row,
}
