//! The vector kernel, written once for every instruction set.
//!
//! `mod.rs` gives the algorithm, and shows how the walkers lie in the vectors.
//!
//! All walkers take a step before any takes the next, so that the CPU overlaps their look-ups. The
//! states stay in aligned memory, because there are too few registers for them.

use fearless_simd::prelude::*;

use super::stepper::{DIGITS, Digits, Mask, ROUND_BYTES, Stepper, Turns, Walkers};
use crate::engine::simd::{self, Isa, Lookup, Planes, WholeTable};
use crate::engine::simd::{along_row, array_of, cold_path, in_own_frame, unroll};

pub(super) struct VectorStepper<S: Isa> {
    simd: S,
    turns: WholeTable<S, 8>,
    /// This decides the order of the work, and not its result.
    ///
    /// - If it is true, the main loop of a step also looks up the next turns and packs the output.
    ///   `Walkers::next` then holds turns.
    /// - If it is false, the look-up and the packing have loops of their own. Between steps,
    ///   `Walkers::next` then holds the XORs of the digits.
    ///
    /// It equals [`Isa::TABLE_FITS_REGISTERS`], except in the test that runs both orders.
    table_fits_registers: bool,
}

impl<S: Isa> VectorStepper<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, turns: &Turns, table_fits_registers: bool) -> Self {
        Self { simd, turns: in_own_frame!(WholeTable::new(simd, turns)), table_fits_registers }
    }

    /// Stores the digits of one vector of walkers, and prepares `Walkers::next` for them.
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

    /// Packs the digits of one vector of walkers into their place among the output words.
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
        // First find the turns and complete the masks. Within the main loop, this work would push
        // other vectors out of their registers.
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
            let held = in_own_frame!(carry(simd, simd::load(simd, &walkers.next, first), &x));
            in_own_frame!(flip(simd, &held, &mut x, rows, mask, first));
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

/// The held bits of one vector of walkers.
struct HeldBits<S: Isa> {
    /// The low six bits of each byte are the number of the held bit, unless `carry_to_digit_1`
    /// overrides that.
    turn: S::u8s,
    /// This is 0 for most walkers. If the carry rule moves a walker's held bit from digit 0 to
    /// digit 1, this byte has a single 1, at that bit's place.
    carry_to_digit_1: S::u8s,
}

/// Applies the carry rule to the turns of one vector of walkers, whose digits are `x`.
///
/// A marked turn always names a bit of digit 0. The rule compares that bit with the one just above
/// the lowest set bit of digits 1 to 7. If the two have the same place, the higher one is held
/// instead. We then say that the turn is *carried* to it.
///
/// Only a marked turn has its top bit clear, so `shuffle_or_zero` gives 0 for all others.
///
/// Here is one walker whose turn is marked and names bit 3:
///
/// ```text
/// marked_bit         0000_1000    bit 3; this would be 0 for an unmarked turn
/// x[1]               0101_0100    the lowest set bit is bit 2
/// x[1] - 1           0101_0011
/// up_to_lowest       0000_0111    the XOR of those two
/// up_to_lowest + 1   0000_1000    the bit just above the lowest set bit
/// carry_to_digit_1   0000_1000    the places agree, so bit 3 of digit 1 is held
/// ```
///
/// If digit 1 is 0 or `1000_0000`, then `up_to_lowest` is all ones, and the bit that we seek lies
/// in a higher digit. That coincides with a marked turn once in 4,096 steps of a walker, so the
/// higher digits are searched in a rare branch.
#[inline(always)]
fn carry<S: Isa>(simd: S, mut turn: S::u8s, x: &Planes<S>) -> HeldBits<S> {
    let marked_bit = S::shuffle_or_zero(simd::powers_of_two::<S, 8>(simd, 0), turn);
    let up_to_lowest = x[1] ^ (x[1] - 1);
    // The top bit of this is set if `up_to_lowest` is all ones and the turn is marked.
    let mut searching = (up_to_lowest & !turn).cast_signed().simd_lt(0);
    if searching.any_true() {
        cold_path();
        unroll!(DIGITS, |digit| {
            if digit >= 2 && searching.any_true() {
                // Shift digits 1 to 7 left by one bit, as a single number. The bit that we seek is
                // then the lowest set bit. `shifted` is one digit of that number.
                let shifted = (x[digit] + x[digit]) | x[digit - 1] >> 7;
                let lowest_set_bit = shifted & (!shifted + 1);
                let is_carried = searching & lowest_set_bit.simd_eq(marked_bit);
                turn = is_carried.select(turn | (8 * digit as u8), turn);
                searching &= shifted.simd_eq(0);
            }
        });
    }
    HeldBits { turn, carry_to_digit_1: marked_bit & (up_to_lowest + 1) }
}

/// XORs each digit with its mask, except at the held bit.
#[inline(always)]
fn flip<S: Isa>(
    simd: S,
    held: &HeldBits<S>,
    x: &mut Planes<S>,
    rows: &Digits,
    mask: Mask,
    first: usize,
) {
    let HeldBits { turn, carry_to_digit_1 } = *held;
    unroll!(DIGITS, |digit| {
        let named_bit = simd.one_hot(turn & 63, digit);
        // A carry to digit 1 takes the held bit out of digit 0, and puts it into digit 1.
        let held_bit = match digit {
            0 => named_bit - carry_to_digit_1,
            1 => named_bit + carry_to_digit_1,
            _ => named_bit,
        };
        x[digit] ^= simd::load(simd, &rows[mask.row(digit)], first) & !held_bit;
    });
}

/// Loads the digits of the vector of walkers that starts with walker `first`.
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

    struct Walk<'a> {
        table_fits_registers: bool,
        outputs: &'a mut [[u8; ROUND_BYTES]],
    }

    impl Kernel for Walk<'_> {
        fn vector<S: Isa>(self, simd: S) {
            walk(
                &VectorStepper::new(simd, &Base::DEFAULT.turns, self.table_fits_registers),
                self.outputs,
            );
        }

        fn portable(self) {
            walk(&PortableStepper { turns: &Base::DEFAULT.turns }, self.outputs);
        }
    }

    /// Outside this test, only AVX-512 does all the work in one loop.
    #[test]
    fn both_orders_of_work_agree_on_every_backend() {
        let outputs = |backend: Backend, table_fits_registers| {
            let mut outputs = alloc::vec![[0; ROUND_BYTES]; 64];
            backend.run(Walk { table_fits_registers, outputs: &mut outputs });
            outputs
        };
        let expected = outputs(Backend::PORTABLE, false);
        for backend in Backend::available() {
            for table_fits_registers in [false, true] {
                assert!(
                    outputs(backend, table_fits_registers) == expected,
                    "{backend}, {table_fits_registers}"
                );
            }
        }
    }
}
