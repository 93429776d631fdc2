//! Writes a generator's raw bytes to standard output, for a test battery to read.
//!
//! ```text
//! cargo run --release --example stream -- exact --seed 1 | RNG_test stdin64
//! ```
//!
//! The `README.md` in this folder explains `battery.sh`, which runs a battery and judges its
//! report.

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

/// The number of *walkers*, which are the copies of the walk that a generator runs side by side. In
/// one *round*, each walker takes its steps and outputs its state.
const WALKERS: usize = 256;
/// The most generators that can be interleaved.
const MAX_GENERATORS: usize = 1024;
/// The number of 8-byte words that are drawn from each generator at a time.
const CHUNK_WORDS: usize = 4096;

fn main() -> ExitCode {
    common::finish(run(&Options::parse()))
}

fn run(options: &Options) -> Result<()> {
    ensure!(!io::stdout().is_terminal(), "the output is binary; send it to a pipe or a file");
    let count = options.generator_count();
    ensure!(count <= MAX_GENERATORS, "{count} generators, but the limit is {MAX_GENERATORS}");
    let mut generators = match options.map.as_str() {
        "exact" => lifted_walk::exact(options)?,
        "chi64" => lifted_walk::chi64(options)?,
        _ => table_walk::generators(options)?,
    };
    write_interleaved(&mut generators, options.bytes)
}

/// Writes 8 bytes from each generator in turn, until `bytes` are written or the reader stops.
fn write_interleaved(generators: &mut [Box<dyn Rng>], bytes: Option<u64>) -> Result<()> {
    // An endless stream shows no progress. It feeds a battery, which needs the terminal.
    let progress = bytes.map(|bytes| Progress::new("writing", bytes));
    let mut bytes_left = bytes.unwrap_or(u64::MAX);

    let count = generators.len();
    let chunk_words = bytes_left.div_ceil(8).min(CHUNK_WORDS as u64) as usize;
    let mut chunk = vec![[0; 8]; chunk_words];
    let mut interleaved = vec![[0; 8]; chunk_words * count];
    let mut out = io::stdout().lock();
    while bytes_left > 0 {
        for (index, rng) in generators.iter_mut().enumerate() {
            rng.fill_bytes(chunk.as_flattened_mut());
            // Word i of this generator goes to position i·count + index.
            let slots = interleaved[index..].iter_mut().step_by(count);
            for (slot, word) in slots.zip(&chunk) {
                *slot = *word;
            }
        }
        let ready = interleaved.as_flattened();
        let length = bytes_left.min(ready.len() as u64);
        out.write_all(&ready[..length as usize])?;
        bytes_left -= length;
        if let Some(progress) = &progress {
            progress.advance(length);
        }
    }
    Ok(out.flush()?)
}
