//! Table look-ups on WebAssembly.

use fearless_simd::{WasmSimd128, prelude::*, u8x16};

use super::isa::{Isa, repeat};

/// One swizzle reaches 16 entries, and gives 0 beyond them.
impl Isa for WasmSimd128 {
    type Table = [u8x16<Self>; 16];

    const HALVE_FROM: usize = 7;

    #[inline(always)]
    fn load_table(self, entries: &[u8], _: usize) -> Self::Table {
        let mut parts = [u8x16::splat(self, 0); 16];
        for (part, entries) in parts.iter_mut().zip(entries.chunks_exact(16)) {
            *part = repeat(self, entries);
        }
        parts
    }

    #[inline(always)]
    fn look_up(parts: &Self::Table, bits: usize, index: u8x16<Self>) -> u8x16<Self> {
        let mut found = u8x16::splat(index.simd, 0);
        for (k, part) in parts[..(1_usize << bits).div_ceil(16)].iter().enumerate() {
            found |= part.swizzle_dyn_precise(index - 16 * k as u8);
        }
        found
    }
}
