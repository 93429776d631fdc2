//! The work that the criterion benchmarks and `ratios` time.
//!
//! It is laid out as the tables of `docs/performance.md`. A *job* is the work behind one cell of a
//! table. A *peer* is a generator that ours are compared with.

#![allow(dead_code, reason = "each benchmark uses a part")]

mod seeded;

pub mod analysis;
pub mod backends;
pub mod draws;
pub mod simulations;
pub mod streams;

use std::hint::black_box;

use criterion::Criterion;

/// All tables but that of [`analysis`].
pub fn generator_tables() -> Vec<Table> {
    vec![
        draws::single_values(),
        draws::arrays(),
        simulations::table(),
        streams::starting(),
        streams::short_streams(),
        streams::many_generators(),
        backends::byte_fills(),
        backends::against_algorithm_1(),
    ]
}

pub struct Table {
    pub name: &'static str,
    /// The names of the peers' rows. The speeds of the other rows are given relative to each of
    /// them. A table without peers gives times instead.
    pub peers: &'static [&'static str],
    pub jobs: Vec<Job>,
}

/// The work behind one cell of a table.
pub struct Job {
    pub row: String,
    pub column: String,
    pub run: Box<dyn FnMut()>,
}

impl Table {
    fn new(name: &'static str, peers: &'static [&'static str]) -> Self {
        Self { name, peers, jobs: Vec::new() }
    }

    /// Adds a job. The compiler is kept from optimizing its result away.
    fn add<T>(
        &mut self,
        row: impl ToString,
        column: impl ToString,
        mut run: impl FnMut() -> T + 'static,
    ) {
        let run = Box::new(move || drop(black_box(run())));
        self.jobs.push(Job { row: row.to_string(), column: column.to_string(), run });
    }

    /// The index of the job in the row `peer` and in the same column as job number `index`.
    pub fn job_of_peer(&self, peer: &str, index: usize) -> usize {
        let column = &self.jobs[index].column;
        let found = self.jobs.iter().position(|job| job.row == peer && job.column == *column);
        found.expect("a peer has a job in every column")
    }

    pub fn run_in(self, criterion: &mut Criterion) {
        let mut group = criterion.benchmark_group(self.name);
        for Job { row, column, mut run } in self.jobs {
            group.bench_function(format!("{row}/{column}"), |bencher| bencher.iter(&mut run));
        }
    }
}
