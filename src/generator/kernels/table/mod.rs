//! The kernels that walk a map given as a table.
//!
//! `rounds` reads the source and cuts it into legs, and `vector` or `portable` takes the walkers
//! through each.

mod budgets;
mod fields;
mod leg;
mod pack;
mod portable;
mod rounds;
mod strides;
mod vector;

use rand_core::Rng;

use crate::generator::simd::{Backend, ByteTable};
use crate::{BooleanMap, Rule};
pub(crate) use fields::Fields;
use fields::{Generalized, Lazy, Unary};
pub(crate) use leg::States;
use leg::Tables;
pub(crate) use pack::pack;
use rounds::{Rounds, entry};
use strides::Strides;

/// A map, a rule and a step count, with the tables that their kernels read.
#[derive(Clone)]
pub(crate) struct Walk<const N: usize> {
    map: BooleanMap<N>,
    rule: Rule,
    steps: u32,
    backend: Backend,
    tables: Tables,
}

impl<const N: usize> Walk<N> {
    pub(crate) fn new(map: BooleanMap<N>, rule: Rule, steps: u32) -> Self {
        let tables = Tables::new(&map);
        let mut walk = Self { map, rule, steps, backend: Backend::PORTABLE, tables };
        walk.set_backend(Backend::best());
        walk
    }

    pub(crate) fn map(&self) -> &BooleanMap<N> {
        &self.map
    }

    pub(crate) fn rule(&self) -> Rule {
        self.rule
    }

    pub(crate) fn steps(&self) -> u32 {
        self.steps
    }

    pub(crate) fn backend(&self) -> Backend {
        self.backend
    }

    pub(super) fn flips(&self) -> &ByteTable {
        &self.tables.flips
    }

    pub(crate) fn set_backend(&mut self, backend: Backend) {
        self.backend = if N <= 8 { backend } else { Backend::PORTABLE };
        let wanted = N == 4 && self.rule == Rule::Unary && backend == Backend::PORTABLE;
        self.tables.strides = wanted.then(|| Strides::new(self.map.images()));
    }

    /// Fills `out` with whole rounds of output, and adds them to `count`.
    pub(crate) fn run(
        &self,
        states: &mut States,
        count: &mut u128,
        source: &mut dyn Rng,
        out: &mut [u8],
    ) {
        let run = match self.rule {
            Rule::Unary => const { entry::<N, Unary>() },
            Rule::Generalized => const { entry::<N, Generalized>() },
            Rule::Lazy => const { entry::<N, Lazy>() },
        };
        let Self { map, steps, backend, tables, .. } = self;
        run(
            *backend,
            Rounds { images: map.images(), tables, steps: *steps, states, count, source, out },
        );
    }
}

/// Compares what decides the stream, and not the back end or its tables.
impl<const N: usize> PartialEq for Walk<N> {
    fn eq(&self, other: &Self) -> bool {
        (self.rule, self.steps, &self.map) == (other.rule, other.steps, &other.map)
    }
}

impl<const N: usize> Eq for Walk<N> {}
