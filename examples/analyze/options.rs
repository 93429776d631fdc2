//! The command line.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use chaotic_prng::{MAX_STEPS, Rule};
use clap::{Parser, builder::RangedI64ValueParser, value_parser};

use crate::common::{self, Reading};
use crate::norm::Norm;

/// Reports on the walk of a Boolean map, or of the cube without a Gray code. Several maps are
/// compared in one table
#[derive(Parser)]
pub struct Options {
    #[arg(required = true, value_name = "MAP", help = maps_help())]
    pub maps: Vec<String>,
    /// Which bits a step updates [default: the preset's rule, or else unary]
    #[arg(long, value_parser = common::rule_parser())]
    pub rule: Option<Rule>,
    /// How a mixing time measures the distance from uniform [default: total-variation]
    #[arg(long)]
    pub norm: Option<Norm>,
    /// The number of steps for each output, at which to certify the walk [default for one map: the
    /// preset's, or else the fewest that certify --bytes]
    #[arg(long, value_parser = step_count())]
    pub steps: Option<u32>,
    /// Find the fewest steps that certify this much output. K, M, G and T are powers of 1024
    #[arg(long, default_value = "2^48", value_parser = common::parse_size)]
    pub bytes: f64,
    /// Output is certified if no test tells it from uniform with a greater advantage than this
    #[arg(long, default_value_t = 0.01)]
    pub advantage: f64,
    /// The most steps that an estimate follows, for a map that is too wide for exact figures
    #[arg(long, default_value_t = 2048, value_parser = step_count())]
    pub estimate_limit: u32,
    /// Draw the distance from uniform after each step, down to 1e-10. One map is drawn in all four
    /// norms, and several maps in that of --norm
    #[arg(long, value_name = "FILE")]
    pub svg: Option<PathBuf>,
    /// Write the distance from uniform after each step, in all four norms, until the slowest map
    /// reaches 1e-10. A faster map's curve ends where f64 underflows, near 1e-150
    #[arg(long, value_name = "FILE")]
    pub csv: Option<PathBuf>,
    /// Write the Markov matrix of one map in Matrix Market's coordinate format. It may have up to
    /// 2^24 entries that are not zero
    #[arg(long, value_name = "FILE")]
    pub matrix: Option<PathBuf>,
    /// Print the iteration graph of one map for Graphviz, and nothing else
    #[arg(long, conflicts_with_all = ["svg", "csv", "matrix", "norm"])]
    pub dot: bool,
    #[command(flatten)]
    pub reading: Reading,
}

impl Options {
    /// Makes the checks that the attributes above cannot express.
    pub fn check(&self) -> Result<()> {
        let advantage = self.advantage;
        ensure!(
            advantage > 0.0 && advantage < 1.0,
            "the advantage must lie strictly between 0 and 1, not {advantage:?}"
        );
        let count = self.maps.len();
        ensure!(count == 1 || !self.dot, "--dot takes one map, not {count}");
        ensure!(count == 1 || self.matrix.is_none(), "--matrix takes one map, not {count}");
        let from_standard_input = self.maps.iter().filter(|name| *name == "-").count();
        ensure!(from_standard_input <= 1, "only one map can come from standard input");
        Ok(())
    }

    /// The heading for the fewest steps that certify `--bytes`.
    pub fn needed_steps_label(&self) -> String {
        format!("steps for 2^{:.1} bytes", self.bytes.log2())
    }
}

fn maps_help() -> String {
    format!(
        "{}. Also balanced:N, the N-cube without a balanced Gray code, and cube:N, the N-cube with \
         nothing removed, for N from 1 to 16",
        common::MAP_HELP
    )
}

fn step_count() -> RangedI64ValueParser<u32> {
    value_parser!(u32).range(..=i64::from(MAX_STEPS))
}
