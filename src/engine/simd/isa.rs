//! What an instruction set must offer beyond `fearless_simd`.

use fearless_simd::prelude::*;

use super::compiler::{array_of, unroll};
use super::row::{piece, store};
use super::shuffle::table;
use super::shuffle::{Planes, has_bit, load_vectors, powers_of_two, repeat, riffle, shuffle};

/// An instruction set, with its best ways to look up tables and to move bytes.
///
/// The default methods suit 128-bit vectors, whose shuffles reach 16 entries.
pub(crate) trait Isa: Simd {
    /// If an index has at least this many bits, a `HalvedTable` is faster than a `WholeTable`. Both
    /// are defined in `lookup.rs`.
    const HALVE_FROM: usize = 7;

    /// The bits of an index that one chain of shuffles covers, from 4 to 6.
    /// [`look_up`](Self::look_up) explains chains.
    const CHAIN_BITS: usize = 4;

    /// Whether a table of 256 entries can stay in registers while other work goes on. If it cannot,
    /// look-ups and packing are faster in loops of their own.
    const TABLE_FITS_REGISTERS: bool = false;

    /// Whether one instruction converts 64-bit integers to floats.
    const CONVERTS_WORDS: bool = false;

    /// Gives 0 for an index whose top bit is set, and otherwise the entry at the index modulo 16.
    /// This is what x86's `pshufb` does.
    #[inline(always)]
    fn shuffle_or_zero(entries: Self::u8s, index: Self::u8s) -> Self::u8s {
        entries.swizzle_dyn_precise(index & 0x8f)
    }

    /// Loads a table of 2^`BITS` entries, in the form that [`look_up`](Self::look_up) reads. `BITS`
    /// is at most 8, and `entries` is padded to at least 64.
    ///
    /// By default, the table is cut into the parts and chains that `look_up` describes. Every part
    /// but the first of its chain is XORed with the part before it.
    #[inline(always)]
    fn load_parts<const BITS: usize>(self, entries: &[u8]) -> [Self::u8s; 16] {
        let mut parts = zeros(self);
        unroll!(pieces(BITS, 4), |k| {
            parts[k] = repeat(self, piece(entries, 16 * k, 16));
            if k & ((1 << (Self::CHAIN_BITS - 4)) - 1) > 0 {
                parts[k] ^= repeat(self, piece(entries, 16 * (k - 1), 16));
            }
        });
        parts
    }

