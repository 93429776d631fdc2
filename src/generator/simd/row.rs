//! Rows of bytes, and the vectors that they are cut into.

use fearless_simd::prelude::*;

pub(crate) const ROW_BYTES: usize = 256;

/// The unit of all vector work: a whole number of groups of vectors, on every instruction set.
pub(crate) type Row = [u8; ROW_BYTES];

/// The vectors in a group, which are worked on together to hide latency. With AVX-512 a group is a
/// whole row.
pub(crate) const IN_FLIGHT: usize = 4;

/// Keeps vector loads within cache lines. It is for scratch space on the stack alone: hosts such as
/// Python place a value at any multiple of 16, so no public type may hold one.
#[repr(align(64))]
pub(crate) struct Aligned<T>(pub(crate) T);

/// The vector that starts at byte `first`.
#[inline(always)]
pub(crate) fn load<S: Simd>(simd: S, row: &Row, first: usize) -> S::u8s {
    S::u8s::from_slice(simd, &row[first..][..S::u8s::LEN])
}

#[inline(always)]
pub(crate) fn store<S: Simd>(vector: S::u8s, row: &mut Row, first: usize) {
    vector.store_slice(&mut row[first..][..S::u8s::LEN]);
}

/// The group that starts at byte `first`.
#[inline(always)]
pub(crate) fn load_group<S: Simd>(simd: S, row: &Row, first: usize) -> [S::u8s; IN_FLIGHT] {
    let mut vectors = [S::u8s::splat(simd, 0); IN_FLIGHT];
    for (v, vector) in vectors.iter_mut().enumerate() {
        *vector = load(simd, row, first + v * S::u8s::LEN);
    }
    vectors
}

#[inline(always)]
pub(crate) fn store_group<S: Simd>(vectors: [S::u8s; IN_FLIGHT], row: &mut Row, first: usize) {
    for (v, &vector) in vectors.iter().enumerate() {
        store::<S>(vector, row, first + v * S::u8s::LEN);
    }
}
