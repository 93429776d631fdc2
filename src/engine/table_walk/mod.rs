//! The walkers on a map that is given as a table.
//!
//! `rounds` reads the source and cuts it into segments, and `vector` or `portable` takes the walkers
//! through each.

mod budgets;
mod fields;
mod portable;
mod rounds;
mod segment;
mod strides;
mod vector;

use rand_core::Rng;

use super::WALKERS;
use super::simd::Backend;
use crate::boolean_map::{BooleanMap, Rule};
pub(crate) use fields::Fields;
pub(super) use fields::Generalized;
use fields::{Lazy, StepRule, Unary};
use rounds::{TableRounds, entry};
use segment::{States, Tables};
use strides::Strides;

/// The 256 walkers: their map, rule and step count, and where they stand.
pub(crate) struct TableWalk<const N: usize> {
    pub(crate) map: BooleanMap<N>,
    pub(crate) rule: Rule,
    pub(crate) steps: u32,
    /// Only `set_backend` changes it.
    pub(crate) backend: Backend,
    pub(super) tables: Tables,
    pub(crate) states: States,
    /// The rounds since the starting states.
    pub(crate) rounds: u128,
}

impl<const N: usize> TableWalk<N> {
    /// Walkers that all stand at 0.
    pub(crate) fn new(map: BooleanMap<N>, rule: Rule, steps: u32) -> Self {
        const { assert!(N >= 2, "a generator has 2 to 16 bits") };
        let (tables, states) = (Tables::new(&map), [[0; WALKERS]; 2]);
        let mut walkers =
            Self { map, rule, steps, backend: Backend::PORTABLE, tables, states, rounds: 0 };
        walkers.set_backend(Backend::best());
        walkers
    }

    pub(crate) fn set_backend(&mut self, backend: Backend) {
        self.backend = if N <= 8 { backend } else { Backend::PORTABLE };
        let wanted = N == 4 && self.rule == Rule::Unary && backend == Backend::PORTABLE;
        self.tables.strides = wanted.then(|| Strides::new(self.map.images()));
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

    /// `R` is the walkers' rule. Only its kernel is compiled.
    pub(super) fn run_under<R: StepRule>(&mut self, source: &mut dyn Rng, out: &mut [u8]) {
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
        self.tables.strides.clone_from(&tables.strides);
        self.tables.flips = tables.flips;
        self.states = *states;
        self.rounds = *rounds;
    }
}

/// Compares what decides the stream, and not the back end or its tables.
impl<const N: usize> PartialEq for TableWalk<N> {
    fn eq(&self, other: &Self) -> bool {
        (self.rule, self.steps, self.rounds, &self.map, &self.states)
            == (other.rule, other.steps, other.rounds, &other.map, &other.states)
    }
}

impl<const N: usize> Eq for TableWalk<N> {}
