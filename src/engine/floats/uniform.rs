//! The kernel that converts each word w into the uniform value (w >> 11)·2⁻⁵³.
//!
//! The value is always exact, so every way to compute it gives the same bits.

use fearless_simd::prelude::*;

use super::arithmetic::WORD_BYTES;
use crate::engine::simd::{self, Backend, IN_FLIGHT, Isa, Kernel, piece, piece_mut, unroll};

/// The low bits of a word for which an `f64` has no room.
const DROPPED_BITS: u32 = u64::BITS - f64::MANTISSA_DIGITS;

/// The distance between two neighbouring values, 2⁻⁵³.
const STEP: f64 = f64::EPSILON / 2.0;

/// Writes a value for each word in `bytes`. There are as many words as values.
#[inline(never)]
pub(super) fn convert(backend: Backend, bytes: &[u8], out: &mut [f64]) {
    backend.run(&mut Uniforms { bytes, out });
}

struct Uniforms<'a> {
    bytes: &'a [u8],
    out: &'a mut [f64],
}

impl Kernel for &mut Uniforms<'_> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        let (bytes, out) = (self.bytes, &mut *self.out);
        let lanes = S::f64s::LEN;
        let group = IN_FLIGHT * lanes;
        let Some(last_start) = out.len().checked_sub(group) else {
            return self.portable();
        };
        let mut done = 0;
        while done < out.len() {
            // The last group may overlap the one before it, and then writes the same values again.
            let start = done.min(last_start);
            let bytes = piece(bytes, WORD_BYTES * start, WORD_BYTES * group);
            let out = piece_mut(out, start, group);
            unroll!(IN_FLIGHT, |member| {
                let words = simd::load(simd, bytes, member * WORD_BYTES * lanes).bitcast();
                to_uniform::<S>(words).store_slice(piece_mut(out, member * lanes, lanes));
            });
            done += group;
        }
    }

    #[inline(never)]
    fn portable(self) {
        for (value, &word) in self.out.iter_mut().zip(self.bytes.as_chunks().0) {
            *value = (u64::from_le_bytes(word) >> DROPPED_BITS) as f64 * STEP;
        }
    }
}

#[inline(always)]
fn to_uniform<S: Isa>(words: S::u64s) -> S::f64s {
    let integer = words >> DROPPED_BITS;
    if S::CONVERTS_WORDS {
        return integer.to_float::<S::f64s>() * STEP;
    }
    // Let t be the value that we want. The OR puts the integer's low 52 bits into the fraction of
    // the float ½, and its top bit into the lowest bit of the exponent. So `mixed` is ½ + t if t <
    // ½, and 2t otherwise. Then t is either `mixed` − ½ or `mixed` / 2, and it is always the
    // smaller of the two.
    let mixed: S::f64s = (integer | 0.5_f64.to_bits()).bitcast();
    (mixed - 0.5).min(mixed * 0.5)
}
