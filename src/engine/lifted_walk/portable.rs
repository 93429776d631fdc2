//! The kernel for CPUs without vector look-ups.
//!
//! It finds the held bits one walker at a time, and does everything else on whole rows.

use core::array;

use super::stepper::{DIGITS, Digits, Mask, SIZES, Stepper, Turns, Walkers};
use crate::engine::WALKERS;
use crate::engine::simd::unroll;
use crate::lifted_code::Turn;

pub(super) struct PortableStepper<'a> {
    pub(super) turns: &'a Turns,
}

/// Here `Walkers::next` holds the XOR of each walker's digits.
impl Stepper for PortableStepper<'_> {
    fn unpack(&self, words: &[u8], Walkers { digits, next }: &mut Walkers) {
        for (chunk, words) in words.as_chunks::<64>().0[..WALKERS / 8].iter().enumerate() {
            let mut square = [[0; 8]; 8];
            square.as_flattened_mut().copy_from_slice(words);
            let (square, mut sum) = (transpose(square), 0);
            unroll!(DIGITS, |d| {
                digits[d].as_chunks_mut().0[chunk] = square[d];
                sum ^= u64::from_le_bytes(square[d]);
            });
            next.as_chunks_mut().0[chunk] = sum.to_le_bytes();
        }
    }

    fn pack(&self, digits: &Digits, words: &mut [u8]) {
        for (chunk, words) in words.as_chunks_mut::<64>().0[..WALKERS / 8].iter_mut().enumerate() {
            let mut square = [[0; 8]; 8];
            unroll!(DIGITS, |d| square[d] = digits[d].as_chunks().0[chunk]);
            words.copy_from_slice(transpose(square).as_flattened());
        }
    }

    #[inline(always)]
    fn step(&self, walkers: &mut Walkers, rows: &mut Digits, mask: Mask, out: Option<&mut [u8]>) {
        let Walkers { digits, next } = walkers;
        if let Mask::WithSum(sum) = mask {
            let [lowest, upper @ ..] = &mut *rows;
            for (j, lowest) in lowest.iter_mut().enumerate() {
                *lowest = sum;
                unroll!(DIGITS - 1, |row| *lowest ^= upper[row][j]);
            }
        }
        for (j, &sum) in next.iter().enumerate() {
            let turn = Turn(self.turns[usize::from(sum)]);
            let held = if turn.is_marked() {
                SIZES.carry(turn, u64::from_le_bytes(array::from_fn(|d| digits[d][j])))
            } else {
                turn.bit()
            };
            // Clear the held bit in the walker's mask, so that all of the mask can be applied.
            rows[mask.row(usize::from(held / 8)) % DIGITS][j] &= !(1 << (held % 8));
        }
        for (j, sum) in next.iter_mut().enumerate() {
            unroll!(DIGITS, |d| {
                digits[d][j] ^= rows[mask.row(d)][j];
                *sum ^= rows[mask.row(d)][j];
            });
        }
        if let Some(out) = out {
            self.pack(digits, out);
        }
    }
}

/// Transposes a square of 8 × 8 bytes.
///
/// It swaps the two blocks of 4 × 4 that lie off the diagonal. It then does the same with the
/// blocks of 2 × 2 within each block of 4 × 4, and finally with single bytes.
#[inline(always)]
fn transpose(mut square: [[u8; 8]; 8]) -> [[u8; 8]; 8] {
    let mut rows = [0; 8];
    unroll!(8, |row| rows[row] = u64::from_le_bytes(square[row]));
    unroll!(3, |level| {
        let size = 4 >> level;
        // This selects the first `size` bytes of every 2·`size`.
        let left = u64::MAX / ((1 << (8 * size)) + 1);
        unroll!(4, |pair| {
            let upper = pair + pair / size * size;
            let change = (rows[upper] >> (8 * size) ^ rows[upper + size]) & left;
            rows[upper] ^= change << (8 * size);
            rows[upper + size] ^= change;
        });
    });
    unroll!(8, |row| square[row] = rows[row].to_le_bytes());
    square
}
