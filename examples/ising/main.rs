//! Simulates the 2-D Ising model by the Metropolis method, and compares the mean energy with the
//! exact value. The example shows how to stop a simulation and resume it from a checkpoint.
//!
//! ```text
//! cargo run --release --features serde --example ising -- --checkpoint run.json
//! ```
//!
//! You can interrupt it at any time. The same command then goes on from the checkpoint, and gives
//! the same result as a run that was never interrupted.

#[path = "../common/mod.rs"]
mod common;
mod energy;
mod lattice;

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use chaotic_prng::{Chi64Rng, ExactChiRng, FastChiRng};
use clap::{Parser, value_parser};
use rand::SeedableRng;
use serde::{Deserialize, Serialize};

use common::{Progress, say};

/// The run is cut into blocks of sweeps. The first is a warm-up, and the spread of the other
/// blocks' means gives the standard error.
const BLOCKS: usize = 33;
const SAVE_INTERVAL: Duration = Duration::from_secs(1);
/// A larger file is refused. The checkpoint of the largest lattice takes 3 MiB.
const MAX_CHECKPOINT_BYTES: usize = 16 << 20;

/// Simulates the 2-D Ising model
#[derive(Parser)]
struct Options {
    #[command(flatten)]
    model: Model,
    /// Save the run to this file every second. If the file exists, resume from it
    #[arg(long)]
    checkpoint: Option<PathBuf>,
    /// Save and stop after this many more sweeps
    #[arg(long, requires = "checkpoint")]
    stop_after: Option<u64>,
}

// The settings that decide the result. A checkpoint can only be resumed with the same ones.
#[derive(Clone, Copy, Debug, PartialEq, clap::Args, Serialize, Deserialize)]
struct Model {
    /// The number of spins along each side of the lattice, from 8 to 1024
    #[arg(long, default_value_t = 64, value_parser = value_parser!(u16).range(8..=1024))]
    side: u16,
    /// The temperature, from 0.5 to 10. The critical temperature is 2.269
    #[arg(long, default_value_t = 2.5)]
    temperature: f64,
    /// The number of sweeps in a block. A run has one block to warm up, and 32 to measure
    #[arg(long, default_value_t = 3000, value_parser = value_parser!(u32).range(1..))]
    block_sweeps: u32,
    /// The seed of the generator
    #[arg(long, default_value_t = 7)]
    seed: u64,
}

/// The whole state of a simulation, which is also what a checkpoint holds.
#[derive(Serialize, Deserialize)]
struct Run {
    model: Model,
    /// The number of sweeps done so far.
    sweeps: u64,
    /// For each block, the sum of the energies after its sweeps.
    sums: Vec<i64>,
    spins: Vec<i8>,
    #[serde(flatten)]
    rng: Generator,
}

/// The generator of a run. A new run takes `ExactChiRng`, but a checkpoint may hold another one.
///
/// A stored generator does not say what type it has. So each type is stored under a name of its
/// own, and a run goes on with the generator that it began with.
#[derive(Serialize, Deserialize)]
enum Generator {
    #[serde(rename = "exact")]
    Exact(ExactChiRng),
    #[serde(rename = "chi64")]
    Chi64(Box<Chi64Rng>),
    #[serde(rename = "rng")]
    Fast(Box<FastChiRng>),
}

fn main() -> ExitCode {
    common::finish(simulate(Options::parse()))
}

fn simulate(Options { model, checkpoint, stop_after }: Options) -> Result<()> {
    ensure!((0.5..=10.0).contains(&model.temperature), "the temperature must be from 0.5 to 10");
    let mut run = match &checkpoint {
        Some(path) => {
            Run::open(path, model).with_context(|| format!("cannot resume {}", path.display()))?
        }
        None => Run::new(model),
    };
    let save = |run: &Run| match &checkpoint {
        Some(path) => run.save(path).with_context(|| format!("cannot save {}", path.display())),
        None => Ok(()),
    };
    save(&run)?;

    let total = model.sweeps();
    let end = total.min(run.sweeps.saturating_add(stop_after.unwrap_or(total)));
    let bar = Progress::new("sweeping", end - run.sweeps);
    let mut saved = Instant::now();
    while run.sweeps < end {
        run.sweep();
        bar.advance(1);
        if saved.elapsed() > SAVE_INTERVAL {
            save(&run)?;
            saved = Instant::now();
        }
    }
    drop(bar);
    save(&run)?;
    if run.sweeps < total {
        return say!("stopped after {} of {total} sweeps", run.sweeps);
    }
    run.report()
}

