//! Shows that no Hamiltonian cycle of the 5-cube mixes faster than the one of `maps::fastest`.
//!
//! Cycles that differ only in their starting point and in the names of their bits mix alike. They
//! form a *directed class*, and this program tries one cycle from each.
//!
//! ```text
//! cargo run --release --example optimum
//! ```

#[path = "common/mod.rs"]
mod common;

use std::process::ExitCode;

use anyhow::{Result, ensure};
use chaotic_prng::{GrayCode, MarkovMatrix, Rule, maps, mixing, search};
use clap::Parser;
use rayon::prelude::*;

use common::{Progress, say, working};

const EPSILON: f64 = 1e-10;

/// Finds the least unary mixing time at 1e-10 among all Hamiltonian cycles of a cube
#[derive(Parser)]
struct Options {
    /// The width of the cube: 4 is done at once, and 5 takes about a minute on one core
    #[arg(default_value_t = 5, value_parser = clap::value_parser!(u8).range(4..=5))]
    bits: u8,
}

/// How one cycle compares with that of `maps::fastest`.
struct Trial {
    code: GrayCode,
    /// The distance from uniform one step before the mixing time of `maps::fastest`.
    earlier: f64,
    /// The distance from uniform at that mixing time.
    distance: f64,
}

fn main() -> ExitCode {
    common::finish(match Options::parse().bits {
        4 => settle::<4>(),
        _ => settle::<5>(),
    })
}

fn settle<const N: usize>() -> Result<()> {
    let codes = working("listing the classes", || search::directed_cycle_classes(N))?;
    let undirected = working("pairing directions", || {
        codes.par_iter().filter(|&code| code.canonical() == *code).count()
    });
    say!("classes of cycles      {undirected}")?;
    say!("directed classes       {}", codes.len())?;

    let time = mixing::mixing_time(&MarkovMatrix::new(&maps::fastest::<N>()), EPSILON)?;
    let mut trials = try_all(codes, time)?;
    // A distance never grows, so a cycle that is not close a step earlier was not close before.
    let earlier = trials.iter().map(|trial| trial.earlier).fold(f64::INFINITY, f64::min);
    ensure!(earlier > EPSILON, "some cycle mixes in fewer steps than the {time} of maps::fastest");
    trials.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    let (best, rest) = trials.split_at(trials.partition_point(|trial| trial.distance <= EPSILON));
    let balanced = best.iter().filter(|trial| trial.code.is_balanced()).count();
    say!("least mixing time      {time} at {EPSILON:e}, as for maps::fastest::<{N}>")?;
    say!("reached by             {} directed, {balanced} balanced", best.len())?;
    say!("nearest at {} steps    {earlier:.4e}", time - 1)?;
    if let Some(next) = rest.first() {
        say!("nearest miss at {time}     {:.4e}", next.distance)?;
    }

    say!("\ndistance at {time}, transition counts, transitions")?;
    for Trial { code, distance, .. } in best {
        say!("{distance:.4e}  {:?}  {code}", code.transition_counts())?;
    }
    Ok(())
}

fn try_all(codes: Vec<GrayCode>, time: u32) -> Result<Vec<Trial>> {
    let progress = Progress::new("trying each class", codes.len() as u64);
    let trials = codes.into_par_iter().map(|code| try_one(code, time));
    trials.inspect(|_| progress.advance(1)).collect()
}

fn try_one(code: GrayCode, time: u32) -> Result<Trial> {
    let matrix = MarkovMatrix::from_code(&code, Rule::Unary)?;
    let curve = mixing::distance_curve::<f64>(&matrix, time)?;
    let earlier = curve[time as usize - 1].total_variation;
    let distance = curve[time as usize].total_variation;
    Ok(Trial { code, earlier, distance })
}
