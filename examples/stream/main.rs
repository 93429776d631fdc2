//! Writes a generator's raw bytes to standard output, for a test battery to read.
//!
//! ```text
//! cargo run --release --example stream -- fast --seed 1 | RNG_test stdin32
//! ```

#[path = "../common/mod.rs"]
mod common;
mod sources;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use chaotic_prng::rand_core::{Rng, SeedableRng};
use chaotic_prng::{BooleanMap, ChiGenerator, FastChiRng, Rule, Walker};
use clap::{Parser, value_parser};

use common::{Progress, Reading, Table, note, with_bits};
use sources::{Source, Words};

const MAX_GENERATORS: usize = 1024;
/// The 8-byte words that each generator gives at a time.
const CHUNK_WORDS: usize = 4096;

/// Writes raw random bytes to standard output
#[derive(Parser)]
struct Options {
    #[arg(default_value = "chi", help = common::MAP_HELP)]
    map: String,
    /// The seed; several, with commas between, are interleaved 8 bytes at a time
    #[arg(long, default_value = "0", value_delimiter = ',')]
    seed: Vec<u64>,
    /// The stream; several are interleaved likewise (at most 1024 seeds times streams)
    #[arg(long, default_value = "0", value_delimiter = ',')]
    stream: Vec<u64>,
    /// Steps for each output [default: the preset's]
    #[arg(long, value_parser = value_parser!(u32).range(1..))]
    steps: Option<u32>,
    /// Which bits a step updates [default: the preset's, or unary]
    #[arg(long, value_parser = common::rule_parser())]
    rule: Option<Rule>,
    /// The inner generator [default: romu for fast, otherwise chacha8]
    #[arg(long)]
    source: Option<Source>,
    /// Stop after this many bytes; K, M, G and T are powers of 1024 [default: never]
    #[arg(long, value_parser = common::parse_length)]
    bytes: Option<u64>,
    /// Write only this one of the 256 walkers' outputs
    #[arg(long, group = "view")]
    walker: Option<u8>,
    /// Run the paper's Algorithm 1 as printed, from state 0
    #[arg(long, group = "view")]
    algorithm1: bool,
    /// Write the source's bytes, with no walk
    #[arg(long, group = "view", conflicts_with_all = ["steps", "rule"])]
    source_only: bool,
    #[command(flatten)]
    reading: Reading,
}

fn main() -> ExitCode {
    common::finish(run(&Options::parse()))
}

fn run(options: &Options) -> Result<()> {
    ensure!(!io::stdout().is_terminal(), "the output is binary; send it to a pipe or a file");
    let count = options.seed.len() * options.stream.len();
    ensure!(count <= MAX_GENERATORS, "{count} generators, but the limit is {MAX_GENERATORS}");
    let table = Table::load_with(&options.map, options.reading)?;
    let mut generators = Vec::new();
    for &seed in &options.seed {
        for &stream in &options.stream {
            generators.push(
                with_bits!(table.bits(), N in .. => open::<N>(options, &table, seed, stream))?,
            );
        }
    }
    if options.algorithm1 {
        warn_unless_it_mixes(&table, options.rule.unwrap_or(table.rule))?;
    }
    write(&mut generators, options.bytes)
}

/// Algorithm 1 runs on any map, since a bad one is worth studying too.
fn warn_unless_it_mixes(table: &Table, rule: Rule) -> Result<()> {
    let graph = with_bits!(table.bits(), N in .. => {
        BooleanMap::<N>::from_images(&table.images)?.iteration_graph(rule)
    });
    if let Err(defect) = graph.check_mixing() {
        note!("warning: this walk never mixes, so its output is not uniform: {defect}");
    }
    Ok(())
}

fn open<const N: usize>(
    options: &Options,
    table: &Table,
    seed: u64,
    stream: u64,
) -> Result<Box<dyn Rng>> {
    let fast = options.map == "fast";
    let kind = options.source.unwrap_or(if fast { Source::Romu } else { Source::Chacha8 });
    let mut source = kind.open(seed, stream)?;
    if options.source_only {
        return Ok(source);
    }
    let map = BooleanMap::<N>::from_images(&table.images)?;
    let rule = options.rule.unwrap_or(table.rule);
    let steps = options.steps.or(table.steps).context("this map needs --steps")?;
    if options.algorithm1 {
        // The walker borrows its map, which is needed until the program ends.
        let mut walker = Walker::with_rule(Box::leak(Box::new(map)), rule, 0)?;
        return Ok(packed::<N>(move || walker.walk(&mut source, steps)));
    }
    let mut rng: Box<dyn Rng> =
        if fast && (kind, rule, Some(steps)) == (Source::Romu, table.rule, table.steps) {
            Box::new(FastChiRng::seed_from_u64(seed).with_stream(stream))
        } else {
            Box::new(ChiGenerator::with_rule(source, &map, rule, steps)?)
        };
    let Some(walker) = options.walker else { return Ok(rng) };
    let offset = usize::from(walker) * N;
    // One round, and padding for a 4-byte read at its end.
    let mut round = vec![0; 32 * N + 3];
    Ok(packed::<N>(move || {
        rng.fill_bytes(&mut round[..32 * N]);
        u32::from_le_bytes(std::array::from_fn(|i| round[offset / 8 + i])) >> (offset % 8)
            & ((1 << N) - 1)
    }))
}

/// Packs N-bit states into bytes, low bits first.
fn packed<const N: usize>(mut next_state: impl FnMut() -> u32 + 'static) -> Box<dyn Rng> {
    let (mut pending, mut count) = (0, 0);
    Box::new(Words(move || {
        while count < 8 {
            pending |= next_state() << count;
            count += N;
        }
        let byte = pending as u8;
        (pending, count) = (pending >> 8, count - 8);
        [byte]
    }))
}

fn write(generators: &mut [Box<dyn Rng>], bytes: Option<u64>) -> Result<()> {
    // An endless stream feeds a battery, which has the terminal for its own report.
    let progress = bytes.map(|bytes| Progress::new("writing", bytes));
    let (count, mut left) = (generators.len(), bytes.unwrap_or(u64::MAX));
    let words = left.div_ceil(8).min(CHUNK_WORDS as u64) as usize;
    let mut own = vec![[0; 8]; words];
    let mut mixed = vec![[0; 8]; words * count];
    let mut out = io::stdout().lock();
    while left > 0 {
        for (index, rng) in generators.iter_mut().enumerate() {
            rng.fill_bytes(own.as_flattened_mut());
            mixed[index..]
                .iter_mut()
                .step_by(count)
                .zip(&own)
                .for_each(|(slot, word)| *slot = *word);
        }
        let length = left.min(8 * mixed.len() as u64);
        out.write_all(&mixed.as_flattened()[..length as usize])?;
        left -= length;
        progress.iter().for_each(|progress| progress.advance(length));
    }
    Ok(out.flush()?)
}
