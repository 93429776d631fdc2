//! The kernels that walk the 64-cube without a lifted cycle, under the generalized rule.
//!
//! A step XORs a word with its mask, except for the one bit that the cycle would flip.

mod portable;
mod vector;

use rand_core::Rng;

use super::WALKERS;
use crate::generator::simd::{Aligned, Backend, Isa, Kernel, Row};
use crate::lifted_code::{Shape, Turn};
pub(crate) use portable::pack;

pub(crate) const DIGITS: usize = 8;
pub(crate) const SHAPE: Shape = Shape { digit_bits: 8, digits: DIGITS };
pub(crate) const ROUND_BYTES: usize = DIGITS * WALKERS;

/// One 64-bit word for each walker, as a row for each digit. That is how the source gives them.
pub(crate) type Words = [Row; DIGITS];

/// The steps whose masks are read at once. More are no faster, and take more of the cache.
const LEG_STEPS: usize = 3;

/// The job of filling `out` with whole rounds of output.
pub(crate) struct Rounds<'a> {
    pub(crate) turns: &'a [Turn; 256],
    pub(crate) steps: u32,
    pub(crate) states: &'a mut Words,
    pub(crate) source: &'a mut dyn Rng,
    pub(crate) out: &'a mut [u8],
}

impl Rounds<'_> {
    /// It is neither generic nor inlined, so that it is optimized as this crate is.
    #[inline(never)]
    pub(crate) fn run(self, backend: Backend) {
        backend.run(self);
    }

    /// Calls `advance` with the states and the masks of each leg, and with the place for the output
    /// if the leg ends a round.
    #[inline(always)]
    fn each_leg(self, advance: impl Fn(&mut Words, &mut [Words], Option<&mut [u8; ROUND_BYTES]>)) {
        let mut scratch = const { Aligned([[[0; WALKERS]; DIGITS]; LEG_STEPS]) };
        for out in self.out.as_chunks_mut().0 {
            let mut left = self.steps as usize;
            while left > 0 {
                let masks = &mut scratch.0[..left.min(LEG_STEPS)];
                self.source.fill_bytes(masks.as_flattened_mut().as_flattened_mut());
                left -= masks.len();
                advance(self.states, masks, (left == 0).then_some(out));
            }
        }
    }
}

impl Kernel for Rounds<'_> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        let tables = vector::Tables::new(simd, self.turns);
        self.each_leg(
            #[inline(always)]
            |states, masks, out| {
                // A frame of its own keeps an unoptimized kernel off the stack while the source
                // runs.
                simd.vectorize(
                    #[inline(always)]
                    || vector::advance(simd, &tables, states, masks, out),
                );
            },
        );
    }

    #[inline(never)]
    fn portable(self) {
        let turns = self.turns;
        self.each_leg(|states, masks, out| {
            masks.iter_mut().for_each(|masks| portable::step(turns, states, masks));
            if let Some(out) = out {
                pack(states, out);
            }
        });
    }
}
