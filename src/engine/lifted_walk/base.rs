//! The base code of a 64-bit walk, stored without allocating.

use super::stepper::{SIZES, Turns};
use crate::gray_code::GrayCode;
use crate::lifted_code::{Turn, deal};
use crate::maps;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Base {
    /// These also hold the base itself: a turn's place within its digit is the bit that it flips.
    pub(super) turns: Turns,
    /// The base's first codeword.
    start: u32,
}

impl Base {
    /// The cycle of [`maps::FAST`], from codeword 0.
    pub(crate) const DEFAULT: Self = {
        let mut transitions = [0; 256];
        let (mut state, mut at) = (0, 0);
        while at < 256 {
            transitions[at] = (state ^ maps::FAST.images[state as usize]).trailing_ones() as u8;
            state ^= 1 << transitions[at];
            at += 1;
        }
        Self::dealt(0, &transitions)
    };

    /// Returns `None` unless the code has 8 bits.
    pub(crate) fn new(code: &GrayCode) -> Option<Self> {
        (code.bits() == 8).then(|| Self::dealt(code.start(), code.transitions()))
    }

    const fn dealt(start: u32, transitions: &[u8]) -> Self {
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
