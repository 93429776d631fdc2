//! The kernel in which RomuTrio's words go straight from register to walker.

use fearless_simd::prelude::*;

use super::WALKERS;
use super::lanes::{RomuGroup, RomuLanes, Wide};
use super::simd::{self, Halved, IN_FLIGHT, Isa, Kernel, Lookup, Whole, along_row, unroll};
use super::table::{Generalized, Walkers};
use crate::maps;

/// The job of filling `out` with whole rounds.
pub(crate) struct FusedRounds<'a> {
    /// Their map, rule and steps are those of [`maps::FAST`].
    pub(crate) walkers: &'a mut Walkers<8>,
    /// It stands between two rows.
    pub(crate) source: &'a mut Wide<RomuLanes>,
    pub(crate) out: &'a mut [u8],
}

impl Kernel for FusedRounds<'_> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        let table = &self.walkers.tables.flips;
        if const { S::HALVE_FROM <= 8 } {
            let nibbles = table.nibbles::<S, 8>().expect("the map is a cube without a cycle");
            let flips = Halved::<S, 8>::new(simd, nibbles);
            self.run(simd, flips);
        } else {
            let flips = Whole::<S, 8>::new(simd, &table.entries);
            self.run(simd, flips);
        }
    }

    fn portable(self) {
        self.walkers.run_under::<Generalized>(self.source, self.out);
    }
}

impl FusedRounds<'_> {
    #[inline(always)]
    fn run<S: Isa>(self, simd: S, flips: impl Lookup<S>) {
        let (lanes, [states, _]) = (&mut self.source.lanes, &mut self.walkers.states);
        let rounds = self.out.as_chunks_mut::<WALKERS>().0;
        self.walkers.rounds = self.walkers.rounds.wrapping_add(rounds.len() as u128);
        along_row!(IN_FLIGHT * S::u8s::LEN, |first| {
            let mut masks = RomuGroup::load(simd, lanes, first);
            let mut x = simd::load_group(simd, states, first);
            for round in rounds.iter_mut() {
                for _ in 0..const { maps::FAST.steps() } {
                    unroll!(IN_FLIGHT, |v| x[v] ^= flips.get(x[v]) & masks.next(v));
                }
                simd::store_group::<S>(x, round, first);
            }
            simd::store_group::<S>(x, states, first);
            masks.store(lanes, first);
        });
    }
}
