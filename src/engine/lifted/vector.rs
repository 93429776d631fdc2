//! The vector kernel, written once for every instruction set.
//!
//! A walker is one byte lane in each of eight vectors, one for each digit, so one look-up serves
//! eight vectors of state. It gives each walker's [`Turn`].
//!
//! All walkers take a step before any takes the next, so that their look-ups overlap. The states
//! stay in aligned memory: in registers they would spill.

use core::ops::Range;

use fearless_simd::prelude::*;

use super::{DIGITS, Digits, ROUND_BYTES, Stepper};
use crate::engine::WALKERS;
use crate::engine::simd::{self, Isa, Lookup, Planes, Row, Whole, in_own_frame};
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
        let (simd, words) = (self.simd, &words[..ROUND_BYTES]);
        for first in (0..WALKERS).step_by(S::u8s::LEN) {
            let words = &words[words_of::<S>(first)];
            let sum = in_own_frame!(simd, store(simd, &simd.load_planes(words), states, first));
            in_own_frame!(simd, self.prepare(sum, next, first));
        }
    }

    #[inline(always)]
    fn step(
        &self,
        states: &mut Digits,
        next: &mut Row,
        masks: &mut Digits,
        mut out: Option<&mut [u8]>,
    ) {
        let simd = self.simd;
        if const { !S::ROOMY } {
            for first in (0..WALKERS).step_by(S::u8s::LEN) {
                let turn = in_own_frame!(simd, self.turns.get(simd::load(simd, next, first)));
                simd::store::<S>(turn, next, first);
            }
        }
        for first in (0..WALKERS).step_by(S::u8s::LEN) {
            // It is faster to read all digits before any is stored.
            let mut x = in_own_frame!(simd, load(simd, states, first));
            let (turn, carry) = in_own_frame!(simd, carry(simd, simd::load(simd, next, first), &x));
            in_own_frame!(simd, flip(simd, turn, carry, &mut x, masks, first));
            let sum = in_own_frame!(simd, store(simd, &x, states, first));
            in_own_frame!(simd, self.prepare(sum, next, first));
            if const { S::ROOMY }
                && let Some(out) = &mut out
            {
                in_own_frame!(simd, simd.store_planes(x, &mut out[words_of::<S>(first)]));
            }
        }
        if const { !S::ROOMY }
            && let Some(out) = out
        {
            in_own_frame!(simd, pack(simd, states, out));
        }
    }
}

/// The carry rule, for the walkers of one vector. Their turns come back moved to their digits,
/// except for a carry into digit 1, which comes back as its bit.
///
/// A marked turn is in digit 0. It is carried to the lowest bit that is set in twice the upper
/// digits, if that bit has the same place in its digit.
#[inline(always)]
fn carry<S: Isa>(simd: S, mut turn: S::u8s, x: &Planes<S>) -> (S::u8s, S::u8s) {
    let marked_bit = S::shuffle_or_zero(simd::powers_of_two(simd, 8, 0), turn);
    // The bits below the lowest that is set in twice digit 1. If that has none, the sign is set.
    let under = x[1] ^ (x[1] - 1);
    // That and a mark come together in one step of 4096 for each walker.
    let mut searching = (under & !turn).cast_signed().simd_lt(0);
    if searching.any_true() {
        seldom();
        for digit in 2..DIGITS {
            let doubled = (x[digit] + x[digit]) | x[digit - 1] >> 7;
            let lands = searching & (doubled & (!doubled + 1)).simd_eq(marked_bit);
            turn = lands.select(turn | (8 * digit as u8), turn);
            searching &= doubled.simd_eq(0);
            if !searching.any_true() {
                break;
            }
        }
    }
    (turn, marked_bit & (under + 1))
}

/// Marks a branch as rare, so that the common way gets the registers.
#[cold]
fn seldom() {}

/// XORs each digit with its mask, except for the held bit.
#[inline(always)]
fn flip<S: Isa>(
    simd: S,
    turn: S::u8s,
    carry: S::u8s,
    x: &mut Planes<S>,
    masks: &Digits,
    first: usize,
) {
    for digit in 0..DIGITS {
        let held = simd.one_hot(turn & 63, digit);
        let held = match digit {
            0 => held - carry,
            1 => held + carry,
            _ => held,
        };
        x[digit] ^= simd::load(simd, &masks[digit], first) & !held;
    }
}

#[inline(always)]
fn load<S: Isa>(simd: S, states: &Digits, first: usize) -> Planes<S> {
    let mut x = [S::u8s::splat(simd, 0); DIGITS];
    for (x, row) in x.iter_mut().zip(states) {
        *x = simd::load(simd, row, first);
    }
    x
}

/// Returns the XOR of the digits.
#[inline(always)]
fn store<S: Isa>(simd: S, x: &Planes<S>, states: &mut Digits, first: usize) -> S::u8s {
    let mut sum = S::u8s::splat(simd, 0);
    for (&x, row) in x.iter().zip(states) {
        simd::store::<S>(x, row, first);
        sum ^= x;
    }
    sum
}

/// Where the words of one vector's walkers lie in a round.
#[inline(always)]
fn words_of<S: Isa>(first: usize) -> Range<usize> {
    DIGITS * first..DIGITS * (first + S::u8s::LEN)
}

#[inline(always)]
pub(super) fn pack<S: Isa>(simd: S, states: &Digits, words: &mut [u8]) {
    let words = &mut words[..ROUND_BYTES];
    for first in (0..WALKERS).step_by(S::u8s::LEN) {
        simd.store_planes(load(simd, states, first), &mut words[words_of::<S>(first)]);
    }
}
