//! The kernel for CPUs without vector look-ups. All but the look-up itself works on whole rows.

use core::array;

use super::{DIGITS, Digits, SIZES, Stepper};
use crate::engine::WALKERS;
use crate::engine::simd::Row;
use crate::lifted_code::Turn;

pub(super) struct Portable<'a>(pub(super) &'a [Turn; 256]);

/// `next` has the XOR of each walker's digits.
impl Stepper for Portable<'_> {
    fn unpack(&self, words: &[u8], states: &mut Digits, next: &mut Row) {
        for (group, words) in words.as_chunks::<64>().0[..WALKERS / 8].iter().enumerate() {
            let digits = transpose(array::from_fn(|j| words.as_chunks().0[j]));
            for (row, digits) in states.iter_mut().zip(digits) {
                row.as_chunks_mut().0[group] = digits;
            }
        }
        *next = array::from_fn(|j| states.iter().fold(0, |sum, row| sum ^ row[j]));
    }

    fn step(
        &self,
        states: &mut Digits,
        next: &mut Row,
        masks: &mut Digits,
        out: Option<&mut [u8]>,
    ) {
        for (j, &sum) in next.iter().enumerate() {
            let turn = self.0[usize::from(sum)];
            let held = match turn.is_marked() {
                true => SIZES.carry(turn, u64::from_le_bytes(array::from_fn(|d| states[d][j]))),
                false => turn.bit(),
            };
            masks[usize::from(held / 8) % DIGITS][j] &= !(1 << (held % 8));
        }
        for (j, sum) in next.iter_mut().enumerate() {
            for (row, masks) in states.iter_mut().zip(&*masks) {
                row[j] ^= masks[j];
                *sum ^= masks[j];
            }
        }
        if let Some(out) = out {
            pack(states, out);
        }
    }
}

pub(super) fn pack(states: &Digits, words: &mut [u8]) {
    for (group, words) in words.as_chunks_mut::<64>().0[..WALKERS / 8].iter_mut().enumerate() {
        let digits = array::from_fn(|d| states[d].as_chunks().0[group]);
        words.copy_from_slice(transpose(digits).as_flattened());
    }
}

/// Swaps the corner blocks of 4 × 4 bytes, then those of 2 × 2 within each block, then single
/// bytes.
#[inline(always)]
fn transpose(square: [[u8; 8]; 8]) -> [[u8; 8]; 8] {
    let mut rows = square.map(u64::from_le_bytes);
    for size in [4, 2, 1] {
        let left = u64::MAX / ((1 << (8 * size)) + 1);
        for pair in 0..4 {
            let upper = pair + pair / size * size;
            let change = (rows[upper] >> (8 * size) ^ rows[upper + size]) & left;
            rows[upper] ^= change << (8 * size);
            rows[upper + size] ^= change;
        }
    }
    rows.map(u64::to_le_bytes)
}
