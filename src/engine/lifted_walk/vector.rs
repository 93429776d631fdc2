//! The vector kernel, written once for every instruction set.
//!
//! A walker is one byte lane in each of eight vectors, one for each digit, so one look-up serves
//! eight vectors of state. It gives each walker's turn.
//!
//! All walkers take a step before any takes the next, so that their look-ups overlap. The states
//! stay in aligned memory: in registers they would spill.

use fearless_simd::prelude::*;

use super::stepper::{DIGITS, Digits, Mask, ROUND_BYTES, Stepper, Turns, Walkers};
use crate::engine::simd::{self, Isa, Lookup, Planes, WholeTable};
use crate::engine::simd::{along_row, array_of, in_own_frame, unroll};

pub(super) struct VectorStepper<S: Isa> {
    simd: S,
    turns: WholeTable<S, 8>,
    /// [`Isa::TABLE_FITS_REGISTERS`], except in the test that runs both ways on any CPU.
    table_fits_registers: bool,
}

impl<S: Isa> VectorStepper<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, turns: &Turns, table_fits_registers: bool) -> Self {
        Self { simd, turns: in_own_frame!(WholeTable::new(simd, turns)), table_fits_registers }
    }

    /// Stores the digits and their XOR. Where registers allow, it goes on from that to the turns.
    #[inline(always)]
    fn store(&self, x: &Planes<S>, walkers: &mut Walkers, first: usize) {
        let mut sum = S::u8s::splat(self.simd, 0);
        unroll!(DIGITS, |digit| {
            simd::store::<S>(x[digit], &mut walkers.digits[digit], first);
            sum ^= x[digit];
        });
        let turn_or_sum =
            if self.table_fits_registers { in_own_frame!(self.turns.get(sum)) } else { sum };
        simd::store::<S>(turn_or_sum, &mut walkers.next, first);
    }

    #[inline(always)]
    fn write(&self, x: Planes<S>, words: &mut [u8], first: usize) {
        let words = simd::piece_mut(words, 0, ROUND_BYTES);
        self.simd.store_planes(x, simd::piece_mut(words, DIGITS * first, DIGITS * S::u8s::LEN));
    }
}

impl<S: Isa> Stepper for VectorStepper<S> {
    #[inline(always)]
    fn unpack(&self, words: &[u8], walkers: &mut Walkers) {
        let words = simd::piece(words, 0, ROUND_BYTES);
        along_row!(S::u8s::LEN, |first| {
            let words = simd::piece(words, DIGITS * first, DIGITS * S::u8s::LEN);
            let x = in_own_frame!(self.simd.load_planes(words));
            in_own_frame!(self.store(&x, walkers, first));
        });
    }

    #[inline(always)]
    fn pack(&self, digits: &Digits, words: &mut [u8]) {
        along_row!(S::u8s::LEN, |first| self.write(load(self.simd, digits, first), words, first));
    }

