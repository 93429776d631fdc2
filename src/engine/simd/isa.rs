//! What an instruction set must offer beyond `fearless_simd`.

use fearless_simd::prelude::*;

use super::shuffle::{Planes, has_bit, load_vectors, powers_of_two, repeat, riffle, shuffle};

/// An instruction set, with its best ways to look up tables and to move bytes.
///
/// The defaults suit 128-bit vectors and 16-entry shuffles. The methods are inlined, so that `bits`
/// and `byte` are constants.
pub(crate) trait Isa: Simd {
    /// The least index width at which a [`Halved`](super::Halved) table is the faster.
    const HALVE_FROM: usize = 7;

    /// The index bits that one chain of shuffles covers, from 4 to 6; see `look_up`.
    const CHAIN_BITS: usize = 4;

    /// Whether a whole table stays in registers beside other work. If not, look-ups and
    /// transposing are faster in loops of their own.
    const ROOMY: bool = false;

    /// x86's `pshufb`: 0 for a negative index, and else the entry at the index modulo 16.
    #[inline(always)]
    fn shuffle_or_zero(entries: Self::u8s, index: Self::u8s) -> Self::u8s {
        entries.swizzle_dyn_precise(index & 0x8f)
    }

    /// A table of 2^`bits` entries, for `bits` up to 8, in the form that `look_up` reads. At least
    /// 64 entries are given.
    ///
    /// By default it is cut into parts of 16 entries. Within each chain of parts, a part is XORed
    /// with the one before.
    #[inline(always)]
    fn load_table(self, entries: &[u8], bits: usize) -> [Self::u8s; 16] {
        let (mut parts, length) = ([Self::u8s::splat(self, 0); 16], 1 << (Self::CHAIN_BITS - 4));
        for chain in 0..1 << bits.saturating_sub(Self::CHAIN_BITS) {
            let mut before = Self::u8s::splat(self, 0);
            for k in chain * length..(chain + 1) * length {
                let part = repeat(self, &entries[16 * k..]);
                (parts[k], before) = (part ^ before, part);
            }
        }
        parts
    }

    /// The entry for each index, which is below 2^`bits`.
    ///
    /// By default part k of each chain is read at the index's low bits less 16·k. The parts beyond
    /// the right one give 0, and the XOR of the others telescopes. Blends by the upper bits then
    /// pick a chain.
    #[inline(always)]
    fn look_up(parts: &[Self::u8s; 16], bits: usize, index: Self::u8s) -> Self::u8s {
        if bits <= 4 {
            return shuffle::<Self>(parts[0], index);
        }
        let low_bits = bits.min(Self::CHAIN_BITS);
        let (length, mut chains) = (1 << (low_bits - 4), 1 << (bits - low_bits));
        let low = if bits > low_bits { index & ((1 << low_bits) - 1) as u8 } else { index };
        let mut found = [Self::u8s::splat(index.token(), 0); 16];
        for chain in 0..chains {
            for k in 0..length {
                found[chain] ^=
                    Self::shuffle_or_zero(parts[chain * length + k], low - 16 * k as u8);
            }
        }
        for bit in low_bits..bits {
            let upper = has_bit::<Self>(index, bit);
            chains /= 2;
            for i in 0..chains {
                found[i] = upper.select(found[2 * i + 1], found[2 * i]);
            }
        }
        found[0]
    }

    /// Byte number `byte` of the word 2^`index`, for each index below 64.
    #[inline(always)]
    fn one_hot(self, index: Self::u8s, byte: usize) -> Self::u8s {
        // One index serves two bytes. It is made negative unless it falls in their 16 bits.
        let at = if byte >= 6 { index - 48 } else { (index ^ (byte / 2 * 16) as u8) + 0x70 };
        Self::shuffle_or_zero(powers_of_two(self, 16, byte % 2), at)
    }

    /// Rotates each word by 24 bits, which moves whole bytes.
    #[inline(always)]
    fn rotate_left_24(self, words: Self::u64s) -> Self::u64s {
        let from = Self::u8s::from_fn(self, |byte| (byte & 8 | (byte + 5) & 7) as u8);
        shuffle::<Self>(words.bitcast(), from).bitcast()
    }

    /// Reads little-endian words, eight vectors of them.
    #[inline(always)]
    fn load_planes(self, words: &[u8]) -> Planes<Self> {
        riffle(4, load_vectors(self, words), Self::u8s::interleave)
    }

    /// The inverse of `load_planes`.
    #[inline(always)]
    fn store_planes(self, planes: Planes<Self>, words: &mut [u8]) {
        let x = riffle(3, planes, Self::u8s::interleave);
        for (x, words) in x.iter().zip(words.chunks_exact_mut(Self::u8s::LEN)) {
            x.store_slice(words);
        }
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
impl Isa for fearless_simd::WasmSimd128 {
    /// Under Node on x86, shifts are faster than the shuffle.
    #[inline(always)]
    fn rotate_left_24(self, words: Self::u64s) -> Self::u64s {
        words << 24 | words >> 40
    }
}