impl Model {
    /// The number of sweeps in the whole run.
    fn sweeps(&self) -> u64 {
        BLOCKS as u64 * u64::from(self.block_sweeps)
    }
}

impl Run {
    fn new(model: Model) -> Self {
        let spins = vec![1; usize::from(model.side).pow(2)];
        Self {
            model,
            sweeps: 0,
            sums: vec![0; BLOCKS],
            spins,
            rng: Generator::Exact(ExactChiRng::seed_from_u64(model.seed)),
        }
    }

    /// Loads and checks the checkpoint at `path`. If there is no such file, a new run begins.
    fn open(path: &Path, model: Model) -> Result<Self> {
        let run: Self = match File::open(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Self::new(model)),
            file => serde_json::from_slice(&common::read_at_most(file?, MAX_CHECKPOINT_BYTES)?)?,
        };
        ensure!(
            run.model == model,
            "it belongs to another run, with these settings: {:?}",
            run.model
        );
        ensure!(run.sums.len() == BLOCKS, "it does not have {BLOCKS} blocks");
        ensure!(
            run.spins.len() == usize::from(model.side).pow(2),
            "its lattice has the wrong size"
        );
        ensure!(run.spins.iter().all(|spin| matches!(spin, -1 | 1)), "a spin is not 1 or -1");
        ensure!(run.sweeps <= model.sweeps(), "it has more sweeps than the whole run");
        let bonds = 2 * run.spins.len() as u64 * u64::from(model.block_sweeps);
        ensure!(
            run.sums.iter().all(|sum| sum.unsigned_abs() <= bonds),
            "it has an impossible energy"
        );
        Ok(run)
    }

    /// Writes a new file and then renames it to `path`. If the program is killed meanwhile, the
    /// earlier checkpoint is still whole.
    fn save(&self, path: &Path) -> Result<()> {
        let mut partial = path.as_os_str().to_owned();
        partial.push(".partial");
        let mut file = File::create(&partial)?;
        file.write_all(&serde_json::to_vec(self)?)?;
        file.sync_all()?;
        Ok(fs::rename(partial, path)?)
    }

    fn sweep(&mut self) {
        let (side, temperature) = (self.model.side.into(), self.model.temperature);
        match &mut self.rng {
            Generator::Exact(rng) => lattice::sweep(&mut self.spins, side, temperature, rng),
            Generator::Chi64(rng) => lattice::sweep(&mut self.spins, side, temperature, rng),
            Generator::Fast(rng) => lattice::sweep(&mut self.spins, side, temperature, rng),
        }
        let block = self.sweeps / u64::from(self.model.block_sweeps);
        self.sums[block as usize] += energy::total(&self.spins, side);
        self.sweeps += 1;
    }

    /// Prints the mean energy after the warm-up, beside the exact value.
    fn report(&self) -> Result<()> {
        let samples = f64::from(self.model.block_sweeps) * self.spins.len() as f64;
        let means: Vec<f64> = self.sums[1..].iter().map(|&sum| sum as f64 / samples).collect();
        let count = means.len() as f64;
        let mean = means.iter().sum::<f64>() / count;
        let error =
            (means.iter().map(|m| (m - mean).powi(2)).sum::<f64>() / count / (count - 1.0)).sqrt();
        let exact = energy::exact_per_spin(self.model.side.into(), self.model.temperature);
        say!("energy per spin {mean:.6}")?;
        if self.sums[1..].iter().all(|&sum| sum == self.sums[1]) {
            say!("standard error  unknown: every block has the same energy; raise --block-sweeps")?;
            return say!("exact           {exact:.6}");
        }
        say!("standard error  {error:.6}")?;
        say!("exact           {exact:.6}")?;
        say!("difference      {:+.2} standard errors", (mean - exact) / error)
    }
}
