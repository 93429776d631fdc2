//! What an instruction set must offer beyond `fearless_simd`, and the shuffles that all have.
//!
//! `fearless_simd` leaves the result of a plain shuffle open where an index is out of range. So
//! every shuffle in the crate goes through this layer, which asserts the range in debug builds.

use fearless_simd::{prelude::*, u8x16};

/// Eight vectors that hold as many 64-bit words as a vector has lanes: vector k has every word's
/// byte k.
pub(crate) type Planes<S> = [<S as Simd>::u8s; 8];

/// An instruction set, with its best ways to look up tables and to move bytes.
///
/// The defaults suit 128-bit vectors and 16-entry shuffles. The methods are inlined, so that `bits`
/// and `byte` are constants.
pub(crate) trait Isa: Simd {
    /// The least index width at which a [`Halved`](super::Halved) table is the faster.
    const HALVE_FROM: usize = 7;

    /// The index bits that one chain of shuffles covers, from 4 to 6; see `look_up`.
    const CHAIN_BITS: usize = 4;

    /// Whether a whole table stays in registers beside other work. If not, look-ups are faster in a
    /// loop of their own.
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
        let low_bits = bits.clamp(4, Self::CHAIN_BITS);
        let (length, mut chains) = (1 << (low_bits - 4), 1 << bits.saturating_sub(low_bits));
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

    /// Reads little-endian words, eight vectors of them.
    #[inline(always)]
    fn load_planes(self, words: &[u8]) -> Planes<Self> {
        riffle(
            4,
            load_vectors(self, words),
            #[inline(always)]
            |a, b| a.interleave(b),
        )
    }

    /// The inverse of `load_planes`.
    #[inline(always)]
    fn store_planes(self, planes: Planes<Self>, words: &mut [u8]) {
        store_vectors::<Self>(
            riffle(
                3,
                planes,
                #[inline(always)]
                |a, b| a.interleave(b),
            ),
            words,
        );
    }
}

/// The table whose entry i is byte number `byte` of 2^(i mod `period`).
#[inline(always)]
pub(crate) fn powers_of_two<S: Simd>(simd: S, period: usize, byte: usize) -> S::u8s {
    S::u8s::from_fn(simd, |i| (1_u64 << (i % period) >> (8 * byte)) as u8)
}

/// Interleaves the first four vectors with the last four, `times` times.
///
/// Among 128 bytes, each time rotates the seven bits of a byte's position by one place. So four
/// turn words into planes, and three more turn them back.
#[inline(always)]
pub(super) fn riffle<V: Copy>(times: usize, mut x: [V; 8], zip: impl Fn(V, V) -> (V, V)) -> [V; 8] {
    for _ in 0..times {
        let before = x;
        for i in 0..4 {
            (x[2 * i], x[2 * i + 1]) = zip(before[i], before[i + 4]);
        }
    }
    x
}

/// The inverse of a [`riffle`] of whole vectors, whose lanes are those of `V`.
#[inline(always)]
pub(super) fn unriffle<S: Simd, V: SimdBase<S, ByteVector = S::u8s>>(
    times: usize,
    mut x: [S::u8s; 8],
) -> [S::u8s; 8] {
    for _ in 0..times {
        let before = x;
        for i in 0..4 {
            let (even, odd) =
                before[2 * i].bitcast::<V>().deinterleave(before[2 * i + 1].bitcast::<V>());
            (x[i], x[i + 4]) = (even.bitcast(), odd.bitcast());
        }
    }
    x
}

#[inline(always)]
pub(super) fn load_vectors<S: Simd>(simd: S, bytes: &[u8]) -> [S::u8s; 8] {
    let mut vectors = [S::u8s::splat(simd, 0); 8];
    for (vector, bytes) in vectors.iter_mut().zip(bytes.chunks_exact(S::u8s::LEN)) {
        *vector = S::u8s::from_slice(simd, bytes);
    }
    vectors
}

#[inline(always)]
fn store_vectors<S: Simd>(vectors: [S::u8s; 8], bytes: &mut [u8]) {
    for (vector, bytes) in vectors.iter().zip(bytes.chunks_exact_mut(S::u8s::LEN)) {
        vector.store_slice(bytes);
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
impl Isa for fearless_simd::WasmSimd128 {}

#[inline(always)]
#[track_caller]
pub(super) fn assert_fits<S: Simd>(index: S::u8s, bits: usize) {
    if cfg!(debug_assertions) && bits < 8 {
        let largest = index.reduce_max();
        assert!(largest >> bits == 0, "the index {largest} is beyond a table of {bits} bits");
    }
}

/// A table of 16 entries, for [`shuffle`].
#[inline(always)]
pub(crate) fn repeat<S: Simd>(simd: S, entries: &[u8]) -> S::u8s {
    S::u8s::block_splat(u8x16::from_slice(simd, &entries[..16]))
}

/// A look-up in 16 entries, which is one instruction everywhere.
#[inline(always)]
pub(crate) fn shuffle<S: Simd>(entries: S::u8s, index: S::u8s) -> S::u8s {
    assert_fits::<S>(index, 4);
    entries.swizzle_dyn_within_blocks(index)
}

/// A look-up in as many entries as a vector has lanes.
#[inline(always)]
pub(crate) fn permute<S: Simd>(entries: S::u8s, index: S::u8s) -> S::u8s {
    assert_fits::<S>(index, S::u8s::LEN.ilog2() as usize);
    entries.swizzle_dyn(index)
}

#[inline(always)]
pub(crate) fn has_bit<S: Simd>(x: S::u8s, bit: usize) -> S::mask8s {
    (x << (7 - bit as u32)).cast_signed().simd_lt(0)
}
