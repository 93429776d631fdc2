//! Prices an option on many threads or processes, with the same result however many there are.
//!
//! The job is cut into a fixed number of tasks. Each task draws from its own stream, and the
//! results are added in the order of the tasks. So it does not matter which thread or process ran
//! which task: the estimate is the same in every bit.
//!
//! The first command below uses threads. The others split the job between two processes, called
//! *ranks*, and then merge their results.
//!
//! ```text
//! cargo run --release --example parallel -- --threads 8
//!
//! cargo run --release --example parallel -- --rank 0 --ranks 2 > part0
//! cargo run --release --example parallel -- --rank 1 --ranks 2 > part1
//! cargo run --release --example parallel -- --merge part0 part1
//! ```
//!
//! `examples/mpi` runs the same job under `mpirun`.

#[path = "../common/mod.rs"]
mod common;
mod job;

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use chaotic_prng::{Chi64Rng, FastChiRng};
use clap::{Parser, value_parser};
use rayon::prelude::*;
use serde_json::{Value, json};

use common::{Progress, say};
use job::{Part, Report};

/// A larger file is refused. The results of all the tasks together take under 20 KiB.
const MAX_PART_BYTES: usize = 1 << 20;
const GENERATORS: [&str; 3] = ["ExactChiRng", "Chi64Rng", "FastChiRng"];

/// Prices an option in parallel, with the same result on any number of threads or processes
#[derive(Parser)]
struct Options {
    /// The seed of the whole job
    #[arg(long, default_value_t = 7)]
    seed: u64,
    /// The generator. Change it only to finish a job that was begun with another one
    #[arg(long, default_value = GENERATORS[0], value_parser = GENERATORS)]
    generator: String,
    /// The number of threads in this process, at most 256 [default: one for each core]
    #[arg(long, value_parser = value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
    /// The number of this process, counted from 0. It runs only its share of the tasks, and prints
    /// their results for --merge
    #[arg(long, requires = "ranks")]
    rank: Option<u64>,
    /// The number of processes that share the job
    #[arg(long, requires = "rank")]
    ranks: Option<u64>,
    /// Combine these files, each of which holds what one process printed
    #[arg(long, num_args = 1.., conflicts_with_all = ["rank", "seed", "generator"])]
    merge: Vec<PathBuf>,
}

fn main() -> ExitCode {
    common::finish(run(&Options::parse()))
}

fn run(options: &Options) -> Result<()> {
    let parts = if options.merge.is_empty() { compute(options)? } else { merge(&options.merge)? };
    match options.rank {
        Some(_) => say!("{}", json!({ "generator": options.generator, "parts": parts })),
        None => say!("{}", Report::of(parts).map_err(anyhow::Error::msg)?),
    }
}

/// Runs this process's tasks on a pool of threads.
fn compute(options: &Options) -> Result<Vec<Part>> {
    let (rank, ranks) = options.rank.zip(options.ranks).unwrap_or((0, 1));
    ensure!(rank < ranks, "rank {rank} is not below the number of ranks, {ranks}");
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads.map_or(0, usize::from));
    let tasks: Vec<u64> = job::share(rank, ranks).collect();
    let progress = Progress::new("simulating", tasks.len() as u64);
    let parts = tasks.into_par_iter().map(|task| match options.generator.as_str() {
        "Chi64Rng" => job::run_with(Chi64Rng::with_stream, options.seed, task),
        "FastChiRng" => job::run_with(FastChiRng::with_stream, options.seed, task),
        _ => job::run(options.seed, task),
    });
    Ok(pool.build()?.install(|| parts.inspect(|_| progress.advance(1)).collect()))
}

/// Collects the parts in all the files, which must come from the same generator.
fn merge(paths: &[PathBuf]) -> Result<Vec<Part>> {
    let (mut all, mut generator) = (Vec::new(), None);
    for path in paths {
        let (own, parts) = read(path).with_context(|| format!("cannot read {}", path.display()))?;
        let first = generator.get_or_insert_with(|| own.clone());
        ensure!(
            own == *first,
            "the parts come from different generators, {first} and {own}; give all ranks the same --generator"
        );
        all.extend(parts);
    }
    Ok(all)
}

/// Reads the name of a file's generator, and the file's parts.
///
/// A file may also be a bare list of parts, with no name. Such a list is from `FastChiRng`.
fn read(path: &Path) -> Result<(String, Vec<Part>)> {
    let bytes = common::read_at_most(File::open(path)?, MAX_PART_BYTES)?;
    let file = match serde_json::from_slice(&bytes)? {
        parts @ Value::Array(_) => json!(["FastChiRng", parts]),
        file => json!([file["generator"], file["parts"]]),
    };
    Ok(serde_json::from_value(file)?)
}
