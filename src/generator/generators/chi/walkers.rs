//! The 256 walkers: their walk, and where they stand.

use rand_core::Rng;

use crate::BooleanMap;
use crate::generator::kernels::WALKERS;
use crate::generator::kernels::table::{self, States, Walk};

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Walkers<const N: usize> {
    pub(crate) walk: Walk<N>,
    pub(crate) states: States,
    /// The rounds since the starting states.
    pub(crate) rounds: u128,
}

impl<const N: usize> Walkers<N> {
    /// Walkers that all stand at 0.
    pub(super) fn new(walk: Walk<N>) -> Self {
        const { assert!(N >= 2, "a ChiGenerator has 2 to 16 bits") };
        Self { walk, states: [[0; WALKERS]; 2], rounds: 0 }
    }

    /// Reads the starting states.
    pub(super) fn start(&mut self, source: &mut impl Rng) {
        let ones = (BooleanMap::<N>::STATES - 1).to_le_bytes();
        for (row, ones) in self.states[..N.div_ceil(8)].iter_mut().zip(ones) {
            source.fill_bytes(row);
            row.iter_mut().for_each(|byte| *byte &= ones);
        }
        self.rounds = 0;
    }

    /// Fills `out` with whole rounds of output.
    pub(super) fn run(&mut self, source: &mut dyn Rng, out: &mut [u8]) {
        self.walk.run(&mut self.states, &mut self.rounds, source, out);
    }

    /// Writes the states as one round of output.
    pub(super) fn pack(&self, out: &mut [u8]) {
        table::pack::<N>(&self.states, out);
    }
}
