//! The exact walk, whose rounds have two steps and leave every state exactly uniform.
//!
//! ```text
//! for each round:
//!     read 15 rows from the source
//!     step with a mask whose digits 7 down to 1 are the first 7 rows, and whose digit 0
//!         makes the XOR of all eight digits equal to FIRST_SUM
//!     step with the mask whose digits 0 to 7 are the other 8 rows
//!     output the states
//! ```
//!
//! `docs/lifted-code.md` proves that the output is uniform.

use rand_core::Rng;

use super::base::Base;
use super::stepper::{DIGITS, Digits, Mask, ROUND_BYTES, Stepper, Walkers};
use super::task::{StepperTask, pack, run_task};
use crate::engine::WALKERS;
use crate::engine::simd::{Aligned, Backend};

/// The XOR of the first mask's digits. The proof needs a value that suits the base, and this one
/// suits [`Base::DEFAULT`].
const FIRST_SUM: u8 = 27;

/// The walkers, together with the scratch space for a round, so that a call has nothing to set up.
///
/// Its methods are neither generic nor inlined, so that they are compiled in this crate.
#[derive(Clone)]
pub(crate) struct ExactWalk {
    walkers: Aligned<Walkers>,
    /// The masks of the two steps. The source fills all of their rows but the first.
    masks: Aligned<[Digits; 2]>,
    /// The number of rounds that have been written since the start of the stream.
    pub(crate) rounds: u128,
    backend: Backend,
}

impl ExactWalk {
    /// A walk that cannot be run until [`place`](Self::place) has been called.
    pub(crate) const BLANK: Self = Self {
        walkers: Aligned(Walkers::BLANK),
        masks: Aligned([[[0; WALKERS]; DIGITS]; 2]),
        rounds: 0,
        backend: Backend::PORTABLE,
    };

    /// Puts the walkers at the 256 little-endian `words`, and prepares them for `backend`.
    #[inline(never)]
    pub(crate) fn place(&mut self, backend: Backend, words: &[u8]) {
        self.backend = backend;
        run_task(backend, &Base::DEFAULT.turns, Unpack { words, walkers: &mut self.walkers.0 });
    }

    pub(crate) fn backend(&self) -> Backend {
        self.backend
    }

    /// The walkers' states, in the form in which a round outputs them.
    pub(crate) fn words(&self) -> [u8; ROUND_BYTES] {
        let mut words = [0; ROUND_BYTES];
        pack(self.backend, &self.walkers.0.digits, &mut words);
        words
    }

    /// Fills `out` with whole rounds.
    #[inline(never)]
    pub(crate) fn run(&mut self, source: &mut dyn Rng, out: &mut [u8]) {
        run_task(self.backend, &Base::DEFAULT.turns, &mut ExactRounds { walk: self, source, out });
    }
}

/// Compares what decides the stream, and not the back end.
impl PartialEq for ExactWalk {
    fn eq(&self, other: &Self) -> bool {
        self.rounds == other.rounds && self.walkers.0.digits == other.walkers.0.digits
    }
}

impl Eq for ExactWalk {}

/// The task of putting the walkers at `words`.
struct Unpack<'a> {
    words: &'a [u8],
    walkers: &'a mut Walkers,
}

impl StepperTask for Unpack<'_> {
    #[inline(always)]
    fn run_with(self, stepper: &impl Stepper) {
        stepper.unpack(self.words, self.walkers);
    }
}

/// The task of filling `out` with whole rounds.
struct ExactRounds<'a> {
    walk: &'a mut ExactWalk,
    source: &'a mut dyn Rng,
    out: &'a mut [u8],
}

impl StepperTask for &mut ExactRounds<'_> {
    #[inline(always)]
    fn run_with(self, stepper: &impl Stepper) {
        let ExactWalk { walkers: Aligned(walkers), masks: Aligned(masks), rounds, .. } = self.walk;
        for round in self.out.as_chunks_mut::<ROUND_BYTES>().0 {
            // The walkers move only after the source has returned, so its panic loses nothing.
            self.source.fill_bytes(masks.as_flattened_mut()[1..].as_flattened_mut());
            stepper.step(walkers, &mut masks[0], Mask::WithSum(FIRST_SUM), None);
            stepper.step(walkers, &mut masks[1], Mask::Uniform, Some(round));
            *rounds = rounds.wrapping_add(1);
        }
    }
}
