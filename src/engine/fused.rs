//! The kernel of `FastChiRng`, which runs the table walk and RomuTrio in one loop.
//!
//! `table_walk/mod.rs` defines the walk, its rules and its table `flips`.
//!
//! Under the generalized rule on 8 bits, a step's masks are exactly one row of the source. Byte j
//! of that row belongs to walker j and comes from lane j / 8. So the walkers in a vector need only
//! the lanes whose output is that same vector of the row. Their masks never have to leave the
//! registers:
//!
//! ```text
//! for each group of vectors along the row:
//!     for each round:
//!         repeat 12 times:  x ^= flips[x] & the next output of the group's lanes
//!         write x to the group's place in the round
//! ```

use fearless_simd::prelude::*;
use rand_core::Rng;

use super::WALKERS;
use super::lanes::{RomuGroup, RomuLanes};
use super::simd::{
    self, HalvedTable, IN_FLIGHT, Isa, Kernel, Lookup, WholeTable, along_row, unroll,
};
use super::table_walk::{Generalized, TableWalk};
use crate::maps;

/// A source whose bytes are the rows of RomuTrio's lanes.
pub(crate) trait RomuSource: Rng {
    fn lanes(&mut self) -> &mut RomuLanes;
}

/// The kernel that fills `out` with whole rounds.
pub(crate) struct FusedRounds<'a, R> {
    /// Its map, rule and steps are those of [`maps::FAST`].
    pub(crate) walk: &'a mut TableWalk<8>,
    /// The source must have no unread bytes in its buffer.
    pub(crate) source: &'a mut R,
    pub(crate) out: &'a mut [u8],
}

impl<R: RomuSource> Kernel for FusedRounds<'_, R> {
    #[inline(always)]
    fn vector<S: Isa>(self, simd: S) {
        let table = &self.walk.tables.flips;
        if const { S::HALVE_FROM <= 8 } {
            let nibbles = table.nibbles::<S, 8>().expect("the map is a cube without a cycle");
            let flips = HalvedTable::<S, 8>::new(simd, nibbles);
            self.run(simd, flips);
        } else {
            let flips = WholeTable::<S, 8>::new(simd, &table.entries);
            self.run(simd, flips);
        }
    }

    fn portable(self) {
        self.walk.run_under::<Generalized>(self.source, self.out);
    }
}

impl<R: RomuSource> FusedRounds<'_, R> {
    #[inline(always)]
    fn run<S: Isa>(self, simd: S, flips: impl Lookup<S>) {
        let lanes = self.source.lanes();
        let [states, _] = &mut self.walk.states;
        let rounds = self.out.as_chunks_mut::<WALKERS>().0;
        self.walk.rounds = self.walk.rounds.wrapping_add(rounds.len() as u128);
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
