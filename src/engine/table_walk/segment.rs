//! What a kernel is given: the states, the map, and one segment of the source.

use super::multi_step::MultiStepTable;
use crate::boolean_map::BooleanMap;
use crate::engine::simd::{ByteTable, Row};
use crate::maps;

/// A row of the states' low bytes, and a row of their high bytes.
pub(crate) type States = [Row; 2];

/// A map, in the forms that the kernels read.
#[derive(Clone)]
pub(crate) struct Tables {
    /// Present only for the unary rule on 4 bits, with the portable back end.
    pub(super) multi_step: Option<MultiStepTable>,
    /// The bits that can flip in each state x, which are x ^ f(x). The vector kernel reads it.
    pub(crate) flips: ByteTable,
}

/// The table of `FastChiRng` is computed at compile time, so that seeding does not wait for it.
static FAST_FLIPS: ByteTable = flips::<8>(maps::FAST.images);

impl Tables {
    pub(super) fn new<const N: usize>(map: &BooleanMap<N>) -> Self {
        let is_fast = map.images() == maps::FAST.images;
        let flips = if is_fast { FAST_FLIPS } else { flips::<N>(map.images()) };
        Self { flips, multi_step: None }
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

/// The part of a round whose fields come from one call of the source.
pub(super) struct Segment<'a> {
    pub(super) images: &'a [u32],
    pub(super) tables: &'a Tables,
    pub(super) states: &'a mut States,
    /// The rows that hold the fields. The slice reaches at least to the end of the last block, but
    /// the source has filled only as many rows as the fields need.
    pub(super) rows: &'a [Row],
    /// The number of fields that each walker has in this segment.
    pub(super) fields: usize,
    /// The index of the first block in its round.
    pub(super) first_block: usize,
    /// The steps that each walker may still take. It is used only if fields can be rejected.
    pub(super) budgets: &'a mut Row,
}
