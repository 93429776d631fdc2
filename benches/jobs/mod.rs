//! The jobs that both kinds of benchmark time, laid out as the tables of `docs/performance.md`.

#![allow(dead_code, reason = "each benchmark uses a part")]

pub mod analysis;
pub mod generators;

use std::hint::black_box;

use criterion::Criterion;

pub struct Table {
    pub name: &'static str,
    /// The row against which the others' speeds are given. Without one, times are.
    pub peer: Option<&'static str>,
    pub jobs: Vec<Job>,
}

/// One cell of a table.
pub struct Job {
    pub row: String,
    pub column: String,
    pub run: Box<dyn FnMut()>,
}

impl Table {
    fn new(name: &'static str, peer: Option<&'static str>) -> Self {
        Self { name, peer, jobs: Vec::new() }
    }

    fn add<T>(
        &mut self,
        row: impl ToString,
        column: impl ToString,
        mut run: impl FnMut() -> T + 'static,
    ) {
        let run = Box::new(move || drop(black_box(run())));
        self.jobs.push(Job { row: row.to_string(), column: column.to_string(), run });
    }

    /// The job to compare with: the peer's in the same column, or else its first.
    pub fn peer_of(&self, index: usize) -> Option<usize> {
        let Job { row, column, .. } = &self.jobs[index];
        let peer = self.peer.filter(|peer| peer != row)?;
        let mut all = (0..self.jobs.len()).filter(|&other| self.jobs[other].row == peer);
        all.clone().find(|&other| self.jobs[other].column == *column).or(all.next())
    }

    pub fn run_in(self, criterion: &mut Criterion) {
        let mut group = criterion.benchmark_group(self.name);
        for Job { row, column, mut run } in self.jobs {
            group.bench_function(format!("{row}/{column}"), |b| b.iter(&mut run));
        }
    }
}
