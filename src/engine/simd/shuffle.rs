//! The moves of bytes that every instruction set has.
//!
//! `fearless_simd` leaves the result of a plain shuffle open where an index is out of range. So
//! every shuffle in the crate goes through `simd`, which asserts the range in debug builds.

use fearless_simd::{prelude::*, u8x16};

use super::row::{load, piece};
use super::{array_of, unroll};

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
    S::u8s::block_splat(u8x16::from_slice(simd, piece(entries, 0, 16)))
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

/// The vector whose lanes the compiler computes from their numbers.
macro_rules! table {
    ($simd:expr, |$lane:ident| $entry:expr) => {
        $crate::engine::simd::table!($simd, 1, 0, |_k, $lane| $entry)
    };
    // Number `$which` of `$count` such vectors.
    ($simd:expr, $count:expr, $which:expr, |$k:ident, $lane:ident| $entry:expr) => {{
        let tables = const {
            &{
                let (mut tables, mut at) = ([[0; 64]; $count], 0);
                while at < 64 * $count {
                    let ($k, $lane): (usize, usize) = (at / 64, at % 64);
                    tables[$k][$lane] = $entry as u8;
                    at += 1;
                }
                tables
            }
        };
        $crate::engine::simd::load($simd, &tables[$which], 0)
    }};
}

pub(crate) use table;

/// The table whose entry i is byte number `byte` of 2^(i mod `PERIOD`).
#[inline(always)]
pub(crate) fn powers_of_two<S: Simd, const PERIOD: usize>(simd: S, byte: usize) -> S::u8s {
    table!(simd, 8, byte, |byte, i| 1_u64 << (i % PERIOD) >> (8 * byte))
}

/// Eight vectors that hold as many 64-bit words as a vector has lanes: vector k has every word's
/// byte k.
pub(crate) type Planes<S> = [<S as Simd>::u8s; 8];

/// Interleaves the first four vectors with the last four, so many times.
///
/// Among 128 bytes, each time rotates the seven bits of a byte's position by one place. So four
/// turn words into planes, and three more turn them back.
macro_rules! riffle {
    ($times:literal, $vectors:expr, $interleave:path) => {{
        let mut x = $vectors;
        $crate::engine::simd::unroll!($times, |_| {
            let before = x;
            $crate::engine::simd::unroll!(4, |i| {
                (x[2 * i], x[2 * i + 1]) = $interleave(before[i], before[i + 4]);
            });
        });
        x
    }};
}

pub(super) use riffle;

/// The inverse of a `riffle!` that interleaves whole vectors, by the lanes of `V`.
#[allow(dead_code, reason = "only some instruction sets use it")]
#[inline(always)]
pub(super) fn unriffle<S: Simd, V: SimdBase<S, ByteVector = S::u8s>, const TIMES: usize>(
    mut x: Planes<S>,
) -> Planes<S> {
    unroll!(TIMES, |_| {
        let before = x;
        unroll!(4, |i| {
            let (even, odd) =
                before[2 * i].bitcast::<V>().deinterleave(before[2 * i + 1].bitcast::<V>());
            (x[i], x[i + 4]) = (even.bitcast(), odd.bitcast());
        });
    });
    x
}

#[inline(always)]
pub(super) fn load_vectors<S: Simd>(simd: S, bytes: &[u8]) -> [S::u8s; 8] {
    array_of!(8, |k| load(simd, bytes, k * S::u8s::LEN))
}
