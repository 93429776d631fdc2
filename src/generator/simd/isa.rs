//! What an instruction set must offer beyond `fearless_simd`, and the shuffles that all have.
//!
//! `fearless_simd` leaves the result of a plain shuffle open where an index is out of range. So
//! every shuffle in the crate goes through this layer, which asserts the range in debug builds.

use fearless_simd::{prelude::*, u8x16};

/// An instruction set, with its best way to look up a table of 2^`bits` bytes, for `bits` up to 8.
///
/// The methods are inlined, so that `bits` is a constant.
pub(crate) trait Isa: Simd {
    /// A table in the form that is fastest to read.
    type Table;

    /// The least index width at which a [`Halved`](super::Halved) table is the faster.
    const HALVE_FROM: usize;

    /// There are at least 2^`bits` entries, and at least 64.
    fn load_table(self, entries: &[u8], bits: usize) -> Self::Table;

    /// Every index is below 2^`bits`.
    fn look_up(table: &Self::Table, bits: usize, index: Self::u8s) -> Self::u8s;
}

#[inline(always)]
#[track_caller]
pub(super) fn assert_fits<S: Simd>(index: S::u8s, bits: usize) {
    if cfg!(debug_assertions) && bits < 8 {
        let largest = index.reduce_max();
        assert!(largest >> bits == 0, "the index {largest} is beyond a table of {bits} bits");
    }
}

/// A table of 16 entries, for [`shuffle`].
#[inline(always)]
pub(crate) fn repeat<S: Simd>(simd: S, entries: &[u8]) -> S::u8s {
    S::u8s::block_splat(u8x16::from_slice(simd, &entries[..16]))
}

/// A look-up in 16 entries, which is one instruction everywhere.
#[inline(always)]
pub(crate) fn shuffle<S: Simd>(entries: S::u8s, index: S::u8s) -> S::u8s {
    assert_fits::<S>(index, 4);
    entries.swizzle_dyn_within_blocks(index)
}

/// A look-up in as many entries as a vector has lanes.
#[inline(always)]
pub(crate) fn permute<S: Simd>(entries: S::u8s, index: S::u8s) -> S::u8s {
    assert_fits::<S>(index, S::u8s::LEN.ilog2() as usize);
    entries.swizzle_dyn(index)
}

#[inline(always)]
pub(crate) fn has_bit<S: Simd>(x: S::u8s, bit: usize) -> S::mask8s {
    (x << (7 - bit as u32)).cast_signed().simd_lt(0)
}
