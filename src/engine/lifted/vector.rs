//! The vector kernel, written once for every instruction set.
//!
//! A walker is one byte lane in each of eight vectors, one for each digit, so one look-up serves
//! eight vectors of state. It gives each walker's [`Turn`].
//!
//! All walkers take a step before any takes the next, so that their look-ups overlap. The states
//! stay in aligned memory: in registers they would spill.

use fearless_simd::prelude::*;

use super::{DIGITS, Digits, ROUND_BYTES, Stepper};
use crate::engine::WALKERS;
use crate::engine::simd::{self, Isa, Lookup, Row, Whole, in_own_frame};
use crate::lifted_code::Turn;

/// Each kernel takes a `COPY` of its own, since LLVM inlines a large frame only into a sole caller.
pub(super) struct Vector<S: Isa, const COPY: usize> {
    simd: S,
    turns: Whole<S, 8>,
}

impl<S: Isa, const COPY: usize> Vector<S, COPY> {
    #[inline(always)]
    pub(super) fn new(simd: S, turns: &[Turn; 256]) -> Self {
        Self { simd, turns: Whole::new(simd, &turns.map(|turn| turn.0)) }
    }

    /// Stores the XOR of each walker's digits. Where registers allow, it goes on to their turns.
    #[inline(always)]
    fn prepare(&self, sum: S::u8s, next: &mut Row, first: usize) {
        let turn_or_sum = if const { S::ROOMY } { self.turns.get(sum) } else { sum };
        simd::store::<S>(turn_or_sum, next, first);
    }
}

impl<S: Isa, const COPY: usize> Stepper for Vector<S, COPY> {
    #[inline(always)]
    fn unpack(&self, words: &[u8], states: &mut Digits, next: &mut Row) {
        for first in (0..WALKERS).step_by(S::u8s::LEN) {
            let sum = in_own_frame!(self.simd, unpack(self.simd, words, states, first));
            in_own_frame!(self.simd, self.prepare(sum, next, first));
        }
    }

    #[inline(always)]
    fn step(&self, states: &mut Digits, next: &mut Row, masks: &mut Digits) {
        let simd = self.simd;
        if const { !S::ROOMY } {
            for first in (0..WALKERS).step_by(S::u8s::LEN) {
                let turn = in_own_frame!(simd, self.turns.get(simd::load(simd, next, first)));
                simd::store::<S>(turn, next, first);
            }
        }
        for first in (0..WALKERS).step_by(S::u8s::LEN) {
            let (turn, carry) = in_own_frame!(simd, carry(simd, next, states, first));
            let sum = in_own_frame!(simd, flip(simd, turn, carry, states, masks, first));
            in_own_frame!(simd, self.prepare(sum, next, first));
        }
    }

    #[inline(always)]
    fn pack(&self, states: &Digits, words: &mut [u8]) {
        in_own_frame!(self.simd, pack(self.simd, states, words));
    }
}

/// The carry rule, for the walkers of one vector. Their turns come back moved to their digits,
/// except for a carry into digit 1, which comes back as its bit.
///
/// A marked turn is in digit 0. It is carried to the lowest bit that is set in twice the upper
/// digits, if that bit has the same place in its digit.
#[inline(always)]
fn carry<S: Isa>(simd: S, turns: &Row, states: &Digits, first: usize) -> (S::u8s, S::u8s) {
    let (mut turn, digit_1) = (simd::load(simd, turns, first), simd::load(simd, &states[1], first));
    let marked_bit = S::shuffle_or_zero(simd::powers_of_two(simd, 8, 0), turn);
    // The bits below the lowest that is set in twice the digit. If that has none, the sign is set.
    let under = digit_1 ^ (digit_1 - 1);
    // That and a mark come together in one step of 4096 for each walker.
    let mut searching = (under & !turn).cast_signed().simd_lt(0);
    if searching.any_true() {
        let mut below = digit_1;
        for (digit, row) in states.iter().enumerate().skip(2) {
            let x = simd::load(simd, row, first);
            let doubled = (x + x) | below >> 7;
            let lands = searching & (doubled & (!doubled + 1)).simd_eq(marked_bit);
            turn = lands.select(turn | (8 * digit as u8), turn);
            (searching, below) = (searching & doubled.simd_eq(0), x);
            if !searching.any_true() {
                break;
            }
        }
    }
    (turn, marked_bit & (under + 1))
}

/// Steps the walkers of one vector, and returns the XOR of their new digits.
#[inline(always)]
fn flip<S: Isa>(
    simd: S,
    turn: S::u8s,
    carry: S::u8s,
    states: &mut Digits,
    masks: &Digits,
    first: usize,
) -> S::u8s {
    let mut sum = S::u8s::splat(simd, 0);
    for digit in 0..DIGITS {
        let held = simd.one_hot(turn & 63, digit);
        let held = match digit {
            0 => held - carry,
            1 => held + carry,
            _ => held,
        };
        let flips = simd::load(simd, &masks[digit], first) & !held;
        let x = simd::load(simd, &states[digit], first) ^ flips;
        simd::store::<S>(x, &mut states[digit], first);
        sum ^= x;
    }
    sum
}

/// Cuts the words of one vector's walkers into digits, and returns the XOR of those.
#[inline(always)]
fn unpack<S: Isa>(simd: S, words: &[u8], states: &mut Digits, first: usize) -> S::u8s {
    let words = &words[..ROUND_BYTES][DIGITS * first..][..DIGITS * S::u8s::LEN];
    let mut sum = S::u8s::splat(simd, 0);
    for (&digit, row) in simd.load_planes(words).iter().zip(states) {
        simd::store::<S>(digit, row, first);
        sum ^= digit;
    }
    sum
}

#[inline(always)]
pub(super) fn pack<S: Isa>(simd: S, states: &Digits, words: &mut [u8]) {
    let words = &mut words[..ROUND_BYTES];
    for first in (0..WALKERS).step_by(S::u8s::LEN) {
        let mut digits = [S::u8s::splat(simd, 0); DIGITS];
        for (digit, row) in digits.iter_mut().zip(states) {
            *digit = simd::load(simd, row, first);
        }
        simd.store_planes(digits, &mut words[DIGITS * first..][..DIGITS * S::u8s::LEN]);
    }
}
