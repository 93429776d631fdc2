//! The generator that walks the 64-cube.

use anyhow::{Result, ensure};
use chaotic_prng::rand_core::{Rng, SeedableRng};
use chaotic_prng::{Chi64Generator, Chi64Rng, GrayCode, Rule, table::Table};

use crate::options::Options;
use crate::sources::{Source, Words};

pub fn generators(options: &Options) -> Result<Vec<Box<dyn Rng>>> {
    ensure!(!options.algorithm1, "Algorithm 1 needs a table, and chi64 has none");
    ensure!(
        options.rule.is_none_or(|rule| rule == Rule::Generalized),
        "chi64 has only the generalized rule"
    );
    let preset = Chi64Rng::seed_from_u64(0);
    let steps = options.steps.unwrap_or(preset.steps());
    let base = match &options.key {
        Some(path) => key(&options.reading.read(path)?)?,
        None => preset.base(),
    };

    let mut generators: Vec<Box<dyn Rng>> = Vec::new();
    for (seed, stream) in options.seeds_and_streams() {
        if !options.substream.is_empty() {
            let fork = Chi64Rng::seed_from_u64(seed).with_stream(stream).fork();
            for &substream in &options.substream {
                generators.push(Box::new(fork.clone().with_stream(substream)));
            }
            continue;
        }
        let source = options.source.unwrap_or(Source::Sfc).open(seed, stream)?;
        generators.push(match options.walker {
            _ if options.source_only => source,
            None => Box::new(Chi64Generator::with_code(source, &base, steps)?),
            Some(walker) => one_walker(Chi64Generator::with_code(source, &base, steps)?, walker),
        });
    }
    Ok(generators)
}

/// A code as it is, or the cycle that a map lacks.
fn key(table: &Table) -> Result<GrayCode> {
    match table.code() {
        Some(code) => Ok(code.clone()),
        None => Ok(table.to_map::<8>()?.to_gray_code()?),
    }
}

fn one_walker(mut rng: impl Rng + 'static, walker: u8) -> Box<dyn Rng> {
    let mut round = [[0; 8]; 256];
    Box::new(Words(move || {
        rng.fill_bytes(round.as_flattened_mut());
        round[usize::from(walker)]
    }))
}
