//! What an instruction set must offer beyond `fearless_simd`.

use fearless_simd::prelude::*;

use super::row::{piece, store};
use super::shuffle::table;
use super::shuffle::{Planes, has_bit, load_vectors, powers_of_two, repeat, riffle, shuffle};
use super::{array_of, unroll};

/// An instruction set, with its best ways to look up tables and to move bytes.
///
/// The defaults suit 128-bit vectors and 16-entry shuffles. The methods are inlined, so that `byte`
/// is a constant.
pub(crate) trait Isa: Simd {
    /// The least index width at which a [`HalvedTable`](super::HalvedTable) table is the faster.
    const HALVE_FROM: usize = 7;

    /// The index bits that one chain of shuffles covers, from 4 to 6; see `look_up`.
    const CHAIN_BITS: usize = 4;

    /// Whether a whole table stays in registers beside other work. If not, look-ups and
    /// transposing are faster in loops of their own.
    const TABLE_FITS_REGISTERS: bool = false;

    /// x86's `pshufb`: 0 for a negative index, and else the entry at the index modulo 16.
    #[inline(always)]
    fn shuffle_or_zero(entries: Self::u8s, index: Self::u8s) -> Self::u8s {
        entries.swizzle_dyn_precise(index & 0x8f)
    }

    /// A table of 2^`BITS` entries, for `BITS` up to 8, in the form that `look_up` reads. At least
    /// 64 entries are given.
    ///
    /// By default it is cut into parts of 16 entries. Within each chain of parts, a part is XORed
    /// with the one before.
    #[inline(always)]
    fn load_parts<const BITS: usize>(self, entries: &[u8]) -> [Self::u8s; 16] {
        let mut parts = blank(self);
        unroll!(pieces(BITS, 4), |k| {
            parts[k] = repeat(self, piece(entries, 16 * k, 16));
            if k & ((1 << (Self::CHAIN_BITS - 4)) - 1) > 0 {
                parts[k] ^= repeat(self, piece(entries, 16 * (k - 1), 16));
            }
        });
        parts
    }

    /// The entry for each index, which is below 2^`BITS`.
    ///
    /// By default part k of each chain is read at the index's low bits less 16·k. The parts beyond
    /// the right one give 0, and the XOR of the others telescopes. Blends by the upper bits then
    /// pick a chain.
    #[inline(always)]
    fn look_up<const BITS: usize>(parts: &[Self::u8s; 16], index: Self::u8s) -> Self::u8s {
        if const { BITS <= 4 } {
            return shuffle::<Self>(parts[0], index);
        }
        let length = 1 << (Self::CHAIN_BITS - 4);
        let low = if BITS > Self::CHAIN_BITS { index & (16 * length - 1) as u8 } else { index };
        let mut found = *parts;
        unroll!(pieces(BITS, 4), |part| {
            let (chain, k) = (part / length, part % length);
            let entry = Self::shuffle_or_zero(parts[part], low - 16 * k as u8);
            found[chain] = if k == 0 { entry } else { found[chain] ^ entry };
        });
        // A tree of blends, from its leaves: each keeps its result in its first chain's place.
        unroll!(pieces(BITS, Self::CHAIN_BITS) - 1, |blend| {
            let node = (1 << (BITS - Self::CHAIN_BITS)) - 1 - blend;
            let bit = BITS - 1 - usize::ilog2(node) as usize;
            let half = 1 << (bit - Self::CHAIN_BITS);
            let first = 2 * half * (node - (1 << node.ilog2()));
            found[first] = has_bit::<Self>(index, bit).select(found[first + half], found[first]);
        });
        found[0]
    }

    /// Byte number `byte` of the word 2^`index`, for each index below 64.
    #[inline(always)]
    fn one_hot(self, index: Self::u8s, byte: usize) -> Self::u8s {
        // One index serves two bytes. It is made negative unless it falls in their 16 bits.
        let at = if byte >= 6 { index - 48 } else { (index ^ (byte / 2 * 16) as u8) + 0x70 };
        Self::shuffle_or_zero(powers_of_two::<Self, 16>(self, byte % 2), at)
    }

    /// Rotates each word by 24 bits, which moves whole bytes.
    #[inline(always)]
    fn rotate_left_24(self, words: Self::u64s) -> Self::u64s {
        let from = table!(self, |byte| byte & 8 | (byte + 5) & 7);
        shuffle::<Self>(words.bitcast(), from).bitcast()
    }

    /// Reads little-endian words, eight vectors of them.
    #[inline(always)]
    fn load_planes(self, words: &[u8]) -> Planes<Self> {
        riffle!(4, load_vectors(self, words), Self::u8s::interleave)
    }

    /// The inverse of `load_planes`.
    #[inline(always)]
    fn store_planes(self, planes: Planes<Self>, words: &mut [u8]) {
        let x = riffle!(3, planes, Self::u8s::interleave);
        unroll!(8, |k| store::<Self>(x[k], words, k * Self::u8s::LEN));
    }
}

/// Room for 16 vectors.
#[inline(always)]
pub(super) fn blank<S: Simd>(simd: S) -> [S::u8s; 16] {
    let zero = S::u8s::splat(simd, 0);
    array_of!(16, |_| zero)
}

/// The pieces of 2^`piece_bits` entries in a table of 2^`bits`. No table has more than 8 bits, but
/// the compiler also evaluates this for the wider maps, whose kernel it then drops.
pub(super) const fn pieces(bits: usize, piece_bits: usize) -> usize {
    if bits > 8 { 1 } else { 1 << bits.saturating_sub(piece_bits) }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
impl Isa for fearless_simd::WasmSimd128 {
    /// Under Node on x86, shifts are faster than the shuffle.
    #[inline(always)]
    fn rotate_left_24(self, words: Self::u64s) -> Self::u64s {
        words << 24 | words >> 40
    }
}
