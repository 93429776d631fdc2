//! Prices a European call with `ChiGenerator`, through `rand` and `rand_distr`.
//!
//! ```text
//! cargo run --release --example monte_carlo
//! ```

#[path = "common/mod.rs"]
mod common;
#[path = "common/option.rs"]
mod option;

use std::process::ExitCode;

use anyhow::Result;
use chaotic_prng::ChiGenerator;
use clap::Parser;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use common::{say, working};
use option::Sums;

/// Prices a European call from 4,000,000 paths, beside its closed form
#[derive(Parser)]
struct Options {}

fn main() -> ExitCode {
    Options::parse();
    common::finish(run())
}

fn run() -> Result<()> {
    let mut rng = ChiGenerator::new(ChaCha8Rng::seed_from_u64(7));
    say!("{}", working("simulating", || Sums::simulate(&mut rng, 4_000_000)))?;

    let bytes = rng.position();
    let advantage = rng.certificate()?.advantage(bytes as f64)?;
    say!("\nThe {} back end drew {bytes} bytes.", rng.backend())?;
    say!(
        "With an ideal source, the walk shifts the chance of any result by at most {advantage:.1e}."
    )
}
