//! Rounds of any number of uniform masks. Between calls the walkers are kept only as words, which
//! are also the output.

use rand_core::Rng;

use super::base::Base;
use super::stepper::{DIGITS, Mask, ROUND_BYTES, Stepper, Walkers};
use super::task::{StepperTask, pack, run_task};
use crate::engine::WALKERS;
use crate::engine::simd::{Aligned, Backend};

/// The steps whose masks come from one call of the source. This is part of the stream, since a
/// source may drop bytes at the end of a call.
const SEGMENT_STEPS: usize = 3;

/// Reads the starting states into `words`.
#[inline(never)]
pub(crate) fn start(backend: Backend, source: &mut dyn Rng, words: &mut [u8]) {
    let mut digits = [[0; WALKERS]; DIGITS];
    source.fill_bytes(digits.as_flattened_mut());
    pack(backend, &digits, words);
}

/// The job of taking the walkers through whole rounds.
pub(crate) struct LiftedRounds<'a> {
    pub(crate) steps: u32,
    /// It rises as each round is written.
    pub(crate) count: &'a mut u128,
    pub(crate) source: &'a mut dyn Rng,
    /// Where the walkers stand. It changes only after the last call of the source.
    pub(crate) words: &'a mut [u8],
    /// The rounds to write. Without them there is one round, which goes only to `words`.
    pub(crate) out: Option<&'a mut [u8]>,
}

impl LiftedRounds<'_> {
    /// It is neither generic nor inlined, so that it is optimized as this crate is.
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
        for round in self.out.as_deref_mut().unwrap_or(self.words).as_chunks_mut::<ROUND_BYTES>().0
        {
            let mut left = self.steps as usize;
            while left > 0 {
                let masks = &mut masks[..left.min(SEGMENT_STEPS)];
                self.source.fill_bytes(masks.as_flattened_mut().as_flattened_mut());
                for rows in masks {
                    left -= 1;
                    stepper.step(walkers, rows, Mask::Uniform, (left == 0).then_some(round));
                }
            }
            *self.count = self.count.wrapping_add(1);
        }
        if let Some(out) = &self.out {
            self.words.copy_from_slice(&out[out.len() - ROUND_BYTES..]);
        }
    }
}
