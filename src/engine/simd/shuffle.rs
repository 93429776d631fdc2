//! The ways to move bytes within and between vectors that every instruction set has.
//!
//! `fearless_simd` does not define the result of a plain shuffle whose index is out of range. So
//! every shuffle in the crate goes through this folder, which checks the range in debug builds.

use fearless_simd::{prelude::*, u8x16};

use super::compiler::{array_of, unroll};
use super::row::{load, piece};

/// Checks, in debug builds only, that every index is below 2^`bits`.
#[inline(always)]
#[track_caller]
pub(super) fn assert_fits<S: Simd>(index: S::u8s, bits: usize) {
    if cfg!(debug_assertions) && bits < 8 {
        let largest = index.reduce_max();
        assert!(largest >> bits == 0, "the index {largest} is beyond a table of {bits} bits");
    }
}

/// Copies a table of 16 entries into every 16 bytes of a vector, as [`shuffle`] needs it.
#[inline(always)]
pub(crate) fn repeat<S: Simd>(simd: S, entries: &[u8]) -> S::u8s {
    S::u8s::block_splat(u8x16::from_slice(simd, piece(entries, 0, 16)))
}

/// Looks up each index in a table of 16 entries. That is one instruction everywhere.
#[inline(always)]
pub(crate) fn shuffle<S: Simd>(entries: S::u8s, index: S::u8s) -> S::u8s {
    assert_fits::<S>(index, 4);
    entries.swizzle_dyn_within_blocks(index)
}

/// Looks up each index in a table that has as many entries as a vector has bytes.
#[inline(always)]
pub(crate) fn permute<S: Simd>(entries: S::u8s, index: S::u8s) -> S::u8s {
    assert_fits::<S>(index, S::u8s::LEN.ilog2() as usize);
    entries.swizzle_dyn(index)
}

/// Tells for each byte of `x` whether its bit number `bit` is set.
#[inline(always)]
pub(crate) fn has_bit<S: Simd>(x: S::u8s, bit: usize) -> S::mask8s {
    (x << (7 - bit as u32)).cast_signed().simd_lt(0)
}

/// Makes a constant vector. Each byte is `$entry`, evaluated at compile time with `$lane` as the
/// byte's position in the vector.
macro_rules! table {
    ($simd:expr, |$lane:ident| $entry:expr) => {
        $crate::engine::simd::table!($simd, 1, 0, |_k, $lane| $entry)
    };
    // This form computes `$count` vectors, numbered by `$k`, and loads number `$which`.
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

/// Some 64-bit words, transposed into eight vectors that are called *planes*. Byte j of plane k is
/// byte k of word j. So there are as many words as a vector has bytes.
pub(crate) type Planes<S> = [<S as Simd>::u8s; 8];

/// Interleaves the first four vectors with the last four, as a riffle shuffle does with two halves
/// of a deck of cards, and repeats that `$times` times.
///
/// This converts between words and [`Planes`]. Take 16 words, which have 128 bytes, and write a
/// byte's position as seven bits. One riffle rotates those bits left by one place:
///
/// ```text
/// in words:   w3 w2 w1 w0 k2 k1 k0     byte k of word w is at position 8·w + k
/// in planes:  k2 k1 k0 w3 w2 w1 w0     the same byte is at position 16·k + w
/// ```
///
/// So four riffles convert words into planes, and three more convert the planes back into words.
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

/// Undoes `TIMES` riffles, each of which interleaved whole vectors in elements of `V`'s size.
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
