//! The kernel that converts pairs of words into pairs of standard normal values.
//!
//! It works in *blocks*, which have one pair for each lane. A short block has the lanes of one
//! vector, and a long block has those of a group of vectors. Long blocks are faster, so only what
//! is left over goes into short ones.

use core::ops::Range;

use super::arithmetic::{Arithmetic, InGroups, Scalar, WORD_BYTES};
use super::box_muller::{self, Reduced};
use crate::engine::simd::{Backend, Isa, Kernel, in_own_frame, piece, piece_mut};

/// Writes a pair of values for each pair of words in `bytes`. There are as many words as values.
#[inline(never)]
pub(super) fn convert(backend: Backend, bytes: &[u8], out: &mut [f64]) {
    backend.run(&mut Normals { bytes, out });
}

struct Normals<'a> {
    bytes: &'a [u8],
    out: &'a mut [f64],
}

impl Kernel for &mut Normals<'_> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        if self.out.len() < block_length::<S>() {
            self.portable();
        } else {
            convert_all(simd, self.bytes, self.out);
        }
    }

    #[inline(never)]
    fn portable(self) {
        convert_all(Scalar, self.bytes, self.out);
    }
}

/// The number of values in a block.
#[inline(always)]
fn block_length<A: Arithmetic>() -> usize {
    2 * A::LANES
}

/// Converts an array that has room for at least one short block.
#[inline(always)]
fn convert_all<A: Arithmetic>(arithmetic: A, bytes: &[u8], out: &mut [f64]) {
    // The blocks are laid out from the back of the array. As many long blocks as fit come last, and
    // as many short blocks as fit come before them.
    let end = out.len();
    let long_start = end % block_length::<InGroups<A>>();
    let short_start = end % block_length::<A>();
    if short_start > 0 {
        // One more short block covers the few values at the front. It overlaps the next block,
        // which writes some of the same values again.
        in_own_frame!(convert_blocks(arithmetic, bytes, out, 0..block_length::<A>()));
    }
    in_own_frame!(convert_blocks(arithmetic, bytes, out, short_start..long_start));
    in_own_frame!(convert_blocks(InGroups(arithmetic), bytes, out, long_start..end));
}

/// Writes the values in `range`, which is a whole number of blocks.
///
/// The transform is one long chain of dependent operations, with two divisions and a square root in
/// it. Cutting it into two passes keeps the CPU from waiting on the first division.
#[inline(always)]
fn convert_blocks<A: Arithmetic>(
    arithmetic: A,
    bytes: &[u8],
    out: &mut [f64],
    range: Range<usize>,
) {
    let length = block_length::<A>();
    let mut start = range.start;
    while start < range.end {
        let words = piece(bytes, WORD_BYTES * start, WORD_BYTES * length);
        first_pass(arithmetic, words, piece_mut(out, start, length));
        start += length;
    }
    let mut start = range.start;
    while start < range.end {
        let words = piece(bytes, WORD_BYTES * start, WORD_BYTES * length);
        second_pass(arithmetic, words, piece_mut(out, start, length));
        start += length;
    }
}

/// Reduces each u of a block, and keeps the result where the block's values will go.
#[inline(always)]
fn first_pass<A: Arithmetic>(arithmetic: A, words: &[u8], block: &mut [f64]) {
    let first_words = in_own_frame!(arithmetic.load_pairs(words).first);
    let reduced: Reduced<A> = in_own_frame!(box_muller::reduce(arithmetic, first_words));
    in_own_frame!(A::store(reduced.s, block, 0));
    in_own_frame!(A::store(reduced.offset, block, A::LANES));
}

/// Replaces what the first pass left by the block's values.
#[inline(always)]
fn second_pass<A: Arithmetic>(arithmetic: A, words: &[u8], block: &mut [f64]) {
    let s = in_own_frame!(arithmetic.load(block, 0));
    let offset = in_own_frame!(arithmetic.load(block, A::LANES));
    let radius = in_own_frame!(box_muller::radius(arithmetic, &Reduced { offset, s }));
    let second_words = in_own_frame!(arithmetic.load_pairs(words).second);
    let tangent = in_own_frame!(box_muller::tangent(arithmetic, second_words));
    let values = in_own_frame!(box_muller::point(radius, &tangent, second_words));
    in_own_frame!(arithmetic.store_pairs(values, block));
}
