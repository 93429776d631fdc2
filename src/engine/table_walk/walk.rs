//! The state of a table walk, and the calls that start it and run it.

use rand_core::Rng;

use super::fields::{Generalized, Lazy, StepRule, Unary};
use super::multi_step::MultiStepTable;
use super::rounds::{self, TableRounds, entry};
use super::segment::{States, Tables};
use crate::boolean_map::{BooleanMap, Rule};
use crate::engine::WALKERS;
use crate::engine::simd::Backend;

/// The states of the 256 walkers, with their map, rule and step count.
pub(crate) struct TableWalk<const N: usize> {
    pub(crate) map: BooleanMap<N>,
    pub(crate) rule: Rule,
    pub(crate) steps: u32,
    /// Change it only through `set_backend`, which also prepares the tables.
    pub(crate) backend: Backend,
    pub(in crate::engine) tables: Tables,
    pub(crate) states: States,
    /// The number of rounds since the starting states.
    pub(crate) rounds: u128,
}

impl<const N: usize> TableWalk<N> {
    /// Makes a walk whose walkers all stand at 0.
    pub(crate) fn new(map: BooleanMap<N>, rule: Rule, steps: u32) -> Self {
        const { assert!(N >= 2, "a generator has 2 to 16 bits") };
        let (tables, states) = (Tables::new(&map), [[0; WALKERS]; 2]);
        let mut walk =
            Self { map, rule, steps, backend: Backend::PORTABLE, tables, states, rounds: 0 };
        walk.set_backend(Backend::best());
        walk
    }

    pub(crate) fn set_backend(&mut self, backend: Backend) {
        self.backend = if N <= 8 { backend } else { Backend::PORTABLE };
        let uses_multi_step = N == 4 && self.rule == Rule::Unary && backend == Backend::PORTABLE;
        self.tables.multi_step = uses_multi_step.then(|| MultiStepTable::new(self.map.images()));
    }

    /// Reads the starting states. If the source panics, the walkers stay where they were.
    pub(crate) fn start(&mut self, source: &mut impl Rng) {
        let state_mask = (BooleanMap::<N>::STATES - 1).to_le_bytes();
        let mut states = [[0; WALKERS]; 2];
        for (row, mask) in states[..N.div_ceil(8)].iter_mut().zip(state_mask) {
            source.fill_bytes(row);
            row.iter_mut().for_each(|byte| *byte &= mask);
        }
        self.states = states;
        self.rounds = 0;
    }

    /// Fills `out` with whole rounds of output.
    pub(crate) fn run(&mut self, source: &mut dyn Rng, out: &mut [u8]) {
        match self.rule {
            Rule::Unary => self.run_under::<Unary>(source, out),
            Rule::Generalized => self.run_under::<Generalized>(source, out),
            Rule::Lazy => self.run_under::<Lazy>(source, out),
        }
    }

    /// Does the same as `run` for a caller that knows the rule `R`, so that only its kernel is
    /// compiled.
    pub(in crate::engine) fn run_under<R: StepRule>(
        &mut self,
        source: &mut dyn Rng,
        out: &mut [u8],
    ) {
        let run = const { entry::<N, R>() };
        let Self { map, steps, backend, tables, states, rounds: count, .. } = self;
        let (images, steps) = (map.images(), *steps);
        run(*backend, TableRounds { images, tables, steps, states, count, source, out });
    }

    /// Writes the states as one round of output.
    pub(crate) fn pack(&self, out: &mut [u8]) {
        rounds::pack::<N>(&self.states, out);
    }
}

impl<const N: usize> Clone for TableWalk<N> {
    fn clone(&self) -> Self {
        Self { map: self.map.clone(), tables: self.tables.clone(), ..*self }
    }

    /// Keeps the tables that are on the heap, unless they differ.
    fn clone_from(&mut self, other: &Self) {
        let Self { map, rule, steps, backend, tables, states, rounds } = other;
        if self.map != *map {
            self.map.clone_from(map);
        }
        self.rule = *rule;
        self.steps = *steps;
        self.backend = *backend;
        self.tables.multi_step.clone_from(&tables.multi_step);
        self.tables.flips = tables.flips;
        self.states = *states;
        self.rounds = *rounds;
    }
}

/// Compares what decides the stream, and not the back end or its tables.
impl<const N: usize> PartialEq for TableWalk<N> {
    fn eq(&self, other: &Self) -> bool {
        self.rule == other.rule
            && self.steps == other.steps
            && self.rounds == other.rounds
            && self.map == other.map
            && self.states == other.states
    }
}

impl<const N: usize> Eq for TableWalk<N> {}
