//! How states become output. `docs/formats.md` is the definition.

use super::leg::States;

/// Packs the 256 states into 32·N bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn pack<const N: usize>([low, high]: &States, out: &mut [u8]) {
    match N {
        8 => out.copy_from_slice(low),
        4 => {
            for (out, &pair) in out.iter_mut().zip(low.as_chunks().0) {
                let pair = u16::from_le_bytes(pair);
                *out = (pair | pair >> 4) as u8;
            }
        }
        ..8 => {
            for (out, &eight) in out.chunks_exact_mut(N).zip(low.as_chunks().0) {
                // Close the gaps within pairs of states, then within fours, then the last.
                let mut word = u64::from_le_bytes(eight);
                word = word & 0x00ff_00ff_00ff_00ff | (word & 0xff00_ff00_ff00_ff00) >> (8 - N);
                word =
                    word & 0x0000_ffff_0000_ffff | (word & 0xffff_0000_ffff_0000) >> (16 - 2 * N);
                word =
                    word & 0x0000_0000_ffff_ffff | (word & 0xffff_ffff_0000_0000) >> (32 - 4 * N);
                out.copy_from_slice(&word.to_le_bytes()[..N]);
            }
        }
        _ => {
            for (group, out) in out.chunks_exact_mut(N).enumerate() {
                let state = |j: usize| u128::from(u16::from_le_bytes([low[j], high[j]]));
                let word: u128 = (0..8).map(|i| state(8 * group + i) << (N * i)).sum();
                out.copy_from_slice(&word.to_le_bytes()[..N]);
            }
        }
    }
}