    #[inline(always)]
    fn step(
        &self,
        walkers: &mut Walkers,
        rows: &mut Digits,
        mask: Mask,
        mut out: Option<&mut [u8]>,
    ) {
        let simd = self.simd;
        // Within the next loop, this work would push vectors out of their registers.
        along_row!(S::u8s::LEN, |first| {
            if !self.table_fits_registers {
                let turn = in_own_frame!(self.turns.get(simd::load(simd, &walkers.next, first)));
                simd::store::<S>(turn, &mut walkers.next, first);
            }
            if let Mask::WithSum(sum) = mask {
                let mut lowest = S::u8s::splat(simd, sum);
                unroll!(DIGITS - 1, |row| lowest ^= simd::load(simd, &rows[1 + row], first));
                simd::store::<S>(lowest, &mut rows[0], first);
            }
        });
        along_row!(S::u8s::LEN, |first| {
            // It is faster to read all digits before any is stored.
            let mut x = in_own_frame!(load(simd, &walkers.digits, first));
            let (turn, carry) =
                in_own_frame!(carry(simd, simd::load(simd, &walkers.next, first), &x));
            in_own_frame!(flip(simd, turn, carry, &mut x, rows, mask, first));
            in_own_frame!(self.store(&x, walkers, first));
            if self.table_fits_registers
                && let Some(out) = &mut out
            {
                in_own_frame!(self.write(x, out, first));
            }
        });
        if !self.table_fits_registers
            && let Some(out) = out
        {
            in_own_frame!(self.pack(&walkers.digits, out));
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
    let marked_bit = S::shuffle_or_zero(simd::powers_of_two::<S, 8>(simd, 0), turn);
    // The bits below the lowest that is set in twice digit 1. If that has none, the sign is set.
    let under = x[1] ^ (x[1] - 1);
    // That and a mark come together in one step of 4096 for each walker.
    let mut searching = (under & !turn).cast_signed().simd_lt(0);
    if searching.any_true() {
        cold_path();
        unroll!(DIGITS, |digit| {
            if digit >= 2 && searching.any_true() {
                let doubled = (x[digit] + x[digit]) | x[digit - 1] >> 7;
                let lands = searching & (doubled & (!doubled + 1)).simd_eq(marked_bit);
                turn = lands.select(turn | (8 * digit as u8), turn);
                searching &= doubled.simd_eq(0);
            }
        });
    }
    (turn, marked_bit & (under + 1))
}

/// Marks a branch as rare, so that the common way gets the registers.
#[cold]
fn cold_path() {}

/// XORs each digit with its mask, except for the held bit.
#[inline(always)]
fn flip<S: Isa>(
    simd: S,
    turn: S::u8s,
    carry: S::u8s,
    x: &mut Planes<S>,
    rows: &Digits,
    mask: Mask,
    first: usize,
) {
    unroll!(DIGITS, |digit| {
        let held = simd.one_hot(turn & 63, digit);
        let held = match digit {
            0 => held - carry,
            1 => held + carry,
            _ => held,
        };
        x[digit] ^= simd::load(simd, &rows[mask.row(digit)], first) & !held;
    });
}

#[inline(always)]
fn load<S: Isa>(simd: S, digits: &Digits, first: usize) -> Planes<S> {
    array_of!(8, |digit| simd::load(simd, &digits[digit], first))
}

#[cfg(test)]
mod tests {
    use rand_chacha::ChaCha8Rng;
    use rand_core::{Rng, SeedableRng};

    use super::super::base::Base;
    use super::super::portable::PortableStepper;
    use super::*;
    use crate::engine::simd::{Backend, Kernel};

    /// Every round's output, over masks of both kinds.
    fn walk(stepper: &impl Stepper, outputs: &mut [[u8; ROUND_BYTES]]) {
        let (mut source, mut walkers) = (ChaCha8Rng::seed_from_u64(0), Walkers::BLANK);
        let mut rows = walkers.digits;
        source.fill_bytes(rows.as_flattened_mut());
        stepper.unpack(rows.as_flattened(), &mut walkers);
        for out in outputs {
            source.fill_bytes(rows.as_flattened_mut());
            stepper.step(&mut walkers, &mut rows, Mask::WithSum(27), None);
            source.fill_bytes(rows.as_flattened_mut());
            stepper.step(&mut walkers, &mut rows, Mask::Uniform, Some(out));
        }
    }

    struct Walk<'a>(bool, &'a mut [[u8; ROUND_BYTES]]);

    impl Kernel for Walk<'_> {
        fn vector<S: Isa>(self, simd: S) {
            walk(&VectorStepper::new(simd, &Base::DEFAULT.turns, self.0), self.1);
        }

        fn portable(self) {
            walk(&PortableStepper { turns: &Base::DEFAULT.turns }, self.1);
        }
    }

    /// Outside this test, only AVX-512 takes the table_fits_registers way.
    #[test]
    fn both_orders_of_work_agree_on_every_backend() {
        let outputs = |backend: Backend, table_fits_registers| {
            let mut outputs = alloc::vec![[0; ROUND_BYTES]; 64];
            backend.run(Walk(table_fits_registers, &mut outputs));
            outputs
        };
        let expected = outputs(Backend::PORTABLE, false);
        for backend in Backend::available() {
            for table_fits_registers in [false, true] {
                assert!(
                    outputs(backend, table_fits_registers) == expected,
                    "{backend}, table_fits_registers: {table_fits_registers}"
                );
            }
        }
    }
}
