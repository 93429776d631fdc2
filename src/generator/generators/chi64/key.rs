//! The base code of a 64-bit walk, held without allocating.

use crate::generator::generators::error::GeneratorError;
use crate::generator::kernels::lifted::SHAPE;
use crate::lifted_code::{Turn, deal};
use crate::{GrayCode, maps};

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Key {
    /// The turn at each state of the base. Its place within a digit is the base's transition.
    pub(super) turns: [Turn; 256],
    /// The base's first codeword.
    start: u32,
}

impl Key {
    /// The cycle of [`maps::FAST`], from codeword 0.
    pub(super) const PRESET: Self = {
        let mut transitions = [0; 256];
        let (mut state, mut at) = (0, 0);
        while at < 256 {
            transitions[at] = (state ^ maps::FAST.images[state as usize]).trailing_ones() as u8;
            state ^= 1 << transitions[at];
            at += 1;
        }
        Self::dealt(0, &transitions)
    };

    pub(super) fn new(base: &GrayCode) -> Result<Self, GeneratorError> {
        match base.bits() {
            8 => Ok(Self::dealt(base.start(), base.transitions())),
            bits => Err(GeneratorError::BaseWidth { bits }),
        }
    }

    const fn dealt(start: u32, transitions: &[u8]) -> Self {
        let mut turns = [Turn(0); 256];
        deal(SHAPE, start, transitions, &mut turns);
        Self { turns, start }
    }

    pub(super) fn base(&self) -> GrayCode {
        let mut state = self.start as usize;
        let leave = |_| {
            let bit = self.turns[state].bit() % 8;
            state ^= 1 << bit;
            bit
        };
        GrayCode::from_valid_at(self.start, (0..256).map(leave).collect())
    }
}
