//! The generators that walk the 64-cube.

use anyhow::{Result, ensure};
use chaotic_prng::rand_core::{Rng, SeedableRng};
use chaotic_prng::{Chi64Generator, Chi64Rng, ExactChiGenerator, ExactChiRng};
use chaotic_prng::{GrayCode, Rule, table::Table};

use crate::options::Options;
use crate::sources::{Source, Words};

pub fn exact(options: &Options) -> Result<Vec<Box<dyn Rng>>> {
    ensure!(options.steps.is_none(), "exact always takes two steps; --steps is for the others");
    ensure!(options.key.is_none(), "exact has one cycle; --key is for chi64");
    generators(
        options,
        |source| Ok(ExactChiGenerator::new(source)),
        |seed, stream, substream| {
            ExactChiRng::seed_from_u64(seed).with_stream(stream).fork().with_stream(substream)
        },
    )
}

pub fn chi64(options: &Options) -> Result<Vec<Box<dyn Rng>>> {
    let preset = Chi64Rng::seed_from_u64(0);
    let steps = options.steps.unwrap_or(preset.steps());
    let base = match &options.key {
        Some(path) => key(&options.reading.read(path)?)?,
        None => preset.base(),
    };
    generators(
        options,
        |source| Ok(Chi64Generator::with_code(source, &base, steps)?),
        |seed, stream, substream| {
            Chi64Rng::seed_from_u64(seed).with_stream(stream).fork().with_stream(substream)
        },
    )
}

/// `walk` puts a walk over a source, and `forked` gives the preset on a stream of a fork.
fn generators<W: Rng + 'static, F: Rng + 'static>(
    options: &Options,
    walk: impl Fn(Box<dyn Rng>) -> Result<W>,
    forked: impl Fn(u64, u64, u64) -> F,
) -> Result<Vec<Box<dyn Rng>>> {
    let name = &options.map;
    ensure!(!options.algorithm1, "Algorithm 1 needs a table, and {name} has none");
    ensure!(
        options.rule.is_none_or(|rule| rule == Rule::Generalized),
        "{name} has only the generalized rule"
    );

    let mut generators: Vec<Box<dyn Rng>> = Vec::new();
    for (seed, stream) in options.seeds_and_streams() {
        if !options.substream.is_empty() {
            for &substream in &options.substream {
                generators.push(Box::new(forked(seed, stream, substream)));
            }
            continue;
        }
        let source = options.source.unwrap_or(Source::Sfc).open(seed, stream)?;
        generators.push(match options.walker {
            _ if options.source_only => source,
            None => Box::new(walk(source)?),
            Some(walker) => one_walker(walk(source)?, walker),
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
