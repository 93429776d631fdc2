//! The wide sources, which run 32 copies of a small generator side by side.
//!
//! Each copy is called a *lane*. A row of output is one little-endian 64-bit word from each lane.

mod wide;

mod romu;

mod sfc;

pub(crate) use romu::{RomuGroup, RomuLanes};
pub(crate) use sfc::SfcLanes;
#[cfg(feature = "serde")]
pub(crate) use wide::LANES;
pub(crate) use wide::Wide;
