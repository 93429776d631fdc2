//! The base code of a 64-bit walk, stored without allocating.

use super::stepper::{SIZES, Turns};
use crate::gray_code::GrayCode;
use crate::lifted_code::{Turn, deal};
use crate::maps;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Base {
    /// The base can be recovered from these. The place of the bit that a turn names is the bit that
    /// the base flips there.
    pub(super) turns: Turns,
    /// The base's first codeword.
    start: u32,
}

impl Base {
    /// The cycle that [`maps::FAST`] removes, starting at codeword 0.
    pub(crate) const DEFAULT: Self = {
        let mut transitions = [0; 256];
        let (mut state, mut at) = (0, 0);
        while at < 256 {
            // The cycle flips the one bit in which a state and its image agree.
            transitions[at] = (state ^ maps::FAST.images[state as usize]).trailing_ones() as u8;
            state ^= 1 << transitions[at];
            at += 1;
        }
        Self::from_transitions(0, &transitions)
    };

    /// Returns `None` unless the code has 8 bits.
    pub(crate) fn new(code: &GrayCode) -> Option<Self> {
        (code.bits() == 8).then(|| Self::from_transitions(code.start(), code.transitions()))
    }

    /// Computes the turns of the code that starts at `start` and flips these bits in order.
    const fn from_transitions(start: u32, transitions: &[u8]) -> Self {
        let (mut dealt, mut turns, mut state) = ([Turn(0); 256], [0; 256], 0);
        deal(SIZES, start, transitions, &mut dealt);
        while state < 256 {
            turns[state] = dealt[state].0;
            state += 1;
        }
        Self { turns, start }
    }

    pub(crate) fn code(&self) -> GrayCode {
        SIZES.base(self.start, &self.turns.map(Turn))
    }
}
