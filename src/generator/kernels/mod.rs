//! Kernels: they take states, tables and rows of the source, and know no generator.

pub(super) mod fused;
pub(super) mod lifted;
pub(super) mod table;

/// Each walker has one byte of every row.
pub(super) const WALKERS: usize = super::simd::ROW_BYTES;
