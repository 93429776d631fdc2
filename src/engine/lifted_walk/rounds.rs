//! The walk whose rounds have any number of steps, each with a uniform mask.
//!
//! Between calls the states are kept only as words, which are also the last round's output.

use rand_core::Rng;

use super::base::Base;
use super::stepper::{DIGITS, Mask, ROUND_BYTES, Stepper, Walkers};
use super::task::{StepperTask, pack, run_task};
use crate::engine::WALKERS;
use crate::engine::simd::{Aligned, Backend};

/// The most steps whose masks come from one call of the source. Changing the number could change
/// the stream, because a source may drop bytes at the end of a call.
const SEGMENT_STEPS: usize = 3;

/// Reads the starting states into `words`.
#[inline(never)]
pub(crate) fn start(backend: Backend, source: &mut dyn Rng, words: &mut [u8]) {
    let mut digits = [[0; WALKERS]; DIGITS];
    source.fill_bytes(digits.as_flattened_mut());
    pack(backend, &digits, words);
}

/// The task of taking the walkers through whole rounds.
pub(crate) struct LiftedRounds<'a> {
    pub(crate) steps: u32,
    /// The number of rounds so far. It rises as each round is written.
    pub(crate) count: &'a mut u128,
    pub(crate) source: &'a mut dyn Rng,
    /// The walkers' states. They change only after the last call of the source.
    pub(crate) words: &'a mut [u8],
    /// Room for the rounds to write. If this is `None`, one round is written straight to `words`.
    pub(crate) out: Option<&'a mut [u8]>,
}

impl LiftedRounds<'_> {
    /// This is neither generic nor inlined, so that it is compiled in this crate.
    #[inline(never)]
    pub(crate) fn run(&mut self, backend: Backend, base: &Base) {
        run_task(backend, &base.turns, self);
    }
}

impl StepperTask for &mut LiftedRounds<'_> {
    #[inline(always)]
    fn run_with(self, stepper: &impl Stepper) {
        let Aligned((walkers, masks)) =
            &mut const { Aligned((Walkers::BLANK, [[[0; WALKERS]; DIGITS]; SEGMENT_STEPS])) };
        stepper.unpack(self.words, walkers);
        let destination = self.out.as_deref_mut().unwrap_or(self.words);
        for round in destination.as_chunks_mut::<ROUND_BYTES>().0 {
            let mut steps_left = self.steps as usize;
            while steps_left > 0 {
                let masks = &mut masks[..steps_left.min(SEGMENT_STEPS)];
                self.source.fill_bytes(masks.as_flattened_mut().as_flattened_mut());
                for rows in masks {
                    steps_left -= 1;
                    let out = if steps_left == 0 { Some(&mut round[..]) } else { None };
                    stepper.step(walkers, rows, Mask::Uniform, out);
                }
            }
            *self.count = self.count.wrapping_add(1);
        }
        if let Some(out) = &self.out {
            self.words.copy_from_slice(&out[out.len() - ROUND_BYTES..]);
        }
    }
}