    /// Returns the table's entry for each index. All indices are below 2^`BITS`.
    ///
    /// A shuffle reaches only 16 entries, so a larger table is cut into *parts* of 16. A *chain* is
    /// 1, 2 or 4 consecutive parts. For a single index, the default method is this:
    ///
    /// ```text
    /// low = the lowest CHAIN_BITS bits of the index
    /// for each chain c:
    ///     found[c] = 0
    ///     for each part k of that chain:
    ///         if low ≥ 16·k:  found[c] ^= part[low mod 16]
    /// return found[the other bits of the index]
    /// ```
    ///
    /// Each byte of `index` is one index, and each vector in `parts` repeats one part in every 16
    /// bytes. So one instruction does a line of this for all indices at once.
    ///
    /// # A chain
    ///
    /// The `if` needs no instruction of its own. When `low − 16·k` is negative, its top bit is set,
    /// and `shuffle_or_zero` gives 0. Each part after the first is stored XORed with the one before
    /// it. So in the XOR of the results, everything cancels except the entry of the part that `low`
    /// falls in. Here T0 to T3 are the table's original parts, and `low` is 37:
    ///
    /// ```text
    /// k                 0        1          2          3
    /// stored part       T0       T0 ^ T1    T1 ^ T2    T2 ^ T3
    /// low − 16·k        37       21         5          −11
    /// shuffle gives     entry 5  entry 5    entry 5    0          XOR of all: entry 5 of T2
    /// ```
    ///
    /// # The tree of blends
    ///
    /// A *blend* chooses between two vectors, byte by byte. The upper bits of the index choose a
    /// chain through a tree of them. This is the tree for `BITS` = 8 and `CHAIN_BITS` = 6:
    ///
    /// ```text
    /// found[0]      found[1]      found[2]      found[3]
    ///     └─────┬───────┘             └─────┬───────┘
    ///    node 2, by bit 6            node 3, by bit 6
    ///    into found[0]               into found[2]
    ///           └─────────────┬─────────────┘
    ///                  node 1, by bit 7
    ///                  into found[0]
    /// ```
    ///
    /// The nodes are numbered as in a binary heap, so counting down visits children before their
    /// parent. Each node takes its right side where the bit is set, and overwrites its left side.
    #[inline(always)]
    fn look_up<const BITS: usize>(parts: &[Self::u8s; 16], index: Self::u8s) -> Self::u8s {
        if const { BITS <= 4 } {
            return shuffle::<Self>(parts[0], index);
        }
        let chain_length = 1 << (Self::CHAIN_BITS - 4);
        let low_bits = (16 * chain_length - 1) as u8;
        let low = if BITS > Self::CHAIN_BITS { index & low_bits } else { index };
        // The initial values do not matter, because each is overwritten before it is read.
        let mut found = *parts;
        unroll!(pieces(BITS, 4), |part| {
            let (chain, k) = (part / chain_length, part % chain_length);
            let entry = Self::shuffle_or_zero(parts[part], low - 16 * k as u8);
            found[chain] = if k == 0 { entry } else { found[chain] ^ entry };
        });
        unroll!(pieces(BITS, Self::CHAIN_BITS) - 1, |blend| {
            let chains: usize = 1 << (BITS - Self::CHAIN_BITS);
            let node = chains - 1 - blend;
            let depth = node.ilog2() as usize;
            let bit = BITS - 1 - depth;
            let chains_per_side = 1 << (bit - Self::CHAIN_BITS);
            let left = 2 * chains_per_side * (node - (1 << depth));
            let right = left + chains_per_side;
            found[left] = has_bit::<Self>(index, bit).select(found[right], found[left]);
        });
        found[0]
    }

    /// Returns byte number `byte` of the word 2^`index`, for each index below 64.
    #[inline(always)]
    fn one_hot(self, index: Self::u8s, byte: usize) -> Self::u8s {
        // Bytes 0 and 1 of the word use the same `at`, as do bytes 2 and 3, and so on. Its low four
        // bits are those of the index. Its top bit is clear only if bit number `index` lies in
        // those two bytes. Otherwise the shuffle gives 0.
        let at = if byte >= 6 { index - 48 } else { (index ^ (byte / 2 * 16) as u8) + 0x70 };
        Self::shuffle_or_zero(powers_of_two::<Self, 16>(self, byte % 2), at)
    }

    /// Rotates each word by 24 bits, which moves whole bytes.
    #[inline(always)]
    fn rotate_left_24(self, words: Self::u64s) -> Self::u64s {
        let from = table!(self, |byte| byte & 8 | (byte + 5) & 7);
        shuffle::<Self>(words.bitcast(), from).bitcast()
    }

    /// Reads eight vectors of little-endian words, and transposes them into [`Planes`].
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

    /// Takes two vectors in which each two neighbouring words are a pair. Returns one vector of the
    /// pairs' first words, and one of their second words. It may reorder the pairs, as long as
    /// `join_pairs` restores their order.
    #[inline(always)]
    fn split_pairs(self, front: Self::u64s, back: Self::u64s) -> (Self::u64s, Self::u64s) {
        front.deinterleave(back)
    }

    /// The inverse of `split_pairs`.
    #[inline(always)]
    fn join_pairs(self, first: Self::u64s, second: Self::u64s) -> (Self::u64s, Self::u64s) {
        first.interleave(second)
    }
}

/// Returns 16 vectors of zeros.
#[inline(always)]
pub(super) fn zeros<S: Simd>(simd: S) -> [S::u8s; 16] {
    let zero = S::u8s::splat(simd, 0);
    array_of!(16, |_| zero)
}

/// The number of pieces of 2^`piece_bits` entries in a table of 2^`bits` entries.
///
/// No table has more than 8 bits. But the compiler also evaluates this function for wider maps,
/// before it discards their unused vector kernel. The result for them is a placeholder.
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
