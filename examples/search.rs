//! Searches for a Hamiltonian cycle whose removal mixes fast, and prints the map's table.
//!
//! ```text
//! cargo run --release --example search -- 6 --seed 1 > map.txt
//! cargo run --release --example analyze -- map.txt
//! ```

#[path = "common/mod.rs"]
mod common;

use std::process::ExitCode;

use anyhow::Result;
use chaotic_prng::{MarkovMatrix, Rule, mixing, search::Annealing};
use clap::Parser;

use common::{Progress, images_without_cycle, note, say, working};

/// Searches for a map that mixes fast
#[derive(Parser)]
struct Options {
    /// The width of the map, from 2 to 12
    bits: usize,
    /// The rule under which the map should mix fast
    #[arg(long, default_value = "unary", value_parser = common::rule_parser())]
    rule: Rule,
    /// Accept only a balanced cycle
    #[arg(long)]
    balanced: bool,
    /// Score each cycle by its true distance from uniform. This is slower, and pays up to 6 bits
    #[arg(long)]
    exact: bool,
    /// The seed of the random moves
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The number of moves to try
    #[arg(long, default_value_t = 100_000)]
    budget: u64,
}

fn main() -> ExitCode {
    common::finish(run(Options::parse()))
}

fn run(Options { bits, rule, balanced, exact, seed, budget }: Options) -> Result<()> {
    let bar = Progress::new("searching", budget);
    let search =
        Annealing::new(bits).rule(rule).balanced(balanced).exact(exact).seed(seed).budget(budget);
    // An exact move can take seconds, so each one is reported.
    let interval = if exact { 1 } else { 64 };
    let code = search.report_every(interval.try_into()?).run_with(|progress| {
        bar.set_position(progress.moves);
        bar.set_message(format!("move {}, best rate {:.6}", progress.moves, progress.best_rate));
    })?;
    drop(bar);

    say!("{:?}", images_without_cycle(&code)?)?;
    let matrix = MarkovMatrix::from_code(&code, rule)?;
    note!("transition counts {:?}", code.transition_counts());
    let time = working("mixing time", || mixing::mixing_time(&matrix, 1e-10))?;
    note!("{rule} mixing time at 1e-10: {time}");
    Ok(())
}
