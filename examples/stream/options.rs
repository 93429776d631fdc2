//! The command line.

use chaotic_prng::Rule;
use clap::{Parser, value_parser};

use crate::common::{self, Reading};
use crate::sources::Source;

/// Writes raw random bytes to standard output
#[derive(Parser)]
// The options in the group "view" each replace the generator's usual output, so they exclude each
// other.
pub struct Options {
    #[arg(default_value = "chi", help = map_help())]
    pub map: String,
    /// The seed. With a list such as 0,1,2, the outputs are interleaved 8 bytes at a time
    #[arg(long, default_value = "0", value_delimiter = ',')]
    pub seed: Vec<u64>,
    /// The stream number, or a list of them to interleave (at most 1024 generators in all)
    #[arg(long, default_value = "0", value_delimiter = ',')]
    pub stream: Vec<u64>,
    /// For exact and chi64: fork each stream, and interleave these streams of the fork
    #[arg(long, value_delimiter = ',', conflicts_with_all = ["key", "steps", "source", "view"])]
    pub substream: Vec<u64>,
    /// For chi64: a file with the 8-bit Gray code to lift, or with the map that lacks it. The code
    /// is no secret, and does not separate streams as --stream does [default: the built-in code]
    #[arg(long, conflicts_with = "source_only")]
    pub key: Option<String>,
    /// The number of steps between outputs [default: that of the generator or preset]
    #[arg(long, value_parser = value_parser!(u32).range(1..))]
    pub steps: Option<u32>,
    /// Which bits a step updates [default: that of the generator or preset, or else unary]
    #[arg(long, value_parser = common::rule_parser())]
    pub rule: Option<Rule>,
    /// The inner generator, which drives the walk [default: sfc for exact and chi64, romu for fast,
    /// otherwise chacha8]
    #[arg(long)]
    pub source: Option<Source>,
    /// Stop after this many bytes; K, M, G and T are powers of 1024 [default: never]
    #[arg(long, value_parser = common::parse_length)]
    pub bytes: Option<u64>,
    /// Write only the outputs of this walker, from 0 to 255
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

fn map_help() -> String {
    format!("{}. Give exact or chi64 for a walk on the 64-cube", common::MAP_HELP)
}

/// The seed and the stream number of one generator.
#[derive(Clone, Copy)]
pub struct Start {
    pub seed: u64,
    pub stream: u64,
}

impl Options {
    /// The number of generators whose outputs are interleaved.
    pub fn generator_count(&self) -> usize {
        self.seed.len() * self.stream.len() * self.substream.len().max(1)
    }

    /// Every stream of the first seed, then every stream of the second, and so on.
    pub fn starts(&self) -> Vec<Start> {
        let mut starts = Vec::new();
        for &seed in &self.seed {
            for &stream in &self.stream {
                starts.push(Start { seed, stream });
            }
        }
        starts
    }
}
