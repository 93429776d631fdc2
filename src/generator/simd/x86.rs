//! Table look-ups with AVX-512 and AVX2.

#[cfg(target_arch = "x86")]
use core::arch::x86::_mm256_shuffle_epi8;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::_mm256_shuffle_epi8;

use fearless_simd::{Avx2, Avx512, prelude::*, u8x32, u8x64};

use super::blend;
use super::isa::{Isa, assert_fits, has_bit, permute, repeat, shuffle};

/// One permutation reaches 64 or 128 entries.
impl Isa for Avx512 {
    type Table = [u8x64<Self>; 4];

    const HALVE_FROM: usize = usize::MAX;

    #[inline(always)]
    fn load_table(self, entries: &[u8], bits: usize) -> Self::Table {
        let mut parts = [repeat(self, entries); 4];
        if bits > 4 {
            for (part, entries) in parts.iter_mut().zip(entries.chunks_exact(64)) {
                *part = u8x64::from_slice(self, entries);
            }
        }
        parts
    }

    #[inline(always)]
    fn look_up(&[a, b, c, d]: &Self::Table, bits: usize, index: u8x64<Self>) -> u8x64<Self> {
        match bits {
            ..=4 => shuffle::<Self>(a, index),
            5 | 6 => permute::<Self>(a, index),
            7 => permute_two(a, b, index),
            _ => {
                let low = index & 127;
                has_bit::<Self>(index, 7).select(permute_two(c, d, low), permute_two(a, b, low))
            }
        }
    }
}

#[inline(always)]
fn permute_two(low: u8x64<Avx512>, high: u8x64<Avx512>, index: u8x64<Avx512>) -> u8x64<Avx512> {
    assert_fits::<Avx512>(index, 7);
    low.concat_swizzle_dyn(high, index)
}

/// A look-up by `pshufb`, which Intel defines to give 0 for a negative index, and else the entry at
/// the index modulo 16.
///
/// Part k of the table is stored XORed with part k − 1, and is read at the index less 16·k. The
/// parts beyond the right one give 0, and the XOR of the others telescopes. That takes no blends,
/// whose AVX form costs Intel's cores up to three operations. Signed indices reach 128 entries, so
/// a wider table has two such chains.
impl Isa for Avx2 {
    type Table = [u8x32<Self>; 16];

    const HALVE_FROM: usize = 7;

    #[inline(always)]
    fn load_table(self, entries: &[u8], bits: usize) -> Self::Table {
        let mut parts = blend::load_table(self, entries);
        for k in (1..(1_usize << bits).div_ceil(16)).rev() {
            if k != 8 {
                parts[k] ^= parts[k - 1];
            }
        }
        parts
    }

    #[inline(always)]
    fn look_up(parts: &Self::Table, bits: usize, index: u8x32<Self>) -> u8x32<Self> {
        let simd = index.simd;
        let mut at = if bits == 8 { index & 127 } else { index };
        let [mut low, mut high] = [u8x32::splat(simd, 0); 2];
        for k in 0..(1_usize << bits.min(7)).div_ceil(16) {
            low ^= pshufb(simd, parts[k], at);
            high ^= pshufb(simd, parts[8 + k], at);
            at -= 16;
        }
        if bits == 8 { has_bit::<Self>(index, 7).select(high, low) } else { low }
    }
}

fearless_simd::kernel!(
    #[inline(always)]
    fn pshufb(simd: Avx2, part: u8x32<Avx2>, index: u8x32<Avx2>) -> u8x32<Avx2> {
        _mm256_shuffle_epi8(part.into(), index.into()).simd_into(simd)
    }
);
