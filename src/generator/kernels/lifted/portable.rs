//! The kernel for CPUs without vector look-ups. All but the look-up itself works on whole rows.

use core::array;

use super::{DIGITS, SHAPE, Words};
use crate::generator::kernels::WALKERS;
use crate::generator::simd::Row;
use crate::lifted_code::Turn;

/// Takes one step, and uses up `masks`.
pub(super) fn step(turns: &[Turn; 256], states: &mut Words, masks: &mut Words) {
    let sums: Row = array::from_fn(|j| states.iter().fold(0, |sum, row| sum ^ row[j]));
    for (j, sum) in sums.into_iter().enumerate() {
        let turn = turns[usize::from(sum)];
        let held =
            if turn.is_marked() { SHAPE.transition(turns, word(states, j)) } else { turn.bit() };
        masks[usize::from(held / 8) % DIGITS][j] &= !(1 << (held % 8));
    }
    for (digit, mask) in states.as_flattened_mut().iter_mut().zip(masks.as_flattened()) {
        *digit ^= mask;
    }
}

/// Writes the states as one round of output.
pub(crate) fn pack(states: &Words, out: &mut [u8]) {
    for (j, out) in out.as_chunks_mut().0[..WALKERS].iter_mut().enumerate() {
        *out = word(states, j).to_le_bytes();
    }
}

#[inline(always)]
fn word(states: &Words, walker: usize) -> u64 {
    u64::from_le_bytes(array::from_fn(|digit| states[digit][walker]))
}
