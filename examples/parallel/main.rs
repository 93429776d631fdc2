//! Prices an option on many threads or processes, with a result that is the same to the bit.
//!
//! The job is cut into a fixed number of tasks. Each draws from its own stream, and their sums are
//! added in task order, so it does not matter who ran which.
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

/// The parts of the whole job take under 20 KiB.
const MAX_PART_BYTES: usize = 1 << 20;
const GENERATORS: [&str; 3] = ["ExactChiRng", "Chi64Rng", "FastChiRng"];

/// A reproducible parallel Monte-Carlo job
#[derive(Parser)]
struct Options {
    #[arg(long, default_value_t = 7)]
    seed: u64,
    /// Name another only to finish a job whose first parts came from it
    #[arg(long, default_value = GENERATORS[0], value_parser = GENERATORS)]
    generator: String,
    /// Threads in this process, at most 256 [default: one for each core]
    #[arg(long, value_parser = value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
    /// Run only this process's share, counted from 0, and print it for --merge
    #[arg(long, requires = "ranks")]
    rank: Option<u64>,
    /// The number of processes
    #[arg(long, requires = "rank")]
    ranks: Option<u64>,
    /// Combine the files that the ranks printed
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

/// The name of a file's generator, and its parts. A bare list of parts is from `FastChiRng`.
fn read(path: &Path) -> Result<(String, Vec<Part>)> {
    let bytes = common::read_at_most(File::open(path)?, MAX_PART_BYTES)?;
    let file = match serde_json::from_slice(&bytes)? {
        parts @ Value::Array(_) => json!(["FastChiRng", parts]),
        file => json!([file["generator"], file["parts"]]),
    };
    Ok(serde_json::from_value(file)?)
}
