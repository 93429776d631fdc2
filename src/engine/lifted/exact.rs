//! Rounds of two steps, after which a state is exactly uniform. See `docs/lifted-code.md`.

use rand_core::Rng;

use super::{Base, DIGITS, Digits, Job, Mask, ROUND_BYTES, Stepped, Stepper, Walkers, pack};
use crate::engine::WALKERS;
use crate::engine::simd::{Aligned, Backend};

/// The XOR of the first mask's digits. It fits the cycle of [`Base::PRESET`].
const FIRST_SUM: u8 = 27;

/// The walkers, with all the room that a round needs, so that a call has nothing to set up.
///
/// Its methods are neither generic nor inlined, so that they are optimized as this crate is.
#[derive(Clone)]
pub(crate) struct ExactWalk {
    walkers: Aligned<Walkers>,
    /// Scratch space. The source gives all but the first row.
    masks: Aligned<[Digits; 2]>,
    /// The rounds since the start. It rises as each is written.
    pub(crate) rounds: u128,
    backend: Backend,
}

impl ExactWalk {
    /// It has yet to be placed.
    pub(crate) const BLANK: Self = Self {
        walkers: Aligned(Walkers::BLANK),
        masks: Aligned([[[0; WALKERS]; DIGITS]; 2]),
        rounds: 0,
        backend: Backend::PORTABLE,
    };

    /// Puts the walkers at `words`, ready for `backend`.
    #[inline(never)]
    pub(crate) fn place(&mut self, backend: Backend, words: &[u8]) {
        self.backend = backend;
        backend.run(Stepped(&Base::PRESET.turns, Unpack(words, &mut self.walkers.0)));
    }

    pub(crate) fn backend(&self) -> Backend {
        self.backend
    }

    /// Where the walkers stand, as the last round's output.
    pub(crate) fn words(&self) -> [u8; ROUND_BYTES] {
        let mut words = [0; ROUND_BYTES];
        pack(self.backend, &self.walkers.0.digits, &mut words);
        words
    }

    /// Fills `out` with whole rounds.
    #[inline(never)]
    pub(crate) fn run(&mut self, source: &mut dyn Rng, out: &mut [u8]) {
        self.backend.run(Stepped(&Base::PRESET.turns, &mut Rounds { walk: self, source, out }));
    }
}

/// Compares what decides the stream, and not the back end.
impl PartialEq for ExactWalk {
    fn eq(&self, other: &Self) -> bool {
        (self.rounds, &self.walkers.0.digits) == (other.rounds, &other.walkers.0.digits)
    }
}

impl Eq for ExactWalk {}

struct Unpack<'a>(&'a [u8], &'a mut Walkers);

impl Job for Unpack<'_> {
    #[inline(always)]
    fn run_with(self, stepper: &impl Stepper) {
        stepper.unpack(self.0, self.1);
    }
}

struct Rounds<'a> {
    walk: &'a mut ExactWalk,
    source: &'a mut dyn Rng,
    out: &'a mut [u8],
}

impl Job for &mut Rounds<'_> {
    #[inline(always)]
    fn run_with(self, stepper: &impl Stepper) {
        let ExactWalk { walkers: Aligned(walkers), masks: Aligned(masks), rounds, .. } = self.walk;
        for round in self.out.as_chunks_mut::<ROUND_BYTES>().0 {
            // Nothing changes before this call returns, so a panic loses nothing.
            self.source.fill_bytes(masks.as_flattened_mut()[1..].as_flattened_mut());
            stepper.step(walkers, &mut masks[0], Mask::WithSum(FIRST_SUM), None);
            stepper.step(walkers, &mut masks[1], Mask::Uniform, Some(round));
            *rounds = rounds.wrapping_add(1);
        }
    }
}
