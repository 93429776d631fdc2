//! The vector kernel, written once for every instruction set.
//!
//! A walker is one byte lane in each of eight vectors, one for each digit, so one look-up serves
//! eight vectors of state. It gives each walker's turn: the bit within a digit in bits 0 to 2, the
//! digit in bits 3 to 5, and the mark as the sign.
//!
//! All walkers take a step before any takes the next, so that their look-ups overlap. The new
//! states replace the step's masks, which lie in aligned memory.

use fearless_simd::prelude::*;

use super::{DIGITS, ROUND_BYTES, Words};
use crate::generator::kernels::WALKERS;
use crate::generator::simd::{self, Isa, Lookup, Whole};
use crate::lifted_code::Turn;

type Digits<S> = [<S as Simd>::u8s; DIGITS];

pub(super) struct Tables<S: Isa> {
    turns: Whole<S, 8>,
    /// A turn's low four bits name a bit within a pair of digits. These give its even and odd
    /// digit.
    in_pair: [S::u8s; 2],
    /// Its high four bits name the pair. These give all ones for one pair each. Comparisons would
    /// do the same, but compile to blends, which are slow on Intel's cores.
    is_pair: [S::u8s; 4],
}

impl<S: Isa> Tables<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, turns: &[Turn; 256]) -> Self {
        let even = S::u8s::from_fn(simd, |lane| (1_u16 << (lane % 16)) as u8);
        let odd = S::u8s::from_fn(simd, |lane| (1_u16 << (lane % 16) >> 8) as u8);
        let mut is_pair = [even; 4];
        for (pair, table) in is_pair.iter_mut().enumerate() {
            *table = S::u8s::from_fn(simd, |lane| if lane % 4 == pair { 0xff } else { 0 });
        }
        Self { turns: Whole::new(simd, &turns.map(|turn| turn.0)), in_pair: [even, odd], is_pair }
    }
}

/// Takes a step for each of `masks`, which it uses up, and then writes the states to `out`, if
/// there is one.
#[inline(always)]
pub(super) fn advance<S: Isa>(
    simd: S,
    tables: &Tables<S>,
    states: &mut Words,
    masks: &mut [Words],
    mut out: Option<&mut [u8; ROUND_BYTES]>,
) {
    let lanes = S::u8s::LEN;
    let mut latest = &*states;
    for masks in masks.iter_mut() {
        for first in (0..WALKERS).step_by(lanes) {
            let turn = tables.turns.get(sum::<S>(load(simd, latest, first)));
            let held = held_bits(simd, tables, turn, latest, first);
            let x = load(simd, latest, first);
            for digit in 0..DIGITS {
                let flips = simd::load(simd, &masks[digit], first) & !held[digit];
                simd::store::<S>(x[digit] ^ flips, &mut masks[digit], first);
            }
        }
        latest = masks;
    }
    let Some(latest) = masks.last() else { return };
    for first in (0..WALKERS).step_by(lanes) {
        let x = load(simd, latest, first);
        for (&x, row) in x.iter().zip(states.iter_mut()) {
            simd::store::<S>(x, row, first);
        }
        if let Some(out) = &mut out {
            let places = out[DIGITS * first..][..DIGITS * lanes].chunks_exact_mut(lanes);
            for (words, place) in into_words::<S>(x).iter().zip(places) {
                words.store_slice(place);
            }
        }
    }
}

#[inline(always)]
fn load<S: Isa>(simd: S, words: &Words, first: usize) -> Digits<S> {
    let mut x = [S::u8s::splat(simd, 0); DIGITS];
    for (x, row) in x.iter_mut().zip(words) {
        *x = simd::load(simd, row, first);
    }
    x
}

#[inline(always)]
fn sum<S: Isa>(x: Digits<S>) -> S::u8s {
    x[0] ^ x[1] ^ x[2] ^ x[3] ^ x[4] ^ x[5] ^ x[6] ^ x[7]
}

/// The bit that each walker holds, as a word with that bit set.
///
/// A marked turn is in digit 0. It is carried to the lowest bit that is set in twice the upper
/// digits, if that bit has the same place in its digit.
#[inline(always)]
fn held_bits<S: Isa>(
    simd: S,
    tables: &Tables<S>,
    mut turn: S::u8s,
    words: &Words,
    first: usize,
) -> Digits<S> {
    let zero = S::u8s::splat(simd, 0);
    let digit_1 = simd::load(simd, &words[1], first);
    let (marked, doubled) = (simd::has_bit::<S>(turn, 7), digit_1 + digit_1);
    // The search passes digit 1 in only one step in 4096 for each walker.
    if (marked & doubled.simd_eq(zero)).any_true() {
        turn = carry_deep(simd, tables, turn, load(simd, words, first));
    }
    let [even, odd] = tables.in_pair;
    let (even, odd) = (simd::shuffle::<S>(even, turn & 15), simd::shuffle::<S>(odd, turn & 15));
    // Digits 0 and 1 are a pair, so a carry into digit 1 moves the bit from even to odd.
    let carry = marked.select(even, zero) & lowest_bit::<S>(doubled);
    let in_pair = [even ^ carry, odd ^ carry];
    let mut held = [zero; DIGITS];
    for (digit, held) in held.iter_mut().enumerate() {
        *held = simd::shuffle::<S>(tables.is_pair[digit / 2], turn >> 4) & in_pair[digit % 2];
    }
    held
}

/// The turns, with those that are carried beyond digit 1 moved to their digits.
#[inline(always)]
fn carry_deep<S: Isa>(simd: S, tables: &Tables<S>, mut turn: S::u8s, x: Digits<S>) -> S::u8s {
    let zero = S::u8s::splat(simd, 0);
    let bit = simd::shuffle::<S>(tables.in_pair[0], turn & 7);
    let mut searching = simd::has_bit::<S>(turn, 7) & (x[1] + x[1]).simd_eq(zero);
    for digit in 2..DIGITS {
        let doubled = (x[digit] + x[digit]) | x[digit - 1] >> 7;
        let lands = searching & lowest_bit::<S>(doubled).simd_eq(bit);
        turn = lands.select(turn | (8 * digit as u8), turn);
        searching &= doubled.simd_eq(zero);
    }
    turn
}

#[inline(always)]
fn lowest_bit<S: Isa>(x: S::u8s) -> S::u8s {
    x & (!x + 1)
}

/// Transposes digits into whole words, in walker order.
#[inline(always)]
fn into_words<S: Isa>(x: Digits<S>) -> Digits<S> {
    let words = zip::<S, S::u32s>(zip::<S, S::u16s>(zip::<S, S::u8s>(x)));
    // Each zip halves the walkers and puts the half's number on top, so the order is bit-reversed.
    [words[0], words[4], words[2], words[6], words[1], words[5], words[3], words[7]]
}

/// Interleaves the lanes of neighbouring vectors: the low halves first, and then the high.
#[inline(always)]
fn zip<S: Isa, V: SimdBase<S, ByteVector = S::u8s>>(x: Digits<S>) -> Digits<S> {
    let mut zipped = x;
    for i in 0..DIGITS / 2 {
        let (low, high) = x[2 * i].bitcast::<V>().interleave(x[2 * i + 1].bitcast::<V>());
        (zipped[i], zipped[i + DIGITS / 2]) = (low.bitcast(), high.bitcast());
    }
    zipped
}
