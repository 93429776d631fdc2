//! 64-bit Arm, where one `tbl` reaches 16, 32 or 64 entries, and gives 0 beyond them.

use fearless_simd::{Neon, prelude::*, u8x16, u8x64};

use super::isa::Isa;
use super::shuffle::{Planes, load_vectors, powers_of_two, shuffle, unriffle};

impl Isa for Neon {
    const HALVE_FROM: usize = 8;

    #[inline(always)]
    fn load_table(self, entries: &[u8], _: usize) -> [u8x16<Self>; 16] {
        let mut parts = [u8x16::splat(self, 0); 16];
        for (parts, entries) in parts.as_chunks_mut().0.iter_mut().zip(entries.chunks_exact(64)) {
            let (low, high) = u8x64::from_slice(self, entries).split();
            *parts = [low.split().0, low.split().1, high.split().0, high.split().1];
        }
        parts
    }

    #[inline(always)]
    fn look_up(parts: &[u8x16<Self>; 16], bits: usize, index: u8x16<Self>) -> u8x16<Self> {
        match bits {
            ..=4 => shuffle::<Self>(parts[0], index),
            5 => parts[0].concat_swizzle_dyn_precise(parts[1], index),
            _ => {
                let mut found = u8x16::splat(index.simd, 0);
                for (k, &[a, b, c, d]) in parts.as_chunks().0[..1 << (bits - 6)].iter().enumerate()
                {
                    // The three quarters of the result that are dropped are never computed.
                    let at = u8x64::block_splat(index - 64 * k as u8);
                    let entries = a.combine(b).combine(c.combine(d));
                    found |= entries.swizzle_dyn_precise(at).split().0.split().0;
                }
                found
            }
        }
    }

    #[inline(always)]
    fn one_hot(self, index: u8x16<Self>, byte: usize) -> u8x16<Self> {
        powers_of_two(self, 16, byte % 2).swizzle_dyn_precise(index ^ (byte / 2 * 16) as u8)
    }

    #[inline(always)]
    fn load_planes(self, words: &[u8]) -> Planes<Self> {
        unriffle::<Self, u8x16<Self>>(3, load_vectors(self, words))
    }
}
