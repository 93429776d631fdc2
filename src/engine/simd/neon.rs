//! The back end for 64-bit Arm.
//!
//! Its `tbl` instruction looks up 16, 32 or 64 entries, and gives 0 for an index beyond them. So a
//! larger table is cut into parts of 64 entries, and the results from all parts are joined by an
//! OR.

use fearless_simd::{Neon, prelude::*, u8x16, u8x64};

use super::compiler::unroll;
use super::isa::{Isa, pieces, zeros};
use super::row::piece;
use super::shuffle::{Planes, load_vectors, powers_of_two, shuffle, unriffle};

impl Isa for Neon {
    const HALVE_FROM: usize = 8;
    const CONVERTS_WORDS: bool = true;

    #[inline(always)]
    fn load_parts<const BITS: usize>(self, entries: &[u8]) -> [u8x16<Self>; 16] {
        let mut parts = zeros(self);
        unroll!(pieces(BITS, 6), |k| {
            let (low, high) = u8x64::from_slice(self, piece(entries, 64 * k, 64)).split();
            (parts[4 * k], parts[4 * k + 1]) = low.split();
            (parts[4 * k + 2], parts[4 * k + 3]) = high.split();
        });
        parts
    }

    #[inline(always)]
    fn look_up<const BITS: usize>(parts: &[u8x16<Self>; 16], index: u8x16<Self>) -> u8x16<Self> {
        match BITS {
            ..=4 => shuffle::<Self>(parts[0], index),
            5 => parts[0].concat_swizzle_dyn_precise(parts[1], index),
            _ => {
                let mut found = u8x16::splat(index.simd, 0);
                unroll!(pieces(BITS, 6), |k| {
                    let low = parts[4 * k].combine(parts[4 * k + 1]);
                    let entries = low.combine(parts[4 * k + 2].combine(parts[4 * k + 3]));
                    // This look-up is written for 64 indices, but only the first 16 results are
                    // kept. The others are never computed.
                    let at = u8x64::block_splat(index - 64 * k as u8);
                    found |= entries.swizzle_dyn_precise(at).split().0.split().0;
                });
                found
            }
        }
    }

    #[inline(always)]
    fn one_hot(self, index: u8x16<Self>, byte: usize) -> u8x16<Self> {
        powers_of_two::<Self, 16>(self, byte % 2).swizzle_dyn_precise(index ^ (byte / 2 * 16) as u8)
    }

    #[inline(always)]
    fn load_planes(self, words: &[u8]) -> Planes<Self> {
        unriffle::<Self, u8x16<Self>, 3>(load_vectors(self, words))
    }
}
