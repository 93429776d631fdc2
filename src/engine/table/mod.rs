//! The walkers on a map that is given as a table.
//!
//! `rounds` reads the source and cuts it into legs, and `vector` or `portable` takes the walkers
//! through each.

mod budgets;
mod fields;
mod leg;
mod portable;
mod rounds;
mod strides;
mod vector;

use rand_core::Rng;

use super::WALKERS;
use super::simd::Backend;
use crate::{BooleanMap, Rule};
pub(crate) use fields::Fields;
pub(super) use fields::Generalized;
use fields::{Lazy, StepRule, Unary};
use leg::{States, Tables};
use rounds::{TableRounds, entry};
use strides::Strides;

/// The 256 walkers: their map, rule and step count, and where they stand.
#[derive(Clone)]
pub(crate) struct Walkers<const N: usize> {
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

impl<const N: usize> Walkers<N> {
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

    /// Reads the starting states.
    pub(crate) fn start(&mut self, source: &mut impl Rng) {
        let ones = (BooleanMap::<N>::STATES - 1).to_le_bytes();
        for (row, ones) in self.states[..N.div_ceil(8)].iter_mut().zip(ones) {
            source.fill_bytes(row);
            row.iter_mut().for_each(|byte| *byte &= ones);
        }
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

/// Compares what decides the stream, and not the back end or its tables.
impl<const N: usize> PartialEq for Walkers<N> {
    fn eq(&self, other: &Self) -> bool {
        (self.rule, self.steps, self.rounds, &self.map, &self.states)
            == (other.rule, other.steps, other.rounds, &other.map, &other.states)
    }
}

impl<const N: usize> Eq for Walkers<N> {}
