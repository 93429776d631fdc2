//! Writes a generator's raw bytes to standard output, for a test battery to read.
//!
//! ```text
//! cargo run --release --example stream -- exact --seed 1 | RNG_test stdin64
//! ```

#[path = "../common/mod.rs"]
mod common;
mod lifted_walk;
mod options;
mod sources;
mod table_walk;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use chaotic_prng::rand_core::Rng;
use clap::Parser;

use common::Progress;
use options::Options;

const MAX_GENERATORS: usize = 1024;
/// The 8-byte words that each generator gives at a time.
const CHUNK_WORDS: usize = 4096;

fn main() -> ExitCode {
    common::finish(run(&Options::parse()))
}

fn run(options: &Options) -> Result<()> {
    ensure!(!io::stdout().is_terminal(), "the output is binary; send it to a pipe or a file");
    let count = options.seed.len() * options.stream.len() * options.substream.len().max(1);
    ensure!(count <= MAX_GENERATORS, "{count} generators, but the limit is {MAX_GENERATORS}");
    let mut generators = match options.map.as_str() {
        "exact" => lifted_walk::exact(options)?,
        "chi64" => lifted_walk::chi64(options)?,
        _ => table_walk::generators(options)?,
    };
    write(&mut generators, options.bytes)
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
