//! Table look-ups on 64-bit Arm.

use fearless_simd::{Neon, prelude::*, u8x16, u8x64};

use super::isa::{Isa, shuffle};

/// One `tbl` reaches 16, 32 or 64 entries, and gives 0 beyond them.
impl Isa for Neon {
    type Table = [u8x64<Self>; 4];

    const HALVE_FROM: usize = 8;

    #[inline(always)]
    fn load_table(self, entries: &[u8], _: usize) -> Self::Table {
        let mut parts = [u8x64::splat(self, 0); 4];
        for (part, entries) in parts.iter_mut().zip(entries.chunks_exact(64)) {
            *part = u8x64::from_slice(self, entries);
        }
        parts
    }

    #[inline(always)]
    fn look_up(parts: &Self::Table, bits: usize, index: u8x16<Self>) -> u8x16<Self> {
        let (first, second) = parts[0].split().0.split();
        match bits {
            ..=4 => shuffle::<Self>(first, index),
            5 => first.concat_swizzle_dyn_precise(second, index),
            _ => {
                let mut found = u8x16::splat(index.simd, 0);
                for (k, part) in parts[..1 << (bits - 6)].iter().enumerate() {
                    // The three quarters of the result that are dropped are never computed.
                    let at = u8x64::block_splat(index - 64 * k as u8);
                    found |= part.swizzle_dyn_precise(at).split().0.split().0;
                }
                found
            }
        }
    }
}
