//! What the generators and sources share. It knows none of them.
//!
//! `docs/contributing.md` defines the words that its comments use: row, round, leg, held bit and
//! turn. Each module uses only those above it.

pub(crate) mod simd;

pub(crate) mod buffer;

pub(crate) mod lanes;

pub(crate) mod table;

pub(crate) mod fused;

pub(crate) mod lifted;

/// Each walker has one byte of every row.
pub(crate) const WALKERS: usize = simd::ROW_BYTES;
