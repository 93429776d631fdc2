//! The kernel in which RomuTrio's words go straight from register to walker.

use fearless_simd::prelude::*;

use super::WALKERS;
use super::table::{States, Walk};
use crate::generator::simd::{self, Halved, IN_FLIGHT, Isa, Kernel, Lookup, Whole};
use crate::generator::sources::{WideRomu, romu::RomuGroup};
use crate::maps;

/// The job of filling `out` with whole rounds of [`maps::FAST`], which `walk` must be.
pub(crate) struct FusedRounds<'a> {
    pub(crate) walk: &'a Walk<8>,
    pub(crate) states: &'a mut States,
    pub(crate) count: &'a mut u128,
    /// It stands between two rows.
    pub(crate) source: &'a mut WideRomu,
    pub(crate) out: &'a mut [u8],
}

impl Kernel for FusedRounds<'_> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        let table = self.walk.flips();
        if const { S::HALVE_FROM <= 8 } {
            let nibbles = table.nibbles::<S, 8>().expect("the map is a cube without a cycle");
            self.run(simd, Halved::<S, 8>::new(simd, nibbles));
        } else {
            self.run(simd, Whole::<S, 8>::new(simd, &table.entries));
        }
    }

    fn portable(self) {
        self.walk.run(self.states, self.count, self.source, self.out);
    }
}

impl FusedRounds<'_> {
    #[inline(always)]
    fn run<S: Isa>(self, simd: S, flips: impl Lookup<S>) {
        let (lanes, [states, _]) = (self.source.0.lanes.0.aligned(), self.states);
        let rounds = self.out.as_chunks_mut::<WALKERS>().0;
        *self.count = self.count.wrapping_add(rounds.len() as u128);
        for first in (0..WALKERS).step_by(IN_FLIGHT * S::u8s::LEN) {
            let mut masks = RomuGroup::load(simd, lanes, first);
            let mut x = simd::load_group(simd, states, first);
            for round in rounds.iter_mut() {
                for _ in 0..maps::FAST.steps() {
                    for (v, x) in x.iter_mut().enumerate() {
                        *x ^= flips.get(*x) & masks.next(v);
                    }
                }
                simd::store_group::<S>(x, round, first);
            }
            simd::store_group::<S>(x, states, first);
            masks.store(lanes, first);
        }
    }
}
