//! Table look-ups on x86.

#[cfg(target_arch = "x86")]
use core::arch::x86::{_mm_shuffle_epi8, _mm256_shuffle_epi8};
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::{_mm_shuffle_epi8, _mm256_shuffle_epi8};

use fearless_simd::{Avx2, Avx512, Sse4_2, prelude::*, u8x16, u8x32, u8x64};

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
/// which cost up to three operations on Intel's cores. Signed indices reach 128 entries, so a wider
/// table has two such chains.
macro_rules! chained_shuffles {
    ($isa:ident, $vector:ident, $pshufb:ident) => {
        impl Isa for $isa {
            type Table = [$vector<Self>; 16];

            const HALVE_FROM: usize = 7;

            #[inline(always)]
            fn load_table(self, entries: &[u8], bits: usize) -> Self::Table {
                let mut parts = [repeat(self, entries); 16];
                for k in 1..(1_usize << bits).div_ceil(16) {
                    parts[k] = repeat(self, &entries[16 * k..]);
                    if k != 8 {
                        parts[k] ^= repeat(self, &entries[16 * (k - 1)..]);
                    }
                }
                parts
            }

            #[inline(always)]
            fn look_up(parts: &Self::Table, bits: usize, index: $vector<Self>) -> $vector<Self> {
                fearless_simd::kernel!(
                    #[inline(always)]
                    fn pshufb(simd: $isa, part: $vector<$isa>, at: $vector<$isa>) -> $vector<$isa> {
                        $pshufb(part.into(), at.into()).simd_into(simd)
                    }
                );
                let simd = index.simd;
                let mut at = if bits == 8 { index & 127 } else { index };
                let [mut low, mut high] = [$vector::splat(simd, 0); 2];
                for k in 0..(1_usize << bits.min(7)).div_ceil(16) {
                    low ^= pshufb(simd, parts[k], at);
                    high ^= pshufb(simd, parts[8 + k], at);
                    at -= 16;
                }
                if bits == 8 { has_bit::<Self>(index, 7).select(high, low) } else { low }
            }
        }
    };
}

chained_shuffles!(Avx2, u8x32, _mm256_shuffle_epi8);
chained_shuffles!(Sse4_2, u8x16, _mm_shuffle_epi8);
