//! The kernels that walk the 64-cube without a lifted cycle, under the generalized rule.
//!
//! A step XORs a word with its mask, except for the held bit. Between calls the walkers are kept as
//! words, which are also the output. Within a call they are cut into rows of digits, as the masks
//! are.

mod base;
mod portable;
mod vector;

use rand_core::Rng;

use super::WALKERS;
use super::simd::{self, Aligned, Backend, Isa, Kernel, Row};
use crate::lifted_code::{Sizes, Turn};
pub(crate) use base::Base;
use portable::Portable;
use vector::Vector;

const DIGITS: usize = 8;
const SIZES: Sizes = Sizes { digit_bits: 8, digits: DIGITS };
pub(crate) const ROUND_BYTES: usize = DIGITS * WALKERS;

/// One 64-bit word for each walker, as a row for each digit.
type Digits = [Row; DIGITS];

/// The steps whose masks come from one call of the source. This is part of the stream, since a
/// source may drop bytes at the end of a call.
const LEG_STEPS: usize = 3;

/// One way to step all walkers. It may keep in `next` a byte for each that its next step needs.
trait Stepper {
    fn unpack(&self, words: &[u8], states: &mut Digits, next: &mut Row);
    /// It may overwrite `masks`. A round's last step is given `out`, to write the new words to.
    fn step(&self, states: &mut Digits, next: &mut Row, masks: &mut Digits, out: Option<&mut [u8]>);
}

/// Reads the starting states into `words`.
#[inline(never)]
pub(crate) fn start(backend: Backend, source: &mut dyn Rng, words: &mut [u8]) {
    let mut digits = [[0; WALKERS]; DIGITS];
    source.fill_bytes(digits.as_flattened_mut());
    backend.run(Pack(&digits, words));
}

struct Pack<'a>(&'a Digits, &'a mut [u8]);

impl Kernel for Pack<'_> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        vector::pack(simd, self.0, self.1);
    }

    fn portable(self) {
        portable::pack(self.0, self.1);
    }
}

/// The job of taking the walkers through whole rounds.
pub(crate) struct LiftedRounds<'a> {
    pub(crate) turns: &'a [Turn; 256],
    pub(crate) steps: u32,
    /// It rises as each round is written.
    pub(crate) count: &'a mut u128,
    pub(crate) source: &'a mut dyn Rng,
    /// Where the walkers stand. It changes only after the last call of the source.
    pub(crate) words: &'a mut [u8],
    /// The rounds to write. Without them there is one round, which goes only to `words`.
    pub(crate) out: Option<&'a mut [u8]>,
}

/// The ways to run it are neither generic nor inlined, so that they are optimized as this crate is.
impl LiftedRounds<'_> {
    #[inline]
    pub(crate) fn is_lone_round(&self) -> bool {
        self.out.as_ref().is_none_or(|out| out.len() == ROUND_BYTES)
    }

    #[inline(never)]
    pub(crate) fn run(&mut self, backend: Backend) {
        backend.run(InLegs::<LEG_STEPS>(self));
    }

    /// Only for a source that drops nothing. It has less scratch space to clear, which pays in a
    /// lone round.
    #[inline(never)]
    pub(crate) fn run_step_by_step(&mut self, backend: Backend) {
        backend.run(InLegs::<1>(self));
    }
}

/// The rounds, with up to `STEPS` steps for each call of the source.
struct InLegs<'a, 'b, const STEPS: usize>(&'a mut LiftedRounds<'b>);

impl<const STEPS: usize> Kernel for InLegs<'_, '_, STEPS> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        let stepper = simd::in_own_frame!(simd, Vector::<S, STEPS>::new(simd, self.0.turns));
        self.run(&stepper);
    }

    #[inline(never)]
    fn portable(self) {
        let stepper = Portable(self.0.turns);
        self.run(&stepper);
    }
}

impl<const STEPS: usize> InLegs<'_, '_, STEPS> {
    #[inline(always)]
    fn run(self, stepper: &impl Stepper) {
        let job = self.0;
        // Each is cleared by itself: beyond 2 KiB, glibc's `memset` takes a slower way.
        let Aligned(states) = &mut const { Aligned([[0; WALKERS]; DIGITS]) };
        let Aligned(masks) = &mut const { Aligned([[[0; WALKERS]; DIGITS]; STEPS]) };
        let Aligned(next) = &mut const { Aligned([0; WALKERS]) };
        stepper.unpack(job.words, states, next);
        for round in job.out.as_deref_mut().unwrap_or(job.words).chunks_exact_mut(ROUND_BYTES) {
            let mut left = job.steps as usize;
            while left > 0 {
                let masks = &mut masks[..left.min(STEPS)];
                job.source.fill_bytes(masks.as_flattened_mut().as_flattened_mut());
                for masks in masks {
                    left -= 1;
                    stepper.step(states, next, masks, (left == 0).then_some(round));
                }
            }
            *job.count = job.count.wrapping_add(1);
        }
        if let Some(out) = &job.out {
            job.words.copy_from_slice(&out[out.len() - ROUND_BYTES..]);
        }
    }
}
