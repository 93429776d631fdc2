//! Prints a map's properties, mixing times and certificate, and can draw its mixing curves.
//!
//! ```text
//! cargo run --release --example analyze -- a --svg mixing.svg
//! cargo run --release --example distinct_codes | head -1 > code.txt
//! cargo run --release --example analyze -- code.txt
//! echo "[3, 4, 7, 0, 2, 6, 5, 1]" | cargo run --release --example analyze -- -
//! ```

#[path = "../common/mod.rs"]
mod common;
mod plot;
mod times;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::{fmt::Display, process::ExitCode};

use anyhow::{Context, Result, ensure};
use chaotic_prng::mixing::{self, Certificate, MixingError};
use chaotic_prng::{BooleanMap, MAX_STEPS, MarkovMatrix, Rule};
use clap::{Parser, builder::RangedI64ValueParser, value_parser};

use common::{Reading, Table, say, with_bits, working};

/// Analyzes a Boolean map, or the cube without a Gray code
#[derive(Parser)]
struct Options {
    #[arg(help = common::MAP_HELP)]
    map: String,
    /// Which bits a step updates [default: the preset's, or unary]
    #[arg(long, value_parser = common::rule_parser())]
    rule: Option<Rule>,
    /// The step count to certify [default: the preset's, or the least that reaches --bytes]
    #[arg(long, value_parser = step_count())]
    steps: Option<u32>,
    /// The length of output to find the step count for; K, M, G and T are powers of 1024
    #[arg(long, default_value = "2^48", value_parser = common::parse_size)]
    bytes: f64,
    /// The most that any test may gain
    #[arg(long, default_value_t = 0.01)]
    advantage: f64,
    /// The most steps to follow for an estimate, where a map is too wide for exact figures
    #[arg(long, default_value_t = 2048, value_parser = step_count())]
    estimate_limit: u32,
    /// Draw the distances from uniform, down to 1e-10, to this file
    #[arg(long)]
    svg: Option<PathBuf>,
    /// Print the iteration graph for Graphviz, and nothing else
    #[arg(long, conflicts_with = "svg")]
    dot: bool,
    #[command(flatten)]
    reading: Reading,
}

fn step_count() -> RangedI64ValueParser<u32> {
    value_parser!(u32).range(..=i64::from(MAX_STEPS))
}

fn main() -> ExitCode {
    common::finish(run(&Options::parse()))
}

fn run(options: &Options) -> Result<()> {
    let advantage = options.advantage;
    ensure!(
        advantage > 0.0 && advantage < 1.0,
        "the advantage must lie strictly between 0 and 1, not {advantage:?}"
    );
    ensure!(
        !matches!(options.map.as_str(), "exact" | "chi64") || Path::new(&options.map).exists(),
        "{} walks the 64-cube, so its table would have 2^64 entries, and its cycle is computed \
         instead. `analyze fast` shows the 8-bit cycle that it lifts, and docs/lifted-code.md has \
         the analysis of its walk",
        options.map
    );
    let table = Table::load(&options.map, options.reading)?;
    let rule = options.rule.unwrap_or(table.rule);
    let (matrix, cycle) = with_bits!(table.bits(), N in 1.. => {
        let map = BooleanMap::<N>::from_images(&table.images)?;
        (MarkovMatrix::with_rule(&map, rule), map.to_gray_code().ok())
    });
    let graph = matrix.graph();
    if options.dot {
        let mut out = BufWriter::new(io::stdout().lock());
        write!(out, "{}", graph.graphviz())?;
        return Ok(out.flush()?);
    }

    if let Some(found) = &table.found {
        show("read as", found)?;
    }
    show("bits", matrix.bits())?;
    show("rule", rule)?;
    show("a cycle removed", cycle.is_some())?;
    if let Some(code) = cycle {
        show("transition counts", format!("{:?}", code.transition_counts()))?;
        show("balanced", code.is_balanced())?;
    }
    show("doubly stochastic", working("columns", || graph.is_doubly_stochastic()))?;
    show("strongly connected", working("paths", || graph.is_strongly_connected()))?;
    show("aperiodic", graph.is_aperiodic())?;
    if let Err(defect) = working("conditions", || graph.check_mixing()) {
        show("never mixes", defect)?;
        ensure!(options.svg.is_none(), "there is no mixing curve to draw");
        return Ok(());
    }

    match working("second eigenvalue", || mixing::second_eigenvalue_modulus(&matrix)) {
        Ok(modulus) => show("second eigenvalue modulus", format!("{modulus:.9}"))?,
        Err(error) => show("second eigenvalue modulus", error)?,
    }
    let missed = times::report(&matrix, options.estimate_limit, show)?;
    let steps = options.steps.or(table.steps.filter(|_| rule == table.rule));
    certify(options, &matrix, steps, missed)?;
    if let Some(path) = &options.svg {
        ensure!(missed.is_none(), "the chain is too slow to draw its curves");
        working("drawing", || plot::draw(&matrix, &options.map, path))
            .with_context(|| format!("cannot draw {}", path.display()))?;
    }
    Ok(())
}

fn certify(
    options: &Options,
    matrix: &MarkovMatrix,
    steps: Option<u32>,
    missed: Option<f64>,
) -> Result<()> {
    // The certificate needs this χ², and total variation is at most ½·√χ².
    let chi_squared = options.advantage.powi(2) * matrix.bits() as f64 / (4.0 * options.bytes);
    let needed = match missed.filter(|_| mixing::is_exact(matrix)) {
        Some(epsilon) if chi_squared.sqrt() / 2.0 <= epsilon => Err(MixingError::TooSlow),
        _ => working("steps", || mixing::certified_steps(matrix, options.bytes, options.advantage)),
    };
    let label = format!("steps for 2^{:.1} bytes", options.bytes.log2());
    match &needed {
        Ok(needed) => show(&label, needed)?,
        Err(error @ MixingError::TooSlow) => show(&label, error)?,
        Err(error @ MixingError::TooWide { .. }) => return show(&label, error),
        Err(error) => return Err(error.clone().into()),
    }
    let Some(steps) = steps.or(needed.ok()) else { return Ok(()) };
    let certificate = working("certificate", || Certificate::new(matrix, steps))?;
    let bytes = certificate.bytes(options.advantage)?;
    show(
        &format!("chi-squared at {steps} steps"),
        format!("at most {:.6e}", certificate.chi_squared()),
    )?;
    show(
        "certified",
        format!(
            "2^{:.2} bytes of the walk over an ideal source, at advantage {:?}",
            bytes.log2(),
            options.advantage
        ),
    )
}

fn show(label: &str, value: impl Display) -> Result<()> {
    say!("{label:28}{value}")
}
