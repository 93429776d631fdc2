//! The command line.

use chaotic_prng::Rule;
use clap::{Parser, value_parser};

use crate::common::{self, Reading};
use crate::sources::Source;

/// Writes raw random bytes to standard output
#[derive(Parser)]
pub struct Options {
    #[arg(default_value = "chi", help = format!("{}; or exact or chi64, the 64-bit walks", common::MAP_HELP))]
    pub map: String,
    /// The seed; several, with commas between, are interleaved 8 bytes at a time
    #[arg(long, default_value = "0", value_delimiter = ',')]
    pub seed: Vec<u64>,
    /// The stream; several are interleaved likewise (at most 1024 generators in all)
    #[arg(long, default_value = "0", value_delimiter = ',')]
    pub stream: Vec<u64>,
    /// For exact and chi64: fork each stream, and interleave these streams of the fork
    #[arg(long, value_delimiter = ',', conflicts_with_all = ["key", "steps", "source", "view"])]
    pub substream: Vec<u64>,
    /// For chi64: a file with the 8-bit Gray code to lift, or the map that lacks it. It is no
    /// secret, and does not separate streams as --stream does [default: the preset's]
    #[arg(long, conflicts_with = "source_only")]
    pub key: Option<String>,
    /// Steps for each output [default: the preset's]
    #[arg(long, value_parser = value_parser!(u32).range(1..))]
    pub steps: Option<u32>,
    /// Which bits a step updates [default: the preset's, or unary]
    #[arg(long, value_parser = common::rule_parser())]
    pub rule: Option<Rule>,
    /// The inner generator [default: sfc for exact and chi64, romu for fast, otherwise chacha8]
    #[arg(long)]
    pub source: Option<Source>,
    /// Stop after this many bytes; K, M, G and T are powers of 1024 [default: never]
    #[arg(long, value_parser = common::parse_length)]
    pub bytes: Option<u64>,
    /// Write only this one of the 256 walkers' outputs
    #[arg(long, group = "view")]
    pub walker: Option<u8>,
    /// Run the paper's Algorithm 1 as printed, from state 0
    #[arg(long, group = "view")]
    pub algorithm1: bool,
    /// Write the source's bytes, with no walk
    #[arg(long, group = "view", conflicts_with_all = ["steps", "rule"])]
    pub source_only: bool,
    #[command(flatten)]
    pub reading: Reading,
}

impl Options {
    pub fn seeds_and_streams(&self) -> impl Iterator<Item = (u64, u64)> {
        self.seed.iter().flat_map(|&seed| self.stream.iter().map(move |&stream| (seed, stream)))
    }
}
