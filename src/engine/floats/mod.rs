//! Fills arrays of `f64` from a generator's stream of bytes.
//!
//! Each value uses up one 64-bit word of the stream. The kernels read those words straight from the
//! generator's round, and write the values straight to the caller's array.

mod arithmetic;

mod box_muller;

mod normal;

mod uniform;

#[cfg(test)]
mod tests;

use super::buffer::Buffered;
use super::simd::Backend;
use arithmetic::WORD_BYTES;

/// A kernel that reads words from the bytes, and writes as many values to the array.
///
/// The two kernels are neither generic nor inlined, so that they are compiled in this crate.
type Convert = fn(Backend, &[u8], &mut [f64]);

/// Fills `out` with uniform values in [0, 1).
pub(crate) fn fill_uniform(rng: &mut impl Buffered, backend: Backend, out: &mut [f64]) {
    fill::<1>(rng, backend, uniform::convert, out.as_chunks_mut().0);
}

/// Fills `out` with standard normal values. They are made in pairs, so an odd length discards the
/// second value of the last pair.
pub(crate) fn fill_normal(rng: &mut impl Buffered, backend: Backend, out: &mut [f64]) {
    let (pairs, rest) = out.as_chunks_mut();
    fill::<2>(rng, backend, normal::convert, pairs);
    if let [last] = rest {
        let mut pair = [[0.0; 2]];
        fill::<2>(rng, backend, normal::convert, &mut pair);
        *last = pair[0][0];
    }
}

/// Fills `out` with draws. A *draw* converts `WORDS` words into as many values.
///
/// No byte of a draw counts as read until all of its bytes are there, so a panic of the source
/// loses no byte.
fn fill<const WORDS: usize>(
    rng: &mut impl Buffered,
    backend: Backend,
    convert: Convert,
    mut out: &mut [[f64; WORDS]],
) {
    let draw_bytes = WORDS * WORD_BYTES;
    while !out.is_empty() {
        let start = rng.bytes_read();
        let unread = &rng.round()[start..];
        if unread.is_empty() {
            rng.refill();
            rng.set_bytes_read(0);
        } else if unread.len() < draw_bytes {
            let words = words_across_rounds::<WORDS>(rng);
            convert(backend, words.as_flattened(), &mut out[0]);
            out = &mut out[1..];
        } else {
            let draws = out.len().min(unread.len() / draw_bytes);
            let (front, rest) = out.split_at_mut(draws);
            convert(backend, &unread[..draws * draw_bytes], front.as_flattened_mut());
            rng.set_bytes_read(start + draws * draw_bytes);
            out = rest;
        }
    }
}

/// Reads words that begin in the kept round and end in the next.
fn words_across_rounds<const WORDS: usize>(rng: &mut impl Buffered) -> [[u8; WORD_BYTES]; WORDS] {
    let mut words = [[0; WORD_BYTES]; WORDS];
    let unread = &rng.round()[rng.bytes_read()..];
    let (from_old_round, from_new_round) = words.as_flattened_mut().split_at_mut(unread.len());
    from_old_round.copy_from_slice(unread);
    rng.refill();
    from_new_round.copy_from_slice(&rng.round()[..from_new_round.len()]);
    rng.set_bytes_read(from_new_round.len());
    words
}
