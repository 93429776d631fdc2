//! The job that the `parallel` and `mpi` examples share: its tasks, and how their results add up.
//!
//! This file needs only `chaotic_prng`, `rand` and `rand_distr`.

#[path = "../common/option.rs"]
mod option;

use std::fmt;

use chaotic_prng::ExactChiRng;
use rand::{Rng, SeedableRng};

use option::Sums;

const TASKS: u64 = 256;
const PATHS_PER_TASK: u64 = 100_000;

/// The result of one task: the seed, the task's number, the sum of the payoffs, and the sum of
/// their squares. Files and messages hold these four numbers in this order.
pub type Part = (u64, u64, f64, f64);

/// The tasks that fall to process number `rank`, when `ranks` processes share the job.
pub fn share(rank: u64, ranks: u64) -> impl Iterator<Item = u64> {
    (0..TASKS).filter(move |task| task % ranks == rank)
}

/// Runs one task. It draws from the stream that has the task's number.
pub fn run(seed: u64, task: u64) -> Part {
    run_with(ExactChiRng::with_stream, seed, task)
}

/// Runs one task on any generator, given that generator's `with_stream`.
pub fn run_with<R: Rng + SeedableRng>(with_stream: fn(R, u64) -> R, seed: u64, task: u64) -> Part {
    let sums = Sums::simulate(&mut with_stream(R::seed_from_u64(seed), task), PATHS_PER_TASK);
    (seed, task, sums.payoff, sums.squares)
}

/// The result of the whole job.
pub struct Report(Sums);

impl Report {
    /// Adds the parts in the order of their tasks, whatever order they came in. Floating-point sums
    /// depend on the order, so this is what makes the result reproducible.
    pub fn of(mut parts: Vec<Part>) -> Result<Self, &'static str> {
        if parts.iter().any(|part| part.0 != parts[0].0) {
            return Err("the parts have different seeds");
        }
        parts.sort_by_key(|part| part.1);
        if !parts.iter().map(|part| part.1).eq(0..TASKS) {
            return Err("a rank's part is missing or given twice");
        }
        let mut total = Sums::default();
        for (_, _, payoff, squares) in parts {
            let sums = Sums { paths: PATHS_PER_TASK, payoff, squares };
            total = total.plus(sums);
            if !(payoff > 0.0 && sums.standard_error() > 0.0 && total.standard_error().is_finite())
            {
                return Err("a part has sums that no simulation could give");
            }
        }
        Ok(Self(total))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\nestimate's bits {:#018x}", self.0, self.0.estimate().to_bits())
    }
}
