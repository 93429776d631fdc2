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
use chaotic_prng::{BooleanMap, MarkovMatrix, Rule, mixing, search::Annealing};
use clap::Parser;

use common::{Progress, note, say, with_bits, working};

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
    /// Score by the true distance from uniform: slower, and worth it up to 6 bits
    #[arg(long)]
    exact: bool,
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
    let interval = if exact { 1 } else { 64 };
    let code = search.report_every(interval.try_into()?).run_with(|progress| {
        bar.set_position(progress.moves);
        bar.set_message(format!("move {}, best rate {:.6}", progress.moves, progress.best_rate));
    })?;
    drop(bar);

    let matrix = with_bits!(bits, N in .. => {
        let map = BooleanMap::<N>::from_gray_code(&code)?;
        say!("{map}")?;
        MarkovMatrix::with_rule(&map, rule)
    });
    note!("transition counts {:?}", code.transition_counts());
    let time = working("mixing time", || mixing::mixing_time(&matrix, 1e-10))?;
    note!("{rule} mixing time at 1e-10: {time}");
    Ok(())
}
