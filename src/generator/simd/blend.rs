//! Table look-ups by 16-entry shuffles: the low four bits index every part, and the others pick
//! one.

#[cfg(not(target_arch = "wasm32"))]
use fearless_simd::Sse4_2 as Narrow;
#[cfg(target_arch = "wasm32")]
use fearless_simd::WasmSimd128 as Narrow;
use fearless_simd::prelude::*;

use super::isa::{Isa, has_bit, repeat, shuffle};

#[inline(always)]
pub(super) fn load_table<S: Simd>(simd: S, entries: &[u8]) -> [S::u8s; 16] {
    let mut parts = [S::u8s::splat(simd, 0); 16];
    for (part, entries) in parts.iter_mut().zip(entries.chunks_exact(16)) {
        *part = repeat(simd, entries);
    }
    parts
}

/// SSE4, or WebAssembly.
impl Isa for Narrow {
    type Table = [Self::u8s; 16];

    const HALVE_FROM: usize = 7;

    #[inline(always)]
    fn load_table(self, entries: &[u8], _: usize) -> Self::Table {
        load_table(self, entries)
    }

    #[inline(always)]
    fn look_up(parts: &Self::Table, bits: usize, index: Self::u8s) -> Self::u8s {
        let low = if bits > 4 { index & 15 } else { index };
        let mut found = [index; 16];
        let mut count = 1 << bits.saturating_sub(4);
        for (found, &part) in found[..count].iter_mut().zip(parts) {
            *found = shuffle::<Self>(part, low);
        }
        for bit in 4..bits {
            let upper = has_bit::<Self>(index, bit);
            count /= 2;
            for i in 0..count {
                found[i] = upper.select(found[2 * i + 1], found[2 * i]);
            }
        }
        found[0]
    }
}
