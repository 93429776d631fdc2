//! The back ends for x86: SSE4, AVX2 and AVX-512.

#[cfg(target_arch = "x86")]
use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as arch;

use fearless_simd::{Avx2, Avx512, Sse4_2, prelude::*, u8x16, u8x32, u8x64, u32x16, u64x4};

use super::compiler::{array_of, unroll};
use super::isa::{Isa, pieces, zeros};
use super::row::{load, piece, piece_mut};
use super::shuffle::{Planes, assert_fits, has_bit, load_vectors, permute};
use super::shuffle::{powers_of_two, repeat, riffle, shuffle, table, unriffle};

// `fearless_simd` does not promise the results of these instructions, so they are called by name.
// Its `kernel!` macro makes each call safe.

fearless_simd::kernel!(
    #[inline(always)]
    fn pshufb_128(simd: Sse4_2, a: u8x16<Sse4_2>, b: u8x16<Sse4_2>) -> u8x16<Sse4_2> {
        arch::_mm_shuffle_epi8(a.into(), b.into()).simd_into(simd)
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn pshufb_256(simd: Avx2, a: u8x32<Avx2>, b: u8x32<Avx2>) -> u8x32<Avx2> {
        arch::_mm256_shuffle_epi8(a.into(), b.into()).simd_into(simd)
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn pshufb_512(simd: Avx512, a: u8x64<Avx512>, b: u8x64<Avx512>) -> u8x64<Avx512> {
        arch::_mm512_shuffle_epi8(a.into(), b.into()).simd_into(simd)
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn punpcklbw_256(simd: Avx2, a: u8x32<Avx2>, b: u8x32<Avx2>) -> u8x32<Avx2> {
        arch::_mm256_unpacklo_epi8(a.into(), b.into()).simd_into(simd)
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn punpckhbw_256(simd: Avx2, a: u8x32<Avx2>, b: u8x32<Avx2>) -> u8x32<Avx2> {
        arch::_mm256_unpackhi_epi8(a.into(), b.into()).simd_into(simd)
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn punpcklqdq_256(simd: Avx2, a: u64x4<Avx2>, b: u64x4<Avx2>) -> u64x4<Avx2> {
        arch::_mm256_unpacklo_epi64(a.into(), b.into()).simd_into(simd)
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn punpckhqdq_256(simd: Avx2, a: u64x4<Avx2>, b: u64x4<Avx2>) -> u64x4<Avx2> {
        arch::_mm256_unpackhi_epi64(a.into(), b.into()).simd_into(simd)
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn punpcklbw_512(simd: Avx512, a: u8x64<Avx512>, b: u8x64<Avx512>) -> u8x64<Avx512> {
        arch::_mm512_unpacklo_epi8(a.into(), b.into()).simd_into(simd)
    }
);

fearless_simd::kernel!(
    #[inline(always)]
    fn punpckhbw_512(simd: Avx512, a: u8x64<Avx512>, b: u8x64<Avx512>) -> u8x64<Avx512> {
        arch::_mm512_unpackhi_epi8(a.into(), b.into()).simd_into(simd)
    }
);

impl Isa for Sse4_2 {
    const CHAIN_BITS: usize = 5;

    #[inline(always)]
    fn shuffle_or_zero(entries: u8x16<Self>, index: u8x16<Self>) -> u8x16<Self> {
        pshufb_128(index.simd, entries, index)
    }
}

/// Moving bytes between the two halves of a vector is slow, so only loads and stores do it. The low
/// halves of the planes hold the first 16 words, and the high halves hold the other 16.
impl Isa for Avx2 {
    /// A blend costs up to three operations on Intel's cores, so long chains are the faster.
    const CHAIN_BITS: usize = 6;

    #[inline(always)]
    fn shuffle_or_zero(entries: u8x32<Self>, index: u8x32<Self>) -> u8x32<Self> {
        pshufb_256(index.simd, entries, index)
    }

    #[inline(always)]
    fn load_planes(self, words: &[u8]) -> Planes<Self> {
        let x = array_of!(8, |k| {
            let low = u8x16::from_slice(self, piece(words, 16 * k, 16));
            low.combine(u8x16::from_slice(self, piece(words, 128 + 16 * k, 16)))
        });
        riffle!(4, x, interleave_halves)
    }

    #[inline(always)]
    fn store_planes(self, planes: Planes<Self>, words: &mut [u8]) {
        let x = riffle!(3, planes, interleave_halves);
        unroll!(8, |k| {
            let (low, high) = x[k].split();
            low.store_slice(piece_mut(words, 16 * k, 16));
            high.store_slice(piece_mut(words, 128 + 16 * k, 16));
        });
    }

    /// Each pair stays in its half of the vector.
    #[inline(always)]
    fn split_pairs(self, front: u64x4<Self>, back: u64x4<Self>) -> (u64x4<Self>, u64x4<Self>) {
        (punpcklqdq_256(self, front, back), punpckhqdq_256(self, front, back))
    }

    /// In each half, `split_pairs` transposes a square of 2 × 2 words. So it is its own inverse.
    #[inline(always)]
    fn join_pairs(self, first: u64x4<Self>, second: u64x4<Self>) -> (u64x4<Self>, u64x4<Self>) {
        self.split_pairs(first, second)
    }
}

/// Interleaves the bytes of two vectors, separately in each half.
#[inline(always)]
fn interleave_halves(a: u8x32<Avx2>, b: u8x32<Avx2>) -> (u8x32<Avx2>, u8x32<Avx2>) {
    (punpcklbw_256(a.simd, a, b), punpckhbw_256(a.simd, a, b))
}

/// One instruction looks up 64 or 128 entries here, so a table of 256 entries needs two look-ups
/// and one blend.
impl Isa for Avx512 {
    const HALVE_FROM: usize = usize::MAX;
    const TABLE_FITS_REGISTERS: bool = true;
    const CONVERTS_WORDS: bool = true;

    #[inline(always)]
    fn shuffle_or_zero(entries: u8x64<Self>, index: u8x64<Self>) -> u8x64<Self> {
        pshufb_512(index.simd, entries, index)
    }

    #[inline(always)]
    fn load_parts<const BITS: usize>(self, entries: &[u8]) -> [u8x64<Self>; 16] {
        let mut parts = zeros(self);
        if BITS <= 4 {
            parts[0] = repeat(self, entries);
        } else {
            unroll!(pieces(BITS, 6), |k| parts[k] = load(self, entries, 64 * k));
        }
        parts
    }

    #[inline(always)]
    fn look_up<const BITS: usize>(parts: &[u8x64<Self>; 16], index: u8x64<Self>) -> u8x64<Self> {
        let &[a, b, c, d, ..] = parts;
        match BITS {
            ..=4 => shuffle::<Self>(a, index),
            5 | 6 => permute::<Self>(a, index),
            7 => permute_two(a, b, index),
            _ => {
                let low = index & 127;
                has_bit::<Self>(index, 7).select(permute_two(c, d, low), permute_two(a, b, low))
            }
        }
    }

    #[inline(always)]
    fn one_hot(self, index: u8x64<Self>, byte: usize) -> u8x64<Self> {
        permute::<Self>(powers_of_two::<Self, 64>(self, byte), index)
    }

    /// Intel's cores permute two vectors faster in 32-bit units than in bytes. So only the first
    /// pass moves single bytes, and the other two move such units.
    #[inline(always)]
    fn load_planes(self, words: &[u8]) -> Planes<Self> {
        let words = load_vectors(self, words);
        let x = array_of!(8, |k| {
            // Vector k gets the even bytes of 16 words if k < 4, and otherwise their odd bytes.
            // Each 32-bit unit holds the same byte of four consecutive words.
            let from =
                table!(self, 2, k / 4, |odd, i| 8 * (i / 16 * 4 + i % 4) + i / 4 % 4 * 2 + odd);
            permute_two(words[k % 4 * 2], words[k % 4 * 2 + 1], from)
        });
        unriffle::<Self, u32x16<Self>, 2>(x)
    }

    /// Only the last riffle moves data between the 128-bit blocks of a vector. The two halves of
    /// each vector are then stored separately, which saves a further riffle.
    #[inline(always)]
    fn store_planes(self, [a, b, c, d, e, f, g, h]: Planes<Self>, words: &mut [u8]) {
        // For k < 4, each block of vector k gets the low 32 bits of four words. The same block of
        // vector k + 4 gets their high 32 bits.
        let x = riffle!(2, [a, e, b, f, c, g, d, h], interleave_blocks);
        let x = riffle!(1, x, interleave_units);
        unroll!(8, |k| {
            let (first, (low, high)) = (32 * (k / 2 + k % 2 * 8), x[k].split());
            low.store_slice(piece_mut(words, first, 32));
            high.store_slice(piece_mut(words, first + 128, 32));
        });
    }
}

/// Interleaves whole vectors by 32-bit units.
#[inline(always)]
fn interleave_units(a: u8x64<Avx512>, b: u8x64<Avx512>) -> (u8x64<Avx512>, u8x64<Avx512>) {
    let (low, high) = a.bitcast::<u32x16<Avx512>>().interleave(b.bitcast::<u32x16<Avx512>>());
    (low.bitcast(), high.bitcast())
}

/// Interleaves the bytes of two vectors, separately in each 128-bit block.
#[inline(always)]
fn interleave_blocks(a: u8x64<Avx512>, b: u8x64<Avx512>) -> (u8x64<Avx512>, u8x64<Avx512>) {
    (punpcklbw_512(a.simd, a, b), punpckhbw_512(a.simd, a, b))
}

/// Looks up each index in the table of 128 entries that `low` and `high` form together.
#[inline(always)]
fn permute_two(low: u8x64<Avx512>, high: u8x64<Avx512>, index: u8x64<Avx512>) -> u8x64<Avx512> {
    assert_fits::<Avx512>(index, 7);
    low.concat_swizzle_dyn(high, index)
}
