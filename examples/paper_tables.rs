//! Computes the paper's three tables afresh, and prints them beside the printed values.
//!
//! ```text
//! cargo run --release --example paper_tables
//! ```

#[path = "common/mod.rs"]
mod common;

use std::collections::HashSet;
use std::process::ExitCode;

use anyhow::{Context, Result};
use chaotic_prng::maps::{self, Preset};
use chaotic_prng::{GrayCode, MarkovMatrix, Rule, construction_b, mixing, search};
use clap::Parser;

use common::{Progress, say, working};

/// The paper tried this many of Construction B's choices for 7 and 8 bits. We try as many, but
/// only among the choices that give a balanced code.
const CHOICES_TRIED: usize = 250_000;
/// The number of codes that are ranked for each width.
const CODES_RANKED: usize = 1500;
const EPSILON: f64 = 1e-10;

/// Computes the paper's three tables afresh, beside the printed values
#[derive(Parser)]
struct Options {}

fn main() -> ExitCode {
    Options::parse();
    common::finish(run())
}

fn run() -> Result<()> {
    choices()?;
    generators()?;
    say!(
        "\nTable 3: the paper's functions, and the fastest of the first {CODES_RANKED} balanced codes"
    )?;
    say!("The paper gives no norm or epsilon for b. Mixing times are at {EPSILON:e}.")?;
    say!("f  n  printed b  variation at b  balanced  mixing time  fastest ranked")?;
    function('a', maps::A)?;
    function('b', maps::B)?;
    function('c', maps::C)?;
    function('d', maps::D)?;
    function('e', maps::E)
}

fn choices() -> Result<()> {
    say!("Table 1: choices in Construction B (the printed # leaves out l = 2)")?;
    say!("n {:>20} {:>8} {:>20} {:>8}", "#", "printed", "#'", "printed")?;
    let printed =
        [("1", "1"), ("31", "15"), ("8191", "3003"), ("5.3e8", "1.4e8"), ("2.3e18", "4.5e17")];
    for (bits, (printed_all, printed_paper)) in (4..).zip(printed) {
        let (all, paper) =
            (construction_b::choice_count(bits)?, construction_b::paper_choice_count(bits)?);
        say!("{bits} {all:>20} {printed_all:>8} {paper:>20} {printed_paper:>8}")?;
    }
    Ok(())
}

fn generators() -> Result<()> {
    say!("\nTable 2: non-equivalent balanced codes, from at most {CHOICES_TRIED} choices")?;
    say!("n {:>10} {:>8}", "computed", "printed")?;
    for (bits, printed) in (4..).zip(["1", "2", "1332", "> 2300", "> 4500"]) {
        let base = base(bits)?;
        let mut choices = construction_b::balanced_choices(&base)?;
        let mut classes = HashSet::new();
        let progress = Progress::new(format!("{bits} bits"), CHOICES_TRIED as u64);
        for positions in choices.by_ref().take(CHOICES_TRIED) {
            classes.insert(construction_b::extend(&base, &positions)?.canonical());
            progress.advance(1);
        }
        drop(progress);
        let more = if choices.next().is_some() { ">= " } else { "" };
        say!("{bits} {:>10} {printed:>8}", format!("{more}{}", classes.len()))?;
    }
    Ok(())
}

fn function<const N: usize>(name: char, preset: Preset<N>) -> Result<()> {
    let (matrix, steps) = (MarkovMatrix::new(&preset.map()), preset.steps());
    let variation = mixing::distance::<f64>(&matrix, steps)?.total_variation;
    let balanced = preset.map().to_gray_code()?.is_balanced();
    let time = mixing::mixing_time(&matrix, EPSILON)?;
    let base = base(N)?;
    let ranking = working(format!("ranking codes of {N} bits"), || {
        search::rank_balanced(&base, Rule::Unary, EPSILON, CODES_RANKED)
    })?;
    let fastest = ranking.first().context("no balanced code")?.mixing_time;
    say!("{name}  {N} {steps:>10} {variation:>15.2e} {balanced:>9} {time:>12} {fastest:>15}")
}

/// The code that Construction B extends to `bits` bits. For 5 and 6 bits the paper prints the one
/// that it used, as L* and L⁴.
fn base(bits: usize) -> Result<GrayCode> {
    Ok(match bits {
        5 => "3,1,3,2,3,1,3,2".parse()?,
        6 => "2,3,4,1,4,3,2,3,1,4,1,3,2,1,2,4".parse()?,
        _ => GrayCode::balanced(bits - 2)?,
    })
}
